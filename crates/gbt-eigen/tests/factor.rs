//! The tuned sparse factorization against dense linear algebra.

use gbt_eigen::{Cliques, Pattern, Structure};
use nalgebra::{DMatrix, DVector};

#[test]
fn random_sums_of_cliques_are_solved_and_their_inertia_counted() {
    let mut random = fastrand::Rng::with_seed(8);
    for round in 0..60 {
        let size = random.usize(1..200);
        let mut cliques = Cliques::default();
        (0..size as u32).for_each(|unknown| cliques.push([unknown]));
        for _ in 0..random.usize(..size) {
            let (centre, spread) = (random.usize(..size), random.usize(1..100));
            let members: std::collections::BTreeSet<u32> =
                (0..random.usize(1..14)).map(|_| ((centre + random.usize(..spread)) % size) as u32).collect();
            cliques.push(members);
        }
        if round % 2 == 0 {
            cliques.renumber(&gbt_eigen::fill_reducing_order(size, &cliques).unwrap());
        }
        let pattern = Pattern::new(size, &cliques);
        let (mut sparse, mut dense) = (pattern.zeros().clone(), DMatrix::zeros(size, size));
        for (index, clique) in cliques.iter().enumerate() {
            let diagonal = if index >= size {
                0.0
            } else if random.f64() < 0.2 {
                -60.0
            } else {
                60.0
            };
            let pairs = || {
                clique.iter().enumerate().flat_map(|(place, &row)| {
                    clique[..=place].iter().map(move |&column| (row as usize, column as usize))
                })
            };
            let values: Vec<f64> = pairs().map(|_| diagonal + random.f64() - 0.5).collect();
            pattern.add(&mut sparse, index, &values);
            pairs().zip(values).for_each(|(at, value)| dense[at] += value);
        }
        dense.fill_upper_triangle_with_lower_triangle();

        let structure = Structure::of(&sparse).unwrap();
        let factor = structure.factor(sparse.data()).unwrap();
        assert_eq!(
            factor.negative_pivots(),
            dense.symmetric_eigenvalues().iter().filter(|&&value| value < 0.0).count()
        );
        let expected = DVector::from_fn(size, |_, _| random.f64());
        let mut solved = &dense * &expected;
        factor.solve(solved.as_mut_slice());
        assert!((solved - expected).amax() < 1e-11);
    }
}

#[test]
fn the_ordering_of_a_square_grid_fills_far_less_than_row_by_row() {
    let (side, mut cliques) = (60, Cliques::default());
    for first in (0..side * (side - 1)).filter(|corner| corner % side < side - 1) {
        cliques.push([first, first + 1, first + side, first + side + 1]);
    }
    let size = (side * side) as usize;
    let bytes =
        |cliques: &Cliques| Structure::of(Pattern::new(size, cliques).zeros()).unwrap().factor_bytes();
    let (banded, mut numbers) = (bytes(&cliques), gbt_eigen::fill_reducing_order(size, &cliques).unwrap());
    cliques.renumber(&numbers);
    assert!(3 * bytes(&cliques) < 2 * banded, "{} against {banded}", bytes(&cliques));
    numbers.sort_unstable();
    assert!(numbers.into_iter().eq(0..side * side));
}
