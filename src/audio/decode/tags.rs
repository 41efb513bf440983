//! What a sound file's tags say about it.

use std::path::Path;

use symphonia::core::meta::{StandardTag, StandardVisualKey};

use super::demuxer::{Demuxer, catch_panic};

/// The bytes of the front cover that is stored in a sound file, or else of its first picture.
pub fn cover_art(path: &Path) -> Option<Vec<u8>> {
    let revisions = catch_panic(|| Ok(Demuxer::open(path)?.into_metadata())).ok()?;
    let visuals = revisions.into_iter().flat_map(|revision| revision.visuals);
    let cover = visuals.min_by_key(|visual| visual.usage != Some(StandardVisualKey::FrontCover))?;
    Some(cover.data.into())
}

/// What a song is called, and who made it. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Credits {
    pub title: String,
    pub artist: String,
}

impl Credits {
    /// The credits in a sound file's tags. They are empty if it has none, or if they cannot be read.
    pub fn of_file(path: &Path) -> Self {
        let revisions = catch_panic(|| Ok(Demuxer::open(path)?.into_metadata())).unwrap_or_default();
        let mut credits = Self::default();
        for tag in revisions.into_iter().flat_map(|revision| revision.tags) {
            match tag.std {
                Some(StandardTag::TrackTitle(title)) => credits.title = one_line(&title),
                Some(StandardTag::Artist(artist)) => credits.artist = one_line(&artist),
                _ => {}
            }
        }
        credits
    }

    /// The same credits, each as one line of a length that a frame and a command line can hold.
    pub fn tidied(&self) -> Self {
        Self { title: one_line(&self.title), artist: one_line(&self.artist) }
    }
}

fn one_line(text: &str) -> String {
    const MOST_LETTERS: usize = 200;
    let words = text
        .split(|letter: char| letter.is_whitespace() || letter.is_control())
        .filter(|word| !word.is_empty());
    words.collect::<Vec<&str>>().join(" ").chars().take(MOST_LETTERS).collect()
}
