//! What a reader sees: HTML, less the differences that a browser does not show.

use crate::block::production::html::is_block_level;
use crate::html::Fragments;
use crate::{Document, Options};

/// The page, in one piece for each of `starts`: the top-level blocks from that offset up to the
/// next. One more piece follows, with the footnotes.
pub(crate) fn pieces(document: &Document<'_>, options: &Options, starts: &[usize]) -> Vec<String> {
    let mut fragments = Fragments::new(document, options);
    let mut pieces = vec![String::new(); starts.len().max(1)];
    for block in document.root().children() {
        pieces[piece_at(starts, block.span().unwrap_or_default().start())] += &fragments.of(block);
    }
    pieces.push(fragments.footnotes());
    pieces.iter().map(|html| visible(html)).collect()
}

/// The index of the last of `starts` that is not after `offset`.
pub(crate) fn piece_at(starts: &[usize], offset: usize) -> usize {
    starts.partition_point(|&start| start <= offset).saturating_sub(1)
}

/// Outside `<pre>`, white space is one space, or none beside a block's tag or a line break. It
/// moves past the tags of emphasis, and `<hr />` is `<hr>`.
fn visible(html: &str) -> String {
    let mut out = String::with_capacity(html.len());
    let (mut has_space, mut starts_line, mut is_preformatted) = (false, true, false);
    let mut rest = html;
    while let Some(character) = rest.chars().next() {
        let name = tag_name(rest);
        let is = |wanted: &str| name.eq_ignore_ascii_case(wanted);
        let mut length = character.len_utf8();
        if is("pre") {
            is_preformatted = !rest.starts_with("</");
        }
        if character.is_ascii_whitespace() && !is_preformatted {
            has_space = true;
        } else if rest.starts_with("/>") && !is_preformatted {
            has_space = false;
        } else if is("pre") || is("br") || is_block_level(name.as_bytes()) {
            length = rest[1..]
                .find(['<', '>'])
                .map_or(rest.len(), |at| at + 1 + usize::from(rest.as_bytes()[at + 1] == b'>'));
            out.push_str(&rest[..length].replace(" />", ">"));
            (has_space, starts_line) = (false, true);
        } else if let Some(tag) = ["<em>", "</em>", "<strong>", "</strong>"]
            .into_iter()
            .find(|&tag| rest.starts_with(tag))
        {
            length = tag.len();
            out.push_str(tag);
        } else {
            out.push_str(if has_space && !starts_line { " " } else { "" });
            out.push(character);
            (has_space, starts_line) = (false, false);
        }
        rest = &rest[length..];
    }
    out
}

/// The name of the tag that starts `html`, or nothing.
fn tag_name(html: &str) -> &str {
    let Some(rest) = html.strip_prefix("</").or_else(|| html.strip_prefix('<')) else { return "" };
    &rest[..rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'-').count()]
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::visible;

    #[rstest]
    #[case::void_tags(
        "<p>a<br />\nb <img src=\"c\" /></p>\n<hr />",
        "<p>a<br>b <img src=\"c\"></p><hr>",
        true
    )]
    #[case::runs_of_space("<h1> a \n b </h1>", "<h1>a b</h1>", true)]
    #[case::space_in_emphasis("a<em> b</em>", "a <em>b</em>", true)]
    #[case::space_between_words("a <em>b</em>", "a<em>b</em>", false)]
    #[case::preformatted("<pre>a  b</pre>", "<pre>a b</pre>", false)]
    #[case::after_preformatted("<pre></pre>é  b", "<pre></pre>é b", true)]
    fn compares(#[case] one: &str, #[case] other: &str, #[case] same: bool) {
        assert_eq!(visible(one) == visible(other), same);
    }
}
