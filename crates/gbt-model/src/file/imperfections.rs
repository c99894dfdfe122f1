//! The imperfections and residual stresses of a collapse analysis.

use super::above_zero;
use super::values::written_as;
use crate::error::{Checked, refuse};
use crate::text::forgiving::Forgiving;
use crate::text::words::{matching, unknown};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A class of buckling mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ClassFile {
    Global,
    Distortional,
    Local,
}

/// A buckling mode or a class with its size, or a bow.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Imperfection", deny_unknown_fields)]
pub(crate) struct ImperfectionFile {
    /// The number of a buckling mode of the same model.
    #[schemars(range(min = 1))]
    pub mode: Option<u64>,
    /// Or the class whose lowest mode is taken.
    pub class: Option<ClassFile>,
    /// The largest displacement of that mode. Both signs are tried.
    #[schemars(transform = above_zero)]
    pub size: Option<f64>,
    /// Or a half sine over the length, as [dy, dz] at its middle.
    pub bow: Option<[f64; 2]>,
}

/// `"auto"`, or a list as it is written.
#[derive(Debug)]
pub(crate) struct ImperfectionsFile(Value);

impl ImperfectionsFile {
    fn read(value: &Value) -> Checked<Self> {
        Ok(Self(value.clone()))
    }

    /// The list, unless the program is to choose.
    pub fn listed(&self) -> Checked<Option<Vec<ImperfectionFile>>> {
        match self.0.as_str() {
            Some(word) if matching(word, ["auto"]).is_some() => Ok(None),
            Some(word) => refuse("", unknown("keyword", word, ["auto"]) + ", or a list"),
            None => Vec::deserialize(Forgiving(&self.0)).map(Some),
        }
    }
}

written_as!(ImperfectionsFile, |generator| {
    json_schema!({"anyOf": [{"enum": ["auto"]}, {"type": "array", "items": generator.subschema_for::<ImperfectionFile>()}]})
});

/// A usual pattern of residual stress in an I section.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum PatternFile {
    Rolled,
    Welded,
}

/// "rolled" or "welded" for an I section, or a stress at each node.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "ResidualStress", deny_unknown_fields, extend("type" = ["object", "string"]))]
pub(crate) struct ResidualFile {
    /// The pattern.
    pub name: Option<PatternFile>,
    /// The stress along x at the nodes, positive in compression and linear between them.
    pub nodes: Option<BTreeMap<String, f64>>,
}
