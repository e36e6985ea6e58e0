"""The public spec suites, from the folder that SPANMARK_SPECS names."""

import os
import re
from pathlib import Path

import pytest
import spanmark

SPECS = os.environ.get("SPANMARK_SPECS", "")
EXAMPLE = re.compile(r"^`{32} example([^\n]*)\n(.*?)^\.\n(.*?)^`{32}$", re.MULTILINE | re.DOTALL)


@pytest.mark.skipif(not SPECS, reason="SPANMARK_SPECS does not name the folder of the spec suites")
@pytest.mark.parametrize(
    ("file", "count", "options"),
    [
        ("sanemark.txt", 254, {"allow_html": True}),
        ("sanemark-draft.txt", 383, {"dialect": "sanemark-draft", "allow_html": True}),
        ("sanemark-0.3.txt", 236, {"dialect": "sanemark-0.3", "allow_html": True}),
        ("sanemark-0.3-spoilers.txt", 5, {"dialect": "sanemark-0.3", "extensions": ["spoilers"]}),
        ("commonmark-0.31.2.txt", 652, {"dialect": "commonmark", "allow_html": True}),
        ("smart-punctuation.txt", 16, {"dialect": "commonmark", "extensions": ["smart"]}),
        ("gfm-0.29.txt", 24, {"dialect": "gfm", "allow_html": True}),
    ],
)
def test_suite(file: str, count: int, options: spanmark.Options) -> None:
    examples = EXAMPLE.findall(Path(SPECS, file).read_text("utf-8").replace("→", "\t"))
    if file.startswith("gfm"):
        # The examples without a label are those of an older CommonMark.
        examples = [example for example in examples if example[0]]
    assert len(examples) == count
    for _, markdown, html in examples:
        assert spanmark.to_html(markdown, **options) == html, markdown
        assert spanmark.parse(markdown, **options).to_html() == html, markdown
        live = spanmark.LiveDocument(**options)
        for character in markdown:
            live.push(character)
        assert "".join(block.html for block in live.blocks()) == html, markdown
