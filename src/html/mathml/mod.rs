//! Formulas as MathML, which browsers show without a script.

mod bounds;
mod colour;
mod convert;
mod markup;
mod mistakes;
mod respell;
mod tex;

use super::writer::Writer;
use crate::{Document, Finding, Kind, Node, Rule};
use convert::convert;
pub(crate) use mistakes::tex_mistake;

pub(crate) const INVALID_MATH: Rule = Rule::warning(
    "invalid-math",
    "A formula cannot be converted to MathML, so it is shown as TeX. It may have a misspelt \
     command or an unclosed group, or need a macro.",
);

impl Writer<'_> {
    /// Writes a formula of this kind as MathML, if that is asked for and it converts. Returns whether
    /// it did.
    pub(super) fn mathml(&mut self, kind: Kind, tex: &str) -> bool {
        let converted =
            is_display(kind).filter(|_| self.options.mathml).map(|it| (it, convert(tex, it)));
        let Some((is_display, Ok(content))) = converted else { return false };
        match kind {
            Kind::MathBlock => self.block_tag("<div class=\"math display\"", ">"),
            _ if is_display => self.raw("<span class=\"math display\">"),
            _ => self.raw("<span class=\"math inline\">"),
        }
        self.raw(if is_display { "<math display=\"block\">" } else { "<math>" });
        self.out.extend(["<semantics><mrow>", &content, "</mrow>"]);
        self.raw("<annotation encoding=\"application/x-tex\">");
        self.text(tex);
        self.raw("</annotation></semantics></math>");
        self.raw(if kind == Kind::MathBlock { "</div>\n" } else { "</span>" });
        true
    }
}

/// `None` for a kind that is no formula.
fn is_display(kind: Kind) -> Option<bool> {
    matches!(kind, Kind::Math | Kind::DisplayMath | Kind::MathBlock).then_some(kind != Kind::Math)
}

impl Document<'_> {
    /// What the document's HTML cannot show as the options ask: under the rule `invalid-math`, each
    /// formula that stays TeX in spite of [`Options::mathml`](crate::Options::mathml).
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let source = r"$\pi$ and $\pie$";
    /// let warnings = spanmark::parse(source, &Options::new(Dialect::GitHub).mathml(true))?.warnings();
    /// assert_eq!(&source[warnings[0].span()], r"$\pie$");
    /// assert!(warnings[0].message().ends_with(r"`\pie` is not a known command"));
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Finding> {
        let warning = |node: Node<'_>| {
            let why = convert(node.value()?, is_display(node.kind())?).err()?;
            // A formula that an edit made is reported at the nearest node that has a place.
            let span = node.span().or_else(|| node.ancestors().find_map(|it| it.span()))?;
            let message = format!("a formula is shown as TeX: {why}");
            Some(Finding::new(&INVALID_MATH, span, message))
        };
        if self.options().mathml {
            self.root().descendants().filter_map(warning).collect()
        } else {
            Vec::new()
        }
    }
}
