//! Decoding with ffmpeg, for what symphonia lacks.

use std::ffi::OsString;
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::Stereo;
use super::error::SoundError;

pub const RATE: u32 = 48_000;
pub const MATROSKA: &[u8] = b"\x1a\x45\xdf\xa3";
/// Only these may be opened, since a playlist could name any file or address.
const CONTAINERS: &str = "aac,aiff,flac,matroska,mov,mp3,ogg,wav";

/// The prefix stops ffmpeg from reading a name as an option or a protocol.
pub fn as_file(path: &Path) -> OsString {
    let mut name = OsString::from("file:");
    name.push(path);
    name
}

pub struct Reader {
    ffmpeg: Child,
    codec: &'static str,
    has_begun: bool,
}

impl Reader {
    pub fn open(path: &Path, from: f64, codec: &'static str) -> Result<Self, SoundError> {
        let mut command = Command::new("ffmpeg");
        command.args(["-loglevel", "quiet", "-protocol_whitelist", "file", "-format_whitelist", CONTAINERS]);
        if from > 0.0 {
            command.args(["-ss", &format!("{from:.6}")]);
        }
        command.arg("-i").arg(as_file(path));
        command.args(["-map", "0:a:0", "-ac", "2", "-ar", &RATE.to_string(), "-rematrix_maxval", "1"]);
        command.args(["-f", "f32le", "pipe:1"]);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
        let ffmpeg = command.spawn().map_err(|_| SoundError::NeedsFfmpeg(codec))?;
        Ok(Self { ffmpeg, codec, has_begun: false })
    }

    pub fn read(&mut self, block: &mut Vec<Stereo>) -> Result<(), SoundError> {
        let mut bytes = Vec::with_capacity(1 << 14);
        if let Some(output) = &mut self.ffmpeg.stdout {
            output.take(1 << 14).read_to_end(&mut bytes)?;
        }
        let samples = bytes.as_chunks::<4>().0;
        block.extend(samples.as_chunks::<2>().0.iter().map(|frame| frame.map(f32::from_le_bytes)));
        self.has_begun |= !block.is_empty();
        if !self.has_begun && !self.ffmpeg.wait()?.success() {
            return Err(SoundError::Damaged(format!(
                "its sound is {}, and ffmpeg cannot decode it",
                self.codec
            )));
        }
        Ok(())
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        if let Err(error) = self.ffmpeg.kill().and_then(|()| self.ffmpeg.wait()) {
            log::warn!("cannot stop ffmpeg: {error}");
        }
    }
}
