//! The sections of a family that are worth trying in place of a model's own.

use gbt::{Error, Model};
use gbt_model::{Document, catalogue};
use serde_json::{Value, json};

/// A section is not tried if the present forces are this many times its plastic resistance, or the present deflection, scaled
/// by the stiffness, this many times the limit. The margin allows for its own weight and for its shear.
const HOPELESS: f64 = 1.25;

/// Those of the family of a catalogue section, or of a pair's, lightest first. Studs and tracks keep their depth, which is
/// the wall's thickness.
pub(crate) fn candidates(model: &Model) -> Result<Value, Error> {
    let (cross, _) =
        Document::from_value(model.value().clone()).cross_section().map_err(crate::unexpected)?;
    let (form, path) =
        cross.form.parts.first().map_or((&cross.form, "section"), |part| (&part.1, "section.pair"));
    let Some(own) = catalogue::entries().find(|entry| Some(entry.name) == form.name.as_deref()) else {
        return Err(Error::Analysis(
            "this section is in no family of the catalogue; pick one from the list".into(),
        ));
    };
    let (results, present) = (model.run()?, model.section()?.properties);
    let sums = || results.loads.variable.iter().chain(&results.loads.permanent);
    let (force, moment) =
        (sums().map(|own| own.compression).sum::<f64>(), sums().map(|own| own.moment_y).sum::<f64>());
    let is_one_sum = sums().count() == 1 && !results.member.tapered;
    let deflection = results
        .design
        .as_ref()
        .and_then(|design| design.checks.deflection.as_ref())
        .map_or(0.0, |check| check.utilisation);
    let depth = |name: &'static str| {
        name.split(['S', 'T']).next().filter(|_| ["stud", "track"].contains(&own.family()))
    };

    let mut all = Vec::new();
    for entry in catalogue::entries()
        .filter(|entry| entry.family() == own.family() && depth(entry.name) == depth(own.name))
    {
        let mut other = Model::from_value(model.value().clone());
        other.set(path, entry.name)?;
        other.set("mesh.strips", 1)?;
        let Ok(section) = other.section().map(|section| section.properties) else { continue };
        let stress = (force / section.area).abs().max((moment / section.plastic_modulus_y).abs());
        let stiffer = (section.inertia_y / present.inertia_y).max(section.inertia_z / present.inertia_z);
        let used = (stress / cross.yield_stress.unwrap_or(f64::MAX)).max(deflection / stiffer);
        all.extend((used < HOPELESS || !is_one_sum).then_some((section.area, entry.name)));
    }
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(json!({"family": own.family(), "names": Vec::from_iter(all.into_iter().map(|own| own.1))}))
}
