"""We find the admonitions and tabs that Python-Markdown does, and write the same tags for them.

Usage: admonitions.py SPANMARK FOLDER
"""

import difflib
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import markdown

EXTENSIONS = [
    *["admonition", "attr_list", "def_list", "footnotes", "md_in_html", "meta", "tables"],
    *[f"pymdownx.{name}" for name in ("details", "superfences", "tabbed")],
    *[f"pymdownx.blocks.{name}" for name in ("admonition", "details", "tab")],
]
FLAGS = ["--no-config", "--allow-html", "-d", "gfm"]
FLAGS += ["-e", "admonitions,attributes,definition-lists,front-matter"]
CLASSES = {"admonition", "admonition-title", "tabbed-set", "tabbed-content"}
CASES = [
    '!!! Note inline end "A *b*"\n    c\n\n    d\ne',
    'a\n!!! note ""\n\n        b',
    '??? "A"\n    b\n\n???+ tip c\n    d',
    '=== "A"\n    a\n\n===+ "B"\n    b\n\n===! "C"\n    === "D"\n        d\n\n=== "E"\n    e',
    "- a\n\n    !!! note\n        b\n\n    c",
    "//// note | A\n    attrs: {id: b}\n\n/// details | C\n    type: tip\n    open: true\n///\n////",
    "/// tab | A\na\n///\n\n/// tab | B\n    select: true\n\nb\n///",
]


class Outline(HTMLParser):
    """The tags of admonitions and tabs, the words of their titles, and the code in them."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.found: list[str] = []
        self.open: list[tuple[str, bool]] = []
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        is_ours = (
            tag in ("details", "summary")
            or "__tabbed" in (values.get("for") or values.get("name") or "")
            or not CLASSES.isdisjoint((values.get("class") or "").split())
        )
        if is_ours or tag == "pre" and any(ours for _, ours in self.open):
            self.found.append(f"<{tag} {sorted(values.items()) if is_ours else ''}>")
        if tag in ("details", "div", "label", "p", "summary"):
            self.open.append((tag, is_ours))

    def handle_endtag(self, tag: str) -> None:
        if self.open and self.open[-1][0] == tag and self.open.pop()[1]:
            self.found.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self.open and self.open[-1] in (("label", True), ("p", True), ("summary", True)):
            self.found += data.split()


def main(spanmark: str, folder: Path) -> int:
    pages = {str(path): path.read_text("utf-8") for path in sorted(folder.rglob("*.md"))}
    faults = count = 0
    for name, text in [*pages.items(), *((repr(case), case) for case in CASES)]:
        html = subprocess.check_output([spanmark, *FLAGS], input=text, encoding="utf-8")
        ours = Outline(html).found
        theirs = Outline(markdown.markdown(text, extensions=EXTENSIONS)).found
        count += sum(piece in ("</details>", "</div>") for piece in theirs)
        if ours != theirs:
            faults += 1
            print(*difflib.unified_diff(theirs, ours, name, n=2, lineterm=""), sep="\n")
    print(
        f"{count} admonitions, tabs and sets in {len(pages)} pages and the cases; {faults} differ"
    )
    return int(faults > 0 or not pages)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
