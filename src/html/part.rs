//! HTML for a part of a document, with a record of what it took from the rest.

use std::collections::BTreeMap;
use std::mem::{swap, take};
use std::ops::Range;

pub(crate) use super::footnotes::{Numbering, Reference};
use super::from_tree::Walk;
#[cfg(feature = "highlight")]
use super::highlight::{CodeWriter, Colouring};
pub(crate) use super::ids::{Claim, HeadingIds, fragments_of};
#[cfg(feature = "sanitize")]
use super::sanitize::HeldBack;
pub(crate) use super::slugs::Slugger;
use super::writer::Writer;
use crate::text::definitions::Definitions;
use crate::tree::INLINE_FOOTNOTE;
use crate::{Document, Event, Hooks, Kind, Node, Notation, Options, Span};

/// What all the parts of a document are written with.
#[derive(Default)]
pub(crate) struct Shared {
    pub(crate) ids: HeadingIds,
    #[cfg(feature = "highlight")]
    highlighter: Option<Box<CodeWriter>>,
}

/// How far the colouring has come of a code block that goes on in the next part.
#[derive(Clone, Default)]
pub(crate) struct Colours(#[cfg(feature = "highlight")] Option<Box<Colouring>>);

/// A footnote of the whole document. As a number, it can be given to [`Numbering`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Footnote {
    /// By its index in the definitions.
    Defined(u32),
    /// By the number in its label.
    Inline(u32),
}

impl From<Footnote> for u32 {
    fn from(footnote: Footnote) -> Self {
        match footnote {
            Footnote::Defined(index) => 2 * index,
            Footnote::Inline(number) => 2 * number + 1,
        }
    }
}

impl From<u32> for Footnote {
    fn from(number: u32) -> Self {
        if number.is_multiple_of(2) { Self::Defined(number / 2) } else { Self::Inline(number / 2) }
    }
}

/// A footnote's item in the section of footnotes.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct Item {
    /// The item links back to each reference up to this one.
    pub(crate) last_reference: Reference,
    pub(crate) html: String,
}

/// What a part needs to know of the document around it.
pub(crate) struct Context<'a> {
    pub(crate) definitions: &'a Definitions,
    /// The number of headings before it.
    pub(crate) headings: usize,
    /// The numbers to give to its references to footnotes.
    pub(crate) references: &'a [Reference],
    /// The footnotes whose items it is to write.
    pub(crate) items: &'a BTreeMap<Footnote, Item>,
    /// Its own stretch of the source. A node that reaches beyond that has its tag in another part.
    pub(crate) own: Span,
}

#[derive(Default)]
pub(crate) struct WrittenPart {
    pub(crate) html: String,
    pub(crate) items: BTreeMap<Footnote, Item>,
    /// The footnote of each reference.
    pub(crate) footnotes: Vec<Footnote>,
    /// Each fragment that might need the id prefix, with a line ending after it.
    pub(crate) fragments: String,
    pub(crate) colours: Colours,
}

type PartWalk<'d, 'h> = Walk<'d, &'h mut (dyn Hooks + 'h)>;

/// `colours` are those that the part before it has left.
pub(crate) fn write_part<'d>(
    document: &'d Document<'d>,
    context: Context<'d>,
    shared: &mut Shared,
    colours: Colours,
    hooks: &mut dyn Hooks,
) -> WrittenPart {
    let mut walk: PartWalk<'d, '_> = Walk::of_page(document, hooks);
    let mut part = WrittenPart { colours, ..WrittenPart::default() };
    let footnotes = walk.place_in_document(document, &context, &mut part);
    swap(&mut walk.ids, &mut shared.ids);
    #[cfg(feature = "highlight")]
    if let Some(highlighter) = &mut walk.highlighter {
        *highlighter = shared.highlighter.take().unwrap_or_default();
        highlighter.resumed = part.colours.0.take().map(|it| *it);
    }

    let own = walk.write_own(document.root(), context.own);
    part.html = walk.take_html(own);
    #[cfg(feature = "highlight")]
    if context.own.end() < document.source().len() {
        part.colours.0 = walk.highlighter.as_mut().and_then(|it| it.last.take().map(Box::new));
    }
    for (footnote, definition) in footnotes {
        let last_reference = context.items[&footnote].last_reference;
        let html = walk.item_html(definition, last_reference);
        part.items.insert(footnote, Item { last_reference, html });
    }

    swap(&mut walk.ids, &mut shared.ids);
    #[cfg(feature = "highlight")]
    swap(&mut walk.highlighter, &mut shared.highlighter);
    part
}

impl<'d> PartWalk<'d, '_> {
    /// Gives the headings and the references their numbers, and notes in `part` what the nodes refer
    /// to. Returns the definitions of the footnotes whose items are asked for.
    fn place_in_document(
        &mut self,
        document: &'d Document<'d>,
        context: &Context<'d>,
        part: &mut WrittenPart,
    ) -> BTreeMap<Footnote, Node<'d>> {
        let mut wanted = BTreeMap::new();
        for node in document.root().descendants() {
            if node.kind() == Kind::Heading {
                self.headings.insert(node.id(), context.headings + self.headings.len());
            } else if node.kind() == Kind::Link && !document.options().id_prefix.is_empty() {
                let fragment = node.destination().and_then(|it| it.strip_prefix('#'));
                part.fragments.extend(fragment.into_iter().flat_map(|it| [it, "\n"]));
            } else if let Some((footnote, label)) = footnote_of(node, context.definitions) {
                // An inline footnote is both a reference and a definition.
                if node.kind() != Kind::FootnoteDefinition {
                    let reference = context.references.get(part.footnotes.len()).copied();
                    self.footnotes.refer(node, label, reference.unwrap_or_default());
                    part.footnotes.push(footnote);
                }
                if node.kind() != Kind::FootnoteReference && context.items.contains_key(&footnote) {
                    wanted.entry(footnote).or_insert(node);
                }
            }
        }
        wanted
    }

    /// Writes all of `root`, and returns the stretch of the output that stands for `own`.
    fn write_own(&mut self, root: Node<'d>, own: Span) -> Range<usize> {
        let (mut start, mut end) = (0, None);
        let mut events = root.events();
        while let Some(event) = events.next() {
            let (Event::Enter(node) | Event::Leave(node)) = event;
            let span = node.span().filter(|_| node != root).unwrap_or(own);
            let (began_earlier, goes_on) = (span.start() < own.start(), span.end() > own.end());
            if event == Event::Leave(node) {
                end = end.or(goes_on.then_some(self.writer.out.len()));
                self.leave(node);
                continue;
            }
            let tag = self.writer.out.len();
            if !self.enter(node) {
                events.skip_node(node);
            }
            if began_earlier {
                start = self.resume(node, tag);
            }
            if goes_on && node.kind() == Kind::CodeBlock {
                end = self.writer.out.rfind("</code>");
            }
        }
        start..end.unwrap_or(self.writer.out.len())
    }

    /// Goes on within a node whose start has just been written at `tag`, but belongs to an earlier
    /// part. Returns where that start ends.
    fn resume(&mut self, node: Node<'d>, tag: usize) -> usize {
        match node.kind() {
            Kind::CodeBlock => {
                let tags = self.writer.out[tag..].split_inclusive('>').take(["pre", "code"].len());
                return tag + tags.map(str::len).sum::<usize>();
            }
            Kind::Paragraph => {}
            Kind::Table => self.resume_table(),
            _ => self.writer.start_line(),
        }
        self.writer.out.len()
    }

    fn item_html(&mut self, definition: Node<'d>, last_reference: Reference) -> String {
        self.writer.open_footnotes();
        let start = self.writer.out.len();
        self.write_footnote(definition, last_reference);
        let end = self.writer.out.len();
        self.writer.close_footnotes();
        self.take_html(start..end)
    }

    /// Empties the output, and returns its `own` stretch. Before that are only start tags and titles,
    /// and after it only end tags. The sanitiser must see these, since it repairs what is unbalanced.
    fn take_html(&mut self, own: Range<usize>) -> String {
        let mut html = take(&mut self.writer.out);
        #[cfg(feature = "sanitize")]
        if let Some(held_back) = self.held_back.as_deref_mut().map(take) {
            let whole = held_back.sanitize_into(&html, &self.writer.options.id_prefix);
            let rest = whole.strip_prefix(&sanitized_start(&html[..own.start])).unwrap_or(&whole);
            return rest.strip_suffix(&html[own.end..]).unwrap_or(rest).to_owned();
        }
        html.truncate(own.end);
        html.drain(..own.start);
        html
    }
}

/// The footnote that a node defines or refers to, and its label as the definition spells it.
fn footnote_of<'d>(node: Node<'d>, definitions: &'d Definitions) -> Option<(Footnote, &'d str)> {
    match node.kind() {
        Kind::FootnoteReference | Kind::FootnoteDefinition => {
            let index = definitions.footnote_labels.get(node.label()?, &mut String::new())?;
            Some((Footnote::Defined(index), definitions.footnote(index)))
        }
        Kind::InlineElement if node.notation() == Some(Notation::Footnote) => {
            let label = node.footnote_label();
            Some((Footnote::Inline(label.strip_prefix(INLINE_FOOTNOTE)?.parse().ok()?), label))
        }
        _ => None,
    }
}

/// The writer's `start_tags` as the sanitiser spells them, without the end tags that it adds.
#[cfg(feature = "sanitize")]
fn sanitized_start(start_tags: &str) -> String {
    if start_tags.is_empty() {
        return String::new();
    }
    let mut html = HeldBack::default().sanitize_into(start_tags, "");
    while let Some((before, tag)) = html.rsplit_once('<')
        && tag.starts_with('/')
        && tag.ends_with('>')
    {
        html.truncate(before.len());
    }
    html
}

/// The section of footnotes around their `items`. Without any, there is none.
pub(crate) fn footnote_section<'i>(
    items: impl Iterator<Item = &'i str>,
    options: &Options,
) -> String {
    let (mut writer, mut items) = (Writer::new(options, 0), items.peekable());
    if items.peek().is_some() {
        writer.open_footnotes();
        #[cfg(feature = "sanitize")]
        if options.sanitize {
            writer.out = sanitized_start(&writer.out);
        }
        writer.out.extend(items);
        writer.close_footnotes();
    }
    writer.out
}
