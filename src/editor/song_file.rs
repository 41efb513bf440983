//! A MIDI file or a recording that has yet to be analysed. Its content says which it is.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};

use super::Track;
use super::file_kind::{FileKind, WrongKind};
use crate::analysis;
use crate::analysis::recording;
use crate::audio::decode::Fingerprint;
use crate::audio::{Recording, SoundFile, TemporaryFile, decode};
use crate::files::{self, FileError, ListedDraft};
use crate::preset::LARGEST_FILE;
use crate::progress::Progress;
use crate::song::midi;
use crate::text::encoding;

/// This many bytes hold every signature.
const SIGNATURE_LENGTH: usize = 64;
/// A pipe may never end, so no more than this many bytes are taken from one.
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

/// A song in any of its forms.
pub enum SongSource {
    /// The text of a lead sheet.
    Sheet(String),
    File(SongFile),
}

impl SongSource {
    /// Opens a file. Little of a recording is read until it is analysed.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| FileError::reading(name.as_ref(), &error))?;
        Self::read(name, Some(path), file)
    }

    /// Takes a song from a stream, which holds the bytes of the file at `path` if there is one.
    pub fn read(name: String, path: Option<&Path>, mut stream: impl Read) -> Result<Self> {
        let mut read = |limit| {
            files::read_up_to(&mut stream, limit).map_err(|error| FileError::reading(name.as_ref(), &error))
        };
        let mut bytes = read(SIGNATURE_LENGTH)?;
        if FileKind::of_signature(&bytes).is_none() {
            bytes.extend(read(LARGEST_FILE)?);
        }
        match FileKind::of(&bytes, path) {
            FileKind::Sheet => Ok(Self::Sheet(encoding::decode(&bytes).into())),
            FileKind::Midi | FileKind::Recording | FileKind::OtherBinary => {
                SongFile::read(name, path, bytes.chain(stream)).map(Self::File)
            }
            found => {
                Err(WrongKind { found, wanted: "a MIDI file, a recording or a lead sheet" }).context(name)
            }
        }
    }
}

impl SongFile {
    /// The endings of song files, for a file dialog.
    pub fn endings() -> impl Iterator<Item = &'static str> {
        midi::EXTENSIONS.into_iter().chain(decode::EXTENSIONS)
    }

    /// Takes a song from a stream, which holds the bytes of the file at `path` if there is one.
    pub fn read(name: String, path: Option<&Path>, stream: impl Read) -> Result<Self> {
        let content =
            Content::read(path, stream).map_err(|error| FileError::reading(name.as_ref(), &error))?;
        Ok(Self { name, content })
    }

    /// Reports whatever faults can be found in a moment, without decoding all of a recording.
    pub(super) fn validate(&self) -> Result<()> {
        match &self.content {
            Content::Midi(bytes) => {
                analysis::midi::analyse(bytes).map(drop).with_context(|| self.name.clone())
            }
            Content::Sound(file) => {
                let first_frames = || decode::Decoder::open(file.path(), 0.0)?.read().map(drop);
                decode::stated_length(file.path())
                    .and_then(|_| first_frames())
                    .with_context(|| self.name.clone())
            }
        }
    }

    /// Finds the song's beats, chords and keys.
    pub fn analyse(&self, progress: &Progress) -> Result<Track> {
        let track = match &self.content {
            Content::Midi(bytes) => self.analyse_midi(bytes),
            Content::Sound(file) => self.analyse_recording(file, progress),
        };
        track.with_context(|| self.name.clone())
    }

    fn analyse_midi(&self, bytes: &[u8]) -> Result<Track> {
        let features = analysis::midi::analyse(bytes)?;
        Ok(Track::new(self.name.clone(), features, None, Fingerprint::of(bytes), Vec::new()))
    }

    fn analyse_recording(&self, file: &SoundFile, progress: &Progress) -> Result<Track> {
        let recording::RecordingAnalysis { features, waveform, warnings } =
            recording::analyse(file.path(), progress)?;
        let recording = Some(Arc::new(Recording { file: file.clone(), waveform }));
        let fingerprint = decode::fingerprint(file.path())?;
        let warnings = warnings.iter().map(|warning| format!("{}: {warning}", self.name)).collect();
        Ok(Track::new(self.name.clone(), features, recording, fingerprint, warnings))
    }
}

impl Content {
    /// A MIDI file is held in memory. A recording is read again whenever it plays, so it stays in its own file,
    /// or is copied to one if it comes through a pipe.
    fn read(path: Option<&Path>, mut stream: impl Read) -> io::Result<Self> {
        let mut bytes = files::read_up_to(&mut stream, SIGNATURE_LENGTH)?;
        let is_midi = midi::looks_like_midi(&bytes);
        if let Some(path) = path.filter(|path| !is_midi && !files::is_special(path)) {
            return Ok(Self::Sound(SoundFile::Original(std::path::absolute(path)?)));
        }
        if decode::looks_like_sound(&bytes) {
            return Ok(Self::Sound(copy_to_a_file(bytes.chain(stream))?));
        }
        // A stream of an unknown kind may be endless, so no more of it is taken than of a MIDI file.
        bytes.extend(files::read_up_to(stream, midi::LARGEST_FILE)?);
        if !is_midi && bytes.len() > midi::LARGEST_FILE {
            return Err(io::Error::other(
                "it is not a MIDI file or a recording of a kind that a pipe can carry",
            ));
        }
        Ok(if is_midi { Self::Midi(bytes) } else { Self::Sound(copy_to_a_file(&bytes[..])?) })
    }
}

/// The copy of a recording that came through a pipe.
#[derive(Debug)]
struct PipedCopy {
    path: tempfile::TempPath,
    /// It makes a signal remove the file too.
    _listed: ListedDraft,
}

impl TemporaryFile for PipedCopy {
    fn path(&self) -> &Path {
        &self.path
    }
}

fn copy_to_a_file(stream: impl Read) -> io::Result<SoundFile> {
    let mut file = tempfile::NamedTempFile::new()?;
    let listed = ListedDraft::new(file.path());
    if io::copy(&mut stream.take(MOST_PIPED), &mut file)? == MOST_PIPED {
        return Err(io::Error::other("more than 4 gigabytes came through the pipe"));
    }
    Ok(SoundFile::Copied(Arc::new(PipedCopy { path: file.into_temp_path(), _listed: listed })))
}
