//! Named containers, which lie between lines of colons.

use super::driver::Driver;
use super::line::Line;
use super::open::{Containers, OpenKind};
use super::production::container::{container_closing, container_opening};
use crate::Extension;
use crate::constructs::{Element, Notation};
use crate::options::error::Exceeded;
use crate::text::grammar::found;

/// What lets a closing line find its container without walking the stack.
#[derive(Clone, Copy)]
pub(super) struct OpenNamed {
    place: usize,
    /// The place of the first in the row of named containers that this one ends.
    run_start: usize,
    colons: usize,
    /// The fewest colons of any that a line within this one can close.
    fewest_colons: usize,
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
    pub(super) fn closed_by(&self, line: &Line<'_>, matched: usize, indent: u16) -> Option<usize> {
        let closing =
            (line.indent() <= usize::from(indent)).then(|| container_closing(line.input()))?;
        let (colons, named) = (found(closing)?.value, &self.named[..self.named_in_reach(matched)?]);
        // The search passes only containers that close with the one that it finds.
        named.last().filter(|last| last.fewest_colons <= colons)?;
        named.iter().rfind(|named| named.colons <= colons).map(|named| named.place)
    }

    /// Records the container that has just been opened.
    fn push_named(&mut self, colons: usize) {
        let place = self.len() - 1;
        let outer = self.named_in_reach(place).map(|count| self.named[count - 1]);
        let run_start = outer.filter(|it| it.place + 1 == place).map_or(place, |it| it.run_start);
        let fewest_colons = outer.map_or(colons, |outer| outer.fewest_colons.min(colons));
        self.named.push(OpenNamed { place, run_start, colons, fewest_colons });
        self.stack[run_start].kind = OpenKind::Named { run: place + 1 - run_start };
    }

    /// Forgets the container that has just been closed.
    pub(super) fn pop_named(&mut self) {
        if let Some(OpenNamed { place, run_start, .. }) = self.named.pop()
            && let Some(first) = self.stack.get_mut(run_start)
        {
            first.kind = OpenKind::Named { run: place - run_start };
        }
    }
}

impl<'a> Driver<'a> {
    /// Returns whether the line opens a named container.
    pub(super) fn open_named(&mut self, line: &Line<'a>, matched: usize) -> Result<bool, Exceeded> {
        let opening =
            self.rules.has(Extension::Containers).then(|| container_opening(line.input()));
        let Some(opening) = opening.and_then(found).map(|it| it.value) else { return Ok(false) };
        self.make_way(matched);
        let element = Element::named(Notation::Colons, self.source, opening.name);
        self.open_element(OpenKind::Named { run: 1 }, element, line.content())?;
        self.containers.push_named(opening.colons);
        self.push_title(Some(opening.title).filter(|title| !title.is_empty()));
        Ok(true)
    }

    /// Returns whether the line closes one.
    pub(super) fn close_named(&mut self, line: &Line<'a>, matched: usize) -> bool {
        let Some(place) = self.containers.closed_by(line, matched, self.rules.marker_indent) else {
            return false;
        };
        self.containers.stack[place].end = line.end();
        self.close_all_after(place);
        true
    }
}
