//! Edits to the shape of a tree. Each is checked first, so one that fails changes nothing.

use std::fmt;

use super::record::{
    CodeRecord, LinkForm, LinkRecord, NO_PARENT, NOWHERE, ROOT, Record, Stored, Value,
};
use super::{Document, Kind, Node, NodeId};
use crate::block::{Indices, Item, List};
use crate::constructs::{Holds, Notation};

/// Where [`Document::insert`] puts a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// As the sibling before this node.
    Before(NodeId),
    /// As the sibling after this node.
    After(NodeId),
    /// As the first child of this node.
    FirstIn(NodeId),
    /// As the last child of this node.
    LastIn(NodeId),
}

/// Why an edit could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The id is not one of this document's.
    UnknownNode,
    /// The node is the root or is not in a tree, so it has no place to take or to stand beside.
    NoParent,
    /// A node of kind `child` cannot stand at that place in one of kind `parent`.
    #[non_exhaustive]
    Misplaced {
        /// The kind that would hold it.
        parent: Kind,
        /// The kind that would be held.
        child: Kind,
    },
    /// The node would be inside itself.
    Cycle,
    /// A list, a table or a row would be left with nothing in it.
    Empty(Kind),
    /// The edit does not apply to this kind.
    WrongKind(Kind),
    /// The value is not one that the node can have. The text says what it needs.
    InvalidValue(&'static str),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownNode => f.write_str("the node is not one of this document's"),
            Self::NoParent => f.write_str("the node has no parent"),
            Self::Misplaced { parent, child } => {
                write!(f, "a {child:?} cannot stand there in a {parent:?}")
            }
            Self::Cycle => f.write_str("a node cannot be put inside itself"),
            Self::Empty(kind) => write!(f, "a {kind:?} cannot be empty"),
            Self::WrongKind(kind) => write!(f, "the edit does not apply to a {kind:?}"),
            Self::InvalidValue(need) => f.write_str(need),
        }
    }
}

impl std::error::Error for EditError {}

impl Document<'_> {
    /// Makes an empty node, to be filled and then [inserted](Self::insert). It has no span. A
    /// heading has level 1, a list is a tight one with bullets, and an element is named `note`. A
    /// container is `::: note`, and a leaf or an inline is a directive; for another notation, see
    /// [`create_element`](Self::create_element).
    ///
    /// ```
    /// use spanmark::{Kind, Options, Place};
    ///
    /// let mut document = spanmark::parse("Hello", &Options::default())?;
    /// let (heading, text) = (document.create(Kind::Heading)?, document.create_text("Title")?);
    /// document.insert(text, Place::LastIn(heading))?;
    /// document.insert(heading, Place::FirstIn(document.root().id()))?;
    /// assert_eq!(document.to_html(), "<h1>Title</h1>\n<p>Hello</p>\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For [`Kind::Document`].
    pub fn create(&mut self, kind: Kind) -> Result<NodeId, EditError> {
        let empty = Stored::default();
        let value = match kind {
            Kind::Paragraph => Value::Paragraph,
            Kind::Heading => Value::Heading { level: 1, content: NOWHERE },
            Kind::ThematicBreak => Value::ThematicBreak,
            Kind::BlockQuote => Value::BlockQuote,
            Kind::List => Value::List(List::starting_at(None)),
            Kind::ListItem => Value::ListItem(Item::default()),
            Kind::CodeBlock => Value::CodeBlock(self.new_code()),
            Kind::HtmlBlock => Value::HtmlBlock(empty),
            Kind::Definition => Value::Definition(self.new_link(LinkForm::Definition)),
            Kind::FootnoteDefinition => Value::FootnoteDefinition(empty),
            Kind::FrontMatter => Value::FrontMatter { value: empty, toml: false },
            Kind::Table => Value::Table(Indices::new(0..0)),
            Kind::TableRow => Value::TableRow,
            Kind::TableCell => Value::TableCell,
            Kind::Text => Value::Text { value: empty, plain: true },
            Kind::Code => Value::Code(empty),
            Kind::Html => Value::Html(empty),
            Kind::HardBreak => Value::HardBreak,
            Kind::Link => Value::Link(self.new_link(LinkForm::Inline)),
            Kind::Image => Value::Image(self.new_link(LinkForm::Inline)),
            Kind::FootnoteReference => Value::FootnoteReference(empty),
            Kind::MathBlock => Value::MathBlock(self.new_code()),
            Kind::Alert => Value::Alert,
            Kind::Container => Value::Container,
            Kind::ContainerTitle => Value::ContainerTitle,
            Kind::DefinitionList => Value::DefinitionList(List::starting_at(None)),
            Kind::Term => Value::Term,
            Kind::Description => Value::Description,
            Kind::LeafElement => Value::LeafElement,
            Kind::InlineElement => Value::InlineElement,
            Kind::Esm | Kind::ExpressionBlock | Kind::Expression => {
                Value::Script { kind, value: empty }
            }
            _ if kind.is_literal() => Value::Literal { kind, inset: 0, value: empty },
            _ if kind.pairing().is_some() => Value::Styled(kind),
            _ => return Err(EditError::WrongKind(kind)),
        };
        self.tables.may_have_footnotes |= kind == Kind::FootnoteDefinition;
        self.tables.records.push(Record::detached(value, NOWHERE));
        let id = NodeId(self.tables.records.len() as u32 - 1);
        if value.usual_notation().is_some() {
            self.set_name(id, "note")?;
        }
        Ok(id)
    }

    /// Makes a text node, to be [inserted](Self::insert).
    ///
    /// # Errors
    ///
    /// If the document's strings would pass 4 GiB.
    pub fn create_text(&mut self, text: &str) -> Result<NodeId, EditError> {
        let id = self.create(Kind::Text)?;
        self.set_value(id, text).map(|()| id)
    }

    /// Puts a node and all that it holds at `place`. A node that has a place already is moved.
    ///
    /// # Errors
    ///
    /// If the tree would not be valid: see [`EditError`].
    pub fn insert(&mut self, id: NodeId, place: Place) -> Result<(), EditError> {
        let node = self.existing(id)?;
        let (parent, next) = match place {
            Place::FirstIn(parent) => {
                (self.existing(parent)?, self.existing(parent)?.first_child())
            }
            Place::LastIn(parent) => (self.existing(parent)?, None),
            Place::Before(sibling) => (self.parent_of(sibling)?, Some(self.existing(sibling)?)),
            Place::After(sibling) => {
                (self.parent_of(sibling)?, self.existing(sibling)?.next_sibling())
            }
        };
        let next = if next == Some(node) { node.next_sibling() } else { next };
        check_place(node, parent, next, None)?;
        let (parent, next) = (parent.id(), next.map(|next| next.id()));
        self.move_node(id, parent, next);
        Ok(())
    }

    /// Puts `new` where `old` is, and takes `old` out. `new` may come from within `old`.
    ///
    /// # Errors
    ///
    /// If the tree would not be valid: see [`EditError`].
    pub fn replace(&mut self, old: NodeId, new: NodeId) -> Result<(), EditError> {
        let (parent, leaving) = (self.parent_of(old)?, self.existing(old)?);
        if old != new {
            check_place(self.existing(new)?, parent, Some(leaving), Some(leaving))?;
            let parent = parent.id();
            self.move_node(new, parent, Some(old));
            self.detach(old.0);
            self.fit_columns(parent);
        }
        Ok(())
    }

    /// Takes a node and all that it holds out of the tree. It can be inserted again.
    ///
    /// # Errors
    ///
    /// For the root, and for the only child of a list, a table or a row: remove that instead.
    pub fn remove(&mut self, id: NodeId) -> Result<(), EditError> {
        let parent = self.parent_of(id)?.id();
        check_leaving(self.existing(id)?)?;
        self.detach(id.0);
        self.fit_columns(parent);
        Ok(())
    }

    pub(super) fn existing(&self, id: NodeId) -> Result<Node<'_>, EditError> {
        self.node(id).ok_or(EditError::UnknownNode)
    }

    fn parent_of(&self, id: NodeId) -> Result<Node<'_>, EditError> {
        self.existing(id)?.parent().ok_or(EditError::NoParent)
    }

    fn new_code(&mut self) -> u32 {
        self.tables.codes.push(CodeRecord::default());
        self.tables.codes.len() as u32 - 1
    }

    fn new_link(&mut self, form: LinkForm) -> u32 {
        self.tables.links.push(LinkRecord { form, ..LinkRecord::default() });
        self.tables.links.len() as u32 - 1
    }

    fn move_node(&mut self, NodeId(index): NodeId, parent: NodeId, next: Option<NodeId>) {
        let old_parent = self.record_mut(index).parent;
        if old_parent != NO_PARENT {
            self.detach(index);
            self.fit_columns(NodeId(old_parent));
        }
        let (first, next) =
            (self.record_mut(parent.0).first_child, next.map_or(ROOT, |next| next.0));
        // The node whose `previous` will be this one: the next, or for a last child, the first.
        let follower = [next, first, index].into_iter().find(|&node| node != ROOT).unwrap_or(index);
        let previous = if first == ROOT { index } else { self.record_mut(follower).previous };
        let record = self.record_mut(index);
        (record.parent, record.next, record.previous) = (parent.0, next, previous);
        self.record_mut(follower).previous = index;
        if next == first {
            self.record_mut(parent.0).first_child = index;
        } else {
            self.record_mut(previous).next = index;
        }
        self.tables.rearranged = true;
        self.tables.touched.insert(parent.0);
        self.fit_element(parent.0, index, first == ROOT);
        self.fit_columns(parent);
    }

    fn detach(&mut self, index: u32) {
        let Record { parent, next, previous, .. } = *self.record_mut(index);
        let first = self.record_mut(parent).first_child;
        self.record_mut(if next == ROOT { first } else { next }).previous = previous;
        if first == index {
            self.record_mut(parent).first_child = next;
        } else {
            self.record_mut(previous).next = next;
        }
        let record = self.record_mut(index);
        (record.parent, record.next, record.previous) = (NO_PARENT, ROOT, ROOT);
        self.tables.rearranged = true;
        self.tables.touched.insert(parent);
        self.fit_element(parent, index, false);
    }

    /// What opens an element no longer fits it once a title comes or goes, or a first child comes.
    /// The ids of tabs follow their order.
    fn fit_element(&mut self, parent: u32, child: u32, was_empty: bool) {
        let is_title = matches!(self.record_mut(child).value, Value::ContainerTitle);
        if let Some(element) = self.tables.elements.get_mut(&parent) {
            element.is_edited |= element.notation.is_some() && (is_title || was_empty);
            if element.is(Notation::TabSet) {
                self.tables.number_tabs(parent);
            }
        }
    }

    /// After a change to the children of a table or its header, gives it a column for each cell.
    fn fit_columns(&mut self, changed: NodeId) {
        let node = Node::new(self, changed.0);
        let table = if node.kind() == Kind::TableRow { node.parent() } else { Some(node) };
        let Some(table) = table.filter(|table| table.kind() == Kind::Table) else { return };
        let columns = table.first_child().map_or(0, |header| header.children().count());
        if columns != table.alignments().len() {
            let (id, mut alignments) = (table.id(), table.alignments().to_vec());
            alignments.resize(columns, None);
            let start = self.tables.alignments.len();
            self.tables.alignments.extend(alignments);
            self.record_mut(id.0).value = Value::Table(Indices::new(start..start + columns));
        }
    }

    pub(super) fn record_mut(&mut self, index: u32) -> &mut Record {
        &mut self.tables.records[index as usize]
    }
}

/// Whether `node` may stand in `parent` before `next`, once `leaving` has gone.
fn check_place(
    node: Node<'_>,
    parent: Node<'_>,
    next: Option<Node<'_>>,
    leaving: Option<Node<'_>>,
) -> Result<(), EditError> {
    let misplaced = |parent, child| Err(EditError::Misplaced { parent, child });
    let around = || std::iter::once(parent).chain(parent.ancestors());
    let has_children = node.first_child().is_some();
    if node == parent || has_children && around().any(|ancestor| ancestor == node) {
        return Err(EditError::Cycle);
    }
    if !parent.kind().can_hold(node.kind()) || !fits_notation(node, parent) {
        return misplaced(parent.kind(), node.kind());
    }
    let must_be_first =
        |node: Node<'_>| matches!(node.kind(), Kind::FrontMatter | Kind::ContainerTitle);
    let first = parent.children().find(|&child| child != node);
    if next != leaving && next.is_some_and(must_be_first) || must_be_first(node) && next != first {
        return misplaced(parent.kind(), node.kind());
    }
    let mut holds_link = false;
    for inner in node.subtree() {
        holds_link |= inner.kind() == Kind::Link;
        check_complete(inner)?;
    }
    if holds_link
        && around().take_while(|it| it.kind().is_inline()).any(|it| it.kind() == Kind::Link)
    {
        return misplaced(Kind::Link, Kind::Link);
    }
    let leaves_with = |from: Node<'_>| {
        leaving.is_some_and(|old| from == old || from.ancestors().any(|it| it == old))
    };
    match node.parent() {
        Some(from) if from != parent && !leaves_with(from) => check_leaving(node),
        _ => Ok(()),
    }
}

/// Tabs stand only in a set of tabs, JSX has no title, and `import` stands only in the root.
fn fits_notation(node: Node<'_>, parent: Node<'_>) -> bool {
    let is = |node: Node<'_>, notation| node.notation() == Some(notation);
    is(node, Notation::Tab) == is(parent, Notation::TabSet)
        && !(node.kind() == Kind::ContainerTitle && is(parent, Notation::Jsx))
        && (node.kind() != Kind::Esm || parent.kind() == Kind::Document)
}

fn must_hold_something(kind: Kind) -> bool {
    kind.construct().holds == Holds::Parts
}

fn check_complete(node: Node<'_>) -> Result<(), EditError> {
    if must_hold_something(node.kind()) && node.first_child().is_none() {
        return Err(EditError::Empty(node.kind()));
    }
    match node.label() {
        Some("") => Err(EditError::InvalidValue("a definition or a footnote needs a label first")),
        _ => Ok(()),
    }
}

fn check_leaving(node: Node<'_>) -> Result<(), EditError> {
    let is_only_child = node.next_sibling().is_none() && node.previous_sibling().is_none();
    match node.parent().filter(|parent| is_only_child && parent.parent().is_some()) {
        Some(parent) if must_hold_something(parent.kind()) => Err(EditError::Empty(parent.kind())),
        _ => Ok(()),
    }
}
