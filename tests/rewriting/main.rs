//! Formatting and migrating: what stays as typed, the choices of style, and what holds for every
//! document.

pub mod claims;
#[path = "../properties/edits.rs"]
mod edits;
mod element_pages;
mod elements;
mod extensions;
mod foreign;
#[path = "../properties/generator.rs"]
mod generator;
mod memory;
mod properties;
mod source;
mod style;

use spanmark::{FormatOptions, Options};

/// The tidy form, for which no block had to be put back, and which is tidy itself.
fn tidy(source: &str, options: &Options, style: &FormatOptions) -> String {
    let formatted = spanmark::format_with(source, options, style).unwrap();
    assert_eq!(formatted.kept_as_typed(), [], "in {:?}", formatted.text());
    claims::formatting_keeps_the_meaning_and_settles(source, options, style);
    formatted.text().to_owned()
}
