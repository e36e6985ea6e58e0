//! Replaces the start of link destinations in the source, and leaves every other byte alone.
//!
//! ```sh
//! cargo run --example rewrite_links -- docs/ https://example.org/docs/ < README.md
//! ```

use std::error::Error;

use spanmark::{Dialect, Options, Part};

fn rewrite(source: &str, old: &str, new: &str) -> Result<String, spanmark::Error> {
    let document = spanmark::parse(source, &Options::new(Dialect::Gfm))?;
    let mut spans: Vec<_> =
        document.root().descendants().filter_map(|node| node.part(Part::Destination)).collect();
    // A link comes before the image in it, but its destination comes after.
    spans.sort();
    let (mut rewritten, mut copied) = (String::new(), 0);
    for span in spans.into_iter().filter(|&span| source[span].starts_with(old)) {
        rewritten.extend([&source[copied..span.start()], new]);
        copied = span.start() + old.len();
    }
    Ok(rewritten + &source[copied..])
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, old, new] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: rewrite_links OLD NEW < FILE".into());
    };
    print!("{}", rewrite(&std::io::read_to_string(std::io::stdin())?, old, new)?);
    Ok(())
}

#[test]
fn changes_nothing_but_destinations() {
    let source = "*  [![a](/o/i)]( </o/x y> '/o/t' )  `[b](/o/c)`\r\n\r\n[r]:\t/o/r\r\n";
    let expected = "*  [![a](/new/i)]( </new/x y> '/o/t' )  `[b](/o/c)`\r\n\r\n[r]:\t/new/r\r\n";
    assert_eq!(rewrite(source, "/o/", "/new/").unwrap(), expected);
}
