//! Finds the text that is not ours to rewrite: what MathJax, a template engine or a site generator
//! may read, and what the author has marked to be ignored.
//!
//! The [search](search) applies one [table](syntax) to the source, in every dialect and whichever
//! extensions are on. Each match is then [widened](extent) to what must stay as typed with it.

mod columns;
mod elements;
mod extent;
mod ignore;
mod layout;
mod memo;
mod mkdocs;
mod nodes;
mod pandoc_tables;
mod production;
mod programs;
mod search;
mod syntax;

pub(crate) use columns::{body_indent, column_at, column_of, margin_before, width, without_margin};
pub(crate) use mkdocs::has_mkdocs_syntax;
pub(crate) use production::{starts_with_metadata, template_name};
pub(crate) use syntax::has_template_tag;

use crate::{Document, Span};
use layout::Layout;

/// A part of the source that stays as typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    pub(crate) span: Span,
    pub(crate) owner: Owner,
    /// The region is whole lines, which also keep their columns and the lines next to them.
    pub(crate) is_pinned: bool,
}

/// Who reads a region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Owner {
    Math,
    /// A template engine reads the file before any Markdown reader, and so sees into code too.
    Template,
    /// A site generator or a browser.
    Site,
    /// MkDocs, whose reader also has its own rule for the indentation of lists.
    MkDocs,
    /// An ignore comment marks it.
    Author,
}

/// What the regions are wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Code, HTML and destinations are copied as typed, so what lies within one needs no region.
    Tidying {
        /// The file is known to be for MkDocs, even if it has none of that syntax.
        is_for_mkdocs: bool,
    },
    /// Anything may be respelled.
    Migrating,
}

/// The regions of a document that has not been edited, in order and not overlapping. `None` if a
/// comment asks to ignore the whole file.
pub(crate) fn regions(document: &Document<'_>, purpose: Purpose) -> Option<Vec<Region>> {
    let layout = Layout::of(document);
    let mut found = ignore::ignored(&layout)?;
    found.extend(search::matches(&layout));
    found.extend(nodes::read_by_extensions(&layout, purpose));
    found.extend(elements::indented_within(&layout));
    found.extend(mkdocs::marked_as_markdown(&layout));
    if !document.options().rules.mdx {
        found.extend(programs::with_indented_lines(&layout));
    }
    if let Purpose::Tidying { is_for_mkdocs } = purpose
        && (is_for_mkdocs || has_mkdocs_syntax(&found))
    {
        found.extend(mkdocs::immovable(&layout));
    }
    Some(extent::widen_and_merge(found, &layout, purpose))
}

/// The first of `regions` that shares a byte with `span`.
pub(crate) fn overlapping(regions: &[Region], span: Span) -> Option<Region> {
    let next = regions.partition_point(|region| region.span.end() <= span.start());
    regions.get(next).copied().filter(|region| region.span.start() < span.end())
}
