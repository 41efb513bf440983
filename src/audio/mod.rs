//! Sound as samples: decoding files, resampling, the synthesiser, and feeding a sound device.
//!
//! A *frame* here is one sample for each channel, and a *block* is a short run of frames.

pub mod decode;
mod limits;
#[cfg(feature = "audio")]
mod looped_stream;
mod recording;
mod score;
mod sound;
mod synth;

pub use limits::{LONGEST_HOURS, LONGEST_SECONDS};
#[cfg(feature = "audio")]
pub use looped_stream::LoopedStream;
pub use recording::{Recording, SoundFile, TemporaryFile, Waveform};
pub use score::{Drum, Hit, Note, Score};
pub use sound::{Audible, Sound, Soundtrack};
