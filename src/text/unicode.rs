//! Character classes and case folding, as CommonMark defines them.

use caseless::Caseless;

use super::lookups::{PUNCTUATION, SPACES, SYMBOLS};

#[inline]
pub(crate) fn is_whitespace(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_whitespace();
    }
    c.is_whitespace() && SPACES.contains(c)
}

#[inline]
pub(crate) fn is_punctuation(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_punctuation();
    }
    PUNCTUATION.contains(c)
}

pub(crate) fn is_symbol(c: char) -> bool {
    SYMBOLS.contains(c)
}

pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Appends the form in which labels are compared: trimmed, single-spaced and case-folded.
pub(crate) fn push_label_key(key: &mut String, label: &str) {
    let start = key.len();
    if label.bytes().fold(true, |simple, byte| simple & byte.is_ascii_graphic()) {
        key.push_str(label);
    } else {
        for word in label.split([' ', '\t', '\n']).filter(|word| !word.is_empty()) {
            if key.len() > start {
                key.push(' ');
            }
            if word.is_ascii() {
                key.push_str(word);
            } else {
                key.extend(word.chars().default_case_fold());
            }
        }
    }
    key[start..].make_ascii_lowercase();
}

pub(crate) fn label_key(label: &str) -> String {
    let mut key = String::new();
    push_label_key(&mut key, label);
    key
}
