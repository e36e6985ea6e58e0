//! mdBook, whose pages are the chapters that `SUMMARY.md` lists.

use std::collections::HashSet;

use super::GITHUB;
use crate::Dialect;
use crate::Extension::{
    Alerts, DefinitionLists, Footnotes, HeadingAttributes, Strikethrough, Tables, TaskLists,
};
use crate::project::generators::addresses::{Addresses, Sources};
use crate::project::generators::ids::{Ids, Words};
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};
use crate::project::resolver::local_url::LocalUrl;

const OUTLINE: &str = "SUMMARY.md";

pub(super) const ROW: Generator = Generator {
    name: "mdBook",
    markers: &["book.toml"],
    content: "src",
    dialect: Dialect::CommonMark,
    extensions: &[
        Tables,
        Strikethrough,
        TaskLists,
        Footnotes,
        HeadingAttributes,
        DefinitionLists,
        Alerts,
    ],
    ids: Some(Ids {
        slug: Some(slugs::mdbook),
        words: Words { has_footnote_numbers: true, ..Words::WITH_DASHES },
        footnotes: |it| [format!("fr-{}-{}", it.label, it.nth), format!("footnote-{}", it.label)],
        added: &["mdbook-*", "print-button", "fa-*"],
        ..Ids::REMARK
    }),
    paths: Paths::Served(serve),
    rewrites: Rewrites { renames_markdown: true, ..Rewrites::NONE },
    added_pages: &["{index,print,toc,404}.html", "{.nojekyll,favicon*,fonts/*}", "*.{css,js}"],
    outline_file: Some(OUTLINE),
    configure,
    ..GITHUB
};

fn configure(site: &mut Site, settings: &Settings<'_>) -> Option<()> {
    let html = settings.data.get("output").get("html");
    site.set_content(settings.data.get("book").get("src").as_text().unwrap_or(ROW.content));
    site.set_base(html.get("site-url").as_text().unwrap_or_default());
    site.rules.ids.as_mut()?.words.has_dashes = !html.get("smart-punctuation").is_false();
    // A preprocessor may add definitions to every chapter.
    site.rules.supplies_labels = settings.data.has("preprocessor");
    Some(())
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    let folder = &site.content[0].folder;
    let chapters = sources.project.with_document(&folder.join(OUTLINE), |outline| {
        let destinations = outline.destinations();
        let urls = destinations.iter().filter_map(LocalUrl::of);
        urls.map(|url| url.file_from(folder)).collect::<HashSet<_>>()
    });
    for source in sources.below(folder) {
        if !source.is_markdown() {
            addresses.serve(&source, source.path.clone());
        } else if chapters.as_ref().map_or(true, |all| all.contains(&source.file)) {
            let is_index = source.stem().eq_ignore_ascii_case("README");
            let name = if is_index { "index" } else { source.stem() };
            addresses.serve(&source, format!("{}{name}.html", source.folder()));
        }
    }
    let redirects = site.settings.get("output").get("html").get("redirect");
    for url in redirects.entries().iter().filter_map(|(old, _)| LocalUrl::parse(old)) {
        addresses.add(url.path.trim_start_matches('/'));
    }
}
