//! The standard shapes, as nodes and walls.

mod flange;
mod formed;
mod outline;
mod rolled;

pub(crate) use outline::Outline;

use crate::catalogue::Named;
use crate::error::{Checked, InputError, refuse};
use crate::file::{Align, Dimensions, SectionFile, Shape};
use crate::units::{Units, required};

/// The dimensions that only a section with its true outline has.
const ROLLED: [&str; 4] = ["fillet", "toe_radius", "slope", "tf_from_tip"];

impl Shape {
    /// Its name in a model.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn dimensions(self) -> &'static [&'static str] {
        match self {
            Self::I => &[
                "h",
                "b",
                "tf",
                "tw",
                "b_top",
                "b_bottom",
                "tf_top",
                "tf_bottom",
                "fillet",
                "toe_radius",
                "slope",
                "tf_from_tip",
            ],
            Self::Tee => {
                &["h", "b", "tf", "tw", "b_top", "tf_top", "fillet", "toe_radius", "slope", "tf_from_tip"]
            }
            Self::Channel => &[
                "h",
                "b",
                "t",
                "tf",
                "tw",
                "b_top",
                "b_bottom",
                "lip",
                "lip_angle",
                "r",
                "fillet",
                "toe_radius",
                "slope",
                "tf_from_tip",
            ],
            Self::Zed => &["h", "b", "t", "b_top", "b_bottom", "lip", "lip_angle", "r"],
            Self::Hat => &["h", "b", "t", "lip", "r"],
            Self::Box => &["h", "b", "t", "r"],
            Self::Angle => &["h", "b", "t", "r", "fillet", "toe_radius"],
            Self::Tube => &["d", "t"],
        }
    }
}

/// Lists the dimensions once, for reading them by name and for changing them.
macro_rules! sizes {
    ($($size:ident),*) => {
        impl SectionFile {
            /// The dimensions that are given.
            pub fn sizes(&self) -> Vec<(&'static str, f64)> {
                [$((stringify!($size), self.$size)),*].into_iter().filter_map(|(name, size)| Some((name, size?))).collect()
            }

            /// The same with its lengths in another unit. Ten figures keep 10.7 from becoming 10.700000000000001.
            pub fn scaled(&self, scale: f64) -> Self {
                let own = Self { $($size: self.$size.map(|size| gbt_section::rounded(size * scale, 10)),)* ..self.clone() };
                Self { slope: self.slope, lip_angle: self.lip_angle, ..own }
            }

            /// This section with the fields of `change` in place of its own. Nodes change one by one.
            pub fn changed(&self, change: &Self) -> Self {
                let mut nodes = self.nodes.clone();
                change.nodes.iter().for_each(|moved| nodes.get_or_insert_default().extend(moved.clone()));
                Self {
                    $($size: change.$size.or(self.$size),)*
                    name: change.name.clone().or_else(|| self.name.clone()),
                    shape: change.shape.or(self.shape),
                    origin: change.origin.clone().or_else(|| self.origin.clone()),
                    dimensions: change.dimensions.or(self.dimensions),
                    align: change.align.or(self.align),
                    facets: change.facets.or(self.facets),
                    flange_material: change.flange_material.clone().or_else(|| self.flange_material.clone()),
                    nodes,
                    walls: change.walls.clone().or_else(|| self.walls.clone()),
                    parts: change.parts.clone(),
                    pair: change.pair.clone(),
                    layout: change.layout,
                    gap: change.gap,
                }
            }
        }
    };
}
sizes!(
    d,
    h,
    b,
    t,
    tf,
    tw,
    b_top,
    b_bottom,
    tf_top,
    tf_bottom,
    lip,
    lip_angle,
    r,
    fillet,
    toe_radius,
    slope,
    tf_from_tip
);

impl SectionFile {
    /// The same with the dimensions of its name, where it does not override them.
    pub fn resolved(&self, units: Option<Units>) -> Checked<Self> {
        let Some(name) = &self.name else { return Ok(self.clone()) };
        let own = Named::find(name)?.section(required(units, "a section from the catalogue")?);
        if self.dimensions == Some(Dimensions::MidLine) {
            return refuse("dimensions", "the catalogue has outer dimensions; remove \"dimensions\"");
        }
        Ok(own.changed(&Self { name: None, ..self.clone() }))
    }

    pub fn is_outer(&self) -> bool {
        self.dimensions == Some(Dimensions::Outer)
    }

    /// The nodes and walls, with sharp corners.
    pub fn outline(&self) -> Checked<Outline> {
        let (kind, allowed) = self.shape.map_or(("a drawn section".into(), &["r"][..]), |shape| {
            (format!("the shape \"{}\"", shape.name()), shape.dimensions())
        });
        let of_several = [
            ("parts", self.parts.is_some()),
            ("pair", self.pair.is_some()),
            ("layout", self.layout.is_some()),
            ("gap", self.gap.is_some()),
        ];
        if let Some((key, _)) = of_several.into_iter().find(|key| key.1) {
            return refuse(
                key,
                "this belongs to the whole section of a built-up member, which is {\"pair\": …} or {\"parts\": …}; a part or a taper cannot have it",
            );
        }
        if self.shape.is_none() && (self.nodes.is_none() || self.walls.is_none()) {
            return refuse(
                "",
                "give a \"name\" from the catalogue, a \"shape\" with its dimensions, or both \"nodes\" and \"walls\"",
            );
        }
        for (name, value) in self.sizes() {
            if !allowed.contains(&name) {
                return refuse(name, format!("{kind} has no \"{name}\"; it takes {}", allowed.join(", ")));
            } else if value < 0.0
                || (value == 0.0 && !["lip", "r"].contains(&name) && !ROLLED.contains(&name))
            {
                return refuse(name, format!("{value} is not a size; give a positive number"));
            } else if ROLLED.contains(&name) && !self.is_outer() {
                return refuse(
                    name,
                    "this belongs to a section with its true outline; add \"dimensions\": \"outer\", and give those",
                );
            }
        }
        if self.flange_material.is_some() && !matches!(self.shape, Some(Shape::I | Shape::Tee)) {
            return refuse(
                "flange_material",
                "only an I or a tee takes this; draw the section, and give its walls a \"material\"",
            );
        }
        if self.facets.is_some() && self.shape != Some(Shape::Tube) {
            return refuse("facets", "only a tube has facets; remove \"facets\"");
        }
        match (self.shape, &self.nodes, &self.walls) {
            (Some(shape), None, None) => self.standard(shape),
            (None, ..) if self.is_outer() => {
                refuse("dimensions", "a drawn section is on its mid-lines; remove \"dimensions\"")
            }
            (None, Some(nodes), Some(walls)) if self.align.is_none() => {
                Ok(Outline::drawn(nodes, walls, self.r))
            }
            (None, ..) => refuse("align", "a drawn section is placed by its coordinates; remove \"align\""),
            (Some(_), ..) => refuse(
                "shape",
                "a section is a shape or is drawn; remove \"shape\", or \"nodes\" and \"walls\"",
            ),
        }
    }

    fn standard(&self, shape: Shape) -> Checked<Outline> {
        let has_junctions = self.sizes().iter().any(|size| ROLLED.contains(&size.0))
            || (self.tf.or(self.tw).is_some() && self.is_outer());
        match shape {
            Shape::I | Shape::Tee => rolled::flanged(self, shape),
            Shape::Channel | Shape::Angle if has_junctions => rolled::cornered(self, shape),
            Shape::Tube => formed::tube(self),
            _ => formed::folded(self, shape),
        }
    }

    /// A dimension that the shape cannot do without.
    fn need(&self, name: &str, value: Option<f64>) -> Checked<f64> {
        let shape = self.shape.map(Shape::name).unwrap_or_default();
        value.ok_or_else(|| InputError::new("", format!("the shape \"{shape}\" needs \"{name}\"; add it")))
    }

    /// The height of the top of a section of depth `h`.
    fn top(&self, h: f64) -> f64 {
        match self.align.unwrap_or(if self.shape == Some(Shape::Angle) {
            Align::Bottom
        } else {
            Align::Centre
        }) {
            Align::Centre => h / 2.0,
            Align::Top => 0.0,
            Align::Bottom => h,
        }
    }
}

/// What is left of a dimension on the mid-line, or between the fillets.
fn left_of(name: &str, size: f64) -> Checked<f64> {
    if size > 0.0 {
        Ok(size)
    } else {
        refuse(name, format!("the thicknesses and fillets leave nothing of \"{name}\"; make it larger"))
    }
}
