"""Times to_html against pyromark on the Markdown files of a folder, in one run.

python bench.py FOLDER
"""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import pyromark
import spanmark

ROUNDS = 200

CONVERTERS: list[Callable[[str], str]] = [
    lambda text: spanmark.to_html(text, dialect="commonmark", allow_html=True),
    lambda text: pyromark.html(text),
]


def seconds(convert: Callable[[str], str], texts: list[str]) -> float:
    start = time.perf_counter()
    for text in texts:
        convert(text)
    return time.perf_counter() - start


def report(label: str, texts: list[str]) -> None:
    megabytes = sum(len(text.encode()) for text in texts) / 1e6
    # The converters take turns, so that a busy moment slows both.
    rounds = [[seconds(convert, texts) for convert in CONVERTERS] for _ in range(ROUNDS)]
    ours, theirs = (megabytes / min(times) for times in zip(*rounds, strict=True))
    print(
        f"{label}: spanmark {ours:.0f} MB/s, pyromark {theirs:.0f} MB/s, "
        f"{ours / theirs:.2f} times as fast"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    texts = [path.read_text("utf-8") for path in sorted(parser.parse_args().folder.rglob("*.md"))]
    if not texts:
        parser.error("the folder has no Markdown files")
    report(f"{len(texts)} files", texts)
    report("as one text", ["\n".join(texts)])


if __name__ == "__main__":
    main()
