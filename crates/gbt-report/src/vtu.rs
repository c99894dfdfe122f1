//! Shapes as a VTK unstructured grid, for ParaView.

use gbt::Results;
use gbt::results::{Outcome, Surface};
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

/// The mid-surface with each mode as a point vector, and the first-order displacements and membrane stresses.
/// The half-waves of a signature curve differ in length, so they lie side by side as one field.
pub fn run(results: &Results) -> Option<String> {
    let shapes = results.shapes.as_ref()?;
    let mut fields: Vec<(String, Vec<[f64; 3]>)> = Vec::new();
    let parts: Vec<&Surface> = if matches!(results.outcome, Outcome::Signature(_)) {
        fields.push((
            "mode".into(),
            shapes.modes.iter().flat_map(|surface| surface.displacements.clone()).collect(),
        ));
        shapes.modes.iter().collect()
    } else {
        fields.extend(
            shapes.modes.iter().zip(1..).map(|(surface, number): (_, usize)| {
                (format!("mode_{number}"), surface.displacements.clone())
            }),
        );
        fields.extend(
            shapes.first_order.iter().map(|surface| ("displacement".into(), surface.displacements.clone())),
        );
        shapes.modes.iter().chain(&shapes.first_order).take(1).collect()
    };
    let widths = parts.first()?.points.iter().map(|point| point[1].abs().max(point[2].abs()));
    let gap = 3.0 * widths.fold(0.0, f64::max);
    let (mut points, mut corners) = (Vec::new(), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        corners.extend(part.quadrilaterals().flatten().map(|corner| corner + points.len()));
        points.extend(part.points.iter().map(|&[x, y, z]| [x, y + gap * index as f64, z]));
    }
    let cells = corners.len() / 4;
    let stresses = shapes.first_order.iter().flat_map(|surface| {
        ["stress_longitudinal", "stress_transverse", "stress_shear"]
            .into_iter()
            .enumerate()
            .map(|(part, name)| reals(name, 1, surface.stresses.iter().map(|stress| stress[part])))
    });
    let title = results.title.as_deref().map_or(String::new(), |title| {
        format!("<!-- {} -->\n", crate::escape::markup(title).replace('-', "&#45;"))
    });
    Some(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{title}<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\">\n\
         <UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{cells}\">\n<Points>\n{}</Points>\n<Cells>\n{}{}{}</Cells>\n\
         <PointData>\n{}</PointData>\n<CellData>\n{}</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
        points.len(),
        reals("points", 3, points.iter().flatten().copied()),
        array("Int64", "connectivity", 1, corners),
        array("Int64", "offsets", 1, (1..=cells).map(|cell| 4 * cell)),
        array("UInt8", "types", 1, std::iter::repeat_n(9, cells)),
        fields
            .iter()
            .map(|(name, values)| reals(name, 3, values.iter().flatten().copied()))
            .collect::<String>(),
        stresses.collect::<String>(),
    ))
}
