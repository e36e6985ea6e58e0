//! Colours for fenced code, as classes.

mod classes;
mod grammars;
mod languages;
mod lexer;

use syntaxmate::TokenizerState;

use crate::text::encode::push_escaped;
pub(crate) use classes::Class;
use lexer::{Lexer, SharedLexer};

// `Options::highlight` states these bounds. They count and do not time, so that the output is the
// same on every machine.
/// Many patterns are quadratic in the length of a line.
const LONGEST_LINE: usize = 400;
/// A token costs as much as the constructs around it are deep.
const DEEPEST: usize = 256;
/// A lexer's memory grows with a block.
const LARGEST_BLOCK: usize = 1 << 20;
/// syntaxmate gives up on a crafted line, but only after a good part of a second.
const MOST_ABANDONED_BLOCKS: usize = 4;

/// Colours the blocks of one document.
#[derive(Clone, Copy, Default)]
pub(crate) struct Highlighter {
    abandoned_blocks: usize,
}

impl Highlighter {
    /// Starts a block. `None` if it is to be shown plain.
    pub(crate) fn start(&self, info: &str) -> Option<Colouring> {
        (self.abandoned_blocks < MOST_ABANDONED_BLOCKS).then(|| Colouring::start(info))?
    }

    pub(crate) fn end(&mut self, block: Colouring) {
        self.abandoned_blocks += usize::from(block.is_abandoned);
    }
}

/// Writes the code of one page. A live document writes a long block in parts, so the next code may
/// go on from `resumed`, and leaves its end in `last`.
#[derive(Default)]
pub(super) struct CodeWriter {
    highlighter: Highlighter,
    pub(super) resumed: Option<Colouring>,
    pub(super) last: Option<Colouring>,
}

impl CodeWriter {
    /// The code as HTML. `None` if it is to be shown plain.
    pub(super) fn html(&mut self, info: &str, code: &str) -> Option<String> {
        self.last = self.resumed.take().or_else(|| self.highlighter.start(info));
        let colouring = self.last.as_mut()?;
        let (mut html, was_abandoned) =
            (String::with_capacity(code.len() * 4), colouring.is_abandoned);
        colouring.push_html(code, &mut html);
        if !was_abandoned {
            self.highlighter.end(colouring.clone());
        }
        Some(html)
    }
}

/// How far the colouring of one block has come. A line's colours depend only on the lines before it.
/// Cloning is cheap, so a line that is still growing can be tried on a clone.
#[derive(Clone)]
pub(crate) struct Colouring {
    lexer: SharedLexer,
    state: TokenizerState,
    bytes_read: usize,
    /// syntaxmate gave up on a line, or the nesting went too deep. The later lines stay plain.
    is_abandoned: bool,
}

impl Colouring {
    /// `None` if a fence's `info` names no language that has a grammar.
    pub(crate) fn start(info: &str) -> Option<Self> {
        let (lexer, state) = Lexer::start(languages::named_in(info)?)?;
        Some(Self { lexer, state, bytes_read: 0, is_abandoned: false })
    }

    /// Calls `visit` with each stretch of the next `line`, which has no line ending. No stretch is
    /// empty, and no two neighbours have the same class.
    pub(crate) fn line(&mut self, line: &str, mut visit: impl FnMut(&str, Option<Class>)) {
        let (mut start, mut current) = (0, None);
        let mut switch = |at: usize, class: Option<Class>| {
            if class != current || at == line.len() {
                if start < at {
                    visit(&line[start..at], current);
                }
                (start, current) = (start.max(at), class);
            }
        };
        self.bytes_read += line.len() + 1;
        if !self.is_abandoned
            && line.len() <= LONGEST_LINE
            && self.bytes_read <= LARGEST_BLOCK
            && let Ok(mut lexer) = self.lexer.lock()
        {
            let is_whole = lexer.read(line, &mut self.state, |at, class| switch(at.start, class));
            self.is_abandoned = !is_whole || self.state.depth() > DEEPEST;
        }
        switch(line.len(), None);
    }

    /// Appends the next `lines` as HTML. Spans do not nest, and none holds a line ending.
    pub(crate) fn push_html(&mut self, lines: &str, html: &mut String) {
        for line in lines.split_inclusive('\n') {
            let code = line.strip_suffix('\n').unwrap_or(line);
            self.line(code, |text, class| match class {
                Some(class) => {
                    html.extend(["<span class=\"", class.in_html(), "\">"]);
                    push_escaped(html, text);
                    html.push_str("</span>");
                }
                None => push_escaped(html, text),
            });
            html.push_str(&line[code.len()..]);
        }
    }
}
