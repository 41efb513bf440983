//! What a video will look like and cost, from a trial of one frame.

use std::time::{Duration, Instant};

use super::animation::Animation;
use super::container::Container;
use super::ffmpeg::SOUND_BIT_RATE;
use crate::render::Image;
use crate::song::performance::Performance;

/// One frame of a video, and how long it took to draw.
pub struct Trial {
    pub image: Image,
    pub took: Duration,
}

/// The rough cost of a video.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// For an MP4 this is the most that its cap allows.
    pub bytes: f64,
    pub seconds: f64,
}

impl Animation<'_> {
    /// Draws a frame from soon after the start, with its title, on the CPU. It is `None` for an empty preset.
    pub fn trial(&self) -> Option<Trial> {
        /// By this many seconds into a clip, any fade is over and the title still shows.
        const TRIAL_SECONDS: f64 = 3.0;
        let seconds = &self.clip.seconds;
        let time = (seconds.start + TRIAL_SECONDS).min(seconds.start.midpoint(seconds.end));
        let frames = Performance::default().frame_at(&self.spec, time)?;
        let title = self.title();
        let start = Instant::now();
        let image = self.draw_frame(None, title.as_ref(), time, &frames).ok()?;
        Some(Trial { image, took: start.elapsed() })
    }

    /// The cost of the whole video, if each frame takes as long to draw as its trial did.
    pub fn estimate(&self, container: Container, trial_took: Duration) -> Estimate {
        let frames = self.clip.frames(self.fps).len() as f64;
        let pixels = frames * self.size.pixels() as f64;
        let bits_in_a_second = (self.quality.bit_rate(self.size) + SOUND_BIT_RATE) as f64;
        let (bytes, writing_seconds) = match container {
            Container::Mp4 => {
                let threads = rayon::current_num_threads() as f64;
                (
                    bits_in_a_second / 8.0 * frames / self.fps.per_second(),
                    MP4_SECONDS_PER_PIXEL * pixels / threads,
                )
            }
            Container::Gif => (GIF_BYTES_PER_PIXEL * pixels, GIF_SECONDS_PER_PIXEL * pixels),
            Container::Frames => (PNG_BYTES_PER_PIXEL * pixels, PNG_SECONDS_PER_PIXEL * pixels),
        };
        Estimate { bytes, seconds: frames * trial_took.as_secs_f64() + writing_seconds }
    }
}

// These are rough guesses, for one core.
const MP4_SECONDS_PER_PIXEL: f64 = 30e-9;
const GIF_SECONDS_PER_PIXEL: f64 = 150e-9;
const PNG_SECONDS_PER_PIXEL: f64 = 10e-9;
const GIF_BYTES_PER_PIXEL: f64 = 0.5;
const PNG_BYTES_PER_PIXEL: f64 = 1.3;
