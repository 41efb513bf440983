//! MP4 files, which ffmpeg encodes.

use std::ffi::OsString;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::movie_error::{Frames, MovieError};
use crate::fractal::Size;
use crate::preset::store;

pub const SAMPLE_RATE: u32 = 48_000;

/// H.264 encoders that need no special hardware, the best first, each with its way of asking for quality.
const ENCODERS: [(&str, [&str; 2]); 4] = [
    ("libx264", ["-crf", "18"]),
    ("h264_videotoolbox", ["-b:v", "20M"]),
    ("h264_mf", ["-b:v", "20M"]),
    ("libopenh264", ["-b:v", "20M"]),
];

fn cannot_start(error: io::Error) -> MovieError {
    MovieError::NoFfmpeg(store::cause(&error))
}

/// The best of those in the list that `ffmpeg -encoders` prints.
fn choose_encoder(list: &str) -> Result<(&'static str, [&'static str; 2]), MovieError> {
    let is_listed = |name: &str| list.lines().any(|line| line.split_whitespace().nth(1) == Some(name));
    ENCODERS.into_iter().find(|(name, _)| is_listed(name)).ok_or(MovieError::NoEncoder)
}

/// The prefix stops ffmpeg from reading a name as an option or a protocol.
fn as_file(path: &Path) -> OsString {
    let mut name = OsString::from("file:");
    name.push(path);
    name
}

/// `sound` is a file of mono f32 samples.
pub fn encode(
    path: &Path,
    size: Size,
    fps: u32,
    sound: Option<&Path>,
    frames: Frames<'_>,
) -> Result<(), MovieError> {
    let list = Command::new("ffmpeg").args(["-hide_banner", "-encoders"]).output().map_err(cannot_start)?;
    let (encoder, quality) = choose_encoder(&String::from_utf8_lossy(&list.stdout))?;

    let mut command = Command::new("ffmpeg");
    command.args(["-y", "-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgb24"]);
    command.args(["-s", &size.to_string(), "-r", &fps.to_string(), "-i", "pipe:0"]);
    if let Some(sound) = sound {
        command.args(["-f", "f32le", "-ar", &SAMPLE_RATE.to_string(), "-ac", "1", "-i"]).arg(as_file(sound));
    }
    command.args(["-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709", "-pix_fmt", "yuv420p"]);
    command.args(["-c:v", encoder]).args(quality);
    command.args(["-movflags", "+faststart", "-f", "mp4"]).arg(as_file(path));

    let mut complaints = tempfile::tempfile().map_err(MovieError::Scratch)?;
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(complaints.try_clone()?);
    let mut ffmpeg = command.spawn().map_err(cannot_start)?;
    let fed = ffmpeg.stdin.take().map_or(Ok(()), |input| feed(input, frames));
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

fn feed(mut input: impl Write, frames: Frames<'_>) -> Result<(), MovieError> {
    for image in frames {
        input.write_all(&image?.rgb)?;
    }
    Ok(())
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
        assert!(matches!(choose_encoder(without), Err(MovieError::NoEncoder)));
        assert_eq!(
            choose_encoder(&format!("{without} V....D libopenh264  OpenH264")).unwrap().0,
            "libopenh264"
        );
        let said = |said| verdict(true, said).unwrap_err().explain(Path::new("a.mp4"));
        assert!(said("Error writing trailer: No space left on device").contains("the disk is full"));
        assert!(matches!(verdict(false, "odd\nmore"), Err(MovieError::Ffmpeg(said)) if said == "odd"));
    }
}
