//! The error of writing a preset.

/// Why a preset cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// A map needs an anchor for each key, and there is none to fall back on.
    #[error("the preset has no anchors to export; place one first")]
    Empty,
    /// An anchor holds a number that could not be read back.
    #[error("{0}")]
    Invalid(String),
}
