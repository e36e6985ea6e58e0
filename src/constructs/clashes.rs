//! Keeps syntax of one's own apart from that of the dialect.

use super::MARKED;
use crate::options::dialects::Rules;
use crate::{CustomSyntax, CustomSyntaxError, Extension, Options};

impl Options {
    /// Adds syntax of one's own. Add the extensions first: only those are checked against it, and it
    /// takes its markers from any later one.
    ///
    /// # Errors
    ///
    /// If it is not valid, or if its name or one of its markers is already in use.
    pub fn custom_syntax(mut self, syntax: CustomSyntax) -> Result<Self, CustomSyntaxError> {
        match syntax.flaw().map(String::from).or_else(|| self.clash_with(&syntax)) {
            Some(reason) => Err(CustomSyntaxError { name: syntax.name, reason }),
            None => {
                self.custom_syntax.push(syntax);
                Ok(self)
            }
        }
    }

    fn clash_with(&self, syntax: &CustomSyntax) -> Option<String> {
        if self.custom_syntax.iter().any(|other| other.name == syntax.name) {
            return Some("another has that name".into());
        }
        let built_in = markers_of(&self.rules)
            .map(|(marker, owner)| (marker, format!("{owner} in the dialect {}", self.dialect)));
        let custom = self.custom_syntax.iter().flat_map(|other| {
            other.markers().map(|marker| (marker, format!("the syntax {:?}", other.name)))
        });
        custom.chain(built_in).find_map(|(taken, owner)| {
            let clashes = |own: &&str| own.starts_with(taken) || taken.starts_with(own);
            let own = syntax.markers().into_iter().find(clashes)?;
            Some(format!("its `{own}` clashes with the `{taken}` of {owner}"))
        })
    }
}

/// Each marker that the dialect reads within a line, and what messages call its construct.
fn markers_of<'m>(rules: &Rules) -> impl Iterator<Item = (&'m str, &'static str)> {
    use Extension::{Attributes, Directives, Emoji, InlineFootnotes, Smart, Tables};
    let own: [(bool, &[&str], &str); 13] = [
        (true, &["\\"], "an escape"),
        (true, &["`"], "a code span"),
        (true, &["*", "_"], "emphasis"),
        (true, &["[", "]", "![", "\""], "a link"),
        (true, &["<", ">"], "a tag"),
        (true, &["&"], "an entity"),
        (rules.mdx, &["{"], "an expression"),
        (rules.has(Attributes), &["{"], "attributes"),
        (rules.has(Directives), &[":"], "a directive"),
        (rules.has(Emoji), &[":"], "an emoji"),
        (rules.has(InlineFootnotes), &["^["], "an inline footnote"),
        (rules.has(Smart), &["'", "--", "..."], "smart punctuation"),
        (rules.has(Tables), &["|"], "a table"),
    ];
    let own = own.into_iter().filter(|&(is_on, ..)| is_on);
    let rows = MARKED.iter().filter(|kind| kind.is_in(rules)).map(|kind| kind.construct());
    let of_rows = rows.flat_map(|row| {
        row.markers.iter().flat_map(|&(open, close)| [open, close]).map(|it| (it, row.description))
    });
    of_rows.chain(own.flat_map(|(_, markers, owner)| markers.iter().map(move |&it| (it, owner))))
}
