//! What the characters beside a run let it do.

use super::cjk_flanking;
use crate::Extension;
use crate::options::dialects::Rules;
use crate::text::unicode::{is_punctuation, is_whitespace};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    /// The edge of the content is one too.
    Space,
    Punctuation,
    Other,
    /// These two occur only with the `cjk` extension.
    CjkLetter,
    CjkPunctuation,
}

/// The class of each byte that is a whole character, and that no run looks past.
const CLASSES: [Option<Class>; 256] = {
    let (mut classes, mut byte) = ([None; 256], 0_u8);
    while byte < 0x80 {
        classes[byte as usize] = match byte {
            b'~' => None,
            _ if byte.is_ascii_whitespace() => Some(Class::Space),
            _ if byte.is_ascii_punctuation() => Some(Class::Punctuation),
            _ => Some(Class::Other),
        };
        byte += 1;
    }
    classes
};

impl Class {
    #[inline]
    fn of(nearest: Option<&u8>, character: impl FnOnce() -> Option<char>) -> Self {
        let by_byte = nearest.and_then(|&byte| CLASSES[usize::from(byte)]);
        by_byte.unwrap_or_else(|| character().map_or(Self::Space, Self::of_character))
    }

    pub(super) fn of_character(character: char) -> Self {
        match character {
            _ if is_whitespace(character) => Self::Space,
            _ if is_punctuation(character) => Self::Punctuation,
            _ => Self::Other,
        }
    }

    /// Whether a run flanks this side, with `behind` on its other one.
    #[inline]
    fn faces(self, behind: Self) -> bool {
        self != Self::Space && (self != Self::Punctuation || behind != Self::Other)
    }

    fn is_punctuation(self) -> bool {
        matches!(self, Self::Punctuation | Self::CjkPunctuation)
    }
}

/// Whether a run can open and whether it can close, by CommonMark's flanking rules. On GitHub, a
/// run looks past the tildes beside it.
#[inline(always)]
pub(in crate::inline) fn flanks(marker: u8, around: (&str, &str), rules: &Rules) -> (bool, bool) {
    let (before, after) = around;
    let skip_tildes = rules.has(Extension::Strikethrough);
    let counts = move |&character: &char| !(skip_tildes && character == '~');
    let (before, after) = if rules.has(Extension::Cjk) {
        cjk_flanking::classes(before.chars().rev().filter(counts), after.chars().find(counts))
    } else {
        (
            Class::of(before.as_bytes().last(), || before.chars().rfind(counts)),
            Class::of(after.as_bytes().first(), || after.chars().find(counts)),
        )
    };
    let (left, right) = (after.faces(before), before.faces(after));
    if marker == b'_' {
        (left && (!right || before.is_punctuation()), right && (!left || after.is_punctuation()))
    } else {
        (left, right)
    }
}
