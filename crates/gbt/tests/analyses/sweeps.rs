//! Many runs of one model.

use super::*;
use gbt::Sweep;
use std::ops::ControlFlow;

fn sweep() -> Sweep {
    let model =
        beam(json!({"loads": [{"type": "point", "x": "50%", "at": "top", "fz": -1000, "width": 100}]}));
    Sweep::new(Model::from_value(model))
        .vary("length", [3000, 5000, 7000])
        .unwrap()
        .vary("section.tw", [6, -1, 8])
        .unwrap()
}

fn rows(sweep: &Sweep) -> Vec<(usize, Result<f64, String>)> {
    let mut rows = Vec::new();
    sweep.run(|row| {
        rows.push((
            row.index,
            row.results.map(|found| found.load_factor().unwrap()).map_err(|error| error.to_string()),
        ));
        ControlFlow::Continue(())
    });
    rows
}

#[test]
fn rows_come_in_order_and_a_failed_run_is_a_row() {
    let rows = rows(&sweep());
    assert!(rows.iter().map(|row| row.0).eq(0..9));
    assert!(rows.iter().all(
        |(index, row)| row.as_ref().is_err_and(|error| error.contains("section.tw")) == (index % 3 == 1)
    ));
    let alone = beam(
        json!({"length": 5000, "loads": [{"type": "point", "x": 2500, "at": "top", "fz": -1000, "width": 100}]}),
    );
    assert_close(rows[3].1.clone().unwrap(), factor(&alone), 1e-6);
}

#[test]
fn the_shards_together_are_the_whole() {
    let mut joined: Vec<_> = (0..4).flat_map(|index| rows(&sweep().shard(index, 4).unwrap())).collect();
    joined.sort_by_key(|row| row.0);
    assert_eq!(joined, rows(&sweep()));
}

#[test]
fn a_sweep_stops_when_told_and_refuses_to_be_huge() {
    let (long, mut received) = (sweep().vary("section.h", 300..400).unwrap(), Vec::new());
    let threads = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    threads.install(|| {
        long.run(|row| {
            received.push(row.index);
            if row.index < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    });
    assert_eq!(received, [0, 1, 2]);
    assert!(sweep().vary("section.h", 0..1_000_000).unwrap_err().to_string().contains("limit"));
}
