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
#[case("powershell", "$a = 1", "variable")]
#[case("fortran", "if (a) stop", "keyword")]
#[case("Objective-C++", "// a", "comment")]
#[case("hpp", "class A {};", "keyword")]
#[case("Gemfile", "gem 'a'", "string")]
#[case("pl", "my $a; # b", "comment")]
#[case("dot", "a -> b // c", "comment")]
fn the_language_is_read_from(#[case] info: &str, #[case] code: &str, #[case] class: &str) {
    let html = html(&format!("```{info}\n{code}\n```"), true);
    assert!(html.contains(&format!("<span class=\"hl-{class}\">")), "{html}");
}

/// The code, with each coloured stretch as `«class text»`.
fn marked(info: &str, code: &str) -> String {
    let html = html(&format!("~~~{info}\n{code}\n~~~"), true);
    let (_, spans) = html.strip_suffix("\n</code></pre>\n").unwrap().split_once("\">").unwrap();
    let marks = [("<span class=\"hl-", "«"), ("\">", " "), ("</span>", "»")];
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    marks.iter().chain(&entities).fold(spans.into(), |text, (old, new)| text.replace(old, new))
}

#[rstest]
#[case::words(
    "js",
    "«keyword const» iffy «operator =» «keyword new» «function A»(«constant null», b$c.if)"
)]
#[case::numbers("js", "[«constant 1.5e-3», «constant 0xFFn», «constant .5», a1, «constant MOST»]")]
#[case::strings("js", r#"«string 'a\'//'», «string "b'"» «comment // 'c»"#)]
#[case::comment("mjs", "«comment #!/a»\n«comment /* a»\n«comment `b */» c")]
#[case::template("js", "«string `a\\`»${ {b: «string `}`»} }«string c»\n«string d`» e")]
#[case::division("js", "a «operator /» b «operator /» c[«constant 0»]«operator /»d")]
#[case::pattern("js", "«keyword return» «string /['/]\\//g».«function test»(«string /a/»)")]
#[case::member("js", "a.«function catch»(b.default, «operator ...»c)")]
#[case::arrow(
    "js",
    "f «operator +» g; «function h» «operator =» (a) «keyword =>» a «operator >» b"
)]
#[case::contextual(
    "ts",
    "«keyword type» «type A» «operator =» { type: «type string», from: «type B»<«type void»> }"
)]
#[case::cast("ts", "a «operator =» <«type any»>b; «keyword if»")]
#[case::decorator("ts", "«function @A»() «keyword class» «type Bc» {}")]
#[case::element(
    "jsx",
    "«keyword return» <«tag a» «attribute b-c»=«string \"d\"» {«operator ...»e}>it's {«constant 1»}\nif <«tag F» /></«tag a»>; «keyword if»"
)]
#[case::fragment("js", "(<>{a «operator &&» <«tag b»>for</«tag b»>}</>, «constant 1»)")]
#[case::comparison("js", "a «operator <»b; c[d]<e; «keyword if»")]
#[case::generics("tsx", "«function f»<«type A»>(<«type T»,>(a) «keyword =>» a); «keyword if»")]
fn javascript_and_typescript(#[case] info: &str, #[case] expected: &str) {
    let mut parts = expected.split('«');
    let plain = parts.next().into_iter().chain(parts.map(|part| part.split_once(' ').unwrap().1));
    assert_eq!(marked(info, &plain.collect::<String>().replace('»', "")), expected);
}

#[rstest]
#[case("")]
#[case("text")]
#[case("no-such")]
fn stays_plain(#[case] info: &str) {
    let source = format!("```{info}\nlet a = 1;\n```");
    assert_eq!(html(&source, true), html(&source, false));
}

fn is_coloured(html: &str) -> bool {
    html.contains("hl-")
}

#[rstest]
#[case::long_line("rust", "let a = 1;".repeat(41), [false, true])]
#[case::deep_nesting("json", "[".repeat(200) + "1", [true, true])]
#[case::too_deep_nesting("json", "[".repeat(300) + "1", [true, false])]
#[case::crafted_line("csharp", "<a ".repeat(20), [true, false])]
fn a_bound_leaves_plain(#[case] info: &str, #[case] line: String, #[case] coloured: [bool; 2]) {
    let html = html(&format!("```{info}\n{line}\n1\n```"), true);
    assert_eq!(html.lines().take(2).map(is_coloured).collect::<Vec<_>>(), coloured);
}

#[test]
fn a_huge_block_is_coloured_up_to_its_bound() {
    let html = html(&format!("```diff\n{}```", "+1234567890abcd\n".repeat(70_000)), true);
    assert_eq!(html.lines().position(|line| !is_coloured(line)), Some((1 << 20) / 16));
}

#[test]
fn a_long_page_is_coloured_to_its_end() {
    let block = |n| format!("```rust\nlet a{n} = \"{}\";\n```\n", "b".repeat(200));
    assert!(
        html(&(0..12_000).map(block).collect::<String>(), true)
            .split("<pre>")
            .skip(1)
            .all(is_coloured)
    );
}

#[test]
fn a_page_of_crafted_blocks_is_given_up() {
    let html = html(&format!("```csharp\n{}\n```\n", "<a ".repeat(20)).repeat(6), true);
    let coloured: Vec<_> = html.split("<pre>").skip(1).map(is_coloured).collect();
    assert_eq!(coloured, [true, true, true, true, false, false]);
}

#[test]
fn a_block_leaves_no_trace_in_the_next() {
    let alone = html("```rust\nlet a;\n```", true);
    assert!(html("```rust\n/* \"\n```\n```rust\nlet a;\n```", true).ends_with(&alone));
}
