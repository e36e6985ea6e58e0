//! Finds the site generator that reads a folder, by its settings file.

use std::path::{Path, PathBuf};

use super::cache::Cache;
use crate::Project;

/// The settings of MkDocs, and of its successors that read Markdown as it does.
const MKDOCS_FILES: [&str; 5] =
    ["mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "zensical.toml", "zensical.yml"];
/// Those of Hugo and Astro, which write each page's address in lower case.
const LOWERING_FILES: [&str; 5] =
    ["hugo.toml", "hugo.yaml", "hugo.json", "astro.config.mjs", "astro.config.ts"];
/// Hugo's older names, which count only beside a `content` folder.
const BESIDE_CONTENT: [&str; 4] = ["config.toml", "config.yaml", "config.json", "config/_default"];
/// Those of Jekyll, mdBook, Docusaurus, VitePress, VuePress, Quarto, MyST and Sphinx.
const OTHER_FILES: [&str; 10] = [
    "_config.yml",
    "book.toml",
    "docusaurus.config.js",
    "docusaurus.config.ts",
    "website/docusaurus.config.js",
    ".vitepress",
    ".vuepress",
    "_quarto.yml",
    "myst.yml",
    "conf.py",
];
/// The plugins and options of MkDocs that define link labels for every page.
const LABEL_SOURCES: [&str; 3] = ["autorefs", "mkdocstrings", "auto_append"];

/// How a generator's reading differs from that of a file by itself.
#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub(crate) is_mkdocs: bool,
    /// `Page.md` is served as `page`.
    pub(crate) lowers_case: bool,
    /// `[text][label]` may use a label that no page defines.
    pub(crate) supplies_labels: bool,
    /// As in MyST, `#name` and `name` may lead to a target on any page.
    pub(crate) has_global_targets: bool,
}

impl Generator {
    fn of(folder: &Path, project: &Project) -> Option<Self> {
        let exists = |path: &PathBuf| project.files.kind(path).is_some();
        let mentions = |path: &Path, words: &[&str]| {
            project.settings_text(path).is_some_and(|text| words.iter().any(|it| text.contains(it)))
        };
        let existing = |names: &[&str]| -> Vec<PathBuf> {
            names.iter().map(|name| folder.join(name)).filter(exists).collect()
        };
        let (mkdocs, others) = (existing(&MKDOCS_FILES), existing(&OTHER_FILES));
        let is_myst = |path: &PathBuf| {
            path.ends_with("myst.yml") || path.ends_with("conf.py") && mentions(path, &["myst_"])
        };
        let lowers_case = !existing(&LOWERING_FILES).is_empty()
            || exists(&folder.join("content")) && !existing(&BESIDE_CONTENT).is_empty();
        (!mkdocs.is_empty() || lowers_case || !others.is_empty()).then(|| Self {
            lowers_case,
            is_mkdocs: !mkdocs.is_empty(),
            supplies_labels: mkdocs.iter().any(|path| mentions(path, &LABEL_SOURCES)),
            has_global_targets: others.iter().any(is_myst),
        })
    }
}

#[derive(Default)]
pub(super) struct Known(Cache<Option<Generator>>);

impl Project {
    /// The generator whose settings `folder` itself holds.
    pub(crate) fn generator_within(&self, folder: &Path) -> Option<Generator> {
        *self.known.generators.0.get(folder, || Generator::of(folder, self))
    }

    /// The nearest one above `file`, up to the root of its repository.
    pub(crate) fn generator_of(&self, file: &Path) -> Option<Generator> {
        let folder = file.parent()?;
        let top = self.repository_of(folder).unwrap_or_default();
        folder
            .ancestors()
            .take_while(|it| it.starts_with(&top))
            .find_map(|it| self.generator_within(it))
    }
}
