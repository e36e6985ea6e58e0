//! Docusaurus: its docs with their versions and translations, its blog and its pages.

use super::GITHUB;
use crate::Dialect;
use crate::Extension::{Containers, Directives, HeadingAttributes, HtmlComments, Math};
use crate::project::generators::addresses::{Addresses, Source, Sources, as_folder, joined};
use crate::project::generators::ids::{Ids, Words};
use crate::project::generators::permalinks::date;
use crate::project::generators::settings::Script;
use crate::project::generators::site::Content;
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site};
use crate::{Data, Extension};

pub(super) const ROW: Generator = Generator {
    name: "Docusaurus",
    markers: &[
        "docusaurus.config.js",
        "docusaurus.config.ts",
        "docusaurus.config.mjs",
        "docusaurus.config.cjs",
    ],
    content: "docs",
    assets: &["static"],
    dialect: Dialect::Mdx,
    extensions: &[Containers, Directives, HeadingAttributes, HtmlComments],
    ids: Some(Ids {
        words: Words { has_descriptions: true, ..Words::PLAIN },
        added: &["__docusaurus*", "footnote-label"],
        ..Ids::REMARK
    }),
    paths: Paths::Served(serve),
    rewrites: Rewrites {
        finds_from_root: true,
        finds_from_content: true,
        adds_base: true,
        adds_language: true,
        ..Rewrites::FILES
    },
    added_pages: &["{404.html,sitemap.xml,opensearch.xml,search/index.html,llms*.txt}"],
    configure,
    ..GITHUB
};

const BLOG: &str = "blog";
const PAGES: &str = "src/pages";

fn configure(site: &mut Site, settings: &Settings<'_>) -> Option<()> {
    let script = settings.script();
    site.set_base(script.text("baseUrl").unwrap_or_default());
    site.assets.extend(
        script
            .values("staticDirectories")
            .flat_map(Script::strings)
            .map(|it| site.path(it))
            .collect::<Vec<_>>(),
    );
    site.read_with(Math, settings.mentions(&["remark-math"]));
    if matches!(script.text("format"), Some("detect" | "md")) {
        site.rules.dialect = Dialect::Gfm;
        site.read_with(Extension::FrontMatter, true);
    }
    site.has_unknown_addresses =
        settings.mentions(&["lastVersion", "versions:", "createRedirects", "numberPrefixParser"]);

    // The theme has a `docs` too, which says nothing about files.
    let is_of_files =
        |it: &Script<'_>| ["path", "routeBasePath", "sidebarPath"].iter().any(|key| it.has(key));
    let mut instances: Vec<_> = script.after("content-docs").filter_map(Script::group).collect();
    let of_preset = script.values("docs").filter_map(Script::group).find(is_of_files);
    let is_main_listed = instances.iter().any(|it| !it.has("id"));
    instances.splice(..0, of_preset.or((!is_main_listed).then(Script::default)));
    site.content.clear();
    for options in instances {
        add_docs(site, options, settings);
    }
    let blog = script.values(BLOG).find_map(Script::group).unwrap_or_default();
    let prefix = as_folder(blog.text("routeBasePath").unwrap_or(BLOG));
    site.added_pages
        .push(format!("{prefix}{{index.html,*.xml,*.json,{{tags,page,archive,authors}}/**}}"));
    for (folder, prefix) in [(BLOG, prefix), (PAGES, String::new())] {
        site.content.push(Content { folder: site.path(folder), prefix, ..Content::default() });
    }
    add_translations(site, settings);
    let old = script.values("from").flat_map(Script::strings);
    site.added_pages.extend(old.map(|address| globset::escape(&as_folder(address)) + "index.html"));
    Some(())
}

/// Adds one instance of the docs plugin, with its versions.
fn add_docs(site: &mut Site, options: Script<'_>, settings: &Settings<'_>) {
    let route = as_folder(options.text("routeBasePath").unwrap_or("docs"));
    let id = options.text("id").filter(|&id| id != "default");
    let named = |name: &str| site.path(&id.map_or(name.into(), |id| format!("{id}_{name}")));
    let listed = settings.other(&named("versions.json"));
    let versions = listed.script().strings();
    let current = if versions.is_empty() { route.clone() } else { format!("{route}next/") };
    let mut folders = vec![(site.path(options.text("path").unwrap_or(ROW.content)), current)];
    for (index, version) in versions.iter().enumerate() {
        let prefix = if index == 0 { route.clone() } else { format!("{route}{version}/") };
        folders.push((named("versioned_docs").join(format!("version-{version}")), prefix));
    }
    // A sidebar may give a category a page of its own.
    let sidebars =
        ["sidebars.js", "sidebars.ts", "sidebars.json"].map(|it| settings.other(&site.path(it)));
    let slugs =
        || sidebars.iter().flat_map(|it| it.script().values("slug").filter_map(Script::string));
    for (folder, prefix) in folders {
        site.added_pages.push(format!("{prefix}{{category,tags}}/**"));
        site.added_pages
            .extend(slugs().map(|slug| format!("{prefix}{}index.html", as_folder(slug))));
        site.content.push(Content { folder, prefix, ..Content::default() });
    }
}

/// Each translation of the main docs shows the original of a page that it lacks.
fn add_translations(site: &mut Site, settings: &Settings<'_>) {
    let main = site.content[0].clone();
    for code in settings.names_in(&site.path("i18n")) {
        let folder = site.path(&format!("i18n/{code}/docusaurus-plugin-content-docs/current"));
        let (language, original) = (format!("{code}/"), Some(main.folder.clone()));
        site.content.push(Content { folder, language, original, prefix: main.prefix.clone() });
    }
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    for content in &site.content {
        let below =
            [&content.folder].into_iter().chain(&content.original).flat_map(|it| sources.below(it));
        for source in below {
            let route = match () {
                () if source.stem() == "_category_" => of_category(&source, sources),
                () if source.path.split('/').any(|name| name.starts_with('_')) => None,
                () if content.folder.ends_with(PAGES) => {
                    of_page(&source, &sources.front_matter(&source))
                }
                () if !source.is_markdown() => None,
                () if content.folder.ends_with(BLOG) => {
                    of_post(&source, &sources.front_matter(&source))
                }
                () => of_doc(&source, &sources.front_matter(&source)),
            };
            let Some(route) = route else { continue };
            // The router takes an address with a slash at its end, with `.html`, and with neither.
            let address = format!("{}{}{route}", content.language, content.prefix);
            let (folder, file) =
                (as_folder(&address), format!("{}.html", address.trim_end_matches('/')));
            [address, folder, file].into_iter().for_each(|it| addresses.serve(&source, it));
        }
    }
}

fn of_doc(source: &Source, front_matter: &Data) -> Option<String> {
    let keeps_numbers = front_matter.get("parse_number_prefixes").is_false();
    let bare = |name| if keeps_numbers { name } else { without_number(name) };
    let folder = source.folder().split('/').map(bare).collect::<Vec<_>>().join("/");
    let parent = source.folder().rsplit('/').nth(1).unwrap_or_default();
    let is_index =
        ["index", "readme", parent].iter().any(|it| it.eq_ignore_ascii_case(source.stem()));
    let name = front_matter.get("id").as_text().unwrap_or(bare(source.stem()));
    joined(&folder, front_matter.get("slug").as_text().unwrap_or(if is_index { "" } else { name }))
}

/// `intro` for `01-intro`. A name that looks like a date or a version stays.
fn without_number(name: &str) -> &str {
    let (is_digit, is_gap) = (|c: char| c.is_ascii_digit(), ['-', '_', '.']);
    let after = name.trim_start_matches(is_digit);
    let is_version = after.strip_prefix(is_gap).is_some_and(|rest| rest.starts_with(is_digit));
    let rest = after
        .trim_start()
        .strip_prefix(is_gap)
        .map(|it| it.trim_start_matches(is_gap).trim_start());
    rest.filter(|rest| after != name && !is_version && !rest.is_empty()).unwrap_or(name)
}

fn of_category(source: &Source, sources: &Sources<'_>) -> Option<String> {
    let category = Settings::read(&source.file, sources.project);
    joined("", category.data.get("link").get("slug").as_text()?)
}

fn of_post(source: &Source, front_matter: &Data) -> Option<String> {
    let path = bare_path(source);
    let dated = date(&path).map(|([year, month, day], rest)| {
        format!("{year}/{month:02}/{day:02}/{}", rest.trim_start_matches(['-', '/']))
    });
    joined("", front_matter.get("slug").as_text().or(dated.as_deref()).unwrap_or(&path))
}

fn of_page(source: &Source, front_matter: &Data) -> Option<String> {
    let is_page = source.is_markdown() || source.has_extension(&["js", "jsx", "ts", "tsx"]);
    joined("", front_matter.get("slug").as_text().unwrap_or(&bare_path(source))).filter(|_| is_page)
}

/// The path without its extension, or the folder's for an index.
fn bare_path(source: &Source) -> String {
    [source.folder(), if source.stem() == "index" { "" } else { source.stem() }].concat()
}
