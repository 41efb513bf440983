//! Taking colours from a file: one gradient, or a whole theme.

use std::path::Path;

use anyhow::{Context, Result};

use super::file_kind::{FileKind, WrongKind};
use crate::audio::decode;
use crate::files;
use crate::preset::{Gradient, colours};
use crate::render::theme::ColourScheme;

/// The most bytes that a picture's file may have.
const LARGEST_PICTURE: usize = 128 << 20;

/// The gradient of a palette file.
pub fn read_palette(path: &Path) -> Result<Gradient> {
    let bytes = files::read(path, colours::LARGEST_FILE)?;
    FileKind::Palette.explain(colours::read(&bytes), &bytes).with_context(|| path.display().to_string())
}

/// The theme of a picture, a song's cover art or a palette. It is named after the file.
pub fn read_theme(path: &Path) -> Result<ColourScheme> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let bytes = files::read(path, LARGEST_PICTURE)?;
    let scheme = || match FileKind::of(&bytes, Some(path)) {
        FileKind::Picture => Ok(ColourScheme::of_picture(&name, &bytes)?),
        FileKind::Recording => {
            let cover = decode::cover_art(path)
                .context("the song has no cover art that can be read; give a PNG or a JPEG instead")?;
            Ok(ColourScheme::of_picture(&name, &cover)?)
        }
        FileKind::Palette | FileKind::OtherText => {
            let gradient = colours::read(&bytes).context("it is no picture or song, and as a palette")?;
            Ok(ColourScheme::of_gradient(&name, &gradient))
        }
        found => Err(anyhow::Error::from(WrongKind {
            found,
            wanted: "a picture, a song with cover art or a palette",
        })),
    };
    scheme().with_context(|| path.display().to_string())
}
