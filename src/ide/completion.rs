//! What can be typed at the cursor. Unfinished syntax is in no tree, so the line's text decides.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use super::Page;
use super::anchors::Anchor;
use super::matching::narrow;
use crate::links::destination::escaped;
use crate::links::labels::is_definition;
use crate::project::files::is_markdown;
use crate::project::files::listing::Case;
use crate::project::resolver::Link;
use crate::project::resolver::local_url::LocalUrl;
use crate::text::lookups::short_codes;
use crate::{Extension, Kind, Node, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    File,
    Folder,
    Anchor,
    Label,
    Emoji,
}

#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) sort: Sort,
    /// What the list shows.
    pub(crate) name: String,
    /// What is typed for it.
    pub(crate) text: String,
    pub(crate) detail: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Completions {
    /// What an item replaces. It ends at the cursor.
    pub(crate) span: Span,
    /// The likeliest first.
    pub(crate) items: Vec<Item>,
    /// More typing may bring other items.
    pub(crate) is_cut: bool,
}

/// What is being typed, as far as the cursor.
#[derive(Debug, PartialEq, Eq)]
enum Unfinished<'a> {
    Url(&'a str),
    WikiLink {
        target: &'a str,
        is_picture: bool,
    },
    Label(&'a str),
    Footnote(&'a str),
    /// With its colon.
    Emoji(&'a str),
}

pub(crate) fn complete(page: &Page<'_>, offset: usize) -> Option<Completions> {
    let is_literal = |node: Node<'_>| {
        matches!(node.kind(), Kind::CodeBlock | Kind::MathBlock | Kind::FrontMatter)
            || matches!(node.kind(), Kind::Code | Kind::Math)
                && node.span().is_some_and(|it| it.contains(offset))
    };
    if is_literal(page.document.node_at(offset.checked_sub(1)?)?) {
        return None;
    }
    let line = page.source()[..offset].rsplit(['\n', '\r']).next()?;
    let (typed, mut items) = match unfinished(line, page)? {
        Unfinished::Url(url) => match url.split_once('#') {
            Some((path, typed)) => (typed, anchors(page, path, false)?),
            None => {
                let (folder, typed) = url.split_at(url.rfind('/').map_or(0, |at| at + 1));
                (typed, entries(page, LocalUrl::parse(url).and(Some(folder))?, typed)?)
            }
        },
        Unfinished::WikiLink { target, is_picture } => match target.split_once('#') {
            Some((name, typed)) => (typed, anchors(page, name, true)?),
            None => (target, wiki_names(page, is_picture)),
        },
        Unfinished::Label(typed) => (typed, labels(page, Kind::Definition)),
        Unfinished::Footnote(typed) => (typed, labels(page, Kind::FootnoteDefinition)),
        // A colon alone is more often punctuation.
        Unfinished::Emoji(":") => {
            return Some(Completions {
                span: Span::empty_at(offset),
                items: Vec::new(),
                is_cut: true,
            });
        }
        Unfinished::Emoji(typed) => (typed, emoji()),
    };
    let is_cut = narrow(&mut items, &typed.replace("%20", " "), |item| &item.name);
    Some(Completions { span: Span::new(offset - typed.len(), offset), items, is_cut })
}

fn unfinished<'a>(line: &'a str, page: &Page<'_>) -> Option<Unfinished<'a>> {
    let rules = &page.document.options().rules;
    if let Some(url) = unfinished_url(line) {
        return Some(Unfinished::Url(url));
    }
    let name = line.rsplit(|c: char| !c.is_ascii_alphanumeric() && !"_+-".contains(c)).next()?;
    if let Some(before) = line[..line.len() - name.len()].strip_suffix(':')
        && rules.has(Extension::Emoji)
        && !before.ends_with(|c: char| c.is_alphanumeric() || ":]*`".contains(c))
    {
        return Some(Unfinished::Emoji(&line[before.len()..]));
    }
    let (before, inside) = line.rsplit_once('[').filter(|(_, inside)| !inside.contains(']'))?;
    match (before.strip_suffix('['), inside.strip_prefix('^')) {
        _ if before.ends_with('\\') => None,
        (Some(before), _) if rules.has(Extension::WikiLinks) => (!inside.contains('|'))
            .then(|| Unfinished::WikiLink { target: inside, is_picture: before.ends_with('!') }),
        (_, Some(label)) => Some(Unfinished::Footnote(label)),
        _ => Some(Unfinished::Label(inside)),
    }
}

/// That of a link, a picture, a definition or an attribute of raw HTML.
fn unfinished_url(line: &str) -> Option<&str> {
    let in_markdown = |rest: &str| match rest.trim_start().strip_prefix('<') {
        Some(url) => (!url.contains('>')).then_some(url.len()),
        None => Some(rest.trim_start())
            .filter(|url| {
                !url.contains(' ') && url.matches(')').count() == url.matches('(').count()
            })
            .map(str::len),
    };
    let of_link = || in_markdown(line.rsplit_once("](")?.1);
    let of_definition = || {
        let (label, rest) =
            line.trim_start_matches([' ', '>']).strip_prefix('[')?.split_once(']')?;
        in_markdown(rest.strip_prefix(':').filter(|_| !label.starts_with('^'))?)
    };
    let of_attribute = || {
        let (before, url) = line.rsplit_once(['"', '\''])?;
        [" href=", " src="].iter().any(|key| before.ends_with(key)).then_some(url.len())
    };
    of_link().or_else(of_definition).or_else(of_attribute).map(|it| &line[line.len() - it..])
}

/// What the folder holds that `url` names. Hidden files are offered after a dot.
fn entries(page: &Page<'_>, url: &str, typed: &str) -> Option<Vec<Item>> {
    let (project, local) = (page.project(), LocalUrl::parse(url)?);
    let roots = match local.is_from_root() {
        true => project.possible_roots(true, page.origin()),
        false => vec![page.folder().to_owned()],
    };
    let mut items = BTreeMap::new();
    for folder in roots.iter().map(|root| local.file_from(root)) {
        for name in project.listing(&folder).entries.keys().filter_map(|name| name.to_str()) {
            let is_shown = typed.starts_with('.') || !name.starts_with('.');
            let entry = project.entry(&folder, name.as_ref(), Case::Exact).filter(|_| is_shown);
            let (sort, name, text) = match entry {
                Some((_, true)) => (Sort::Folder, format!("{name}/"), Some(escaped(name) + "/")),
                Some((file, false)) => {
                    (Sort::File, name.into(), working_name(page, url, name, &file))
                }
                None => continue,
            };
            items.extend(text.map(|text| (name.clone(), Item { sort, name, text, detail: None })));
        }
    }
    Some(items.into_values().collect())
}

/// What must follow the URL of its `folder` for a link to reach `file`: a site may serve a page only
/// without its extension.
fn working_name(page: &Page<'_>, folder: &str, name: &str, file: &Path) -> Option<String> {
    let name = escaped(name);
    let stem = name.rsplit_once('.').map(|(stem, _)| stem).filter(|_| is_markdown(file));
    let addresses =
        stem.into_iter().flat_map(|stem| ["", "/", ".html"].map(|end| [stem, end].concat()));
    let leads_there = |name: &String| {
        let url = [folder, name].concat();
        Link::typed(&url, false).and_then(|it| page.project().file_of(it, page.origin())).as_deref()
            == Some(file)
    };
    let working = [name.clone()].into_iter().chain(addresses).find(leads_there);
    // Several folders may be the root, so there only a link that works is offered.
    working.or((!folder.starts_with('/')).then_some(name))
}

/// The anchors of the page that `path` leads to. A wiki link names a heading by its text.
fn anchors(page: &Page<'_>, path: &str, is_wiki_link: bool) -> Option<Vec<Item>> {
    let file = page.project().file_of(Link::typed(path, is_wiki_link)?, page.origin());
    let target =
        page.workspace.page(&file.filter(|it| is_markdown(it) || *it == page.file)?).ok()?;
    let item = |anchor: Anchor| {
        let (name, text, detail) = match target.heading_text(&anchor) {
            Some(text) if is_wiki_link => (text.clone(), text, None),
            heading => (anchor.name.id.clone(), escaped(&anchor.name.id), heading),
        };
        Item { sort: Sort::Anchor, name, text, detail }
    };
    Some(target.anchors_for(page).into_iter().map(item).collect())
}

/// A file's name, or its path where several have that name. A page's has no extension.
fn wiki_names(page: &Page<'_>, is_picture: bool) -> Vec<Item> {
    let root = page.workspace.root_of(&page.file);
    let mut files = page.project().files_below(&root);
    files.retain(|file| is_picture || is_markdown(file));
    let mut counts = HashMap::new();
    files.iter().for_each(|file| *counts.entry(file.file_name()).or_insert(0) += 1);
    let item = |file: &Path| {
        let slashed =
            |path: &Path| Some(path.strip_prefix(&root).ok()?.to_str()?.replace('\\', "/"));
        let path = slashed(&if is_markdown(file) { file.with_extension("") } else { file.into() })?;
        let name = if counts[&file.file_name()] == 1 { path.rsplit('/').next()? } else { &path };
        Some(Item { sort: Sort::File, name: name.into(), text: name.into(), detail: slashed(file) })
    };
    files.iter().filter_map(|file| item(file)).collect()
}

fn labels(page: &Page<'_>, kind: Kind) -> Vec<Item> {
    let item = |definition: Node<'_>| {
        let name = definition.label()?.replace('\n', " ");
        let text = || Some(definition.first_child()?.text().chars().take(80).collect());
        let detail = definition.destination().map(str::to_owned).or_else(text);
        Some(Item { sort: Sort::Label, text: name.clone(), name, detail })
    };
    let definitions = page.document.root().descendants().filter(is_definition);
    definitions.filter(|node| node.kind() == kind).filter_map(item).collect()
}

fn emoji() -> Vec<Item> {
    let item = |(name, emoji): (&str, &str)| {
        let name = format!(":{name}:");
        Item { sort: Sort::Emoji, text: name.clone(), name, detail: Some(emoji.into()) }
    };
    short_codes().map(item).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::ide::testing::Fixture;

    /// Each case has what is replaced, and then the items' texts.
    #[rstest]
    #[case::files("[a](‸)", &["", "a.md", "b/", "c.md", "spanmark.toml"])]
    #[case::in_a_folder("![a](./b/‸", &["", "c.md", "my%20d.md", "é.png"])]
    #[case::narrowed("[a](<b/my ‸", &["my ", "my%20d.md"])]
    #[case::from_the_root("[a]: /b/c‸", &["c", "c.md"])]
    #[case::raw_html("<img src=\"b/é‸", &["é", "é.png"])]
    #[case::own_anchors("# A b\n[a](#‸)", &["", "a-b"])]
    #[case::anchors("[a](b/c.md#se‸", &["se", "set-up", "usage"])]
    #[case::wiki_pages("[[‸]]", &["", "a", "b/c", "my d", "c"])]
    #[case::wiki_picture("![[png‸", &["png", "é.png"])]
    #[case::wiki_headings("[[b/c#set ‸", &["set ", "Set up"])]
    #[case::labels("[a][‸\n\n[B c]: d\n\n[^e]: f", &["", "B c"])]
    #[case::footnotes("a[^‸]\n\n[b]: d\n\n[^e]: f", &["", "e"])]
    #[case::emoji("(:tada‸", &[":tada", ":tada:"])]
    #[case::colon("Voici :‸", &[""])]
    #[case::time("10:3‸", &[])]
    #[case::after_a_link("[a](b) c‸", &[])]
    #[case::other_site("[a](https://b.org/‸", &[])]
    #[case::code("`[a](‸`", &[])]
    #[case::code_block("```\n[a](‸", &[])]
    fn it_offers(#[case] marked: &str, #[case] expected: &[&str]) {
        let fixture = Fixture::of(&[
            ("a.md", marked),
            ("b/c.md", "# Usage\n## Set up"),
            ("b/my d.md", ""),
            ("b/é.png", ""),
            ("b/.hidden", ""),
            ("c.md", ""),
            ("spanmark.toml", "extensions = ['wikilinks']"),
        ]);
        let (page, mut found) = (fixture.page(), Vec::new());
        if let Some(Completions { span, items, .. }) = complete(&page, fixture.offset) {
            let count = if marked.contains(":tada") { 1 } else { items.len() };
            found.push(page.source()[span].to_owned());
            found.extend(items.into_iter().take(count).map(|item| item.text));
        }
        assert_eq!(found, expected);
    }
}
