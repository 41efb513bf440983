//! What a video will look like and cost, from a trial of a few frames.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::animation::Animation;
use super::container::Container;
use super::ffmpeg::{BUFFER_SECONDS, SOUND_BIT_RATE};
use crate::render::Image;
use crate::song::performance::Performance;

/// One frame of a video, and the cost of them all.
pub struct Trial {
    pub image: Image,
    pub estimate: Estimate,
}

/// The rough cost of a video.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// For an MP4 this is the most that its cap allows.
    pub bytes: f64,
    pub seconds: f64,
}

impl Animation<'_> {
    /// Draws a frame from soon after the start, with its title, and times some others on the CPU. It is `None` for an
    /// empty preset.
    pub fn trial(&self, container: Container) -> Option<Trial> {
        /// By this many seconds into a clip, any fade is over and the title still shows.
        const SHOWN_SECONDS: f64 = 3.0;
        /// A close-up takes about twice as long as a wide shot, so frames from all through the clip are timed.
        const TIMED_FRAMES: u32 = 4;
        let animation = self.tuned_for(container);
        let Range { start, end } = self.clip.seconds;
        let title = self.title();
        let mut performance = Performance::default();
        let mut draw = |time: f64| {
            let frames = performance.frame_at(&self.spec, time)?;
            let began = Instant::now();
            let image = animation.draw_frame(None, title.as_ref(), time, &frames).ok()?;
            Some((image, began.elapsed()))
        };
        let (image, _) = draw((start + SHOWN_SECONDS).min(start.midpoint(end)))?;
        let mut took = Duration::ZERO;
        for number in 0..TIMED_FRAMES {
            took += draw(start + (end - start) * (f64::from(number) + 0.5) / f64::from(TIMED_FRAMES))?.1;
        }
        Some(Trial { image, estimate: self.estimate(container, took / TIMED_FRAMES) })
    }

    /// The cost of the whole video, if each frame takes this long to draw.
    pub fn estimate(&self, container: Container, frame_time: Duration) -> Estimate {
        let frames = self.clip.frames(self.fps).len() as f64;
        let pixels = frames * self.size.pixels() as f64;
        let bits_in_a_second = (self.quality.bit_rate(self.size) + SOUND_BIT_RATE) as f64;
        let (bytes, writing_seconds) = match container {
            Container::Mp4 => {
                let threads = rayon::current_num_threads() as f64;
                // The encoder may overspend by as much as the decoder's buffer holds.
                let seconds = frames / self.fps.per_second() + BUFFER_SECONDS as f64;
                (bits_in_a_second / 8.0 * seconds, MP4_SECONDS_PER_PIXEL * pixels / threads)
            }
            Container::Gif => (GIF_BYTES_PER_PIXEL * pixels, GIF_SECONDS_PER_PIXEL * pixels),
            Container::Frames => (PNG_BYTES_PER_PIXEL * pixels, PNG_SECONDS_PER_PIXEL * pixels),
        };
        Estimate { bytes, seconds: frames * frame_time.as_secs_f64() + writing_seconds }
    }
}

// These were measured on the starter at 360p and 1080p, on one core of the machine in docs/performance.md.
const MP4_SECONDS_PER_PIXEL: f64 = 25e-9;
const GIF_SECONDS_PER_PIXEL: f64 = 160e-9;
const PNG_SECONDS_PER_PIXEL: f64 = 12e-9;
const GIF_BYTES_PER_PIXEL: f64 = 0.8;
const PNG_BYTES_PER_PIXEL: f64 = 1.5;
