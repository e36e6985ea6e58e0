//! Moves a document to another dialect, with the proof that readers see the same page.

use super::blocks;
use super::target::{Loss, Target, html_options};
use super::{Chunk, FormatOptions, Formatted, format, format_with, join};
use crate::compare::visible::{self, piece_at};
use crate::{Document, Error, Extension, Finding, Kind, Options, parse};

/// Rewrites `source`, which `from` reads, so that `into` shows the same page. What that dialect
/// cannot say becomes raw HTML if `into` allows it, and is otherwise listed in
/// [`losses`](Formatted::losses).
///
/// ```
/// use spanmark::{Dialect, Options};
///
/// let (from, into) = (Options::new(Dialect::CommonMark), Options::new(Dialect::Sanemark));
/// let migrated = spanmark::migrate("_a_ &copy; [b]\n\n[b]: /c", &from, &into)?;
/// assert_eq!(migrated.text(), "*a* © [b](/c)\n");
/// assert!(migrated.losses().is_empty());
/// # Ok::<(), spanmark::Error>(())
/// ```
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit).
pub fn migrate(source: &str, from: &Options, into: &Options) -> Result<Formatted, Error> {
    if from.rules == into.rules {
        return format(source, from);
    }
    let (mut from, mut into) = (from.plain(), into.plain().max_size(usize::MAX));
    if starts_with_metadata(source) {
        (from, into) =
            (from.extension(Extension::FrontMatter), into.extension(Extension::FrontMatter));
    }
    // The author's HTML is to stay HTML, also where it is not allowed today.
    let with_html = from.clone().allow_html(true);

    let migrated = rewrite(&parse(source, &with_html)?, &from, &into)?;
    if !from.parses_html() && migrated.losses.iter().any(|loss| loss.rule == RAW_HTML.0) {
        return rewrite(&parse(source, &from)?, &from, &into);
    }
    Ok(migrated)
}

/// The same as [`migrate`], in a chosen `style`.
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit).
pub fn migrate_with(
    source: &str,
    from: &Options,
    into: &Options,
    style: &FormatOptions,
) -> Result<Formatted, Error> {
    if from.rules == into.rules {
        return format_with(source, from, style);
    }
    let mut migrated = migrate(source, from, into)?;
    if *style != FormatOptions::new() {
        migrated.text =
            format_with(&migrated.text, &into.clone().max_size(usize::MAX), style)?.text;
    }
    Ok(migrated)
}

const RAW_HTML: Loss =
    Loss("html-block", "this HTML so that it shows alike where HTML is not allowed");

/// Without the extension, `---` may as well be a thematic break. A key below it tells them apart.
fn starts_with_metadata(source: &str) -> bool {
    let mut lines =
        source.trim_start_matches('\u{feff}').split(['\n', '\r']).filter(|line| !line.is_empty());
    matches!(lines.next().map(str::trim_end), Some("---" | "+++"))
        && lines
            .find(|line| !line.starts_with('#'))
            .is_some_and(|line| line.contains([':', '=']) || line.starts_with('['))
}

fn rewrite<'d>(
    document: &'d Document<'d>,
    from: &Options,
    into: &Options,
) -> Result<Formatted, Error> {
    let (source, with_html) = (document.source(), into.clone().allow_html(true));
    let (mut chunks, mut losses) =
        blocks::write(document, &with_html, &FormatOptions::new(), into.allow_html)?;
    let into_shown = into.clone().allow_html(document.options().allow_html);
    let mut changed = changed_chunks(document, &chunks, &into_shown, &losses);
    if into.allow_html && !changed.is_empty() {
        let for_html = html_options(document, into);
        let mut target = Target::new(document, into, &for_html, true);
        for &index in changed
            .iter()
            .filter(|&&index| chunks[index].node != document.root())
            .collect::<Vec<_>>()
        {
            let html = target.html.of(chunks[index].node);
            chunks[index].text = target.html_block(&html);
        }
        changed = changed_chunks(document, &chunks, &into_shown, &losses);
    }
    losses.extend(changed.iter().map(|&index| Loss::HERE.at(chunks[index].node, into)));
    if !into.allow_html && document.options().allow_html && source.contains(['<', '&']) {
        let changed = changed_chunks(
            &parse(source, &from.clone().allow_html(false))?,
            &chunks,
            into,
            &losses,
        );
        losses.extend(changed.iter().map(|&index| RAW_HTML.at(chunks[index].node, into)));
    }
    losses.sort_by_key(Finding::span);
    Ok(Formatted { text: join(source, &chunks).0, kept: Vec::new(), losses })
}

/// The chunks that `into` shows differently from `original`, but for those that have a known loss.
fn changed_chunks(
    original: &Document<'_>,
    chunks: &[Chunk<'_>],
    into: &Options,
    losses: &[Finding],
) -> Vec<usize> {
    let (source, (text, mut new_starts)) = (original.source(), join(original.source(), chunks));
    let Ok(reread) = parse(&text, into) else { return (0..chunks.len()).collect() };
    let blocks = chunks.iter().take_while(|chunk| chunk.node.kind() != Kind::Document);
    let mut old_starts: Vec<_> = blocks.map(Chunk::line_start).collect();
    // A last stretch is for the footnotes, whether they are written as such or as HTML.
    let count = old_starts.len();
    old_starts.push(source.len());
    new_starts.resize(count + 1, text.len());
    let [before, after] =
        [(original, &old_starts), (&reread, &new_starts)].map(|(document, starts)| {
            let mut pieces = visible::pieces(document, &html_options(document, into), starts);
            let footnotes = pieces.pop().unwrap_or_default();
            pieces[count] += &footnotes;
            pieces
        });
    let mut is_excused = vec![false; count];
    losses
        .iter()
        .for_each(|loss| is_excused[piece_at(&old_starts[..count], loss.span.start())] = true);
    let mut changed: Vec<_> =
        (0..count).filter(|&index| before[index] != after[index] && !is_excused[index]).collect();
    if before[count] != after[count] && losses.is_empty() {
        let holds_footnote = |chunk: &Chunk<'_>| {
            chunk.node.subtree().any(|node| node.kind() == Kind::FootnoteDefinition)
        };
        changed.extend(
            chunks
                .iter()
                .rposition(holds_footnote)
                .or(count.checked_sub(1))
                .filter(|index| !changed.contains(index)),
        );
    }
    changed
}
