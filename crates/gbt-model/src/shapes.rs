//! The standard shapes, as nodes and walls.

use crate::error::{Checked, InputError, refuse};
use crate::file::{Align, SectionFile, Shape, WallFile};

/// Named nodes, and the walls between them.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    pub nodes: Vec<(String, [f64; 2])>,
    pub walls: Vec<WallFile>,
}

impl Outline {
    /// Adds walls through `points`, and those of the points that are new.
    fn chain(&mut self, thickness: f64, points: &[(&str, f64, f64)]) {
        for &(name, y, z) in points {
            if !self.nodes.iter().any(|node| node.0 == name) {
                self.nodes.push((name.into(), [y, z]));
            }
        }
        let wall = |ends: &[(&str, f64, f64)]| WallFile {
            from: ends[0].0.into(),
            to: ends[1].0.into(),
            t: thickness,
            material: None,
        };
        self.walls.extend(points.windows(2).map(wall));
    }
}

impl Shape {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn dimensions(self) -> &'static [&'static str] {
        match self {
            Self::I => &["h", "b", "tf", "tw", "b_top", "b_bottom", "tf_top", "tf_bottom"],
            Self::Tee => &["h", "b", "tf", "tw", "b_top", "tf_top"],
            Self::Channel | Self::Zed | Self::Hat => &["h", "b", "t", "lip", "r"],
            Self::Box => &["h", "b", "t", "r"],
        }
    }
}

impl SectionFile {
    pub fn dimensions(&self) -> [(&'static str, Option<f64>); 11] {
        [
            ("h", self.h),
            ("b", self.b),
            ("t", self.t),
            ("tf", self.tf),
            ("tw", self.tw),
            ("b_top", self.b_top),
            ("b_bottom", self.b_bottom),
            ("tf_top", self.tf_top),
            ("tf_bottom", self.tf_bottom),
            ("lip", self.lip),
            ("r", self.r),
        ]
    }

    /// This section with the fields of `change` in place of its own. Nodes change one by one.
    pub fn changed(&self, change: &Self) -> Self {
        let mut nodes = self.nodes.clone();
        change.nodes.iter().for_each(|moved| nodes.get_or_insert_default().extend(moved.clone()));
        Self {
            shape: change.shape.or(self.shape),
            h: change.h.or(self.h),
            b: change.b.or(self.b),
            t: change.t.or(self.t),
            tf: change.tf.or(self.tf),
            tw: change.tw.or(self.tw),
            b_top: change.b_top.or(self.b_top),
            b_bottom: change.b_bottom.or(self.b_bottom),
            tf_top: change.tf_top.or(self.tf_top),
            tf_bottom: change.tf_bottom.or(self.tf_bottom),
            lip: change.lip.or(self.lip),
            r: change.r.or(self.r),
            align: change.align.or(self.align),
            nodes,
            walls: change.walls.clone().or_else(|| self.walls.clone()),
        }
    }

    /// The nodes and walls, with sharp corners.
    pub fn outline(&self) -> Checked<Outline> {
        let (kind, allowed) = self.shape.map_or(("a drawn section".into(), &["r"][..]), |shape| {
            (format!("the shape \"{}\"", shape.name()), shape.dimensions())
        });
        if self.shape.is_none() && (self.nodes.is_none() || self.walls.is_none()) {
            return refuse("", "give a \"shape\" with its dimensions, or both \"nodes\" and \"walls\"");
        }
        for (name, value) in self.dimensions() {
            match value {
                Some(_) if !allowed.contains(&name) => {
                    return refuse(
                        name,
                        format!("{kind} has no \"{name}\"; it takes {}", allowed.join(", ")),
                    );
                }
                Some(value) if value < 0.0 || (value == 0.0 && !["lip", "r"].contains(&name)) => {
                    return refuse(name, format!("{value} is not a size; give a positive number"));
                }
                _ => {}
            }
        }
        match (self.shape, &self.nodes, &self.walls) {
            (Some(shape), None, None) => self.standard(shape),
            (None, Some(nodes), Some(walls)) if self.align.is_none() => {
                Ok(Outline { nodes: nodes.clone().into_iter().collect(), walls: walls.clone() })
            }
            (None, ..) => refuse("align", "a drawn section is placed by its coordinates; remove \"align\""),
            (Some(_), ..) => refuse(
                "shape",
                "a section is a shape or is drawn; remove \"shape\", or \"nodes\" and \"walls\"",
            ),
        }
    }

    fn standard(&self, shape: Shape) -> Checked<Outline> {
        let need = |name: &str, value: Option<f64>| {
            value.ok_or_else(|| {
                InputError::new("", format!("the shape \"{}\" needs \"{name}\"; add it", shape.name()))
            })
        };
        let h = need("h", self.h)?;
        let top = match self.align.unwrap_or(Align::Centre) {
            Align::Centre => h / 2.0,
            Align::Top => 0.0,
            Align::Bottom => h,
        };
        let (bottom, lip) = (top - h, self.lip.unwrap_or(0.0));
        let web = [("bottom", 0.0, bottom), ("mid", 0.0, top - h / 2.0), ("top", 0.0, top)];
        let mut outline = Outline::default();
        if let Shape::I | Shape::Tee = shape {
            outline.chain(need("tw", self.tw)?, &web);
            let half = need("b", self.b_top.or(self.b))? / 2.0;
            outline.chain(
                need("tf", self.tf_top.or(self.tf))?,
                &[("top_left", -half, top), web[2], ("top_right", half, top)],
            );
            if shape == Shape::I {
                let half = need("b", self.b_bottom.or(self.b))? / 2.0;
                let flange = [("bottom_left", -half, bottom), web[0], ("bottom_right", half, bottom)];
                outline.chain(need("tf", self.tf_bottom.or(self.tf))?, &flange);
            }
            return Ok(outline);
        }
        let (b, t) = (need("b", self.b)?, need("t", self.t)?);
        let (left, right) = (-b / 2.0, b / 2.0);
        let cap = [
            ("bottom_left", left, bottom),
            ("top_left", left, top),
            ("top", 0.0, top),
            ("top_right", right, top),
            ("bottom_right", right, bottom),
        ];
        let (body, ends) = match shape {
            Shape::Box => ([&cap[..], &[web[0], cap[0]]].concat(), None),
            Shape::Hat => (
                cap.to_vec(),
                Some([
                    ("left_lip", left - need("lip", self.lip)?, bottom),
                    ("right_lip", right + lip, bottom),
                ]),
            ),
            _ => {
                if shape == Shape::Channel && 2.0 * lip >= h {
                    return refuse(
                        "lip",
                        "the two lips meet; make \"lip\" less than half of \"h\", or use the shape \"box\"",
                    );
                }
                let reach = if shape == Shape::Zed { -b } else { b };
                let body = [&[("bottom_tip", reach, bottom)], &web[..], &[("top_tip", b, top)]].concat();
                (body, Some([("bottom_lip", reach, bottom + lip), ("top_lip", b, top - lip)]))
            }
        };
        match ends.filter(|_| lip > 0.0) {
            Some([first, last]) => outline.chain(t, &[&[first], &body[..], &[last]].concat()),
            None => outline.chain(t, &body),
        }
        Ok(outline)
    }
}
