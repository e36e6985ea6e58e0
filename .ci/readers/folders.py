"""Compares what a reader finds in the Markdown files of two folders."""

import difflib
import sys
from collections.abc import Callable
from pathlib import Path


def compare(what: str, read: Callable[[str], list[str]]) -> None:
    """Exits with 1 unless `read` finds the same in the two folders that the arguments name."""
    before, after = map(Path, sys.argv[1:])
    names = sorted(path.relative_to(before) for path in before.rglob("*.md"))
    faults = rewritten = count = 0
    for name in names:
        source, result = ((folder / name).read_text("utf-8") for folder in (before, after))
        expected, found = read(source), read(result)
        rewritten += source != result
        count += len(expected)
        if found != expected:
            faults += 1
            print(*difflib.unified_diff(expected, found, str(name), n=1, lineterm=""), sep="\n")
    print(f"{count} {what} in {len(names)} files; {rewritten} rewritten, {faults} harmed")
    if faults or not rewritten or not count:
        sys.exit(1)
