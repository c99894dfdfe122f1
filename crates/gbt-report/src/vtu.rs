//! Shapes as a VTK unstructured grid, for ParaView.

use gbt::Results;
use gbt::results::{Outcome, Stage, Surface};
use std::fmt::Write;

fn array<T: std::fmt::Display>(
    kind: &str,
    name: &str,
    components: usize,
    values: impl IntoIterator<Item = T>,
) -> String {
    let mut text = format!(
        "<DataArray type=\"{kind}\" Name=\"{name}\" NumberOfComponents=\"{components}\" format=\"ascii\">"
    );
    for (index, value) in values.into_iter().enumerate() {
        let _ = write!(text, "{}{value}", if index % 12 == 0 { '\n' } else { ' ' });
    }
    text + "\n</DataArray>\n"
}

fn reals(name: &str, components: usize, values: impl IntoIterator<Item = f64>) -> String {
    array("Float64", name, components, values.into_iter().map(|value| format!("{value:.8e}")))
}

const TRIANGLE: u8 = 5;
const QUADRILATERAL: u8 = 9;

/// Of one item for each quadrilateral, those that no hole cuts.
fn whole<T>(surface: &Surface, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.zip(surface.cut.iter().chain(std::iter::repeat(&false))).filter(|own| !own.1).map(|own| own.0)
}

/// The mid-surface with each mode as a point vector, and the first-order displacements and membrane stresses.
/// A collapse has its displacements and plastic strains, and those of other points of its path with their numbers.
/// The half-waves of a signature curve differ in length, so they lie side by side as one field.
pub fn run(results: &Results) -> Option<String> {
    let shapes = results.shapes.as_ref()?;
    let is_signature = matches!(results.outcome, Outcome::Signature(_));
    let moved = |surface: &Surface| {
        surface
            .displacements
            .iter()
            .chain(surface.facets.iter().flat_map(|facet| &facet.displacements))
            .copied()
            .collect()
    };
    let mut fields: Vec<(String, Vec<[f64; 3]>)> = Vec::new();
    if is_signature {
        fields.push((
            "mode".into(),
            shapes.modes.iter().flat_map(|surface| surface.displacements.clone()).collect(),
        ));
    } else {
        fields.extend(
            shapes
                .modes
                .iter()
                .zip(1..)
                .map(|(surface, number): (_, usize)| (format!("mode_{number}"), moved(surface))),
        );
        fields.extend(shapes.first_order.iter().map(|surface| ("displacement".into(), moved(surface))));
        let name = |stage: &Stage| {
            if stage.is_limit { "displacement".into() } else { format!("displacement_{}", stage.point) }
        };
        fields.extend(shapes.stages.iter().map(|stage| (name(stage), moved(&stage.surface))));
    }
    let parts: Vec<&Surface> = shapes
        .modes
        .iter()
        .chain(&shapes.first_order)
        .chain(shapes.stages.iter().map(|stage| &stage.surface))
        .take(if is_signature { usize::MAX } else { 1 })
        .collect();
    let widths = parts.first()?.points.iter().map(|point| point[1].abs().max(point[2].abs()));
    let gap = 3.0 * widths.fold(0.0, f64::max);
    let (mut points, mut cells) = (Vec::new(), Vec::<Vec<usize>>::new());
    for (index, part) in parts.iter().enumerate() {
        cells.extend(
            whole(part, part.quadrilaterals())
                .map(|corners| corners.map(|corner| corner + points.len()).to_vec()),
        );
        points.extend(part.points.iter().map(|&[x, y, z]| [x, y + gap * index as f64, z]));
        for facet in &part.facets {
            cells.push((points.len()..).take(3).collect());
            points.extend(facet.points);
        }
    }
    let stresses = shapes.first_order.iter().flat_map(|surface| {
        let all = || {
            whole(surface, surface.stresses.iter()).chain(surface.facets.iter().map(|facet| &facet.stresses))
        };
        let names = ["stress_longitudinal", "stress_transverse", "stress_shear"].into_iter().enumerate();
        names.map(move |(part, name)| reals(name, 1, all().map(|stress| stress[part])))
    });
    let yielded = shapes.stages.iter().map(|Stage { point, is_limit, surface, plastic_strains, .. }| {
        let name = if *is_limit { "plastic_strain".into() } else { format!("plastic_strain_{point}") };
        reals(&name, 1, whole(surface, plastic_strains.iter().copied()))
    });
    let ends = cells.iter().scan(0, |end, corners| {
        *end += corners.len();
        Some(*end)
    });
    let title = results.title.as_deref().map_or(String::new(), |title| {
        format!("<!-- {} -->\n", crate::escape::markup(title).replace('-', "&#45;"))
    });
    Some(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{title}<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\">\n\
         <UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n\
         <PointData>\n{}</PointData>\n<CellData>\n{}</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
        points.len(),
        cells.len(),
        reals("points", 3, points.iter().flatten().copied()),
        array("Int64", "connectivity", 1, cells.iter().flatten()),
        array("Int64", "offsets", 1, ends),
        array(
            "UInt8",
            "types",
            1,
            cells.iter().map(|corners| if corners.len() == 4 { QUADRILATERAL } else { TRIANGLE })
        ),
        fields
            .iter()
            .map(|(name, values)| reals(name, 3, values.iter().flatten().copied()))
            .collect::<String>(),
        stresses.chain(yielded).collect::<String>(),
    ))
}
