//! The loads on the member from the side.

use super::{Elevation, SHORT};
use crate::plot::LOAD;
use crate::plot::canvas::Pixel;
use crate::units::Quantity;
use crate::wording::inputs::{end_sizes, sizes};
use gbt_beam::{Action, EndStress, Extent, Load, Permanence};

impl<'a> Elevation<'a> {
    pub(super) fn load(&mut self, load: &Load) {
        let middle = load.extent.ends()[0] + load.extent.length() / 2.0;
        let centre = |x: f64, centre: gbt_beam::Centre| centre.of(&self.member.section_at(x).properties()).y;
        // A short patch is a force with a width, so it is drawn and labelled as its total.
        let is_force = load.extent.length() <= SHORT * self.member.length();
        let (height, force, text): (&dyn Fn(f64) -> f64, [f64; 3], String) = match load.action {
            Action::EndStress(_) => return,
            Action::Moment(moments) => return self.moment(middle, moments),
            Action::Weight(_) => {
                (&|x| centre(x, gbt_beam::Centre::Centroid), [0.0, 0.0, -1.0], "self-weight".into())
            }
            Action::Pressure(ref walls) => {
                let (wall, pressure) = walls[0];
                let push = gbt_section::normal_of(self.member.section().direction(wall)) * pressure;
                let member = self.member;
                (
                    &move |x| member.section_at(x).ends(wall).iter().map(|end| end.y / 2.0).sum(),
                    [0.0, push.x, push.y],
                    format!("p = {}", self.style.show(Quantity::Pressure, pressure.abs())),
                )
            }
            Action::OnNode { node, force, offset, torque } => {
                let member = self.member;
                (
                    &move |x| member.section_at(x).nodes()[node].y + offset.y,
                    force.into(),
                    sizes(self.style, load, force.into(), torque, is_force),
                )
            }
            Action::OnSection { centre: which, force, offset, torque } => (
                &move |x| centre(x, which) + offset.y,
                force.into(),
                sizes(self.style, load, force.into(), torque, is_force),
            ),
        };
        let positions = if is_force { vec![middle] } else { self.spaced(load.extent, 24.0) };
        let tips: Vec<(Pixel, f64)> = positions
            .into_iter()
            .map(|x| (self.pixel(x, height(x)), if is_force { 1.0 } else { load.intensity(x) }))
            .collect();
        let ends = load.extent.ends().map(|x| self.pixel(x, height(x)));
        let (size, (length, width)) =
            (force[0].hypot(force[2]), if is_force { (38.0, 2.0) } else { (20.0, 1.0) });
        let tail = |([x, y], share): (Pixel, f64)| {
            if size == 0.0 {
                [x, y]
            } else {
                [x - share * length * force[0] / size, y + share * length * force[2] / size]
            }
        };
        for &(tip, share) in &tips {
            self.canvas.arrow(tail((tip, share)), tip, LOAD, width);
            if size == 0.0 || force[1] != 0.0 {
                self.canvas.circle(tip, 4.0, "#fff", LOAD);
                self.canvas.circle(tip, 1.0, LOAD, LOAD);
            }
        }
        self.canvas.line(
            &if is_force { ends.to_vec() } else { tips.iter().map(|&tip| tail(tip)).collect() },
            LOAD,
            if is_force { 3.0 } else { 1.0 },
            "",
        );
        let [x, y] = tail(tips[tips.len() * 2 / 3]);
        let text = text + if load.permanence == Permanence::Permanent { " (permanent)" } else { "" };
        self.label([x, if force[2] > 0.0 { y + 13.0 } else { y - 7.0 }], &text, LOAD);
    }

    /// A point moment, as an arrow that turns the way that `My` does.
    fn moment(&mut self, x: f64, moments: gbt_section::Point) {
        let [top, bottom] = self.edges(x);
        let around = |step: u8| (moments.y.signum() * (0.35 * f64::from(step) - 2.1)).sin_cos();
        let arc: Vec<Pixel> = (0..=12)
            .map(around)
            .map(|(sine, cosine)| [top[0] + 20.0 * sine, (top[1] + bottom[1]) / 2.0 - 20.0 * cosine])
            .collect();
        self.canvas.line(&arc[..12], LOAD, 2.0, "");
        self.canvas.arrow(arc[10], arc[12], LOAD, 2.0);
        let text =
            self.style.named([("My", Quantity::Moment, moments.y), ("Mz", Quantity::Moment, -moments.x)]);
        self.label([top[0], top[1] - 8.0], &text.join(", "), LOAD);
    }

    /// Arrows in proportion to the sum of the stresses on an end, pointing into the member where it compresses.
    pub(super) fn end_stresses(&mut self, x: f64) {
        let (section, mut levels) = (self.member.section_at(x), Vec::new());
        let on_this_end = |load: &'a Load| {
            if let (Action::EndStress(stress), true) = (&load.action, load.extent == Extent::At(x)) {
                Some(stress)
            } else {
                None
            }
        };
        let stresses: Vec<&EndStress> = self.member.loads.iter().filter_map(on_this_end).collect();
        let add = |sums: Vec<[f64; 2]>, more: Vec<[f64; 2]>| {
            sums.iter().zip(more).map(|(sum, more)| [sum[0] + more[0], sum[1] + more[1]]).collect()
        };
        let sums = stresses.iter().map(|stress| stress.on(&section)).reduce(add).unwrap_or_default();
        for (wall, [start, end]) in sums.into_iter().enumerate() {
            let [low, high] = section.ends(wall).map(|end| self.pixel(x, end.y));
            let steps = ((high[1] - low[1]).abs() / 11.0).round().max(1.0);
            levels.extend(
                (0..=steps as usize)
                    .map(|step| step as f64 / steps)
                    .map(|at| (low[1] + at * (high[1] - low[1]), start + at * (end - start))),
            );
        }
        levels.sort_by(|a, b| a.0.total_cmp(&b.0));
        levels.dedup_by(|a, b| (a.0 - b.0).abs() < 6.0);
        let (largest, outwards) = (
            levels.iter().fold(f64::MIN_POSITIVE, |most, level| level.1.abs().max(most)),
            if x == 0.0 { -1.0 } else { 1.0 },
        );
        let [top, _] = self.edges(x);
        for (y, value) in levels {
            let [near, far] =
                [9.0, 9.0 + 34.0 * value.abs() / largest].map(|distance| [top[0] + outwards * distance, y]);
            if value > 0.0 {
                self.canvas.arrow(far, near, LOAD, 1.0)
            } else {
                self.canvas.arrow(near, far, LOAD, 1.0)
            }
        }
        for text in stresses.iter().flat_map(|stress| end_sizes(self.style, stress)).collect::<Vec<_>>() {
            self.label([top[0] + 18.0 * outwards, top[1] - 18.0], &text, LOAD);
        }
    }
}
