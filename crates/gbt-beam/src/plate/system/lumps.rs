//! Springs, arms, diaphragms and masses: energies that are the square of one sum of freedoms.

use crate::assembly::elimination::Form;
use crate::plate::unknowns::layout::Plates;
use crate::sampling::Owner;
use crate::sampling::loading::{self, Loading, spring_energies, turning_reactions};
use crate::sampling::{Kinematics, Sample, Square};
use crate::{Direction, Permanence};

/// What the factor of a squared form belongs to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Spring(Owner),
    /// A spring on the mean axial movement of one end, if nothing else stops the member sliding.
    /// The axial loads then balance, so it carries no force.
    Anchor,
    Arm(Permanence),
    /// The rotation of a diaphragm, or of a restraint's arm in an element. Its factor comes from the reactions.
    Reaction((Owner, usize)),
    Mass,
}

#[derive(Debug)]
pub(crate) struct Lump {
    pub role: Role,
    pub energy: Square,
    /// The sum of its samples, in the nodal unknowns.
    pub form: Form,
}

/// Everything but the walls that stores energy.
pub(crate) fn lumps(plates: &Plates, loadings: &[Loading; 2], slides: bool) -> Vec<Lump> {
    let (grid, member) = (&plates.grid, plates.grid.member);
    let at = |x, freedom, factor| Square {
        samples: vec![Sample::new(freedom, grid.nearest_place(x), 1.0)],
        factor,
    };
    let mut lumps: Vec<_> =
        spring_energies(grid).into_iter().map(|(index, energy)| (Role::Spring(index), energy)).collect();
    if slides {
        let factor = member.section().properties().axial / member.length();
        let means = loading::slides(grid, grid.whole_section());
        lumps.extend(means.into_iter().map(|samples| (Role::Anchor, Square { samples, factor })));
    }
    for (loading, permanence) in loadings.iter().zip([Permanence::Variable, Permanence::Permanent]) {
        lumps.extend(loading.arms.iter().map(|arm| (Role::Arm(permanence), arm.clone())));
    }
    lumps.extend(turning_reactions(grid).into_iter().map(|(key, square)| (Role::Reaction(key), square)));
    for mass in &member.masses {
        lumps.extend(
            [Direction::X, Direction::Y, Direction::Z]
                .map(|way| (Role::Mass, at(mass.x, way.of(mass.node), mass.mass))),
        );
    }
    lumps
        .into_iter()
        .map(|(role, energy)| Lump { role, form: plates.form(&energy.samples), energy })
        .collect()
}
