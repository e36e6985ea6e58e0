//! `live FOLDER` joins a corpus into one text, and prints what edits and streaming cost a live
//! document, in conversions of that text. It then streams the inputs that could make that quadratic.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::Duration;
use std::{env, iter};

use spanmark::{Changes, LiveDocument, Options};
use spanmark_bench::engines::Lane;
use spanmark_bench::{corpus, timed};

const PIECE: usize = 16;
const EDITS: usize = 2000;

/// A name, and the text of the `n`th repeat.
type Trap = (&'static str, fn(usize) -> String);

const TRAPS: [Trap; 7] = [
    ("equal headings", |_| "# a\n".into()),
    ("numbered headings", |n| format!("# Step {n}\n\n[a](#step-1)\n\n")),
    ("equal explicit ids", |_| "# a {#b}\n".into()),
    ("one definition for all", |n| if n == 0 { "[a]: /u\n\n" } else { "[a]\n\n" }.into()),
    ("one label defined again and again", |_| "[a]\n\n[a]: /u\n\n".into()),
    ("math that never closes", |n| if n == 0 { "$$\n\n" } else { "a\n\n" }.into()),
    ("math that never opens", |_| "$$a\n\n".into()),
];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args().nth(1).ok_or("usage: live FOLDER")?;
    let text = corpus::read(Path::new(&folder))?.join("\n");
    for lane in [Lane::CommonMark, Lane::GitHub] {
        let options = lane.options();
        let conversion = best_of(40, || spanmark::to_html(&text, &options));
        let (edit, once) = (median_edit(&text, &options), streaming(&text, &options));
        println!("{lane:?}: {} bytes convert in {conversion:.0?}", text.len());
        println!("  the median edit: {edit:.1?}, or 1/{:.0}", conversion.div_duration_f64(edit));
        println!("  streaming: {:.0} conversions", once.div_duration_f64(conversion));
        let tenfold = streaming(&text.repeat(10), &options).div_duration_f64(once);
        println!("  streaming ten times the text: {tenfold:.1} x");
    }
    let options =
        Lane::GitHub.options().extension(spanmark::Extension::HeadingAttributes).id_prefix("x-");
    for lines in [100, 1000, 10_000] {
        let list = "- An item with *some* words in it, as lists have.\n".repeat(lines);
        println!(
            "An edit in one list of {} bytes: {:.0?}",
            list.len(),
            median_edit(&list, &options)
        );
    }
    for (name, repeat) in TRAPS {
        let [short, long] = [2000, 20_000]
            .map(|count| streaming(&String::from_iter((0..count).map(repeat)), &options));
        println!("Streaming ten times as much of {name}: {:.1} x", long.div_duration_f64(short));
    }
    Ok(())
}

fn best_of<T>(rounds: usize, mut work: impl FnMut() -> T) -> Duration {
    iter::repeat_with(|| timed(&mut work)).take(rounds).min().unwrap_or_default()
}

/// Reads what a page would.
fn read(live: &LiveDocument, changes: &Changes) {
    for block in changes.updated().filter_map(|id| live.block(id)) {
        black_box((block.html(), block.previous()));
    }
}

fn boundary_from(text: &str, offset: usize) -> usize {
    (offset..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}

/// Types a letter at a random place, and takes it back outside the timing.
fn median_edit(text: &str, options: &Options) -> Duration {
    let (mut live, mut random) = (LiveDocument::new(options), fastrand::Rng::with_seed(1));
    live.push(text).expect("within the limits");
    let edit = |_| {
        let at = boundary_from(text, random.usize(..text.len()));
        let time = timed(|| {
            let changes = live.edit(at..at, "x").expect("within the limits");
            read(&live, &changes);
        });
        live.edit(at..at + 1, "").expect("within the limits");
        time
    };
    let mut times: Vec<_> = (0..EDITS).map(edit).collect();
    times.sort();
    times[EDITS / 2]
}

fn streaming(text: &str, options: &Options) -> Duration {
    best_of(5, || {
        let mut live = LiveDocument::new(options);
        while live.len() < text.len() {
            let piece = &text[live.len()..boundary_from(text, live.len() + PIECE)];
            let changes = live.push(piece).expect("within the limits");
            read(&live, &changes);
        }
        live
    })
}
