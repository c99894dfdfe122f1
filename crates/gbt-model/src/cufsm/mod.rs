//! CUFSM models as model files. What has no equivalent is refused by name.
//!
//! CUFSM's x and z are this program's y and z, and its y runs along the member.

mod mat;
mod parts;

pub(crate) use mat::is_mat_file;

use crate::error::{Checked, InputError, refuse};
use crate::limits;
use mat::Array;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

const VARIABLES: [&str; 9] =
    ["prop", "node", "elem", "lengths", "springs", "constraints", "BC", "m_all", "GBTcon"];

struct Variables(BTreeMap<String, Array>);

/// Every number inside a variable.
fn flattened(array: &Array) -> Vec<f64> {
    match array {
        Array::Numbers { values, .. } => values.clone(),
        Array::Parts(parts) => parts.iter().flat_map(|part| flattened(&part.1)).collect(),
        Array::Unreadable => vec![f64::NAN],
    }
}

impl Variables {
    fn numbers(&self, name: &str) -> Vec<f64> {
        self.0.get(name).map(flattened).unwrap_or_default()
    }

    /// The rows of a table with at least `columns` columns. A missing variable, or a scalar 0, has none.
    fn table(&self, name: &str, columns: usize) -> Checked<Vec<Vec<f64>>> {
        let (rows, values) = match self.0.get(name) {
            None => return Ok(Vec::new()),
            Some(Array::Numbers { values, .. }) if values.iter().all(|&value| value == 0.0) => {
                return Ok(Vec::new());
            }
            Some(Array::Numbers { rows, values }) if values.len() >= rows * columns => (*rows, values),
            Some(_) => {
                return refuse(
                    name,
                    format!(
                        "this is not a table of at least {columns} columns of numbers; save the model again from CUFSM"
                    ),
                );
            }
        };
        if !values.iter().all(|value| value.is_finite()) {
            return refuse(name, "a number is not finite; correct it in CUFSM");
        }
        if rows > limits::LENGTHS {
            return refuse(name, format!("{rows} rows are over the limit of {}; use fewer", limits::LENGTHS));
        }
        Ok((0..rows).map(|row| values[row..].iter().step_by(rows).copied().collect()).collect())
    }

    fn required(&self, name: &str, columns: usize) -> Checked<Vec<Vec<f64>>> {
        let missing = || {
            InputError::new(
                name,
                "this variable is missing or empty, so the file is cut off or is not a CUFSM model; save it from CUFSM",
            )
        };
        Some(self.table(name, columns)?).filter(|rows| !rows.is_empty()).ok_or_else(missing)
    }

    /// Refuses every setting that would make CUFSM solve another problem than the signature curve.
    fn check_carried_over(&self) -> Checked<()> {
        let ends: String = self.numbers("BC").into_iter().map(|code| char::from(code as u8)).collect();
        if !ends.is_empty() && ends != "S-S" {
            return refuse(
                "BC",
                format!(
                    "the end conditions {} are not carried over; set S-S, import, and add supports to the model",
                    crate::error::quoted(&ends)
                ),
            );
        }
        if self.numbers("m_all").iter().any(|&term| term != 1.0) {
            return refuse(
                "m_all",
                "longitudinal terms other than one half-wave are not carried over; choose the signature curve in CUFSM",
            );
        }
        Ok(())
    }

    /// The families that a cFSM choice keeps, if it leaves any out.
    fn families(&self) -> Checked<Option<Vec<&'static str>>> {
        const SPACES: [(&str, &[&str]); 4] = [
            ("glob", &["global"]),
            ("dist", &["distortional"]),
            ("local", &["local"]),
            ("other", &["shear", "transverse_extension"]),
        ];
        let Some(Array::Parts(fields)) = self.0.get("GBTcon") else { return Ok(None) };
        let (mut kept, mut leaves_out) = (Vec::new(), false);
        for (space, families) in SPACES {
            let flags = Vec::from_iter(
                fields.iter().filter(|field| field.0 == space).flat_map(|field| flattened(&field.1)),
            );
            match (flags.contains(&0.0), flags.iter().any(|&flag| flag != 0.0)) {
                (true, true) => {
                    return refuse(
                        "GBTcon",
                        format!(
                            "a cFSM choice of some of the modes in \"{space}\" is not carried over, since gbt numbers them otherwise; choose whole families"
                        ),
                    );
                }
                (false, true) => kept.extend(families),
                (is_left_out, false) => leaves_out |= is_left_out,
            }
        }
        Ok((leaves_out && !kept.is_empty()).then_some(kept))
    }
}

/// The model file that a CUFSM file stands for.
pub(crate) fn import(bytes: &[u8]) -> Checked<Value> {
    let variables = Variables(mat::read(bytes, &VARIABLES)?);
    variables.check_carried_over()?;
    let (properties, mut nodes, mut elements) =
        (variables.required("prop", 6)?, variables.required("node", 8)?, variables.required("elem", 5)?);
    let mut springs = variables.table("springs", 4)?;
    let mut constraints = variables.table("constraints", 5)?;
    tidy(&mut nodes, &mut elements, &mut springs, &mut constraints);
    let parts = parts::Parts::of(&elements);

    let mut materials = by_id("prop", properties.iter().map(|row| Ok((row[0], material(row)?))))?;
    let main = elements.first().map_or(String::new(), |element| element[4].to_string());
    let Some(material) = materials.shift_remove(&main) else {
        return refuse("elem", format!("material {main} is not in prop; define it in CUFSM"));
    };
    let wall = |row: &Vec<f64>| {
        let mut wall = json!({"from": row[1].to_string(), "to": row[2].to_string(), "t": row[3]});
        if row[4].to_string() != main {
            wall["material"] = row[4].to_string().into();
        }
        wall
    };
    let held = |row: &Vec<f64>| {
        let fix: Vec<&str> = ["y", "z", "x", "rx"]
            .into_iter()
            .zip(&row[3..])
            .filter(|flag| *flag.1 == 0.0)
            .map(|flag| flag.0)
            .collect();
        (!fix.is_empty()).then(|| json!({"at": parts.name(row[0]), "fix": fix}))
    };
    let lengths = variables.numbers("lengths");
    if !lengths.iter().all(|length| length.is_finite()) {
        return refuse("lengths", "a number is not finite; correct it in CUFSM");
    }

    by_id("node", nodes.iter().map(|row| Ok((row[0], Value::Null))))?;
    let drawn = |is_own: &dyn Fn(f64) -> bool| {
        let own = nodes
            .iter()
            .filter(|row| is_own(row[0]))
            .map(|row| (row[0].to_string(), json!([row[1], row[2]])));
        json!({"nodes": Map::from_iter(own), "walls": elements.iter().filter(|row| is_own(row[1])).map(wall).collect::<Value>()})
    };
    let stresses = Map::from_iter(nodes.iter().map(|row| (parts.name(row[0]), row[7].into())));
    let mut model = json!({
        "version": 1,
        "material": material,
        "materials": materials,
        "section": parts.section(drawn),
        "ties": parts.ties(&constraints)?,
        "supports": nodes.iter().filter_map(held).collect::<Value>(),
        "springs": springs.iter().filter_map(|row| spring(row, &parts).transpose()).collect::<Checked<Value>>()?,
        "loads": [{"type": "stress", "nodes": stresses}],
        "analysis": if lengths.is_empty() { json!({"type": "signature"}) } else { json!({"type": "signature", "lengths": lengths}) },
    });
    if let Some(families) = variables.families()? {
        model["analysis"]["modes"] = families.into();
    }
    if let Some(model) = model.as_object_mut() {
        model.retain(|_, value| *value != json!([]) && *value != json!({}));
    }
    Ok(model)
}

/// Numbers the nodes as CUFSM does, closes a ring whose last node repeats its first, and drops unused nodes.
fn tidy(
    nodes: &mut Vec<Vec<f64>>,
    elements: &mut Vec<Vec<f64>>,
    springs: &mut [Vec<f64>],
    constraints: &mut [Vec<f64>],
) {
    // CUFSM finds a node by its row, whatever number the row has. Where that fails, the numbers are meant.
    if elements.iter().all(|element| element[1].max(element[2]) <= nodes.len() as f64) {
        nodes.iter_mut().zip(1_u32..).for_each(|(node, row)| node[0] = row.into());
    }
    let apart = |other: &Vec<f64>| (other[1] - nodes[0][1]).hypot(other[2] - nodes[0][2]);
    let (first, last, size) =
        (&nodes[0], &nodes[nodes.len() - 1], nodes.iter().map(apart).fold(0.0, f64::max));
    let joins = |element: &Vec<f64>| [first[0], last[0]].iter().all(|node| element[1..3].contains(node));
    // Without the strip of no width that joins them, two such nodes are the edges of a slit.
    if apart(last) < 1e-9 * size && elements.iter().any(joins) {
        elements.retain(|element| !joins(element));
        let ends = elements.iter_mut().flat_map(|element| &mut element[1..3]);
        let sprung = springs.iter_mut().map(|spring| {
            let column = usize::from(spring.len() > 4);
            &mut spring[column]
        });
        let tied = constraints.iter_mut().flat_map(|row| row[..4].iter_mut().step_by(3));
        ends.chain(sprung).chain(tied).filter(|node| **node == last[0]).for_each(|node| *node = first[0]);
        let held = last[3..7].to_vec();
        nodes[0][3..7].iter_mut().zip(held).for_each(|(own, other)| *own = own.min(other));
    }
    nodes.retain(|node| elements.iter().any(|element| element[1..3].contains(&node[0])));
}

fn by_id(variable: &str, rows: impl Iterator<Item = Checked<(f64, Value)>>) -> Checked<Map<String, Value>> {
    let mut map = Map::new();
    for row in rows {
        let (id, value) = row?;
        if map.insert(id.to_string(), value).is_some() {
            return refuse(variable, format!("number {id} is repeated; renumber the rows in CUFSM"));
        }
    }
    Ok(map)
}

fn material(row: &[f64]) -> Checked<Value> {
    let (across, along, minor, major, shear) = (row[1], row[2], row[3], row[4], row[5]);
    if (minor * along - major * across).abs() > 0.02 * (major * across).abs() {
        let message = format!(
            "the two Poisson's ratios of material {} are not reciprocal, which is not carried over; make vx / Ex equal vy / Ey",
            row[0]
        );
        return refuse("prop", message);
    }
    Ok(if along == across && (2.0 * shear * (1.0 + major) / along - 1.0).abs() < 1e-5 {
        json!({"E": along, "nu": major})
    } else {
        json!({"Ex": along, "Es": across, "nu_xs": major, "G": shear})
    })
}

/// A spring, unless CUFSM ignores it. It also ignores `local` on a spring to the ground.
fn spring(row: &[f64], parts: &parts::Parts) -> Checked<Option<Value>> {
    let not_carried = |what: &str| {
        refuse("springs", format!("{what} is not carried over; use springs to the ground, per unit length"))
    };
    match *row {
        [_, _, other, _, _, _, _, _, _, ..] if other != 0.0 => not_carried("a spring between two nodes"),
        [_, _, _, _, _, _, _, _, discrete, ..] if discrete != 0.0 => not_carried("a discrete spring"),

        [_, node, _, ky, kx, kz, krx, _, _, ..] => {
            Ok(Some(json!({"at": parts.name(node), "kx": kx, "ky": ky, "kz": kz, "krx": krx})))
        }
        // In the old layout, CUFSM gives a foundation along the member no stiffness.
        [_, 3.0, _, 1.0] => Ok(None),
        [node, freedom, stiffness, 1.0] if [1.0, 2.0, 3.0, 4.0].contains(&freedom) => {
            let key = ["ky", "kz", "kx", "krx"][freedom as usize - 1];
            Ok(Some(json!({"at": parts.name(node), key: stiffness})))
        }
        [_, _, _, 0.0] => not_carried("a spring with a total stiffness"),
        _ => not_carried("this layout of the table"),
    }
}
