//! The columns at which blocks were typed, and those at which they are written.

use crate::{Kind, Node, Notation, Part};

/// What may be before the text of a line.
pub(super) const MARGIN: [char; 3] = [' ', '\t', '>'];

/// The indentation and the `>` before `offset`, if nothing else is before it on its line.
pub(crate) fn margin_before(source: &str, offset: usize) -> Option<&str> {
    let before = source[..offset].trim_end_matches(MARGIN);
    let starts_line = before.ends_with(['\n', '\r']) || matches!(before, "" | "\u{feff}");
    starts_line.then(|| &source[before.len()..offset])
}

/// The column at which `block` was typed, if it starts its line.
pub(crate) fn column_of(block: Node<'_>) -> Option<usize> {
    margin_before(block.document().source(), block.span()?.start()).map(width)
}

/// The column at which a margin ends.
pub(crate) fn width(margin: &str) -> usize {
    margin.bytes().fold(0, column_after)
}

fn column_after(column: usize, byte: u8) -> usize {
    if byte == b'\t' { column / 4 * 4 + 4 } else { column + 1 }
}

/// The column of `offset`, whatever is before it on its line.
pub(crate) fn column_at(source: &str, offset: usize) -> usize {
    width(source[..offset].rsplit(['\n', '\r', '\u{feff}']).next().unwrap_or_default())
}

/// `line` without as much of its margin as lies before `column`.
pub(crate) fn without_margin(line: &str, column: usize) -> &str {
    let margin = line.bytes().take_while(|&byte| MARGIN.contains(&byte.into()));
    let ends = margin.scan(0, |end, byte| {
        *end = column_after(*end, byte);
        Some(*end)
    });
    &line[ends.take_while(|&end| end <= column).count()..]
}

/// The columns by which the blocks of an element are indented past its first line. The author's
/// number stays where the notation leaves a choice.
pub(crate) fn body_indent(element: Node<'_>) -> usize {
    let typed = || {
        let first = element.children().find(|child| child.kind() != Kind::ContainerTitle)?;
        let (column, start) = (column_of(first)?, element.span()?.start());
        Some(column.saturating_sub(column_at(element.document().source(), start)))
    };
    match element.notation() {
        Some(Notation::Jsx) => typed().unwrap_or(2),
        Some(Notation::Admonition | Notation::Details | Notation::Tab) => {
            typed().unwrap_or(4).clamp(4, 7)
        }
        _ => 0,
    }
}

/// The columns that a container adds to its lines in the default tidy form.
pub(super) fn tidy_indent(container: Node<'_>) -> usize {
    match container.kind() {
        Kind::BlockQuote | Kind::Alert => 2,
        Kind::Container if container.notation() == Some(Notation::Callout) => 2,
        Kind::Container => body_indent(container),
        Kind::FootnoteDefinition => 4,
        _ => container.part(Part::Marker).map_or(0, |marker| marker.len() + 1),
    }
}
