"""Mistakes, broken links and syntax errors, and their fixes."""

import pickle

import pytest
import spanmark
from spanmark import Edit, Finding, Fix


def rules(text: str, **options: object) -> list[str]:
    return [finding.rule for finding in spanmark.lint(text, **options)]


def test_a_finding_has_a_severity_and_fixes_that_index_the_string() -> None:
    text = "😀\r\n\udc80 (the docs)[https://example.org] \r\n"
    (finding,) = findings = spanmark.lint(text)
    assert (finding.rule, finding.severity) == ("reversed-link", "warning")
    assert (finding.line, finding.column, finding.fixes[0].is_safe) == (2, 3, True)
    assert text[finding.start : finding.end] == "(the docs)[https://example.org]"
    assert {finding} == {pickle.loads(pickle.dumps(finding))}
    fixed = spanmark.apply_fixes(text, findings)
    assert fixed == "😀\r\n\udc80 [the docs](https://example.org) \r\n"
    assert spanmark.lint(fixed) == []


def test_lint_reads_as_the_command_does() -> None:
    assert rules("|a|\n|-|\n|b|c|") == ["table-columns"]
    assert rules("|a|\n|-|\n|b|c|", dialect="commonmark") == []
    assert rules("---\na: b: c\n---\n", dialect="sanemark") == ["invalid-front-matter"]
    assert rules('<a id="b"></a> [c](#b) [d](#e)') == ["missing-anchor"]
    assert rules("<!-- spanmark-disable-next-line MD045 -->\n![](a.png)") == []


def test_rules_are_chosen_by_our_names_or_markdownlints() -> None:
    text = "## a\n\n## a\n\n![](b.png) _c_"
    assert rules(text, against=None) == ["picture-without-text"]
    assert rules(text, enable=["repeated-heading"], disable=iter(["MD045"])) == ["repeated-heading"]
    assert rules(text, disable=["MD045"], enable=["MD045"]) == []
    assert rules(text, against="sanemark") == ["picture-without-text", "underscore-emphasis"]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"enable": ["no-such-rule"]}, ValueError, "no-such-rule"),
        ({"disable": "MD045"}, TypeError, "disable must be a list of names, not str"),
        ({"against": "rst"}, ValueError, 'unknown dialect "rst"'),
        ({"wrap": 1}, TypeError, r"lint\(\) .* argument 'wrap'"),
    ],
)
def test_a_mistake_in_the_options_is_named(
    options: spanmark.LintOptions, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        spanmark.lint("", **options)


@pytest.mark.parametrize(
    ("edits", "fixed"),
    [
        ([(3, 4, "D"), (0, 1, "A")], "AbcD😀"),
        ([(0, 2, "-"), (2, 3, "+"), (5, 5, "!")], "-+d😀!"),
        ([(1, 3, "-"), (2, 4, "+"), (0, 2, "*")], "a-d😀"),
        ([(1, 1, "-"), (1, 1, "+")], "a-bcd😀"),
        ([(4, 6, "-"), (-1, 0, "+"), (2, 1, "*")], "abcd😀"),
    ],
)
def test_only_safe_fixes_that_fit_are_applied(
    edits: list[tuple[int, int, str]], fixed: str
) -> None:
    def finding(start: int, end: int, text: str) -> Finding:
        guess, safe = Edit(start, end, "?"), Edit(start, end, text)
        fixes = Fix("", False, (guess,)), Fix("", True, (safe,))
        return Finding("", "", None, start, end, 1, 1, fixes=fixes)

    assert spanmark.apply_fixes("abcd😀", (finding(*edit) for edit in edits)) == fixed


def test_links_lists_destinations_and_what_is_broken() -> None:
    text = '# Set up\n\n😀 [a](#setup) <img src="b&amp;.png"> [[c]]'
    links = spanmark.parse(text, dialect="gfm", extensions=["wikilinks"]).links()
    assert links.destinations[0] == spanmark.Destination(
        "#setup", False, False, False, 16, 22, 3, 7
    )
    assert [
        (it.url, text[it.start : it.end], it.is_picture, it.is_in_html, it.is_wiki_link)
        for it in links.destinations[1:]
    ] == [("b&.png", "b&amp;.png", True, True, False), ("c", "c", False, False, True)]
    (finding,) = links.findings
    assert (finding.rule, finding.suggestion) == ("missing-anchor", "did you mean `#set-up`?")
