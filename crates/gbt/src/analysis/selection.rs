//! The deformation modes that `analysis.modes` chooses.

use super::failure::{Failure, Solved};
use gbt_beam::mesh::Override;
use gbt_model::{InputError, Problem, Selection};
use gbt_section::{Modes, Walls};

/// The strips in the widest wall when `gbt section` lists the modes.
pub(super) const LISTED_STRIPS: usize = 4;
/// Cross-section analysis is dense, so its time grows with the cube of the number of nodes.
const MOST_NODES: usize = 800;

/// The modes of a divided section, all of whose freedoms they must span.
pub(super) fn modes_of(section: &Walls) -> Solved<Modes> {
    if section.nodes().len() > MOST_NODES {
        let message = format!(
            "the divided section has {} nodes, and listing or choosing modes has a limit of {MOST_NODES}; set \"mesh\" to fewer \"strips\"",
            section.nodes().len()
        );
        return Err(Failure::Input(InputError::new("", message)));
    }
    Ok(Modes::of(section)?)
}

/// The strips in the widest wall that `gbt section` uses: fewer where many walls are drawn.
pub(super) fn listed_strips(section: &Walls) -> usize {
    (200 / section.walls().len()).clamp(1, LISTED_STRIPS)
}

/// What is fixed of the mesh. Mode numbers mean those that `gbt section` lists, so they fix its strips.
pub(super) fn fixed_mesh(problem: &Problem) -> Override {
    let by_number = problem
        .analysis
        .selection
        .as_ref()
        .is_some_and(|selection| selection.numbers.iter().any(|&number| number > 4));
    let listed = by_number.then(|| listed_strips(problem.member.section()));
    Override { strips: problem.analysis.mesh.strips.or(listed), ..problem.analysis.mesh }
}

/// Whether the global modes alone are chosen.
pub(super) fn is_rigid(analysis: &gbt_model::Analysis) -> bool {
    analysis.selection.as_ref().is_some_and(|chosen| {
        chosen.families.iter().all(|&family| family == gbt_section::Family::Global)
            && chosen.numbers.iter().all(|&number| number <= 4)
    })
}

/// The indices of the chosen modes.
pub(super) fn chosen(selection: &Selection, modes: &Modes) -> Solved<Vec<usize>> {
    let (all, refuse) =
        (modes.all(), |message: String| Err(Failure::Input(InputError::new("analysis.modes", message))));
    if let Some(number) = selection.numbers.iter().find(|&&number| number > all.len()) {
        return refuse(format!(
            "there is no mode {number}; this section has {}, which `gbt section` lists",
            all.len()
        ));
    }
    let is_chosen = |&index: &usize| {
        selection.families.contains(&all[index].family) || selection.numbers.contains(&(index + 1))
    };
    match (0..all.len()).filter(is_chosen).collect::<Vec<_>>() {
        none if none.is_empty() => {
            refuse("this section has no mode of that family; `gbt section` lists those it has".into())
        }
        chosen => Ok(chosen),
    }
}
