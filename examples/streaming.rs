//! Prints what a page would have to do as Markdown arrives line by line.
//!
//! ```sh
//! cargo run --example streaming < README.md
//! ```

use std::error::Error;

use spanmark::{Dialect, LiveDocument, LiveError, Options};

fn patches(live: &mut LiveDocument, text: &str) -> Result<Vec<String>, LiveError> {
    let changes = live.push(text)?;
    let removals = changes.removed().map(|id| format!("remove {}", u64::from(id)));
    let updates = changes.updated().filter_map(|id| live.block(id)).map(|block| {
        let after = block.previous().map_or(0, u64::from);
        format!("put {} after {after}: {:?}", u64::from(block.id()), block.html())
    });
    Ok(removals.chain(updates).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut live = LiveDocument::new(&Options::new(Dialect::GitHub));
    for line in std::io::stdin().lines() {
        patches(&mut live, &(line? + "\n"))?.iter().for_each(|patch| println!("{patch}"));
    }
    Ok(())
}

#[test]
fn a_late_definition_patches_only_its_user() {
    let mut live = LiveDocument::new(&Options::new(Dialect::GitHub));
    assert_eq!(patches(&mut live, "# Hi\n[a]\n\n").unwrap().len(), 2);
    let expected = r#"put 2 after 1: "<p><a href=\"/u\">a</a></p>\n""#;
    assert_eq!(patches(&mut live, "[a]: /u").unwrap(), [expected]);
}
