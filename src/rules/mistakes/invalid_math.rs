//! The rule itself stands beside the converter of formulas.

use crate::html::{INVALID_MATH, tex_mistake};
use crate::rules::survey::Survey;
use crate::{Finding, Kind, Node, Span};

/// Unless we convert the formulas ourselves, a script will, which may know more commands and macros.
/// Only what no renderer accepts is reported then.
pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    if survey.document.options().mathml {
        return survey.document.warnings();
    }
    let check = |(node, span): (Node<'_>, Span)| {
        let is_display = match node.kind() {
            Kind::Math => false,
            Kind::DisplayMath | Kind::MathBlock => true,
            _ => return None,
        };
        // Two shell variables or template tags, as in `${a}/${b}`, only look like a formula.
        let tex = node.value().filter(|tex| is_display || !tex.starts_with('{'))?;
        let message = format!("this formula does not parse: {}", tex_mistake(tex, is_display)?);
        (!survey.is_foreign(span.start())).then(|| Finding::new(&INVALID_MATH, span, message))
    };
    survey.nodes().filter_map(check).collect()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::unbalanced("«$\\frac{a}{b$» and\n\n«$$\n\\left( a\n$$»")]
    #[case::lacking("«$\\frac{a}$» «$a^$» «$a_b_c$»")]
    #[case::valid("$\\frac{a}{b}$")]
    #[case::macros("$\\norm{\\vx}$ $\\newcommand{\\R}{\\mathbb R}$")]
    #[case::variables("${{ a }}-${{ b }}")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
