//! Makes text that looks like Markdown: lines of container prefixes, a block start and inlines.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[rustfmt::skip]
const PREFIXES: &[&str] = &[
    "> ", ">", "- ", "* ", "+ ", "1. ", "2) ", " ", "  ", "   ", "    ", "\t", "-\t", ">\t", "-", "-     ",
    "- [x] ", "[^n]: ", ": ", ":   ",
];

#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "# ", "## ", "#", "```", "~~~", "````", "``` a\"<b", "---", "***", "===", "* * *", "+++", "<div>", "</div>",
    "<!--", "<pre>", "</pre>", "<nomd>", "</nomd>", "<script>", "[a]: /u", "[b]: <x y> \"t\"", "[a]:",
    "[a]: javascript:x", "|a|b|", "|-|:-:|", "-|-", "a|b\n-|-", "|",
    "$$", "$$", "```math", ":::", "::::", "::: a", "::::b[", "::: a\"", "> [!NOTE]\n> ", "> [!tip]\n>\n> ", "a\n: ", "...", "a: ",
    "\\[", "\\]", "<A>", "</A>", "<A/>", "<p a='b'>", "</p>", "<A b={", "{a}", "{", "}", "import a from 'b'", "export {", "::a", ":::a", "::a[",
    "!!! a\n    ", "???+ a \"b\"\n\n    ", "=== \"a\"\n    ", "/// a", "/// tab | ", "/// a\n    b: c", "///", "> [!a]- ", "``` {.a onclick=b}",
];

#[rustfmt::skip]
const INLINES: &[&str] = &[
    "a", "b", "word", " ", " ", " ", "  ", "\t", "*", "*", "**", "***", "_", "__", "*a*", "_b_", "**c**", "`", "``", "`c`", "~", "~~",
    "[", "]", "![", "[a]", "[b]", "[]", "](", "(", ")", "](/u)", "](#a)", "](/u \"t\")", "[t](/u)", "](JavaScript:x)",
    "](&#1; java&Tab;script:x)", "](<\u{1} javascript:x>)", "[^n]", "<", ">", "<b>", "</b>", "<a href=\"", "\"", "'", "<!--",
    "-->", "<http://a.b>", "<javascript:x>", "<a@b.c>", "www.a.b", "http://a.b/c", "a@b.c", "\\", "\\*", "\\|", "|", "&", "&amp;",
    "&#35;", "&#10;", "&#32;", ">!", "!<", "!", ".", ":", "#", "-", "1.", "%", "é", "字", "😀", "\u{a0}", "\0", "\u{1}",
    "$", "$", "$$", "$a_1$", "$`", "`$", "{", "}", ":+1:", "--", "...", "[[", "]]", "[[a]]", "[[a|", "[[javascript:x]]", "^", "^a^", "~b~",
    "==", "==c==", " {#a}", "{.b #a-1}", "{#\"}", "。", "「",
    "\\(", "\\)", "\\[", "\\]", "<A>", "</A>", "<a href='javascript:x'/>", "{a}", "{/*a*/}", ":a", ":a[", "^[", "]{.a}", "{onclick=a style=b href=javascript:x}",
    "{title='\"<' #a}", "++", "@a",
];

fn joined(parts: &'static [&str], most: usize) -> impl Strategy<Value = String> {
    let some = vec(select(parts), 1..=most).prop_map(|parts| parts.concat());
    prop_oneof![Just(String::new()), some]
}

pub(crate) fn inlines() -> impl Strategy<Value = String> {
    vec(select(INLINES), 1..9).prop_map(|parts| parts.concat())
}

pub(crate) fn markdown() -> impl Strategy<Value = String> {
    let content = prop_oneof![2 => inlines(), 1 => Just(String::new())];
    let ending =
        prop_oneof![12 => Just("\n"), 4 => Just("\n\n"), 1 => Just("\r\n"), 1 => Just("\r")];
    let line = (joined(PREFIXES, 3), joined(BLOCKS, 1), content, ending)
        .prop_map(|(a, b, c, end)| a + &b + &c + end);
    vec(line, 1..8).prop_map(|lines| lines.concat())
}
