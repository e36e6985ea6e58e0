//! Shows a line that starts with a bar as a table's header, before its delimiter row has arrived.

use super::{growing_leaf, last_block};
use crate::block::production::table::table_cell;
use crate::block::{Block, BlockKind, Container, Content, Indices, Outline};
use crate::live::long::lines_before;
use crate::text::content::Segment;
use crate::text::grammar::{found, input_at};
use crate::{Extension, Options, Span};

pub(in crate::live) fn start_table(text: &str, outline: &mut Outline, options: &Options) {
    let Some((index, &Block { kind: BlockKind::Paragraph(content), span })) = last_block(outline)
    else {
        return;
    };
    let header = options.rules.has(Extension::Tables).then(|| header(text, outline, content));
    let Some(row) = header.flatten().filter(|_| growing_leaf(text, outline).is_some()) else {
        return;
    };
    let lines = lines_before(&mut outline.segments, content.lines, row.start());
    let paragraph = outline.extent(lines).map(|extent| Block {
        kind: BlockKind::Paragraph(Content { lines, ..content }),
        span: span.with_end(extent.end()),
    });
    let cells = cells(text, row, outline);
    let first_column = outline.alignments.len();
    outline.alignments.resize(first_column + cells.len(), None);
    let columns = Indices::new(first_column..outline.alignments.len());
    let starts =
        [BlockKind::Table { columns }, BlockKind::Row].map(|kind| Block { kind, span: row });
    let ends = [Container::Row, Container::Table]
        .map(|it| Block { kind: BlockKind::End(it), span: Span::empty_at(row.end()) });
    outline
        .blocks
        .splice(index..=index, paragraph.into_iter().chain(starts).chain(cells).chain(ends));
}

/// A paragraph's last line, if that starts with a bar and the line before it does not.
fn header(text: &str, outline: &Outline, content: Content) -> Option<Span> {
    let segments = &outline.segments[content.lines.range()];
    let mut lines = segments.iter().rev().flat_map(|segment| text[segment.span].rsplit('\n'));
    let (last, end) = (lines.next()?, segments.last()?.span.end());
    (last.starts_with('|') && lines.next().is_none_or(|line| !line.starts_with('|')))
        .then(|| Span::new(end - last.len(), end))
}

fn cells(text: &str, row: Span, outline: &mut Outline) -> Vec<Block> {
    let (mut cells, mut at) = (Vec::new(), row.start());
    while at < row.end()
        && let Some(cell) = found(table_cell(input_at(&text.as_bytes()[..row.end()], at)))
    {
        let lines = Indices::new(outline.segments.len()..outline.segments.len() + 1);
        outline.segments.push(Segment { span: cell.value, padding: 0 });
        let content =
            Content { lines, ragged: false, escaped_pipes: text[cell.value].contains('|') };
        cells.push(Block { kind: BlockKind::Cell(content), span: cell.span });
        at = cell.span.end();
    }
    cells
}
