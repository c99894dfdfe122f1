//! The automatic mesh: graded towards loads and supports, and fine wherever short waves can occur.

mod estimates;
mod focus;
mod grading;
mod mesher;
mod mirrored;
mod needs;
mod screen;
mod wave;

pub use focus::Focus;
pub use mesher::Mesher;
pub use screen::Screen;
pub use wave::Wave;

use crate::{Direction, Member, Restraint, Support};
use gbt_section::strip::Rigidity;
use gbt_section::{Flat, Point, Strips};

/// Strips across and elements along.
#[derive(Debug, Clone, PartialEq)]
pub struct Mesh {
    /// Where the walls are cut.
    pub strips: Strips,
    /// Those of the cuts that the membranes need too. Short waves bend a wall without stretching it, so they
    /// call for more strips in bending alone, which is much the cheaper half.
    pub membranes: Strips,
    /// The ends of the elements, from 0 to the member's length.
    pub stations: Vec<f64>,
    /// The indices of the stations that the membranes need too.
    pub membrane_stations: Vec<usize>,
}

impl Mesh {
    /// A mesh whose membranes have all the strips and stations.
    pub fn new(strips: Strips, stations: Vec<f64>) -> Self {
        Self { membranes: strips.clone(), membrane_stations: (0..stations.len()).collect(), strips, stations }
    }
}

/// What the user has fixed of the mesh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Override {
    /// The number of strips in the widest wall. The others get strips no wider.
    pub strips: Option<usize>,
    /// The number of elements, shared by length among the stretches between loads and supports.
    pub elements: Option<usize>,
}

/// The index of the value nearest to `x` among rising `values`; the first of two that are as near.
pub(crate) fn nearest(values: &[f64], x: f64) -> usize {
    let after = values.partition_point(|&value| value < x).min(values.len().saturating_sub(1));
    after - usize::from(after > 0 && x - values[after - 1] <= (values[after] - x) * (1.0 + 1e-9))
}

/// A spring of this many times `D / b³` holds a plate's edge as a support does.
const RIGID_SPRING: f64 = 300.0;

/// Whether a support or spring holds this node along a stretch, against moving normal to its first wall.
fn is_restrained(member: &Member, node: usize) -> bool {
    let section = member.section();
    let Some(wall) = section.walls().iter().position(|wall| wall.nodes.contains(&node)) else { return false };
    let share = |way: Direction| in_plane(way).map_or(0.0, |way| section.direction(wall).perp(&way).powi(2));
    let holds = |support: &Support| match &support.restraint {
        // An oblique support does too, since the wall is stiff in its own plane.
        Restraint::Motions { node: Some(held), directions, .. } if *held == node => {
            support.extent.length() > member.size() && directions.iter().any(|&way| share(way) > 0.01)
        }
        _ => false,
    };
    let springs =
        member.springs.iter().filter(|spring| spring.node == node && spring.extent.length() > member.size());
    let stiffness: f64 =
        springs.flat_map(|spring| &spring.stiffnesses).map(|&(way, stiffness)| share(way) * stiffness).sum();
    member.supports.iter().any(holds)
        || stiffness * section.width(wall).powi(3)
            > RIGID_SPRING * Rigidity::plane_stress(&section.walls()[wall]).bending.across
}

fn in_plane(direction: Direction) -> Option<Point> {
    match direction {
        Direction::Y => Some(Point::x()),
        Direction::Z => Some(Point::y()),
        Direction::X | Direction::Rotation => None,
    }
}

/// The plates that can buckle locally: the flats, cut where a restraint runs along them.
fn flats(member: &Member) -> Vec<Flat> {
    member.section().flats(|node| is_restrained(member, node))
}

/// The number of strips in a flat.
fn strips_in(flat: &Flat, strips: &Strips) -> usize {
    flat.walls.iter().map(|&wall| strips.cuts[wall].len() + 1).sum()
}
