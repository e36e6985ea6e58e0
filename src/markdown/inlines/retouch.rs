//! Tidies inlines that no edit has touched. They stay as typed, but for their markers of emphasis
//! and the spaces at the ends of lines, so nothing needs a new escape.

use std::iter::zip;

use super::Setting;
use crate::constructs::Pairing;
use crate::inline::{Inlines, Leads, ReferenceForm, Token, TokenKind, Tokens};
use crate::markdown::target::Target;
use crate::tree::LinkForm;
use crate::{EmphasisMarker, Kind, Node, Part, Span};

impl<'d> Target<'d> {
    /// The typed inlines of `leaf`, tidied. `None` if that text no longer gives the inlines of the tree.
    pub(crate) fn retouched(&self, leaf: Node<'d>, setting: Setting) -> Option<String> {
        if self.is_migrating || !leaf.is_untouched() {
            return None;
        }
        let Some((first, last)) = leaf.first_child().zip(leaf.last_child()) else {
            return Some(String::new());
        };
        let span = leaf
            .part(Part::Content)
            .unwrap_or(Span::new(first.span()?.start(), last.span()?.end()));
        let typed = setting.unescaped(self.document.typed(span));
        // An edit elsewhere can move the text to where lines cannot end, or change a label.
        if self.document.is_edited()
            && (setting.is_one_line() && typed.contains('\n')
                || !self.has_same_references(leaf, &typed))
        {
            return None;
        }
        let may_be_ragged = self.rules.space_breaks && has_space_at_line_end(&typed);
        let may_respell = self.rules.underscore_emphasis()
            && leaf.descendants().any(|node| self.needs_other_markers(node));
        Some(if may_be_ragged || may_respell {
            self.respelled(&typed).unwrap_or(typed)
        } else {
            typed
        })
    }

    fn has_same_references(&self, leaf: Node<'d>, typed: &str) -> bool {
        let is_reference =
            |node: &Node<'d>| matches!(node.link_form(), Some(LinkForm::Reference { .. }));
        let mut reader = self.reader();
        let Tokens { list, links, .. } = reader.tokens(typed, 0, true);
        let in_text = links
            .iter()
            .filter(|link| matches!(link.leads, Leads::Reference { .. }))
            .count()
            + list.iter().filter(|it| matches!(it.kind, TokenKind::FootnoteReference(_))).count();
        let in_tree = leaf
            .descendants()
            .filter(|it| is_reference(it) || it.kind() == Kind::FootnoteReference);
        in_text == in_tree.count()
            && leaf.descendants().filter(is_reference).all(|it| self.resolves(it))
    }

    fn needs_other_markers(&self, node: Node<'d>) -> bool {
        let typed = |span: Span| self.document.source().as_bytes()[span.start()];
        self.marker_for(node.kind()).is_some_and(|wanted| node.span().map(typed) != Some(wanted))
    }

    fn marker_for(&self, kind: Kind) -> Option<u8> {
        let is_underscored = kind == Kind::Emphasis
            && self.style.emphasis == EmphasisMarker::Underscore
            && self.rules.underscore_emphasis();
        (kind.pairing() == Some(Pairing::Emphasis) && !self.keeps_markers)
            .then_some(if is_underscored { b'_' } else { b'*' })
    }

    /// Gives all emphasis the wanted marker, and then takes that back where it was misread.
    fn respelled(&self, typed: &str) -> Option<String> {
        let mut reader = self.reader();
        let original = reader.tokens(typed, 0, true);
        let (meant, pairs) = (syntax(original).collect::<Vec<_>>(), free_pairs(original));
        let mut bytes = typed.as_bytes().to_vec();
        for &(kind, open, close) in &pairs {
            if let Some(marker) = self.marker_for(kind) {
                bytes[open.range()].fill(marker);
                bytes[close.range()].fill(marker);
            }
        }
        if bytes != typed.as_bytes() {
            let read = reader.tokens(str::from_utf8(&bytes).ok()?, 0, true);
            if !syntax(read).eq(meant.iter().copied()) {
                let found = free_pairs(read);
                for pair @ &(_, open, close) in &pairs {
                    let at = found.binary_search_by_key(&close, |&(.., close)| close);
                    if !at.is_ok_and(|at| found[at] == *pair) {
                        bytes[open.range()].copy_from_slice(typed[open].as_bytes());
                        bytes[close.range()].copy_from_slice(typed[close].as_bytes());
                    }
                }
                let read = reader.tokens(str::from_utf8(&bytes).ok()?, 0, true);
                syntax(read).eq(meant.iter().copied()).then_some(())?;
            }
        }
        without_dropped_spaces(str::from_utf8(&bytes).ok()?, &meant)
    }

    pub(super) fn reader(&self) -> Inlines<'_> {
        Inlines::new(&self.labels, &self.options, 0)
    }
}

fn has_space_at_line_end(text: &str) -> bool {
    memchr::memchr_iter(b'\n', text.as_bytes()).any(|at| text.as_bytes()[..at].ends_with(b" "))
}

/// The tokens that are more than plain text.
fn syntax(tokens: &Tokens) -> impl Iterator<Item = (TokenKind, Span)> {
    let is_syntax = |token: &&Token| !matches!(token.kind, TokenKind::Unused | TokenKind::Reserved);
    tokens.list.iter().filter(is_syntax).map(|token| (token.kind, token.span))
}

/// The two markers of each style, in the order in which they close. Those in a link whose text is
/// also its label are left out.
fn free_pairs(tokens: &Tokens) -> Vec<(Kind, Span, Span)> {
    let is_label = |link: u32| matches!(tokens.links[link as usize].leads, Leads::Reference { form, .. } if form != ReferenceForm::Full);
    let (mut pairs, mut open, mut labels) = (Vec::new(), Vec::new(), 0);
    for token in &tokens.list {
        match token.kind {
            TokenKind::OpenLink(link) => labels += usize::from(is_label(link)),
            TokenKind::CloseLink(link) => labels -= usize::from(is_label(link)),
            TokenKind::Open(_) if labels == 0 => open.push(token.span),
            TokenKind::Close(kind) if labels == 0 => {
                pairs.extend(open.pop().map(|open| (kind, open, token.span)));
            }
            _ => {}
        }
    }
    pairs
}

/// `text` without the spaces at the ends of its lines. `None` if a backslash would then end a line,
/// which makes a hard break.
fn without_dropped_spaces(text: &str, tokens: &[(TokenKind, Span)]) -> Option<String> {
    let (mut out, mut copied) = (String::with_capacity(text.len() + "\n".len()), 0);
    let before = std::iter::once(None).chain(tokens.iter().map(Some));
    for (&(_, span), before) in
        zip(tokens, before).filter(|((kind, _), _)| *kind == TokenKind::Dropped)
    {
        let follows_token = before.is_some_and(|(_, before)| before.end() == span.start());
        if text[..span.start()].ends_with('\\') && !follows_token {
            return None;
        }
        out += &text[copied..span.start()];
        copied = span.end();
    }
    Some(out + &text[copied..])
}
