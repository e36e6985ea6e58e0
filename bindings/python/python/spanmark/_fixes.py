"""Applies findings' fixes. They are plain data here, which a caller may have filtered or stored."""

from collections.abc import Iterable

from ._results import Edit, Finding


def apply_fixes(text: str, findings: Iterable[Finding]) -> str:
    """`text` with the first safe fix of each finding applied, and nothing else changed.

    A fix is left out if it overlaps that of an earlier finding, or does not fit `text`.
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    is_taken = bytearray(len(text) + 1)

    def reach(edit: Edit) -> int:
        # An insertion takes the character after it, so that no two edits start together.
        return max(edit.end, edit.start + 1)

    def fits(edit: Edit) -> bool:
        is_within = 0 <= edit.start <= edit.end <= len(text)
        return is_within and is_taken.find(1, edit.start, reach(edit)) < 0

    taken: list[Edit] = []
    for finding in findings:
        edits = next((fix.edits for fix in finding.fixes if fix.is_safe), ())
        if all(map(fits, edits)):
            taken += edits
            for edit in edits:
                is_taken[edit.start : reach(edit)] = b"\1" * (reach(edit) - edit.start)

    pieces, copied = [], 0
    for edit in sorted(taken, key=lambda edit: edit.start):
        pieces += [text[copied : edit.start], edit.text]
        copied = edit.end
    return "".join([*pieces, text[copied:]])
