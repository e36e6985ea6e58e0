"""MDX, admonitions, directives and attributes."""

import pytest
import spanmark
from spanmark import Attribute, Node


def element(text: str, **options: object) -> Node:
    return [node for node in spanmark.parse(text, **options).walk() if node.notation][-1]


def typed(text: str, span: tuple[int, int] | None) -> str | None:
    return span and text[slice(*span)]


@pytest.mark.parametrize(
    ("text", "extension", "kind", "notation", "name"),
    [
        ("::: tip\na\n:::", "containers", "container", "colons", "tip"),
        ("> [!TIP]\n> a", "alerts", "alert", "alert", "tip"),
        ('!!! tip "T"\n    a', "admonitions", "container", "admonition", "tip"),
        ("??? tip\n    a", "admonitions", "container", "details", "tip"),
        ("/// tip\na\n///", "admonitions", "container", "slashes", "tip"),
        (":::tip\na\n:::", "directives", "container", "directive", "tip"),
        ("::video[a]", "directives", "leaf_element", "directive", "video"),
        ("a :kbd[b]", "directives", "inline_element", "directive", "kbd"),
        ("> [!faq]- T\n> a", "callouts", "container", "callout", "faq"),
        ("[a]{.b}", "attributes", "inline_element", "span", None),
        ("a^[b]", "inline-footnotes", "inline_element", "footnote", None),
    ],
)
def test_an_element_has_a_notation_and_a_name(
    text: str, extension: spanmark.Extension, kind: str, notation: str, name: str | None
) -> None:
    text = f"😀\n\n{text}"
    node = element(text, dialect="gfm", extensions=[extension])
    assert (node.kind, node.notation, node.name) == (kind, notation, name)
    assert (typed(text, node.part("name")) or "").lower() == (name or "")


def test_attributes_index_the_string() -> None:
    text = '😀 <Card é="😀&amp;" open size={1 + 2} {...rest} />'
    card = element(text, dialect="mdx")
    assert card.attributes[0] == Attribute("é", "😀&", False, 8, 18, (8, 9), (11, 17))
    assert [
        (it.key, it.value, it.is_expression, text[it.start : it.end], typed(text, it.value_span))
        for it in card.attributes[1:]
    ] == [
        ("open", None, False, "open", None),
        ("size", "1 + 2", True, "size={1 + 2}", "1 + 2"),
        ("", "...rest", True, "{...rest}", "...rest"),
    ]
    assert [card.attribute(key) for key in ("é", "open", "other")] == ["😀&", "", None]


def test_other_nodes_have_attributes_too() -> None:
    text = "😀 [a](b){#c .d .e}"
    link = spanmark.parse(text, extensions=["attributes"]).node_at(2)
    assert (link.notation, link.attribute("id"), link.classes) == (None, "c", ("d", "e"))
    parts = [typed(text, link.part(name)) for name in ("attributes", "id", "destination", "title")]
    assert parts == ["{#c .d .e}", "c", "b", None]


def test_an_implied_attribute_has_no_place() -> None:
    tab = element('=== "a"\n    b', dialect="gfm", extensions=["admonitions"])
    assert (tab.notation, tab.parent.notation) == ("tab", "tab-set")
    assert Attribute("id", "__tabbed_1_1", False, None, None, None, None) in tab.attributes


def test_javascript_is_read_and_never_shown() -> None:
    document = spanmark.parse('import a from "b"\n\n{c}\n\nd {"}"}', dialect="mdx")
    assert [(node.kind, node.value) for node in document.walk() if node.value] == [
        ("esm", 'import a from "b"'),
        ("expression_block", "c"),
        ("text", "d "),
        ("expression", '"}"'),
    ]
    assert (document.to_html(), document.syntax_errors()) == ("<p>d </p>\n", [])


def test_broken_mdx_gives_a_tree_and_its_errors() -> None:
    text = "😀 <b>c"
    document = spanmark.parse(text, dialect="mdx")
    (error,) = document.syntax_errors()
    assert (error.rule, error.severity, error.column) == ("mdx-syntax", "error", 3)
    assert (text[error.start : error.end], document.to_text()) == ("<b>", "😀 <b>c\n")
    assert spanmark.lint(text, dialect="mdx") == [error]
    assert spanmark.format(f"+   {text}", dialect="mdx") == f"+   {text}"


def test_a_directive_with_a_hook_is_a_block_of_ones_own() -> None:
    def figure(node: Node, inner: str) -> str:
        return f'<figure title="{spanmark.escape_html(node.attribute("of"))}">{inner}</figure>'

    text = ":::figure{of='<a>'}\n*b*\n:::"
    html = spanmark.to_html(text, extensions=["directives"], hooks={"container": figure})
    assert html == '<figure title="&lt;a&gt;"><p><em>b</em></p>\n</figure>\n'
