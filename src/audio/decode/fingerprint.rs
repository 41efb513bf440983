//! Recognising a song by its content, so that its corrections are found again under any file name.

use std::fmt;
use std::io::{self, Write};

/// The CRC-32 and the length of some bytes. It is displayed in a form that suits a file name.
#[derive(Default)]
pub struct Fingerprint {
    checksum: crc32fast::Hasher,
    length: u64,
}

impl Fingerprint {
    /// The fingerprint of `bytes`.
    pub fn of(bytes: &[u8]) -> Self {
        let mut fingerprint = Self::default();
        fingerprint.add(bytes);
        fingerprint
    }

    /// Extends the fingerprint with bytes that follow those it has seen.
    pub(super) fn add(&mut self, bytes: &[u8]) {
        self.checksum.update(bytes);
        self.length += bytes.len() as u64;
    }
}

impl Write for Fingerprint {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.add(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:08x}-{}", self.checksum.clone().finalize(), self.length)
    }
}
