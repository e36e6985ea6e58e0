//! md4c, through its C interface.

use std::ffi::{c_int, c_uint, c_void};

/// `MD_DIALECT_GITHUB`: autolinks, tables, strikethrough and task lists.
const GITHUB: c_uint = 0x4 | 0x8 | 0x400 | 0x100 | 0x200 | 0x800;

type Sink = extern "C" fn(*const u8, c_uint, *mut c_void);

#[link(name = "md4c-html")]
unsafe extern "C" {
    fn md_html(
        input: *const u8,
        size: c_uint,
        sink: Sink,
        data: *mut c_void,
        parser: c_uint,
        renderer: c_uint,
    ) -> c_int;
}

extern "C" fn append(text: *const u8, size: c_uint, out: *mut c_void) {
    // SAFETY: md4c passes `size` readable bytes, and the vector that `to_html` gave it.
    unsafe {
        (*out.cast::<Vec<u8>>()).extend_from_slice(std::slice::from_raw_parts(text, size as usize))
    }
}

pub(crate) fn to_html(source: &str, gfm: bool) -> Vec<u8> {
    let mut out = Vec::with_capacity(source.len() + source.len() / 4);
    let flags = if gfm { GITHUB } else { 0 };
    // SAFETY: the source and the vector outlive the call, and md4c keeps neither.
    let status = unsafe {
        md_html(source.as_ptr(), source.len() as c_uint, append, (&raw mut out).cast(), flags, 0)
    };
    assert_eq!(status, 0, "md4c failed");
    out
}
