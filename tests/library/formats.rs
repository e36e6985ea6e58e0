use serde_json::{Value, json};
use spanmark::Dialect::{CommonMark, Gfm, Sanemark};
use spanmark::{Options, Unit};

use crate::parse;

fn with(source: &str, options: &Options, write: fn(&spanmark::Document<'_>) -> String) -> String {
    write(&spanmark::parse(source, options).unwrap())
}

#[test]
fn sourcepos_has_byte_columns_and_an_inclusive_end() {
    let options = Options::new(CommonMark).sourcepos(true);
    assert_eq!(
        spanmark::to_html("# é\n\n3. a\n   ***", &options).unwrap(),
        "<h1 data-sourcepos=\"1:1-1:4\">é</h1>\n<ol start=\"3\" data-sourcepos=\"3:1-4:6\">\n\
         <li data-sourcepos=\"3:1-4:6\">a\n<hr data-sourcepos=\"4:4-4:6\" />\n</li>\n</ol>\n"
    );
    assert_eq!(
        spanmark::to_html("é", &options.units(Unit::Chars)).unwrap(),
        "<p data-sourcepos=\"1:1-1:1\">é</p>\n"
    );
}

#[test]
fn hardbreaks_break_text_but_not_code() {
    let options = Options::new(CommonMark).hardbreaks(true);
    assert_eq!(
        spanmark::to_html("a\n`b\nc`", &options).unwrap(),
        "<p>a<br />\n<code>b c</code></p>\n"
    );
}

#[test]
fn json_is_mdast_with_utf16_positions() {
    let tree: Value =
        serde_json::from_str(&parse("😀 ![a *b*][C]\n\n[c]: /d", Gfm).to_json()).unwrap();
    let point = |column: usize| json!({"line": 1, "column": column, "offset": column - 1});
    let image = json!({
        "type": "imageReference", "identifier": "c", "label": "C", "referenceType": "full", "alt": "a b",
        "position": {"start": point(4), "end": point(15)},
    });
    assert_eq!(tree["children"][0]["children"][1], image);
    assert_eq!(
        (&tree["children"][1]["url"], &tree["children"][1]["title"]),
        (&json!("/d"), &Value::Null)
    );
}

#[test]
fn xml_is_cmarks() {
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE document SYSTEM "CommonMark.dtd">
<document xmlns="http://commonmark.org/xml/1.0">
  <list type="ordered" start="2" delim="paren" delimiter="paren" tight="true">
    <item>
      <paragraph>
        <text xml:space="preserve">a&lt;�</text>
        <softbreak />
        <link destination="/c" title="d" />
      </paragraph>
    </item>
  </list>
</document>
"#;
    assert_eq!(parse("2) a<\u{1}\n[](/c 'd')", CommonMark).to_xml(), expected);
}

#[rstest::rstest]
#[case("ab", "1:1-1:2")]
#[case("ab\n", "1:1-1:2")]
#[case("a\r\nbc\r\n", "1:1-2:2")]
#[case("a\r\r", "1:1-2:0")]
fn in_xml_the_document_ends_on_its_last_line(#[case] source: &str, #[case] position: &str) {
    let xml = with(source, &Options::new(CommonMark).sourcepos(true), |document| document.to_xml());
    assert!(xml.contains(&format!("<document sourcepos=\"{position}\"")), "{xml}");
}

#[test]
fn xml_pads_short_rows() {
    let xml = parse("a|b|c\n-|-|-\nd", Gfm).to_xml();
    assert!(
        xml.contains("</table_cell>\n      <table_cell />\n      <table_cell />\n    </table_row>"),
        "{xml}"
    );
}

#[test]
fn the_tree_view_shortens_values_and_shows_no_control_character() {
    let source = format!("`\u{1b}`{}", "e\u{301}".repeat(41));
    let view = with(&source, &Options::new(Sanemark).units(Unit::Graphemes), |document| {
        document.to_tree_view()
    });
    let text = format!("    Text 1:4-1:45 \"{}\"…", "e\u{301}".repeat(40));
    assert_eq!(view.lines().skip(2).collect::<Vec<_>>(), ["    Code 1:1-1:4 \"\\u{1b}\"", &text]);
}

#[test]
fn plain_text_separates_blocks_rows_and_cells() {
    let source = "# a\n\nb <i>c</i> ![d](/e)\n\n|f|g|\n|-|-|\n|h|\n\n```\ni\n```\n\n[j]: /k";
    let text = with(source, &Options::new(Gfm).allow_html(true), |document| document.to_text());
    assert_eq!(text, "a\n\nb c d\n\nf\tg\nh\n\ni\n");
}

#[cfg(feature = "parallel")]
#[test]
fn threads_give_the_same_bytes_and_the_same_error() {
    let source = "> - *a* [b]\n>   c\n\n|d|\n|-|\n\n```\ne\n\n```\n\n".repeat(60_000)
        + "[b]: /f\n\n***g***\n\n***h***";
    let options = Options::new(Gfm);
    let mut written = Vec::new();
    spanmark::write_html(&source, &options.clone().parallel(true), &mut written).unwrap();
    assert!(written == spanmark::to_html(&source, &options).unwrap().as_bytes());
    let shallow = options.max_depth(2);
    assert_eq!(
        spanmark::to_html(&source, &shallow.clone().parallel(true)),
        spanmark::to_html(&source, &shallow)
    );
}
