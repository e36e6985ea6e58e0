//! One language's lexer, which is syntaxmate's tokenizer. It compiles each pattern when it first
//! needs it, so a thread keeps its lexers from one block to the next.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use syntaxmate::{ScopeStackId, Token, Tokenizer, TokenizerState};

use super::classes::{Class, class_of};
use super::grammars;

/// A tokenizer remembers every nesting that it has met, and lines that may recur. After so many bytes a thread takes a new
/// one, so that a long-lived process does not grow.
const BYTES_PER_LEXER: usize = 2 << 20;

pub(super) struct Lexer {
    tokenizer: Tokenizer,
    classes: HashMap<ScopeStackId, Option<Class>>,
    bytes_read: usize,
}

/// A state fits only the lexer that made it, and may move to another thread.
pub(super) type SharedLexer = Arc<Mutex<Lexer>>;

impl Lexer {
    /// This thread's lexer for a grammar, and its state before the first line.
    pub(super) fn start(language: &'static str) -> Option<(SharedLexer, TokenizerState)> {
        thread_local! {
            static LEXERS: RefCell<HashMap<&'static str, SharedLexer>> = RefCell::default();
        }
        let start = |shared: &SharedLexer| {
            let lexer = shared.lock().ok().filter(|lexer| lexer.bytes_read < BYTES_PER_LEXER)?;
            Some((shared.clone(), lexer.tokenizer.initial_state()))
        };
        LEXERS.with_borrow_mut(|lexers| {
            lexers.get(language).and_then(start).or_else(|| {
                lexers.insert(language, Arc::new(Mutex::new(Self::new(language)?)));
                start(&lexers[language])
            })
        })
    }

    fn new(language: &str) -> Option<Self> {
        let tokenizer = grammars::tokenizer(language).ok()?;
        Some(Self { tokenizer, classes: HashMap::new(), bytes_read: 0 })
    }

    /// Calls `visit` with each token of `line`, which has no line ending. Returns `false` if a
    /// pattern ran out of the steps that syntaxmate allows it.
    pub(super) fn read(
        &mut self,
        line: &str,
        state: &mut TokenizerState,
        mut visit: impl FnMut(Range<usize>, Option<Class>),
    ) -> bool {
        self.bytes_read += line.len();
        let classify = |token: Token| {
            let find = || class_of(token.scopes());
            let known = token.scope_stack().map(|id| *self.classes.entry(id).or_insert_with(find));
            visit(token.range(), known.unwrap_or_else(find));
        };
        self.tokenizer.tokenize_line_with(line, state, classify).is_ok_and(|it| it.is_complete())
    }
}
