//! Finds the blocks of an edited tree that its new text does not give again.

use std::collections::HashMap;

use super::stitch::Placed;
use crate::constructs::Holds;
use crate::markdown::blocks::is_empty_paragraph;
use crate::markdown::proof::{have_same_details, steps};
use crate::markdown::target::Target;
use crate::{Document, Event, Kind, Node};

#[derive(Clone, Copy)]
pub(super) struct Fault<'d> {
    pub(super) block: Node<'d>,
    /// The child of the root that holds the block, or is it.
    pub(super) top_level: Node<'d>,
    pub(super) mismatch: Mismatch,
    /// A fault in a block nearby, such as a fence that is never closed, would explain this one.
    pub(super) may_be_consequence: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mismatch {
    /// Only inlines differ, which no rewriting of the blocks around them can mend.
    Inlines,
    Blocks,
}

/// The faults of the `placed` blocks, where `reread` is the tree of the new text.
pub(super) fn find<'d>(
    placed: &[Placed<'d>],
    reread: &Document<'_>,
    target: &Target<'d>,
) -> Vec<Fault<'d>> {
    // The span of indented code or of HTML starts somewhere in its indentation.
    let text = reread.source();
    let place = |offset: usize| text[offset..].trim_start_matches([' ', '\t']).len();
    let key =
        |block: Node<'_>| Some((place(block.span()?.start()), block.kind(), block.parent()?.id()));
    let blocks = reread.root().descendants().filter(|node| !node.kind().is_inline());
    let by_place: HashMap<_, _> = blocks.filter_map(|block| Some((key(block)?, block))).collect();

    // Broken MDX is text, so the trees do not show it.
    let was_whole = target.document.syntax_errors().is_empty();
    let errors = if was_whole { reread.syntax_errors() } else { Vec::new() };
    let is_broken = |read: Node<'_>| {
        let span = read.span().unwrap_or_default();
        let next = errors.get(errors.partition_point(|it| it.span().start() < span.start()));
        next.is_some_and(|error| span.contains(error.span().start()))
    };

    let root = target.document.root();
    let mut counterparts = HashMap::from([(root.id(), reread.root())]);
    let (mut faults, mut top_level, mut follows_missing) = (Vec::new(), root, false);
    for &Placed { block, offset, is_rewritten, has_typed_place } in placed {
        let parent = block.parent().unwrap_or(root);
        top_level = if parent == root { block } else { top_level };
        let Some(&read_parent) = counterparts.get(&parent.id()) else { continue };
        let read = by_place.get(&(place(offset), block.kind(), read_parent.id()));
        let is_container = matches!(block.kind().construct().holds, Holds::Blocks | Holds::Parts)
            && block.kind() != Kind::TableRow;
        let fault = match read {
            None if has_typed_place && !is_rewritten && is_unchanged(block, is_container) => {
                (!follows_missing).then_some((Mismatch::Blocks, true))
            }
            None => Some((Mismatch::Blocks, false)),
            Some(&read) if is_container && !is_rewritten => {
                counterparts.insert(block.id(), read);
                let count =
                    |node: Node<'_>| node.children().filter(|&it| !is_empty_paragraph(it)).count();
                match are_alike(block, read, target) {
                    // A tight list turns loose when it takes in a block that is not its own.
                    false => Some((Mismatch::Blocks, block.kind() == Kind::List)),
                    true => (count(block) != count(read)).then_some((Mismatch::Blocks, true)),
                }
            }
            // If it is broken though it was written anew, it has taken in a tag of the element around it.
            Some(&read) if !is_container && is_broken(read) => {
                Some((if is_rewritten { Mismatch::Blocks } else { Mismatch::Inlines }, false))
            }
            Some(&read) => first_mismatch(block, read, target).map(|mismatch| (mismatch, false)),
        };
        follows_missing = read.is_none();
        faults.extend(fault.map(|(mismatch, may_be_consequence)| Fault {
            block,
            top_level,
            mismatch,
            may_be_consequence,
        }));
    }
    faults
}

/// Whether `reread` says all that the edited tree does.
pub(super) fn is_faithful(reread: &Document<'_>, target: &Target<'_>) -> bool {
    first_mismatch(target.document.root(), reread.root(), target).is_none()
}

/// Whether no edit has changed a leaf, or the start of a container.
fn is_unchanged(block: Node<'_>, is_container: bool) -> bool {
    if is_container { block.typed_span().is_some() } else { block.is_untouched() }
}

/// A step of a walk in which adjacent texts are one, as a parser gives them.
enum Step<'d> {
    /// With the column, for a cell.
    Enter(Node<'d>, usize),
    Leave,
    Text(String),
}

fn walk(block: Node<'_>) -> Vec<Step<'_>> {
    let mut all = Vec::new();
    for (event, column) in steps(block) {
        let (Event::Enter(node) | Event::Leave(node)) = event;
        let text = node.value().filter(|_| node.kind() == Kind::Text);
        match (event, text, all.last_mut()) {
            (Event::Leave(_), Some(_), _) | (_, Some(""), _) => {}
            (_, Some(text), Some(Step::Text(before))) => *before += text,
            (_, Some(text), _) => all.push(Step::Text(text.to_owned())),
            _ if is_empty_paragraph(node) => {}
            (Event::Enter(_), ..) => all.push(Step::Enter(node, column)),
            (Event::Leave(_), ..) => all.push(Step::Leave),
        }
    }
    all
}

fn first_mismatch<'d>(block: Node<'d>, read: Node<'_>, target: &Target<'d>) -> Option<Mismatch> {
    let (meant, found) = (walk(block), walk(read));
    let (one, other) = meant.iter().zip(&found).find(|steps| match steps {
        (Step::Enter(one, column), Step::Enter(other, other_column)) => {
            column != other_column || !are_alike(*one, *other, target)
        }
        (Step::Text(one), Step::Text(other)) => one != other,
        (one, other) => !matches!((one, other), (Step::Leave, Step::Leave)),
    })?;
    let is_block =
        |step: &Step<'_>| matches!(step, Step::Enter(node, _) if !node.kind().is_inline());
    Some(if is_block(one) || is_block(other) { Mismatch::Blocks } else { Mismatch::Inlines })
}

/// A reference whose definition is gone is rightly read as a link with no label.
fn are_alike<'d>(node: Node<'d>, read: Node<'_>, target: &Target<'d>) -> bool {
    node.kind() == read.kind()
        && node.value() == read.value()
        && (node.label() == read.label() || matches!(node.kind(), Kind::Link | Kind::Image))
        && (node.is_tight() == read.is_tight() || !can_say_spacing(node, target))
        && have_same_details(node, read)
}

/// A tight list cannot hold two paragraphs in an item, and a loose one needs two blocks to part.
fn can_say_spacing<'d>(list: Node<'d>, target: &Target<'d>) -> bool {
    let pairs = |item: Node<'d>| {
        let blocks = item.children().filter(|&block| !is_empty_paragraph(block));
        blocks.clone().zip(blocks.skip(1))
    };
    let mut neighbours = list.children().flat_map(pairs);
    match list.is_tight() {
        true => neighbours.all(|(one, next)| target.separator(one, next, true) != Some("")),
        false => list.children().nth(1).is_some() || neighbours.next().is_some(),
    }
}
