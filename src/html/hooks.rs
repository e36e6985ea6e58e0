//! Lets a program replace the HTML of chosen nodes once their children have been written.

use std::ops::Range;

use super::from_tree::{CustomHtml, Walk};
use crate::{Document, Kind, Node, NodeId, Notation};

/// Replaces the HTML of chosen nodes: see [`Document::to_html_with_hooks`].
///
/// A hook's HTML is not checked unless the page is sanitised, so pass the author's text through
/// [`escape_html`](crate::escape_html). A node's destination may be any URL, a script's too.
pub trait Hooks {
    /// Shows the tree whose nodes come next. A live document has a tree for each piece of its text.
    fn begin(&mut self, _document: &Document<'_>) {}

    /// Whether to call [`html`](Self::html) for this node. It is not asked about the root, nor
    /// about what an image holds. An inline footnote stands for its item in the list of footnotes.
    fn wants(&self, node: Node<'_>) -> bool;

    /// The node's HTML, or `None` to keep `default`. `inner` is the HTML of its children, whose own
    /// hooks have run. A block's HTML gets a final line ending if it lacks one.
    ///
    /// On a sanitised page, a comment stands in for each piece of raw HTML in these two strings.
    fn html(&mut self, node: Node<'_>, inner: &str, default: &str) -> Option<String>;

    /// Whether a hook has failed, so that a live document must take back the change in hand.
    fn has_failed(&self) -> bool {
        false
    }
}

impl Document<'_> {
    /// The document as HTML, with the nodes that `hooks` want written by them.
    ///
    /// ```
    /// use spanmark::{Hooks, Kind, Node, Options};
    ///
    /// struct Italic;
    ///
    /// impl Hooks for Italic {
    ///     fn wants(&self, node: Node<'_>) -> bool {
    ///         node.kind() == Kind::Emphasis
    ///     }
    ///
    ///     fn html(&mut self, _: Node<'_>, inner: &str, _: &str) -> Option<String> {
    ///         Some(format!("<i>{inner}</i>"))
    ///     }
    /// }
    ///
    /// let document = spanmark::parse("*`a`* b", &Options::default())?;
    /// assert_eq!(document.to_html_with_hooks(&mut Italic), "<p><i><code>a</code></i> b</p>\n");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn to_html_with_hooks(&self, hooks: &mut dyn Hooks) -> String {
        hooks.begin(self);
        self.page(hooks)
    }
}

/// What a walk asks before a node's children and after them. The walk is compiled for each, so that
/// one without hooks pays nothing.
pub(super) trait Overrides<'d> {
    fn before_children(&mut self, _: Node<'d>) -> Option<CustomHtml> {
        None
    }

    fn after_children(&mut self) -> Option<&mut dyn Hooks> {
        None
    }
}

impl<'d, F: FnMut(Node<'d>) -> Option<CustomHtml>> Overrides<'d> for F {
    #[inline]
    fn before_children(&mut self, node: Node<'d>) -> Option<CustomHtml> {
        self(node)
    }
}

impl Overrides<'_> for &mut (dyn Hooks + '_) {
    #[inline]
    fn after_children(&mut self) -> Option<&mut dyn Hooks> {
        Some(*self)
    }
}

/// A node that the hooks want, and whose children are being written.
pub(super) struct OpenHooked {
    pub(super) node: NodeId,
    /// Where its HTML starts in the page, and where that of its children does.
    start: usize,
    inner_start: usize,
}

impl<'d, Hook: Overrides<'d>> Walk<'d, Hook> {
    #[inline]
    pub(super) fn is_hooked(&mut self, node: Node<'d>) -> bool {
        let Some(hooks) = self.hook.after_children() else { return false };
        // The walk meets an inline footnote twice, and only in the section does it have children.
        let is_footnote_mark = node.notation() == Some(Notation::Footnote)
            && self.footnote.is_none_or(|open| open.definition != node);
        node.parent().is_some() && !is_footnote_mark && hooks.wants(node)
    }

    pub(super) fn open_hooked(&mut self, node: Node<'d>) -> bool {
        let start = self.writer.out.len();
        let has_children = self.open(node);
        let end = self.writer.out.len();
        if has_children {
            self.hooked.push(OpenHooked { node: node.id(), start, inner_start: end });
        } else {
            self.call_hook(node, start..end, end..end);
        }
        has_children
    }

    pub(super) fn close_hooked(&mut self, node: Node<'d>, open: OpenHooked) {
        let children_end = self.writer.out.len();
        self.close(node);
        let page = &self.writer.out;
        let mut outer = open.start..page.len();
        if node.kind() == Kind::TableRow {
            // The tags of the table's head and body are written with a row, but are not the row's.
            outer.start += page[outer.start..].find("<tr").unwrap_or_default();
            outer.end = page.strip_suffix("</thead>\n").unwrap_or(page).len();
        }
        // Padding cells and a footnote's links back follow the children, within the node's tags.
        let end_tag = if node.notation() == Some(Notation::Footnote) { "</p>" } else { "</" };
        let end_tag = page[children_end..outer.end].rfind(end_tag).unwrap_or_default();
        self.call_hook(node, outer, open.inner_start..children_end + end_tag);
    }

    fn call_hook(&mut self, node: Node<'d>, mut outer: Range<usize>, inner: Range<usize>) {
        let (page, is_block) = (&mut self.writer.out, !node.kind().is_inline());
        // A line ending before a block ends the line of whatever precedes it.
        outer.start += usize::from(is_block && page[outer.clone()].starts_with('\n'));
        let Some(hooks) = self.hook.after_children() else { return };
        let default = &page[outer.clone()];
        let Some(mut html) = hooks.html(node, &page[inner], default) else { return };
        // A paragraph of a tight list has no tags, and so no line of its own.
        let has_own_line = is_block && (default.is_empty() || default.ends_with('\n'));
        if has_own_line && !html.is_empty() && !html.ends_with('\n') {
            html.push('\n');
        }
        page.replace_range(outer, &html);
    }
}
