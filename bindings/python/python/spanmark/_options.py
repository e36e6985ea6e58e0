"""The keywords that the functions take."""

from collections.abc import Iterable
from typing import Literal, TypedDict

from ._names import Dialect, Extension


class _Tagged(TypedDict, total=False):
    tag: str


class _Linked(_Tagged, total=False):
    digits: bool
    url: str


class CustomStyle(_Tagged):
    """Inlines between two markers of ASCII punctuation, which open and close where `*` would.

    In HTML it is a `span`, or else its `tag`, whose class is its `name`.
    """

    name: str
    open: str
    close: str


class CustomWord(_Linked):
    """A word after a sigil of ASCII punctuation, such as `@name`, or with `digits`, as in `#123`.

    The word is the node's attribute `value`. A `url` links it, and has `{}` in its place.
    """

    name: str
    sigil: str


class Options(TypedDict, total=False):
    """How a text is read and written. The defaults are safe for strangers' input."""

    dialect: Dialect
    extensions: Iterable[Extension]
    custom_syntax: Iterable[CustomStyle | CustomWord]
    allow_html: bool
    sanitize: bool
    highlight: bool
    mathml: bool
    heading_ids: bool
    id_prefix: str
    hardbreaks: bool
    sourcepos: bool
    units: Literal["bytes", "chars", "utf16", "graphemes"] | None
    max_size: int
    max_depth: int
    max_expansion: int | None
    parallel: bool


class FormatOptions(Options, total=False):
    """The same, with the style in which `format` and `migrate` write."""

    wrap: Literal["keep", "none", "sentence"] | int
    bullet: Literal["-", "*", "+"]
    emphasis: Literal["*", "_"]
    numbering: Literal["ascending", "same", "keep"]
    list_indent: int | None
    tables: Literal["aligned", "compact"]


class LintOptions(Options, total=False):
    """The same as `Options`, with the rules of `lint`, by our names or markdownlint's."""

    enable: Iterable[str]
    disable: Iterable[str]
    against: Dialect | None
