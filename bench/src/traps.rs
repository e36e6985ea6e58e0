//! Inputs that make a careless parser quadratic.

/// A name, and what makes the input of a given size.
pub type Trap = (String, Box<dyn Fn(usize) -> String>);

/// Parts of an input. Those at even places stand once, and those at odd places are repeated.
#[rustfmt::skip]
const REPEATED: &[(&str, &[&str])] = &[
    ("closers with no opener", &["", "a* "]),
    ("openers with no closer", &["", "*a "]),
    ("mismatched markers", &["", "*a_ "]),
    ("openers, then other closers", &["", "_a ", "", "b* "]),
    ("the rule of three", &["a**b", "c* "]),
    ("nested emphasis", &["", "*a **a ", "b", " a** a*"]),
    ("one long run", &["", "*", "a", "*"]),
    ("underscores that stay", &["", "_a*b_ "]),
    ("overlapping slots", &["", "**a *b** c* "]),
    ("uneven pairs", &["**a ", "b**c "]),
    ("spoilers across emphasis", &["", "*a ", ">!", "b* ", "!<"]),
    ("emphasis across a spoiler", &[">!", "~a ", "!<", "b~ "]),
    ("tildes", &["", "~a~~ "]),
    ("tildes beside a run", &["", "~", "", "*~"]),
    ("unclosed single code", &["`", "\\`"]),
    ("backtick pairs", &["", "``a"]),
    ("unclosed comments", &["a", "<!--"]),
    ("comments with dashes", &["a", "<!-- -- "]),
    ("unclosed instructions", &["a", "<?"]),
    ("unclosed CDATA", &["a", "<![CDATA["]),
    ("unclosed declarations", &["a", "<!A "]),
    ("unclosed attribute values", &["a", "<a b=\"c' "]),
    ("unclosed tags", &["a", "<a b "]),
    ("unclosed autolinks", &["", "<ab:c"]),
    ("unclosed titles", &["", "[a](b \"c"]),
    ("unclosed parenthesised titles", &["", "[a](b ("]),
    ("unclosed destinations", &["", "[a](b"]),
    ("unclosed angle destinations", &["", "[a](<b"]),
    ("destinations, then a title", &["", "[a](b", " \"", "c"]),
    ("deep parentheses", &["[a](", "(", "", ")", ")"]),
    ("brackets before links", &["", "[", "", "[a](b)"]),
    ("images before links", &["", "![[]()"]),
    ("nested images", &["", "![", "a", "](b)"]),
    ("nested brackets", &["[a]: b\n\n", "[", "a", "]"]),
    ("nested footnote brackets", &["[^a]: b\n\n", "[^", "a", "]"]),
    ("closing brackets", &["[a]: b\n\n", "a]["]),
    ("an almost thematic break", &["", "* ", "a"]),
    ("nested quotes", &["", ">", "a"]),
    ("blank lines under deep lists", &["", "- ", "a\n", "\n"]),
    ("blank lines under deep footnotes", &["", "[^a]: ", "a\n", " \n"]),
    ("lazy lines under deep quotes", &["", "> ", "a\n", "b\n"]),
    ("quoted blank lines in deep lists", &["> ", "- ", "a\n", ">\n"]),
    ("definitions", &["", "[a]: b\n"]),
    ("definitions with underlines", &["", "[a]: b\n===\n"]),
    ("an unclosed definition title", &["[a]: b \"", "c\n"]),
    ("a long definition used often", &["[a]: ", "b", "\n\n", "[a]"]),
    ("equal headings", &["", "# a\n"]),
    ("repeated footnotes", &["[^a]: b\n\n", "[^a]"]),
    ("trailing parentheses", &["www.a.b", ")"]),
    ("trailing entities", &["www.a.b", "&a;"]),
    ("repeated www", &["", "www._"]),
    ("prices", &["", "$1 "]),
    ("formulas that cannot close", &["", "$a "]),
    ("open groups in formulas", &["", "${", "", "}", "$1"]),
    ("unclosed formulas in backticks", &["", "$`a "]),
    ("escaped dollars", &["$a", "\\$"]),
    ("math blocks that stay inline", &["", "$$a\n"]),
    ("math blocks in short quotes", &["", "> $$\n\n"]),
    ("math blocks in one quote", &["", "> $$ a\n>\n"]),
    ("an unclosed math block under deep lists", &["", "- ", "$$\n", "\n"]),
    ("wiki brackets", &["", "[["]),
    ("unclosed wiki labels", &["", "[[a|b"]),
    ("wiki labels with code", &["", "[[a|`]]` "]),
    ("short codes", &["", ":a"]),
    ("enclosed short codes", &["", "a:a:"]),
    ("opening quotes", &["", "'a \"b "]),
    ("quotes, then links", &["", "'a ", "", "[b' c\"](d) "]),
    ("hyphens", &["a", "-"]),
    ("superscripts with spaces", &["", "^a ", "", "b^"]),
    ("marks", &["", "==a "]),
    ("URLs before CJK punctuation", &["", "http://a.b。"]),
    ("braces in a heading", &["# ", "{#a ", "}"]),
    ("classes in a heading", &["# a {", ".b ", "}"]),
    ("attributes that never close", &["", "{a=b "]),
    ("options of a directive", &[":::{a}\n", ":b: c\n"]),
    ("equal explicit ids", &["", "# a {#b}\n"]),
    ("lines in deep containers", &["", "::: a\n", "", "b\n"]),
    ("short closers in deep containers", &["", ":::: a\n", "", ":::\n"]),
    ("closers in a quote in deep containers", &["", "::: a\n", "", "> :::\n"]),
    ("rules of columns", &["", "--- "]),
    ("shortcodes that no tag ends", &["", "{{< a >}}\n", " b\n", "{{< /c >}}\n"]),
    ("shortcodes without indentation", &["", "{{< a >}}\n", "{{< /a >}}\n b", "\n"]),
    ("components", &["", "<A\n\n}\n\n"]),
    ("terms", &["", "a\n: b\n\n"]),
    ("colons without a term", &["", "# a\n: b\n\n"]),
    ("alerts", &["", "> [!TIP]\n>\n> a\n\n"]),
    ("unclosed expressions", &["a", "{"]),
    ("unclosed expressions on each line", &["", "{\n"]),
    ("unclosed expressions in a quote", &["", "> {\n>\n"]),
    ("unclosed comments in expressions", &["", "{/*\n\n"]),
    ("unclosed templates", &["", "{`"]),
    ("unclosed templates in an item", &["- a\n", "  {`\n\n"]),
    ("expressions that text follows", &["", "{\n", "", "}a\n"]),
    ("unclosed JSX tags", &["", "<A"]),
    ("unclosed JSX tags in a quote", &["", "> <A b={\n"]),
    ("unclosed JSX", &["", "<A>\n", "", "</B>\n"]),
    ("unclosed JSX in a line", &["a", "<A>", "", "</B>"]),
    ("lines in deep JSX", &["", "<A>\n", "", "b\n\n"]),
    ("many JSX attributes", &["<a", " b='c'", "/>"]),
    ("unclosed imports", &["", "import {\n\n"]),
    ("unclosed inline footnotes", &["", "^["]),
    ("nested inline footnotes", &["", "^[*a ", "", "]"]),
    ("unclosed bracket formulas", &["", "\\(a \\["]),
    ("unclosed bracket blocks in a quote", &["", "> \\[\n"]),
    ("formulas in cells", &["a|b\n-|-\n", "$a|\\(|$$a|"]),
    ("unclosed labels", &["", ":a["]),
    ("nested labels", &["", ":a[", "", "]"]),
    ("unclosed attributes of directives", &["", ":a{b='"]),
    ("unclosed attributes after links", &["", "[a](b){a="]),
    ("unclosed values after links", &["", "[a](b){a=\""]),
    ("lines in deep directives", &["", " :::a\n", "", " b\n"]),
    ("colons in deep slashes", &["", "/// a\n", "", ":::\n"]),
    ("tabs", &["", "=== \"a\"\n"]),
    ("callouts", &["", "> [!a]\n\n"]),
    ("a marker of one's own", &["", "++a "]),
    ("markers of one's own in brackets", &["", "++a [", "", "b++"]),
    ("sigils", &["", "@", "", "_"]),
    ("words in links", &["", "![@a ", "", "[b](c)"]),
    ("unclosed front matter", &["---\n", "a: b\n\n"]),
    ("repeated schemes", &["", "http://a_"]),
    ("repeated at signs", &["", "a@"]),
    ("addresses", &["", "a_@b.c "]),
    ("short rows under a wide header", &["", "|a", "\n", "|-", "\n", "b\n"]),
    ("one wide cell", &["|", "a", "\n|-\n", "b\n"]),
    ("delimiter rows that do not fit", &["a\n", "-|-|-\n-|-\n"]),
    ("one long line of nodes", &["", "é*😀* "]),
    ("one long grapheme", &["a", "\u{301}", " _b_"]),
    ("differences on one line", &["", "_a_ &copy; "]),
    ("unclosed front matter", &["---\n", "a\n"]),
    ("unclosed nomd", &["", "<nomd>\n"]),
    ("thematic breaks", &["", "***\n"]),
    ("spaces before line endings", &["a", " ", "b\n", "c \n"]),
    ("NUL and CR", &["", "\0\r"]),
];

const PIECES: &[&str] = &[
    "a", " ", "\n", "\n\n", "\t", "*", "**", "_", "~", "`", "[", "]", "](", "(", ")", "![", "<",
    ">", "\"", "\\", "&", "|", "- ", "1. ", "# ", "[a]", "[^a]", ": ", "<a ", "<!--", "www.", "@",
    ".", ">!", "!<", "```", "-", "=", "é",
];

pub(crate) fn repeated(parts: Vec<String>) -> Box<dyn Fn(usize) -> String> {
    let unit: usize = parts.iter().skip(1).step_by(2).map(String::len).sum();
    Box::new(move |size| {
        parts
            .iter()
            .enumerate()
            .map(|(at, part)| part.repeat(if at % 2 == 1 { size / unit } else { 1 }))
            .collect()
    })
}

/// Lines or pieces, numbered from 1, up to a size.
pub(crate) fn numbered(piece: fn(usize) -> String) -> Box<dyn Fn(usize) -> String> {
    Box::new(move |size| {
        let mut length = 0;
        (1..)
            .map(piece)
            .take_while(|piece| {
                length += piece.len();
                length <= size
            })
            .collect()
    })
}

/// The known traps, and `random` seeded patterns. Each takes the size in bytes.
pub fn all(random: usize) -> Vec<Trap> {
    let owned = |parts: &[&str]| parts.iter().map(|&part| part.to_owned()).collect();
    let mut traps: Vec<Trap> =
        REPEATED.iter().map(|&(name, parts)| (name.to_owned(), repeated(owned(parts)))).collect();
    traps.extend([
        ("backtick runs of many lengths".to_owned(), numbered(|n| format!("a{}", "`".repeat(n)))),
        ("ever deeper items".to_owned(), numbered(|n| format!("{}- a\n", "  ".repeat(n)))),
        (
            "ever deeper admonitions".to_owned(),
            numbered(|n| format!("{}!!! a\n\n", "    ".repeat(n - 1))),
        ),
        ("many labels".to_owned(), numbered(|n| format!("[{n}]: a\n\n[{n}]\n\n"))),
        ("many footnotes".to_owned(), numbered(|n| format!("[^{n}]: [^{}]\n", n + 1))),
        ("headings that look numbered".to_owned(), numbered(|n| format!("# a-{}\n# a\n", 2 * n))),
    ]);
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..random {
        let mut part = |least| {
            (0..rng.usize(least..4)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>()
        };
        let parts = vec![part(0), part(1), part(0), part(1)];
        traps.push((format!("{parts:?}"), repeated(parts)));
    }
    traps
}
