"""Live documents."""

import copy
import pickle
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


def page_of(live: LiveDocument) -> str:
    return "".join(block.html for block in live.blocks())


def test_a_stream_shows_its_end_as_it_will_turn_out() -> None:
    live = LiveDocument(dialect="chat", streaming=True)
    live.push("A **bold [link](/do")
    assert page_of(live) == "<p>A <strong>bold link</strong></p>\n"
    assert [block.html for block in live.finish().updated] == ["<p>A **bold [link](/do</p>\n"]
    assert live.finish() == Changes([], [])


@pytest.mark.parametrize("option", ["sanitize", "highlight", "mathml"])
def test_a_finished_stream_is_the_whole_page(option: str) -> None:
    text = 'a <b onclick="c()">d</b> \\(x^2\\)\n\n```rust\nloop {}\n```\n'
    options = {"dialect": "chat", option: True}
    live = LiveDocument(streaming=True, **options)
    for character in text:
        live.push(character)
    live.finish()
    assert page_of(live) == spanmark.to_html(text, **options)


def test_the_patches_of_a_long_block_stay_short() -> None:
    live, html = LiveDocument(), ""
    for number in range(10_000):
        (patch,) = live.push(f"- 😀 {number}\n").patches
        assert len(patch.added) < 40
        html = html[: patch.kept] + patch.added
    assert (html, patch.id, patch.previous) == (page_of(live), live.blocks()[0].id, None)


@pytest.mark.parametrize("seed", range(3))
def test_changes_that_are_read_late_have_the_blocks_of_their_time(seed: int) -> None:
    chance, live, history = random.Random(seed), LiveDocument(), []
    html = live.push("```\n").updated[0].html
    for _ in range(200):
        end = chance.randint(4, len(live)) if chance.random() < 0.1 else len(live)
        start = max(4, end - chance.choice([0, 0, 0, 0, 0, 5, 700]))
        changes = live.edit(start, end, "😀é" * chance.randint(1, 90) + f"{len(history)}\n")
        history.append((changes, live.blocks()))
        html = html[: changes.patches[0].kept] + changes.patches[0].added
        assert html == page_of(live)
    del live
    assert all(changes.updated == blocks for changes, blocks in history)


def test_changes_are_plain_values() -> None:
    for clone in copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it)):
        changes = LiveDocument().push("a")
        assert (clone(changes), clone(changes).patches) == (changes, changes.patches)
    assert repr(LiveDocument().push("")) == "Changes(removed=[], updated=[])"
    assert not hasattr(changes, "blocks")
