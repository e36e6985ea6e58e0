//! What an editor is asked to change.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::{Workspace, urls};
use crate::{Destination, Edit, ProjectError, Span};

/// A file or a folder, and its new path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) from: PathBuf,
    pub(crate) to: PathBuf,
}

/// First the edits are made, and then the move.
#[derive(Debug, Default)]
pub(crate) struct Changes {
    /// Each file's are in the order of its source, and do not overlap.
    pub(crate) edits: BTreeMap<PathBuf, Vec<Edit>>,
    pub(crate) moved: Option<Move>,
    /// Why some pages could not be searched for links.
    pub(crate) unsearched: Vec<ProjectError>,
}

impl Changes {
    /// Replaces one of the [parts](urls::parts) of each link. `links` are in order, and each has its
    /// page, its destination and the part's new text.
    pub(super) fn respell(
        &mut self,
        workspace: &Workspace,
        links: Vec<(PathBuf, Destination, String)>,
        part: impl Fn((Span, Option<Span>)) -> Option<Span>,
    ) {
        for links in links.chunk_by(|one, other| one.0 == other.0) {
            let file = &links[0].0;
            let text = workspace.project.text(file).map_err(|error| self.unsearched.push(error));
            let Ok(text) = text else { continue };
            let edit = |(_, destination, new): &(_, Destination, String)| {
                let span = part(urls::parts(destination, &text)?)?;
                (text[span] != **new).then(|| Edit::new(span, new))
            };
            let edits: Vec<_> = links.iter().filter_map(edit).collect();
            if !edits.is_empty() {
                self.edits.insert(file.clone(), edits);
            }
        }
    }
}
