//! What a sound file's tags say about it.

use std::path::Path;

use symphonia::core::meta::StandardVisualKey;

use super::demuxer::{Demuxer, catch_panic};

/// The bytes of the front cover that is stored in a sound file, or else of its first picture.
pub fn cover_art(path: &Path) -> Option<Vec<u8>> {
    let revisions = catch_panic(|| Ok(Demuxer::open(path)?.into_metadata())).ok()?;
    let visuals = revisions.into_iter().flat_map(|revision| revision.visuals);
    let cover = visuals.min_by_key(|visual| visual.usage != Some(StandardVisualKey::FrontCover))?;
    Some(cover.data.into())
}
