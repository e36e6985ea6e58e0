//! The converters, each with HTML allowed and a fresh output for every call.

use std::cell::RefCell;
use std::hint::black_box;

use ferromark::{HtmlRendererOptions, ParserOptions};
use spanmark::{Converter, Dialect, Error, Options};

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

/// What all converters are asked to read and write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// Plain CommonMark.
    CommonMark,
    /// The extensions of GitHub's spec, and footnotes.
    Gfm,
    /// Also math, front matter, alerts and heading ids, as a site has them.
    GitHub,
}

impl Lane {
    /// Every lane.
    pub const ALL: [Self; 3] = [Self::CommonMark, Self::Gfm, Self::GitHub];

    /// Its options for spanmark.
    pub fn options(self) -> Options {
        let options = match self {
            Self::CommonMark => Options::new(Dialect::CommonMark),
            Self::Gfm => Options::new(Dialect::Gfm),
            Self::GitHub => Options::new(Dialect::GitHub).heading_ids(true),
        };
        options.allow_html(true)
    }
}

/// The engines of a lane. The first is the one to compare with.
pub fn all(lane: Lane) -> Vec<Engine> {
    let own = |name, options: Options, convert: fn(&str, &Options) -> Result<String, Error>| {
        engine(name, move |source| convert(source, &options).expect("within the limits"))
    };
    let mut engines = vec![
        engine("ferromark", move |source| ferromark(source, lane)),
        own("spanmark", lane.options(), spanmark::to_html),
        kept_converter(lane.options()),
        own("spanmark, tree", lane.options(), |source, options| {
            Ok(spanmark::parse(source, options)?.to_html())
        }),
        own("spanmark, format", lane.options(), |source, options| {
            Ok(spanmark::format(source, options)?.text().to_owned())
        }),
    ];
    let gfm = match lane {
        Lane::CommonMark => false,
        Lane::Gfm => true,
        // The other peers do not have all of these.
        Lane::GitHub => return engines,
    };
    if !gfm {
        engines.push(own(
            "spanmark, sanemark",
            Options::default().allow_html(true),
            spanmark::to_html,
        ));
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

/// The one engine that reuses its output, and so returns none.
fn kept_converter(options: Options) -> Engine {
    let converter = RefCell::new(Converter::new());
    engine("spanmark, Converter", move |source| {
        black_box(converter.borrow_mut().to_html(source, &options).expect("within the limits"));
        String::new()
    })
}

fn ferromark(source: &str, lane: Lane) -> String {
    let (parser, html) = match lane {
        Lane::CommonMark => (ParserOptions::commonmark(), HtmlRendererOptions::commonmark()),
        Lane::Gfm => (ParserOptions::gfm(), HtmlRendererOptions::gfm_spec()),
        Lane::GitHub => {
            let (mut parser, mut html) = (ParserOptions::gfm(), HtmlRendererOptions::gfm_spec());
            (parser.math, parser.front_matter) = (true, true);
            (html.callouts, html.heading_ids) = (true, true);
            (parser, html)
        }
    };
    ferromark::to_html_with_options(source, parser, html).expect("ferromark accepts the document")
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
