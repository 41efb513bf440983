//! The error of reading a preset.

use std::fmt::Display;

use crate::preset::file_format::{FORMAT_VERSION, LARGEST_FILE};
use crate::text::excerpt;

/// Why bytes are not a usable preset.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There are more bytes than any preset has.
    #[error("it is larger than {} MB, which no preset is; check that it is the right file", LARGEST_FILE >> 20)]
    TooLarge,
    /// There is no text at all.
    #[error("it is empty; give a preset, a map of anchors or a CSV table")]
    Empty,
    /// The text is in no form that holds anchors.
    #[error("it holds no anchors; give a preset, a map of anchors or a CSV table")]
    NotAPreset,
    /// The file has this version of the format, which is later than this release knows.
    #[error(
        "it is version {0} of the format and this release reads version {FORMAT_VERSION}; it needs a newer release of Anchor Atlas"
    )]
    NewerVersion(f64),
    /// The file is a list of presets with these names, and none was chosen.
    #[error("it holds several presets; choose one by name: {}", listed(.0))]
    SeveralPresets(Vec<String>),
    /// The list has no preset of the chosen name.
    #[error("it holds no preset called \"{wanted}\"; choose one of: {}", listed(.names))]
    NoSuchPreset {
        /// The name that was asked for.
        wanted: String,
        /// The names that there are.
        names: Vec<String>,
    },
    /// Something is wrong at one place.
    #[error("{place}: {problem}")]
    Invalid {
        /// A line, a key or an anchor's number.
        place: String,
        /// What is wrong there.
        problem: String,
    },
}

impl ReadError {
    /// The error for a problem at one place in the text.
    pub(super) fn invalid(place: impl Into<String>, problem: impl Display) -> Self {
        Self::Invalid { place: place.into(), problem: problem.to_string() }
    }
}

/// Names in quotes for a message, cut short if there are very many.
fn listed(names: &[String]) -> String {
    const MOST: usize = 50;
    let quoted = names.iter().take(MOST).map(|name| format!("\"{}\"", excerpt(name)));
    let rest = (names.len() > MOST).then(|| format!("and {} more", names.len() - MOST));
    quoted.chain(rest).collect::<Vec<_>>().join(", ")
}
