//! Follows what the client tells of documents, files and folders.

use std::path::Path;
use std::time::Instant;

use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::notification::{
    self, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidCreateFiles, DidDeleteFiles, DidOpenTextDocument, DidRenameFiles,
    DidSaveTextDocument, Initialized, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{RegisterCapability, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams, PublishDiagnosticsParams,
    TextDocumentItem, Uri,
};
use serde_json::{Value, json};

use super::positions::Lines;
use super::server::{Open, Server};
use super::{Fault, invalid_params, uris};
use crate::project::files::is_markdown;

fn read<N: notification::Notification>(params: Value) -> Result<N::Params, Fault> {
    serde_json::from_value(params).map_err(|error| invalid_params(N::METHOD, &error))
}

impl Server {
    /// One that is not known is passed over, as the protocol asks.
    pub(super) fn take(
        &mut self,
        Notification { method, mut params }: Notification,
    ) -> Result<(), Fault> {
        uris::mend(&mut params);
        match &*method {
            Initialized::METHOD if self.client.watches_files => self.ask_to_watch(),
            DidOpenTextDocument::METHOD => {
                self.opened(read::<DidOpenTextDocument>(params)?.text_document)
            }
            DidChangeTextDocument::METHOD => self.edited(read::<DidChangeTextDocument>(params)?)?,
            DidCloseTextDocument::METHOD => {
                self.closed(read::<DidCloseTextDocument>(params)?.text_document.uri)
            }
            DidChangeWorkspaceFolders::METHOD => {
                self.roots_changed(&read::<DidChangeWorkspaceFolders>(params)?)
            }
            DidChangeWatchedFiles::METHOD => {
                let changes = params["changes"].as_array().into_iter().flatten();
                for uri in changes.filter_map(|change| change["uri"].as_str()) {
                    self.disk.distrust(self.uris.path(uri));
                }
                self.next_look = Some(Instant::now());
            }
            DidSaveTextDocument::METHOD
            | DidCreateFiles::METHOD
            | DidRenameFiles::METHOD
            | DidDeleteFiles::METHOD => {
                self.next_look = Some(Instant::now());
            }
            _ => {}
        }
        Ok(())
    }

    /// A link may lead to a file of any kind.
    fn ask_to_watch(&mut self) {
        let (method, options) =
            (DidChangeWatchedFiles::METHOD, json!({"watchers": [{"globPattern": "**/*"}]}));
        let params = json!({"registrations": [{"id": method, "method": method, "registerOptions": options}]});
        self.outgoing
            .push(Request::new(0.into(), RegisterCapability::METHOD.into(), params).into());
    }

    pub(super) fn watching_began(&mut self, response: &Response) -> Result<(), Fault> {
        // A client watches only below its roots.
        self.is_told_of_changes =
            response.response_result.is_ok() && !self.workspace.roots.is_empty();
        Ok(())
    }

    fn opened(&mut self, TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) {
        let file = self.uris.path(uri.as_str());
        // Any other file, such as `spanmark.toml`, only counts for the pages.
        if is_markdown(&file) || matches!(&*language_id, "markdown" | "mdx") {
            self.workspace.open_pages.insert(file.clone());
        }
        self.open.insert(file.clone(), Open { uri, version, published: None, refusal: None });
        self.set_text(&file, Some(text));
        // A file is often opened right after it was made or moved.
        self.next_look = Some(Instant::now());
    }

    fn edited(&mut self, params: DidChangeTextDocumentParams) -> Result<(), Fault> {
        let uri = params.text_document.uri.as_str();
        let file = self.uris.path(uri);
        let Some((open, text)) = self.open.get_mut(&file).zip(self.workspace.unsaved(&file)) else {
            return Err(Fault(
                ErrorCode::InvalidParams,
                format!("{uri} was changed, but is not open"),
            ));
        };
        let mut text = text.to_string();
        for change in params.content_changes {
            match change.range.map(|range| Lines::of_open(&text, self.client.unit).offsets(range)) {
                Some(range) => text.replace_range(range, &change.text),
                None => text = change.text,
            }
        }
        (open.version, open.published) = (params.text_document.version, None);
        self.set_text(&file, Some(text));
        Ok(())
    }

    fn closed(&mut self, uri: Uri) {
        let file = self.uris.path(uri.as_str());
        self.open.remove(&file);
        self.workspace.open_pages.remove(&file);
        self.set_text(&file, None);
        self.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None));
    }

    fn set_text(&mut self, file: &Path, text: Option<String>) {
        self.workspace.set_unsaved(file, text);
        self.check_again(Some(file));
    }

    fn roots_changed(
        &mut self,
        DidChangeWorkspaceFoldersParams { event }: &DidChangeWorkspaceFoldersParams,
    ) {
        event.removed.iter().for_each(|folder| self.uris.remove_root(folder.uri.as_str()));
        event.added.iter().for_each(|folder| self.uris.add_root(folder.uri.as_str()));
        self.workspace.roots = self.uris.roots();
        self.check_again(None);
    }
}
