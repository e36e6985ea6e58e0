//! Reads a generator's settings: YAML, TOML and JSON as data, and from a script, which is never run,
//! the values that it spells out.

use std::path::{Path, PathBuf};

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_till1, take_until};
use nom::combinator::recognize;

use crate::project::files::has_extension;
use crate::text::grammar::Matched;
use crate::{Data, Project, metadata};

pub(super) struct Settings<'p> {
    pub(super) project: &'p Project,
    pub(super) file: PathBuf,
    /// Without a script's comments.
    text: String,
    /// `Null` for a script.
    pub(super) data: Data,
    /// The line and the cause, if the data is not valid.
    pub(super) mistake: Option<(usize, String)>,
}

impl<'p> Settings<'p> {
    pub(super) fn read(file: &Path, project: &'p Project) -> Self {
        let mut text = project.settings_text(file).unwrap_or_default();
        let mut parsed = metadata::Parsed::default();
        if has_extension(file, &["yml", "yaml", "json", "toml"]) {
            parsed = metadata::parse(&text, has_extension(file, &["toml"]));
        } else if !has_extension(file, &["py"]) {
            text =
                tokens(&text).filter(|it| !it.starts_with("//") && !it.starts_with("/*")).collect();
        }
        let line_of = |at: usize| text.bytes().take(at).filter(|&byte| byte == b'\n').count() + 1;
        let mistake = parsed.mistake.map(|(at, cause)| (line_of(at), cause));
        Self { project, file: file.to_owned(), text, data: parsed.data, mistake }
    }

    /// Another file of the same generator.
    pub(super) fn other(&self, file: &Path) -> Self {
        Self::read(file, self.project)
    }

    /// The names in a folder, in order.
    pub(super) fn names_in(&self, folder: &Path) -> Vec<String> {
        let listing = self.project.listing(folder);
        listing.entries.keys().filter_map(|name| name.to_str()).map(str::to_owned).collect()
    }

    pub(super) fn exists(&self, path: &Path) -> bool {
        self.project.files.kind(path).is_some()
    }

    pub(super) fn mentions(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.text.contains(word))
    }

    pub(super) fn script(&self) -> Script<'_> {
        Script(&self.text)
    }
}

/// A part of a script.
#[derive(Clone, Copy, Default)]
pub(super) struct Script<'t>(&'t str);

impl<'t> Script<'t> {
    /// What follows each `key:`.
    pub(super) fn values(self, key: &str) -> impl Iterator<Item = Self> {
        let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '/');
        self.0.match_indices(key).filter_map(move |(at, key)| {
            let rest = self.0[at + key.len()..].trim_start_matches(['"', '\'', ' ']);
            let value = rest.strip_prefix(':').filter(|_| !self.0[..at].ends_with(is_name))?;
            Some(Self(value.trim_start()))
        })
    }

    /// What follows each argument or list item that ends with `name`, as a plugin's options do.
    pub(super) fn after(self, name: &str) -> impl Iterator<Item = Self> {
        let is_between = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | ',' | '(' | ')');
        self.0.split(name).skip(1).map(move |rest| Self(rest.trim_start_matches(is_between)))
    }

    /// The part before the first `word`.
    pub(super) fn before(self, word: &str) -> Self {
        Self(self.0.split(word).next().unwrap_or_default())
    }

    pub(super) fn has(self, key: &str) -> bool {
        self.values(key).next().is_some()
    }

    /// The first value of `key` that is a string.
    pub(super) fn text(self, key: &str) -> Option<&'t str> {
        self.values(key).find_map(Self::string)
    }

    /// Whether `key` has the value `word`, such as `true`.
    pub(super) fn says(self, key: &str, word: &str) -> bool {
        self.values(key).any(|value| value.0.starts_with(word))
    }

    /// The string that it starts with.
    pub(super) fn string(self) -> Option<&'t str> {
        let token = tokens(self.0).next().filter(|it| it.starts_with(QUOTES))?;
        token.get(1..token.len() - 1).filter(|text| !text.contains("${"))
    }

    /// The string that it starts with, or those in the list that it does.
    pub(super) fn strings(self) -> Vec<&'t str> {
        let list = self.group().unwrap_or_default();
        self.string().into_iter().chain(tokens(list.0).filter_map(|it| Self(it).string())).collect()
    }

    /// The object or the list that it starts with.
    pub(super) fn group(self) -> Option<Self> {
        let (mut depth, mut end) = (0_usize, 0);
        for token in tokens(self.0) {
            match token {
                "{" | "[" => depth += 1,
                "}" | "]" => depth = depth.checked_sub(1)?,
                _ if depth == 0 => return None,
                _ => {}
            }
            end += token.len();
            if depth == 0 {
                break;
            }
        }
        Some(Self(&self.0[..end]))
    }
}

const QUOTES: [char; 3] = ['"', '\'', '`'];

fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (first, rest) = text.split_at(token(text.as_bytes()).ok()?.1.len());
        text = rest;
        Some(first)
    })
}

/// `token = string / comment / 1*plain_byte / byte`
fn token(bytes: &[u8]) -> Matched<'_> {
    let until = |opener, closer| recognize((tag(opener), take_until(closer), tag(closer)));
    let line = recognize((tag("//"), take_till(|b| b == b'\n')));
    let plain = take_till1(|b| b"\"'`/{}[]".contains(&b));
    alt((
        until("\"", "\""),
        until("'", "'"),
        until("`", "`"),
        until("/*", "*/"),
        line,
        plain,
        take(1_u8),
    ))
    .parse_complete(bytes)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::string("'a//b' c", &["'a//b'", " c"])]
    #[case::comments("/* ' */ // a\n", &["/* ' */", " ", "// a", "\n"])]
    #[case::brackets("é{[/'", &["é", "{", "[", "/", "'"])]
    fn a_script_is_cut_into_tokens(#[case] text: &str, #[case] expected: &[&str]) {
        assert_eq!(tokens(text).collect::<Vec<_>>(), expected);
    }

    #[rstest]
    #[case::bare("{base: '/a/'}", Some("/a/"))]
    #[case::quoted("{\"base\" : `/a/`}", Some("/a/"))]
    #[case::computed("{base: `/${a}/`}", None)]
    #[case::another_key("{database: 'a'}", None)]
    fn a_value_is_read_if_it_is_spelt_out(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(Script(text).text("base"), expected);
    }

    #[test]
    fn a_group_ends_at_its_own_bracket() {
        assert_eq!(Script("['a]', ['b']], 'c'").strings(), ["a]", "b"]);
    }
}
