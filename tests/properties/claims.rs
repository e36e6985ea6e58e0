//! What holds for every document in every dialect. The property tests and the fuzz targets both
//! assert these.

use std::cell::RefCell;

use html5ever::tendril::StrTendril;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer,
};
use spanmark::{CustomSyntax, Dialect, Document, Extension, Kind, Options, Part, Span};

/// The dialect and the extensions that `seed` picks. Half of the seeds pick no extension.
pub fn options_of(seed: u16) -> Options {
    let [choice, extensions] = seed.to_le_bytes();
    let options = Options::new(Dialect::ALL[usize::from(choice / 4) % Dialect::ALL.len()])
        .allow_html(choice & 1 == 1);
    // The bits of a hash say which extensions are left out, so `0xff` picks all.
    let left_out = u32::from(!extensions).wrapping_mul(0x9e37_79b9).rotate_left(16);
    let picked = Extension::ALL
        .iter()
        .enumerate()
        .filter(|(bit, _)| choice & 2 != 0 && left_out >> bit & 1 == 0);
    let options = picked.fold(options, |options, (_, &extension)| options.extension(extension));
    let own = [CustomSyntax::style("keys", "++", "++"), CustomSyntax::word("user", "@").url("/{}")];
    let own = own.into_iter().filter(|_| choice & 2 != 0 && left_out >> 31 == 0);
    let options =
        own.fold(options, |options, it| options.custom_syntax(it).expect("nothing clashes"));
    options.max_depth(usize::MAX)
}

/// The tree of a document that is within the limits.
pub fn parse<'a>(source: &'a str, options: &Options) -> Document<'a> {
    spanmark::parse(source, options).expect("the document is within the limits")
}

fn html(source: &str, options: &Options) -> String {
    spanmark::to_html(source, options).expect("the document is within the limits")
}

/// Spans fall on character boundaries, within their parent and after their sibling.
pub fn spans_nest_and_are_ordered(source: &str, options: &Options) {
    use Part::*;
    let is_within = |inner: Span, outer: Span| {
        source.get(inner.range()).is_some()
            && outer.start() <= inner.start()
            && inner.end() <= outer.end()
    };
    let document = parse(source, options);
    for node in document.root().descendants() {
        let span = node.span().expect("a parsed node has a span");
        assert!(
            is_within(span, node.parent().and_then(|parent| parent.span()).unwrap()),
            "{node:?} leaves its parent"
        );
        let previous = node.previous_sibling().and_then(|previous| previous.span());
        assert!(
            previous.is_none_or(|previous| previous.end() <= span.start()),
            "{node:?} overlaps {previous:?}"
        );
        for part in [
            Destination,
            Title,
            Label,
            Info,
            Body,
            Marker,
            Checkbox,
            Content,
            Name,
            Id,
            Attributes,
            Opening,
            Closing,
        ] {
            assert!(
                node.part(part).is_none_or(|part| is_within(part, span)),
                "{part:?} leaves {node:?}"
            );
        }
        for attribute in node.attributes() {
            let mut spans = [attribute.span(), attribute.key_span(), attribute.value_span()]
                .into_iter()
                .flatten();
            assert!(spans.all(|part| is_within(part, span)), "{attribute:?} leaves {node:?}");
        }
        for (at, character) in
            node.value().filter(|_| node.kind() == Kind::Text).unwrap_or_default().char_indices()
        {
            let typed =
                node.value_span(at..at + character.len_utf8()).expect("parsed text maps back");
            assert!(is_within(typed, span), "a character leaves {node:?}");
            let is_link_text = node.parent().is_some_and(|parent| parent.kind() == Kind::Link);
            let typed = &source[typed];
            assert!(
                typed.contains([character, '&', '\r', '\0'])
                    || is_link_text
                    || is_spelling_of(typed, character),
                "{character:?} is not {typed:?}"
            );
        }
        let innermost = document.node_at(span.start()).and_then(|node| node.span());
        assert!(
            span.range().is_empty() || innermost.is_some_and(|inner| is_within(inner, span)),
            "node_at misses {node:?}"
        );
    }
}

/// Whether smart punctuation or a short code can make `character` of `typed`.
fn is_spelling_of(typed: &str, character: char) -> bool {
    match character {
        '‘' | '’' => typed == "'",
        '“' | '”' => typed == "\"",
        '–' => typed == "--",
        '—' => typed == "---",
        '…' => typed == "...",
        _ => typed.len() > 2 && typed.starts_with(':') && typed.ends_with(':'),
    }
}

/// HTML from the tree equals HTML without one.
pub fn both_ways_give_the_same_html(source: &str, options: &Options) {
    let with_ids = options.clone().heading_ids(true);
    for options in [options, &with_ids, &with_ids.clone().id_prefix("x-").hardbreaks(true)] {
        assert_eq!(html(source, options), parse(source, options).to_html());
    }
}

/// Nor does a missing final line ending.
pub fn line_endings_and_a_mark_change_nothing(source: &str, options: &Options) {
    let clean = source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let expected = html(&clean, options);
    let unended =
        clean.strip_suffix('\n').filter(|rest| !rest.ends_with('\n')).unwrap_or(&clean).to_owned();
    for variant in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\u{feff}{clean}"),
        unended,
    ] {
        assert_eq!(html(&variant, options), expected, "for {variant:?}");
    }
}

/// Also with every option that adds an attribute.
pub fn default_output_is_safe(source: &str, options: &Options) {
    let options = options.clone().allow_html(false);
    assert_safe(&html(source, &options));
    assert_safe(&html(
        source,
        &options.heading_ids(true).id_prefix("\"<").sourcepos(true).hardbreaks(true),
    ));
}

/// No writer panics, and JSON and XML can be read.
pub fn writers_give_well_formed_output(document: &Document<'_>) {
    assert!(document.to_markdown().is_ok());
    assert_eq!(document.to_tree_view().lines().count(), document.root().descendants().count() + 1);
    assert!(!document.to_text().contains('\0'));
    // The two readers recurse.
    if document.root().descendants().all(|node| node.ancestors().nth(50).is_none()) {
        serde_json::from_str::<serde_json::Value>(&document.to_json()).expect("the JSON is valid");
        let with_doctype = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        roxmltree::Document::parse_with_options(&document.to_xml(), with_doctype)
            .expect("the XML is well formed");
    }
}

const ELEMENTS: &str = "a blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr img input label li mark ol p pre section span strong sub summary sup table tbody td th thead tr ul";
const ATTRIBUTES: &str = "align alt aria-label checked class data-callout data-footnote-backref data-footnote-backref-idx data-footnote-ref \
                          data-footnotes data-sourcepos data-tabs dir disabled for height href id lang loading name open src start \
                          target title type width";

/// Reads `html` as a browser does: it has only our own elements and attributes, they nest, and no
/// URL runs a script.
pub fn assert_safe(html: &str) {
    let input = BufferQueue::default();
    input.push_back(StrTendril::from(html));
    let tokenizer = Tokenizer::new(OpenElements::default(), Default::default());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    assert_eq!(tokenizer.sink.0.take(), [""; 0], "unclosed in {html:?}");
}

#[derive(Default)]
struct OpenElements(RefCell<Vec<String>>);

impl TokenSink for OpenElements {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        match token {
            Token::TagToken(tag) if tag.kind == TagKind::EndTag => {
                assert_eq!(self.0.borrow_mut().pop().as_deref(), Some(&*tag.name))
            }
            Token::TagToken(tag) => {
                assert_allowed(&tag);
                if !["br", "hr", "img", "input"].contains(&&*tag.name) {
                    self.0.borrow_mut().push(tag.name.to_string());
                }
            }
            Token::CommentToken(_) | Token::DoctypeToken(_) => panic!("{token:?} got through"),
            _ => {}
        }
        TokenSinkResult::Continue
    }
}

fn assert_allowed(tag: &Tag) {
    assert!(ELEMENTS.split(' ').any(|name| name == &*tag.name), "{tag:?} got through");
    for attribute in &tag.attrs {
        assert!(
            ATTRIBUTES.split(' ').any(|name| name == &*attribute.name.local),
            "{tag:?} got through"
        );
        if ["href", "src"].contains(&&*attribute.name.local) {
            let url = attribute
                .value
                .trim_start_matches(|c| c <= ' ')
                .replace(['\t', '\n', '\r'], "")
                .to_ascii_lowercase();
            let is_picture = ["png", "gif", "jpeg", "webp"]
                .iter()
                .filter_map(|kind| url.strip_prefix(&format!("data:image/{kind}")))
                .any(|rest| rest.starts_with([';', ',']));
            let runs = ["javascript:", "vbscript:", "file:", "data:"]
                .iter()
                .any(|scheme| url.starts_with(scheme));
            assert!(is_picture || !runs, "{tag:?} got through");
        }
    }
}
