//! Hugo: its row and its settings.

mod pages;

use super::GITHUB;
use crate::Extension::{DefinitionLists, FrontMatter, HeadingAttributes, Math};
use crate::project::generators::ids::{Ids, Words};
use crate::project::generators::site::Content;
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};
use crate::{Data, Dialect};

pub(super) const ROW: Generator = Generator {
    name: "Hugo",
    markers: &[
        "hugo.toml",
        "hugo.yaml",
        "hugo.yml",
        "hugo.json",
        SETTINGS_FOLDER,
        "config.toml",
        "config.yaml",
        "config.yml",
        "config.json",
    ],
    content: "content",
    assets: &["static"],
    dialect: Dialect::Gfm,
    extensions: &[FrontMatter, HeadingAttributes, DefinitionLists],
    ids: Some(Ids {
        slug: Some(slugs::hugo),
        empty: "heading",
        words: Words { has_descriptions: true, ..Words::WITH_DASHES },
        footnotes: |it| {
            let nth = if it.nth > 1 { (it.nth - 1).to_string() } else { String::new() };
            [format!("fnref{nth}:{}", it.number), format!("fn:{}", it.number)]
        },
        added: &["TableOfContents"],
        ..Ids::REMARK
    }),
    paths: Paths::Served(pages::serve),
    added_pages: &[
        "**/{index.xml,index.json,sitemap.xml,404.html,robots.txt}",
        "**/page/[0-9]*/index.html",
    ],
    configure,
    ..GITHUB
};

/// Each file in it holds the table of its name, or the top level.
const SETTINGS_FOLDER: &str = "config/_default";

fn configure(site: &mut Site, own: &Settings<'_>) -> Option<()> {
    let settings = &all_settings(site, own);
    let text = |key| get(settings, key).as_text();
    site.set_content(text("contentDir").unwrap_or(ROW.content));
    let is_named = own.file.file_stem().is_some_and(|stem| stem == "hugo");
    (is_named || own.exists(&site.content[0].folder)).then_some(())?;
    site.set_base(text("baseURL").unwrap_or_default());
    let folders = get(settings, "staticDir").items().iter().filter_map(Data::as_text);
    let themes = get(settings, "theme").items().iter().filter_map(Data::as_text);
    let themes = themes.map(|name| format!("themes/{name}/static"));
    site.assets.extend(
        folders.map(str::to_owned).chain(themes).map(|it| site.path(&it)).collect::<Vec<_>>(),
    );
    read_languages(site, settings);

    let goldmark = get(settings, "markup.goldmark");
    let ids = site.rules.ids.as_mut()?;
    match get(goldmark, "parser.autoIDType")
        .as_text()
        .or(get(goldmark, "parser.autoHeadingIDType").as_text())
    {
        Some("github-ascii") => ids.slug = Some(slugs::hugo_ascii),
        Some("github") | None => {}
        Some(_) => ids.slug = None,
    }
    let typographer = get(goldmark, "extensions.typographer");
    ids.words.has_dashes = !typographer.is_false() && !get(typographer, "disable").is_true();
    site.read_with(Math, get(goldmark, "extensions.passthrough.enable").is_true());

    // A render hook finds what a link names among the sources. Hugo has one for sites in several
    // languages, and a theme may bring one.
    let has_theme = *get(settings, "theme") != Data::Null || get(settings, "module").has("imports");
    let hooks = ["layouts/_markup", "layouts/_default/_markup"];
    let has_hook = hooks.iter().any(|it| own.exists(&site.path(it)))
        || get(goldmark, "renderHooks") != &Data::Null;
    if has_theme || has_hook || site.languages.len() > 1 {
        site.rules.rewrites =
            Rewrites { finds_from_root: true, finds_from_content: true, ..Rewrites::FILES };
        site.assets.push(site.path("assets"));
    }
    site.rules.rewrites.adds_base =
        has_theme || has_hook || get(settings, "canonifyURLs").is_true();
    site.has_unknown_addresses = *get(settings, "module.mounts") != Data::Null;
    site.settings = settings.clone();
    Some(())
}

fn all_settings(site: &Site, own: &Settings<'_>) -> Data {
    let (folder, mut layers) = (site.path(SETTINGS_FOLDER), vec![own.data.clone()]);
    for name in own.names_in(&folder) {
        let data = own.other(&folder.join(&name)).data;
        // `languages.fr.toml` holds the table `languages.fr`.
        let keys = name.rsplit('.').skip(1).filter(|key| !["hugo", "config"].contains(key));
        layers.push(keys.fold(data, |data, key| Data::Map([(key.into(), data)].into())));
    }
    Data::merged(&layers)
}

/// The value at a path of keys with dots between them. Hugo ignores their letter case.
fn get<'d>(data: &'d Data, path: &str) -> &'d Data {
    path.split('.').fold(data, |data, key| {
        let entry = data.entries().iter().find(|(it, _)| it.eq_ignore_ascii_case(key));
        entry.map_or(&Data::Null, |(_, value)| value)
    })
}

fn read_languages(site: &mut Site, settings: &Data) {
    let default = get(settings, "defaultContentLanguage").as_text().unwrap_or("en").to_lowercase();
    site.languages = vec![default];
    for (code, options) in get(settings, "languages").entries() {
        let code = code.to_lowercase();
        if let Some(folder) = get(options, "contentDir").as_text() {
            let (folder, language) = (site.path(folder), format!("{code}/"));
            site.content.push(Content { folder, language, ..Content::default() });
        }
        if !site.languages.contains(&code) {
            site.languages.push(code);
        }
    }
}
