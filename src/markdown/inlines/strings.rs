//! Spells the strings that hold no Markdown: destinations, titles and info strings.

use crate::inline::production::entity::entity;
use crate::inline::production::link;
use crate::markdown::target::Target;
use crate::options::dialects::{Entities, Rules};
use crate::text::grammar::{found, input_at};
use crate::{Node, Part};

/// `text` with a backslash before each character that `needs` one, given what follows it.
pub(super) fn escape(text: &str, needs: impl Fn(char, &str) -> bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        escaped.extend(needs(character, &text[at + character.len_utf8()..]).then_some('\\'));
        escaped.push(character);
    }
    escaped
}

/// Escapes `also`, and whatever would be decoded in a destination, a title or an info string.
fn escape_string(text: &str, also: &[char], rules: &Rules) -> String {
    escape(text, |character, rest| match character {
        '\\' => rest.chars().next().is_none_or(|next| next.is_ascii_punctuation() || next == '\n'),
        '&' => {
            rules.entities == Entities::Decoded
                && found(entity(input_at(text.as_bytes(), text.len() - rest.len() - 1))).is_some()
        }
        _ => also.contains(&character),
    })
}

/// `is_angled` says that angle brackets are around it already. Otherwise it gets them if it must.
pub(crate) fn destination(url: &str, is_angled: bool, may_be_empty: bool, rules: &Rules) -> String {
    let is_encoded = |c: char| c.is_ascii_control() || c == ' ' && !rules.rich_targets;
    let url: String = url
        .chars()
        .map(|c| if is_encoded(c) { format!("%{:02X}", c as u8) } else { c.into() })
        .collect();
    let needs_angles = url.contains(' ') || url.starts_with('<') || url.is_empty() && !may_be_empty;
    if is_angled || needs_angles && rules.rich_targets {
        let within = escape_string(&url, &['<', '>'], rules);
        return if is_angled { within } else { format!("<{within}>") };
    }
    let bare = escape_string(&url, &[], rules);
    let is_whole = link::destination(bare.as_bytes(), false).is_ok_and(|(rest, _)| rest.is_empty());
    if is_whole { bare } else { escape_string(&url, &['(', ')'], rules) }
}

/// What goes between the marks around a title, of which `closing` is the second.
pub(crate) fn title_within(title: &str, closing: char, rules: &Rules) -> String {
    let opening = if closing == ')' { '(' } else { closing };
    escape_string(title, &[opening, closing], rules).replace('\n', "&#10;").replace('\r', "&#13;")
}

pub(crate) fn link_target(url: &str, title: Option<&str>, rules: &Rules) -> String {
    let url = destination(url, false, title.is_none(), rules);
    match title {
        Some(title) => format!("{url} \"{}\"", title_within(title, '"', rules)),
        None => url,
    }
}

pub(crate) fn definition(node: Node<'_>, rules: &Rules) -> String {
    let target = link_target(
        node.destination().unwrap_or_default(),
        node.title().filter(|_| rules.rich_targets),
        rules,
    );
    format!(
        "[{}]: {}",
        node.label().unwrap_or_default(),
        if target.is_empty() { "<>" } else { &target }
    )
}

pub(crate) fn info_string(node: Node<'_>, target: &Target<'_>) -> String {
    let typed = node.typed_span().filter(|_| !target.is_migrating).and(node.part(Part::Info));
    let info = node.info().unwrap_or_default().replace(['\n', '\r'], " ");
    match typed {
        Some(typed) => target.document.source()[typed].to_owned(),
        None if target.rules.rich_info_strings => escape_string(&info, &[], &target.rules),
        None => info,
    }
}
