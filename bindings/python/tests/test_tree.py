"""Walking, editing and writing a parsed document."""

import json

import pytest
import spanmark


def first(document: spanmark.Document, kind: spanmark.Kind) -> spanmark.Node:
    return next(node for node in document.walk() if node.kind == kind)


@pytest.mark.parametrize("before", ["a", "é", "😀", "\udc80", "\ufeff中", "😀é" * 100])
def test_spans_index_the_string(before: str) -> None:
    text = f"{before} *😀*\r\n\r\n> `{before}`"
    document = spanmark.parse(text)
    code = first(document, "code")
    assert document.source is text
    assert text[code.start : code.end] == f"`{before}`"
    assert (code.line, code.column, code.end) == (3, 3, len(text))
    emphasis = first(document, "emphasis")
    assert text[emphasis.start : emphasis.end] == "*😀*"
    inside = [at for at in range(-1, len(text) + 2) if document.node_at(at) == code]
    assert inside == list(range(code.start, code.end))


def test_a_node_knows_its_neighbours() -> None:
    document = spanmark.parse("# A\n\nb *c*")
    heading, paragraph = document.root.children
    assert [node.kind for node in paragraph.walk()] == ["paragraph", "text", "emphasis", "text"]
    assert (heading.next_sibling, paragraph.previous_sibling) == (paragraph, heading)
    assert (heading.parent, document.root.parent) == (document.root, None)
    assert len({*document.walk(), *document.walk()}) == 7
    assert document.root != spanmark.parse("# A\n\nb *c*").root
    assert (repr(paragraph), paragraph.text) == ("<Node paragraph 5:10>", "b c")


@pytest.mark.parametrize(
    ("text", "kind", "name", "old", "new", "written"),
    [
        ("a", "text", "value", "a", "*b*", "\\*b\\*"),
        ("[a](/b)", "link", "destination", "/b", "/c", "[a](/c)"),
        ("[a](/b 'c')", "link", "title", "c", None, "[a](/b)"),
        ("[a](/b)", "link", "wiki_target", None, "c", "[[c|a]]"),
        ("[a]: /b", "definition", "label", "a", "c", "[c]: /b"),
        ("# a", "heading", "level", 1, 2, "## a"),
        ("# a {#b}", "heading", "heading_id", "b", "c", "# a {#c}"),
        ("# a {.b}", "heading", "classes", ("b",), ("c", "d"), "# a {.c .d}"),
        ("```a b\n```", "code_block", "info", "a b", "c", "```c\n```"),
        ("3. a", "list", "first_number", 3, None, "- a"),
        ("- a\n- b", "list", "tight", True, False, "- a\n\n- b"),
        ("- [ ] a", "list_item", "checked", False, True, "- [x] a"),
        ("|a|\n|-|", "table", "alignments", (None,), ("right",), "|   a |\n| --: |"),
        ("> [!NOTE]\n> a", "alert", "name", "note", "tip", "> [!TIP]\n> a"),
    ],
)
def test_a_property_reads_and_edits(
    text: str, kind: spanmark.Kind, name: str, old: object, new: object, written: str
) -> None:
    document = spanmark.parse(
        text, dialect="github", extensions=["heading-attributes", "wikilinks"]
    )
    node = first(document, kind)
    assert getattr(node, name) == old
    setattr(node, name, new)
    assert getattr(node, name) == new
    assert document.to_markdown() == written + "\n"


def test_properties_that_only_read() -> None:
    document = spanmark.parse("[[a]]\n```rust b\n```", extensions=["wikilinks"])
    assert first(document, "link").is_wiki_link
    assert (first(document, "code_block").language, document.root.language) == ("rust", None)


def test_nodes_are_made_moved_and_removed() -> None:
    document = spanmark.parse("a\n\nb *c*\n\nd")
    a, b, d = document.root.children
    heading = document.create("heading")
    heading.append(document.create("text", "Title"))
    document.root.prepend(heading)
    a.insert_before(d)
    b.insert_after(document.create("thematic_break"))
    a.remove()
    emphasis = first(document, "emphasis")
    emphasis.replace_with(emphasis.children[0])
    assert document.to_html() == "<h1>Title</h1>\n<p>d</p>\n<p>b c</p>\n<hr>\n"
    assert (heading.start, heading.line, a.parent) == (None, None, None)


def test_removing_does_not_disturb_a_walk() -> None:
    document = spanmark.parse("`a``b` c `d`e`f`", dialect="commonmark")
    for node in document.walk():
        if node.kind == "code":
            node.remove()
    assert document.to_html() == "<p> c e</p>\n"


def test_an_invalid_edit_changes_nothing() -> None:
    document = spanmark.parse("# a")
    heading = first(document, "heading")
    for edit, message in [
        (lambda: setattr(heading, "level", 300), "from 1 to 6"),
        (lambda: setattr(heading, "value", "b"), "does not apply"),
        (lambda: heading.append(document.create("paragraph")), "cannot stand there"),
        (lambda: heading.append(first(spanmark.parse("b"), "text")), "not one of this document"),
        (document.root.remove, "no parent"),
    ]:
        with pytest.raises(spanmark.EditError, match=message):
            edit()
    assert document.to_markdown() == "# a\n"


def test_the_other_writers() -> None:
    document = spanmark.parse("# *A*\n# A", id_prefix="x-")
    assert document.to_text() == "A\n\nA\n"
    assert json.loads(document.to_json())["children"][0]["type"] == "heading"
    assert '<heading level="1">' in document.to_xml()
    assert document.headings()[1] == spanmark.Heading(1, "A", "x-a-1", document.root.children[1])


def test_a_node_keeps_its_document_alive() -> None:
    assert spanmark.parse("a").root.children[0].text == "a"


def test_a_deep_document_overflows_no_stack() -> None:
    depth = 100_000
    document = spanmark.parse("> " * depth + "a", max_depth=depth)
    assert sum(1 for _ in document.walk()) == depth + 3
    assert document.to_html().count("<blockquote>") == depth
    assert document.to_markdown() == "> " * depth + "a\n"
