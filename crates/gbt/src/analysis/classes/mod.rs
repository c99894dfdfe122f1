//! A member's lowest local, distortional and global load. The lowest mode of all gives that of its own class.
//!
//! | Class | Otherwise it comes from |
//! |---|---|
//! | global | `(K − σG) d = (λ − σ) PᵀG P d`, where `P` keeps the rigid motion of each section: `member/sway.rs` |
//! | distortional | The signature curve of the section where a lip is most compressed: `sections` |
//! | local | The member with its folds held; or that curve, if the stresses are the same all along |
//!
//! `store` keeps what several loadings, or a design, would otherwise find again.

mod sections;
mod store;

pub(super) use sections::on_both_ends;
pub(super) use store::Store;

use super::beam::response::Responses;
use super::failure::Solved;
use super::findings::mode_class::Folding;
use super::findings::sway::{NO_GLOBAL_LOAD, Swaying};
use super::member;
use crate::Family;
use crate::results::{ClassLoad, Classes, Mode, Resultants};
use gbt_beam::{EndStress, Permanence};
use gbt_model::{Analysis, Problem};
use gbt_section::Skeleton;

/// A local load that is not the lowest is refined to this multiple of the tolerance, since its waves need a far finer mesh.
const HIGHER_LOCAL: f64 = 3.0;
/// A class's load with more error than this, and than twice what it was refined to, gets a warning.
const LARGE_ERROR: f64 = 0.05;
/// Stresses that differ by less than this share are the same.
const ALIKE: f64 = 1e-3;

const OF_SECTION: &str = "The distortional load is that of the most stressed section's signature curve, so a moment gradient adds nothing to it.";

const OF_PART: &str = "The distortional load is that of the most stressed part's own signature curve, so the fasteners add nothing to it.";

/// The class that a mode counts for.
fn family(mode: &Mode) -> Family {
    match mode.class {
        Family::Distortional if mode.lateral_distortional => Family::Global,
        family @ (Family::Global | Family::Distortional) => family,
        _ => Family::Local,
    }
}

/// The stresses along a member, by beam theory, under its variable and its permanent loads.
struct Stresses<'a> {
    problem: &'a Problem,
    /// At each position, those two.
    along: Vec<(f64, [EndStress; 2])>,
}

impl<'a> Stresses<'a> {
    fn new(problem: &'a Problem) -> Solved<Self> {
        let (member, responses) = (&problem.member, Responses::new(problem));
        let of = |which: Permanence| {
            responses.to(member.loads.iter().filter(|load| load.permanence == which).cloned().collect())
        };
        let both = [of(Permanence::Variable)?, of(Permanence::Permanent)?];
        let warps = member.section().warps();
        let at = |(index, cut): (usize, &gbt_beam::statics::Cut)| {
            let stresses = both.each_ref().map(|statics| {
                statics.cuts.get(index).map_or_else(EndStress::default, |cut| EndStress {
                    compression: -cut.axial,
                    moments: cut.moments,
                    bimoment: if warps { statics.torsion[index].y } else { 0.0 },
                    ..EndStress::default()
                })
            });
            (cut.x + (0.5 - cut.place.at) * member.resolution(), stresses)
        };
        Ok(Self { problem, along: both[0].cuts.iter().enumerate().map(at).collect() })
    }

    /// Whether the member is one that a signature curve describes.
    fn are_uniform(&self) -> bool {
        let (member, size) = (&self.problem.member, self.problem.member.size());
        let parts = |stress: &EndStress| {
            nalgebra::Vector4::new(
                stress.compression,
                stress.moments.x / size,
                stress.moments.y / size,
                stress.bimoment / size / size,
            )
        };
        let is_alike = |a: &EndStress, b: &EndStress| (parts(a) - parts(b)).amax() <= ALIKE * parts(a).amax();
        member.is_prismatic()
            && !member.is_assembled()
            && member.holes.is_empty()
            && member.hinges.is_empty()
            && member.loads.iter().all(|load| matches!(load.action, gbt_beam::Action::EndStress(_)))
            && self
                .along
                .windows(2)
                .all(|pair| (0..2).all(|which| is_alike(&pair[0].1[which], &pair[1].1[which])))
    }

    /// For each lip, or else each fold, the position where it is most compressed at this load factor.
    fn most_compressed(&self, factor: f64) -> Vec<usize> {
        let (member, section) = (&self.problem.member, self.problem.member.section());
        let Skeleton { plates, joints } = Skeleton::of(section);
        let is_lip = |plate: &&(_, [usize; 2])| plate.1.iter().any(|&joint| joints[joint].plates.len() == 1);
        let has_lips = plates.iter().any(|plate| is_lip(&plate));
        let at_walls = Vec::from_iter(self.along.iter().map(|(x, [variable, permanent])| {
            let sum = EndStress {
                compression: factor * variable.compression + permanent.compression,
                moments: variable.moments * factor + permanent.moments,
                bimoment: factor * variable.bimoment + permanent.bimoment,
                ..EndStress::default()
            };
            sum.on(&member.section_at(*x))
        }));
        let worst = |wall: usize| {
            let stress = |index: usize| at_walls[index][wall].iter().sum::<f64>();
            (0..at_walls.len()).reduce(|best, next| {
                if stress(next) > stress(best) + 1e-6 * stress(best).abs() { next } else { best }
            })
        };
        let mut all = Vec::from_iter(
            plates
                .iter()
                .filter(|plate| !has_lips || is_lip(plate))
                .filter_map(|plate| worst(plate.0.walls[0])),
        );
        all.sort_unstable();
        all.dedup();
        all
    }

    /// A section's load factor as the member's, which is not below that of the `lowest` mode.
    fn load(&self, index: usize, factor: f64, lowest: f64) -> ClassLoad {
        let load_factor = factor.max(lowest);
        let largest = |part: &dyn Fn(&EndStress) -> f64| {
            let values = self
                .along
                .iter()
                .map(|(x, [variable, permanent])| (*x, load_factor * part(variable) + part(permanent)));
            values.fold(
                (0.0, 0.0_f64),
                |best, next| if next.1.abs() > (1.0 + 1e-6) * best.1.abs() { next } else { best },
            )
        };
        let [(_, compression), (moment_y_at, moment_y), (_, moment_z)] = [
            largest(&|stress| stress.compression),
            largest(&|stress| stress.moments.y),
            largest(&|stress| stress.moments.x),
        ];
        let sums = Resultants { force: [0.0; 3], compression, moment_y, moment_y_at, moment_z };
        let (size, length) = (self.problem.member.size(), self.problem.member.length());
        ClassLoad {
            load_factor,
            error_estimate: None,
            critical: crate::analysis::findings::summary::cleaned(sums, compression.abs(), size),
            x: if self.are_uniform() { length / 2.0 } else { self.along[index].0.clamp(0.0, length) },
            lateral_distortional: false,
        }
    }
}

/// Each class's load, given the `lowest` mode of all and the global loads on its mesh.
pub(super) fn find(
    problem: &Problem,
    lowest: Option<&Mode>,
    swaying: Swaying,
    store: &Store,
) -> Solved<Classes> {
    let Some((lowest, first)) = lowest.and_then(|mode| Some((mode, mode.load_factor?))) else {
        return Ok(Classes::default());
    };
    let of_lowest = |class: Family| {
        let (error_estimate, lateral_distortional, x) =
            (lowest.error_estimate, lowest.lateral_distortional, lowest.peak[0]);
        let critical = lowest.critical.filter(|_| family(lowest) == class)?;
        Some(ClassLoad { load_factor: first, error_estimate, critical, x, lateral_distortional })
    };
    let mut classes = Classes {
        local: of_lowest(Family::Local),
        distortional: of_lowest(Family::Distortional),
        global: of_lowest(Family::Global).or(swaying.global),
        notes: Vec::new(),
    };
    let can_distort = Folding::of(problem.member.section()) == Folding::Stiffened;
    let needs_distortional = can_distort && classes.distortional.is_none();
    let stresses =
        (classes.local.is_none() || needs_distortional).then(|| Stresses::new(problem)).transpose()?;
    if let Some(stresses) = stresses.as_ref().filter(|_| needs_distortional) {
        for index in stresses.most_compressed(first) {
            let loads = store.section(problem, stresses.along[index].0, &stresses.along[index].1)?;
            let factors =
                loads.distortional.map(|load| load[0]).into_iter().chain(loads.distortional_with_holes);
            let all = factors.map(|factor| stresses.load(index, factor, first)).chain(classes.distortional);
            classes.distortional = all.min_by(|a, b| a.load_factor.total_cmp(&b.load_factor));
        }
        let note = if problem.member.built_up.is_some() { OF_PART } else { OF_SECTION };
        classes
            .notes
            .extend((classes.distortional.is_some() && !stresses.are_uniform()).then(|| note.into()));
    }
    if let Some(stresses) = stresses.filter(|_| classes.local.is_none()) {
        let on_curve = stresses
            .along
            .first()
            .filter(|_| stresses.are_uniform())
            .map(|(x, both)| store.section(problem, *x, both));
        classes.local = match on_curve.transpose()?.and_then(|loads| loads.local) {
            Some([factor, _]) => Some(stresses.load(0, factor, first)),
            None => {
                let analysis = Analysis {
                    count: 1,
                    tolerance: HIGHER_LOCAL * problem.analysis.tolerance,
                    ..problem.analysis.clone()
                };
                let held = member::local(&Problem { analysis, ..problem.clone() })?;
                held.map(|load| ClassLoad { load_factor: load.load_factor.max(first), ..load })
            }
        };
    }
    let absences = [
        (
            classes.local.is_none(),
            "No local load: no wall buckles between its folds at a strain that a material reaches.",
        ),
        (!can_distort, "No distortional load: this section has no such mode."),
        (
            can_distort && classes.distortional.is_none(),
            "No distortional load: the section's curve has no such branch under these loads.",
        ),
        (classes.global.is_none(), NO_GLOBAL_LOAD),
    ];
    classes.notes.extend(absences.into_iter().filter(|absence| absence.0).map(|absence| absence.1.into()));
    Ok(classes)
}

/// A warning for each class whose load is far from converged.
pub(super) fn warnings(classes: &Classes, tolerance: f64) -> impl Iterator<Item = String> {
    let all = [("local", classes.local), ("distortional", classes.distortional), ("global", classes.global)];
    all.into_iter().filter_map(move |(name, load)| {
        let error =
            load?.error_estimate.filter(|&error| error > LARGE_ERROR.max(2.0 * HIGHER_LOCAL * tolerance))?;
        Some(format!("NOT CONVERGED: the {name} load has an estimated error of {:.1}%", 100.0 * error))
    })
}
