//! The threads on which all mathematics is read and checked.

use std::num::NonZeroUsize;

use anyhow::{Context, Result};

/// The checker's limits on nesting are set for this stack, which the main thread may not have.
const STACK_BYTES: usize = 64 << 20;

/// Does `work` on a pool of `jobs` threads, or of one for each core.
pub fn run<T: Send>(
    jobs: Option<NonZeroUsize>,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    let threads = jobs.map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    pool.context("cannot start the threads; try a lower --jobs")?.install(work)
}
