//! The converters, each with HTML allowed and a fresh output for every call.

use ferromark::{HtmlRendererOptions, ParserOptions};
use spanmark::{Dialect, Options};

/// One converter with its options.
pub struct Engine {
    /// What the tables call it.
    pub name: &'static str,
    /// Converts one document.
    pub convert: Box<Convert>,
}

type Convert = dyn Fn(&str) -> Vec<u8>;

fn engine(name: &'static str, convert: impl Fn(&str) -> String + 'static) -> Engine {
    Engine { name, convert: Box::new(move |source| convert(source).into_bytes()) }
}

/// The engines for CommonMark, or for GitHub's dialect. The first is the one to compare with.
pub fn all(gfm: bool) -> Vec<Engine> {
    let options = |dialect| Options::new(dialect).allow_html(true);
    let direct = |options: Options| {
        move |source: &str| spanmark::to_html(source, &options).expect("within the limits")
    };
    let own = options(if gfm { Dialect::Gfm } else { Dialect::CommonMark });
    let mut engines = vec![
        engine("ferromark", move |source| ferromark(source, gfm)),
        engine("spanmark", direct(own.clone())),
        engine("spanmark, tree", move |source| {
            spanmark::parse(source, &own).expect("within the limits").to_html()
        }),
    ];
    if !gfm {
        engines.push(engine("spanmark, sanemark", direct(options(Dialect::Sanemark))));
    }
    engines.push(engine("pulldown-cmark", move |source| pulldown_cmark(source, gfm)));
    #[cfg(feature = "md4c")]
    engines.push(Engine {
        name: "md4c",
        convert: Box::new(move |source| crate::md4c::to_html(source, gfm)),
    });
    let comrak = comrak_options(gfm);
    engines.push(engine("comrak", move |source| comrak::markdown_to_html(source, &comrak)));
    engines
}

fn ferromark(source: &str, gfm: bool) -> String {
    let html = if gfm {
        ferromark::to_html_with_options(
            source,
            ParserOptions::gfm(),
            HtmlRendererOptions::gfm_spec(),
        )
    } else {
        ferromark::to_html_with_options(
            source,
            ParserOptions::commonmark(),
            HtmlRendererOptions::commonmark(),
        )
    };
    html.expect("ferromark accepts the document")
}

/// It has no bare autolinks and no tag filter.
fn pulldown_cmark(source: &str, gfm: bool) -> String {
    use pulldown_cmark::{Options, Parser, html};
    let github = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_FOOTNOTES;
    let mut out = String::with_capacity(source.len() + source.len() / 4);
    html::push_html(&mut out, Parser::new_ext(source, if gfm { github } else { Options::empty() }));
    out
}

/// It has no tag filter.
fn comrak_options(gfm: bool) -> comrak::Options<'static> {
    let mut options = comrak::Options::default();
    options.render.r#unsafe = true;
    let extension = &mut options.extension;
    (extension.table, extension.strikethrough, extension.tasklist) = (gfm, gfm, gfm);
    (extension.autolink, extension.footnotes) = (gfm, gfm);
    options
}
