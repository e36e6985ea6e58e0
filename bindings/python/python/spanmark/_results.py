"""The plain values that the native module returns. Every `start` and `end` indexes the text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import Node


@dataclass(frozen=True, slots=True)
class Finding:
    """A place that two dialects read differently, or that a dialect cannot say.

    The names of rules are stable; messages are not. `line` and `column` are those of `start`.
    """

    rule: str
    message: str
    suggestion: str | None
    start: int
    end: int
    line: int
    column: int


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
class Changes:
    """The ids of the blocks that are gone, and the new or changed blocks in document order."""

    removed: list[int]
    updated: list[Block]
