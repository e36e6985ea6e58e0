//! Names the cause of a difference, and says what to write instead.

use super::facts::Fact;
use super::{Need, rules};
use crate::text::cjk::{is_cjk, separates_cjk_words};
use crate::tree::LinkForm;
use crate::{Document, Finding, Kind, Node, Part, Rule, Span};

/// The longest text that a suggestion repeats.
const LONGEST_QUOTE: usize = 80;

pub(super) fn finding(fact: Fact<'_>, documents: &[Document<'_>; 2]) -> Finding {
    let source = documents[0].source();
    let typed = if fact.node.kind().is_inline() {
        &source[fact.span]
    } else {
        source[fact.span].trim_ascii_start()
    };
    let start = fact.span.end() - typed.len();
    let other = counterpart(fact.node, &documents[1 - fact.side], start);
    let (rule, suggestion) = if let Some(verdict) = extension_rule(fact, typed, documents) {
        verdict
    } else if fact.node.kind().is_inline() {
        inline_rule(fact.node, typed, other)
    } else {
        block_rule(fact.node, typed, other)
    };
    let (span, mut readings) = match rule {
        _ if rule == Need::TASK.rule => (
            fact.node.part(Part::Checkbox).unwrap_or(fact.span),
            ["a checkbox".into(), "plain text".into()],
        ),
        rules::LAZY_CONTINUATION => {
            let line = typed
                .find(['\n', '\r'])
                .map_or(fact.span, |length| fact.span.with_end(start + length));
            (line, ["a new paragraph".into(), "more of the paragraph above".into()])
        }
        _ => (Span::new(start, fact.span.end()), readings(fact.node, typed, other)),
    };
    readings.rotate_left(fact.side);
    Finding::new(&rule, span, message(documents, &readings)).suggesting(suggestion)
}

/// A difference that shows in the two `pages`, though both readings have the same nodes.
pub(super) fn unexplained(span: Span, documents: &[Document<'_>; 2], pages: [&str; 2]) -> Finding {
    let same =
        pages[0].bytes().zip(pages[1].bytes()).take_while(|(one, other)| one == other).count();
    let excerpt = |page: &str| {
        let from =
            (0..=same.saturating_sub(10)).rfind(|&at| page.is_char_boundary(at)).unwrap_or(0);
        format!("`…{}…`", page[from..].chars().take(30).collect::<String>().replace('\n', " "))
    };
    Finding::new(&rules::RENDERING, span, message(documents, &pages.map(excerpt)))
}

fn message(documents: &[Document<'_>; 2], [own, other]: &[String; 2]) -> String {
    let [own_name, other_name] = documents.each_ref().map(|document| document.options().dialect);
    format!("{own_name} reads {own}; {other_name} reads {other}")
}

/// What the other reading has where `node` starts: a node like it, or else the innermost one.
fn counterpart<'d>(node: Node<'_>, other: &'d Document<'d>, start: usize) -> Option<Node<'d>> {
    let innermost = other.node_at(start)?;
    let nearest = std::iter::once(innermost).chain(innermost.ancestors()).take(3);
    let starts_there = |it: &Node<'_>| {
        it.span().is_some_and(|span| span.start() == node.span().unwrap_or_default().start())
    };
    nearest.filter(starts_there).find(|it| it.kind() == node.kind()).or(Some(innermost))
}

fn readings(node: Node<'_>, typed: &str, other: Option<Node<'_>>) -> [String; 2] {
    match other {
        _ if node.kind() == Kind::Text => [
            replacement(typed).map_or("an entity", |it| it.description).into(),
            "plain text".into(),
        ],
        Some(other) if other.kind() == node.kind() => [detailed(node), detailed(other)],
        _ => [describe(node).into(), other.map_or("nothing", describe).into()],
    }
}

fn quoted(what: &str, text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_QUOTE / 2).collect();
    format!(
        "{what} `{}{}`",
        shown.replace('\n', " "),
        if shown.len() < text.len() { "…" } else { "" }
    )
}

/// Tells a node from another of its kind.
fn detailed(node: Node<'_>) -> String {
    let what = describe(node);
    match (node.kind(), node.destination()) {
        (_, Some(_)) if node.first_child().is_none() => format!("{what} with no text"),
        (_, Some(destination)) => quoted(&format!("{what} to"), destination),
        (Kind::CodeBlock | Kind::HtmlBlock, _) => {
            let lines = node.value().unwrap_or_default().lines().count();
            let start = quoted(
                "starting",
                node.value().unwrap_or_default().lines().next().unwrap_or_default(),
            );
            format!("{what} of {lines} line{} {start}", if lines == 1 { "" } else { "s" })
        }
        (Kind::Code | Kind::Html, _) => quoted(what, node.value().unwrap_or_default()),
        _ => quoted(
            what,
            &node.document().source()[node.part(Part::Content).or(node.span()).unwrap_or_default()],
        ),
    }
}

fn describe(node: Node<'_>) -> &'static str {
    Need::of(node).map_or(node.kind().construct().description, |need| need.description)
}

/// The verdict on a construct that only one of the dialects has the extension for.
fn extension_rule(fact: Fact<'_>, typed: &str, documents: &[Document<'_>; 2]) -> Option<Verdict> {
    let (node, kind) = (fact.node, fact.node.kind());
    let [own, other] = documents.each_ref().map(|document| &document.options().rules);
    let differ_on = |need: &Need| need.is_met_by(own) != need.is_met_by(other);
    if let Some(need) = replacement(typed).filter(|_| kind == Kind::Text) {
        let advice = format!("write the character itself, or `\\{}` for plain text", &typed[..1]);
        return Some((need.rule, Some(advice)));
    }
    if Need::of(node).is_none() && differ_on(&Need::CJK) && is_beside_cjk_punctuation(fact) {
        return Some(advise(Need::CJK.rule, "put a space between it and the text around it"));
    }
    let is_common =
        matches!(kind, Kind::Heading | Kind::Link | Kind::Image | Kind::Code | Kind::CodeBlock);
    let need = Need::of(node).filter(|need| !is_common || differ_on(need))?;
    if need.rule == rules::MDX {
        return Some(advise(rules::MDX, "write `\\<` and `\\{` for plain text"));
    }
    let escape = |&(open, _): &(&str, &str)| format!("write `\\{}` for plain text", &open[..1]);
    Some((
        need.rule,
        kind.construct().markers.first().filter(|it| typed.starts_with(&it.0[..1])).map(escape),
    ))
}

/// What reads a character in place of `typed`, unless that is an entity.
fn replacement(typed: &str) -> Option<Need> {
    match typed.bytes().next()? {
        b'&' => None,
        b':' => Some(Need::EMOJI),
        _ => Some(Need::SMART),
    }
}

/// Whether the fact is a style or a bare URL with such punctuation in it or next to it.
fn is_beside_cjk_punctuation(Fact { node, span, .. }: Fact<'_>) -> bool {
    let source = node.document().source();
    let around = [source[..span.start()].chars().next_back(), source[span.end()..].chars().next()];
    // Looking past any number of markers would be quadratic in nested emphasis.
    let (inside, is_text) = (source[span].chars(), |c: &char| !matches!(c, '*' | '_'));
    let edges = [inside.clone().take(4).find(is_text), inside.clone().rev().take(4).find(is_text)];
    match node.link_form() {
        Some(LinkForm::Auto) => inside.chain(around[1]).any(separates_cjk_words),
        _ => {
            node.kind().pairing().is_some() && around.into_iter().chain(edges).flatten().any(is_cjk)
        }
    }
}

type Verdict = (Rule, Option<String>);

fn advise(rule: Rule, advice: &str) -> Verdict {
    (rule, Some(advice.to_owned()))
}

/// Advises `spelling` itself if it is short enough to repeat, and otherwise `advice`.
fn spell(rule: Rule, spelling: impl FnOnce() -> String, size: usize, advice: &str) -> Verdict {
    let spelling =
        (size <= LONGEST_QUOTE).then(spelling).filter(|it| !it.contains(['\n', '\r', '`']));
    (
        rule,
        Some(spelling.map_or_else(|| advice.to_owned(), |spelling| format!("write `{spelling}`"))),
    )
}

fn block_rule(node: Node<'_>, typed: &str, other: Option<Node<'_>>) -> Verdict {
    let both_have_it = other.is_some_and(|other| other.kind() == node.kind());

    match node.kind() {
        Kind::Paragraph => advise(
            rules::LAZY_CONTINUATION,
            "start the line with its container's `>` or indentation, or put a blank line before it",
        ),
        Kind::Heading
            if node.part(Part::Content).is_some_and(|content| {
                node.span().is_some_and(|it| it.start() == content.start())
            }) =>
        {
            let content = &node.document().source()[node.part(Part::Content).unwrap_or_default()];
            let heading = || format!("{} {content}", "#".repeat(node.level().unwrap_or(1).into()));
            spell(
                rules::SETEXT_HEADING,
                heading,
                content.len(),
                "write the heading on one line, after `#`",
            )
        }
        Kind::Heading if both_have_it => {
            advise(rules::CLOSING_HASHES, "remove the closing `#`, or write it as `\\#`")
        }
        Kind::Heading if !typed.trim_start_matches('#').starts_with(' ') => {
            advise(rules::HEADING_SPACE, "put a space after the `#`")
        }
        Kind::ThematicBreak if typed.contains([' ', '\t', '_']) => {
            advise(rules::THEMATIC_BREAK, "write `---`, with a blank line before it")
        }
        Kind::CodeBlock if node.span().is_some_and(|span| typed.len() < span.len()) => {
            advise(rules::INDENTED_CODE, "put code between two lines of ```; do not indent text")
        }
        Kind::CodeBlock
            if both_have_it && other.is_some_and(|other| other.language() != node.language()) =>
        {
            advise(rules::INFO_STRING, "leave backslashes and entities out of the language's name")
        }
        Kind::CodeBlock if both_have_it => advise(
            rules::CLOSING_FENCE,
            "close the block with a fence of the same length, not indented",
        ),
        Kind::CodeBlock if typed.starts_with('~') => {
            advise(rules::TILDE_FENCE, "use ``` for the fences")
        }
        Kind::HtmlBlock
            if both_have_it && other.is_some_and(|other| other.value() == node.value()) =>
        {
            (rules::TAG_FILTER, None)
        }
        Kind::HtmlBlock => advise(
            rules::HTML_BLOCK,
            "put each tag alone on a line, with blank lines around it; or write `\\<`",
        ),
        Kind::Definition => advise(
            rules::LINK_DEFINITION,
            "give each link its destination in place, as `[text](url)`",
        ),
        Kind::ListItem if both_have_it => advise(Need::TASK.rule, "write `\\[` for plain text"),
        Kind::ListItem if typed.starts_with('+') => {
            advise(rules::PLUS_BULLET, "write `-` for a bullet, or `\\+` for plain text")
        }
        Kind::ListItem if other.is_some_and(|other| other.kind() == Kind::ThematicBreak) => {
            advise(rules::THEMATIC_BREAK, "write `---`, with a blank line before it")
        }
        Kind::ListItem if !is_indented(node) => {
            advise(rules::LIST_START, "put a blank line before the list")
        }
        Kind::BlockQuote if typed.starts_with(">!") => (Need::SPOILER.rule, None),
        _ => {
            advise(rules::INDENTED_MARKER, "remove the indentation, or put `\\` before the marker")
        }
    }
}

fn is_indented(node: Node<'_>) -> bool {
    node.document().source()[..node.span().unwrap_or_default().start()].ends_with([' ', '\t'])
}

fn inline_rule(node: Node<'_>, typed: &str, other: Option<Node<'_>>) -> Verdict {
    let twin = other.filter(|other| other.kind() == node.kind() && other.span() == node.span());
    match node.kind() {
        Kind::Emphasis | Kind::Strong if typed.starts_with('_') => {
            let stars = || {
                let inside = typed.trim_matches('_');
                let markers = "*".repeat((typed.len() - inside.len()) / 2);
                format!("{markers}{inside}{markers}")
            };
            let (rule, advice) = spell(rules::UNDERSCORE_EMPHASIS, stars, typed.len(), "use `*`");
            (rule, advice.map(|advice| advice + " for emphasis, or `\\_` for an underscore"))
        }
        Kind::Emphasis | Kind::Strong => advise(
            rules::EMPHASIS,
            "keep punctuation outside the markers, nest them evenly, and write `\\*` for an asterisk",
        ),
        Kind::Code => advise(
            rules::CODE_SPAN,
            "use single backticks, with no padding, backtick or doubled or final backslash between them",
        ),
        Kind::Text | Kind::Html if typed.starts_with('&') => {
            advise(rules::ENTITY, "write the character itself, or `\\&` for an ampersand")
        }
        Kind::Html if twin.is_some() => (rules::TAG_FILTER, None),
        Kind::Html => advise(rules::INLINE_HTML, "write `\\<` for plain text"),
        Kind::HardBreak => advise(
            rules::TWO_SPACE_BREAK,
            "end the line with `\\` for a break, or remove the spaces",
        ),
        Kind::InlineElement => (rules::CUSTOM_SYNTAX, None),
        _ => link_rule(node, typed, twin),
    }
}

fn link_rule(node: Node<'_>, typed: &str, twin: Option<Node<'_>>) -> Verdict {
    let destination = node.destination().unwrap_or_default();
    // The text is quoted as typed, so that its escapes, markers and formulas stay.
    let text = || match node
        .first_child()
        .zip(node.last_child())
        .and_then(|(first, last)| first.span().zip(last.span()))
    {
        Some((first, last)) => &node.document().source()[first.with_end(last.end())],
        None => "",
    };
    let inline = |rule| {
        let link = || {
            format!(
                "{}[{}]({})",
                if node.kind() == Kind::Image { "!" } else { "" },
                text(),
                destination.replace(' ', "%20")
            )
        };
        spell(rule, link, typed.len().max(destination.len()), "write `[text](url)`")
    };
    let has_no_text = |node: Node<'_>| node.first_child().is_none();
    match node.link_form() {
        Some(LinkForm::Auto) if typed.starts_with('<') => inline(rules::AUTOLINK),
        Some(LinkForm::Auto) => inline(rules::BARE_URL),
        _ if twin.is_some_and(|twin| has_no_text(twin) != has_no_text(node)) => {
            advise(rules::EMPTY_LINK, "give the link a text")
        }
        Some(LinkForm::Reference { .. }) => inline(rules::REFERENCE_LINK),
        _ if node.title().is_some() => advise(rules::LINK_TITLE, "remove the title"),
        _ => advise(
            rules::LINK_DESTINATION,
            "write the URL percent-encoded, with no `<>`, space or entity",
        ),
    }
}

/// Whether `fact` is emphasis that takes its markers from the same run as `cause`, as in `___a___`.
pub(super) fn shares_markers(cause: Fact<'_>, fact: Fact<'_>) -> bool {
    let is_emphasis = |fact: Fact<'_>| matches!(fact.node.kind(), Kind::Emphasis | Kind::Strong);
    let source = fact.node.document().source().as_bytes();
    is_emphasis(cause)
        && is_emphasis(fact)
        && fact.node.parent() == Some(cause.node)
        && fact.node.previous_sibling().is_none()
        && source[cause.span.start()] == source[fact.span.start()]
}
