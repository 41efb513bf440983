//! Sound as samples: decoding files, resampling, the synthesiser, and feeding a sound device.

pub mod decode;
#[cfg(feature = "audio")]
mod looped_stream;
mod recording;
mod score;
mod sound;
mod synth;

#[cfg(feature = "audio")]
pub use looped_stream::LoopedStream;
pub use recording::{Recording, SoundFile, Waveform};
pub use score::{Drum, Hit, Note, Score};
pub use sound::{Audible, Sound, Soundtrack};

/// The longest song that is opened. What the analysis keeps of a song grows with its length.
pub const LONGEST_HOURS: f64 = 2.0;
