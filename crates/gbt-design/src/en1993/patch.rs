//! A force that bears on a web through a flange: EN 1993-1-5 sections 6 and 7.2.

use super::Rules;
use crate::Gap;
use crate::Quantity::{Force, Length};
use crate::check::{Working, largest};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Bearing, Contact, Role, Shape, panel};

/// The web under a force, in the symbols of figure 6.1.
struct Web {
    hw: f64,
    tw: f64,
    bf: f64,
    tf: f64,
    ss: f64,
    /// Between stiffeners, or to the member's end.
    a: f64,
    /// From the bearing to an end with no stiffener.
    c: f64,
}

impl Web {
    /// How far a force counts as one at an end: wholly within half the depth of it, and not at all beyond the depth.
    fn nearness(&self) -> f64 {
        (2.0 - 2.0 * self.c / self.hw).clamp(0.0, 1.0)
    }

    /// `kF` of type (c).
    fn at_end(&self) -> f64 {
        (2.0 + 6.0 * (self.ss + self.c) / self.hw).min(6.0)
    }
}

impl Rules<'_> {
    fn web_under(&self, bearing: &Bearing) -> Option<Web> {
        let (subject, x) = (self.subject, if bearing.is_line { self.thinnest(bearing) } else { bearing.x() });
        let profile = Some(subject.profile_at(x)).filter(|own| own.shape == Shape::I)?;
        let web = profile.with_role(Role::Web).next()?;
        let is_loaded = |joint: &&gbt_section::Point| {
            (bearing.axis.of(**joint) - bearing.axis.of(profile.gross.centroid)) * bearing.force < 0.0
        };
        let joint = web.joints.iter().find(is_loaded)?;
        let halves = || profile.with_role(Role::Flange).filter(|half| half.joints[0] == *joint);
        let [before, after] = if bearing.is_line { [None; 2] } else { panel(&self.edges, x) };
        let free = [(before, bearing.ends[0]), (after, subject.member.length() - bearing.ends[1])];
        Some(Web {
            hw: web.depth,
            tw: web.thickness,
            bf: halves().map(|half| half.span()).sum(),
            tf: halves().next()?.thickness,
            ss: bearing.length().min(web.depth),
            a: after.unwrap_or(subject.member.length()) - before.unwrap_or(0.0),
            c: free
                .into_iter()
                .filter(|own| own.0.is_none() && !bearing.is_line)
                .map(|own| own.1)
                .fold(f64::INFINITY, f64::min),
        })
    }

    /// Where the web under a line load is most slender.
    fn thinnest(&self, bearing: &Bearing) -> f64 {
        let slenderness = |own: &&crate::subject::Station| {
            largest(own.profile.with_role(Role::Web).map(|web| web.depth / web.thickness.powi(3)))
        };
        crate::check::highest(self.subject.near(bearing.ends).map(|own| own.1), slenderness)
            .map_or(bearing.x(), |own| own.x)
    }

    /// `kF`. An opposite force takes it from type (a) towards type (b), by the share of the force that it balances.
    fn patch_coefficient(&self, bearing: &Bearing, web: &Web, working: &mut Working) -> f64 {
        let is_opposite = |other: &&Bearing| {
            other.contact == Contact::Presses
                && other.is_line == bearing.is_line
                && other.force * bearing.force < 0.0
                && other.distance(bearing.ends) < web.hw
        };
        let share = (self.subject.bearings.iter().filter(is_opposite).map(|other| -other.force).sum::<f64>()
            / bearing.force)
            .min(1.0);
        let [one, both] = [6.0, 3.5].map(|first| first + 2.0 * (web.hw / web.a).powi(2));
        let inner = ((1.0 - share) / one + share / both).recip();
        let from = match (web.nearness(), share) {
            (1.0, _) if web.at_end() <= inner => "2 + 6 (ss + c) / hw, at most 6; type (c)",
            (0.0, 0.0) => "6 + 2 (hw / a)²; type (a)",
            (0.0, 1.0) => "3.5 + 2 (hw / a)²; type (b)",
            _ => "between the types of figure 6.1",
        };
        working.number("kF", inner + web.nearness() * (web.at_end() - inner).min(0.0), from)
    }

    /// `ly`, with its formula.
    fn loaded_length(&self, web: &Web, [m1, m2]: [f64; 2]) -> (f64, &'static str) {
        let &Web { hw, tw, tf, ss, .. } = web;
        let inner = (ss + 2.0 * tf * (1.0 + (m1 + m2).sqrt())).min(web.a);
        let effective =
            (web.at_end() * self.subject.steel.modulus * tw * tw / (2.0 * self.fy * hw)).min(ss + web.c);
        let at_end = effective + tf * (m1 / 2.0 + (effective / tf).powi(2) + m2).min(m1 + m2).sqrt();
        match web.nearness() * (inner - at_end).max(0.0) {
            0.0 => (inner, "ss + 2 tf (1 + √(m1 + m2)), at most a; 6.10"),
            lost => (
                inner - lost,
                if web.nearness() == 1.0 {
                    "at an end; 6.11 to 6.13"
                } else {
                    "between 6.10 and that at an end"
                },
            ),
        }
    }

    fn patch(&self, bearing: &Bearing, web: &Web, findings: &mut Findings) {
        let (mut working, &Web { hw, tw, bf, tf, ss, .. }, settings) =
            (Working::default(), web, self.settings);
        let from =
            if bearing.is_line { "of the line load, on a length of twice the section's size" } else { "" };
        let force = working.effect("FEd", Force, bearing.force.abs(), from);
        working.put("ss", Length, ss, "the force's width, at most hw");
        let sizes = [("hw", hw), ("tw", tw), ("bf", bf), ("tf", tf), ("a", web.a), ("c", web.c)];
        for (symbol, value) in sizes.into_iter().filter(|own| own.0 != "c" || web.nearness() > 0.0) {
            working.put(symbol, Length, value, "");
        }
        let coefficient = self.patch_coefficient(bearing, web, &mut working);
        let critical = working.put(
            "Fcr",
            Force,
            0.9 * coefficient * self.subject.steel.modulus * tw.powi(3) / hw,
            "0.9 kF E tw³ / hw; 6.4",
        );
        let m1 = working.number("m1", bf / tw, "bf / tw");
        let slenderness = |m2: f64| (self.loaded_length(web, [m1, m2]).0 * tw * self.fy / critical).sqrt();
        let m2 = match slenderness(0.0) > 0.5 {
            true => working.number("m2", 0.02 * (hw / tf).powi(2), "0.02 (hw / tf)², as λF > 0.5"),
            false => working.number("m2", 0.0, "as λF ≤ 0.5"),
        };
        let (length, from) = self.loaded_length(web, [m1, m2]);
        working.put("ly", Length, length, from);
        let chi = 0.5 / working.number("λF", slenderness(m2), "√(ly tw fy / Fcr)");
        let resistance = working.number("χF", chi.min(1.0), "0.5 / λF, at most 1") * length * tw * self.fy;
        let gamma = working.number("γM1", settings.buckling_factor, "");
        working.resistance("FRd", Force, resistance / gamma, "χF ly tw fy / γM1");
        let (x, ratio) = ((!bearing.is_line).then(|| bearing.x()), force / resistance);
        findings.add(working.finish(
            Key::Patch,
            "A force on the web",
            "EN 1993-1-5:2006 6",
            x,
            ratio.recip(),
        ));
        let bending = largest(self.subject.near(bearing.ends).map(|(index, _)| self.capacities[index].sum()));
        let mut working = Working::default();
        let sum = working.number("η2", gamma * ratio, "FEd / FRd")
            + 0.8 * working.number("η1", settings.section_factor * bending, "of the section under it");
        working.sum(sum, "η2 + 0.8 η1");
        working.resistance("Limit", crate::Quantity::Number, 1.4, "");
        let nominal = 1.4 / (ratio + 0.8 * bending);
        let together = working.finish(
            Key::BendingAndPatch,
            "A force on the web, with bending",
            "EN 1993-1-5:2006 7.2",
            x,
            nominal,
        );
        findings.add(together.filter(|_| bending > 0.0));
    }

    /// A force on the web itself or on the whole section, or one that pulls, belongs to its connection.
    pub(super) fn patches(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, size) = (self.subject, self.subject.member.size());
        let is_bare = |own: &&Bearing| {
            own.contact == Contact::Presses && !self.edges.iter().any(|&x| own.is_on(x, size))
        };
        let bare: Vec<Bearing> = subject.bearings.iter().filter(is_bare).copied().collect();
        if subject.profile.shape != Shape::I {
            subject.web_crushing()?;
            return match bare.iter().all(|own| own.is_line) {
                true => Ok(()),
                false => Err(Gap::new(
                    "a force that bears on a wall with no stiffener, since section 6 is for an I",
                    "add a stiffener there, or put the force at \"shear_centre\" if a connection brings it in",
                )),
            };
        }
        for bearing in Bearing::with_groups(bare, size) {
            let reach = bearing.length().max(size);
            if subject.member.holes.iter().any(|hole| {
                !bearing.is_line && bearing.distance(hole.ends()) < reach / 2.0 && hole.half[1] > 0.025 * size
            }) {
                findings.gap(Gap::new(
                    "a force on the web within half its depth of an opening",
                    "add a stiffener there, or move one of them",
                ));
            }
            let web = self
                .web_under(&bearing)
                .ok_or_else(|| Gap::new("a force on a web with no flange", "add a stiffener there"))?;
            self.patch(&bearing, &web, findings);
        }
        Ok(())
    }
}
