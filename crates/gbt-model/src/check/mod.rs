//! From the file to a member and an analysis that are known to make sense.

mod analysis;
mod collapse;
mod cross;
mod design;
mod fasteners;
mod hinges;
mod holes;
mod loading;
mod loads;
mod material;
mod parts;
mod places;
mod residual;
mod section;
mod sharing;
mod stiffeners;
mod supports;
mod warnings;
mod yielding;

pub use crate::file::{Kind, LoadValue, Shape, Sheet, Theory};
pub use analysis::{Analysis, Selection};
pub use collapse::{Flaws, Imperfection};
pub use cross::{Cross, Form};
pub use holes::HoleRow;
pub use loading::{Loading, Loadings};
pub use material::material_names;

use crate::error::{Checked, refuse};
use crate::file::ModelFile;
use crate::limits;
pub(crate) use analysis::mesh;
use gbt_beam::{Member, Permanence};
use places::Places;
pub(crate) use section::cross_section;

/// A checked model.
#[derive(Debug, Clone)]
pub struct Problem {
    /// The section at x = 0, with the title and the names of its nodes.
    pub cross: Cross,
    /// The member.
    pub member: Member,
    /// The section of each of its profiles, as the model describes it.
    pub forms: Vec<Form>,
    /// The entries that the member's holes come from.
    pub holes: Vec<HoleRow>,
    /// The entry that each of its supports comes from, and each of its springs.
    pub entries: [Vec<usize>; 2],
    /// Whether the model gives a length. A signature curve needs none, and its member is then a stand-in.
    pub has_length: bool,
    /// Whether nothing holds the member along x.
    pub slides: bool,
    /// The numbers that give the loads their size, as the model has them.
    pub load_values: Vec<LoadValue>,
    /// What to compute.
    pub analysis: Analysis,
    /// The code to check the member to.
    pub design: Option<gbt_design::Code>,
    /// If that check is by collapse, the model factor: `γFE`, or 1 where the code has none.
    pub model_factor: Option<f64>,
    /// For collapse, how the member differs from a perfect and elastic one.
    pub flaws: Option<Flaws>,
    /// If these loads are a service combination, the span over the deflection that is allowed.
    pub deflection_limit: Option<f64>,
    /// The heading of the calculation sheet.
    pub sheet: Sheet,
    /// All the ways that the model's loads can act. The member has those of one.
    pub loadings: Loadings,
    /// Where the model stretches the theory.
    pub warnings: Vec<String>,
}

impl Problem {
    /// Whether any load acts as given.
    pub fn has_permanent_loads(&self) -> bool {
        self.member.loads.iter().any(|load| load.permanence == Permanence::Permanent)
    }

    /// The buckling analysis of the same member, for this many modes.
    pub fn buckling(&self, count: usize) -> Self {
        let analysis =
            Analysis { kind: Kind::Buckling, count, count_is_given: count > 1, ..self.analysis.clone() };
        Self { analysis, flaws: None, model_factor: None, ..self.clone() }
    }

    /// The same with the load factor on every load.
    pub fn with_variable_loads(&self) -> Self {
        let mut problem = self.clone();
        problem.member.loads.iter_mut().for_each(|load| load.permanence = Permanence::Variable);
        problem.load_values.iter_mut().for_each(|value| value.permanent = false);
        problem
    }
}

/// Checks each item of a list, and puts a fault in its place.
fn each<T, U>(
    name: &str,
    items: &Option<Vec<T>>,
    mut check: impl FnMut(&T) -> Checked<U>,
) -> Checked<Vec<U>> {
    let items = items.as_deref().unwrap_or_default();
    if items.len() > limits::ITEMS {
        return refuse(
            name,
            format!("{} entries are over the limit of {}; merge some", items.len(), limits::ITEMS),
        );
    }
    items
        .iter()
        .enumerate()
        .map(|(index, item)| check(item).map_err(|error| error.inside(&format!("{name}[{index}]"))))
        .collect()
}

/// All that some entries stand for, and the entry of each.
fn flattened<T>(lists: Vec<Vec<T>>) -> (Vec<T>, Vec<usize>) {
    lists
        .into_iter()
        .enumerate()
        .flat_map(|(entry, list)| list.into_iter().map(move |item| (item, entry)))
        .unzip()
}

/// Refuses a member or a part that can move rigidly.
fn unheld<T>(error: gbt_beam::Error) -> Checked<T> {
    const CURE: &str = "add a support or a spring that stops this motion. A member may hang in a buckling analysis, if its loads are vertical, balance, and act below its supports";
    match error {
        gbt_beam::Error::LoosePart(..) => {
            refuse("fasteners", format!("{error}; add fasteners or a support that stop this motion"))
        }
        _ => refuse("supports", format!("{error}; {CURE}")),
    }
}

fn positive(field: &str, value: f64) -> Checked<f64> {
    if value > 0.0 {
        Ok(value)
    } else {
        refuse(field, format!("{value} is not possible here; give a positive number"))
    }
}

/// Checks a length or a half-wavelength against the section's size.
fn slenderness(field: &str, length: f64, size: f64) -> Checked<f64> {
    let (ratio, range) = (positive(field, length)? / size, limits::SLENDERNESS);
    if range.contains(&ratio) {
        return Ok(length);
    }
    let (least, most) = range.into_inner();
    refuse(
        field,
        format!(
            "this is {ratio:.1e} times the section's size, outside {least} to {most}; give both in the same unit"
        ),
    )
}

pub(crate) fn problem(file: &ModelFile, loading: &Loading) -> Checked<Problem> {
    let mut cross = cross_section(file)?;
    let analysis = analysis::settings(file, &cross)?;
    let length = match file.length {
        Some(length) => slenderness("length", length, cross.section.size())?,
        None if analysis.kind == Kind::Signature => 1000.0 * cross.section.size(),
        None => return refuse("", "\"length\" is missing; add the member's length"),
    };
    let (member, forms) = if cross.section.is_built_up() {
        parts::check_keys(file)?;
        parts::member(file, &cross, length)?
    } else {
        let mut member = Member::prismatic(cross.section.clone(), length);
        let forms = section::taper(file, &cross, &mut member)?;
        (member, forms)
    };
    let walls = member.profiles.iter().flat_map(|profile| profile.section.walls());
    let named = material::resolved(
        &file.material,
        cross.units,
        walls.map(|wall| wall.thickness).fold(0.0, f64::max),
    )?;
    (cross.yield_stress, cross.tensile_strength) = (named.fy, named.fu);
    let mut places = Places::new(member, &cross);
    let (supports, of_supports) =
        flattened(each("supports", &file.supports, |support| places.supports(support))?);
    places.bends_restrained = analysis.kind == Kind::Signature
        && (supports.iter().any(warnings::holds_sideways)
            || (file.design.is_some() && file.length.is_none()));
    let (springs, of_springs) = flattened(each("springs", &file.springs, |spring| places.springs(spring))?);
    let fasteners = places.fasteners(file)?;
    let stiffened =
        each("stiffeners", &file.stiffeners, |stiffener| places.stiffener(stiffener, cross.material))?;
    let stiffeners = stiffened.iter().filter(|own| own.1.is_none()).map(|own| own.0).collect();
    let plates: Vec<_> = stiffened.into_iter().filter_map(|own| own.1).collect();
    if plates.len() > limits::PLATES {
        return refuse(
            "stiffeners",
            format!(
                "{} plates are over the limit of {}; make some rigid, by leaving out \"t\"",
                plates.len(),
                limits::PLATES
            ),
        );
    }
    places.member.stiffener_plates = plates;
    let masses = each("masses", &file.masses, |mass| places.masses(mass))?.concat();
    // A load between nodes splits a wall, so the walls have their final numbers only on the second pass.
    let (loadings, unused) = loading::loadings(file, length)?;
    let acting = Some(loading::acting(file, &loadings, loading, length));
    let mut place =
        || each("loads", &acting, |load| load.as_ref().map_or(Ok(Vec::new()), |load| places.loads(load)));
    let mut loads = place().and_then(|_| place())?;
    let (rows, of_rows) = flattened(each("holes", &file.holes, |hole| places.hole_rows(hole))?);
    let rows = Vec::from_iter(rows.into_iter().zip(of_rows).map(|(row, entry)| HoleRow { entry, ..row }));
    let holes = rows.iter().flat_map(|row| row.holes.clone()).collect();
    let mut member = Member { supports, springs, stiffeners, holes, masses, fasteners, ..places.member };
    for (own, _) in loads.iter_mut().zip(file.loads.iter().flatten()).filter(|own| own.1.moving().is_some()) {
        *own = own.iter().flat_map(|load| holes::passing(&rows, &member, load)).collect();
    }
    let load_values = (acting.iter().flatten().enumerate().filter(|own| !loads[own.0].is_empty()))
        .flat_map(|(index, load)| load.iter().flat_map(move |load| load.values(index)))
        .collect();
    member.loads = loads.concat();
    holes::check(&rows, &member)?;
    member.hinges = hinges::positions(file, &member)?;
    (cross.section, cross.names) = (member.section().clone(), places.names);

    let entries = [of_supports, of_springs];
    analysis::check_member(file, &analysis, &member, &entries)?;
    let slides = match analysis.kind {
        Kind::Signature => true,
        _ => member.check_supports(analysis.kind == Kind::Buckling).or_else(unheld)?,
    };
    let grades = material::grades(file, cross.units, &member)?;
    let flaws = (analysis.kind == Kind::Collapse)
        .then(|| collapse::flaws(file, &cross, &member, &grades))
        .transpose()?;
    let is_hybrid =
        grades[1..].iter().filter_map(|grade| grade.1.as_ref()?.fy).any(|fy| Some(fy) != cross.yield_stress);
    let code = |design| design::code(design, &cross, &analysis, &member, is_hybrid);
    let design = file.design.as_ref().map(code).transpose()?;
    let model_factor = file
        .design
        .as_ref()
        .filter(|_| file.designs_by_collapse())
        .map(|design| design.gamma_fe.unwrap_or(1.0));
    let warnings = [
        warnings::of_member(&cross, &member),
        warnings::of_gravity(file, &cross),
        warnings::of_holes(file),
        unused,
        if flaws.is_none() { collapse::unused(file) } else { Vec::new() },
    ]
    .concat();
    let limit =
        |design| design::deflection_limit(design, &analysis, &loadings, loading.combination.as_deref());
    let deflection_limit = file.design.as_ref().map(limit).transpose()?.flatten();
    Ok(Problem {
        load_values,
        cross,
        member,
        forms,
        holes: rows,
        entries,
        has_length: file.length.is_some(),
        slides,
        analysis,
        design,
        model_factor,
        flaws,
        deflection_limit,
        sheet: file.sheet.clone().unwrap_or_default(),
        loadings,
        warnings,
    })
}
