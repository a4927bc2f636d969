//! What the fuzz targets share. `docs/fixtures.md` says how to run them.

use fairline_io::{Document, Source};

/// Reads bytes as the file `name`. Any result will do, but not a panic or a hang.
pub fn read(name: &str, bytes: &[u8]) {
    if let Ok(source) = Source::from_reader(name, bytes) {
        drop(Document::read(&source, &Default::default()));
    }
}
