//! The formulas beside a second source, in N and mm.
//!
//! The values for EN 1993 come from the package metku 0.1.35. Those for AISI S100 are worked from the equations as
//! the package AISIS100.jl has them, and the 2006 Direct Strength Method design guide's examples.

use gbt_design::en1993::{self, Actions, Curve, Make, Patch, Settings};
use gbt_design::{Check, Critical, Edges, Plate, Station, Steel, aisi};

const STEEL: Steel = Steel { yield_stress: 355.0, modulus: 210_000.0, poisson: 0.3 };
const RECOMMENDED: Settings = Settings { partial_factors: [1.0; 2], curves: [None; 3], eta: None };

#[track_caller]
fn assert_close(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 2e-3, "{value} is not {expected}");
}

fn step(check: &Option<Check>, symbol: &str) -> f64 {
    check.as_ref().unwrap().steps.iter().rfind(|step| step.symbol == symbol).unwrap().value
}

fn plate(edges: Edges, width: f64, thickness: f64, stresses: [f64; 2]) -> Plate {
    Plate {
        edges,
        width,
        depth: width,
        thickness,
        stresses,
        compressed: 0.0,
        cosines: [1.0, 0.0],
        opening: 0.0,
    }
}

/// A section of unit stress under compression.
fn station(plates: Vec<Plate>) -> Station {
    let (moments, shears, shear_areas) = ([0.0; 2], [0.0; 2], [1e5; 2]);
    Station {
        x: 0.0,
        compression: 1e3,
        moments,
        shears,
        area: 1e3,
        plastic_moduli: Some([1e5; 2]),
        stress: 1.0,
        shear_areas,
        panel: f64::INFINITY,
        plates,
    }
}

fn member(station: Station, critical: Critical) -> en1993::Member {
    let actions = Actions { is_compressed: true, is_stretched: false, is_bent: false, plane: 0 };
    en1993::Member {
        steel: STEEL,
        megapascal: 1.0,
        make: Make::Other,
        is_uniform: true,
        stations: vec![station],
        actions,
        critical,
        in_plane: None,
        patches: vec![],
    }
}

#[test]
fn the_buckling_curves() {
    let column = member(station(vec![]), Critical { global: Some(355.0 / 1.21), ..Critical::default() });
    for (curve, chi) in [
        (Curve::A0, 0.64825),
        (Curve::A, 0.59601),
        (Curve::B, 0.53522),
        (Curve::C, 0.48425),
        (Curve::D, 0.41892),
    ] {
        let design = en1993::design(
            &column,
            Settings { curves: [Some(curve); 3], partial_factors: [1.0, 1.1], eta: None },
        );
        assert_close(design.nominal_load_factor.unwrap(), 355.0 * chi);
        assert_close(design.utilisation.unwrap(), 1.1 / (355.0 * chi));
    }
}

#[test]
fn the_classes_of_an_internal_plate() {
    for (compressed, psi, classes) in [
        (0.5, -1.0, [1, 1, 1, 1, 3, 3, 4]),
        (0.7, -0.5, [1, 1, 2, 3, 4, 4, 4]),
        (1.0, 1.0, [2, 4, 4, 4, 4, 4, 4]),
    ] {
        for (width, class) in [30.0, 38.0, 44.0, 55.0, 70.0, 95.0, 105.0].into_iter().zip(classes) {
            let own = Plate { compressed, ..plate(Edges::Internal, width, 1.0, [1.0, psi]) };
            let checks = en1993::design(&member(station(vec![own]), Critical::default()), RECOMMENDED).checks;
            assert_eq!(step(&checks.section, "Class"), f64::from(class), "{width} at {psi}");
        }
    }
}

#[test]
fn the_reduction_of_a_slender_plate() {
    let local = |own: Plate, local: Option<f64>| {
        en1993::design(&member(station(vec![own]), Critical { local, ..Critical::default() }), RECOMMENDED)
            .checks
            .local
    };
    for (edges, psi, slenderness, rho) in [
        (Edges::Internal, 1.0, 1.3, 0.63905),
        (Edges::Internal, 0.0, 1.3, 0.6716),
        (Edges::Internal, -1.0, 1.3, 0.70414),
        (Edges::Outstand, 1.0, 1.1, 0.75372),
    ] {
        let check = local(plate(edges, 400.0, 1.0, [1.0, psi]), Some(355.0 / (slenderness * slenderness)));
        assert_close(check.unwrap().nominal_load_factor, 355.0 * rho);
    }
    for (edges, stresses, coefficient) in [
        (Edges::Internal, [1.0, 0.5], 5.2903),
        (Edges::Internal, [1.0, -0.5], 13.4),
        (Edges::Outstand, [0.5, 1.0], 0.4825),
        (Edges::Outstand, [1.0, -0.5], 8.475),
        (Edges::Internal, [1.0, -2.0], 53.82),
    ] {
        assert_close(
            step(&local(plate(edges, 400.0, 1.0, stresses), None), "αcr"),
            coefficient * STEEL.euler_stress(400.0, 1.0),
        );
    }
}

#[test]
fn shear_buckling() {
    let web = Station {
        compression: 0.0,
        stress: 0.0,
        shears: [1.0, 0.0],
        panel: 1500.0,
        ..station(vec![plate(Edges::Internal, 1000.0, 6.0, [0.0; 2])])
    };
    assert_close(
        en1993::design(&member(web, Critical::default()), RECOMMENDED)
            .checks
            .shear
            .unwrap()
            .nominal_load_factor,
        497_358.0,
    );
}

#[test]
fn a_patch_load_inside_a_panel_and_at_an_end() {
    for (panel, from_end, critical, resistance) in
        [(1500.0, None, 281_232.0, 309_587.0), (1e6, Some(50.0), 142_884.0, 127_732.0)]
    {
        let patch = Patch {
            x: 0.0,
            force: 1.0,
            bearing: 200.0,
            flange: [300.0, 20.0],
            web: [1000.0, 6.0],
            panel,
            from_end,
            critical: Some(critical),
        };
        let girder = en1993::Member { patches: vec![patch], ..member(station(vec![]), Critical::default()) };
        assert_close(
            en1993::design(&girder, RECOMMENDED).checks.patch.unwrap().nominal_load_factor,
            resistance,
        );
    }
}

fn american(action: aisi::Action, is_bent: bool, method: aisi::Method) -> gbt_design::Design {
    let (compression, bending) =
        if is_bent { (None, [Some(action), None]) } else { (Some(action), [None; 2]) };
    aisi::design(
        &aisi::Member {
            steel: STEEL,
            compression,
            tension: None,
            bending,
            euler: [None; 2],
            stations: vec![],
            bending_ratios: vec![],
            has_round_holes: true,
        },
        method,
    )
}

fn action(yielding: f64, net: Option<f64>, [local, distortional, global]: [Option<f64>; 3]) -> aisi::Action {
    aisi::Action { required: 1.0, yielding, net, critical: Critical { local, distortional, global } }
}

#[test]
fn the_direct_strength_curves() {
    let column =
        american(action(100.0, None, [Some(30.0), Some(50.0), Some(80.0)]), false, aisi::Method::Lrfd);
    for (check, expected) in [
        (&column.checks.global, 59.263),
        (&column.checks.local, 39.979),
        (&column.checks.distortional, 55.094),
    ] {
        assert_close(check.as_ref().unwrap().nominal_load_factor, expected);
    }
    assert_close(column.utilisation.unwrap(), 1.0 / (0.85 * 39.979));
    let beam = american(action(100.0, None, [Some(30.0), Some(50.0), Some(80.0)]), true, aisi::Method::Asd);
    for (check, expected) in
        [(&beam.checks.global, 72.531), (&beam.checks.local, 45.583), (&beam.checks.distortional, 59.711)]
    {
        assert_close(check.as_ref().unwrap().nominal_load_factor, expected);
    }
    assert_close(beam.utilisation.unwrap(), 1.67 / 45.583);
}

#[test]
fn no_strength_rises_with_a_hole_or_falls_with_a_critical_load() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (critical, is_bent) = ([(); 3].map(|()| 10_f64.powf(1.0 + 2.0 * random.f64())), random.bool());
        let least = 60.0 + 39.0 * random.f64();
        let net = Some(least);
        let strength = |net, gain: f64| {
            american(action(100.0, net, critical.map(|own| Some(own * gain))), is_bent, aisi::Method::Lrfd)
                .nominal_load_factor
                .unwrap()
        };
        assert!(strength(net, 1.0) <= strength(None, 1.0).min(least) * (1.0 + 1e-9));
        // The standard's curves step by 0.1% where their parts meet.
        assert!(strength(net, 1.05) >= 0.998 * strength(net, 1.0));
    }
}

#[test]
fn a_hole_moves_the_distortional_strength_along_a_line() {
    for (is_bent, expected) in [(false, 73.864), (true, 72.426)] {
        let design =
            american(action(100.0, Some(80.0), [None, Some(200.0), None]), is_bent, aisi::Method::Lrfd);
        assert_close(design.checks.distortional.unwrap().nominal_load_factor, expected);
    }
}
