//! Growth for the buffers that a refusal may need to be as large as the input, or several times it.
//! Doubling one could take up to twice the address space that it uses.

/// Smaller buffers double as usual.
const LARGE: usize = 1 << 22;

#[inline]
pub(crate) fn push_sparingly<T>(items: &mut Vec<T>, item: T) {
    if items.len() == items.capacity() {
        items.reserve_exact(step(items.len()));
    }
    items.push(item);
}

#[inline]
pub(crate) fn push_str_sparingly(text: &mut String, more: &str) {
    if text.capacity() - text.len() < more.len() {
        text.reserve_exact(step(text.len()).max(more.len()));
    }
    text.push_str(more);
}

fn step(length: usize) -> usize {
    if length < LARGE { length.max(8) } else { length / 16 }
}
