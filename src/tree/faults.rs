//! Reports broken MDX.

use super::Document;
use crate::constructs::Fault;
use crate::{Finding, Rule};

pub(crate) const MDX_SYNTAX: Rule = Rule::error(
    "mdx-syntax",
    "MDX does not compile if a tag, an expression or an import is broken or not closed. Write `\\<` \
     and `\\{` for the characters themselves, `<br />` for `<br>`, and `{/* */}` for a comment.",
);

impl Document<'_> {
    /// Where MDX is broken, and why, in the order of the source. The tree keeps such syntax as text,
    /// and an element that is not closed ends with its parent. No other dialect has errors.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let document = spanmark::parse("a <b>c", &Options::new(Dialect::Mdx))?;
    /// assert_eq!(&document.source()[document.syntax_errors()[0].span()], "<b>");
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn syntax_errors(&self) -> Vec<Finding> {
        let finding = |&Fault { span, cause }: &Fault| {
            let typed = self.source()[span].split(['\n', '\r']).next().unwrap_or_default();
            Finding::new(
                &MDX_SYNTAX,
                span.with_end(span.start() + typed.len()),
                cause.message(typed),
            )
        };
        let mut errors: Vec<_> = self.tables.faults.iter().map(finding).collect();
        errors.sort_by_key(|error| error.span().start());
        errors.dedup_by_key(|error| error.span().start());
        errors
    }
}
