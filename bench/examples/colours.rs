//! `colours SPANMARK PYTHON FOLDER...` times `--highlight` on each folder's documents beside
//! Pygments, which `PYTHON` must have, and then one small fence beside a plain run. These are whole
//! processes on one thread. They take turns, and each keeps its best time. It needs GNU `time`.

use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use spanmark::{Dialect, Kind, Options};
use spanmark_bench::corpus;

/// Pygments is spared the Markdown: it gets each fence's language and code, all separated by NULs.
const PYGMENTS: &str = r#"
import sys
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name
from pygments.util import ClassNotFound

parts = open(sys.argv[1], encoding="utf-8").read().split("\0")
formatter, lexers = HtmlFormatter(nowrap=True), {}
for language, code in zip(parts[::2], parts[1::2]):
    if language not in lexers:
        try:
            lexers[language] = get_lexer_by_name(language)
        except ClassNotFound:
            lexers[language] = None
    if lexers[language]:
        highlight(code, lexers[language], formatter, sys.stdout)
"#;

const SMALL_FENCE: &str = "```ts
export function greet(name: string): string {
  return `Hello, ${name}`;
}
```
";

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [spanmark, python, folders @ ..] = &arguments[..] else {
        return Err("usage: colours SPANMARK PYTHON FOLDER...".into());
    };
    let temporary = |name| env::temp_dir().join(format!("spanmark-{}-{name}", std::process::id()));
    let (page, fences) = (temporary("page.md"), temporary("fences"));
    let plain = [spanmark, "-d", "gfm", "-j", "1", &page.to_string_lossy()].map(str::to_owned);
    let coloured = [&plain[..], &["--highlight".into()]].concat();
    let pygments = [python, "-c", PYGMENTS, &fences.to_string_lossy()].map(str::to_owned);
    for folder in folders {
        let source = corpus::read(Path::new(folder))?.join("\n");
        let code = fences_of(&source)?;
        fs::write(&page, source)?;
        fs::write(&fences, &code)?;
        let [ours, theirs] = best_times([&coloured, &pygments], 5)?;
        println!(
            "{folder}, {} kB of code: {ours:.0?} and {} MB; Pygments {theirs:.0?} and {} MB: {:.1} x",
            code.len() / 1000,
            peak_megabytes(&coloured)?,
            peak_megabytes(&pygments)?,
            theirs.div_duration_f64(ours)
        );
    }
    fs::write(&page, SMALL_FENCE)?;
    let [with, without] = best_times([&coloured, &plain], 200)?;
    let ratio = with.div_duration_f64(without);
    println!("One TypeScript fence: {with:.1?}, or {ratio:.1} plain runs of {without:.1?}");
    [page, fences].iter().filter(|it| it.exists()).try_for_each(fs::remove_file)?;
    Ok(())
}

fn fences_of(source: &str) -> Fallible<String> {
    let document = spanmark::parse(source, &Options::new(Dialect::Gfm))?;
    let blocks = document.root().descendants().filter(|node| node.kind() == Kind::CodeBlock);
    let fences = blocks.filter_map(|block| {
        let mut words = block.info()?.split(|c: char| !c.is_ascii_alphanumeric() && c != '+');
        Some([words.find(|word| !word.is_empty())?, "\0", block.value()?, "\0"])
    });
    Ok(fences.flatten().collect())
}

fn best_times(commands: [&[String]; 2], rounds: usize) -> Fallible<[Duration; 2]> {
    let mut best = [Duration::MAX; 2];
    for _ in 0..rounds {
        for (command, best) in commands.iter().zip(&mut best) {
            let start = Instant::now();
            let status =
                Command::new(&command[0]).args(&command[1..]).stdout(Stdio::null()).status()?;
            *best = start.elapsed().min(*best);
            status.success().then_some(()).ok_or(format!("{} failed", command[0]))?;
        }
    }
    Ok(best)
}

fn peak_megabytes(command: &[String]) -> Fallible<usize> {
    let run =
        Command::new("time").args(["-f", "%M"]).args(command).stdout(Stdio::null()).output()?;
    Ok(String::from_utf8(run.stderr)?.trim().parse::<usize>()? * 1024 / 1_000_000)
}
