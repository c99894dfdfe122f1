//! Shapes whose web and flanges meet in a solid junction: I sections, tees, and rolled channels and angles.
//!
//! With outer dimensions, each wall has a short strip at a junction. Those strips have the junction's true area and
//! torsion constant, and in bending across they have the thickness that the fillets give them.

use super::flange::{Outstand, fillet};
use super::left_of;
use super::outline::{Corner, Outline};
use crate::error::{Checked, refuse};
use crate::file::{SectionFile, Shape};
use gbt_section::{Factors, Point, Solid};
use std::f64::consts::FRAC_PI_4;

/// How far a junction's strips reach past the face of the other wall, over the root radius.
const REACH: f64 = 0.6;
/// The area of a fillet over `r²`, and the distance of its centroid from both faces over `r`.
const FILLET: [f64; 2] = [1.0 - FRAC_PI_4, 0.223_368];
/// What a free edge takes from the torsion constant, over `t⁴`.
const AT_TIP: f64 = 0.105;

/// Where a web meets a flange, from one side of it or from both.
#[derive(Clone, Copy)]
struct Junction {
    tw: f64,
    tf: f64,
    r: f64,
    sides: f64,
}

impl Junction {
    /// The widths of the strips in the web and in the flange.
    fn widths(&self) -> [f64; 2] {
        [self.tf, self.tw].map(|face| face / 2.0 + REACH * self.r)
    }

    /// What the junction adds to the `Σ b t³ / 3` of mid-lines, after El Darwish and Johnston (1965).
    fn torsion(&self) -> f64 {
        let Self { tw, tf, r, .. } = *self;
        // The fit is for webs no thicker than the flange, and for fillets no larger than it.
        let (web, root) = ((tw / tf).min(1.2), (r / tf).min(2.0));
        if self.sides == 2.0 {
            let alpha = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * root * web - 0.0725 * web * web;
            let circle = ((tf + r).powi(2) + tw * (r + tw / 4.0)) / (2.0 * r + tf);
            return alpha.max(0.0) * circle.powi(4) - tf * tw.powi(3) / 6.0;
        }
        let alpha = -0.0908 + 0.2621 * web + 0.1231 * root - 0.0752 * root * web - 0.0945 * web * web;
        let circle = 2.0 * (3.0 * r + tw + tf - (2.0 * (2.0 * r + tw) * (2.0 * r + tf)).sqrt());
        alpha.max(0.0) * circle.powi(4) + (tw * tf.powi(3) - tf * tw.powi(3)) / 6.0 - AT_TIP * tf.powi(4)
    }

    /// The factors of the strip in the web and of those in the flange, given how much `torsion` they must add.
    fn factors(&self, torsion: f64) -> [Factors; 2] {
        let (Self { tw, tf, r, sides }, [deep, wide]) = (*self, self.widths());
        let fillets = sides * FILLET[0] * r * r;
        // At an L, the outer corner makes up for the overlap of the two walls.
        let added = fillets - (sides - 1.0) * tw * tf / 2.0;
        // The web's strip takes as much as gives the junction its first moment about the flange's mid-line.
        let moment = fillets * (tf / 2.0 + FILLET[1] * r) - tw * tf * tf / 8.0;
        let in_web = match sides == 2.0 {
            true => (2.0 * moment / deep).max(-0.98 * tw * deep),
            false => added * deep / (deep + wide),
        };
        let plain = (deep * tw.powi(3) + sides * wide * tf.powi(3)) / 3.0;
        // A fillet makes a wall about this much thicker, over the width of the strip.
        let (twisting, swelling) = (1.0 + torsion / plain, 0.33 * r);
        let bending = |thickness: f64, thicker: f64, inside: f64| {
            ((thickness + thicker) / thickness).powi(3) / (1.0 - 0.75 * inside)
        };
        [
            Factors {
                area: 1.0 + in_web / (tw * deep),
                bending: bending(tw, sides * swelling, tf / 2.0 / deep),
                twisting,
            },
            Factors {
                area: 1.0 + (added - in_web) / (sides * tf * wide),
                bending: bending(tf, swelling, tw / 2.0 / wide),
                twisting,
            },
        ]
    }

    /// That of a web with an `outstand` on each of its `sides`.
    fn of(tw: f64, outstand: &Outstand, sides: f64) -> Self {
        Self { tw, tf: outstand.mean, r: outstand.square_radius(), sides }
    }

    /// What it adds to the torsion constant with its outstands, whose roots may be thicker than their mean and their tips thinner. Solid
    /// sections with sloping flanges agree with a fit for parallel ones that are midway between the mean and the root.
    fn torsion_with(&self, outstand: &Outstand, tip: f64) -> f64 {
        let root = outstand.thickness(self.widths()[1]);
        let fitted = (root + self.tf) / 2.0;
        // The heel of an L is a free edge as thick as the root.
        let heel = (2.0 - self.sides) * (root.powi(4) - fitted.powi(4));
        Self { tf: fitted, ..*self }.torsion()
            - AT_TIP * (heel + self.sides * outstand.thickness(tip).powi(4))
    }

    /// Its [`Self::factors`] with the slope of an `outstand`, in plates that have the factors `plate`.
    fn factors_with(&self, outstand: &Outstand, torsion: f64, plate: Factors) -> [Factors; 2] {
        let [web, flange] =
            self.factors(torsion).map(|own| Factors { twisting: own.twisting * plate.twisting, ..own });
        let (wide, cube) = (self.widths()[1], (outstand.thickness(self.widths()[1] / 2.0) / self.tf).powi(3));
        [
            web,
            Factors {
                area: flange.area + outstand.wedge(wide) / (wide * self.tf),
                bending: flange.bending * cube,
                twisting: flange.twisting + cube - 1.0,
            },
        ]
    }
}

/// Adds the walls of an outstand, from its shoulder to its tip.
fn add_outstand(outline: &mut Outline, outstand: &Outstand, plate: Factors, [shoulder, tip]: [Corner; 2]) {
    if outstand.is_plain() {
        return outline.chain_with(outstand.mean, plate, &[shoulder, tip]);
    }
    let ([(middle, inner), (_, outer)], name) = (outstand.halves(shoulder.1.abs()), format!("  {}", tip.0));
    let middle = (name.as_str(), middle.copysign(tip.1), tip.2);
    for (own, ends) in [(inner, [shoulder, middle]), (outer, [middle, tip])] {
        outline.chain_with(outstand.mean, Factors { twisting: own.twisting * plate.twisting, ..own }, &ends);
    }
}

/// How a torsion constant that differs from the mid-lines' by `excess` is met: by the junctions if it is larger, and
/// by a factor on all the plates, whose own is `plain`, if it is smaller. A junction must not twist too easily.
fn shared(excess: f64, plain: f64) -> (f64, Factors) {
    (excess.max(0.0), Factors { twisting: (1.0 + excess.min(0.0) / plain).max(0.2), ..Factors::default() })
}

fn rectangle([left, right]: [f64; 2], [low, high]: [f64; 2]) -> Vec<Point> {
    [[left, low], [right, low], [right, high], [left, high]].map(Point::from).to_vec()
}

/// The ends of a wall of the web, the lower first, so that its shear stress has one sign all the way up.
fn upwards([a, b]: [Corner; 2]) -> [Corner; 2] {
    if a.2 < b.2 { [a, b] } else { [b, a] }
}

/// An I section or a tee.
pub(super) fn flanged(file: &SectionFile, shape: Shape) -> Checked<Outline> {
    let (h, tw) = (file.need("h", file.h)?, file.need("tw", file.tw)?);
    let flange = |b: Option<f64>, t: Option<f64>| {
        Ok::<_, crate::InputError>((file.need("b", b.or(file.b))? / 2.0, file.need("tf", t.or(file.tf))?))
    };
    let mut flanges =
        vec![(["top", "top_left", "top_right"], 1.0, file.top(h), flange(file.b_top, file.tf_top)?)];
    if shape == Shape::I {
        flanges.push((
            ["bottom", "bottom_left", "bottom_right"],
            -1.0,
            file.top(h) - h,
            flange(file.b_bottom, file.tf_bottom)?,
        ));
    }
    let (mut outline, mid) = (Outline::default(), ("mid", 0.0, file.top(h) - h / 2.0));
    if !file.is_outer() {
        outline.chain(tw, &[("bottom", 0.0, file.top(h) - h), mid, ("top", 0.0, file.top(h))]);
        for ([centre, left, right], _, z, (half, tf)) in flanges {
            outline.chain(tf, &[(left, -half, z), (centre, 0.0, z), (right, half, z)]);
        }
        return Ok(outline);
    }

    let r = file.fillet.unwrap_or(0.0);
    let (mut excess, mut plain) =
        (if shape == Shape::Tee { -AT_TIP * tw.powi(4) } else { 0.0 }, h * tw.powi(3) / 3.0);
    let mut outstands = Vec::new();
    for &(.., (half, tf)) in &flanges {
        left_of("b", half - tw / 2.0 - r)?;
        let outstand = Outstand::new(file, [tw / 2.0, half], tf)?;
        left_of(
            "h",
            h / 2.0 - outstand.mean - outstand.square_radius() * if shape == Shape::I { 1.0 } else { REACH },
        )?;
        excess += Junction::of(tw, &outstand, 2.0).torsion_with(&outstand, half);
        plain += (2.0 * half * outstand.mean.powi(3) - outstand.mean / 2.0 * tw.powi(3)) / 3.0;
        outstands.push(outstand);
    }
    let ((added, plate), mut polygons) = (shared(excess, plain), Vec::new());
    let weights: f64 = outstands.iter().map(|own| Junction::of(tw, own, 2.0).torsion().abs()).sum();
    if shape == Shape::Tee {
        outline.chain_with(tw, plate, &[("bottom", 0.0, file.top(h) - h), mid]);
        polygons.push((rectangle([-tw / 2.0, tw / 2.0], [file.top(h) - h, mid.2]), 1.0));
    }
    for (([centre, left, right], sense, face, (half, _)), outstand) in flanges.into_iter().zip(outstands) {
        let (own, tf) = (Junction::of(tw, &outstand, 2.0), outstand.mean);
        let factors = own.factors_with(&outstand, added * own.torsion().abs() / weights, plate);
        let ([deep, wide], z, hidden) =
            (own.widths(), face - sense * tf / 2.0, [centre, left, right].map(|name| format!(" {name}")));
        let (root, neck) = ((centre, 0.0, z), (hidden[0].as_str(), 0.0, z - sense * deep));
        outline.chain_with(tw, plate, &upwards([mid, neck]));
        outline.chain_with(tw, factors[0], &upwards([neck, root]));
        for (tip, shoulder, side) in [(left, &hidden[1], -1.0), (right, &hidden[2], 1.0)] {
            // A plain flange with no fillet needs no strip of its own.
            let has_strip = r > 0.0 || !outstand.is_plain();
            let shoulder = if has_strip { (shoulder.as_str(), side * wide, z) } else { root };
            outline.chain_with(tf, factors[1], &[root, shoulder][..1 + usize::from(has_strip)]);
            add_outstand(&mut outline, &outstand, plate, [shoulder, (tip, side * half, z)]);
            polygons.extend(outstand.polygons(side, face, sense));
        }
        polygons.push((rectangle([-tw / 2.0, tw / 2.0], [mid.2, face]), 1.0));
        outline.faces.push((centre, face));
    }
    outline.solid = Some(Solid { polygons });
    Ok(outline)
}

/// A rolled channel or angle.
pub(super) fn cornered(file: &SectionFile, shape: Shape) -> Checked<Outline> {
    if let Some((name, _)) = file
        .sizes()
        .into_iter()
        .find(|(name, size)| ["lip", "lip_angle", "r", "b_top", "b_bottom"].contains(name) && *size > 0.0)
    {
        return refuse(
            name,
            format!(
                "a rolled {} has no \"{name}\"; remove it, or give one thickness \"t\" and no fillet",
                shape.name()
            ),
        );
    }
    let (h, b) = (file.need("h", file.h)?, file.need("b", file.b)?);
    let (tf, tw) = (file.need("t", file.tf.or(file.t))?, file.need("t", file.tw.or(file.t))?);
    let (r, top, outstand) =
        (file.fillet.unwrap_or(0.0), file.top(h), Outstand::new(file, [tw / 2.0, b - tw / 2.0], tf)?);
    // An angle's rounded toe is a wall that is shorter by its area.
    let (own, toe) = (
        Junction::of(tw, &outstand, 1.0),
        file.toe_radius.filter(|_| shape == Shape::Angle).unwrap_or(0.0).min(tf),
    );
    let (tf, trimmed) = (outstand.mean, FILLET[0] * toe * toe / tf);
    let ([deep, wide], tip) = (own.widths(), b - tw / 2.0 - trimmed);
    left_of("b", b - tw - r - toe)?;
    let (flanges, end) = match shape {
        Shape::Angle => (vec![(["heel", "toe"], -1.0, top - h)], ("top", 0.0, top - trimmed)),
        _ => (
            vec![(["bottom", "bottom_tip"], -1.0, top - h), (["top", "top_tip"], 1.0, top)],
            ("mid", 0.0, top - h / 2.0),
        ),
    };
    let count = flanges.len() as f64;
    left_of("h", h / count - tf - own.r - toe)?;
    let excess =
        own.torsion_with(&outstand, tip) - if shape == Shape::Angle { AT_TIP * tw.powi(4) } else { 0.0 };
    let (added, plate) = shared(excess, (tip * tf.powi(3) + (h / count - tf / 2.0) * tw.powi(3)) / 3.0);
    let factors = own.factors_with(&outstand, added, plate);
    let (mut outline, mut polygons) = (Outline::default(), Vec::new());
    for ([corner, toe_name], sense, face) in flanges {
        let (z, hidden) = (face - sense * tf / 2.0, [corner, toe_name].map(|name| format!(" {name}")));
        let (root, neck, shoulder) =
            ((corner, 0.0, z), (hidden[0].as_str(), 0.0, z - sense * deep), (hidden[1].as_str(), wide, z));
        outline.chain_with(tw, plate, &upwards([end, neck]));
        outline.chain_with(tw, factors[0], &upwards([neck, root]));
        outline.chain_with(tf, factors[1], &[root, shoulder]);
        if shape == Shape::Angle {
            outline.chain_with(tf, plate, &[shoulder, (toe_name, tip, z)]);
            polygons.extend(
                (toe > 0.0)
                    .then(|| (fillet(toe, Point::new(tw / 2.0, top), [-Point::x(), -Point::y()]), -1.0)),
            );
        } else {
            add_outstand(&mut outline, &outstand, plate, [shoulder, (toe_name, tip, z)]);
        }
        polygons.extend(outstand.polygons(1.0, face, sense));
        polygons.push((
            rectangle([-tw / 2.0, tw / 2.0], [if shape == Shape::Angle { top } else { end.2 }, face]),
            1.0,
        ));
        outline.faces.extend((shape == Shape::Channel).then_some((corner, face)));
    }
    outline.solid = Some(Solid { polygons });
    Ok(outline)
}
