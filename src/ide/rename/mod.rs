//! Renames a heading, an id, a label, a footnote or a linked file, with every link to it.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;

use percent_encoding::{CONTROLS, utf8_percent_encode};

use super::anchors::{Anchor, Name, Target};
use super::index::Link;
use super::moving::moving;
use super::subject::{Subject, label_span};
use super::{Answer, Changes, Move, Page, Refusal, urls};
use crate::finding::apply_edits;
use crate::inline::ReferenceForm;
use crate::links::destination::escaped;
use crate::links::labels::key_of;
use crate::project::resolver::local_url::{Route, steps_between};
use crate::text::unicode::label_key;
use crate::tree::LinkForm;
use crate::{Destination, Edit, Files, Kind, Node, NodeId, Part, Span};

/// What the cursor offers to rename.
pub(crate) struct Offer {
    /// What the cursor is on.
    pub(crate) span: Span,
    pub(crate) name: String,
    named: Named,
}

enum Named {
    Label(NodeId),
    /// A heading's text or an id, which may be in another page.
    Anchor(PathBuf, Span),
    File(PathBuf),
}

/// What a link needs in the place of an id that has changed.
struct NewId {
    id: String,
    /// For wiki links, which name a heading by its text.
    heading: Option<String>,
}

pub(crate) fn offer(page: &Page<'_>, offset: usize) -> Answer<Option<Offer>> {
    let of_anchor = |holder: &Page<'_>, typed: Span, span| {
        let named = Named::Anchor(holder.file.clone(), typed);
        Offer { span, name: holder.document.typed(typed).replace('\n', " "), named }
    };
    let destination = match page.subject_at(offset) {
        None => return Ok(None),
        Some(Subject::Label(node)) => {
            let name = node.label().unwrap_or_default().to_owned();
            return Ok(Some(Offer {
                span: label_span(node),
                name,
                named: Named::Label(node.id()),
            }));
        }
        Some(Subject::Anchor(anchor)) => {
            let id =
                anchor.typed(page.source()).filter(|it| (it.start()..=it.end()).contains(&offset));
            return Ok(id
                .or(typed_heading(page, &anchor))
                .map(|typed| of_anchor(page, typed, typed)));
        }
        Some(Subject::Destination(destination)) => destination,
    };
    let (Some(Target { file, anchor }), Some((path, fragment))) =
        (page.target(destination), urls::parts(destination, page.source()))
    else {
        return Ok(None);
    };
    let is_on_path = !path.is_empty() && (path.start()..=path.end()).contains(&offset);
    if let Some(fragment) = fragment.filter(|_| !is_on_path) {
        let Some(name) = anchor else { return Ok(None) };
        let target = page.workspace.page(&file)?;
        let typed = target
            .anchor_named(&name)
            .and_then(|it| it.typed(target.source()).or(typed_heading(&target, &it)));
        return Ok(typed.map(|typed| of_anchor(&target, typed, fragment)));
    }
    let names = steps_between(page.folder(), &file).into_iter().map(|it| it.to_string_lossy());
    let name = names.collect::<Vec<_>>().join("/");
    Ok(is_on_path.then_some(Offer { span: path, name, named: Named::File(file) }))
}

/// `name` is Markdown for a heading, and for a file its path from the page's folder.
pub(crate) fn rename(page: &Page<'_>, offset: usize, name: &str) -> Answer<Changes> {
    let nothing = "only a heading, an id, a label, a footnote or a linked file can be renamed";
    let Offer { named, .. } = offer(page, offset)?.ok_or_else(|| Refusal(nothing.into()))?;
    let name = name.trim();
    if name.is_empty() || name.contains(['\n', '\r']) {
        return Err(Refusal("the new name must be one line of text".into()));
    }
    match named {
        Named::Label(node) => rename_label(page, node, name),
        Named::Anchor(file, typed) => {
            let holder = page.workspace.page(&file)?;
            let edits = vec![Edit::new(typed, name)];
            with_links_following(&holder, &holder.after(&edits)?, edits, name)
        }
        Named::File(from) => rename_file(page, from, name),
    }
}

fn typed_heading(page: &Page<'_>, anchor: &Anchor) -> Option<Span> {
    page.document.node(anchor.heading?)?.part(Part::Content)
}

fn rename_label(page: &Page<'_>, node: NodeId, name: &str) -> Answer<Changes> {
    let node = page.document.node(node).unwrap_or(page.document.root());
    let is_footnote = matches!(node.kind(), Kind::FootnoteDefinition | Kind::FootnoteReference);
    let name = name.strip_prefix('^').filter(|_| is_footnote).unwrap_or(name);
    let label = if is_footnote { format!("^{name}") } else { name.to_owned() };
    let key = Some(label_key(&label));
    let count = |page: &Page<'_>| {
        page.document.root().descendants().filter(|&it| key_of(it) == key).count()
    };
    let is_same_key = key_of(node) == key;
    if !is_same_key && count(page) > 0 {
        return Err(Refusal(format!("`[{label}]` is already defined")));
    }
    let edit = |node: Node<'_>| {
        let (label, span) = (label_span(node), node.span()?);
        let is_text = matches!(node.link_form(), Some(LinkForm::Reference { form, .. }) if form != ReferenceForm::Full);
        if !is_text {
            return Some(Edit::new(label, name));
        }
        // The label of `[text]` and `[text][]` is their text, which readers see, so that stays.
        let after_text = Span::new(label.end() + "]".len(), span.end());
        (!is_same_key).then(|| Edit::new(after_text, format!("[{name}]")))
    };
    let mut edits: Vec<_> = page.namesakes(node).filter_map(edit).collect();
    edits.sort_by_key(Edit::span);
    let edited = page.after(&edits)?;
    if count(&edited) != page.namesakes(node).count() {
        return Err(Refusal(format!(
            "`[{label}]` cannot be the label: it would change which text is linked"
        )));
    }
    with_links_following(page, &edited, edits, name)
}

fn rename_file(page: &Page<'_>, from: PathBuf, name: &str) -> Answer<Changes> {
    let steps = name.split('/').filter(|step| !matches!(*step, "" | ".")).map(OsString::from);
    let mut to = Route::new(page.folder(), &Vec::from_iter(steps)).path();
    if let Some(extension) = from.extension().filter(|_| to.extension().is_none()) {
        to.set_extension(extension);
    }
    if to == from {
        return Ok(Changes::default());
    }
    let differs_in_case = to.as_os_str().eq_ignore_ascii_case(&from)
        && page.workspace.files.real_path(&to) == page.workspace.files.real_path(&from);
    if page.workspace.files.kind(&to).is_some() && !differs_in_case {
        return Err(Refusal(format!("{} already exists", page.project().shown(&to).display())));
    }
    if to.starts_with(&from) || page.file.starts_with(&from) && page.file != from {
        return Err(Refusal("a folder cannot be renamed from a link within it".into()));
    }
    let moved = Move { from, to };
    Ok(Changes { moved: Some(moved.clone()), ..moving(page.workspace, &[moved]) })
}

/// Adds to the `edits` that make `edited` of `page` those for each link whose anchor gets a new id.
/// That may be another's too, as when the first of two like headings is renamed.
fn with_links_following(
    page: &Page<'_>,
    edited: &Page<'_>,
    edits: Vec<Edit>,
    name: &str,
) -> Answer<Changes> {
    let broken =
        || Refusal(format!("`{name}` cannot be the name: it would be read as other syntax"));
    let (new_ids, workspace) = (new_ids(page, edited).ok_or_else(broken)?, page.workspace);
    let follow = |link: Link<'_>| {
        let (old, new) = new_ids.get_key_value(&workspace.anchor_in(link, &page.file)?)?;
        Some((
            link.origin.file.to_owned(),
            link.destination.clone(),
            fragment_for(link.destination, &old.id, new),
        ))
    };
    let (links, unsearched) =
        if new_ids.is_empty() { Default::default() } else { workspace.pick_links(follow) };
    let mut changes = Changes { unsearched, ..Changes::default() };
    changes.respell(workspace, links, |(_, fragment)| fragment);
    let own = changes.edits.entry(page.file.clone()).or_default();
    own.extend(edits);
    own.sort_by_key(Edit::span);
    // A link within a renamed heading goes with its old text.
    own.dedup_by(|inner, outer| inner.span().start() < outer.span().end());
    Ok(changes)
}

/// The anchors whose id or text has changed, by their old ids. `None` if the anchors do not pair up.
fn new_ids(page: &Page<'_>, edited: &Page<'_>) -> Option<HashMap<Name, NewId>> {
    let (old, new) = (page.all_anchors(), edited.all_anchors());
    // One place may have several ids.
    let is_one_place =
        |a: &Anchor, b: &Anchor| (a.span, a.name.is_from_site) == (b.span, b.name.is_from_site);
    let [old, new] = [&old, &new].map(|anchors| Vec::from_iter(anchors.chunk_by(is_one_place)));
    let mut changed = HashMap::new();
    for (old, new) in old.iter().zip(&new) {
        for (index, old) in old.iter().enumerate() {
            let same = new.iter().find(|it| it.name == old.name);
            let new = same.or(new.get(index)).unwrap_or(&new[0]);
            let heading = edited.heading_text(new);
            if same.is_none() || page.heading_text(old) != heading {
                changed
                    .entry(old.name.clone())
                    .or_insert(NewId { id: new.name.id.clone(), heading });
            }
        }
    }
    (old.len() == new.len()).then_some(changed)
}

/// The new fragment, spelt as the old one is.
fn fragment_for(destination: &Destination, old: &str, new: &NewId) -> String {
    let typed = destination.fragment().unwrap_or_default();
    if destination.is_wiki_link() {
        let text =
            new.heading.as_ref().filter(|it| typed != old && !it.contains(['[', ']', '|', '#']));
        return text.unwrap_or(&new.id).clone();
    }
    match typed.is_ascii() && !old.is_ascii() {
        true => utf8_percent_encode(&escaped(&new.id), CONTROLS).to_string(),
        false => escaped(&new.id),
    }
}

impl Page<'_> {
    fn after(&self, edits: &[Edit]) -> Answer<Page<'_>> {
        self.workspace.page_with(&self.file, &apply_edits(self.source(), edits))
    }
}

#[cfg(test)]
mod tests;
