//! How many threads the command uses.

use std::num::NonZeroUsize;

use crate::message::{Failure, Fallible};

/// glibc reserves 64 MiB of address space for each thread. Under a cap, that must stay a small share.
const ADDRESS_SPACE_PER_THREAD: u64 = 768 << 20;

/// Without `jobs` or a cap, rayon starts one thread for each core when one is first needed.
pub(crate) fn start(jobs: Option<NonZeroUsize>) -> Fallible {
    let Some(count) = jobs.map(NonZeroUsize::get).or_else(within_address_space) else {
        return Ok(());
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread();
    pool.build_global()
        .map_err(|error| Failure::new(format!("cannot start {count} threads: {error}")))
}

fn within_address_space() -> Option<usize> {
    let affordable = usize::try_from(address_space()? / ADDRESS_SPACE_PER_THREAD).ok()?;
    Some(affordable.clamp(1, std::thread::available_parallelism().map_or(1, NonZeroUsize::get)))
}

#[cfg(target_os = "linux")]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<u64> {
    None
}
