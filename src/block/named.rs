//! Named containers: the elements whose lines have no prefix, and which a line closes. That is a
//! fence of colons or slashes, or a JSX tag.

use super::driver::Driver;
use super::line::Line;
use super::open::{Containers, OpenKind};
use super::production::container::{container_closing, container_opening};
use super::production::fence::Fence;
use crate::constructs::{Element, Notation};
use crate::options::dialects::Rules;
use crate::options::error::Exceeded;
use crate::text::grammar::found;
use crate::{Extension, Span};

/// What lets a closing line find its container without walking the stack.
#[derive(Clone, Copy)]
pub(super) struct OpenNamed {
    pub(super) place: usize,
    /// The place of the first in the row of named containers that this one ends.
    pub(super) run_start: usize,
    /// The most columns that this row takes from a line.
    indent: usize,
    /// JSX has none.
    fence: Option<Fence>,
    /// The shortest fence of colons, and of slashes, that closes something from within this one.
    shortest: [usize; 2],
}

impl OpenNamed {
    fn is_closed_by(&self, line: Fence) -> bool {
        self.fence.is_some_and(|own| own.marker == line.marker && own.length <= line.length)
    }

    fn reaches_one_closed_by(&self, line: Fence) -> bool {
        self.shortest[usize::from(line.marker == b'/')] <= line.length
    }
}

impl Containers {
    /// How many named containers lie within the first `count`, if a line there can close the last.
    /// None is closed from within a quote.
    fn named_in_reach(&self, count: usize) -> Option<usize> {
        let named = self.named.partition_point(|named| named.place < count);
        let quotes = &self.quotes[..self.quotes.partition_point(|&quote| (quote as usize) < count)];
        let place = self.named[..named].last()?.place;
        quotes.last().is_none_or(|&quote| (quote as usize) < place).then_some(named)
    }

    /// The place of the container that `line` closes, after the prefixes of `matched` ones.
    pub(super) fn closed_by(
        &self,
        line: &Line<'_>,
        matched: usize,
        rules: &Rules,
    ) -> Option<usize> {
        let is_near = line.indent() <= usize::from(rules.marker_indent);
        let fence = found(is_near.then(|| container_closing(line.input()))?)?.value;
        let named = self.named[..self.named_in_reach(matched)?].iter().rev();
        // The search passes only containers that close with the one that it finds.
        let mut closed = named
            .take_while(|named| named.reaches_one_closed_by(fence))
            .filter(|named| named.is_closed_by(fence));
        // remark-directive lets the outermost container have a fence that several could.
        let is_outermost = fence.marker == b':' && !rules.has(Extension::Containers);
        if is_outermost { closed.last() } else { closed.next() }.map(|named| named.place)
    }

    /// Records the container that has just been opened, which takes up to `indent` columns.
    fn push_named(&mut self, fence: Option<Fence>, indent: usize) {
        let place = self.len() - 1;
        let outer = self.named_in_reach(place).map(|count| self.named[count - 1]);
        let (run_start, indent) = match outer.filter(|outer| outer.place + 1 == place) {
            Some(outer) => (outer.run_start, outer.indent + indent),
            None => (place, indent),
        };
        let mut shortest = outer.map_or([usize::MAX; 2], |outer| outer.shortest);
        if let Some(Fence { marker, length }) = fence {
            let shortest = &mut shortest[usize::from(marker == b'/')];
            *shortest = length.min(*shortest);
        }
        self.named.push(OpenNamed { place, run_start, indent, fence, shortest });
        self.stack[run_start].kind = OpenKind::Named { run: place + 1 - run_start, indent };
    }

    /// Forgets the container that has just been closed.
    pub(super) fn pop_named(&mut self) {
        if let Some(OpenNamed { place, run_start, .. }) = self.named.pop()
            && let Some(outer) = self.named.last().filter(|_| run_start < place)
        {
            self.stack[run_start].kind =
                OpenKind::Named { run: place - run_start, indent: outer.indent };
        }
    }
}

impl<'a> Driver<'a> {
    /// Opens `element` in the innermost container, for which way has been made. Its lines lose up to
    /// `indent` columns.
    pub(super) fn open_named(
        &mut self,
        element: Element,
        opening: Span,
        fence: Option<Fence>,
        indent: usize,
    ) -> Result<u32, Exceeded> {
        let index = self.open_element(OpenKind::Named { run: 1, indent }, element, opening)?;
        self.containers.push_named(fence, indent);
        Ok(index)
    }

    /// Returns whether the line opens `::: name title`.
    pub(super) fn open_colons(
        &mut self,
        line: &Line<'a>,
        matched: usize,
    ) -> Result<bool, Exceeded> {
        let opening =
            self.rules.has(Extension::Containers).then(|| container_opening(line.input()));
        let Some(opening) = opening.and_then(found).map(|it| it.value) else { return Ok(false) };
        self.make_way(matched);
        let element = Element::named(Notation::Colons, self.source, opening.name);
        let fence = Fence { marker: b':', length: opening.colons };
        self.open_named(element, line.content(), Some(fence), 0)?;
        self.push_title(Some(opening.title).filter(|title| !title.is_empty()));
        Ok(true)
    }

    /// Returns whether the line is a fence that closes a container.
    pub(super) fn close_fenced(&mut self, line: &Line<'a>, matched: usize) -> bool {
        let place = self.containers.closed_by(line, matched, self.rules);
        place.map(|place| self.close_named(place, line.content())).is_some()
    }

    /// Closes the container at `place`, and all within it. `closing` is empty after `<a />`.
    pub(super) fn close_named(&mut self, place: usize, closing: Span) {
        self.containers.stack[place].end = closing.end();
        if let Some(index) = self.element_at(place) {
            self.outline.elements[index].typed.closing = Some(closing);
        }
        self.close_all_after(place);
    }
}
