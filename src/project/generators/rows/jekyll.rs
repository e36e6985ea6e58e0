//! Jekyll, with the plugins that GitHub Pages turns on: a page needs no front matter, a README stands
//! for its folder, and a link may name a source.

use super::GITHUB;
use crate::Extension::{DefinitionLists, FrontMatter};
use crate::project::generators::addresses::{Addresses, Source, Sources, as_folder, joined};
use crate::project::generators::ids::{Ids, Repeats, Words};
use crate::project::generators::permalinks::{date, filled, of_date};
use crate::project::generators::{Generator, Paths, Rewrites, Settings, Site, slugs};
use crate::{Data, Dialect};

pub(super) const ROW: Generator = Generator {
    name: "Jekyll",
    markers: &["_config.yml", "_config.yaml", "_config.toml"],
    dialect: Dialect::Gfm,
    extensions: &[FrontMatter, DefinitionLists],
    ids: Some(Ids {
        slug: Some(slugs::kramdown),
        repeats: Repeats::Counted,
        reads_classes: false,
        reads_long_headings: false,
        words: Words::WITH_DASHES,
        footnotes: |it| {
            let nth = if it.nth > 1 { format!(":{}", it.nth - 1) } else { String::new() };
            [format!("fnref:{}{nth}", it.label), format!("fn:{}", it.label)]
        },
        added: &["markdown-toc*"],
        ..Ids::REMARK
    }),
    paths: Paths::Served(serve),
    rewrites: Rewrites { finds_from_root: true, ..Rewrites::FILES },
    added_pages: &[
        "{feed.xml,feed/*.xml,sitemap.xml,robots.txt}",
        "assets/*.{css,js}",
        "**/page[0-9]*/index.html",
    ],
    code_holds_bars: true,
    configure,
    ..GITHUB
};

/// The permalinks of posts that have names.
const STYLES: [(&str, &str); 3] = [
    ("date", "/:categories/:year/:month/:day/:title:output_ext"),
    ("pretty", "/:categories/:year/:month/:day/:title/"),
    ("none", "/:categories/:title:output_ext"),
];

fn configure(site: &mut Site, settings: &Settings<'_>) -> Option<()> {
    // Hexo and Jupyter Book have a file of the same name.
    if settings.data.has("source_dir") || settings.exists(&site.path("_toc.yml")) {
        site.rules.paths = Paths::Guessed;
        site.rules.ids.as_mut()?.slug = None;
    }
    site.set_content(settings.data.get("source").as_text().unwrap_or(ROW.content));
    site.set_base(settings.data.get("baseurl").as_text().unwrap_or_default());
    let given = settings.data.get("exclude").items().iter().filter_map(Data::as_text);
    let given: Vec<_> = given.map(|it| format!("/{}", it.trim_start_matches(['/', '.']))).collect();
    site.exclude(given.iter().map(String::as_str).chain(["/_site", "/vendor/bundle"]));
    site.has_unknown_addresses = settings.exists(&site.path("_plugins"))
        || settings.mentions(&["jekyll-archives", "paginate-v2", "polyglot", "multiple-languages"]);
    Some(())
}

fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    let mut all = sources.below(&site.content[0].folder);
    // An index wins over a README.
    all.sort_by_key(|source| source.stem() == "README");
    for source in &all {
        let Some(page) = Page::of(source, &site.settings) else { continue };
        if !source.is_markdown() && !source.has_extension(&["html", "htm", "mkd"]) {
            let pattern = page.permalink(&Data::Null).replace(":output_ext", "");
            let copy = filled(&pattern, |name| page.value(name, &Data::Null))
                .filter(|_| page.collection.is_some());
            let extension = &source.path[source.folder().len() + source.stem().len()..];
            addresses.serve(
                source,
                copy.map_or(source.path.clone(), |it| {
                    it.trim_end_matches('/').to_owned() + extension
                }),
            );
            continue;
        }
        let front_matter = sources.front_matter(source);
        match filled(&page.permalink(&front_matter), |name| page.value(name, &front_matter)) {
            Some(address) => addresses.serve(source, with_extension(address)),
            None => addresses.is_partial = true,
        }
        if source.stem() == "README" && page.collection.is_none() && *front_matter == Data::Null {
            addresses.serve(source, source.folder().to_owned());
        }
        let old = front_matter.get("redirect_from").items().iter().filter_map(Data::as_text);
        for address in old.filter_map(|it| joined("", it)) {
            addresses.serve(source, with_extension(address));
        }
    }
}

/// A permalink such as `/a/b` is written as `a/b.html`.
fn with_extension(address: String) -> String {
    let name = address.rsplit('/').next().unwrap_or_default();
    if name.is_empty() || name.contains('.') { address } else { address + ".html" }
}

struct Page<'s> {
    source: &'s Source,
    settings: &'s Data,
    /// `posts`, or another whose folder starts with `_`.
    collection: Option<&'s str>,
    /// The folders above the collection's, and those below it.
    above: &'s str,
    below: &'s str,
}

impl<'s> Page<'s> {
    /// `None` if the file is not published.
    fn of(source: &'s Source, settings: &'s Data) -> Option<Self> {
        let folder = source.folder();
        let start = folder
            .match_indices('_')
            .map(|(at, _)| at)
            .find(|&at| at == 0 || folder[..at].ends_with('/'));
        let Some(start) = start else {
            let page = Self { source, settings, collection: None, above: "", below: folder };
            return Some(page).filter(|_| !source.stem().starts_with('_'));
        };
        let (name, below) = folder[start + 1..].split_once('/')?;
        if settings
            .get("include")
            .items()
            .iter()
            .any(|it| it.as_text() == Some(&folder[start..=start + name.len()]))
        {
            return Some(Self { source, settings, collection: None, above: "", below: folder });
        }
        let is_written =
            name == "posts" || settings.get("collections").get(name).get("output").is_true();
        is_written.then_some(Self {
            source,
            settings,
            collection: Some(name),
            above: &folder[..start],
            below,
        })
    }

    fn permalink(&self, front_matter: &Data) -> String {
        let of_collection = self.collection.map(|name| self.settings.get("collections").get(name));
        let given = [Some(front_matter), self.defaults(), of_collection].into_iter().flatten();
        let style = self.settings.get("permalink").as_text().unwrap_or("date");
        let named = |given: &str| {
            STYLES.iter().find(|it| it.0 == given).map_or(given, |it| it.1).to_owned()
        };
        if let Some(given) = given.filter_map(|it| it.get("permalink").as_text()).next() {
            return named(given);
        }
        let is_pretty = named(style).ends_with('/');
        let end = if is_pretty { "/" } else { ":output_ext" };
        match self.collection {
            Some("posts") => named(style),
            Some(_) => format!("/:collection/:path{end}"),
            None if self.source.stem() == "index" => "/:path/".into(),
            None => format!("/:path/:basename{end}"),
        }
    }

    /// The last of the front matter's defaults that gives this page a permalink.
    fn defaults(&self) -> Option<&'s Data> {
        let applies = |it: &&Data| {
            let (path, kind) =
                (it.get("scope").get("path").as_text(), it.get("scope").get("type").as_text());
            it.get("values").has("permalink")
                && self.source.path.starts_with(path.unwrap_or_default())
                && kind.is_none_or(|kind| kind == self.collection.unwrap_or("pages"))
        };
        self.settings.get("defaults").items().iter().rfind(applies).map(|it| it.get("values"))
    }

    fn value(&self, name: &str, front_matter: &Data) -> Option<String> {
        let stem = self.source.stem();
        let dated = date(stem).map(|(day, rest)| (day, rest.trim_start_matches('-')));
        let title = front_matter.get("slug").as_text().or(dated.map(|it| it.1)).unwrap_or(stem);
        let slug = |text: &str, kept: &str| {
            let is_gap = |c: char| !(c.is_alphanumeric() || slugs::is_mark(c) || kept.contains(c));
            slugs::collapsed(text.trim_matches(is_gap), "-", is_gap)
        };
        Some(match name {
            "path" if self.collection.is_some() => format!("{}{stem}", self.below),
            "path" => self.below.to_owned(),
            "collection" => self.collection.unwrap_or_default().to_owned(),
            "basename" => stem.to_owned(),
            "name" => slug(stem, "").to_lowercase(),
            "slug" => slug(title, "").to_lowercase(),
            "title" => slug(title, "._~!$&'()+,;=@"),
            "output_ext" => ".html".to_owned(),
            "categories" => as_folder(&self.categories(front_matter).join("/").to_lowercase()),
            _ => {
                let given = front_matter.get("date").as_text().and_then(date).map(|it| it.0);
                of_date(name, given.or(dated.map(|it| it.0)))?
            }
        })
    }

    fn categories<'d>(&'d self, front_matter: &'d Data) -> Vec<&'d str> {
        let mut all = vec![self.above];
        all.extend(front_matter.get("category").items().iter().filter_map(Data::as_text));
        match front_matter.get("categories") {
            Data::List(items) => all.extend(items.iter().filter_map(Data::as_text)),
            words => all.extend(words.as_text().unwrap_or_default().split_whitespace()),
        }
        all
    }
}
