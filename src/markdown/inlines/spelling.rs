//! The ways in which each inline can be written, the best first.

use std::borrow::Cow;

use super::Setting;
use super::strings::{escape, link_target};
use crate::compare::{Need, rules};
use crate::markdown::elements::Ends;
use crate::markdown::target::{Loss, Target};
use crate::text::order;

use crate::inline::ReferenceForm;
use crate::options::dialects::{CodeSpans, Entities, Rules};
use crate::tree::{LinkForm, Value, braced};
use crate::{Extension, Kind, Node, Notation, Part, Span};

#[derive(Clone, Default, PartialEq)]
pub(super) struct Spelling {
    pub(super) open: Cow<'static, str>,
    pub(super) close: Cow<'static, str>,
    pub(super) children: Children,
    /// It is Markdown, and not raw HTML or a loss, so parsing the text must give the inline again.
    pub(super) is_markdown: bool,
    /// The characters around its markers are written as entities, so that the markers flank.
    pub(super) forces_flanking: bool,
    pub(super) loss: Option<Loss>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Children {
    #[default]
    Written,
    /// Written without escapes, which do not work there.
    Verbatim,
    Hidden,
}

fn markdown(open: impl Into<Cow<'static, str>>, close: impl Into<Cow<'static, str>>) -> Spelling {
    Spelling { open: open.into(), close: close.into(), is_markdown: true, ..Spelling::default() }
}

fn fallback(open: impl Into<Cow<'static, str>>, close: impl Into<Cow<'static, str>>) -> Spelling {
    Spelling { is_markdown: false, ..markdown(open, close) }
}

impl<'d> Target<'d> {
    /// The ways to write `node`, the best first. The last is raw HTML or a loss, which cannot fail.
    pub(super) fn spellings(
        &mut self,
        node: Node<'d>,
        setting: Setting,
        is_in_image: bool,
    ) -> Vec<Spelling> {
        let one_line = |text: String| setting.on_its_lines(text);
        let typed = || self.typed(node).map(|typed| setting.unescaped(typed));
        let value = node.value().unwrap_or_default();
        let (mut all, mut loss, nearest) = match node.record().value {
            Value::Styled(style) => self.style(node, style),
            Value::Code(_) => {
                let code = one_line(typed().unwrap_or_else(|| code_span(value, &self.rules)));
                (
                    vec![markdown(code.clone(), "")],
                    Loss::HERE,
                    fallback(if value.is_empty() { String::new() } else { code }, ""),
                )
            }
            Value::Literal { kind, .. } => {
                let brackets = match kind {
                    _ if !self.rules.has(Extension::MathBrackets) => None,
                    Kind::Math => Some(&("\\(", "\\)")),
                    _ => Some(&("\\[", "\\]")),
                };
                let enclosed = |&(open, close): &(&str, &str)| format!("{open}{value}{close}");
                let markers = kind.construct().markers.iter().chain(brackets);
                let all = typed().into_iter().chain(markers.map(enclosed));
                let all: Vec<_> = all.map(|text| markdown(one_line(unbroken(&text)), "")).collect();
                let nearest = all.first().filter(|_| !value.is_empty()).map(|it| it.open.clone());
                let nearest = fallback(nearest.unwrap_or_default(), "");
                if brackets.is_some() {
                    (all, Loss::HERE, nearest)
                } else {
                    self.where_read(node, all, nearest)
                }
            }
            Value::Html(_) => {
                return vec![
                    markdown(one_line(value.into()), ""),
                    fallback(one_line(value.into()), ""),
                ];
            }
            Value::HardBreak if setting.is_one_line() => {
                (Vec::new(), Loss(rules::LINE_BREAK, "a line break here"), fallback(" ", ""))
            }
            Value::HardBreak => (
                typed().into_iter().chain(["\\\n".into()]).map(|it| markdown(it, "")).collect(),
                Loss::HERE,
                fallback("", ""),
            ),
            Value::FootnoteReference(_) => {
                let reference = format!("[^{}]", node.label().unwrap_or_default());
                let written =
                    self.rules.has(Extension::Footnotes).then(|| markdown(reference.clone(), ""));
                (
                    written.into_iter().collect(),
                    Loss(Need::FOOTNOTE.rule, "a footnote"),
                    fallback(reference, ""),
                )
            }
            Value::Script { .. } => {
                let code = one_line(node.typed_span().map_or_else(
                    || braced(value),
                    |it| setting.unescaped(self.document.typed_script(it)),
                ));
                self.where_read(node, vec![markdown(code.clone(), "")], fallback(code, ""))
            }
            Value::InlineElement => self.element(node, setting),
            _ => self.link(node, setting),
        };
        if node.notation().is_none() && !node.attributes().is_empty() {
            match self.reads(node) {
                true => all
                    .iter_mut()
                    .for_each(|it| *it.close.to_mut() += &setting.unescaped(self.braces(node))),
                false => {
                    (all, loss) =
                        (Vec::new(), Loss::of_extension(node, &self.rules).unwrap_or(loss))
                }
            }
        }
        all.reserve_exact(1);
        all.push(match node.record().value {
            // An image shows only the text of its description, so no markup is lost.
            Value::Styled(_) | Value::Link(_) | Value::Image(_) if is_in_image => fallback("", ""),
            _ if !self.may_use_html => Spelling { loss: Some(loss), ..nearest },
            Value::Styled(style) => fallback(style.construct().tags.0, style.construct().tags.1),
            Value::Link(_) if node.attributes().is_empty() => {
                fallback(self.html.opening_tag(node).replace('\n', "&#10;"), "</a>")
            }
            _ => Spelling {
                children: Children::Hidden,
                ..fallback(self.html.of(node).trim_end().replace('\n', "&#10;"), "")
            },
        });
        all
    }

    /// The spellings `all`, unless the dialect lacks the syntax of `node`.
    fn where_read(
        &self,
        node: Node<'d>,
        all: Vec<Spelling>,
        nearest: Spelling,
    ) -> (Vec<Spelling>, Loss, Spelling) {
        match Loss::of_extension(node, &self.rules) {
            Some(loss) => (Vec::new(), loss, nearest),
            None => (all, Loss::HERE, nearest),
        }
    }

    fn element(&self, node: Node<'d>, setting: Setting) -> (Vec<Spelling>, Loss, Spelling) {
        let is_word = node.notation() == Some(Notation::Word);
        let spelling = |(open, close): Ends| {
            let [open, close] =
                [open, close].map(|end| setting.on_its_lines(setting.unescaped(end)));
            let children = if is_word { Children::Verbatim } else { Children::Written };
            Spelling { children, ..markdown(open, close) }
        };
        let all = self.typed_ends(node).into_iter().chain(self.new_ends(node)).map(spelling);
        // A directive that is only a name, such as the `:30` of `10:30`, is text to its author.
        let nearest = fallback(node.shown_value().unwrap_or_default().to_owned(), "");
        self.where_read(node, all.collect(), nearest)
    }

    fn style(&self, node: Node<'d>, style: Kind) -> (Vec<Spelling>, Loss, Spelling) {
        let construct = style.construct();
        let typed = node.span().map_or("", |span| &self.document.source()[span]);
        let is_usable = |open: &str| {
            style.is_in(&self.rules) && (!open.starts_with('_') || self.rules.underscore_emphasis())
        };
        let usable = construct.markers.iter().filter(|(open, _)| is_usable(open));
        let mut all: Vec<_> = usable.map(|&(open, close)| markdown(open, close)).collect();
        // The author's spelling comes first, unless the style has a say in it.
        let own = all.iter().position(|it| typed.starts_with(&*it.open));
        let need = Need::of_kind(style);
        all.rotate_left(own.filter(|_| need.is_some() || self.keeps_markers).unwrap_or(0));
        let loss = match need {
            None => Loss(rules::EMPHASIS, "this emphasis, as it is nested or placed"),
            Some(need) if all.is_empty() => Loss(need.rule, need.description),
            Some(_) => Loss::HERE,
        };
        if self.rules.entities == Entities::Decoded {
            all.reserve_exact(all.len() + 1);
            all.extend(
                all.clone().into_iter().map(|plain| Spelling { forces_flanking: true, ..plain }),
            );
        }
        (all, loss, fallback("", ""))
    }

    fn link(&self, node: Node<'d>, setting: Setting) -> (Vec<Spelling>, Loss, Spelling) {
        let rules = &self.rules;
        let (url, title) = (
            node.destination().unwrap_or_default(),
            node.title().filter(|title| !title.is_empty()),
        );
        let (is_image, is_empty) = (node.kind() == Kind::Image, node.first_child().is_none());
        let open = if is_image { "![" } else { "[" };
        let typed = node
            .typed_span()
            .and(node.span_without_attributes())
            .map(|span| &self.document.source()[span]);
        let is_only_url = node.first_child().is_some_and(|text| {
            text.kind() == Kind::Text && text.value() == Some(url) && text.next_sibling().is_none()
        });
        let is_auto = node.link_form() == Some(LinkForm::Auto);
        // Most dialects show nothing for `[](url)`, so a migration writes the text out.
        let shows_url = rules.empty_link_shows_destination
            && !self.is_migrating
            && !is_image
            && is_only_url
            && (is_auto || typed.is_some_and(|it| it.starts_with("[]")));
        let bracketed = |close: String| Spelling {
            children: if shows_url { Children::Hidden } else { Children::Written },
            ..markdown(open, close)
        };

        let mut all = Vec::new();
        match node.link_form() {
            Some(LinkForm::Auto) if node.is_untouched() => {
                all.extend(autolink(typed.unwrap_or_default(), url, rules))
            }
            Some(LinkForm::Reference { form, .. }) if self.resolves(node) => {
                let label = node.label().unwrap_or_default();
                if form != ReferenceForm::Full && !self.is_migrating && node.is_untouched() {
                    let close = if form == ReferenceForm::Collapsed { "][]" } else { "]" };
                    all.push(Spelling {
                        children: Children::Hidden,
                        ..markdown(open.to_owned() + label, close)
                    });
                } else if form != ReferenceForm::Full
                    && node.first_child().and_then(|text| text.value()) == Some(label)
                {
                    all.push(markdown(
                        open,
                        if form == ReferenceForm::Collapsed { "][]" } else { "]" },
                    ));
                }
                all.push(bracketed(format!("][{label}]")));
            }
            Some(LinkForm::Wiki) if rules.has(Extension::WikiLinks) => {
                all.push(match is_only_url {
                    true => Spelling {
                        children: Children::Hidden,
                        ..markdown(format!("{open}[{url}"), "]]")
                    },
                    false => markdown(format!("{open}[{url}|"), "]]"),
                })
            }
            Some(LinkForm::Inline) => all.extend(self.typed_tail(node, setting).map(&bracketed)),
            _ => {}
        }
        let tail = |title| format!("]({})", link_target(url, title, rules));
        let loss = match title {
            Some(_) if !rules.rich_targets => Loss(rules::LINK_TITLE, "a link's title"),
            _ if url.is_empty() && !rules.rich_targets => {
                return (
                    all,
                    Loss(rules::LINK_DESTINATION, "an empty destination"),
                    fallback("", ""),
                );
            }
            _ if is_empty && !is_image && rules.empty_link_shows_destination => {
                Loss(rules::EMPTY_LINK, "a link with no text")
            }
            _ => {
                all.push(bracketed(tail(title)));
                Loss::HERE
            }
        };
        (
            all,
            loss,
            Spelling {
                is_markdown: false,
                ..bracketed(tail(title.filter(|_| rules.rich_targets)))
            },
        )
    }

    /// From the `]` of an inline link to its end.
    fn typed_tail(&self, link: Node<'d>, setting: Setting) -> Option<String> {
        let (span, source) = (
            link.typed_span().and(link.span_without_attributes()).filter(|_| !self.is_migrating)?,
            self.document.source(),
        );
        let start = source[..link.part(Part::Destination)?.start()].rfind("](")?;
        Some(setting.unescaped(self.document.typed(Span::new(start, span.end()))))
            .filter(|tail| !setting.is_one_line() || !tail.contains('\n'))
    }
}

fn autolink(typed: &str, url: &str, rules: &Rules) -> Vec<Spelling> {
    let verbatim = |open: &'static str, close: &'static str| Spelling {
        children: Children::Verbatim,
        ..markdown(open, close)
    };
    let is_angled = typed.starts_with('<');
    let bare = (rules.has(Extension::Autolinks) && !is_angled)
        .then(|| if url.contains("://") { verbatim("", "") } else { markdown("", "") });
    let says_all = is_angled || url == typed || url.strip_prefix("mailto:") == Some(typed);
    bare.into_iter()
        .chain((rules.angle_autolinks && says_all).then(|| verbatim("<", ">")))
        .collect()
}

/// `text` on one line, if it has a line that is blank or indented, which a paragraph cannot hold.
fn unbroken(text: &str) -> String {
    let is_breakable = !["\n\n", "\n ", "\n\t"].iter().any(|it| text.contains(it));
    if is_breakable { text.to_owned() } else { text.replace('\n', " ") }
}

fn code_span(code: &str, rules: &Rules) -> String {
    let code = unbroken(code);
    if rules.code_spans == CodeSpans::Single {
        let needs_escape = |c, rest: &str| {
            c == '`' || c == '\\' && (rest.is_empty() || rest.starts_with(['\\', '`']))
        };
        return format!("`{}`", escape(&code, needs_escape));
    }
    let mut runs: Vec<_> = code.split(|c| c != '`').map(str::len).collect();
    order::sort_by(&mut runs, Ord::cmp);
    let fence = "`".repeat(runs.into_iter().fold(1, |free, run| free + usize::from(run == free)));
    let would_be_trimmed = code.starts_with([' ', '\n'])
        && code.ends_with([' ', '\n'])
        && !code.trim_matches([' ', '\n']).is_empty();
    let padding =
        if would_be_trimmed || code.starts_with('`') || code.ends_with('`') { " " } else { "" };
    format!("{fence}{padding}{code}{padding}{fence}")
}
