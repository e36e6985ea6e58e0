//! `scaling [TEXT]` runs each trap at one size and at ten times that size, in every dialect and
//! with every writer, and prints the worst ratios of the two times. Linear is 10. With `TEXT`, it
//! runs only the cases whose name holds it.

use std::env;
use std::process::ExitCode;
use std::time::Duration;

use spanmark::Options;
use spanmark_bench::tasks::{TASKS, Task, readings};
use spanmark_bench::{timed, traps};

const SIZE: usize = 4_000;
const RANDOM_PATTERNS: usize = 100;
const WORST_ALLOWED: f64 = 15.0;
/// A case above this is measured again in a later pass, since noise only ever adds time.
const SUSPECT: f64 = 12.0;
const PASSES: usize = 30;

fn main() -> ExitCode {
    let wanted = env::args().nth(1).unwrap_or_default();
    // Once glibc has freed a block this large, it keeps smaller ones. Otherwise only the larger input
    // would pay for fresh pages on every call.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
    let traps: Vec<_> = traps::all(RANDOM_PATTERNS)
        .into_iter()
        .map(|(name, make)| (name, [make(SIZE), make(10 * SIZE)]))
        .collect();
    let (readings, mut cases) = (readings(), Vec::new());
    for (trap, inputs) in &traps {
        for (reading, options) in &readings {
            let case = |(task, run)| Case {
                name: format!("{trap}: {reading}: {task}"),
                inputs,
                options,
                run,
                best: [Duration::MAX; 2],
            };
            cases.extend(TASKS.map(case).into_iter().filter(|case| case.name.contains(&wanted)));
        }
    }
    for pass in 0..PASSES {
        cases.iter_mut().filter(|case| pass == 0 || case.ratio() > SUSPECT).for_each(Case::measure);
    }
    cases.sort_by(|one, other| other.ratio().total_cmp(&one.ratio()));
    println!("{} cases; the worst ratios:", cases.len());
    cases.iter().take(10).for_each(|case| println!("{:6.1}  {}", case.ratio(), case.name));
    ExitCode::from(u8::from(cases.first().is_some_and(|worst| worst.ratio() > WORST_ALLOWED)))
}

struct Case<'a> {
    name: String,
    inputs: &'a [String; 2],
    options: &'a Options,
    run: Task,
    best: [Duration; 2],
}

impl Case<'_> {
    fn measure(&mut self) {
        for (input, best) in self.inputs.iter().zip(&mut self.best) {
            // The default budget has a floor of 16 MiB, below which any growth is allowed.
            let options = self.options.clone().max_expansion(16 * input.len());
            for _ in 0..2 {
                *best = (*best).min(timed(|| (self.run)(input, &options)));
            }
        }
    }

    /// For inputs that are exactly ten times apart.
    fn ratio(&self) -> f64 {
        let growth = self.inputs[1].len() as f64 / self.inputs[0].len() as f64;
        self.best[1].div_duration_f64(self.best[0]) * 10.0 / growth
    }
}
