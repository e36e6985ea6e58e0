"""Times to_html against its peers on a folder's Markdown files in one run, and then long streams.

python bench.py FOLDER
"""

import argparse
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import pyromark
import spanmark
from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict

Convert = Callable[[str], object]

EXTERNAL = ("http:", "https:")

# The start of each, and the line that is repeated.
LONG_BLOCKS = {
    "fence": ("```rust\n", "let total = price * count;\n"),
    "list": ("", "- An item with *some* text\n"),
    "table": ("| a | b |\n| - | - |\n", "| A cell | `another` |\n"),
    "quote": ("", "> A line with *some* text\n"),
}


def plain(text: str) -> str:
    return spanmark.to_html(text, dialect="commonmark", allow_html=True)


def link(node: spanmark.Node, inner: str, html: str) -> str | None:
    is_external = (node.destination or "").startswith(EXTERNAL)
    return html.replace("<a", '<a target="_blank"', 1) if is_external else None


def hooked(text: str) -> str:
    return spanmark.to_html(text, dialect="commonmark", allow_html=True, hooks={"link": link})


def link_open(
    renderer: RendererHTML, tokens: Sequence[Token], index: int, options: OptionsDict, env: EnvType
) -> str:
    """The same rule for markdown-it-py."""
    if str(tokens[index].attrGet("href")).startswith(EXTERNAL):
        tokens[index].attrSet("target", "_blank")
    return renderer.renderToken(tokens, index, options, env)


def seconds(convert: Convert, texts: list[str]) -> float:
    start = time.process_time()
    for text in texts:
        convert(text)
    return time.process_time() - start


def report(label: str, ours: Convert, peer: Convert, texts: list[str], rounds: int) -> None:
    megabytes = sum(len(text.encode()) for text in texts) / 1e6
    # The converters take turns, so that a busy moment slows both.
    times = [(seconds(ours, texts), seconds(peer, texts)) for _ in range(rounds)]
    fast, slow = (megabytes / min(column) for column in zip(*times, strict=True))
    print(f"{label}: {fast:.0f} MB/s to {slow:.1f} MB/s, {fast / slow:.2f} times as fast")


def report_stream(name: str, start: str, line: str) -> None:
    def stream(lines: int) -> float:
        text, live = start + line * lines, spanmark.LiveDocument(dialect="chat", streaming=True)
        pieces = [text[at : at + 4] for at in range(0, len(text), 4)]
        return seconds(lambda piece: live.push(piece).patches, pieces)

    short, long = (min(stream(lines) for _ in range(3)) for lines in (1_000, 10_000))
    print(f"a streamed {name}: 10,000 lines take {long:.2f} s, {long / short:.1f} times 1,000")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    texts = [path.read_text("utf-8") for path in sorted(parser.parse_args().folder.rglob("*.md"))]
    if not texts:
        parser.error("the folder has no Markdown files")
    pieces = [piece for text in texts for piece in text.split("\n\n")]
    report(f"pyromark, {len(texts)} files", plain, pyromark.html, texts, 200)
    report("pyromark, as one text", plain, pyromark.html, ["\n".join(texts)], 200)
    report(f"pyromark, {len(pieces)} pieces", plain, pyromark.html, pieces, 50)
    markdown_it = MarkdownIt("commonmark")
    markdown_it.add_render_rule("link_open", link_open)
    report("markdown-it-py, with a link hook", hooked, markdown_it.render, texts, 10)
    for name, (start, line) in LONG_BLOCKS.items():
        report_stream(name, start, line)


if __name__ == "__main__":
    main()
