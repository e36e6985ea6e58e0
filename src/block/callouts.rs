//! Obsidian's callouts, which are quotes whose first line names them.

use super::driver::Driver;
use super::line::Line;
use super::open::OpenKind;
use super::production::alert::alert_marker;
use super::production::callout::{Callout, callout};
use crate::constructs::{Attribute, Element, Notation};
use crate::options::error::Exceeded;
use crate::text::grammar::found;
use crate::{Extension, Span};

impl<'a> Driver<'a> {
    /// Returns whether the `line` that follows a quote's `marker` opens a callout.
    #[inline(never)]
    pub(super) fn open_callout(
        &mut self,
        line: &Line<'a>,
        matched: usize,
        marker: Span,
    ) -> Result<bool, Exceeded> {
        let is_alert =
            self.rules.has(Extension::Alerts) && matched == 0 && alert_marker(line.input()).is_ok();
        let Some(callout) = found(callout(line.input())).filter(|_| !is_alert) else {
            return Ok(false);
        };
        let Callout { name, metadata, fold, title } = callout.value;
        let mut element = Element::named_in_lower_case(Notation::Callout, self.source, name);
        for (key, value) in [("metadata", metadata), ("fold", fold)] {
            let typed = |value| Attribute::implied(key, Some(&self.source[value])).typed_at(value);
            element.attributes.extend(value.map(typed));
        }
        self.make_way(matched);
        self.containers.quotes.push(matched as u32);
        self.open_element(OpenKind::Quote, element, marker.with_end(line.end()))?;
        self.push_title(title);
        Ok(true)
    }
}
