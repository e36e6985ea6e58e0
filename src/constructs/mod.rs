//! What a document is made of. The [table](kinds) has one row for each kind of node, which the scan
//! and every writer read.

mod clashes;
mod element;
mod fault;
mod kinds;
mod looks;
mod notations;

pub use element::Attribute;
pub(crate) use element::Element;
pub(crate) use fault::{Cause, Fault};
pub use kinds::Kind;
pub(crate) use looks::Look;
pub use notations::Notation;

use crate::Extension;
use crate::options::dialects::Rules;

/// One row of the table.
#[derive(Clone, Copy)]
pub(crate) struct Construct {
    stands: Stands,
    pub(crate) holds: Holds,
    /// Its type in mdast, and its element in CommonMark XML.
    pub(crate) json: &'static str,
    pub(crate) xml: &'static str,
    /// What messages call it.
    pub(crate) description: &'static str,
    /// The extension that reads it, and the rule under which `check` reports it.
    pub(crate) extension: Option<(Extension, &'static str)>,
    pub(crate) syntax: Syntax,
    /// For a style or a literal, the pairs of markers that can enclose it, the usual one first.
    pub(crate) markers: &'static [(&'static str, &'static str)],
    /// For a style or a literal, its HTML before and after its content.
    pub(crate) tags: (&'static str, &'static str),
}

/// Where a node may stand.
#[derive(Clone, Copy)]
enum Stands {
    AmongBlocks,
    AmongInlines,
    In(Kind),
    Nowhere,
}

/// What a node's children are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holds {
    Nothing,
    Blocks,
    Inlines,
    /// Only the kinds that stand in no other, such as a list's items.
    Parts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// It has productions of its own.
    Own,
    /// Inlines between two markers, which the emphasis pass pairs.
    Style(Pairing),
    /// Text between two markers of equal width, in which nothing is Markdown.
    Literal,
}

/// How the markers of a style find each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pairing {
    /// By the dialect's rules for emphasis.
    Emphasis,
    /// Two equal runs, which flank as `*` does in CommonMark.
    Flanking,
    /// Two equal runs with no white space between them.
    Word,
    /// An opening marker, and the next closing one, whatever is beside them.
    Slot,
}

impl Kind {
    /// Whether nodes of this kind stand within a line of text.
    pub const fn is_inline(self) -> bool {
        matches!(self.construct().stands, Stands::AmongInlines)
    }

    pub(crate) const fn holds_inlines(self) -> bool {
        matches!(self.construct().holds, Holds::Inlines)
    }

    pub(crate) fn can_hold(self, child: Self) -> bool {
        match child.construct().stands {
            Stands::AmongBlocks => self.construct().holds == Holds::Blocks,
            Stands::AmongInlines => self.holds_inlines(),
            Stands::In(parent) => self == parent,
            Stands::Nowhere => false,
        }
    }

    /// How its markers pair, if it is a style.
    #[inline]
    pub(crate) const fn pairing(self) -> Option<Pairing> {
        match self.construct().syntax {
            Syntax::Style(pairing) => Some(pairing),
            _ => None,
        }
    }

    #[inline]
    pub(crate) const fn is_literal(self) -> bool {
        matches!(self.construct().syntax, Syntax::Literal)
    }

    /// The HTML element of a style that mdast has no type for, if that element has no attributes.
    pub(crate) fn element_beyond_mdast(self) -> Option<&'static str> {
        let row = self.construct();
        let is_in_mdast = matches!(row.json, "emphasis" | "strong" | "delete");
        let name = row.tags.0.strip_prefix('<')?.strip_suffix('>')?;
        (self.pairing().is_some() && !is_in_mdast && !name.contains(' ')).then_some(name)
    }

    /// Whether the dialect has this construct.
    #[inline]
    pub(crate) const fn is_in(self, rules: &Rules) -> bool {
        match self.construct().extension {
            Some((extension, _)) => rules.has(extension),
            None => true,
        }
    }

    /// Whether the scan knows it only by the markers in its row.
    const fn is_marked(self) -> bool {
        !matches!(self.construct().syntax, Syntax::Own | Syntax::Style(Pairing::Emphasis))
    }
}

/// The kinds that the scan knows only by the markers in their rows.
pub(crate) const MARKED: &[Kind] = {
    const FOUND: ([Kind; Kind::ALL.len()], usize) = {
        let (mut kinds, mut count, mut rest) = ([Kind::Document; Kind::ALL.len()], 0, Kind::ALL);
        while let [kind, later @ ..] = rest {
            if kind.is_marked() {
                kinds[count] = *kind;
                count += 1;
            }
            rest = later;
        }
        (kinds, count)
    };
    FOUND.0.split_at(FOUND.1).0
};

/// How a table's column is aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alignment {
    /// `:--`
    Left,
    /// `:-:`
    Center,
    /// `--:`
    Right,
}

impl Alignment {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Center => "center",
            Self::Right => "right",
        }
    }
}
