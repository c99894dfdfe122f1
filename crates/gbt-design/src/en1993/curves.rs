//! The buckling curves of EN 1993-1-1: tables 6.1 to 6.5, and equations 6.49, 6.56 and 6.57.

use super::{Lateral, Rules, STRONGEST};
use crate::check::{Working, largest};
use crate::subject::{Profile, Role, Shape};
use crate::{Axis, Finish};
use Curve::{A, A0, B, C, D};

/// A buckling curve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Curve {
    /// `α` = 0.13.
    A0,
    /// 0.21.
    A,
    /// 0.34.
    B,
    /// 0.49.
    C,
    /// 0.76.
    D,
}

impl Curve {
    fn imperfection(self) -> f64 {
        [0.13, 0.21, 0.34, 0.49, 0.76][self as usize]
    }

    /// `χ`, with its steps. `suffix` sets the symbols apart, and `source` is where the curve comes from.
    pub(super) fn reduction(
        self,
        form: Lateral,
        slenderness: f64,
        suffix: &str,
        source: &str,
        working: &mut Working,
    ) -> f64 {
        let name = ["a0", "a", "b", "c", "d"][self as usize];
        let alpha =
            working.number(format!("α{suffix}"), self.imperfection(), format!("curve {name}, {source}"));
        let (plateau, beta, [first, second]) = match form {
            Lateral::General => (0.2, 1.0, ["0.5 (1 + α (λ − 0.2) + λ²)", "1 / (Φ + √(Φ² − λ²)), at most 1"]),
            Lateral::Rolled => (
                0.4,
                0.75,
                ["0.5 (1 + α (λ − 0.4) + 0.75 λ²)", "1 / (Φ + √(Φ² − 0.75 λ²)), at most 1 and 1 / λ²"],
            ),
        };
        let square = slenderness.powi(2);
        let phi = working.number(
            format!("Φ{suffix}"),
            0.5 * (1.0 + alpha * (slenderness - plateau) + beta * square),
            first,
        );
        let chi = (phi + (phi * phi - beta * square).sqrt()).recip();
        working.number(format!("χ{suffix}"), chi.min(1.0).min(square.recip()), second)
    }
}

/// An I section's `h / b`, with its narrower flange, and its thicker flange.
fn proportions(profile: &Profile) -> [f64; 2] {
    let flanges = || profile.with_role(Role::Flange);
    let width = flanges().map(|half| 2.0 * half.span()).fold(f64::INFINITY, f64::min);
    [
        profile.depth(profile.web_axis().unwrap_or(Axis::Y)) / width,
        largest(flanges().map(|half| half.thickness)),
    ]
}

impl Rules<'_> {
    /// The ways that the section may be made: as is known, or else all that its shape allows.
    fn finishes(&self) -> &[Finish] {
        match (&self.finish, self.subject.profile.shape) {
            (Some(finish), _) => std::slice::from_ref(finish),
            (None, Shape::I) => &[Finish::Rolled, Finish::Welded],
            (None, _) => &[Finish::Rolled, Finish::Cold],
        }
    }

    /// That in a sentence.
    pub(super) fn making(&self) -> String {
        let shape = self.subject.profile.shape;
        let options = match shape {
            Shape::Box | Shape::Tube => "\"hot\" or \"cold\"",
            Shape::I => "\"rolled\" or \"welded\"",
            _ => "\"rolled\"",
        };
        match self.finish {
            Some(Finish::Rolled) if shape.is_hollow() => {
                "The section is hot-finished, as \"rolled\" states.".into()
            }
            Some(finish) if self.settings.finish.is_some() => {
                format!("The section is {}, as stated.", finish.name())
            }
            Some(finish) => format!("The section is {}, by the catalogue.", finish.name()),
            None => format!(
                "How the section is made is not known, so the lower curves are taken; state it with \"finish\": {options} in \"design\"."
            ),
        }
    }

    /// The lowest curve that `of` gives for any of the member's sections, in any way that it may be made.
    fn lowest(&self, of: impl Fn(&Profile, Finish) -> Curve) -> Curve {
        let profiles = self
            .subject
            .stations
            .iter()
            .map(|own| &*own.profile)
            .take(if self.subject.member.is_prismatic() { 1 } else { usize::MAX });
        profiles
            .flat_map(|profile| self.finishes().iter().map(|&finish| of(profile, finish)))
            .max()
            .unwrap_or(D)
    }

    /// Table 6.2, with the curve's source.
    pub(super) fn flexural_curve(&self, axis: Axis) -> (Curve, &'static str) {
        let graded = |usual: [Curve; 2], s460: [Curve; 2]| {
            if (STRONGEST - 1.0..STRONGEST).contains(&self.grade) { s460 } else { usual }
        };
        let tabulated = |profile: &Profile, finish: Finish| {
            let [slimness, flange] = proportions(profile);
            let flange = flange / self.subject.scale.map_or(1.0, |scale| scale.millimetre) - 1e-6;
            let is_stocky = || profile.plates.iter().all(|plate| plate.overall < 30.0 * plate.thickness);
            let [strong, weak] = match (profile.shape, finish) {
                (Shape::I, Finish::Rolled) if flange > 100.0 => graded([D, D], [C, C]),
                (Shape::I, Finish::Rolled) if slimness > 1.2 + 1e-9 && flange <= 40.0 => {
                    graded([A, B], [A0, A0])
                }
                (Shape::I, Finish::Rolled) => graded([B, C], [A, A]),
                (Shape::I, _) if flange <= 40.0 => [B, C],
                (Shape::I, _) => [C, D],
                (Shape::Box | Shape::Tube, Finish::Rolled | Finish::Hot) => graded([A, A], [A0, A0]),
                // The welds of a stocky box may be thick.
                (Shape::Box, Finish::Welded) if !is_stocky() => [B, B],
                (Shape::Angle, Finish::Rolled) => [B, B],
                _ => [C, C],
            };
            if profile.web_axis().unwrap_or(Axis::Y) == axis { strong } else { weak }
        };
        self.settings.flexural_curves[axis as usize]
            .map_or_else(|| (self.lowest(tabulated), "table 6.2"), |given| (given, "as given"))
    }

    /// Tables 6.4 and 6.5, with the curve's source.
    pub(super) fn lateral_curve(&self, form: Lateral) -> (Curve, &'static str) {
        let tabulated = |profile: &Profile, finish: Finish| {
            let [stocky, deep] = match (profile.shape, finish, form) {
                (Shape::I, Finish::Rolled, Lateral::General) => [A, B],
                (Shape::I, Finish::Rolled, Lateral::Rolled) => [B, C],
                (Shape::I, ..) => [C, D],
                _ => return D,
            };
            if proportions(profile)[0] > 2.0 + 1e-9 { deep } else { stocky }
        };
        let table = if form == Lateral::General { "table 6.4" } else { "table 6.5" };
        self.settings
            .lateral_curve
            .map_or_else(|| (self.lowest(tabulated), table), |given| (given, "as given"))
    }
}
