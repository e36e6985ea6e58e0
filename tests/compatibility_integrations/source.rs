//! Edits that keep the file.

use spanmark::{Error, Options};

#[test]
fn an_edited_tree_gives_its_source() {
    let mut document = spanmark::parse("*   [a](/old)\r\n", &Options::default()).unwrap();
    document.rewrite_destinations(|_| Some("/new".to_owned())).unwrap();
    let source: Result<String, Error> = document.to_source();
    assert_eq!(source.unwrap(), "*   [a](/new)\r\n");
}
