//! The documents to convert.

use std::path::Path;
use std::{fs, io};

/// The size from which a piece of a document ends at the next blank line.
const PIECE: usize = 200;

/// Every `.md`, `.markdown` and `.mdx` file below `folder`, in order.
///
/// # Errors
///
/// If one cannot be read, or if there is none.
pub fn read(folder: &Path) -> io::Result<Vec<String>> {
    let (mut documents, mut paths) = (Vec::new(), vec![folder.to_owned()]);
    let named = |error: io::Error| io::Error::other(format!("{}: {error}", folder.display()));
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(
                fs::read_dir(path)?
                    .map(|entry| Ok(entry?.path()))
                    .collect::<io::Result<Vec<_>>>()?,
            );
            paths.sort_by(|a, b| b.cmp(a));
        } else if path.extension().is_some_and(|it| it == "md" || it == "markdown" || it == "mdx") {
            documents.push(fs::read_to_string(path).map_err(named)?);
        }
    }
    if documents.is_empty() {
        Err(named(io::Error::other("no Markdown there")))
    } else {
        Ok(documents)
    }
}

/// The documents cut at blank lines into pieces of about 300 bytes, as comments are.
pub fn pieces(documents: &[String]) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for block in documents.iter().flat_map(|document| document.split_inclusive("\n\n")) {
        match pieces.last_mut() {
            Some(piece) if piece.len() < PIECE && piece.len() + block.len() < 2 * PIECE => {
                piece.push_str(block)
            }
            _ => pieces.push(block.to_owned()),
        }
    }
    pieces
}
