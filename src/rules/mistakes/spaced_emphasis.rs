use std::collections::BTreeMap;

use crate::rules::survey::{Prose, Survey};
use crate::text::cjk::is_cjk;
use crate::{Edit, Finding, Fix, Rule, Span};

pub(super) const RULE: Rule = Rule::warning(
    "spaced-emphasis",
    "A space just inside `*`, `**` or `_` keeps it from making emphasis, so the markers are shown.

```markdown
This is ** very ** odd.
This is **very** odd.
```

What may be arithmetic, a wildcard or a pointer is left alone, as in `2 * 3 * 4` and `*args`. The fix \
is safe for `**`, and for other markers around a few words.",
);

/// The most bytes between two markers that belong together.
const LONGEST: usize = 400;

/// Words that are no operand of a product, and that end no emphasised phrase.
const SMALL_WORDS: &[&str] = &[
    "also", "an", "and", "are", "as", "be", "but", "by", "for", "in", "is", "of", "or", "some",
    "than", "the", "to", "was", "were", "with",
];

pub(super) fn find(survey: &Survey<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for leaf in survey.leaves() {
        // The last run of each marker among the children of each node.
        let mut open = BTreeMap::new();
        for text in leaf {
            for run in runs(survey, text) {
                let key = (text.node.parent().map(|parent| parent.id()), &survey.source[run]);
                let pair = open.remove(&key).and_then(|opener| Pair::of(survey, text, opener, run));
                match pair.filter(|it| it.is_emphasis() && !survey.is_foreign(run.start())) {
                    Some(pair) => findings.push(pair.finding()),
                    None => drop(open.insert(key, run)),
                }
            }
        }
    }
    findings
}

/// The runs of one to three `*` or `_` that were left as text.
fn runs(survey: &Survey<'_>, text: &Prose<'_>) -> Vec<Span> {
    let markers = if survey.document.options().rules.underscore_emphasis() { b"*_" } else { b"**" };
    let (mut runs, bytes) = (Vec::<Span>::new(), survey.source.as_bytes());
    for at in survey.typed(text, *markers) {
        match runs.last_mut() {
            Some(run) if run.end() == at && bytes[at - 1] == bytes[at] => {
                *run = run.with_end(at + 1)
            }
            _ => runs.push(Span::new(at, at + 1)),
        }
    }
    runs.retain(|run| run.len() <= 3);
    runs
}

/// Two runs of the same marker, with a space just inside at least one of them.
struct Pair<'d> {
    marker: &'d str,
    /// From the opener to the closer.
    span: Span,
    /// What is between them, without the spaces.
    inner: Span,
    content: &'d str,
    /// The rest of the leaf on each side.
    before: &'d str,
    after: &'d str,
}

impl<'d> Pair<'d> {
    fn of(survey: &Survey<'d>, text: &Prose<'_>, opener: Span, closer: Span) -> Option<Self> {
        let (source, leaf) = (survey.source, text.leaf.span()?);
        let between =
            Some(&source[opener.end()..closer.start()]).filter(|it| it.len() <= LONGEST)?;
        let is_space = |c: char| c.is_whitespace() && !matches!(c, '\n' | '\r');
        let start = closer.start() - between.trim_start_matches(is_space).len();
        let content = between.trim_matches(is_space);
        let is_spaced = content.len() < between.len()
            && content.trim_end_matches(['>', ' ']).trim() == content.trim_end_matches('>');
        is_spaced.then(|| Self {
            marker: &source[opener],
            span: opener.with_end(closer.end()),
            inner: Span::new(start, start + content.len()),
            content,
            before: &source[leaf.start()..opener.start()],
            after: &source[closer.end()..leaf.end()],
        })
    }

    /// The spaces after the opener, and those before the closer.
    fn spaces(&self) -> [Span; 2] {
        let inside = self.span.inset(self.marker.len());
        [inside.with_end(self.inner.start()), Span::new(self.inner.end(), inside.end())]
    }

    fn is_emphasis(&self) -> bool {
        let Self { marker, content, before, after, .. } = *self;
        let is_bold = marker.starts_with("**");
        let [opens_tightly, closes_tightly] = self.spaces().map(Span::is_empty);
        let is_in_word = |c: char| c.is_alphanumeric() && !(is_bold && is_cjk(c));
        // `**Note: **text` has its space on the wrong side, unlike `**args and **more`.
        let is_label = is_bold && opens_tightly && content.ends_with([':', '.', '!', '?', '：']);
        let is_attached = before.ends_with(|c| is_in_word(c) || "/.)]*_".contains(c))
            || after.starts_with(|c| is_in_word(c) || "/*_".contains(c)) && !is_label
            || after.strip_prefix('.').is_some_and(|it| it.starts_with(char::is_alphanumeric));
        let (left, right) = (last_word(before), first_word(after));
        let is_phrase = content.starts_with(|c: char| c.is_alphanumeric() || "`[\"“「".contains(c))
            && content.contains(char::is_alphabetic)
            && !content.ends_with([',', ';', '(', '\\'])
            && !(content.contains(' ') && is_small(last_word(content)));
        if is_attached || !is_phrase || is_small(content) {
            return false;
        }
        let is_product = !opens_tightly && is_operand(left) || !closes_tightly && is_operand(right);
        if is_bold {
            return opens_tightly
                || closes_tightly
                || !(is_product && is_operand(first_word(content)));
        }
        let words = content.split_whitespace();
        let is_wordy = words.clone().count() <= 8
            && !words.clone().any(is_operand)
            && !content.contains(['=', '+', '/', ';', '\n', '*', '_'])
            && !is_small(first_word(content));
        // An operator has an operand on each side.
        let lacks_operand = |word: &str| word.is_empty() || is_small(word);
        let is_no_operator =
            opens_tightly || closes_tightly || lacks_operand(left) || lacks_operand(right);
        let names_marker = !opens_tightly && left.eq_ignore_ascii_case("the");
        let is_list = !opens_tightly && !closes_tightly && before.trim_end().ends_with(':');
        is_wordy && is_no_operator && !is_product && !names_marker && !is_list
    }

    fn finding(&self) -> Finding {
        let (marker, [leading, trailing]) = (self.marker, self.spaces());
        // Between punctuation and a letter, a marker only works with a space outside it.
        let space_between = |inside: Option<char>, outside: Option<char>| {
            let needs_space = outside.is_some_and(char::is_alphanumeric)
                && !inside.is_some_and(char::is_alphanumeric);
            if needs_space { " " } else { "" }
        };
        let before = space_between(self.content.chars().next(), self.before.chars().next_back());
        let after = space_between(self.content.chars().next_back(), self.after.chars().next());
        let edits = [
            Edit::new(self.span.with_end(leading.end()), format!("{before}{marker}")),
            Edit::new(Span::new(trailing.start(), self.span.end()), format!("{marker}{after}")),
        ];
        let title = "Remove the spaces inside the markers";
        let is_safe = marker.starts_with("**") || self.content.split_whitespace().count() <= 2;
        let fix = if is_safe { Fix::safe(title, edits) } else { Fix::guess(title, edits) };
        let message = format!("a space inside `{marker}` keeps this from being emphasis");
        Finding::new(&RULE, self.span, message).with_fix(fix)
    }
}

/// Whether a character can be a part of an operand, such as `f(x)` or `$5`.
fn is_in_operand(c: char) -> bool {
    c.is_alphanumeric() || "()[]`$%_".contains(c)
}

fn first_word(text: &str) -> &str {
    text.trim_start_matches(' ').split(|c| !is_in_operand(c)).next().unwrap_or_default()
}

fn last_word(text: &str) -> &str {
    text.trim_end_matches(' ').rsplit(|c| !is_in_operand(c)).next().unwrap_or_default()
}

fn is_small(word: &str) -> bool {
    SMALL_WORDS.iter().any(|small| small.eq_ignore_ascii_case(word))
}

/// Whether a word is a number, a single letter or a call, and so more likely mathematics than prose.
fn is_operand(word: &str) -> bool {
    let is_letter = matches!(word.as_bytes(), [letter] if !b"aAI".contains(letter));
    is_letter
        || word.contains(|c: char| c.is_ascii_digit())
        || word.contains('(') && word.contains(')')
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::find;
    use crate::rules::mistakes::cases::{finds, fixes, guesses};

    #[rstest]
    #[case::bold("This is «** very **» odd, unlike 2 * 3 * 4.")]
    #[case::one_side("«**a b **» c\n\nd «** e f**»\n\nSo «*very *» odd\n\nSo «_ very_» odd")]
    #[case::single("This is «* very *» odd, and «_ so _» is «__ this __».")]
    #[case::around_inlines("«** see `a` and [b](c) **»")]
    #[case::numbered("Go to «** Step 1 **» 2 times")]
    #[case::products(
        "a * b * c\n\nwidth * height * depth\n\n2 ** n ** 3\n\nIt is 2 * width * height."
    )]
    #[case::arguments("*args and **kwargs, **more and **most, char *a = b * c; int * d, int * e")]
    #[case::wildcards("*.md and * files, src/** or ** all\n\nSELECT * FROM t; SELECT * FROM u")]
    #[case::about_markers("Use ** for bold and ** to end it. Use * or * here. The * key, not * .")]
    #[case::bullets_in_a_line("It is either: * one name * some path")]
    #[case::blanks("I __ to the __ and _____ it _____.")]
    #[case::footnote_marks("Prices* vary * by region\n\n5 * 3*")]
    #[case::not_text("`** a **` \\*\\* b \\*\\* $c ** d ** e$ \\(is * f g * \\)")]
    #[case::across_a_line("a **\nb **\n\n> c ** d\n> ** e")]
    fn findings(#[case] marked: &str) {
        finds(find, marked);
    }

    #[rstest]
    #[case::both("a **  b c ** and *** d ***.", "a **b c** and ***d***.")]
    #[case::label("**Note: **text", "**Note:** text")]
    #[case::chinese("这是** 重点 **内容", "这是**重点**内容")]
    fn safe_fixes(#[case] source: &str, #[case] fixed: &str) {
        fixes(find, source, fixed);
    }

    #[test]
    fn a_single_marker_around_many_words_is_a_guess() {
        guesses(find, "It is * not very good *.", "It is *not very good*.");
    }
}
