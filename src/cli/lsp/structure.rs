//! The requests about the structure of pages.

use lsp_types::{
    DocumentSymbolParams, FoldingRange, FoldingRangeKind, FoldingRangeParams, Location,
    SelectionRange, SelectionRangeParams, SymbolKind, WorkspaceSymbolParams,
};
use serde_json::{Value, json};

use super::server::Server;
use crate::ide::folding::{self, Fold};
use crate::ide::outline::{self, Section};
use crate::ide::{Answer, Place, selection};

/// The protocol has no kind for a heading, and other Markdown servers use this one.
const HEADING: SymbolKind = SymbolKind::STRING;

impl Server {
    pub(super) fn outline(&self, params: DocumentSymbolParams) -> Answer<Vec<Value>> {
        let page = self.page(&params.text_document)?;
        let (lines, sections) = (self.lines(&page.file, page.source()), outline::outline(&page));
        if !self.client.nests_symbols {
            let location = |it: &Section| {
                Location::new(params.text_document.uri.clone(), lines.range(it.span))
            };
            return Ok(sections.iter().map(|it| symbol(&it.title, &location(it))).collect());
        }
        // From the last to the first, so that a section has all its children when its turn comes.
        let (mut below, mut top) = (vec![Vec::new(); sections.len()], Vec::new());
        for section in sections.into_iter().rev() {
            let children: Vec<_> = below.pop().unwrap_or_default().into_iter().rev().collect();
            section.parent.map_or(&mut top, |parent| &mut below[parent]).push(json!({
                "name": section.title,
                "kind": HEADING,
                "range": lines.range(section.span),
                "selectionRange": lines.range(section.title_span),
                "children": children,
            }));
        }
        top.reverse();
        Ok(top)
    }

    pub(super) fn search(&self, params: WorkspaceSymbolParams) -> Answer<Vec<Value>> {
        let found = outline::search(&self.workspace, &params.query).into_iter();
        let (titles, places): (Vec<_>, Vec<_>) =
            found.map(|(file, it)| (it.title, Place { file, span: it.title_span })).unzip();
        let located = titles.iter().zip(self.locations(&places));
        Ok(located.filter_map(|(title, location)| Some(symbol(title, &location?))).collect())
    }

    pub(super) fn folds(&self, params: FoldingRangeParams) -> Answer<Vec<FoldingRange>> {
        let page = self.page(&params.text_document)?;
        let lines = self.lines(&page.file, page.source());
        let range = |Fold { span, is_comment }| FoldingRange {
            start_line: lines.position(span.start()).line,
            end_line: lines.position(span.end()).line,
            kind: is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        };
        let mut ranges: Vec<_> = folding::folds(&page).into_iter().map(range).collect();
        ranges.retain(|range| range.start_line < range.end_line);
        ranges.dedup();
        Ok(ranges)
    }

    pub(super) fn selections(
        &self,
        params: SelectionRangeParams,
    ) -> Answer<Option<Vec<SelectionRange>>> {
        let page = self.page(&params.text_document)?;
        let lines = self.lines(&page.file, page.source());
        let nested = |position| {
            let steps = selection::steps(&page, lines.offset(position)).into_iter();
            steps.rfold(None, |parent: Option<_>, span| {
                Some(SelectionRange { range: lines.range(span), parent: parent.map(Box::new) })
            })
        };
        Ok(params.positions.into_iter().map(nested).collect())
    }
}

fn symbol(name: &str, location: &Location) -> Value {
    json!({"name": name, "kind": HEADING, "location": location})
}
