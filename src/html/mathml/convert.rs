//! One formula, from TeX to MathML, with pulldown-latex.

use std::convert::Infallible;
use std::error::Error;

use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{ArrayColumn, Content, Dimension, DimensionUnit, Event, Grouping};
use pulldown_latex::{Parser, ParserError, RenderConfig, Storage, push_mathml};

use super::respell::respell;
use super::tex::{Token, tokens};
use super::{bounds, markup};

/// Each is written again for every row.
const MOST_COLUMN_LINES: usize = 16;

/// What a `<math>` element holds, or why there is none.
pub(super) fn convert(tex: &str, is_display: bool) -> Result<String, String> {
    if tex.len() > bounds::LONGEST {
        return Err(format!("it is longer than {} bytes", bounds::LONGEST));
    }
    let typed = tokens(tex);
    bounds::check_nesting(&typed)?;
    let respelled = respell(&typed, is_display);
    let respelled_tokens = tokens(&respelled);
    bounds::check_commands(&respelled_tokens)?;
    let storage = Storage::new();
    let events: Result<Vec<_>, _> = Parser::new(&respelled, &storage).collect();
    let events = events.map_err(|error| reason(&error, &respelled_tokens))?;
    if events.iter().any(has_too_many_lines) {
        return Err(format!("an array has over {MOST_COLUMN_LINES} lines between its columns"));
    }
    let texts: Vec<_> = events.iter().map(corrected_text).collect();
    let events = events.into_iter().zip(&texts).map(|(event, text)| corrected(event, text));
    let display_mode = if is_display { DisplayMode::Block } else { DisplayMode::Inline };
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    let mut written = String::new();
    push_mathml(&mut written, events.map(Ok::<_, Infallible>), config)
        .map_err(|it| it.to_string())?;
    markup::well_formed(&written).ok_or_else(|| "its parts do not fit together".into())
}

fn reason(error: &ParserError, tokens: &[Token<'_>]) -> String {
    let first_line =
        |error: &ParserError| error.source().map(|it| it.to_string()).unwrap_or_default();
    let is_unknown = |error: &ParserError| first_line(error).starts_with("unknown primitive");
    let unknown = tokens.iter().filter(|_| is_unknown(error)).find_map(|token| {
        let Token::Command(name) = token else { return None };
        let command = format!("\\{name}");
        // These are known only after an operator or a row.
        let is_known = matches!(*name, "limits" | "nolimits" | "hline" | "hdashline" | "right")
            || Parser::new(&command, &Storage::new())
                .next()?
                .err()
                .is_none_or(|it| !is_unknown(&it));
        (!is_known).then_some(command)
    });
    match unknown {
        Some(command) => format!("`{command}` is not a known command"),
        None => first_line(error).replace("unkown", "unknown"),
    }
}

fn has_too_many_lines(event: &Event<'_>) -> bool {
    let Event::Begin(Grouping::Array(columns)) = event else { return false };
    columns.iter().filter(|it| matches!(it, ArrayColumn::Separator(_))).count() > MOST_COLUMN_LINES
}

/// pulldown-latex leaves the backslashes in text, and does not escape a function's name.
fn corrected_text(event: &Event<'_>) -> String {
    match *event {
        Event::Content(Content::Function(name)) => {
            name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
        }
        Event::Content(Content::Text(text)) => {
            let mut chars = text.chars();
            std::iter::from_fn(|| {
                chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })
            })
            .collect()
        }
        _ => String::new(),
    }
}

fn corrected<'a>(event: Event<'a>, text: &'a str) -> Event<'a> {
    let em = |value| Some(Dimension::new(value, DimensionUnit::Em));
    match event {
        // The parser gives `~` and `\ ` as an entity, which the writer would escape.
        Event::Content(Content::Text("&nbsp;")) => {
            Event::Space { width: em(0.25), height: None, depth: None }
        }
        Event::Content(Content::Text(_)) => Event::Content(Content::Text(text)),
        Event::Content(Content::Function(_)) => Event::Content(Content::Function(text)),
        // The writer opens the tag only for a width.
        Event::Space { width: None, height, depth } => {
            Event::Space { width: em(0.0), height, depth }
        }
        event => event,
    }
}
