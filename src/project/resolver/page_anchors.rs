//! What the `#fragment` of a link can name in a page.

use std::collections::{HashMap, HashSet};
#[cfg(feature = "cli")]
use std::path::Path;

use super::includes::has_includes;
use super::local_url::decoded;
use crate::foreign::has_template_tag;
use crate::links::ids::{self, Id};
use crate::project::generators::Site;
use crate::{Anchors, Destination, Document};

pub(super) struct PageAnchors {
    /// Those of our HTML, which are GitHub's too.
    pub(super) own: Anchors,
    /// Those of the page that the site's generator writes, if they differ.
    pub(super) generated: Option<Anchors>,
    pub(super) heading_ids: HashSet<String>,
    /// Our id for a heading, by another that it has in its generator's page or in unread braces.
    own_by_other: HashMap<String, String>,
    /// The names of MyST's `(name)=`, `:label: name` and `:name: name`.
    pub(super) targets: HashSet<String>,
    /// A generator adds text to the page or to a heading.
    pub(super) has_unseen_ids: bool,
}

impl PageAnchors {
    pub(super) fn of(document: &Document<'_>, given: &[Id], site: &Site) -> Self {
        let (headings, generated) = (document.headings(), generated_ids(document, given, site));
        let heading_ids: HashSet<_> = headings.iter().map(|it| it.id().to_owned()).collect();
        let own: HashMap<_, _> = headings.iter().map(|it| (it.node(), it.id())).collect();
        let others = generated.iter().flatten().chain(given);
        let others = others.filter(|it| !heading_ids.contains(&it.name));
        let own_by_other =
            others.filter_map(|it| Some((it.name.clone(), own[&it.heading?].to_owned())));
        let is_templated =
            generated.is_some() && headings.iter().any(|it| has_template_tag(it.text()));
        Self {
            own: Anchors::of(document, &headings, given),
            generated: generated.as_ref().map(|ids| Anchors::generated(ids, &headings)),
            own_by_other: own_by_other.collect(),
            heading_ids,
            targets: targets_in(document.source()),
            has_unseen_ids: is_templated || has_includes(document),
        }
    }

    /// Our id for the heading that the fragment names by another.
    pub(super) fn own_id_of_heading(&self, destination: &Destination) -> Option<&str> {
        self.own_by_other.get(decoded(destination.fragment()?).to_str()?).map(String::as_str)
    }
}

#[cfg(feature = "cli")]
impl crate::Project {
    /// Whether the links of `page` name the ids that a generator gives, and not GitHub's.
    pub(crate) fn has_generated_ids(&self, page: &Path) -> bool {
        self.site_of(page).rules.ids.is_some()
    }

    /// All that a link can name in `document`, which is the text of `file`, in the order of the source.
    /// `is_from_site` if the link's page [has generated ids](Self::has_generated_ids).
    pub(crate) fn ids_in(
        &self,
        file: &Path,
        document: &Document<'_>,
        is_from_site: bool,
    ) -> Vec<Id> {
        let given = document.given_ids();
        let generated =
            generated_ids(document, &given, &self.site_of(file)).filter(|_| is_from_site);
        let mut all = generated.unwrap_or_else(|| ids::own(document, &document.headings(), &given));
        all.sort_by_key(|id| id.span.map(|span| span.start()));
        all
    }
}

fn generated_ids(document: &Document<'_>, given: &[Id], site: &Site) -> Option<Vec<Id>> {
    let rules = site.rules.ids.as_ref()?;
    let given = given.iter().filter(|it| rules.reads_braces || !it.is_unread);
    let mut all = rules.of_headings(document);
    all.extend(rules.of_tabs(document, &all));
    all.extend(ids::of_footnotes(document, rules.footnotes).into_iter().chain(given.cloned()));
    Some(all)
}

fn targets_in(source: &str) -> HashSet<String> {
    let holds = |mark: &str| memchr::memmem::find(source.as_bytes(), mark.as_bytes()).is_some();
    let lines =
        if [")=", ":label:", ":name:"].into_iter().any(holds) { source } else { "" }.lines();
    lines.filter_map(target_in).map(str::to_owned).collect()
}

fn target_in(line: &str) -> Option<&str> {
    let line = line.trim();
    let option = line.strip_prefix(":label:").or_else(|| line.strip_prefix(":name:"));
    option.map(str::trim_start).or_else(|| line.strip_prefix('(')?.strip_suffix(")="))
}
