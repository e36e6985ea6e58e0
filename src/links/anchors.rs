//! The places in a document that a `#fragment` can name.

use crate::html::github_slug;
use crate::raw_html::words::{Seen, Words};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use percent_encoding::percent_decode_str;

use super::Destination;
use super::rules;
use crate::text::nearest::Candidates;
use crate::text::unicode::label_key;
use crate::{Document, Finding, Kind};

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
}

impl Anchors {
    pub(super) fn of(document: &Document<'_>, in_html: Vec<String>) -> Self {
        let prefix = &document.options().id_prefix;
        let mut anchors = Self { prefix: prefix.clone(), ..Self::default() };
        for heading in document.headings() {
            let name = &heading.id()[prefix.len()..];
            anchors.add(name, prefix);
            anchors.by_text.entry(label_key(heading.text())).or_insert_with(|| name.into());
        }
        for name in footnote_ids(document) {
            anchors.add(&name, prefix);
        }
        for name in in_html {
            anchors.add(&name, if document.options().sanitize { prefix } else { "" });
        }
        for name in slugs_of_raw_headings(document) {
            anchors.unwritten.insert(name);
        }
        let texts = document.root().descendants().filter(|node| node.kind() == Kind::Text);
        for name in texts.flat_map(|text| ids_in_braces(text.value().unwrap_or_default())) {
            anchors.add(name, "");
        }
        anchors
    }

    fn add(&mut self, name: &str, prefix: &str) {
        if !name.is_empty() && !self.ids.contains_key(name) {
            self.ids.insert(name.into(), format!("{prefix}{name}"));
            self.by_lower_case.entry(name.to_lowercase()).or_insert_with(|| name.into());
        }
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
            decoded.strip_prefix(GITHUB_PREFIX),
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
        if self.unwritten.contains(&*name) || is_made_by_github(&name) {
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
        let suggestion = meant.map(|meant| format!("did you mean `#{meant}`?"));
        Some(Finding::new(&rule, destination.span(), message).suggesting(suggestion))
    }
}

/// The decoded fragment, without the text that a browser is asked to find after `:~:`.
fn name_in(destination: &Destination) -> Option<Cow<'_, str>> {
    Some(percent_decode_str(destination.fragment()?.split(":~:").next()?).decode_utf8_lossy())
}

/// `#readme`, and the lines of a file's source, as in `#L3` and `#L3-L9`.
fn is_made_by_github(name: &str) -> bool {
    let is_line = |part: &str| part.strip_prefix('L').is_some_and(|it| it.parse::<u32>().is_ok());
    name == "readme" || name.split('-').all(is_line)
}

fn slugs_of_raw_headings(document: &Document<'_>) -> Vec<String> {
    let is_heading = |name: &str| matches!(name.as_bytes(), [b'h' | b'H', b'1'..=b'6']);
    let (mut slugs, mut open) = (Vec::new(), None);
    for block in document.root().descendants().filter(|node| node.kind() == Kind::HtmlBlock) {
        Words::new(vec![block.value().unwrap_or_default()]).read_piece(|seen| match seen {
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

fn footnote_ids(document: &Document<'_>) -> Vec<String> {
    let labels = |kind| {
        let nodes = document.root().descendants().filter(move |node| node.kind() == kind);
        nodes.filter_map(|node| node.label())
    };
    let mut footnotes = HashMap::new();
    for label in labels(Kind::FootnoteDefinition) {
        footnotes.entry(label_key(label)).or_insert((label, 0));
    }
    let mut ids = Vec::new();
    for key in labels(Kind::FootnoteReference).map(label_key) {
        let Some((label, references)) = footnotes.get_mut(&key) else { continue };
        *references += 1;
        match references {
            1 => ids.extend([format!("fn-{label}"), format!("fnref-{label}")]),
            nth => ids.push(format!("fnref-{label}-{nth}")),
        }
    }
    ids
}

/// The ids in `{#id}` and `{: #id .class}`, which site generators read after any block or link.
fn ids_in_braces(text: &str) -> impl Iterator<Item = &str> {
    let lists = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let words = lists.flat_map(|list| list.trim_start_matches(':').split_whitespace());
    words.filter_map(|word| word.strip_prefix('#'))
}
