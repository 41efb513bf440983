//! Decoding with the `ffmpeg` program, for the codecs and containers that symphonia lacks.

use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::error::SoundError;
use super::stereo::Stereo;

/// The only containers that ffmpeg may open, since a playlist could name any file or address.
const ALLOWED_CONTAINERS: &str = "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,eac3,flac,flv,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,ogg,tta,w64,wav,wv";
/// How much of ffmpeg's output is read at once. It is a whole number of frames.
const BLOCK_BYTES: usize = 2048 * size_of::<Stereo>();

/// The `ffmpeg` program, with no arguments yet.
pub fn ffmpeg_command() -> Command {
    #[cfg_attr(not(windows), expect(unused_mut))]
    let mut command = Command::new("ffmpeg");
    #[cfg(windows)]
    {
        /// Without this flag, each run from the window would open a console.
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command
}

/// A path as an argument for ffmpeg. The prefix stops it from reading the name as an option or a protocol.
pub fn ffmpeg_file_argument(path: &Path) -> OsString {
    let mut name = OsString::from("file:");
    name.push(path);
    name
}

/// A running ffmpeg that writes a file's sound to a pipe as stereo floats. It is killed when this is dropped.
pub struct FfmpegDecoder {
    ffmpeg: Child,
    /// Where it writes its complaints.
    log: File,
    /// What to report if it gives no sound.
    failure: SoundError,
    /// Whether any frame has been read.
    has_begun: bool,
}

impl FfmpegDecoder {
    /// The sample rate that ffmpeg converts every file to, in frames a second.
    pub const RATE: u32 = 48_000;

    /// Starts ffmpeg on the file at `path`, `from` seconds into its sound. `refusal` is why symphonia would not do.
    pub fn open(path: &Path, from: f64, refusal: SoundError) -> Result<Self, SoundError> {
        let mut command = ffmpeg_command();
        command.args([
            "-loglevel",
            "error",
            "-protocol_whitelist",
            "file",
            "-format_whitelist",
            ALLOWED_CONTAINERS,
        ]);
        if from > 0.0 {
            command.args(["-ss", &format!("{from:.6}")]);
        }
        command.arg("-i").arg(ffmpeg_file_argument(path));
        // With no track named, ffmpeg takes the default one.
        command.args([
            "-vn",
            "-sn",
            "-dn",
            "-ac",
            "2",
            "-ar",
            &Self::RATE.to_string(),
            "-rematrix_maxval",
            "1",
        ]);
        command.args(["-f", "f32le", "pipe:1"]);
        let log = tempfile::tempfile()?;
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(log.try_clone()?);
        let Ok(ffmpeg) = command.spawn() else { return Err(refusal) };
        let failure = match refusal {
            SoundError::NeedsFfmpeg(codec) => {
                SoundError::Damaged(format!("its sound is {codec}, and ffmpeg cannot decode it"))
            }
            other => other,
        };
        Ok(Self { ffmpeg, log, failure, has_begun: false })
    }

    /// Whether the sound, which has been read to its end, stopped before it should have.
    pub fn has_ended_early(&mut self) -> bool {
        /// What ffmpeg says of an MP4 and of a Matroska file that are cut short, though it reports success.
        const COMPLAINTS: [&str; 2] = ["partial file", "ended prematurely"];
        let has_succeeded = self.ffmpeg.wait().is_ok_and(|status| status.success());
        let mut log = Vec::new();
        let is_read = self.log.rewind().and_then(|()| self.log.read_to_end(&mut log)).is_ok();
        let log = String::from_utf8_lossy(&log);
        !has_succeeded || (is_read && COMPLAINTS.iter().any(|complaint| log.contains(complaint)))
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
            return Err(self.failure.clone());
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
