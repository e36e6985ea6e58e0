//! `speed FOLDER...` prints the speed of each converter on each corpus, and on the first one in
//! pieces. They take turns in one process, and each keeps its best round.
//!
//! With `ONLY=name` (or `ONLY=lane/name`) in the environment, it runs only that converter, once, over the
//! first corpus, for a profiler; with `PIECES=1` too, over its pieces.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, io};

use spanmark_bench::engines::{self, Engine, Lane};
use spanmark_bench::{corpus, timed};

const ROUNDS: usize = 40;

type Corpus = (String, Vec<String>);

fn main() -> io::Result<()> {
    let mut corpora = Vec::new();
    for folder in env::args_os().skip(1).map(PathBuf::from) {
        corpora.push((
            folder.file_name().unwrap_or_default().display().to_string(),
            corpus::read(&folder)?,
        ));
    }
    let (name, documents) = corpora.first().ok_or(io::Error::other("usage: speed FOLDER..."))?;
    corpora.push((format!("{name} in pieces"), corpus::pieces(documents)));
    if let Ok(only) = env::var("ONLY") {
        let index = if env::var_os("PIECES").is_some() { corpora.len() - 1 } else { 0 };
        return profile(&only, &corpora[index].1);
    }
    for (name, documents) in &corpora {
        println!(
            "{name}: {} documents, {} bytes on average",
            documents.len(),
            size(documents) / documents.len()
        );
    }
    for lane in Lane::ALL {
        print_lane(&format!("{lane:?}"), &engines::all(lane), &corpora);
    }
    Ok(())
}

fn size(documents: &[String]) -> usize {
    documents.iter().map(String::len).sum()
}

/// A profiler can count this function alone.
#[inline(never)]
fn convert_all(engine: &Engine, documents: &[String]) {
    for document in documents {
        black_box((engine.convert)(black_box(document)));
    }
}

fn print_lane(lane: &str, engines: &[Engine], corpora: &[Corpus]) {
    let mut best = vec![vec![Duration::MAX; corpora.len()]; engines.len()];
    for (column, (_, documents)) in corpora.iter().enumerate() {
        for _ in 0..ROUNDS {
            for (engine, best) in engines.iter().zip(&mut best) {
                best[column] = best[column].min(timed(|| convert_all(engine, documents)));
            }
        }
    }
    println!(
        "\n{lane:<20}{}",
        corpora.iter().map(|(name, _)| format!("{name:>22}")).collect::<String>()
    );
    for (engine, times) in engines.iter().zip(&best) {
        print!("{:<20}", engine.name);
        for ((time, reference), (_, documents)) in times.iter().zip(&best[0]).zip(corpora) {
            let speed = size(documents) as f64 / 1e6 / time.as_secs_f64();
            print!("{speed:>10.0} MB/s{:>6.2}x", reference.div_duration_f64(*time));
        }
        println!();
    }
}

fn profile(only: &str, documents: &[String]) -> io::Result<()> {
    let (lane, name) = only.split_once('/').unwrap_or(("", only));
    let lane = Lane::ALL.into_iter().find(|it| format!("{it:?}").eq_ignore_ascii_case(lane));
    let engine = engines::all(lane.unwrap_or(Lane::CommonMark))
        .into_iter()
        .find(|engine| engine.name == name);
    let engine = engine.ok_or(io::Error::other(format!("no converter is called {name}")))?;
    convert_all(&engine, documents);
    Ok(())
}
