//! First-order forces and deflections by beam theory on the gross section, as an engineer has them by hand.

use crate::analysis::failure::Solved;
use gbt_beam::statics::Cut;
use gbt_beam::vlasov::{Beam, BeamSystem};
use gbt_beam::{Action, Extent, Load, Member, Permanence, Place, mesh};
use gbt_design::Response;
use gbt_model::{Kind, Problem};
use gbt_section::Point;

/// The elements' length over that of a first mesh. It leaves some 24 in a span, so that no peak between two is missed by 0.3%.
const FINENESS: f64 = 0.3;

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
        let reactions =
            statics.supports.iter().chain(&statics.springs).map(|reaction| reaction.force.yz()).collect();
        Ok(Response { cuts: statics.cuts, torsion, deflections, reactions, is_given: false })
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
