//! What makes a page of a document: links, sanitising, colours, formulas and `--standalone`.

mod allow_list;
mod highlight;
mod links;
mod mathml;
mod plain_text;
mod sanitize;
mod standalone;
