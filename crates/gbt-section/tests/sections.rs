//! Properties against thin-walled closed forms, and the structure of the deformation modes.

use gbt_section::{Family, Material, Modes, Point, Section, SectionError, Strips, Wall};
use nalgebra::DMatrix;

const MODULUS: f64 = 200e3;

fn try_section(nodes: &[[f64; 2]], walls: &[[usize; 2]]) -> Result<Section, SectionError> {
    let material = Material::isotropic(MODULUS, 0.25);
    let walls = walls.iter().map(|&nodes| Wall::new(nodes, 2.0, material)).collect();
    Section::new(nodes.iter().map(|&node| Point::from(node)).collect(), walls)
}

fn chain(nodes: &[[f64; 2]], closed: bool) -> Section {
    let count = nodes.len() - usize::from(!closed);
    try_section(nodes, &(0..count).map(|i| [i, (i + 1) % nodes.len()]).collect::<Vec<_>>()).unwrap()
}

fn lipped_channel() -> Section {
    chain(&[[60., 15.], [60., 0.], [0., 0.], [0., 150.], [60., 150.], [60., 135.]], false)
}

fn two_cells() -> Section {
    let nodes = [[0., 0.], [100., 0.], [300., 0.], [300., 100.], [100., 100.], [0., 100.], [-50., 100.]];
    try_section(&nodes, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0], [1, 4], [6, 5]]).unwrap()
}

/// Each section with its number of distortional modes, as counted in the GBT literature.
fn catalogue() -> Vec<(Section, usize)> {
    let i_nodes = [[-50., 0.], [0., 0.], [50., 0.], [-50., 200.], [0., 200.], [50., 200.]];
    let tube = chain(&[[0., 0.], [100., 0.], [100., 150.], [0., 150.]], true);
    vec![
        (chain(&[[0., 0.], [0., 100.]], false), 0),
        (chain(&[[80., 0.], [0., 0.], [0., 60.]], false), 0),
        (try_section(&i_nodes[..5], &[[0, 1], [1, 2], [1, 4], [3, 4]]).unwrap(), 0),
        (try_section(&i_nodes, &[[0, 1], [1, 2], [1, 4], [3, 4], [4, 5]]).unwrap(), 0),
        (lipped_channel(), 2),
        (lipped_channel().rounded(4.0).unwrap(), 2),
        (tube.rounded(5.0).unwrap(), 1),
        (tube, 1),
        (chain(&[[0., 0.], [100., 0.], [40., 90.]], true), 0),
        (two_cells(), 1),
    ]
}

fn assert_close(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 1e-9, "{found} against {expected}");
}

#[test]
fn a_plain_channel_has_the_textbook_shear_centre_and_warping_constant() {
    let (h, b, t) = (200.0, 70.0, 2.0);
    let properties = chain(&[[b, 0.], [0., 0.], [0., h], [b, h]], false).properties();
    assert_close(properties.shear_centre.x, -3.0 * b * b / (6.0 * b + h));
    assert_close(
        properties.warping / MODULUS,
        t * b.powi(3) * h * h / 12.0 * (3.0 * b + 2.0 * h) / (6.0 * b + h),
    );
}

#[test]
fn two_cells_twist_as_bredt_predicts() {
    // Unit twist: 400 q₁ − 100 q₂ = 2·10⁴ G t and 600 q₂ − 100 q₁ = 4·10⁴ G t; the torque is 2 Σ A q.
    let (q1, q2) = (16e6 / 23e4, 18e6 / 23e4);
    let expected = 2.0 * (2e4 * q1 + 4e4 * q2) + 950.0 * 8.0 / 3.0;
    assert_close(two_cells().properties().torsion / 80e3, expected);
}

#[test]
fn rounding_shortens_the_mid_line_by_the_chords_of_its_arcs() {
    let chord = 2.0 * 4.0 * (std::f64::consts::PI / 16.0).sin();
    let area = lipped_channel().rounded(4.0).unwrap().properties().axial / MODULUS;
    assert_close(area, 2.0 * (300.0 + 4.0 * (4.0 * chord - 8.0)));
    assert!(lipped_channel().rounded(16.0).is_err());
}

#[test]
fn the_modes_are_a_basis_with_the_expected_families() {
    for (section, distortional) in catalogue() {
        for strips in [1, 3] {
            let section = section.divide(&Strips::even(vec![strips; section.walls().len()]));
            let modes = Modes::of(&section).unwrap();
            let count = |family| modes.all().iter().filter(|mode| mode.family == family).count();
            assert_eq!((count(Family::Global), count(Family::Distortional)), (4, distortional));
            assert!(modes.all().is_sorted_by_key(|mode| mode.family));

            // With φ = φ' = 1, each mode must come back as itself alone.
            let size = section.freedoms();
            let shapes = DMatrix::from_fn(size, size, |row, mode| modes.all()[mode].shape[row]);
            assert!((modes.amplitudes(&shapes, &shapes) - DMatrix::identity(size, size)).amax() < 1e-6);
        }
    }
}

#[test]
fn global_modal_stiffnesses_are_the_beam_rigidities() {
    let section = lipped_channel().divide(&Strips::even([1, 2, 4, 2, 1]));
    let (properties, modes) = (section.properties(), Modes::of(&section).unwrap());
    let stiffnesses = modes.stiffnesses(&section);
    let twist = modes.all()[3].shape[section.index(gbt_section::Freedom::Rotation(0))];
    assert_close(stiffnesses[0].longitudinal, properties.axial);
    assert_close(stiffnesses[3].shear, properties.torsion * twist * twist);
    // Plate bending adds a little to the rigidities of the mid-line.
    for (mode, rigidity) in [1, 2].into_iter().zip(properties.principal_bending()) {
        assert!((1.0..1.002).contains(&(stiffnesses[mode].longitudinal / rigidity)));
    }
    let ratios: Vec<f64> =
        stiffnesses[4..12].iter().map(|mode| mode.transverse / mode.longitudinal).collect();
    assert!(ratios.is_sorted());
}

#[test]
fn invariants_survive_random_rotations_and_shifts() {
    let mut random = fastrand::Rng::with_seed(11);
    for (section, distortional) in catalogue() {
        let (turn, shift) =
            (nalgebra::Rotation2::new(7.0 * random.f64()), Point::new(random.f64(), random.f64()) * 500.0);
        let moved = Section::new(
            section.nodes().iter().map(|node| turn * node + shift).collect(),
            section.walls().to_vec(),
        );
        let (moved, before) = (moved.unwrap(), section.properties());
        let after = moved.properties();
        let modes = Modes::of(&moved).unwrap();
        let found = modes.all().iter().filter(|mode| mode.family == gbt_section::Family::Distortional);
        assert_eq!(found.count(), distortional);
        assert_close(after.torsion, before.torsion);
        assert_close(after.principal_bending()[0], before.principal_bending()[0]);
        assert!((after.shear_centre - (turn * before.shear_centre + shift)).norm() < 1e-7);
    }
}

#[test]
fn broken_graphs_are_named() {
    let nodes = [[0., 0.], [100., 0.], [50., 0.], [50., 50.]];
    let fault = |nodes: &[[f64; 2]], walls: &[[usize; 2]]| try_section(nodes, walls).unwrap_err();
    assert_eq!(fault(&nodes, &[[0, 1], [2, 3]]), SectionError::NodeOnWall { node: 2, wall: 0 });
    assert_eq!(fault(&nodes, &[[0, 1], [0, 2], [2, 3]]), SectionError::Overlap(0, 1));
    assert_eq!(fault(&nodes, &[[0, 2], [2, 2], [1, 3]]), SectionError::NoLength(1));
    assert_eq!(fault(&nodes, &[[0, 2], [1, 3]]), SectionError::Disconnected(1));
    assert_eq!(fault(&nodes, &[[0, 2], [2, 3]]), SectionError::UnusedNode(1));
    assert_eq!(
        fault(&[[0., 0.], [9., 9.], [0., 9.], [9., 0.]], &[[0, 1], [1, 2], [2, 3]]),
        SectionError::Cross(0, 2)
    );
}
