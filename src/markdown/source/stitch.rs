//! Walks the edited tree, and copies from the source what still stands there.
//!
//! A typed node is the text before its first child, its children with the gaps between them, and the
//! text after its last child. The [parts](super::parts) that an edit changed are replaced as that text
//! is copied. A gap is copied if it parted the same two nodes in the source.

use std::collections::BTreeSet;

use super::parts::{self, extent};
use super::text_out::TextOut;
use crate::finding::Edit;
use crate::foreign::{body_indent, margin_before, width};
use crate::markdown::blocks::{
    Surroundings, Writer, are_on_adjacent_lines, is_empty_paragraph, typed_number, typed_symbol,
};
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::options::error::Exceeded;
use crate::text::position::mark_length;
use crate::{Document, Event, Kind, Limit, Node, NodeId, Notation, Part, Span};

/// A block in the new text. Those within a block that was written anew are not listed.
pub(super) struct Placed<'d> {
    pub(super) block: Node<'d>,
    pub(super) offset: usize,
    pub(super) is_rewritten: bool,
    /// It follows the same node as in the source.
    pub(super) has_typed_place: bool,
}

pub(super) struct Stitcher<'d, 's> {
    unedited: &'d Document<'d>,
    writer: Writer<'d>,
    /// The blocks that are written anew, since an earlier attempt was misread there.
    rewritten: &'s BTreeSet<NodeId>,
    out: TextOut<'d>,
    open: Vec<Frame<'d>>,
    placed: Vec<Placed<'d>>,
}

/// A node that is being copied.
struct Frame<'d> {
    /// The source after its last child, and the edits that lie there.
    tail: Span,
    edits: Vec<Edit>,
    /// The length of the prefix outside the node.
    outer_prefix: usize,
    setting: Setting,
    surroundings: Surroundings,
    /// A list was made tight or loose, so the gaps in it and in its items are not copied.
    is_respaced: bool,
    /// The last child that was written, and its indentation.
    previous: Option<Node<'d>>,
    previous_indent: usize,
}

impl<'d, 's> Stitcher<'d, 's> {
    pub(super) fn new(
        unedited: &'d Document<'d>,
        writer: Writer<'d>,
        rewritten: &'s BTreeSet<NodeId>,
    ) -> Self {
        let source = unedited.source();
        let out = TextOut::new(source, unedited.options().prefix_limit(source.len()));
        Self { unedited, writer, rewritten, out, open: Vec::new(), placed: Vec::new() }
    }

    pub(super) fn target(&self) -> &Target<'d> {
        &self.writer.target
    }

    pub(super) fn run(&mut self) -> Result<(String, Vec<Placed<'d>>), Exceeded> {
        let root = self.target().document.root();
        let mut events = root.events();
        while let Some(event) = events.next() {
            let (Event::Enter(node) | Event::Leave(node)) = event;
            match event {
                Event::Enter(_) if node == root => self.open_root(root),
                Event::Enter(_) if is_empty_paragraph(node) || !self.enter(node) => {
                    events.skip_node(node)
                }
                Event::Enter(_) => {}
                Event::Leave(_) => self.leave(node),
            }
            if self.out.is_over_budget() || self.writer.is_over_budget() {
                return Err(Exceeded(Limit::Expansion, node.span().unwrap_or_default().start()));
            }
        }
        Ok((std::mem::take(&mut self.out.text), std::mem::take(&mut self.placed)))
    }

    fn frame(&mut self) -> &mut Frame<'d> {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    /// `node` as it was before any edit, unless an edit made it.
    fn typed(&self, node: Node<'d>) -> Option<Node<'d>> {
        node.span().and_then(|_| self.unedited.node(node.id()))
    }

    /// The same, if it was typed in the parent that it has now.
    fn typed_here(&self, node: Node<'d>) -> Option<Node<'d>> {
        self.typed(node).filter(|typed| id(typed.parent()) == id(node.parent()))
    }

    fn open_root(&mut self, root: Node<'d>) {
        let source = self.unedited.source();
        let all = Span::new(mark_length(source), source.len());
        let inside = parts::inside(self.unedited.root()).unwrap_or(all.with_end(all.start()));
        let is_emptied = root.children().all(is_empty_paragraph);
        let first_line = source[..inside.start()].trim_end_matches([' ', '\t']).len();
        self.out.copy(Span::new(0, if is_emptied { all.start() } else { first_line }));
        self.open.push(Frame {
            tail: Span::new(if is_emptied { all.end() } else { inside.end() }, all.end()),
            edits: Vec::new(),
            outer_prefix: 0,
            setting: Setting::AfterLead,
            surroundings: Surroundings::default(),
            is_respaced: false,
            previous: None,
            previous_indent: 0,
        });
    }

    /// Writes `node` up to its first child and returns `true`, or writes all of it.
    fn enter(&mut self, node: Node<'d>) -> bool {
        let has_typed_place = self.separate(node);
        let is_block = !node.kind().is_inline();
        let indent = if is_block && !is_quote(node) { self.out.indent() } else { 0 };
        let (offset, setting) = (self.out.text.len(), self.frame().setting);
        let surroundings = self.surroundings_of(node);
        let copied =
            self.typed(node).filter(|&typed| self.can_copy(node, typed)).and_then(|typed| {
                Some((
                    typed,
                    parts::edits(node, typed, setting, surroundings, &mut self.writer.target)?,
                ))
            });
        if is_block && node.kind() != Kind::TableCell {
            let is_rewritten = copied.is_none();
            self.placed.push(Placed { block: node, offset, is_rewritten, has_typed_place });
        }
        self.frame().previous_indent = indent;
        let Some((typed, edits)) = copied else {
            self.write_anew(node, surroundings, indent);
            return false;
        };
        self.open_copy(node, typed, edits, surroundings, indent);
        true
    }

    /// The later lines of a node hold the prefixes of the containers that it was typed in.
    fn can_copy(&self, node: Node<'d>, typed: Node<'d>) -> bool {
        let is_one_line = || !self.unedited.source()[extent(typed)].contains(['\n', '\r']);
        !self.rewritten.contains(&node.id())
            && (id(typed.parent()) == id(node.parent()) || is_one_line())
    }

    /// What `node` needs to know of its neighbours. This counts the items of a list, and so is
    /// called once for each node.
    fn surroundings_of(&mut self, node: Node<'d>) -> Surroundings {
        let (previous, before) = (self.frame().previous.replace(node), self.frame().surroundings);
        let mut own = before;
        self.frame().surroundings = match node.kind() {
            Kind::List => {
                // A new list gives way to the one that was typed after it.
                let next = node.next_sibling().filter(|_| node.span().is_none());
                own.taken[1] = next.and_then(typed_symbol).unwrap_or(0);
                before.after_list(self.target().list_symbol(node, own.taken))
            }
            Kind::ListItem => {
                let typed = self.typed_here(node).and_then(typed_number);
                own.number = before.number.map(|next| previous.and(typed).unwrap_or(next));
                own.after_item()
            }
            _ => before.after_list(0),
        };
        own
    }

    fn open_copy(
        &mut self,
        node: Node<'d>,
        typed: Node<'d>,
        mut edits: Vec<Edit>,
        surroundings: Surroundings,
        indent: usize,
    ) {
        let whole = extent(typed);
        let inside = parts::inside(typed).unwrap_or(Span::empty_at(whole.end()));
        edits.extend(self.edits_of_parent_in(whole));
        let marker_growth = parts::marker_growth(typed, &edits);
        let line_indent = parts::line_indent(typed, indent);
        self.out.copy_edited(whole.with_end(inside.start()), &mut edits, line_indent);
        let (setting, is_respaced) = (self.frame().setting, self.frame().is_respaced);
        let (surroundings, is_respaced) = match node.kind() {
            Kind::List | Kind::DefinitionList => {
                let symbol = self.target().list_symbol(node, surroundings.taken);
                let ascends = typed.children().nth(1).and_then(typed_number) != typed.start();
                (Surroundings::in_list(node, symbol, ascends), node.is_tight() != typed.is_tight())
            }
            Kind::ListItem | Kind::Description => (surroundings, is_respaced),
            _ => (Surroundings::default(), false),
        };
        self.open.push(Frame {
            tail: Span::new(inside.end(), whole.end()),
            edits,
            outer_prefix: self.out.prefix.len(),
            setting: Setting::within(node).unwrap_or(setting),
            surroundings,
            is_respaced,
            previous: None,
            previous_indent: 0,
        });
        self.extend_prefix(typed, indent.saturating_add_signed(marker_growth.max(0)));
    }

    /// Adds what the lines within `typed` start with. It stands `indent` columns past the prefix.
    fn extend_prefix(&mut self, typed: Node<'d>, indent: usize) {
        let source = self.unedited.source();
        let columns = match typed.part(Part::Marker) {
            _ if is_quote(typed) => return self.out.prefix += "> ",
            Some(marker) => {
                let rest = &source[marker.end()..];
                let text = rest.trim_start_matches([' ', '\t']);
                // Only a tab's width depends on its column, and only on the column modulo 4.
                let start = (self.out.prefix.len() + indent + marker.len()) % 4;
                let gap = width(&(" ".repeat(start) + &rest[..rest.len() - text.len()])) - start;
                let is_content = (1..=4).contains(&gap) && !text.starts_with(['\n', '\r']);
                indent + marker.len() + if is_content { gap } else { 1 }
            }
            None if typed.kind() == Kind::FootnoteDefinition => 4,
            None if typed.notation() == Some(Notation::TabSet) => 0,
            None if typed.kind() == Kind::Container => indent + body_indent(typed),
            None => 0,
        };
        self.out.prefix.extend(std::iter::repeat_n(' ', columns));
    }

    fn leave(&mut self, node: Node<'d>) {
        let Some(Frame { tail, mut edits, outer_prefix, previous, .. }) = self.open.pop() else {
            return;
        };
        self.out.prefix.truncate(outer_prefix);
        let was_empty = node.parent().is_none() && self.unedited.root().first_child().is_none();
        // HTML or a fence that is never closed would take in the blank lines that end the file.
        let ends_anew = node.parent().is_none()
            && !tail.is_empty()
            && previous.is_some_and(|last| self.rewritten.contains(&last.id()));
        if ends_anew || was_empty && previous.is_some() {
            return self.out.write("\n", 0);
        }
        self.out.copy_edited(tail, &mut edits, 0);
    }

    fn write_anew(&mut self, node: Node<'d>, surroundings: Surroundings, indent: usize) {
        let setting = self.frame().setting;
        let text = match node.kind() {
            kind if kind.is_inline() => self.writer.target.inline_alone(node, setting),
            _ => self.writer.block_alone(node, surroundings),
        };
        // The pipes of a cell, and the rest of a title's line, are not written with it.
        let around = self.typed_here(node).and_then(|typed| parts::around_content(typed));
        let [before, after] = around.unwrap_or_default();
        let mut edits = self.edits_of_parent_in(after);
        self.out.copy(before);
        self.out.write(&text, indent);
        self.out.copy_edited(after, &mut edits, 0);
    }

    /// Takes the edits of a container's attributes, which are copied with the title before them.
    fn edits_of_parent_in(&mut self, span: Span) -> Vec<Edit> {
        let has_title = self.frame().previous.is_some_and(|it| it.kind() == Kind::ContainerTitle);
        let is_within = |edit: &mut Edit| has_title && edit.span().end() <= span.end();
        self.frame().edits.extract_if(.., is_within).collect()
    }

    /// Writes the gap before `next`. Returns whether `next` follows the same node as in the source.
    fn separate(&mut self, next: Node<'d>) -> bool {
        let typed = self.typed_here(next);
        let typed_previous = typed.and_then(|typed| typed.previous_sibling());
        let Frame { previous, previous_indent, is_respaced, surroundings, .. } = *self.frame();
        let has_typed_place = typed.is_some() && id(typed_previous) == id(previous);
        let Some(previous) = previous else {
            if self.open.len() == 1 {
                self.out.write(self.typed_margin(next).unwrap_or_default(), 0);
            }
            return has_typed_place;
        };
        let typed_gap = typed_previous.zip(typed).map(|(one, other)| [extent(one), extent(other)]);
        let gap = |[one, other]: [Span; 2]| Span::new(one.end().min(other.start()), other.start());
        let are_rewritten = [previous, next].iter().all(|it| self.rewritten.contains(&it.id()));
        if has_typed_place && !is_respaced && !are_rewritten {
            self.out.copy(typed_gap.map(gap).unwrap_or_default());
        } else if !next.kind().is_inline() {
            let separator = match next.kind() {
                Kind::TableRow => None,
                _ => self.target().separator(previous, next, surroundings.is_tight),
            };
            let source = self.unedited.source();
            let fits = |&[one, other]: &[Span; 2]| {
                let is_line_start = margin_before(source, other.start()).is_some();
                let typed = (!are_on_adjacent_lines(source, one, other)).then_some("");
                is_line_start && typed == separator && !are_rewritten
            };
            match typed_gap.filter(fits) {
                Some(ends) => self.out.copy(gap(ends)),
                None => self.write_gap(separator, previous_indent, next),
            }
        }
        has_typed_place
    }

    /// What was before `block` on its line, which can matter to its later lines.
    fn typed_margin(&self, block: Node<'d>) -> Option<&'d str> {
        let typed = self.typed_here(block).filter(|_| !self.rewritten.contains(&block.id()))?;
        margin_before(self.unedited.source(), extent(typed).start())
    }

    /// Ends the line, writes the `separator` line if there is one, and starts the line of `next`.
    fn write_gap(&mut self, separator: Option<&str>, previous_indent: usize, next: Node<'d>) {
        let lines = separator.map_or("\n".to_owned(), |line| format!("\n{line}\n"));
        self.out.write(&lines, 0);
        match self.typed_margin(next) {
            Some(margin) => self.out.replace_prefix(margin),
            // An item that is indented less or more than the last may be in another list.
            None if next.kind() == Kind::ListItem => {
                self.out.write(&" ".repeat(previous_indent), 0)
            }
            None => {}
        }
    }
}

fn id(node: Option<Node<'_>>) -> Option<NodeId> {
    node.map(|node| node.id())
}

fn is_quote(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::BlockQuote | Kind::Alert)
        || node.notation() == Some(Notation::Callout)
}
