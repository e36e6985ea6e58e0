//! `commonmark` against comrak and pulldown-cmark. Each has quirks of its own, so a fault is where
//! the two agree and we do not.

#![no_main]

use spanmark::{Dialect, Options};

/// They differ on white space and on how they escape, which the spec leaves open.
fn comparable(html: &str) -> String {
    let html: String = html.split_ascii_whitespace().collect();
    html.replace("&quot;", "\"").replace("%25", "%").replace("language-", "")
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    // The peers trim more kinds of white space than the spec does, and read other controls loosely.
    if source.contains(|c: char| {
        (c.is_control() || c.is_whitespace()) && !matches!(c, ' ' | '\t' | '\n')
    }) {
        return;
    }
    // By the spec, a CDATA section may hold a `]`. There are such sections that both peers miss.
    let mut sections = source.split("<![CDATA[").skip(1);
    if source.contains("]]]>") || sections.any(|rest| rest.find(']') != rest.find("]]>")) {
        return;
    }
    // A title may end after an escaped backslash. The peers can read on to a later delimiter.
    if [r#"\\""#, r"\\'", r"\\)"].iter().any(|end| source.contains(end)) {
        return;
    }
    // The peers cap the nesting of parentheses in a destination at 32.
    if source.matches('(').count() > 32 {
        return;
    }
    let ours = spanmark::to_html(source, &Options::new(Dialect::CommonMark).allow_html(true));
    let mut options = comrak::Options::default();
    options.render.r#unsafe = true;
    let comrak = comrak::markdown_to_html(source, &options);
    // An entity made it. It ends a language's name for us and for cmark, but not for the peers.
    if comrak.contains(['\x0c', '\r']) {
        return;
    }
    let comrak = comparable(&comrak);
    if comparable(&ours.expect("a short document is within the limits")) != comrak {
        let mut pulldown = String::new();
        pulldown_cmark::html::push_html(&mut pulldown, pulldown_cmark::Parser::new(source));
        assert_ne!(comparable(&pulldown), comrak, "both peers read {source:?} otherwise");
    }
});
