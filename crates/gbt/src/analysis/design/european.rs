//! The member for EN 1993: its make, its critical load factors under all the loads, and the forces on its web.

use super::bearings::{Bearing, panel, panel_edges};
use super::{Loaded, critical_in};
use crate::Family;
use crate::analysis::classes::{Search, flexure};
use crate::analysis::failure::Solved;
use crate::results::{Mode, Outcome};
use gbt_design::en1993::{Actions, Make, Member, Patch};
use gbt_model::{Kind, Shape};

/// The global modes among which one out of the plane is sought.
const GLOBAL_MODES: usize = 5;

impl Loaded {
    fn make(&self, millimetre: f64) -> Make {
        let (forms, form) = (&self.problem.forms, &self.problem.cross.form);
        let sizes = |form: &gbt_model::Form, keys: [&str; 3]| {
            [1, 2].map(|own| form.size(keys[own]).or(form.size(keys[0])).or(form.size("t")).unwrap_or(0.0))
        };
        match form.shape {
            // Of a taper, the section with the worse curve counts.
            Some(Shape::I) => Make::I {
                is_rolled: form.size("fillet").is_some_and(|fillet| fillet > 0.0)
                    && self.problem.member.is_prismatic(),
                proportion: forms
                    .iter()
                    .map(|form| {
                        form.size("h").unwrap_or(0.0)
                            / sizes(form, ["b", "b_top", "b_bottom"]).into_iter().fold(f64::MAX, f64::min)
                    })
                    .fold(0.0, f64::max),
                flange: forms
                    .iter()
                    .flat_map(|form| sizes(form, ["tf", "tf_top", "tf_bottom"]))
                    .fold(0.0, f64::max)
                    / millimetre,
            },
            Some(Shape::Angle) => Make::Angle,
            _ if form.is_hot_finished => Make::HotFinished,
            _ if self.problem.member.section().cells() > 0 => Make::OtherClosed,
            _ => Make::Other,
        }
    }

    /// A bearing as a patch load, if it presses on the web of an I section through a flange.
    pub(super) fn patch(&self, bearing: &Bearing) -> Option<Patch> {
        let (member, x) = (&self.problem.member, bearing.x());
        let (section, meeting) = (member.section_at(x), member.section().walls_at_nodes());
        (self.problem.cross.form.shape == Some(Shape::I)
            && meeting[bearing.node].len() == 3
            && bearing.force.y.abs() > bearing.force.x.abs())
        .then_some(())?;
        let flats = section.flats(|_| false);
        let (web, flanges): (Vec<_>, Vec<_>) =
            flats.iter().partition(|flat| flat.span(&section).iamax() == 1);
        let thickness = |flat: &gbt_section::Flat| section.walls()[flat.walls[0]].thickness;
        let (loaded, other): (Vec<_>, Vec<_>) =
            flanges.into_iter().partition(|flat| flat.edges().contains(&bearing.node));
        let (web, tf) = (*web.first()?, thickness(loaded.first()?));
        let [before, after] = panel(&panel_edges(member), x);
        let free = [
            before.is_none().then_some(bearing.ends[0]),
            after.is_none().then_some(member.length() - bearing.ends[1]),
        ];
        Some(Patch {
            x,
            force: bearing.force.y.abs(),
            bearing: bearing.ends[1] - bearing.ends[0],
            flange: [loaded.iter().map(|flat| flat.span(&section).norm()).sum(), tf],
            web: [web.span(&section).norm() - (tf + thickness(other.first()?)) / 2.0, thickness(web)],
            panel: after.unwrap_or(member.length()) - before.unwrap_or(0.0),
            from_end: free.into_iter().flatten().reduce(f64::min),
            critical: None,
        })
    }

    /// `known` is the outcome under all the loads, if there is one.
    pub(super) fn european(&self, known: Option<&Outcome>) -> Solved<Member> {
        let own = known.is_none().then(|| self.outcome(&self.problem)).transpose()?;
        let outcome = known.or(own.as_ref());
        let mut critical = outcome.map(critical_in).unwrap_or_default();
        let lowest =
            if let Some(Outcome::Buckling(buckling)) = outcome { buckling.modes.first() } else { None };
        let ([is_compressed, is_stretched, about_y, about_z], stresses) = (self.acting(), self.stresses());
        let inertia = self.cuts.first().map_or_else(Default::default, |own| own.1.gross.inertia);
        let stiffer = usize::from(inertia.m11 > inertia.m22 * (1.0 + 1e-6));
        let is_bent = about_y || about_z;
        // Sheeting that holds a zed adds a moment about z to that about y.
        let plane = if is_bent {
            usize::from(
                stresses[3] > stresses[2] && self.loads(super::parts::Part::Bending(0)).is_empty()
                    || !about_y,
            )
        } else {
            stiffer
        };

        let mut in_plane = if is_compressed && is_bent { self.flexural(plane)? } else { None };
        let is_in_plane = |mode: &Mode| flexure(mode) == Some(plane == stiffer);
        let is_known = lowest.is_some_and(|mode| mode.load_factor == critical.global && !is_in_plane(mode));
        if is_compressed
            && critical.global.is_some()
            && !is_known
            && self.problem.analysis.kind != Kind::Signature
        {
            let all = Search::new(&self.problem)?.globals(GLOBAL_MODES)?;
            if all.first().is_some_and(|own| is_in_plane(&own.1)) {
                in_plane = in_plane.or(critical.global);
                // If all are in the plane, no other mode is below the last.
                critical.global =
                    all.iter().find(|own| !is_in_plane(&own.1)).or(all.last()).map(|own| own.0.load_factor);
            }
        }
        // A narrow flange may sway as the web buckles under a force.
        let in_walls = lowest
            .filter(|mode| mode.class != Family::Global && !mode.lateral_distortional)
            .and_then(|mode| mode.load_factor);
        let patches = self
            .bearings()
            .iter()
            .filter_map(|bearing| self.patch(bearing))
            .map(|patch| Patch { critical: in_walls.or(critical.local), ..patch })
            .collect();
        let units = self.problem.cross.units;
        Ok(Member {
            steel: self.steel,
            megapascal: units.map_or(1.0, |units| 1e6 / units.si(1, -2)),
            make: self.make(units.map_or(1.0, |units| 1e-3 / units.si(0, 1))),
            is_uniform: self.problem.member.is_prismatic(),
            stations: self.stations(),
            actions: Actions { is_compressed, is_stretched, is_bent, plane },
            critical,
            in_plane,
            patches,
        })
    }
}
