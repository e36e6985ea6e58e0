//! The one reader of YAML and TOML as data: for front matter, and for generators' settings.

mod data;
pub(crate) mod toml;
mod yaml;

pub use data::Data;

use crate::{Document, Finding, Kind, LineIndex, Position, Rule, Span, Unit};

/// Whoever uses the data may recurse on it.
const DEEPEST: usize = 64;

pub(crate) const INVALID_FRONT_MATTER: Rule = Rule::error(
    "invalid-front-matter",
    "The front matter is not valid YAML or TOML, so a site generator stops or ignores it. A value \
     that holds `: `, or starts with a symbol, needs quotes.",
);

/// What could be read of a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parsed {
    /// A map. After a mistake in YAML, it has the keys that came before.
    pub(crate) data: Data,
    /// Its offset in the text, and what is wrong there.
    pub(crate) mistake: Option<(usize, String)>,
    /// The offset of the first value that is `Null` because it nests or expands too far.
    too_large: Option<usize>,
}

/// JSON is read as YAML.
pub(crate) fn parse(text: &str, is_toml: bool) -> Parsed {
    if is_toml { toml::parse(text) } else { yaml::parse(text) }
}

/// A document's front matter as data: see [`Document::front_matter`].
#[derive(Clone, Debug)]
pub struct FrontMatter {
    data: Data,
    mistake: Option<Finding>,
    too_large: Option<Finding>,
}

impl FrontMatter {
    /// A map. If there is a [finding](Self::finding), it holds only what could be read.
    pub fn data(&self) -> &Data {
        &self.data
    }

    /// Under the rule `invalid-front-matter`, the first place that is not valid. Otherwise the first
    /// value that was left out because it is over 64 levels deep, or because aliases would make the
    /// data larger than both 1 MiB and 16 times its text.
    pub fn finding(&self) -> Option<&Finding> {
        self.mistake().or(self.too_large.as_ref())
    }

    /// The first place that is not valid.
    pub(crate) fn mistake(&self) -> Option<&Finding> {
        self.mistake.as_ref()
    }
}

impl Document<'_> {
    /// The front matter as data, if the dialect reads front matter and the document has some.
    ///
    /// ```
    /// use spanmark::{Dialect, Options};
    ///
    /// let document = spanmark::parse("---\ntags: [a, 2]\n---\n", &Options::new(Dialect::GitHub))?;
    /// let front_matter = document.front_matter().unwrap();
    /// assert_eq!(front_matter.data().get("tags").to_json(), r#"["a",2]"#);
    /// # Ok::<(), spanmark::Error>(())
    /// ```
    pub fn front_matter(&self) -> Option<FrontMatter> {
        let node = self.root().first_child().filter(|it| it.kind() == Kind::FrontMatter)?;
        let (text, is_toml) = (node.value()?, node.language() == Some("toml"));
        let Parsed { data, mistake, too_large } = parse(text, is_toml);
        let finding = |at: usize, message: String| {
            let span = node.span().unwrap_or_default();
            Finding::new(&INVALID_FRONT_MATTER, place_in(self.source(), span, text, at), message)
        };
        let language = if is_toml { "TOML" } else { "YAML" };
        let invalid = |why| format!("the front matter is not valid {language}: {why}");
        let left_out = "this value of the front matter nests or expands too far, and is left out";
        Some(FrontMatter {
            data,
            mistake: mistake.map(|(at, why)| finding(at, invalid(why))),
            too_large: too_large.map(|at| finding(at, left_out.into())),
        })
    }
}

/// The character in the front matter for an offset in its `value`, whose line endings and NULs may differ.
fn place_in(source: &str, front_matter: Span, value: &str, at: usize) -> Span {
    let position = LineIndex::new(value).position(at, Unit::Chars).unwrap_or(Position::new(1, 1));
    let below_fence = Position::new(position.line() + 1, position.column());
    let typed = &source[front_matter];
    let start = LineIndex::new(typed).offset(below_fence, Unit::Chars).unwrap_or(typed.len());
    let width = typed[start..].chars().next().filter(|c| !c.is_control()).map_or(0, char::len_utf8);
    Span::new(front_matter.start() + start, front_matter.start() + start + width)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use crate::{Dialect, FrontMatter, Options};

    fn read(source: &str) -> FrontMatter {
        crate::parse(source, &Options::new(Dialect::GitHub)).unwrap().front_matter().unwrap()
    }

    #[rstest]
    #[case::empty("---\n---\n", "{}")]
    #[case::order("---\nb: 1\na: 2\nb: 3\n---\n", r#"{"b":1,"a":2}"#)]
    #[case::scalars(
        "---\na: [~, True, -0x1, 0x1f, 1.5e1, .inf, '1', !!str 2, no, nan, 2024-01-02]\n---\n",
        r#"{"a":[null,true,"-0x1",31,15.0,null,"1","2","no","nan","2024-01-02"]}"#
    )]
    #[case::aliases("---\na: &x [b]\nc: *x\n---\n", r#"{"a":["b"],"c":["b"]}"#)]
    #[case::merged(
        "---\na: &x {b: 1, c: 2}\nd: {<<: *x, c: 3}\n---\n",
        r#"{"a":{"b":1,"c":2},"d":{"c":3,"b":1}}"#
    )]
    #[case::toml(
        "+++\nb = 1_0\na = [0.5, true, 2024-01-02]\n[c]\nd = 'e'\n+++\n",
        r#"{"b":10,"a":[0.5,true,"2024-01-02"],"c":{"d":"e"}}"#
    )]
    fn front_matter_is_data(#[case] source: &str, #[case] json: &str) {
        let front_matter = read(source);
        assert_eq!((&*front_matter.data().to_json(), front_matter.finding()), (json, None));
    }

    #[rstest]
    #[case::yaml(
        "\u{feff}---\r\na: 1\r\né: b: c\r\n---\r\n",
        ": c\r\n---\r\n",
        r#"{"a":1,"é":"b"}"#
    )]
    #[case::no_map("---\n- a\n---\n", "- a\n---\n", "{}")]
    #[case::toml("+++\na = 1\nb = c\n+++\n", "c\n+++\n", "{}")]
    fn a_mistake_has_its_place(#[case] source: &str, #[case] rest: &str, #[case] json: &str) {
        let front_matter = read(source);
        assert_eq!(&source[front_matter.finding().unwrap().span().start()..], rest);
        assert_eq!(front_matter.data().to_json(), json);
    }

    #[rstest]
    #[case::wide((1..60).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect())]
    #[case::deep_by_aliases((1..999).map(|n| format!("a{n}: &a{n} [*a{}]\n", n - 1)).collect())]
    #[case::deep(format!("c:\n{}d\n", "- ".repeat(100_000)))]
    fn what_grows_too_far_is_left_out(#[case] yaml: String) {
        let front_matter = read(&format!("---\na0: &a0 b\n{yaml}title: E\n---\n"));
        assert!(front_matter.finding().unwrap().message().contains("too far"));
        assert_eq!(front_matter.data().get("title").as_text(), Some("E"));
        assert!(front_matter.data().to_json().len() < 8 << 20);
    }
}
