//! The elastic critical loads that a clause may ask for.

use crate::check::largest;
use crate::subject::Station;
use crate::{Axis, Gap, Subject};
use gbt_beam::EndStress;
use gbt_section::Point;

/// A critical load, or why it is not known. `Ok(None)` alone says that there is no such mode.
pub type Known<T> = Result<T, Gap>;

/// The share of an action that its own loads may leave unexplained. It moves a critical load by no more than that.
const UNEXPLAINED: f64 = 1e-3;

/// Loads that a member is analysed under.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LoadPart<'a> {
    /// Those of the design loads that act along it, if `axial`, and those that bend it about some axes.
    Loads {
        /// Whether the axial loads are among them.
        axial: bool,
        /// The axes.
        bending: &'a [Axis],
    },
    /// A uniform compression, with nothing holding the member along x.
    Compression(f64),
    /// A uniform moment, with nothing to restrain it in its plane.
    Moment(Point),
}

/// The factors on some loads at which a member buckles as a whole.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Global {
    /// In any way.
    pub lowest: Option<f64>,
    /// In any way but by flexure about the major axis, where that is a mode of its own: see [`crate::Statement::sway`].
    pub out_of_plane: Option<f64>,
}

/// The factors on a stress at which a section's signature curve has its minima.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct SectionLoads {
    /// The local one, with its half-wavelength.
    pub local: Option<[f64; 2]>,
    /// The distortional one, with its half-wavelength.
    pub distortional: Option<[f64; 2]>,
    /// The local factor of the net section at a hole.
    pub local_at_hole: Option<f64>,
    /// The distortional factor with the holes.
    pub distortional_with_holes: Option<f64>,
}

/// What finds the critical loads of a member, as it is braced.
pub trait Elastic {
    /// The global load.
    fn global(&self, part: LoadPart) -> Known<Global>;

    /// The factor for flexure about one axis alone, by beam theory.
    fn flexural(&self, part: LoadPart, axis: Axis) -> Known<Option<f64>>;

    /// `C1`: the critical moment about an axis with the loads at the shear centre, over that under uniform moment.
    fn moment_gradient(&self, axis: Axis) -> Known<f64>;

    /// The loads of the section at `x`, with the restraints that run all along.
    fn section(&self, x: f64, stress: &EndStress) -> Known<SectionLoads>;
}

/// The factor at which loads buckle together, from those at which each does alone: Dunkerley's lower bound.
fn together(factors: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    factors.into_iter().flatten().map(f64::recip).reduce(|a, b| a + b).map(f64::recip)
}

impl Subject<'_> {
    /// The loads that stand for the compression: its own, or its largest value all along if the supports cause some of it.
    pub(crate) fn column_loads(&self) -> LoadPart<'static> {
        let most = largest(self.stations.iter().map(|own| own.forces.compression));
        let rest = largest(
            self.stations.iter().map(|own| own.forces.compression - own.from_axial.compression.max(0.0)),
        );
        if rest > UNEXPLAINED * most {
            LoadPart::Compression(most)
        } else {
            LoadPart::Loads { axial: true, bending: &[] }
        }
    }

    /// The factor at which a bending action buckles the member, with the compression if `axial`. `moments` is that action
    /// at each station. What its own loads do not cause of it, such as the moment from a brace, counts as uniform.
    pub(crate) fn lateral_load(
        &self,
        elastic: &dyn Elastic,
        axis: Axis,
        axial: bool,
        moments: &[Point],
    ) -> Known<Option<f64>> {
        let is_alone = moments.iter().all(|&own| axis.other().of(own) == 0.0);
        let bending: &[Axis] = if is_alone { &[axis] } else { &Axis::BOTH };
        let is_own = axial && matches!(self.column_loads(), LoadPart::Loads { .. });
        let own = elastic.global(LoadPart::Loads { axial: is_own, bending })?;
        let column = if axial && !is_own { elastic.global(self.column_loads())?.out_of_plane } else { None };
        let most = largest(moments.iter().map(|own| own.norm()));
        let mut uniform = Vec::new();
        for &axis in bending {
            let rest = |(station, &moment): (&Station, &Point)| {
                let explained: Point =
                    bending.iter().map(|&own| station.from_bending[own as usize].moments).sum();
                let (whole, explained) = (axis.of(moment), axis.of(explained));
                (whole - explained).clamp(whole.min(0.0), whole.max(0.0))
            };
            let mut senses = Vec::new();
            for sense in [1.0, -1.0] {
                let size = largest(self.stations.iter().zip(moments).map(|own| sense * rest(own)));
                if size > UNEXPLAINED * most {
                    senses.extend(elastic.global(LoadPart::Moment(axis.way() * sense * size))?.lowest);
                }
            }
            uniform.push(senses.into_iter().reduce(f64::min));
        }
        Ok(together(uniform.into_iter().chain([column, if is_own { own.out_of_plane } else { own.lowest }])))
    }
}
