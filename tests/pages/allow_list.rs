//! Reads a sanitised page with html5ever, and holds it against a list of its own.

use std::cell::RefCell;

use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};

const ELEMENTS: &str = "a abbr b bdo blockquote br caption cite code dd del details dfn div dl dt \
    em figcaption figure h1 h2 h3 h4 h5 h6 hr i img input ins kbd label li mark ol p picture pre q rp rt \
    ruby s samp section small source span strike strong sub summary sup table tbody td tfoot th \
    thead time tr tt u ul var wbr";
const ATTRIBUTES: &str = "align alt aria-label checked cite class clear color colspan \
    data-callout data-footnote-backref data-footnote-backref-idx data-footnote-ref \
    data-footnotes data-sourcepos data-tabs dir disabled for height href id lang loading media \
    name noshade open rules size src srcset start target title type width";
const MATH_ELEMENTS: &str = "annotation math mfrac mi mn mo mover mroot mrow mspace msqrt msub \
    msubsup msup mtable mtd mtext mtr munder munderover semantics";
const MATH_ATTRIBUTES: &str = "accent class depth display displaystyle encoding height largeop \
    linethickness mathvariant maxsize minsize movablelimits scriptlevel stretchy style symmetric width";

/// Tests put this word in each class, style or element that an author must not get through.
const FORGED: &str = "forged";

#[derive(Default)]
struct Checker {
    open: RefCell<Vec<String>>,
}

fn is_listed(name: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

impl TokenSink for Checker {
    type Handle = ();

    fn process_token(&self, token: Token, _: u64) -> TokenSinkResult<()> {
        assert!(!matches!(token, Token::CommentToken(_) | Token::DoctypeToken(_)), "{token:?}");
        let Token::TagToken(tag) = token else { return TokenSinkResult::Continue };
        let is_math = is_listed(&tag.name, MATH_ELEMENTS);
        assert!(is_math || is_listed(&tag.name, ELEMENTS), "<{}>", tag.name);
        if tag.kind == TagKind::EndTag {
            assert_eq!(self.open.borrow_mut().pop().as_deref(), Some(&*tag.name));
        } else if !is_listed(&tag.name, "br hr img input source wbr") {
            self.open.borrow_mut().push(tag.name.to_string());
        }
        for attribute in &tag.attrs {
            let (name, value) = (&*attribute.name.local, attribute.value.to_ascii_lowercase());
            assert!(is_listed(name, if is_math { MATH_ATTRIBUTES } else { ATTRIBUTES }), "{name}");
            if is_listed(name, "href src srcset cite") {
                let url: String = value.chars().filter(|&c| c > ' ').collect();
                let schemes = ["javascript:", "vbscript:", "file:", "data:text"];
                assert!(!schemes.iter().any(|scheme| url.starts_with(scheme)), "{url}");
            }
            let is_forged = value.split(' ').any(|word| word == FORGED);
            assert!(!is_forged || !(name == "class" || &*tag.name == "input"), "{tag:?}");
        }
        TokenSinkResult::Continue
    }
}

/// Panics at anything that is not on the list, and at tags that do not pair up.
pub(crate) fn check(html: &str) {
    let (tokenizer, input) =
        (Tokenizer::new(Checker::default(), <_>::default()), BufferQueue::default());
    input.push_back(html.into());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    assert_eq!(*tokenizer.sink.open.borrow(), [""; 0]);
}
