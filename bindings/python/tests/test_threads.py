"""The GIL, and values that threads share."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import pytest
import spanmark

LARGE = "Some *text*.\n\n" * 5_000


@pytest.fixture
def _no_forced_switches() -> Iterator[None]:
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield
    sys.setswitchinterval(interval)


@pytest.mark.usefixtures("_no_forced_switches")
@pytest.mark.parametrize(
    "work",
    [
        spanmark.to_html,
        spanmark.parse,
        spanmark.format,
        spanmark.check,
        spanmark.lint,
        lambda text: spanmark.migrate(text, into="gfm"),
        lambda text: spanmark.LiveDocument().push(text),
    ],
)
def test_a_large_input_releases_the_gil(work: Callable[[str], object]) -> None:
    # Once it is woken, the other thread can only run if this one gives the GIL up.
    work(LARGE)
    woken, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: woken.wait() and ran.set())
    other.start()
    woken.set()
    for _ in range(1000):
        work(LARGE)
        if has_run := ran.is_set():
            break
    other.join()
    assert has_run


def test_threads_can_share_a_live_document_with_hooks() -> None:
    live = spanmark.LiveDocument(hooks={"code": lambda node, inner: time.sleep(0.001) or "b"})
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(live.push, ["`a`\n\n"] * 40))
    assert [block.html for block in live.blocks()] == ["<p>b</p>\n"] * 40


def test_threads_can_share_a_document() -> None:
    document, live = spanmark.parse(LARGE), spanmark.LiveDocument()

    def work(_: int) -> None:
        document.root.append(document.create("thematic_break"))
        document.to_html()
        live.push(LARGE)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(12)))
    assert document.to_html().count("<hr>") == 12
    assert live.text == LARGE * 12
