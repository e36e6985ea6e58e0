//! The operations on a text's links.

use serde_json::{Value as Json, json};
use spanmark::Destination;

use crate::findings;
use crate::operations::on_document;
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

fn describe(destination: &Destination, places: &Places<'_>) -> Json {
    json!({
        "url": destination.url(),
        "isPicture": destination.is_picture(),
        "isWikiLink": destination.is_wiki_link(),
        "isInHtml": destination.is_in_html(),
        "position": places.position(destination.span()),
    })
}
