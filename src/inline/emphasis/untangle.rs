//! Splits elements that overlap, so that the tokens nest.

use crate::Span;
use crate::inline::token::{Token, TokenKind};

/// Where two elements overlap, the one that opened later ends with the other and starts again
/// after it. The new tokens are built behind the old ones, and `spare` holds those that are open.
pub(in crate::inline) fn untangle(tokens: &mut Vec<Token>, spare: &mut Vec<Token>) {
    let count = tokens.len();
    spare.clear();
    for index in 0..count {
        let token = tokens[index];
        match token.kind {
            TokenKind::Open(_) => spare.push(token),
            TokenKind::Close(style) => {
                let opener = spare.iter().rposition(|open| open.kind == TokenKind::Open(style));
                let opener = opener.unwrap_or_default();
                let crossed = spare.iter().skip(opener + 1);
                tokens.extend(crossed.clone().rev().map(|open| closing(open, token.span.start())));
                tokens.push(token);
                tokens.extend(
                    crossed.map(|open| Token { span: Span::empty_at(token.span.end()), ..*open }),
                );
                spare.remove(opener);
                continue;
            }
            _ => {}
        }
        tokens.push(token);
    }
    tokens.drain(..count);
}

fn closing(open: &Token, at: usize) -> Token {
    let kind = match open.kind {
        TokenKind::Open(style) => TokenKind::Close(style),
        other => other,
    };
    Token { kind, span: Span::empty_at(at) }
}
