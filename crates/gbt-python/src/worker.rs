//! Work on other threads, while Python's own is free and hears Ctrl-C.

use gbt::Error;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

pyo3::import_exception!(gbt_buckling._errors, ModelError);
pyo3::import_exception!(gbt_buckling._errors, AnalysisError);

/// How often Python's signals are looked at.
const POLL: Duration = Duration::from_millis(50);

/// A pool of this many threads, or one for each core if that is 0.
fn pool(threads: usize) -> PyResult<Arc<ThreadPool>> {
    ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .map(Arc::new)
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// The pool that single runs share. A forked process has none of its parent's threads, so it makes its own.
fn shared_pool() -> PyResult<Arc<ThreadPool>> {
    static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = shared.as_ref().filter(|own| own.0 == std::process::id()) {
        return Ok(pool.clone());
    }
    let own = pool(0)?;
    // Dropping the parent's pool would wake threads that are not here.
    std::mem::forget(shared.replace((std::process::id(), own.clone())));
    Ok(own)
}

/// Does some work without the GIL, on a pool of its own `threads` or on the shared one. If Python is interrupted,
/// the work is told to stop, and is not waited for.
pub(crate) fn in_background<T: Send + 'static>(
    py: Python,
    threads: Option<usize>,
    work: impl FnOnce(&AtomicBool) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (pool, is_stopped) = (threads.map_or_else(shared_pool, pool)?, Arc::new(AtomicBool::new(false)));
    let ((sender, mut receiver), flag) = (channel(), is_stopped.clone());
    std::thread::Builder::new().spawn(move || sender.send(pool.install(|| work(&flag))).is_ok())?;
    loop {
        let outcome;
        (outcome, receiver) = py.detach(move || (receiver.recv_timeout(POLL), receiver));
        match outcome {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(Error::Input { field, line, message, .. })) => {
                return Err(ModelError::new_err((field, message, line)));
            }
            Ok(Err(error)) => return Err(AnalysisError::new_err(error.to_string())),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(AnalysisError::new_err("gbt has a fault; please report it with this model"));
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?
            }
        }
    }
}
