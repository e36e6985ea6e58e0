//! The tidy form, with the proof that it means what the source does.

use std::ops::Range;

use super::blocks::{self, are_on_adjacent_lines};
use super::mask::Mask;
use super::proof::changed_blocks;
use super::written_block::{WrittenBlock, join};
use super::{FormatOptions, Formatted, Wrap};
use crate::foreign::{self, Purpose};
use crate::options::error::Exceeded;
use crate::text::position::mark_length;
use crate::{Document, Error, Extension, Kind, Options, Span, parse};

/// How often the text is written and checked. After each failed check, the blocks whose meaning
/// changed are put back as typed; if that is not enough, so are their neighbours.
const ATTEMPTS: usize = 4;
/// How often wrapped text is tidied again. Joined lines can form foreign syntax, such as a wiki link,
/// which the next run wraps differently.
const REWRAPS: usize = 3;

/// The tidy form of `source`. It means the same with HTML allowed and without, and formatting it
/// again changes nothing. Math, template tags and other syntax that another reader may own stay as
/// typed, as do the blocks that an ignore comment marks, and all of a file of broken MDX.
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

/// The same as [`format()`], in a chosen `style`. Where
/// [`hardbreaks`](Options::hardbreaks) shows each line ending, no line is wrapped.
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit).
pub fn format_with(
    source: &str,
    options: &Options,
    style: &FormatOptions,
) -> Result<Formatted, Error> {
    let style = &style.clone().wrap(if options.hardbreaks { Wrap::Keep } else { style.wrap });
    // Raw HTML and front matter are to stay as they are, so they must be recognised.
    let fullest = options.plain().allow_html(true).extension(Extension::FrontMatter);
    let others = other_readings(source, options, &fullest);
    let Tidied { formatted, mut reread } =
        tidy(&parse(source, &fullest)?.compacted(), &others, style)?;

    // Formatting the result must change nothing. Beside a block that was put back it may, so the
    // text is tidied until it stays the same.
    let others: Vec<_> = others.into_iter().map(|other| other.max_size(usize::MAX)).collect();
    let mut text = formatted.text;
    for _ in 0..2 + if style.wrap == Wrap::Keep { 0 } else { REWRAPS } {
        let Some(document) = reread else { return Ok(Formatted { text, ..formatted }) };
        let Ok(again) = tidy(&document, &others, style) else { break };
        (text, reread) = (again.formatted.text, again.reread);
    }
    Ok(Formatted::untouched(source))
}

/// The other options that the file may be read with: without front matter, and without HTML.
/// `fullest` has both.
fn other_readings(source: &str, options: &Options, fullest: &Options) -> Vec<Options> {
    let mut others = Vec::new();
    let text = &source[mark_length(source)..];
    if !options.rules.has(Extension::FrontMatter)
        && (text.starts_with("---") || text.starts_with("+++"))
    {
        others.push(options.plain());
    }
    if options.rules.has_optional_html() && source.contains(['<', '&']) {
        others.push(fullest.clone().allow_html(false));
    }
    others
}

pub(super) struct Tidied {
    pub(super) formatted: Formatted,
    /// The tree of the new text, unless that is the source.
    reread: Option<Document<'static>>,
}

impl From<Formatted> for Tidied {
    fn from(formatted: Formatted) -> Self {
        Self { formatted, reread: None }
    }
}

/// Writes a document that has not been edited. Its source must also keep its meaning when it is
/// read with each of `others`.
pub(super) fn tidy(
    document: &Document<'_>,
    others: &[Options],
    style: &FormatOptions,
) -> Result<Tidied, Error> {
    let source = document.source();
    let Some(mut blocks) = write_masked(document, style)? else {
        return Ok(Formatted::untouched(source).into());
    };
    let has_front_matter =
        document.root().first_child().is_some_and(|it| it.kind() == Kind::FrontMatter);
    let old_starts: Vec<_> = blocks.iter().map(|block| block.line_start(source)).collect();
    let mut other_documents = Vec::new();
    for _ in 0..ATTEMPTS {
        let (text, new_starts) = join(source, &blocks);
        let after_front_matter = blocks.iter().skip(has_front_matter.into());
        let kept =
            after_front_matter.filter(|block| block.is_typed).map(|block| block.span).collect();
        if text == source {
            return Ok(Formatted { text, kept, losses: Vec::new() }.into());
        }
        if other_documents.is_empty() {
            other_documents = others
                .iter()
                .map(|it| parse(source, it).map(Document::compacted))
                .collect::<Result<_, _>>()?;
        }
        let (mut changed, mut reread) = (Vec::new(), None);
        // The document's own reading is last, since its tree is kept.
        for before in other_documents.iter().chain([document]) {
            drop(reread.take());
            let Ok(after) = parse(&text, &before.options().clone().max_size(usize::MAX)) else {
                return Ok(Formatted::untouched(source).into());
            };
            let is_rewrapped = style.wrap != Wrap::Keep;
            let ranges = changed_blocks((before, &old_starts), (&after, &new_starts), is_rewrapped);
            // In the document's own reading, a block that lies in several written ones was cut by
            // the mask, and all of it is put back. In another reading, only its start is.
            let is_own = std::ptr::eq(before, document);
            changed.extend(
                ranges.into_iter().map(|it| if is_own { it } else { it.start..it.start + 1 }),
            );
            reread = Some(after);
        }
        if changed.is_empty() {
            let reread = reread.map(|it| it.compacted().into_owned());
            return Ok(Tidied { formatted: Formatted { text, kept, losses: Vec::new() }, reread });
        }
        put_back(source, &mut blocks, &changed);
    }
    Ok(Formatted::untouched(source).into())
}

/// The blocks of `document`, written with its foreign syntax hidden. `None` if it stays as typed.
fn write_masked(
    document: &Document<'_>,
    style: &FormatOptions,
) -> Result<Option<Vec<WrittenBlock>>, Error> {
    let (source, options) = (document.source(), document.options());
    if !document.syntax_errors().is_empty() {
        return Ok(None);
    }
    let style = style.for_reading(options);
    let purpose = Purpose::Tidying { is_for_mkdocs: style.is_for_mkdocs };
    let Some(regions) = foreign::regions(document, purpose) else { return Ok(None) };
    let Some(mask) = Mask::new(source, &regions) else { return Ok(None) };
    let style = &style.for_file(&regions);
    let masked = match mask.hides_nothing() {
        true => None,
        false => match parse(&mask.text, &options.clone().max_size(usize::MAX)) {
            Ok(masked) => Some(masked),
            Err(_) => return Ok(None),
        },
    };
    let written = blocks::write(masked.as_ref().unwrap_or(document), options, style, false);
    let (mut blocks, _) = written.map_err(|Exceeded(limit, offset)| {
        Error::new(
            Exceeded(limit, mask.source_span(Span::empty_at(offset)).start()),
            source,
            options,
        )
    })?;
    for block in &mut blocks {
        block.span = mask.source_span(block.span);
        mask.reveal(&mut block.text);
    }
    Ok(Some(blocks))
}

/// Keeps the `changed` blocks as typed, or the neighbours of those that already are.
fn put_back(source: &str, blocks: &mut [WrittenBlock], changed: &[Range<usize>]) {
    let with_neighbours =
        |range: &Range<usize>| match blocks[range.clone()].iter().all(|it| it.is_typed) {
            true => range.start.saturating_sub(1)..blocks.len().min(range.end + 1),
            false => range.clone(),
        };
    for index in changed.iter().flat_map(with_neighbours).collect::<Vec<_>>() {
        if !blocks[index].is_typed {
            blocks[index].keep_as_typed(source);
        }
    }
    for index in 1..blocks.len() {
        if blocks[index - 1].is_typed && blocks[index].is_typed {
            blocks[index].adjoins =
                are_on_adjacent_lines(source, blocks[index - 1].span, blocks[index].span);
        }
    }
}
