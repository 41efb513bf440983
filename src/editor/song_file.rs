//! A MIDI file or a recording, told apart by its content, that has yet to be listened to.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::Track;
use crate::analysis;
use crate::analysis::recording;
use crate::audio::decode::{Fingerprint, SoundError};
use crate::audio::{Recording, SoundFile, decode};
use crate::files;
use crate::files::ListedDraft;
use crate::progress::Progress;
use crate::song::midi;

const MIDI_ENDINGS: [&str; 3] = ["mid", "midi", "rmi"];
/// A pipe may never end.
const MOST_PIPED: u64 = 4 << 30;

enum Content {
    Midi(Vec<u8>),
    Sound(SoundFile),
}

pub struct SongFile {
    /// What messages call it.
    name: String,
    content: Content,
}

impl SongFile {
    pub fn endings() -> impl Iterator<Item = &'static str> {
        MIDI_ENDINGS.into_iter().chain(decode::ENDINGS)
    }

    pub(super) fn is_recognised(bytes: &[u8]) -> bool {
        midi::looks_like_midi(bytes) || decode::looks_like_sound(bytes)
    }

    pub fn open(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| files::read_error(&name, &error))?;
        Self::read(name, Some(path), file)
    }

    /// `bytes` are those of the file at `path`, if there is one. A recording is read again whenever it
    /// plays, so one that comes through a pipe is copied.
    pub fn read(name: String, path: Option<&Path>, mut bytes: impl Read) -> Result<Self, String> {
        let content = || {
            let mut head = files::read_up_to(&mut bytes, 64)?;
            Ok(match path.filter(|path| !files::is_special(path)) {
                Some(path) if !midi::looks_like_midi(&head) => {
                    Content::Sound(SoundFile::Own(std::path::absolute(path)?))
                }
                _ if decode::looks_like_sound(&head) => Content::Sound(copy(head.chain(bytes))?),
                _ => {
                    head.extend(files::read_up_to(bytes, midi::LARGEST_FILE)?);
                    if midi::looks_like_midi(&head) {
                        Content::Midi(head)
                    } else {
                        Content::Sound(copy(&head[..])?)
                    }
                }
            })
        };
        Ok(Self { content: content().map_err(|error| files::read_error(&name, &error))?, name })
    }

    /// Whatever can be told in a moment.
    pub(super) fn validate(&self) -> Result<(), String> {
        match &self.content {
            Content::Midi(bytes) => {
                analysis::midi::analyse(bytes).map(drop).map_err(|error| self.blame(error))
            }
            Content::Sound(file) => {
                decode::stated_length(file.path()).map(drop).map_err(|error| self.blame(error))
            }
        }
    }

    pub fn analyse(&self, progress: &Progress) -> Result<Track, String> {
        let name = self.name.clone();
        match &self.content {
            Content::Midi(bytes) => {
                let features = analysis::midi::analyse(bytes).map_err(|error| self.blame(error))?;
                Ok(Track::new(name, features, None, Fingerprint::of(bytes), Vec::new()))
            }
            Content::Sound(file) => {
                let blame = |error: SoundError| self.blame(error);
                let recording::RecordingAnalysis { features, waveform, warnings } =
                    recording::analyse(file.path(), progress).map_err(blame)?;
                let recording = Some(Arc::new(Recording { file: file.clone(), waveform }));
                let warnings = warnings.into_iter().map(|warning| self.blame(warning)).collect();
                Ok(Track::new(
                    name,
                    features,
                    recording,
                    decode::fingerprint(file.path()).map_err(blame)?,
                    warnings,
                ))
            }
        }
    }

    fn blame(&self, fault: impl std::fmt::Display) -> String {
        format!("{}: {fault}", self.name)
    }
}

fn copy(bytes: impl Read) -> io::Result<SoundFile> {
    let mut file = tempfile::NamedTempFile::new()?;
    let _listed = ListedDraft::new(file.path());
    if io::copy(&mut bytes.take(MOST_PIPED), &mut file)? == MOST_PIPED {
        return Err(io::Error::other("more than 4 gigabytes came through the pipe"));
    }
    Ok(SoundFile::Copied(Arc::new(file.into_temp_path())))
}
