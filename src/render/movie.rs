//! Files of moving pictures, written a frame at a time.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use image::codecs::gif::{GifEncoder, Repeat};

use super::{Image, ImageFormat};
use crate::fractal::Size;
use crate::music::song::Song;
use crate::music::synth;
use crate::preset::store;

const SAMPLE_RATE: u32 = 48_000;
const FASTEST_GIF: u32 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Gif,
    Mp4,
    /// A folder of numbered PNGs.
    Frames,
}

/// Frames in order. An error ends the export, and [`io::ErrorKind::Interrupted`] means that it was cancelled.
pub type Frames<'a> = &'a mut dyn Iterator<Item = io::Result<Image>>;

pub struct Movie<'a> {
    pub size: Size,
    pub fps: u32,
    pub seconds: f64,
    pub sound: Option<&'a Song>,
}

impl Container {
    pub fn of(path: &Path) -> Result<Self, String> {
        match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("gif") => Ok(Self::Gif),
            Some("mp4") => Ok(Self::Mp4),
            None => Ok(Self::Frames),
            Some(_) if path.is_dir() => Ok(Self::Frames),
            Some(_) => Err(format!(
                "cannot tell the format of {}; end it with .gif or .mp4, or name a folder for PNGs",
                path.display()
            )),
        }
    }
}

impl Movie<'_> {
    /// Writes beside `path` and moves the result there only when it is whole.
    pub fn write(&self, path: &Path, frames: Frames<'_>) -> Result<(), String> {
        let written = match Container::of(path)? {
            Container::Gif if self.fps > FASTEST_GIF => {
                return Err(format!(
                    "a GIF plays at most {FASTEST_GIF} frames a second; lower the rate, or write an MP4"
                ));
            }
            Container::Mp4 if (self.size.width | self.size.height) % 2 == 1 => {
                return Err("an MP4 needs an even width and height; change the size".into());
            }
            Container::Gif => store::replace_by_path(path, |draft| self.gif(draft, frames)),
            Container::Mp4 => store::replace_by_path(path, |draft| self.mp4(draft, frames)),
            Container::Frames => numbered_pngs(path, frames),
        };
        written.map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted | io::ErrorKind::Other => error.to_string(),
            _ => store::write_error(path, &error),
        })
    }

    fn gif(&self, path: &Path, frames: Frames<'_>) -> io::Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        let mut encoder = GifEncoder::new_with_speed(&mut file, 20);
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        // A GIF counts in hundredths of a second. Rounding each frame's start keeps the tempo true.
        let start = |frame: u32| (100 * frame + self.fps / 2) / self.fps;
        for (number, image) in (0..).zip(frames) {
            let image = image?;
            let rgba = image::RgbaImage::from_fn(self.size.width as u32, self.size.height as u32, |x, y| {
                let [red, green, blue] = image.pixels()[y as usize * self.size.width + x as usize];
                image::Rgba([red, green, blue, 255])
            });
            let delay = image::Delay::from_numer_denom_ms(10 * (start(number + 1) - start(number)), 1);
            encoder.encode_frame(image::Frame::from_parts(rgba, 0, 0, delay)).map_err(io::Error::other)?;
        }
        drop(encoder);
        file.flush()
    }

    fn mp4(&self, path: &Path, frames: Frames<'_>) -> io::Result<()> {
        let mut command = Command::new("ffmpeg");
        command.args(["-y", "-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgb24"]);
        command.args(["-s", &self.size.to_string(), "-r", &self.fps.to_string(), "-i", "pipe:0"]);
        // The prefix stops ffmpeg from reading a name as an option or a protocol.
        let as_file =
            |path: &Path| [std::ffi::OsStr::new("file:"), path.as_os_str()].join(std::ffi::OsStr::new(""));
        let sound = self.sound.map(|song| self.record(song)).transpose()?;
        if let Some(sound) = &sound {
            command
                .args(["-f", "f32le", "-ar", &SAMPLE_RATE.to_string(), "-ac", "1", "-i"])
                .arg(as_file(sound.path()));
        }
        command.args([
            "-vf",
            "scale=out_color_matrix=bt709",
            "-colorspace",
            "bt709",
            "-pix_fmt",
            "yuv420p",
            "-crf",
            "18",
        ]);
        command.args(["-movflags", "+faststart", "-f", "mp4"]).arg(as_file(path));

        let mut complaints = tempfile::tempfile()?;
        let mut ffmpeg =
            (command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(complaints.try_clone()?).spawn())
                .map_err(|error| {
                    io::Error::other(format!(
                        "cannot start ffmpeg: {}; install it, or write a GIF or PNGs",
                        store::cause(&error)
                    ))
                })?;
        let fed = ffmpeg.stdin.take().map_or(Ok(()), |mut input| {
            for image in frames {
                input.write_all(&image?.rgb)?;
            }
            Ok::<(), io::Error>(())
        });
        if fed.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {
            return ffmpeg.kill().and(ffmpeg.wait()).and(fed);
        }
        if ffmpeg.wait()?.success() {
            return fed;
        }
        let mut said = String::new();
        complaints.rewind().and(complaints.read_to_string(&mut said))?;
        Err(io::Error::other(format!(
            "ffmpeg failed: {}; write a GIF or PNGs instead",
            said.lines().next().unwrap_or("it was stopped")
        )))
    }

    fn record(&self, song: &Song) -> io::Result<tempfile::NamedTempFile> {
        let mut file = tempfile::NamedTempFile::new()?;
        let mut block = [0.0; 4800];
        let total = (self.seconds * f64::from(SAMPLE_RATE)) as u64;
        for first in (0..total).step_by(block.len()) {
            synth::render(song, SAMPLE_RATE, first, &mut block);
            let bytes: Vec<u8> =
                block.iter().take((total - first) as usize).flat_map(|sample| sample.to_le_bytes()).collect();
            file.write_all(&bytes)?;
        }
        Ok(file)
    }
}

fn numbered_pngs(folder: &Path, frames: Frames<'_>) -> io::Result<()> {
    if folder.exists() && folder.read_dir()?.next().is_some() {
        return Err(io::Error::other(format!(
            "{} is not empty; name a new or empty folder for the frames",
            folder.display()
        )));
    }
    let draft = tempfile::Builder::new()
        .prefix(".anchor-atlas-")
        .tempdir_in(store::folder_of(folder))
        .map_err(|error| error.kind())?;
    let mut names = Vec::new();
    for (number, image) in frames.enumerate() {
        names.push(format!("frame-{number:06}.png"));
        image?.write(&draft.path().join(&names[number]), ImageFormat::Png)?;
    }
    std::fs::create_dir_all(folder)?;
    names.iter().try_for_each(|name| std::fs::rename(draft.path().join(name), folder.join(name)))
}
