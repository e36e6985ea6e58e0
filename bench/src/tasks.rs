//! What the traps are put through.

use spanmark::{CustomSyntax, Dialect, Document, Extension, Options, Unit};

/// Gives the length of what it makes.
pub type Task = fn(&str, &Options) -> Option<usize>;

fn written(source: &str, options: &Options, write: fn(&Document<'_>) -> String) -> Option<usize> {
    Some(write(&spanmark::parse(source, options).ok()?).len())
}

fn other(options: &Options) -> Options {
    let is_sanemark = spanmark::to_html("_a_", options).is_ok_and(|html| html.contains('_'));
    Options::new(if is_sanemark { Dialect::Gfm } else { Dialect::Sanemark })
        .allow_html(true)
        .max_depth(usize::MAX)
}

/// Each writer and tool, with its name.
pub const TASKS: [(&str, Task); 10] = [
    ("html with ids", |source, options| {
        Some(
            spanmark::to_html(source, &options.clone().heading_ids(true).id_prefix("x"))
                .ok()?
                .len(),
        )
    }),
    ("html", |source, options| Some(spanmark::to_html(source, options).ok()?.len())),
    ("html with ids and positions", |source, options| {
        Some(
            spanmark::to_html(
                source,
                &options.clone().heading_ids(true).sourcepos(true).units(Unit::Graphemes),
            )
            .ok()?
            .len(),
        )
    }),
    ("json", |source, options| written(source, options, |document| document.to_json())),
    ("xml", |source, options| {
        written(source, &options.clone().sourcepos(true), |document| document.to_xml())
    }),
    ("tree", |source, options| written(source, options, |document| document.to_tree_view())),
    ("text", |source, options| written(source, options, |document| document.to_text())),
    ("fmt", |source, options| Some(spanmark::format(source, options).ok()?.text().len())),
    ("migrate", |source, options| {
        Some(spanmark::migrate(source, options, &other(options)).ok()?.text().len())
    }),
    ("check", |source, options| {
        Some(spanmark::check(source, options, &other(options)).ok()?.len())
    }),
];

/// Each dialect, and some with every extension and with syntax of one's own.
pub fn readings() -> Vec<(String, Options)> {
    let with_all = |dialect| {
        let options =
            Extension::ALL.iter().copied().fold(Options::new(dialect), Options::extension);
        let own =
            [CustomSyntax::style("keys", "++", "++"), CustomSyntax::word("user", "@").url("/{}")];
        own.into_iter().try_fold(options, Options::custom_syntax).expect("no marker clashes")
    };
    let plain = Dialect::ALL.iter().map(|&dialect| (dialect.to_string(), Options::new(dialect)));
    let extended = [Dialect::Sanemark, Dialect::CommonMark, Dialect::Mdx]
        .map(|dialect| (format!("{dialect} with every extension"), with_all(dialect)));
    plain
        .chain(extended)
        .map(|(name, options)| (name, options.allow_html(true).max_depth(usize::MAX)))
        .collect()
}
