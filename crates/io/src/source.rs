//! The one place where bytes become text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Error, ErrorKind, Place};

/// The largest input that is read: 2 GiB.
pub const MAX_FILE_BYTES: u64 = 2 << 30;

/// Extensions of files that are neither scenes nor tables, though some would pass for one.
const FOREIGN: [&str; 11] = [
    "dxf", "dwg", "step", "stp", "iges", "igs", "svg", "obj", "xls", "xlsx", "ods",
];

/// The text of an input, with the name that messages call it by.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Wraps text that is already in memory. The extension of `name` picks the format.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        Self {
            name: name.into(),
            text,
        }
    }

    /// Reads a file in UTF-8, or in UTF-16 with a byte-order mark.
    ///
    /// Bytes of other encodings become U+FFFD: harmless in a title, and an error in a number.
    ///
    /// # Errors
    /// The file cannot be read, is over [`MAX_FILE_BYTES`], is not text, or has the extension
    /// of a format that is not supported.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let fail = |kind| Place::file(&name).error(kind);
        let file = File::open(path).map_err(|e| fail(ErrorKind::Read(e)))?;
        if let Some(foreign) = extension(&name).filter(|e| FOREIGN.contains(&e.as_str())) {
            return Err(fail(ErrorKind::UnsupportedFormat(foreign)));
        }
        if file.metadata().is_ok_and(|m| m.len() > MAX_FILE_BYTES) {
            return Err(fail(ErrorKind::TooLarge));
        }
        Self::from_reader(name, file)
    }

    /// Reads a stream to its end, decoding it as [`open`](Self::open) does.
    ///
    /// # Errors
    /// The stream fails, is over [`MAX_FILE_BYTES`] or is not text.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, Error> {
        let name = name.into();
        let fail = |kind| Place::file(&name).error(kind);
        let mut bytes = Vec::new();
        let read = reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(|e| fail(ErrorKind::Read(e)))? as u64 > MAX_FILE_BYTES {
            return Err(fail(ErrorKind::TooLarge));
        }
        let text = decode(bytes).ok_or_else(|| fail(ErrorKind::NotText))?;
        Ok(Self::new(name, text))
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn place(&self) -> Place {
        Place::file(&self.name)
    }

    /// The file's name without folder and extension.
    pub(crate) fn stem(&self) -> &str {
        Path::new(&self.name)
            .file_stem()
            .and_then(|stem| stem.to_str())
            .unwrap_or("curve")
    }

    /// Goes by the extension, and by the first characters for a pipe, which has none.
    pub(crate) fn is_scene(&self) -> bool {
        if let Some(extension) = extension(&self.name) {
            return extension == "ron";
        }
        let start = self.text.trim_start();
        let start = start.strip_prefix("Scene").unwrap_or(start).trim_start();
        ["(", "//", "/*", "#!["]
            .iter()
            .any(|opening| start.starts_with(opening))
    }
}

fn extension(name: &str) -> Option<String> {
    Some(Path::new(name).extension()?.to_str()?.to_ascii_lowercase())
}

fn decode(bytes: Vec<u8>) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks();
        let text = char::decode_utf16(pairs.iter().copied().map(unit));
        text.collect::<Result<String, _>>()
            .ok()
            .filter(|_| rest.is_empty())
    };
    let text = match bytes[..] {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes)?,
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|e| String::from_utf8_lossy(e.as_bytes()).into_owned()),
    };
    (!text.contains('\0')).then_some(text)
}
