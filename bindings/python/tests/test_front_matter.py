"""Front matter as data."""

import pickle

import pytest
import spanmark


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("---\nb: [1, 1.5, true, ~, '1']\na: {é: 2024-01-02}\n---\n", [1, 1.5, True, None, "1"]),
        ("+++\nb = [1, 1.5, true]\n[a]\n'é' = 2024-01-02\n+++\n", [1, 1.5, True]),
    ],
)
def test_it_is_plain_data_in_the_order_typed(text: str, items: list[object]) -> None:
    expected = {"b": items, "a": {"é": "2024-01-02"}}
    assert repr(spanmark.parse(text, dialect="github").front_matter) == repr(expected)


def test_there_may_be_none() -> None:
    assert spanmark.parse("a", dialect="github").front_matter is None
    assert spanmark.parse("---\na: 1\n---\n", dialect="commonmark").front_matter is None
    assert spanmark.parse("---\n---\n", extensions=["front-matter"]).front_matter == {}


def test_it_follows_an_edit() -> None:
    document = spanmark.parse("---\na: 1\n---\n", dialect="github")
    document.root.children[0].value = "b: 2"
    assert document.front_matter == {"b": 2}


def test_a_mistake_has_its_place() -> None:
    text = "---\n😀: b: c\n---\n"
    with pytest.raises(spanmark.FrontMatterError, match=r"^2:5: .* not valid YAML") as raised:
        _ = spanmark.parse(text, dialect="github").front_matter
    for error in raised.value, pickle.loads(pickle.dumps(raised.value)):
        assert (error.finding.severity, text[error.finding.start :]) == ("error", ": c\n---\n")
