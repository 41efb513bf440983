//! Encoding MP4 files by piping raw frames or samples into the `ffmpeg` program.

use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;

use super::error::VideoError;
use super::frame_rate::FrameRate;
use super::quality::Quality;
use super::yuv;
use crate::audio::decode::{Credits, Stereo, ffmpeg_command, ffmpeg_file_argument};
use crate::fractal::Size;
use crate::render::Image;

/// The sample rate of an MP4's sound, in hertz.
pub const SAMPLE_RATE: u32 = 48_000;

/// The H.264 encoders that need no special hardware, the best first.
const ENCODERS: [H264Encoder; 4] = [
    H264Encoder { name: "libx264", has_constant_quality: true },
    H264Encoder { name: "h264_videotoolbox", has_constant_quality: false },
    H264Encoder { name: "h264_mf", has_constant_quality: false },
    H264Encoder { name: "libopenh264", has_constant_quality: false },
];
/// The bits in a second of an MP4's sound.
pub const SOUND_BIT_RATE: u64 = 256_000;
/// The decoder's buffer holds this many seconds. At 1080p, the standard quality's then fits level 4.0.
pub const BUFFER_SECONDS: u64 = 2;

/// The filter that tags the frames. They are sRGB, which has the primaries of BT.709 and a transfer curve of its own.
const COLOUR_FILTER: &str =
    "setparams=color_primaries=bt709:color_trc=iec61966-2-1:colorspace=bt709:range=tv";
/// The colour tags as options. Older versions of ffmpeg take them from here, and newer ones from the filter.
const COLOUR_OPTIONS: [&str; 8] =
    ["-color_primaries", "bt709", "-color_trc", "iec61966-2-1", "-colorspace", "bt709", "-color_range", "tv"];

/// Encodes blocks of sound at [`SAMPLE_RATE`] as stereo AAC in a temporary file at `path`. Unlike raw
/// samples, that is small enough for any temporary folder.
pub fn encode_sound(
    path: &Path,
    blocks: impl Iterator<Item = Result<Vec<Stereo>, VideoError>>,
) -> Result<(), VideoError> {
    let mut command = ffmpeg_command();
    command.args(["-y", "-loglevel", "error", "-f", "f32le", "-ar", &SAMPLE_RATE.to_string(), "-ac", "2"]);
    command.args(["-i", "pipe:0", "-c:a", "aac", "-b:a", &SOUND_BIT_RATE.to_string(), "-aac_coder", "fast"]);
    command.args(["-f", "mp4"]).arg(ffmpeg_file_argument(path));
    let to_bytes =
        |block: Vec<Stereo>| block.as_flattened().iter().flat_map(|sample| sample.to_le_bytes()).collect();
    run(command, blocks, to_bytes).map_err(|error| match error {
        VideoError::Io(error) => VideoError::TemporaryFolder(error),
        other => other,
    })
}

/// One of ffmpeg's H.264 encoders.
pub struct H264Encoder {
    name: &'static str,
    /// Whether it can take fewer bits than the cap where the picture needs fewer.
    has_constant_quality: bool,
}

/// What an MP4 holds besides its frames.
pub struct Mp4<'a> {
    pub size: Size,
    pub fps: FrameRate,
    pub quality: Quality,
    pub credits: &'a Credits,
    /// A file that [`encode_sound`] wrote.
    pub sound: Option<&'a Path>,
}

impl H264Encoder {
    /// Asks the installed ffmpeg which encoders it has, and takes the best.
    pub fn find() -> Result<Self, VideoError> {
        let list =
            ffmpeg_command().args(["-hide_banner", "-encoders"]).output().map_err(VideoError::NoFfmpeg)?;
        Self::choose(&String::from_utf8_lossy(&list.stdout))
    }

    /// Takes the best encoder in the list that `ffmpeg -encoders` prints.
    fn choose(list: &str) -> Result<Self, VideoError> {
        let is_listed = |name: &str| list.lines().any(|line| line.split_whitespace().nth(1) == Some(name));
        ENCODERS.into_iter().find(|encoder| is_listed(encoder.name)).ok_or(VideoError::NoEncoder)
    }

    /// The options that ask for high quality within a bit rate.
    fn rate_options(&self, bit_rate: u64) -> Vec<String> {
        let [rate, buffer] = [bit_rate, BUFFER_SECONDS * bit_rate].map(|bits| bits.to_string());
        let options: &[&str] = if self.has_constant_quality {
            &["-crf", "18", "-preset", "veryfast", "-maxrate", &rate, "-bufsize", &buffer]
        } else {
            &["-b:v", &rate]
        };
        options.iter().map(|&option| option.into()).collect()
    }

    /// Writes an MP4 of `frames`.
    pub fn encode(
        &self,
        path: &Path,
        mp4: &Mp4<'_>,
        frames: impl Iterator<Item = Result<Image, VideoError>>,
    ) -> Result<(), VideoError> {
        let Mp4 { size, fps, quality, credits, sound } = *mp4;
        let (count, seconds) = fps.ratio();
        let mut command = ffmpeg_command();
        command.args(["-y", "-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "yuv420p"]);
        command.args(["-s", &size.to_string(), "-framerate", &format!("{count}/{seconds}"), "-i", "pipe:0"]);
        if let Some(sound) = sound {
            command.arg("-i").arg(ffmpeg_file_argument(sound)).args(["-c:a", "copy"]);
        }
        command.args(["-vf", COLOUR_FILTER]).args(COLOUR_OPTIONS).args(["-chroma_sample_location", "center"]);
        command.args(["-c:v", self.name]).args(self.rate_options(quality.bit_rate(size)));
        // Each tag is one argument, which ffmpeg splits only at its first equals sign.
        let Credits { title, artist } = credits.tidied();
        command.args(["-metadata", &format!("title={title}"), "-metadata", &format!("artist={artist}")]);
        command.args(["-movflags", "+faststart+write_colr", "-f", "mp4"]).arg(ffmpeg_file_argument(path));
        run(command, frames, |image| yuv::planes(&image))
    }
}

/// Runs ffmpeg with `input` on its standard input, and waits for it to end.
fn run<T: Send>(
    mut command: Command,
    input: impl Iterator<Item = Result<T, VideoError>>,
    to_bytes: fn(T) -> Vec<u8>,
) -> Result<(), VideoError> {
    // Its messages go to a file, since a pipe that nobody reads could fill and block it.
    let mut log_file = tempfile::tempfile().map_err(VideoError::TemporaryFolder)?;
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log_file.try_clone()?);
    let mut ffmpeg = command.spawn().map_err(VideoError::NoFfmpeg)?;
    let fed = ffmpeg.stdin.take().map_or(Ok(()), |pipe| feed(pipe, input, to_bytes));
    // If the pipe broke, ffmpeg's log has the reason. After any other failure, its work is not wanted.
    if !matches!(fed, Ok(()) | Err(VideoError::Io(_))) {
        ffmpeg.kill()?;
        ffmpeg.wait()?;
        return fed;
    }
    let has_succeeded = ffmpeg.wait()?.success();
    let mut log = Vec::new();
    log_file.rewind()?;
    log_file.read_to_end(&mut log)?;
    check_outcome(has_succeeded, &String::from_utf8_lossy(&log))?;
    fed
}

/// Writes all of `input` to the pipe, and closes it. Another thread converts and writes, so that the next items are
/// made while ffmpeg is busy.
fn feed<T: Send>(
    mut pipe: impl Write + Send,
    input: impl Iterator<Item = Result<T, VideoError>>,
    to_bytes: fn(T) -> Vec<u8>,
) -> Result<(), VideoError> {
    const QUEUED_ITEMS: usize = 4;
    std::thread::scope(|scope| {
        let (sender, items) = mpsc::sync_channel(QUEUED_ITEMS);
        let writing =
            scope.spawn(move || items.into_iter().try_for_each(|item| pipe.write_all(&to_bytes(item))));
        for item in input {
            // The other thread stops listening only after an error, which it reports below.
            if sender.send(item?).is_err() {
                break;
            }
        }
        drop(sender);
        Ok(writing.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?)
    })
}

/// Turns ffmpeg's exit status and log into a result. The log comes first, because ffmpeg can report
/// success though the disk had no room for the end of the file.
fn check_outcome(has_succeeded: bool, log: &str) -> Result<(), VideoError> {
    if log.contains("No space left") || log.contains("quota exceeded") {
        Err(VideoError::Io(io::ErrorKind::StorageFull.into()))
    } else if has_succeeded {
        Ok(())
    } else {
        Err(VideoError::FfmpegFailed { complaint: log.lines().next().unwrap_or("it was stopped").into() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_encoder_and_a_full_disk_are_told_apart_from_other_failures() {
        let without = " V....D mpeg4   MPEG-4 part 2\n V....D h264_vaapi   H.264/AVC (VAAPI) (codec h264)\n";
        assert!(matches!(H264Encoder::choose(without), Err(VideoError::NoEncoder)));
        let with = format!("{without} V....D libopenh264  OpenH264");
        assert_eq!(H264Encoder::choose(&with).unwrap().name, "libopenh264");

        let full = check_outcome(true, "Error writing trailer: No space left on device").unwrap_err();
        assert!(full.at(Path::new("a.mp4")).to_string().contains("the disk is full"));
        let other = check_outcome(false, "odd\nmore");
        assert!(matches!(other, Err(VideoError::FfmpegFailed { complaint }) if complaint == "odd"));
    }
}
