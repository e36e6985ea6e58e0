//! The requests about links and their targets.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionParams, DocumentLink,
    DocumentLinkParams, GotoDefinitionParams, Hover, HoverContents, HoverParams, Location,
    MarkupContent, MarkupKind, ReferenceParams, TextEdit,
};

use super::server::Server;
use super::uris;
use crate::ide::completion::{self, Completions, Item, Sort};
use crate::ide::navigation::{self, Click};
use crate::ide::{Answer, hover};

impl Server {
    pub(super) fn complete(&self, params: CompletionParams) -> Answer<Option<CompletionList>> {
        let (page, offset) = self.cursor(&params.text_document_position)?;
        let Some(Completions { span, items, is_cut }) = completion::complete(&page, offset) else {
            return Ok(None);
        };
        let range = self.lines(&page.file, page.source()).range(span);
        let item = |(rank, Item { sort, name, text, detail })| CompletionItem {
            kind: Some(match sort {
                Sort::File => CompletionItemKind::FILE,
                Sort::Folder => CompletionItemKind::FOLDER,
                Sort::Anchor | Sort::Label => CompletionItemKind::REFERENCE,
                Sort::Emoji => CompletionItemKind::TEXT,
            }),
            filter_text: page.source()[span].contains('%').then(|| text.clone()),
            sort_text: Some(format!("{rank:04}")),
            text_edit: Some(TextEdit::new(range, text).into()),
            label: name,
            detail,
            ..CompletionItem::default()
        };
        let items = items.into_iter().enumerate().map(item).collect();
        Ok(Some(CompletionList { is_incomplete: is_cut, items }))
    }

    pub(super) fn definition(&self, params: GotoDefinitionParams) -> Answer<Option<Location>> {
        let (page, offset) = self.cursor(&params.text_document_position_params)?;
        let place = navigation::definition(&page, offset);
        Ok(self.locations(place.as_slice()).pop().flatten())
    }

    pub(super) fn references(&mut self, params: ReferenceParams) -> Answer<Vec<Location>> {
        self.look_at_disk();
        let (page, offset) = self.cursor(&params.text_document_position)?;
        let places = navigation::references(&page, offset, params.context.include_declaration);
        Ok(self.locations(&places).into_iter().flatten().collect())
    }

    pub(super) fn hover(&self, params: HoverParams) -> Answer<Option<Hover>> {
        let (page, offset) = self.cursor(&params.text_document_position_params)?;
        Ok(hover::hover(&page, offset).map(|(span, value)| Hover {
            contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
            range: Some(self.lines(&page.file, page.source()).range(span)),
        }))
    }

    pub(super) fn clickable(&self, params: DocumentLinkParams) -> Answer<Vec<DocumentLink>> {
        let page = self.page(&params.text_document)?;
        let (lines, clicks) = (self.lines(&page.file, page.source()), navigation::clickable(&page));
        let anchors = clicks.iter().filter_map(|(_, click)| match click {
            Click::Anchor(place) => Some(place.clone()),
            Click::Url(_) | Click::File(_) => None,
        });
        let mut anchors = self.locations(&Vec::from_iter(anchors)).into_iter();
        let link = |(span, click)| {
            let target = match click {
                Click::Url(url) => uris::parse(&url)?,
                Click::File(file) => self.uri(&file)?,
                // The protocol has no way to give a line. Editors have agreed on this one.
                Click::Anchor(_) => {
                    let Location { uri, range } = anchors.next()??;
                    uris::parse(&format!("{}#L{}", uri.as_str(), range.start.line + 1))?
                }
            };
            Some(DocumentLink {
                range: lines.range(span),
                target: Some(target),
                tooltip: None,
                data: None,
            })
        };
        Ok(clicks.into_iter().filter_map(link).collect())
    }
}
