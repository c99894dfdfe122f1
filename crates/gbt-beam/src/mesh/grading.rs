//! Division of a line into pieces whose size follows a smooth demand.

/// A stretch where pieces must be no larger than `size`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Patch {
    pub from: f64,
    pub to: f64,
    pub size: f64,
}

/// A piece may be this much too large before one more is used.
const SLACK: f64 = 0.2;

/// For each interval between `keys`, the fractions at which to cut it.
///
/// The size wanted at a point is the least, over the patches, of `fineness × (size + growth × distance)`.
/// Even the shortest interval is divided further as the fineness falls.
pub(super) fn divide(keys: &[f64], patches: &[Patch], growth: f64, fineness: f64) -> Vec<Vec<f64>> {
    let mut knots: Vec<f64> =
        patches.iter().flat_map(|patch| [patch.from, patch.to]).chain(keys.iter().copied()).collect();
    knots.sort_by(f64::total_cmp);
    knots.dedup();
    let find = |x: f64| knots.partition_point(|&knot| knot < x);
    let [mut at_knot, mut after_knot] = [(); 2].map(|()| vec![f64::INFINITY; knots.len()]);
    for patch in patches {
        let (first, last) = (find(patch.from), find(patch.to));
        at_knot[first..=last]
            .iter_mut()
            .chain(&mut after_knot[first..last])
            .for_each(|size| *size = size.min(patch.size));
    }
    let forwards = (1..knots.len()).map(|knot| (knot, knot - 1));
    for (knot, neighbour) in forwards.clone().chain(forwards.rev().map(|(after, before)| (before, after))) {
        at_knot[knot] =
            at_knot[knot].min(at_knot[neighbour] + growth * (knots[knot] - knots[neighbour]).abs());
    }

    let cuts = |ends: &[f64]| {
        let mut ramps = Vec::new();
        for knot in find(ends[0])..find(ends[1]) {
            // Between two knots the size rises, stays level and falls.
            let (left, right, length) = (at_knot[knot], at_knot[knot + 1], knots[knot + 1] - knots[knot]);
            let top = after_knot[knot].min((left + right + growth * length) / 2.0).max(left.max(right));
            let (rising, falling) = ((top - left) / growth, (top - right) / growth);
            let parts = [(rising, left, top), (length - rising - falling, top, top), (falling, top, right)];
            ramps.extend(parts.into_iter().filter(|part| part.0 > 0.0).map(|(length, start, end)| Ramp {
                length,
                start,
                end,
            }));
        }
        equidistribute(&ramps, fineness).into_iter().map(|distance| distance / (ends[1] - ends[0])).collect()
    };
    keys.windows(2).map(cuts).collect()
}

/// A stretch over which the wanted size changes linearly.
struct Ramp {
    length: f64,
    start: f64,
    end: f64,
}

impl Ramp {
    fn is_level(&self) -> bool {
        (self.end - self.start).abs() < 1e-9 * self.start
    }

    /// `∫ dx / size`.
    fn pieces(&self) -> f64 {
        if self.is_level() {
            self.length / self.start
        } else {
            self.length * (self.end / self.start).ln() / (self.end - self.start)
        }
    }

    /// The distance that holds this fraction of the pieces.
    fn distance(&self, fraction: f64) -> f64 {
        let ratio = self.end / self.start;
        self.length * if self.is_level() { fraction } else { (ratio.powf(fraction) - 1.0) / (ratio - 1.0) }
    }
}

/// The distances from the start at which to cut, so that all pieces are equally far from the wanted size.
fn equidistribute(ramps: &[Ramp], fineness: f64) -> Vec<f64> {
    let total: f64 = ramps.iter().map(Ramp::pieces).sum();
    let count = (total.max(1.0) / fineness - SLACK - 1e-7).ceil().max(1.0) as usize;
    let (mut cuts, mut before, mut start) = (Vec::with_capacity(count), 0.0, 0.0);
    for ramp in ramps {
        let pieces = ramp.pieces();
        while let Some(next) =
            Some(total * (cuts.len() + 1) as f64 / count as f64).filter(|&next| next <= before + pieces)
        {
            if cuts.len() + 1 == count {
                break;
            }
            cuts.push(start + ramp.distance((next - before) / pieces));
        }
        (before, start) = (before + pieces, start + ramp.length);
    }
    cuts
}
