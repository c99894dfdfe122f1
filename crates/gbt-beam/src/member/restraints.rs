//! Supports and springs.

use super::extent::Extent;
use gbt_section::{Freedom, Point};

/// A way in which a node moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// Along the member.
    X,
    /// Across.
    Y,
    /// Up.
    Z,
    /// Rotation about x.
    Rotation,
}

impl Direction {
    /// Its name in a model.
    pub fn name(self) -> &'static str {
        ["x", "y", "z", "rx"][self as usize]
    }

    /// This motion of one node.
    pub fn of(self, node: usize) -> Freedom {
        match self {
            Self::X => Freedom::X(node),
            Self::Y => Freedom::Y(node),
            Self::Z => Freedom::Z(node),
            Self::Rotation => Freedom::Rotation(node),
        }
    }

    /// This motion of the end of a rigid arm on a node, which turns with it about x.
    pub fn on_arm(self, node: usize, offset: Point) -> Vec<(Freedom, f64)> {
        let lever = match self {
            Self::Y => -offset.y,
            Self::Z => offset.x,
            Self::X | Self::Rotation => 0.0,
        };
        std::iter::once((self.of(node), 1.0))
            .chain((lever != 0.0).then_some((Freedom::Rotation(node), lever)))
            .collect()
    }
}

/// A mean motion of a whole section: what a unit moment, torque or bimoment on it does work on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mean {
    /// Rotation about y.
    AboutY,
    /// Rotation about z, on plan.
    AboutZ,
    /// Warping, as a rate of twist.
    Warping,
    /// Twist.
    Twist,
}

impl Mean {
    /// Its name in a model.
    pub fn name(self) -> &'static str {
        ["ry", "rz", "warping", "rx"][self as usize]
    }
}

/// How firmly a motion is held.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fixity {
    /// Wholly.
    Fixed,
    /// By a spring of this stiffness.
    Sprung(f64),
}

/// What a support holds.
#[derive(Debug, Clone, PartialEq)]
pub enum Restraint {
    /// The section in its own plane, at every point. It is free to warp.
    Fork,
    /// A fork that also holds the section out of its plane.
    Fixed {
        /// The section may move along x as a whole.
        slides: bool,
        /// Only the section's mean movement and its two bending rotations are held along x.
        warps: bool,
    },
    /// Chosen motions.
    Motions {
        /// The node, or none for every point of the section.
        node: Option<usize>,
        /// The motions held.
        directions: Vec<Direction>,
        /// Only the mean over the support's extent is held, so that the reaction is even.
        on_average: bool,
    },
}

/// A rigid support.
#[derive(Debug, Clone, PartialEq)]
pub struct Support {
    /// Where it acts.
    pub extent: Extent,
    /// What it holds.
    pub restraint: Restraint,
    /// The rigid arm from its node to the point that is held.
    pub offset: Point,
    /// The mean motions that a fork holds as well.
    pub means: Vec<(Mean, Fixity)>,
}

impl Support {
    /// A support with no arm, that holds nothing more.
    pub fn new(extent: Extent, restraint: Restraint) -> Self {
        Self { extent, restraint, offset: Point::zeros(), means: Vec::new() }
    }

    /// The one node that it holds, unless it acts on the whole section.
    pub fn node(&self) -> Option<usize> {
        if let Restraint::Motions { node, .. } = self.restraint { node } else { None }
    }

    /// Whether it holds every point of a stretch.
    pub fn is_continuous(&self) -> bool {
        self.extent.length() > 0.0 && !matches!(self.restraint, Restraint::Motions { on_average: true, .. })
    }

    /// Whether it holds this motion, of its node or of the whole section.
    pub fn holds(&self, way: Direction) -> bool {
        match &self.restraint {
            Restraint::Motions { directions, .. } => directions.contains(&way),
            Restraint::Fixed { slides: false, .. } => true,
            Restraint::Fork | Restraint::Fixed { .. } => way != Direction::X,
        }
    }
}

/// A spring to the ground.
#[derive(Debug, Clone, PartialEq)]
pub struct Spring {
    /// Where it acts.
    pub extent: Extent,
    /// The node it holds.
    pub node: usize,
    /// The rigid arm from that node to the spring.
    pub offset: Point,
    /// The stiffness against each motion that it resists.
    pub stiffnesses: Vec<(Direction, f64)>,
    /// The shear stiffness `S` of sheeting, whose energy is `½ S (∂Uy/∂x)²`.
    pub shear: f64,
}
