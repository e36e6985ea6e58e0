//! What smart punctuation replaces.

use nom::Parser;
use nom::bytes::complete::{tag, take_while};
use nom::combinator::verify;

use crate::text::grammar::{Input, Parsed, byte, locate};

/// The dashes that a run of hyphens stands for. The em dashes come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dashes {
    pub(crate) em: usize,
    pub(crate) en: usize,
}

/// `dashes = 2*"-"`. They are all of one length if that is possible, and else as long as possible.
pub(crate) fn dashes(input: Input<'_>) -> Parsed<'_, Dashes> {
    let hyphens = verify(take_while(|b| b == b'-').map(<[u8]>::len), |&count| count >= 2);
    let divide = |count: usize| match (count % 3, count % 2) {
        (0, _) => Dashes { em: count / 3, en: 0 },
        (_, 0) => Dashes { em: 0, en: count / 2 },
        (2, _) => Dashes { em: count / 3, en: 1 },
        _ => Dashes { em: count / 3 - 1, en: 2 },
    };
    locate(input, hyphens.map(divide))
}

/// `ellipsis = "..."`
pub(crate) fn ellipsis(input: Input<'_>) -> Parsed<'_> {
    locate(input, tag("...").map(drop))
}

/// `quote = DQUOTE / "'"`. The value is the byte.
pub(crate) fn quote(input: Input<'_>) -> Parsed<'_, u8> {
    locate(input, byte(|b| matches!(b, b'"' | b'\'')))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::one("-a", None)]
    #[case::two("--a", Some((0, 1)))]
    #[case::three("---", Some((1, 0)))]
    #[case::four("----", Some((0, 2)))]
    #[case::five("-----", Some((1, 1)))]
    #[case::six("------", Some((2, 0)))]
    #[case::seven("-------", Some((1, 2)))]
    fn dashes_divide(#[case] text: &str, #[case] expected: Option<(usize, usize)>) {
        assert_eq!(value_of(dashes, text).map(|it| (it.em, it.en)), expected);
    }

    #[rstest]
    #[case::three("....", Some("..."))]
    #[case::two("..", None)]
    #[case::spaced(". . .", None)]
    fn ellipsis_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(ellipsis, text), expected);
    }

    #[rstest]
    #[case::double("\"\"", Some("\""))]
    #[case::single("'a", Some("'"))]
    #[case::curly("“", None)]
    fn quote_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(quote, text), expected);
    }
}
