//! Findings, in the form of `Finding` in `src/results.ts`.

use serde_json::{Value as Json, json};
use spanmark::{Edit, Finding, Fix};

use crate::places::Places;

pub(crate) fn all(findings: &[Finding], places: &Places) -> Json {
    findings.iter().map(|finding| one(finding, places)).collect()
}

pub(crate) fn one(finding: &Finding, places: &Places) -> Json {
    let edit = |edit: &Edit| {
        let (start, end) = (places.units(edit.span().start()), places.units(edit.span().end()));
        json!({ "start": start, "end": end, "text": edit.text() })
    };
    let fix = |fix: &Fix| {
        let edits: Json = fix.edits().iter().map(edit).collect();
        json!({ "title": fix.title(), "isSafe": fix.is_safe(), "edits": edits })
    };
    json!({
        "rule": finding.rule(),
        "severity": finding.severity().name(),
        "message": finding.message(),
        "suggestion": finding.suggestion(),
        "fixes": finding.fixes().iter().map(fix).collect::<Json>(),
        "position": places.position(finding.span()),
    })
}
