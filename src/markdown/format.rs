//! The tidy form, with the proof that it means what the source does.

use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use super::blocks;
use super::separation::are_typed_together;
use super::{Chunk, FormatOptions, Formatted, join};
use crate::compare::visible::piece_at;
use crate::text::position::mark_length;
use crate::{Document, Error, Event, Extension, Kind, Options, Span, parse};

/// How often the blocks that changed their meaning, and then their neighbours, are put back.
const ATTEMPTS: usize = 4;

/// The tidy form of `source`. It means the same with HTML allowed and without, and formatting it
/// again changes nothing.
///
/// ```
/// use spanmark::{Dialect, Options};
///
/// let tidy = spanmark::format("Title\n===\n\n\n+   _a_\n", &Options::new(Dialect::CommonMark))?;
/// assert_eq!(tidy.text(), "# Title\n\n- *a*\n");
/// # Ok::<(), spanmark::Error>(())
/// ```
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit).
pub fn format(source: &str, options: &Options) -> Result<Formatted, Error> {
    format_with(source, options, &FormatOptions::new())
}

/// The same as [`format()`], in a chosen `style`.
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit).
pub fn format_with(
    source: &str,
    options: &Options,
    style: &FormatOptions,
) -> Result<Formatted, Error> {
    let once = format_once(source, options, style)?;
    if once.text == source {
        return Ok(once);
    }
    // A block that was put back can keep its neighbours from settling, so that is checked too.
    let any_size = options.clone().max_size(usize::MAX);
    let is_settled =
        format_once(&once.text, &any_size, style).is_ok_and(|twice| twice.text == once.text);
    Ok(if is_settled { once } else { untouched(source) })
}

fn format_once(source: &str, options: &Options, style: &FormatOptions) -> Result<Formatted, Error> {
    let (fullest, others) = readings(source, options);
    let document = parse(source, &fullest)?;
    let others: Result<Vec<_>, _> = others.iter().map(|other| parse(source, other)).collect();
    faithfully(&document, &others?, style)
}

/// The reading that is written, and those whose meaning must hold too.
fn readings(source: &str, options: &Options) -> (Options, Vec<Options>) {
    // Raw HTML and front matter are to stay as they are, so they must be recognised.
    let fullest = options.plain().allow_html(true).extension(Extension::FrontMatter);
    let mut others = Vec::new();
    let text = &source[mark_length(source)..];
    if !options.rules.has(Extension::FrontMatter)
        && (text.starts_with("---") || text.starts_with("+++"))
    {
        others.push(options.plain());
    }
    if !options.rules.always_parses_html && source.contains(['<', '&']) {
        others.push(fullest.clone().allow_html(false));
    }
    (fullest, others)
}

fn untouched(source: &str) -> Formatted {
    Formatted {
        text: source.to_owned(),
        kept: vec![Span::new(0, source.len())],
        losses: Vec::new(),
    }
}

/// Writes a document that has not been edited. `others` are more readings of its source, which
/// must hold too.
pub(super) fn faithfully<'d>(
    document: &'d Document<'d>,
    others: &[Document<'d>],
    style: &FormatOptions,
) -> Result<Formatted, Error> {
    let source = document.source();
    let (mut chunks, _) = blocks::write(document, document.options(), style, false)?;
    let starts: Vec<_> = chunks.iter().map(Chunk::line_start).collect();
    let keys = RandomState::new();
    let readings: Vec<_> = std::iter::once(document)
        .chain(others)
        .map(|it| (it.options(), fingerprints(it, &starts, &keys)))
        .collect();
    for _ in 0..ATTEMPTS {
        let (text, starts) = join(source, &chunks);
        let mut changed = Vec::new();
        for (options, before) in &readings {
            let Ok(reread) = parse(&text, &(*options).clone().max_size(usize::MAX)) else {
                return Ok(untouched(source));
            };
            let after = fingerprints(&reread, &starts, &keys);
            changed.extend((0..chunks.len()).filter(|&index| before[index] != after[index]));
        }
        if changed.is_empty() {
            let kept = chunks
                .iter()
                .filter(|chunk| chunk.is_typed && chunk.node.kind() != Kind::FrontMatter);
            return Ok(Formatted {
                text,
                kept: kept.map(Chunk::span).collect(),
                losses: Vec::new(),
            });
        }
        put_back(&mut chunks, &changed);
    }
    Ok(untouched(source))
}

/// Keeps the `changed` chunks as typed, or the neighbours of those that already are.
fn put_back(chunks: &mut [Chunk<'_>], changed: &[usize]) {
    let with_neighbours = |&index: &usize| match chunks[index].is_typed {
        true => index.saturating_sub(1)..chunks.len().min(index + 2),
        false => index..index + 1,
    };
    for index in changed.iter().flat_map(with_neighbours).collect::<Vec<_>>() {
        if !chunks[index].is_typed {
            chunks[index].keep_as_typed();
        }
    }
    for index in 1..chunks.len() {
        if chunks[index - 1].is_typed && chunks[index].is_typed {
            chunks[index].adjoins = are_typed_together(chunks[index - 1].node, chunks[index].node);
        }
    }
}

/// A keyed hash of what the top-level blocks say, for each stretch from one of `starts` to the next.
fn fingerprints(document: &Document<'_>, starts: &[usize], keys: &RandomState) -> Vec<u64> {
    let mut hashers: Vec<_> = (0..starts.len().max(1)).map(|_| keys.build_hasher()).collect();
    for block in document.root().children() {
        let hasher = &mut hashers[piece_at(starts, block.span().unwrap_or_default().start())];
        let mut column = 0_usize;
        for event in block.events() {
            match event {
                // Empty cells may be added to a short row, so a cell is known by its column.
                Event::Enter(cell) if cell.kind() == Kind::TableCell => {
                    column = if cell.previous_sibling().is_some() { column + 1 } else { 0 };
                    cell.first_child().inspect(|_| column.hash(hasher));
                }
                Event::Leave(cell) if cell.kind() == Kind::TableCell => {}
                Event::Enter(node) => {
                    (
                        node.kind(),
                        node.value(),
                        node.label(),
                        node.destination(),
                        node.title(),
                        node.info(),
                    )
                        .hash(hasher);
                    (
                        node.level(),
                        node.start(),
                        node.is_tight(),
                        node.checked(),
                        node.alignments(),
                    )
                        .hash(hasher);
                }
                Event::Leave(node) => node.kind().hash(hasher),
            }
        }
    }
    hashers.iter().map(Hasher::finish).collect()
}
