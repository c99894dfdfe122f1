//! Bounds on the input. Each is well above real use, and is checked before the work that it bounds.

/// Bytes in a JSON model, and in one variable of a MAT file after decompression.
pub const TEXT_BYTES: usize = 4_000_000;
/// Bytes in a MAT file, which also holds results.
pub const FILE_BYTES: usize = 200_000_000;
/// Lists and objects inside each other.
pub const NESTING: usize = 32;
/// Nodes in a section, with those of rounded corners. It may have twice as many walls.
pub const NODES: usize = 600;
/// Entries in `taper`.
pub const TAPER_ENTRIES: usize = 100;
/// Supports, springs, stiffeners, loads or masses.
pub const ITEMS: usize = 2000;
/// Holes, in all rows together.
pub const HOLES: usize = 1000;
/// Parts of a built-up member.
pub const PARTS: usize = 20;
/// Fasteners, in all rows together. A continuous one counts once.
pub const FASTENERS: usize = 1000;
/// Stiffeners that are plates.
pub const PLATES: usize = 100;
/// Combinations of load cases.
pub const COMBINATIONS: usize = 200;
/// Modes asked for.
pub const MODES: usize = 100;
/// Half-wavelengths of a signature curve.
pub const LENGTHS: usize = 5000;
/// `mesh.strips`.
pub const STRIPS: usize = 200;
/// `mesh.elements`.
pub const ELEMENTS: usize = 100_000;
/// The size of any number but zero is between this and its reciprocal.
pub const MAGNITUDE: f64 = 1e30;
/// A length or half-wavelength, over the section's size.
pub const SLENDERNESS: std::ops::RangeInclusive<f64> = 1e-3..=1e5;
/// A wall's thickness, over the section's size.
pub const THICKNESS: std::ops::RangeInclusive<f64> = 1e-6..=1.0;
/// `analysis.tolerance`.
pub const TOLERANCE: std::ops::RangeInclusive<f64> = 1e-5..=0.2;
