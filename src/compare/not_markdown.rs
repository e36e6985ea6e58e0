//! Findings in text that was never meant as Markdown: front matter, math and template tags.

use super::Need;
use crate::foreign::{self, Owner, Purpose, starts_with_metadata};
use crate::{Document, Extension, Finding, Kind, Span, parse};

/// Makes one finding of all those in the front matter, whose lines pass for rules and headings.
pub(super) fn merge_front_matter(findings: &mut Vec<Finding>, documents: &[Document<'_>; 2]) {
    let Some(span) = front_matter(documents) else { return };
    let within = findings.partition_point(|finding| finding.span.start() < span.end());
    let [own, other] = documents.each_ref().map(Document::options);
    let message = match [own, other].map(|options| options.rules.has(Extension::FrontMatter)) {
        [true, true] => return,
        [false, false] => format!(
            "{} and {} read this front matter as Markdown, and differently",
            own.dialect, other.dialect
        ),
        [true, false] => {
            format!("{} reads front matter; {} reads Markdown", own.dialect, other.dialect)
        }
        [false, true] => {
            format!("{} reads Markdown; {} reads front matter", own.dialect, other.dialect)
        }
    };
    let finding = Finding::new(&Need::FRONT_MATTER.rule, span, message)
        .suggesting("turn on the `front-matter` extension".to_owned());
    findings.splice(..within, (within > 0).then_some(finding));
}

fn front_matter(documents: &[Document<'_>; 2]) -> Option<Span> {
    let span_in = |document: &Document<'_>| {
        document.root().first_child().filter(|first| first.kind() == Kind::FrontMatter)?.span()
    };
    documents.iter().find_map(span_in).or_else(|| {
        let source = Some(documents[0].source()).filter(|source| starts_with_metadata(source))?;
        span_in(
            &parse(source, &documents[0].options().clone().extension(Extension::FrontMatter))
                .ok()?,
        )
    })
}

/// Takes back the advice to respell what starts or ends within foreign syntax, since that would
/// break it for its own reader.
pub(super) fn withhold_harmful_advice(findings: &mut [Finding], documents: &[Document<'_>; 2]) {
    let document = &documents[usize::from(documents[1].options().rules.has(Extension::Math))];
    let regions =
        foreign::regions(document, Purpose::Tidying { is_for_mkdocs: false }).unwrap_or_default();
    for finding in findings.iter_mut().filter(|finding| finding.rule != Need::FRONT_MATTER.rule) {
        let (start, end) = (finding.span.start(), finding.span.end());
        let at_start = foreign::overlapping(&regions, Span::new(start, start + 1));
        let at_end = foreign::overlapping(&regions, Span::empty_at(end));
        let advice = match at_start.or(at_end).map(|region| region.owner) {
            Some(Owner::Math) => {
                "leave this formula as typed; with the `math` extension, every dialect does"
            }
            Some(Owner::Template) => "leave this as typed if a template engine reads it first",
            Some(Owner::Site | Owner::MkDocs) if finding.extension().is_none() => {
                "leave this as typed if the site's generator reads it"
            }
            _ => continue,
        };
        finding.suggestion = Some(advice.into());
    }
}
