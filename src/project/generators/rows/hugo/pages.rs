//! Where Hugo serves its pages, the files of their bundles, and the lists that it makes up.

use std::collections::HashMap;

use super::get;
use crate::Data;
use crate::project::generators::addresses::{
    Addresses, Source, Sources, as_folder, folder_of, joined,
};
use crate::project::generators::permalinks::{date, filled, of_date};
use crate::project::generators::{Site, slugs};

const PAGE_EXTENSIONS: [&str; 8] = ["md", "markdown", "html", "htm", "adoc", "org", "rst", "pdc"];

pub(super) fn serve(site: &Site, sources: &Sources<'_>, addresses: &mut Addresses) {
    let hugo = Hugo { site, settings: &site.settings };
    for content in &site.content {
        let mut files = sources.below(&content.folder);
        files.retain(|it| site.content_of(&it.file).is_some_and(|own| std::ptr::eq(own, content)));
        let language = content.language.strip_suffix('/').unwrap_or(&site.languages[0]);
        let pages: Vec<_> = files.iter().map(|source| hugo.page(source, language)).collect();
        hugo.serve_folder(&pages, sources, addresses);
    }
    addresses.add("");
    for code in &site.languages {
        addresses.add(&format!("{code}/"));
        hugo.taxonomies().iter().for_each(|name| addresses.add(&hugo.list(code, name)));
    }
}

struct Hugo<'s> {
    site: &'s Site,
    settings: &'s Data,
}

/// A file of a content folder.
struct Page<'s> {
    source: &'s Source,
    /// Without its extension and its language.
    name: &'s str,
    language: &'s str,
}

impl Page<'_> {
    fn is_text(&self) -> bool {
        self.source.has_extension(&PAGE_EXTENSIONS)
    }

    /// Whether it is the page of its folder, which is then a bundle.
    fn is_index(&self) -> bool {
        self.is_text() && matches!(self.name, "index" | "_index")
    }

    /// The folders that hold it, each with its slash, the outermost first.
    fn folders(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.source.path.match_indices('/').map(|(at, _)| &self.source.path[..=at])
    }
}

impl<'s> Hugo<'s> {
    fn page<'p>(&self, source: &'p Source, language: &'p str) -> Page<'p> {
        let is_language =
            |code: &str| self.site.languages.iter().any(|it| it.eq_ignore_ascii_case(code));
        let translated = source.stem().rsplit_once('.').filter(|(_, code)| is_language(code));
        let (name, language) = translated.unwrap_or((source.stem(), language));
        Page { source, name, language }
    }

    fn serve_folder(&self, files: &[Page<'_>], sources: &Sources<'_>, addresses: &mut Addresses) {
        // In a leaf bundle, every other file is a resource of its `index`.
        let mut bundles = HashMap::<&str, (bool, Vec<String>)>::new();
        for page in files.iter().filter(|it| it.is_index()) {
            bundles.entry(page.source.folder()).or_default().0 |= page.name == "index";
        }
        for page in files.iter().filter(|it| it.is_text()) {
            let leaf = page.folders().find(|it| bundles.get(it).is_some_and(|bundle| bundle.0));
            if leaf.is_some_and(|leaf| leaf != page.source.folder() || !page.is_index()) {
                continue;
            }
            let address = self.serve_page(page, &sources.front_matter(page.source), addresses);
            if let Some(bundle) = bundles.get_mut(page.source.folder()).filter(|_| page.is_index())
            {
                bundle.1.extend(address);
            }
        }
        for file in files.iter().filter(|it| !it.is_text()) {
            let path = &file.source.path;
            let bundle =
                file.folders().rev().find_map(|it| Some((&path[it.len()..], &bundles.get(it)?.1)));
            for address in bundle.iter().flat_map(|(rest, pages)| {
                pages.iter().map(move |it| [folder_of(it), rest].concat())
            }) {
                addresses.serve(file.source, address);
            }
            if bundle.is_none() {
                addresses.serve(file.source, self.root(file.language) + path);
            }
        }
    }

    /// Adds the page, its aliases, and the lists that it is in. Returns its own address.
    fn serve_page(
        &self,
        page: &Page<'_>,
        front_matter: &Data,
        addresses: &mut Addresses,
    ) -> Option<String> {
        let section = page.folders().next().unwrap_or_default();
        if section != page.source.folder() || !page.is_index() {
            addresses.add(&self.list(page.language, section));
        }
        for name in self.taxonomies() {
            for term in get(front_matter, name).items().iter().filter_map(Data::as_text) {
                addresses.add(&self.list(page.language, &format!("{name}/{term}")));
            }
        }
        let address = self.address(page, front_matter);
        addresses.is_partial |= address.is_none();
        let (address, root) = (address?, self.root(page.language));
        addresses.serve(page.source, address.clone());
        for alias in get(front_matter, "aliases").items().iter().filter_map(Data::as_text) {
            let alias = joined(
                address.strip_prefix(&root).unwrap_or(&address).trim_end_matches('/'),
                alias,
            );
            addresses.serve(page.source, root.clone() + &as_given(&alias.unwrap_or_default()));
        }
        Some(address)
    }

    /// `None` if its permalink has a name that we do not know.
    fn address(&self, page: &Page<'_>, front_matter: &Data) -> Option<String> {
        let (text, root) = (
            |key| get(front_matter, key).as_text().filter(|it| !it.is_empty()),
            self.root(page.language),
        );
        let own = if page.is_index() {
            page.source.folder().trim_end_matches('/').to_owned()
        } else {
            [page.source.folder(), page.name].concat()
        };
        let (folder, name) = own.split_at(folder_of(&own).len());
        let (section, is_list) = (own.split('/').next().unwrap_or_default(), page.name == "_index");
        let slug = text("slug").filter(|_| !is_list);
        let value = |key: &str| {
            let title = text("title").unwrap_or_default();
            Some(self.cleaned(match key {
                "section" => section,
                "sections" if is_list => &own,
                "sections" => folder,
                "title" => title,
                "slug" => slug.unwrap_or(title),
                "filename" | "contentbasename" => name,
                "slugorfilename" | "slugorcontentbasename" => slug.unwrap_or(name),
                _ => return of_date(key, text("date").and_then(date).map(|it| it.0)),
            }))
        };
        if let Some(url) = text("url") {
            let root = if url.starts_with('/') { "" } else { &root };
            return Some(format!("{root}{}", as_given(&filled(url, value)?)));
        }
        let permalinks = get(self.settings, "permalinks");
        let of_kind = get(get(permalinks, if is_list { "section" } else { "page" }), section);
        let path =
            match of_kind.as_text().or(get(permalinks, section).as_text().filter(|_| !is_list)) {
                Some(pattern) => filled(pattern, value)?,
                None => self.cleaned(&[folder, slug.unwrap_or(name)].concat()),
            };
        Some(match get(self.settings, "uglyURLs").is_true() && !is_list {
            true => format!("{root}{}.html", path.trim_end_matches('/')),
            false if path.ends_with(".html") => root + &path,
            false => root + &as_folder(&path),
        })
    }

    fn taxonomies(&self) -> Vec<&'s str> {
        match get(self.settings, "taxonomies") {
            Data::Null => vec!["tags", "categories"],
            given => given.entries().iter().filter_map(|(_, plural)| plural.as_text()).collect(),
        }
    }

    fn list(&self, language: &str, path: &str) -> String {
        self.root(language) + &as_folder(&self.cleaned(path))
    }

    fn root(&self, language: &str) -> String {
        let is_at_top = language.eq_ignore_ascii_case(&self.site.languages[0])
            && !get(self.settings, "defaultContentLanguageInSubdir").is_true();
        if is_at_top { String::new() } else { format!("{}/", language.to_lowercase()) }
    }

    /// A path as Hugo writes it: with hyphens for spaces, and without most punctuation.
    fn cleaned(&self, path: &str) -> String {
        let is_kept =
            |c: char| slugs::is_letter_or_digit(c) || slugs::is_mark(c) || "./_#+~-@".contains(c);
        let lacks_accents = get(self.settings, "removePathAccents").is_true();
        let path = if lacks_accents { slugs::without_marks(path) } else { path.to_owned() };
        match get(self.settings, "disablePathToLower").is_true() {
            true => {
                slugs::collapsed(&path.replace(|c: char| !is_kept(c) && c != ' ', ""), "-", |c| {
                    c == ' '
                })
            }
            false => path.to_lowercase().replace(' ', "-").replace(|c| !is_kept(c), ""),
        }
    }
}

/// An address that an author gave is a file's if it has an extension.
fn as_given(address: &str) -> String {
    let name = &address[folder_of(address).len()..];
    if name.contains('.') { address.to_owned() } else { as_folder(address) }
}
