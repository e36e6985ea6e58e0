//! Hooks that replace a node's HTML after its children.

use rstest::rstest;
use spanmark::{Dialect, Hooks, Kind, Node, Options};

use crate::everything;

/// Hooks the nodes of one kind, or else all.
struct Hook<F>(Option<Kind>, F);

impl<F: FnMut(&str, &str) -> Option<String>> Hooks for Hook<F> {
    fn wants(&self, node: Node<'_>) -> bool {
        self.0.is_none_or(|kind| kind == node.kind())
    }

    fn html(&mut self, _: Node<'_>, inner: &str, default: &str) -> Option<String> {
        (self.1)(inner, default)
    }
}

fn page(
    source: &str,
    options: &Options,
    kind: Option<Kind>,
    hook: impl FnMut(&str, &str) -> Option<String>,
) -> String {
    spanmark::parse(source, options).unwrap().to_html_with_hooks(&mut Hook(kind, hook))
}

#[rstest]
#[case::children_first("**a *b **c***** d", Kind::Strong, "<p>(a <em>b (c)</em>) d</p>\n")]
#[case::leaf("a `b`", Kind::Code, "<p>a ()</p>\n")]
#[case::block("> # a\n> # b", Kind::Heading, "<blockquote>\n(a)\n(b)\n</blockquote>\n")]
#[case::tight_paragraph("- a", Kind::Paragraph, "<ul>\n<li>(a)</li>\n</ul>\n")]
#[case::not_in_an_image("![*a*](b)", Kind::Emphasis, "<p><img src=\"b\" alt=\"a\" /></p>\n")]
#[case::not_the_root("a", Kind::Document, "<p>a</p>\n")]
#[case::directive(":::a\nb\n:::", Kind::Container, "(<p>b</p>\n)\n")]
fn a_hook_takes_its_node_s_place(#[case] source: &str, #[case] kind: Kind, #[case] html: &str) {
    let in_brackets = |inner: &str, _: &str| Some(format!("({inner})"));
    assert_eq!(page(source, &everything(Dialect::Gfm), Some(kind), in_brackets), html);
}

fn is_balanced(html: &str) -> bool {
    let mut open = Vec::new();
    let tags = html.split('<').skip(1).filter_map(|rest| Some(rest.split_once('>')?.0));
    tags.filter(|tag| !tag.ends_with('/') && !tag.starts_with("input")).all(|tag| {
        match tag.strip_prefix('/') {
            Some(name) => open.pop() == Some(name),
            None => {
                open.extend(tag.split(' ').next());
                true
            }
        }
    }) && open.is_empty()
}

#[rstest]
fn a_hook_gets_whole_elements_and_may_give_them_back(
    #[values(Dialect::GitHub, Dialect::Mdx)] dialect: Dialect,
    #[values(
        "# *a* [b](c) ![d](e)\n\n- [x] f\n  - g\n\n1. h\n\n   i\n\n***\n```\nj\n```",
        "a|b\n-|-\nc\nd|e|f\n\ng|\n-|",
        "a[^1] b^[*c* ^[d]] e[^2]\n\n[^1]: f\n[^2]: > g",
        "a\n: b\n\n> [!NOTE]\n> c\n\n::: d e\nf\n:::",
        "!!! a\n    b\n\n??? c \"d\"\n    e\n\n=== \"*f*\"\n    g\n=== \"h\"\n    i",
        "> [!a]\n> b\n\n> [!c]- d\n> e\n\n> [!f] g",
        ":a :b[c]{d=e} [f]{.g}\n\n::h[i]\n\n:::j[k]\nl\n:::",
        "import A from 'a'\n\n<A>\n  b <C>{d} *e*</C>\n</A>"
    )]
    source: &str,
) {
    let options = everything(dialect);
    let give_back = |inner: &str, default: &str| {
        assert!(is_balanced(inner) && is_balanced(default), "{inner:?} in {default:?}");
        Some(default.to_owned())
    };
    let expected = spanmark::to_html(source, &options).unwrap();
    assert_eq!(page(source, &options, None, give_back), expected);
}

#[cfg(feature = "sanitize")]
#[test]
fn a_hook_s_html_is_checked_only_on_a_sanitised_page() {
    let hook = |inner: &str, _: &str| Some(format!("<b onclick=\"c()\">{inner}</b>"));
    let (options, kind) = (Options::new(Dialect::Gfm), Some(Kind::Emphasis));
    assert_eq!(page("*a*", &options, kind, hook), "<p><b onclick=\"c()\">a</b></p>\n");
    let sanitised = page("*<kbd id=d>a</kbd>*", &options.sanitize(true), kind, hook);
    assert!(sanitised.starts_with("<p><b><kbd") && !sanitised.contains("onclick"), "{sanitised}");
}
