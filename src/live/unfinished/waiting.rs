//! Finds the end of a stream that cannot be shown yet, because it could still be several blocks.

use super::{growing_leaf, last_block};
use crate::block::{Block, BlockKind, Outline, ReadAhead};
use crate::inline::{GUESS_REACH, may_be_formula, may_become_definition, unfinished_formula};
use crate::live::read_ahead::is_open;
use crate::options::dialects::Rules;
use crate::{Extension, Options};

/// A block that is longer is taken never to close, and is shown as it stands.
const LONGEST_WAITING_BLOCK: usize = 4 * GUESS_REACH;

/// How the lines start that mean something else until they are whole, as `!!! note "Ti` does.
const OPENING_LINES: [(Extension, &str); 7] = [
    (Extension::Containers, ":::"),
    (Extension::Directives, "::"),
    (Extension::Admonitions, "!!!"),
    (Extension::Admonitions, "???"),
    (Extension::Admonitions, "==="),
    (Extension::Admonitions, "///"),
    (Extension::Attributes, "{:"),
];

/// Where the text starts that must wait. `outline` is that of all of `text`.
pub(super) fn start(text: &str, outline: &Outline, options: &Options) -> Option<usize> {
    let end = End { text, outline, options, line: line_start(text, text.len()) };
    let block = (outline.read_ahead.iter().find(|search| end.awaits_closer(search)))
        .map(|search| search.span.start())
        .or_else(|| end.undecided_block());
    let block = block.filter(|&start| text.len() - start < LONGEST_WAITING_BLOCK);
    // JavaScript sends U+FFFD for half a character, and replaces it when the other half arrives.
    let half_character = text.strip_suffix(char::REPLACEMENT_CHARACTER).map(str::len);
    let start = block.map(|start| line_start(text, start)).or_else(|| end.in_last_line());
    start.filter(|&at| at < text.len()).or(half_character)
}

fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |ending| ending + 1)
}

struct End<'a> {
    text: &'a str,
    outline: &'a Outline,
    options: &'a Options,
    /// Where the line starts that has not ended. It may be empty.
    line: usize,
}

impl End<'_> {
    /// Whether the driver ran out of text in a search that will most likely succeed.
    fn awaits_closer(&self, search: &ReadAhead) -> bool {
        let typed = &self.text[search.span];
        let inside = typed.trim_start_matches(|first| typed.starts_with(first));
        let is_formula = typed.starts_with(['$', '\\']);
        is_open(search, self.text) && (!is_formula || may_be_formula(inside))
    }

    /// The start of a last block that needs more text in order to be what it most likely is.
    fn undecided_block(&self) -> Option<usize> {
        let (index, &Block { kind, span }) = last_block(self.outline)?;
        let (typed, rules) = (&self.text[span], &self.options.rules);
        let is_undecided = match kind {
            BlockKind::Math { .. } if typed.starts_with(['`', '~']) => {
                let last_line =
                    typed[line_start(typed, typed.len())..].trim_matches([' ', '\t', '>']);
                let is_closed =
                    last_line.len() >= 3 && last_line.trim_matches(['`', '~']).is_empty();
                !is_closed && self.text[span.end()..].trim_ascii().is_empty()
            }
            BlockKind::Paragraph(_) if typed.starts_with('[') => {
                let starts_quote = matches!(
                    self.outline.blocks[..index],
                    [.., Block { kind: BlockKind::Quote, .. }]
                );
                let has_labels = rules.has(Extension::Alerts) || rules.has(Extension::Callouts);
                let is_label =
                    typed.starts_with("[!") && !typed.trim_end().contains([' ', '\n', '\r']);
                let can_grow = growing_leaf(self.text, self.outline).is_some();
                starts_quote && has_labels && is_label && !self.text.ends_with("\n\n")
                    || can_grow && may_become_definition(typed, rules)
            }
            _ => false,
        };
        is_undecided.then_some(span.start())
    }

    fn in_last_line(&self) -> Option<usize> {
        let (line, rules) = (&self.text[self.line..], &self.options.rules);
        let last = last_block(self.outline).map(|it| it.1).filter(|it| it.span.end() > self.line);
        let is_short = line.len() < GUESS_REACH;
        let waits = match last.map(|block| (block.kind, block.span)) {
            // Half a destination must reach no link and no picture.
            Some((BlockKind::Definition { .. }, _)) => true,
            _ if !is_short => false,
            Some((BlockKind::Code { is_fenced: true, .. }, span)) => {
                let fence = self.text[span].chars().next().unwrap_or_default();
                span.start() >= self.line
                    || line
                        .trim_start_matches([' ', '\t', '>'])
                        .trim_start_matches(fence)
                        .trim_ascii()
                        .is_empty()
            }
            Some((BlockKind::Html { .. }, _)) if self.options.allow_html => {
                let tag = line.rfind('<').filter(|&tag| !line[tag..].contains('>'));
                return tag.map(|tag| self.line + tag);
            }
            _ => is_all_markers(line) || starts_opening_line(line, rules),
        };
        waits.then_some(self.line).or_else(|| self.formula_in_row(line).filter(|_| is_short))
    }

    /// A bar in a formula that has not closed would split its cell.
    fn formula_in_row(&self, line: &str) -> Option<usize> {
        let is_row = line.trim_start_matches([' ', '\t', '>']).starts_with('|');
        let is_code = matches!(last_block(self.outline)?.1.kind, BlockKind::Code { .. });
        let formula =
            (is_row && !is_code).then(|| unfinished_formula(line, &self.options.rules))??;
        line[formula..].contains('|').then_some(self.line + formula)
    }
}

/// Whether a line has only what can mark blocks, as `1.`, `> -`, `##` and `|:--` have.
pub(in crate::live) fn is_all_markers(line: &str) -> bool {
    let is_marker = |word: &str| {
        let after_number =
            word.trim_start_matches('>').trim_start_matches(|c: char| c.is_ascii_digit());
        word.len() <= "> 123456789.".len() && matches!(after_number, "" | "." | ")")
            || word.chars().all(|c| "#*+-:=>_`|~".contains(c))
    };
    let words: Vec<_> = line.split_ascii_whitespace().collect();
    let is_bare_number = |word: &&str| word.ends_with(|c: char| c.is_ascii_digit());
    let (last, earlier) = words.split_last().unwrap_or((&"", &[]));
    let is_in_cell = is_bare_number(last) && line.contains('|');
    words.iter().all(|word| is_marker(word)) && !earlier.iter().any(is_bare_number) && !is_in_cell
}

fn starts_opening_line(line: &str, rules: &Rules) -> bool {
    let content = line.trim_start_matches([' ', '\t', '>']);
    let agrees = |opening: &str| content.starts_with(opening) || opening.starts_with(content);
    OPENING_LINES.iter().any(|&(extension, opening)| rules.has(extension) && agrees(opening))
        || rules.mdx && ["import ", "export "].iter().any(|keyword| keyword.starts_with(line))
}
