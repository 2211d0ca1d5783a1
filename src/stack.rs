//! A stack that is deep enough for every term within the limits.

use std::{io, panic, thread};

/// Only the pages that a run touches take up memory.
const STACK_BYTES: usize = 384 << 20;

/// Runs `work` on a thread of its own. Parsing, the mathematics and printing all recurse on terms,
/// and so does dropping their results.
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)))
    })
}
