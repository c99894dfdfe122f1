//! G5: web crippling at each bearing and point force that has no stiffener; and H3, with bending.

use super::{Arrangement, Factors, Rules, flexure};
use crate::Gap;
use crate::Quantity::{Force, Length, Moment, Number};
use crate::check::{Working, highest, largest};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Bearing, Contact, Plate, Profile, Role, Shape};
use gbt_beam::{Action, Load};

/// The factors of H3.
const WITH_BENDING: Factors = Factors { phi: 0.9, omega: 1.7 };
/// `Fy / E` at 70 ksi, up to which H3 has a rule for nested zeds.
const NESTED_STEEL: f64 = 70.0 / 29_500.0;
/// A force within this many flat depths of the member's end is an end force, and of an opposite force a two-flange one.
const NEAR: f64 = 1.5;

/// At an end or in the interior, on one flange or on two.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Case {
    Eof,
    Iof,
    Etf,
    Itf,
}

/// `C`, `CR`, `CN` and `Ch`; `Ω` and `φ`; and the largest `R / t`.
type Row = ([f64; 4], [f64; 2], f64);

/// Tables G5-2 to G5-4.
fn row(shape: Shape, is_fastened: bool, case: Case) -> Option<Row> {
    use Case::{Eof, Etf, Iof, Itf};
    let (is_lipped, is_zed) = match shape {
        Shape::Channel { is_lipped } => (is_lipped, false),
        Shape::Zed { is_lipped } => (is_lipped, true),
        Shape::Hat => {
            return match (case, is_fastened) {
                (Eof, _) => Some(([4.0, 0.25, 0.68, 0.04], [2.0, 0.75], if is_fastened { 5.0 } else { 4.0 })),
                (Iof, _) => {
                    Some(([17.0, 0.13, 0.13, 0.04], [1.8, 0.85], if is_fastened { 10.0 } else { 4.0 }))
                }
                (Etf, true) => Some(([9.0, 0.10, 0.07, 0.03], [1.75, 0.85], 10.0)),
                (Itf, true) => Some(([10.0, 0.14, 0.22, 0.02], [1.8, 0.85], 10.0)),
                _ => None,
            };
        }
        _ => return None,
    };
    Some(match (is_lipped, is_fastened, case, is_zed) {
        (true, true, Eof, _) => ([4.0, 0.14, 0.35, 0.02], [1.75, 0.85], 9.0),
        (true, _, Iof, _) => {
            ([13.0, 0.23, 0.14, 0.01], [1.65, 0.9], if is_zed && is_fastened { 5.5 } else { 5.0 })
        }
        (true, true, Etf, false) => ([7.5, 0.08, 0.12, 0.048], [1.75, 0.85], 12.0),
        (true, true, Itf, false) => ([20.0, 0.10, 0.08, 0.031], [1.75, 0.85], 12.0),
        (true, true, Etf, true) => ([9.0, 0.05, 0.16, 0.052], [1.75, 0.85], 12.0),
        (true, true, Itf, true) => ([24.0, 0.07, 0.07, 0.04], [1.85, 0.8], 12.0),
        (true, false, Eof, false) => ([4.0, 0.14, 0.35, 0.02], [1.85, 0.8], 5.0),
        (true, false, Eof, true) => ([5.0, 0.09, 0.02, 0.001], [1.8, 0.85], 5.0),
        (true, false, Etf, _) => ([13.0, 0.32, 0.05, 0.04], [1.65, 0.9], 3.0),
        (true, false, Itf, _) => ([24.0, 0.52, 0.15, 0.001], [1.9, 0.8], 3.0),
        (false, false, Eof, _) => ([4.0, 0.40, 0.60, 0.03], [1.8, 0.85], 2.0),
        (false, false, Iof, _) => ([13.0, 0.32, 0.10, 0.01], [1.8, 0.85], 1.0),
        (false, false, Etf, _) => ([2.0, 0.11, 0.37, 0.01], [2.0, 0.75], 1.0),
        (false, false, Itf, _) => ([13.0, 0.47, 0.25, 0.04], [1.9, 0.8], 1.0),
        (false, true, ..) => return None,
    })
}

/// Table G5-1, for each web of two channels back to back.
fn row_of_pair(shape: Shape, is_fastened: bool, case: Case) -> Option<Row> {
    match (shape == Shape::Channel { is_lipped: true }, is_fastened, case) {
        (false, true, _) => None,
        (_, _, Case::Eof) => Some(([10.0, 0.14, 0.28, 0.001], [2.0, 0.75], 5.0)),
        (_, _, Case::Iof) => {
            Some(([20.5, 0.17, 0.11, 0.001], [1.75, 0.85], if is_fastened { 5.0 } else { 3.0 }))
        }
        (true, false, Case::Etf) => Some(([15.5, 0.09, 0.08, 0.04], [2.0, 0.75], 3.0)),
        (true, false, Case::Itf) => Some(([36.0, 0.14, 0.08, 0.04], [2.0, 0.75], 3.0)),
        _ => None,
    }
}

fn outside(limit: &str) -> Gap {
    Gap::new(format!("web crippling, since G5 is for {limit}"), "add a stiffener where the force bears")
}

impl Rules<'_> {
    /// Whether G5 covers the bending of the flange that a load stands on.
    pub(super) fn cripples(&self, load: &Load) -> bool {
        let is_vertical = matches!(load.action, Action::OnNode { force, .. } if force.y == 0.0);
        is_vertical
            && self
                .subject
                .bearings
                .iter()
                .any(|own| own.ends == load.extent.ends() && !own.is_line && own.contact == Contact::Presses)
    }

    fn load_case(&self, bearing: &Bearing, depth: f64, overhang: f64) -> Case {
        let is_opposite = |other: &Bearing| {
            !other.is_line
                && other.contact != Contact::Fixed
                && other.force * bearing.force < 0.0
                && other.distance(bearing.ends) < NEAR * depth
        };
        match (overhang <= NEAR * depth, self.subject.bearings.iter().any(is_opposite)) {
            (true, false) => Case::Eof,
            (false, false) => Case::Iof,
            (true, true) => Case::Etf,
            (false, true) => Case::Itf,
        }
    }

    /// The nominal strength of all the webs, and its factors. A bearing that is longer than the tables' counts as theirs.
    fn crippling_strength(
        &self,
        bearing: &Bearing,
        (profile, webs): (&Profile, &[&Plate]),
        web: &Plate,
        working: &mut Working,
    ) -> Result<(f64, Factors), Gap> {
        let (subject, is_fastened, (h, t)) =
            (self.subject, self.settings.is_fastened, (web.flat, web.thickness));
        let overhang = bearing.ends[0].min(subject.member.length() - bearing.ends[1]);
        let case = self.load_case(bearing, h, overhang);
        let fixing = if is_fastened { "fastened" } else { "unfastened" };
        let is_pair = self.arrangement == Arrangement::BackToBack && webs.len() == 2;
        let name = format!(
            "{}, {fixing}{}",
            format!("{case:?}").to_uppercase(),
            if is_pair { ", back to back" } else { "" }
        );
        let ([c, by_radius, by_length, by_depth], [omega, phi], most) =
            (if is_pair { row_of_pair } else { row })(profile.shape, is_fastened, case)
                .ok_or_else(|| outside(&format!("other sections than this in the case {name}")))?;
        let is_two_flange = matches!(case, Case::Etf | Case::Itf);
        let is_deep = self.inch.is_some_and(|inch| profile.depth(bearing.axis) >= 4.5 * inch * (1.0 - 1e-9));
        let is_near =
            |hole: &gbt_beam::Hole| !self.is_bolt_hole(hole) && bearing.distance(hole.ends()) < NEAR * h;
        let radius = web.radius.unwrap_or(0.0);
        let limits = [
            (web.steepness(bearing.axis) > 0.999, "webs at 90° to the bearing".into()),
            (h <= 200.0 * t, "h / t up to 200".into()),
            (radius <= most * t * (1.0 + 1e-6), format!("R / t up to {most} in the case {name}")),
            (
                !(is_fastened && case == Case::Itf && profile.shape != Shape::Hat) || overhang >= 2.5 * h,
                "a member that runs 2.5 h past a fastened ITF bearing".into(),
            ),
            (
                !(is_fastened && is_two_flange && matches!(profile.shape, Shape::Channel { .. })) || is_deep,
                "fastened two-flange loads on channels at least 4.5 in deep".to_owned(),
            ),
            (
                !(is_pair && case == Case::Itf) || overhang >= 1.5 * h,
                "a member that runs 1.5 h past an ITF bearing".into(),
            ),
            (
                !subject.member.holes.iter().any(is_near),
                "webs with no hole within 1.5 h of the bearing".into(),
            ),
        ];
        limits.into_iter().find(|own| !own.0).map_or(Ok(()), |own| Err(outside(&own.1)))?;
        working.put("h", Length, h, "the web's flat depth");
        working.put("t", Length, t, "");
        working.put("R", Length, radius, "the inside radius");
        let longest = (if is_pair { h } else { 2.0 * h })
            .min(t * if profile.shape == Shape::Hat { 200.0 } else { 210.0 });
        let length = bearing.length().min(longest).max(self.inch.map_or(0.0, |inch| 0.75 * inch));
        working.put(
            "N",
            Length,
            length,
            "the force's width, at least 0.75 in, and within the table's limits",
        );
        working.number(
            "C",
            c,
            format!("{name}, with CR = {by_radius}, CN = {by_length} and Ch = {by_depth}"),
        );
        let one = c
            * t
            * t
            * self.fy
            * (1.0 - by_radius * (radius / t).sqrt())
            * (1.0 + by_length * (length / t).sqrt())
            * (1.0 - by_depth * (h / t).sqrt());

        let from = "C t² Fy (1 − CR √(R / t)) (1 + CN √(N / t)) (1 − Ch √(h / t)), for each web";
        Ok((working.put("Pn", Force, webs.len() as f64 * one, from), Factors { phi, omega }))
    }

    /// The two numbers of H3. Nested zeds outside the limits of theirs count as single webs.
    fn with_crippling(&self, bearing: &Bearing, webs: &[&Plate]) -> [f64; 2] {
        let is_within = |web: &&Plate| {
            let t = web.thickness;
            web.flat <= 150.0 * t
                && bearing.length() <= 140.0 * t
                && web.radius.unwrap_or(0.0) <= 5.5 * t
                && webs.iter().all(|other| other.thickness <= 1.3 * t)
        };
        match (self.arrangement, webs.len()) {
            (Arrangement::BackToBack, 2) => [0.88, 1.46],
            (Arrangement::Lapped, 2)
                if webs.iter().all(is_within) && self.fy <= NESTED_STEEL * self.subject.steel.modulus =>
            {
                [0.86, 1.65]
            }
            _ => [0.91, 1.33],
        }
    }

    fn bearing(&self, bearing: &Bearing, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, mut working, force) = (self.subject, Working::default(), bearing.force.abs());
        let profile = subject.profile_at(bearing.x());
        let bears = |web: &&Plate| bearing.parts & (1 << profile.section.part_of_wall(web.walls[0])) != 0;
        let webs = Vec::from_iter(profile.with_role(Role::Web).filter(bears));
        let web =
            *highest(&webs, |web| web.thickness.recip()).ok_or_else(|| outside("channels, zeds and hats"))?;
        let [share, limit] = self.with_crippling(bearing, &webs);
        let (nominal, factors) = self.crippling_strength(bearing, (profile, &webs), web, &mut working)?;
        let available = nominal * self.factor(factors, "for this case", &mut working);
        working.resistance("Pa", Force, available, "the available strength");
        working.effect("P", Force, force, "the required strength");
        let mut checks = vec![working.finish(
            Key::Crippling,
            "Web crippling",
            "AISI S100-16 G5",
            Some(bearing.x()),
            nominal / force,
        )];
        for beam in self.beams()?.iter().filter(|beam| beam.axis == bearing.axis) {
            let (mut working, moment) = (
                Working::default(),
                largest(subject.near(bearing.ends).map(|(index, _)| beam.moments[index])),
            );
            let crippling = working.put("P", Force, force, "the required strength")
                / working.put("Pn", Force, nominal, "from G5");
            let bending = working.put("M", Moment, moment, "at the force")
                / working.put(
                    "Mnℓo",
                    Moment,
                    flexure::braced(&beam.action).0,
                    "the local strength with Mne = My",
                );
            let sum = working.sum(share * crippling + bending, format!("{share} P / Pn + M / Mnℓo"));
            let factor = self.limited_factor(WITH_BENDING, &mut working);
            working.resistance("Limit", Number, limit * factor, format!("{limit} φ, or {limit} / Ω"));
            let check = working.finish(
                Key::BendingAndCrippling,
                "Bending with web crippling",
                "AISI S100-16 H3",
                Some(bearing.x()),
                limit / sum,
            );
            checks.push(check.filter(|_| moment > 0.0));
        }
        let has_plate =
            subject.member.stiffener_plates.iter().any(|plate| bearing.is_on(plate.x, subject.member.size()));
        if has_plate && checks.iter().flatten().any(|check| check.utilisation > 1.0) {
            return Err(Gap::new(
                "a bearing stiffener (F5), where the web alone is not enough",
                "check it apart, and leave out its \"t\" to make it rigid",
            ));
        }
        checks.into_iter().for_each(|check| findings.add(check));
        match web.radius {
            Some(_) => Ok(()),
            None => Err(Gap::new(
                "web crippling, which depends on the corners' radius",
                "give the section's \"r\"",
            )),
        }
    }

    /// A force that pulls, or a reaction through the web, belongs to its connection.
    pub(super) fn crippling(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, edges, size) = (self.subject, self.subject.diaphragms(), self.subject.member.size());
        let is_bare = |own: &&Bearing| {
            !own.is_line && own.contact != Contact::Fixed && !edges.iter().any(|&x| own.is_on(x, size))
        };
        for bearing in Bearing::with_groups(subject.bearings.iter().filter(is_bare).copied().collect(), size)
        {
            if let Err(gap) = self.bearing(&bearing, findings) {
                findings.gap(gap);
            }
        }
        Ok(())
    }
}
