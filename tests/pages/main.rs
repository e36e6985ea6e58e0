//! What makes a page of a document: links, sanitising, colours, formulas and `--standalone`.

mod links;
