//! The open containers, and which of them a line continues.

use super::driver::CODE_INDENT;
use super::line::Line;
use super::named::OpenNamed;
use super::production::marker::quote_marker;
use crate::options::dialects::Rules;
use crate::text::grammar::found;
use crate::{Extension, Span};

#[derive(Default)]
pub(super) struct Containers {
    pub(super) stack: Vec<Open>,
    /// The places of the quotes in `stack`, so that a blank line need not walk it.
    pub(super) quotes: Vec<u32>,
    pub(super) named: Vec<OpenNamed>,
    /// For each open tab, the block of its set.
    pub(super) tab_sets: Vec<u32>,
    /// A list in the innermost container whose last item has closed, and which may get another.
    pub(super) idle_list: Option<OpenList>,
    /// After a blank line, the place of the first container for which it was blank.
    blank_from: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Open {
    pub(super) kind: OpenKind,
    pub(super) block: usize,
    /// Where its last marker ends.
    pub(super) end: usize,
    pub(super) has_child: bool,
}

#[derive(Clone, Copy)]
pub(super) enum OpenKind {
    Quote,
    /// `indent` is that of its marker, and `width` that of its content.
    Item {
        list: OpenList,
        indent: usize,
        width: usize,
    },
    Footnote,
    /// `width` is the indentation of its content, which no lazy line can do without.
    Admonition {
        width: usize,
    },
    /// A named container has no prefix. In the first of several in a row, `run` counts them, so that
    /// a line need not walk them, and `indent` is the most columns that they take from it.
    Named {
        run: usize,
        indent: usize,
    },
}

/// What a line has for one container.
enum Prefix {
    Quote(Span),
    /// The line continues this many containers.
    Taken(usize),
    /// The rest of the line is blank.
    Blank,
    Missing,
}

impl OpenKind {
    #[inline(always)]
    fn take_prefix(&self, line: &mut Line<'_>, rules: &Rules) -> Prefix {
        let (indent, width) = match *self {
            Self::Quote => {
                return take_quote_marker(line, rules).map_or(Prefix::Missing, Prefix::Quote);
            }
            Self::Named { run, indent } => {
                line.skip_columns(indent);
                return Prefix::Taken(run);
            }
            Self::Admonition { width } => (0, width),
            Self::Item { indent, width, .. } => (indent, width),
            Self::Footnote => (0, CODE_INDENT),
        };
        if line.indent() >= width {
            line.skip_columns(width);
        } else if line.is_blank() {
            line.skip_indent();
            return Prefix::Blank;
        } else if !(rules.tab_continues_item && line.skip_tab_after(indent)) {
            return Prefix::Missing;
        }
        Prefix::Taken(1)
    }
}

#[derive(Clone, Copy)]
pub(super) struct OpenList {
    pub(super) block: usize,
    pub(super) symbol: u8,
}

impl Open {
    #[inline]
    fn is_empty_item(&self) -> bool {
        !self.has_child && matches!(self.kind, OpenKind::Item { .. })
    }
}

impl OpenList {
    /// The symbol of a definition list, whose items are its descriptions.
    pub(super) const DESCRIPTIONS: u8 = b':';

    pub(super) fn has_descriptions(self) -> bool {
        self.symbol == Self::DESCRIPTIONS
    }
}

impl Containers {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.stack.is_empty()
    }

    /// Takes the prefixes of the containers that `line` continues, and counts them.
    #[inline]
    pub(super) fn continue_on(&mut self, line: &mut Line<'_>, rules: &Rules) -> usize {
        if self.stack.is_empty() { 0 } else { self.take_prefixes(line, rules) }
    }

    fn take_prefixes(&mut self, line: &mut Line<'_>, rules: &Rules) -> usize {
        let (mut place, mut quotes_passed) = (0, 0);
        while let Some(open) = self.stack.get_mut(place) {
            if open.is_empty_item() && line.is_blank() {
                break;
            }
            match open.kind.take_prefix(line, rules) {
                Prefix::Quote(marker) => {
                    open.end = marker.end();
                    (place, quotes_passed) = (place + 1, quotes_passed + 1);
                }
                Prefix::Taken(count) => place += count,
                Prefix::Blank => return self.reach_of_blank_line(quotes_passed),
                Prefix::Missing => break,
            }
        }
        place
    }

    /// Whether a later `line` will continue the first `count` containers, once they all hold
    /// something. It takes their prefixes.
    pub(super) fn will_continue(&self, count: usize, line: &mut Line<'_>, rules: &Rules) -> bool {
        let (mut place, mut quotes_passed) = (0, 0);
        while place < count {
            match self.stack[place].kind.take_prefix(line, rules) {
                Prefix::Quote(_) => (place, quotes_passed) = (place + 1, quotes_passed + 1),
                Prefix::Taken(count) => place += count,
                Prefix::Blank => {
                    return self
                        .quotes
                        .get(quotes_passed)
                        .is_none_or(|&quote| quote as usize >= count);
                }
                Prefix::Missing => return false,
            }
        }
        true
    }

    /// A blank line continues everything up to the next quote, but for an item that is still empty.
    fn reach_of_blank_line(&self, quotes_passed: usize) -> usize {
        match self.quotes.get(quotes_passed) {
            Some(&place) => place as usize,
            None => self.stack.len() - usize::from(self.empty_item().is_some()),
        }
    }

    /// The block of the innermost container, if that is an item with nothing in it yet.
    pub(super) fn empty_item(&self) -> Option<usize> {
        self.stack.last().filter(|open| open.is_empty_item()).map(|open| open.block)
    }

    /// The list whose item an item after `matched` containers would follow.
    pub(super) fn list_after(&self, matched: usize) -> Option<OpenList> {
        match self.stack.get(matched) {
            Some(Open { kind: OpenKind::Item { list, .. }, .. }) => Some(*list),
            Some(_) => None,
            None => self.idle_list,
        }
    }

    #[inline]
    pub(super) fn note_blank_line(&mut self) {
        self.blank_from = Some(self.quotes.last().map_or(0, |&place| place as usize + 1));
    }

    #[inline]
    pub(super) fn note_text(&mut self) {
        self.blank_from = None;
    }

    pub(super) fn follows_blank_line(&self, place: usize) -> bool {
        self.blank_from.is_some_and(|from| from <= place)
    }
}

/// Takes `>` and the one column that may follow it. If nothing else follows, the span has the rest.
#[inline]
pub(super) fn take_quote_marker(line: &mut Line<'_>, rules: &Rules) -> Option<Span> {
    if line.indent() > usize::from(rules.marker_indent) {
        return None;
    }
    let marker = found(quote_marker(line.input(), rules.has(Extension::Spoilers)))?.span;
    line.skip_marker(marker);
    line.skip_columns(1);
    Some(if line.is_blank() { marker.with_end(line.end()) } else { marker })
}
