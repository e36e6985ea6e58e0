//! Colours for fenced code, as classes.

mod classes;
mod languages;

use syntect::parsing::{ParseState, ScopeStack, SyntaxReference};

use crate::text::encode::push_escaped;
use classes::class_of;

// Grammars are slow, and slower than linear in the length of a line. `Options::highlight` states
// these bounds.
const LARGEST_BLOCK: usize = 64 << 10;
const LONGEST_LINE: usize = 400;
const COST_PER_DOCUMENT: usize = 32_000_000;
const MOST_LANGUAGES: usize = 32;

/// What one document has spent of its bounds.
#[derive(Default)]
pub(super) struct Highlighter {
    cost: usize,
    /// Each takes a while to prepare.
    languages: Vec<&'static str>,
}

impl Highlighter {
    /// The code as HTML. `None` if it is to be shown plain.
    pub(super) fn html(&mut self, info: &str, code: &str) -> Option<String> {
        if code.len() > LARGEST_BLOCK || code.lines().any(|line| line.len() > LONGEST_LINE) {
            return None;
        }
        let cost = Some(self.cost + code.lines().map(cost_of).sum::<usize>());
        let cost = cost.filter(|&cost| cost <= COST_PER_DOCUMENT)?;
        let syntax = languages::named_in(info)?;
        if !self.languages.contains(&&*syntax.name) {
            (self.languages.len() < MOST_LANGUAGES).then(|| self.languages.push(&syntax.name))?;
        }
        self.cost = cost;
        coloured(code, syntax)
    }
}

/// A pattern may read the rest of the line from each byte, and most do in a long word or a long run
/// of blanks or brackets. A few are cubic. A count keeps the output the same on every machine, as a
/// timer would not.
fn cost_of(line: &str) -> usize {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let runs = line.as_bytes().chunk_by(|one, other| is_in_word(one) == is_in_word(other));
    let longest_run = runs.map(<[u8]>::len).max().unwrap_or(0);
    let length = line.len();
    (length * (length + 8 * longest_run) + length.pow(3) / 40).max(1000)
}

fn coloured(code: &str, syntax: &SyntaxReference) -> Option<String> {
    let (mut parser, mut scopes) = (ParseState::new(syntax), ScopeStack::new());
    let mut spans = Spans::default();
    for line in code.split_inclusive('\n') {
        let mut written = 0;
        for (at, change) in parser.parse_line(line, languages::all()).ok()? {
            spans.push(line.get(written..at)?, &scopes);
            written = at;
            scopes.apply(&change).ok()?;
        }
        spans.push(&line[written..], &scopes);
    }
    spans.switch_to(None);
    Some(spans.html)
}

/// Spans do not nest, and none holds a line ending.
#[derive(Default)]
struct Spans {
    html: String,
    open: Option<&'static str>,
}

impl Spans {
    fn push(&mut self, text: &str, scopes: &ScopeStack) {
        let words = text.trim_end_matches('\n');
        if !words.is_empty() {
            self.switch_to(class_of(scopes.as_slice()));
            push_escaped(&mut self.html, words);
        }
        if words.len() < text.len() {
            self.switch_to(None);
            self.html.push('\n');
        }
    }

    fn switch_to(&mut self, class: Option<&'static str>) {
        if class != self.open {
            self.html.extend(self.open.map(|_| "</span>"));
            self.html
                .extend(class.into_iter().flat_map(|class| ["<span class=\"hl-", class, "\">"]));
            self.open = class;
        }
    }
}
