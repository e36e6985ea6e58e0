"""Converting, formatting, migrating and checking, with their options and errors."""

import pickle
from collections.abc import Callable
from importlib import metadata, resources
from typing import get_args

import pytest
import spanmark


def test_the_defaults_are_sanemark_and_safe() -> None:
    assert spanmark.to_html("_a_ *b* <i>") == "<p>_a_ <em>b</em> &lt;i&gt;</p>\n"


@pytest.mark.parametrize(
    ("text", "options", "html"),
    [
        ("_a_ <i>", {"dialect": "commonmark", "allow_html": True}, "<em>a</em> <i>"),
        ("==:tada:==", {"extensions": {"mark", "emoji"}}, "<mark>🎉</mark>"),
        ('a <b onclick="c()">d</b>', {"sanitize": True}, "a <b>d</b>"),
        ("```rust\nloop {}\n```", {"highlight": True}, '<span class="hl-keyword">loop'),
        ("$x^2$", {"dialect": "github", "mathml": True}, "<msup>"),
        ("# A", {"heading_ids": True, "id_prefix": "é-"}, '<h1 id="é-a">'),
        ("a\nb", {"hardbreaks": True}, "a<br>"),
        ("😀a", {"sourcepos": True, "units": None}, '"1:1-1:5"'),
        ("😀a", {"sourcepos": True, "units": "chars"}, '"1:1-1:2"'),
        ("a", {"max_size": 10**30, "max_expansion": None}, "<p>a</p>"),
    ],
)
def test_each_option_reaches_the_library(text: str, options: spanmark.Options, html: str) -> None:
    assert html in spanmark.to_html(text, **options)


def test_nothing_of_one_text_reaches_the_next() -> None:
    options = spanmark.Options(dialect="github", heading_ids=True)
    texts = ["# a\n[b] c[^d]\n\n[b]: /e\n\n[^d]: f", "# a\n[b] c[^d]", "> g\n" * 30_000, ""] * 2
    pages = [spanmark.parse(text, **options).to_html() for text in texts]
    assert [spanmark.to_html(text, **options) for text in texts] == pages


def test_parallel_gives_the_same_page() -> None:
    text = "Some *text*.\n\n" * 300_000
    assert spanmark.to_html(text, parallel=True) == spanmark.to_html(text)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: spanmark.to_html(b"a"), TypeError, "bytes"),
        (lambda: spanmark.to_html("", html=True), TypeError, r"to_html\(\) .* argument 'html'"),
        (lambda: spanmark.parse("", wrap=80), TypeError, r"parse\(\) .* argument 'wrap'"),
        (lambda: spanmark.to_html("", allow_html="no"), TypeError, "allow_html must be a bool"),
        (lambda: spanmark.to_html("", extensions="math"), TypeError, "extensions must be a list"),
        (lambda: spanmark.to_html("", extensions=[1]), TypeError, "extensions must be made of str"),
        (lambda: spanmark.to_html("", max_size=1.5), TypeError, "max_size must be an int"),
        (lambda: spanmark.to_html("", max_depth=-1), ValueError, "max_depth must not be negative"),
        (lambda: spanmark.to_html("", dialect="rst"), ValueError, 'dialect "rst"; choose from'),
        (lambda: spanmark.format("", wrap=0), ValueError, 'unknown wrap "0"'),
        (lambda: spanmark.migrate(""), TypeError, "into"),
    ],
)
def test_a_mistake_is_named(
    call: Callable[[], object], error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    ("names", "call"),
    [
        (spanmark.Dialect, lambda: spanmark.to_html("", dialect="")),
        (spanmark.Extension, lambda: spanmark.to_html("", extensions=[""])),
        (spanmark.Kind, lambda: spanmark.parse("").create("")),
        (spanmark.Part, lambda: spanmark.parse("").root.part("")),
        (spanmark.Notation, lambda: spanmark.parse("").create_element("container", "")),
    ],
)
def test_the_types_have_every_name_of_the_library(
    names: object, call: Callable[[], object]
) -> None:
    with pytest.raises(ValueError, match=f"choose from {', '.join(get_args(names))}$"):
        call()


def test_the_package_is_typed_and_has_a_version() -> None:
    files = {file.name for file in resources.files(spanmark).iterdir()}
    assert {"py.typed", "_native.pyi"} <= files
    assert spanmark.__version__ == metadata.version("spanmark")


@pytest.mark.parametrize(
    "function", [spanmark.to_html, spanmark.parse, spanmark.format, spanmark.check, spanmark.lint]
)
def test_a_limit_has_its_position(function: Callable[..., object]) -> None:
    with pytest.raises(spanmark.LimitError, match=r"^3:3: the nesting is deeper") as raised:
        function("😀\n\n>>> a", max_depth=2)
    for error in raised.value, pickle.loads(pickle.dumps(raised.value)):
        assert (error.limit, error.offset, error.line, error.column) == ("depth", 5, 3, 3)


def test_each_limit_has_its_name() -> None:
    with pytest.raises(spanmark.LimitError) as size:
        spanmark.to_html("😀ab", max_size=5)
    with pytest.raises(spanmark.LimitError) as expansion:
        spanmark.to_html("[a]: /long-destination\n\n[a] [a]", dialect="gfm", max_expansion=9)
    assert (size.value.limit, size.value.offset, expansion.value.limit) == ("size", 2, "expansion")


def test_each_lone_surrogate_is_one_replacement_character() -> None:
    assert spanmark.to_html("a\ud83d\ude00b") == "<p>a\ufffd\ufffdb</p>\n"


def test_format_follows_the_style() -> None:
    assert spanmark.format("Title\n===\n+   _a_", dialect="gfm") == "# Title\n\n- *a*\n"
    style = spanmark.FormatOptions(dialect="gfm", bullet="*", emphasis="_", list_indent=4, wrap=9)
    assert spanmark.format("- *a* bb cc", **style) == "*   _a_\n    bb cc\n"
    assert spanmark.format("1. a\n2. b", numbering="same", wrap="none") == "1. a\n1. b\n"
    table = spanmark.format("a|b\n-|-\nlong|c", dialect="gfm", tables="compact")
    assert table.startswith("| a | b |")


def test_migrate_gives_the_new_text_and_what_it_loses() -> None:
    assert spanmark.migrate("_a_", dialect="gfm", into="sanemark") == spanmark.Migrated("*a*\n", [])
    text = "😀 ~~a~~"
    (loss,) = spanmark.migrate(text, dialect="gfm", into="sanemark").losses
    assert text[loss.start : loss.end] == "~~a~~"


def test_findings_index_the_string() -> None:
    text = "😀\n\ud800😀 _hi_"
    (finding,) = spanmark.check(text)
    assert (finding.rule, text[finding.start : finding.end]) == ("underscore-emphasis", "_hi_")
    assert (finding.line, finding.column) == (2, 4)
    assert spanmark.check(text, dialect="gfm", against="commonmark") == []


def test_extensions_hold_for_both_dialects() -> None:
    assert spanmark.check("~~a~~", extensions=iter(["strikethrough"])) == []
