//! The parts and the fasteners of a built-up member, from the side.

use super::Elevation;
use crate::plot::FASTENER;
use crate::plot::section::shade;

impl Elevation<'_> {
    /// Each part over its own stretch. They are translucent, so that a lap is darker.
    pub(super) fn parts(&mut self) {
        let member = self.member;
        for (index, (part, alone)) in member.parts().iter().zip(member.section().apart()).enumerate() {
            let levels = || alone.section.nodes().iter().map(|node| node.y);
            let [low, high] = [f64::min, f64::max].map(|pick| levels().reduce(pick).unwrap_or_default());
            let ([left, top], [right, bottom]) =
                (self.pixel(part.ends[0], high), self.pixel(part.ends[1], low));
            self.canvas.rectangle(
                [left, top - 0.5],
                [right - left, bottom - top + 1.0],
                "#6b8bab30",
                shade(index),
            );
            self.label([(left + right) / 2.0, (top + bottom) / 2.0 - 6.0], &part.name, shade(index));
        }
    }

    /// A dot for each fastener, and a line for a continuous one.
    pub(super) fn fasteners(&mut self) {
        for fastener in &self.member.fasteners {
            let ends = fastener.extent.ends().map(|x| self.node(x, fastener.nodes[0]));
            match fastener.is_continuous() {
                true => self.canvas.line(&ends, FASTENER, 2.4, "7 2"),
                false => self.canvas.circle(ends[0], 1.8, FASTENER, FASTENER),
            }
        }
    }
}
