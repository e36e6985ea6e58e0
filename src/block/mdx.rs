//! MDX among blocks: tags, expressions, imports and exports. Each may run over many lines.
//!
//! An attempt takes all the lines that it reads. If they turn out broken, or followed by text, they
//! are a paragraph's. So no line is searched twice, and no block depends on an earlier one's search.

use super::driver::Driver;
use super::line::{Line, lines_from};
use super::outline::{BlockKind, ReadAhead};
use super::production::flow::{self, flow};
use crate::constructs::{Cause, Element, Fault, Notation};
use crate::inline::CLOSING_REACH;
use crate::inline::production::javascript::statements;
use crate::inline::production::jsx::Role;
use crate::options::error::Exceeded;
use crate::text::content::{Rewrites, Segment, View};
use crate::text::grammar::{Spanned, input_at};
use crate::{Kind, Span};

/// A piece of a line, with its spans in the source.
enum Piece {
    Tag(Role, Element),
    Expression,
}

/// What an attempt made of some joined lines, and the offset in them that it read up to.
struct Attempt<T> {
    found: T,
    reach: usize,
    /// More lines could change what it found.
    wants_more: bool,
}

impl<'a> Driver<'a> {
    /// Returns whether the line, which starts with `<` or `{`, has been taken.
    pub(super) fn read_flow(&mut self, line: &Line<'a>, matched: usize) -> Result<bool, Exceeded> {
        let (pieces, lines) = self.read_joined(line, matched, |view| {
            let (pieces, text) = (flow(input_at(view.text.as_bytes(), view.start)), view.text);
            let reach = match &pieces {
                Ok(pieces) => pieces.last().map_or(view.start, |last| last.span.end()),
                Err(stop) => *stop,
            };
            let wants_more = pieces.is_err() && reach == text.len();
            let found =
                pieces.ok().map(|it| Vec::from_iter(it.into_iter().map(|it| mapped(it, view))));
            Attempt { found, reach, wants_more }
        });
        let Some(pieces) = pieces else {
            return Ok(lines.len() > 1 && self.add_as_paragraph(&lines, matched));
        };
        self.make_way(matched);
        self.add_segments(&lines);
        for (piece, span) in pieces {
            self.add_piece(piece, span)?;
        }
        Ok(true)
    }

    /// Returns whether the line, which starts with `import` or `export`, has been taken.
    pub(super) fn read_statements(&mut self, line: &Line<'a>, matched: usize) -> bool {
        if !line.is_at_margin() || self.leaf.is_paragraph() {
            return false;
        }
        let (found, lines) = self.read_joined(line, matched, |view| {
            let found = statements(input_at(view.text.as_bytes(), view.start));
            let reach = found.map_or_else(|fault| fault.span, |it| it.span).end();
            let wants_more = view.text[reach..].trim_start_matches(['\n', ' ', '\t']).is_empty()
                && view.text[reach..].matches('\n').nth(1).is_none();
            Attempt { found: found.map(|it| view.map.span_of(it.span)), reach, wants_more }
        });
        match found {
            Ok(span) => {
                self.make_way(matched);
                self.add_segments(&lines);
                self.push_block(BlockKind::Script(Kind::Esm), span);
                true
            }
            Err(Fault { cause, .. }) => {
                self.outline.faults.push(Fault { span: line.content(), cause });
                self.add_as_paragraph(&lines, matched)
            }
        }
    }

    /// Makes an `attempt` on twice as many lines each time, until it wants no more. Returns what it
    /// found, and the lines that it read.
    fn read_joined<T>(
        &mut self,
        first: &Line<'a>,
        matched: usize,
        attempt: impl Fn(&View<'_>) -> Attempt<T>,
    ) -> (T, Vec<Line<'a>>) {
        let mut joiner = std::mem::take(&mut self.joiner);
        let (mut lines, mut later) = (vec![*first], self.lines_after(first, matched).fuse());
        let mut segments = vec![Segment { span: first.content(), padding: 0 }];
        let (found, reach, ran_out) = loop {
            let view =
                joiner.view(self.source, &segments, Rewrites { nul: true, escaped_pipes: false });
            let Attempt { found, reach, wants_more } = attempt(&view);
            // Doubling the bytes, and not the lines, keeps the work linear where lines differ in length.
            let mut wanted = if wants_more { view.text.len() } else { 0 };
            while wanted > 0
                && let Some(line) = later.next()
            {
                wanted = wanted.saturating_sub(line.rest().span.len() + 1);
                lines.push(line);
            }
            if lines.len() == segments.len() {
                break (found, view.map.span_of(Span::new(view.start, reach)).end(), wants_more);
            }
            segments.extend(lines[segments.len()..].iter().map(Line::rest));
        };
        drop(later);
        self.joiner = joiner;
        if ran_out {
            let end = lines.last().map_or(first.end(), Line::end);
            let next = lines_from(self.source, end).nth(1).map_or(self.source.len(), Span::end);
            let span = first.content().with_end(next);
            self.outline.read_ahead.push(ReadAhead { span, closers: &[] });
        }
        lines.truncate(lines.partition_point(|line| line.end() < reach) + 1);
        while lines.pop_if(|line| line.is_blank()).is_some() {}
        self.take_lines(first.content().with_end(lines.last().map_or(first.end(), Line::end)));
        (found, lines)
    }

    fn add_segments(&mut self, lines: &[Line<'a>]) {
        self.outline.segments.extend(lines.iter().map(Line::rest));
    }

    /// Returns `true`, as the lines have been taken.
    fn add_as_paragraph(&mut self, lines: &[Line<'a>], matched: usize) -> bool {
        let [first, later @ ..] = lines else { return true };
        if self.leaf.is_paragraph() && self.may_continue_paragraph(matched) {
            self.continue_paragraph(first);
        } else {
            self.start_paragraph(&mut first.clone(), matched);
        }
        later.iter().filter(|line| !line.is_blank()).for_each(|line| self.continue_paragraph(line));
        if later.iter().any(Line::is_blank) {
            self.outline.faults.push(Fault { span: first.content(), cause: Cause::BlankLine });
        }
        true
    }

    fn add_piece(&mut self, piece: Piece, span: Span) -> Result<(), Exceeded> {
        match piece {
            Piece::Expression => self.push_block(BlockKind::Script(Kind::ExpressionBlock), span),
            Piece::Tag(Role::Closing, element) => self.close_tag(element.name(), span),
            Piece::Tag(role, element) => {
                self.open_named(element, span, None, 0)?;
                if role == Role::SelfClosing {
                    self.close_named(self.containers.len() - 1, Span::empty_at(span.end()));
                }
            }
        }
        Ok(())
    }

    fn close_tag(&mut self, name: &str, span: Span) {
        let opens = |place: usize| {
            let element = self.element_at(place).map(|index| &self.outline.elements[index]);
            element.is_some_and(|element| element.is(Notation::Jsx) && element.name() == name)
        };
        let mut named = self.containers.named.iter().rev().take(CLOSING_REACH);
        let Some(&open) = named.find(|named| opens(named.place)) else {
            return self.push_block(BlockKind::StrayTag, span);
        };
        let innermost =
            self.containers.named.last().filter(|it| it.place + 1 == self.containers.len());
        if innermost.is_none_or(|innermost| innermost.run_start != open.run_start) {
            self.outline.faults.push(Fault { span, cause: Cause::NestedClosingTag });
        }
        self.close_named(open.place, span);
    }
}

fn mapped(piece: flow::Piece, view: &View<'_>) -> (Piece, Span) {
    let in_source = |span| view.map.span_of(span);
    let tag = piece.value.map(|value| {
        let (role, tag) = (value.role, Spanned { value, span: piece.span });
        Piece::Tag(role, Element::of_tag(&tag, view.text).mapped(in_source))
    });
    (tag.unwrap_or(Piece::Expression), in_source(piece.span))
}
