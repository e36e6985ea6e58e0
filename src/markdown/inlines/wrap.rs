//! Chooses where the lines of a paragraph end. Only white space changes: a space may become a line
//! ending, and a line ending a space.

use unicode_width::UnicodeWidthStr;

use super::lookalikes::{is_in_preformatted, is_line_of_its_own, is_no_prose, may_start_block};
use super::sentences::ends_sentence;
use crate::inline::{TokenKind, Tokens};
use crate::markdown::mask::HIDDEN_LINE_ENDING;
use crate::markdown::target::Target;
use crate::text::cjk::{is_cjk, separates_cjk_words};
use crate::{Node, Span, Wrap};

/// Stands for a byte of a marker in the text as it is shown.
pub(super) const UNSHOWN: char = '\0';

/// The columns at which a paragraph's first line starts, and its other lines.
#[derive(Clone, Copy)]
pub(crate) struct Margins {
    pub(crate) first: usize,
    pub(crate) later: usize,
}

/// What may become of a run of white space.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    AsTyped,
    Space,
    SpaceOrBreak,
}

impl Target<'_> {
    pub(super) fn wrapped(&self, paragraph: Node<'_>, text: String, margins: Margins) -> String {
        if self.style.wrap == Wrap::Keep || is_no_prose(&text) || is_in_preformatted(paragraph) {
            return text;
        }
        let mut reader = self.reader();
        let tokens = reader.tokens(&text, 0, true);
        let shown = shown(&text, tokens);
        let mut gaps = gaps(&text, &shown);
        self.keep_within_tokens(&mut gaps, &text, tokens);

        let (mut out, mut column) = (String::with_capacity(text.len()), margins.first);
        let (mut run, mut start, mut last_break) = (String::new(), 0, None);
        // A run is the words between two places at which the line may end.
        for &(span, gap) in gaps.iter().chain(&[(Span::empty_at(text.len()), Gap::SpaceOrBreak)]) {
            run += &text[start..span.start()];
            start = span.end();
            match gap {
                Gap::AsTyped => run += &text[span],
                Gap::Space => run.push(' '),
                Gap::SpaceOrBreak => {
                    if let Some(before) = last_break.replace(span) {
                        let breaks = match self.style.wrap {
                            Wrap::Width(most) => column + 1 + first_line(&run).width() > most.get(),
                            Wrap::Sentence => ends_sentence(&text, &shown, before),
                            Wrap::Keep | Wrap::None => false,
                        };
                        out.push(if breaks { '\n' } else { ' ' });
                        column = if breaks { margins.later } else { column + 1 };
                    }
                    column = column_after(&run, column, margins);
                    out += &run;
                    run.clear();
                }
            }
        }
        out
    }

    /// No line ends within code, a tag, a destination or an image.
    fn keep_within_tokens(&self, gaps: &mut [(Span, Gap)], text: &str, tokens: &Tokens) {
        let (mut list, mut images) = (tokens.list.iter().peekable(), 0);
        let is_image = |link: u32| usize::from(tokens.links[link as usize].image);
        for (span, gap) in gaps {
            while let Some(passed) = list.next_if(|token| token.span.end() <= span.start()) {
                match passed.kind {
                    TokenKind::OpenLink(link) => images += is_image(link),
                    TokenKind::CloseLink(link) => images -= is_image(link),
                    _ => {}
                }
            }
            let is_joinable = *gap != Gap::AsTyped;
            *gap = match list.peek().filter(|it| it.span.start() < span.end()).map(|it| it.kind) {
                None | Some(TokenKind::Dropped) if images > 0 && is_joinable => Gap::Space,
                None | Some(TokenKind::Dropped | TokenKind::Unused) => *gap,
                Some(TokenKind::Code { .. })
                    if is_joinable
                        && &text[*span] == "\n"
                        && !self.rules.markup.code_keeps_line_endings =>
                {
                    Gap::Space
                }
                Some(_) => Gap::AsTyped,
            };
        }
    }
}

/// Each run of white space, with what the words and the lines around it allow.
fn gaps(text: &str, shown: &str) -> Vec<(Span, Gap)> {
    let is_space = |character: char| matches!(character, ' ' | '\t' | '\n');
    let line_at = |start: usize| text[start..].split('\n').next().unwrap_or_default();
    let word_at = |start: usize| text[start..].split(is_space).next().unwrap_or_default();
    let (mut gaps, mut start) = (Vec::new(), 0);
    let (mut is_kept_line, mut starts_line) = (is_line_of_its_own(line_at(0)), true);
    while let Some(length) = text[start..].find(is_space) {
        let (word, rest) = text[start..].split_at(length);
        let span = Span::new(start + length, text.len() - rest.trim_start_matches(is_space).len());
        let ends_line = text[span].contains('\n');
        let was_kept_line = is_kept_line;
        if ends_line {
            is_kept_line = is_line_of_its_own(line_at(span.end()));
        }
        let is_meant_break = || {
            text[span].starts_with("  ")
                || ["\\", "<br>", "<br/>"].iter().any(|end| word.ends_with(end))
                || text[..span.start()].ends_with("<br />")
                || is_within_unspaced_script(shown, span)
        };
        let is_at_edge = word.is_empty() || span.end() == text.len();
        let gap = if was_kept_line || is_kept_line || is_at_edge || ends_line && is_meant_break() {
            Gap::AsTyped
        } else if word.ends_with('\\')
            || starts_line && may_start_block(word)
            || may_start_block(word_at(span.end()))
        {
            // A line of one word that looks like a marker stays so: with more text after it, it
            // could start a block.
            if ends_line && starts_line && may_start_block(word) {
                Gap::AsTyped
            } else {
                Gap::Space
            }
        } else {
            Gap::SpaceOrBreak
        };
        gaps.push((span, gap));
        (start, starts_line) = (span.end(), ends_line && gap == Gap::AsTyped);
    }
    gaps
}

/// `text` with [`UNSHOWN`] for each byte of the markers of its styles and links.
fn shown(text: &str, tokens: &Tokens) -> String {
    use TokenKind::{Close, CloseLink, FootnoteReference, Open, OpenLink};
    let mut shown = String::with_capacity(text.len());
    for token in &tokens.list {
        if let Open(_) | Close(_) | OpenLink(_) | CloseLink(_) | FootnoteReference(_) = token.kind {
            shown += &text[shown.len()..token.span.start()];
            shown.extend(std::iter::repeat_n(UNSHOWN, token.span.len()));
        }
    }
    let copied = shown.len();
    shown + &text[copied..]
}

/// Chinese and Japanese have no spaces between words, so a line ending there cannot become one.
fn is_within_unspaced_script(shown: &str, gap: Span) -> bool {
    let is_shown = |character: &char| !matches!(*character, UNSHOWN | '`' | '*' | '_');
    let is_hangul = |it: char| matches!(it, '\u{1100}'..='\u{11FF}' | '\u{3130}'..='\u{318F}' | '\u{AC00}'..='\u{D7FF}');
    let is_unspaced = |&it: &char| is_cjk(it) && !is_hangul(it);
    let sides =
        [shown[..gap.start()].chars().rfind(is_shown), shown[gap.end()..].chars().find(is_shown)];
    sides.iter().flatten().any(is_unspaced)
        && sides.iter().flatten().all(|it| is_unspaced(it) || separates_cjk_words(*it))
}

fn first_line(run: &str) -> &str {
    run.split(['\n', HIDDEN_LINE_ENDING]).next().unwrap_or_default()
}

/// The column at which `run` ends, if it starts at `column`. The lines of foreign syntax hold their
/// own indentation.
fn column_after(run: &str, column: usize, margins: Margins) -> usize {
    match run.rmatch_indices(['\n', HIDDEN_LINE_ENDING]).next() {
        Some((at, "\n")) => margins.later + run[at + 1..].width(),
        Some((at, ending)) => run[at + ending.len()..].width(),
        None => column + run.width(),
    }
}
