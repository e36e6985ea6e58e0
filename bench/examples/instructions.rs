//! A short form of `scaling` that counts instructions with valgrind, so that it gives the same result
//! on a busy machine. It runs each trap at one size and at eight times that size.

use std::process::{Command, ExitCode};
use std::{env, fs, io};

use spanmark::Options;
use spanmark_bench::tasks::{TASKS, Task, readings};
use spanmark_bench::traps;

const SIZES: [usize; 2] = [1_000, 8_000];
/// The instructions for each byte may grow by this much. Sorting makes them grow a little.
const WORST_ALLOWED: f64 = 1.5;
/// Between them, these two pass through the parser, the tree, the HTML writer and `fmt`.
const CHOSEN_TASKS: [&str; 2] = ["html with ids and positions", "fmt"];

/// Valgrind counts what happens in here, and reports it after each call.
#[inline(never)]
fn counted(task: Task, source: &str, options: &Options) -> Option<usize> {
    std::hint::black_box(task(source, options))
}

fn main() -> io::Result<ExitCode> {
    let is_under_valgrind = env::args().nth(1).is_some();
    let mut cases = Vec::new();
    for (trap, make) in traps::all(0) {
        let inputs = SIZES.map(make);
        for (reading, options) in readings().iter().filter(|it| it.0.contains("every extension")) {
            for (name, task) in TASKS.into_iter().filter(|it| CHOSEN_TASKS.contains(&it.0)) {
                for input in inputs.iter().filter(|_| is_under_valgrind) {
                    counted(task, input, &options.clone().max_expansion(16 * input.len()));
                }
                let growth = inputs[1].len() as f64 / inputs[0].len() as f64;
                cases.push((growth, format!("{trap}: {reading}: {name}")));
            }
        }
    }
    if is_under_valgrind {
        return Ok(ExitCode::SUCCESS);
    }
    let counts = count_instructions()?;
    if counts.len() != 2 * cases.len() {
        return Err(io::Error::other(format!("valgrind gave {} counts", counts.len())));
    }
    let per_byte = |((growth, name), counts): (_, &[f64])| (counts[1] / counts[0] / growth, name);
    let mut ratios: Vec<(f64, String)> =
        cases.into_iter().zip(counts.chunks(2)).map(per_byte).collect();
    ratios.sort_by(|one, other| other.0.total_cmp(&one.0));
    println!("{} cases; where the instructions for each byte grow most:", ratios.len());
    ratios.iter().take(10).for_each(|(ratio, name)| println!("{ratio:6.2}  {name}"));
    Ok(ExitCode::from(u8::from(ratios[0].0 > WORST_ALLOWED)))
}

/// Runs this program again, and gives the count of each call of [`counted`].
fn count_instructions() -> io::Result<Vec<f64>> {
    let (program, function) = (env::current_exe()?, "instructions::counted");
    let report = program.with_extension("callgrind");
    let status = Command::new("valgrind")
        .args(["--tool=callgrind", "--quiet", "--combine-dumps=yes", "--dump-line=no"])
        .args([format!("--toggle-collect={function}"), format!("--dump-after={function}")])
        .arg(format!("--callgrind-out-file={}", report.display()))
        .args([program.as_os_str(), "again".as_ref()])
        .status()?;
    if !status.success() {
        return Err(io::Error::other(format!("valgrind ended with {status}")));
    }
    let text = fs::read_to_string(&report)?;
    fs::remove_file(report)?;
    let counts = text.lines().filter_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    Ok(counts.filter(|&count| count > 0.0).collect())
}
