//! The element against what must hold exactly: rigid motions, and the tuned kernel against the plain one.

use super::element::cell::CellForces;
use super::element::cell::{Cell, Gradients, Spot};
use super::element::rectangle::{self, LengthIntegrals};
use super::element::{geometric, integrals};
use super::system::supported::System;
use super::unknowns::cells::gather;
use super::unknowns::layout::Plates;
use crate::assembly::elimination::evaluate;
use crate::mesh::Mesh;
use crate::{Direction, Displaced, Extent, Field, Grid, Member, Place, Profile, Restraint, Spring, Support};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{Rigidity, StripMatrices};
use gbt_section::{Freedom, Material, Point, Section, Strips, Wall};
use nalgebra::Vector3;

/// A zed with sloping lips, turned by `angle`.
pub(super) fn zed(depth: f64, width: f64, shift: Point, angle: f64) -> Section {
    let corners = [
        [-width - 10., 15.],
        [-width, 0.],
        [0., 0.],
        [0., depth],
        [width, depth],
        [width + 10., depth - 15.],
    ];
    let nodes = corners.map(|corner| nalgebra::Rotation2::new(angle) * (Point::from(corner) + shift));
    let walls = (0..5).map(|i| Wall::new([i, i + 1], 2.0, Material::isotropic(2e5, 0.3)));
    Section::new(nodes.to_vec(), walls.collect()).unwrap()
}

/// A member with random taper and kinks in both directions.
fn kinked(random: &mut fastrand::Rng) -> Member {
    let angle = 6.0 * random.f64();
    let mut profile = |x| {
        let shift = Point::new(random.f64(), random.f64()) * 80.0;
        Profile {
            x,
            section: zed(100.0 + 150.0 * random.f64(), 40.0 + 50.0 * random.f64(), shift, angle).into(),
        }
    };
    let profiles = [0.0, 300.0, 700.0, 1000.0].map(&mut profile).to_vec();
    Member { profiles, ..Member::prismatic(zed(100.0, 50.0, Point::zeros(), 0.0), 1000.0) }
}

fn plates(member: &Member) -> Plates<'_> {
    let stations = vec![0.0, 120.0, 300.0, 700.0, 850.0, 1000.0];
    Plates::new(Grid::new(member, Mesh::new(Strips::even([1, 2, 3, 2, 1]), stations)), crate::Basis::Nodal)
}

/// The unknowns of `U = translation + rotation × r`.
fn rigid_motion(plates: &Plates, translation: Vector3<f64>, rotation: Vector3<f64>) -> Field {
    let mut unknowns = vec![0.0; plates.size];
    for (element, end) in (0..plates.grid.elements()).flat_map(|element| [(element, 0), (element, 1)]) {
        let place = Place { element, at: end as f64 };
        for node in 0..plates.frames.len() {
            let (axes, run) = (plates.axes(node, element), element..element + 1);
            let value = translation
                + rotation.cross(&plates.grid.position(node, place).insert_row(0, plates.grid.x(place)));
            let [moved, rate] =
                [value, rotation.cross(&axes.column(0))].map(|motion| axes.try_inverse().unwrap() * motion);
            unknowns[plates.quadratic_unknowns(&run, Freedom::X(node))[end].0 as usize] = moved.x;
            for (freedom, pair) in [
                (Freedom::Y(node), [moved.y, rate.y]),
                (Freedom::Z(node), [moved.z, rate.z]),
                (Freedom::Rotation(node), [rotation.x, 0.0]),
            ] {
                for (&(unknown, factor), value) in
                    plates.hermite_unknowns(&run, freedom)[2 * end..].iter().zip(pair)
                {
                    unknowns[unknown as usize] = value / factor;
                }
            }
        }
    }
    Field(unknowns)
}

#[test]
fn rigid_motions_cost_no_energy_with_taper_and_kinks() {
    fn net_over_gross<const N: usize>(matrix: &[[f64; N]; N], local: [f64; N]) -> f64 {
        let net: f64 = (0..N).map(|i| local[i] * gbt_eigen::dot(&matrix[i], &local)).sum();
        net.abs() / (0..N).map(|i| matrix[i][i] * local[i] * local[i]).sum::<f64>()
    }
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..10 {
        let member = kinked(&mut random);
        let plates = plates(&member);
        let [translation, rotation] =
            [100.0, 1.0].map(|size| Vector3::from_fn(|_, _| size * (random.f64() - 0.5)));
        let field = rigid_motion(&plates, translation, rotation);
        assert!(plates.kink_conditions().iter().all(|tie| evaluate(tie, &field.0).abs() < 1e-9));

        let place = Place { element: 2, at: 0.3 };
        let expected =
            translation + rotation.cross(&plates.grid.position(1, place).insert_row(0, plates.grid.x(place)));
        assert!(
            (plates.freedoms_at(&field, place)[plates.grid.section().index(Freedom::Z(1))] - expected.z)
                .abs()
                < 1e-9
        );

        let mut terms = Vec::new();
        for cell in (0..5)
            .flat_map(|element| (0..9).map(move |strip| (element, strip)))
            .map(|(element, strip)| plates.bending_cell(element, strip))
        {
            let Rigidity { membrane, bending } =
                Rigidity::plane_stress(plates.grid.strip(cell.strip, cell.element));
            plates.membrane_terms(&cell, &mut terms);
            assert!(
                net_over_gross(&integrals::membrane_stiffness(&cell, membrane), gather(&terms, &field.0))
                    < 1e-13
            );
            plates.bending_terms(&cell, &mut terms);
            assert!(
                net_over_gross(&integrals::bending_stiffness(&cell, bending), gather(&terms, &field.0))
                    < 1e-13
            );
        }
    }
}

#[test]
fn the_tuned_kernels_equal_the_plain_ones() {
    let member = kinked(&mut fastrand::Rng::with_seed(3));
    let plates = plates(&member);
    for mut cell in (0..9).map(|strip| plates.bending_cell(1, strip)) {
        let local = std::array::from_fn(|index| (index as f64).sin());
        let quick = cell.spot(0.3, 0.0).strains_across(&cell, &local, [0.8; 4])[0].to_vec();
        let plain = cell.spot(0.3, 0.8).strains().map(|strain| gbt_eigen::dot(&strain, &local)).to_vec();

        cell.drifts = [0.0; 2];
        let rigidity = Rigidity::plane_stress(plates.grid.strip(cell.strip, 1));
        let (across, along) = (StripMatrices::new(cell.width, rigidity), LengthIntegrals::new(cell.length));
        for (plain, tuned) in [
            (plain, quick),
            (
                integrals::membrane_stiffness(&cell, rigidity.membrane).concat(),
                rectangle::membrane(&cell, &across, &along).concat(),
            ),
            (
                integrals::bending_stiffness(&cell, rigidity.bending).concat(),
                rectangle::bending(&cell, &across, &along).concat(),
            ),
        ] {
            let largest = plain.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
            assert!(plain.iter().zip(tuned).all(|(a, b)| (a - b).abs() < 1e-13 * largest));
        }
    }
}

/// `−∫ (Nξ f,ξ² + Ns f,s² + 2 Nξs f,ξ f,s) dA`, point by point.
fn work<const N: usize>(
    cell: &Cell,
    forces: &CellForces,
    of: impl Fn(&Spot) -> Gradients<N>,
    local: &[f64],
) -> f64 {
    let at_point = |(index, [along, across, shear]): (usize, &[f64; 3])| {
        let ((at, first), (edge, second)) = (GAUSS_4[index / 4], GAUSS_4[index % 4]);
        let spot = cell.spot(at, edge);
        let [x, s] = [of(&spot).along, of(&spot).across].map(|gradient| gbt_eigen::dot(&gradient, local));
        -first * second * spot.area() * (along * x * x + across * s * s + 2.0 * shear * x * s)
    };
    forces.iter().enumerate().map(at_point).sum()
}

#[test]
fn the_geometric_stiffness_is_the_work_of_the_forces_on_the_gradients() {
    fn energy<const N: usize>(matrix: [[f64; N]; N], local: &[f64]) -> f64 {
        (0..N).map(|row| local[row] * gbt_eigen::dot(&matrix[row], local)).sum()
    }
    let mut random = fastrand::Rng::with_seed(4);
    let member = kinked(&mut random);
    let plates = plates(&member);
    for cell in (0..9).map(|strip| plates.bending_cell(strip % 5, strip)) {
        let forces: CellForces = std::array::from_fn(|_| [(); 3].map(|()| random.f64() - 0.3));
        let local = [(); 24].map(|()| random.f64() - 0.5);
        let in_plane = work(&cell, &forces, Spot::p, &local) + work(&cell, &forces, Spot::q, &local[12..]);
        assert!((energy(geometric::membrane(&cell, &forces), &local) / in_plane - 1.0).abs() < 1e-10);
        let bending = work(&cell, &forces, Spot::w, &local);
        assert!((energy(geometric::bending(&cell, &forces), &local) / bending - 1.0).abs() < 1e-10);
    }
}

#[test]
fn a_member_is_halved_only_if_all_that_acts_on_it_is_symmetric() {
    // A half turn takes node `n` of the zed to node `5 − n`.
    let mut member = Member::prismatic(zed(100.0, 50.0, Point::zeros(), 0.4), 1000.0);
    let hold = |x, restraint| Support::new(Extent::At(x), restraint);
    member.supports.push(hold(0.0, Restraint::Fixed { slides: false, warps: false }));
    let brace = |node| {
        hold(
            700.0,
            Restraint::Motions { node: Some(node), directions: vec![Direction::Y], on_average: false },
        )
    };
    let spring = |node, stiffness| Spring {
        extent: Extent::At(300.0),
        node,
        stiffnesses: vec![(Direction::Z, stiffness)],
        offset: Point::zeros(),
        shear: 0.0,
    };
    for (braces, springs, expected) in [
        (vec![], vec![], 2),
        (vec![brace(1), brace(4)], vec![spring(2, 1e15), spring(3, 1e15)], 2),
        (vec![brace(1)], vec![], 1),
        (vec![], vec![spring(2, 1.0), spring(3, 1.001)], 1),
        (vec![], vec![spring(2, 1e15), spring(3, 1e15), spring(0, 1e-3)], 1),
    ] {
        let member =
            Member { supports: [member.supports.clone(), braces].concat(), springs, ..member.clone() };
        let plates = plates(&member);
        let halves = System::uncoupled(&plates, crate::Basis::Nodal, false).unwrap();
        let whole = System::new(&plates, crate::Basis::Nodal, false).unwrap();
        assert_eq!((halves.len(), halves.iter().map(System::unknowns).sum()), (expected, whole.unknowns()));
    }
}
