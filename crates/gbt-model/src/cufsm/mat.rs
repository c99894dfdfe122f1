//! The MAT file, level 5: just enough to read chosen variables.

use crate::error::{Checked, InputError, refuse};
use crate::limits::{FILE_BYTES, NESTING, TEXT_BYTES};
use std::collections::BTreeMap;
use std::io::Read;

const HEADER: usize = 128;
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
/// A variable's flags, dimensions and name come within this many bytes.
const PREAMBLE: u64 = 512;

/// A variable.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Array {
    /// Numbers or characters, column by column.
    Numbers { rows: usize, values: Vec<f64> },
    /// The cells of a cell array, without names, or the fields of a structure.
    Parts(Vec<(String, Array)>),
    /// A sparse or complex matrix, or an object.
    Unreadable,
}

fn damaged() -> InputError {
    InputError::new("", "the MAT file is cut off or damaged; save it again from CUFSM")
}

/// The bytes that are left, and their order.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    bytes: &'a [u8],
    swapped: bool,
}

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> Checked<Self> {
        let (taken, rest) = self.bytes.split_at_checked(length).ok_or_else(damaged)?;
        self.bytes = rest;
        Ok(Self { bytes: taken, ..*self })
    }

    /// The next `N` bytes, least significant first.
    fn word<const N: usize>(&mut self) -> Checked<[u8; N]> {
        let mut word: [u8; N] = self.take(N)?.bytes.try_into().map_err(|_| damaged())?;
        if self.swapped {
            word.reverse();
        }
        Ok(word)
    }

    /// The type and the data of the next element.
    fn element(&mut self) -> Checked<(u32, Self)> {
        let tag = u32::from_le_bytes(self.word()?);
        if tag >> 16 != 0 {
            return Ok((tag & 0xFFFF, self.take(4)?.take((tag >> 16) as usize)?));
        }
        let length = u32::from_le_bytes(self.word()?) as usize;
        let data = self.take(length)?;
        if tag != COMPRESSED {
            self.take((length.next_multiple_of(8) - length).min(self.bytes.len()))?;
        }
        Ok((tag, data))
    }

    /// The next element as numbers, whatever type they are stored in.
    fn numbers(&mut self) -> Checked<Vec<f64>> {
        let (kind, mut data) = self.element()?;
        let mut values = Vec::new();
        while !data.bytes.is_empty() {
            values.push(match kind {
                1 => i8::from_le_bytes(data.word()?).into(),
                2 | 16 => u8::from_le_bytes(data.word()?).into(),
                3 => i16::from_le_bytes(data.word()?).into(),
                4 | 17 => u16::from_le_bytes(data.word()?).into(),
                5 => i32::from_le_bytes(data.word()?).into(),
                6 | 18 => u32::from_le_bytes(data.word()?).into(),
                7 => f32::from_le_bytes(data.word()?).into(),
                9 => f64::from_le_bytes(data.word()?),
                12 => i64::from_le_bytes(data.word()?) as f64,
                13 => u64::from_le_bytes(data.word()?) as f64,
                _ => return Err(damaged()),
            });
        }
        Ok(values)
    }

    /// The flags, the dimensions and the name that start a matrix. An object has no dimensions.
    fn preamble(&mut self) -> Checked<(u32, Vec<f64>, String)> {
        const OBJECT: u32 = 17;
        let flags = u32::from_le_bytes(self.element()?.1.word()?);
        let dimensions = if flags & 0xFF == OBJECT { Vec::new() } else { self.numbers()? };
        Ok((flags, dimensions, String::from_utf8_lossy(self.element()?.1.bytes).into()))
    }

    /// The matrix that these bytes hold.
    fn array(mut self, depth: usize) -> Checked<Array> {
        const COMPLEX: u32 = 0x800;
        if self.bytes.is_empty() {
            return Ok(Array::Numbers { rows: 0, values: Vec::new() });
        }
        if depth > NESTING {
            return refuse(
                "",
                format!(
                    "the MAT file nests cells deeper than the limit of {NESTING}; save only the CUFSM model"
                ),
            );
        }
        let (flags, dimensions, _) = self.preamble()?;
        let mut names = Vec::new();
        match flags & 0xFF {
            4 | 6..=15 if flags & COMPLEX == 0 => {
                let values = self.numbers()?;
                let agrees = dimensions.iter().all(|&size| size >= 0.0)
                    && dimensions.iter().product::<f64>() == values.len() as f64;
                let rows = dimensions.first().filter(|_| agrees).ok_or_else(damaged)?;
                return Ok(Array::Numbers { rows: *rows as usize, values });
            }
            1 => {}
            2 => {
                let width = self
                    .numbers()?
                    .first()
                    .map(|&width| width as usize)
                    .filter(|&width| width > 0)
                    .ok_or_else(damaged)?;
                let name = |padded| String::from_utf8_lossy(padded).trim_end_matches('\0').to_owned();
                names = self.element()?.1.bytes.chunks(width).map(name).collect();
            }
            _ => return Ok(Array::Unreadable),
        }
        let (mut names, mut parts) = (names.into_iter(), Vec::new());
        while !self.bytes.is_empty() {
            parts.push((names.next().unwrap_or_default(), self.element()?.1.array(depth + 1)?));
        }
        Ok(Array::Parts(parts))
    }
}

/// The kind of a MATLAB or Octave file that is not of level 5.
fn other_format(bytes: &[u8]) -> Option<&'static str> {
    // Version 4 has no header: it starts with a variable's type, its rows and columns, whether it is complex,
    // and the length of its name.
    let is_version_4 = |read: fn([u8; 4]) -> u32| match bytes
        .as_chunks()
        .0
        .first_chunk()
        .map(|words: &[_; 5]| words.map(read))
    {
        Some([kind, _, _, 0 | 1, name @ 2..=64]) => {
            kind < 5000 && kind / 100 % 10 == 0 && kind % 10 < 3 && bytes.get(19 + name as usize) == Some(&0)
        }
        _ => false,
    };
    if bytes.starts_with(b"MATLAB 7.3") {
        Some("a MAT file of version 7.3 (HDF5)")
    } else if [&b"# Created by Octave"[..], b"# name: ", b"Octave-1-"]
        .iter()
        .any(|start| bytes.starts_with(start))
    {
        Some("a file in Octave's own format")
    } else {
        (is_version_4(u32::from_le_bytes) || is_version_4(u32::from_be_bytes))
            .then_some("a MAT file of version 4")
    }
}

/// Whether these first bytes of a file are those of anything that MATLAB or Octave saves.
pub(crate) fn is_mat_file(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB")
        || matches!(bytes.get(124..128), Some(b"\0\x01IM" | b"\x01\0MI"))
        || other_format(bytes).is_some()
}

/// Reads the variables named in `wanted`. The others, such as stored mode shapes, are not even decompressed.
pub(super) fn read(bytes: &[u8], wanted: &[&str]) -> Checked<BTreeMap<String, Array>> {
    if bytes.len() > FILE_BYTES {
        return refuse(
            "",
            format!(
                "the file is over the limit of {} MB; save the model without its results",
                FILE_BYTES / 1_000_000
            ),
        );
    }
    if let Some(kind) = other_format(bytes) {
        return refuse("", format!("this is {kind}; save it again with the option -v7"));
    }
    let swapped = match bytes.get(HEADER - 2..HEADER) {
        Some(b"IM") => false,
        Some(b"MI") => true,
        _ => return Err(damaged()),
    };
    let mut file = Cursor { bytes: &bytes[HEADER..], swapped };
    let mut variables = BTreeMap::new();
    for _ in 0..crate::limits::ITEMS {
        if file.bytes.is_empty() {
            return Ok(variables);
        }
        let (kind, stored) = file.element()?;
        if kind != MATRIX && kind != COMPRESSED {
            return Err(damaged());
        }
        let contents = |most: u64| {
            let mut bytes = Vec::new();
            match kind {
                COMPRESSED => {
                    flate2::read::ZlibDecoder::new(stored.bytes).take(most + 8).read_to_end(&mut bytes)
                }
                _ => [0u8; 8].chain(stored.bytes).take(most + 8).read_to_end(&mut bytes),
            }
            .map_err(|_| damaged())?;
            Ok::<_, InputError>(bytes.split_off(bytes.len().min(8)))
        };
        let (_, _, name) = Cursor { bytes: &contents(PREAMBLE)?, swapped }.preamble()?;
        if wanted.contains(&name.as_str()) && !variables.contains_key(&name) {
            let bytes = contents(TEXT_BYTES as u64 + 1)?;
            if bytes.len() > TEXT_BYTES {
                return refuse(
                    name,
                    format!(
                        "this variable is over the limit of {} MB once decompressed; check the file",
                        TEXT_BYTES / 1_000_000
                    ),
                );
            }
            variables.insert(name, Cursor { bytes: &bytes, swapped }.array(0)?);
        }
    }
    refuse(
        "",
        format!(
            "the MAT file has more variables than the limit of {}; save only the CUFSM model",
            crate::limits::ITEMS
        ),
    )
}
