//! Which extension a construct needs, and the rule under which it is reported.

use crate::{Extension, Kind, Node};

#[derive(Clone, Copy)]
pub(crate) struct Need {
    pub(crate) extension: Extension,
    pub(crate) rule: &'static str,
    /// What messages call the construct.
    pub(crate) description: &'static str,
}

impl Need {
    // These are no kinds of node, and so have no row in the table of constructs.
    pub(super) const TASK: Self = Self::new(Extension::TaskLists, "task-list", "a task");
    pub(super) const WIKI_LINK: Self = Self::new(Extension::WikiLinks, "wiki-link", "a wiki link");
    pub(super) const ATTRIBUTES: Self =
        Self::new(Extension::HeadingAttributes, "heading-attributes", "a heading with attributes");
    pub(super) const EMOJI: Self = Self::new(Extension::Emoji, "emoji", "an emoji");
    pub(super) const SMART: Self =
        Self::new(Extension::Smart, "smart-punctuation", "smart punctuation");
    pub(super) const CJK: Self = Self::new(Extension::Cjk, "cjk", "CJK punctuation");

    const fn new(extension: Extension, rule: &'static str, description: &'static str) -> Self {
        Self { extension, rule, description }
    }

    pub(crate) fn of(node: Node<'_>) -> Option<Self> {
        match node.kind() {
            Kind::Link | Kind::Image => node.is_wiki_link().then_some(Self::WIKI_LINK),
            Kind::Heading => node.heading_id().or(node.classes().next()).map(|_| Self::ATTRIBUTES),
            kind => Self::of_kind(kind),
        }
    }

    fn of_kind(kind: Kind) -> Option<Self> {
        let construct = kind.construct();
        construct
            .extension
            .map(|(extension, rule)| Self::new(extension, rule, construct.description))
    }

    pub(crate) fn with_rule(rule: &str) -> Option<Self> {
        let others =
            [Self::TASK, Self::WIKI_LINK, Self::ATTRIBUTES, Self::EMOJI, Self::SMART, Self::CJK];
        let of_kinds = Kind::ALL.iter().copied().filter_map(Self::of_kind);
        of_kinds.chain(others).find(|need| need.rule == rule)
    }
}
