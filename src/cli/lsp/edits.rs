//! The requests that are answered with edits.

use std::path::Path;

use lsp_types::{
    DocumentChangeOperation, DocumentChanges, DocumentFormattingParams, FileRename, OneOf,
    OptionalVersionedTextDocumentIdentifier, PrepareRenameResponse, RenameFile, RenameFilesParams,
    RenameParams, ResourceOp, TextDocumentEdit, TextDocumentPositionParams, TextEdit,
    WorkspaceEdit,
};

use super::server::Server;
use crate::cli::message::counted;
use crate::ide::{Answer, Changes, Move, Refusal, formatting, moving, rename};

impl Server {
    pub(super) fn format(&self, params: DocumentFormattingParams) -> Answer<Vec<TextEdit>> {
        let page = self.page(&params.text_document)?;
        Ok(self.lines(&page.file, page.source()).edits(&formatting::format(&page)?))
    }

    pub(super) fn offer_rename(
        &self,
        at: TextDocumentPositionParams,
    ) -> Answer<Option<PrepareRenameResponse>> {
        let (page, offset) = self.cursor(&at)?;
        Ok(rename::offer(&page, offset)?.map(|offer| PrepareRenameResponse::RangeWithPlaceholder {
            range: self.lines(&page.file, page.source()).range(offer.span),
            placeholder: offer.name,
        }))
    }

    pub(super) fn rename(&mut self, params: RenameParams) -> Answer<WorkspaceEdit> {
        self.look_at_disk();
        let (page, offset) = self.cursor(&params.text_document_position)?;
        let changes = rename::rename(&page, offset, &params.new_name)?;
        if changes.moved.is_some() && !self.client.moves_files {
            return Err(Refusal("this editor does not let a language server move files".into()));
        }
        self.changed(changes)
    }

    pub(super) fn before_moves(&mut self, params: RenameFilesParams) -> Answer<WorkspaceEdit> {
        self.look_at_disk();
        let paths = |it: &FileRename| Move {
            from: self.uris.path(&it.old_uri),
            to: self.uris.path(&it.new_uri),
        };
        let mut moves: Vec<_> = params.files.iter().map(paths).collect();
        // An editor also announces the move that a rename has asked of it, whose links have followed.
        let asked = self.asked_move.take();
        moves.retain(|it| Some(it) != asked.as_ref());
        let changes = moving::moving(&self.workspace, &moves);
        self.changed(changes)
    }

    fn changed(&mut self, Changes { edits, moved, unsearched }: Changes) -> Answer<WorkspaceEdit> {
        if let Some(first) = unsearched.first() {
            self.warn(format!(
                "links were not updated in {}: {first}",
                counted(unsearched.len(), "file")
            ));
        }
        let mut by_file = Vec::new();
        for (file, edits) in &edits {
            by_file.push((&**file, self.lines(file, &self.workspace.text(file)?).edits(edits)));
        }
        self.asked_move.clone_from(&moved);
        Ok(self.workspace_edit(by_file, moved))
    }

    pub(super) fn workspace_edit<'p>(
        &self,
        edits: impl IntoIterator<Item = (&'p Path, Vec<TextEdit>)>,
        moved: Option<Move>,
    ) -> WorkspaceEdit {
        let edits =
            edits.into_iter().filter_map(|(file, edits)| Some((file, self.uri(file)?, edits)));
        if !self.client.checks_versions && moved.is_none() {
            return WorkspaceEdit::new(edits.map(|(_, uri, edits)| (uri, edits)).collect());
        }
        let edits = edits.map(|(file, uri, edits)| {
            let version = self.open.get(file).map(|open| open.version);
            DocumentChangeOperation::Edit(TextDocumentEdit {
                text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
                edits: edits.into_iter().map(OneOf::Left).collect(),
            })
        });
        let moved = moved.and_then(|Move { from, to }| {
            let (old_uri, new_uri) = (self.uri(&from)?, self.uri(&to)?);
            let rename = RenameFile { old_uri, new_uri, options: None, annotation_id: None };
            Some(DocumentChangeOperation::Op(ResourceOp::Rename(rename)))
        });
        let document_changes = Some(DocumentChanges::Operations(edits.chain(moved).collect()));
        WorkspaceEdit { document_changes, ..WorkspaceEdit::default() }
    }
}
