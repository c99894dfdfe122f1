//! The first mesh of a member, and the savings that an analysis allows on any mesh.

use gbt_beam::mesh::{self, Mesh, Override};
use gbt_beam::plate::Plates;
use gbt_beam::{Basis, Fastener, Grid};
use gbt_model::{Kind, Problem};

/// The tolerance that the first mesh is made for. Its sizes go with a tighter one to this power, since errors fall with their
/// fourth power and refinement does the rest.
const USUAL_TOLERANCE: f64 = 0.01;
const SIZE_BY_TOLERANCE: f64 = 0.2;
/// Stresses and diagrams need a finer mesh than their displacements do.
const FOR_STRESSES: f64 = 0.33;
/// The fixed strips that go with a stiffener's first triangles, and the most times finer that those get with more strips.
const STRIPS_PER_FINENESS: f64 = 3.0;
const FINEST_TRIANGLES: f64 = 5.0;
/// The least tolerance at which corners are condensed. The estimate does not see their error, which is usually about 0.1%.
const CONDENSED_FROM: f64 = 0.01;

pub(super) fn first(problem: &Problem, fixed: Override) -> Mesh {
    let (member, analysis) = (&problem.member, &problem.analysis);
    let coarsest = if analysis.kind == Kind::Static { FOR_STRESSES } else { 1.0 };
    let fineness = (analysis.tolerance / USUAL_TOLERANCE).powf(SIZE_BY_TOLERANCE).min(coarsest);
    let triangles = fixed.strips.map_or(fineness.recip(), |strips| {
        (strips as f64 / STRIPS_PER_FINENESS).clamp(1.0, FINEST_TRIANGLES)
    });
    Mesh {
        triangle_fineness: vec![triangles; member.stiffener_plates.len()],
        ..Mesh::new(
            mesh::strips(member, fixed.strips, fineness),
            mesh::stations(member, fixed.elements, analysis.count, fineness),
        )
    }
}

/// Whether rounded corners may follow their ends, in a mesh that may have coarser membranes. A stiffener's weld needs every
/// node, and so does a load over a fork, which the walls' own bending carries.
fn condenses(problem: &Problem) -> bool {
    let (member, analysis) = (&problem.member, &problem.analysis);
    analysis.mesh.strips.is_none()
        && analysis.tolerance >= CONDENSED_FROM
        && member.stiffener_plates.is_empty()
        && !member.has_load_at_support()
}

/// The unknowns on a mesh. A basis of section shapes needs the membranes on all of it, and so do the stresses of a
/// first-order analysis, and a continuous fastener, whose arms join the membranes to the bending.
pub(super) fn laid<'a>(problem: &'a Problem, mesh: Mesh, basis: Basis) -> Plates<'a> {
    let basis = if problem.analysis.selection.is_some() { Basis::Separated } else { basis };
    let mesh = match problem.analysis.kind == Kind::Static || !matches!(basis, Basis::Nodal) {
        true => mesh.whole(),
        false if problem.member.fasteners.iter().any(Fastener::is_continuous) => {
            Mesh { is_condensed: condenses(problem), ..mesh.whole() }
        }
        false => Mesh { is_condensed: condenses(problem), ..mesh },
    };
    Plates::new(Grid::new(&problem.member, mesh), basis)
}
