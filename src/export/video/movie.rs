//! Files of moving pictures, written a frame at a time.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use image::codecs::gif::{GifEncoder, Repeat};

use super::FrameRate;
use super::error::{Frames, MovieError};
use super::ffmpeg::{self, Encoder, SAMPLE_RATE};
use crate::audio::{Audible, Sound};
use crate::files;
use crate::files::ListedDraft;
use crate::fractal::Size;
use crate::progress::Progress;
use crate::render::{ImageFormat, io_error};
use crate::song::Song;

const FASTEST_GIF: u32 = 50;

pub const VIDEO_SIZES: [(&str, Size); 5] = [
    ("720p", Size::new(1280, 720)),
    ("1080p", Size::new(1920, 1080)),
    ("4K", Size::new(3840, 2160)),
    ("square", Size::new(1080, 1080)),
    ("upright", Size::new(1080, 1920)),
];

/// One of [`VIDEO_SIZES`] by its name, or any width and height.
pub fn video_size(text: &str) -> Result<Size, String> {
    match VIDEO_SIZES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
        Some((_, size)) => Ok(size),
        None => text
            .parse()
            .map_err(|why| format!("{why}, or as one of {}", VIDEO_SIZES.map(|size| size.0).join(", "))),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Container {
    Gif,
    Mp4,
    /// A folder of numbered PNGs.
    Frames,
}

pub struct Movie<'a> {
    pub size: Size,
    pub fps: FrameRate,
    pub seconds: f64,
    pub sound: Option<&'a Song>,
    pub progress: &'a Progress,
}

impl Container {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Gif => "gif",
            Self::Mp4 => "mp4",
            Self::Frames => "",
        }
    }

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
    pub fn write(&self, path: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
        match Container::of(path).map_err(MovieError::Refused)? {
            _ if self.is_made_from(path) => Err(MovieError::Refused(format!(
                "{} is the song itself; choose another name for the video",
                path.display()
            ))),
            Container::Gif if self.fps.nominal() > FASTEST_GIF => Err(MovieError::Refused(format!(
                "a GIF plays at most {FASTEST_GIF} frames a second; lower the rate, or write an MP4"
            ))),
            Container::Mp4 if (self.size.width | self.size.height) % 2 == 1 => {
                Err(MovieError::Refused("an MP4 needs an even width and height; change the size".into()))
            }
            Container::Gif => files::replace_by_path(path, |draft| self.gif(draft, frames)),
            Container::Mp4 => files::replace_by_path(path, |draft| self.mp4(draft, frames)),
            Container::Frames => numbered_pngs(path, frames),
        }
    }

    fn gif(&self, path: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
        let mut file = BufWriter::new(File::create(path)?);
        let mut encoder = GifEncoder::new_with_speed(&mut file, 20);
        encoder.set_repeat(Repeat::Infinite).map_err(io_error)?;
        // A GIF counts in hundredths of a second. Rounding each frame's start keeps the tempo true.
        let start = |frame: usize| (100.0 * self.fps.time_of(frame)).round() as u32;
        for (number, image) in frames.enumerate() {
            let image = image?;
            let rgba = image::RgbaImage::from_fn(self.size.width as u32, self.size.height as u32, |x, y| {
                let [red, green, blue] = image.pixels()[y as usize * self.size.width + x as usize];
                image::Rgba([red, green, blue, 255])
            });
            let delay = image::Delay::from_numer_denom_ms(10 * (start(number + 1) - start(number)), 1);
            encoder.encode_frame(image::Frame::from_parts(rgba, 0, 0, delay)).map_err(io_error)?;
        }
        drop(encoder);
        Ok(file.flush()?)
    }

    fn mp4(&self, path: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
        let encoder = Encoder::find()?;
        let Some(song) = self.sound else { return encoder.encode(path, self.size, self.fps, None, frames) };
        let sound = tempfile::NamedTempFile::new().map_err(MovieError::Scratch)?.into_temp_path();
        let _listed = ListedDraft::new(&sound);
        let blocks = Sound::new(song.soundtrack(), SAMPLE_RATE, 0.0..self.seconds)?
            .map(|block| if self.progress.is_cancelled() { Err(MovieError::Cancelled) } else { Ok(block?) });
        ffmpeg::encode_sound(&sound, blocks)?;
        encoder.encode(path, self.size, self.fps, Some(&sound), frames)
    }

    fn is_made_from(&self, path: &Path) -> bool {
        let recording = self.sound.and_then(|song| song.recording.as_ref()?.file.path().canonicalize().ok());
        recording.is_some() && recording == path.canonicalize().ok()
    }
}

fn numbered_pngs(folder: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
    if folder.exists() && folder.read_dir()?.next().is_some() {
        return Err(MovieError::Refused(format!(
            "{} is not empty; name a new or empty folder for the frames",
            folder.display()
        )));
    }
    let draft = tempfile::Builder::new()
        .prefix(".anchor-atlas-")
        .tempdir_in(files::folder_of(folder))
        .map_err(|error| io::Error::from(error.kind()))?;
    let _listed = ListedDraft::new(draft.path());
    let mut names = Vec::new();
    for (number, image) in frames.enumerate() {
        names.push(format!("frame-{number:06}.png"));
        image?.write(&draft.path().join(&names[number]), ImageFormat::Png)?;
    }
    std::fs::create_dir_all(folder)?;
    for name in names {
        std::fs::rename(draft.path().join(&name), folder.join(&name))?;
    }
    Ok(())
}
