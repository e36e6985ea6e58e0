//! Code fences.

use nom::Parser;
use nom::bytes::complete::take_while;
use nom::combinator::{eof, peek, rest, verify};
use nom::sequence::terminated;

use crate::Span;
use crate::options::dialects::Rules;
use crate::text::grammar::{Input, Matched, Parsed, blanks, byte, locate, span_of, trim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fence {
    pub(crate) marker: u8,
    pub(crate) length: usize,
}

/// ``opening_fence = fence blanks info blanks``, where the info string holds no backtick unless
/// the dialect lets it after tildes. The value has the info string's span.
#[inline]
pub(crate) fn opening_fence<'a>(input: Input<'a>, rules: &Rules) -> Parsed<'a, (Fence, Span)> {
    let is_valid = |(fence, info): &(Fence, &[u8])| match fence.marker {
        b'~' => rules.tilde_fences && (rules.rich_info_strings || !info.contains(&b'`')),
        _ => !info.contains(&b'`'),
    };
    let line = verify((fence, rest.map(trim)), is_valid);
    locate(input, line.map(|(fence, info)| (fence, span_of(&input, info))))
}

/// `closing_fence = fence blanks`, as long as the opening one, or if `longer` at least as long.
#[inline]
pub(crate) fn closing_fence(input: Input<'_>, opening: Fence, longer: bool) -> Parsed<'_> {
    let closes = |it: &Fence| {
        *it == opening || longer && it.marker == opening.marker && it.length > opening.length
    };
    locate(input, terminated(verify(fence, closes), (blanks, eof)).map(drop))
}

/// ``fence = 3*"`" / 3*"~"``
#[inline]
fn fence(bytes: &[u8]) -> Matched<'_, Fence> {
    let run = peek(byte(|b| matches!(b, b'`' | b'~'))).flat_map(|marker| {
        take_while(move |b| b == marker).map(move |run: &[u8]| Fence { marker, length: run.len() })
    });
    verify(run, |fence| fence.length >= 3).parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::options::dialects::{COMMONMARK, SANEMARK, SANEMARK_DRAFT};
    use crate::text::grammar::{matched, matched_part};

    #[rstest]
    #[case::bare(SANEMARK, "```", Some(""))]
    #[case::info(SANEMARK, "````  rust x ", Some("rust x"))]
    #[case::two(SANEMARK, "``", None)]
    #[case::backtick_in_info(COMMONMARK, "``` a`", None)]
    #[case::no_tildes(SANEMARK, "~~~", None)]
    #[case::tildes(COMMONMARK, "~~~ a`", Some("a`"))]
    #[case::tildes_with_plain_info(SANEMARK_DRAFT, "~~~ a`", None)]
    fn opening_fence_holds(#[case] rules: Rules, #[case] line: &str, #[case] info: Option<&str>) {
        assert_eq!(matched_part(|input| opening_fence(input, &rules), line, |it| it.value.1), info);
        assert_eq!(matched(|input| opening_fence(input, &rules), line), info.map(|_| line));
    }

    #[rstest]
    #[case::equal("````\t", true, true)]
    #[case::longer("`````", false, true)]
    #[case::shorter("```", false, false)]
    #[case::other_marker("~~~~", false, false)]
    #[case::info("```` a", false, false)]
    fn closing_fence_covers(#[case] line: &str, #[case] exact: bool, #[case] longer: bool) {
        let opening = Fence { marker: b'`', length: 4 };
        assert_eq!(matched(|it| closing_fence(it, opening, false), line), exact.then_some(line));
        assert_eq!(matched(|it| closing_fence(it, opening, true), line), longer.then_some(line));
    }
}
