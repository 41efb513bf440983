//! A sound file as a stream of stereo frames. The analysis, the audition and a video all read a recording
//! through [`Decoder`], so they agree on its time.

mod decoder;
mod demuxer;
mod error;
mod ffmpeg;
mod fingerprint;
mod mp4;
mod native;
mod resample;
mod signature;
mod stereo;
mod tags;
#[cfg(all(test, feature = "app"))]
mod tests;

pub use decoder::{Damage, Decoder};
pub use demuxer::{fingerprint, stated_length};
pub use error::SoundError;
pub use ffmpeg::{ffmpeg_command, ffmpeg_file_argument};
pub use fingerprint::Fingerprint;
pub use resample::Resampler;
pub use signature::{EXTENSIONS, looks_like_sound};
pub use stereo::Stereo;
pub use tags::{Credits, cover_art};
