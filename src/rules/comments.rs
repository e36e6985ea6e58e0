//! The comments with which an author turns rules off and on, such as `<!-- spanmark-disable RULE -->`.

use std::collections::BTreeMap;

use memchr::memmem;

use super::LintOptions;
use super::names::{is_markdownlint_code, rules_named};
use crate::text::order;
use crate::{Document, Finding, Kind, LineIndex, Position, Rule, Span, Unit};

pub(super) const UNKNOWN_RULE: Rule = Rule::warning(
    "unknown-rule",
    "A `spanmark-disable` or `spanmark-enable` comment names a rule that does not exist, so that \
     name has no effect. `spanmark lint --rules` lists the rules.",
);

const OUR_PREFIX: &str = "spanmark-";
const PREFIXES: [&str; 2] = [OUR_PREFIX, "markdownlint-"];

/// `findings` without those that a comment in the document turns off, in the order of the source.
#[cfg(feature = "cli")]
pub(crate) fn without_disabled(
    document: &Document<'_>,
    mut findings: Vec<Finding>,
) -> Vec<Finding> {
    if findings.is_empty() {
        return findings;
    }
    order::sort_by_key(&mut findings, |finding| finding.span().start());
    Comments::of(document).filter(findings, &LintOptions::default())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    /// Turns rules on or off from the comment's line on.
    Switch(bool),
    SwitchInFile(bool),
    DisableLine,
    DisableNextLine,
    /// Remembers which rules are on, for `Restore`.
    Capture,
    Restore,
}

struct Comment {
    action: Action,
    /// `None` stands for all.
    rules: Option<Vec<&'static str>>,
    span: Span,
}

/// What comments have said about rules so far.
#[derive(Clone, Default)]
struct Switches {
    are_all_off: bool,
    by_name: BTreeMap<&'static str, bool>,
}

impl Switches {
    fn set(&mut self, comment: &Comment, is_on: bool) {
        match &comment.rules {
            Some(rules) => self.by_name.extend(rules.iter().map(|&rule| (rule, is_on))),
            None => *self = Self { are_all_off: !is_on, by_name: BTreeMap::new() },
        }
    }

    fn get(&self, rule: &str) -> Option<bool> {
        self.by_name.get(rule).copied().or(self.are_all_off.then_some(false))
    }
}

pub(super) struct Comments<'d> {
    source: &'d str,
    /// In the order of the source.
    comments: Vec<Comment>,
    pub(super) unknown_rules: Vec<Finding>,
}

impl<'d> Comments<'d> {
    pub(super) fn of(document: &'d Document<'d>) -> Self {
        let source = document.source();
        let places =
            |prefix| memmem::find_iter(source.as_bytes(), prefix).map(move |at| (at, prefix));
        let mut starts: Vec<(usize, &str)> = PREFIXES.into_iter().flat_map(places).collect();
        order::sort_by_key(&mut starts, |&(at, _)| at);
        let mut found = Self { source, comments: Vec::new(), unknown_rules: Vec::new() };
        for (index, &(at, prefix)) in starts.iter().enumerate() {
            // The search for a comment's end stops at the next one, which keeps it linear.
            let limit = starts.get(index + 1).map_or(source.len(), |&(next, _)| next);
            if let Some(span) = comment_text(document, Span::new(at, limit)) {
                found.read(span, prefix);
            }
        }
        found
    }

    /// `span` runs from `prefix` to the comment's closer.
    fn read(&mut self, span: Span, prefix: &str) {
        let text = &self.source[span][prefix.len()..];
        let (verb, arguments) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let action = match verb {
            "disable" => Action::Switch(false),
            "enable" => Action::Switch(true),
            "disable-file" => Action::SwitchInFile(false),
            "enable-file" => Action::SwitchInFile(true),
            "disable-line" => Action::DisableLine,
            "disable-next-line" => Action::DisableNextLine,
            "capture" => Action::Capture,
            "restore" => Action::Restore,
            "configure-file" => return self.configure(span, arguments),
            _ => return,
        };
        let (mut rules, mut start) = (None::<Vec<_>>, span.end() - arguments.len());
        // A reason may follow ` -- `. A `>` is the margin of a quote.
        for name in arguments.split([' ', '\t', '\r', '\n', ',', '>']).take_while(|&it| it != "--")
        {
            let place = Span::new(start, start + name.len());
            start = place.end() + 1;
            if name.is_empty() {
                continue;
            }
            let named = rules_named(name).unwrap_or_default();
            if named.is_empty() && prefix == OUR_PREFIX && !is_markdownlint_code(name) {
                let message = format!("there is no rule `{name}`");
                self.unknown_rules.push(Finding::new(&UNKNOWN_RULE, place, message));
            }
            rules.get_or_insert_default().extend(named);
        }
        self.comments.push(Comment { action, rules, span });
    }

    /// Of markdownlint's settings in JSON, only `true` and `false` mean something to us.
    fn configure(&mut self, span: Span, json: &str) {
        let Ok(serde_json::Value::Object(settings)) = serde_json::from_str(json) else { return };
        for (name, value) in &settings {
            let Some(action) = value.as_bool().map(Action::SwitchInFile) else { continue };
            let rules = Some(rules_named(name).unwrap_or_default());
            self.comments.push(Comment { action, rules, span });
        }
    }

    /// Whether a comment turns this rule on by name.
    pub(super) fn enable(&self, rule: &str) -> bool {
        self.comments.iter().any(|comment| {
            matches!(comment.action, Action::Switch(true) | Action::SwitchInFile(true))
                && comment.rules.as_ref().is_some_and(|rules| rules.contains(&rule))
        })
    }

    /// Keeps the findings whose rule is on at their first line. They are in the order of the source.
    pub(super) fn filter(&self, mut findings: Vec<Finding>, options: &LintOptions) -> Vec<Finding> {
        if self.comments.is_empty() {
            findings.retain(|finding| options.is_on(finding.rule()));
            return findings;
        }
        let lines = LineIndex::new(self.source);
        let line_of = |offset| lines.locate(offset, Unit::Bytes).line();
        let (in_file, on_lines) = (self.in_file(), self.on_lines(&lines));
        let (mut current, mut captured) = (in_file.clone(), in_file.clone());
        let mut comments = self.comments.iter().peekable();
        findings.retain(|finding| {
            let (line, rule) = (line_of(finding.span().start()), finding.rule());
            while let Some(comment) = comments.next_if(|it| line_of(it.span.start()) <= line) {
                match comment.action {
                    // To enable all rules is to go back to the file's own choice.
                    Action::Switch(true) if comment.rules.is_none() => current = in_file.clone(),
                    Action::Switch(is_on) => current.set(comment, is_on),
                    Action::Capture => captured = current.clone(),
                    Action::Restore => current = captured.clone(),
                    _ => {}
                }
            }
            let on_line = on_lines.get(&line).and_then(|switches| switches.get(rule));
            on_line.or(current.get(rule)).unwrap_or_else(|| options.is_on(rule))
        });
        findings
    }

    fn in_file(&self) -> Switches {
        let mut switches = Switches::default();
        for comment in &self.comments {
            if let Action::SwitchInFile(is_on) = comment.action {
                switches.set(comment, is_on);
            }
        }
        switches
    }

    /// The rules that are off for single lines. The "next line" is the next that is neither blank,
    /// since formatters put a blank line below a comment, nor starts with another such comment.
    fn on_lines(&self, lines: &LineIndex<'_>) -> BTreeMap<usize, Switches> {
        let line_of = |offset| lines.locate(offset, Unit::Bytes).line();
        let mut on_lines = BTreeMap::<usize, Switches>::new();
        // For the last line of each comment, the line that counts as the next.
        let mut next_lines = BTreeMap::<usize, usize>::new();
        for comment in self.comments.iter().rev() {
            let own = line_of(comment.span.end());
            let line = match comment.action {
                Action::DisableLine => own,
                Action::DisableNextLine => next_lines.get(&own).copied().unwrap_or_else(|| {
                    let below = lines.offset(Position::new(own + 1, 1), Unit::Bytes);
                    let rest = below.map_or("", |below| &self.source[below..]);
                    let text = rest.trim_start_matches([' ', '\t', '\r', '\n', '>']);
                    let next = line_of(self.source.len() - text.len());
                    let is_comment = text.starts_with("<!--") || text.starts_with("{/*");
                    let line =
                        next_lines.get(&next).copied().filter(|_| is_comment).unwrap_or(next);
                    next_lines.insert(own, line);
                    line
                }),
                _ => continue,
            };
            on_lines.entry(line).or_default().set(comment, false);
        }
        on_lines
    }
}

/// The part of `within` up to a comment's closer, if a comment's opener comes just before it.
fn comment_text(document: &Document<'_>, within: Span) -> Option<Span> {
    let source = document.source();
    let before = source[..within.start()].trim_end();
    let (outside, closer) = match before.strip_suffix("<!--") {
        Some(outside) => (outside, "-->"),
        None => (before.strip_suffix("/*")?.trim_end().strip_suffix('{')?, "*/"),
    };
    let kind = document.node_at(within.start())?.kind();
    let is_shown = outside.ends_with('\\')
        || matches!(kind, Kind::Code | Kind::CodeBlock | Kind::MathBlock | Kind::FrontMatter);
    let length = source[within].find(closer).filter(|_| !is_shown)?;
    Some(within.with_end(within.start() + length))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use crate::{Dialect, LintOptions, Options};

    /// Each `[n]()` is a finding of `link-without-destination`.
    #[rstest]
    #[case::range(
        "[1]()\n<!-- spanmark-disable MD042 -->\n[2]()\n<!-- spanmark-enable no-empty-links -->\n[3]()",
        "[1]() [3]()"
    )]
    #[case::all("<!--spanmark-disable-->\n[1]()\n<!-- spanmark-enable -->\n[2]()", "[2]()")]
    #[case::all_but_one(
        "<!-- spanmark-disable -->\n<!-- spanmark-enable MD042 -->\n[1]() ![](a)",
        "[1]()"
    )]
    #[case::another_rule("<!-- markdownlint-disable MD013 MD045 -->\n[1]() ![](a)", "[1]()")]
    #[case::only_a_rule_of_style("<!-- markdownlint-disable line-length -->\n[1]()", "[1]()")]
    #[case::next_line("<!-- spanmark-disable-next-line -->\r\n[1]()\r\n[2]()", "[2]()")]
    #[case::past_a_blank_line(
        "> <!-- spanmark-disable-next-line -->\n>\n> [1]()\n> [2]()",
        "[2]()"
    )]
    #[case::stacked(
        "<!-- spanmark-disable-next-line MD042 -->\n<!-- spanmark-disable-next-line MD045 -->\n[1]() ![](a)\n[2]()",
        "[2]()"
    )]
    #[case::in_a_row(
        "a <!-- spanmark-disable-next-line -->\n[1]() <!-- spanmark-disable-next-line -->\n[2]()\n[3]()",
        "[3]()"
    )]
    #[case::own_line("[1]() <!-- markdownlint-disable-line -->\n[2]()", "[2]()")]
    #[case::file(
        "[1]()\n\n<!-- spanmark-disable-file MD045, MD042 -- drafts -->\n<!-- spanmark-enable -->\n[2]()",
        ""
    )]
    #[case::captured(
        "<!-- markdownlint-disable MD045 -->\n<!-- markdownlint-capture -->\n<!-- markdownlint-disable -->\n[1]()\n<!-- markdownlint-restore -->\n[2]() ![](a)",
        "[2]()"
    )]
    #[case::configured(
        "[1]()\n<!-- markdownlint-configure-file {\n\"MD042\": false, \"MD013\": {}\n} -->",
        ""
    )]
    #[case::mdx("{/* spanmark-disable-next-line MD042 */}\n[1]()\n[2]()", "[2]()")]
    #[case::in_code(
        "`<!-- spanmark-disable -->`\n```\n<!-- spanmark-disable -->\n```\n[1]()",
        "[1]()"
    )]
    #[case::in_prose("spanmark-disable --> \\<!-- spanmark-disable -->\n[1]()", "[1]()")]
    #[case::off_by_default("<!-- spanmark-enable repeated-heading -->\n# A\n# A", "A")]
    #[case::misspelt("<!-- spanmark-disable MD013 empty-links -->\n[1]()", "empty-links [1]()")]
    fn comments_choose_the_findings(#[case] source: &str, #[case] left: &str) {
        let document = crate::parse(source, &Options::new(Dialect::GitHub)).unwrap();
        let findings = document.lint(&LintOptions::default()).unwrap();
        let found: Vec<_> = findings.iter().map(|finding| &source[finding.span()]).collect();
        assert_eq!(found.join(" "), left);
    }

    #[test]
    fn mdx_has_comments_of_its_own() {
        let source = "{/* spanmark-disable-next-line */}\n[1]()\n\n[2]() {/* markdownlint-disable-line */}\n\n[3]()";
        let document = crate::parse(source, &Options::new(Dialect::Mdx)).unwrap();
        let findings = document.lint(&LintOptions::default()).unwrap();
        assert_eq!(Vec::from_iter(findings.iter().map(|it| &source[it.span()])), ["[3]()"]);
    }
}
