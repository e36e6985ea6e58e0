//! VitePress, and VuePress, which makes the same ids.

use super::{GITHUB, UNKNOWN};
use crate::Dialect;
use crate::Extension::{
    Alerts, Attributes, Autolinks, Containers, Emoji, Footnotes, FrontMatter, Math, Strikethrough,
    Tables,
};
use crate::project::generators::addresses::{Addresses, Sources};
use crate::project::generators::ids::{Ids, Words};
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};

pub(super) const ROW: Generator = Generator {
    name: "VitePress",
    markers: &[
        ".vitepress/config.mts",
        ".vitepress/config.ts",
        ".vitepress/config.mjs",
        ".vitepress/config.js",
        ".vitepress/config/index.ts",
        ".vitepress/config/index.js",
        ".vitepress",
    ],
    dialect: Dialect::CommonMark,
    extensions: &[
        FrontMatter,
        Tables,
        Strikethrough,
        Autolinks,
        Containers,
        Attributes,
        Alerts,
        Emoji,
    ],
    ids: Some(IDS),
    paths: Paths::Served(serve),
    rewrites: Rewrites {
        finds_pictures: true,
        finds_from_root: true,
        renames_markdown: true,
        adds_base: true,
        bundles_raw_pictures: true,
        ..Rewrites::NONE
    },
    added_pages: &[
        "{404.html,hashmap.json,sitemap.xml,vp-icons.css,llms*.txt}",
        "assets/*.{css,js,woff2}",
    ],
    configure,
    ..GITHUB
};

const IDS: Ids = Ids {
    slug: Some(slugs::vitepress),
    words: Words { lacks_emoji: true, has_typed_entities: true, ..Words::PLAIN },
    footnotes: |it| {
        let nth = if it.nth > 1 { format!(":{}", it.nth - 1) } else { String::new() };
        [format!("fnref{}{nth}", it.number), format!("fn{}", it.number)]
    },
    added: &["app", "VPContent", "VPSidebarNav", "doc-*", "check-dark-mode", "check-mac-os"],
    ..Ids::REMARK
};

pub(super) const VUEPRESS: Generator = Generator {
    name: "VuePress",
    markers: &[".vuepress"],
    dialect: ROW.dialect,
    extensions: ROW.extensions,
    ids: Some(IDS),
    ..UNKNOWN
};

fn configure(site: &mut Site, settings: &Settings<'_>) -> Option<()> {
    let script = settings.script();
    site.set_content(script.text("srcDir").unwrap_or(ROW.content));
    site.assets.push(site.content[0].folder.join("public"));
    // The sidebar has keys of this name too, and comes later.
    let base = script.before("themeConfig").text("base");
    site.set_base(base.unwrap_or_default());
    site.exclude(script.values("srcExclude").flat_map(|list| list.strings()));
    site.read_with(Footnotes, settings.mentions(&["footnote"]));
    site.read_with(Math, script.says("math", "true"));
    // The settings may be spread over several files, which are not followed.
    site.has_unknown_addresses = settings.mentions(&["rewrites"])
        || script.has("extends")
        || settings.file.ends_with("index.ts");
    site.rules.ids.as_mut()?.slug.take_if(|_| settings.mentions(&["slugify"]));
    Some(())
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    for source in sources.below(&site.content[0].folder).iter().filter(|it| it.is_markdown()) {
        let address = format!("{}{}.html", source.folder(), source.stem());
        if address.contains('[') {
            addresses.allow_route(&address);
        } else {
            addresses.serve(source, address);
        }
    }
}
