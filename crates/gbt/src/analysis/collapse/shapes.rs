//! The shapes that an imperfection may have, each with a largest displacement of 1.

use super::meshes::Plan;
use crate::analysis::failure::Solved;
use crate::analysis::findings::participation::{self, peak, places};
use crate::analysis::member::{self, Solution};
use gbt_beam::plate::{Plates, Sway, System};
use gbt_beam::{Displaced, Field, Permanence};
use gbt_eigen::{Factor, lowest_of_operator, product};
use gbt_section::{Family, Freedom, Modes, Point, Skeleton, Walls, normal_of};
use std::f64::consts::PI;

/// A shape reaches where it has this share of its largest displacement.
const REACHED: f64 = 0.3;
/// The most stretches that get a local shape of their own.
const MOST_STRETCHES: usize = 24;
/// A second global mode is tried too if its load is within this multiple of the first's.
const RIVAL: f64 = 3.0;
/// A member needs no bow if it buckles only at this many times the load of yielding. That is a slenderness of 0.15, where the codes'
/// curves are on their plateau.
const ON_PLATEAU: f64 = 45.0;
/// With fewer plates, none is a lip.
const LIPPED_PLATES: usize = 4;

/// A shape, and whether it is antisymmetric in a symmetric member, so that its sign cannot matter by itself.
#[derive(Debug, Clone)]
pub(super) struct Shape {
    pub field: Field,
    pub is_antisymmetric: bool,
}

/// A global mode.
pub(super) struct Bow {
    pub shape: Shape,
    /// The length of its largest wave.
    pub span: f64,
    /// Whether it moves more along z than along y.
    pub is_vertical: bool,
    /// Whether it bends the member, and does not only twist it.
    bends: bool,
}

/// The lowest distortional mode of a section in uniform compression.
pub(super) struct Wave {
    pub strain: f64,
    pub length: f64,
    shape: Vec<f64>,
}

/// That of an open section with lips. Of several parts the lowest counts, and each has its own shape in it, with its free
/// edges moving away from its centroid.
pub(super) fn distortional_wave(section: &Walls) -> Solved<Option<Wave>> {
    if !section.is_built_up() {
        return of_one_part(section);
    }
    let mut sum = None::<Wave>;
    for alone in section.apart() {
        let Some(wave) = of_one_part(&alone.section)? else { continue };
        let (own, centroid) = (&alone.section, alone.section.properties().centroid);
        let outwards = |node: usize| {
            Point::from_column_slice(&wave.shape[own.index(Freedom::Y(node))..][..2])
                .dot(&(own.nodes()[node] - centroid))
        };
        let edge = own.walls_at_nodes().iter().position(|walls| walls.len() == 1).unwrap_or(0);
        let mut shape = Vec::from_iter(
            alone.embedded(section, &wave.shape).into_iter().map(|value| value * outwards(edge).signum()),
        );
        sum.iter()
            .for_each(|sum| shape.iter_mut().zip(&sum.shape).for_each(|(value, other)| *value += other));
        sum = Some(Wave { shape, ..sum.filter(|sum| sum.strain < wave.strain).unwrap_or(wave) });
    }
    Ok(sum)
}

fn of_one_part(section: &Walls) -> Solved<Option<Wave>> {
    if section.cells() > 0 || Skeleton::of(section).plates.len() < LIPPED_PLATES {
        return Ok(None);
    }
    let modes = Modes::of(section)?;
    let distortional = modes.all().iter().filter(|mode| mode.family == Family::Distortional);
    let lowest = modes
        .distortional_waves(section)
        .into_iter()
        .zip(distortional)
        .min_by(|a, b| a.0.0.total_cmp(&b.0.0));
    Ok(lowest.map(|((strain, length), mode)| Wave { strain, length, shape: mode.shape.clone() }))
}

/// The largest displacement of a field at positions along the member, and then that of each facet of a stiffener.
pub(super) fn sizes(plates: &Plates, field: &Field) -> Vec<(f64, f64)> {
    let of_walls = places(&plates.grid, 3).into_iter().map(|place| {
        (plates.grid.x(place), peak(&plates.grid, &[place], &[plates.freedoms_at(field, place)]).1.abs())
    });
    let facets = plates.stiffener_facets(field);
    let of_facets = facets.iter().map(|facet| {
        (
            facet.points[0][0],
            facet.displacements.iter().map(|moved| gbt_eigen::dot(moved, moved).sqrt()).fold(0.0, f64::max),
        )
    });
    of_walls.chain(of_facets).collect()
}

/// The position and the size of the largest of those.
pub(super) fn crest(sizes: &[(f64, f64)]) -> (f64, f64) {
    sizes
        .iter()
        .copied()
        .reduce(|first, next| if next.1 > (1.0 + 1e-4) * first.1 { next } else { first })
        .unwrap_or_default()
}

/// The perfect, elastic member on the first mesh.
pub(super) struct Elastic<'a> {
    pub plan: &'a Plan,
    plates: &'a Plates<'a>,
    halves: &'a [System<'a>],
    solution: Solution<'a>,
}

impl<'a> Elastic<'a> {
    pub fn new(plan: &'a Plan, plates: &'a Plates<'a>, halves: &'a [System<'a>]) -> Solved<Self> {
        Ok(Self { plan, plates, halves, solution: member::solve(&plan.buckling, plates, halves)? })
    }

    fn unit(&self, field: &Field) -> Field {
        field.times(crest(&sizes(self.plates, field)).1.recip())
    }

    /// The buckling mode of a number from 1.
    pub fn mode(&self, number: usize) -> Option<Shape> {
        let mode = self.solution.modes.get(number - 1)?;
        Some(Shape { field: self.unit(&mode.field), is_antisymmetric: self.solution.halves[number - 1] == 1 })
    }

    /// The lowest mode, if it is of this class.
    pub fn lowest_if(&self, class: Family) -> Solved<Option<Shape>> {
        let fields = Vec::from_iter(self.solution.modes.first().map(|mode| mode.field.clone()));
        let (analysed, _) = participation::of_plates(self.plates, &fields, None)?;
        Ok(self.mode(1).filter(|_| analysed[0].class.family == crate::Family::of(class)))
    }

    /// A half sine over the length, at its own size.
    pub fn bow(&self, middle: Point) -> Field {
        let (section, rate) = (self.plates.grid.section(), PI / self.plan.buckling.member.length());
        let mut shape = vec![0.0; section.freedoms()];
        for node in 0..section.nodes().len() {
            (shape[section.index(Freedom::Y(node))], shape[section.index(Freedom::Z(node))]) =
                (middle.x, middle.y);
        }
        self.plates.wave(&shape, |_, x| [(rate * x).sin(), rate * (rate * x).cos()])
    }

    /// The lowest eigenvalue below a `limit` in any half, given the factor of each and the product with its right side.
    fn lowest(
        &self,
        factors: &[Factor],
        limit: f64,
        right: impl Fn(usize, &[f64]) -> Vec<f64>,
    ) -> Solved<Option<(f64, Shape)>> {
        let mut found: Option<(f64, Shape)> = None;
        for (half, factor) in factors.iter().enumerate().rev() {
            let limit = found.as_ref().map_or(limit, |lowest| lowest.0);
            if let Some((value, vector)) = lowest_of_operator(factor, |vector| right(half, vector), limit)? {
                found = Some((
                    value,
                    Shape { field: self.halves[half].field(&vector), is_antisymmetric: half == 1 },
                ));
            }
        }
        Ok(found.map(|(value, shape)| (value, Shape { field: self.unit(&shape.field), ..shape })))
    }

    /// The lowest global mode, and that in the other plane if it is a rival. Unless it `must` have one, a stocky member has none.
    pub fn global(&self, must: bool) -> Solved<Vec<Bow>> {
        let Some(state) = &self.solution.states[Permanence::Variable] else { return Ok(Vec::new()) };
        let pencils = self.halves.iter().zip(&self.solution.matrices);
        let factors = pencils
            .map(|(half, [left, _])| half.structure().cholesky(left.data()))
            .collect::<Result<Vec<_>, _>>()?;
        let work = self.halves[0].rigid_work(state);
        let of = |sway: Sway, limit: f64| {
            self.lowest(&factors, limit, |half, vector| work.product(&self.halves[half], sway, vector))
        };

        let limit =
            if must { self.solution.limit } else { self.solution.limit.min(ON_PLATEAU * self.plan.yielding) };
        let Some((lowest, shape)) = of(Sway::Any, limit)? else { return Ok(Vec::new()) };
        let first = self.measured(shape);
        let other = of(if first.is_vertical { Sway::Sideways } else { Sway::Vertical }, RIVAL * lowest)?;
        let second = other
            .map(|(_, shape)| self.measured(shape))
            .filter(|bow| bow.bends && bow.is_vertical != first.is_vertical);
        // Between braces that are all along, the rigid motions are left with waves that are no member's.
        Ok(std::iter::once(first)
            .chain(second)
            .filter(|bow| bow.span > self.plates.grid.member.size())
            .collect())
    }

    fn measured(&self, shape: Shape) -> Bow {
        let (grid, mut sizes) = (&self.plates.grid, sizes(self.plates, &shape.field));
        let places = places(grid, 3);
        sizes.truncate(places.len());
        let top = sizes.iter().position(|&size| size == crest(&sizes)).unwrap_or_default();
        let trough = |way: isize| {
            let next = |index: &usize| index.checked_add_signed(way).filter(|&next| next < sizes.len());
            let goes_on = |index: &usize| {
                next(index).filter(|&next| sizes[*index].1 > REACHED || sizes[next].1 < sizes[*index].1)
            };
            std::iter::successors(Some(top), goes_on).last().map_or(0.0, |index| sizes[index].0)
        };
        let section = grid.strips_at(places[top]);
        let properties = section.properties();
        let [_, y, z, twist] = participation::rigid_part(
            &section,
            &properties,
            &self.plates.freedoms_at(&shape.field, places[top]),
        );
        let at_centroid = Point::new(y, z) + normal_of(properties.centroid - properties.shear_centre) * twist;
        let (is_vertical, bends) = (at_centroid.y.abs() > at_centroid.x.abs(), at_centroid.norm() > REACHED);
        Bow { shape, span: trough(1) - trough(-1), is_vertical, bends }
    }

    /// The lowest local mode, and then again that of whatever stretches it has not reached; with their number.
    pub fn local(&self) -> Solved<Option<(Field, usize)>> {
        let (Some(state), Some([_, reach])) = (&self.solution.states[Permanence::Variable], self.plan.local)
        else {
            return Ok(None);
        };
        let held = |(half, [left, _]): (&'a System, &[gbt_eigen::Symmetric; 2])| {
            let mut stiffness = left.clone();
            half.hold_folds(&mut stiffness);
            half.structure().cholesky(stiffness.data())
        };
        let factors =
            self.halves.iter().zip(&self.solution.matrices).map(held).collect::<Result<Vec<_>, _>>()?;
        let (grid, mut sum, mut count) = (&self.plates.grid, None::<Field>, 0);
        let mut is_reached = vec![false; grid.elements()];
        while count < MOST_STRETCHES && is_reached.contains(&false) {
            let rights =
                Vec::from_iter(self.halves.iter().map(|half| half.geometric_outside(state, &is_reached)));
            // This mesh may overrate the lowest load, and must still give its mode.
            let limit = if count == 0 { RIVAL * reach } else { reach };
            let Some((_, Shape { field, .. })) =
                self.lowest(&factors, limit, |half, vector| product(&rights[half], vector))?
            else {
                break;
            };
            for (x, _) in sizes(self.plates, &field).into_iter().filter(|size| size.1 > REACHED) {
                let near = [-0.5, 0.5].map(|side| x + side * grid.member.size());
                for (ends, is_reached) in grid.mesh.stations.windows(2).zip(&mut is_reached) {
                    *is_reached |= ends[1] > near[0] && ends[0] < near[1];
                }
            }
            // Where two overlap, they add up and do not cancel.
            let sign = sum.as_ref().map_or(1.0, |sum| sum.likeness(&field).signum());
            (sum, count) = (Some(sum.map_or_else(|| field.clone(), |sum| sum.plus(sign, &field))), count + 1);
        }
        Ok(sum.map(|sum| (self.unit(&sum), count)))
    }

    /// The section's distortional mode in waves all along: an odd number between diaphragms, so that a crest is in the middle.
    pub fn distortional(&self) -> Solved<Option<Field>> {
        let grid = &self.plates.grid;
        let Some(wave) =
            self.plan.distortional.map(|_| distortional_wave(grid.section())).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let ends = [vec![0.0], grid.member.diaphragms(), vec![grid.member.length()]].concat();
        let amplitude = |element: usize, x: f64| {
            let after =
                ends.partition_point(|&end| end < grid.mesh.stations[element] + grid.length(element) / 2.0);
            let (from, length) = (ends[after - 1], ends[after] - ends[after - 1]);
            // A panel that is shorter than a wave is less distorted.
            let (waves, size) =
                (2.0 * (length / wave.length / 2.0).floor() + 1.0, (length / wave.length).min(1.0));
            let rate = PI * waves / length;
            [size * (rate * (x - from)).sin(), size * rate * (rate * (x - from)).cos()]
        };
        Ok(Some(self.unit(&self.plates.wave(&wave.shape, amplitude))))
    }
}
