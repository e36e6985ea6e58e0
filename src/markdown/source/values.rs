//! Finds the bytes of the source that a new value of text, code or raw HTML changes.

use std::iter::zip;
use std::ops::Range;

use super::parts::extent;
use crate::finding::Edit;
use crate::markdown::inlines::Setting;
use crate::markdown::target::Target;
use crate::{Kind, Node, Part, Span};

/// The edits that turn the typed value into that of `node`. `None` if it must be written anew.
pub(super) fn edits<'d>(
    node: Node<'d>,
    typed: Node<'d>,
    setting: Setting,
    target: &mut Target<'d>,
) -> Option<Vec<Edit>> {
    let (mut old, mut new) = (typed.value()?, node.value()?);
    if node.kind() == Kind::Text {
        let edit = |(range, text): (Range<usize>, &str)| {
            let [start, end] = [range.start, range.end].map(|at| offset_in_text(typed, at));
            Some(Edit::new(
                Span::new(start?, end?.max(start?)),
                target.text_alone(text, node, setting),
            ))
        };
        return differences(old, new).into_iter().map(edit).collect();
    }
    if node.kind() == Kind::CodeBlock {
        (old, new) = (old.strip_suffix('\n')?, new.strip_suffix('\n')?);
    }
    let lines = typed_lines(typed, old)?;
    let offset = |at: usize| {
        let (in_value, in_source) = lines[lines.partition_point(|&(start, _)| start <= at) - 1];
        in_source + at - in_value
    };
    let edit = |(range, text): (Range<usize>, &str)| {
        Edit::new(Span::new(offset(range.start), offset(range.end)), setting.escaped(text.into()))
    };
    Some(differences(old, new).into_iter().map(edit).collect())
}

/// Where an offset into the value of a text node is in the source.
fn offset_in_text(typed: Node<'_>, at: usize) -> Option<usize> {
    let (before, after) = typed.value()?.split_at(at);
    match before.chars().next_back() {
        _ if after.is_empty() => Some(extent(typed).end()),
        // The source may have spaces before a line ending that the value lacks.
        Some(last) if after.starts_with('\n') => {
            typed.value_span(at - last.len_utf8()..at).map(Span::end)
        }
        _ => typed.value_span(at..at).map(Span::start),
    }
}

/// Where each line of `value` starts: in that value, and in the source. `None` unless each is the
/// end of a typed line.
fn typed_lines(typed: Node<'_>, value: &str) -> Option<Vec<(usize, usize)>> {
    let (source, span) = (typed.document().source(), typed.span()?);
    let after_line = |end: usize| end + if source[end..].starts_with("\r\n") { 2 } else { 1 };
    let body = match typed.kind() {
        Kind::Html | Kind::HtmlBlock => span,
        Kind::FrontMatter => {
            Span::new(after_line(span.start() + source[span].find(['\n', '\r'])?), span.end())
        }
        _ => typed.part(Part::Body)?,
    };
    let (mut lines, mut in_value, mut start) = (Vec::new(), 0, body.start());
    for line in value.split('\n') {
        let rest = source.get(start..body.end())?;
        let end = start + rest.find(['\n', '\r']).unwrap_or(rest.len());
        lines.push((in_value, start + source[start..end].strip_suffix(line)?.len()));
        (in_value, start) = (in_value + line.len() + 1, after_line(end));
    }
    Some(lines)
}

/// The ranges of `old` that differ in `new`, each with its new text. Texts with as many lines are
/// compared line by line, so that the lines between two changes stay as typed.
fn differences<'n>(old: &str, new: &'n str) -> Vec<(Range<usize>, &'n str)> {
    if old.matches('\n').count() != new.matches('\n').count() {
        return vec![difference(old, new, 0)];
    }
    let (mut differences, mut start) = (Vec::new(), 0);
    for (old, new) in zip(old.split('\n'), new.split('\n')) {
        differences.extend((old != new).then(|| difference(old, new, start)));
        start += old.len() + 1;
    }
    differences
}

/// What is left of `old`, which starts at `offset`, and of `new`, without their common start and end.
fn difference<'n>(old: &str, new: &'n str, offset: usize) -> (Range<usize>, &'n str) {
    fn common(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(it, _)| it.len_utf8()).sum()
    }
    let start = common(zip(old.chars(), new.chars()));
    let end = common(zip(old[start..].chars().rev(), new[start..].chars().rev()));
    (offset + start..offset + old.len() - end, &new[start..new.len() - end])
}
