//! From a link to its target, and from a target to the links that lead there.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::anchors::{Name, Target};
use super::index::Link;
use super::subject::{Subject, label_span};
use super::{Page, Place, Workspace};
use crate::links::labels::{is_definition, key_of};
use crate::project::files::is_markdown;
use crate::project::resolver::local_url::LocalUrl;
use crate::{Destination, FileKind, Span};

/// An editor may run other schemes, such as `command:`.
const SCHEMES: [&str; 4] = ["http://", "https://", "ftp://", "mailto:"];

/// Where a click leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Click {
    Url(String),
    File(PathBuf),
    Anchor(Place),
}

/// The definition of a label, or the file or the anchor that a destination names.
pub(crate) fn definition(page: &Page<'_>, offset: usize) -> Option<Place> {
    let destination = match page.subject_at(offset)? {
        Subject::Label(node) => match page.definition_of(node)? {
            definition if definition == node => page.destination_of(definition)?,
            definition => return Some(page.place(definition.span()?)),
        },
        Subject::Destination(destination) => destination,
        Subject::Anchor(anchor) => return Some(page.place(anchor.span)),
    };
    let target = page.target(destination)?;
    let is_file = page.project().followed_kind(&target.file) == Some(FileKind::File);
    is_file.then(|| place_of(page.workspace, target))
}

/// The uses of a label, or the links to an anchor or a file. Elsewhere, the links to this page.
pub(crate) fn references(page: &Page<'_>, offset: usize, with_definition: bool) -> Vec<Place> {
    let target = match page.subject_at(offset) {
        Some(Subject::Label(node)) => {
            let nodes = page.namesakes(node).filter(|it| with_definition || !is_definition(it));
            return nodes.map(|node| page.place(label_span(node))).collect();
        }
        Some(Subject::Destination(destination)) => page.target(destination),
        Some(Subject::Anchor(it)) => {
            Some(Target { file: page.file.clone(), anchor: Some(it.name) })
        }
        None => Some(Target { file: page.file.clone(), anchor: None }),
    };
    let (Some(target), workspace) = (target, page.workspace) else { return Vec::new() };
    let spans = anchor_spans(workspace, &target.file);
    let wanted = target.anchor.as_ref().and_then(|name| spans.get(name));
    let place = |link: Link<'_>| {
        let leads_there = match wanted {
            Some(span) => spans.get(&workspace.anchor_in(link, &target.file)?) == Some(span),
            None => {
                !link.destination.url().starts_with('#') && workspace.leads_to(link, &target.file)
            }
        };
        leads_there.then(|| Place { file: link.origin.file.into(), span: link.destination.span() })
    };
    let definition =
        wanted.filter(|_| with_definition).map(|&span| Place { file: target.file.clone(), span });
    definition.into_iter().chain(workspace.pick_links(place).0).collect()
}

/// Each destination and each reference that leads somewhere, in the order of the source.
pub(crate) fn clickable(page: &Page<'_>) -> Vec<(Span, Click)> {
    let mut spans_by_file = HashMap::new();
    let mut click = |destination: &Destination| {
        let url = destination.url();
        if LocalUrl::of(destination).is_none() {
            let is_safe =
                |it: &str| url.get(..it.len()).is_some_and(|own| own.eq_ignore_ascii_case(it));
            return SCHEMES.into_iter().any(is_safe).then(|| Click::Url(url.into()));
        }
        let Target { file, anchor } = page.target(destination)?;
        let span = anchor.and_then(|name| {
            let spans = spans_by_file
                .entry(file.clone())
                .or_insert_with(|| anchor_spans(page.workspace, &file));
            spans.get(&name).copied()
        });
        Some(match span {
            Some(span) => Click::Anchor(Place { file, span }),
            None => Click::File(file),
        })
    };
    let mut clicks: Vec<_> =
        page.destinations().iter().filter_map(|it| Some((it.span(), click(it)?))).collect();
    let labelled = page.document.root().descendants().filter_map(|it| Some((key_of(it)?, it)));
    let (definitions, references): (Vec<_>, Vec<_>) = labelled.partition(|it| is_definition(&it.1));
    let mut by_key = HashMap::new();
    for (key, definition) in definitions {
        let footnote = || Some(Click::Anchor(page.place(definition.span()?)));
        by_key.entry(key).or_insert_with(|| match definition.destination() {
            Some(_) => page.destination_of(definition).and_then(&mut click),
            None => footnote(),
        });
    }
    let of_reference = |(key, node)| Some((label_span(node), by_key.get(&key)?.clone()?));
    clicks.extend(references.into_iter().filter_map(of_reference));
    clicks.sort_by_key(|(span, _)| *span);
    clicks
}

/// The anchor, or else the start of the file.
fn place_of(workspace: &Workspace, Target { file, anchor }: Target) -> Place {
    let span = anchor.and_then(|name| anchor_spans(workspace, &file).remove(&name));
    Place { file, span: span.unwrap_or_default() }
}

/// Of two anchors with one name, the first counts.
fn anchor_spans(workspace: &Workspace, file: &Path) -> HashMap<Name, Span> {
    let page = is_markdown(file).then(|| workspace.page(file).ok()).flatten();
    let anchors = page.map(|page| page.all_anchors()).unwrap_or_default();
    anchors.into_iter().rev().map(|anchor| (anchor.name, anchor.span)).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::ide::testing::Fixture;

    fn beside_others(marked: &str) -> Fixture {
        Fixture::of(&[
            ("a.md", marked),
            ("b/c.md", "# C\n## Set up\n[a](../a.md#d) [c](#set-up)"),
            ("e.md", "[a](a.md) <a href='b/c.md#set-up'>c</a>"),
            ("spanmark.toml", "extensions = ['wikilinks']"),
        ])
    }

    #[rstest]
    #[case::anchor("[t‸ext](b/c.md#set-up)", Some("b/c.md: ## Set up"))]
    #[case::own_anchor("# D\n[a](#d)‸", Some("a.md: # D"))]
    #[case::missing_anchor("[a](‸b/c.md#gone)", Some("b/c.md: "))]
    #[case::wiki_link("[[c#Set u‸p]]", Some("b/c.md: ## Set up"))]
    #[case::raw_html("<img src='e.‸md'>", Some("e.md: "))]
    #[case::reference("[‸a][B]\n\n[b]: e.md\n[b]: f", Some("a.md: [b]: e.md"))]
    #[case::definition("[‸b]: e.md", Some("e.md: "))]
    #[case::footnote("a[^‸b]\n\n[b]: e.md\n\n[^b]: c", Some("a.md: [^b]: c"))]
    #[case::missing_file("[a](‸gone.md)", None)]
    #[case::folder("[a](‸b/)", None)]
    #[case::text("a‸b", None)]
    fn definitions(#[case] marked: &str, #[case] expected: Option<&str>) {
        let fixture = beside_others(marked);
        let place = definition(&fixture.page(), fixture.offset);
        assert_eq!(place.map(|it| fixture.show(&it)).as_deref(), expected);
    }

    #[rstest]
    #[case::heading("# ‸D\n[a](#d) [b](#e)", &["a.md: # D", "a.md: #d", "b/c.md: ../a.md#d"])]
    #[case::link("[‸a](b/c.md#set-up)", &["b/c.md: ## Set up", "a.md: b/c.md#set-up", "b/c.md: #set-up", "e.md: b/c.md#set-up"])]
    #[case::label("[a][‸b] [B] [^b]\n\n[b]: c\n\n[^b]: d", &["a.md: b", "a.md: B", "a.md: b"])]
    #[case::page("Te‸xt [a](#top)", &["b/c.md: ../a.md#d", "e.md: a.md"])]
    fn uses(#[case] marked: &str, #[case] expected: &[&str]) {
        let fixture = beside_others(marked);
        let places = references(&fixture.page(), fixture.offset, true);
        assert_eq!(places.iter().map(|it| fixture.show(it)).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn links_that_lead_somewhere_can_be_clicked() {
        let fixture = beside_others(
            "‸[a][b] [c](gone) [d](command:e) <https://f.org> [g](e.md)\n\n[b]: b/c.md#c",
        );
        let page = fixture.page();
        let shown = |(span, click): (Span, Click)| match click {
            Click::Url(url) => (&page.source()[span], url),
            Click::File(file) => (&page.source()[span], Fixture::name(&file)),
            Click::Anchor(place) => (&page.source()[span], fixture.show(&place)),
        };
        let url = "https://f.org";
        let expected =
            [("b", "b/c.md: # C"), (url, url), ("e.md", "e.md"), ("b/c.md#c", "b/c.md: # C")];
        let found: Vec<_> = clickable(&page).into_iter().map(shown).collect();
        assert_eq!(found, expected.map(|(typed, click)| (typed, click.to_owned())));
    }
}
