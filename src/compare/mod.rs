//! Finds where two dialects read one source differently.
//!
//! Both trees become [facts](facts). Where only one tree has some facts, the first of them is taken
//! for the cause and is reported under a [rule](causes); the rest only follow from it. The two
//! [pages](visible) have the last word: nothing is reported where they agree, and something always is
//! where they differ.

mod causes;
mod facts;
mod needs;
mod not_markdown;
pub(crate) mod rules;
pub(crate) mod visible;

use facts::{Fact, Facts};
pub(crate) use needs::Need;

use crate::text::order;
use crate::{Document, Error, Extension, Finding, Kind, Node, Options, Span, parse};

/// Every place where `options` and `against` read `source` differently, in order. With no finding,
/// both give the same page, apart from `<hr>` against `<hr />` and white space that is not shown.
///
/// ```
/// use spanmark::{Dialect, Options};
///
/// let source = "Say _hi_.";
/// let findings = spanmark::check(source, &Options::default(), &Options::new(Dialect::Gfm))?;
/// assert_eq!((findings[0].rule(), &source[findings[0].span()]), ("underscore-emphasis", "_hi_"));
/// # Ok::<(), spanmark::Error>(())
/// ```
///
/// # Errors
///
/// If the document goes past a [`Limit`](crate::Limit) in either reading.
pub fn check(source: &str, options: &Options, against: &Options) -> Result<Vec<Finding>, Error> {
    let documents = [parse(source, &options.plain())?, parse(source, &against.plain())?];
    let regions = regions(&documents);
    let starts: Vec<_> = regions.iter().map(|region| region.start()).collect();
    let [own, other] =
        documents.each_ref().map(|document| visible::pieces(document, document.options(), &starts));
    if own == other {
        return Ok(Vec::new());
    }
    // Footnotes are shown last, but their cause lies where they are defined.
    let differs = |index: usize| own[index] != other[index];
    let holds_footnote = footnote_regions(&documents, &starts);
    let matters = |index: usize| differs(index) || holds_footnote[index] && differs(regions.len());
    let mut findings = causes(&documents);
    findings.retain(|finding| matters(visible::piece_at(&starts, finding.span.start())));

    let mut explained = vec![false; regions.len()];
    findings
        .iter()
        .for_each(|finding| explained[visible::piece_at(&starts, finding.span.start())] = true);
    // One footnote that differs renumbers the others, in whatever region they are.
    let renumbered =
        findings.iter().any(|finding| finding.extension() == Some(Extension::Footnotes));
    let has_reference = |index: usize| {
        own[index].contains("data-footnote-ref") && other[index].contains("data-footnote-ref")
    };
    let unexplained = (0..regions.len()).filter(|&index| {
        differs(index) && !explained[index] && !(renumbered && has_reference(index))
    });
    findings.extend(unexplained.map(|index| {
        causes::unexplained(regions[index], &documents, [&own[index], &other[index]])
    }));
    if findings.is_empty() {
        let index = holds_footnote.iter().position(|&holds| holds).unwrap_or(0);
        findings.push(causes::unexplained(
            regions[index],
            &documents,
            [&own[regions.len()], &other[regions.len()]],
        ));
    }
    order::sort_by_key(&mut findings, |finding| finding.span);
    not_markdown::merge_front_matter(&mut findings, &documents);
    not_markdown::withhold_harmful_advice(&mut findings, &documents);
    Ok(findings)
}

/// The stretches of the source that no top-level block of either reading crosses the edge of.
fn regions(documents: &[Document<'_>; 2]) -> Vec<Span> {
    let blocks = documents.iter().flat_map(|document| document.root().children());
    let mut spans: Vec<Span> = blocks.filter_map(|block| block.span()).collect();
    order::sort_by(&mut spans, Ord::cmp);
    spans.dedup_by(|next, region| {
        let overlaps = next.start() < region.end();
        if overlaps {
            *region = region.with_end(region.end().max(next.end()));
        }
        overlaps
    });
    spans
}

fn footnote_regions(documents: &[Document<'_>; 2], starts: &[usize]) -> Vec<bool> {
    let mut holds = vec![false; starts.len()];
    let nodes = documents.iter().flat_map(|document| document.root().descendants());
    for span in
        nodes.filter(|node| node.kind() == Kind::FootnoteDefinition).filter_map(|node| node.span())
    {
        holds[visible::piece_at(starts, span.start())] = true;
    }
    holds
}

fn causes<'d>(documents: &'d [Document<'d>; 2]) -> Vec<Finding> {
    let facts = [Facts::of(&documents[0], 0), Facts::of(&documents[1], 1)];
    let mut lone = [facts[0].missing_from(&facts[1]), facts[1].missing_from(&facts[0])].concat();
    order::sort_by_key(&mut lone, |fact| {
        // Of two readings of the same text, the one that needs an extension is the cause.
        let (is_paragraph, is_common) =
            (fact.node.kind() == Kind::Paragraph, Need::of(fact.node).is_none());
        (fact.span.start(), is_paragraph, std::cmp::Reverse(fact.span.end()), is_common)
    });
    let (inlines, blocks): (Vec<_>, Vec<_>) =
        lone.into_iter().partition(|fact| fact.node.kind().is_inline());
    let causes = block_causes(&blocks, &facts).into_iter().chain(inline_causes(&inlines, &facts));
    causes.map(|fact| causes::finding(fact, documents)).collect()
}

fn block_causes<'d>(lone: &[Fact<'d>], facts: &[Facts<'d>; 2]) -> Vec<Fact<'d>> {
    let (mut causes, mut effects_until, mut lazy_until) = (Vec::new(), 0, 0);
    for (index, &fact) in lone.iter().enumerate() {
        let (kind, start) = (fact.node.kind(), fact.span.start());
        if kind == Kind::Paragraph {
            if start >= effects_until
                && let Some(container) = lazily_continued(fact, facts)
            {
                lazy_until = end_of(container);
                causes.push(fact);
            }
        } else if start < effects_until.max(lazy_until) {
            if matches!(kind, Kind::CodeBlock | Kind::HtmlBlock) {
                effects_until = effects_until.max(fact.span.end());
            }
        } else if kind == Kind::ListItem
            && lone.get(index + 1).is_some_and(|next| is_same_item(fact, *next))
        {
            causes.push(if fact.node.checked().is_some() { fact } else { lone[index + 1] });
            effects_until = start + 1;
        } else {
            let starts_list = kind == Kind::ListItem && fact.node.previous_sibling().is_none();
            effects_until = end_of(fact.node.parent().filter(|_| starts_list).unwrap_or(fact.node));
            causes.push(fact);
        }
    }
    causes
}

fn end_of(node: Node<'_>) -> usize {
    node.span().unwrap_or_default().end()
}

/// Both readings have the item, so they differ on whether it is a task.
fn is_same_item(one: Fact<'_>, other: Fact<'_>) -> bool {
    other.node.kind() == Kind::ListItem && one.span.start() == other.span.start()
}

/// A lazy line starts a paragraph after a container in one reading, where in the other the
/// container's paragraph goes on. Returns the container in which it does.
fn lazily_continued<'d>(paragraph: Fact<'d>, facts: &[Facts<'d>; 2]) -> Option<Node<'d>> {
    let start = paragraph.span.start();
    let ended = facts[paragraph.side].leaf_before(start)?;
    let going_on =
        facts[1 - paragraph.side].leaf_around(Span::new(end_of(ended) - 1, start + 1))?;
    let follows_container = end_of(paragraph.node.previous_sibling()?) == end_of(ended)
        && ended.parent() != paragraph.node.parent();
    let start_of = |node: Node<'_>| (node.kind(), node.span().unwrap_or_default().start());
    let is_inner =
        |&container: &Node<'_>| Some(start_of(container)) != paragraph.node.parent().map(start_of);
    going_on
        .parent()
        .filter(is_inner)
        .filter(|_| follows_container && ended.kind() == Kind::Paragraph)
}

fn inline_causes<'d>(lone: &[Fact<'d>], facts: &[Facts<'d>; 2]) -> Vec<Fact<'d>> {
    let mut causes: Vec<Fact<'d>> = Vec::new();
    // For each side, the offset before which its facts are effects.
    let mut effects_until = [0, 0];
    // Where the other reading has no inlines, the cause is a block.
    for (index, &fact) in lone
        .iter()
        .enumerate()
        .filter(|(_, fact)| facts[1 - fact.side].leaf_around(fact.span).is_some())
    {
        let shares_markers =
            causes.last().is_some_and(|cause| causes::shares_markers(*cause, fact));
        let is_cause = fact.span.start() >= effects_until[fact.side] && !shares_markers;
        effects_until[1 - fact.side] = effects_until[1 - fact.side].max(fact.span.end());
        // HTML that is not allowed is shown as text, which matters only if it hides something.
        let is_text = fact.node.kind() == Kind::Html && !fact.node.document().options().allow_html;
        let hides_something =
            lone.get(index + 1).is_some_and(|next| next.span.start() < fact.span.end());
        if is_cause && (!is_text || hides_something) {
            causes.push(fact);
        }
    }
    causes
}
