//! A page that is told only of a live document's changes. The property tests and a fuzz target both
//! hold it against a whole conversion.

use std::collections::HashSet;
use std::ops::Range;

use spanmark::{BlockId, LiveDocument, LiveError, Options, Unit};

/// A live document, the text that it should have, and the page that follows it.
pub struct Mirror {
    live: LiveDocument,
    options: Options,
    text: String,
    page: Vec<(BlockId, String)>,
    removed: HashSet<BlockId>,
}

impl Mirror {
    /// The bits of `choices` add the options that make blocks depend on each other, and low limits.
    pub fn new(options: &Options, choices: u8) -> Self {
        let options = options.clone().heading_ids(choices & 1 != 0).hardbreaks(choices & 2 != 0);
        let options = options.id_prefix(if choices & 4 != 0 { "x-" } else { "" });
        let options =
            if choices >> 3 & 3 == 0 { options.max_depth(3).max_expansion(12) } else { options };
        Self {
            live: LiveDocument::new(&options),
            options,
            text: String::new(),
            page: Vec::new(),
            removed: HashSet::new(),
        }
    }

    /// The text so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The range that starts near `start` and has about `length` bytes.
    pub fn range_near(&self, start: usize, length: usize) -> Range<usize> {
        let boundary = |at: usize| {
            (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
        };
        boundary(start)..boundary(start + length)
    }

    /// Makes one edit, and asserts all that a live document promises.
    pub fn edit(&mut self, range: Range<usize>, text: &str) {
        let mut edited = self.text.clone();
        edited.replace_range(range.clone(), text);
        match (self.live.edit(range, text), spanmark::to_html(&edited, &self.options)) {
            (Ok(changes), Ok(html)) => {
                for id in changes.removed() {
                    self.page.remove(self.place(id).expect("a removed block was on the page"));
                    self.removed.insert(id);
                }
                changes.updated().for_each(|id| self.update(id));
                let page: String = self.page.iter().map(|(_, html)| html.as_str()).collect();
                assert_eq!(page, html, "from {:?} to {edited:?}", self.text);
                self.text = edited;
            }
            (Err(LiveError::Limit(_)), Err(_)) => {}
            (live, whole) => panic!("{live:?} and {whole:?}, from {:?} to {edited:?}", self.text),
        }
        self.assert_blocks_agree();
    }

    fn place(&self, id: BlockId) -> Option<usize> {
        self.page.iter().position(|block| block.0 == id)
    }

    fn update(&mut self, id: BlockId) {
        let block = self.live.block(id).expect("an updated block exists");
        assert!(!self.removed.contains(&id), "an id has come back");
        if let Some(place) = self.place(id) {
            assert_ne!(
                self.page[place].1,
                block.html(),
                "a block is reported though it is the same"
            );
            self.page[place].1 = block.html().to_owned();
        } else {
            let after =
                |previous| self.place(previous).expect("the previous block is on the page") + 1;
            self.page.insert(block.previous().map_or(0, after), (id, block.html().to_owned()));
        }
    }

    fn assert_blocks_agree(&self) {
        assert_eq!(self.live.text(), self.text);
        let blocks = self.live.blocks().map(|block| (block.id(), block.html()));
        assert!(blocks.eq(self.page.iter().map(|(id, html)| (*id, html.as_str()))));
        let document = spanmark::parse(&self.text, &self.options).expect("the text was accepted");
        let spans: Vec<_> = document.root().children().filter_map(|node| node.span()).collect();
        for span in self
            .live
            .blocks()
            .map(|block| block.span())
            .filter(|span| span.start() < self.text.len())
        {
            assert!(
                spans.iter().any(|it| it.start() == span.start()),
                "{span:?} in {:?}",
                self.text
            );
            assert!(spans.iter().any(|it| it.end() == span.end()), "{span:?} in {:?}", self.text);
            let units = self.text[..span.end()].encode_utf16().count();
            assert_eq!(self.live.count(span.end(), Unit::Utf16), Some(units));
            assert_eq!(self.live.offset(units, Unit::Utf16), Some(span.end()));
        }
    }
}
