//! Text that is only a paragraph to us, but may be a block to another dialect or reader. Wrapping
//! neither makes such a line nor joins one to its neighbours.

use crate::Node;
use crate::markdown::mask::{PIN_START, revealed};

/// What may start a block, whatever follows it.
const OPENERS: &[&str] = &[
    "#", ">", "<", "|", ":", "{", "^", "```", "~~~", "$$", "\\[", "\\\\[", "\\begin", "[!", "!!!",
    "???", "///", "===", "--8<",
];

/// The elements whose white space is shown, or is code.
const PREFORMATTED: [&str; 4] = ["<pre", "<script", "<style", "<textarea"];

/// Whether some reader may take a line that starts with `word` for the start of a block.
pub(super) fn may_start_block(word: &str) -> bool {
    let starts_with =
        |opener: &&str| word.chars().map(revealed).take(opener.len()).eq(opener.chars());
    let is_url = word.starts_with("<http");
    !word.starts_with(char::is_alphabetic)
        && !is_url
        && (is_marker(word) || OPENERS.iter().any(starts_with))
        || word.ends_with("]:")
        || is_field_or_letter(word)
}

/// Dataview's `key::`, and Pandoc's `%` of a title block and its markers `a.`, `(a)` and `(@)`.
fn is_field_or_letter(word: &str) -> bool {
    word.len() > 2 && word.ends_with("::")
        || matches!(
            word.as_bytes(),
            b"%" | [b'a'..=b'z', b'.' | b')'] | [b'(', b'a'..=b'z' | b'@', b')']
        )
}

/// Whether `line` is likely to be a block, such as `[!NOTE]`, `:label:`, `(name)=`, `<Tabs>` or `2. item`.
pub(super) fn is_line_of_its_own(line: &str) -> bool {
    let line = line.trim_ascii();
    let word = line.split([' ', '\t']).next().unwrap_or_default();
    let is_label = word.ends_with("]:") && (word.starts_with('[') || word.starts_with("*["));
    line.starts_with([PIN_START, '|', '>'])
        || line.starts_with("[!") && !line.starts_with("[![")
        || line.starts_with('<') && line.ends_with('>') && !line.starts_with("<http")
        || line.starts_with(':') && word == line
        || line.chars().map(revealed).take(3).eq(":::".chars())
        || matches!(line, "[TOC]" | "[toc]")
        || line.starts_with('(') && line.ends_with(")=")
        || is_label
        || is_marker(word)
        || is_field_or_letter(word) && word != line
}

/// Whether all of `paragraph` is likely to be something else: a table, an underlined heading, a
/// list of definitions, code, or the imports of MDX.
pub(super) fn is_no_prose(paragraph: &str) -> bool {
    let is_telling = |line: &str| {
        let line = line.trim_ascii();
        let is_rule = line.len() > 1 && line.bytes().all(|byte| b"-=|: ".contains(&byte));
        is_rule || [": ", ":\t", "~~~"].iter().any(|start| line.starts_with(start))
    };
    let is_import = paragraph.starts_with("import ") && paragraph.contains(['"', '\''])
        || paragraph.starts_with("export ") && paragraph.contains(['=', '{']);
    let is_preformatted = |(at, _)| {
        let tag: &[u8] = &paragraph.as_bytes()[at..];
        PREFORMATTED.iter().any(|name| {
            tag.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name.as_bytes()))
        })
    };
    is_import
        || paragraph.lines().any(is_telling)
        || paragraph.match_indices('<').any(is_preformatted)
}

/// Whether `paragraph` is in a JSX element whose white space is shown.
pub(super) fn is_in_preformatted(paragraph: Node<'_>) -> bool {
    let mut names = paragraph.ancestors().filter_map(|it| it.name());
    paragraph.document().options().rules.mdx
        && names.any(|name| PREFORMATTED.iter().any(|tag| tag[1..] == *name))
}

/// A bullet, an item's number, the hashes of a heading, or a part of a rule.
fn is_marker(word: &str) -> bool {
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    match digits {
        0 => !word.is_empty() && word.bytes().all(|byte| b"-+*=_#|:".contains(&byte)),
        _ => matches!(&word[digits..], "." | ")"),
    }
}
