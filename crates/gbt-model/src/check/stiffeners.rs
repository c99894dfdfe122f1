//! Stiffeners.

use super::places::Places;
use super::positive;
use crate::error::{Checked, refuse};
use crate::file::{Side, StiffenerFile};
use gbt_beam::StiffenerPlate;
use gbt_section::{Material, Point, Walls};

impl Places {
    /// A stiffener's position, and its plate unless it is rigid.
    pub fn stiffener(
        &self,
        file: &StiffenerFile,
        material: Material,
    ) -> Checked<(f64, Option<StiffenerPlate>)> {
        let x = self.position(file.x)?;
        let thickness = match (file.t, file.b, file.side) {
            (None, None, None) => return Ok((x, None)),
            (None, ..) => {
                return refuse(
                    "",
                    "a plate needs its thickness; add \"t\", or give \"x\" alone for a rigid diaphragm",
                );
            }
            (Some(_), None, Some(_)) => {
                return refuse(
                    "side",
                    "only flats are on one side; add their width \"b\", or remove \"side\"",
                );
            }
            (Some(t), ..) => positive("t", t)?,
        };
        let section = self.member.section_at(x);
        for (key, size) in [("t", file.t), ("b", file.b)] {
            if let Some(size) = size.filter(|size| !(1e-4..=2.0).contains(&(size / section.size()))) {
                return refuse(
                    key,
                    format!(
                        "{size} does not suit a section of size {:.4}; give a positive size, in the same unit",
                        section.size()
                    ),
                );
            }
        }
        let outline = match file.b {
            Some(b) => flats(&section, b, file.side.unwrap_or(Side::Both))?,
            None => StiffenerPlate::hull(&section),
        };
        let plate = StiffenerPlate { x, thickness, material, outline };
        if plate.area() < 1e-5 * section.size().powi(2) {
            return refuse(
                "",
                "the outline of this section has no area for a plate to fill; give flats a width \"b\"",
            );
        }
        Ok((x, Some(plate)))
    }
}

/// The outline of flats that stand out from the web, as far up and down as walls run beside them.
fn flats(section: &Walls, width: f64, side: Side) -> Checked<Vec<Point>> {
    let upright = section
        .flats(|_| false)
        .into_iter()
        .map(|flat| (flat.span(section), section.nodes()[flat.nodes[0]].x));
    let mut webs: Vec<(f64, f64)> = upright
        .filter(|(span, _)| span.x.abs() < 1e-6 * span.norm())
        .map(|(span, y)| (span.norm(), y))
        .collect();
    webs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let is_rival =
        |other: &(f64, f64)| other.0 > 0.7 * webs[0].0 && (other.1 - webs[0].1).abs() > 1e-6 * section.size();
    let Some(&(_, web)) = webs.first().filter(|_| !webs.iter().any(is_rival)) else {
        return refuse(
            "b",
            "flats stand on the section's one upright web, and this has none or several; remove \"b\" for a plate that fills its outline",
        );
    };
    let [left, right] = [(Side::Right, -width), (Side::Left, width)]
        .map(|(other, reach)| if side == other { web } else { web + reach });
    let beside = section
        .nodes()
        .iter()
        .filter(|node| (left..=right).contains(&node.x) || (node.x - web).abs() < 1e-6 * section.size());
    let [low, high] =
        [f64::min, f64::max].map(|pick| beside.clone().map(|node| node.y).reduce(pick).unwrap_or_default());
    Ok([[left, low], [right, low], [right, high], [left, high]].map(Point::from).to_vec())
}
