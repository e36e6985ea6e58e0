//! The table. A generator whose settings and addresses take some code has a file of its own.

mod astro;
mod docusaurus;
mod hugo;
mod jekyll;
mod mdbook;
mod mkdocs;
mod vitepress;

use super::ids::Ids;
use super::{Generator, Paths, Rewrites, slugs};
use crate::Dialect;
use crate::Extension::{Attributes, Containers, DefinitionLists};

/// The first whose settings a folder holds builds it.
pub(super) const ALL: [Generator; 11] = [
    mkdocs::ROW,
    hugo::ROW,
    mdbook::ROW,
    docusaurus::ROW,
    vitepress::ROW,
    astro::ROW,
    MYST,
    SPHINX,
    vitepress::VUEPRESS,
    QUARTO,
    jekyll::ROW,
];

/// A file as github.com shows it. The other rows say how they differ from this one.
pub(super) const GITHUB: Generator = Generator {
    name: "GitHub",
    markers: &[],
    content: ".",
    assets: &[],
    dialect: Dialect::GitHub,
    extensions: &[],
    ids: None,
    paths: Paths::OfFiles,
    rewrites: Rewrites::NONE,
    added_pages: &[],
    has_rigid_lists: false,
    code_holds_bars: false,
    supplies_labels: false,
    has_global_targets: false,
    outline_file: None,
    configure: |_, _| Some(()),
};

/// Files without settings around them, which may still be a part of some site.
pub(super) const UNKNOWN: Generator = Generator { paths: Paths::Guessed, ..GITHUB };

/// Its addresses come from a table of contents and a theme, and its authors link to files.
const MYST: Generator = Generator {
    name: "MyST",
    markers: &["myst.yml"],
    extensions: &[Containers, DefinitionLists],
    ids: Some(Ids { slug: Some(slugs::myst), ..Ids::REMARK }),
    has_global_targets: true,
    ..UNKNOWN
};

/// Sphinx with myst-parser, whose links name headings as GitHub's do.
const SPHINX: Generator = Generator {
    markers: &["conf.py"],
    ids: Some(Ids::REMARK),
    configure: |_, settings| settings.mentions(&["myst_"]).then_some(()),
    ..MYST
};

const QUARTO: Generator = Generator {
    name: "Quarto",
    markers: &["_quarto.yml"],
    extensions: &[Attributes, Containers, DefinitionLists],
    ids: Some(Ids { slug: Some(slugs::pandoc), empty: "section", ..Ids::REMARK }),
    ..UNKNOWN
};
