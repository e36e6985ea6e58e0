//! The lines around front matter.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::combinator::eof;
use nom::sequence::terminated;

use crate::text::grammar::{Input, Parsed, blanks, locate};

/// `front_matter_fence = ("---" / "+++") blanks`. The value is the language that it encloses.
pub(crate) fn front_matter_fence(input: Input<'_>) -> Parsed<'_, &'static str> {
    let language = alt((tag("---").map(|_| "yaml"), tag("+++").map(|_| "toml")));
    locate(input, terminated(language, (blanks, eof)))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::text::grammar::{matched, value_of};

    #[rstest]
    #[case::yaml("---", Some(("---", "yaml")))]
    #[case::toml("+++ ", Some(("+++ ", "toml")))]
    #[case::four("----", None)]
    #[case::indented(" ---", None)]
    fn front_matter_fence_covers(#[case] line: &str, #[case] expected: Option<(&str, &str)>) {
        let language = value_of(front_matter_fence, line);
        assert_eq!(matched(front_matter_fence, line).zip(language), expected);
    }
}
