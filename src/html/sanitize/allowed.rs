//! The elements, attributes and URLs that a sanitised page may hold.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use ammonia::Builder;

use super::Origin;
use crate::html::safety::is_dangerous;
use crate::raw_html::srcset;
use crate::raw_html::tokenizer::Token;

/// Rows of elements, each with the attributes that they may have.
type Table = &'static [(&'static str, &'static str)];

/// What an author may use, which GitHub keeps too.
const FOR_AUTHORS: Table = &[
    ("h1 h2 h3 h4 h5 h6 p div pre wbr dl dt dd summary figure figcaption caption", ""),
    ("b i em strong s strike small sub sup mark span code tt kbd samp var", ""),
    ("abbr bdo cite dfn ruby rt rp picture", ""),
    ("br", "clear"),
    ("hr", "width size noshade color"),
    ("a", "href hreflang"),
    ("img", "src srcset alt width height border hspace vspace loading"),
    ("source", "srcset media type width height"),
    ("blockquote q", "cite"),
    ("ins del time", "cite datetime"),
    ("details", "open"),
    ("ol ul li", "start type value compact"),
    ("table", "width height border cellpadding cellspacing frame rules summary"),
    ("thead tbody tfoot tr", "valign height"),
    ("th td", "colspan rowspan width height valign nowrap scope abbr"),
];
const ON_ANY_OF_AUTHORS: &str = "id name title lang dir align aria-hidden aria-label";

/// What only the writer may add.
const FOR_WRITER: Table = &[
    ("a", "data-footnote-ref data-footnote-backref data-footnote-backref-idx"),
    ("section", "data-footnotes"),
    ("a", "target"),
    ("div details", "data-callout data-tabs"),
    ("input", "type checked disabled"),
    ("label", "for"),
    ("u", ""),
    ("span", "tabindex"),
    ("math semantics annotation", "display encoding"),
    (
        "mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover \
         mtable mtr mtd",
        "style displaystyle scriptlevel mathvariant stretchy symmetric largeop movablelimits \
         accent minsize maxsize linethickness width height depth",
    ),
];
const ON_ANY_OF_WRITERS: &str = "class data-sourcepos";

/// `data` is narrowed to pictures by [`is_dangerous`].
const SCHEMES: &str = "http https mailto tel sms xmpp irc ircs ftp data";

type Elements = HashMap<&'static str, HashSet<&'static str>>;

static AUTHORS: LazyLock<Elements> = LazyLock::new(|| {
    let mut elements = elements(FOR_AUTHORS.iter(), &[ON_ANY_OF_AUTHORS]);
    // A picture's name would hide the property of `document` that has it.
    elements.entry("img").or_default().remove("name");
    elements
});

static WRITERS: LazyLock<Elements> = LazyLock::new(|| {
    elements(FOR_AUTHORS.iter().chain(FOR_WRITER), &[ON_ANY_OF_AUTHORS, ON_ANY_OF_WRITERS])
});

fn elements<'a>(
    rows: impl Iterator<Item = &'a (&'static str, &'static str)>,
    on_any: &[&'static str],
) -> Elements {
    let mut elements = Elements::new();
    for (names, attributes) in rows {
        for name in names.split_whitespace() {
            let lists = on_any.iter().chain([attributes]);
            elements.entry(name).or_default().extend(lists.flat_map(|it| it.split_whitespace()));
        }
    }
    elements
}

/// Whether the token stays. A tag that does loses the attributes that may not, and repeated ones.
pub(super) fn keep(token: &mut Token, origin: Origin) -> bool {
    let elements = if origin == Origin::Author { &AUTHORS } else { &WRITERS };
    match token {
        Token::Start(tag) => elements.get(&*tag.name).is_some_and(|allowed| {
            let mut seen = HashSet::new();
            tag.attributes
                .retain(|it| allowed.get(&*it.name).is_some_and(|name| seen.insert(name)));
            true
        }),
        Token::End(name) => elements.contains_key(&**name),
        _ => true,
    }
}

pub(super) fn cleaner() -> &'static Builder<'static> {
    static CLEANER: LazyLock<Builder<'static>> = LazyLock::new(|| {
        let mut builder = Builder::empty();
        builder
            .tags(WRITERS.keys().copied().collect())
            .tag_attributes(WRITERS.clone())
            .url_schemes(SCHEMES.split(' ').collect())
            .link_rel(None)
            .attribute_filter(|_, name, value| {
                let is_dropped = match name {
                    "href" | "src" | "cite" => is_dangerous(value),
                    "srcset" => srcset::urls(value).any(|url| is_dangerous(&value[url])),
                    _ => false,
                };
                (!is_dropped).then_some(Cow::Borrowed(value))
            });
        builder
    });
    &CLEANER
}
