//! `Options::highlight`.

use rstest::rstest;
use spanmark::{Dialect, Options};

fn html(source: &str, highlight: bool) -> String {
    spanmark::to_html(source, &Options::new(Dialect::Gfm).highlight(highlight)).unwrap()
}

#[test]
fn code_gets_flat_spans_and_stays_escaped() {
    assert_eq!(
        html("```rust\n/* a\n<b> */ let c = \"&\";\n```", true),
        "<pre><code class=\"language-rust\"><span class=\"hl-comment\">/* a</span>\n\
         <span class=\"hl-comment\">&lt;b&gt; */</span> <span class=\"hl-keyword\">let</span> c \
         <span class=\"hl-operator\">=</span> <span class=\"hl-string\">&quot;&amp;&quot;</span>;\n\
         </code></pre>\n"
    );
}

#[rstest]
#[case("rust,ignore", "// a", "comment")]
#[case("JSON{1}", "1", "constant")]
#[case("{.python .input}", "pass", "keyword")]
#[case("shell title=\"a\"", "# a", "comment")]
#[case("fsharp", "(* a *)", "comment")]
#[case("toml", "a = 'b'", "string")]
#[case("diff", "+a", "inserted")]
fn the_language_is_read_from(#[case] info: &str, #[case] code: &str, #[case] class: &str) {
    let html = html(&format!("```{info}\n{code}\n```"), true);
    assert!(html.contains(&format!("<span class=\"hl-{class}\">")), "{html}");
}

#[rstest]
#[case::no_language("", "let a = 1;".into())]
#[case::unknown_language("no-such", "let a = 1;".into())]
#[case::large_block("rust", "let a = 1;\n".repeat(6000))]
#[case::long_line("rust", "let a = 1;".repeat(41))]
fn stays_plain(#[case] info: &str, #[case] code: String) {
    let source = format!("```{info}\n{code}\n```");
    assert_eq!(html(&source, true), html(&source, false));
}

#[test]
fn a_document_has_a_bound_of_its_own() {
    let block = format!("```diff\n+{}\n```\n", "a".repeat(399));
    let html = html(&(block.repeat(11) + "```diff\n+a\n```"), true);
    let is_coloured: Vec<_> = html.split("<pre>").skip(1).map(|it| it.contains("hl-")).collect();
    assert_eq!(is_coloured, [&[true; 10][..], &[false, true]].concat());
}
