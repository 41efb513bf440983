//! MP4 files, which ffmpeg encodes.

use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::FrameRate;
use super::error::{Frames, MovieError};
use crate::audio::decode::{Stereo, as_file};
use crate::files;
use crate::fractal::Size;

pub const SAMPLE_RATE: u32 = 48_000;

/// H.264 encoders that need no special hardware, the best first, each with its way of asking for quality.
const ENCODERS: [Encoder; 4] = [
    Encoder("libx264", &["-crf", "18", "-preset", "veryfast"]),
    Encoder("h264_videotoolbox", &["-b:v", "20M"]),
    Encoder("h264_mf", &["-b:v", "20M"]),
    Encoder("libopenh264", &["-b:v", "20M"]),
];

/// The frames are sRGB, which has the primaries of BT.709 and a transfer curve of its own.
const CONVERSION: &str = "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,format=yuv420p,\
    setparams=color_primaries=bt709:color_trc=iec61966-2-1:colorspace=bt709:range=tv";
const TAGS: [&str; 8] =
    ["-color_primaries", "bt709", "-color_trc", "iec61966-2-1", "-colorspace", "bt709", "-color_range", "tv"];

fn cannot_start(error: io::Error) -> MovieError {
    MovieError::NoFfmpeg(files::cause(&error))
}

/// Stereo AAC in a file of its own, which is small enough for any temporary folder.
pub fn encode_sound(
    path: &Path,
    blocks: impl Iterator<Item = Result<Vec<Stereo>, MovieError>>,
) -> Result<(), MovieError> {
    let mut command = Command::new("ffmpeg");
    command.args(["-y", "-loglevel", "error", "-f", "f32le", "-ar", &SAMPLE_RATE.to_string(), "-ac", "2"]);
    command.args(["-i", "pipe:0", "-c:a", "aac", "-b:a", "256k", "-aac_coder", "fast"]);
    command.args(["-f", "mp4"]).arg(as_file(path));
    let bytes =
        |block: Vec<Stereo>| block.as_flattened().iter().flat_map(|sample| sample.to_le_bytes()).collect();
    run(command, blocks.map(|block| block.map(bytes))).map_err(|error| match error {
        MovieError::Write(error) => MovieError::Scratch(error),
        other => other,
    })
}

pub struct Encoder(&'static str, &'static [&'static str]);

impl Encoder {
    pub fn find() -> Result<Self, MovieError> {
        let list =
            Command::new("ffmpeg").args(["-hide_banner", "-encoders"]).output().map_err(cannot_start)?;
        Self::choose(&String::from_utf8_lossy(&list.stdout))
    }

    /// The best of those in the list that `ffmpeg -encoders` prints.
    fn choose(list: &str) -> Result<Self, MovieError> {
        let is_listed = |name: &str| list.lines().any(|line| line.split_whitespace().nth(1) == Some(name));
        ENCODERS.into_iter().find(|encoder| is_listed(encoder.0)).ok_or(MovieError::NoEncoder)
    }

    /// `sound` is what [`encode_sound`] wrote.
    pub fn encode(
        &self,
        path: &Path,
        size: Size,
        fps: FrameRate,
        sound: Option<&Path>,
        frames: Frames<'_>,
    ) -> Result<(), MovieError> {
        let (mut command, (count, seconds)) = (Command::new("ffmpeg"), fps.ratio());
        command.args(["-y", "-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgb24"]);
        command.args(["-s", &size.to_string(), "-framerate", &format!("{count}/{seconds}"), "-i", "pipe:0"]);
        if let Some(sound) = sound {
            command.arg("-i").arg(as_file(sound)).args(["-c:a", "copy"]);
        }
        // Older versions take the tags from the options, and newer ones from the frames.
        command.args(["-vf", CONVERSION]).args(TAGS);
        command.args(["-c:v", self.0]).args(self.1);
        command.args(["-movflags", "+faststart+write_colr", "-f", "mp4"]).arg(as_file(path));
        run(command, frames.map(|image| Ok(image?.rgb)))
    }
}

fn run(
    mut command: Command,
    input: impl Iterator<Item = Result<Vec<u8>, MovieError>>,
) -> Result<(), MovieError> {
    let mut complaints = tempfile::tempfile().map_err(MovieError::Scratch)?;
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(complaints.try_clone()?);
    let mut ffmpeg = command.spawn().map_err(cannot_start)?;
    let fed = ffmpeg.stdin.take().map_or(Ok(()), |pipe| feed(pipe, input));
    // Where the pipe broke, ffmpeg has the reason. Otherwise the file is not wanted.
    if !matches!(fed, Ok(()) | Err(MovieError::Write(_))) {
        ffmpeg.kill()?;
        ffmpeg.wait()?;
        return fed;
    }
    let has_succeeded = ffmpeg.wait()?.success();
    let mut said = Vec::new();
    complaints.rewind()?;
    complaints.read_to_end(&mut said)?;
    verdict(has_succeeded, &String::from_utf8_lossy(&said))?;
    fed
}

fn feed(
    mut pipe: impl Write,
    mut input: impl Iterator<Item = Result<Vec<u8>, MovieError>>,
) -> Result<(), MovieError> {
    input.try_for_each(|bytes| Ok(pipe.write_all(&bytes?)?))
}

/// ffmpeg can end with success though the end of its file found no room.
fn verdict(has_succeeded: bool, said: &str) -> Result<(), MovieError> {
    if said.contains("No space left") || said.contains("quota exceeded") {
        Err(MovieError::Write(io::ErrorKind::StorageFull.into()))
    } else if has_succeeded {
        Ok(())
    } else {
        Err(MovieError::Ffmpeg(said.lines().next().unwrap_or("it was stopped").into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_encoder_and_a_full_disk_are_told_apart_from_other_failures() {
        let without = " V....D mpeg4   MPEG-4 part 2\n V....D h264_vaapi   H.264/AVC (VAAPI) (codec h264)\n";
        assert!(matches!(Encoder::choose(without), Err(MovieError::NoEncoder)));
        assert_eq!(
            Encoder::choose(&format!("{without} V....D libopenh264  OpenH264")).unwrap().0,
            "libopenh264"
        );
        let said = |said| verdict(true, said).unwrap_err().explain(Path::new("a.mp4"));
        assert!(said("Error writing trailer: No space left on device").contains("the disk is full"));
        assert!(matches!(verdict(false, "odd\nmore"), Err(MovieError::Ffmpeg(said)) if said == "odd"));
    }
}
