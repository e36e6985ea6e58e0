//! Reduces the thousands of scopes that grammars name to the few classes that get a colour.

/// What a token is, as far as its colour goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Comment,
    Keyword,
    Operator,
    String,
    Constant,
    Function,
    Type,
    Variable,
    Tag,
    Attribute,
    Heading,
    Inserted,
    Deleted,
}

impl Class {
    pub(super) fn in_html(self) -> &'static str {
        match self {
            Self::Comment => "hl-comment",
            Self::Keyword => "hl-keyword",
            Self::Operator => "hl-operator",
            Self::String => "hl-string",
            Self::Constant => "hl-constant",
            Self::Function => "hl-function",
            Self::Type => "hl-type",
            Self::Variable => "hl-variable",
            Self::Tag => "hl-tag",
            Self::Attribute => "hl-attribute",
            Self::Heading => "hl-heading",
            Self::Inserted => "hl-inserted",
            Self::Deleted => "hl-deleted",
        }
    }
}

/// Each class with the starts of the scopes that get it. The first row that fits counts. `None` is
/// for plain text within something that has a colour.
const SCOPES: &[(Option<Class>, &[&str])] = &[
    (None, &["meta.interpolation", "meta.template.expression", "meta.embedded"]),
    (None, &["string.unquoted.argument", "string.unquoted.shell"]),
    (Some(Class::Comment), &["comment"]),
    (Some(Class::Inserted), &["markup.inserted"]),
    (Some(Class::Deleted), &["markup.deleted"]),
    (Some(Class::Heading), &["markup.heading", "entity.name.section", "meta.diff"]),
    (Some(Class::Tag), &["entity.name.tag"]),
    (Some(Class::Attribute), &["entity.other.attribute-name", "support.type.property-name"]),
    (Some(Class::Attribute), &["variable.other.key", "keyword.other.definition.ini"]),
    (Some(Class::Attribute), &["meta.attribute.rust"]),
    (Some(Class::String), &["string", "markup.inline.raw", "markup.underline.link"]),
    (Some(Class::Constant), &["constant", "support.constant"]),
    (Some(Class::Constant), &["variable.language", "variable.other.constant"]),
    (Some(Class::Keyword), &["keyword.operator.word", "keyword.operator.logical.python"]),
    (Some(Class::Keyword), &["keyword.operator.new", "keyword.operator.expression"]),
    (Some(Class::Operator), &["keyword.operator"]),
    (Some(Class::Keyword), &["keyword", "storage"]),
    (Some(Class::Function), &["entity.name.function", "entity.name.command", "support.function"]),
    (Some(Class::Function), &["variable.function", "meta.function-call.generic"]),
    (Some(Class::Type), &["entity.name", "entity.other.inherited-class"]),
    (Some(Class::Type), &["support.type", "support.class"]),
    (Some(Class::Variable), &["variable.parameter", "punctuation.definition.variable"]),
    (Some(Class::Variable), &["variable.other.normal.shell", "variable.other.php"]),
    (Some(Class::Variable), &["variable.other.readwrite.powershell"]),
];

/// The class of the innermost scope that has a row. `scopes` start with the outermost.
pub(super) fn class_of<'a>(scopes: impl Iterator<Item = &'a str>) -> Option<Class> {
    let row = |scope: &str| {
        let fits = |start: &&str| {
            scope.strip_prefix(start).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        SCOPES.iter().find(|(_, starts)| starts.iter().any(fits))
    };
    scopes.collect::<Vec<_>>().into_iter().rev().find_map(row)?.0
}
