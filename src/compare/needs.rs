//! Which extension a construct needs, and the rule under which it is reported.

use crate::{Extension, Kind, Node, Rule};

#[derive(Clone, Copy)]
pub(crate) struct Need {
    pub(crate) extension: Extension,
    pub(crate) rule: Rule,
    /// What messages call the construct.
    pub(crate) description: &'static str,
}

impl Need {
    // These are no kinds of node, and so have no row in the table of constructs.
    pub(crate) const TASK: Self = Self::new(Extension::TaskLists, "task-list", "a task");
    pub(super) const WIKI_LINK: Self = Self::new(Extension::WikiLinks, "wiki-link", "a wiki link");
    pub(super) const ATTRIBUTES: Self =
        Self::new(Extension::HeadingAttributes, "heading-attributes", "a heading with attributes");
    pub(super) const EMOJI: Self = Self::new(Extension::Emoji, "emoji", "an emoji");
    pub(super) const SMART: Self =
        Self::new(Extension::Smart, "smart-punctuation", "smart punctuation");
    pub(super) const CJK: Self = Self::new(Extension::Cjk, "cjk", "CJK punctuation");

    pub(crate) const FOOTNOTE: Self = Self::of_kind(Kind::FootnoteDefinition).unwrap();
    pub(super) const FRONT_MATTER: Self = Self::of_kind(Kind::FrontMatter).unwrap();
    pub(super) const SPOILER: Self = Self::of_kind(Kind::Spoiler).unwrap();

    const fn new(extension: Extension, rule: &'static str, description: &'static str) -> Self {
        Self { extension, rule: Rule::of_extension(rule, extension, description), description }
    }

    pub(crate) fn of(node: Node<'_>) -> Option<Self> {
        match node.kind() {
            Kind::Link | Kind::Image => node.is_wiki_link().then_some(Self::WIKI_LINK),
            Kind::Heading => node.heading_id().or(node.classes().next()).map(|_| Self::ATTRIBUTES),
            kind => Self::of_kind(kind),
        }
    }

    pub(crate) const fn of_kind(kind: Kind) -> Option<Self> {
        let construct = kind.construct();
        let Some((extension, rule)) = construct.extension else { return None };
        Some(Self::new(extension, rule, construct.description))
    }

    /// Several may share a rule.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let others =
            [Self::TASK, Self::WIKI_LINK, Self::ATTRIBUTES, Self::EMOJI, Self::SMART, Self::CJK];
        let of_kinds = Kind::ALL.iter().copied().filter_map(Self::of_kind);
        of_kinds.chain(others)
    }
}
