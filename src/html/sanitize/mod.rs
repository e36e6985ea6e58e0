//! Keeps the harmless part of an author's raw HTML.
//!
//! Once a page is one string, nothing tells an author's `class` from the writer's. So the raw HTML
//! is held back while the page is written, and the two are joined as tokens, each with its origin.
//! ammonia then parses the whole page, and has the last word on elements, attributes and URLs.

mod allowed;
mod ids;
mod nesting;

use std::borrow::Cow;
use std::collections::HashMap;

use super::writer::Writer;
use crate::raw_html::tokenizer::{self, Token};
use nesting::Nesting;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Writer,
    Author,
}

/// Starts the comment that stands in for a piece of raw HTML. The piece's index ends it.
const STAND_IN: &str = "<!--raw HTML ";

/// The pieces of raw HTML that a page lacks. A comment stands in for each, and so keeps its place
/// when a hook rewrites the HTML around it.
#[derive(Default)]
pub(super) struct HeldBack<'d> {
    pieces: Vec<Cow<'d, str>>,
}

impl<'d> HeldBack<'d> {
    /// Takes the raw HTML that `writer` would write next.
    pub(super) fn push(&mut self, writer: &mut Writer<'_>, html: Cow<'d, str>, is_block: bool) {
        if is_block {
            writer.start_line();
        }
        writer.raw(&format!("{STAND_IN}{}-->", self.pieces.len()));
        self.pieces.push(html);
        if is_block {
            writer.raw("\n");
        }
    }

    /// The page without its stand-ins, the offset in it of each, and the piece that each stood for.
    fn take_stand_ins(&self, written: &str) -> (String, Vec<usize>, Vec<&str>) {
        let (mut offsets, mut pieces) = (Vec::new(), Vec::new());
        let mut parts = written.split(STAND_IN);
        let mut page = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (index, rest) = part.split_once("-->").unwrap_or(("", part));
            if let Some(piece) = index.parse().ok().and_then(|at: usize| self.pieces.get(at)) {
                offsets.push(page.len());
                pieces.push(&**piece);
            }
            page += rest;
        }
        (page, offsets, pieces)
    }

    pub(super) fn sanitize_into(&self, written: &str, id_prefix: &str) -> String {
        let mut page = self.join(written);
        page.retain_mut(|(origin, token)| allowed::keep(token, *origin));
        ids::settle(&mut page, id_prefix);
        let mut nesting = Nesting::default();
        for (has_end_tag, (origin, token)) in have_end_tags(&page).into_iter().zip(page) {
            match token {
                Token::Start(tag) => nesting.start(&tag, origin, has_end_tag),
                Token::End(name) => nesting.end(&name, origin),
                Token::Text(text) => nesting.text(&text),
                Token::StartOfHidden | Token::EndOfHidden => {}
            }
        }
        allowed::cleaner().clean(&nesting.finish()).to_string()
    }

    fn join(&self, written: &str) -> Vec<(Origin, Token)> {
        let (written, offsets, pieces) = self.take_stand_ins(written);
        let (mut page, mut copied) = (Vec::new(), 0);
        let mut copy = |page: &mut Vec<(Origin, Token)>, end: usize, is_hidden: bool| {
            let start = page.len();
            tokenizer::read(&[&written[copied..end]], |_, token| match (token, &page[start..]) {
                // Of what a comment or a script hides, only the tags that pair with others stay.
                (Token::End(_), [.., (_, Token::Start(_))]) if is_hidden => _ = page.pop(),
                (Token::Text(_), _) if is_hidden => {}
                (Token::Start(tag), _) if is_hidden && nesting::is_void(&tag.name) => {}
                (token, _) => page.push((Origin::Writer, token)),
            });
            copied = end;
        };
        tokenizer::read(&pieces, |piece, token| {
            copy(&mut page, offsets[piece], matches!(token, Token::EndOfHidden));
            page.push((Origin::Author, token));
        });
        copy(&mut page, written.len(), false);
        page
    }
}

/// For each token, whether it is a start tag and the author's next tag of that name is an end tag.
fn have_end_tags(page: &[(Origin, Token)]) -> Vec<bool> {
    let (mut answers, mut next_is_end) = (vec![false; page.len()], HashMap::new());
    for (answer, item) in answers.iter_mut().zip(page).rev() {
        match item {
            (Origin::Author, Token::End(name)) => _ = next_is_end.insert(name, true),
            (Origin::Author, Token::Start(tag)) => {
                *answer = next_is_end.insert(&tag.name, false) == Some(true)
            }
            _ => {}
        }
    }
    answers
}
