//! Makes a heading's slug, from its tokens or from its node.

use super::ids::Claim;
use super::safety::is_filtered;
use crate::block::{Attributes, BlockKind, Outline};
use crate::inline::production::tag::html_tag;
use crate::inline::{Inlines, TokenKind, Tokens, code_value};
use crate::options::dialects::Slugs;
use crate::text::content::{Joiner, View};
use crate::text::definitions::Definitions;
use crate::text::grammar::{found, input_at};
use crate::text::lookups::WORD_PARTS;
use crate::{Event, Extension, Kind, Node, Options};

/// Calls `visit` with the id that each heading of `outline` wants.
pub(crate) fn for_each_slug(
    source: &str,
    outline: &Outline,
    definitions: &Definitions,
    options: &Options,
    mut visit: impl FnMut((&str, Claim)),
) {
    let (mut joiner, mut slugs) = (Joiner::default(), Slugger::new(options));
    let mut inlines = Inlines::new(definitions, options, 0);
    for block in &outline.blocks {
        let BlockKind::Heading { content, attributes, .. } = block.kind else { continue };
        if let Some(id) = Attributes::at(source, attributes).and_then(|it| it.id) {
            visit((&source[id], Claim::Explicit));
        } else {
            let view = outline.view(content, source, &mut joiner);
            visit(slugs.of_tokens(
                inlines.tokens(view.text, view.start, content.ragged),
                &view,
                definitions,
            ));
        }
    }
}

/// Its buffers serve one heading after another.
pub(crate) struct Slugger<'a> {
    options: &'a Options,
    /// The words of the heading.
    text: String,
    slug: String,
}

impl<'a> Slugger<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { options, text: String::new(), slug: String::new() }
    }

    pub(crate) fn of_tokens(
        &mut self,
        tokens: &Tokens,
        view: &View<'_>,
        definitions: &Definitions,
    ) -> (&str, Claim) {
        let (text, rules) = (view.text, &self.options.rules);
        if tokens.list.is_empty() {
            return slug(view.as_str(), rules.slugs, &mut self.slug);
        }
        self.text.clear();
        let (mut read, mut images, mut buffers) = (view.start, 0, Default::default());
        for token in &tokens.list {
            if images == 0 {
                self.text += &text[read..token.span.start()];
            }
            read = token.span.end();
            let link = |index: u32| tokens.links[index as usize];
            match token.kind {
                TokenKind::OpenLink(index) if link(index).image => images += 1,
                TokenKind::CloseLink(index) if link(index).image => images -= 1,
                _ if images > 0 => {}
                TokenKind::Destination(index) => {
                    self.literal(link(index).target(text, definitions, rules, &mut buffers).0)
                }
                TokenKind::Code { inset } => {
                    let (code, start) =
                        code_value(text, token.span.inset(inset as usize), rules, &mut buffers[0]);
                    self.code(&code[start..]);
                }
                TokenKind::Literal { inset, .. } => {
                    self.code(&text[token.span.inset(inset.into())])
                }
                // As on GitHub, an id comes from the short code, and not from the emoji.
                TokenKind::Emoji | TokenKind::Punctuation(_) => self.text += &text[token.span],
                TokenKind::Html => self.html(&text[token.span]),
                TokenKind::HardBreak => self.text.push('\n'),
                TokenKind::Escape | TokenKind::Entity => {
                    self.literal(token.text(text, &mut [0; 4]).unwrap_or_default())
                }
                _ => self.text += token.text(text, &mut [0; 4]).unwrap_or_default(),
            }
        }
        self.text += &text[read..];
        self.finish()
    }

    /// The id that the author gave a heading, or else its slug.
    pub(crate) fn wanted_by<'s>(&'s mut self, heading: Node<'s>) -> (&'s str, Claim) {
        heading.heading_id().map_or_else(|| self.of_node(heading), |id| (id, Claim::Explicit))
    }

    pub(super) fn of_node(&mut self, heading: Node<'_>) -> (&str, Claim) {
        self.text.clear();
        let mut events = heading.events();
        while let Some(event) = events.next() {
            let Event::Enter(node) = event else { continue };
            let value = node.shown_value().unwrap_or_default();
            match node.kind() {
                Kind::Image => events.skip_node(node),
                Kind::Text if is_shown_destination(node) => self.literal(value),
                Kind::Text => node.for_each_text_part(|part, typed| match typed {
                    Some(typed) if typed.starts_with(['\\', '&']) => self.literal(part),
                    Some(typed) => self.text += typed,
                    None => self.text += part,
                }),
                Kind::Html => self.html(value),
                Kind::HardBreak => self.text.push('\n'),
                _ => self.code(value),
            }
        }
        self.finish()
    }

    /// Adds text in which `<` starts no tag. A slug treats `<` and `>` alike.
    fn literal(&mut self, text: &str) {
        self.text.extend(text.chars().map(|c| if c == '<' { '>' } else { c }));
    }

    fn code(&mut self, code: &str) {
        for (index, line) in code.split('\n').enumerate() {
            self.text += if index > 0 { " " } else { "" };
            self.literal(line);
        }
    }

    /// As on GitHub, only a tag that the filter turns into text counts.
    fn html(&mut self, html: &str) {
        if self.options.rules.has(Extension::TagFilter) && is_filtered(html) {
            self.literal(html);
        }
    }

    fn finish(&mut self) -> (&str, Claim) {
        let rule = self.options.rules.slugs;
        // A dialect that reads no HTML where none is allowed has left the tags in the text.
        if rule == Slugs::AnyScript && !self.options.parses_html() && self.text.contains('<') {
            self.text = without_tags(&self.text);
        }
        slug(&self.text, rule, &mut self.slug)
    }
}

fn is_shown_destination(text: Node<'_>) -> bool {
    let link = text.parent().filter(|parent| parent.kind() == Kind::Link).and_then(|it| it.span());
    link.is_some_and(|link| text.document().source()[link].starts_with("[]"))
}

fn without_tags(text: &str) -> String {
    let (mut kept, mut copied) = (String::new(), 0);
    for (at, _) in text.match_indices('<') {
        if at >= copied
            && let Some(tag) = found(html_tag(input_at(text.as_bytes(), at)))
        {
            kept += &text[copied..at];
            copied = tag.span.end();
        }
    }
    kept + &text[copied..]
}

#[cfg(feature = "links")]
pub(crate) fn github_slug(text: &str) -> String {
    let mut kept = String::new();
    slug(text, Slugs::AnyScript, &mut kept);
    kept
}

/// What each ASCII character becomes. A table spares a branch on the kind of each.
const IN_SLUG: [Option<char>; 128] = {
    let (mut table, mut byte) = ([None; 128], 0_u8);
    while byte < 0x80 {
        table[byte as usize] = match byte {
            b' ' | b'-' => Some('-'),
            _ if byte.is_ascii_alphanumeric() || byte == b'_' => {
                Some(byte.to_ascii_lowercase() as char)
            }
            _ => None,
        };
        byte += 1;
    }
    table
};

fn slug<'s>(text: &str, rule: Slugs, slug: &'s mut String) -> (&'s str, Claim) {
    slug.clear();
    if rule == Slugs::AsciiFirst {
        let joined = text.to_lowercase().replace('\'', "");
        let words = joined.split(|c: char| !c.is_ascii_alphanumeric());
        for word in words.filter(|word| !word.is_empty()) {
            slug.extend([if slug.is_empty() { "" } else { "-" }, word]);
        }
        if !slug.is_empty() {
            return (slug, Claim::Established);
        }
    }
    // Only the lower case of a sigma depends on the letters around it, so look for its first byte.
    let lower = text.as_bytes().contains(&"Σ".as_bytes()[0]).then(|| text.to_lowercase());
    slug.reserve(text.len());
    for c in lower.as_deref().unwrap_or(text).chars() {
        match c {
            ..='\x7f' => {
                if let Some(kept) = IN_SLUG[c as usize] {
                    slug.push(kept);
                }
            }
            // Most other letters are known without a search through all of Unicode.
            'ぁ'..='ゖ' | 'ァ'..='ヺ' | '\u{4e00}'..='\u{9fff}' | '가'..='힣' => slug.push(c),
            _ if c.is_lowercase() => slug.push(c),
            _ => slug.extend(c.to_lowercase().filter(|&c| c.is_lowercase() || is_kept(c))),
        }
    }
    (if slug.is_empty() { "section" } else { slug }, Claim::None)
}

fn is_kept(c: char) -> bool {
    c.is_alphabetic() || WORD_PARTS.contains(c)
}
