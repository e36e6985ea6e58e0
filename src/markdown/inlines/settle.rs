//! Reads a sketch back and changes what was misread, until it says what the tree does.

use std::collections::BTreeSet;

use super::Setting;
use super::sketch::{Character, Form, Rendered, Sketch};
use crate::constructs::Pairing;
use crate::inline::{Token, TokenKind};
use crate::markdown::target::Target;
use crate::text::unicode::{is_punctuation, is_whitespace};
use crate::{Kind, Node, NodeId, Span};

/// Each round reads the whole leaf, so a bound on them keeps the time linear. After the last, all
/// that could be syntax is escaped.
const ROUNDS: usize = 12;
/// An escape can free another marker to be misread. After this many rounds, all like it are escaped.
const SPARING_ROUNDS: usize = 3;

/// What reading a sketch back has found.
struct Misreading {
    /// The marks that were not read as written, as indices into [`Rendered::marks`].
    failed: Vec<usize>,
    /// The plain characters that were read as syntax.
    active: Vec<usize>,
}

impl Misreading {
    fn is_empty(&self) -> bool {
        self.failed.is_empty() && self.active.is_empty()
    }
}

impl<'d> Target<'d> {
    pub(super) fn settled(&mut self, leaf: Node<'d>, setting: Setting) -> String {
        let mut sketch = Sketch::of(leaf, setting, self);
        sketch.place_spaces(setting, self);
        let mut rendered = sketch.render();
        for round in 1..=ROUNDS + 2 {
            let mut misreading = self.read_back(&sketch, &rendered);
            if round > SPARING_ROUNDS {
                misreading.active = sketch.all_like(&misreading.active);
            }
            if round >= ROUNDS && !misreading.is_empty() {
                sketch.give_up(&rendered, &misreading.failed, round > ROUNDS);
            } else if !sketch.mend(&rendered, &misreading)
                && !self.escape_block_syntax(leaf, &mut sketch, &rendered, setting)
            {
                break;
            }
            rendered = sketch.render();
        }
        for mark in rendered.marks.iter().map(|&(mark, ..)| &sketch.marks[mark]) {
            if let Some(loss) = mark.spelling().loss {
                self.lose(mark.node, loss);
            }
        }
        rendered.text
    }

    fn read_back(&self, sketch: &Sketch<'d>, rendered: &Rendered) -> Misreading {
        // A block's last line ending is no part of its content, so a hard break there fails.
        let text = rendered.text.trim_end_matches('\n');
        let mut reader = self.reader();
        let inlines = reader.tokens(text, 0, true);
        let kind_of = |token: &Token| match token.kind {
            TokenKind::Open(style) | TokenKind::Close(style) => Some(style),
            TokenKind::OpenLink(link) | TokenKind::CloseLink(link) => {
                Some(if inlines.links[link as usize].image { Kind::Image } else { Kind::Link })
            }
            TokenKind::Code { .. } => Some(Kind::Code),
            TokenKind::Html => Some(Kind::Html),
            TokenKind::HardBreak => Some(Kind::HardBreak),
            TokenKind::FootnoteReference(_) => Some(Kind::FootnoteReference),
            TokenKind::Literal { kind, .. } => Some(kind),
            TokenKind::Entity | TokenKind::Emoji | TokenKind::Punctuation(_) => Some(Kind::Text),
            _ => None,
        };
        let (mut found, mut open) = (Vec::new(), Vec::new());
        for (token, kind) in inlines.list.iter().filter_map(|token| Some((token, kind_of(token)?)))
        {
            match token.kind {
                TokenKind::Open(_) | TokenKind::OpenLink(_) => open.push(token.span),
                TokenKind::Close(_) | TokenKind::CloseLink(_) => {
                    found.extend(open.pop().map(|open| (kind, open.start(), token.span)))
                }
                _ => found.push((kind, token.span.start(), Span::empty_at(token.span.end()))),
            }
        }
        // Both lists are in the order in which their inlines close, so one pass matches them.
        let (mut found, mut failed, mut unwanted) =
            (found.into_iter().peekable(), Vec::new(), Vec::new());
        for (index, &(mark, open, close)) in rendered.marks.iter().enumerate() {
            let (mark, mut is_found) = (&sketch.marks[mark], false);
            while !is_found
                && let Some(next) = found.next_if(|&(_, start, its_close)| {
                    its_close.end() < close.end()
                        || its_close.end() == close.end() && start >= open.start()
                })
            {
                is_found = next == (mark.node.kind(), open.start(), close);
                unwanted.extend((!is_found).then_some(next));
            }
            failed.extend((!is_found && mark.spelling().is_checked).then_some(index));
        }
        let offsets = unwanted
            .into_iter()
            .chain(found)
            .flat_map(|(kind, start, close)| syntax_of(kind, start, close, text));
        let mut active: Vec<_> = offsets.filter_map(|at| rendered.origin(at)).collect();
        active.retain(|&index| sketch.characters[index].value.is_ascii_punctuation());
        Misreading { failed, active }
    }
}

/// The offsets at which an escape stops an inline that starts at `start` and ends with `close`.
fn syntax_of(kind: Kind, start: usize, close: Span, text: &str) -> Vec<usize> {
    let backticks =
        |bytes: &mut dyn Iterator<Item = u8>| bytes.take_while(|&byte| byte == b'`').count();
    let whole = &text[start..close.end()];
    match kind {
        Kind::Code => {
            let (opening, closing) =
                (backticks(&mut whole.bytes()), backticks(&mut whole.bytes().rev()));
            (start..start + opening).chain(close.end() - closing..close.end()).collect()
        }
        Kind::Link if close.is_empty() => whole
            .find([':', '.'])
            .filter(|_| !whole.contains('@') || whole.contains("://"))
            .map(|at| start + at)
            .into_iter()
            .collect(),
        // Any hyphen of a dash may be the plain one.
        Kind::Text if whole.starts_with(['-', '.']) => (start..close.end()).collect(),
        _ if kind.is_literal() => {
            let marker = whole.as_bytes()[0];
            (start..start + whole.bytes().take_while(|&byte| byte == marker).count()).collect()
        }
        Kind::Image if text[start..].starts_with("![") => vec![start, start + 1],
        _ if kind.pairing().is_some_and(|pairing| pairing != Pairing::Slot) => {
            (start..start + close.len()).chain(close.range()).collect()
        }
        _ => vec![start],
    }
}

impl Sketch<'_> {
    /// Returns whether there was anything to change.
    fn mend(&mut self, rendered: &Rendered, Misreading { failed, active }: &Misreading) -> bool {
        self.escape(active.iter().copied())
            || self.escape_around(rendered, failed)
            || self.respell(rendered, failed)
    }

    /// The plain characters that have the value of one of `some`.
    fn all_like(&self, some: &[usize]) -> Vec<usize> {
        let values: BTreeSet<char> =
            some.iter().map(|&index| self.characters[index].value).collect();
        let is_like = |it: Character| it.form == Form::Plain && values.contains(&it.value);
        (0..self.characters.len()).filter(|&index| is_like(self.characters[index])).collect()
    }

    pub(super) fn escape(&mut self, characters: impl IntoIterator<Item = usize>) -> bool {
        characters.into_iter().map(|index| self.characters[index].form = Form::Escaped).count() > 0
    }

    /// Text can keep a mark from being read without being read as syntax itself.
    fn escape_around(&mut self, rendered: &Rendered, failed: &[usize]) -> bool {
        let failed = || failed.iter().map(|&index| rendered.marks[index]);
        let is = |at: usize, set: &[char]| {
            rendered.origin(at).filter(|&index| set.contains(&self.characters[index].value))
        };
        let edges = failed().flat_map(|(_, open, close)| {
            [open.start().wrapping_sub(1), open.end(), close.start().wrapping_sub(1), close.end()]
        });
        let mut suspects: Vec<_> = edges.filter_map(|at| is(at, &self.markers)).collect();
        if failed().any(|(mark, ..)| self.marks[mark].node.destination().is_some()) {
            suspects.extend((0..rendered.text.len()).filter_map(|at| is(at, &['[', ']'])));
        }
        self.escape(suspects)
    }

    /// Of two failed marks that nest or touch, only one changes, which is often enough for both.
    fn respell(&mut self, rendered: &Rendered, failed: &[usize]) -> bool {
        let mut changed: BTreeSet<NodeId> = BTreeSet::new();
        for &(mark, open, close) in failed.iter().map(|&index| &rendered.marks[index]) {
            let node = self.marks[mark].node;
            if node
                .children()
                .chain(node.previous_sibling())
                .any(|neighbour| changed.contains(&neighbour.id()))
            {
                continue;
            }
            changed.insert(node.id());
            self.marks[mark].take_next_spelling();
            if self.marks[mark].spelling().is_guarded {
                self.guard(rendered, open, close);
            }
        }
        !changed.is_empty()
    }

    /// Makes markers flank: a space on the inside becomes an entity, and so does a letter on the
    /// outside where the inside is not one.
    fn guard(&mut self, rendered: &Rendered, open: Span, close: Span) {
        let text = &rendered.text;
        let before = |end: usize| text[..end].char_indices().next_back();
        let after = |start: usize| text[start..].chars().next().map(|c| (start, c));
        let is_letter = |&(_, c): &(usize, char)| !is_whitespace(c) && !is_punctuation(c);
        let is_intraword = |marker: Span| text[marker].starts_with('*');
        for (marker, inside, outside) in [
            (open, after(open.end()), before(open.start())),
            (close, before(close.start()), after(close.end())),
        ] {
            let outside = outside
                .filter(is_letter)
                .filter(|_| !is_intraword(marker) || !inside.as_ref().is_some_and(is_letter));
            for (at, _) in inside.filter(|&(_, c)| is_whitespace(c)).into_iter().chain(outside) {
                if let Some(index) = rendered.origin(at) {
                    self.characters[index].form = Form::Entity;
                }
            }
        }
    }

    /// Escapes all that could be syntax, and gives the last spelling to the failed marks or, if
    /// that has been tried, to all emphasis too.
    fn give_up(&mut self, rendered: &Rendered, failed: &[usize], all_emphasis: bool) {
        let is_syntax = |index: &usize| {
            let value = self.characters[*index].value;
            self.markers.contains(&value) || "[]<>&".contains(value)
        };
        self.escape((0..self.characters.len()).filter(is_syntax).collect::<Vec<_>>());
        failed.iter().for_each(|&index| self.marks[rendered.marks[index].0].take_last_spelling());
        let emphasis = self
            .marks
            .iter_mut()
            .filter(|mark| mark.node.kind().holds_inlines() && mark.node.destination().is_none());
        emphasis.filter(|_| all_emphasis).for_each(|mark| mark.take_last_spelling());
    }
}
