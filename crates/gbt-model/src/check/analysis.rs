//! The settings of the analysis, and whether the member suits it.

use super::{Cross, each, slenderness};
use crate::error::{Checked, refuse};
use crate::file::{AnalysisFile, Kind, LoadFile, ModeChoice, ModelFile, Theory};
use crate::limits;
use gbt_beam::mesh::Override;
use gbt_beam::{Extent, Member, Restraint};
use gbt_section::Family;

/// The deformation modes that may take part.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Selection {
    /// Whole families.
    pub families: Vec<Family>,
    /// Single modes, numbered from 1.
    pub numbers: Vec<usize>,
}

/// What to compute, and how well.
#[derive(Debug, Clone, PartialEq)]
pub struct Analysis {
    /// The kind of analysis.
    pub kind: Kind,
    /// The theory.
    pub theory: Theory,
    /// How many modes.
    pub count: usize,
    /// Whether the model gives that number.
    pub count_is_given: bool,
    /// Whether the lowest load of each class is wanted too.
    pub classes: bool,
    /// The error at which refinement stops, as a fraction.
    pub tolerance: f64,
    /// The modes that may take part, unless all may.
    pub selection: Option<Selection>,
    /// Whether beam theory takes the deflection before buckling into account.
    pub prebuckling_deflections: bool,
    /// The half-wavelengths of a signature curve, if given.
    pub lengths: Option<Vec<f64>>,
    /// What the user has fixed of the mesh.
    pub mesh: Override,
}

/// The tolerance of a model that gives none.
const TOLERANCE: f64 = 0.01;
const COLLAPSE_TOLERANCE: f64 = 0.02;
/// The steps along a path find its peak no more closely than about half of this.
const TIGHTEST_COLLAPSE: f64 = 0.005;

impl Analysis {
    /// The settings of an analysis that a check rests on: the lowest mode alone, on an automatic mesh that is no rougher than usual.
    pub fn inner(&self) -> Self {
        let (tolerance, mesh) = (self.tolerance.min(TOLERANCE), Override::default());
        Self {
            count: 1,
            count_is_given: false,
            classes: false,
            lengths: None,
            tolerance,
            mesh,
            ..self.clone()
        }
    }
}

fn whole(field: &str, value: Option<u64>, most: usize) -> Checked<Option<usize>> {
    match value {
        Some(value) if value == 0 || value > most as u64 => {
            refuse(field, format!("{value} is outside the limits; give a number from 1 to {most}"))
        }
        _ => Ok(value.map(|value| value as usize)),
    }
}

pub(crate) fn mesh(model: &ModelFile) -> Checked<Override> {
    Ok(Override {
        strips: whole("mesh.strips", model.mesh.as_ref().and_then(|mesh| mesh.strips), limits::STRIPS)?,
        elements: whole(
            "mesh.elements",
            model.mesh.as_ref().and_then(|mesh| mesh.elements),
            limits::ELEMENTS,
        )?,
    })
}

pub(super) fn settings(model: &ModelFile, cross: &Cross) -> Checked<Analysis> {
    let default = AnalysisFile::default();
    let file = model.analysis.as_ref().unwrap_or(&default);
    let (kind, theory) = (model.kind(), file.theory.unwrap_or_default());
    let prebuckling_deflections = file.prebuckling_deflections == Some(true);
    let classes = file.classes == Some(true);
    let misplaced = [
        (
            "type",
            model.designs_by_collapse() && kind != Kind::Collapse,
            "a design by collapse needs a collapse analysis; remove \"type\", or remove \"by\" from the design",
        ),
        (
            "count",
            file.count.is_some() && kind == Kind::Collapse,
            "collapse gives one load; remove \"count\", and name any higher mode in \"imperfections\"",
        ),
        (
            "modes",
            file.modes.is_some() && kind == Kind::Collapse,
            "collapse always uses all modes; remove \"modes\"",
        ),
        (
            "classes",
            classes
                && (matches!(kind, Kind::Static | Kind::Vibration | Kind::Collapse)
                    || theory == Theory::Vlasov
                    || file.modes.is_some()),
            "the classes belong to a buckling analysis by GBT with all its modes; remove \"classes\", or the other keys",
        ),
        (
            "theory",
            theory == Theory::Vlasov && kind != Kind::Buckling,
            "beam theory is for buckling; remove it, and choose \"modes\": [\"global\"] for a rigid section",
        ),
        (
            "prebuckling_deflections",
            prebuckling_deflections && theory != Theory::Vlasov,
            "this is part of beam theory; add \"theory\": \"vlasov\" or remove it",
        ),
        (
            "lengths",
            file.lengths.is_some() && kind != Kind::Signature,
            "half-wavelengths belong to a signature curve; add \"type\": \"signature\" or remove them",
        ),
        (
            "lengths",
            file.lengths.as_ref().is_some_and(Vec::is_empty),
            "the list is empty; remove it to let gbt choose",
        ),
        (
            "modes",
            file.modes.is_some() && theory == Theory::Vlasov,
            "beam theory has the global modes only; remove \"modes\"",
        ),
        (
            "modes",
            file.modes.is_some() && kind == Kind::Static,
            "a first-order analysis always uses all modes; remove \"modes\"",
        ),
        (
            "modes",
            file.modes.as_ref().is_some_and(Vec::is_empty),
            "the list is empty; name a family, or remove it to use all modes",
        ),
    ];
    if let Some((key, _, message)) = misplaced.into_iter().find(|rule| rule.1) {
        return refuse(format!("analysis.{key}"), message);
    }
    let tolerance = file
        .tolerance
        .map_or(if kind == Kind::Collapse { COLLAPSE_TOLERANCE } else { TOLERANCE }, |fraction| fraction.0);
    if !limits::TOLERANCE.contains(&tolerance) {
        let (least, most) = limits::TOLERANCE.into_inner();
        return refuse(
            "analysis.tolerance",
            format!("{tolerance} is outside {least} to {most}; write one per cent as 0.01 or \"1%\""),
        );
    }
    if kind == Kind::Collapse && tolerance < TIGHTEST_COLLAPSE {
        return refuse(
            "analysis.tolerance",
            format!("a collapse load cannot be found so closely; give {TIGHTEST_COLLAPSE} or more"),
        );
    }
    if file.lengths.iter().flatten().count() > limits::LENGTHS {
        return refuse(
            "analysis.lengths",
            format!("there are more than the limit of {}; give fewer", limits::LENGTHS),
        );
    }
    for (index, &length) in file.lengths.iter().flatten().enumerate() {
        slenderness("", length, cross.section.size())
            .map_err(|error| error.inside(&format!("analysis.lengths[{index}]")))?;
    }
    let selection = file.modes.as_ref().map(|choices| {
        let mut selection = Selection::default();
        choices.iter().for_each(|choice| match *choice {
            ModeChoice::Family(family) => selection.families.push(family),
            ModeChoice::Number(number) => selection.numbers.push(number),
        });
        selection
    });
    let mesh = mesh(model)?;
    let count = whole("analysis.count", file.count, limits::MODES)?.unwrap_or(3);
    Ok(Analysis {
        kind,
        theory,
        count,
        count_is_given: file.count.is_some(),
        classes: classes || (model.design.is_some() && kind != Kind::Collapse),
        tolerance,
        selection,
        prebuckling_deflections,
        lengths: file.lengths.clone(),
        mesh,
    })
}

pub(super) fn require_density(member: &Member, purpose: &str) -> Checked<()> {
    if member
        .profiles
        .iter()
        .flat_map(|profile| profile.section.walls())
        .all(|wall| wall.material.density > 0.0)
    {
        return Ok(());
    }
    refuse(
        "",
        format!(
            "{purpose} needs the mass of the walls; add \"density\" to every material (steel in N and mm: 7.85e-9)"
        ),
    )
}

/// Checks that the member suits the analysis. If its loads travel, it may have none in some positions.
pub(super) fn check_member(
    file: &ModelFile,
    analysis: &Analysis,
    member: &Member,
    entries: &[Vec<usize>; 2],
) -> Checked<()> {
    check_assembly(analysis, member)?;
    let is_travelling = file.loads.iter().flatten().any(|load| load.moving().is_some());
    match analysis.kind {
        Kind::Vibration => require_density(member, "vibration").map_err(|error| error.inside("material"))?,
        Kind::Signature if is_travelling => check_half_wave(file, member, entries)?,
        _ if is_travelling && file.loads.iter().flatten().any(|load| !load.is_permanent()) => {}
        _ if member.loads.is_empty() => {
            return refuse("loads", "there are no loads, or all are zero; add one");
        }
        Kind::Static => {}
        _ if file.loads.iter().flatten().all(LoadFile::is_permanent) => {
            return refuse(
                "loads",
                "every load is permanent, so the load factor has nothing to multiply; make one variable",
            );
        }
        Kind::Signature => check_half_wave(file, member, entries)?,
        Kind::Buckling | Kind::Collapse => {}
    }
    let details = [("holes", !member.holes.is_empty()), ("stiffeners", !member.stiffener_plates.is_empty())];
    let simpler = [
        (analysis.kind == Kind::Signature, "a signature curve"),
        (analysis.theory == Theory::Vlasov, "beam theory"),
        (analysis.selection.is_some(), "a choice of modes"),
    ];
    if let Some(((key, _), (_, what))) =
        details.into_iter().find(|own| own.1).zip(simpler.into_iter().find(|own| own.0))
    {
        return refuse(
            key,
            format!(
                "{what} cannot represent holes or stiffener plates; remove them, or run a buckling analysis of the member with all its modes"
            ),
        );
    }
    if !member.hinges.is_empty() && (analysis.kind == Kind::Signature || analysis.selection.is_some()) {
        return refuse(
            "hinges",
            "a signature curve and a choice of modes cannot have hinges; remove them, or analyse the member with all its modes",
        );
    }
    if analysis.selection.is_some() && !member.is_prismatic() {
        return refuse(
            "analysis.modes",
            "the modes of a tapered member change along it, so none can be left out; for a rigid section use \"theory\": \"vlasov\"",
        );
    }
    if analysis.theory == Theory::Vlasov && !member.suits_beam_theory() {
        return refuse("analysis.theory", "beam theory needs an open section; remove \"theory\"");
    }
    Ok(())
}

/// Refuses what cannot go with parts or with ties.
fn check_assembly(analysis: &Analysis, member: &Member) -> Checked<()> {
    if !member.is_assembled() {
        Ok(())
    } else if analysis.theory == Theory::Vlasov {
        refuse(
            "analysis.theory",
            "beam theory has one rigid section, with no parts and no ties; remove \"theory\"",
        )
    } else if analysis.selection.is_some() {
        refuse(
            "analysis.modes",
            "no mode can be left out of a member with parts or ties, since those couple them all; remove \"modes\"",
        )
    } else if member.built_up.is_none() && !(member.is_prismatic() && member.hinges.is_empty()) {
        refuse(
            "ties",
            "ties need a prismatic member with no hinges; remove them, or the taper and the hinges",
        )
    } else {
        Ok(())
    }
}

/// One half-wave has forks at its ends, and nothing that changes along it.
fn check_half_wave(file: &ModelFile, member: &Member, [supports, springs]: &[Vec<usize>; 2]) -> Checked<()> {
    let varies = |what: &str| {
        format!("a signature curve takes {what}; remove this, or run a buckling analysis of the member")
    };
    let (whole, is_end) = (Extent::Over(0.0, member.length()), |x: f64| x == 0.0 || x == member.length());
    if !member.is_prismatic() {
        return refuse(
            if member.has_short_parts() { "section.parts" } else { "taper" },
            varies("a prismatic member"),
        );
    }
    if let Some(fastener) = member.fasteners.iter().find(|fastener| fastener.extent != whole) {
        return refuse(
            format!("fasteners[{}].x", fastener.entry),
            varies("fasteners that are continuous along the whole length"),
        );
    }
    let unsuitable = member.supports.iter().position(|support| match support.restraint {
        Restraint::Fork => {
            !support.means.is_empty() || (file.length.is_some() && !is_end(support.extent.ends()[0]))
        }
        _ => !(support.is_continuous() && support.extent == whole),
    });
    if let Some(index) = unsuitable {
        return refuse(
            format!("supports[{}]", supports[index]),
            varies("plain forks at the ends and restraints along the whole length"),
        );
    }
    if let Some(index) = member.springs.iter().position(|spring| spring.extent != whole) {
        return refuse(format!("springs[{}]", springs[index]), varies("springs along the whole length"));
    }
    if let Some(index) = member.stiffeners.iter().position(|&x| !is_end(x)) {
        return refuse(format!("stiffeners[{index}]"), varies("no stiffeners"));
    }
    each("loads", &file.loads, |load| match load {
        LoadFile::EndMoments { start, end, .. } if start != end => {
            refuse("", varies("equal moments at both ends"))
        }
        LoadFile::EndMoments { .. }
        | LoadFile::Compression { .. }
        | LoadFile::Bimoment { .. }
        | LoadFile::Stress { .. } => Ok(()),
        _ => refuse("", varies("only stresses on the ends: compression, end_moments, bimoment and stress")),
    })
    .map(drop)
}
