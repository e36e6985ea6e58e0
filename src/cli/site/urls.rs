//! The URLs in a page, and the local files that they name.

use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;
use spanmark::{Document, Kind};

/// Offers `rewrite` each URL of a link, an image or, if `in_html`, an attribute of raw HTML.
pub(crate) fn rewrite_urls(
    document: &mut Document<'_>,
    in_html: bool,
    mut rewrite: impl FnMut(&str) -> Option<String>,
) {
    let mut changes = Vec::new();
    for node in document.root().descendants() {
        let changed = match node.kind() {
            Kind::Link | Kind::Image => node.destination().and_then(&mut rewrite),
            Kind::Html | Kind::HtmlBlock if in_html => {
                node.value().and_then(|html| rewrite_attributes(html, &mut rewrite))
            }
            _ => None,
        };
        changes.extend(changed.map(|text| (node.id(), node.value().is_some(), text)));
    }
    for (id, is_html, text) in changes {
        // The kinds are right, and a link that cannot be stored stays as it was.
        let _ = if is_html {
            document.set_value(id, &text)
        } else {
            document.set_destination(id, &text)
        };
    }
}

fn rewrite_attributes(
    html: &str,
    mut rewrite: impl FnMut(&str) -> Option<String>,
) -> Option<String> {
    let (mut changed, mut copied) = (String::new(), 0);
    for value in url_attributes(html) {
        if value.start >= copied
            && let Some(url) = rewrite(&html[value.clone()])
        {
            changed.extend([&html[copied..value.start], &url]);
            copied = value.end;
        }
    }
    (copied > 0).then(|| changed + &html[copied..])
}

/// Where the quoted values of `href`, `src` and `poster` lie.
fn url_attributes(html: &str) -> impl Iterator<Item = Range<usize>> {
    html.match_indices('=').filter_map(|(at, _)| {
        let before = html[..at].trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let is_url = ["href", "src", "poster"]
            .iter()
            .any(|name| html[before.len()..at].eq_ignore_ascii_case(name));
        let quote = html[at + 1..].chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
        let start = (is_url && before.ends_with(char::is_whitespace)).then_some(at + 2)?;
        Some(start..start + html[start..].find(quote)?)
    })
}

/// A relative URL, split before its query or fragment. `None` for any other URL.
pub(crate) fn split_relative(url: &str) -> Option<(&str, &str)> {
    let (path, rest) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
    let first = path.split('/').next()?;
    (!first.is_empty() && !first.contains(':')).then_some((path, rest))
}

/// The file that the path of a relative URL names from `page`. Both are relative to one folder;
/// `None` if it leads out of that.
pub(crate) fn resolve(page: &Path, url_path: &str) -> Option<PathBuf> {
    let mut resolved = page.parent()?.to_owned();
    for component in local_path(url_path).components() {
        match component {
            Component::Normal(name) => resolved.push(name),
            Component::ParentDir => resolved.pop().then_some(())?,
            Component::CurDir => {}
            Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    Some(resolved)
}

/// The path that the path of a URL spells, which need not be UTF-8.
#[cfg(unix)]
pub(crate) fn local_path(url_path: &str) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;
    std::ffi::OsString::from_vec(percent_decode_str(url_path).collect()).into()
}

#[cfg(not(unix))]
pub(crate) fn local_path(url_path: &str) -> PathBuf {
    percent_decode_str(url_path).decode_utf8_lossy().into_owned().into()
}
