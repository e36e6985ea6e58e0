//! Raw HTML as a browser's tokenizer reads it.

use std::mem::take;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Error, Tokenizer};

use super::hidden::{Cursor, Hidden};

/// Names are in lower case, and entities are decoded.
pub(crate) enum Token {
    Start(Tag),
    #[cfg(feature = "sanitize")]
    End(String),
    #[cfg(feature = "sanitize")]
    Text(String),
    /// A comment or a script starts here, and ends in a later piece.
    StartOfHidden,
    /// It ends here.
    EndOfHidden,
}

#[derive(Default)]
pub(crate) struct Tag {
    pub(crate) name: String,
    pub(crate) attributes: Vec<Attribute>,
}

#[derive(Default)]
pub(crate) struct Attribute {
    pub(crate) name: String,
    pub(crate) value: String,
    /// Where the value lies in its piece, without quotes.
    #[cfg(feature = "links")]
    pub(crate) typed: std::ops::Range<usize>,
}

/// Calls `visit` with each token and the index of its piece. Comments are left out, and so is the
/// content and the end tag of a script or a style sheet. A tag that its piece does not finish is lost.
pub(crate) fn read(pieces: &[&str], visit: impl FnMut(usize, Token)) {
    read_some(pieces, |_| true, visit);
}

/// The same, but it may pass over the pieces that are not wanted.
pub(crate) fn read_some(
    pieces: &[&str],
    is_wanted: impl Fn(&str) -> bool,
    mut visit: impl FnMut(usize, Token),
) {
    let mut at = Cursor::default();
    while let Some(html) = pieces.get(at.piece) {
        let mut next = Cursor { piece: at.piece + 1, offset: 0 };
        let tokens =
            (is_wanted(html) || Hidden::may_start_in(html)).then(|| tokenize(html, at.offset));
        for (token, hidden) in tokens.into_iter().flatten() {
            token.into_iter().for_each(|token| visit(at.piece, token));
            if let Some((hidden, offset)) = hidden {
                next = hidden.end(pieces, Cursor { offset, ..at });
                if next.piece > at.piece {
                    visit(at.piece, Token::StartOfHidden);
                    visit(next.piece, Token::EndOfHidden);
                }
                break;
            }
        }
        at = next;
    }
}

/// A token, a hidden stretch with the offset of its content, or both.
type Step = (Option<Token>, Option<(Hidden, usize)>);

fn tokenize(html: &str, from: usize) -> impl Iterator<Item = Step> {
    let (mut tag, mut is_unclosed) = (Tag::default(), false);
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let step = move |event: CallbackEvent<'_>, span: html5gum::Span<usize>| {
        match event {
            CallbackEvent::OpenStartTag { name } => {
                tag = Tag { name: string(name), attributes: Vec::new() }
            }
            CallbackEvent::AttributeName { name } => {
                tag.attributes.push(Attribute { name: string(name), ..Attribute::default() })
            }
            CallbackEvent::AttributeValue { value } => {
                let attribute = tag.attributes.last_mut()?;
                attribute.value = string(value);
                #[cfg(feature = "links")]
                {
                    attribute.typed = from + span.start..from + span.end;
                }
            }
            CallbackEvent::CloseStartTag { .. } => {
                let hidden = Hidden::element(&tag.name).map(|hidden| (hidden, from + span.end));
                return Some((Some(Token::Start(take(&mut tag))), hidden));
            }
            CallbackEvent::Error(Error::EofInComment) => is_unclosed = true,
            CallbackEvent::Comment { .. } if is_unclosed => {
                return Some((None, Some((Hidden::COMMENT, html.len()))));
            }
            #[cfg(feature = "sanitize")]
            CallbackEvent::EndTag { name } => return Some((Some(Token::End(string(name))), None)),
            #[cfg(feature = "sanitize")]
            CallbackEvent::String { value } => {
                return Some((Some(Token::Text(string(value))), None));
            }
            _ => {}
        }
        None
    };
    Tokenizer::new_with_emitter(&html[from..], CallbackEmitter::new(step)).flatten()
}
