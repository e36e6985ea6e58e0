"""The plain values that the native module returns. Every `start` and `end` indexes the text."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from ._native import Node


@dataclass(frozen=True, slots=True)
class Edit:
    """Puts `text` in place of `[start:end]`."""

    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Fix:
    """One way to mend a finding. Unless it `is_safe`, it is a guess at what the author meant.

    Its edits are in the order of the text, do not overlap, and belong together.
    """

    title: str
    is_safe: bool
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True)
class Finding:
    """Something to tell an author about one place in a text.

    The names of rules are stable; messages are not. `line` and `column` are those of `start`.
    `suggestion` is for people, and `fixes` are for programs, the likeliest first.
    """

    rule: str
    message: str
    suggestion: str | None
    start: int
    end: int
    line: int
    column: int
    severity: Literal["error", "warning"] = "warning"
    fixes: tuple[Fix, ...] = ()


@dataclass(frozen=True, slots=True)
class Destination:
    """A URL that the author typed: in a link, an image, a definition or an attribute.

    `url` has Markdown's escapes and HTML's entities decoded, but not its `%20`s. Its place leaves
    out brackets and quotes. That of a wiki link names a page and not a path.
    """

    url: str
    is_picture: bool
    is_wiki_link: bool
    is_in_html: bool
    start: int
    end: int
    line: int
    column: int


@dataclass(frozen=True, slots=True)
class Links:
    """A document's destinations in order, and what is broken within it, such as a `#fragment`.

    A reference has no destination: its definition has.
    """

    destinations: list[Destination]
    findings: list[Finding]


@dataclass(frozen=True, slots=True)
class Attribute:
    """A `key` is `id` for `#a`, `class` for `.a`, and empty for JSX's `{...spread}`.

    `value` is `None` if the key stands alone, and JavaScript if it `is_expression`. Each span is
    `(start, end)`, without quotes or braces. What was not typed has no place.
    """

    key: str
    value: str | None
    is_expression: bool
    start: int | None
    end: int | None
    key_span: tuple[int, int] | None
    value_span: tuple[int, int] | None


@dataclass(frozen=True, slots=True)
class Migrated:
    """The new text, and what its dialect cannot say, with places in the old text."""

    text: str
    losses: list[Finding]


@dataclass(frozen=True, slots=True)
class Heading:
    """An entry for a table of contents. `id` is the one that `heading_ids` writes."""

    level: int
    text: str
    id: str
    node: Node


@dataclass(frozen=True, slots=True)
class Block:
    """A top-level block of a live document, as it was when it was asked for.

    `id` stays the same while the block grows or is edited. `previous` is that of the block before.
    """

    id: int
    html: str
    start: int
    end: int
    previous: int | None


@dataclass(frozen=True, slots=True)
class Patch:
    """A block's HTML becomes `html[:kept] + added`. That of a new block was empty.

    It is a change to a string, and may start within a tag. `previous` is that of `Block`.
    """

    id: int
    kept: int
    added: str
    previous: int | None


class _ReadOnDemand:
    """Gets each field that is not set from the native method of its name."""

    __slots__ = ("_unread",)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            if name not in self.__slots__:
                return object.__getattribute__(self, name)
            value = getattr(self._unread, name)()
            object.__setattr__(self, name, value)
            return value


@dataclass(frozen=True, slots=True)
class Changes(_ReadOnDemand):
    """The ids of the blocks that are gone, and the new or changed blocks in document order.

    `updated` has each block whole, and costs its length when it is first read. `patches` says the
    same by what has changed, and so stays short while a long block grows.
    """

    removed: list[int]
    updated: list[Block]
    patches: list[Patch] = field(default_factory=list, compare=False, repr=False)


def unread_changes(unread: object) -> Changes:
    changes = object.__new__(Changes)
    object.__setattr__(changes, "_unread", unread)
    return changes
