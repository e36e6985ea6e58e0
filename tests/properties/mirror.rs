//! A page that is told only of a live document's changes. The property tests and a fuzz target both
//! hold it against a whole conversion.

use std::collections::HashSet;
use std::ops::Range;

use spanmark::{
    BlockId, Changes, Document, Hooks, Kind, LiveDocument, LiveError, Node, Options, Patch, Unit,
};

/// A live document, the text that it should have, and the page that follows it.
pub struct Mirror {
    live: LiveDocument,
    options: Options,
    hooks: Marking,
    is_streaming: bool,
    text: String,
    page: Vec<(BlockId, String)>,
    removed: HashSet<BlockId>,
}

/// Adds the length of their children's HTML to the nodes of some kinds.
#[derive(Clone, Copy)]
struct Marking(&'static [Kind]);

impl Hooks for Marking {
    fn wants(&self, node: Node<'_>) -> bool {
        self.0.contains(&node.kind())
    }

    fn html(&mut self, node: Node<'_>, inner: &str, default: &str) -> Option<String> {
        let url = node.destination().unwrap_or_default();
        Some(format!("{} {}{default}", inner.len(), url.len()))
    }
}

impl Mirror {
    /// The bits of `choices` add the options that make blocks depend on each other, low limits and hooks.
    pub fn new(options: &Options, choices: u8) -> Self {
        Self::of(options, choices, false)
    }

    /// The same for a stream, whose page is exact only once it is [finished](Self::finish).
    pub fn streaming(options: &Options, choices: u8) -> Self {
        Self::of(options, choices, true)
    }

    fn of(options: &Options, choices: u8, is_streaming: bool) -> Self {
        use Kind::{FootnoteDefinition, Link, ListItem, TableRow};
        let options = options.clone().heading_ids(choices & 1 != 0).hardbreaks(choices & 2 != 0);
        let options = options.id_prefix(if choices & 4 != 0 { "x-" } else { "" });
        let has_limits = choices >> 3 & 3 == 0 && !is_streaming;
        let options = if has_limits { options.max_depth(3).max_expansion(12) } else { options };
        let hooked: &[_] = &[Link, ListItem, TableRow, FootnoteDefinition];
        let hooks = Marking(if choices >> 5 & 3 == 3 { hooked } else { &[] });
        let new = if is_streaming { LiveDocument::streaming } else { LiveDocument::new };
        Self {
            live: if hooks.0.is_empty() { new(&options) } else { new(&options).with_hooks(hooks) },
            options,
            hooks,
            is_streaming,
            text: String::new(),
            page: Vec::new(),
            removed: HashSet::new(),
        }
    }

    /// The HTML that the page has been told of.
    pub fn page(&self) -> String {
        self.page.iter().map(|(_, html)| html.as_str()).collect()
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

    /// Adds `text` at the end, as [`edit`](Self::edit) does.
    pub fn push(&mut self, text: &str) {
        self.edit(self.text.len()..self.text.len(), text);
    }

    /// Makes one edit, and asserts all that a live document promises.
    pub fn edit(&mut self, range: Range<usize>, text: &str) {
        let mut edited = self.text.clone();
        edited.replace_range(range.clone(), text);
        let outcome = self.live.edit(range, text);
        self.follow(outcome, edited);
    }

    /// Ends a stream, and asserts the same.
    pub fn finish(&mut self) {
        self.is_streaming = false;
        let outcome = self.live.finish();
        self.follow(outcome, self.text.clone());
    }

    fn follow(&mut self, outcome: Result<Changes, LiveError>, edited: String) {
        match (outcome, spanmark::parse(&edited, &self.options)) {
            (Ok(changes), Ok(document)) => {
                for id in changes.removed() {
                    self.page.remove(self.place(id).expect("a removed block was on the page"));
                    self.removed.insert(id);
                }
                changes.patches().for_each(|patch| self.update(patch));
                if !self.is_streaming {
                    let html = document.to_html_with_hooks(&mut self.hooks);
                    assert_eq!(self.page(), html, "from {:?} to {edited:?}", self.text);
                    self.assert_spans_agree(&document);
                }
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

    fn update(&mut self, patch: &Patch) {
        let block = self.live.block(patch.id()).expect("an updated block exists");
        assert!(!self.removed.contains(&block.id()), "an id has come back");
        assert_ne!(patch.removed(), patch.added(), "a block is reported though it is the same");
        let after = |id| self.place(id).expect("the previous block is on the page") + 1;
        let place = block.previous().map_or(0, after);
        if self.place(block.id()).is_none() {
            self.page.insert(place, (block.id(), String::new()));
        }
        let html = &mut self.page[place].1;
        assert_eq!(html.split_off(patch.kept()), patch.removed());
        html.push_str(patch.added());
    }

    fn assert_blocks_agree(&self) {
        assert_eq!(self.live.text(), self.text);
        let blocks = self.live.blocks().map(|block| (block.id(), block.html()));
        assert!(blocks.eq(self.page.iter().map(|(id, html)| (*id, html.as_str()))));
    }

    fn assert_spans_agree(&self, document: &Document<'_>) {
        let text = document.source();
        let spans: Vec<_> = document.root().children().filter_map(|node| node.span()).collect();
        for span in
            self.live.blocks().map(|block| block.span()).filter(|span| span.start() < text.len())
        {
            assert!(spans.iter().any(|it| it.start() == span.start()), "{span:?} in {text:?}");
            assert!(spans.iter().any(|it| it.end() == span.end()), "{span:?} in {text:?}");
            let units = text[..span.end()].encode_utf16().count();
            assert_eq!(self.live.count(span.end(), Unit::Utf16), Some(units));
            assert_eq!(self.live.offset(units, Unit::Utf16), Some(span.end()));
        }
    }
}
