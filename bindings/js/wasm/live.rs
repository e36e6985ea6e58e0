//! The operations on a live document. JavaScript owns each one by its address, and counts its text
//! in UTF-16 units.

use serde_json::{Value as Json, json};
use spanmark::{BlockId, LiveBlock, LiveDocument, LiveError, Unit};

use crate::exchange::answer;
use crate::failure::Failure;
use crate::settings::Settings;

/// Replies with the address of a new document.
#[unsafe(no_mangle)]
extern "C" fn live_new() -> bool {
    answer(|request| {
        let mut live = Box::new(LiveDocument::new(&Settings::new(request).options()?));
        // The library refuses an option at the first change, but the mistake is made here.
        live.push("").map_err(Failure::invalid)?;
        Ok(Box::into_raw(live).expose_provenance().to_string())
    })
}

#[unsafe(no_mangle)]
extern "C" fn live_free(live: Box<LiveDocument>) {
    drop(live);
}

#[unsafe(no_mangle)]
extern "C" fn live_edit(live: &mut LiveDocument, start: usize, end: usize) -> bool {
    answer(|mut request| {
        let offset = |units| {
            let inside = || Failure::invalid(LiveError::InsideCharacter(units));
            live.offset(units, Unit::Utf16).ok_or_else(inside)
        };
        let (range, text) = (offset(start)?..offset(end)?, request.text());
        let changes = live.edit(range.clone(), &text).map_err(|error| match error {
            LiveError::Limit(error) => {
                let mut refused = live.text();
                refused.replace_range(range, &text);
                Failure::limit(&error, &refused)
            }
            error => Failure::invalid(error),
        })?;
        let removed: Json = changes.removed().map(u64::from).collect();
        let updated: Json = changes.updated().map(|id| describe(live, live.block(id))).collect();
        Ok(json!({ "removed": removed, "updated": updated }).to_string())
    })
}

#[unsafe(no_mangle)]
extern "C" fn live_block(live: &LiveDocument, id: f64) -> bool {
    answer(|_| Ok(describe(live, live.block(BlockId::from(id as u64))).to_string()))
}

#[unsafe(no_mangle)]
extern "C" fn live_blocks(live: &LiveDocument) -> bool {
    answer(|_| {
        Ok(live.blocks().map(|block| describe(live, Some(block))).collect::<Json>().to_string())
    })
}

#[unsafe(no_mangle)]
extern "C" fn live_text(live: &LiveDocument) -> bool {
    answer(|_| Ok(live.text()))
}

fn describe(live: &LiveDocument, block: Option<LiveBlock<'_>>) -> Json {
    let Some(block) = block else { return Json::Null };
    json!({
        "id": u64::from(block.id()),
        "html": block.html(),
        "start": live.count(block.span().start(), Unit::Utf16),
        "end": live.count(block.span().end(), Unit::Utf16),
        "previous": block.previous().map(u64::from),
    })
}
