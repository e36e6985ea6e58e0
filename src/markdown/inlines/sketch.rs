//! A draft of the Markdown of one leaf, in which any character can still be escaped, and any other
//! inline can still get another spelling.

use std::rc::Rc;

use super::Setting;
use super::spelling::{Children, Spelling};
use crate::constructs::{MARKED, Pairing};
use crate::markdown::target::Target;
use crate::options::dialects::Entities;
use crate::text::order;
use crate::{Event, Extension, Kind, Node, Span};

#[derive(Default)]
pub(super) struct Sketch<'d> {
    /// All the characters of the leaf's text nodes.
    pub(super) characters: Vec<Character>,
    pub(super) inlines: Vec<Inline<'d>>,
    /// What is written, in order.
    pieces: Vec<Piece>,
    /// The escapes, entities, short codes and smart punctuation that stay as the author typed them.
    typed: String,
    /// The characters that the dialect makes markers of.
    pub(super) markers: Vec<char>,
    /// The characters that are always escaped. Broken MDX is text to us, but does not compile.
    reserved: &'static [char],
    /// `\]` could close a formula, so an entity takes the place of that escape.
    pub(super) encodes_bracket: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Character {
    pub(super) value: char,
    pub(super) form: Form,
}

/// How a character of text is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    Escaped,
    Entity,
    Dropped,
}

/// An inline other than text.
pub(super) struct Inline<'d> {
    pub(super) node: Node<'d>,
    /// The ways to write it, the best first. Inlines with equal lists share one, to save memory.
    spellings: Rc<[Spelling]>,
    chosen: usize,
}

impl Inline<'_> {
    pub(super) fn spelling(&self) -> &Spelling {
        &self.spellings[self.chosen]
    }

    pub(super) fn take_next_spelling(&mut self) {
        self.chosen = (self.chosen + 1).min(self.spellings.len() - 1);
    }

    pub(super) fn take_last_spelling(&mut self) {
        self.chosen = self.spellings.len() - 1;
    }
}

#[derive(Clone, Copy)]
enum Piece {
    /// A range of [`Sketch::characters`].
    Text(Span),
    /// A range of [`Sketch::typed`].
    Typed(Span),
    /// The two ends of an inline, each with its index in [`Sketch::inlines`].
    Open(u32),
    Close(u32),
}

/// The text that a sketch gives with its present escapes and spellings.
#[derive(Default)]
pub(super) struct Rendered {
    pub(super) text: String,
    /// For each byte of the text, the index of the plain character that starts there.
    origins: Vec<Option<u32>>,
    /// Each written inline, with the spans of its two ends, in the order in which they close.
    pub(super) inlines: Vec<(usize, Span, Span)>,
}

impl Rendered {
    pub(super) fn origin(&self, offset: usize) -> Option<usize> {
        self.origins.get(offset).copied().flatten().map(|index| index as usize)
    }

    fn push(&mut self, text: &str) -> Span {
        self.text += text;
        self.origins.resize(self.text.len(), None);
        Span::new(self.text.len() - text.len(), self.text.len())
    }

    /// Pushes `text`. If it follows a backslash of plain text, which would escape it, that backslash
    /// is doubled first.
    fn push_after_text(&mut self, text: &str) -> Span {
        let is_escapable =
            text.starts_with(|next: char| next.is_ascii_punctuation() || next == '\n');
        if is_escapable && self.text.ends_with('\\') && self.origin(self.text.len() - 1).is_some() {
            self.origins[self.text.len() - 1] = None;
            self.push("\\");
        }
        self.push(text)
    }
}

impl<'d> Sketch<'d> {
    pub(super) fn new(target: &Target<'d>) -> Self {
        let marked = MARKED
            .iter()
            .filter(|kind| kind.is_in(&target.rules) && kind.pairing() != Some(Pairing::Slot));
        let own = marked.filter_map(|kind| kind.construct().markers.first()?.0.chars().next());
        let custom = target.options.custom_syntax.iter().flat_map(|it| it.markers());
        let markers = "*_~`!".chars().chain(own).chain(custom.flat_map(str::chars)).collect();
        let rules = &target.rules;
        let reserved: &[char] = if rules.mdx { &['<', '{'] } else { &[] };
        let encodes_bracket =
            rules.has(Extension::MathBrackets) && rules.entities == Entities::Decoded;
        Self { markers, reserved, encodes_bracket, ..Self::default() }
    }

    /// Of the inlines of `top`, or of `top` itself if it is one.
    pub(super) fn of(top: Node<'d>, setting: Setting, target: &mut Target<'d>) -> Self {
        let mut sketch = Self::new(target);
        let (mut open, mut images) = (Vec::new(), 0);
        let mut last_spellings: [Option<Rc<[Spelling]>>; Kind::ALL.len()] =
            [const { None }; Kind::ALL.len()];
        for event in top.events() {
            match event {
                Event::Enter(node) | Event::Leave(node) if !node.kind().is_inline() => {}
                Event::Enter(node) if node.kind() == Kind::Text => {
                    sketch.add_text(node, setting, target)
                }
                Event::Enter(node) => {
                    let spellings = target.spellings(node, setting, images > 0);
                    let spellings = match &mut last_spellings[node.kind() as usize] {
                        Some(last) if **last == *spellings => Rc::clone(last),
                        last => Rc::clone(last.insert(spellings.into())),
                    };
                    open.push(sketch.inlines.len() as u32);
                    sketch.pieces.push(Piece::Open(sketch.inlines.len() as u32));
                    sketch.inlines.push(Inline { node, spellings, chosen: 0 });
                    images += usize::from(node.kind() == Kind::Image);
                }
                Event::Leave(node) if node.kind() == Kind::Text => {}
                Event::Leave(node) => {
                    sketch.pieces.extend(open.pop().map(Piece::Close));
                    images -= usize::from(node.kind() == Kind::Image);
                }
            }
        }
        sketch
    }

    /// Moves, encodes or drops the white space that a parser would not read back in its place.
    pub(super) fn place_spaces(&mut self, setting: Setting, target: &Target<'d>) {
        if target.rules.entities != Entities::Decoded {
            self.move_spaces_out_of_emphasis();
        }
        self.protect_spaces(setting, target);
    }

    fn add_typed(&mut self, typed: &str) {
        self.pieces.push(Piece::Typed(Span::new(self.typed.len(), self.typed.len() + typed.len())));
        self.typed += typed;
    }

    fn add_text(&mut self, node: Node<'d>, setting: Setting, target: &Target<'d>) {
        let has_entities = target.rules.entities == Entities::Decoded;
        node.for_each_text_part(|part, typed| match typed {
            Some(typed) if typed.starts_with('&') && has_entities => self.add_typed(typed),
            Some(typed)
                if typed.starts_with(':') && target.rules.has(Extension::Emoji)
                    || typed.starts_with(['"', '\'', '-', '.'])
                        && target.rules.has(Extension::Smart) =>
            {
                self.add_typed(typed)
            }
            Some(typed)
                if typed.len() == 2
                    && typed[1..] == *part
                    && (setting != Setting::Cell || part != "|") =>
            {
                self.add_typed(typed);
            }
            // The author hid this character from some reader with an entity, which the new dialect
            // lacks. An escape hides it too.
            Some(typed) if typed.starts_with('&') && needs_escape_elsewhere(part, setting) => {
                self.add_typed(&format!("\\{part}"));
            }
            _ => self.add_plain(part, setting),
        });
    }

    pub(super) fn add_plain(&mut self, text: &str, setting: Setting) {
        // The spaces at each end are pieces of their own, so that they can move.
        let core = text.trim_ascii();
        let (before, after) = text.split_at(text.len() - text.trim_ascii_start().len());
        let on_line = |c| if c == '\r' || c == '\n' && setting.is_one_line() { ' ' } else { c };
        for part in [before, core, &after[core.len()..]].into_iter().filter(|it| !it.is_empty()) {
            let start = self.characters.len();
            let form = |c| if self.reserved.contains(&c) { Form::Escaped } else { Form::Plain };
            let plain = |c| Character { value: on_line(c), form: form(c) };
            self.characters.extend(part.chars().map(plain));
            self.pieces.push(Piece::Text(Span::new(start, self.characters.len())));
        }
    }

    /// Turns `a* b*` into `a *b*`. Emphasis cannot start or end with a space, and the page looks the
    /// same.
    fn move_spaces_out_of_emphasis(&mut self) {
        let is_space = |piece: &Piece| matches!(piece, Piece::Text(range) if self.characters[range.start()].value.is_ascii_whitespace());
        let is_emphasis = |inline: u32| {
            self.inlines[inline as usize]
                .node
                .kind()
                .pairing()
                .is_some_and(|pairing| pairing != Pairing::Slot)
        };
        let opens = |piece: &Piece| {
            is_space(piece) || matches!(piece, &Piece::Open(inline) if is_emphasis(inline))
        };
        let closes = |piece: &Piece| {
            is_space(piece) || matches!(piece, &Piece::Close(inline) if is_emphasis(inline))
        };
        self.pieces
            .chunk_by_mut(|one, next| opens(one) && opens(next))
            .for_each(|run| order::sort_by_key(run, |piece| !is_space(piece)));
        self.pieces
            .chunk_by_mut(|one, next| closes(one) && closes(next))
            .for_each(|run| order::sort_by_key(run, is_space));
    }

    /// Writes white space at the start or the end of a line, which a parser would strip, as entities.
    /// A migration, or a dialect without entities, drops it, since the page does not show it.
    fn protect_spaces(&mut self, setting: Setting, target: &Target<'d>) {
        let rules = &target.rules;
        if setting == Setting::Heading && !rules.trimmed_headings && !target.is_migrating {
            return;
        }
        let form = if rules.entities == Entities::Decoded && !target.is_migrating {
            Form::Entity
        } else {
            Form::Dropped
        };
        let (mut starts_line, mut trailing) = (true, Vec::new());
        for piece in &self.pieces {
            let Piece::Text(range) = piece else {
                starts_line = matches!(piece, &Piece::Close(inline) if self.inlines[inline as usize].spelling().open.ends_with('\n'));
                trailing.clear();
                continue;
            };
            for index in range.range() {
                match self.characters[index].value {
                    ' ' | '\t' | '\n' if starts_line => {
                        self.characters[index].form = form;
                        starts_line = form == Form::Dropped;
                    }
                    '\n' => {
                        let spaces = trailing.iter().rev().take_while(|&&at: &&usize| {
                            rules.space_breaks && self.characters[at].value == ' '
                        });
                        spaces
                            .copied()
                            .collect::<Vec<_>>()
                            .into_iter()
                            .for_each(|at| self.characters[at].form = form);
                        trailing.push(index);
                        starts_line = true;
                    }
                    ' ' | '\t' => trailing.push(index),
                    _ => {
                        starts_line = false;
                        trailing.clear();
                    }
                }
            }
        }
        trailing.into_iter().for_each(|at| self.characters[at].form = form);
    }

    pub(super) fn render(&self) -> Rendered {
        let (mut out, mut open) = (Rendered::default(), Vec::new());
        // The inline whose children are hidden or verbatim.
        let mut within: Option<(u32, Children)> = None;
        for piece in &self.pieces {
            match (piece, within) {
                (&Piece::Close(inline), _) if within.is_none_or(|(outer, _)| outer == inline) => {
                    let close =
                        out.push_after_text(&self.inlines[inline as usize].spelling().close);
                    out.inlines.extend(open.pop().map(|open| (inline as usize, open, close)));
                    within = None;
                }
                (Piece::Text(range), Some((_, Children::Verbatim))) => {
                    out.push(
                        &self.characters[range.range()]
                            .iter()
                            .map(|it| it.value)
                            .collect::<String>(),
                    );
                }
                (_, Some(_)) | (Piece::Close(_), None) => {}
                (&Piece::Open(inline), None) => {
                    let spelling = self.inlines[inline as usize].spelling();
                    open.push(out.push_after_text(&spelling.open));
                    within = (spelling.children != Children::Written)
                        .then_some((inline, spelling.children));
                }
                (Piece::Typed(typed), None) => drop(out.push_after_text(&self.typed[*typed])),
                (Piece::Text(range), None) => {
                    range.range().for_each(|index| self.render_character(index, &mut out))
                }
            }
        }
        out
    }

    fn render_character(&self, index: usize, out: &mut Rendered) {
        let Character { value, form } = self.characters[index];
        match form {
            Form::Plain => {
                let span = out.push_after_text(value.encode_utf8(&mut [0; 4]));
                out.origins[span.start()] = Some(index as u32);
            }
            Form::Escaped => drop(out.push_after_text(&format!("\\{value}"))),
            Form::Entity => drop(out.push_after_text(&format!("&#{};", u32::from(value)))),
            Form::Dropped => {}
        }
    }
}

/// Whether `character` is syntax to other dialects, to MathJax or to a template engine.
fn needs_escape_elsewhere(character: &str, setting: Setting) -> bool {
    matches!(character, "_" | "~" | "$" | "{" | "}" | "[" | "]" | "^" | "%")
        || character == "|" && setting != Setting::Cell
}
