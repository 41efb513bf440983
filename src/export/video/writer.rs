//! Writing frames into a GIF, an MP4 or a folder of PNGs, one at a time.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use image::codecs::gif::{GifEncoder, Repeat};

use super::clip::Clip;
use super::container::{Container, FASTEST_GIF};
use super::error::VideoError;
use super::ffmpeg::{self, H264Encoder, Mp4, SAMPLE_RATE};
use super::frame_rate::FrameRate;
use super::quality::Quality;
use crate::audio::decode::{Credits, Stereo};
use crate::audio::{Audible, Sound};
use crate::files;
use crate::files::{DRAFT_PREFIX, ListedDraft};
use crate::fractal::Size;
use crate::progress::Progress;
use crate::render::{Image, ImageFormat, io_error};
use crate::song::Song;

/// The speed of the GIF encoder's colour quantiser, on its scale from 1 (best) to 30 (fastest).
const GIF_QUANTISER_SPEED: i32 = 20;

/// A video's frames in order. An error ends the export.
type Frames<'a> = &'a mut dyn Iterator<Item = Result<Image, VideoError>>;

/// All that is needed to write a video, apart from its frames.
pub struct VideoWriter<'a> {
    pub size: Size,
    pub fps: FrameRate,
    pub quality: Quality,
    pub clip: Clip,
    pub credits: &'a Credits,
    /// The song whose sound an MP4 gets.
    pub song: Option<&'a Song>,
    /// Polled for cancellation while the sound is encoded.
    pub progress: &'a Progress,
}

impl VideoWriter<'_> {
    /// Writes the frames to a draft beside `path`, and moves the result there only when it is whole.
    pub fn write(&self, path: &Path, frames: Frames<'_>) -> Result<(), VideoError> {
        let container = Container::of(path).ok_or_else(|| VideoError::UnknownContainer(path.into()))?;
        if self.is_recording(path) {
            return Err(VideoError::WouldReplaceSong(path.into()));
        }
        let is_even = self.size.width.is_multiple_of(2) && self.size.height.is_multiple_of(2);
        let written = match container {
            Container::Gif if self.fps.nominal() > FASTEST_GIF => Err(VideoError::TooFastForGif),
            Container::Mp4 if !is_even => Err(VideoError::OddSizeForMp4),
            Container::Gif => files::replace_by_path(path, |draft| self.write_gif(draft, frames)),
            Container::Mp4 => files::replace_by_path(path, |draft| self.write_mp4(draft, frames)),
            Container::Frames => write_numbered_pngs(path, frames),
        };
        written.map_err(|error| error.at(path))
    }

    /// Writes a GIF that loops for ever.
    fn write_gif(&self, path: &Path, frames: Frames<'_>) -> Result<(), VideoError> {
        let mut file = BufWriter::new(File::create(path)?);
        let mut encoder = GifEncoder::new_with_speed(&mut file, GIF_QUANTISER_SPEED);
        encoder.set_repeat(Repeat::Infinite).map_err(io_error)?;
        for (number, image) in frames.enumerate() {
            let frame = image::Frame::from_parts(self.opaque(&image?), 0, 0, self.gif_delay(number));
            encoder.encode_frame(frame).map_err(io_error)?;
        }
        // The encoder writes the file's trailer when it is dropped.
        drop(encoder);
        Ok(file.flush()?)
    }

    /// A frame with the alpha channel that the GIF encoder wants.
    fn opaque(&self, image: &Image) -> image::RgbaImage {
        image::RgbaImage::from_fn(self.size.width as u32, self.size.height as u32, |x, y| {
            let [red, green, blue] = image.pixels()[y as usize * self.size.width + x as usize];
            image::Rgba([red, green, blue, u8::MAX])
        })
    }

    /// How long a GIF shows the frame with this number. A GIF counts in hundredths of a second. Each
    /// frame's start is rounded, and not its length, so that the errors do not add up and change the tempo.
    fn gif_delay(&self, number: usize) -> image::Delay {
        let start = |frame: usize| (100.0 * self.fps.time_of(frame)).round() as u32;
        let hundredths = start(number + 1) - start(number);
        image::Delay::from_numer_denom_ms(10 * hundredths, 1)
    }

    /// Writes an MP4. Any sound is encoded first, since ffmpeg's one input pipe is needed for the frames.
    fn write_mp4(&self, path: &Path, frames: Frames<'_>) -> Result<(), VideoError> {
        let encoder = H264Encoder::find()?;
        let silent =
            Mp4 { size: self.size, fps: self.fps, quality: self.quality, credits: self.credits, sound: None };
        let Some(song) = self.song else { return encoder.encode(path, &silent, frames) };
        let sound = tempfile::NamedTempFile::new().map_err(VideoError::TemporaryFolder)?.into_temp_path();
        let _listed = ListedDraft::new(&sound);
        self.write_sound(&sound, song)?;
        encoder.encode(path, &Mp4 { sound: Some(&sound), ..silent }, frames)
    }

    /// Encodes the clip's part of the song into a file of its own.
    fn write_sound(&self, path: &Path, song: &Song) -> Result<(), VideoError> {
        let sound = Sound::new(song.soundtrack(), SAMPLE_RATE, self.clip.seconds.clone())
            .map_err(VideoError::Sound)?;
        let mut times =
            (0_u64..).map(|frame| self.clip.seconds.start + frame as f64 / f64::from(SAMPLE_RATE));
        let mut faded = |block: Vec<Stereo>| {
            // The gain is squared, since the ear hears an even fade as hanging on and then dropping.
            let gains = times.by_ref().map(|time| self.clip.gain_at(time).powi(2) as f32);
            block.into_iter().zip(gains).map(|(frame, gain)| frame.map(|sample| gain * sample)).collect()
        };
        let blocks = sound.map(|block| {
            if self.progress.is_cancelled() {
                Err(VideoError::Cancelled)
            } else {
                block.map(&mut faded).map_err(VideoError::Sound)
            }
        });
        ffmpeg::encode_sound(path, blocks)
    }

    /// Whether `path` is the file of the song's own recording.
    fn is_recording(&self, path: &Path) -> bool {
        let recording = self.song.and_then(|song| song.recording.as_ref()?.file.path().canonicalize().ok());
        recording.is_some() && recording == path.canonicalize().ok()
    }
}

/// Writes the frames into a draft folder, and moves them into `folder` once all of them are there.
fn write_numbered_pngs(folder: &Path, frames: Frames<'_>) -> Result<(), VideoError> {
    if folder.exists() && folder.read_dir()?.next().is_some() {
        return Err(VideoError::FolderNotEmpty(folder.into()));
    }
    // Only the error's kind is kept, because its text names the draft.
    let draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .tempdir_in(files::folder_of(folder))
        .map_err(|error| io::Error::from(error.kind()))?;
    let _listed = ListedDraft::new(draft.path());
    let mut names = Vec::new();
    for (number, image) in frames.enumerate() {
        let name = format!("frame-{number:06}.png");
        image?.write(&draft.path().join(&name), ImageFormat::Png)?;
        names.push(name);
    }
    std::fs::create_dir_all(folder)?;
    for name in names {
        std::fs::rename(draft.path().join(&name), folder.join(&name))?;
    }
    Ok(())
}
