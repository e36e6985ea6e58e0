//! `formatters FOLDER COMMAND...` runs each command, such as `"spanmark fmt --check ."`, in a folder
//! as a whole process on one core. They take turns, and each keeps its best time. It needs Linux.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const ROUNDS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (folder, commands) =
        arguments.split_first().ok_or("usage: formatters FOLDER COMMAND...")?;
    let mut best = vec![(Duration::MAX, 0); commands.len()];
    for _ in 0..ROUNDS {
        for (command, best) in commands.iter().zip(&mut best) {
            let mut process = Command::new("taskset");
            process.args(["-c", "0"]).args(command.split_whitespace()).current_dir(folder);
            let start = Instant::now();
            let status = process.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            *best = (*best).min((start.elapsed(), status.code().unwrap_or(-1)));
        }
    }
    for (command, (time, status)) in commands.iter().zip(&best) {
        println!(
            "{time:>10.1?}{:>8.1} x  status {status:<4}{command}",
            time.div_duration_f64(best[0].0)
        );
    }
    Ok(())
}
