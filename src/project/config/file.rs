//! Reads one `spanmark.toml`.

use std::ops::Range;
use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::Config;
use super::choice::{self, Choice};
use super::ignored::IgnoredLinks;
use crate::metadata::toml::in_order;
use crate::project::files::encoding::decode;
use crate::project::{LARGEST_SETTINGS, Reading};
use crate::text::nearest::nearest;
use crate::{
    Dialect, Extension, FormatOptions, LineIndex, LintOptions, Project, ProjectError, Unit, Wrap,
};

const KEYS: [&str; 6] = ["dialect", "extensions", "exclude", "fmt", "links", "lint"];
const LINKS_KEYS: [&str; 1] = ["ignore"];
const LINT_KEYS: [&str; 3] = ["enable", "disable", "against"];
const FMT_KEYS: [&str; 6] = ["wrap", "bullet", "emphasis", "numbering", "list-indent", "tables"];
const TABLES: [(&str, &[&str]); 3] =
    [("fmt", &FMT_KEYS), ("links", &LINKS_KEYS), ("lint", &LINT_KEYS)];
/// Whoever wrote the documents may have written this file too, so it cannot lift a protection.
const FLAGS_ONLY: [&str; 6] =
    ["allow-html", "unsafe", "sanitize", "max-size", "max-depth", "max-expansion"];

type Key<'a> = Spanned<DeString<'a>>;
type Value<'a> = Spanned<DeValue<'a>>;

struct Mistake {
    place: Range<usize>,
    message: String,
}

impl Mistake {
    fn at<T>(item: &Spanned<T>, message: String) -> Self {
        Self { place: item.span(), message }
    }
}

pub(super) fn read(path: &Path, project: &Project) -> Result<Config, ProjectError> {
    let (name, flags) = (project.shown(path).display(), project.chosen());
    let bytes = project.files.read(path, LARGEST_SETTINGS + 1);
    let bytes = bytes.map_err(|error| ProjectError::io(&name, "read it", &error))?;
    if bytes.len() > LARGEST_SETTINGS {
        return Err(ProjectError(format!("{name}: cannot read it: it is larger than 1 MiB")));
    }
    let (text, _) = decode(bytes, None).map_err(|fault| {
        ProjectError(format!("{name}:{}: the text is not valid UTF-8; save it as such", fault.line))
    })?;
    let text = text.trim_start_matches('\u{feff}');
    parse(text, path.parent().unwrap_or(path), flags).map_err(|Mistake { place, message }| {
        let position = LineIndex::new(text).position(place.start, Unit::Chars);
        let position = position.map(|position| format!(":{position}")).unwrap_or_default();
        ProjectError(format!("{name}{position}: {message}"))
    })
}

fn parse(text: &str, folder: &Path, flags: &Reading) -> Result<Config, Mistake> {
    let table = DeTable::parse(text).map_err(|error| Mistake {
        place: error.span().unwrap_or_default(),
        message: format!("not valid TOML: {}", error.message()),
    })?;
    let mut config = Config::of(flags.clone());
    for (key, value) in in_order(table.get_ref()) {
        match key.get_ref().as_ref() {
            "dialect" => {
                config.reading.dialect.get_or_insert(choice::<Dialect>(value)?);
            }
            "extensions" => {
                for name in list(value)? {
                    config.reading.extensions.push(choice::<Extension>(name)?);
                }
            }
            "exclude" => config.exclude = Some(patterns(value, folder)?.into()),
            "fmt" => config.tidy_form = tidy_form(value)?,
            "links" => config.ignored_links = ignored_links(value, folder)?.into(),
            "lint" => config.lint = lint(value)?,
            _ => return Err(unknown_key(key, None)),
        }
    }
    Ok(config)
}

fn tidy_form(table: &Value<'_>) -> Result<FormatOptions, Mistake> {
    let mut form = FormatOptions::new();
    for (key, value) in entries("fmt", table)? {
        form = match key.get_ref().as_ref() {
            "wrap" => form.wrap(wrap(value)?),
            "bullet" => form.bullet(choice(value)?),
            "emphasis" => form.emphasis(choice(value)?),
            "numbering" => form.numbering(choice(value)?),
            "list-indent" => {
                let columns = choice::list_indent(&string_or_number(value)?);
                form.list_indent(columns.map_err(|error| Mistake::at(value, error.into()))?)
            }
            "tables" => form.tables(choice(value)?),
            _ => return Err(unknown_key(key, Some("fmt"))),
        };
    }
    Ok(form)
}

fn ignored_links(table: &Value<'_>, folder: &Path) -> Result<IgnoredLinks, Mistake> {
    let bad = |item, error: globset::Error| Mistake::at(item, format!("bad pattern: {error}"));
    let mut patterns = Vec::new();
    for (key, value) in entries("links", table)? {
        if key.get_ref() != "ignore" {
            return Err(unknown_key(key, Some("links")));
        }
        for item in list(value)? {
            patterns.push(IgnoredLinks::pattern(string(item)?).map_err(|error| bad(item, error))?);
        }
    }
    IgnoredLinks::new(patterns, folder).map_err(|error| bad(table, error))
}

fn lint(table: &Value<'_>) -> Result<LintOptions, Mistake> {
    let mut rules = LintOptions::default();
    for (key, value) in entries("lint", table)? {
        let choose = match key.get_ref().as_ref() {
            "enable" => LintOptions::enable,
            "disable" => LintOptions::disable,
            "against" => {
                rules = rules.against(choice(value)?);
                continue;
            }
            _ => return Err(unknown_key(key, Some("lint"))),
        };
        for item in list(value)? {
            rules = choose(rules, string(item)?).map_err(|it| Mistake::at(item, it.to_string()))?;
        }
    }
    Ok(rules)
}

fn entries<'v, 'a>(
    name: &str,
    table: &'v Value<'a>,
) -> Result<Vec<(&'v Key<'a>, &'v Value<'a>)>, Mistake> {
    let entries = table.get_ref().as_table().map(|it| in_order(it).into_iter().collect());
    entries.ok_or_else(|| expected(&format!("a table, `[{name}]`"), table))
}

fn wrap(value: &Value<'_>) -> Result<Wrap, Mistake> {
    let given = string_or_number(value)?;
    let valid = ["keep", "none", "sentence", "a width such as 80"];
    choice::wrap(&given).map_err(|_| Mistake::at(value, unknown("wrap", &given, &valid)))
}

/// `table` is `None` at the top of the file.
fn unknown_key(key: &Key<'_>, table: Option<&str>) -> Mistake {
    let name = key.get_ref().as_ref();
    let (flag, home) = (name.replace('_', "-"), TABLES.iter().find(|it| it.1.contains(&name)));
    let message = match (table, home) {
        (_, Some((home, _))) => format!("`{name}` belongs below a line `[{home}]`"),
        (Some(table), _) if KEYS.contains(&name) => {
            format!("`{name}` belongs above the line `[{table}]`")
        }
        _ if FLAGS_ONLY.contains(&&*flag) => {
            format!(
                "unknown key `{name}`: a file cannot allow HTML or change a limit; pass --{flag}"
            )
        }
        _ => unknown(
            "key",
            name,
            TABLES.iter().find(|it| Some(it.0) == table).map_or(&KEYS, |it| it.1),
        ),
    };
    Mistake::at(key, message)
}

fn unknown(noun: &str, given: &str, valid: &[&str]) -> String {
    let guess = nearest(given, valid.iter().copied());
    let guess = guess.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    format!("unknown {noun} `{given}`{guess} (valid: {})", valid.join(", "))
}

fn expected(what: &str, value: &Value<'_>) -> Mistake {
    Mistake::at(value, format!("expected {what}, but found a TOML {}", value.get_ref().type_str()))
}

fn string<'v>(value: &'v Value<'_>) -> Result<&'v str, Mistake> {
    value.get_ref().as_str().ok_or_else(|| expected("a string in quotes", value))
}

fn string_or_number(value: &Value<'_>) -> Result<String, Mistake> {
    match value.get_ref() {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.to_string()),
        _ => Err(expected("a whole number or a string", value)),
    }
}

fn list<'v, 'a>(value: &'v Value<'a>) -> Result<&'v [Value<'a>], Mistake> {
    let items = value.get_ref().as_array().map(|items| &items[..]);
    items.ok_or_else(|| expected("a list of strings in [brackets]", value))
}

fn choice<T: Choice>(value: &Value<'_>) -> Result<T, Mistake> {
    let given = string(value)?;
    T::named(given).ok_or_else(|| {
        let valid: Vec<_> = T::ALL.iter().map(|choice| choice.name()).collect();
        Mistake::at(value, unknown(T::NOUN, given, &valid))
    })
}

fn patterns(value: &Value<'_>, folder: &Path) -> Result<Gitignore, Mistake> {
    let bad = |item, error: ignore::Error| Mistake::at(item, format!("bad pattern: {error}"));
    let mut builder = GitignoreBuilder::new(folder);
    builder.allow_unclosed_class(false);
    for item in list(value)? {
        let pattern = string(item)?;
        // git would let `./docs` match nothing, but people mean the `docs` beside the file.
        let pattern = pattern.strip_prefix('.').filter(|it| it.starts_with('/')).unwrap_or(pattern);
        builder.add_line(None, pattern).map_err(|error| bad(item, error))?;
    }
    builder.build().map_err(|error| bad(value, error))
}
