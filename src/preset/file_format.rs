//! What reading, writing and the schema agree on about the native file format.

/// What a preset's `format` field says.
pub const FORMAT_NAME: &str = "anchor-atlas";

/// The newest `version` that this release reads, and the one that it writes.
pub const FORMAT_VERSION: u32 = 1;

/// The most bytes that a preset's file may have. A full preset takes about 200 kB.
pub const LARGEST_FILE: usize = 16 << 20;

/// No number of an anchor may be larger than this, so that sums and products of them stay finite.
pub const LARGEST_NUMBER: f64 = 1e15;

/// Fields that a later release or another tool added, kept so that saving loses nothing.
pub type UnknownFields = serde_json::Map<String, serde_json::Value>;
