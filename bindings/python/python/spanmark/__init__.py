"""A fast Markdown parser for Sanemark, CommonMark, GitHub's dialect and MDX.

>>> import spanmark
>>> spanmark.to_html("*Hi*", dialect="commonmark")
'<p><em>Hi</em></p>\\n'
"""

from ._errors import EditError, FrontMatterError, LimitError
from ._fixes import apply_fixes
from ._hooks import Hook, Hooks
from ._names import Dialect, Extension, Kind, Notation, Part
from ._native import (
    Document,
    LiveDocument,
    Node,
    __version__,
    check,
    escape_html,
    format,
    lint,
    migrate,
    parse,
    to_html,
)
from ._options import CustomStyle, CustomWord, FormatOptions, LintOptions, Options
from ._results import (
    Attribute,
    Block,
    Changes,
    Destination,
    Edit,
    Finding,
    Fix,
    Heading,
    Links,
    Migrated,
    Patch,
)

__all__ = [
    "Attribute",
    "Block",
    "Changes",
    "CustomStyle",
    "CustomWord",
    "Destination",
    "Dialect",
    "Document",
    "Edit",
    "EditError",
    "Extension",
    "Finding",
    "Fix",
    "FormatOptions",
    "FrontMatterError",
    "Heading",
    "Hook",
    "Hooks",
    "Kind",
    "LimitError",
    "Links",
    "LintOptions",
    "LiveDocument",
    "Migrated",
    "Node",
    "Notation",
    "Options",
    "Part",
    "Patch",
    "__version__",
    "apply_fixes",
    "check",
    "escape_html",
    "format",
    "lint",
    "migrate",
    "parse",
    "to_html",
]
