//! Makes one text of a block's inlines, or of a block of raw HTML.

use anstyle::Style;

use super::text::{Pen, Target, Text, has_scheme};
use super::theme::{self, layered};
use crate::block::production::html::is_block_level;
use crate::constructs::Look;
use crate::raw_html::tokenizer::{self, Token};
use crate::{Event, Kind, Node, NodeId};

struct Inlines {
    text: Text,
    is_styled: bool,
    /// That of the block, and then that within each open node.
    styles: Vec<Style>,
    /// The outermost open link or picture, which alone shows its address.
    link: Option<OpenLink>,
    /// The open elements of raw HTML that have a style. No name is there twice.
    tags: Vec<(String, Style)>,
    is_in_pre: bool,
    /// Within a comment, a script or the like.
    is_hidden: bool,
}

struct OpenLink {
    /// `None` for the tag `<a>`.
    node: Option<NodeId>,
    address: String,
    target: Option<Target>,
    /// Where its words start in the text.
    start: usize,
}

/// Raw HTML that is allowed gives its words, styles and links. Otherwise it is shown as typed.
pub(super) fn text_of(block: Node<'_>, style: Style, is_styled: bool) -> Text {
    let pieces: Vec<_> = block.subtree().filter_map(html_to_read).collect();
    let mut tokens: Vec<Vec<_>> = pieces.iter().map(|_| Vec::new()).collect();
    tokenizer::read(&pieces, |piece, token| {
        if let Some(of_piece) = tokens.get_mut(piece) {
            of_piece.push(token);
        }
    });
    let mut tokens = tokens.into_iter();
    let mut inlines = Inlines {
        text: Text::default(),
        is_styled,
        styles: vec![style],
        link: None,
        tags: Vec::new(),
        is_in_pre: false,
        is_hidden: false,
    };
    for event in block.events() {
        match event {
            Event::Enter(node) if html_to_read(node).is_some() => {
                tokens.next().into_iter().flatten().for_each(|token| inlines.html(token))
            }
            Event::Leave(node) if html_to_read(node).is_some() => {}
            Event::Enter(node) => inlines.enter(node),
            Event::Leave(node) => inlines.leave(node),
        }
    }
    inlines.end_link(None);
    inlines.text
}

impl Inlines {
    fn pen(&self) -> Pen {
        let of_nodes = self.styles.last().copied().unwrap_or_default();
        let around = self.tags.iter().map(|&(_, style)| style);
        let around = around.chain(self.link.as_ref().map(|_| theme::LINK));
        let style = layered(around.fold(theme::PLAIN, layered), of_nodes);
        Pen { style, target: self.link.as_ref().and_then(|link| link.target.clone()) }
    }

    fn prose(&mut self, prose: &str) {
        if !self.is_hidden {
            self.text.push_prose(prose, &self.pen());
        }
    }

    fn enter(&mut self, node: Node<'_>) {
        let outer = self.styles.last().copied().unwrap_or_default();
        self.styles.push(layered(outer, theme::inline(node.kind())));
        if let Some(name) = jsx_tag(node) {
            self.start_tag(name, |key| node.attribute(key));
        } else if let Some(address) = address_of(node) {
            self.start_link(Some(node.id()), address);
        }
        self.prose(brackets(node).0);
        if !self.is_hidden {
            self.value(node);
        }
    }

    fn leave(&mut self, node: Node<'_>) {
        self.prose(brackets(node).1);
        self.styles.pop();
        match jsx_tag(node) {
            Some(name) => self.end_tag(name),
            None => self.end_link(Some(node.id())),
        }
    }

    /// Adds what the node itself shows.
    fn value(&mut self, node: Node<'_>) {
        let (value, pen) = (node.shown_value().unwrap_or_default(), self.pen());
        match node.kind() {
            Kind::Text => match node.parent().and_then(small_digits) {
                Some(digits) => self.text.push(&digits, &pen),
                None => self.text.push_prose(value, &pen),
            },
            Kind::Code => self.text.push(&value.replace('\n', " "), &pen),
            Kind::Math => self.text.push_prose(value.trim_ascii(), &pen),
            Kind::DisplayMath => {
                self.text.start_line();
                self.text.push_prose(value, &pen);
                self.text.start_line();
            }
            Kind::HardBreak => self.text.break_line(),
            Kind::FootnoteReference => self.text.push(&footnote_marker(node), &pen),
            Kind::HtmlBlock => self.text.push_lines(value, &pen),
            _ => self.text.push_prose(value, &pen),
        }
    }

    fn start_link(&mut self, node: Option<NodeId>, address: &str) {
        self.link.get_or_insert_with(|| OpenLink {
            node,
            address: address.into(),
            target: Target::new(address).filter(|_| self.is_styled),
            start: self.text.as_str().len(),
        });
    }

    /// Ends the link that `node` has started. Its address follows, unless a click leads there.
    fn end_link(&mut self, node: Option<NodeId>) {
        let Some(OpenLink { address, target, start, .. }) = self.link.take_if(|it| it.node == node)
        else {
            return;
        };
        let shown = &self.text.as_str()[start..];
        let is_said =
            ["", "http://", "mailto:"].map(|it| address.strip_prefix(it)).contains(&Some(shown));
        let leads_away =
            !(address.is_empty() || address.starts_with('#') || has_scheme(&address, "data:"));
        if leads_away && !is_said && (target.is_none() || shown.is_empty()) && !self.is_hidden {
            self.text.push_prose(&format!(" ({address})"), &theme::QUIET.into());
        }
    }

    fn html(&mut self, token: Token) {
        match token {
            Token::Text(text) if self.is_in_pre => self.text.push_lines(&text, &self.pen()),
            Token::Text(text) => self.prose(&text),
            Token::Start(tag) => self.start_tag(&tag.name, |key| {
                tag.attributes.iter().find(|it| it.name == key).map(|it| &*it.value)
            }),
            Token::End(name) => self.end_tag(&name),
            Token::StartOfHidden => self.is_hidden = true,
            Token::EndOfHidden => self.is_hidden = false,
        }
    }

    fn start_tag<'a>(&mut self, name: &str, attribute: impl Fn(&str) -> Option<&'a str>) {
        self.end_tag(name);
        self.tags.extend(theme::tag(name).map(|style| (name.into(), style)));
        match name {
            "a" => attribute("href").into_iter().for_each(|it| self.start_link(None, it)),
            "br" => self.text.break_line(),
            "img" => {
                let description = attribute("alt").unwrap_or_default();
                let (before, after) = picture_brackets(!description.is_empty());
                self.prose(&[before, description, after].concat());
            }
            "li" => self.text.push("• ", &theme::MARKER.into()),
            "pre" => self.is_in_pre = true,
            _ => {}
        }
    }

    fn end_tag(&mut self, name: &str) {
        self.tags.retain(|(open, _)| open != name);
        self.is_in_pre &= name != "pre";
        match name {
            "a" => self.end_link(None),
            "td" | "th" => self.prose(" "),
            _ if name == "pre" || is_block_level(name.as_bytes()) => self.text.start_line(),
            _ => {}
        }
    }
}

pub(super) fn footnote_marker(node: Node<'_>) -> String {
    format!("[{}]", node.label().unwrap_or_default())
}

/// A table's cell can break a line in no other way, so `<br>` works where HTML is not allowed too.
fn html_to_read(node: Node<'_>) -> Option<&str> {
    let html = matches!(node.kind(), Kind::Html | Kind::HtmlBlock).then(|| node.value())??;
    let is_break = ["<br>", "<br/>", "<br />"].iter().any(|tag| html.eq_ignore_ascii_case(tag));
    (node.document().options().allow_html || is_break).then_some(html)
}

/// The name of the HTML element that JSX stands for.
fn jsx_tag(node: Node<'_>) -> Option<&str> {
    node.element().filter(|it| it.look() == Look::Html).map(|it| it.name())
}

fn address_of(node: Node<'_>) -> Option<&str> {
    match node.kind() {
        Kind::Link | Kind::Image => node.destination(),
        Kind::InlineElement => node.attribute("href"),
        _ => None,
    }
}

/// What stands around a node's text, where a terminal has no style for it.
fn brackets(node: Node<'_>) -> (&'static str, &'static str) {
    match node.kind() {
        Kind::Image => picture_brackets(node.first_child().is_some()),
        Kind::Superscript if small_digits(node).is_none() => ("^(", ")"),
        Kind::Subscript if small_digits(node).is_none() => ("_(", ")"),
        Kind::InlineElement if node.element_or_usual().look() == Look::Footnote => (" [", "]"),
        _ => ("", ""),
    }
}

fn picture_brackets(has_description: bool) -> (&'static str, &'static str) {
    (if has_description { "[image: " } else { "[image" }, "]")
}

/// The text of a superscript or a subscript in Unicode's own characters, if it is a number.
fn small_digits(script: Node<'_>) -> Option<String> {
    let digits = match script.kind() {
        Kind::Superscript => "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻",
        Kind::Subscript => "₀₁₂₃₄₅₆₇₈₉₊₋",
        _ => return None,
    };
    let text =
        script.first_child().filter(|it| it.kind() == Kind::Text && it.next_sibling().is_none())?;
    text.value()?.chars().map(|c| digits.chars().nth("0123456789+-".find(c)?)).collect()
}
