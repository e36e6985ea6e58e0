"""Python-Markdown, as MkDocs sets it up, gives the same pages. Usage: mkdocs.py BEFORE AFTER"""

import re

import markdown

from folders import compare

EXTENSIONS = ["admonition", "attr_list", "fenced_code", "tables"]


def page(source: str) -> list[str]:
    """The page, cut before each tag. White space counts only in preformatted text."""
    html = markdown.markdown(source, extensions=EXTENSIONS)
    pieces = re.findall(r"<pre\b.*?</pre>|<?[^<]+", html, re.DOTALL)
    return [piece if piece.startswith("<pre") else " ".join(piece.split()) for piece in pieces]


if __name__ == "__main__":
    compare("tags of Python-Markdown", page)
