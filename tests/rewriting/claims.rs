//! What holds for every document that is rewritten or checked. The property tests and the fuzz
//! target both assert these.

use std::ops::Range;

use spanmark::{
    Bullet, Dialect, EmphasisMarker, Extension, FormatOptions, Numbering, Options, TableStyle, Wrap,
};

/// The dialect and the extensions that `seed` picks. Half of the seeds pick no extension.
pub fn options_of(seed: u32, allow_html: bool) -> Options {
    let options = Options::new(Dialect::ALL[(seed >> 1 & 0x7f) as usize % Dialect::ALL.len()]);
    let is_picked = |&(bit, _): &(u32, _)| seed & 1 == 1 && seed >> (8 + bit % 24) & 1 == 1;
    let picked = (0..).zip(Extension::ALL).filter(is_picked);
    let options = picked.fold(options, |options, (_, &extension)| options.extension(extension));
    options.allow_html(allow_html).max_depth(usize::MAX)
}

/// The style that `seed` picks. A quarter of the seeds pick the default.
pub fn style_of(seed: u16) -> FormatOptions {
    if seed.is_multiple_of(4) {
        return FormatOptions::new();
    }
    let mut rest = usize::from(seed / 4);
    let mut pick = |count: usize| {
        let choice = rest % count;
        rest /= count;
        choice
    };
    FormatOptions::new()
        .wrap(["keep", "none", "sentence", "1", "8", "20"][pick(6)].parse::<Wrap>().unwrap())
        .bullet(Bullet::ALL[pick(Bullet::ALL.len())])
        .emphasis(EmphasisMarker::ALL[pick(EmphasisMarker::ALL.len())])
        .numbering(Numbering::ALL[pick(Numbering::ALL.len())])
        .tables(TableStyle::ALL[pick(TableStyle::ALL.len())])
        .list_indent([0, 4, 9][pick(3)])
        .for_mkdocs(pick(2) == 1)
}

fn html(source: &str, options: &Options) -> String {
    spanmark::to_html(source, options).expect("the document is within the limits")
}

/// The HTML is the same but for where its lines end, no escape is new, and a second run changes
/// nothing.
pub fn formatting_keeps_the_meaning_and_settles(
    source: &str,
    options: &Options,
    style: &FormatOptions,
) {
    let format = |text: &str| {
        let formatted = spanmark::format_with(text, options, style);
        formatted.expect("the document is within the limits").text().to_owned()
    };
    let tidy = format(source);
    let is_wrapped = *style != style.clone().wrap(Wrap::Keep);
    let page = |text: &str| match is_wrapped {
        true => html(text, options).split_ascii_whitespace().collect::<Vec<_>>().join(" "),
        false => html(text, options),
    };
    assert_eq!(page(&tidy), page(source), "as {tidy:?}");
    assert_eq!(format(&tidy), tidy);
    let escapes = |text: &str| text.matches('\\').count();
    assert!(escapes(&tidy) <= escapes(source), "{tidy:?} has a new escape");
}

/// A tree that no edit has touched is written with the same HTML.
pub fn writing_a_tree_keeps_the_meaning(source: &str, options: &Options) {
    let written = spanmark::parse(source, options).and_then(|document| document.to_markdown());
    let written = written.expect("the document is within the limits");
    assert_eq!(html(&written, options), html(source, options), "as {written:?}");
}

/// The HTML differs only in spelling. Losses are exempt, and so are foreign syntax and front
/// matter, which stay as typed however the new dialect reads them. While the pages differ, such a
/// place is cut out of the source, and the rest must still migrate. Returns the source whose pages
/// were found to be the same.
pub fn migration_keeps_the_page_or_says_why(
    source: &str,
    options: &Options,
    other: &Options,
) -> String {
    let mut source = source.to_owned();
    loop {
        let migrated =
            spanmark::migrate(&source, options, other).expect("the document is within the limits");
        assert!(migrated.losses().iter().all(|loss| source.get(loss.span().range()).is_some()));
        let [before, after] = [html(&source, options), html(migrated.text(), other)]
            .map(|page| squeezed(&decoded(&page)));
        let lost = migrated.losses().iter().map(|loss| loss.span().range());
        let exempt = lost.min_by_key(Range::len).or_else(|| foreign_opener(&source));
        match exempt.filter(|_| before != after).and_then(|it| first_character(&source, it)) {
            Some(at) => drop(source.remove(at)),
            None => {
                assert_eq!(after, before, "for {source:?} as {:?}", migrated.text());
                return source;
            }
        }
    }
}

/// Where the first character of `place` is, or else the one before it.
fn first_character(source: &str, place: Range<usize>) -> Option<usize> {
    source.char_indices().map(|(at, _)| at).take_while(|&at| at <= place.start).last()
}

/// The first place at which foreign syntax or front matter may start.
fn foreign_opener(source: &str) -> Option<Range<usize>> {
    let text = source.trim_start_matches('\u{feff}');
    let front_matter =
        (text.starts_with("---") || text.starts_with("+++")).then_some(source.len() - text.len());
    let openers = [
        "$", "\\(", "\\[", "\\begin", "{", "<%", "[[", "^", ":::", "<<<", "!!!", "???", "///",
        "--8<", "_.", "_(", "_/", "._", "/_", "-ignore", ":   ", "math", "%%", "--- ", "---\t",
        " ---", "\t---", "+-", "+=", "+:",
    ];
    let tab = source.find("===").filter(|_| source.contains(['"', '\'']));
    // Indented lines may belong to an element, a program or metadata.
    let is_indented =
        |line: &str| line.starts_with([' ', '\t']) || line.contains("    ") || line.contains('\t');
    let owners = ["<", "export ", ": ", ":\t"].iter().filter_map(|owner| source.find(owner));
    let owner =
        owners.min().filter(|&at| source[at..].split(['\n', '\r']).skip(1).any(is_indented));
    let opener = openers.iter().filter_map(|opener| source.find(opener)).min();
    front_matter.or(opener).or(tab).or(owner).map(|at| at..at + 1)
}

/// White space and the slash of void tags aside.
pub fn no_finding_means_the_same_page(source: &str, options: &Options, other: &Options) {
    let findings =
        spanmark::check(source, options, other).expect("the document is within the limits");
    let [own, theirs] = [html(source, options), html(source, other)];
    if findings.is_empty() {
        assert_eq!(squeezed(&own), squeezed(&theirs));
    }
    assert!(findings.iter().all(|finding| source.get(finding.span().range()).is_some()));
}

fn squeezed(html: &str) -> String {
    html.split_ascii_whitespace().collect::<String>().replace("/>", ">")
}

/// Dialects spell the same URL, the same language class and the same filtered tag differently.
fn decoded(html: &str) -> String {
    let html = html
        .replace("&#x27;", "'")
        .replace("&#10;", "\n")
        .replace("&quot;", "\"")
        .replace("&lt;", "<")
        .replace("&gt;", ">");
    let mut bytes = html.replace("language-", "").into_bytes();
    let mut at = bytes.len();
    while let Some(percent) = bytes[..at].iter().rposition(|&byte| byte == b'%') {
        let digits = bytes
            .get(percent + 1..percent + 3)
            .filter(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        match digits.and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()) {
            Some(byte) => drop(bytes.splice(percent..percent + 3, [byte])),
            None => at = percent,
        }
        at = at.min(percent + 1);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
