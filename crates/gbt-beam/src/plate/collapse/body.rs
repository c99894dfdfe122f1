//! A meshed member on its supports, with membrane and bending coupled in every cell.

use super::frames::Frames;
use super::gauge::Gauge;
use super::links::{Levels, Link};
use super::pieces::{self, Piece};
use crate::assembly::elimination::{Elimination, Map, apply, apply_transposed};
use crate::assembly::sum::{Pieces, Sum};
use crate::plate::element::layers::Flows;
use crate::plate::element::tables::{COUPLED, Row};
use crate::plate::element::yielding::{Extremes, Start, Workspace, Yielded};
use crate::plate::system::supported::{State, System};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;
use crate::{Error, Field, Permanence};
use gbt_eigen::Symmetric;
use gbt_section::Hardening;
use std::sync::OnceLock;

/// The pieces that one thread takes at a time.
const PER_JOB: usize = 16;

/// What every point of every piece remembers; empty for a piece that has never yielded.
pub(super) type Memory = Vec<Vec<Option<Flows>>>;

/// A member whose walls may yield and turn.
#[derive(Debug)]
pub struct Body<'a> {
    pub(super) plates: &'a Plates<'a>,
    pub(super) pieces: Vec<Piece<'a>>,
    links: Vec<Link>,
    pub(super) gauge: Gauge,
    /// From the free unknowns to the nodal ones, and those of the frames after them.
    expansion: Map,
    pub(super) sum: Sum,
    /// The variable loads and the permanent ones, on those.
    loads: [Option<Vec<f64>>; 2],
    /// The tangent of the perfect member at rest. Its energy measures steps and residuals.
    pub(super) elastic: Symmetric,
}

/// The body at some displacement. Vectors are in the order of the matrix.
pub(super) struct Response {
    pub forces: Vec<f64>,
    pub tangent: Symmetric,
    pub memory: Memory,
    pub extremes: Extremes,
}

impl<'a> Body<'a> {
    /// The member of a nodal `system` whose membranes have every strip and station, given its first-order `states` and the
    /// law of each grade of material.
    pub fn new(
        system: &System<'a>,
        states: &[Option<State>; 2],
        laws: &'a [Hardening],
    ) -> Result<Self, Error> {
        let (plates, setting) = (system.plates, &system.setting);
        let (frames, mut used) = (Frames::new(plates), plates.used_unknowns());
        used.resize(plates.size + frames.unknowns(), true);
        let mut elimination = Elimination::among(&used);
        for form in setting.holds.iter().map(|hold| frames.condition(hold)).chain(plates.kink_conditions()) {
            elimination.impose_exactly(&form);
        }
        let expansion = elimination.expansion();
        let pieces = pieces::of(plates, laws);
        let links = Vec::from_iter(
            setting.lumps.iter().filter_map(|lump| Link::of(lump, states)).chain(frames.links()),
        );
        let mut layout = Pieces::new(expansion.cols());
        for terms in pieces.iter().map(|piece| piece.terms.clone()).chain(links.iter().map(Link::terms)) {
            layout.push(&terms, &expansion)?;
        }
        let loads = [Permanence::Variable, Permanence::Permanent]
            .map(|which| Some([setting.loads(which)?, vec![0.0; used.len() - plates.size]].concat()));
        let sum = layout.finish()?;
        let mut body = Self {
            gauge: Gauge::new(plates, &pieces),
            plates,
            pieces,
            links,
            expansion,
            elastic: sum.zeros(),
            sum,
            loads,
        };
        body.elastic = body.respond(&body.perfect(), &vec![0.0; body.unknowns()], [0.0; 2], &[]).tangent;
        Ok(body)
    }

    /// The number of free unknowns.
    pub fn unknowns(&self) -> usize {
        self.sum.size()
    }

    /// The load factor at which a perfect member would first yield, given its first-order displacements under the variable loads.
    pub fn elastic_limit(&self, state: &State) -> f64 {
        let small = 1e-6 * state.strain_limit;
        let of_piece = |piece: &Piece| {
            let local: Row = gather::<COUPLED>(&piece.terms, &state.field.0).map(|value| value * small);
            let solid = piece.tables.points.iter().filter(|_| piece.filler.is_none());
            solid
                .map(|point| {
                    piece
                        .plate
                        .respond(&point.linear_strains(&local, &point.slopes_of(&local)), 0.0, None)
                        .severity
                })
                .fold(0.0, f64::max)
        };
        small / self.pieces.iter().map(of_piece).fold(f64::MIN_POSITIVE, f64::max)
    }

    pub(super) fn perfect(&self) -> Vec<Vec<Start>> {
        self.pieces.iter().map(|piece| vec![Start::default(); piece.tables.points.len()]).collect()
    }

    pub(super) fn has_loads(&self, which: Permanence) -> bool {
        self.loads[which].is_some()
    }

    fn nodal(&self, vector: &[f64]) -> Vec<f64> {
        apply(&self.expansion, &self.sum.to_free_order(vector))
    }

    fn gathered(&self, forces: &[f64]) -> Vec<f64> {
        self.sum.to_matrix_order(&apply_transposed(&self.expansion, forces))
    }

    pub(super) fn field(&self, vector: &[f64]) -> Field {
        let mut nodal = self.nodal(vector);
        nodal.truncate(self.plates.size);
        Field(nodal)
    }

    /// What one more unit of some loads adds to the unbalanced forces, at a displacement.
    pub(super) fn load(&self, vector: &[f64], which: Permanence) -> Vec<f64> {
        let nodal = self.nodal(vector);
        let mut loads = self.loads[which].clone().unwrap_or_else(|| vec![0.0; nodal.len()]);
        self.links.iter().for_each(|link| link.add_load(&nodal, which, &mut loads));
        self.gathered(&loads)
    }

    /// The internal forces less the loads, and their tangent, in one step from the memory `before`.
    pub(super) fn respond(
        &self,
        starts: &[Vec<Start>],
        vector: &[f64],
        levels: Levels,
        before: &[Vec<Option<Flows>>],
    ) -> Response {
        let (nodal, mut tangent) = (self.nodal(vector), self.sum.zeros());
        let jobs: Vec<OnceLock<Vec<Yielded>>> =
            self.pieces.chunks(PER_JOB).map(|_| OnceLock::new()).collect();
        self.sum.assemble_on_threads(&mut tangent, jobs.len(), |job, batch| {
            let (mut room, mut matrix, mut found) =
                (Workspace::default(), [[0.0; COUPLED]; COUPLED], Vec::new());
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    for (index, piece) in self.pieces.iter().enumerate().skip(job * PER_JOB).take(PER_JOB) {
                        let (local, before) =
                            (gather(&piece.terms, &nodal), before.get(index).map_or(&[][..], Vec::as_slice));
                        let mut cell = room.respond(
                            (&piece.tables, &piece.plate),
                            (&starts[index], before),
                            &local,
                            &mut matrix,
                        );
                        for ((row, force), filler) in matrix
                            .iter_mut()
                            .zip(&mut cell.forces)
                            .zip(piece.filler.iter().flat_map(|rows| rows.iter()))
                        {
                            *force += gbt_eigen::dot(filler, &local);
                            row.iter_mut().zip(filler).for_each(|(entry, part)| *entry += part);
                        }
                        batch.add(index, &matrix);
                        found.push(cell);
                    }
                },
            );
            jobs[job].get_or_init(|| found);
        });

        let (mut forces, mut memory, mut extremes) =
            (vec![0.0; nodal.len()], Memory::new(), Extremes::default());
        for (piece, cell) in
            self.pieces.iter().zip(jobs.into_iter().filter_map(OnceLock::into_inner).flatten())
        {
            piece.terms.iter().for_each(|term| {
                forces[term.other as usize] += term.factor * cell.forces[term.local as usize]
            });
            extremes = extremes.with(cell.extremes);
            memory.push(cell.flows);
        }
        let links: Vec<_> = self.links.iter().map(|link| link.respond(&nodal, levels, &mut forces)).collect();
        self.sum.assemble(&mut tangent, 1, |_, batch| {
            (self.pieces.len()..).zip(&links).for_each(|(piece, matrix)| batch.add(piece, matrix));
        });
        for (loads, level) in self.loads.iter().zip(levels) {
            forces.iter_mut().zip(loads.iter().flatten()).for_each(|(force, load)| *force -= level * load);
        }
        Response { forces: self.gathered(&forces), tangent, memory, extremes }
    }
}
