//! The built-up members that the formulas cover: two like channels side by side, with I1.1 and I1.2, and lapped zeds.

use super::Rules;
use crate::Quantity::{Force, Length};
use crate::check::{Working, largest};
use crate::scope::{Action, Findings};
use crate::subject::{Profile, Role, Shape};
use crate::{Axis, Gap, Known, Subject};
use gbt_beam::{Fastening, Member};
use std::f64::consts::PI;

/// I1.1: the fasteners of a beam are no further apart than its span over this.
const IN_SPAN: f64 = 6.0;
const BY_COLLAPSE: &str = "design it \"by\": \"collapse\"";

/// How the parts of a member stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrangement {
    OnePart,
    /// Two channels whose webs touch.
    BackToBack,
    /// Two channels that are boxed, or have a gap.
    Apart,
    Lapped,
}

impl Arrangement {
    pub fn of(subject: &Subject) -> Known<Self> {
        let (member, profile) = (subject.member, &*subject.profile);
        if !member.is_assembled() {
            return Ok(Self::OnePart);
        }
        let has_ties = member.fasteners.iter().any(|own| matches!(own.fastening, Fastening::Tie(_)));
        let is_level = profile.web_axis() == Some(Axis::Y);
        let found = match profile.shape {
            Shape::Channel { .. } if member.is_prismatic() => Self::pair(profile),
            Shape::Zed { .. } if member.has_short_parts() => {
                subject.stations.iter().all(|own| is_nested(&own.profile)).then_some(Self::Lapped)
            }
            _ => None,
        };
        let other = || {
            Gap::new(
                "a built-up member that is neither a pair of like channels nor lapped zeds, with fasteners",
                BY_COLLAPSE,
            )
        };
        found.filter(|_| is_level && !has_ties).ok_or_else(other)
    }

    fn pair(profile: &Profile) -> Option<Self> {
        let (section, webs) = (&profile.section, Vec::from_iter(profile.with_role(Role::Web)));
        let ([a, b], [first, second]) =
            (<[_; 2]>::try_from(section.apart()).ok()?, webs[..].try_into().ok()?);
        let [a, b] = [a, b].map(|alone| alone.section.properties());
        let is_mirrored = (a.axial / b.axial - 1.0).abs() < 1e-3
            && (a.bending - b.bending).amax() < 1e-3 * a.bending.amax()
            && (a.centroid.y - b.centroid.y).abs() < 1e-3 * section.size()
            && (first.joints[0].x - a.centroid.x) * (second.joints[0].x - b.centroid.x) < 0.0;
        let touches = (first.joints[0].x - second.joints[0].x).abs() < 1.01 * first.thickness;
        is_mirrored.then_some(if touches { Self::BackToBack } else { Self::Apart })
    }
}

/// Whether a section is one zed, or two that lie in each other.
fn is_nested(profile: &Profile) -> bool {
    let webs = Vec::from_iter(profile.with_role(Role::Web));
    let is_near = |a: &&crate::subject::Plate| {
        (a.joints[0] + a.joints[1] - webs[0].joints[0] - webs[0].joints[1]).norm() < 6.0 * a.thickness
    };
    matches!(profile.shape, Shape::Zed { .. })
        && profile.is_skew()
        && webs.len() <= 2
        && webs.iter().all(is_near)
}

/// The longest stretch with no fastener among those that `count`. The member's ends count as fastened.
fn spacing(member: &Member, counts: impl Fn(&gbt_beam::Fastener) -> bool) -> f64 {
    let fastened = member.fasteners.iter().filter(|own| counts(own)).map(|own| own.extent.ends());
    largest(
        gbt_beam::Extent::Over(0.0, member.length()).without(fastened).into_iter().map(|own| own.length()),
    )
}

/// The levels of the lowest and the highest fastener in a stretch, if they are far enough apart to carry a couple.
fn rows(member: &Member, [from, to]: [f64; 2]) -> Option<[f64; 2]> {
    let inside =
        member.fasteners.iter().filter(|own| own.extent.ends()[1] >= from && own.extent.ends()[0] <= to);
    let levels = inside.map(|own| member.section().nodes()[own.nodes[0]].y);
    let [low, high] = [levels.clone().reduce(f64::min)?, levels.reduce(f64::max)?];
    (high - low > 0.1 * member.size()).then_some([low, high])
}

impl Rules<'_> {
    /// `a`, and `ri` of one part.
    fn between_fasteners(&self) -> [f64; 2] {
        let own = self.subject.profile.section.apart()[0].section.properties();
        [spacing(self.subject.member, |_| true), (own.principal_bending()[1] / own.axial).sqrt()]
    }

    /// `π² E A`, which is a flexural load times the square of its slenderness.
    fn euler(&self) -> f64 {
        PI * PI * self.subject.steel.modulus * self.subject.profile.gross.area
    }

    /// I1.2: the flexural load of a pair in the plane that shears its fasteners, with its working.
    pub(super) fn modified_load(&self, required: f64) -> Known<Option<(f64, Working)>> {
        if !matches!(self.arrangement, Arrangement::BackToBack | Arrangement::Apart) {
            return Ok(None);
        }
        let Some(factor) = self.elastic.flexural(self.subject.column_loads(), Axis::Z)? else {
            return Ok(None);
        };
        let ([spacing, radius], mut working) = (self.between_fasteners(), Working::default());
        let whole = working.number(
            "(KL/r)o",
            (self.euler() / (factor * required)).sqrt(),
            "of the pair as one section, about z",
        );
        working.put("a", Length, spacing, "the largest spacing of the fasteners");
        working.put("ri", Length, radius, "the least radius of gyration of one part");
        let modified =
            working.number("(KL/r)m", whole.hypot(spacing / radius), "√((KL/r)o² + (a / ri)²); I1.2");
        Ok(Some((
            working.put("Pcre,m", Force, self.euler() / modified.powi(2), "π² E Ag / (KL/r)m²"),
            working,
        )))
    }

    /// The conditions under which the parts act as the formulas take them to.
    pub(super) fn parts(&self, findings: &mut Findings) -> Result<(), Gap> {
        if self.arrangement == Arrangement::OnePart {
            return Ok(());
        }
        findings.leave("the strength of the fasteners");
        findings.note("The local and distortional loads are those of each part alone.");
        if self.forces.iter().any(|own| own.moments.x != 0.0) {
            findings.gap(Gap::new(
                "bending about z, in which the parts slip",
                &format!("hold a flange all along, or {BY_COLLAPSE}"),
            ));
        }
        match self.arrangement {
            Arrangement::Lapped => self.laps(findings),
            _ => self.pair_in_bending().and(self.pair_in_compression(findings)),
        }
    }

    fn pair_in_compression(&self, findings: &mut Findings) -> Result<(), Gap> {
        let Some(critical) = self.column()?.and_then(|own| own.global) else {
            return Ok(());
        };
        let ([spacing, radius], slenderness) = (self.between_fasteners(), (self.euler() / critical).sqrt());
        findings.note("I1.2 takes the ends to be welded over the member's width, or fastened at most 4 diameters apart over 1.5 times that, and each other fastener to carry 2.5% of the available strength.");
        match spacing <= 0.5 * slenderness * radius * (1.0 + 1e-9) {
            true => Ok(()),
            false => Err(Gap::new(
                "buckling of one part between its fasteners, as a / ri is over half the member's slenderness (I1.2)",
                &format!(
                    "put them closer than {}, or {BY_COLLAPSE}",
                    gbt_section::rounded(0.5 * slenderness * radius, 3)
                ),
            )),
        }
    }

    /// Each channel would twist under its share of a load, unless two rows of fasteners hold it to the other.
    fn pair_in_bending(&self) -> Result<(), Gap> {
        let member = self.subject.member;
        if self.forces.iter().all(|own| own.shears.y == 0.0) {
            return Ok(());
        }
        let most = self
            .subject
            .spans(Axis::Y, false)
            .iter()
            .map(|span| span.ends[1] - span.ends[0])
            .fold(f64::MAX, f64::min)
            / IN_SPAN;
        let is_close = |[low, high]: [f64; 2]| {
            let is_high =
                |own: &gbt_beam::Fastener| member.section().nodes()[own.nodes[0]].y > (low + high) / 2.0;
            [true, false]
                .iter()
                .all(|&side| spacing(member, |own| is_high(own) == side) <= most * (1.0 + 1e-9))
        };
        match rows(member, [0.0, member.length()]).is_some_and(is_close) {
            true => Ok(()),
            false => Err(Gap::new(
                "twist of each channel between its fasteners (I1.1)",
                &format!(
                    "give two rows of them, at most {} apart along the member, or {BY_COLLAPSE}",
                    gbt_section::rounded(most, 3)
                ),
            )),
        }
    }

    /// H3 and the usual practice take a lap to have a support inside it, and bolts near both of its ends.
    fn laps(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, member) = (self.subject, self.subject.member);
        if subject.has(Action::Compression) || subject.has(Action::Tension) {
            return Err(Gap::new("an axial force through a lap", BY_COLLAPSE));
        }
        let spans = subject.spans(Axis::Y, false);
        for ends in member.profiles.windows(2).map(|ends| [ends[0].x, ends[1].x]) {
            let ([from, to], near) = (ends, member.size().min((ends[1] - ends[0]) / 4.0));
            let is_lap = subject.profile_at((from + to) / 2.0).with_role(Role::Web).count() > 1;
            let is_bolted = rows(member, [from, from + near]).and(rows(member, [to - near, to])).is_some();
            let is_supported =
                spans.iter().flat_map(|span| span.ends).any(|x| x > from + near && x < to - near);
            if is_lap && !(is_bolted && is_supported) {
                return Err(Gap::new(
                    format!(
                        "the lap from x = {from} to {to}, which needs a support inside it and two bolts near each end"
                    ),
                    &format!("add those, or {BY_COLLAPSE}"),
                ));
            }
        }
        findings
            .note("The forces are those with the slip of the bolts. In a lap, each zed is taken to carry as much as the more loaded one.");
        Ok(())
    }
}
