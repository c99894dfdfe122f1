//! Natural frequencies against closed forms.

use super::*;
use std::f64::consts::PI;

fn frequency(changes: Value) -> f64 {
    run(&with(&beam(changes), json!({"analysis": {"type": "vibration"}}))).modes()[0].frequency.unwrap()
}

#[test]
fn a_beam_has_bernoullis_frequency_and_a_load_shifts_it() {
    // f = (π/2L²)·√(EI/ρA)·√(1 − P/Pcr).
    let section = properties(&beam(json!({})));
    let free = PI / (2.0 * 36e6) * (E * section.inertia_z / (7.85e-9 * section.area)).sqrt();
    let euler = PI * PI * E * section.inertia_z / 36e6;
    assert_close(frequency(json!({"loads": []})), free, 0.005);
    for share in [0.5, -0.5] {
        let loaded = frequency(json!({"loads": [{"type": "compression", "P": share * euler}]}));
        assert_close(loaded, free * (1.0_f64 - share).sqrt(), 0.008);
    }
}

#[test]
fn a_heavy_mass_swings_on_the_beam_as_on_a_spring() {
    // Rayleigh: ω² = 48EI / (L³(M + 17m/35)).
    let section = properties(&beam(json!({})));
    let mass = 1.0 + 17.0 / 35.0 * 7.85e-9 * section.area * 6000.0;
    let expected = (48.0 * E * section.inertia_z / (216e9 * mass)).sqrt() / (2.0 * PI);
    let changes =
        json!({"loads": [], "stiffeners": [{"x": "50%"}], "masses": [{"x": "50%", "at": "mid", "mass": 1}]});
    assert_close(frequency(changes), expected, 0.005);
}

#[test]
fn a_load_past_buckling_leaves_no_frequency() {
    let model =
        beam(json!({"loads": [{"type": "compression", "P": 1e6}], "analysis": {"type": "vibration"}}));
    assert!(matches!(Model::from_value(model).run(), Err(gbt::Error::Analysis(_))));
}
