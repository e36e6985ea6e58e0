//! MkDocs, and its successors that read Markdown as it does.

use std::sync::Arc;

use super::GITHUB;
use crate::Extension::{self, *};
use crate::project::generators::addresses::{Addresses, Sources};
use crate::project::generators::ids::{Ids, Repeats, Slug, TabIds};
use crate::project::generators::site::Content;
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};
use crate::{Data, Dialect};

pub(super) const ROW: Generator = Generator {
    name: "MkDocs",
    markers: &["mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "zensical.toml", "zensical.yml"],
    content: "docs",
    dialect: Dialect::CommonMark,
    extensions: &[FrontMatter, Tables, Footnotes, Admonitions, Attributes],
    ids: Some(IDS),
    paths: Paths::Served(serve),
    rewrites: Rewrites { stays_in_content: true, ..Rewrites::FILES },
    added_pages: &[
        "{404.html,sitemap.xml,sitemap.xml.gz,objects.inv,llms*.txt,feed_*}",
        "{search,css,js,webfonts,assets/javascripts,assets/stylesheets}/*.{css,js,json,map,ttf,woff2}",
        "{img/favicon.ico,img/grid.png,assets/images/favicon.png}",
    ],
    has_rigid_lists: true,
    code_holds_bars: true,
    configure,
    ..GITHUB
};

const IDS: Ids = Ids {
    slug: Some(slugs::python_ascii),
    repeats: Repeats::Incremented,
    reads_long_headings: false,
    footnotes: |it| {
        let nth = if it.nth > 1 { it.nth.to_string() } else { String::new() };
        [format!("fnref{nth}:{}", it.label), format!("fn:{}", it.label)]
    },
    added: &[
        "hljs-*",
        "mkdocs*",
        "navbar-collapse",
        "toc-collapse",
        "searchModalLabel",
        "keyboardModalLabel",
        "__codelineno-*",
        "__span-*",
        "__code_*",
        "__nav_*",
        "__consent",
        "__comments",
        "__search",
        "__drawer",
        "__toc",
    ],
    ..Ids::REMARK
};

/// Each of our extensions, and those of Python-Markdown that read its syntax.
const EXTENSIONS: [(Extension, &[&str]); 12] = [
    (Footnotes, &["footnotes", "extra"]),
    (Attributes, &["attr_list", "extra"]),
    (DefinitionLists, &["def_list", "extra"]),
    (Admonitions, &["admonition", "details", "tabbed", "tab", "caption", "html", "definition"]),
    (Strikethrough, &["tilde"]),
    (Subscript, &["tilde"]),
    (Superscript, &["caret"]),
    (Mark, &["mark"]),
    (TaskLists, &["tasklist"]),
    (Autolinks, &["magiclink"]),
    (Math, &["arithmatex"]),
    (Emoji, &["emoji"]),
];
/// The plugins and options that define link labels for every page.
const LABEL_SOURCES: [&str; 3] = ["autorefs", "mkdocstrings", "auto_append"];
/// The plugins that move pages, or find what a link means in a way of their own.
const MOVING_PLUGINS: [&str; 7] =
    ["i18n", "monorepo", "multirepo", "projects", "autolinks", "ezlinks", "roamlinks"];
/// A longer chain of `INHERIT` is most likely a loop.
const MOST_PARENTS: usize = 8;

fn configure(site: &mut Site, own: &Settings<'_>) -> Option<()> {
    let parent = |child: &Settings<'_>| {
        Some(own.other(&child.file.with_file_name(child.data.get("INHERIT").as_text()?)))
    };
    let parents: Vec<_> = std::iter::successors(parent(own), parent).take(MOST_PARENTS).collect();
    let files = || [own].into_iter().chain(&parents);
    let mentions = |words: &[&str]| files().any(|file| file.mentions(words));
    // Zensical has the same keys in a table.
    let layers = files().flat_map(|file| [&file.data, file.data.get("project")]);
    let settings = Data::merged(layers);

    site.set_content(settings.get("docs_dir").as_text().unwrap_or(ROW.content));
    site.set_base(settings.get("site_url").as_text().unwrap_or_default());
    site.exclude(settings.get("exclude_docs").as_text().unwrap_or_default().lines());
    site.assets.extend(settings.get("theme").get("custom_dir").as_text().map(|it| site.path(it)));
    site.rules.supplies_labels = mentions(&LABEL_SOURCES);
    site.rules.rewrites.finds_from_root = mentions(&["relative_to_docs"]);
    let named = |key| {
        Data::merged(
            files()
                .flat_map(|it| [it.data.get(key), it.data.get("project").get(key)])
                .map(by_name)
                .collect::<Vec<_>>()
                .iter(),
        )
    };
    read_plugins(site, &named("plugins"));
    // Without a list, MkDocs has no extensions and Zensical has most. Settings that say nothing at all
    // could not be read.
    let is_listed = *settings.get("markdown_extensions") != Data::Null;
    if is_listed || own.data.get("site_name").as_text().is_some() {
        read_extensions(site, &named("markdown_extensions"), &mentions);
    }
    site.settings =
        Data::merged([&Data::Map([("plugins".into(), named("plugins"))].into()), &settings]);
    Some(())
}

/// Plugins or extensions with their options, by the last part of each name. They come as a map, or as
/// a list of names and maps. In TOML, `pymdownx.a` is a table in a table.
fn by_name(given: &Data) -> Data {
    let (mut named, mut waiting) = (Vec::new(), given.items().to_vec());
    while let Some(item) = waiting.pop() {
        let bare = item.as_text().map(|name| (Arc::from(name), Data::Null));
        for (name, options) in item.entries().iter().cloned().chain(bare) {
            match name.rsplit(['.', '/']).next().unwrap_or_default() {
                "pymdownx" | "blocks" => waiting.push(options),
                last => named.push((last.into(), options)),
            }
        }
    }
    Data::Map(named.into())
}

fn read_extensions(site: &mut Site, named: &Data, mentions: &dyn Fn(&[&str]) -> bool) {
    for (extension, names) in EXTENSIONS {
        site.read_with(extension, names.iter().any(|name| named.has(name)));
    }
    let (toc, mut ids) = (named.get("toc"), IDS);
    if toc.has("slugify") {
        ids.slug = slug_function(toc.get("slugify"), mentions);
    }
    let tabs =
        ["tabbed", "tab"].map(|name| named.get(name)).into_iter().find(|it| it.has("slugify"));
    ids.tabs = tabs.and_then(|options| {
        let starts_with_heading = options.get("combine_header_slug").is_true();
        Some(TabIds { slug: slug_function(options.get("slugify"), mentions)?, starts_with_heading })
    });
    if let Some(separator) = toc.get("separator").as_text() {
        ids.separator = separator.to_owned().into();
    }
    ids.reads_braces = site.extensions.contains(&Attributes);
    (ids.words.has_dashes, ids.words.lacks_emoji) = (named.has("smarty"), named.has("emoji"));
    site.rules.ids = Some(ids);
}

/// A YAML tag names the function, and is not a part of the data: only its `arguments` are.
fn slug_function(arguments: &Data, mentions: &dyn Fn(&[&str]) -> bool) -> Option<Slug> {
    Some(match arguments.get("kwds").get("case").as_text() {
        None if mentions(&["slugify_unicode"]) => slugs::python_unicode,
        None if mentions(&["toc.slugify"]) => slugs::python_ascii,
        _ if !mentions(&["pymdownx.slugs."]) || mentions(&["_encode", "normalize"]) => return None,
        Some("lower-ascii") => slugs::pymdown_lower_ascii,
        None if mentions(&["slugs.gfm"]) => slugs::pymdown_lower_ascii,
        None if mentions(&["slugs.slugify", "_cased"]) => slugs::pymdown,
        _ => slugs::pymdown_lower,
    })
}

fn read_plugins(site: &mut Site, plugins: &Data) {
    site.has_unknown_addresses = MOVING_PLUGINS.iter().any(|name| plugins.has(name));
    if plugins.has("blog") {
        let folder = plugins.get("blog").get("blog_dir").as_text().unwrap_or("blog");
        site.added_pages.push(format!("{folder}/**/index.html").replace("./", ""));
    }
    // A translation is `a.fr.md`, or lies in a folder `fr`.
    let mut languages = plugins.get("i18n").get("languages").items().to_vec();
    languages.sort_by_key(|it| !it.get("default").is_true());
    site.languages =
        languages.iter().filter_map(|it| Some(it.get("locale").as_text()?.to_owned())).collect();
    let folders: Vec<_> = site.languages.iter().map(|it| site.content[0].folder.join(it)).collect();
    for folder in folders.clone() {
        site.content.push(Content {
            folder,
            original: folders.first().cloned(),
            ..Content::default()
        });
    }
    site.added_pages.extend(site.languages.iter().map(|code| format!("{code}/**/index.html")));
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    let uses_folders = !site.settings.get("use_directory_urls").is_false();
    let address = |path: &str| {
        let stem = path.rsplit_once('.').map_or(path, |(stem, _)| stem);
        match stem.strip_suffix("index").or(stem.strip_suffix("README")) {
            Some(folder) if folder.is_empty() || folder.ends_with('/') => folder.to_owned(),
            _ if uses_folders => format!("{stem}/"),
            _ => format!("{stem}.html"),
        }
    };
    let mut sources = sources.below(&site.content[0].folder);
    // An index wins over a README.
    sources.sort_by_key(|source| source.stem() == "README");
    for source in &sources {
        if source.is_markdown() || source.has_extension(&["mdown", "mkdn", "mkd", "ipynb"]) {
            addresses.serve(source, address(&source.path));
        } else {
            addresses.serve(source, source.path.clone());
        }
    }
    let redirects = site.settings.get("plugins").get("redirects").get("redirect_maps");
    redirects.entries().iter().for_each(|(old, _)| addresses.add(&address(old)));
}
