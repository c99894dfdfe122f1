//! The stretches of a long member to which its lowest modes keep. The rest only passes forces on.

use super::Wave;
use super::grading::Patch;
use crate::Field;
use crate::plate::Plates;

/// A mode has died out where it is below this fraction of its peak, and holds the square of that in energy.
const DIED_OUT: f64 = 0.04;
/// A focus on a larger share of the elements saves too little.
const LARGEST_SHARE: f64 = 0.6;
/// How many times longer the elements may be outside.
const RELAXED: f64 = 4.0;

/// Stretches along the member, in rising order.
#[derive(Debug, Clone)]
pub struct Focus(Vec<[f64; 2]>);

impl Focus {
    /// The stretches where any of `modes` moves, each a section's size longer at both ends. `None` if they
    /// are most of the mesh.
    pub fn on(plates: &Plates, modes: &[Field]) -> Option<Self> {
        let (stations, margin) = (&plates.grid.mesh.stations, plates.grid.member.size());
        let mut moves = vec![false; plates.grid.elements()];
        for activity in modes.iter().map(|mode| plates.activity(mode)) {
            let peak = activity.iter().copied().fold(0.0, f64::max);
            moves.iter_mut().zip(activity).for_each(|(moves, size)| *moves |= size >= DIED_OUT * peak);
        }
        let mut stretches: Vec<[f64; 2]> = Vec::new();
        for (ends, _) in stations.windows(2).zip(moves).filter(|element| element.1) {
            match stretches.last_mut() {
                Some(last) if last[1] >= ends[0] - margin => last[1] = ends[1] + margin,
                _ => stretches.push([ends[0] - margin, ends[1] + margin]),
            }
        }
        let focus = Self(stretches);
        let inside = stations.windows(2).filter(|ends| focus.overlaps([ends[0], ends[1]]).next().is_some());
        (inside.count() as f64 <= LARGEST_SHARE * plates.grid.elements() as f64).then_some(focus)
    }

    /// The parts of a stretch that are in focus.
    fn overlaps(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
        self.0.iter().map(move |own| [own[0].max(from), own[1].min(to)]).filter(|part| part[0] <= part[1])
    }

    /// Whether a wave can occur in focus.
    pub fn covers(&self, wave: &Wave) -> bool {
        wave.along.is_none_or(|along| self.overlaps(along).next().is_some())
    }

    /// A demand on the elements, upheld in focus and relaxed elsewhere.
    pub(super) fn relax(&self, patch: Patch) -> impl Iterator<Item = Patch> {
        let upheld = self.overlaps([patch.from, patch.to]).map(move |[from, to]| Patch { from, to, ..patch });
        upheld.chain([Patch { size: RELAXED * patch.size, ..patch }])
    }
}
