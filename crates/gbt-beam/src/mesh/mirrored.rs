//! Keeps a mesh symmetric where rounding has broken a tie, so that its halves can be solved apart.

use gbt_section::{Images, Section, Strips};

/// If the `strips` are symmetric, makes the `membranes`, whose cuts are among theirs, symmetric too.
pub(super) fn mirror_bands(section: &Section, images: &Images, strips: &Strips, membranes: &mut Strips) {
    // The cuts of a wall's image, as they would fall on the wall.
    let reflected = |cuts: &Strips, wall: usize| -> Vec<f64> {
        let (image, start) = (images.walls[wall], images.nodes[section.walls()[wall].nodes[0]]);
        if section.walls()[image].nodes[0] == start {
            cuts.cuts[image].clone()
        } else {
            cuts.cuts[image].iter().rev().map(|cut| 1.0 - cut).collect()
        }
    };
    let is_among = |cut: &f64, cuts: &[f64]| cuts.iter().any(|other| (other - cut).abs() < 1e-9);
    let is_symmetric =
        |(wall, cuts): (usize, &Vec<f64>)| reflected(strips, wall).iter().all(|cut| is_among(cut, cuts));
    if strips.cuts.iter().enumerate().all(is_symmetric) {
        for wall in (0..strips.cuts.len()).filter(|&wall| images.walls[wall] <= wall) {
            let mut wanted = reflected(membranes, wall);
            wanted.extend(membranes.cuts[wall].iter().filter(|_| images.walls[wall] == wall));
            membranes.cuts[wall] =
                strips.cuts[wall].iter().copied().filter(|cut| is_among(cut, &wanted)).collect();
        }
    }
}
