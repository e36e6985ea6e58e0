//! Hands each request to its handler, and finds the page that it is about.

use std::path::Path;

use lsp_server::ErrorCode;
use lsp_types::request::{self as kinds, Request};
use lsp_types::{Location, TextDocumentIdentifier, TextDocumentPositionParams};
use serde_json::{Value, json};

use super::server::Server;
use super::{Fault, invalid_params, uris};
use crate::ide::{Answer, Page, Place, Refusal};
use crate::project::files::is_markdown;

/// Each row has a kind of request, and the method of [`Server`] that answers it.
macro_rules! dispatch {
    ($server:ident, $method:ident, $params:ident; $($kind:ident => $handler:ident,)*) => {
        match $method {
            $(kinds::$kind::METHOD => Ok(json!($server.$handler(read::<kinds::$kind>($params)?)?)),)*
            _ => Err(Fault(ErrorCode::MethodNotFound, format!("there is no method `{}`", $method))),
        }
    };
}

fn read<R: Request>(params: Value) -> Result<R::Params, Fault> {
    serde_json::from_value(params).map_err(|error| invalid_params(R::METHOD, &error))
}

impl Server {
    pub(super) fn answer(&mut self, method: &str, mut params: Value) -> Result<Value, Fault> {
        self.catch_up();
        uris::mend(&mut params);
        dispatch! { self, method, params;
            CodeActionRequest => actions,
            Completion => complete,
            DocumentLinkRequest => clickable,
            DocumentSymbolRequest => outline,
            FoldingRangeRequest => folds,
            Formatting => format,
            GotoDefinition => definition,
            HoverRequest => hover,
            PrepareRenameRequest => offer_rename,
            References => references,
            Rename => rename,
            SelectionRangeRequest => selections,
            WillRenameFiles => before_moves,
            WorkspaceSymbolRequest => search,
        }
    }

    /// It need not be open.
    pub(super) fn page(&self, document: &TextDocumentIdentifier) -> Answer<Page<'_>> {
        let file = self.uris.path(document.uri.as_str());
        match is_markdown(&file) || self.workspace.open_pages.contains(&file) {
            true => self.workspace.page(&file),
            false => Err(Refusal(format!("{} is no Markdown file", file.display()))),
        }
    }

    pub(super) fn cursor(&self, at: &TextDocumentPositionParams) -> Answer<(Page<'_>, usize)> {
        let page = self.page(&at.text_document)?;
        let offset = self.lines(&page.file, page.source()).offset(at.position);
        Ok((page, offset))
    }

    /// In the order of `places`. Each file is read once.
    pub(super) fn locations(&self, places: &[Place]) -> Vec<Option<Location>> {
        let mut by_file: Vec<_> = places.iter().enumerate().collect();
        by_file.sort_by_key(|(_, place)| &place.file);
        let mut locations = vec![None; places.len()];
        for places in by_file.chunk_by(|(_, one), (_, other)| one.file == other.file) {
            let file: &Path = &places[0].1.file;
            // The start of a file, which may be a picture, needs no text.
            let needs_text = places.iter().any(|(_, place)| place.span.end() > 0);
            let text =
                needs_text.then(|| self.workspace.text(file).ok()).flatten().unwrap_or_default();
            let (uri, lines) = (self.uri(file), self.lines(file, &text));
            for (index, place) in places {
                locations[*index] =
                    uri.clone().map(|uri| Location::new(uri, lines.range(place.span)));
            }
        }
        locations
    }
}
