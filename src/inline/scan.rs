//! The inline scan. Vectors skip the plain text, and the byte that stops them picks a production.

use super::Inlines;

use super::emphasis;
use super::literals::FailedLiterals;
use super::production::autolink::{Prefix, autolink};
use super::production::code_span::{backticks, code_span, single_code_span};
use super::production::emoji::short_code;
use super::production::entity::{entity, entity_shape};
use super::production::escape::escape;
use super::production::html::{Missing, html_markup};
use super::production::tag::html_tag;
use super::wiki_links::OpenWikiLink;

use super::token::{Link, Token, TokenKind};

use super::stops::Search;
use crate::options::dialects::{CodeSpans, Entities, Rules};
use crate::text::grammar::{Input, found, input_at};
use crate::{Extension, Kind, Span};

/// The state of the scan of one leaf.
pub(super) struct Scan<'s, 'a> {
    pub(super) inlines: &'s mut Inlines<'a>,
    pub(super) rules: &'a Rules,
    pub(super) text: &'s str,
    pub(super) bytes: &'s [u8],
    pub(super) start: usize,
    /// No `[` before this offset can start a link, because a link does.
    pub(super) last_link: usize,
    pub(super) last_bracket: usize,
    /// No bare URL starts before this offset.
    pub(super) no_url_before: usize,
    missing: Missing,
    /// The style in a slot whose opening marker came last.
    pub(super) open_slot: Option<Kind>,
    pub(super) failed_literals: FailedLiterals,
    /// The last wiki link with a label.
    pub(super) wiki_link: Option<OpenWikiLink>,
    pub(super) has_quotes: bool,
    may_overlap: bool,
    may_hold_email: bool,
}

impl Inlines<'_> {
    #[inline(always)]
    pub(super) fn scan(&mut self, text: &str, start: usize, ragged: bool) {
        let marks = &mut None;
        let search =
            &mut self.stops.search(text.as_bytes(), start, ragged, &self.options.rules, marks);
        if let Some(first) = self.stops.next(search, start) {
            self.scan_from(first, search, text, start);
        }
    }

    fn scan_from(&mut self, first: usize, search: &mut Search<'_>, text: &str, start: usize) {
        self.brackets.clear();
        self.unclosed_parentheses.clear();
        self.last_backticks.clear();
        self.openers.clear();
        self.tokens.elements.clear();
        self.tokens.list.reserve(32);
        let mut scan = Scan {
            rules: &self.options.rules,
            inlines: self,
            text,
            bytes: text.as_bytes(),
            start,
            last_link: 0,
            last_bracket: 0,
            no_url_before: 0,
            missing: Missing::default(),
            open_slot: None,
            failed_literals: FailedLiterals::default(),
            wiki_link: None,
            has_quotes: false,
            may_overlap: false,
            may_hold_email: false,
        };
        let mut next = Some(first);
        while let Some(at) = next {
            let from = scan.step(at);
            next = scan.inlines.stops.next(search, from);
        }
        scan.resolve_emphasis(0);
        let Scan { may_overlap, may_hold_email, has_quotes, .. } = scan;
        self.tokens.place_split_markers();
        if may_overlap {
            emphasis::untangle(&mut self.tokens.list, &mut self.tokens.spare);
        }
        if has_quotes {
            self.tokens.pair_quotes(text);
        }
        if may_hold_email {
            self.tokens.link_addresses(text, start);
        }
    }
}

impl<'s> Scan<'s, '_> {
    /// Reads what starts at `at`, and returns where to go on. So does each function that it calls.
    #[inline]
    fn step(&mut self, at: usize) -> usize {
        match self.bytes[at] {
            b'`' => self.code(at),
            b'*' | b'_' => self.emphasis_run(at),
            b'[' => self.open_bracket(at),
            b']' => self.close_bracket(at),
            b'<' => self.angle_bracket(at),
            b'\\' => self.backslash(at),
            b'&' => self.ampersand(at),
            b'\n' => self.line_ending(at),
            b':' => {
                self.emoji(at).or_else(|| self.element(at)).unwrap_or_else(|| self.bare_url(at))
            }
            b'w' => self.bare_url(at),
            b'@' => self.element(at).unwrap_or_else(|| {
                self.may_hold_email = true;
                at + 1
            }),
            b'"' if !self.rules.has(Extension::Smart) => self.reserved(at),
            b'>' => self.marker(at).unwrap_or_else(|| self.reserved(at)),
            _ => self
                .element(at)
                .or_else(|| self.marker(at))
                .or_else(|| self.smart_punctuation(at))
                .unwrap_or(at + 1),
        }
    }

    /// Pairs the delimiters from `first` on, and forgets them.
    #[inline]
    pub(super) fn resolve_emphasis(&mut self, first: usize) {
        let Inlines { delimiters, tokens, .. } = self.inlines;
        if delimiters.len() > first + 1 {
            self.may_overlap |=
                emphasis::resolve(&mut delimiters[first..], tokens, self.bytes, self.rules);
        }
        delimiters.truncate(first);
    }

    #[inline]
    pub(super) fn input(&self, at: usize) -> Input<'s> {
        input_at(self.bytes, at)
    }

    #[inline]
    pub(super) fn push(&mut self, kind: TokenKind, span: Span) -> usize {
        self.inlines.tokens.list.push(Token { kind, span });
        span.end()
    }

    /// Where the plain text before the current byte starts.
    #[inline]
    pub(super) fn text_start(&self) -> usize {
        self.inlines.tokens.list.last().map_or(self.start, |token| token.span.end())
    }

    #[inline]
    pub(super) fn next_token(&self) -> u32 {
        self.inlines.tokens.list.len() as u32
    }

    #[inline]
    pub(super) fn follows_plain(&self, at: usize, byte: u8) -> bool {
        at > self.start && self.bytes[at - 1] == byte && at > self.text_start()
    }

    #[inline]
    fn reserved(&mut self, at: usize) -> usize {
        self.push(TokenKind::Reserved, Span::new(at, at + 1))
    }

    #[inline(always)]
    fn backslash(&mut self, at: usize) -> usize {
        if self.rules.has(Extension::MathBrackets)
            && let Some(next) = self.bracket_formula(at)
        {
            return next;
        }
        let Some(escape) = found(escape(self.input(at))) else { return at + 1 };
        self.may_hold_email |= self.rules.has(Extension::Autolinks) && escape.value == b'@';
        self.push(
            if escape.value == b'\n' { TokenKind::HardBreak } else { TokenKind::Escape },
            escape.span,
        )
    }

    fn ampersand(&mut self, at: usize) -> usize {
        let token = match self.rules.entities {
            Entities::Decoded => {
                found(entity(self.input(at))).map(|it| (TokenKind::Entity, it.span))
            }
            Entities::RawHtml if self.inlines.options.allow_html => {
                found(entity_shape(self.input(at))).map(|it| (TokenKind::Html, it.span))
            }
            _ => None,
        };
        let Some((kind, span)) = token else { return self.reserved(at) };
        self.may_hold_email |= self.rules.has(Extension::Autolinks);
        self.push(kind, span)
    }

    fn emoji(&mut self, at: usize) -> Option<usize> {
        let code =
            self.rules.has(Extension::Emoji).then(|| found(short_code(self.input(at))))??.span;
        // Within `10:100:5` or `std::key::new`, no emoji is meant.
        let joins = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b':';
        let is_enclosed = self.bytes[self.text_start()..at].last().is_some_and(joins)
            && self.bytes.get(code.end()).is_some_and(joins)
            && short_code(self.input(code.end())).is_err();
        (!is_enclosed).then(|| self.push(TokenKind::Emoji, code))
    }

    fn line_ending(&mut self, at: usize) -> usize {
        let before = &self.bytes[self.text_start()..at];
        match before.iter().rev().take_while(|&&byte| byte == b' ').count() {
            0 => at + 1,
            1 => self.push(TokenKind::Dropped, Span::new(at - 1, at)) + 1,
            spaces => self.push(TokenKind::HardBreak, Span::new(at - spaces, at + 1)),
        }
    }

    #[inline]
    fn code(&mut self, at: usize) -> usize {
        if self.rules.code_spans == CodeSpans::Single {
            return match found(single_code_span(self.input(at))) {
                Some(code) => self.push(TokenKind::Code { inset: 1 }, code.span),
                None => at + 1 + usize::from(self.bytes.get(at + 1) == Some(&b'`')),
            };
        }
        if (self.inlines.last_backticks.is_empty() || self.has_closing_backticks(at))
            && let Some(code) = found(code_span(self.input(at)))
        {
            return self.push(TokenKind::Code { inset: code.value as u32 }, code.span);
        }
        self.unclosed_code(at)
    }

    fn backticks_at(&self, at: usize) -> usize {
        backticks(&self.bytes[at..]).map_or(1, |(_, run)| run.len())
    }

    #[cold]
    fn has_closing_backticks(&self, at: usize) -> bool {
        self.inlines.last_backticks.of(self.backticks_at(at)) > at
    }

    #[cold]
    fn unclosed_code(&mut self, at: usize) -> usize {
        if self.inlines.last_backticks.is_empty() {
            self.inlines.last_backticks.fill(self.bytes, at);
        }
        at + self.backticks_at(at)
    }

    fn angle_bracket(&mut self, at: usize) -> usize {
        if self.rules.mdx && !self.rules.reads_comment_at(&self.bytes[at..]) {
            return self.jsx(at).unwrap_or_else(|| self.reserved(at));
        }
        // No text is both a tag and an autolink, but `<!a@b.c>` is also a declaration.
        let parses_html = self.inlines.options.parses_html();
        if parses_html && let Some(tag) = found(html_tag(self.input(at))) {
            return self.push(TokenKind::Html, tag.span);
        }
        if self.rules.angle_autolinks
            && let Some(link) = found(autolink(self.input(at)))
        {
            return self.push_autolink(link.span, 1, link.value);
        }
        if parses_html
            && let Some(markup) =
                found(html_markup(self.input(at), self.rules.inline_html, &self.missing))
        {
            return self.push(TokenKind::Html, markup.span);
        }
        self.reserved(at)
    }

    /// `inset` is the width of the brackets around the link's text.
    pub(super) fn push_autolink(&mut self, span: Span, inset: usize, prefix: Prefix) -> usize {
        let text = span.inset(inset);
        let index = self.inlines.tokens.add_link(Link::auto(prefix, text, false));
        self.push(TokenKind::OpenLink(index), span.with_end(text.start()));
        self.push(TokenKind::Verbatim, text);
        self.push(TokenKind::CloseLink(index), Span::new(text.end(), span.end()))
    }
}
