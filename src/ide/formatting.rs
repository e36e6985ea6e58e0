//! The tidy form as small edits, which keep an editor's cursor, marks and folds in their places.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

use super::{Answer, Page, Refusal};
use crate::{Edit, ProjectError, Span};

/// After this, the edits are still right but may be larger than they need be.
const PATIENCE: Duration = Duration::from_millis(200);

/// What `spanmark fmt --write` changes. Like that, it refuses to guess a dialect where it matters.
pub(crate) fn format(page: &Page<'_>) -> Answer<Vec<Edit>> {
    let (project, source) = (page.project(), page.source());
    if page.is_excluded()? {
        return Ok(Vec::new());
    }
    let (name, config) = (project.shown(&page.file).display(), project.config_of(&page.file)?);
    if let Some((_, cause)) = config.reading.doubt(source) {
        let remedy = "set `dialect` in spanmark.toml, or start the server with -d";
        return Err(Refusal(format!("{name}: not formatted, since {cause}; {remedy}")));
    }
    let options = config.reading.options(config.reading.dialect());
    let form =
        config.tidy_form.clone().for_mkdocs(project.site_of(&page.file).rules.has_rigid_lists);
    let formatted = crate::format_with(source, &options, &form)
        .map_err(|error| ProjectError::past_limit(name, &error))?;
    Ok(small_edits(source, formatted.text()))
}

/// Edits that turn `old` into `new`: one for each line that changes, as far as the lines pair up.
pub(super) fn small_edits(old: &str, new: &str) -> Vec<Edit> {
    let [before, after] = [old, new].map(|it| it.split_inclusive('\n').collect::<Vec<_>>());
    let deadline = Some(Instant::now() + PATIENCE);
    let (mut edits, mut at) = (Vec::new(), 0);
    for step in capture_diff_slices_deadline(Algorithm::Myers, &before, &after, deadline) {
        let (removed, added) = (&before[step.old_range()], &after[step.new_range()]);
        let mut replace = |old: &str, new: &str| {
            edits.extend((step.tag() != DiffTag::Equal).then(|| trimmed(at, old, new)));
            at += old.len();
        };
        match removed.len() == added.len() {
            true => removed.iter().zip(added).for_each(|(old, new)| replace(old, new)),
            false => replace(&removed.concat(), &added.concat()),
        }
    }
    edits
}

/// Replaces `old`, which starts at `at`, but for the start and the end that `new` shares.
fn trimmed(at: usize, old: &str, new: &str) -> Edit {
    let same = |(one, other): (char, char)| (one == other).then_some(one.len_utf8());
    let start: usize = old.chars().zip(new.chars()).map_while(same).sum();
    // An editor has no position within a CRLF.
    let start = start - usize::from(old[..start].ends_with('\r'));
    let (old, new) = (&old[start..], &new[start..]);
    let end: usize = old.chars().rev().zip(new.chars().rev()).map_while(same).sum();
    let is_in_ending = |text: &str| end > 0 && text[..text.len() - end].ends_with('\r');
    let end =
        if (is_in_ending(old) || is_in_ending(new)) && old[old.len() - end..].starts_with('\n') {
            end - 1
        } else {
            end
        };
    Edit::new(Span::new(at + start, at + start + old.len() - end), &new[..new.len() - end])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finding::apply_edits;
    use crate::ide::testing::Fixture;

    #[test]
    fn only_what_changes_is_edited() {
        let settings = ("spanmark.toml", "dialect = 'gfm'\n[fmt]\nbullet = '+'");
        let fixture = Fixture::of(&[("a.md", "‸# A\n\n\n\nText\n\n* é\n* f\n"), settings]);
        let page = fixture.page();
        let edits = format(&page).unwrap();
        let pairs: Vec<_> = edits.iter().map(|it| (&page.source()[it.span()], it.text())).collect();
        assert_eq!(pairs, [("\n\n", ""), ("*", "+"), ("*", "+")]);
    }

    #[test]
    fn a_dialect_is_not_guessed_where_it_matters() {
        let Refusal(message) = format(&Fixture::of(&[("a.md", "‸A\n=\n")]).page()).unwrap_err();
        assert!(message.starts_with("a.md: not formatted") && message.contains("`dialect`"));
    }

    proptest::proptest! {
        #[test]
        fn the_edits_give_the_new_text(old in "[aé\r\n]{0,12}", new in "[aè\r\n]{0,12}") {
            let edits = small_edits(&old, &new);
            assert_eq!(apply_edits(&old, &edits), new);
            for at in edits.iter().flat_map(|it| [it.span().start(), it.span().end()]) {
                assert!(!(old[..at].ends_with('\r') && old[at..].starts_with('\n')));
            }
        }
    }
}
