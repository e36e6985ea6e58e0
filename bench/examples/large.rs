//! `large FOLDER [SPANMARK]` measures a corpus repeated 80 times: each converter's peak memory in a
//! process of its own, spanmark's time per byte against 8 repeats, and the command on two threads
//! against one. It needs Linux.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, io};

use spanmark_bench::{corpus, engines, timed};

const ROUNDS: usize = 15;

fn main() -> io::Result<()> {
    let folder = env::args().nth(1).ok_or(io::Error::other("usage: large FOLDER [SPANMARK]"))?;
    let once = corpus::read(Path::new(&folder))?.join("\n");
    let large = once.repeat(80);
    let mut engines = engines::all(engines::Lane::CommonMark);
    engines.retain(|engine| !["spanmark, format", "spanmark, Converter"].contains(&engine.name));
    if let Ok(name) = env::var("PEAK_OF") {
        let output = engines
            .iter()
            .find(|engine| engine.name == name)
            .map(|engine| (engine.convert)(&large));
        println!("{name:<20}{:>6.2} x the input", peak_memory()? as f64 / large.len() as f64);
        drop(output);
        return Ok(());
    }
    println!("Peak memory on {:.0} MB", large.len() as f64 / 1e6);
    for engine in &engines {
        Command::new(env::current_exe()?).arg(&folder).env("PEAK_OF", engine.name).status()?;
    }
    let [small, big] =
        best_of([&once.repeat(8), &large], |source| Ok(timed(|| (engines[1].convert)(source))))?;
    println!("\nTime per byte, 80 repeats against 8: {:.2} x", big.div_duration_f64(small) / 10.0);
    env::args().nth(2).map_or(Ok(()), |command| compare_threads(&command, &large))
}

fn peak_memory() -> io::Result<usize> {
    let status = fs::read_to_string("/proc/self/status")?;
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<usize>().ok()
    });
    kilobytes
        .map(|kilobytes| kilobytes * 1024)
        .ok_or(io::Error::other("the peak memory is not reported"))
}

/// The two take turns.
fn best_of<T: Copy>(
    cases: [T; 2],
    time: impl Fn(T) -> io::Result<Duration>,
) -> io::Result<[Duration; 2]> {
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for (case, best) in cases.into_iter().zip(&mut best) {
            *best = (*best).min(time(case)?);
        }
    }
    Ok(best)
}

fn compare_threads(program: &str, source: &str) -> io::Result<()> {
    let file = env::temp_dir().join(format!("spanmark-large-{}.md", std::process::id()));
    fs::write(&file, source)?;
    let command = |jobs: &str| {
        let mut command = Command::new(program);
        command.args(["-d", "commonmark", "--allow-html", "-j", jobs]).arg(&file);
        command
    };
    let [one, two] = [command("1").output()?, command("2").output()?];
    assert!(one.status.success() && one == two, "the two runs give the same bytes");
    let [one, two] =
        best_of(["1", "2"], |jobs| Ok(timed(|| command(jobs).stdout(Stdio::null()).status())))?;
    println!(
        "The command: {one:.0?} on one thread, {two:.0?} on two: {:.2} x",
        one.div_duration_f64(two)
    );
    fs::remove_file(file)
}
