//! Hides [foreign](crate::foreign) syntax from the writer, and reveals it in what was written.
//!
//! Each ASCII space and punctuation mark of a region gives way to a symbol of the same width that
//! means nothing in Markdown. The region is then one word of plain text, which the writer has no
//! reason to respell, escape or wrap. A pinned region, whose lines must keep their columns, hides
//! its indentation too, between [`PIN_START`] and [`PIN_END`].

use std::borrow::Cow;

use memchr::memmem;

use crate::Span;
use crate::foreign::Region;
use crate::simd::find_near;

/// The symbol for the byte 0. This block, SignWriting, is hardly ever in text.
const FIRST_SYMBOL: u32 = 0x1D800;
/// The first byte of every symbol, in UTF-8 and in a URL.
const LEAD_BYTE: u8 = 0xF0;
const ENCODED_LEAD: &str = "%F0%9D%A";

pub(super) const PIN_START: char = '\u{1D880}';
pub(super) const PIN_END: char = '\u{1D881}';
pub(super) const HIDDEN_LINE_ENDING: char = '\u{1D80A}';

pub(super) struct Mask<'s> {
    /// The source with its regions hidden.
    pub(super) text: Cow<'s, str>,
    /// The span of each region in `text`, and in the source.
    places: Vec<(Span, Span)>,
}

impl<'s> Mask<'s> {
    /// `None` if the source has the symbols of the mask itself, which could not be told apart.
    pub(super) fn new(source: &'s str, regions: &[Region]) -> Option<Self> {
        if regions.is_empty() {
            return Some(Self { text: source.into(), places: Vec::new() });
        }
        if has_symbols(source) {
            return None;
        }
        let mut text = String::with_capacity(source.len() + source.len() / 4);
        let (mut places, mut copied) = (Vec::with_capacity(regions.len()), 0);
        for &Region { span, is_pinned, .. } in regions {
            text += &source[copied..span.start()];
            let start = text.len();
            if is_pinned {
                let margin = source[..span.start()].trim_end_matches([' ', '\t', '>']).len();
                text.push(PIN_START);
                hide(&source[margin..span.end()], &mut text);
                text.push(PIN_END);
            } else {
                hide(&source[span], &mut text);
            }
            places.push((Span::new(start, text.len()), span));
            copied = span.end();
        }
        text += &source[copied..];
        Some(Self { text: text.into(), places })
    }

    pub(super) fn hides_nothing(&self) -> bool {
        self.places.is_empty()
    }

    /// The part of the source that a part of the masked text stands for.
    pub(super) fn source_span(&self, span: Span) -> Span {
        let map = |offset: usize, within: fn(Span) -> usize| {
            let count = self.places.partition_point(|(masked, _)| masked.start() < offset);
            self.places[..count].last().map_or(offset, |&(masked, typed)| {
                offset.checked_sub(masked.end()).map_or(within(typed), |after| typed.end() + after)
            })
        };
        Span::new(map(span.start(), Span::start), map(span.end(), Span::end))
    }

    /// Puts back what is hidden in `written`, whose lines end in LF.
    pub(super) fn reveal(&self, written: &mut String) {
        if self.hides_nothing() || symbols(written).next().is_none() {
            return;
        }
        let (mut out, mut copied) = (String::with_capacity(written.len()), 0);
        for (at, symbol) in symbols(written) {
            out += &written[copied..at];
            copied = at + symbol.len_utf8();
            match symbol {
                PIN_START => start_line(&mut out),
                PIN_END if copied == written.len() || written[copied..].starts_with('\n') => {}
                PIN_END => out.push('\n'),
                _ => out.push(revealed(symbol)),
            }
        }
        *written = out + &written[copied..];
    }
}

/// The character that `symbol` hides, or itself.
pub(super) fn revealed(symbol: char) -> char {
    let byte = u32::from(symbol).checked_sub(FIRST_SYMBOL).and_then(|it| u8::try_from(it).ok());
    byte.filter(u8::is_ascii).map_or(symbol, char::from)
}

pub(super) fn has_symbols(text: &str) -> bool {
    symbols(text).next().is_some()
        || memmem::find(text.as_bytes(), ENCODED_LEAD.as_bytes()).is_some()
}

fn symbols(text: &str) -> impl Iterator<Item = (usize, char)> {
    let next_lead = |from: usize| find_near(text.as_bytes(), from, [LEAD_BYTE]);
    std::iter::successors(next_lead(0), move |at| next_lead(at + PIN_END.len_utf8()))
        .filter_map(|at| Some((at, text[at..].chars().next()?)))
        .filter(|&(_, character)| (FIRST_SYMBOL..=PIN_END.into()).contains(&character.into()))
}

fn hide(typed: &str, out: &mut String) {
    let mut characters = typed.chars();
    while let Some(character) = characters.next() {
        match character {
            '0'..='9' | 'A'..='Z' | 'a'..='z' | '\u{80}'.. => out.push(character),
            '\r' if characters.as_str().starts_with('\n') => {}
            '\r' => out.push(HIDDEN_LINE_ENDING),
            _ => out.push(char::from_u32(FIRST_SYMBOL + u32::from(character)).unwrap_or(character)),
        }
    }
}

/// Makes `out` end at the start of a line, since a pinned line brings its own indentation.
fn start_line(out: &mut String) {
    let before = out.trim_end_matches([' ', '\t', '>']);
    if before.is_empty() || before.ends_with('\n') {
        out.truncate(before.len());
    } else {
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
}

/// A link that migration wrote as raw HTML has the symbols in its URL percent-encoded.
pub(super) fn decode_symbols(text: &mut String) {
    let decode = |encoded: &str| {
        let bytes = encoded.split('%').skip(1).map(|hex| u8::from_str_radix(hex, 16).ok());
        String::from_utf8(bytes.collect::<Option<_>>()?).ok().filter(|it| has_symbols(it))
    };
    let (mut out, mut copied) = (String::new(), 0);
    for (at, _) in text.match_indices(ENCODED_LEAD) {
        let end = at + "%F0%9D%A0%80".len();
        if let Some(symbol) = text.get(at..end).and_then(decode) {
            out.extend([&text[copied..at], &symbol]);
            copied = end;
        }
    }
    if copied > 0 {
        *text = out + &text[copied..];
    }
}
