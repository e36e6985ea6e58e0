//! What the rules need of a document, gathered in one walk.

use std::cell::OnceCell;

use crate::foreign::{self, Owner, Purpose, Region};
use crate::{Document, Event, Kind, Node, Span};

pub(crate) struct Survey<'d> {
    pub(super) document: &'d Document<'d>,
    pub(super) source: &'d str,
    /// The site's generator does not split a table's cell at a `|` in code.
    pub(crate) code_holds_bars: bool,
    /// It is a book's table of contents, where a chapter may be a draft and each part has a title.
    pub(crate) is_outline: bool,
    /// Every node but the texts, in the order of the source.
    nodes: Vec<Node<'d>>,
    /// The texts that are running text, in the order of the source. Those in `<code>` are not.
    prose: Vec<Prose<'d>>,
    /// Formulas and template tags, which a Markdown reader may never see.
    foreign: OnceCell<Vec<Region>>,
}

/// A text node of running text.
#[derive(Clone, Copy)]
pub(super) struct Prose<'d> {
    pub(super) node: Node<'d>,
    pub(super) span: Span,
    /// The paragraph, heading or cell that it is in.
    pub(super) leaf: Node<'d>,
    pub(super) is_in_link: bool,
}

impl<'d> Survey<'d> {
    pub(crate) fn of(document: &'d Document<'d>) -> Self {
        let (mut nodes, mut prose) = (Vec::new(), Vec::new());
        let (mut leaf, mut links, mut is_in_code) = (document.root(), 0, false);
        for event in document.root().events() {
            let (Event::Enter(node) | Event::Leave(node)) = event;
            let is_link = matches!(node.kind(), Kind::Link | Kind::Image);
            match (event, node.span()) {
                (Event::Leave(_), _) => links -= usize::from(is_link),
                (_, Some(span)) if node.kind() == Kind::Text => {
                    prose.extend((!is_in_code).then_some(Prose {
                        node,
                        span,
                        leaf,
                        is_in_link: links > 0,
                    }));
                }
                (_, span) => {
                    links += usize::from(is_link);
                    nodes.extend(span.map(|_| node));
                    if !node.kind().is_inline() {
                        (leaf, is_in_code) = (node, false);
                    }
                    is_in_code = opens_code(node).unwrap_or(is_in_code);
                }
            }
        }
        let (source, foreign) = (document.source(), OnceCell::new());
        Self { document, source, code_holds_bars: false, is_outline: false, nodes, prose, foreign }
    }

    /// Every node but the texts, with its span.
    pub(super) fn nodes(&self) -> impl Iterator<Item = (Node<'d>, Span)> {
        self.nodes.iter().map(|&node| (node, node.span().unwrap_or_default()))
    }

    /// The nodes of one kind.
    pub(super) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = (Node<'d>, Span)> {
        self.nodes().filter(move |(node, _)| node.kind() == kind)
    }

    /// The running text of each leaf.
    pub(super) fn leaves(&self) -> impl Iterator<Item = &[Prose<'d>]> {
        self.prose.chunk_by(|a, b| a.leaf == b.leaf)
    }

    /// The offset of each of these ASCII characters in the source of `text`, unless it is escaped.
    pub(super) fn typed(
        &self,
        text: &Prose<'d>,
        [a, b]: [u8; 2],
    ) -> impl Iterator<Item = usize> + use<'d> {
        let (bytes, start) = (self.source[text.span].as_bytes(), text.span.start());
        let is_escaped = move |at: usize| {
            bytes[..at].iter().rev().take_while(|&&it| it == b'\\').count() % 2 == 1
        };
        memchr::memchr2_iter(a, b, bytes)
            .filter(move |&at| !is_escaped(at))
            .map(move |at| start + at)
    }

    /// Whether `offset` is inside a formula or a template tag, such as `{% highlight c %}` with its
    /// code. The first call searches the whole source, so a rule asks this last.
    pub(super) fn is_foreign(&self, offset: usize) -> bool {
        let regions = self.foreign.get_or_init(|| {
            let purpose = Purpose::Tidying { is_for_mkdocs: false };
            let mut regions = foreign::regions(self.document, purpose).unwrap_or_default();
            regions.retain(|region| matches!(region.owner, Owner::Math | Owner::Template));
            regions
        });
        foreign::overlapping(regions, Span::new(offset, offset + 1))
            .is_some_and(|region| region.span.start() < offset)
    }

    /// What stands before `offset` on its line.
    pub(super) fn margin(&self, offset: usize) -> &'d str {
        self.source[..offset].rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default()
    }

    /// The end of the line that holds `offset`, before its line ending.
    pub(super) fn line_end(&self, offset: usize) -> usize {
        let rest = &self.source.as_bytes()[offset..];
        offset + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
    }

    /// The lines of `span`, each without its indentation and the `>` of quotes.
    pub(super) fn lines(&self, span: Span) -> impl Iterator<Item = Span> {
        let mut next = Some(span.start());
        std::iter::from_fn(move || {
            let start = next?;
            let rest = &self.source.as_bytes()[start..span.end()];
            let end = start + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            let ending = if self.source[end..].starts_with("\r\n") { 2 } else { 1 };
            next = Some(end + ending).filter(|&below| below <= span.end());
            let text = self.source[start..end].trim_start_matches([' ', '\t', '>']);
            Some(Span::new(end - text.len(), end))
        })
    }

    /// Whether the front matter has a `title`, which generators show as the first heading.
    pub(super) fn has_title_in_front_matter(&self) -> bool {
        #[cfg(feature = "metadata")]
        let has_title = (self.document.front_matter())
            .is_some_and(|it| it.data().get("title").as_text().is_some());
        #[cfg(not(feature = "metadata"))]
        let has_title = false;
        has_title
    }
}

/// `Some(true)` for a tag such as `<code>`, and `Some(false)` for its end tag.
fn opens_code(node: Node<'_>) -> Option<bool> {
    let tag = node.value().filter(|_| node.kind() == Kind::Html)?.strip_prefix('<')?;
    let name = tag.trim_start_matches('/').split([' ', '\n', '>']).next()?;
    matches!(name, "code" | "kbd" | "pre" | "samp" | "tt").then(|| !tag.starts_with('/'))
}
