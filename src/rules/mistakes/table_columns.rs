use crate::block::production::table::{delimiter_cell, table_cell};
use crate::foreign::has_template_tag;
use crate::rules::survey::Survey;
use crate::text::grammar::{Input, Parsed, found, input_at};
use crate::{Edit, Extension, Finding, Fix, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "table-columns",
    "A row of a table has more or fewer cells than the header. Surplus cells are dropped, and in a \
     short row the cells may stand below the wrong heading. If the row of dashes does not match the \
     header, there is no table at all.

```markdown
| Operator | Means |
| -------- | ----- |
| `a | b`  | or    |
| `a \\| b` | or    |
```

A `|` splits a cell even in code, unless it is written `\\|`. A line of text right below a table \
becomes a row, unless a blank line comes between.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (table, span) in survey.of_kind(Kind::Table) {
        let columns = table.alignments().len();
        let uneven = table.children().filter_map(|row| check_row(survey, row, columns));
        findings.extend(uneven.filter(|_| !survey.is_foreign(span.start())));
    }
    if survey.document.options().rules.has(Extension::Tables) {
        let paragraphs = survey.of_kind(Kind::Paragraph);
        findings.extend(paragraphs.filter_map(|(_, span)| check_paragraph(survey, span)));
    }
    findings
}

fn check_row(survey: &Survey<'_>, row: Node<'_>, columns: usize) -> Option<Finding> {
    let (count, span) = (row.children().count(), row.span()?);
    let typed = &survey.source[span];
    // A template's tag, a list of attributes or a container's fence is no row to the generator.
    if count == columns
        || has_template_tag(typed)
        || typed.starts_with(['{', ':', '<']) && count == 1
    {
        return None;
    }
    let has = format!("this row has {}, but the header has {columns}", cells(count));
    if count < columns {
        let first = row.first_child()?.first_child()?;
        let is_subheading = count == 1 && first.kind() == Kind::Strong && typed.contains('|');
        let advice = "put a blank line between the table and this text".to_owned();
        let finding = Finding::new(&RULE, span, has);
        return (!is_subheading)
            .then(|| finding.suggesting((!typed.contains('|')).then_some(advice)));
    }
    let is_shown = |cell: &Node<'_>| {
        cell.children().any(|it| it.value().is_none_or(|text| !text.starts_with("<!--")))
    };
    let dropped = row.children().skip(columns).find(is_shown)?.first_child()?.span()?;
    let bars = bars_in_code(typed).map(|at| Edit::new(Span::empty_at(span.start() + at), "\\"));
    let bars: Vec<_> = bars.collect();
    let fix = (bars.len() == count - columns).then(|| Fix::guess("Escape each `|` in code", bars));
    if fix.is_some() && survey.code_holds_bars {
        return None;
    }
    let finding = Finding::new(&RULE, dropped.with_end(span.end()), has + ", so this is dropped");
    Some(finding.suggesting("write `\\|` for a `|` within a cell".to_owned()).with_fix(fix))
}

/// The offsets of the unescaped `|` that lie between backticks.
fn bars_in_code(row: &str) -> impl Iterator<Item = usize> {
    let (mut is_in_code, bytes) = (false, row.as_bytes());
    (0..bytes.len()).filter(move |&at| {
        let previous = at.checked_sub(1).map(|it| bytes[it]);
        is_in_code ^= bytes[at] == b'`' && previous != Some(b'`');
        is_in_code && bytes[at] == b'|' && previous != Some(b'\\')
    })
}

/// Finds a header and a row of dashes that stayed text, because their cells differ in number.
fn check_paragraph(survey: &Survey<'_>, paragraph: Span) -> Option<Finding> {
    let source = survey.source;
    memchr::memchr(b'|', source[paragraph].as_bytes())?;
    survey.lines(paragraph).zip(survey.lines(paragraph).skip(1)).find_map(|(header, dashes)| {
        let columns = count_cells(source, dashes, delimiter_cell)?;
        let titles = count_cells(source, header, table_cell)?;
        let is_meant = source[header].contains('|')
            && source[dashes].contains('|')
            && !has_template_tag(&source[header])
            && survey.document.node_at(dashes.start())?.kind() == Kind::Text;
        let message = format!(
            "this is no table, since the row of dashes has {} and the header has {titles}",
            cells(columns)
        );
        (is_meant && titles != columns && !survey.is_foreign(dashes.start()))
            .then(|| Finding::new(&RULE, dashes, message))
    })
}

/// `None` unless the whole line is made of such cells.
fn count_cells<'a, T>(
    source: &'a str,
    line: Span,
    cell: impl Fn(Input<'a>) -> Parsed<'a, T>,
) -> Option<usize> {
    let (mut count, mut at) = (0, line.start());
    while at < line.end() {
        at = found(cell(input_at(&source.as_bytes()[..line.end()], at)))?.span.end();
        count += 1;
    }
    Some(count)
}

fn cells(count: usize) -> String {
    format!("{count} cell{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, guesses};

    #[rstest]
    #[case::surplus("| a |\n|-|\n| b | «c | d |»")]
    #[case::short("| a | b |\n|-|-|\n«| c |»\n«Text below.»")]
    #[case::nothing_lost("| a |\n|-|\n| b | |\n| c \\| d |\n| e | <!-- f -->")]
    #[case::subheading("| a | b |\n|-|-|\n| **c** |")]
    #[case::for_a_generator("| a | b |\n|-|-|\n{% for c in d %}\n| {{ c | e }} | f |\n{: .wide}")]
    #[case::no_table("> | a | b |\n> «|---|»\n> | c | d |")]
    #[case::no_header("a\n-|-\n\n`| a | b |\n|---|`")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[test]
    fn bars_in_code_are_escaped() {
        guesses(find, "a|b\n-|-\n`c || d`|e", "a|b\n-|-\n`c \\|\\| d`|e");
    }
}
