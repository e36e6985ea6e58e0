//! The operations that only the module of `spanmark/full` has, since they are large.

use serde_json::{Value as Json, json};
use spanmark::{Destination, Extension, LintOptions};

use crate::exchange::ask;
use crate::failure::Failure;
use crate::findings;
use crate::operations::{on_document, on_text};
use crate::places::Places;
use crate::settings::Settings;

#[unsafe(no_mangle)]
extern "C" fn front_matter() -> bool {
    on_text(|text, settings| {
        let options = settings.options()?.extension(Extension::FrontMatter);
        Ok(spanmark::parse(text, &options).map(|document| {
            let Some(front_matter) = document.front_matter() else { return "{}".into() };
            match front_matter.finding() {
                Some(it) => json!({ "finding": findings::one(it, &Places::new(text)) }).to_string(),
                None => format!("{{\"data\":{}}}", front_matter.data().to_json()),
            }
        }))
    })
}

#[unsafe(no_mangle)]
extern "C" fn lint() -> bool {
    on_text(|text, settings| {
        let (options, rules) = (settings.options()?, rules(settings)?);
        let found = spanmark::parse(text, &options).and_then(|document| document.lint(&rules));
        Ok(found.map(|found| findings::all(&found, &Places::new(text)).to_string()))
    })
}

#[unsafe(no_mangle)]
extern "C" fn links() -> bool {
    on_document(|document| {
        let (links, places) = (document.links(), Places::new(document.source()));
        let destinations: Json =
            links.destinations().iter().map(|it| describe(it, &places)).collect();
        let findings = findings::all(&links.findings(), &places);
        json!({ "destinations": destinations, "findings": findings }).to_string()
    })
}

#[unsafe(no_mangle)]
extern "C" fn replace_destinations() -> bool {
    on_text(|text, settings| {
        let mut document = match spanmark::parse(text, &settings.options()?) {
            Ok(document) => document,
            Err(error) => return Ok(Err(error)),
        };
        let places = Places::new(text);
        let replace = |old: &Destination| ask(describe(old, &places).to_string());
        document.rewrite_destinations(replace).map_err(Failure::invalid)?;
        Ok(document.to_source())
    })
}

fn rules(settings: &Settings) -> Result<LintOptions, Failure> {
    let rules = settings.values("enable").try_fold(LintOptions::default(), LintOptions::enable)?;
    let rules = settings.values("disable").try_fold(rules, LintOptions::disable)?;
    Ok(settings.dialect("against")?.into_iter().fold(rules, LintOptions::against))
}

fn describe(destination: &Destination, places: &Places) -> Json {
    json!({
        "url": destination.url(),
        "isPicture": destination.is_picture(),
        "isWikiLink": destination.is_wiki_link(),
        "isInHtml": destination.is_in_html(),
        "position": places.position(destination.span()),
    })
}
