//! URLs and email addresses in running text, as GitHub finds them.

use crate::text::cjk::separates_cjk_words;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till1, take_while};
use nom::character::complete::char;
use nom::combinator::{not, opt, peek, recognize, rest, verify};
use nom::multi::{many0_count, many1_count};

use super::autolink::Prefix;
use crate::text::grammar::{Input, Matched, Parsed, byte, is_gap, locate, reject};
use crate::text::unicode::{first_char, is_punctuation, is_symbol, is_whitespace};

/// `bare_url = (("http" / "https" / "ftp") "://" / before "www.") domain path`, less the
/// punctuation that trails it. With `cjk`, the path ends at CJK punctuation.
pub(crate) fn bare_url(input: Input<'_>, cjk: bool) -> Parsed<'_, Prefix> {
    locate(input, |bytes| {
        let www = peek((tag("www."), byte(|_| true))).map(|_| Prefix::Http);
        let path = |bytes| path(bytes, cjk);
        let valid_domain = verify(domain, |domain: &[u8]| !last_two_labels(domain).contains(&b'_'));
        let (rest, (prefix, ..)) =
            (alt((scheme, www)), valid_domain, path).parse_complete(bytes)?;
        let url = without_trailing_punctuation(&bytes[..bytes.len() - rest.len()]);
        Ok((&bytes[url.len()..], prefix))
    })
}

fn scheme(bytes: &[u8]) -> Matched<'_, Prefix> {
    let schemes = (tag_no_case("http://"), tag_no_case("https://"), tag_no_case("ftp://"));
    let (rest, _) = alt(schemes).parse_complete(bytes)?;
    match first_char(rest) {
        Some(first) if starts_host(first) => Ok((rest, Prefix::None)),
        _ => reject(),
    }
}

fn starts_host(first: char) -> bool {
    !is_whitespace(first) && (!is_punctuation(first) || !first.is_ascii() && is_symbol(first))
}

/// `path = *(not (SP / HTAB / LF / "<"))`
fn path(bytes: &[u8], cjk: bool) -> Matched<'_> {
    let ascii = take_till1(|b: u8| is_gap(b) || b == b'<' || !b.is_ascii());
    let ends_sentence = |rest: &[u8]| cjk && first_char(rest).is_some_and(separates_cjk_words);
    let other = (not(verify(rest, ends_sentence)), byte(|b| !b.is_ascii()));
    recognize(many0_count(alt((ascii, recognize(other))))).parse_complete(bytes)
}

/// `domain = *(ALNUM / "-" / "_" / ".")`, where a backslash may precede any of these.
/// GitHub does not count the content's last byte, which lets `_www.a.b_` be emphasis.
pub(crate) fn domain(bytes: &[u8]) -> Matched<'_> {
    let counted = &bytes[..bytes.len().saturating_sub(1)];
    let character = (opt(char('\\')), byte(|b| is_label_byte(b) || b == b'.'));
    let (_, domain) = recognize(many0_count(character)).parse_complete(counted)?;
    Ok((&bytes[domain.len()..], domain))
}

pub(crate) fn last_two_labels(domain: &[u8]) -> &[u8] {
    &domain[memchr::memrchr_iter(b'.', domain).nth(1).map_or(0, |dot| dot + 1)..]
}

fn without_trailing_punctuation(mut url: &[u8]) -> &[u8] {
    let count = |wanted| memchr::memchr_iter(wanted, url).count();
    let mut unmatched = count(b')').saturating_sub(count(b'('));
    loop {
        url = match url {
            [rest @ .., b')'] if unmatched > 0 => {
                unmatched -= 1;
                rest
            }
            [rest @ .., b'?' | b'!' | b'.' | b',' | b':' | b'*' | b'_' | b'~' | b'\'' | b'"'] => {
                rest
            }
            [rest @ .., b';'] => {
                let name = rest.iter().rev().take_while(|b| b.is_ascii_alphabetic()).count();
                let before_entity = rest[..rest.len() - name].strip_suffix(b"&");
                before_entity.filter(|_| name > 0).unwrap_or(rest)
            }
            _ => return url,
        };
    }
}

/// `bare_email = ["mailto:" / "xmpp:"] 1*local_byte "@" [label] 1*("." label)`, ending in a
/// letter. After `xmpp:`, a label may hold `/`.
pub(crate) fn bare_email<'a>(input: Input<'a>) -> Parsed<'a, Prefix> {
    locate(input, |bytes: &'a [u8]| {
        let (rest, scheme) = opt(alt((tag("mailto:"), tag("xmpp:")))).parse_complete(bytes)?;
        let slashes = scheme == Some(b"xmpp:");
        let label = || take_while(move |b| is_label_byte(b) || slashes && b == b'/');
        let dotted = (char('.'), byte(|b| b.is_ascii_alphanumeric()), label());
        let host = verify(recognize((label(), many1_count(dotted))), |host: &[u8]| {
            host.last().is_some_and(u8::is_ascii_alphabetic)
        });
        let local =
            verify(take_while(is_local_byte), |local: &[u8]| scheme.is_some() || !local.is_empty());
        (local, char('@'), host, not(char('@')))
            .map(|_| if scheme.is_some() { Prefix::None } else { Prefix::Mailto })
            .parse_complete(rest)
    })
}

pub(crate) fn is_local_byte(byte: u8) -> bool {
    is_label_byte(byte) || matches!(byte, b'.' | b'+')
}

fn is_label_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::matched;

    #[rstest]
    #[case::www("www.a.b/c d", Some("www.a.b/c"))]
    #[case::scheme("HTTPS://localhost<b", Some("HTTPS://localhost"))]
    #[case::trailing_punctuation("www.a.b/c.d?!\" e", Some("www.a.b/c.d"))]
    #[case::unmatched_parenthesis("www.a.b/(c)).", Some("www.a.b/(c)"))]
    #[case::entity_shape("www.a.b/c&d;", Some("www.a.b/c"))]
    #[case::early_underscore("www.a_b.c.d e", Some("www.a_b.c.d"))]
    #[case::late_underscore("www.a_b.c e", None)]
    #[case::symbol("http://🌲.a/€ b", Some("http://🌲.a/€"))]
    #[case::punctuation_first("http://«a", None)]
    #[case::no_host("http://.a", None)]
    #[case::other_scheme("ssh://a.b", None)]
    fn bare_url_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(|input| bare_url(input, false), text), expected);
    }

    #[rstest]
    #[case::plain("a.b+c@d-e.fg.", Some("a.b+c@d-e.fg"))]
    #[case::mailto("mailto:a@b.c/d", Some("mailto:a@b.c"))]
    #[case::xmpp("xmpp:a@b.c/d e", Some("xmpp:a@b.c/d"))]
    #[case::no_dot("a@b", None)]
    #[case::ends_in_hyphen("a@b.c-", None)]
    #[case::second_at_sign("a@b.c@d", None)]
    fn bare_email_covers(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(matched(bare_email, text), expected);
    }
}
