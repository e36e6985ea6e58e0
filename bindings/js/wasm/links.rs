//! The operations on a text's links.

use serde_json::{Value as Json, json};
use spanmark::Destination;

use crate::exchange::ask;
use crate::failure::Failure;
use crate::findings;
use crate::operations::{on_document, on_text};
use crate::places::Places;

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

fn describe(destination: &Destination, places: &Places) -> Json {
    json!({
        "url": destination.url(),
        "isPicture": destination.is_picture(),
        "isWikiLink": destination.is_wiki_link(),
        "isInHtml": destination.is_in_html(),
        "position": places.position(destination.span()),
    })
}
