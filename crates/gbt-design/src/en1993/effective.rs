//! The effective section of class 4: EN 1993-1-5 4.3 and 4.4.

use super::Rules;
use crate::check::Working;
use crate::subject::{Material, Plate, Profile, Role};
use gbt_section::Point;

/// A plate whose `ψ` is above this is a flange: it is reduced first, and the webs' stresses follow from that.
const UNIFORM: f64 = 0.9;

/// What buckling takes from one plate.
#[derive(Debug, Clone)]
pub(super) struct Loss {
    pub role: Role,
    /// The pieces that are lost, and their thickness.
    pub pieces: Vec<[Point; 2]>,
    pub thickness: f64,
    pub is_flange: bool,
    /// `ψ`, `kσ`, `λp` and `ρ`.
    numbers: [f64; 4],
}

/// A section without what buckles under one kind of force.
#[derive(Debug, Clone)]
pub(super) struct Effective {
    pub material: Material,
    pub losses: Vec<Loss>,
}

impl Effective {
    /// Writes each reduction once.
    pub fn write(&self, under: &str, working: &mut Working) {
        for (index, loss) in self.losses.iter().enumerate() {
            let [psi, coefficient, slenderness, rho] = loss.numbers;
            if !self.losses[..index].iter().any(|other| (other.numbers[3] - rho).abs() < 1e-6) {
                let name = loss.role.name();
                working.number("λp", slenderness, format!("(c / t) / (28.4 ε √kσ) of the {name} {under}, with ψ = {psi:.3} and kσ = {coefficient:.3}"));
                working.number("ρ", rho, format!("of that {name}; 4.4(2)"));
            }
        }
    }
}

/// `ρ`: equations 4.2 and 4.3, with the corrigendum of 2009.
fn reduction(is_outstand: bool, slenderness: f64, psi: f64) -> f64 {
    let (limit, relief) =
        if is_outstand { (0.748, 0.188) } else { (0.5 + (0.085 - 0.055 * psi).sqrt(), 0.055 * (3.0 + psi)) };
    if slenderness <= limit { 1.0 } else { ((slenderness - relief) / slenderness.powi(2)).min(1.0) }
}

impl Rules<'_> {
    /// Tables 4.1 and 4.2.
    fn loss(&self, plate: &Plate, stresses: [f64; 2]) -> Option<Loss> {
        let ([_, psi, coefficient], width) = (plate.compression(stresses)?, plate.width());
        let slenderness = width / plate.thickness / (28.4 * self.epsilon * coefficient.sqrt());
        let rho = Some(reduction(plate.is_outstand, slenderness, psi)).filter(|&rho| rho < 1.0)?;
        let [most, least] = [f64::max, f64::min].map(|pick| pick(stresses[0], stresses[1]));
        let compressed = width * most / (most - least.min(0.0));
        // The share of the effective width that lies at the more compressed edge.
        let first = match (plate.is_outstand, psi) {
            (true, _) => f64::from(stresses[0] > stresses[1]),
            (false, 0.0..) => 2.0 / (5.0 - psi),
            (false, _) => 0.4,
        };
        let from_edge = [first * rho * compressed, (first * rho + 1.0 - rho) * compressed];
        let [a, b] =
            from_edge.map(|distance| if stresses[0] > stresses[1] { distance } else { width - distance });
        let mut lost = vec![[a.min(b), a.max(b)]];
        for &[start, end] in &plate.openings {
            let sides = |[from, to]: [f64; 2]| [[from, to.min(start)], [from.max(end), to]];
            lost = lost.into_iter().flat_map(sides).filter(|[from, to]| to > from).collect();
        }
        Some(Loss {
            role: plate.role,
            pieces: lost
                .into_iter()
                .map(|ends| ends.map(|distance| plate.edges[0] + plate.way() * distance))
                .collect(),
            thickness: plate.thickness,
            is_flange: psi > UNIFORM,
            numbers: [psi, coefficient, slenderness, rho],
        })
    }

    /// Under a uniform compression, or under moments.
    pub(super) fn effective(&self, profile: &Profile, compression: f64, moments: Point) -> Effective {
        let (mut gross, mut effective) =
            (profile.gross, Effective { material: profile.material(), losses: Vec::new() });
        let first = profile.gross.stress(compression, moments);
        for are_flanges in [true, false] {
            let stress = gross.stress(compression, moments);
            let is_flange = |plate: &Plate| {
                plate.compression(plate.edges.map(&first)).is_some_and(|own| own[1] > UNIFORM)
            };
            let plates = profile.plates.iter().filter(|plate| is_flange(plate) == are_flanges);
            for loss in plates.filter_map(|plate| self.loss(plate, plate.edges.map(&stress))) {
                for &piece in &loss.pieces {
                    gross = gross.without(piece, loss.thickness);
                    effective.material = effective.material.without(piece, loss.thickness);
                }
                effective.losses.push(loss);
            }
        }
        effective
    }
}
