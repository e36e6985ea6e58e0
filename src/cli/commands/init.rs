//! `spanmark init`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::cli::input::real_path;
use crate::cli::message::{Failure, Fallible, Status, warn};
use crate::cli::output::print;
use crate::project::Reading;
use crate::project::config::FILE_NAME;
use crate::project::generators::Site;
use crate::{Extension, Options, Project};

pub(crate) fn run(folder: Option<&Path>, project: &Project) -> Fallible<Status> {
    let file = folder.unwrap_or("".as_ref()).join(FILE_NAME);
    let real = folder.map_or(Some(project.working_folder().to_owned()), real_path);
    let site = project.main_site(&real.unwrap_or_default());
    site.warning.as_deref().inspect(|warning| warn(warning));
    let text = configuration(&site, project.chosen());
    let written = File::create_new(&file).and_then(|mut new| new.write_all(text.as_bytes()));
    written.map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Failure::new(format!("{} already exists, and was left alone", file.display()))
        }
        _ => Failure::io(file.display(), "write it", &error),
    })?;
    let found = match &site.settings_file {
        Some(settings) => format!(
            "Found {} in {}, with its pages in {}.",
            site.rules.name,
            project.shown(settings).display(),
            project.shown(&site.content[0].folder).display()
        ),
        None => format!("Found no site generator, so files are read as on {}.", site.rules.name),
    };
    print(format!("{found}\nWrote {}:\n\n{text}", file.display()).as_bytes())?;
    Ok(Status::Success)
}

/// What the site's row says, unless a flag says otherwise.
fn configuration(site: &Site, flags: &Reading) -> String {
    let dialect = flags.dialect.unwrap_or(site.rules.dialect);
    let is_added = |it: &&Extension| {
        (site.extensions.contains(it) || flags.extensions.contains(it))
            && !Options::new(dialect).rules.has(**it)
    };
    let names: Vec<_> =
        Extension::ALL.iter().filter(is_added).map(|it| format!("\"{it}\"")).collect();
    let mut text = format!("dialect = \"{dialect}\"\n");
    if !names.is_empty() {
        text += &format!("extensions = [{}]\n", names.join(", "));
    }
    if site.rules.has_rigid_lists {
        text += &format!(
            "\n[fmt]\n# {} nests a list only by four columns.\nlist-indent = 4\n",
            site.rules.name
        );
    }
    text
}
