//! A live document or a stream under pushes and edits, against whole conversions.

#![no_main]

use spanmark_fuzz::{claims, mirror::Mirror};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[a, b, choices], steps)) = data.split_first_chunk() else { return };
    let new = if choices < 128 { Mirror::new } else { Mirror::streaming };
    let mut mirror = new(&claims::options_of(u16::from_le_bytes([a, b])), choices);
    // No text holds the byte that separates the steps. One that starts with 0xfe is an edit.
    for step in steps.split(|&byte| byte == 0xff) {
        let size = mirror.text().len();
        let (start, length, text) = match step {
            [0xfe, start, length, text @ ..] => {
                (usize::from(*start) % (size + 1), *length % 32, text)
            }
            text => (size, 0, text),
        };
        let Ok(text) = str::from_utf8(text) else { return };
        mirror.edit(mirror.range_near(start, length.into()), text);
    }
    mirror.finish();
});
