"""A fast Markdown parser for Sanemark, CommonMark and GitHub's dialect.

>>> import spanmark
>>> spanmark.to_html("*Hi*", dialect="commonmark")
'<p><em>Hi</em></p>\\n'
"""

from ._errors import EditError, LimitError
from ._names import Dialect, Extension, Kind
from ._native import (
    Document,
    LiveDocument,
    Node,
    __version__,
    check,
    format,
    migrate,
    parse,
    to_html,
)
from ._options import FormatOptions, Options
from ._results import Block, Changes, Finding, Heading, Migrated

__all__ = [
    "Block",
    "Changes",
    "Dialect",
    "Document",
    "EditError",
    "Extension",
    "Finding",
    "FormatOptions",
    "Heading",
    "Kind",
    "LimitError",
    "LiveDocument",
    "Migrated",
    "Node",
    "Options",
    "__version__",
    "check",
    "format",
    "migrate",
    "parse",
    "to_html",
]
