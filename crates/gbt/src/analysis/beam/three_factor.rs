//! The three-factor formula for I-section cantilevers: Andrade, Camotim and Providência 2007, equation 44,
//! with the factors of their tables 1 to 4.

use crate::results::ThreeFactor;
use gbt_beam::{Action, Centre, Extent, Permanence, Restraint};
use gbt_model::Problem;
use std::f64::consts::PI;

/// The factors for one support and one load. Each list holds the coefficients of `1`, `K` and `K²`.
struct Factors {
    /// `C1 √(1 + K²)`.
    c1: [f64; 3],
    /// For a load on the top flange, and on the bottom flange.
    c2: [[f64; 3]; 2],
    /// For a load on the top flange, on the bottom flange and at the shear centre; each coefficient is a cubic in `ψf`.
    c3: [[[f64; 4]; 3]; 3],
}

/// With warping prevented and then free; for a tip load and then a uniform one.
#[expect(clippy::approx_constant, reason = "the paper's 0.318 is a fitted number, not 1/π")]
const FACTORS: [[Factors; 2]; 2] = [
    [
        Factors {
            c1: [2.462, 2.383, 0.0],
            c2: [[0.380, 2.092, -0.318], [0.512, 0.370, -0.033]],
            c3: [
                [
                    [1.520, -1.342, -0.010, -0.424],
                    [0.162, 2.419, 0.875, 0.400],
                    [0.148, -0.623, -0.216, 0.141],
                ],
                [
                    [1.966, -0.792, 0.139, -0.341],
                    [0.061, 0.549, 0.077, -0.206],
                    [0.064, -0.135, -0.050, 0.058],
                ],
                [
                    [1.808, -0.944, 0.299, -0.061],
                    [0.060, 1.235, -0.574, -0.337],
                    [0.128, -0.409, 0.047, 0.237],
                ],
            ],
        },
        Factors {
            c1: [3.962, 5.531, 0.0],
            c2: [[1.130, 1.539, -0.176], [1.049, 0.234, -0.020]],
            c3: [
                [
                    [2.441, -1.589, 0.176, -0.658],
                    [-0.412, 2.442, 0.635, 0.261],
                    [0.273, -0.601, -0.140, 0.205],
                ],
                [
                    [2.793, -1.235, 0.428, -0.630],
                    [-0.492, 1.008, -0.134, -0.095],
                    [0.194, -0.263, -0.003, 0.060],
                ],
                [
                    [2.609, -1.801, 0.522, 0.461],
                    [-0.445, 2.251, -0.620, -1.443],
                    [0.244, -0.710, 0.044, 0.611],
                ],
            ],
        },
    ],
    [
        Factors {
            c1: [2.437, 0.613, -0.105],
            c2: [[0.409, 1.444, 0.070], [0.529, 0.234, 0.149]],
            c3: [
                [
                    [1.732, -0.648, -0.062, 0.059],
                    [0.066, 1.539, 0.520, -0.032],
                    [0.446, 0.221, -0.037, 0.066],
                ],
                [
                    [2.156, -0.055, 0.101, -0.079],
                    [0.435, 0.168, -0.083, -0.077],
                    [0.238, -0.022, -0.011, -0.030],
                ],
                [
                    [2.021, 0.361, 0.176, -0.655],
                    [0.242, 0.120, -0.426, 0.891],
                    [0.337, 0.052, -0.198, -0.099],
                ],
            ],
        },
        Factors {
            c1: [3.840, 1.496, -0.247],
            c2: [[0.987, 1.420, 0.165], [1.028, 0.388, 0.150]],
            c3: [
                [[2.669, -0.815, 0.071, -0.066], [0.113, 1.812, 0.359, 0.007], [0.499, 0.289, 0.043, 0.081]],
                [
                    [3.277, -0.350, 0.348, -0.263],
                    [0.190, 0.348, -0.195, -0.137],
                    [0.395, -0.071, -0.009, 0.009],
                ],
                [
                    [3.036, 0.310, 0.306, -0.888],
                    [0.066, 0.036, -0.585, 1.180],
                    [0.462, 0.098, -0.227, -0.123],
                ],
            ],
        },
    ],
];

fn polynomial(coefficients: &[f64], at: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * at + coefficient)
}

/// The formula's answer, if the problem is one that it covers.
pub(crate) fn check(problem: &Problem) -> Option<ThreeFactor> {
    let (member, cross) = (&problem.member, &problem.cross);
    let ([support], [load]) = (member.supports.as_slice(), member.loads.as_slice()) else { return None };
    let (Restraint::Fixed { warps, .. }, Extent::At(root)) = (&support.restraint, support.extent) else {
        return None;
    };
    (!member.is_assembled()).then_some(())?;
    let (section, length) = (member.section(), member.length());
    let properties = section.properties();
    let (height, force) = match load.action {
        Action::OnNode { node, force, offset, torque: 0.0 } if section.nodes()[node].x + offset.x == 0.0 => {
            (section.nodes()[node].y + offset.y, force)
        }
        Action::OnSection { centre, force, offset, torque: 0.0 } if offset.x == 0.0 => {
            (Centre::of(centre, &properties).y + offset.y, force)
        }
        _ => return None,
    };
    let is_uniform = load.extent == Extent::Over(0.0, length);
    let is_at_tip = load.extent.ends().contains(&(length - root)) && load.extent.length() <= 0.02 * length;
    let is_plain = cross.form.shape == Some(gbt_model::Shape::I)
        && load.ramp == [1.0; 2]
        && member.is_prismatic()
        && member.springs.is_empty()
        && member.holes.is_empty()
        && member.stiffener_plates.is_empty()
        && load.permanence == Permanence::Variable;
    (is_plain && [0.0, length].contains(&root) && (is_uniform || is_at_tip) && force.xy().norm() == 0.0)
        .then_some(())?;

    // Heights are measured against the load, so that an upward load is the same beam upside down.
    let flange = |name| Some(section.nodes()[cross.node(name)?].y);
    let above = |z: f64| -force.z.signum() * (z - properties.shear_centre.y);
    let (first, second) = (above(flange("top")?), above(flange("bottom")?));
    let (top, bottom, depth) = (first.max(second), first.min(second), (first - second).abs());
    // A load on a flange's outer face counts as on that flange, at its true height.
    let level = [top, bottom, 0.0].into_iter().position(|level| {
        (above(height) - level).abs() < if cross.form.is_outer { 0.06 } else { 1e-6 } * depth
    })?;
    let asymmetry = Some((top + bottom) / depth).filter(|asymmetry| asymmetry.abs() > 1e-9).unwrap_or(0.0);
    let (lateral, torsion) = (properties.bending[(0, 0)], properties.torsion);
    let beam_parameter = PI / length * (lateral * depth * depth / (4.0 * torsion)).sqrt();
    ((0.1..=2.5).contains(&beam_parameter) && asymmetry.abs() <= 0.8).then_some(())?;

    let factors = &FACTORS[usize::from(*warps)][usize::from(is_uniform)];
    let c1 = polynomial(&factors.c1, beam_parameter) / beam_parameter.hypot(1.0);
    let c2 = factors.c2.get(level).map_or(0.0, |c2| polynomial(c2, beam_parameter));
    let c3 = if asymmetry == 0.0 {
        0.0
    } else {
        polynomial(&factors.c3[level].map(|cubic| polynomial(&cubic, asymmetry)), beam_parameter)
    };
    // The factors were fitted with this estimate of zj (equation 33). With the exact zj the formula is up
    // to 46% unsafe for a short beam loaded on its smaller flange.
    let wagner = if asymmetry > 0.0 { 0.8 } else { 1.0 } * asymmetry * depth / 2.0;
    let (euler, lever) = (PI * PI * lateral / (2.0 * length).powi(2), c2 * above(height) - c3 * wagner);
    let critical_moment =
        c1 * euler * ((4.0 * properties.warping / lateral + torsion / euler + lever * lever).sqrt() - lever);

    let [from, to] = load.extent.ends();
    let moment = force.z.abs() * if to > from { to - from } else { 1.0 } * ((from + to) / 2.0 - root).abs();
    Some(ThreeFactor {
        load_factor: critical_moment / moment,
        critical_moment,
        c1,
        c2,
        c3,
        beam_parameter,
        asymmetry,
    })
}
