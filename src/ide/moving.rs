//! Keeps links leading to their files when files or folders move.

use std::path::Path;
use std::sync::Arc;

use super::index::Link;
use super::moved::Moved;
use super::unsaved::Unsaved;
use super::{Changes, Move, Workspace};
use crate::finding::apply_edits;
use crate::project::resolver::local_url::{LocalUrl, spelt, steps_between};
use crate::project::resolver::{self, Origin};
use crate::{Destination, Project};

/// The edits to make before the moves: to links that lead to what moves, and to those within it.
pub(crate) fn moving(workspace: &Workspace, moves: &[Move]) -> Changes {
    if moves.is_empty() {
        return Changes::default();
    }
    let moved = Moved::new(workspace.files.clone(), moves);
    let files = Unsaved::over(Arc::new(moved.clone()));
    let changes = edits_for(workspace, &moved, files.clone());
    // A book's outline decides which pages have addresses, so the other links depend on its edits.
    let is_outline = |file: &Path| workspace.project.site_of(file).is_outline(file);
    let outlines: Vec<_> = changes.edits.iter().filter(|(file, _)| is_outline(file)).collect();
    for (file, edits) in &outlines {
        files.set(
            &moved.new_path(file),
            workspace.text(file).ok().map(|text| apply_edits(&text, *edits)),
        );
    }
    if outlines.is_empty() { changes } else { edits_for(workspace, &moved, files) }
}

/// A page's address may depend on its whole site, so each link is tried among the `files` as they
/// will be.
fn edits_for(workspace: &Workspace, moved: &Moved, files: Unsaved) -> Changes {
    let now = &workspace.project;
    let later = Project::new(files, now.working_folder()).choosing(now.chosen().clone());
    let new_url = |Link { origin, destination }: Link<'_>| {
        let link = resolver::Link::of(destination).filter(|link| !link.url.path.is_empty())?;
        let (file, target) = (moved.new_path(origin.file), now.file_of(link, origin));
        let url = match target.map(|old| (moved.new_path(&old), old)) {
            Some((new, old)) if new == old && file == origin.file => return None,
            Some((target, _)) => {
                let scope = later.scope_around(moved.new_path(&origin.scope.folder));
                let origin = Origin { file: &file, scope: &scope };
                if later.file_of(link, origin).as_ref() == Some(&target) {
                    return None;
                }
                later.url_for(&target, link, origin).or_else(|| relative_url(&file, &target))
            }
            None => carried_along(destination, origin.file, moved),
        };
        Some((origin.file.to_owned(), destination.clone(), url?))
    };
    let (links, unsearched) = workspace.pick_links(new_url);
    let mut changes = Changes { unsearched, ..Changes::default() };
    changes.respell(workspace, links, |(path, _)| Some(path));
    changes
}

/// A relative path to something that is not among the files, such as a page that a build makes, goes
/// on pointing to the same place when its own page moves.
fn carried_along(destination: &Destination, page: &Path, moved: &Moved) -> Option<String> {
    let url = LocalUrl::of(destination).filter(|_| !destination.is_wiki_link())?;
    let is_path = url.path.starts_with(char::is_alphanumeric) && url.path.contains(['/', '.']);
    let target = moved.new_path(&url.file_from(page.parent()?));
    let page = Some(moved.new_path(page)).filter(|new| new != page)?;
    if !(is_path || url.path.starts_with('.')) || url.file_from(page.parent()?) == target {
        return None;
    }
    Some(relative_url(&page, &target)? + if url.path.ends_with('/') { "/" } else { "" })
}

fn relative_url(page: &Path, target: &Path) -> Option<String> {
    let url = spelt(steps_between(page.parent()?, target));
    Some(if url.is_empty() { ".".into() } else { url })
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::ide::testing::Fixture;

    #[rstest]
    #[case::target(("b.md", "c/d é.md"), &[("a.md", "[b](./b.md?x#y) <a href=/b.md>b</a> [a](a.md)\n\n[b]: <b.md>"), ("b.md", "")],
        &["a.md: [b](./c/d%20é.md?x#y) <a href=/c/d%20é.md>b</a> [a](a.md)\n\n[b]: <c/d%20é.md>"])]
    #[case::own_links(("a.md", "c/d.md"), &[("a.md", "![b](b.png) [a](a.md#e) [f](#f) [g](/b.png) [h](built/) [i](@j/k)"), ("b.png", "")],
        &["a.md: ![b](../b.png) [a](d.md#e) [f](#f) [g](/b.png) [h](../built/) [i](@j/k)"])]
    #[case::folder(("b", "c/d"), &[("a.md", "[b](b/) ![e](b/e.png)"), ("b/f.md", "![e](e.png) [a](../a.md) [g](gone.md)"), ("b/e.png", "")],
        &["a.md: [b](c/d/) ![e](c/d/e.png)", "b/f.md: ![e](e.png) [a](../../a.md) [g](gone.md)"])]
    #[case::wiki_name(("b/c.md", "d/E f.md"), &[("a.md", "[[c#g|h]]"), ("b/c.md", ""), ("spanmark.toml", "extensions = ['wikilinks']")],
        &["a.md: [[E f#g|h]]"])]
    #[case::wiki_folder(("b/c.md", "d/c.md"), &[("a.md", "[[c]]"), ("b/c.md", ""), ("spanmark.toml", "extensions = ['wikilinks']")], &[])]
    #[case::addresses(("docs/b.md", "docs/c/d.md"), &[("mkdocs.yml", ""), ("docs/a.md", "[b](b.md) <a href='../b/'>b</a>"), ("docs/b.md", "")],
        &["docs/a.md: [b](c/d.md) <a href='../c/d/'>b</a>"])]
    #[case::chapter(("src/b.md", "src/c.md"), &[("book.toml", ""), ("src/SUMMARY.md", "- [A](a.md)\n- [B](b.md)"), ("src/a.md", "[b](b.html)"), ("src/b.md", "")],
        &["src/SUMMARY.md: - [A](a.md)\n- [B](c.md)", "src/a.md: [b](c.html)"])]
    #[case::permalink(("b.md", "c.md"), &[("_config.yml", ""), ("a.md", "---\n---\n[b](/start/)"), ("b.md", "---\npermalink: /start/\n---\n")], &[])]
    fn links_follow(
        #[case] (from, to): (&str, &str),
        #[case] files: &[(&str, &str)],
        #[case] expected: &[&str],
    ) {
        let (fixture, moved) =
            (Fixture::of(files), Move { from: Fixture::path(from), to: Fixture::path(to) });
        assert_eq!(fixture.edited(&moving(&fixture.workspace, &[moved])), expected);
    }
}
