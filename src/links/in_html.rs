//! The URLs and the anchors in raw HTML.

use std::ops::Range;

use super::destination::{Destination, Syntax};
use super::ids::Id;
use crate::foreign::has_template_tag;
use crate::raw_html::srcset;
use crate::raw_html::tokenizer::{self, Attribute, Token};
use crate::{Document, Kind, Node, Options, Span};

#[derive(Default)]
pub(super) struct InHtml {
    pub(super) destinations: Vec<Destination>,
    /// The values of `id` and `name`.
    pub(super) ids: Vec<Id>,
}

impl InHtml {
    pub(super) fn of(document: &Document<'_>, options: &Options) -> Self {
        let is_html = |node: &Node<'_>| matches!(node.kind(), Kind::Html | Kind::HtmlBlock);
        let nodes: Vec<_> = document.root().descendants().filter(is_html).collect();
        let pieces: Vec<_> = nodes.iter().map(|node| node.value().unwrap_or_default()).collect();
        let (mut found, mut places) = (Self::default(), None::<Places<'_>>);
        tokenizer::read_some(&pieces, may_have_url_or_id, |piece, token| {
            let Token::Start(tag) = token else { return };
            let node = nodes[piece];
            for attribute in tag.attributes {
                let is_picture =
                    tag.name == "img" || matches!(&*attribute.name, "srcset" | "poster");
                for (url, typed) in urls(&tag.name, &attribute, pieces[piece]) {
                    places.take_if(|places| places.node != node);
                    let span = places.get_or_insert_with(|| Places::of(node)).span_of(&typed);
                    found.destinations.extend(span.map(|span| Destination {
                        url: url.to_owned(),
                        span,
                        node: node.id(),
                        syntax: Syntax::Html(typed),
                        is_picture,
                        is_on_page: options.allow_html,
                    }));
                }
                if matches!(&*attribute.name, "id" | "name") {
                    found.ids.push(Id {
                        is_prefixed: options.sanitize,
                        ..Id::of(attribute.value, node)
                    });
                }
            }
        });
        found
    }
}

/// Whether the name of such an attribute comes before a `=`. That is far cheaper than tokenizing.
fn may_have_url_or_id(html: &str) -> bool {
    memchr::memchr_iter(b'=', html.as_bytes()).any(|at| {
        let before = html[..at].trim_ascii_end();
        let name =
            &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '-').len()..];
        ["href", "src", "srcset", "poster", "data", "id", "name"]
            .iter()
            .any(|it| name.eq_ignore_ascii_case(it))
    })
}

/// The URLs that an attribute holds, each with its place in `html`.
fn urls<'a>(element: &str, attribute: &'a Attribute, html: &str) -> Vec<(&'a str, Range<usize>)> {
    let Attribute { name, value, typed: place } = attribute;
    let typed = html.get(place.clone()).unwrap_or_default();
    let shifted = |url: Range<usize>| place.start + url.start..place.start + url.end;
    match (element, &**name) {
        _ if typed.trim_ascii().is_empty() || has_template_tag(value) => Vec::new(),
        ("base", _) => Vec::new(),
        (_, "href" | "src" | "poster") | ("object", "data") => {
            let start = typed.len() - typed.trim_ascii_start().len();
            vec![(value.trim_ascii(), shifted(start..typed.trim_ascii_end().len()))]
        }
        // An entity for a comma or a space would make the two lists differ.
        (_, "srcset") if srcset::urls(value).count() == srcset::urls(typed).count() => {
            srcset::urls(value)
                .map(|url| &value[url])
                .zip(srcset::urls(typed).map(shifted))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Maps a node's value to its source, which also has the prefixes of containers, and may have CRs,
/// NULs and escaped pipes.
struct Places<'d> {
    node: Node<'d>,
    /// The offsets in the value and in the source at which the two start to agree.
    stretches: Vec<(usize, usize)>,
}

impl<'d> Places<'d> {
    fn of(node: Node<'d>) -> Self {
        let (value, mut stretches) = (node.value().unwrap_or_default(), Vec::new());
        if let Some(span) = node.typed_span() {
            let source = &node.document().source()[..span.end()];
            let (mut in_value, mut in_source) = (0, span.start());
            for stretch in value.split(['\n', '|', char::REPLACEMENT_CHARACTER]).map(str::trim) {
                let next = |text: &str, from: usize| Some(from + text[from..].find(stretch)?);
                let Some(starts) = next(value, in_value).zip(next(source, in_source)) else {
                    break;
                };
                if !stretch.is_empty() {
                    stretches.push(starts);
                }
                (in_value, in_source) = (starts.0 + stretch.len(), starts.1 + stretch.len());
            }
        }
        Self { node, stretches }
    }

    /// Falls back on the whole node, as for a value that an edit has set.
    fn span_of(&self, typed: &Range<usize>) -> Option<Span> {
        let offset = |at: usize| {
            let before = self.stretches.partition_point(|&(in_value, _)| in_value <= at);
            let (in_value, in_source) = self.stretches[before.checked_sub(1)?];
            Some(in_source + at - in_value)
        };
        let source = self.node.document().source();
        let exact = offset(typed.start).zip(offset(typed.end));
        let exact = exact.filter(|&(start, end)| source.get(start..end).is_some());
        exact.map(|(start, end)| Span::new(start, end)).or(self.node.span())
    }
}
