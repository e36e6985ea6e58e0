//! The library, through its public API.

mod check;
mod editing;
mod elements;
mod extensions;
mod formats;
mod headings;
mod hooks;
mod limits;
mod live;
mod markdown;
mod positions;
mod safety;
mod streaming;

use spanmark::{Dialect, Document, Extension, Kind, Node, Options};

fn everything(dialect: Dialect) -> Options {
    Extension::ALL.iter().copied().fold(Options::new(dialect), Options::extension)
}

fn parse(source: &str, dialect: Dialect) -> Document<'_> {
    spanmark::parse(source, &Options::new(dialect)).unwrap()
}

fn first<'d>(document: &'d Document<'d>, kind: Kind) -> Node<'d> {
    document
        .root()
        .descendants()
        .find(|node| node.kind() == kind)
        .unwrap_or_else(|| panic!("no {kind:?} in {document:?}"))
}
