//! Follows a link as a site's generator and then a browser would.

use std::path::{Path, PathBuf};

use super::local_url::{Route, decoded};
use super::{Link, Origin, Place, is_on_github};
use crate::Project;
use crate::project::files::listing::Case;
use crate::project::generators::Site;
use crate::project::generators::addresses::joined;

/// Where a browser goes for a link.
pub(super) enum Address {
    /// To this address in the site.
    Within(String),
    /// To one on the same host that lacks the site's base.
    Beside(String),
    /// Above the site's root.
    Above,
    /// The page's own address is not known.
    Unknown,
}

impl Project {
    pub(super) fn locate_in_site(
        &self,
        link: Link<'_>,
        site: &Site,
        origin: Origin<'_>,
        case: Case,
    ) -> Place {
        if let Some(file) = self.find_source(link, site, origin, case) {
            return Place::File(file);
        }
        let (url, addresses) = (link.url, self.addresses(site));
        let is_elsewhere = match self.address_of(link, site, origin) {
            _ if url.has_alias() => true,
            Address::Within(address) => match addresses.at(&address, case) {
                Some((_, Some(source))) => return Place::File(source.to_owned()),
                found => found.is_some() || !url.names_markdown() && addresses.allows(&address),
            },
            // If the site has its first name, only the base was forgotten.
            Address::Beside(address) => !addresses.has_top(&address),
            Address::Above => {
                url.may_name_other_site()
                    || is_on_github(url, &Route::new(origin.folder(), &url.names()))
            }
            Address::Unknown => return self.guess(link, origin, case),
        };
        match is_elsewhere {
            true => Place::Elsewhere,
            false if addresses.is_partial => self.guess(link, origin, case),
            false => Place::Nowhere,
        }
    }

    /// The file that the generator takes the link to name, if it looks for one.
    fn find_source(
        &self,
        link: Link<'_>,
        site: &Site,
        origin: Origin<'_>,
        case: Case,
    ) -> Option<PathBuf> {
        let (url, rewrites) = (link.url, site.rules.rewrites);
        let looks = if link.is_picture { rewrites.finds_pictures } else { rewrites.finds_files };
        let is_bundled = link.is_picture && rewrites.bundles_raw_pictures;
        if !(looks && !link.is_raw || is_bundled || site.is_outline(origin.file)) {
            return None;
        }
        let content = site.content_of(origin.file)?;
        let mut routes = Vec::from_iter(
            (!url.is_from_root()).then(|| Route::of(url, &content.folder, origin.folder())),
        );
        let is_bare = !url.path.starts_with(['/', '.']);
        if url.is_from_root() && rewrites.finds_from_root || is_bare && rewrites.finds_from_content
        {
            let roots = [&content.folder, &site.folder];
            routes.extend(roots.map(|root| Route::of(url, root, root)));
        }
        let find = |route: &Route| {
            let path = route.path();
            let original = content.original.as_ref().zip(path.strip_prefix(&content.folder).ok());
            let original = original.map(|(folder, below)| Route::down(folder, below));
            let translations = site.languages.iter().filter_map(|code| route.in_language(code));
            let mut spellings = [route.clone()].into_iter().chain(original).chain(translations);
            spellings
                .find_map(|it| self.find_exactly(&it, case).filter(|(_, is_folder)| !is_folder))
        };
        let is_served =
            |file: &PathBuf| !rewrites.stays_in_content || site.content_of(file).is_some();
        routes.iter().filter_map(find).map(|(file, _)| file).find(is_served)
    }

    pub(super) fn address_of(&self, link: Link<'_>, site: &Site, origin: Origin<'_>) -> Address {
        let rewrites = site.rules.rewrites;
        let mut path = decoded(link.url.path).to_string_lossy().into_owned();
        if rewrites.renames_markdown && !link.is_raw && link.url.names_markdown() {
            path = Path::new(&path).with_extension("html").to_string_lossy().into_owned();
        }
        if !link.url.is_from_root() {
            let addresses = self.addresses(site);
            let Some(own) = addresses.address_of(origin.file) else { return Address::Unknown };
            // A link may leave the site and come back through its base.
            let whole = joined(&[&site.base, own].concat(), &path);
            let within = whole.and_then(|it| Some(it.strip_prefix(&site.base)?.to_owned()));
            return within.map_or(Address::Above, Address::Within);
        }
        let Some(address) = joined("", &path) else { return Address::Above };
        let language = site.content_of(origin.file).map_or("", |it| &it.language);
        match address
            .strip_prefix(&site.base)
            .or((site.base == format!("{address}/")).then_some(""))
        {
            Some(within) if !site.base.is_empty() => Address::Within(within.to_owned()),
            _ if rewrites.adds_language
                && !link.is_raw
                && link.url.is_page_address()
                && !address.starts_with(language) =>
            {
                let translated = [language, &address].concat();
                let is_translated = self.addresses(site).at(&translated, Case::Exact).is_some();
                Address::Within(if is_translated { translated } else { address })
            }
            _ if site.base.is_empty() || rewrites.adds_base && !link.is_raw => {
                Address::Within(address)
            }
            _ if link.is_picture && rewrites.bundles_raw_pictures => Address::Within(address),
            _ => Address::Beside(address),
        }
    }
}
