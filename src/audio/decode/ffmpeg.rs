//! Decoding with the `ffmpeg` program, for the codecs and containers that symphonia lacks.

use std::ffi::OsString;
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::error::SoundError;
use super::stereo::Stereo;

/// The only containers that ffmpeg may open, since a playlist could name any file or address.
const ALLOWED_CONTAINERS: &str = "aac,aiff,flac,matroska,mov,mp3,ogg,wav";
/// How much of ffmpeg's output is read at once. It is a whole number of frames.
const BLOCK_BYTES: usize = 2048 * size_of::<Stereo>();

/// A path as an argument for ffmpeg. The prefix stops it from reading the name as an option or a protocol.
pub fn ffmpeg_file_argument(path: &Path) -> OsString {
    let mut name = OsString::from("file:");
    name.push(path);
    name
}

/// A running ffmpeg that writes a file's sound to a pipe as stereo floats. It is killed when this is dropped.
pub struct FfmpegDecoder {
    ffmpeg: Child,
    /// The name of the codec, for messages.
    codec: &'static str,
    /// Whether any frame has been read.
    has_begun: bool,
}

impl FfmpegDecoder {
    /// The sample rate that ffmpeg converts every file to, in frames a second.
    pub const RATE: u32 = 48_000;

    /// Starts ffmpeg on the file at `path`, `from` seconds into its sound.
    pub fn open(path: &Path, from: f64, codec: &'static str) -> Result<Self, SoundError> {
        let mut command = Command::new("ffmpeg");
        command.args([
            "-loglevel",
            "quiet",
            "-protocol_whitelist",
            "file",
            "-format_whitelist",
            ALLOWED_CONTAINERS,
        ]);
        if from > 0.0 {
            command.args(["-ss", &format!("{from:.6}")]);
        }
        command.arg("-i").arg(ffmpeg_file_argument(path));
        command.args(["-map", "0:a:0", "-ac", "2", "-ar", &Self::RATE.to_string(), "-rematrix_maxval", "1"]);
        command.args(["-f", "f32le", "pipe:1"]);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
        let ffmpeg = command.spawn().map_err(|_| SoundError::NeedsFfmpeg(codec))?;
        Ok(Self { ffmpeg, codec, has_begun: false })
    }

    /// Puts the next few frames in the empty `block`. It stays empty at the end of the file. ffmpeg's
    /// failure is an error only if it gave no sound at all.
    pub fn read(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        let mut bytes = Vec::with_capacity(BLOCK_BYTES);
        if let Some(output) = &mut self.ffmpeg.stdout {
            output.take(BLOCK_BYTES as u64).read_to_end(&mut bytes)?;
        }
        let (samples, _) = bytes.as_chunks::<4>();
        let (frames, _) = samples.as_chunks::<2>();
        block.extend(frames.iter().map(|frame| frame.map(f32::from_le_bytes)));
        self.has_begun |= !block.is_empty();
        if !self.has_begun && !self.ffmpeg.wait()?.success() {
            let why = format!("its sound is {}, and ffmpeg cannot decode it", self.codec);
            return Err(SoundError::Damaged(why));
        }
        Ok(())
    }
}

impl Drop for FfmpegDecoder {
    fn drop(&mut self) {
        if let Err(error) = self.ffmpeg.kill().and_then(|()| self.ffmpeg.wait()) {
            log::warn!("cannot stop ffmpeg: {error}");
        }
    }
}
