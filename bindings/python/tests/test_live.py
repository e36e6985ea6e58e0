"""Live documents."""

import random

import pytest
import spanmark
from spanmark import Block, Changes, LiveDocument


def test_a_change_reports_only_the_blocks_that_it_touches() -> None:
    live = LiveDocument()
    heading, paragraph = live.push("# 😀\n\nSome *te").updated
    assert heading == Block(heading.id, "<h1>😀</h1>\n", 0, 3, None)
    grown = Block(paragraph.id, "<p>Some <em>text</em></p>\n", 5, 16, heading.id)
    assert live.push("xt*") == Changes([], [grown])
    assert live.block(paragraph.id) == grown
    assert live.edit(3, 16, "") == Changes([paragraph.id], [])
    assert live.block(paragraph.id) is None
    assert (live.text, len(live), live.blocks()) == ("# 😀", 3, [heading])


@pytest.mark.parametrize("seed", range(20))
def test_a_page_that_is_told_only_of_changes_stays_exact(seed: int) -> None:
    pieces = ["", "\n", "\n\n", "\r", "a", "😀", "\ud83d", "*", "- ", "```", "[a]", ": b"]
    chance = random.Random(seed)
    live, text, page = LiveDocument(dialect="gfm"), "", []
    for _ in range(100):
        start = chance.randint(0, len(text))
        end, typed = min(start + chance.randrange(3), len(text)), chance.choice(pieces)
        changes = live.edit(start, end, typed)
        text = text[:start] + typed + text[end:]
        stale = {*changes.removed, *(block.id for block in changes.updated)}
        page = [block for block in page if block.id not in stale]
        for block in changes.updated:
            page.insert([None, *(it.id for it in page)].index(block.previous), block)
        assert "".join(block.html for block in page) == spanmark.to_html(text, dialect="gfm")


def test_a_refused_change_leaves_the_document_as_it_was() -> None:
    live = LiveDocument(max_depth=2)
    blocks = live.push("😀\n\n").updated
    with pytest.raises(spanmark.LimitError) as raised:
        live.push(">>> a")
    assert (raised.value.offset, raised.value.line, raised.value.column) == (5, 3, 3)
    for start, end in (2, 1), (0, 4), (-1, 0):
        with pytest.raises(IndexError, match="not a range of 3 characters"):
            live.edit(start, end, "a")
    assert (live.text, live.blocks()) == ("😀\n\n", blocks)


@pytest.mark.parametrize("option", ["sanitize", "highlight", "sourcepos"])
def test_an_option_that_needs_the_whole_page_is_refused_by_name(option: str) -> None:
    with pytest.raises(ValueError, match=option):
        LiveDocument(**{option: True})
