//! The meshes of a collapse analysis. The first shows the imperfections, and each next one is finer where the member failed.

use super::Meshed;
use super::shapes::distortional_wave;
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::member;
use gbt_beam::mesh::{Marks, Mesh, Override, Part};
use gbt_beam::plate::collapse::Path;
use gbt_beam::plate::{Plates, Screen, State, System};
use gbt_beam::{Basis, Grid, Permanence};
use gbt_model::{Flaws, Imperfection, Problem};
use gbt_section::Family;

/// No finer mesh is followed that has more unknowns.
const MOST_UNKNOWNS: usize = 80_000;
/// A part that is smaller than this, over the wall's thickness, is not divided: a yield line is as wide.
const LEAST_SLENDERNESS: f64 = 1.5;
/// An element's length over the half-wave that it must show.
const PER_HALF_WAVE: f64 = 0.65;
/// A mode needs no imperfection if it buckles only at this many times the load of first yield: a slenderness of 0.3.
pub(super) const STOCKY: f64 = 11.0;
/// A local imperfection reaches the parts that buckle below the first of these multiples of the lowest local load; and those that
/// buckle before anything yields, up to the second.
const REACH: [f64; 2] = [1.5, 6.0];
const MOST_SCREENINGS: usize = 4;

/// The first mesh, and what was found on the way to it.
pub(super) struct Plan {
    /// The buckling analysis that the shapes come from.
    pub buckling: Problem,
    /// Whether its loads are the model's own. They are all variable if the permanent ones alone would buckle the member.
    pub is_as_given: bool,
    pub mesh: Mesh,
    /// The load factor at which a cell's membrane yields, by the mean of its first-order stresses.
    pub yielding: f64,
    /// The load factor up to which parts get a local imperfection, unless none does.
    pub local_reach: Option<f64>,
    /// Whether there is a distortional imperfection to be shown.
    pub distorts: bool,
}

/// The unknowns on a mesh, with membranes on all of it and no corner condensed: stresses matter everywhere.
pub(super) fn laid(problem: &Problem, mesh: Mesh) -> Plates<'_> {
    let whole = Mesh { triangle_fineness: mesh.triangle_fineness, ..Mesh::new(mesh.strips, mesh.stations) };
    Plates::new(Grid::new(&problem.member, whole), Basis::Nodal)
}

/// The mesh with those of the `marks` that may be divided, and with those of the waves that buckle below a `level`; if there are any.
fn divided(
    plates: &Plates,
    states: &[Option<State>; 2],
    level: f64,
    mut marks: Marks,
) -> Solved<Option<Mesh>> {
    let loaded =
        states.iter().zip([level, 1.0]).filter_map(|(state, factor)| Some((factor, &state.as_ref()?.forces)));
    Screen::new(plates.grid.member)?.mark(plates, &Vec::from_iter(loaded), PER_HALF_WAVE, &mut marks);
    // Here an element is its own membrane.
    for element in 0..plates.grid.elements() {
        marks.divide(Part::MembraneElement(element), marks.pieces(Part::Element(element)));
    }
    plates.keep_proportions(&mut marks);
    marks.retain(|part| !matches!(part, Part::Element(_)) && plates.slenderness(part) > LEAST_SLENDERNESS);
    let mesh = marks.applied_to(&plates.grid.mesh);
    let size = Mesh::new(mesh.strips.clone(), mesh.stations.clone()).unknowns().iter().sum::<usize>();
    Ok((!marks.is_empty() && size <= MOST_UNKNOWNS).then_some(mesh))
}

/// The next mesh, unless nothing can be divided.
pub(super) fn finer(plates: &Plates, meshed: &Meshed, path: &Path) -> Solved<Option<Mesh>> {
    let mut marks = Marks::default();
    meshed.body.mark(&path.mechanism, &mut marks);
    divided(plates, &meshed.states, path.level(), marks)
}

impl Plan {
    pub fn new(problem: &Problem, flaws: &Flaws) -> Solved<Self> {
        let listed = || flaws.imperfections.iter().flatten();
        let count =
            listed().map(|entry| if let Imperfection::Mode(number, _) = entry { *number } else { 1 }).max();
        let wants = |class| {
            flaws.imperfections.is_none()
                || listed().any(|entry| matches!(entry, Imperfection::Class(family, _) if *family == class))
        };
        let buckling = Problem { design: None, ..problem.buckling(count.unwrap_or(1)) };
        let (mesh, is_as_given, buckling) = match member::last_mesh(&buckling) {
            Err(Failure::Unstable) => {
                let buckling = buckling.with_variable_loads();
                (member::last_mesh(&buckling)?, false, buckling)
            }
            mesh => (mesh?, true, buckling),
        };
        let mut plan =
            Self { buckling, is_as_given, mesh, yielding: f64::MAX, local_reach: None, distorts: false };
        if wants(Family::Local) || wants(Family::Distortional) {
            plan.show(flaws, [Family::Local, Family::Distortional].map(wants))?;
        }
        Ok(plan)
    }

    /// Refines the mesh until it shows the local and the distortional waves that are wanted.
    fn show(&mut self, flaws: &Flaws, [local, distortional]: [bool; 2]) -> Solved<()> {
        let (problem, is_given) = (&self.buckling, flaws.imperfections.is_some());
        let yield_strain = |wall: &gbt_section::Wall| {
            flaws.laws[wall.material.grade].first_yield()[1] / wall.material.modulus_along
        };
        let strain = problem.member.section().walls().iter().map(yield_strain).fold(0.0, f64::max);
        let wave = distortional.then(|| distortional_wave(problem.member.section())).transpose()?.flatten();
        let wave = wave.filter(|wave| is_given || wave.strain < STOCKY * strain);
        let lowest = local
            .then(|| member::local(&problem.buckling(1)))
            .transpose()?
            .flatten()
            .map(|load| load.load_factor);
        self.distorts = wave.is_some();
        for screening in 0..MOST_SCREENINGS {
            let plates = laid(problem, self.mesh.clone());
            let states = System::uncoupled(&plates, Basis::Nodal, problem.slides)?[0].states()?;
            if let Some(state) = states[Permanence::Variable].as_ref().filter(|_| screening == 0) {
                self.yielding = plates.yielding_factor(&state.forces, &flaws.laws);
                let lowest = lowest.filter(|&lowest| is_given || lowest < STOCKY * self.yielding);
                self.local_reach =
                    lowest.map(|lowest| self.yielding.clamp(REACH[0] * lowest, REACH[1] * lowest));
            }
            let mut marks = Marks::default();
            for (element, wave) in (0..plates.grid.elements()).zip(wave.iter().cycle()) {
                marks.divide(
                    Part::Element(element),
                    (plates.grid.length(element) / (PER_HALF_WAVE * wave.length)).ceil() as usize,
                );
            }
            let finer = divided(&plates, &states, self.local_reach.unwrap_or(0.0), marks)?;
            let Some(mesh) = finer.filter(|_| problem.analysis.mesh == Override::default()) else { break };
            self.mesh = mesh;
        }
        Ok(())
    }
}
