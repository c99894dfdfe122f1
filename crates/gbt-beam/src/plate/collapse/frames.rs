//! Sections that keep their shape as they turn: those at forks, at rigid diaphragms, and on each side of a hinge.
//!
//! A section that tilts by `g`, the gradient of `Ux` over it, and twists by `θ`, is seen along x to shrink by `(g gᵀ + θ² I) / 2`.
//! Linear conditions forbid that. They would stretch the walls until these yield, and a simple support would resist rotation. So each
//! such section has a strain of its own, as three more unknowns, which stiff springs tie to that shrinking.

use super::links::Link;
use crate::assembly::elimination::Form;
use crate::plate::unknowns::layout::Plates;
use crate::sampling::holds::Hold;
use crate::sampling::{Kinematics, Measure, Owner, Sample};
use crate::{Place, Restraint};
use gbt_section::{Freedom, Point};
use nalgebra::{Matrix2, Matrix3};

/// Those springs, over the section's axial rigidity times its size. The walls themselves have about a tenth of that.
const TIE: f64 = 3.0;

#[derive(Debug)]
struct Frame {
    /// Where it is: on one side of a station, or on both.
    places: Vec<Place>,
    /// The diaphragm whose conditions it changes. At a fork or a hinge it changes all that are there.
    owner: Option<Owner>,
    /// The part that it is a section of.
    part: usize,
    /// The point that stays in place.
    centre: Point,
    /// `g`, along y and along z, and `θ`.
    turns: [Form; 3],
}

#[derive(Debug)]
pub(super) struct Frames<'a> {
    plates: &'a Plates<'a>,
    all: Vec<Frame>,
}

impl Frame {
    /// Fits `g` to the nodes of a `part` that no hole removes, by least squares over their walls.
    fn new(plates: &Plates, places: Vec<Place>, owner: Option<Owner>, part: usize) -> Self {
        let (grid, place) = (&plates.grid, places[0]);
        let strips = grid.mesh.strips.parents().zip(grid.section().walls()).enumerate();
        let nodes = strips.flat_map(|(index, ((wall, _), strip))| {
            let (area, points) = (
                strip.thickness * grid.width(index, place),
                strip.nodes.map(|node| (node, grid.position(node, place))),
            );
            points
                .into_iter()
                .filter(move |&(_, point)| grid.is_solid(wall, grid.x(place), point))
                .map(move |(node, point)| (node, point, area))
        });
        let centre_of = |nodes: &[(usize, Point, f64)]| {
            nodes.iter().map(|&(_, point, area)| point * area).sum::<Point>()
                / nodes.iter().map(|node| node.2).sum::<f64>()
        };
        // All parts shrink towards one point, or they would pull at their fasteners.
        let mut nodes = Vec::from_iter(nodes);
        let common = centre_of(&nodes);
        nodes.retain(|node| grid.section().part_of_node(node.0) == part);
        let (centre, first) = (centre_of(&nodes), nodes.iter().map(|node| node.0).min().unwrap_or(0));
        let inertia: Matrix2<f64> = nodes
            .iter()
            .map(|&(_, point, area)| (point - centre) * area * (point - centre).transpose())
            .sum();
        // A flat plate has no gradient through its thickness.
        let inverse =
            (inertia + Matrix2::identity() * 1e-9 * inertia.trace()).try_inverse().unwrap_or_default();
        let [along_y, along_z] = [0, 1].map(|way| {
            let sample = |&(node, point, area): &(usize, Point, f64)| {
                Sample::new(Freedom::X(node), place, area * (inverse * (point - centre))[way])
            };
            plates.form(&Vec::from_iter(nodes.iter().map(sample)))
        });
        Self {
            places,
            owner,
            part,
            centre: common,
            turns: [along_y, along_z, plates.form(&[Sample::new(Freedom::Rotation(first), place, 1.0)])],
        }
    }

    fn moves(&self, owner: Owner, sample: Sample) -> bool {
        sample.measure == Measure::Value
            && self.places.contains(&sample.place)
            && self.owner.is_none_or(|only| only == owner)
    }
}

impl<'a> Frames<'a> {
    pub fn new(plates: &'a Plates<'a>) -> Self {
        let grid = &plates.grid;
        let sides = |station: usize| {
            let before = station.checked_sub(1).map(|element| Place { element, at: 1.0 });
            Vec::from_iter(
                before
                    .into_iter()
                    .chain((station < grid.elements()).then_some(Place { element: station, at: 0.0 })),
            )
        };
        let mut all = Vec::from_iter(
            grid.hinges().flat_map(sides).map(|place| Frame::new(plates, vec![place], None, 0)),
        );
        let forks = grid.member.supports.iter().filter(|support| support.restraint == Restraint::Fork);
        let diaphragms =
            grid.member.stiffeners.iter().enumerate().map(|(index, &x)| (x, Some(Owner::Stiffener(index))));
        for (x, owner) in forks.map(|fork| (fork.extent.ends()[0], None)).chain(diaphragms) {
            let places = sides(grid.nearest_station(x));
            if all.iter().all(|frame| frame.places[0] != places[0] || frame.owner.is_some()) {
                let parts =
                    (0..grid.section().parts()).filter(|&part| grid.member.reaches(part, grid.x(places[0])));
                all.extend(parts.map(|part| Frame::new(plates, places.clone(), owner, part)));
            }
        }
        Self { plates, all }
    }

    /// The number of their unknowns, which follow the nodal ones.
    pub fn unknowns(&self) -> usize {
        3 * self.all.len()
    }

    /// A frame's strain along y, along z or between the two, times a factor.
    fn strain(&self, frame: usize, part: usize, factor: f64) -> (u32, f64) {
        ((self.plates.size + 3 * frame + part) as u32, factor / self.plates.scale)
    }

    /// The condition of a hold, which acts on the displacements less those of the frames' strains.
    pub fn condition(&self, hold: &Hold) -> Form {
        let mut form = self.plates.form(&hold.samples);
        for (sample, (node, way)) in hold.samples.iter().filter_map(|sample| Some((sample, sample.force()?)))
        {
            let part = self.plates.grid.section().part_of_node(node);
            for (index, frame) in self
                .all
                .iter()
                .enumerate()
                .filter(|(_, frame)| frame.part == part && frame.moves(hold.owner, *sample))
            {
                let arm = self.plates.grid.position(node, sample.place) - frame.centre;
                let shares = [way.y * arm.x, way.z * arm.y, way.y * arm.y + way.z * arm.x];
                form.extend(
                    (0..3)
                        .filter(|&part| shares[part] != 0.0)
                        .map(|part| self.strain(index, part, -shares[part])),
                );
            }
        }
        form
    }

    /// The springs.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        let member = self.plates.grid.member;
        let stiffness = TIE * member.section().properties().axial * member.size();
        let shrinking = [
            Matrix3::from_diagonal(&[1.0, 0.0, 1.0].into()),
            Matrix3::from_diagonal(&[0.0, 1.0, 1.0].into()),
            Matrix3::new(0.0, 0.5, 0.0, 0.5, 0.0, 0.0, 0.0, 0.0, 0.0),
        ];
        self.all.iter().enumerate().flat_map(move |(index, frame)| {
            (0..3).map(move |part| {
                let [along_y, along_z, twist] = frame.turns.clone();
                Link::Tie {
                    sums: [along_y, along_z, twist, vec![self.strain(index, part, 1.0)]],
                    square: shrinking[part],
                    stiffness,
                }
            })
        })
    }
}
