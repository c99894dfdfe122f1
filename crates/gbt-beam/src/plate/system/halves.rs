//! Whether the symmetric and the antisymmetric motions of a member can be solved apart.
//!
//! They can if the loads do no work on the second kind, and no support or lump couples the two. All three are
//! tested on the discrete forms themselves, so no kind of load or support can be overlooked.

use super::lumps::{Lump, Role};
use super::setting::Setting;
use crate::Permanence;
use crate::assembly::elimination::{
    Elimination, Map, ROUND_OFF, apply, apply_transposed, evaluate, largest_magnitude, largest_term,
    pulled_back,
};
use crate::plate::unknowns::mirror::Mirror;

/// A symmetry of the whole setting, with the maps from the free unknowns of each half to the nodal ones.
pub(crate) fn halves(setting: &Setting) -> Option<(Mirror, [Map; 2])> {
    let plates = setting.plates;
    let anchors = setting.lumps.iter().filter(|lump| lump.role == Role::Anchor).count();
    (setting.amplitudes.is_none() && plates.stiffeners.is_empty() && anchors <= 1).then_some(())?;
    let isometries = plates.grid.member.section().likely_isometries();
    let mut mirrors = isometries.into_iter().filter_map(|isometry| Mirror::new(plates, isometry));
    mirrors.find_map(|mirror| expansions(setting, &mirror).map(|maps| (mirror, maps)))
}

fn expansions(setting: &Setting, mirror: &Mirror) -> Option<[Map; 2]> {
    let (plates, used) = (setting.plates, setting.plates.used_unknowns());
    let antisymmetric = mirror.half(plates, -1.0, &used);
    let mut loads =
        [Permanence::Variable, Permanence::Permanent].into_iter().filter_map(|which| setting.loads(which));
    loads
        .all(|loads| {
            largest_magnitude(&apply_transposed(&antisymmetric.0, &loads))
                <= ROUND_OFF * largest_magnitude(&loads)
        })
        .then_some(())?;

    let maps = [mirror.half(plates, 1.0, &used), antisymmetric].map(|(map, leading)| {
        let mut elimination = Elimination::among(&leading);
        for form in &setting.conditions {
            elimination.impose(&pulled_back(&map, form), ROUND_OFF * largest_term(form));
        }
        &map * &elimination.expansion()
    });
    // Each half meets every condition by itself. That takes freedom away unless the conditions are symmetric.
    let sizes = maps.each_ref().map(Map::cols);
    (sizes[0] + sizes[1] == setting.elimination.free()
        && !sizes.contains(&0)
        && !couple(&setting.lumps, &maps))
    .then_some(maps)
}

/// Whether the lumps of any one matrix do work between a motion of each half, both with no pattern to them.
fn couple(lumps: &[Lump], halves: &[Map; 2]) -> bool {
    if lumps.is_empty() {
        return false;
    }
    let mut random = fastrand::Rng::with_seed(1);
    let motions = halves
        .each_ref()
        .map(|half| apply(half, &(0..half.cols()).map(|_| 1.0 + random.f64()).collect::<Vec<_>>()));
    let alike = |a: &Lump, b: &Lump| {
        a.role == b.role || matches!([a.role, b.role], [Role::Spring(_), Role::Spring(_)])
    };
    lumps.chunk_by(alike).any(|lumps| {
        let of_lump = |Lump { energy, form, .. }: &Lump| {
            let size: f64 = form.iter().map(|term| term.1 * term.1).sum();
            [energy.factor * size, energy.factor * evaluate(form, &motions[0]) * evaluate(form, &motions[1])]
        };
        // Only lumps of one strength are summed, or a weak one could hide among strong ones.
        let mut works: Vec<[f64; 2]> = lumps.iter().map(of_lump).collect();
        works.sort_by(|a, b| a[0].total_cmp(&b[0]));
        works.chunk_by(|a, b| b[0] - a[0] <= ROUND_OFF * a[0].abs()).any(|works| {
            let [strength, work] = [0, 1].map(|part| works.iter().map(|work| work[part]).sum::<f64>().abs());
            work > ROUND_OFF * strength
        })
    })
}
