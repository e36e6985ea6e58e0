//! `refusal SPANMARK [MIB] [ARGUMENT...]` gives the command documents of the largest default size
//! that go past a limit, with 2 GB of address space. It prints what each refusal takes, and fails if
//! one does not come. It needs `sh` and GNU time. `ONLY` picks the cases whose names hold it.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs, io};

use spanmark_bench::excess;

const CAPPED: &str = r#"ulimit -v 1953125 && exec /usr/bin/time -q -f '%e %M' "$@""#;
const ROUNDS: usize = 3;

fn main() -> io::Result<ExitCode> {
    let usage = || io::Error::other("usage: refusal SPANMARK [MIB] [ARGUMENT...]");
    let mut arguments = env::args().skip(1);
    let program = arguments.next().ok_or_else(usage)?;
    let size: usize = arguments.next().map_or(Ok(256), |size| size.parse()).map_err(|_| usage())?;
    let arguments: Vec<String> = arguments.collect();
    let only = env::var("ONLY").unwrap_or_default();
    let file = env::temp_dir().join(format!("spanmark-refusal-{}.md", std::process::id()));
    let mut status = ExitCode::SUCCESS;
    for case in excess::all().into_iter().filter(|case| case.name.contains(&only)) {
        fs::write(&file, (case.make)(size << 20))?;
        let runs = (0..ROUNDS).map(|_| refuse(&program, &arguments, &file, case.flag));
        match runs.collect::<io::Result<Vec<_>>>() {
            Ok(runs) => {
                let seconds = runs.iter().map(|run| run.0).fold(f64::MAX, f64::min);
                println!("{:<44}{seconds:>6.2} s{:>7.0} MB", case.name, runs[0].1);
            }
            Err(error) => {
                println!("{:<44}not refused: {error}", case.name);
                status = ExitCode::FAILURE;
            }
        }
        fs::remove_file(&file)?;
    }
    Ok(status)
}

/// The seconds and the peak megabytes of one refusal, which must name `flag`.
fn refuse(program: &str, arguments: &[String], file: &Path, flag: &str) -> io::Result<(f64, f64)> {
    let mut command = Command::new("sh");
    command.args(["-c", CAPPED, "sh", program]).args(arguments).args(["-d", "gfm"]).arg(file);
    let output = command.output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    let is_refusal =
        output.status.code() == Some(2) && output.stdout.is_empty() && message.contains(flag);
    let figures = message.lines().last().and_then(|line| line.split_once(' '));
    let figures = figures.and_then(|(time, peak)| time.parse().ok().zip(peak.parse::<f64>().ok()));
    match figures {
        Some((seconds, peak)) if is_refusal => Ok((seconds, peak * 1024.0 / 1e6)),
        _ => Err(io::Error::other(message.lines().next().unwrap_or_default().to_owned())),
    }
}
