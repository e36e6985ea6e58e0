//! The inline pass: from one leaf's content to [tokens](token).
//!
//! The [scan](scan) applies the [productions](production), and the [emphasis](emphasis) pass then
//! pairs the delimiters that they found.

mod addresses;
mod backticks;
mod bare_links;
mod brackets;
mod custom;
mod decode;
mod elements;
mod emphasis;

mod literals;
mod markers;
mod mdx;
pub(crate) mod production;
mod scan;

mod smart;
mod stops;
mod token;
mod tokens;
mod unfinished;
mod wiki_links;

pub(crate) use decode::{code_value, info_string, language_of, unescaped};

pub(crate) use elements::CLOSING_REACH;
pub(crate) use token::{Leads, Link, ReferenceForm, Token, TokenKind};
pub(crate) use tokens::Tokens;
pub(crate) use unfinished::{
    Awaited, GUESS_REACH, Growing, may_be_formula, may_become_definition, unfinished_formula,
};

use std::mem::swap;

use crate::options::dialects::Rules;
use crate::options::error::Exceeded;
use crate::text::content::View;
use crate::text::definitions::Definitions;
use crate::{Limit, Options};
use backticks::LastRuns;
use elements::Opener;
use emphasis::Delimiter;
use stops::Stops;

/// Reads one leaf after another into the same buffers.
pub(crate) struct Inlines<'a> {
    options: &'a Options,
    pub(crate) definitions: &'a Definitions,
    /// The bytes of output that references may still add.
    pub(crate) budget: usize,
    stops: Stops<'a>,
    tokens: Tokens,
    /// The runs of markers that wait for the emphasis pass.
    delimiters: Vec<Delimiter>,
    /// The token of each `[` or `![` that waits for its `]`.
    brackets: Vec<u32>,
    /// The tags and the markers of one's own that wait to be closed.
    openers: Vec<Opener>,
    /// Each `(` that a destination is known not to get to the end of, last first.
    unclosed_parentheses: Vec<u32>,
    last_backticks: LastRuns,
    label_key: String,
    /// A live document's log of the labels that are looked up, one on each line.
    pub(crate) looked_up: Option<String>,
}

/// Those of its buffers that most documents need.
#[derive(Default)]
pub(crate) struct InlineBuffers {
    tokens: Vec<Token>,
    links: Vec<Link>,
    delimiters: Vec<Delimiter>,
    brackets: Vec<u32>,
}

impl<'a> Inlines<'a> {
    /// For texts that lie anywhere.
    pub(crate) fn new(definitions: &'a Definitions, options: &'a Options, budget: usize) -> Self {
        Self::over("", definitions, options, budget)
    }

    /// For the leaves of `source`, in its order.
    #[inline]
    pub(crate) fn over(
        source: &'a str,
        definitions: &'a Definitions,
        options: &'a Options,
        budget: usize,
    ) -> Self {
        Self {
            options,
            definitions,
            budget,
            stops: Stops::new(source, options),
            tokens: Tokens::default(),
            delimiters: Vec::new(),
            brackets: Vec::new(),
            openers: Vec::new(),
            unclosed_parentheses: Vec::new(),
            last_backticks: LastRuns::default(),
            label_key: String::new(),
            looked_up: None,
        }
    }

    #[inline]
    pub(crate) fn swap_buffers(&mut self, kept: &mut InlineBuffers) {
        swap(&mut self.tokens.list, &mut kept.tokens);
        swap(&mut self.tokens.links, &mut kept.links);
        swap(&mut self.delimiters, &mut kept.delimiters);
        swap(&mut self.brackets, &mut kept.brackets);
    }

    /// Reads `text[start..]` without checking the limits. It is `ragged` if a line ends in a space.
    #[inline(always)]
    pub(crate) fn tokens(&mut self, text: &str, start: usize, ragged: bool) -> &Tokens {
        self.tokens.list.clear();
        self.tokens.links.clear();
        self.scan(text, start, ragged);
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
        self.tokens(view.text, view.start, ragged);
        let exceeded = |limit, offset| Err(Exceeded(limit, view.map.start_of(offset)));
        let levels = self.options.max_depth - depth;
        if self.tokens.list.len() / 2 > levels
            && let Some(offset) = self.tokens.deeper_than(levels)
        {
            return exceeded(Limit::Depth, offset);
        }
        for (index, link) in (0..).zip(&self.tokens.links) {
            let Leads::Reference { definition, .. } = link.leads else { continue };
            let expansion = self.definitions.links[definition as usize].expansion;
            match self.budget.checked_sub(expansion << u8::from(link.shows_destination)) {
                Some(rest) => self.budget = rest,
                None => return exceeded(Limit::Expansion, self.tokens.start_of_link(index)),
            }
        }
        Ok(&self.tokens)
    }
}

impl Link {
    /// The decoded destination and title. `text` is what was scanned.
    #[inline]
    pub(crate) fn target<'a>(
        &self,
        text: &'a str,
        definitions: &'a Definitions,
        rules: &Rules,
        [destination_buffer, title_buffer]: &'a mut [String; 2],
    ) -> (&'a str, Option<&'a str>) {
        match self.leads {
            Leads::Inline(target) => (
                unescaped(&text[target.destination], rules, destination_buffer),
                target.title.map(|title| unescaped(&text[title], rules, title_buffer)),
            ),
            Leads::Reference { definition, .. } => definitions.target(definition),
            Leads::Wiki(target) => (&text[target], None),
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
