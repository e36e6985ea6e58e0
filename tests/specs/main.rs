//! Runs every example of `spec/` and `tests/cases`, and of the public suites in the folder that
//! `SPANMARK_SPECS` names. Without that folder, those are reported as ignored. So are the
//! real documents of `SPANMARK_CORPUS`.

mod corpus;
mod examples;

use std::path::{Path, PathBuf};
use std::{env, fs};

use examples::{Example, examples};
use libtest_mimic::{Arguments, Failed, Trial};
use spanmark::{Dialect, Extension, Options};

/// A file of examples that all use the same options.
struct Suite {
    file: &'static str,
    options: Options,
    count: usize,
    labels: Labels,
}

/// What the words after `example` mean.
#[derive(Clone, Copy, PartialEq)]
enum Labels {
    Nothing,
    /// The examples without one are those of an older CommonMark.
    Selection,
    /// They name extensions, with commas between them.
    Extensions,
}

fn suite(file: &'static str, options: Options, count: usize) -> Suite {
    Suite { file, options, count, labels: Labels::Nothing }
}

fn trusting(dialect: Dialect) -> Options {
    Options::new(dialect).allow_html(true)
}

fn public_suites() -> [Suite; 7] {
    [
        suite("sanemark.txt", trusting(Dialect::Sanemark), 254),
        suite("sanemark-draft.txt", trusting(Dialect::SanemarkDraft), 383),
        suite("sanemark-0.3.txt", trusting(Dialect::Sanemark03), 236),
        suite(
            "sanemark-0.3-spoilers.txt",
            Options::new(Dialect::Sanemark03).extension(Extension::Spoilers),
            5,
        ),
        suite("commonmark-0.31.2.txt", trusting(Dialect::CommonMark), 652),
        suite(
            "smart-punctuation.txt",
            trusting(Dialect::CommonMark).extension(Extension::Smart),
            16,
        ),
        Suite { labels: Labels::Selection, ..suite("gfm-0.29.txt", trusting(Dialect::Gfm), 24) },
    ]
}

fn own_suites() -> [Suite; 3] {
    [
        suite("sanemark-edges.txt", trusting(Dialect::Sanemark), 72),
        suite("sanemark-safe.txt", Options::default(), 14),
        Suite {
            labels: Labels::Extensions,
            ..suite("extensions.txt", Options::new(Dialect::CommonMark), 33)
        },
    ]
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut trials = Vec::new();
    for page in fs::read_dir(root.join("spec")).expect("spec/ is readable") {
        trials.extend(page_trials(&page.expect("spec/ is readable").path()));
    }
    for suite in own_suites() {
        trials.push(suite_trial("cases", suite, Some(root.join("tests/cases"))));
    }
    for suite in public_suites() {
        trials.push(suite_trial(
            "conformance",
            suite,
            env::var_os("SPANMARK_SPECS").map(PathBuf::from),
        ));
    }
    let folder = env::var_os("SPANMARK_CORPUS").map(PathBuf::from);
    let is_missing = folder.is_none();
    let rewrite = move || corpus::rewrite(&folder.ok_or("SPANMARK_CORPUS is not set")?);
    trials.push(Trial::test("conformance::corpus", rewrite).with_ignored_flag(is_missing));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn suite_trial(group: &str, suite: Suite, folder: Option<PathBuf>) -> Trial {
    let (name, is_missing) = (format!("{group}::{}", suite.file), folder.is_none());
    let run = move || {
        let path = folder.ok_or("SPANMARK_SPECS is not set")?.join(suite.file);
        let text =
            fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let mut examples = examples(&text);
        examples.retain(|example| suite.labels != Labels::Selection || !example.labels.is_empty());
        assert_eq!(examples.len(), suite.count, "the number of examples");
        let options = |example: &Example| {
            let labels = example.labels.iter().filter(|_| suite.labels == Labels::Extensions);
            let extensions = labels
                .flat_map(|label| label.split(','))
                .map(|name| name.parse().expect("a known extension"));
            extensions.fold(suite.options.clone(), Options::extension)
        };
        report(examples.iter().filter_map(|example| fault(example, &options(example))))
    };
    Trial::test(name, run).with_ignored_flag(is_missing)
}

fn page_trials(path: &Path) -> Vec<Trial> {
    let page = path.file_stem().unwrap_or_default().display();
    let trial = |example: Example| {
        Trial::test(format!("spec::{page}::line_{}", example.line), move || {
            report(
                labelled_options(&example.labels)?
                    .iter()
                    .filter_map(|options| fault(&example, options)),
            )
        })
    };
    examples(&fs::read_to_string(path).expect("the page is readable"))
        .into_iter()
        .map(trial)
        .collect()
}

/// `spec/README.md` explains the labels.
fn labelled_options(labels: &[String]) -> Result<Vec<Options>, Failed> {
    let named: Vec<Dialect> = labels.iter().filter_map(|label| label.parse().ok()).collect();
    let all = Vec::from_iter(Dialect::ALL.iter().copied().filter(|&it| it != Dialect::Mdx));
    let dialects = if named.is_empty() { all } else { named };
    let apply = |options: Options, label: &String| match label.as_str() {
        "safe" => Ok(options.allow_html(false)),
        "heading-ids" => Ok(options.heading_ids(true)),
        _ if label.parse::<Dialect>().is_ok() => Ok(options),
        _ => Ok(options.extension(label.trim_start_matches('+').parse()?)),
    };
    dialects.iter().map(|&dialect| labels.iter().try_fold(trusting(dialect), apply)).collect()
}

fn fault(example: &Example, options: &Options) -> Option<String> {
    let Example { line, markdown, html, .. } = example;
    let direct = spanmark::to_html(markdown, options).expect("an example is within the limits");
    let from_tree =
        spanmark::parse(markdown, options).expect("an example is within the limits").to_html();
    for &dialect in Dialect::ALL {
        corpus::formats_faithfully(markdown, &Options::new(dialect).allow_html(true))
            .expect("an example is within the limits");
    }
    let wrong = [direct, from_tree].into_iter().find(|ours| ours != html)?;
    Some(format!("line {line}: {markdown:?}\n  expected {html:?}\n       got {wrong:?}"))
}

fn report(faults: impl Iterator<Item = String>) -> Result<(), Failed> {
    let faults: Vec<_> = faults.collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}
