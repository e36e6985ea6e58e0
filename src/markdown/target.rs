//! The dialect that is being written, and what it cannot say.

use crate::block::{self, Outline};
use crate::compare::{Need, rules};
use crate::html::Fragments;
use crate::options::dialects::{COMMONMARK, Markup, Rules};
use crate::text::definitions::Definitions;
use crate::tree::{LinkForm, Value};
use crate::{Document, Event, Extension, Finding, FormatOptions, Node, Options, Rule};

pub(super) struct Target<'d> {
    pub(super) document: &'d Document<'d>,
    /// The options with which pieces of the new text are parsed. They have no limits, since those
    /// are checked on the whole text.
    pub(super) options: Options,
    pub(super) rules: Rules,
    pub(super) style: FormatOptions,
    /// The tree was read by other rules, so the author's spelling may mean something else.
    pub(super) is_migrating: bool,
    /// The author's markers of lists and emphasis come before those of the style.
    pub(super) keeps_markers: bool,
    pub(super) may_use_html: bool,
    pub(super) keeps_references: bool,
    /// The labels that the new text will define, without their destinations.
    pub(super) labels: Definitions,
    pub(super) html: Fragments<'d>,
    pub(super) losses: Vec<Finding>,
}

impl<'d> Target<'d> {
    /// `for_html` says how to write what becomes raw HTML.
    pub(super) fn new(
        document: &'d Document<'d>,
        options: &Options,
        style: &FormatOptions,
        for_html: &'d Options,
        may_use_html: bool,
    ) -> Self {
        let is_migrating = options.rules != document.options().rules;
        let rules = options.rules.without(Extension::FrontMatter);
        let keeps_references = rules.references && (!is_migrating || rules.rich_targets);
        let mut labels = Definitions::default();
        let mut events = document.root().events();
        while let Some(event) = events.next() {
            let Event::Enter(node) = event else { continue };
            let label = node.label().unwrap_or_default();
            match node.record().value {
                Value::Definition(index) if keeps_references => {
                    labels.link_labels.insert(label, index);
                }
                Value::FootnoteDefinition(_) if rules.has(Extension::Footnotes) => {
                    labels.add_footnote(label);
                }
                _ if node.kind().holds_inlines() => events.skip_node(node),
                _ => {}
            }
        }
        let mut options = options.clone().max_depth(usize::MAX).max_expansion(0);
        options.rules = rules;
        let html = Fragments::new(document, for_html);
        Self {
            document,
            options,
            rules,
            style: style.clone(),
            is_migrating,
            keeps_markers: false,
            may_use_html,
            keeps_references,
            labels,
            html,
            losses: Vec::new(),
        }
    }

    /// The blocks that the dialect finds in `text`.
    pub(super) fn read(&self, text: &str) -> Outline {
        let mut outline = Outline::default();
        // The only error is for padding a table's short row, and the outline has the table by then.
        let _ = block::parse(text, &self.options, &mut outline);
        outline
    }

    /// What the author typed for `node` before its attributes, if it still says the same.
    pub(super) fn typed(&self, node: Node<'d>) -> Option<String> {
        Some(self.document.typed(
            node.typed_span().and(node.span_without_attributes()).filter(|_| !self.is_migrating)?,
        ))
    }

    /// Whether `link` is a reference whose label will lead to its definition.
    pub(super) fn resolves(&self, link: Node<'d>) -> bool {
        let Some(LinkForm::Reference { definition, .. }) = link.link_form() else { return false };
        self.labels.link_labels.get(link.label().unwrap_or_default(), &mut String::new())
            == Some(definition)
    }

    /// Whether the dialect has the syntax of `node`.
    pub(super) fn reads(&self, node: Node<'_>) -> bool {
        Need::of(node).is_none_or(|need| need.is_met_by(&self.rules))
    }

    pub(super) fn needs_html(&self, node: Node<'_>) -> bool {
        self.may_use_html && !self.reads(node)
    }

    /// Records a loss if the dialect lacks the extension that reads `node`.
    pub(super) fn lose_unless_read(&mut self, node: Node<'_>) {
        if let Some(loss) = Loss::of_extension(node, &self.rules) {
            self.lose(node, loss);
        }
    }

    pub(super) fn lose(&mut self, node: Node<'_>, loss: Loss) {
        self.losses.push(loss.at(node, &self.options));
    }
}

/// How `document` is written as HTML within text that `options` will read. Every dialect's URLs
/// lead to the same places, so one spelling serves. The tag filter is for pages: in a source, it
/// would destroy the author's embeds for good.
pub(super) fn html_options(document: &Document<'_>, options: &Options) -> Options {
    let mut for_html = document.options().plain();
    for_html.rules = for_html.rules.without(Extension::TagFilter);
    for_html.rules.markup =
        Markup { self_closing: options.rules.markup.self_closing, ..COMMONMARK.markup };
    for_html
}

/// Something that a dialect cannot say: its rule, and what it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Loss(pub(super) Rule, pub(super) &'static str);

impl Loss {
    /// For a node that the dialect has, but cannot spell with this content or in this place.
    pub(super) const HERE: Self = Self(rules::STRUCTURE, "");

    /// The loss of `node`, if only an extension that `rules` lack can say it.
    pub(super) fn of_extension(node: Node<'_>, rules: &Rules) -> Option<Self> {
        let need = Need::of(node).filter(|need| !need.is_met_by(rules))?;
        Some(Self(need.rule, need.description))
    }

    pub(super) fn at(self, node: Node<'_>, options: &Options) -> Finding {
        let (Self(rule, what), dialect) = (self, options.dialect);
        let message = match what {
            "" => format!(
                "{dialect} cannot say {} as it stands here",
                node.kind().construct().description
            ),
            _ => format!("{dialect} cannot say {what}"),
        };
        let extension = rule.extension().filter(|&needed| !options.rules.has(needed));
        let suggestion = extension.map(|it| format!("turn on the `{it}` extension"));
        Finding::new(&rule, node.span().unwrap_or_default(), message).suggesting(suggestion)
    }
}
