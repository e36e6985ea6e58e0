//! What an element looks like on a page, whichever notation it was typed in.

use super::{Element, Notation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    /// A `div` or a `span` whose class is its name.
    Plain,
    Alert,
    Admonition,
    Details,
    Callout,
    TabSet,
    Tab,
    Footnote,
    /// JSX whose name is that of an HTML element.
    Html,
    /// Other JSX, which shows only its children.
    Component,
}

impl Element {
    pub(crate) fn look(&self) -> Look {
        match (self.notation, self.name()) {
            (Some(Notation::Alert), _) => Look::Alert,
            (Some(Notation::Details), _) | (Some(Notation::Slashes), "details") => Look::Details,
            (Some(Notation::Tab), _) | (Some(Notation::Slashes), "tab") => Look::Tab,
            (
                Some(Notation::Slashes),
                "caption" | "figure-caption" | "table-caption" | "define" | "html",
            ) => Look::Plain,
            (Some(Notation::Admonition | Notation::Slashes), _) => Look::Admonition,
            (Some(Notation::Callout), _) => Look::Callout,
            (Some(Notation::TabSet), _) => Look::TabSet,
            (Some(Notation::Footnote), _) => Look::Footnote,
            (Some(Notation::Jsx), name) if is_html_name(name) => Look::Html,
            (Some(Notation::Jsx), _) => Look::Component,
            _ => Look::Plain,
        }
    }

    /// The word that says what sort of admonition it is, or else its name.
    pub(crate) fn sort(&self) -> &str {
        match (self.notation, self.name()) {
            (Some(Notation::Slashes), "admonition" | "details") => {
                self.attribute("type").unwrap_or_default()
            }
            (_, name) => name,
        }
    }

    /// The title that it shows if none was typed.
    pub(crate) fn implied_title(&self) -> Option<String> {
        let (Look::Alert | Look::Admonition | Look::Details | Look::Callout) = self.look() else {
            return None;
        };
        let mut letters = self.sort().chars();
        let title: String = letters.next()?.to_uppercase().chain(letters).collect();
        Some(if self.is(Notation::Callout) { title.replace('-', " ") } else { title })
    }

    /// Whether a reader can fold it, and if so, whether it starts open.
    pub(crate) fn fold(&self) -> Option<bool> {
        match self.look() {
            Look::Details => Some(self.has_flag("open")),
            Look::Callout => self.attribute("fold").map(|sign| sign == "+"),
            _ => None,
        }
    }

    /// The name of its HTML element.
    pub(crate) fn tag(&self, is_inline: bool) -> &str {
        match self.notation {
            _ if self.fold().is_some() => "details",
            Some(Notation::Word) if self.attribute("href").is_some() => "a",
            Some(Notation::Style | Notation::Word) => self.attribute("tag").unwrap_or("span"),
            _ if is_inline => "span",
            _ => "div",
        }
    }

    /// The classes that its look gives it, with spaces between them. The author's follow these.
    pub(crate) fn own_classes(&self) -> String {
        match (self.look(), self.sort()) {
            (Look::Alert, name) => format!("markdown-alert markdown-alert-{name}"),
            (Look::Admonition, "") => "admonition".into(),
            (Look::Admonition, sort) => format!("admonition {sort}"),
            (Look::Callout, _) => "callout".into(),
            (Look::TabSet, _) => "tabbed-set".into(),
            (Look::Tab, _) => "tabbed-content".into(),
            (_, sort) => sort.into(),
        }
    }

    /// The HTML element and the class of its title.
    pub(crate) fn title_tag(&self) -> (&'static str, &'static str) {
        match self.look() {
            Look::Alert => ("p", "markdown-alert-title"),
            Look::Admonition => ("p", "admonition-title"),
            Look::Details => ("summary", ""),
            Look::Callout if self.fold().is_some() => ("summary", "callout-title"),
            Look::Callout => ("div", "callout-title"),
            Look::Tab => ("label", ""),
            _ => ("p", "container-title"),
        }
    }
}

/// As in JSX, a name in lower case is an HTML element's, unless it is a member such as `a.b`.
fn is_html_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b':'))
}
