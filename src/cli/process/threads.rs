//! Starts threads when there is first work for them, and goes on with as many as it gets.

use std::num::NonZeroUsize;
use std::sync::{OnceLock, mpsc};
use std::{io, thread};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// glibc reserves 64 MiB of address space for each thread, and aborts if memory runs out while one
/// starts. Under a cap on memory, threads get a small share of it and documents the rest.
const MEMORY_PER_THREAD: u64 = 512 << 20;
/// A shorter text is converted before a thread has started.
const WORTH_SHARING: usize = 512 << 10;

static JOBS: OnceLock<NonZeroUsize> = OnceLock::new();

/// Asks for `jobs` threads in place of one for each core.
pub(crate) fn request(jobs: NonZeroUsize) {
    JOBS.get_or_init(|| jobs);
}

/// Whether to convert a text of this many bytes on several threads. If so, they have started.
pub(crate) fn share(bytes: usize) -> bool {
    bytes >= WORTH_SHARING && start() > 1
}

/// Returns the number of threads. It must come before any use of rayon, which would start threads
/// itself and panic if it cannot.
pub(crate) fn start() -> usize {
    static COUNT: OnceLock<usize> = OnceLock::new();
    *COUNT.get_or_init(|| {
        // A pool that fails to build cannot be built again, so its threads are started first.
        let mut waiting: Vec<_> = (1..wanted()).map_while(|_| waiting_thread()).collect();
        let count = waiting.len() + 1;
        let hand_over = |work| {
            let sent = waiting.pop().and_then(|thread| thread.send(work).ok());
            sent.ok_or_else(|| io::Error::other("a thread has ended"))
        };
        let pool = ThreadPoolBuilder::new().num_threads(count).use_current_thread();
        pool.spawn_handler(hand_over).build_global().map_or(1, |()| count)
    })
}

/// A thread that waits to become one of rayon's. `None` if the system refuses it.
fn waiting_thread() -> Option<mpsc::Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
    Some(sender)
}

fn wanted() -> usize {
    let jobs = JOBS.get().copied().or_else(|| thread::available_parallelism().ok());
    let affordable = memory_cap().and_then(|cap| usize::try_from(cap / MEMORY_PER_THREAD).ok());
    (jobs.map_or(1, NonZeroUsize::get))
        .min(affordable.unwrap_or(usize::MAX))
        .min(rayon::max_num_threads())
}

#[cfg(target_os = "linux")]
fn memory_cap() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min()
}

#[cfg(not(target_os = "linux"))]
fn memory_cap() -> Option<u64> {
    None
}
