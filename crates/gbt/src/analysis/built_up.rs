//! A built-up member beside the same one with no fasteners, and fully joined.

use super::classes::Store;
use super::findings::Findings;
use crate::Options;
use crate::results::{BuiltUp, Comparison, Outcome};
use gbt_beam::Member;
use gbt_model::{Analysis, Kind, Problem};

/// The one number that is compared, with its name.
fn headline(outcome: &Outcome) -> Option<(&'static str, f64)> {
    let load_factor = match outcome {
        Outcome::Buckling(buckling) => buckling.modes.first()?.load_factor,
        Outcome::Collapse { collapse } => collapse.critical_load_factor,
        Outcome::Signature(curve) => curve.lowest(),
        Outcome::Vibration(vibration) => return Some(("frequency", vibration.modes.first()?.frequency?)),
        Outcome::Static(results) => {
            return Some((
                "displacement",
                results.displacements.iter().map(|peak| peak.value.abs()).fold(0.0, f64::max),
            ));
        }
    };
    Some(("load_factor", load_factor?))
}

/// The same number for another `member` under the problem's loads.
fn with_member(problem: &Problem, mut member: Member) -> Option<f64> {
    let kind = problem.analysis.kind;
    let slides = kind == Kind::Signature || member.check_supports(false).ok()?;
    let elastic = if kind == Kind::Collapse { problem.buckling(1) } else { problem.clone() };
    let analysis = Analysis { tolerance: problem.analysis.tolerance, ..elastic.analysis.inner() };
    let other = Problem { member, slides, analysis, design: None, ..elastic };
    Some(headline(&super::find(&other, &Options::inner(), &Store::default()).ok()?.outcome)?.1)
}

/// What the results say of the fasteners. Only a run whose results are shown makes the comparison.
pub(super) fn summary(problem: &Problem, findings: &mut Findings, options: &Options) -> Option<BuiltUp> {
    let member = &problem.member;
    member.built_up.as_ref()?;
    let compare = |(of, fastened): (&str, f64)| {
        options.report(|| "the member loose, and fully joined".into());
        let of_other =
            |other: Member| if other == *member { Some(fastened) } else { with_member(problem, other) };
        let (loose, joined) = rayon::join(
            || of_other(Member { fasteners: Vec::new(), ..member.clone() }),
            || of_other(member.fully_joined()),
        );
        Comparison { of: of.into(), fastened, loose, joined }
    };
    let comparison = headline(&findings.outcome)
        .filter(|_| !options.is_inner && !member.fasteners.is_empty())
        .map(compare);
    Some(BuiltUp { comparison, fasteners: std::mem::take(&mut findings.fasteners) })
}
