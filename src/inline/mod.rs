//! The inline pass: from one leaf's content to [tokens](token).
//!
//! The [scan](scan) applies the [productions](production), and the [emphasis](emphasis) pass then
//! pairs the delimiters that they found.

mod bare_links;
mod brackets;
mod decode;
mod emphasis;
pub(crate) mod production;
mod scan;
mod token;

pub(crate) use decode::{code_value, info_string, push_unescaped, unescaped};
pub(crate) use token::{Leads, Link, ReferenceForm, Style, Token, TokenKind};

use crate::block::Outline;
use crate::content::View;
use crate::error::Exceeded;
use crate::rules::Rules;
use crate::scan::ByteSet;
use crate::{Limit, Options};

/// Reads one leaf after another into the same buffers.
pub(crate) struct Inlines<'a> {
    /// Ordered, not overlapping, and with every opening token closed in the right order.
    pub(crate) tokens: Vec<Token>,
    pub(crate) links: Vec<Link>,
    delimiters: Vec<emphasis::Delimiter>,
    brackets: Vec<brackets::Bracket>,
    /// Each `(` that a destination is known not to get to the end of, last first.
    unclosed_parentheses: Vec<u32>,
    /// Once a code span has failed: for each length, where the last run of backticks starts.
    last_backticks: Vec<u32>,
    stretch: bare_links::Stretch,
    label_key: String,
    /// Where the passes that insert tokens build the new list.
    spare_tokens: Vec<Token>,
    stops: ByteSet,
    options: &'a Options,
    rules: &'a Rules,
    outline: &'a Outline,
}

impl<'a> Inlines<'a> {
    #[inline]
    pub(crate) fn new(outline: &'a Outline, options: &'a Options) -> Self {
        Self {
            tokens: Vec::new(),
            links: Vec::new(),
            delimiters: Vec::new(),
            brackets: Vec::new(),
            unclosed_parentheses: Vec::new(),
            last_backticks: Vec::new(),
            stretch: bare_links::Stretch::default(),
            label_key: String::new(),
            spare_tokens: Vec::new(),
            stops: scan::stops(&options.rules),
            options,
            rules: &options.rules,
            outline,
        }
    }

    /// Reads content that lies `depth` containers deep.
    #[inline(always)]
    pub(crate) fn read(
        &mut self,
        view: &View<'_>,
        ragged: bool,
        depth: usize,
    ) -> Result<(), Exceeded> {
        self.tokens.clear();
        self.links.clear();
        self.scan(view, ragged);
        if depth + self.tokens.len() / 2 > self.options.max_depth {
            self.check_depth(view, depth)?;
        }
        Ok(())
    }

    #[cold]
    fn check_depth(&self, view: &View<'_>, mut depth: usize) -> Result<(), Exceeded> {
        for token in &self.tokens {
            match token.kind {
                TokenKind::Open(_) | TokenKind::OpenLink(_) => depth += 1,
                TokenKind::Close(_) | TokenKind::CloseLink(_) => depth -= 1,
                _ => {}
            }
            if depth > self.options.max_depth {
                return Err(Exceeded(Limit::Depth, view.map.start_of(token.span.start())));
            }
        }
        Ok(())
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
