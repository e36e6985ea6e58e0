//! The operations on a live document. JavaScript owns each one by its address, and counts its text
//! in UTF-16 units.

use serde_json::{Value as Json, json};
use spanmark::{BlockId, Changes, LiveBlock, LiveDocument, LiveError, Patch, Unit};

use crate::exchange::answer;
use crate::failure::Failure;
use crate::hooks::HostHooks;
use crate::settings::Settings;

/// Replies with the address of a new document.
#[unsafe(no_mangle)]
extern "C" fn live_new() -> bool {
    answer(|request| {
        let settings = Settings::new(request);
        let is_streaming = settings.values("streaming").any(|value| value == "true");
        let new = if is_streaming { LiveDocument::streaming } else { LiveDocument::new };
        let mut live = new(&settings.options()?);
        if let Some(hooks) = HostHooks::new(&settings)? {
            live = live.with_hooks(hooks);
        }
        // The library refuses an option at the first change, but the mistake is made here.
        live.push("").map_err(Failure::invalid)?;
        Ok(Box::into_raw(Box::new(live)).expose_provenance().to_string())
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
        let changes = live.edit(range.clone(), &text);
        reply(live, changes, |edited| edited.replace_range(range, &text))
    })
}

#[unsafe(no_mangle)]
extern "C" fn live_finish(live: &mut LiveDocument) -> bool {
    answer(|_| {
        let changes = live.finish();
        reply(live, changes, |_| {})
    })
}

/// An updated block has its patch in place of its HTML. `edit` makes the text that was to be.
fn reply(
    live: &LiveDocument,
    changes: Result<Changes, LiveError>,
    edit: impl FnOnce(&mut String),
) -> Result<String, Failure> {
    let changes = changes.map_err(|error| match error {
        LiveError::Limit(error) => {
            let mut edited = live.text();
            edit(&mut edited);
            Failure::limit(&error, &edited)
        }
        error => Failure::invalid(error),
    })?;
    let patched = |patch: &Patch| {
        let mut block = place_of(live, live.block(patch.id())?);
        block["lost"] = patch.removed().encode_utf16().count().into();
        block["added"] = patch.added().into();
        Some(block)
    };
    let removed: Json = changes.removed().map(u64::from).collect();
    let patched: Json = changes.patches().filter_map(patched).collect();
    Ok(json!([removed, patched]).to_string())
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
    let mut described = place_of(live, block);
    described["html"] = block.html().into();
    described
}

fn place_of(live: &LiveDocument, block: LiveBlock<'_>) -> Json {
    json!({
        "id": u64::from(block.id()),
        "start": live.count(block.span().start(), Unit::Utf16),
        "end": live.count(block.span().end(), Unit::Utf16),
        "previous": block.previous().map(u64::from),
    })
}
