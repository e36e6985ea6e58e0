//! A tree as flat records, from which `src/records.ts` builds mdast's objects. Neither knows one kind
//! of node from another: the library alone says mdast's shape.

use std::cell::RefCell;

use serde_json::Value as Json;
use spanmark::{MdastOutput, Span};

use crate::exchange::{answer, attach};
use crate::places::Places;

thread_local! {
    /// The types and keys that any records have had, by their numbers.
    static NAMES: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

#[unsafe(no_mangle)]
extern "C" fn name_count() -> usize {
    NAMES.with_borrow(Vec::len)
}

#[unsafe(no_mangle)]
extern "C" fn names() -> bool {
    answer(|_| Ok(NAMES.with_borrow(|names| Json::from(&names[..]).to_string())))
}

/// The low byte of a record's first word. The rest of that word is the number of a name, where the
/// record has one.
enum Step {
    StartNode,
    /// A field is the slice of the caller's string that the next two words give.
    Slice,
    /// A field is the next value.
    Value,
    StartList,
    EndList,
    /// The node's position is the next six words.
    Position,
}

pub(crate) struct Records<'a> {
    words: Vec<u32>,
    /// All that is not a slice or a position, as a JSON array that lacks its end.
    values: Vec<u8>,
    /// Strings within this text are handed over as slices.
    sliced: &'a str,
    places: Option<&'a Places>,
    /// The units of a byte-order mark, which mdast's offsets do not count.
    mark: usize,
}

impl<'a> Records<'a> {
    /// Records without positions, which hold a copy of every string.
    pub(crate) fn new() -> Self {
        let (words, values) = (Vec::with_capacity(64), Vec::with_capacity(512));
        Self { words, values, sliced: "", places: None, mark: 0 }
    }

    /// Gives nodes their positions in `source`, which `places` indexes.
    pub(crate) fn placed(self, source: &str, places: &'a Places) -> Self {
        Self { places: Some(places), mark: source.starts_with('\u{feff}').into(), ..self }
    }

    /// Hands strings over as slices of the source that they are [placed](Self::placed) in.
    pub(crate) fn sliced(mut self, source: &'a str) -> Self {
        self.words.reserve(source.len() / 2);
        // Where the source has U+FFFD, the caller's string may have a lone surrogate.
        let is_exact = memchr::memmem::find(source.as_bytes(), "\u{fffd}".as_bytes()).is_none();
        Self { sliced: if is_exact { source } else { "" }, ..self }
    }

    /// Adds a string or `null`. Values after the tree's are left over for the reader.
    pub(crate) fn push_text(&mut self, text: Option<&str>) {
        // Writing to memory cannot fail.
        let _ = serde_json::to_writer(self.next_value(), &text);
    }

    /// Attaches the records to the reply, and returns its text.
    pub(crate) fn finish(mut self) -> String {
        attach(self.words);
        self.values.extend(if self.values.is_empty() { &b"[]"[..] } else { b"]" });
        String::from_utf8(self.values).unwrap_or_default()
    }

    fn next_value(&mut self) -> &mut Vec<u8> {
        self.values.push(if self.values.is_empty() { b'[' } else { b',' });
        &mut self.values
    }

    fn push_named(&mut self, step: Step, name: &'static str) {
        let number = NAMES.with_borrow_mut(|names| {
            names.iter().position(|&known| std::ptr::eq(known, name)).unwrap_or_else(|| {
                names.push(name);
                names.len() - 1
            })
        });
        self.words.push((number as u32) << 8 | step as u32);
    }
}

impl MdastOutput for Records<'_> {
    fn start_node(&mut self, name: &'static str) {
        self.push_named(Step::StartNode, name);
    }

    fn text(&mut self, key: &'static str, text: &str) {
        let start = text.as_ptr().addr().wrapping_sub(self.sliced.as_ptr().addr());
        match self.places {
            Some(places) if start < self.sliced.len() && !text.is_empty() => {
                self.push_named(Step::Slice, key);
                self.words.push(places.units(start) as u32);
                self.words.push(places.units(start + text.len()) as u32);
            }
            _ => {
                self.push_named(Step::Value, key);
                self.push_text(Some(text));
            }
        }
    }

    fn data(&mut self, key: &'static str, value: Json) {
        self.push_named(Step::Value, key);
        let _ = serde_json::to_writer(self.next_value(), &value);
    }

    fn start_list(&mut self, key: &'static str) {
        self.push_named(Step::StartList, key);
    }

    fn end_list(&mut self) {
        self.words.push(Step::EndList as u32);
    }

    fn end_node(&mut self, span: Option<Span>) {
        let (Some(span), Some(places)) = (span, self.places) else { return };
        self.words.push(Step::Position as u32);
        for end in [span.start(), span.end()] {
            let [line, column, offset] = places.locate(end);
            self.words.extend([
                line as u32,
                column as u32,
                offset.saturating_sub(self.mark) as u32,
            ]);
        }
    }
}
