//! First-order forces and deflections by beam theory on the gross section, as an engineer has them by hand.

use crate::analysis::failure::Solved;
use crate::analysis::findings::participation::rigid_part;
use gbt_beam::plate::{Plates, System};
use gbt_beam::statics::{Cut, Statics};
use gbt_beam::vlasov::{Beam, BeamSystem};
use gbt_beam::{Action, Basis, Displaced, Extent, Grid, Load, Member, Permanence, Place, mesh};
use gbt_design::Response;
use gbt_model::{Kind, Problem};
use gbt_section::Point;

/// The elements' length over that of a first mesh. It leaves some 24 in a span, so that no peak between two is missed by 0.3%.
const FINENESS: f64 = 0.3;
/// An action below this share of the largest comes from Poisson's effect in the walls, and beam theory would have none.
const OF_WALLS: f64 = 1e-4;

/// See [`Response::reactions`].
fn reactions(statics: &Statics) -> Vec<Point> {
    statics.supports.iter().chain(&statics.springs).map(|reaction| reaction.force.yz()).collect()
}

/// A member that is ready to be solved under any of its loads, on one mesh.
pub(crate) struct Responses<'a> {
    problem: &'a Problem,
    member: Member,
    stations: Vec<f64>,
}

impl<'a> Responses<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let member = problem.member.plain();
        let stations = if problem.analysis.kind == Kind::Signature {
            Vec::new()
        } else {
            mesh::stations(&member, None, 3, FINENESS)
        };
        Self { problem, member, stations }
    }

    /// The response to some loads. It is empty if there are none.
    pub fn to(&self, mut loads: Vec<Load>) -> Solved<Response> {
        if loads.is_empty() || self.problem.analysis.kind == Kind::Signature {
            return Ok(self.given(&loads));
        }
        loads.iter_mut().for_each(|load| load.permanence = Permanence::Variable);
        let member = Member { loads, ..self.member.clone() };
        if member.is_assembled() {
            return self.of_plates(&member);
        }
        let beam = Beam::new(&member, self.stations.clone());
        let system = BeamSystem::new(&beam, self.problem.slides)?;
        let factor = system.structure().cholesky(system.stiffness(None).data())?;
        let Some(state) = system.first_order(&factor, Permanence::Variable) else {
            return Ok(Response::default());
        };
        let (statics, constant) =
            (system.statics(&state), member.is_prismatic().then(|| member.section().properties()));
        let at = |cut: &Cut| {
            let (moved, [_, rate, curvature]) = beam.deflection(&state.field, cut.place);
            let rigidities = |properties: &gbt_section::Properties| {
                Point::new(properties.torsion * rate, properties.warping * curvature)
            };
            (
                constant
                    .as_ref()
                    .map_or_else(|| rigidities(&beam.grid.walls_at(cut.place).properties()), rigidities),
                moved,
            )
        };
        let (torsion, deflections) = statics.cuts.iter().map(at).unzip();
        let reactions = reactions(&statics);
        Ok(Response { cuts: statics.cuts, torsion, deflections, reactions, ..Response::default() })
    }

    /// Beam theory has no slip, so the walls of a built-up member are solved as they are. All its torque counts as St Venant's.
    fn of_plates(&self, member: &Member) -> Solved<Response> {
        let mesh = mesh::Mesh::new(mesh::strips(member, None, 1.0), self.stations.clone());
        let plates = Plates::new(Grid::new(member, mesh), Basis::Nodal);
        let system = System::new(&plates, Basis::Nodal, self.problem.slides)?;
        let [Some(state), _] = system.states()? else { return Ok(Response::default()) };
        let (mut statics, size) = (system.statics(&state), member.size());
        let most = |cut: &Cut| {
            cut.axial.abs().max(cut.shears.amax()).max(cut.moments.amax().max(cut.torque.abs()) / size)
        };
        let noise = OF_WALLS * statics.cuts.iter().map(most).fold(0.0, f64::max);
        // An action goes whole or not at all, so that no diagram is clipped.
        type Component = fn(&mut Cut) -> &mut f64;
        let parts: [(Component, f64); 6] = [
            (|cut| &mut cut.axial, 1.0),
            (|cut| &mut cut.shears.x, 1.0),
            (|cut| &mut cut.shears.y, 1.0),
            (|cut| &mut cut.moments.x, size),
            (|cut| &mut cut.moments.y, size),
            (|cut| &mut cut.torque, size),
        ];
        for (part, unit) in parts {
            if statics.cuts.iter_mut().all(|cut| part(cut).abs() < noise * unit) {
                statics.cuts.iter_mut().for_each(|cut| *part(cut) = 0.0);
            }
        }
        let deflection = |cut: &Cut| {
            let section = plates.grid.strips_at(cut.place);
            let [_, y, z, _] =
                rigid_part(&section, &section.properties(), &plates.freedoms_at(&state.field, cut.place));
            Point::new(y, z)
        };
        Ok(Response {
            torsion: statics.cuts.iter().map(|cut| Point::new(cut.torque, 0.0)).collect(),
            deflections: statics.cuts.iter().map(deflection).collect(),
            reactions: reactions(&statics),
            cuts: statics.cuts,
            of_parts: if member.has_short_parts() { system.cuts_of_parts(&state) } else { Vec::new() },
            is_given: false,
        })
    }

    /// The stresses on the ends of a signature model hold all along it.
    fn given(&self, loads: &[Load]) -> Response {
        let at_start = loads.iter().filter(|load| load.extent == Extent::At(0.0));
        let sums = at_start.filter_map(|load| {
            if let Action::EndStress(stress) = &load.action {
                Some(stress.resultants(self.member.section()))
            } else {
                None
            }
        });
        let Some(sum) = sums
            .map(|stress| stress.moments.push(stress.compression).push(stress.bimoment))
            .reduce(|a, b| a + b)
        else {
            return Response::default();
        };
        // Stresses that were typed or stored to five digits leave about this much of what they do not mean.
        let units = nalgebra::Vector4::new(1.0, 1.0, self.member.size().recip(), self.member.size());
        let is_typed = loads
            .iter()
            .any(|load| matches!(&load.action, Action::EndStress(stress) if !stress.on_walls.is_empty()));
        let noise = if is_typed { 1e-4 * sum.component_div(&units).amax() } else { 0.0 };
        let sum = sum.zip_map(&units, |value, unit| if value.abs() > noise * unit { value } else { 0.0 });
        let cut = |at: f64| Cut {
            place: Place { element: 0, at },
            x: at * self.member.length(),
            axial: -sum.z,
            shears: Point::zeros(),
            moments: sum.xy(),
            torque: 0.0,
        };
        Response {
            cuts: vec![cut(0.0), cut(1.0)],
            torsion: vec![Point::new(0.0, sum.w); 2],
            is_given: true,
            ..Response::default()
        }
    }
}
