//! Whatever an author types, a sanitised page holds only what is allowed.

#[path = "../pages/allow_list.rs"]
mod allow_list;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::claims::options_of;
use crate::generator::markdown;

#[rustfmt::skip]
const HTML: &[&str] = &[
    "<div class=forged>", "</div>", "<p style=a onclick=b>", "</p>", "<b>", "</b>", "<a id=fn-n>", "</a>",
    "<a href=' javascript:a'>", "<img src=a onerror=b srcset='javascript:c'>", "<img title=\"", "\">",
    "<table>", "<tr>", "<td>", "</td>", "</table>", "<caption>", "<ul>", "<li>", "</li>", "<dd>", "<h1>", "</h2>",
    "<details>", "</details>", "<input type=forged>", "<form>", "<select>", "<template>", "<noscript>",
    "<script>", "</script>", "<style>", "</style>", "<textarea>", "<xmp>", "<svg>", "<math>", "<mtext>",
    "<!--", "-->", "<![CDATA[", "<?", "<", "</", ">", "&lt;", "\n", "\n\n", "\n\n> ", "\n\n- [x] ", "a", "*", "é",
    "<div className='forged' onClick='a'>", "<a href='javascript:a' {...b}>", "<img src='a' onError={b} />", "[a](b){onclick=c style=d}",
    "[^n]", "\n\n[^n]: ", "[a](b)", "$a<b$", "\n|a|\n|-|\n|",
    "\n!!! a \"", "\n???+ a\n    ", "\n=== \"a\"\n    ", "\n=== \"<label>", "\n    ", "\n/// details | ", "\n///", "\n> [!a]- ",
    "\n:::a{onclick=b}\n", "\n::a[", ":a[", "\n:::", "^[", "[", "]", "]{#fn-n style=a target=_blank}", "{href=javascript:a}",
    "<label for=a>", "</label>", "<div className=\"forged\" onClick=\"a\">", "<img src={a} />", "<A b=\"c\">", "</A>", "{a}",
];

fn soup() -> impl Strategy<Value = String> {
    vec(select(HTML), 1..24).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(crate::config())]

    #[test]
    fn a_sanitised_page_holds_only_what_is_allowed(
        source in prop_oneof![markdown(), soup(), soup()],
        seed in any::<u16>(),
    ) {
        let options = options_of(seed).sanitize(true).heading_ids(true).id_prefix("u-");
        #[cfg(feature = "mathml")]
        let options = options.mathml(true);
        let document = spanmark::parse(&source, &options).unwrap();
        allow_list::check(&document.to_html());
        prop_assert!(!document.to_text().contains('\0'));
    }

    #[cfg(feature = "links")]
    #[test]
    fn links_lie_within_the_source(source in prop_oneof![markdown(), soup()], seed in any::<u16>()) {
        let mut document = spanmark::parse(&source, &options_of(seed)).unwrap();
        let links = document.links();
        let spans = links.destinations().iter().map(|it| it.span());
        for span in spans.chain(links.findings().iter().map(|it| it.span())) {
            prop_assert!(source.get(span.range()).is_some());
        }
        document.rewrite_destinations(|_| Some("new".into())).unwrap();
        let links = document.links();
        prop_assert!(links.destinations().iter().all(|it| !it.is_on_page() || it.url() == "new"));
    }
}

proptest! {
    #![proptest_config(crate::live::few_cases())]

    #[test]
    fn each_block_of_a_stream_holds_only_what_is_allowed(source in soup(), seed in any::<u16>(), size in 2..12_usize) {
        let mut live = spanmark::LiveDocument::streaming(&options_of(seed).sanitize(true).id_prefix("u-"));
        for piece in Vec::from_iter(source.chars()).chunks(size) {
            let changes = live.push(&String::from_iter(piece)).unwrap();
            changes.updated().for_each(|id| allow_list::check(live.block(id).unwrap().html()));
        }
    }
}
