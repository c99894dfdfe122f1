//! A displaced section as amplitudes of deformation modes.

use crate::analysis::failure::Solved;
use gbt_section::{Freedom, Modes, Strips, Walls};
use nalgebra::DMatrix;

/// Cross-section analysis is dense, so it would take most of a run on more nodes than this. The modes are then
/// those of the undivided walls.
const MOST_DIVIDED_NODES: usize = 120;

/// The modes that the shapes of an analysis are resolved into.
pub(crate) struct Decomposition {
    /// The section that has them.
    pub section: Walls,
    pub modes: Modes,
    /// For undivided walls, each of their nodal freedoms with the same one among the strips.
    pub shared: Option<Vec<(usize, usize)>>,
}

impl Decomposition {
    /// For `walls` that are divided into `strips`, unless the modes of those are `known`.
    pub fn new(walls: &Walls, strips: &Strips, known: Option<Modes>) -> Solved<Self> {
        let divided = walls.divide(strips);
        // A few walls in many strips keep their strips, or they would have no local modes.
        let most = MOST_DIVIDED_NODES.max(if 3 * walls.nodes().len() < MOST_DIVIDED_NODES { 400 } else { 0 });
        if known.is_some() || divided.nodes().len() <= most {
            let modes = known.map_or_else(|| Modes::of(&divided), Ok)?;
            return Ok(Self { section: divided, modes, shared: None });
        }
        let nodal = (0..walls.nodes().len())
            .flat_map(|node| [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation].map(|of| of(node)));
        let shared = nodal.map(|freedom| (walls.index(freedom), divided.index(freedom))).collect();
        Ok(Self { section: walls.clone(), modes: Modes::of(walls)?, shared: Some(shared) })
    }

    /// The amplitude of each mode (rows) in each displaced section (columns): see [`Modes::amplitudes`].
    pub fn amplitudes(&self, values: &DMatrix<f64>, slopes: &DMatrix<f64>) -> DMatrix<f64> {
        let Some(shared) = &self.shared else { return self.modes.amplitudes(values, slopes) };
        let [values, slopes] = [values, slopes].map(|all| {
            let mut selected = DMatrix::zeros(self.section.freedoms(), all.ncols());
            shared.iter().for_each(|&(row, source)| selected.set_row(row, &all.row(source)));
            selected
        });
        self.modes.amplitudes(&values, &slopes)
    }
}
