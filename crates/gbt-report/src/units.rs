//! Quantities in the units that engineers write them in.

use crate::number::{figure, significant};
use gbt::results::LoadValue;
use gbt_model::Units;

/// A kind of quantity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quantity {
    Length,
    Displacement,
    Area,
    Modulus,
    Inertia,
    Warping,
    Force,
    Moment,
    Bimoment,
    LineLoad,
    LineTorque,
    Stress,
    Pressure,
    Acceleration,
    Frequency,
    Angle,
}

impl Quantity {
    /// That of one number of a load.
    pub fn of(load: &LoadValue) -> Self {
        match load.key.as_str() {
            "T" if load.per_length => Self::LineTorque,
            "T" | "start" | "end" | "My" | "Mz" => Self::Moment,
            "B" => Self::Bimoment,
            "p" => Self::Pressure,
            "stress" => Self::Stress,
            "g" => Self::Acceleration,
            key if key.starts_with('q') => Self::LineLoad,
            _ => Self::Force,
        }
    }
}

/// How numbers are shown: in engineers' units if the model has any, and otherwise bare.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Style(pub Option<Units>);

impl Style {
    /// For the `units` of some results.
    pub fn of(units: &Option<String>) -> Self {
        Self(units.as_deref().and_then(|text| Units::parse(text).ok()))
    }

    /// The unit that a quantity is shown in, and how many of it make one of the model's.
    pub fn unit(self, quantity: Quantity) -> (&'static str, f64) {
        const KIP: f64 = 4_448.221_615_260_5;
        const INCH: f64 = 0.0254;
        const FOOT: f64 = 12.0 * INCH;
        let Some(units) = self.0 else { return ("", 1.0) };
        // The powers of force and of length; then the name and the size in SI of the metric unit and of the customary one.
        let (force, length, metric, customary) = match quantity {
            Quantity::Frequency => return ("Hz", 1.0),
            Quantity::Angle => return ("rad", 1.0),
            Quantity::Length => return (units.length.0, 1.0),
            Quantity::Displacement => (0, 1, ("mm", 1e-3), ("in", INCH)),
            Quantity::Area => (0, 2, ("cm²", 1e-4), ("in²", INCH.powi(2))),
            Quantity::Modulus => (0, 3, ("cm³", 1e-6), ("in³", INCH.powi(3))),
            Quantity::Inertia => (0, 4, ("cm⁴", 1e-8), ("in⁴", INCH.powi(4))),
            Quantity::Warping => (0, 6, ("cm⁶", 1e-12), ("in⁶", INCH.powi(6))),
            Quantity::Force => (1, 0, ("kN", 1e3), ("kip", KIP)),
            Quantity::Moment if units.length.0 == "ft" => (1, 1, ("kNm", 1e3), ("kip-ft", KIP * FOOT)),
            Quantity::Moment => (1, 1, ("kNm", 1e3), ("kip-in", KIP * INCH)),
            Quantity::Bimoment => (1, 2, ("kNm²", 1e3), ("kip-in²", KIP * INCH * INCH)),
            Quantity::LineLoad => (1, -1, ("kN/m", 1e3), ("kip/ft", KIP / FOOT)),
            Quantity::LineTorque => (1, 0, ("kNm/m", 1e3), ("kip-in/in", KIP)),
            Quantity::Stress => (1, -2, ("MPa", 1e6), ("ksi", KIP / (INCH * INCH))),
            Quantity::Pressure => (1, -2, ("kN/m²", 1e3), ("psf", KIP / 1e3 / (FOOT * FOOT))),
            Quantity::Acceleration => (0, 1, ("m/s²", 1.0), ("ft/s²", FOOT)),
        };
        let (name, size) = if units.is_customary() { customary } else { metric };
        (name, units.si(force, length) / size)
    }

    /// A value in that unit, without the unit's name.
    pub fn scaled(self, quantity: Quantity, value: f64) -> f64 {
        value * self.unit(quantity).1
    }

    /// A value to four figures, with its unit.
    pub fn show(self, quantity: Quantity, value: f64) -> String {
        format!("{} {}", figure(self.scaled(quantity, value)), self.unit(quantity).0).trim_end().into()
    }

    /// The same to more figures.
    pub fn show_to(self, digits: usize, quantity: Quantity, value: f64) -> String {
        format!("{} {}", significant(self.scaled(quantity, value), digits), self.unit(quantity).0)
            .trim_end()
            .into()
    }

    /// `name = value unit` for those of the values that are not zero.
    pub fn named<'a>(self, values: impl IntoIterator<Item = (&'a str, Quantity, f64)>) -> Vec<String> {
        let present = values.into_iter().filter(|value| value.2 != 0.0);
        present.map(|(name, quantity, value)| format!("{name} = {}", self.show(quantity, value))).collect()
    }

    /// The heading of a column or an axis.
    pub fn heading(self, name: &str, quantity: Quantity) -> String {
        match self.unit(quantity).0 {
            "" => name.into(),
            unit => format!("{name}, {unit}"),
        }
    }
}
