//! The loads of the model file.

use super::{Intensity, Site, Span};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

/// A load. With "permanent": true it acts as given, and the load factor does not multiply it. With "moving": true it
/// travels along the member with all others that do. Its "case" is a name for "combinations".
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "Load", tag = "type", deny_unknown_fields)]
pub(crate) enum LoadFile {
    /// A force.
    Point {
        /// Its position.
        x: super::Position,
        /// Where on the section it acts.
        at: Site,
        /// Its component along the member.
        fx: Option<f64>,
        /// Its component across.
        fy: Option<f64>,
        /// Its component upwards.
        fz: Option<f64>,
        /// The length that it is spread over.
        width: Option<f64>,
        /// A rigid arm [dy, dz] from "at" to where the force acts, such as a rail.
        offset: Option<[f64; 2]>,
        permanent: Option<bool>,
        case: Option<String>,
        moving: Option<bool>,
    },
    /// A force per unit length.
    Line {
        /// A stretch, or absent for the whole length.
        x: Option<Span>,
        /// Where on the section it acts.
        at: Site,
        /// Its component along the member.
        qx: Option<Intensity>,
        /// Its component across.
        qy: Option<Intensity>,
        /// Its component upwards.
        qz: Option<Intensity>,
        /// A rigid arm [dy, dz] from "at" to where the force acts.
        offset: Option<[f64; 2]>,
        permanent: Option<bool>,
        case: Option<String>,
        moving: Option<bool>,
    },
    /// A moment about x, positive from y towards z.
    Torque {
        /// A position, or a stretch for a torque per unit length; absent for the whole length.
        x: Option<Span>,
        /// The point that receives it; absent for the whole section.
        at: Option<Site>,
        /// The torque.
        #[serde(rename = "T")]
        torque: f64,
        /// The length that a torque at a position is spread over.
        width: Option<f64>,
        permanent: Option<bool>,
        case: Option<String>,
        moving: Option<bool>,
    },
    /// A moment on one section, by the right-hand rule.
    Moment {
        /// Its position.
        x: super::Position,
        /// About y: positive compresses the +z side beyond it.
        #[serde(rename = "My")]
        about_y: Option<f64>,
        /// About z: positive compresses the −y side beyond it.
        #[serde(rename = "Mz")]
        about_z: Option<f64>,
        permanent: Option<bool>,
        case: Option<String>,
        moving: Option<bool>,
    },
    /// Pressure on a wall.
    Pressure {
        /// A stretch, or absent for the whole length.
        x: Option<Span>,
        /// The nodes at the wall's two edges.
        wall: [String; 2],
        /// Positive to the left of the way from the first node to the second, with y to the right and z up.
        p: f64,
        permanent: Option<bool>,
        case: Option<String>,
        moving: Option<bool>,
    },
    /// The weight of the walls, downwards.
    SelfWeight {
        /// The acceleration of gravity: 9810 in N and mm.
        g: f64,
        permanent: Option<bool>,
        case: Option<String>,
    },
    /// Uniform stress on both end sections.
    Compression {
        /// The force; positive compresses.
        #[serde(rename = "P")]
        force: f64,
        permanent: Option<bool>,
        case: Option<String>,
    },
    /// Linear stress on the end sections. Positive compresses the +z side, or about z the +y side.
    EndMoments {
        /// The moment at x = 0.
        start: Option<f64>,
        /// The moment at the far end.
        end: Option<f64>,
        /// The axis of the moments; y by default.
        axis: Option<Axis>,
        /// Bends about that axis alone, as where sheeting holds the section. A signature curve that is held sideways does by default.
        restrained: Option<bool>,
        permanent: Option<bool>,
        case: Option<String>,
    },
    /// Warping stress on both end sections.
    Bimoment {
        /// Positive compresses where the sectorial coordinate is positive.
        #[serde(rename = "B")]
        bimoment: f64,
        permanent: Option<bool>,
        case: Option<String>,
    },
    /// Any stress on both end sections.
    Stress {
        /// The stress at nodes, by name; positive compresses. It is linear between them.
        nodes: BTreeMap<String, f64>,
        permanent: Option<bool>,
        case: Option<String>,
    },
}

/// An axis of bending.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axis {
    Y,
    Z,
}

/// One number that gives a load its size.
#[derive(Debug, Clone, PartialEq)]
pub struct LoadValue {
    /// The load's place in the model's list.
    pub index: usize,
    /// The number's key, such as `fz`. Nodal stresses are represented by the largest, as `stress`.
    pub key: &'static str,
    /// The number.
    pub value: f64,
    /// Whether the load is permanent.
    pub permanent: bool,
    /// Whether a torque is given per unit length.
    pub per_length: bool,
}

impl LoadFile {
    /// The numbers that are not zero.
    pub fn values(&self, index: usize) -> Vec<LoadValue> {
        let given = match *self {
            Self::Point { fx, fy, fz, .. } => vec![("fx", fx), ("fy", fy), ("fz", fz)],
            Self::Line { qx, qy, qz, .. } => {
                let keys = [["qx", "qx[0]", "qx[1]"], ["qy", "qy[0]", "qy[1]"], ["qz", "qz[0]", "qz[1]"]];
                let values = |(keys, given): ([&'static str; 3], Option<Intensity>)| match given
                    .map(|given| given.0)
                {
                    Some([first, last]) if first != last => {
                        vec![(keys[1], Some(first)), (keys[2], Some(last))]
                    }
                    even => vec![(keys[0], even.map(|even| even[0]))],
                };
                keys.into_iter().zip([qx, qy, qz]).flat_map(values).collect()
            }
            Self::Moment { about_y, about_z, .. } => vec![("My", about_y), ("Mz", about_z)],
            Self::Torque { torque, .. } => vec![("T", Some(torque))],
            Self::Pressure { p, .. } => vec![("p", Some(p))],
            Self::SelfWeight { g, .. } => vec![("g", Some(g))],
            Self::Compression { force, .. } => vec![("P", Some(force))],
            Self::EndMoments { start, end, .. } => vec![("start", start), ("end", end)],
            Self::Bimoment { bimoment, .. } => vec![("B", Some(bimoment))],
            Self::Stress { ref nodes, .. } => vec![("stress", nodes.values().copied().reduce(f64::max))],
        };
        let value = |(key, value): (_, Option<f64>)| {
            Some(LoadValue {
                index,
                key,
                value: value.filter(|&value| value != 0.0)?,
                permanent: self.is_permanent(),
                per_length: matches!(self, Self::Torque { x: None | Some(Span::Over(..)), .. }),
            })
        };
        given.into_iter().filter_map(value).collect()
    }

    /// Whether it is permanent, and its case.
    fn common(&self) -> (bool, Option<&str>) {
        let (Self::Point { permanent, case, .. }
        | Self::Line { permanent, case, .. }
        | Self::Torque { permanent, case, .. }
        | Self::Moment { permanent, case, .. }
        | Self::Pressure { permanent, case, .. }
        | Self::SelfWeight { permanent, case, .. }
        | Self::Compression { permanent, case, .. }
        | Self::EndMoments { permanent, case, .. }
        | Self::Bimoment { permanent, case, .. }
        | Self::Stress { permanent, case, .. }) = self;
        (*permanent == Some(true), case.as_deref())
    }

    pub fn is_permanent(&self) -> bool {
        self.common().0
    }

    pub fn case(&self) -> Option<&str> {
        self.common().1
    }

    /// Where it is, if it moves.
    pub fn moving(&self) -> Option<Option<Span>> {
        match *self {
            Self::Point { x, moving: Some(true), .. } | Self::Moment { x, moving: Some(true), .. } => {
                Some(Some(Span::At(x)))
            }
            Self::Line { x, moving: Some(true), .. }
            | Self::Torque { x, moving: Some(true), .. }
            | Self::Pressure { x, moving: Some(true), .. } => Some(x),
            _ => None,
        }
    }

    /// The same load times a factor.
    pub fn times(mut self, factor: f64) -> Self {
        let sizes: Vec<&mut f64> = match &mut self {
            Self::Point { fx, fy, fz, .. } => [fx, fy, fz].into_iter().flatten().collect(),
            Self::Line { qx, qy, qz, .. } => {
                [qx, qy, qz].into_iter().flatten().flat_map(|own| &mut own.0).collect()
            }
            Self::Moment { about_y: a, about_z: b, .. } | Self::EndMoments { start: a, end: b, .. } => {
                [a, b].into_iter().flatten().collect()
            }
            Self::Torque { torque: size, .. }
            | Self::Pressure { p: size, .. }
            | Self::SelfWeight { g: size, .. }
            | Self::Compression { force: size, .. }
            | Self::Bimoment { bimoment: size, .. } => vec![size],
            Self::Stress { nodes, .. } => nodes.values_mut().collect(),
        };
        sizes.into_iter().for_each(|size| *size *= factor);
        self
    }

    /// The same load on another `span`, which is the part between these fractions of its own.
    pub fn placed(mut self, span: Span, part: [f64; 2]) -> Self {
        if let Self::Line { qx, qy, qz, .. } = &mut self {
            for Intensity(ends) in [qx, qy, qz].into_iter().flatten() {
                *ends = part.map(|at| ends[0] + at * (ends[1] - ends[0]));
            }
        }
        match (&mut self, span) {
            (Self::Point { x, .. } | Self::Moment { x, .. }, Span::At(position)) => *x = position,
            (Self::Line { x, .. } | Self::Torque { x, .. } | Self::Pressure { x, .. }, span) => {
                *x = Some(span)
            }
            _ => {}
        }
        self
    }
}
