//! Asks the system for huge pages. Faulting in a large output 4 KiB at a time costs a third as much
//! as making it.

/// Smaller buffers would hold no whole huge page, or share theirs with the allocator's other work.
const WORTHWHILE: usize = 8 << 20;

/// An empty string with room for `capacity` bytes.
#[inline]
pub(crate) fn output_buffer(capacity: usize) -> String {
    let mut buffer = String::with_capacity(capacity);
    if capacity >= WORTHWHILE {
        advise(&mut buffer);
    }
    buffer
}

#[cfg(target_os = "linux")]
#[cold]
fn advise(buffer: &mut String) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = buffer.as_ptr().align_offset(HUGE_PAGE).min(buffer.capacity());
    let length = (buffer.capacity() - skipped) / HUGE_PAGE * HUGE_PAGE;
    // SAFETY: the range lies within the string's own allocation, and this advice changes no byte.
    // If it is refused, the pages are merely small.
    unsafe {
        libc::madvise(buffer.as_mut_ptr().wrapping_add(skipped).cast(), length, libc::MADV_HUGEPAGE)
    };
}

#[cfg(not(target_os = "linux"))]
fn advise(_: &mut String) {}
