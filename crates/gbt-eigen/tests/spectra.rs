//! The driver against spectra known in closed form or from a dense solver, on every engine.

use gbt_eigen::{
    Cliques, Engine, Error, JointSearch, Pattern, Pencil, Request, Search, Structure, Symmetric,
};
use nalgebra::DMatrix;
use std::f64::consts::PI;

const ENGINES: &[Engine] = &[
    #[cfg(feature = "arpack")]
    Engine::Arpack,
    Engine::Reentrant,
];

/// `copies` separate chains of unit springs, `size` masses each, fixed at both ends.
fn chains(size: usize, copies: usize, mass: impl Fn(usize) -> f64) -> (Symmetric, Symmetric) {
    let total = size * copies;
    let mut cliques = Cliques::default();
    (0..total as u32).for_each(|index| cliques.push([index]));
    let links: Vec<u32> = (1..total as u32).filter(|&index| !(index as usize).is_multiple_of(size)).collect();
    links.iter().for_each(|&index| cliques.push([index - 1, index]));
    cliques.renumber(&gbt_eigen::fill_reducing_order(total, &cliques).unwrap());
    let pattern = Pattern::new(total, &cliques);
    let (mut left, mut right) = (pattern.zeros().clone(), pattern.zeros().clone());
    for index in 0..total {
        pattern.add(&mut left, index, &[2.0]);
        pattern.add(&mut right, index, &[mass(index)]);
    }
    (0..links.len()).for_each(|link| pattern.add(&mut left, total + link, &[0.0, -1.0, 0.0]));
    (left, right)
}

/// The `k`-th eigenvalue of the second-difference matrix.
fn chain_eigenvalue(size: usize, k: usize) -> f64 {
    2.0 - 2.0 * (k as f64 * PI / (size + 1) as f64).cos()
}

fn lowest(
    matrices: &(Symmetric, Symmetric),
    count: usize,
    guess: Option<f64>,
    engine: Engine,
) -> Result<Vec<f64>, Error> {
    let structure = Structure::of(&matrices.0)?;
    let largest = matrices.1.data().iter().fold(0.0, |most: f64, value| most.max(value.abs()));
    let pencil = Pencil { structure: &structure, left: &matrices.0, right: &matrices.1 };
    let mut search = Search::run(
        pencil,
        Request { count, limit: 1e6 / largest, tolerance: 1e-4, slack: 1.0, guess, start: None, engine },
    )?;
    search.prove()?;
    Ok(search.pairs().iter().map(|pair| pair.value).collect())
}

fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len(), "{found:?} against {expected:?}");
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-5),
        "{found:?} against {expected:?}"
    );
}

#[test]
fn repeated_eigenvalues_are_all_found() {
    let expected = [1, 1, 1, 1, 2, 2].map(|k| chain_eigenvalue(300, k));
    for &engine in ENGINES {
        assert_close(&lowest(&chains(300, 4, |_| 1.0), 6, None, engine).unwrap(), &expected);
    }
}

#[test]
fn neither_the_scale_nor_a_wrong_guess_matters() {
    for &engine in ENGINES {
        for scale in [1e-30, 1.0, 1e30] {
            let expected = [1, 2, 3].map(|k| chain_eigenvalue(200, k) / scale);
            for guess in [None, Some(expected[0] * 1e-4), Some(expected[2]), Some(expected[0] * 1e4)] {
                assert_close(&lowest(&chains(200, 1, |_| scale), 3, guess, engine).unwrap(), &expected);
            }
        }
    }
}

#[test]
fn only_the_positive_eigenvalues_that_exist_are_returned() {
    for &engine in ENGINES {
        assert_eq!(lowest(&chains(200, 1, |_| -1.0), 3, None, engine).unwrap(), []);
        let one_positive = chains(200, 1, |index| if index == 90 { 1e-3 } else { -1.0 });
        assert_eq!(lowest(&one_positive, 3, None, engine).unwrap().len(), 1);
        assert_close(&lowest(&chains(2, 1, |_| 1.0), 5, None, engine).unwrap(), &[1.0, 3.0]);
    }
}

#[test]
fn random_indefinite_pencils_agree_with_a_dense_solver() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..25 {
        let size = random.usize(3..120);
        let masses: Vec<f64> = (0..size).map(|_| random.f64() - 0.7).collect();
        let stiffness = DMatrix::from_fn(size, size, |i, j| [2.0, -1.0, 0.0][i.abs_diff(j).min(2)]);
        let inverse = stiffness.cholesky().unwrap().l().try_inverse().unwrap();
        let operator = &inverse * DMatrix::from_diagonal(&masses.clone().into()) * inverse.transpose();
        let mut expected: Vec<f64> = operator
            .symmetric_eigenvalues()
            .iter()
            .filter(|&&value| value > 0.0)
            .map(|value| 1.0 / value)
            .collect();
        expected.sort_by(f64::total_cmp);
        expected.truncate(4);
        for &engine in ENGINES {
            assert_close(
                &lowest(&chains(size, 1, |index| masses[index]), 4, None, engine).unwrap(),
                &expected,
            );
        }
    }
}

#[test]
fn a_nan_is_an_error() {
    for &engine in ENGINES {
        let matrices = chains(100, 1, |index| if index == 5 { f64::NAN } else { 1.0 });
        assert!(lowest(&matrices, 2, None, engine).is_err());
    }
}

#[test]
fn threads_do_not_disturb_each_other() {
    std::thread::scope(|scope| {
        for size in 150..158 {
            scope.spawn(move || {
                for &engine in ENGINES {
                    let found = lowest(&chains(size, 1, |_| 1.0), 2, None, engine).unwrap();
                    assert_close(&found, &[1, 2].map(|k| chain_eigenvalue(size, k)));
                }
            });
        }
    });
}

#[test]
fn a_joint_search_finds_the_lowest_of_all_its_pencils_whichever_leads() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..30 {
        // Each is a size, a number of copies and a mass. A negative mass leaves no positive eigenvalue.
        let kinds = [(); 2].map(|()| {
            (random.usize(40..90), random.usize(1..4), random.choice([1.0, 1.0, 9.0, -1.0]).unwrap())
        });
        let matrices = kinds.map(|(size, copies, mass)| chains(size, copies, |_| mass));
        let structures = matrices.each_ref().map(|pair| Structure::of(&pair.0).unwrap());
        let pencils = [0, 1].map(|index| Pencil {
            structure: &structures[index],
            left: &matrices[index].0,
            right: &matrices[index].1,
        });
        let of_kind = |(size, copies, mass): (usize, usize, f64)| {
            (0..size * copies).map(move |index| chain_eigenvalue(size, 1 + index / copies) / mass)
        };
        let mut expected: Vec<f64> =
            kinds.into_iter().flat_map(of_kind).filter(|&value| value > 0.0).collect();
        expected.sort_by(f64::total_cmp);

        let engine = ENGINES[random.usize(..ENGINES.len())];
        let request =
            Request { count: 4, limit: 1e3, tolerance: 1e-4, slack: 1.0, guess: None, start: None, engine };
        let mut search = JointSearch::run(&pencils, random.usize(..2), request, None).unwrap();
        let values =
            |search: &JointSearch| search.pairs().iter().map(|pair| pair.1.value).collect::<Vec<_>>();
        search.prove().unwrap();
        assert_close(&values(&search), &expected[..expected.len().min(4)]);
    }
}

#[test]
fn a_close_guess_and_a_start_give_the_lowest_even_if_the_start_is_another_mode() {
    let (left, right) = chains(50, 1, |_| 1.0);
    let structure = Structure::of(&left).unwrap();
    let (pencil, engine) = (Pencil { structure: &structure, left: &left, right: &right }, Engine::Reentrant);
    let request =
        Request { count: 2, limit: 1e3, tolerance: 2e-3, slack: 1.0, guess: None, start: None, engine };
    let pairs = Search::run(pencil, request).unwrap().into_pairs();
    for (guess, start) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let request = Request {
            count: 1,
            guess: Some(pairs[guess].value),
            start: Some(&pairs[start].vector),
            ..request
        };
        let mut search = Search::run_closely(pencil, request).unwrap();
        search.prove().unwrap();
        assert_close(&[search.pairs()[0].value], &[chain_eigenvalue(50, 1)]);
    }
}
