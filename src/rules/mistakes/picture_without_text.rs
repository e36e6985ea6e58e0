use crate::rules::survey::Survey;
use crate::{Finding, Kind, Node, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "picture-without-text",
    "A picture has no description, so a screen reader can only read out its file's name or skip it, \
     and nothing stands in for it if it does not load.

```markdown
![](chart.png)
![Sales doubled in May](chart.png)
```

An `<img>` needs an `alt`. Write `<img alt=\"\">` for a picture that is only decoration. A picture in \
a link that has text of its own needs none.",
);

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let pictures = survey.of_kind(Kind::Image).filter(|&(it, span)| lacks_text(survey, it, span));
    let spans = pictures.map(|(_, span)| span).chain(in_raw_html(survey));
    let finding = |span| Finding::new(&RULE, span, "this picture has no description");
    spans.filter(|span| !survey.is_foreign(span.start())).map(finding).collect()
}

fn lacks_text(survey: &Survey<'_>, picture: Node<'_>, span: Span) -> bool {
    let is_blank = |node: Node<'_>| node.value().is_some_and(|text| text.trim().is_empty());
    let is_text = |node: Node<'_>| node.kind() != Kind::Image && !is_blank(node);
    let is_beside_link_text = picture.parent().is_some_and(|it| it.kind() == Kind::Link)
        && [picture.previous_sibling(), picture.next_sibling()].into_iter().flatten().any(is_text);
    // Quarto and Pandoc take the description from attributes such as `{fig-alt="…"}`.
    let attributes = survey.source[span.end()..].strip_prefix('{').unwrap_or_default();
    let has_alt = attributes.split(['{', '}', '\n']).next().is_some_and(|it| it.contains("alt="));
    picture.children().all(is_blank) && !picture.is_wiki_link() && !is_beside_link_text && !has_alt
}

/// The `<img` of each such tag that has no `alt`, and is not hidden from screen readers.
#[cfg(feature = "links")]
fn in_raw_html(survey: &Survey<'_>) -> Vec<Span> {
    use crate::raw_html::tokenizer::{self, Token};

    let is_html =
        |(node, _): &(Node<'_>, Span)| matches!(node.kind(), Kind::Html | Kind::HtmlBlock);
    let places: Vec<_> = survey.nodes().filter(is_html).map(|(_, span)| span).collect();
    let pieces: Vec<_> = places.iter().map(|&span| &survey.source[span]).collect();
    let tag_in =
        |html: &str| html.as_bytes().windows(4).rposition(|it| it.eq_ignore_ascii_case(b"<img"));
    let mut spans = Vec::new();
    if pieces.iter().any(|html| tag_in(html).is_some()) {
        // In a quote, the `>` of a second line's margin seems to end a tag.
        let has_margin = |&place: &Span| {
            survey.lines(place).nth(1).is_some_and(|it| survey.margin(it.start()).contains('>'))
        };
        let may_be_cut: Vec<_> = places.iter().map(has_margin).collect();
        tokenizer::read(&pieces, |piece, token| {
            let Token::Start(tag) = token else { return };
            // Vue and Svelte have `:alt`, `v-bind` and `{...props}`.
            let describes = |name: &str| {
                name.ends_with("alt")
                    || name.starts_with(['{', '['])
                    || ["aria-", "role", "v-bind"].iter().any(|it| name.starts_with(it))
            };
            if tag.name == "img"
                && !tag.attributes.iter().any(|it| describes(&it.name))
                && !may_be_cut[piece]
                && let Some(source) = tag.attributes.iter().find(|it| it.name == "src")
                && let Some(at) = pieces[piece].get(..source.typed.start).and_then(tag_in)
            {
                let start = places[piece].start() + at;
                spans.push(Span::new(start, start + "<img".len()));
            }
        });
    }
    spans
}

#[cfg(not(feature = "links"))]
fn in_raw_html(_: &Survey<'_>) -> Vec<Span> {
    Vec::new()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::finds;

    #[rstest]
    #[case::empty("«![](a.png)» «![ ](a.png \"b\")» [«![][c]»](d)\n\n[c]: e.png")]
    #[case::described("![a](b.png) ![`a`](b.png) ![](b.png){fig-alt=\"a\"}")]
    #[case::icon_in_a_link("[![](a.png) Download](b)")]
    #[cfg_attr(
        feature = "links",
        case::tags("<p>\n<img alt src=a>«<IMG» src=b>\n\na «<img» src=c>")
    )]
    #[case::described_tags("<img src=a alt=\"\"> <img src=a aria-hidden=true> <img src=a :alt=b>")]
    #[case::hidden_tags("<!-- <img src=a> -->\n\n`<img src=a>` and the <img> tag")]
    #[case::tag_in_a_quote("> a <img src=a\n> alt=b>")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }
}
