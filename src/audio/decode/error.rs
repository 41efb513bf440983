//! Why a recording was not read.

use crate::audio::limits::LONGEST_HOURS;

/// Why a recording was not read. Each message is written to follow the name of the file.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SoundError {
    /// The system could not read the file, for the reason given.
    #[error("it cannot be read ({0}); check that the file is still there")]
    Unreadable(String),
    #[error("this is not a MIDI file or a recording; choose a MIDI, MP3, WAV, FLAC, Ogg or M4A file")]
    NotSound,
    #[error("the file has no sound track; choose another")]
    NoTrack,
    #[error("the recording is cut short before its sound begins; copy or export it again")]
    CutShort,
    /// The file breaks its format's rules, in the way given.
    #[error("the recording is damaged ({0}); copy or export it again")]
    Damaged(String),
    /// Only ffmpeg can decode this codec. The text completes "its sound is".
    #[error("its sound is {0}, which needs ffmpeg; install that, or convert the song to MP3, WAV or FLAC")]
    NeedsFfmpeg(&'static str),
    #[error("the recording is longer than {LONGEST_HOURS} hours; export a part of it")]
    TooLong,
    #[error("the recording is shorter than a second; choose a longer one")]
    TooShort,
    #[error("the recording is silent; choose one with music in it")]
    Silent,
    #[error("the listening was cancelled")]
    Cancelled,
}

impl From<std::io::Error> for SoundError {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::UnexpectedEof => Self::CutShort,
            kind => Self::Unreadable(kind.to_string()),
        }
    }
}

impl From<symphonia::core::errors::Error> for SoundError {
    fn from(error: symphonia::core::errors::Error) -> Self {
        use symphonia::core::errors::Error::*;
        match error {
            IoError(error) if error.kind() == std::io::ErrorKind::Other => Self::Damaged(error.to_string()),
            IoError(error) => error.into(),
            DecodeError(why) | Unsupported(why) | LimitError(why) => Self::Damaged(why.into()),
            other => Self::Damaged(other.to_string()),
        }
    }
}
