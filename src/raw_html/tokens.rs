//! Raw HTML as a browser's tokenizer reads it.

use std::mem::take;
use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Error, Tokenizer};

use super::hidden::{Cursor, Hidden};

/// Names are in lower case, and entities are decoded.
pub(crate) enum Token {
    Start(Tag),
    End(String),
    Text(String),
    /// A comment or a script that started in an earlier piece ends in this one.
    EndOfHidden,
}

#[derive(Default)]
pub(crate) struct Tag {
    pub(crate) name: String,
    pub(crate) attributes: Vec<Attribute>,
}

pub(crate) struct Attribute {
    pub(crate) name: String,
    pub(crate) value: String,
    /// Where the value lies in its piece, without quotes.
    pub(crate) typed: Range<usize>,
}

/// Calls `visit` with each token and the index of its piece. Comments are left out, and so is the
/// content and the end tag of a script or a style sheet. A tag that its piece does not finish is lost.
pub(crate) fn read(pieces: &[&str], mut visit: impl FnMut(usize, Token)) {
    let mut at = Cursor::default();
    while let Some(html) = pieces.get(at.piece) {
        let mut next = Cursor { piece: at.piece + 1, offset: 0 };
        for (token, hidden) in tokenize(html, at.offset) {
            token.into_iter().for_each(|token| visit(at.piece, token));
            if let Some((hidden, offset)) = hidden {
                next = hidden.end(pieces, Cursor { offset, ..at });
                if next.piece > at.piece {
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
        let token = match event {
            CallbackEvent::OpenStartTag { name } => {
                tag = Tag { name: string(name), attributes: Vec::new() };
                return None;
            }
            CallbackEvent::AttributeName { name } => {
                let (name, value, typed) = (string(name), String::new(), 0..0);
                tag.attributes.push(Attribute { name, value, typed });
                return None;
            }
            CallbackEvent::AttributeValue { value } => {
                let attribute = tag.attributes.last_mut()?;
                attribute.value = string(value);
                attribute.typed = from + span.start..from + span.end;
                return None;
            }
            CallbackEvent::CloseStartTag { .. } => {
                let hidden = Hidden::element(&tag.name).map(|hidden| (hidden, from + span.end));
                return Some((Some(Token::Start(take(&mut tag))), hidden));
            }
            CallbackEvent::Error(Error::EofInComment) => {
                is_unclosed = true;
                return None;
            }
            CallbackEvent::Comment { .. } if is_unclosed => {
                return Some((None, Some((Hidden::COMMENT, html.len()))));
            }
            CallbackEvent::EndTag { name } => Token::End(string(name)),
            CallbackEvent::String { value } => Token::Text(string(value)),
            _ => return None,
        };
        Some((Some(token), None))
    };
    Tokenizer::new_with_emitter(&html[from..], CallbackEmitter::new(step)).flatten()
}
