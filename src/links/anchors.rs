//! The places in a document that a `#fragment` can name.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use percent_encoding::percent_decode_str;

use super::destination::escaped;
use super::ids::{self, Id};
use super::{Destination, rules};
use crate::html::github_slug;
use crate::raw_html::words::{Seen, Words};
use crate::text::nearest::Candidates;
use crate::text::unicode::label_key;
use crate::{Document, Finding, Heading, Kind};

/// What github.com puts before each id. Links work there with it and without it.
const GITHUB_PREFIX: &str = "user-content-";

/// The ids of a document's headings and footnotes, and each `id` and `name` in its raw HTML.
///
/// They outlive the document, so links from other documents can be checked against them.
///
/// ```
/// use spanmark::Options;
///
/// let target = spanmark::parse("# Set up", &Options::default().id_prefix("u-"))?.links();
/// let links = spanmark::parse("[a](b.md#set-up) [b](b.md#gone)", &Options::default())?.links();
/// let [good, bad] = links.destinations() else { panic!() };
/// assert_eq!(target.anchors().id_for(good), Some("u-set-up"));
/// assert_eq!(target.anchors().check(bad).unwrap().rule(), "missing-anchor");
/// # Ok::<(), spanmark::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Anchors {
    /// The id in HTML for each name that an author would write.
    ids: HashMap<String, String>,
    prefix: String,
    /// The names, made ready when the first one is missed.
    candidates: OnceLock<Candidates>,
    /// The first name for each one's lower case.
    by_lower_case: HashMap<String, String>,
    /// A heading's name for its text, as a wiki link gives it.
    by_text: HashMap<String, String>,
    /// The ids that GitHub gives to headings in raw HTML. Our own pages do not have them.
    unwritten: HashSet<String>,
    /// The page is a site generator's, so what only GitHub adds is not there.
    is_generated: bool,
}

impl Anchors {
    pub(crate) fn of(document: &Document<'_>, headings: &[Heading], given: &[Id]) -> Self {
        let prefix = &document.options().id_prefix;
        let mut anchors = Self::with(&ids::own(document, headings, given), headings, prefix);
        anchors.unwritten = slugs_of_raw_headings(document);
        anchors
    }

    /// Those of a page that a site generator writes.
    #[cfg(feature = "project")]
    pub(crate) fn generated(ids: &[Id], headings: &[Heading]) -> Self {
        Self { is_generated: true, ..Self::with(ids, headings, "") }
    }

    fn with(ids: &[Id], headings: &[Heading], prefix: &str) -> Self {
        let mut anchors = Self { prefix: prefix.into(), ..Self::default() };
        let texts: HashMap<_, _> = headings.iter().map(|it| (it.node(), it.text())).collect();
        for Id { name, heading, is_prefixed, .. } in ids.iter().filter(|it| !it.name.is_empty()) {
            let prefix = if *is_prefixed { prefix } else { "" };
            anchors.ids.entry(name.clone()).or_insert_with(|| format!("{prefix}{name}"));
            anchors.by_lower_case.entry(name.to_lowercase()).or_insert_with(|| name.clone());
            if let Some(text) = heading.and_then(|node| texts.get(&node)) {
                anchors.by_text.entry(label_key(text)).or_insert_with(|| name.clone());
            }
        }
        anchors
    }

    /// The id in the document's HTML, with the [prefix](crate::Options::id_prefix), that the
    /// destination's fragment names. A wiki link may also name a heading by its text.
    pub fn id_for(&self, destination: &Destination) -> Option<&str> {
        let (typed, decoded) = (destination.fragment()?, name_in(destination)?);
        // Obsidian also names a heading below the ones above it, as in `#Set up#Linux`.
        let (text, is_text) = (decoded.rsplit('#').next()?, destination.is_wiki_link());
        let by_text = is_text.then(|| self.by_text.get(&label_key(text)));
        let names = [
            Some(typed),
            Some(&*decoded),
            decoded.strip_prefix(&self.prefix),
            decoded.strip_prefix(GITHUB_PREFIX).filter(|_| !self.is_generated),
            by_text.flatten().map(String::as_str),
        ];
        names.into_iter().flatten().find_map(|name| self.ids.get(name)).map(String::as_str)
    }

    /// A finding of `missing-anchor` or `letter-case`, at the destination, if its fragment leads
    /// nowhere in this document. The part before the `#` is not looked at. `#` and `#top` always
    /// lead somewhere.
    pub fn check(&self, destination: &Destination) -> Option<Finding> {
        let name = name_in(destination).filter(|_| self.id_for(destination).is_none())?;
        // A script reads `#/route` and `#!route`, and `#^block` is Obsidian's.
        if name.is_empty() || name.eq_ignore_ascii_case("top") || name.starts_with(['/', '!', '^'])
        {
            return None;
        }
        if self.unwritten.contains(&*name) || !self.is_generated && is_made_by_github(&name) {
            return None;
        }
        let names = || Candidates::new(self.ids.keys().cloned().collect());
        let lower_case = name.to_lowercase();
        let (rule, message, meant) = match self.by_lower_case.get(&lower_case) {
            Some(meant) => (
                rules::LETTER_CASE,
                format!("`#{name}` differs from the anchor `#{meant}` in letter case"),
                Some(meant.as_str()),
            ),
            None => {
                let page = destination.url().split(['#', '?']).next().filter(|it| !it.is_empty());
                let page = page.map_or("this document".into(), |page| format!("`{page}`"));
                let message = format!("{page} has no anchor `#{name}`");
                (
                    rules::MISSING_ANCHOR,
                    message,
                    self.candidates.get_or_init(names).nearest(&lower_case),
                )
            }
        };
        let (finding, url) = (Finding::new(&rule, destination.span(), message), destination.url());
        let fragment = url.find('#')?..url.find(":~:").unwrap_or(url.len());
        let meant = meant.map(|meant| format!("#{}", escaped(meant)));
        Some(destination.meaning(finding, fragment, meant.as_deref(), rule == rules::LETTER_CASE))
    }
}

/// The decoded fragment, without the text that a browser is asked to find after `:~:`.
fn name_in(destination: &Destination) -> Option<Cow<'_, str>> {
    Some(percent_decode_str(destination.fragment()?.split(":~:").next()?).decode_utf8_lossy())
}

/// `#readme`, and the lines of a file's source, as in `#L3`, `#L3-L9` and `#L3C1-L3C5`.
fn is_made_by_github(name: &str) -> bool {
    let are_numbers = |place: &str| place.splitn(2, 'C').all(|it| it.parse::<u32>().is_ok());
    let is_line = |part: &str| part.strip_prefix('L').is_some_and(are_numbers);
    name == "readme" || name.split('-').all(is_line)
}

fn slugs_of_raw_headings(document: &Document<'_>) -> HashSet<String> {
    let is_heading = |name: &str| matches!(name.as_bytes(), [b'h' | b'H', b'1'..=b'6']);
    let (mut slugs, mut open) = (HashSet::new(), None);
    let blocks = document.root().descendants().filter(|node| node.kind() == Kind::HtmlBlock);
    for html in blocks.filter_map(|block| block.value()) {
        if open.is_none() && !html.split('<').any(|tag| tag.get(..2).is_some_and(is_heading)) {
            continue;
        }
        Words::new(vec![html]).read_piece(|seen| match seen {
            Seen::Start(name) if is_heading(name) => open = Some(String::new()),
            Seen::End(name) if is_heading(name) => {
                slugs.extend(open.take().map(|text| github_slug(text.trim())))
            }
            Seen::Text(text) => open.iter_mut().for_each(|open| *open += text),
            _ => {}
        });
    }
    slugs
}
