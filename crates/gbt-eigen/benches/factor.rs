//! The sparse kernels, on a plate of 12 by 60 cells with eight unknowns at each corner.

use criterion::Criterion;
use gbt_eigen::{Cliques, Pattern, Structure, fill_reducing_order};

const ACROSS: u32 = 13;
const ALONG: u32 = 61;
const SIZE: usize = (8 * ACROSS * ALONG) as usize;

fn main() {
    let mut cliques = Cliques::default();
    for first in (0..ACROSS * (ALONG - 1)).filter(|corner| corner % ACROSS < ACROSS - 1) {
        let corners = [first, first + 1, first + ACROSS, first + ACROSS + 1];
        cliques.push(corners.into_iter().flat_map(|corner| 8 * corner..8 * corner + 8));
    }
    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("ordering", |run| run.iter(|| fill_reducing_order(SIZE, &cliques)));
    cliques.renumber(&fill_reducing_order(SIZE, &cliques).unwrap());
    criterion.bench_function("pattern", |run| run.iter(|| Pattern::new(SIZE, &cliques)));

    let pattern = Pattern::new(SIZE, &cliques);
    let cell: Vec<f64> = (0..32)
        .flat_map(|row| (0..=row).map(move |column| if row == column { 40.0 } else { -1.0 }))
        .collect();
    let mut matrix = pattern.zeros().clone();
    (0..cliques.iter().count()).for_each(|index| pattern.add(&mut matrix, index, &cell));
    criterion.bench_function("symbolic factorization", |run| run.iter(|| Structure::of(&matrix)));
    let structure = Structure::of(&matrix).unwrap();
    criterion.bench_function("factorization", |run| run.iter(|| structure.factor(matrix.data())));
    let factor = structure.factor(matrix.data()).unwrap();
    criterion.bench_function("solve", |run| run.iter(|| factor.solve(&mut vec![1.0; SIZE])));
    criterion.final_summary();
}
