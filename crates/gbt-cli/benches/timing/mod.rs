//! Timing whole processes.

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The median seconds of several calls, and what the last one returned.
pub fn median<T>(repeats: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let mut timed = || {
        let start = Instant::now();
        let result = work();
        (start.elapsed().as_secs_f64(), result)
    };
    let mut runs: Vec<_> = (0..repeats).map(|_| timed()).collect();
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    runs.swap_remove(repeats / 2)
}

/// What a program prints when it is held to one thread.
pub fn output(command: &mut Command) -> Vec<u8> {
    let threads = ["RAYON_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"].map(|name| (name, "1"));
    let output = command.envs(threads).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// A model in a temporary file.
pub fn saved(model: &Value) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, model.to_string()).unwrap();
    file
}

pub const GBT: &str = env!("CARGO_BIN_EXE_gbt");

/// The seconds of `gbt run --json`, and its results.
pub fn run(model: &Path, repeats: usize) -> (f64, Value) {
    let (seconds, text) = median(repeats, || output(Command::new(GBT).arg("run").arg(model).arg("--json")));
    (seconds, serde_json::from_slice(&text).unwrap())
}
