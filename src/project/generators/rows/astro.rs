//! Astro, and its theme for documentation, Starlight.

use super::GITHUB;
use crate::Dialect;
use crate::Extension::{Directives, FrontMatter, Math};
use crate::project::generators::addresses::{Addresses, Source, Sources, as_folder};
use crate::project::generators::ids::{Ids, Words};
use crate::project::generators::site::Content;
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};

pub(super) const ROW: Generator = Generator {
    name: "Astro",
    markers: &["astro.config.mjs", "astro.config.ts", "astro.config.js", "astro.config.mts"],
    content: "src",
    assets: &["public"],
    dialect: Dialect::Gfm,
    extensions: &[FrontMatter],
    ids: Some(Ids { words: Words::WITH_DASHES, added: &["_top", "footnote-label"], ..Ids::REMARK }),
    paths: Paths::Served(serve),
    rewrites: Rewrites { finds_pictures: true, ..Rewrites::NONE },
    added_pages: &["{404.html,sitemap*.xml,llms*.txt}", "{_astro,pagefind}/*"],
    configure,
    ..GITHUB
};

/// Below the content folder: the files that are pages, and Starlight's.
const PAGES: &str = "pages";
const DOCS: &str = "content/docs";

fn configure(site: &mut Site, settings: &Settings<'_>) -> Option<()> {
    let script = settings.script();
    site.set_content(script.text("srcDir").unwrap_or(ROW.content));
    site.assets.extend(script.text("publicDir").map(|it| site.path(it)));
    site.set_base(script.text("base").unwrap_or_default());
    site.read_with(Directives, settings.mentions(&["starlight", "directive"]));
    site.read_with(Math, settings.mentions(&["remark-math"]));
    site.rules.rewrites.finds_files =
        settings.mentions(&["relative-markdown-links", "relative-links"]);
    site.rules.ids.as_mut()?.words.has_dashes = !script.says("smartypants", "false");
    let is_base_computed = script.has("base") && script.text("base").is_none();
    site.has_unknown_addresses = is_base_computed || settings.mentions(&["redirects"]);

    // Starlight shows a page that has not been translated in the default language.
    let docs = site.content[0].folder.join(DOCS);
    let locales = script.values("locales").find_map(|it| it.group()).unwrap_or_default();
    let default = script.text("defaultLocale").filter(|&it| it != "root").unwrap_or_default();
    for code in settings.names_in(&docs).into_iter().filter(|name| locales.has(name)) {
        let (folder, original) = (docs.join(&code), Some(docs.join(default)));
        site.content.push(Content {
            folder,
            original,
            language: format!("{code}/"),
            ..Content::default()
        });
    }
    Some(())
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    let folder = &site.content[0].folder;
    let is_shown = |source: &&Source| !source.path.split('/').any(|name| name.starts_with('_'));
    for source in sources.below(&folder.join(PAGES)).iter().filter(is_shown) {
        let path = format!("{}{}", source.folder(), source.stem());
        // `feed.xml.js` writes `feed.xml`.
        let address = if source.has_extension(&["js", "ts"]) { path } else { without_index(&path) };
        if address.contains('[') {
            addresses.allow_route(&address);
        } else {
            addresses.serve(source, address);
        }
    }
    let mut serve_docs = |folder, prefix: &str| {
        for source in sources.below(folder).iter().filter(is_shown) {
            if source.is_markdown() || source.has_extension(&["mdoc"]) {
                addresses.serve(source, format!("{prefix}{}", in_collection(source, sources)));
            }
        }
    };
    let docs = folder.join(DOCS);
    serve_docs(&docs, "");
    for content in &site.content {
        content.original.iter().for_each(|original| serve_docs(original, &content.language));
    }
}

fn in_collection(source: &Source, sources: &Sources<'_>) -> String {
    if let Some(slug) = sources.front_matter(source).get("slug").as_text() {
        return without_index(slug);
    }
    let names = source.folder().split('/').chain([source.stem()]);
    without_index(&names.map(|name| slugs::github(name, "-")).collect::<Vec<_>>().join("/"))
}

fn without_index(path: &str) -> String {
    as_folder(format!("/{path}").trim_end_matches("/index"))
}
