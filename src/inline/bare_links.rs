//! Finds URLs in running text.

use crate::Extension;
use crate::text::cjk::separates_cjk_words;

use super::production::bare_link::{bare_url, domain, last_two_labels};
use super::scan::Scan;
use crate::text::grammar::{found, is_gap};

impl Scan<'_, '_> {
    /// `at` is the `:` after a scheme, or the first letter of `www.`.
    pub(super) fn bare_url(&mut self, at: usize) -> usize {
        let Some(start) = self.url_start(at) else { return at + 1 };
        if !self.rules.has(Extension::Autolinks)
            || !self.inlines.brackets.is_empty()
            || start < self.no_url_before
        {
            return at + 1;
        }
        if let Some(url) = found(bare_url(self.input(start), self.rules.has(Extension::Cjk))) {
            return self.push_autolink(url.span, 0, url.value);
        }
        // Any URL that starts further on in this domain has the same last labels, and fails too.
        if let Ok((_, domain)) = domain(&self.bytes[start..]) {
            self.no_url_before = start + domain.len() - last_two_labels(domain).len();
        }
        at + 1
    }

    fn url_start(&self, at: usize) -> Option<usize> {
        if self.bytes[at..].starts_with(b"://") {
            let before = self.bytes[self.text_start()..at].iter().rev();
            return Some(at - before.take_while(|byte| byte.is_ascii_alphabetic()).count());
        }
        let may_precede = |&byte: &u8| is_gap(byte) || matches!(byte, b'*' | b'_' | b'~' | b'(');
        let before = &self.text[self.start..at];
        let starts_word = before.as_bytes().last().is_none_or(may_precede)
            || self.rules.has(Extension::Cjk) && before.ends_with(separates_cjk_words);
        (starts_word && self.bytes[at..].starts_with(b"www.")).then_some(at)
    }
}
