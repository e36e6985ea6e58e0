//! `scaling [TEXT]` runs each trap at one size and at ten times that size, in every dialect and
//! with every writer, and prints the worst ratios of the two times. Linear is 10. With `TEXT`, it
//! runs only the cases whose name holds it.

use std::env;
use std::process::ExitCode;
use std::time::Duration;

use spanmark::{Dialect, Document, Extension, Options, Unit};
use spanmark_bench::{timed, traps};

const SIZE: usize = 4_000;
const RANDOM_PATTERNS: usize = 100;
const WORST_ALLOWED: f64 = 15.0;
/// A ratio above this is measured again, since noise only ever adds time.
const SUSPECT: f64 = 12.0;
const MOST_ROUNDS: usize = 25;

type Task = fn(&str, &Options) -> Option<usize>;

fn written(source: &str, options: &Options, write: fn(&Document<'_>) -> String) -> Option<usize> {
    Some(write(&spanmark::parse(source, options).ok()?).len())
}

fn other(options: &Options) -> Options {
    let is_sanemark = spanmark::to_html("_a_", options).is_ok_and(|html| html.contains('_'));
    Options::new(if is_sanemark { Dialect::Gfm } else { Dialect::Sanemark })
        .allow_html(true)
        .max_depth(usize::MAX)
}

const TASKS: [(&str, Task); 9] = [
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

fn readings() -> Vec<(String, Options)> {
    let with_all =
        |dialect| Extension::ALL.iter().copied().fold(Options::new(dialect), Options::extension);
    let plain = Dialect::ALL.iter().map(|&dialect| (dialect.to_string(), Options::new(dialect)));
    let extended = [Dialect::Sanemark, Dialect::CommonMark]
        .map(|dialect| (format!("{dialect} with every extension"), with_all(dialect)));
    plain
        .chain(extended)
        .map(|(name, options)| (name, options.allow_html(true).max_depth(usize::MAX)))
        .collect()
}

fn main() -> ExitCode {
    let wanted = env::args().nth(1).unwrap_or_default();
    // Once glibc has freed a block this large, it keeps smaller ones. Otherwise only the larger input
    // would pay for fresh pages on every call.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
    let mut ratios = Vec::new();
    for (trap, make) in traps::all(RANDOM_PATTERNS) {
        let inputs = [make(SIZE), make(10 * SIZE)];
        for (reading, options) in readings() {
            for (task, run) in TASKS {
                let name = format!("{trap}: {reading}: {task}");
                if name.contains(&wanted) {
                    ratios.push((ratio(&inputs, &options, run), name));
                }
            }
        }
    }
    ratios.sort_by(|one, other| other.0.total_cmp(&one.0));
    println!("{} cases; the worst ratios:", ratios.len());
    ratios.iter().take(10).for_each(|(ratio, name)| println!("{ratio:6.1}  {name}"));
    ExitCode::from(u8::from(ratios.first().is_some_and(|(worst, _)| *worst > WORST_ALLOWED)))
}

fn ratio(inputs: &[String; 2], options: &Options, run: Task) -> f64 {
    let mut best = [Duration::MAX; 2];
    let growth = inputs[1].len() as f64 / inputs[0].len() as f64;
    let ratio = |best: &[Duration; 2]| best[1].div_duration_f64(best[0]) * 10.0 / growth;
    for round in 0..MOST_ROUNDS {
        for (input, best) in inputs.iter().zip(&mut best) {
            // The default budget has a floor of 16 MiB, within which growth is allowed to be anything.
            let options = options.clone().max_expansion(16 * input.len());
            *best = (*best).min(timed(|| run(input, &options)));
        }
        if round > 0 && ratio(&best) <= SUSPECT || best[1] > Duration::from_secs(1) {
            break;
        }
    }
    ratio(&best)
}
