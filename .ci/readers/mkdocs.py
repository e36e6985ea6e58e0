"""Python-Markdown, set up as for Material, gives the same pages. Usage: mkdocs.py BEFORE AFTER"""

import re

import markdown

from folders import compare

BUILT_IN = ["abbr", "admonition", "attr_list", "def_list", "footnotes", "md_in_html", "tables"]
PYMDOWN = [
    "betterem",
    "blocks.caption",
    "caret",
    "details",
    "inlinehilite",
    "keys",
    "mark",
    "superfences",
    "tabbed",
    "tasklist",
    "tilde",
]
EXTENSIONS = BUILT_IN + [f"pymdownx.{name}" for name in PYMDOWN]
SETTINGS = {"pymdownx.tabbed": {"alternate_style": True}}


def page(source: str) -> list[str]:
    """The page, cut before each tag. White space counts only in preformatted text."""
    html = markdown.markdown(source, extensions=EXTENSIONS, extension_configs=SETTINGS)
    pieces = re.findall(r"<pre\b.*?</pre>|<?[^<]+", html, re.DOTALL)
    return [piece if piece.startswith("<pre") else " ".join(piece.split()) for piece in pieces]


if __name__ == "__main__":
    compare("tags of Python-Markdown", page)
