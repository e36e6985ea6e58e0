//! The characters beside a run, as the CJK-friendly amendments to CommonMark class them.

use super::flanking::Class;
use crate::text::cjk::is_cjk;

/// The classes before and after a run. `before` gives the nearest character first.
#[inline(never)]
pub(super) fn classes(
    mut before: impl Iterator<Item = char>,
    after: Option<char>,
) -> (Class, Class) {
    let before = match (before.next(), before.next()) {
        (Some('\u{e0100}'..='\u{e01ef}'), _) => Class::CjkLetter,
        // This variation selector asks for the full-width form of a quote.
        (Some('\u{fe01}'), Some('‘' | '’' | '“' | '”')) => Class::CjkPunctuation,
        // Any other, but for the one that makes an emoji, leaves the class to its character.
        (Some('\u{fe00}'..='\u{fe0e}'), base) => match class(base) {
            Class::Space => Class::Other,
            class => class,
        },
        (nearest, _) => class(nearest),
    };
    (before, class(after))
}

fn class(character: Option<char>) -> Class {
    match (character.map_or(Class::Space, Class::of_character), character.is_some_and(is_cjk)) {
        (Class::Punctuation, true) => Class::CjkPunctuation,
        (Class::Other, true) => Class::CjkLetter,
        (class, _) => class,
    }
}
