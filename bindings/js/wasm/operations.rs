//! The operations on a whole text. Each request is that text, and then its settings.

use serde_json::{Value as Json, json};
use spanmark::{Error, Finding};

use crate::exchange::answer;
use crate::failure::Failure;
use crate::places::Places;
use crate::settings::Settings;

/// The outer error is about the settings, and the inner one about the text.
type Outcome = Result<Result<String, Error>, Failure>;

fn on_text(operation: fn(&str, &Settings) -> Outcome) -> bool {
    answer(|mut request| {
        let text = request.text();
        operation(&text, &Settings::new(request))?.map_err(|error| Failure::limit(&error, &text))
    })
}

#[unsafe(no_mangle)]
extern "C" fn to_html() -> bool {
    on_text(|text, settings| Ok(spanmark::to_html(text, &settings.options()?)))
}

#[unsafe(no_mangle)]
extern "C" fn parse() -> bool {
    on_text(|text, settings| {
        Ok(spanmark::parse(text, &settings.options()?).map(|document| document.to_json()))
    })
}

#[unsafe(no_mangle)]
extern "C" fn format() -> bool {
    on_text(|text, settings| {
        let formatted = spanmark::format_with(text, &settings.options()?, &settings.style()?);
        Ok(formatted.map(|formatted| formatted.text().to_owned()))
    })
}

#[unsafe(no_mangle)]
extern "C" fn migrate() -> bool {
    on_text(|text, settings| {
        let into = settings.options_for(settings.dialect("into")?.unwrap_or_default())?;
        let migrated =
            spanmark::migrate_with(text, &settings.options()?, &into, &settings.style()?);
        Ok(migrated.map(|migrated| {
            json!({ "text": migrated.text(), "losses": describe(migrated.losses(), text) })
                .to_string()
        }))
    })
}

#[unsafe(no_mangle)]
extern "C" fn check() -> bool {
    on_text(|text, settings| {
        let against = settings.dialect("against")?.unwrap_or(settings.own_dialect()?.counterpart());
        let findings = spanmark::check(text, &settings.options()?, &settings.options_for(against)?);
        Ok(findings.map(|findings| describe(&findings, text).to_string()))
    })
}

fn describe(findings: &[Finding], text: &str) -> Json {
    let ends = findings.iter().flat_map(|finding| [finding.span().start(), finding.span().end()]);
    let places = Places::new(text, ends);
    let described = findings.iter().map(|finding| {
        let span = finding.span();
        json!({
            "rule": finding.rule(),
            "message": finding.message(),
            "suggestion": finding.suggestion(),
            "position": { "start": places.point(span.start()), "end": places.point(span.end()) },
        })
    });
    described.collect()
}
