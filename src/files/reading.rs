//! Reading a file whole, up to a limit on its size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::FileError;

/// Reads `source` to its end, but no more than one byte past `limit`. The extra byte lets the caller
/// refuse an input as too large, even an endless one.
pub fn read_up_to(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads the file at `path`, stopping one byte past `limit` so that the caller can refuse a larger one.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, FileError> {
    File::open(path)
        .and_then(|file| read_up_to(file, limit))
        .map_err(|error| FileError::reading(path, &error))
}
