//! What `spanmark lint --explain` prints, in Markdown.

use super::LintOptions;
use super::names::{markdownlint_names, rules_named};
use crate::compare::{self, Need};
use crate::{Rule, UnknownName};

/// The page of each rule that `name` stands for.
pub(crate) fn pages(name: &str) -> Result<String, UnknownName> {
    let names = rules_named(name)?;
    let rules = Rule::all().into_iter().filter(|rule| names.contains(&rule.name()));
    Ok(rules.map(|rule| page(&rule)).collect::<Vec<_>>().join("\n"))
}

/// A line for each rule.
pub(crate) fn list() -> String {
    let mut rules = Rule::all();
    rules.sort_by_key(|rule| (is_of_check(rule), !LintOptions::default().is_on(rule.name())));
    let width = rules.iter().map(|rule| rule.name().len()).max().unwrap_or(0);
    let line = |rule: &Rule| {
        let codes: Vec<_> = markdownlint_names(rule.name()).map(|(code, _)| code).collect();
        let line = format!("{:width$}  {:14}  {}", rule.name(), state(rule), codes.join(" "));
        format!("{}\n", line.trim_end())
    };
    rules.iter().map(line).collect()
}

fn page(rule: &Rule) -> String {
    let (name, explanation, severity) = (rule.name(), rule.explanation(), rule.severity());
    let mut page = format!("# {name}\n\n{explanation}\n\n- Severity: {severity}\n");
    page += &format!("- Applied: {}\n", state(rule));
    for (code, alias) in markdownlint_names(name) {
        page += &format!("- In markdownlint: {code}, {alias}\n");
    }
    page
}

fn state(rule: &Rule) -> &'static str {
    match LintOptions::default().is_on(rule.name()) {
        _ if is_of_check(rule) => "with `against`",
        true => "by default",
        false => "if enabled",
    }
}

/// Whether it reports a difference between two dialects.
fn is_of_check(rule: &Rule) -> bool {
    let mut rules = compare::rules::ALL.iter().copied().chain(Need::all().map(|need| need.rule));
    rules.any(|it| it.name() == rule.name())
}
