"""Edits that keep the rest of the file."""

import pytest
import spanmark

TEXT = (
    "\ufeffTitle 😀\r\n=====\r\n\r\n\r\n> +   _a_ [b](<old.md>  'c')\r\n\r\n[d]:   old.md#e\r\n![d]"
)


@pytest.mark.parametrize("text", ["", TEXT, "\udc80 \0 *a"])
def test_without_an_edit_it_is_the_input(text: str) -> None:
    assert spanmark.parse(text, dialect="gfm").to_source() == text


def test_a_new_value_changes_only_its_own_characters() -> None:
    document = spanmark.parse(TEXT, dialect="gfm")
    document.node_at(TEXT.index("[b]")).destination = "é.md"
    assert document.to_source() == TEXT.replace("<old.md>", "<é.md>")


def test_a_new_node_takes_the_prefix_and_the_line_ending() -> None:
    document = spanmark.parse("> _a_\r\n\r\n\r\nb", dialect="gfm")
    document.root.children[0].append(document.create("code_block", "c\n"))
    assert document.to_source() == "> _a_\r\n>\r\n> ```\r\n> c\r\n> ```\r\n\r\n\r\nb"


def test_destinations_are_replaced_in_place() -> None:
    text = f"{TEXT} <img src='old.png'> [f](other.md)"
    document = spanmark.parse(text, dialect="gfm", allow_html=True)

    def rename(destination: spanmark.Destination) -> str | None:
        assert document.source[destination.start : destination.end] == destination.url
        return destination.url.replace("old", "new") if "old" in destination.url else None

    document.replace_destinations(rename)
    assert document.to_source() == text.replace("old", "new")


@pytest.mark.parametrize(
    ("last", "error", "message"),
    [(lambda: 1 / 0, ZeroDivisionError, "zero"), (lambda: 1, TypeError, "a str or None, not int")],
)
def test_a_failed_replacement_changes_nothing(
    last: object, error: type[Exception], message: str
) -> None:
    document = spanmark.parse("[a](b) [c](d)")
    with pytest.raises(error, match=message):
        document.replace_destinations(lambda old: "e" if old.url == "b" else last())
    assert document.to_source() == "[a](b) [c](d)"


def test_an_undecoded_byte_is_not_lost_in_silence() -> None:
    document = spanmark.parse(b"\xff [a](b)".decode(errors="surrogateescape"))
    document.replace_destinations(lambda old: "c")
    with pytest.raises(UnicodeEncodeError, match="position 0"):
        document.to_source()


def test_elements_are_made_and_their_attributes_set() -> None:
    document = spanmark.parse("<A  b='c'  d e />\n", dialect="mdx")
    old, new = document.node_at(0), document.create_element("container", "jsx", "Chart")
    old.set_attribute("b", "😀")
    new.set_attribute("gone", "")
    new.set_attribute("gone", None)
    new.set_expression_attribute("year", "2000 + 25")
    old.insert_after(new)
    assert document.to_source() == "<A  b='😀'  d e />\n\n<Chart year={2000 + 25} />\n"
    with pytest.raises(spanmark.EditError, match="does not apply"):
        document.create_element("leaf_element", "admonition", "note")
