//! Finds the grammar that a fence asks for.

use std::sync::LazyLock;

use syntect::parsing::{SyntaxReference, SyntaxSet};

/// Names that authors use and the grammars do not have, each list with one that they do.
const ALIASES: &[(&str, &str)] = &[
    ("shell shellscript console shell-session sh-session terminal", "sh"),
    ("pycon python-repl python3 ipython ipython3", "py"),
    ("node mjs cjs", "js"),
    ("jsx", "tsx"),
    ("jsonc json5 jsonl", "json"),
    ("vue-html liquid django handlebars", "html"),
    ("golang", "go"),
    ("csharp", "cs"),
    ("fsharp fs", "f#"),
    ("objc objectivec", "objective-c"),
    ("docker", "dockerfile"),
    ("batch dos", "bat"),
    ("postgres postgresql mysql sqlite plsql", "sql"),
];

/// Loaded on first use. A grammar's patterns are compiled only when they are first tried.
pub(super) fn all() -> &'static SyntaxSet {
    static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);
    &SYNTAXES
}

/// Reads the name out of an info string such as `js`, `rust,ignore`, `js{1,3}` or `{.python .x}`.
pub(super) fn named_in(info: &str) -> Option<&'static SyntaxReference> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "+#-_".contains(c);
    let name = info.trim_start_matches(['{', '.']).split(|c| !is_in_name(c)).next()?;
    let name = name.to_ascii_lowercase();
    let name = name.strip_prefix("language-").unwrap_or(&name);
    if matches!(name, "" | "text" | "txt" | "plain" | "plaintext") {
        return None;
    }
    let alias = ALIASES.iter().find(|(aliases, _)| aliases.split(' ').any(|alias| alias == name));
    all().find_syntax_by_token(alias.map_or(name, |(_, known)| known))
}
