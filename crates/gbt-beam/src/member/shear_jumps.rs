//! Where the shear strain may jump.
//!
//! Under a concentrated force it changes within a short stretch, in which the flanges carry shear by their own
//! bending. A jump stands for that stretch at no cost, but it is a hinge in the flanges. Where that would show,
//! elements must follow the bending instead.

use crate::{Extent, Member};
use gbt_section::{Point, Walls};

/// A stretch longer than this, over the section's size, makes a jump cost more than about 0.4% of a load factor.
const LONGEST_JUMP: f64 = 0.022;
/// A flange takes a good share of a load that is no longer than this many times the section's size …
const LONGEST_PATCH: f64 = 2.0;
/// … to a force that is no further from it than this.
const PATCH_REACH: f64 = 0.4;
/// A load that ends no further than this from a support goes almost wholly into it.
const STRADDLING: f64 = 0.1;

/// `√(EI / GA)`, of the walls' own bending and of their shear, under a force along y or z, whichever is longer.
fn stretch(section: &Walls) -> f64 {
    let along = |force: Point| {
        let (mut bending, mut shear) = (0.0, 0.0);
        for (index, wall) in section.walls().iter().enumerate() {
            let (area, in_plane) =
                (wall.thickness * section.width(index), section.direction(index).dot(&force).powi(2));
            bending += wall.material.modulus_along * area * wall.thickness.powi(2) / 12.0 * (1.0 - in_plane);
            shear += wall.material.shear_modulus * area * in_plane;
        }
        // A flat plate has no wall to shear.
        if shear > 0.0 { (bending / shear).sqrt() } else { 0.0 }
    };
    along(Point::x()).max(along(Point::y()))
}

impl Member {
    /// Whether a patch load straddles an inner fork. Nearly all of it then goes straight there, and the walls' own
    /// bending decides how much is left to stress the member.
    pub fn has_load_at_support(&self) -> bool {
        let whole =
            self.supports.iter().filter(|support| support.node().is_none() && !support.is_continuous());
        let forks: Vec<f64> = whole
            .flat_map(|support| support.extent.ends())
            .filter(|&x| x > 0.0 && x < self.length())
            .collect();
        let (reach, is_short) =
            (STRADDLING * self.size(), |extent: &Extent| extent.length() <= LONGEST_PATCH * self.size());
        let mut patches = self.loads.iter().map(|load| load.extent).filter(is_short).map(Extent::ends);
        patches.any(|[from, to]| forks.iter().any(|x| (from - reach..=to + reach).contains(x)))
    }

    /// The concentrated forces inside the member, each with whether the shear strain may jump there.
    pub(crate) fn shear_jumps(&self) -> impl Iterator<Item = (f64, bool)> {
        let is_short = self
            .profiles
            .iter()
            .all(|profile| stretch(&profile.section) <= LONGEST_JUMP * profile.section.size());
        let is_patch =
            |extent: &Extent| extent.length() > 0.0 && extent.length() <= LONGEST_PATCH * self.size();
        let (patches, reach): (Vec<_>, _) =
            (self.extents().filter(is_patch).map(Extent::ends).collect(), PATCH_REACH * self.size());
        let inside = self.concentrated_forces().filter(|&x| x > 0.0 && x < self.length());
        // The arm of a fastener needs one slope, and so does the end of a part.
        let is_joint = |x: f64| {
            let ends = self.fasteners.iter().flat_map(|own| own.extent.ends());
            ends.chain(self.parts().iter().flat_map(|part| part.ends))
                .any(|end| (end - x).abs() <= 2.0 * self.resolution())
        };
        inside.map(move |x| {
            (
                x,
                is_short
                    && !is_joint(x)
                    && patches.iter().all(|[from, to]| x < from - reach || x > to + reach),
            )
        })
    }
}
