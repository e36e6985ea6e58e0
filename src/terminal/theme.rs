//! The styles. They use only the terminal's own sixteen colours, which suit its background.

use anstyle::AnsiColor::{Blue, BrightBlack, Cyan, Green, Magenta, Red, Yellow};
use anstyle::Style;

use crate::Kind;
use crate::html::highlight::Class;

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = PLAIN.bold();
/// For what frames the text: bars, rules and addresses.
pub(super) const QUIET: Style = PLAIN.dimmed();
pub(super) const MARKER: Style = Cyan.on_default();
pub(super) const LINK: Style = Blue.on_default().underline();
const CODE: Style = Yellow.on_default();
pub(super) const MATH: Style = Cyan.on_default();

/// The effects of both styles, and the colours of `inner` where it has any.
pub(super) fn layered(outer: Style, inner: Style) -> Style {
    (outer | inner.get_effects())
        .fg_color(inner.get_fg_color().or(outer.get_fg_color()))
        .bg_color(inner.get_bg_color().or(outer.get_bg_color()))
}

pub(super) fn heading(level: u8) -> Style {
    match level {
        ..=2 => Magenta.on_default().bold(),
        3 => Cyan.on_default().bold(),
        _ => STRONG,
    }
}

/// The style of a node and of what it holds.
pub(super) fn inline(kind: Kind) -> Style {
    match kind {
        Kind::Emphasis => PLAIN.italic(),
        Kind::Strong => STRONG,
        Kind::Strikethrough => PLAIN.strikethrough(),
        Kind::Code => CODE,
        Kind::Math | Kind::DisplayMath => MATH,
        Kind::FootnoteReference => MARKER,
        Kind::Mark => PLAIN.invert(),
        // Selecting the text shows it.
        Kind::Spoiler => BrightBlack.on(BrightBlack),
        _ => PLAIN,
    }
}

/// The style of what an element of raw HTML holds, if it has one.
pub(super) fn tag(name: &str) -> Option<Style> {
    Some(match name {
        "b" | "strong" | "summary" | "th" | "dt" => STRONG,
        "i" | "em" => inline(Kind::Emphasis),
        "s" | "del" | "strike" => inline(Kind::Strikethrough),
        "mark" => inline(Kind::Mark),
        "u" | "ins" => PLAIN.underline(),
        "code" | "kbd" | "samp" | "tt" => CODE,
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => heading(name[1..].parse().ok()?),
        _ => return None,
    })
}

/// The colour of an alert, an admonition or a container, as in a whole page.
pub(super) fn container(name: &str) -> Style {
    match name {
        "note" | "info" => Blue.on_default(),
        "tip" | "hint" | "success" => Green.on_default(),
        "important" => Magenta.on_default(),
        "warning" => Yellow.on_default(),
        "caution" | "danger" | "error" => Red.on_default(),
        _ => PLAIN,
    }
}

pub(super) fn token(class: Class) -> Style {
    match class {
        Class::Comment => QUIET.italic(),
        Class::Keyword | Class::Operator | Class::Deleted => Red.on_default(),
        Class::String | Class::Inserted => Green.on_default(),
        Class::Constant | Class::Tag => Cyan.on_default(),
        Class::Heading => Cyan.on_default().bold(),
        Class::Function | Class::Attribute => Magenta.on_default(),
        Class::Type | Class::Variable => Yellow.on_default(),
    }
}
