//! Where no generator's rules are known, tries each way in which authors write links.

use std::path::{Path, PathBuf};

use super::learnt::is_index;
use super::local_url::{LocalUrl, Route};
use super::{Link, Origin, Place, is_on_github};
use crate::Project;
use crate::project::files::listing::Case;

impl Project {
    pub(super) fn guess(&self, link: Link<'_>, origin: Origin<'_>, case: Case) -> Place {
        let by_path = self.find_by_path(link.url, origin, case);
        match by_path.or_else(|| self.find_as_served(link, origin, case)) {
            None if self.leads_elsewhere(link.url, origin) => Place::Elsewhere,
            file => file.into(),
        }
    }

    pub(super) fn routes(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> Vec<Route> {
        if !url.is_from_root() {
            return vec![Route::new(origin.folder(), &url.names())];
        }
        let roots = origin.roots(url.is_page_address(), self);
        roots.iter().map(|root| Route::of(url, root, root)).collect()
    }

    /// Takes the URL for a path among the sources.
    pub(super) fn find_by_path(
        &self,
        url: LocalUrl<'_>,
        origin: Origin<'_>,
        case: Case,
    ) -> Option<PathBuf> {
        let find = |route: &Route| self.find(route, url.names_folder(), case);
        self.routes(url, origin).iter().find_map(find).or_else(|| {
            // A page that is a symbolic link was written for the place of its target.
            let real = self.files.real_path(origin.file).filter(|real| real != origin.file)?;
            find(&Route::new(real.parent().filter(|_| !url.is_from_root())?, &url.names()))
        })
    }

    /// Takes the URL for an address in the site that some generator builds.
    fn find_as_served(&self, link: Link<'_>, origin: Origin<'_>, case: Case) -> Option<PathBuf> {
        let url = link.url;
        let renamed = |route: &Route| {
            url.is_page_address().then(|| self.learnt(origin.scope).renamed_page(route))?
        };
        let find =
            |route: &Route| self.find(route, url.names_folder(), case).or_else(|| renamed(route));
        if !url.is_from_root() {
            let is_left = link.is_raw && self.site_of(origin.file).settings_file.is_some();
            if !url.is_page_address() && !is_left {
                return None;
            }
            // Most generators serve `a.md` as the folder `a/`.
            let own_name = origin.file.file_stem()?.to_owned();
            let route = Route::new(origin.folder(), [&own_name].into_iter().chain(&url.names()));
            if let Some(file) = find(&route).filter(|_| !is_index(origin.file)) {
                return Some(file);
            }
        }
        if let Some(file) = self.routes(url, origin).iter().find_map(renamed) {
            return Some(file);
        }
        let learnt = self.learnt(origin.scope);
        let address = learnt.address_of(url, origin)?;
        let by_prefix =
            || self.prefixes(origin.scope).routes(&address, origin).iter().find_map(find);
        learnt.page_at(&address).cloned().or_else(by_prefix)
    }

    fn leads_elsewhere(&self, url: LocalUrl<'_>, origin: Origin<'_>) -> bool {
        let may_be_target = !url.path.contains(['/', '.']);
        if url.has_alias() || may_be_target && self.site_of(origin.file).rules.has_global_targets {
            return true;
        }
        let names = url.names();
        if url.is_from_root() {
            return url.is_page_address()
                && self.prefixes(origin.scope).is_in_other_part(&names, origin);
        }
        let route = Route::new(origin.folder(), &names);
        let is_absent =
            |first: &Path| self.entry(&route.start, first.as_ref(), Case::Exact).is_none();
        let is_in_other_site =
            url.may_name_other_site() && route.names.first().map(Path::new).is_some_and(is_absent);
        !route.start.starts_with(origin.site_folder(self))
            && (is_on_github(url, &route) || is_in_other_site)
    }
}
