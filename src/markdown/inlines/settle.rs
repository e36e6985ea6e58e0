//! Parses the text of a sketch and corrects what was misread, until it gives the inlines of the tree.

use std::collections::BTreeSet;

use super::Setting;
use super::sketch::{Character, Form, Rendered, Sketch};
use crate::constructs::Pairing;
use crate::inline::{Token, TokenKind};
use crate::markdown::target::Target;
use crate::text::unicode::{is_punctuation, is_whitespace};
use crate::{Kind, Node, NodeId, Span};

/// How often a sketch is parsed and corrected, before all that could be syntax is escaped. Each round
/// parses the whole leaf, so a bound on them keeps the time linear.
const ROUNDS: usize = 12;
/// Escaping one `*` can make its partner pair with another. After this many rounds, a character that
/// was misread is escaped everywhere in the leaf.
const SPARING_ROUNDS: usize = 3;

/// What reading a sketch back has found.
struct Misreading {
    /// The inlines that were not read as written, as indices into [`Rendered::inlines`].
    unread: Vec<usize>,
    /// The plain characters that were read as syntax.
    misread: Vec<usize>,
}

impl Misreading {
    fn is_empty(&self) -> bool {
        self.unread.is_empty() && self.misread.is_empty()
    }
}

impl<'d> Target<'d> {
    /// The Markdown of the inlines of `leaf`, written from the tree.
    pub(super) fn settled(&mut self, leaf: Node<'d>, setting: Setting) -> String {
        let mut sketch = Sketch::of(leaf, setting, self);
        sketch.place_spaces(setting, self);
        self.settle(sketch, leaf, setting)
    }

    /// `top` is the leaf or the inline that `sketch` was made from.
    pub(super) fn settle(
        &mut self,
        mut sketch: Sketch<'d>,
        top: Node<'d>,
        setting: Setting,
    ) -> String {
        let mut rendered = sketch.render();
        for round in 1..=ROUNDS + 2 {
            let mut misreading = self.read_back(&sketch, &rendered, top.kind().is_inline());
            if round > SPARING_ROUNDS {
                misreading.misread = sketch.plain_with_same_values(&misreading.misread);
            }
            if round >= ROUNDS && !misreading.is_empty() {
                sketch.fall_back(&rendered, &misreading.unread, round > ROUNDS);
            } else if !sketch.mend(&rendered, &misreading)
                && !self.escape_block_syntax(top, &mut sketch, &rendered, setting)
            {
                break;
            }
            rendered = sketch.render();
        }
        for inline in rendered.inlines.iter().map(|&(inline, ..)| &sketch.inlines[inline]) {
            if let Some(loss) = inline.spelling().loss {
                self.lose(inline.node, loss);
            }
        }
        rendered.text
    }

    fn read_back(&self, sketch: &Sketch<'d>, rendered: &Rendered, is_part: bool) -> Misreading {
        // A block's last line ending is no part of its content, so a hard break there fails.
        let text = if is_part { &rendered.text } else { rendered.text.trim_end_matches('\n') };
        let mut reader = self.reader();
        let tokens = reader.tokens(text, 0, true);
        let kind_of = |token: &Token| match token.kind {
            TokenKind::Open(style) | TokenKind::Close(style) => Some(style),
            TokenKind::OpenLink(link) | TokenKind::CloseLink(link) => {
                Some(if tokens.links[link as usize].image { Kind::Image } else { Kind::Link })
            }
            TokenKind::Code { .. } => Some(Kind::Code),
            TokenKind::Html => Some(Kind::Html),
            TokenKind::Expression => Some(Kind::Expression),
            TokenKind::OpenElement(_) | TokenKind::CloseElement(_) | TokenKind::Attributes(_) => {
                Some(Kind::InlineElement)
            }
            TokenKind::HardBreak => Some(Kind::HardBreak),
            TokenKind::FootnoteReference(_) => Some(Kind::FootnoteReference),
            TokenKind::Literal { kind, .. } => Some(kind),
            TokenKind::Entity | TokenKind::Emoji | TokenKind::Punctuation(_) => Some(Kind::Text),
            _ => None,
        };
        let (mut found, mut open) = (Vec::<(Kind, usize, Span)>::new(), Vec::new());
        for (token, kind) in tokens.list.iter().filter_map(|token| Some((token, kind_of(token)?))) {
            match token.kind {
                TokenKind::Open(_) | TokenKind::OpenLink(_) | TokenKind::OpenElement(_) => {
                    open.push(token.span)
                }
                // Attributes that were written as such end the link or the code before them.
                TokenKind::Attributes(_) if rendered.origin(token.span.start()).is_none() => {
                    if let Some((.., close)) = found.last_mut() {
                        *close = close.with_end(token.span.end());
                    }
                }
                TokenKind::Close(_) | TokenKind::CloseLink(_) | TokenKind::CloseElement(_) => {
                    found.extend(open.pop().map(|open| (kind, open.start(), token.span)))
                }
                _ => found.push((kind, token.span.start(), Span::empty_at(token.span.end()))),
            }
        }
        // Both lists are in the order in which their inlines close, so one pass matches them.
        let (mut found, mut unread, mut unwanted) =
            (found.into_iter().peekable(), Vec::new(), Vec::new());
        for (index, &(inline, open, close)) in rendered.inlines.iter().enumerate() {
            let (inline, mut is_found) = (&sketch.inlines[inline], false);
            while !is_found
                && let Some(next) = found.next_if(|&(_, start, its_close)| {
                    its_close.end() < close.end()
                        || its_close.end() == close.end() && start >= open.start()
                })
            {
                is_found = next == (inline.node.kind(), open.start(), close);
                unwanted.extend((!is_found).then_some(next));
            }
            unread.extend((!is_found && inline.spelling().is_markdown).then_some(index));
        }
        let offsets = unwanted
            .into_iter()
            .chain(found)
            .flat_map(|(kind, start, close)| syntax_of(kind, start, close, text));
        let mut misread: Vec<_> = offsets.filter_map(|at| rendered.origin(at)).collect();
        misread.retain(|&index| sketch.characters[index].value.is_ascii_punctuation());
        Misreading { unread, misread }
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
    /// Makes the mildest correction that applies, and returns whether any did.
    fn mend(&mut self, rendered: &Rendered, Misreading { unread, misread }: &Misreading) -> bool {
        self.escape(misread.iter().copied())
            || self.escape_neighbours(rendered, unread)
            || self.respell(rendered, unread)
    }

    /// The indices of all plain characters that equal one of those at the indices `some`.
    fn plain_with_same_values(&self, some: &[usize]) -> Vec<usize> {
        let values: BTreeSet<char> =
            some.iter().map(|&index| self.characters[index].value).collect();
        let is_like = |it: Character| it.form == Form::Plain && values.contains(&it.value);
        (0..self.characters.len()).filter(|&index| is_like(self.characters[index])).collect()
    }

    pub(super) fn escape(&mut self, characters: impl IntoIterator<Item = usize>) -> bool {
        let escape = |index: usize| {
            let Character { value, form } = &mut self.characters[index];
            *form =
                if self.encodes_bracket && *value == ']' { Form::Entity } else { Form::Escaped };
        };
        characters.into_iter().map(escape).count() > 0
    }

    /// Escapes the markers of plain text that touch an `unread` inline, and all brackets if that is a
    /// link. They can spoil it without being read as syntax themselves.
    fn escape_neighbours(&mut self, rendered: &Rendered, unread: &[usize]) -> bool {
        let unread = || unread.iter().map(|&index| rendered.inlines[index]);
        let is = |at: usize, set: &[char]| {
            rendered.origin(at).filter(|&index| set.contains(&self.characters[index].value))
        };
        let edges = unread().flat_map(|(_, open, close)| {
            [open.start().wrapping_sub(1), open.end(), close.start().wrapping_sub(1), close.end()]
        });
        let mut suspects: Vec<_> = edges.filter_map(|at| is(at, &self.markers)).collect();
        if unread().any(|(inline, ..)| self.inlines[inline].node.destination().is_some()) {
            suspects.extend((0..rendered.text.len()).filter_map(|at| is(at, &['[', ']'])));
        }
        self.escape(suspects)
    }

    /// Gives each `unread` inline its next spelling. Of two that nest or touch, only one changes,
    /// which is often enough for both.
    fn respell(&mut self, rendered: &Rendered, unread: &[usize]) -> bool {
        let mut changed: BTreeSet<NodeId> = BTreeSet::new();
        for &(inline, open, close) in unread.iter().map(|&index| &rendered.inlines[index]) {
            let node = self.inlines[inline].node;
            if node
                .children()
                .chain(node.previous_sibling())
                .any(|neighbour| changed.contains(&neighbour.id()))
            {
                continue;
            }
            changed.insert(node.id());
            self.inlines[inline].take_next_spelling();
            if self.inlines[inline].spelling().forces_flanking {
                self.make_markers_flank(rendered, open, close);
            }
        }
        !changed.is_empty()
    }

    /// Lets the markers `open` and `close` pair by the rules of emphasis. A space just inside one
    /// becomes an entity, and so does a letter just outside it, unless the marker can be within a word.
    fn make_markers_flank(&mut self, rendered: &Rendered, open: Span, close: Span) {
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

    /// Escapes all that could be syntax, and gives the `unread` inlines their last spelling, which is
    /// raw HTML or a loss. With `all_emphasis`, every style gets that too.
    fn fall_back(&mut self, rendered: &Rendered, unread: &[usize], all_emphasis: bool) {
        let is_syntax = |index: &usize| {
            let value = self.characters[*index].value;
            self.markers.contains(&value) || "[]<>&".contains(value)
        };
        self.escape((0..self.characters.len()).filter(is_syntax).collect::<Vec<_>>());
        unread
            .iter()
            .for_each(|&index| self.inlines[rendered.inlines[index].0].take_last_spelling());
        let emphasis = self.inlines.iter_mut().filter(|inline| {
            inline.node.kind().holds_inlines() && inline.node.destination().is_none()
        });
        emphasis.filter(|_| all_emphasis).for_each(|inline| inline.take_last_spelling());
    }
}
