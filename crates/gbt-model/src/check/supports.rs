//! Supports, springs and masses.

use super::places::Places;
use super::positive;
use crate::error::{Checked, refuse};
use crate::file::{Fix, Holding, MassFile, Site, Span, SpringFile, SupportFile, SupportType};
use gbt_beam::{Direction, Extent, Fixity, Mean, PointMass, Restraint, Spring, Support};
use gbt_section::Point;

impl Places {
    pub fn support(&mut self, file: &SupportFile) -> Checked<Support> {
        let stray = |keys: &[(&str, bool)], reason: &str| match keys.iter().find(|key| key.1) {
            Some((key, _)) => refuse(*key, format!("{reason}; remove \"{key}\"")),
            None => Ok(()),
        };
        let is_sprung = matches!(file.warping, Some(Holding(Some(Fixity::Sprung(_)))));
        stray(
            &[("slide", file.slide.is_some() && file.kind != Some(SupportType::Fixed))],
            "only a fixed support has this key",
        )?;
        if file.kind != Some(SupportType::Fork) {
            let warping = if file.kind.is_some() { is_sprung } else { file.warping.is_some() };
            stray(
                &[("ry", file.ry.is_some()), ("rz", file.rz.is_some()), ("warping", warping)],
                "only a fork holds a mean motion on its own or by a spring",
            )?;
        }
        stray(
            &[("offset", file.offset.is_some() && file.at.is_none())],
            "an arm stands on the point \"at\", and this support has none",
        )?;
        if file.kind.is_some() {
            let keys =
                [("at", file.at.is_some()), ("fix", file.fix.is_some()), ("width", file.width.is_some())];
            stray(&keys, "a support with a \"type\" holds one whole section")?;
            if !matches!(file.x, Some(Span::At(_))) {
                return refuse("x", "a fork or a fixed support needs one position; give \"x\" as a number");
            }
        }
        let extent = self.extent(file.x, file.width)?;
        let restraint = match (file.kind, file.fix.as_deref()) {
            (Some(SupportType::Fork), _) => Restraint::Fork,
            (Some(SupportType::Fixed), _) => Restraint::Fixed {
                slides: file.slide == Some(true),
                warps: file.warping == Some(Holding(None)),
            },
            (None, None | Some([])) => {
                return refuse(
                    "",
                    "this support holds nothing; give a \"type\", or motions to \"fix\": x, y, z, rx",
                );
            }
            (None, Some(motions)) => Restraint::Motions {
                node: file.at.as_ref().map(|site| self.node(site, extent)).transpose()?,
                directions: Fix::directions(motions),
                on_average: file.width.is_some(),
            },
        };
        let given = [(Mean::AboutY, file.ry), (Mean::AboutZ, file.rz), (Mean::Warping, file.warping)];
        let means = given
            .into_iter()
            .filter(|_| restraint == Restraint::Fork)
            .filter_map(|(mean, given)| Some((mean, given?.0?)));
        let mut support = Support { means: means.collect(), ..Support::new(extent, restraint) };
        if support.means.iter().any(|mean| mean.0 == Mean::Warping) && !self.warps() {
            return refuse(
                "warping",
                "this section does not warp, so there is nothing to hold; remove \"warping\"",
            );
        }
        if let Some(site) = &file.at {
            support.offset = self.arm(site, file.offset, support.holds(Direction::X))?;
        }
        Ok(support)
    }

    /// The rigid arm from the node at `site` to a restraint.
    fn arm(&self, site: &Site, offset: Option<[f64; 2]>, holds_along: bool) -> Checked<Point> {
        if holds_along && offset.is_some_and(|offset| offset != [0.0; 2]) {
            return refuse(
                "offset",
                "only a restraint across the member can stand off its wall; hold x with a restraint of its own",
            );
        }
        Ok(self.face(site) + Point::from(offset.unwrap_or_default()))
    }

    pub fn spring(&mut self, file: &SpringFile) -> Checked<Spring> {
        let given = [
            ("kx", Direction::X, file.kx),
            ("ky", Direction::Y, file.ky),
            ("kz", Direction::Z, file.kz),
            ("krx", Direction::Rotation, file.krx),
        ];
        if given.iter().all(|(_, _, stiffness)| stiffness.is_none()) && file.shear.is_none() {
            return refuse("", "this spring has no stiffness; give kx, ky, kz, krx or shear");
        }
        let mut stiffnesses = Vec::new();
        for (key, direction, stiffness) in given {
            if let Some(stiffness) = stiffness.filter(|&stiffness| stiffness != 0.0) {
                stiffnesses.push((direction, positive(key, stiffness)?));
            }
        }
        let extent = self.extent(file.x, None)?;
        let shear =
            file.shear.filter(|&shear| shear != 0.0).map_or(Ok(0.0), |shear| positive("shear", shear))?;
        if shear > 0.0 && extent.length() == 0.0 {
            return refuse(
                "shear",
                "sheeting acts over a stretch; give \"x\" as [from, to], or remove it for the whole length",
            );
        }
        let offset = self.arm(&file.at, file.offset, file.kx.is_some_and(|stiffness| stiffness != 0.0))?;
        Ok(Spring { extent, node: self.node(&file.at, extent)?, offset, stiffnesses, shear })
    }

    pub fn mass(&mut self, file: &MassFile) -> Checked<PointMass> {
        let x = self.position(file.x)?;
        Ok(PointMass { x, node: self.node(&file.at, Extent::At(x))?, mass: positive("mass", file.mass)? })
    }
}
