//! Files of moving pictures, written a frame at a time.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use image::codecs::gif::{GifEncoder, Repeat};

use super::ImageFormat;
use super::ffmpeg::{self, SAMPLE_RATE};
use super::image::io_error;
use super::movie_error::{Frames, MovieError};
use crate::fractal::Size;
use crate::music::song::Song;
use crate::music::synth;
use crate::preset::store::{self, ListedDraft};

const FASTEST_GIF: u32 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Container {
    Gif,
    Mp4,
    /// A folder of numbered PNGs.
    Frames,
}

pub struct Movie<'a> {
    pub size: Size,
    pub fps: u32,
    pub seconds: f64,
    pub sound: Option<&'a Song>,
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
            Container::Gif if self.fps > FASTEST_GIF => Err(MovieError::Refused(format!(
                "a GIF plays at most {FASTEST_GIF} frames a second; lower the rate, or write an MP4"
            ))),
            Container::Mp4 if (self.size.width | self.size.height) % 2 == 1 => {
                Err(MovieError::Refused("an MP4 needs an even width and height; change the size".into()))
            }
            Container::Gif => store::replace_by_path(path, |draft| self.gif(draft, frames)),
            Container::Mp4 => store::replace_by_path(path, |draft| self.mp4(draft, frames)),
            Container::Frames => numbered_pngs(path, frames),
        }
    }

    fn gif(&self, path: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
        let mut file = BufWriter::new(File::create(path)?);
        let mut encoder = GifEncoder::new_with_speed(&mut file, 20);
        encoder.set_repeat(Repeat::Infinite).map_err(io_error)?;
        // A GIF counts in hundredths of a second. Rounding each frame's start keeps the tempo true.
        let start = |frame: u32| (100 * frame + self.fps / 2) / self.fps;
        for (number, image) in (0..).zip(frames) {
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
        let sound = self.sound.map(|song| self.record(song)).transpose().map_err(MovieError::Scratch)?;
        let sound = sound.as_ref().map(tempfile::NamedTempFile::path);
        let _listed = sound.map(ListedDraft::new);
        ffmpeg::encode(path, self.size, self.fps, sound, frames)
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

fn numbered_pngs(folder: &Path, frames: Frames<'_>) -> Result<(), MovieError> {
    if folder.exists() && folder.read_dir()?.next().is_some() {
        return Err(MovieError::Refused(format!(
            "{} is not empty; name a new or empty folder for the frames",
            folder.display()
        )));
    }
    let draft = tempfile::Builder::new()
        .prefix(".anchor-atlas-")
        .tempdir_in(store::folder_of(folder))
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
