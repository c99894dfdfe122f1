//! A serde deserializer for JSON values that takes any letter case and numbers in quotes, refuses
//! unknown keys, and knows the path of every fault.
//!
//! An enum with data is read from an object by its `type` key.

use super::words::{matching, number, plain, unknown, usable};
use crate::error::{Checked, InputError, quoted, refuse};
use serde::de::value::StrDeserializer;
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor};
use serde_json::{Map, Value};

#[derive(Clone, Copy)]
pub(crate) struct Forgiving<'a>(pub &'a Value);

fn mismatch<T>(value: &Value, wanted: &str) -> Checked<T> {
    let found = match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        Value::String(text) => quoted(text),
        other => other.to_string(),
    };
    refuse("", format!("found {found}; give {wanted}"))
}

/// A number, in quotes or not.
pub(crate) fn real(value: &Value) -> Checked<f64> {
    match value {
        Value::Number(plain) => usable(plain.as_f64().unwrap_or(f64::NAN)),
        Value::String(text) => number(text),
        other => mismatch(other, "a number"),
    }
}

fn object(value: &Value) -> Checked<&Map<String, Value>> {
    value.as_object().map_or_else(|| mismatch(value, "an object in curly brackets"), Ok)
}

fn keyword(value: &Value, choices: &'static [&'static str]) -> Checked<&'static str> {
    let Value::String(word) = value else {
        return mismatch(value, &format!("one of: {}", choices.join(", ")));
    };
    matching(word, choices.iter().copied())
        .map_or_else(|| refuse("", unknown("keyword", word, choices.iter().copied())), Ok)
}

/// The entries of an object under their proper keys. A null counts as absent.
fn entries<'a>(
    object: &'a Map<String, Value>,
    fields: &'static [&'static str],
    tag: Option<&str>,
) -> Checked<Entries<'a>> {
    let mut entries: Vec<(&str, &Value)> = Vec::new();
    for (key, value) in object.iter().filter(|(key, _)| Some(key.as_str()) != tag) {
        let Some(field) = matching(key, fields.iter().copied()) else {
            return refuse(
                key.chars().take(60).collect::<String>(),
                unknown("key", key, fields.iter().copied().chain(tag)),
            );
        };
        if entries.iter().any(|entry| entry.0 == field) {
            return refuse(key, format!("the key \"{field}\" is repeated in another spelling; keep one"));
        }
        entries.push((field, value));
    }
    entries.retain(|entry| !entry.1.is_null());
    Ok(Entries { entries, next: 0 })
}

impl<'de> Deserializer<'de> for Forgiving<'de> {
    type Error = InputError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        self.0.deserialize_any(visitor).map_err(serde::de::Error::custom)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        visitor.visit_f64(real(self.0)?)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        match real(self.0)? {
            whole if whole >= 0.0 && whole.fract() == 0.0 => visitor.visit_u64(whole as u64),
            _ => mismatch(self.0, "a whole number that is not negative"),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        match self.0.as_bool().or_else(|| plain(self.0.as_str()?).parse().ok()) {
            Some(value) => visitor.visit_bool(value),
            None => mismatch(self.0, "true or false"),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        match self.0 {
            Value::String(text) => visitor.visit_str(text),
            Value::Number(number) => visitor.visit_string(number.to_string()),
            other => mismatch(other, "text in quotes"),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        let Value::Array(items) = self.0 else { return mismatch(self.0, "a list in square brackets") };
        visitor.visit_seq(Items(items.iter().enumerate()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Checked<V::Value> {
        match self.0.as_array().map(Vec::len) {
            Some(found) if found == length => self.deserialize_seq(visitor),
            Some(found) => {
                refuse("", format!("found {found} values; give {length}, and write no decimal comma"))
            }
            None => mismatch(self.0, &format!("a list of {length} numbers")),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Checked<V::Value> {
        visitor.visit_map(Entries {
            entries: object(self.0)?.iter().map(|(key, value)| (key.as_str(), value)).collect(),
            next: 0,
        })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Checked<V::Value> {
        // What has a name may be given as that name alone.
        if self.0.is_string() && fields.contains(&"name") {
            return visitor.visit_map(Entries { entries: vec![("name", self.0)], next: 0 });
        }
        visitor.visit_map(entries(object(self.0)?, fields, None)?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Checked<V::Value> {
        let Value::Object(object) = self.0 else {
            return visitor.visit_enum(Variant {
                name: keyword(self.0, variants)?,
                value: self.0,
                tag: None,
            });
        };
        let Some((tag, name)) = object.iter().find(|(key, _)| plain(key) == "type") else {
            return refuse("", format!("\"type\" is missing; give one of: {}", variants.join(", ")));
        };
        let name = keyword(name, variants).map_err(|error| error.inside("type"))?;
        visitor.visit_enum(Variant { name, value: self.0, tag: Some(tag) })
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 f32 char str bytes byte_buf unit unit_struct newtype_struct tuple_struct
        identifier ignored_any
    }
}

struct Items<'a>(std::iter::Enumerate<std::slice::Iter<'a, Value>>);

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = InputError;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Checked<Option<T::Value>> {
        let read = |(index, item)| {
            seed.deserialize(Forgiving(item)).map_err(|error| error.inside(&format!("[{index}]")))
        };
        self.0.next().map(read).transpose()
    }
}

struct Entries<'a> {
    entries: Vec<(&'a str, &'a Value)>,
    next: usize,
}

impl<'de> MapAccess<'de> for Entries<'de> {
    type Error = InputError;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Checked<Option<K::Value>> {
        self.entries.get(self.next).map(|(key, _)| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Checked<V::Value> {
        let (key, value) = self.entries[self.next];
        self.next += 1;
        seed.deserialize(Forgiving(value)).map_err(|error| error.inside(key))
    }
}

struct Variant<'a> {
    name: &'static str,
    value: &'a Value,
    tag: Option<&'a str>,
}

impl<'de> EnumAccess<'de> for Variant<'de> {
    type Error = InputError;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Checked<(V::Value, Self)> {
        Ok((seed.deserialize(StrDeserializer::<InputError>::new(self.name))?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'de> {
    type Error = InputError;

    fn unit_variant(self) -> Checked<()> {
        if self.tag.is_none() { Ok(()) } else { mismatch(self.value, "a keyword in quotes") }
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Checked<T::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Checked<V::Value> {
        self.deserialize_any(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Checked<V::Value> {
        self.deserialize_struct("", fields, visitor)
    }
}

/// The data of a variant: the object without its `type`.
impl<'de> Deserializer<'de> for Variant<'de> {
    type Error = InputError;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Checked<V::Value> {
        mismatch(self.value, "an object in curly brackets, with a \"type\"")
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Checked<V::Value> {
        match self.value {
            Value::Object(object) => visitor.visit_map(entries(object, fields, self.tag)?),
            _ => self.deserialize_any(visitor),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
