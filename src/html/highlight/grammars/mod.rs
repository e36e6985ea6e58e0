//! The grammars are syntaxmate's, except those for JavaScript and TypeScript. Its grammars for these
//! parse types and arrow functions for an editor, which takes three times as long as our classes need.

use syntaxmate::{GrammarRegistry, Result, Tokenizer, TokenizerOptions};

/// `id` is a grammar's id in syntaxmate's catalogue.
pub(super) fn tokenizer(id: &str) -> Result<Tokenizer> {
    let options = TokenizerOptions::default();
    let has_jsx = match id {
        "javascript" | "jsx" | "tsx" => true,
        "typescript" => false,
        _ => return Tokenizer::for_bundled_language(id, options),
    };
    let mut registry = GrammarRegistry::new();
    let typescript = registry.add_json(include_str!("typescript.json"))?;
    let root = if has_jsx { registry.add_json(include_str!("jsx.json"))? } else { typescript };
    Tokenizer::new(&registry, root, options)
}
