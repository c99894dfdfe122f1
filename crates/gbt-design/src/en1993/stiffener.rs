//! Transverse stiffeners: EN 1993-1-5 9.2.1(8), 9.3.3 and 9.4. A plate that does not meet the first two is taken as absent.

use super::{Curve, Lateral, Rules};
use crate::Quantity::{Area, Force, Length, Moment};
use crate::check::{Working, largest, reaching_one};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Contact, Plate, panel};
use crate::{Axis, Check, Gap};
use gbt_beam::{Direction, StiffenerPlate};

/// A plate with the web that works with it: figure 9.1.
#[derive(Debug, Clone)]
pub(super) struct Stiffener {
    x: f64,
    /// The web that it stands on, unless it is a diaphragm between several.
    web: Option<Plate>,
    area: f64,
    inertia: f64,
    /// From the web to its centroid, and from that to its farthest edge.
    eccentricity: f64,
    reach: f64,
    /// Its larger outstand over its thickness.
    slenderness: f64,
}

impl Rules<'_> {
    fn stiffener(&self, plate: &StiffenerPlate, others: &[f64]) -> Stiffener {
        let (x, length, webs) =
            (plate.x, self.subject.member.length(), self.subject.profile_at(plate.x).webs(Axis::Y));
        let diaphragm = Stiffener {
            x,
            web: None,
            area: 0.0,
            inertia: f64::INFINITY,
            eccentricity: 0.0,
            reach: 0.0,
            slenderness: 0.0,
        };
        let &[web] = &webs[..] else { return diaphragm };
        let across = || plate.outline.iter().map(|corner| corner.x - web.joints[0].x);
        let [left, right] = [-1.0, 1.0].map(|side| largest(across().map(|y| side * y - web.thickness / 2.0)));
        let room = |side: f64, end: f64| {
            others.iter().map(|other| side * (other - x) / 2.0).filter(|&own| own > 0.0).fold(end, f64::min)
        };
        let strip = [room(-1.0, x), room(1.0, length - x)]
            .map(|own| own.min(15.0 * self.epsilon * web.thickness + plate.thickness / 2.0));
        // The web and the two flats, each with its area, its centre and its width.
        let flat =
            |width: f64, side: f64| (width * plate.thickness, side * (width + web.thickness) / 2.0, width);
        let parts =
            [((strip[0] + strip[1]) * web.thickness, 0.0, web.thickness), flat(left, -1.0), flat(right, 1.0)];
        let area: f64 = parts.iter().map(|part| part.0).sum();
        let centroid = parts.iter().map(|part| part.0 * part.1).sum::<f64>() / area;
        Stiffener {
            web: Some(web.clone()),
            area,
            inertia: parts
                .iter()
                .map(|&(area, centre, width)| area * ((centre - centroid).powi(2) + width * width / 12.0))
                .sum(),
            eccentricity: if centroid.abs() > 1e-9 * web.depth { centroid.abs() } else { 0.0 },
            reach: (left + centroid).max(right - centroid) + web.thickness / 2.0,
            slenderness: left.max(right) / plate.thickness,
            ..diaphragm
        }
    }

    /// Finds the plates that count and the panels' edges, and returns a note for each kind of plate that does not.
    pub(super) fn find_stiffeners(&mut self) -> Vec<String> {
        let (member, rigid, mut notes) = (self.subject.member, self.subject.diaphragms(), Vec::new());
        let mut others =
            Vec::from_iter(rigid.iter().copied().chain(member.stiffener_plates.iter().map(|plate| plate.x)));
        others.sort_by(f64::total_cmp);
        let limit = (self.subject.steel.modulus / (5.3 * self.fy)).sqrt();
        for plate in member
            .stiffener_plates
            .iter()
            .filter(|plate| rigid.iter().all(|x| (x - plate.x).abs() > member.resolution()))
        {
            let own = self.stiffener(plate, &others);
            let spacing = others
                .iter()
                .map(|x| (x - plate.x).abs())
                .filter(|&gap| gap > member.resolution())
                .fold(f64::INFINITY, f64::min);
            let needed = |web: &Plate| {
                web.depth * web.thickness.powi(3) * (1.5 * (web.depth / spacing).powi(2)).max(0.75)
            };
            if own.slenderness > limit {
                notes.push(format!(
                    "A stiffener with b / t = {:.1} is taken as absent, since 9.2.1(8) allows {limit:.1}.",
                    own.slenderness
                ));
            } else if own.web.as_ref().is_some_and(|web| own.inertia < needed(web)) {
                notes.push("A stiffener that is not rigid by 9.3.3(3) is taken as absent.".into());
            } else {
                self.stiffeners.push(own);
            }
        }
        self.edges = rigid.into_iter().chain(self.stiffeners.iter().map(|own| own.x)).collect();
        self.edges.sort_by(f64::total_cmp);
        notes
    }

    /// Whether supports hold both flanges sideways at `x`.
    fn is_braced_at(&self, x: f64, web: &Plate) -> bool {
        let (member, profile) = (self.subject.member, self.subject.profile_at(x));
        let is_here = |own: &&gbt_beam::Support| {
            own.holds(Direction::Y)
                && own.extent.ends()[0] - member.resolution() <= x
                && x <= own.extent.ends()[1] + member.resolution()
        };
        web.joints.iter().all(|joint| {
            let is_level = |node: usize| (profile.section.nodes()[node].y - joint.y).abs() < 0.1 * web.depth;
            member.supports.iter().filter(is_here).any(|own| own.node().is_none_or(is_level))
        })
    }

    /// Under the `direct` force on it, and the shear that the web's buckling leaves to it.
    fn strut(&self, own: &Stiffener, web: &Plate, direct: f64) -> Option<Check> {
        let (mut working, subject, gamma) = (Working::default(), self.subject, self.settings.buckling_factor);
        let sides = [-1.0, 1.0].map(|side| {
            let [from, to] = panel(&self.edges, own.x + side * subject.member.resolution());
            from.zip(to).map_or(f64::INFINITY, |(from, to)| to - from)
        });
        let slenderness = self.web_slenderness(web, sides[0].max(sides[1]), &mut working);
        let beside = subject.near([own.x - web.depth / 2.0, own.x + web.depth / 2.0]);
        let shear = working.put(
            "VEd",
            Force,
            largest(beside.map(|(_, own)| own.shear(&own.forces, Axis::Y))),
            "within hw / 2 of it",
        );
        let carried = working.put(
            "Vcr",
            Force,
            self.fy * web.depth * web.thickness / (3_f64.sqrt() * slenderness.powi(2)),
            "fy hw tw / (√3 λw²)",
        );
        working.put("FEd", Force, direct, "the force on it");
        let force = |load: f64| load * direct + (load * shear - carried).max(0.0);
        working.effect(
            "NEd",
            Force,
            force(gamma) / gamma,
            "FEd, and VEd − Vcr / γM1 if that is positive; 9.3.3(3)",
        );
        working.put("Ast", Area, own.area, "with 15 ε tw of the web each way");
        let radius = working.put("i", Length, (own.inertia / own.area).sqrt(), "√(Ist / Ast)");
        let length = match self.is_braced_at(own.x, web) {
            true => working.put("Lcr", Length, 0.75 * web.depth, "0.75 hw, as both flanges are held; 9.4(2)"),
            false => working.put("Lcr", Length, web.depth, "hw"),
        };
        let slenderness = working.number(
            "λ",
            length / (radius * std::f64::consts::PI) * (self.fy / subject.steel.modulus).sqrt(),
            "Lcr / (i λ1)",
        );
        let resistance = Curve::C.reduction(Lateral::General, slenderness, "", "9.4(2)", &mut working)
            * own.area
            * self.fy;
        working.resistance("Nb,Rd", Force, resistance / gamma, "χ Ast fy / γM1");
        let moment = own.inertia / own.reach * self.fy;
        let sum = |load: f64| {
            let axial = force(load) / resistance;
            axial
                + (1.0 + 0.6 * slenderness.min(1.0) * axial.min(1.0)) * force(load) * own.eccentricity
                    / moment
        };
        if own.eccentricity > 0.0 {
            working.put("e", Length, own.eccentricity, "from the web to the centroid");
            working.put("MRd", Moment, moment / gamma, "Wel fy / γM1");
            working.sum(sum(gamma), "n + (1 + 0.6 λ n) NEd e / MRd, with n = NEd / Nb,Rd; 6.61");
        }
        (force(gamma) > 0.0).then_some(())?;
        working.finish(
            Key::Stiffener,
            "A stiffener as a strut",
            "EN 1993-1-5:2006 9.3.3, 9.4",
            Some(own.x),
            reaching_one(sum),
        )
    }

    pub(super) fn stiffener_struts(&self, findings: &mut Findings) -> Result<(), Gap> {
        let size = self.subject.member.size();
        for own in &self.stiffeners {
            let on_it = || {
                self.subject
                    .bearings
                    .iter()
                    .filter(|force| force.is_on(own.x, size) && force.contact != Contact::Fixed)
            };
            let direct = largest(
                [1.0, -1.0].map(|sense: f64| on_it().map(|force| (sense * force.force).max(0.0)).sum()),
            );
            match &own.web {
                Some(web) => findings.add(self.strut(own, web, direct)),
                None if on_it().any(|force| force.contact == Contact::Presses) => {
                    return Err(Gap::new(
                        "a diaphragm plate under a force",
                        "check it apart, and leave out its \"t\" to make it rigid",
                    ));
                }
                None => findings.leave("the strength of the diaphragm plates"),
            }
        }
        Ok(())
    }
}
