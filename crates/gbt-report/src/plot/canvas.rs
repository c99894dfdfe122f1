//! SVG elements in pixels, with y downwards.

use super::{INK, WIDTH};
use crate::escape::markup;
use std::fmt::Write;

pub(crate) type Pixel = [f64; 2];

/// Which part of a text is at its position.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// A picture of a fixed size.
#[derive(Debug, Clone, Default)]
pub(crate) struct Canvas {
    pub width: f64,
    pub height: f64,
    body: String,
}

fn path(points: &[Pixel]) -> String {
    points
        .iter()
        .enumerate()
        .map(|(index, [x, y])| format!("{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' }))
        .collect()
}

impl Canvas {
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, body: String::new() }
    }

    /// A line of bold text, as a picture.
    pub fn heading(text: &str) -> Self {
        let mut canvas = Self::new(WIDTH, 34.0);
        canvas.label([8.0, 24.0], Anchor::Start, text, "font-weight=\"600\" font-size=\"13\"");
        canvas
    }

    pub fn element(&mut self, element: &str) {
        self.body += element;
    }

    /// A polyline. `dashes` is an SVG dash array, or empty.
    pub fn line(&mut self, points: &[Pixel], colour: &str, width: f64, dashes: &str) {
        let dashes =
            if dashes.is_empty() { String::new() } else { format!(" stroke-dasharray=\"{dashes}\"") };
        let _ = write!(
            self.body,
            "<path d=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:.2}\"{dashes}/>",
            path(points)
        );
    }

    pub fn polygon(&mut self, points: &[Pixel], fill: &str, outline: &str) {
        let _ = write!(self.body, "<path d=\"{}Z\" fill=\"{fill}\" stroke=\"{outline}\"/>", path(points));
    }

    pub fn rectangle(&mut self, [x, y]: Pixel, [width, height]: Pixel, fill: &str, outline: &str) {
        self.polygon(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height]], fill, outline);
    }

    pub fn circle(&mut self, [x, y]: Pixel, radius: f64, fill: &str, outline: &str) {
        let _ = write!(
            self.body,
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"1.3\"/>"
        );
    }

    pub fn arrow(&mut self, from: Pixel, to: Pixel, colour: &str, width: f64) {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        if length > 2.0 {
            let head = (3.0 + 3.0 * width).min(length) / length;
            let [dx, dy] = [0, 1].map(|axis| (to[axis] - from[axis]) * head);
            self.line(&[from, [to[0] - dx, to[1] - dy]], colour, width, "");
            self.polygon(
                &[
                    to,
                    [to[0] - dx + 0.38 * dy, to[1] - dy - 0.38 * dx],
                    [to[0] - dx - 0.38 * dy, to[1] - dy + 0.38 * dx],
                ],
                colour,
                "none",
            );
        }
    }

    /// Text with further SVG `attributes`.
    pub fn label(&mut self, [x, y]: Pixel, anchor: Anchor, text: &str, attributes: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let _ = write!(
            self.body,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {attributes}>{}</text>",
            markup(text)
        );
    }

    pub fn text(&mut self, at: Pixel, anchor: Anchor, text: &str) {
        self.label(at, anchor, text, "");
    }

    /// Text with a white edge, to stand on top of lines.
    pub fn note(&mut self, at: Pixel, anchor: Anchor, text: &str, colour: &str) {
        self.label(
            at,
            anchor,
            text,
            &format!("fill=\"{colour}\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\""),
        );
    }

    /// Draws another picture with its corner at `at`, and grows to hold it.
    pub fn place(&mut self, [x, y]: Pixel, other: &Self) {
        let _ = writeln!(self.body, "<g transform=\"translate({x:.1} {y:.1})\">{}</g>", other.body);
        (self.width, self.height) = (self.width.max(x + other.width), self.height.max(y + other.height));
    }

    pub fn beside(mut self, other: Self) -> Self {
        self.place([self.width, 0.0], &other);
        self
    }

    pub fn stacked(pictures: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        pictures.into_iter().for_each(|picture| all.place([0.0, all.height], &picture));
        all
    }

    fn svg(&self, namespace: &str, description: &str) -> String {
        let (width, height) = (self.width.ceil(), self.height.ceil());
        format!(
            "<svg{namespace} viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" role=\"img\" fill=\"{INK}\" font-size=\"11.5\" \
             font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\"><title>{}</title>\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
            markup(description),
            self.body
        )
    }

    /// The picture inside a page.
    pub fn inline(&self, description: &str) -> String {
        self.svg("", description)
    }

    /// The picture as a file.
    pub fn document(&self, title: Option<&str>) -> String {
        self.svg(" xmlns=\"http://www.w3.org/2000/svg\"", title.unwrap_or("gbt"))
    }
}
