//! Matches references with their definitions, for links and for footnotes.

use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

use super::brackets::{Unresolved, bracketed, unresolved};
use super::rules;
use crate::foreign::has_template_tag;
use crate::text::nearest::Candidates;
use crate::text::unicode::label_key;
use crate::{Document, Edit, Finding, Fix, Kind, Node, NodeId, Part, Span};

/// A key is a label in the form in which labels are compared, with the `^` of a footnote.
#[derive(Default)]
pub(super) struct Labels {
    /// The first definition of each key.
    defined: HashMap<String, NodeId>,
    /// The kind of the first reference to each key.
    used: HashMap<String, Kind>,
}

/// Labels in text that this reading leaves alone, and the author's site generator may not.
#[derive(Default)]
struct Unread {
    defined: HashSet<String>,
    used: HashSet<String>,
}

impl Labels {
    pub(super) fn of(document: &Document<'_>) -> Self {
        let mut labels = Self::default();
        for node in document.root().descendants() {
            let Some(key) = key_of(node) else { continue };
            if is_definition(&node) {
                labels.defined.entry(key).or_insert(node.id());
            } else {
                labels.used.entry(key).or_insert(node.kind());
            }
        }
        labels
    }

    /// The kind of the first node that leads where `definition` does.
    pub(super) fn first_use_of(&self, definition: Node<'_>) -> Option<Kind> {
        let key = key_of(definition).filter(|key| self.defined[key] == definition.id())?;
        self.used.get(&key).copied()
    }

    pub(super) fn findings(&self, document: &Document<'_>) -> Vec<Finding> {
        let (mut unresolved, nodes) = (unresolved(document), document.root().descendants());
        if unresolved.is_empty() && self.defined.is_empty() {
            return Vec::new();
        }
        let unread = Unread::of(document);
        unresolved.retain(|reference| {
            let key = label_key(&reference.label);
            !self.defined.contains_key(&key) && !unread.defined.contains(&key)
        });
        let [footnotes, links] = [true, false].map(|is_footnote| {
            let keys = self.defined.keys().filter(move |key| key.starts_with('^') == is_footnote);
            LazyCell::new(move || Candidates::new(keys.cloned().collect()))
        });
        let undefined = |Unresolved { label, span, is_footnote }| {
            let (rule, keys) = if is_footnote {
                (rules::UNDEFINED_FOOTNOTE, &footnotes)
            } else {
                (rules::UNDEFINED_REFERENCE, &links)
            };
            let finding = Finding::new(&rule, span, format!("`[{label}]` is not defined"));
            let nearest = keys.nearest(&label_key(&label));
            let Some(meant) = nearest.and_then(|key| label_of(document.node(self.defined[key])?))
            else {
                return finding;
            };
            let fix = document.source()[span].rfind(&*label).map(|at| {
                let typed = Span::new(span.start() + at, span.start() + at + label.len());
                Fix::guess(format!("Write `[{meant}]`"), [Edit::new(typed, &meant)])
            });
            finding.suggesting(format!("did you mean `[{meant}]`?")).with_fix(fix)
        };
        let needless = nodes.filter(is_definition).filter_map(|it| self.check(it, &unread));
        unresolved.into_iter().map(undefined).chain(needless).collect()
    }

    fn check(&self, definition: Node<'_>, unread: &Unread) -> Option<Finding> {
        let (key, label) = (key_of(definition)?, label_of(definition)?);
        let is_used = self.used.contains_key(&key) || unread.used.contains(&key);
        // `[//]: # (a remark)` is how comments are written without HTML.
        let is_comment = key == "//" || matches!(definition.destination(), Some("" | "#" | "-"));
        let (rule, message) = if is_comment && !is_used {
            return None;
        } else if self.defined[&key] != definition.id() {
            (
                rules::REPEATED_DEFINITION,
                format!("`[{label}]` is already defined, and the first one counts"),
            )
        } else if !is_used {
            (rules::UNUSED_DEFINITION, format!("nothing refers to `[{label}]`"))
        } else {
            return None;
        };
        Some(Finding::new(&rule, definition.part(Part::Label)?, message))
    }
}

impl Unread {
    /// Generators read Markdown in `<div markdown>`, in indented admonitions and in MyST's
    /// `{note}` fences, and they fill in the template tags that keep `[label]: {{ url }}` from being a definition here.
    fn of(document: &Document<'_>) -> Self {
        let mut unread = Self::default();
        for node in document.root().descendants() {
            let Some(span) = node.span() else { continue };
            let typed = &document.source()[span];
            let may_be_markdown = match node.kind() {
                Kind::HtmlBlock => true,
                Kind::CodeBlock => {
                    let is_fenced = typed.starts_with("```") || typed.starts_with("~~~");
                    !is_fenced || node.language().is_some_and(|it| it.starts_with('{'))
                }
                Kind::Paragraph => has_template_tag(typed),
                // Python-Markdown reads `[label][^1]` as a reference and a footnote.
                Kind::Text => {
                    node.next_sibling().is_some_and(|it| it.kind() == Kind::FootnoteReference)
                }
                _ => false,
            };
            for (label, rest) in bracketed(if may_be_markdown { typed } else { "" }) {
                let keys =
                    if rest.starts_with(':') { &mut unread.defined } else { &mut unread.used };
                keys.insert(label_key(label));
            }
        }
        unread
    }
}

pub(crate) fn is_definition(node: &Node<'_>) -> bool {
    matches!(node.kind(), Kind::Definition | Kind::FootnoteDefinition)
}

/// As it stands between its brackets.
fn label_of(node: Node<'_>) -> Option<String> {
    let is_footnote = matches!(node.kind(), Kind::FootnoteDefinition | Kind::FootnoteReference);
    node.label().map(|label| if is_footnote { format!("^{label}") } else { label.into() })
}

pub(crate) fn key_of(node: Node<'_>) -> Option<String> {
    label_of(node).map(|label| label_key(&label))
}
