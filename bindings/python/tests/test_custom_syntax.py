"""Syntax of one's own."""

import pytest
import spanmark

KEYS = spanmark.CustomStyle(name="keys", open="++", close="++", tag="kbd")
MENTION = spanmark.CustomWord(name="mention", sigil="@", url="/users/{}")
ISSUE = spanmark.CustomWord(name="issue", sigil="#", digits=True)
ALL = [KEYS, MENTION, ISSUE]
TEXT = "😀 ++*Esc*++, @ann, #12, #a and `@b`\n"


def test_each_form_has_its_html() -> None:
    html = spanmark.to_html(TEXT, custom_syntax=ALL)
    assert html == (
        '<p>😀 <kbd class="keys"><em>Esc</em></kbd>, <a class="mention" href="/users/ann">@ann</a>'
        ', <span class="issue">#12</span>, #a and <code>@b</code></p>\n'
    )
    assert spanmark.LiveDocument(custom_syntax=ALL).push(TEXT).updated[0].html == html


def test_each_match_is_an_element_with_its_span() -> None:
    nodes = spanmark.parse(TEXT, custom_syntax=ALL).walk()
    assert [
        (node.notation, node.name, TEXT[node.start : node.end], node.attribute("value"))
        for node in nodes
        if node.kind == "inline_element"
    ] == [
        ("style", "keys", "++*Esc*++", None),
        ("word", "mention", "@ann", "ann"),
        ("word", "issue", "#12", "12"),
    ]


def test_it_survives_formatting_and_holds_for_both_dialects() -> None:
    assert spanmark.format(TEXT, custom_syntax=ALL) == TEXT
    assert spanmark.check(TEXT, custom_syntax=iter(ALL)) == []
    assert spanmark.migrate(TEXT, into="gfm", custom_syntax=iter(ALL)).text == TEXT


@pytest.mark.parametrize(
    ("syntax", "error", "message"),
    [
        ([{"name": "hot", "open": "==", "close": "=="}], ValueError, '"hot".*mark'),
        ([MENTION, {"name": "team", "sigil": "@"}], ValueError, '"team".*mention'),
        ([{"name": "a", "sigil": "b"}], ValueError, "ASCII punctuation"),
        ([{**KEYS, "url": "{}"}], ValueError, "only a word or a number"),
        ([{**KEYS, "sigil": "@"}], TypeError, "either 'open' and 'close' or a 'sigil'"),
        ([{"sigil": "@"}], TypeError, "needs a 'name'"),
        ([{**KEYS, "href": "a"}], TypeError, "has no key 'href'"),
        ([{**ISSUE, "digits": 1}], TypeError, "digits must be a bool, not int"),
        (KEYS, TypeError, "custom_syntax must be made of dict, not str"),
        (1, TypeError, "custom_syntax must be a list, not int"),
    ],
)
def test_a_mistake_is_named(syntax: object, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        spanmark.to_html("", custom_syntax=syntax, extensions=["mark"])
