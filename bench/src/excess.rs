//! Documents that go past a limit, in the ways that cost the most to find out.

use crate::traps::{numbered, repeated};

/// A kind of document that must be refused.
pub struct Case {
    /// What it is.
    pub name: String,
    /// The flag that the refusal names.
    pub flag: &'static str,
    /// Makes one of at most this many bytes.
    pub make: Box<dyn Fn(usize) -> String>,
}

/// Room for the parts that stand once.
const SLACK: usize = 16 << 10;

/// Parts at even places stand once, and those at odd places are repeated.
#[rustfmt::skip]
const TOO_DEEP: &[(&str, &[&str])] = &[
    ("quotes", &["", ">", "a"]),
    ("lists", &["", "- ", "a"]),
    ("one run", &["", "*", "a", "*"]),
    ("emphasis", &["", "*a ", "b", " a*"]),
    ("mixed emphasis", &["", "*a _b ~c ", "d", " c~ b_ a*"]),
    ("emphasis over CRLF lines", &["", "*a\r\n", "b", " a*\r\n"]),
    ("images", &["", "![", "a", "](b)"]),
    ("images and emphasis", &["", "![*a ", "b", " a*](b)"]),
    ("images over quoted lines", &["", ">![\n", ">a", "](b)\n>"]),
];

/// What is repeated after a first part, and is within the limits. A nest that is too deep follows.
#[rustfmt::skip]
const FILLERS: &[(&str, &str, &str)] = &[
    ("prose", "", "Some *words* with `code` and a [link](/to/it) in them, as people write\nthem, on a second line.\n\n"),
    ("paragraphs", "", "a\n\n"),
    ("items", "", "- a\n"),
    ("nested items", "", "- - - - - - - - a\n"),
    ("nested quotes", "", ">>>>>>>>\n\n"),
    ("rows", "a|b\n-|-\n", "c|d\n"),
    ("cells", "a|b\n-|-\n", "|"),
    ("lines of a paragraph", "", "a\r"),
    ("lines of code", "    a", "\r"),
    ("blank lines", "", "\r"),
    ("equal definitions", "", "[a]:b\n"),
    ("markers", "\r[\r", "*_"),
    ("pairs", "", "*a* "),
    ("brackets", "", "["),
    ("links", "", "[]()"),
    ("parentheses", "[a](", "("),
    ("backticks", "a", "`"),
    ("quotation marks", "", "\""),
    ("NUL", "[", "\0"),
];

/// Every case. They are read as GitHub's dialect.
pub fn all() -> Vec<Case> {
    let case = |name: String, flag, make: Box<dyn Fn(usize) -> String>| Case {
        name,
        flag,
        make: Box::new(move |size| make(size - SLACK)),
    };
    let of_parts = |parts: &[&str]| repeated(parts.iter().map(|&part| part.to_owned()).collect());
    let mut cases: Vec<Case> = (TOO_DEEP.iter())
        .map(|(name, parts)| case(format!("deep {name}"), "--max-depth", of_parts(parts)))
        .collect();

    let definition = format!("[a]: {}\n\n", "b".repeat(4000));
    let header = |columns| format!("{}\n{}\n", "|a".repeat(columns), "|-".repeat(columns));
    for (name, first, part) in [
        ("references in one paragraph", &definition, "[a]"),
        ("references in many", &definition, "[a]\n\n"),
        ("short rows of a wide table", &header(2000), "b\n"),
        ("short rows of a narrow table", &header(5), "b\n"),
    ] {
        cases.push(case(name.to_owned(), "--max-expansion", of_parts(&[first, part])));
    }

    let make = of_parts(&["[a]: &amp;", "\0", "\n\n[a][a][a][a][a]"]);
    cases.push(case("references to a definition of NUL".to_owned(), "--max-expansion", make));

    let nest = format!(" {0}a{0}", "*".repeat(2002));
    for &(name, first, filler) in FILLERS {
        let make = of_parts(&[first, filler, &nest]);
        cases.push(case(format!("a nest after {name}"), "--max-depth", make));
    }
    let footnotes = numbered(|n| format!("[^{n:x}]:\n"));
    let make = {
        let nest = nest.clone();
        Box::new(move |size| footnotes(size) + "a" + &nest)
    };
    cases.push(case("a nest after footnotes".to_owned(), "--max-depth", make));
    let definitions = numbered(|n| format!("[{n:x}]:b\n"));
    let make = Box::new(move |size| definitions(size) + "[1]" + &nest);
    cases.push(case("a nest after distinct definitions".to_owned(), "--max-depth", make));
    cases
}
