//! Moves a document to another dialect, with the proof that readers see the same page.

use super::blocks;
use super::mask::{Mask, PIN_START, decode_symbols, has_symbols};
use super::target::{Loss, Target, html_options};
use super::written_block::{WrittenBlock, join};
use super::{FormatOptions, Formatted, format_with};
use crate::compare::visible::{self, piece_at};
use crate::compare::{Need, rules};
use crate::foreign::{self, Owner, Purpose, Region, starts_with_metadata};
use crate::options::error::Exceeded;
use crate::text::order;
use crate::tree::LinkForm;
use crate::{
    Attribute, Document, Error, Extension, Finding, Kind, Node, Notation, Options, Part, Span,
    check, parse,
};

/// Rewrites `source`, which `from` reads, so that `into` shows the same page. What that dialect
/// cannot say becomes raw HTML if `into` allows it, and is otherwise listed in
/// [`losses`](Formatted::losses). What [`format`](crate::format()) leaves as typed stays so here too.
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
    migrate_with(source, from, into, &FormatOptions::new())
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
    let default = FormatOptions::new().for_mkdocs(style.is_for_mkdocs);
    let mut migrated = respell(source, from, into, &default.for_reading(from))?;
    if *style != default {
        migrated.text =
            format_with(&migrated.text, &into.clone().max_size(usize::MAX), style)?.text;
    }
    Ok(migrated)
}

/// Moves `source` to a dialect with other rules. `style` only says whether it is for MkDocs.
fn respell(
    source: &str,
    from: &Options,
    into: &Options,
    style: &FormatOptions,
) -> Result<Formatted, Error> {
    let (mut from, mut into) = (from.plain(), into.plain().max_size(usize::MAX));
    if starts_with_metadata(source) {
        (from, into) =
            (from.extension(Extension::FrontMatter), into.extension(Extension::FrontMatter));
    }
    let document = parse(source, &from.clone().allow_html(true))?;
    let losses = document.syntax_errors();
    if !losses.is_empty() {
        return Ok(Formatted { losses, ..Formatted::untouched(source) });
    }
    let Some(regions) = foreign::regions(&document, Purpose::Migrating) else {
        return Ok(Formatted::untouched(source));
    };
    let Some(mask) = Mask::new(source, &regions).filter(|_| !decodes_to_mask(&document, &regions))
    else {
        let losses = vec![Loss(rules::STRUCTURE, "these symbols").at(document.root(), &into)];
        return Ok(Formatted { losses, ..Formatted::untouched(source) });
    };
    let mut losses = hidden_losses(&document, &regions, &from, &into)?;
    losses.extend(lost_scripts(&document, &into));
    drop(document);
    let style = style.for_file(&regions);

    let (mut blocks, masked_losses) =
        rewrite_masked(&mask.text, &from, &into, &style).map_err(|error| {
            let offset = mask.source_span(Span::empty_at(error.offset())).start();
            Error::new(Exceeded(error.limit(), offset), source, &from)
        })?;
    for block in blocks.iter_mut().filter(|_| !mask.hides_nothing()) {
        decode_symbols(&mut block.text);
        mask.reveal(&mut block.text);
    }
    losses.extend(
        masked_losses.into_iter().map(|loss| Finding { span: mask.source_span(loss.span), ..loss }),
    );
    order::sort_by_key(&mut losses, Finding::span);
    losses.dedup();
    Ok(Formatted { text: join(source, &blocks).0, kept: Vec::new(), losses })
}

const TYPED_REFERENCE: Loss =
    Loss(rules::REFERENCE_LINK, "a reference in text that must stay as typed");
const RAW_HTML: Loss =
    Loss(rules::HTML_BLOCK, "this HTML so that it shows alike where HTML is not allowed");

/// Whether an entity of the document stands for a symbol that the mask would take for its own.
fn decodes_to_mask(document: &Document<'_>, regions: &[Region]) -> bool {
    let decoded = |node: Node<'_>| {
        [node.value(), node.destination(), node.title(), node.info()]
            .into_iter()
            .flatten()
            .any(has_symbols)
    };
    !regions.is_empty()
        && document.source().contains("&#")
        && document.root().descendants().any(decoded)
}

/// Raw HTML can stand in for what MDX shows here, but not for what its JavaScript would do.
fn lost_scripts<'d>(
    document: &'d Document<'d>,
    into: &'d Options,
) -> impl Iterator<Item = Finding> {
    let runs = |node: &Node<'_>| match node.kind() {
        Kind::Esm | Kind::Expression | Kind::ExpressionBlock => true,
        _ if node.notation() != Some(Notation::Jsx) => false,
        _ => {
            node.name()
                .is_some_and(|name| !name.starts_with(char::is_lowercase) || name.contains('.'))
                || node.attributes().iter().any(Attribute::is_expression)
        }
    };
    let is_replaced = document.options().rules.mdx && !into.rules.mdx && into.allow_html;
    let nodes = document.root().descendants().take_while(move |_| is_replaced).filter(runs);
    nodes.filter_map(|node| Some(Loss(rules::MDX, Need::of(node)?.description).at(node, into)))
}

/// What `into` will not read in the regions, which stay as typed all the same.
fn hidden_losses(
    document: &Document<'_>,
    regions: &[Region],
    from: &Options,
    into: &Options,
) -> Result<Vec<Finding>, Error> {
    let owner_at = |span: Span| {
        foreign::overlapping(regions, span.with_end(span.start() + 1)).map(|it| it.owner)
    };
    let mut losses = Vec::new();
    if regions.iter().any(|region| region.owner == Owner::Author) {
        losses = check(document.source(), &from.clone().allow_html(into.allow_html), into)?;
        losses.retain(|finding| owner_at(finding.span) == Some(Owner::Author));
    }
    let keeps_references = into.rules.references && into.rules.rich_targets;
    let nodes = document.root().descendants().take_while(|_| !regions.is_empty());
    for node in nodes {
        // Of a node with attributes, only those may be in a region.
        let place =
            |span: Span| node.part(Part::Attributes).unwrap_or(span.with_end(span.start() + 1));
        let region = node.span().and_then(|span| foreign::overlapping(regions, place(span)));
        let Some(owner) = region.map(|it| it.owner).filter(|&it| it != Owner::Author) else {
            continue;
        };
        // Markers and brackets in a formula only look like Markdown.
        if node.kind().pairing().is_some() || owner == Owner::Math && node.label().is_some() {
            continue;
        }
        let is_reference = matches!(node.link_form(), Some(LinkForm::Reference { .. }));
        let loss = Loss::of_extension(node, &into.rules)
            .or((is_reference && !keeps_references).then_some(TYPED_REFERENCE));
        losses.extend(loss.map(|loss| loss.at(node, into)));
    }
    Ok(losses)
}

type Rewritten = (Vec<WrittenBlock>, Vec<Finding>);

fn rewrite_masked(
    masked: &str,
    from: &Options,
    into: &Options,
    style: &FormatOptions,
) -> Result<Rewritten, Error> {
    let from = from.clone().max_size(usize::MAX);
    // The author's HTML is to stay HTML, also where it is not allowed today.
    let (blocks, losses) =
        rewrite(&parse(masked, &from.clone().allow_html(true))?, &from, into, style)?;
    if !from.allow_html
        && from.rules.has_optional_html()
        && losses.iter().any(|loss| loss.rule == RAW_HTML.0)
    {
        return rewrite(&parse(masked, &from)?, &from, into, style);
    }
    Ok((blocks, losses))
}

fn rewrite<'d>(
    document: &'d Document<'d>,
    from: &Options,
    into: &Options,
    style: &FormatOptions,
) -> Result<Rewritten, Error> {
    let source = document.source();
    let (mut blocks, mut losses) =
        blocks::write(document, &into.clone().allow_html(true), style, into.allow_html)
            .map_err(|exceeded| Error::new(exceeded, source, into))?;
    // A pinned line starts a block for the generator that reads it. While the pages are compared, a
    // blank line keeps us from reading it as more of the paragraph above.
    let is_pinned =
        |&index: &usize| blocks[index].adjoins && blocks[index].text.starts_with(PIN_START);
    let parted: Vec<_> = (0..blocks.len()).filter(is_pinned).collect();
    parted.iter().for_each(|&index| blocks[index].adjoins = false);
    let node_of = |block: &WrittenBlock| document.node(block.node).unwrap_or(document.root());
    let into_shown = into.clone().allow_html(document.options().allow_html);
    let mut changed = changed_blocks(document, &blocks, &into_shown, &losses);
    if into.allow_html && !changed.is_empty() {
        let for_html = html_options(document, into);
        let mut target = Target::new(document, into, style, &for_html, true);
        for &index in &changed {
            let node = node_of(&blocks[index]);
            if node != document.root() {
                blocks[index].text = target.as_html(node);
            }
        }
        changed = changed_blocks(document, &blocks, &into_shown, &losses);
    }
    losses.extend(changed.iter().map(|&index| Loss::HERE.at(node_of(&blocks[index]), into)));
    if !into.allow_html && document.options().allow_html && source.contains(['<', '&']) {
        let without_html = parse(source, &from.clone().allow_html(false))?;
        let changed = changed_blocks(&without_html, &blocks, into, &losses);
        losses.extend(changed.iter().map(|&index| RAW_HTML.at(node_of(&blocks[index]), into)));
    }
    parted.iter().for_each(|&index| blocks[index].adjoins = true);
    Ok((blocks, losses))
}

/// The blocks that `into` shows differently from `original`, but for those that have a known loss.
fn changed_blocks(
    original: &Document<'_>,
    blocks: &[WrittenBlock],
    into: &Options,
    losses: &[Finding],
) -> Vec<usize> {
    let (source, (text, mut new_starts)) = (original.source(), join(original.source(), blocks));
    let Ok(reread) = parse(&text, into) else { return (0..blocks.len()).collect() };
    let from_nodes = blocks.iter().take_while(|block| block.node != original.root().id());
    let mut old_starts: Vec<_> = from_nodes.map(|block| block.line_start(source)).collect();
    // One more piece of the page holds the footnotes, whether they are written as such or as HTML.
    let count = old_starts.len();
    old_starts.push(source.len());
    new_starts.resize(count + 1, text.len());
    let [before, after] =
        [(original, &old_starts), (&reread, &new_starts)].map(|(document, starts)| {
            let mut shown = html_options(document, into);
            // A tag filter that only the new dialect has changes the page, so it stays on.
            if document.options().rules.has(Extension::TagFilter)
                && !original.options().rules.has(Extension::TagFilter)
            {
                shown = shown.extension(Extension::TagFilter);
            }
            let mut pieces = visible::pieces(document, &shown, starts);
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
    // Broken MDX is shown as text, so the pages may agree though the new one does not compile.
    let broken = reread.syntax_errors().into_iter();
    changed.extend(
        broken
            .map(|it| piece_at(&new_starts[..count], it.span.start()))
            .filter(|&it| !is_excused[it]),
    );
    order::sort_by(&mut changed, Ord::cmp);
    changed.dedup();
    if before[count] != after[count] && losses.is_empty() {
        let notes =
            original.root().descendants().filter(|it| it.kind() == Kind::FootnoteDefinition);
        let last_note = notes.last().and_then(|note| note.span());
        let index = last_note.map(|span| piece_at(&old_starts[..count], span.start()));
        changed.extend(index.or(count.checked_sub(1)).filter(|index| !changed.contains(index)));
    }
    changed
}
