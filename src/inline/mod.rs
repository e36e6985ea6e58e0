//! The inline pass: from one leaf's content to [tokens](token).
//!
//! The [scan](scan) applies the [productions](production), and the [emphasis](emphasis) pass then
//! pairs the delimiters that they found. Both write to a [sink](sink).

mod addresses;
mod backticks;
mod bare_links;
mod brackets;
mod decode;
mod emphasis;
mod gauge;
pub(crate) mod production;
mod scan;
mod sink;
mod token;
mod tokens;

pub(crate) use decode::{code_value, info_string, push_unescaped, unescaped};
pub(crate) use gauge::Gauge;
pub(crate) use token::{Leads, Link, ReferenceForm, Style, Token, TokenKind};
pub(crate) use tokens::Tokens;

use crate::block::Outline;
use crate::content::View;
use crate::error::Exceeded;
use crate::rules::Rules;
use crate::{Limit, Options};

/// Reads one leaf after another into the same buffers.
pub(crate) struct Inlines<'a> {
    reader: scan::Reader<'a>,
    tokens: Tokens,
}

impl<'a> Inlines<'a> {
    #[inline]
    pub(crate) fn new(outline: &'a Outline, options: &'a Options) -> Self {
        Self { reader: scan::Reader::new(outline, options), tokens: Tokens::default() }
    }

    /// Reads `text[start..]`, however deep it nests.
    #[inline(always)]
    pub(crate) fn tokens(&mut self, text: &str, start: usize, ragged: bool) -> &Tokens {
        self.tokens.list.clear();
        self.tokens.links.clear();
        self.reader.scan(text, start, ragged, &mut self.tokens);
        &self.tokens
    }

    /// Reads content that lies `depth` containers deep.
    #[inline(always)]
    pub(crate) fn read(
        &mut self,
        view: &View<'_>,
        ragged: bool,
        depth: usize,
    ) -> Result<&Tokens, Exceeded> {
        let max_depth = self.reader.options.max_depth;
        let tokens = self.tokens(view.text, view.start, ragged);
        if depth + tokens.list.len() / 2 > max_depth
            && let Some(offset) = tokens.deeper_than(max_depth - depth)
        {
            return Err(Exceeded(Limit::Depth, view.map.start_of(offset)));
        }
        Ok(tokens)
    }
}

impl Link {
    /// The decoded destination and title. `text` is what was scanned.
    #[inline]
    pub(crate) fn target<'a>(
        &self,
        text: &'a str,
        outline: &'a Outline,
        rules: &Rules,
        [destination_buffer, title_buffer]: &'a mut [String; 2],
    ) -> (&'a str, Option<&'a str>) {
        match self.leads {
            Leads::Inline(target) => (
                unescaped(&text[target.destination], rules, destination_buffer),
                target.title.map(|title| unescaped(&text[title], rules, title_buffer)),
            ),
            Leads::Reference { definition, .. } => {
                let definition = &outline.definitions[definition as usize];
                let title = definition.title.map(|title| &outline.strings[title]);
                (&outline.strings[definition.destination], title)
            }
            Leads::Auto { prefix, text: span, escapes } => {
                let typed = &text[span];
                destination_buffer.clear();
                destination_buffer.push_str(prefix.as_str());
                destination_buffer.push_str(if escapes {
                    unescaped(typed, rules, title_buffer)
                } else {
                    typed
                });
                (destination_buffer, None)
            }
        }
    }
}
