//! `live FOLDER` joins a corpus into one text, and prints what edits and streaming cost a live
//! document, in conversions of that text. It then streams long blocks, and the other inputs
//! that could make that quadratic.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::time::Duration;
use std::{env, iter};

use spanmark::{Changes, Extension, LiveDocument, Options};
use spanmark_bench::engines::Lane;
use spanmark_bench::{corpus, timed};

const PIECE: usize = 16;
const EDITS: usize = 2000;

/// A name, and the text of the `n`th repeat.
type Trap = (&'static str, fn(usize) -> String);

const TRAPS: [Trap; 13] = [
    ("one fence", |n| if n == 0 { "```js\n" } else { "const sum = add(one, other);\n" }.into()),
    ("one list", |_| "- An item with *some* words in it.\n".into()),
    ("one table", |n| {
        if n == 0 { "| a | b |\n|-|-|\n" } else { "| a *cell* | another |\n" }.into()
    }),
    ("one quote", |_| "> A line with *some* words in it.\n".into()),
    ("a style that never closes", |n| if n == 0 { "**a " } else { "word " }.into()),
    ("formulas that never close", |_| "\\[a\n\n".into()),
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
        let (edit, once) =
            (median_edit(&text, &options), streaming(&text, &options, LiveDocument::new));
        println!("{lane:?}: {} bytes convert in {conversion:.0?}", text.len());
        println!("  the median edit: {edit:.1?}, or 1/{:.0}", conversion.div_duration_f64(edit));
        println!("  streaming: {:.0} conversions", once.div_duration_f64(conversion));
        let tenfold =
            streaming(&text.repeat(10), &options, LiveDocument::new).div_duration_f64(once);
        println!("  streaming ten times the text: {tenfold:.1} x");
    }
    let options = Lane::GitHub.options().id_prefix("x-");
    let options =
        options.extension(Extension::HeadingAttributes).extension(Extension::MathBrackets);
    for lines in [100, 1000, 10_000] {
        let list = "- An item with *some* words in it, as lists have.\n".repeat(lines);
        println!(
            "An edit in one list of {} bytes: {:.0?}",
            list.len(),
            median_edit(&list, &options)
        );
    }
    for (name, repeat) in TRAPS {
        let [short, long] = [1000, 10_000].map(|count| String::from_iter((0..count).map(repeat)));
        let [exact, streamed] = [LiveDocument::new, LiveDocument::streaming].map(|new| {
            streaming(&long, &options, new).div_duration_f64(streaming(&short, &options, new))
        });
        println!("Ten times as much of {name}: {exact:.1} x, and as a stream {streamed:.1} x");
    }
    Ok(())
}

fn best_of<T>(rounds: usize, mut work: impl FnMut() -> T) -> Duration {
    iter::repeat_with(|| timed(&mut work)).take(rounds).min().unwrap_or_default()
}

/// Reads what a page would.
fn read(live: &LiveDocument, changes: &Changes) {
    for patch in changes.patches() {
        black_box((patch.added(), live.block(patch.id()).map(|block| block.previous())));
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

fn streaming(text: &str, options: &Options, new: fn(&Options) -> LiveDocument) -> Duration {
    best_of(5, || {
        let mut live = new(options);
        while live.len() < text.len() {
            let piece = &text[live.len()..boundary_from(text, live.len() + PIECE)];
            let changes = live.push(piece).expect("within the limits");
            read(&live, &changes);
        }
        live
    })
}
