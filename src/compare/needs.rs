//! Which extension or dialect a construct needs, and the rule under which it is reported.

use super::rules;
use crate::options::dialects::Rules;
use crate::{Extension, Kind, Node, Notation, Rule};

#[derive(Clone, Copy)]
pub(crate) struct Need {
    pub(crate) rule: Rule,
    /// What messages call the construct.
    pub(crate) description: &'static str,
}

impl Need {
    // These are no kinds of node, and so have no row in the table of constructs.
    pub(crate) const TASK: Self = Self::new(Extension::TaskLists, "task-list", "a task");
    pub(super) const WIKI_LINK: Self = Self::new(Extension::WikiLinks, "wiki-link", "a wiki link");
    const HEADING_ATTRIBUTES: Self =
        Self::new(Extension::HeadingAttributes, "heading-attributes", "a heading with attributes");
    const ATTRIBUTES: Self = Self::new(Extension::Attributes, "attributes", "attributes");
    const ADMONITION: Self = Self::new(Extension::Admonitions, "admonition", "an admonition");
    const TAB: Self = Self { description: "a tab", ..Self::ADMONITION };
    const DIRECTIVE: Self = Self::new(Extension::Directives, "directive", "a directive");
    const CALLOUT: Self = Self::new(Extension::Callouts, "callout", "a callout");
    const INLINE_FOOTNOTE: Self =
        Self::new(Extension::InlineFootnotes, "inline-footnote", "an inline footnote");
    const MATH_BRACKETS: Self =
        Self::new(Extension::MathBrackets, "math-brackets", "a formula in brackets");
    const JSX: Self = Self { rule: rules::MDX, description: "JSX" };
    pub(super) const EMOJI: Self = Self::new(Extension::Emoji, "emoji", "an emoji");
    pub(super) const SMART: Self =
        Self::new(Extension::Smart, "smart-punctuation", "smart punctuation");
    pub(super) const CJK: Self = Self::new(Extension::Cjk, "cjk", "CJK punctuation");

    pub(crate) const FOOTNOTE: Self = Self::of_kind(Kind::FootnoteDefinition).unwrap();
    pub(super) const FRONT_MATTER: Self = Self::of_kind(Kind::FrontMatter).unwrap();
    pub(super) const SPOILER: Self = Self::of_kind(Kind::Spoiler).unwrap();

    const fn new(extension: Extension, rule: &'static str, description: &'static str) -> Self {
        Self { rule: Rule::of_extension(rule, extension, description), description }
    }

    pub(crate) fn of(node: Node<'_>) -> Option<Self> {
        let is_bracketed =
            || node.span().is_some_and(|it| node.document().source()[it].starts_with('\\'));
        match node.kind() {
            Kind::Container | Kind::LeafElement | Kind::InlineElement => {
                Self::of_notation(node.notation()?)
            }
            kind @ (Kind::Esm | Kind::ExpressionBlock | Kind::Expression) => {
                Some(Self { description: kind.construct().description, ..Self::JSX })
            }
            Kind::Math | Kind::DisplayMath | Kind::MathBlock if is_bracketed() => {
                Some(Self::MATH_BRACKETS)
            }
            Kind::Link | Kind::Image if node.is_wiki_link() => Some(Self::WIKI_LINK),
            Kind::Link | Kind::Image | Kind::Code | Kind::CodeBlock => {
                node.attributes().first().map(|_| Self::ATTRIBUTES)
            }
            Kind::Heading if node.further_attributes().next().is_some() => Some(Self::ATTRIBUTES),
            Kind::Heading => node.own_attributes().next().map(|_| Self::HEADING_ATTRIBUTES),
            kind => Self::of_kind(kind),
        }
    }

    /// One's own syntax needs no extension.
    fn of_notation(notation: Notation) -> Option<Self> {
        Some(match notation {
            Notation::Colons => return Self::of_kind(Kind::Container),
            Notation::Alert => return Self::of_kind(Kind::Alert),
            Notation::Style | Notation::Word => return None,
            Notation::Admonition | Notation::Details | Notation::Slashes => Self::ADMONITION,
            Notation::TabSet | Notation::Tab => Self::TAB,
            Notation::Directive => Self::DIRECTIVE,
            Notation::Callout => Self::CALLOUT,
            Notation::Jsx => Self::JSX,
            Notation::Span => Self::ATTRIBUTES,
            Notation::Footnote => Self::INLINE_FOOTNOTE,
        })
    }

    pub(crate) fn is_met_by(&self, rules: &Rules) -> bool {
        match self.rule.extension() {
            Some(Extension::HeadingAttributes) if rules.has(Extension::Attributes) => true,
            Some(extension) => rules.has(extension),
            None => rules.mdx,
        }
    }

    pub(crate) const fn of_kind(kind: Kind) -> Option<Self> {
        let construct = kind.construct();
        let Some((extension, rule)) = construct.extension else { return None };
        Some(Self::new(extension, rule, construct.description))
    }

    /// Several may share a rule.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let others = [
            Self::TASK,
            Self::WIKI_LINK,
            Self::HEADING_ATTRIBUTES,
            Self::ATTRIBUTES,
            Self::ADMONITION,
            Self::DIRECTIVE,
            Self::CALLOUT,
            Self::INLINE_FOOTNOTE,
            Self::MATH_BRACKETS,
            Self::EMOJI,
            Self::SMART,
            Self::CJK,
        ];
        let of_kinds = Kind::ALL.iter().copied().filter_map(Self::of_kind);
        of_kinds.chain(others)
    }
}
