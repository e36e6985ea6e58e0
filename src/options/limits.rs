//! What counts against the limits. Each is checked by the pass that makes its quantity: the size
//! before reading, the depth while nesting, and the expansion while adding.

use crate::options::error::Exceeded;
use crate::{Limit, Options};

#[inline]
pub(crate) fn check_size(source: &str, options: &Options) -> Result<(), Exceeded> {
    let largest = Options::LARGEST_MAX_SIZE;
    // Each NUL becomes three bytes, and offsets must hold those too.
    let grown = || source.len() + 2 * memchr::memchr_iter(0, source.as_bytes()).count();
    if source.len() > options.max_size || source.len() > largest / 3 && grown() > largest {
        return Err(Exceeded(Limit::Size, options.max_size.min(source.len())));
    }
    Ok(())
}
