//! Reduces the thousands of scopes that grammars name to the few classes that a style sheet colours.

use std::sync::LazyLock;

use syntect::parsing::Scope;

/// Each class with the starts of the scopes that get it. The first that fits counts, and the class
/// without a name is plain text within something that has a colour.
const CLASSES: &[(&str, &str)] = &[
    ("comment", "comment"),
    ("inserted", "markup.inserted"),
    ("deleted", "markup.deleted"),
    ("heading", "markup.heading entity.name.section meta.diff"),
    ("tag", "entity.name.tag"),
    ("attribute", "entity.other.attribute-name support.type.property-name"),
    ("string", "string markup.raw.inline markup.underline.link"),
    ("constant", "constant support.constant variable.language variable.other.constant"),
    ("keyword", "keyword.operator.word keyword.operator.logical.python"),
    ("operator", "keyword.operator"),
    ("keyword", "keyword storage"),
    (
        "function",
        "entity.name.function support.function support.macro variable.function variable.annotation",
    ),
    ("type", "entity.name entity.other.inherited-class support.type support.class"),
    ("variable", "variable.parameter variable.other.readwrite.shell"),
    ("", "meta.interpolation meta.template.expression meta.embedded"),
];

static SCOPES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    let rows = CLASSES.iter().flat_map(|&(class, scopes)| {
        scopes.split(' ').filter_map(move |scope| Some((Scope::new(scope).ok()?, class)))
    });
    rows.collect()
});

/// The class of the innermost scope that has one.
pub(super) fn class_of(scopes: &[Scope]) -> Option<&'static str> {
    let row = |&scope: &Scope| SCOPES.iter().find(|(start, _)| start.is_prefix_of(scope));
    scopes.iter().rev().find_map(row).map(|&(_, class)| class).filter(|class| !class.is_empty())
}
