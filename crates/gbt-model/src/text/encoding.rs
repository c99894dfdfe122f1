//! Text in the encodings that editors save.

use crate::error::{InputError, refuse};
use crate::limits::TEXT_BYTES;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
/// Only titles and names can hold other than ASCII, so a wrong code page cannot change a number.
pub fn decode(bytes: &[u8]) -> Result<String, InputError> {
    if bytes.len() > TEXT_BYTES {
        return refuse(
            "",
            format!(
                "the file is over the limit of {} MB; check that it is the right one",
                TEXT_BYTES / 1_000_000
            ),
        );
    }
    if matches!(bytes, [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..]) {
        return refuse("", "the file is UTF-32 or not text; save the model as UTF-8");
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ if std::str::from_utf8(bytes).is_ok() => (encoding_rs::UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        // A second mark comes from saving twice, and a final control-Z or NUL from old tools.
        Some(text) => {
            let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
            Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
        }
        None => refuse(
            "",
            format!("the file is cut off or is not valid {}; save it again as UTF-8", encoding.name()),
        ),
    }
}
