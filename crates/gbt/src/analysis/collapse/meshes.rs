//! The meshes of a collapse analysis. The first shows the imperfections, and each next one is finer where the member failed.

use super::Meshed;
use super::shapes::distortional_wave;
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::member;
use gbt_beam::mesh::{Marks, Mesh, Override, Part};
use gbt_beam::plate::collapse::Path;
use gbt_beam::plate::{Plates, Screen, State, System};
use gbt_beam::{Basis, Grid};
use gbt_model::{Flaws, Imperfection, Problem};
use gbt_section::Family;

/// No finer mesh is followed that has more unknowns.
const MOST_UNKNOWNS: usize = 80_000;
/// A part that is smaller than the first of these, over the wall's thickness, is not divided: a yield line is about half as wide. But
/// where that leaves nothing to divide, and so no way to know the error, the second counts.
const LEAST_SLENDERNESS: [f64; 2] = [6.0, 1.5];
/// An element's length over a half-wave: one that an imperfection has, and one that buckles before collapse.
const SHOWN: f64 = 0.9;
const RESOLVED: f64 = 0.65;
/// A plate has its whole imperfection if it buckles below the first of these multiples of the load that the member can carry, and none
/// from the second on. Those are slendernesses of 0.5 and 0.4: it has yielded long before.
const STOCKY: [f64; 2] = [4.0, 6.0];
/// A local imperfection reaches the parts that buckle below the first of these multiples of the lowest local load; and those that
/// buckle before anything yields, up to the second.
const REACH: [f64; 2] = [1.5, 6.0];
const MOST_SCREENINGS: usize = 4;

/// The first mesh, and what was found on the way to it.
#[derive(Clone)]
pub(super) struct Plan {
    /// The buckling analysis that the shapes come from. Its loads are all variable if the permanent ones alone would buckle the member.
    pub buckling: Problem,
    pub mesh: Mesh,
    /// The lowest elastic load factor under the model's own loads.
    pub critical: Option<f64>,
    /// The load factor at which a cell's membrane yields, by the mean of its first-order stresses.
    pub yielding: f64,
    /// The lowest local load factor, if a local imperfection is wanted.
    lowest_local: Option<f64>,
    /// The share of the local imperfection that the member gets, and the load factor up to which its parts get it.
    pub local: Option<[f64; 2]>,
    /// The half-wave of the distortional imperfection, if it gets one.
    pub distortional: Option<f64>,
}

/// The unknowns on a mesh, with membranes on all of it and no corner condensed: stresses matter everywhere.
pub(super) fn laid(problem: &Problem, mesh: Mesh) -> Plates<'_> {
    Plates::new(Grid::new(&problem.member, mesh.whole()), Basis::Nodal)
}

/// The mesh with those of the `marks` that may be divided, and with those of the waves that buckle below a `level`; if there are any.
fn divided(
    plates: &Plates,
    states: &[Option<State>; 2],
    (level, coarseness): (f64, f64),
    mut marks: Marks,
) -> Solved<Option<Mesh>> {
    let loaded =
        states.iter().zip([level, 1.0]).filter_map(|(state, factor)| Some((factor, &state.as_ref()?.forces)));
    Screen::new(plates.grid.member)?.mark(plates, &Vec::from_iter(loaded), coarseness, &mut marks);
    // Here an element is its own membrane.
    for element in 0..plates.grid.elements() {
        marks.divide(Part::MembraneElement(element), marks.pieces(Part::Element(element)));
    }
    plates.keep_proportions(&mut marks);
    let is_large = |part, least| !matches!(part, Part::Element(_)) && plates.slenderness(part) > least;
    let mut large = LEAST_SLENDERNESS.into_iter().map(|least| {
        let mut marks = marks.clone();
        marks.retain(|part| is_large(part, least));
        marks
    });
    let marks = large.find(|marks| !marks.is_empty()).unwrap_or_default();
    let mesh = marks.applied_to(&plates.grid.mesh);
    let size = Mesh::new(mesh.strips.clone(), mesh.stations.clone()).unknowns().iter().sum::<usize>();
    Ok((!marks.is_empty() && size <= MOST_UNKNOWNS).then_some(mesh))
}

/// The next mesh, unless nothing can be divided.
pub(super) fn finer(meshed: &Meshed, path: &Path) -> Solved<Option<Mesh>> {
    let mut marks = Marks::default();
    meshed.body.mark(&path.mechanism, &mut marks);
    divided(meshed.plates, &meshed.states, (path.level(), RESOLVED), marks)
}

impl Plan {
    pub fn new(problem: &Problem, flaws: &Flaws) -> Solved<Self> {
        let (listed, is_given) = (|| flaws.imperfections.iter().flatten(), flaws.imperfections.is_some());
        let count =
            listed().map(|entry| if let Imperfection::Mode(number, _) = entry { *number } else { 1 }).max();
        let wants = |class| {
            !is_given
                || listed().any(|entry| matches!(entry, Imperfection::Class(family, _) if *family == class))
        };
        let mut buckling = Problem { design: None, ..problem.buckling(count.unwrap_or(1)) };
        let (mut mesh, lowest, critical) = match member::last_mesh(&buckling) {
            Err(Failure::Unstable) => {
                buckling = buckling.with_variable_loads();
                member::last_mesh(&buckling).map(|(mesh, lowest)| (mesh, lowest, None))
            }
            found => found.map(|(mesh, lowest)| (mesh, lowest, lowest)),
        }?;
        let (mut yielding, lowest) = (f64::MAX, lowest.unwrap_or(f64::MAX));
        if Family::ALL.into_iter().any(wants) {
            let first = member::first_mesh(&buckling);
            let plates = laid(&buckling, first.clone());
            let [variable, _] = System::uncoupled(&plates, Basis::Nodal, problem.slides)?[0].states()?;
            yielding = variable.map_or(f64::MAX, |state| plates.yielding_factor(&state.forces, &flaws.laws));
            // The waves of a stocky member's lowest mode need not be shown.
            mesh = if !is_given && lowest > STOCKY[1] * yielding { first } else { mesh };
        }

        let section = problem.member.section();
        let strain = |wall: &gbt_section::Wall| {
            flaws.laws[wall.material.grade].first_yield()[1] / wall.material.modulus_along
        };
        let stocky = STOCKY[1] * section.walls().iter().map(strain).fold(0.0, f64::max);
        let wave = wants(Family::Distortional).then(|| distortional_wave(section)).transpose()?.flatten();
        let distortional = wave
            .filter(|wave| is_given || (wave.strain < stocky && lowest < f64::MAX))
            .map(|wave| wave.length);
        let local = wants(Family::Local).then(|| member::local(&buckling.buckling(1))).transpose()?.flatten();
        let lowest_local = local.map(|load| load.load_factor);
        let mut plan = Self { buckling, mesh, critical, yielding, lowest_local, local: None, distortional };
        if lowest_local.is_some_and(|local| is_given || local < STOCKY[0] * yielding.min(lowest)) {
            plan.add_local(1.0);
        }
        plan.show()?;
        Ok(plan)
    }

    /// The plan with a local imperfection, if it has none and the member has proved to carry a `level` that calls for one.
    pub fn reconsidered(&self, level: f64) -> Solved<Option<Self>> {
        let carried = level.max(self.yielding.min(self.critical.unwrap_or(f64::MAX)));
        let share =
            self.lowest_local.map_or(0.0, |local| (STOCKY[1] - local / carried) / (STOCKY[1] - STOCKY[0]));
        if self.local.is_some() || share <= 0.0 {
            return Ok(None);
        }
        let mut plan = self.clone();
        plan.add_local(share.min(1.0));
        plan.show()?;
        Ok(Some(plan))
    }

    fn add_local(&mut self, share: f64) {
        self.local = self
            .lowest_local
            .map(|lowest| [share, self.yielding.clamp(REACH[0] * lowest, REACH[1] * lowest)]);
    }

    /// Refines the mesh until it shows the local and the distortional waves.
    fn show(&mut self) -> Solved<()> {
        let problem = &self.buckling;
        let has_waves = (self.local.is_some() || self.distortional.is_some())
            && problem.analysis.mesh == Override::default();
        for _ in (0..MOST_SCREENINGS).filter(|_| has_waves) {
            let (plates, mut marks) = (laid(problem, self.mesh.clone()), Marks::default());
            let states = System::uncoupled(&plates, Basis::Nodal, problem.slides)?[0].states()?;
            for (element, wave) in (0..plates.grid.elements()).zip(self.distortional.iter().cycle()) {
                marks.divide(
                    Part::Element(element),
                    (plates.grid.length(element) / (RESOLVED * wave)).ceil() as usize,
                );
            }
            let reach = self.local.map_or(0.0, |[_, reach]| reach);
            let Some(mesh) = divided(&plates, &states, (reach, SHOWN), marks)? else { break };
            self.mesh = mesh;
        }
        Ok(())
    }
}
