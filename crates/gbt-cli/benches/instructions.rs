//! The instructions of a plain run, by valgrind. They repeat where times drift, so they show what a change has cost.

use serde_json::Value;
use std::process::{Command, ExitCode};

/// Each file of cases, and the geometric mean in millions that docs/performance.md records for it.
const RECORDED: [(&str, f64); 2] = [("shell", 125.0), ("signature", 35.0)];
/// The counts differ by about this ratio between compilers and C libraries.
const ALLOWED: f64 = 1.05;

fn millions(case: &str) -> f64 {
    let (case, folder) = (serde_json::from_str::<Value>(case).unwrap(), tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("model.json"), case["model"].to_string()).unwrap();
    let output = Command::new("valgrind")
        .args([
            "--tool=cachegrind",
            "--cache-sim=no",
            env!("CARGO_BIN_EXE_gbt"),
            "run",
            "model.json",
            "--json",
        ])
        .env("RAYON_NUM_THREADS", "1")
        .current_dir(&folder)
        .output()
        .expect("this benchmark needs valgrind");
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let count = log.split("refs:").nth(1).and_then(|rest| rest.split_whitespace().next()).unwrap();
    count.replace(',', "").parse::<f64>().unwrap() / 1e6
}

fn main() -> ExitCode {
    let mut outcome = ExitCode::SUCCESS;
    for (name, recorded) in RECORDED {
        let cases =
            std::fs::read_to_string(format!("{}/../../validation/{name}.jsonl", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        let logarithms = Vec::from_iter(cases.lines().map(|case| millions(case).ln()));
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!(
            "{name}: {mean:.1} million instructions over {} cases; {recorded} are recorded",
            logarithms.len()
        );
        if mean > ALLOWED * recorded {
            outcome = ExitCode::FAILURE;
        }
    }
    outcome
}
