//! What a stream shows of its unfinished end. The property tests show that it is safe and ends exact.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rstest::rstest;
use spanmark::{
    CustomSyntax, Dialect, Document, Extension, Hooks, Kind, LiveDocument, LiveError, Node, Options,
};

fn chat() -> Options {
    Options::new(Dialect::Chat)
}

fn page(live: &LiveDocument) -> String {
    live.blocks().map(|block| block.html()).collect()
}

/// Pushes `text` a character at a time.
fn streamed(text: &str, options: &Options) -> LiveDocument {
    let mut live = LiveDocument::streaming(options);
    for character in text.chars() {
        live.push(character.encode_utf8(&mut [0; 4])).unwrap();
    }
    live
}

/// The page without its line endings. It is the same if the text arrives at once.
fn frame(text: &str, options: &Options) -> String {
    let mut at_once = LiveDocument::streaming(options);
    at_once.push(text).unwrap();
    assert_eq!(page(&at_once), page(&streamed(text, options)));
    page(&at_once).replace('\n', "")
}

#[rstest]
#[case::strong("a **b", "a <strong>b</strong>")]
#[case::half_closed("a **b*", "a <strong>b</strong>")]
#[case::nested("***a* b _c", "<strong><em>a</em> b <em>c</em></strong>")]
#[case::a_marker_alone("a **", "a ")]
#[case::strikethrough("~~a", "<del>a</del>")]
#[case::a_product("2*3 and 4", "2*3 and 4")]
#[case::a_name("snake_case", "snake_case")]
#[case::about("in ~5 minutes", "in ~5 minutes")]
#[case::code("a `b *c", "a <code>b *c</code>")]
#[case::code_in_a_style("**a `b", "<strong>a <code>b</code></strong>")]
#[case::a_bracket("a [b", "a ")]
#[case::a_placeholder("a [b] c", "a [b] c")]
#[case::a_long_placeholder(
    "[say here what you have done in your last job",
    "[say here what you have done in your last job"
)]
#[case::a_long_title(
    "[The Rise and Fall of the Roman Empire in Ten",
    "The Rise and Fall of the Roman Empire in Ten"
)]
#[case::a_link("a [*b*](https://exa", "a <em>b</em>")]
#[case::a_title("[a](/b \"c", "a")]
#[case::a_whole_link("[a](/b)", "<a href=\"/b\">a</a>")]
#[case::a_bare_link("see https://example.co", "see https://example.co")]
#[case::a_whole_bare_link("www.a.b c", "<a href=\"http://www.a.b\">www.a.b</a> c")]
#[case::an_autolink("a <https://exa", "a ")]
#[case::a_picture("a ![b](https://exa", "a ")]
#[case::half_a_definition("![a]\n\n[a]: https://exa", "![a]")]
#[case::an_entity("a &am", "a ")]
#[case::an_ampersand("R&D is", "R&amp;D is")]
#[case::an_escape("a \\", "a ")]
#[case::a_formula("a $x^2 + y", "a ")]
#[case::a_formula_in_brackets("a \\(x + ", "a ")]
#[case::a_price("$5 and more", "$5 and more")]
#[case::a_variable("$HOME holds", "$HOME holds")]
fn a_paragraph_shows(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(frame(text, &chat()), format!("<p>{expected}</p>"));
}

#[rstest]
#[case::a_hyphen("a\n-", "<p>a</p>")]
#[case::a_number("a\n\n1", "<p>a</p>")]
#[case::a_year("2024 was", "<p>2024 was</p>")]
#[case::a_heading("## **a", "<h2><strong>a</strong></h2>")]
#[case::an_ended_paragraph("**a\n\nb", "<p>**a</p><p>b</p>")]
#[case::a_language("```py", "")]
#[case::a_closing_fence("```\na\n``", "<pre><code>a</code></pre>")]
#[case::a_header(
    "| a | *b",
    "<table><thead><tr><th>a</th><th><em>b</em></th></tr></thead></table>"
)]
#[case::a_delimiter_row("| a |\n|--", "<table><thead><tr><th>a</th></tr></thead></table>")]
#[case::an_alert("> [!NO", "")]
#[case::a_formula("a\n$$\nx\n", "<p>a</p>")]
#[case::a_formula_in_brackets("\\[\nx\n\\", "")]
#[case::a_math_fence("```math\nx\n", "")]
fn a_block_shows(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(frame(text, &chat()), expected);
}

#[rstest]
#[case::a_spoiler(Extension::Spoilers, "a >!b", "a <span class=\"spoiler\">b</span>")]
#[case::a_mark(Extension::Mark, "==a", "<mark>a</mark>")]
#[case::an_emoji(Extension::Emoji, "a :smi", "a ")]
#[case::attributes(Extension::Attributes, "`a`{.b", "<code>a</code>")]
#[case::an_inline_footnote(Extension::InlineFootnotes, "a^[b", "a")]
fn an_extension_shows(#[case] extension: Extension, #[case] text: &str, #[case] expected: &str) {
    assert_eq!(frame(text, &chat().extension(extension)), format!("<p>{expected}</p>"));
}

#[rstest]
#[case::a_tag("a <B c=\"d", "<p>a </p>")]
#[case::an_open_element("a <B>c", "<p>a c</p>")]
#[case::an_expression("a {b", "<p>a </p>")]
fn mdx_shows(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(frame(text, &Options::new(Dialect::Mdx)), expected);
}

#[rstest]
#[case::a_style("a ++b", "a <kbd class=\"keys\">b</kbd>")]
#[case::half_a_marker("a +", "a ")]
#[case::half_a_word("a @b", "a ")]
fn syntax_of_ones_own_shows(#[case] text: &str, #[case] expected: &str) {
    let options = chat().custom_syntax(CustomSyntax::style("keys", "++", "++").tag("kbd")).unwrap();
    let options = options.custom_syntax(CustomSyntax::word("user", "@").url("/{}")).unwrap();
    assert_eq!(frame(text, &options), format!("<p>{expected}</p>"));
}

#[rstest]
fn a_marker_that_never_closes_holds_nothing_back(
    #[values(
        "*", "**", "_", "~~", "`", "[", "![", "[a](", "<", "<a ", "&", "$", "$$", "\\(", "\\["
    )]
    marker: &str,
    #[values("", "Some ")] before: &str,
) {
    let text =
        format!("{before}{marker}words go on and on, and nothing closes that marker, to the end");
    assert!(frame(&text, &chat()).contains("to the end"));
}

#[test]
fn a_finished_stream_is_exact_and_can_be_edited() {
    let mut live = streamed("a\n\n**b [c", &chat());
    let last = live.blocks().last().unwrap().id();
    assert_eq!(Vec::from_iter(live.finish().unwrap().updated()), [last]);
    live.push(" `d").unwrap();
    assert_eq!(page(&live), "<p>a</p>\n<p>**b [c `d</p>\n");
    assert!(live.finish().unwrap().is_empty());
}

/// Hooks are shown each tree that is written, and so see how much text was read for it.
#[rstest]
#[case::a_fence("```\n", "let a = 1;\n")]
#[case::numbers("```\n", "123\n")]
#[case::a_list("", "- an *item*\n")]
#[case::a_loose_list("", "1. an item\n\n")]
#[case::a_nested_list("- a\n", "  - an item\n")]
#[case::a_fence_in_a_list("1. a\n   ```\n", "   code\n")]
#[case::a_table("|a|b|\n|-|-|\n", "| 1 | 2 |\n")]
#[case::a_quote("", "> a line of **it**\n")]
#[case::paragraphs_in_a_quote("", "> a\n>\n")]
#[case::an_open_marker("**a ", "word ")]
fn a_push_into_a_long_block_reads_little(
    #[case] start: &str,
    #[case] line: &str,
    #[values(LiveDocument::new, LiveDocument::streaming)] new: fn(&Options) -> LiveDocument,
) {
    struct ShortSource;
    impl Hooks for ShortSource {
        fn begin(&mut self, document: &Document<'_>) {
            assert!(document.source().len() < 1500);
        }

        fn wants(&self, _: Node<'_>) -> bool {
            false
        }

        fn html(&mut self, _: Node<'_>, _: &str, _: &str) -> Option<String> {
            None
        }
    }

    let (text, mut live) =
        (start.to_owned() + &line.repeat(2400 / line.len()), new(&chat()).with_hooks(ShortSource));
    for piece in text.as_bytes().chunks(4) {
        let changes = live.push(str::from_utf8(piece).unwrap()).unwrap();
        assert!(changes.patches().all(|patch| patch.added().len() < 1500));
    }
    live.finish().unwrap();
    assert_eq!(page(&live), spanmark::to_html(&text, &chat()).unwrap());
    assert_eq!(live.blocks().count(), 1);
}

#[cfg(feature = "highlight")]
#[test]
fn a_growing_fence_is_coloured() {
    let options = chat().highlight(true);
    let text = format!("```c\n/* a\n{}*/ int", "b\n".repeat(400));
    assert_eq!(page(&streamed(&text, &options)), spanmark::to_html(&text, &options).unwrap());
}

#[cfg(feature = "sanitize")]
#[rstest]
#[case::half_a_tag("a <img src=\"/b", "<p>a </p>")]
#[case::a_handler("a <b onclick=c>d", "<p>a <b>d</b></p>")]
#[case::an_element_around_blocks("<details>\n\na\n\nb", "<details><p>a</p><p>b</p></details>")]
fn a_sanitised_stream_shows(#[case] text: &str, #[case] expected: &str) {
    assert_eq!(frame(text, &chat().sanitize(true)), expected);
}

/// Shows each link's destination, and fails on the destination `fail`.
struct Destinations(Arc<AtomicBool>);

impl Hooks for Destinations {
    fn wants(&self, node: Node<'_>) -> bool {
        node.kind() == Kind::Link
    }

    fn html(&mut self, node: Node<'_>, inner: &str, _: &str) -> Option<String> {
        self.0.fetch_or(node.destination()? == "fail", Ordering::Relaxed);
        Some(format!("{inner}={}", node.destination()?))
    }

    fn has_failed(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[test]
fn a_hook_that_fails_changes_nothing() {
    let has_failed = Arc::new(AtomicBool::new(false));
    let mut live = LiveDocument::new(&chat()).with_hooks(Destinations(has_failed.clone()));
    live.push("[a]\n\n[a]: b\n\n").unwrap();
    assert_eq!(live.push("[c](fail)"), Err(LiveError::Hook));
    assert_eq!((page(&live).as_str(), live.len()), ("<p>a=b</p>\n", 13));
    has_failed.store(false, Ordering::Relaxed);
    assert_eq!(live.push("[c](d)").unwrap().updated().len(), 1);
    assert_eq!(page(&live), "<p>a=b</p>\n<p>c=d</p>\n");
}
