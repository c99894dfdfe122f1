//! Supports, springs and masses.

use super::places::Places;
use super::positive;
use crate::error::{Checked, refuse};
use crate::file::{Fix, MassFile, Span, SpringFile, SupportFile, SupportType, WarpingCondition};
use gbt_beam::{Direction, Extent, PointMass, Restraint, Spring, Support};

impl Places {
    pub fn support(&mut self, file: &SupportFile) -> Checked<Support> {
        let stray = |keys: &[(&str, bool)], reason: &str| match keys.iter().find(|key| key.1) {
            Some((key, _)) => refuse(*key, format!("{reason}; remove \"{key}\"")),
            None => Ok(()),
        };
        if file.kind != Some(SupportType::Fixed) {
            stray(
                &[("slide", file.slide.is_some()), ("warping", file.warping.is_some())],
                "only a fixed support has this key",
            )?;
        }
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
                warps: file.warping == Some(WarpingCondition::Free),
            },
            (None, None | Some([])) => {
                return refuse(
                    "",
                    "this support holds nothing; give a \"type\", or motions to \"fix\": x, y, z, rx",
                );
            }
            (None, Some(motions)) => {
                let all = [
                    (Fix::X, Direction::X),
                    (Fix::Y, Direction::Y),
                    (Fix::Z, Direction::Z),
                    (Fix::Rx, Direction::Rotation),
                ];
                Restraint::Motions {
                    node: file.at.as_ref().map(|site| self.node(site, extent)).transpose()?,
                    directions: all
                        .into_iter()
                        .filter(|pair| motions.contains(&pair.0))
                        .map(|pair| pair.1)
                        .collect(),
                    on_average: file.width.is_some(),
                }
            }
        };
        Ok(Support { extent, restraint })
    }

    pub fn spring(&mut self, file: &SpringFile) -> Checked<Spring> {
        let given = [
            ("kx", Direction::X, file.kx),
            ("ky", Direction::Y, file.ky),
            ("kz", Direction::Z, file.kz),
            ("krx", Direction::Rotation, file.krx),
        ];
        if given.iter().all(|(_, _, stiffness)| stiffness.is_none()) {
            return refuse("", "this spring has no stiffness; give kx, ky, kz or krx");
        }
        let mut stiffnesses = Vec::new();
        for (key, direction, stiffness) in given {
            if let Some(stiffness) = stiffness.filter(|&stiffness| stiffness != 0.0) {
                stiffnesses.push((direction, positive(key, stiffness)?));
            }
        }
        let extent = self.extent(file.x, None)?;
        Ok(Spring { extent, node: self.node(&file.at, extent)?, stiffnesses })
    }

    pub fn mass(&mut self, file: &MassFile) -> Checked<PointMass> {
        let x = self.position(file.x)?;
        Ok(PointMass { x, node: self.node(&file.at, Extent::At(x))?, mass: positive("mass", file.mass)? })
    }
}
