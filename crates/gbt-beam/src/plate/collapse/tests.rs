//! The tangent against finite differences and against `K − λG`, and the strains against a rigid rotation.

use super::{Body, Residual, Specimen};
use crate::mesh::Mesh;
use crate::plate::element::cell::Cell;
use crate::plate::element::layers::Layered;
use crate::plate::element::rule::Rule;
use crate::plate::element::tables::{COUPLED, PARTS, Tables};
use crate::plate::element::yielding::{Start, Workspace};
use crate::plate::{Plates, System};
use crate::sampling::field::{plus, times};
use crate::{Action, Basis, EndStress, Extent, Grid, Load, Member, Permanence, Restraint, Support};
use gbt_eigen::{dot, product, seeded};
use gbt_section::{Hardening, Material, Point, Strips, Wall};

/// A thin zed on forks, in compression.
fn member() -> Member {
    let fork = |x| Support {
        extent: Extent::At(x),
        restraint: Restraint::Fork,
        offset: Point::zeros(),
        means: Vec::new(),
    };
    let push = |x| Load {
        extent: Extent::At(x),
        action: Action::EndStress(EndStress { compression: 1000.0, ..EndStress::default() }),
        permanence: Permanence::Variable,
        ramp: [1.0; 2],
    };
    let section = crate::plate::tests::zed(200.0, 60.0, Point::zeros(), 0.0);
    Member {
        supports: vec![fork(0.0), fork(1000.0)],
        loads: vec![push(0.0), push(1000.0)],
        ..Member::prismatic(section, 1000.0)
    }
}

fn plates(member: &Member) -> Plates<'_> {
    let stations = vec![0.0, 150.0, 300.0, 500.0, 700.0, 850.0, 1000.0];
    Plates::new(Grid::new(member, Mesh::new(Strips::even([1, 2, 3, 2, 1]), stations)), Basis::Nodal)
}

#[test]
fn the_tangent_is_the_derivative_of_the_forces() {
    let (member, laws) = (
        Member { stiffeners: vec![500.0], ..member() },
        [Hardening::through(vec![[0.0, 250.0], [1.0, 4000.0]])],
    );
    let plates = plates(&member);
    let system = System::new(&plates, Basis::Nodal, true).unwrap();
    let body = Body::new(&system, &system.states().unwrap(), &laws).unwrap();
    let random = |seed| seeded(body.unknowns(), seed);
    let residual = Residual(vec![vec![[0.0, 60.0], [1.0, -60.0]]; 5]);
    let specimen = Specimen::new(&body, (&plates, &body.field(&times(3.0, &random(1)))), &residual);
    let before = specimen.respond(&times(0.1, &random(2)), [0.0; 2], &[]).memory;
    assert!(before.iter().any(|flows| !flows.is_empty()), "some of it has yielded");

    let (state, way, step) = (times(0.15, &random(3)), random(4), 1e-7);
    let at = |moved: f64| specimen.respond(&plus(&state, moved, &way), [2.0, 0.0], &before);
    let exact = product(&at(0.0).tangent, &way);
    let error = plus(&exact, -0.5 / step, &plus(&at(step).forces, -1.0, &at(-step).forces));
    assert!(dot(&error, &error).sqrt() < 1e-4 * dot(&exact, &exact).sqrt());
}

#[test]
fn an_elastic_member_is_unstable_where_k_less_lambda_g_is() {
    let (member, laws) = (member(), [Hardening::perfect(1e9)]);
    let plates = plates(&member);
    let system = System::new(&plates, Basis::Nodal, true).unwrap();
    let (states, mut stiffness) = (system.states().unwrap(), system.stiffness());
    system.anchor(&mut stiffness);
    let geometric = system.geometric(states[0].as_ref().unwrap());
    let factor = system.structure().cholesky(stiffness.data()).unwrap();
    let (critical, _) =
        gbt_eigen::lowest_of_operator(&factor, |vector| product(&geometric, vector), 1e6).unwrap().unwrap();

    let body = Body::new(&system, &states, &laws).unwrap();
    let mut linear = body.load(&vec![0.0; body.unknowns()], Permanence::Variable);
    body.sum.structure.cholesky(body.elastic.data()).unwrap().solve(&mut linear);
    let instabilities = |share: f64| {
        let tangent = body
            .respond(&body.perfect(), &times(share * critical, &linear), [share * critical, 0.0], &[])
            .tangent;
        body.sum.structure.factor(tangent.data()).unwrap().negative_pivots()
    };
    assert!(instabilities(0.985) == 0 && instabilities(1.015) > 0);
}

#[test]
fn a_rigid_rotation_strains_no_cell() {
    let cell = Cell {
        element: 0,
        strip: 0,
        nodes: [0; 2],
        length: 80.0,
        width: 50.0,
        drifts: [0.0; 2],
        rise: 0.0,
        cut: None,
    };
    let (tables, law) = (Tables::of_cell(&cell, &[Rule::GAUSS]), Hardening::perfect(1e9));
    let plate = Layered::new(&Wall::new([0; 2], 2.0, Material::isotropic(2e5, 0.3)), &law);
    let turn =
        nalgebra::Rotation3::from_euler_angles(0.3, -0.2, 0.4).into_inner() - nalgebra::Matrix3::identity();
    let (mut local, [p, q, w]) = ([0.0; COUPLED], PARTS.map(|part| part.start));
    for (edge, s) in [0.0, cell.width].into_iter().enumerate() {
        let [start, end] = [0.0, cell.length].map(|x| turn * nalgebra::Vector3::new(x, s, 0.0));
        local[p + 4 * edge..][..2].copy_from_slice(&[start.x, end.x]);
        local[q + 4 * edge..][..4].copy_from_slice(&[start.y, turn[(1, 0)], end.y, turn[(1, 0)]]);
        local[w + 8 * edge..][..8].copy_from_slice(&[
            start.z,
            turn[(2, 0)],
            end.z,
            turn[(2, 0)],
            turn[(2, 1)],
            0.0,
            turn[(2, 1)],
            0.0,
        ]);
    }
    let found = Workspace::default().respond(
        (&tables, &plate),
        (&[Start::default(); 16], &[]),
        &local,
        &mut [[0.0; COUPLED]; COUPLED],
    );
    assert!(found.forces.iter().all(|force| force.abs() < 1e-4), "{:?}", found.forces);
}
