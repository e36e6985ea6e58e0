"""The exceptions that the native module raises."""

from typing import Literal

from ._results import Finding


class LimitError(ValueError):
    """A document went past `max_size`, `max_depth` or `max_expansion`.

    `offset` indexes the text. `line` and `column` are the same place, counted from 1.
    """

    def __init__(
        self,
        message: str,
        limit: Literal["size", "depth", "expansion"],
        offset: int,
        line: int,
        column: int,
    ) -> None:
        # Pickling, as between worker processes, rebuilds an exception from all its arguments.
        super().__init__(message, limit, offset, line, column)
        self.limit = limit
        self.offset = offset
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


class EditError(ValueError):
    """An edit would have made an invalid tree, so it changed nothing."""


class FrontMatterError(ValueError):
    """Front matter is not valid YAML or TOML, or nests or expands too far. `finding` says where."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding)
        self.finding = finding

    def __str__(self) -> str:
        return f"{self.finding.line}:{self.finding.column}: {self.finding.message}"
