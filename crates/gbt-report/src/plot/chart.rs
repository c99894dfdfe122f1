//! Axes, ticks and legends.

use super::canvas::{Anchor, Canvas, Pixel};
use super::{FAINT, GRID, INK};
use crate::number::significant;

/// The range of one axis.
#[derive(Debug, Clone)]
pub(crate) struct Axis {
    label: String,
    range: [f64; 2],
    is_logarithmic: bool,
}

/// The round step that gives about `count` ticks in `span`.
fn round_step(span: f64, count: f64) -> f64 {
    let magnitude = 10f64.powf((span / count).log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|step| step * magnitude >= span / count).unwrap_or(10.0) * magnitude
}

impl Axis {
    /// From the least of `values` to the greatest.
    pub fn linear(label: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = values
            .into_iter()
            .filter(|value| value.is_finite())
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let range = match high - low {
            span if span > 1e-9 * high.abs() && span.is_finite() => [low, high],
            _ if high > f64::MIN && high != 0.0 => [high - 0.5 * high.abs(), high + 0.5 * high.abs()],
            _ => [-1.0, 1.0],
        };
        Self { label: label.into(), range, is_logarithmic: false }
    }

    /// The same, but logarithmic if the values are positive and span more than this ratio.
    pub fn logarithmic_beyond(self, ratio: f64) -> Self {
        Self { is_logarithmic: self.range[0] > 0.0 && self.range[1] > ratio * self.range[0], ..self }
    }

    /// Widened to zero and to round numbers.
    pub fn rounded_with_zero(self) -> Self {
        let [low, high] = [self.range[0].min(0.0), self.range[1].max(0.0)];
        let step = round_step(high - low, 6.0);
        let range = if self.is_logarithmic {
            [self.range[0] / 1.2, self.range[1] * 1.2]
        } else {
            [(low / step + 1e-3).floor() * step, (high / step - 1e-3).ceil() * step]
        };
        Self { range, ..self }
    }

    fn fraction(&self, value: f64) -> f64 {
        let [low, high, value] = [self.range[0], self.range[1], value]
            .map(|value| if self.is_logarithmic { value.ln() } else { value });
        (value - low) / (high - low)
    }

    fn ticks(&self, count: f64) -> Vec<f64> {
        let [low, high] = self.range;
        let ticks: Vec<f64> = if self.is_logarithmic {
            let steps: &[f64] =
                if 3.0 * (high / low).log10() > 1.6 * count { &[1.0] } else { &[1.0, 2.0, 5.0] };
            (low.log10().floor() as i32..=high.log10().ceil() as i32)
                .flat_map(|power| steps.iter().map(move |step| step * 10f64.powi(power)))
                .collect()
        } else {
            let step = round_step(high - low, count);
            (0..=count as i32 + 1).map(|tick| ((low / step).floor() + f64::from(tick)) * step).collect()
        };
        ticks.into_iter().filter(|&tick| (-1e-9..=1.0 + 1e-9).contains(&self.fraction(tick))).collect()
    }
}

/// A canvas with a frame of axes on it.
pub(crate) struct Chart {
    pub canvas: Canvas,
    x: Axis,
    y: Axis,
    /// The frame's left, right, top and bottom.
    frame: [f64; 4],
    legend_rows: f64,
}

impl Chart {
    /// `legend` is the width kept free on the right.
    pub fn new([width, height]: Pixel, legend: f64, x: Axis, y: Axis) -> Self {
        let frame @ [left, right, top, bottom] =
            [66.0, width - 16.0 - legend, 12.0, height - if x.label.is_empty() { 20.0 } else { 38.0 }];
        let mut chart = Self { canvas: Canvas::new(width, height), x, y, frame, legend_rows: 0.0 };
        for tick in chart.x.ticks(((right - left) / 65.0).round().max(4.0)) {
            let at = chart.pixel([tick, chart.y.range[0]])[0];
            chart.canvas.line(&[[at, top], [at, bottom]], GRID, 1.0, "");
            chart.canvas.text([at, bottom + 15.0], Anchor::Middle, &significant(tick, 5));
        }
        for tick in chart.y.ticks(((bottom - top) / 30.0).round().clamp(4.0, 8.0)) {
            let at = chart.pixel([chart.x.range[0], tick])[1];
            chart.canvas.line(&[[left, at], [right, at]], if tick == 0.0 { FAINT } else { GRID }, 1.0, "");
            chart.canvas.text([left - 6.0, at + 4.0], Anchor::End, &significant(tick, 5));
        }
        chart.canvas.rectangle([left, top], [right - left, bottom - top], "none", FAINT);
        chart.canvas.text([(left + right) / 2.0, height - 6.0], Anchor::Middle, &chart.x.label);
        chart.canvas.label(
            [-(top + bottom) / 2.0, 13.0],
            Anchor::Middle,
            &chart.y.label,
            "transform=\"rotate(-90)\"",
        );
        chart
    }

    pub fn pixel(&self, [x, y]: [f64; 2]) -> Pixel {
        let [left, right, top, bottom] = self.frame;
        [left + self.x.fraction(x) * (right - left), bottom - self.y.fraction(y) * (bottom - top)]
    }

    /// A curve, broken where it is not finite and cut off at the top of the frame.
    pub fn curve(&mut self, points: impl IntoIterator<Item = [f64; 2]>, colour: &str, dashes: &str) {
        let (pixels, top): (Vec<Pixel>, f64) =
            (points.into_iter().map(|point| self.pixel(point)).collect(), self.frame[2] - 0.01);
        let mut runs = vec![Vec::new()];
        for (index, &pixel) in pixels.iter().enumerate() {
            let before = pixels[index.saturating_sub(1)];
            let crossing = ((before[1] < top) != (pixel[1] < top) && (before[1] + pixel[1]).is_finite())
                .then(|| {
                    [before[0] + (pixel[0] - before[0]) * (top - before[1]) / (pixel[1] - before[1]), top]
                });
            let (last, is_inside) = (runs.len() - 1, pixel[1] >= top && pixel[1].is_finite());
            runs[last].extend(crossing.into_iter().chain(is_inside.then_some(pixel)));
            runs.extend((!is_inside).then(Vec::new));
        }
        runs.iter().filter(|run| run.len() > 1).for_each(|run| self.canvas.line(run, colour, 1.8, dashes));
    }

    /// Lines of text beside a point, where they cover the fewest of the pixels that are `taken`, which they join.
    pub fn clear_note(&mut self, point: [f64; 2], lines: &[String], taken: &mut Vec<Pixel>) {
        let ([x, y], [left, right, top, bottom]) = (self.pixel(point), self.frame);
        let half = [
            3.2 * lines.iter().map(|line| line.chars().count()).max().unwrap_or(0) as f64 + 3.0,
            6.5 * lines.len() as f64 + 2.0,
        ];
        let ways = [
            [0., 1.],
            [-1., 1.],
            [1., -1.],
            [1., 1.],
            [-1., -1.],
            [-1., 0.],
            [1., 0.],
            [0., -1.],
            [0., 2.5],
            [1., -2.5],
        ];
        let centres = ways.map(|[across, down]| {
            [
                (x + across * (half[0] + 6.0)).clamp(left + half[0], right - half[0]),
                (y + down * (half[1] + 6.0)).clamp(top + half[1], bottom - half[1]),
            ]
        });
        let covered = |centre: &Pixel| {
            taken
                .iter()
                .chain([&[x, y]])
                .filter(|pixel| (0..2).all(|axis| (pixel[axis] - centre[axis]).abs() < half[axis]))
                .count()
        };
        let [x, y] = centres.into_iter().min_by_key(covered).unwrap_or_default();
        for (row, line) in lines.iter().enumerate() {
            self.canvas.note([x, y - half[1] + 12.0 + 13.0 * row as f64], Anchor::Middle, line, INK);
        }
        taken.extend((-4..=4).flat_map(|column| {
            [-1.0, 0.0, 1.0].map(|row| [x + half[0] * f64::from(column) / 4.0, y + half[1] * row])
        }));
    }

    /// The area between two curves over the same `x`.
    pub fn area(&mut self, x: &[f64], lower: &[f64], upper: &[f64], fill: &str) {
        let edge =
            |values: &[f64]| x.iter().zip(values).map(|(&x, &y)| self.pixel([x, y])).collect::<Vec<_>>();
        let outline: Vec<Pixel> = edge(lower).into_iter().chain(edge(upper).into_iter().rev()).collect();
        self.canvas.polygon(&outline, fill, "none");
    }

    /// Adds a line to the legend, with a stroke of this width as its sample.
    pub fn legend(&mut self, name: &str, colour: &str, width: f64, dashes: &str) {
        let [x, y] = [self.frame[1] + 12.0, self.frame[2] + 8.0 + 17.0 * self.legend_rows];
        self.canvas.line(&[[x, y], [x + 22.0, y]], colour, width, dashes);
        let fits = ((self.canvas.width - x - 28.0) / 5.6) as usize;
        let shown: String = if name.chars().count() > fits {
            name.chars().take(fits.saturating_sub(1)).chain(['…']).collect()
        } else {
            name.into()
        };
        self.canvas.text([x + 27.0, y + 4.0], Anchor::Start, &shown);
        self.legend_rows += 1.0;
    }
}
