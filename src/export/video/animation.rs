//! A performance drawn frame by frame. Frames are timed by their number, never by the clock.

use std::path::Path;

use super::error::VideoError;
use super::frame_rate::FrameRate;
use super::quality::Quality;
use super::writer::VideoWriter;
use crate::check::flashing;
use crate::check::flashing::{FlashMeter, Patches};
use crate::fractal::Size;
use crate::progress::Progress;
use crate::render::gpu::Offscreen;
use crate::render::{Backend, Image, PaletteStyle, Sampling, Scene, cpu, reference};
use crate::song::performance::{Performance, PerformanceSpec, Programme};

/// The pixels in a whole video from which it is worth starting a GPU. The CPU has drawn fewer than this
/// by the time that a GPU is ready.
const PIXELS_WORTH_A_GPU: usize = 200_000_000;

/// A performance, and how to draw it as a video.
pub struct Animation<'a> {
    pub spec: PerformanceSpec<'a>,
    /// How long the video lasts.
    pub seconds: f64,
    pub size: Size,
    pub fps: FrameRate,
    pub quality: Quality,
    pub style: PaletteStyle,
    /// Whether the imaginary axis points down.
    pub flipped: bool,
    pub sampling: Sampling,
    /// What draws the frames. `None` takes a hardware GPU for long work, and the CPU for whatever that
    /// cannot draw.
    pub backend: Option<Backend>,
}

/// What the user should know of a video that was written.
#[derive(Debug)]
pub struct VideoReport {
    /// A warning, if too much of the video flashes.
    pub flash_warning: Option<String>,
}

impl Animation<'_> {
    /// Writes a GIF, an MP4 or a folder of PNGs. If it fails or is cancelled, nothing is left behind.
    pub fn write(&self, path: &Path, progress: &Progress) -> Result<VideoReport, VideoError> {
        let mut meter = FlashMeter::new(self.fps.nominal());
        let song = if let Programme::Song(song) = self.spec.programme { Some(song) } else { None };
        let writer = VideoWriter {
            size: self.size,
            fps: self.fps,
            quality: self.quality,
            seconds: self.seconds,
            song,
            progress,
        };
        writer.write(path, &mut self.frames(&mut meter, progress))?;
        Ok(VideoReport { flash_warning: flashing::warning(meter.worst()) })
    }

    /// Draws each frame when it is asked for, and shows it to the flash meter.
    pub fn frames(
        &self,
        meter: &mut FlashMeter,
        progress: &Progress,
    ) -> impl Iterator<Item = Result<Image, VideoError>> {
        let count = (self.seconds * self.fps.per_second()).round().max(1.0) as usize;
        let mut performance = Performance::default();
        let mut gpu = None;
        (0..count).map(move |number| {
            // Nothing starts before the first frame, so an export that is refused does not wait for a GPU.
            if number == 0 {
                gpu = self.start_gpu(count)?;
                progress.begin(count);
            }
            if progress.is_cancelled() {
                return Err(VideoError::Cancelled);
            }
            let frames =
                performance.frame_at(&self.spec, self.fps.time_of(number)).ok_or(VideoError::NoAnchors)?;
            progress.advance();
            let scenes = frames.map(|frame| {
                Scene::of_frame(frame, self.size, self.style).flipped(self.flipped).sampled(self.sampling)
            });
            let image = cpu::draw_mix(&scenes, |scene| self.draw(gpu.as_mut(), scene))?;
            meter.observe(&Patches::of(&image));
            Ok(image)
        })
    }

    /// Starts a GPU if one was asked for, or if the choice is free and this many frames are worth one.
    fn start_gpu(&self, frames: usize) -> Result<Option<Offscreen>, VideoError> {
        match self.backend {
            Some(Backend::Gpu) => Offscreen::new().map(Some).map_err(|error| VideoError::Gpu(error.into())),
            None if frames * self.size.pixels() >= PIXELS_WORTH_A_GPU => Ok(Offscreen::in_hardware()),
            _ => Ok(None),
        }
    }

    /// Draws one scene. The CPU takes over what the GPU cannot draw, unless the GPU was asked for by name.
    fn draw(&self, gpu: Option<&mut Offscreen>, scene: &Scene) -> Result<Image, VideoError> {
        match (gpu.map(|gpu| gpu.draw(scene)), self.backend) {
            (Some(Ok(image)), _) => Ok(image),
            (Some(Err(error)), Some(Backend::Gpu)) => Err(VideoError::Gpu(error.into())),
            (_, Some(Backend::Reference)) => Ok(reference::draw(scene)),
            _ => Ok(cpu::draw_in_parallel(scene)),
        }
    }
}

#[cfg(test)]
mod tests {
    use image::AnimationDecoder;

    use super::*;
    use crate::music::{Cell, Key};
    use crate::preset::Preset;
    use crate::preset::shipped::Shipped;

    fn animation(preset: &Preset) -> Animation<'_> {
        Animation {
            spec: PerformanceSpec::new(preset, Programme::Solo(Cell::FIRST, Key::default())),
            seconds: 1.0,
            size: Size::new(32, 18),
            fps: FrameRate::whole(30),
            quality: Default::default(),
            style: PaletteStyle::Gradient,
            flipped: false,
            sampling: Sampling::Smooth,
            backend: None,
        }
    }

    fn export(name: &str, progress: &Progress) -> (tempfile::TempDir, Result<VideoReport, VideoError>) {
        let folder = tempfile::tempdir().unwrap();
        let result = animation(&Shipped::STARTER.preset()).write(&folder.path().join(name), progress);
        (folder, result)
    }

    fn drawn(size: Size, backend: Backend) -> Image {
        let preset = Shipped::STARTER.preset();
        let animation =
            Animation { size, backend: Some(backend), sampling: Sampling::Single, ..animation(&preset) };
        animation.frames(&mut FlashMeter::new(30), &Progress::default()).nth(9).unwrap().unwrap()
    }

    fn share_alike(first: impl Iterator<Item = [u8; 3]>, second: impl Iterator<Item = [u8; 3]>) -> f64 {
        let alike: Vec<bool> =
            first.zip(second).map(|(a, b)| (0..3).all(|at| a[at].abs_diff(b[at]) < 12)).collect();
        alike.iter().filter(|&&is_alike| is_alike).count() as f64 / alike.len() as f64
    }

    #[test]
    fn a_gif_lasts_exactly_as_long_as_the_music() {
        let (folder, result) = export("a.gif", &Progress::default());
        result.unwrap();
        let file = std::io::BufReader::new(std::fs::File::open(folder.path().join("a.gif")).unwrap());
        let frames =
            image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap();
        let length: std::time::Duration =
            frames.iter().map(|frame| std::time::Duration::from(frame.delay())).sum();
        assert_eq!((frames.len(), length.as_millis()), (30, 1000));
        assert_ne!(frames[0].buffer(), frames[10].buffer());
    }

    #[test]
    fn an_upright_frame_holds_the_whole_of_the_wide_one() {
        let [wide, upright] = [36, 114].map(|height| drawn(Size::new(64, height), Backend::Cpu));
        let middle = upright.pixels()[39 * 64..].iter().copied();
        assert!(share_alike(wide.pixels().iter().copied(), middle) > 0.95);
    }

    #[test]
    #[ignore = "needs a graphics adapter; scripts/test runs it"]
    fn the_gpu_draws_the_cpus_frames() {
        let [cpu, gpu] = [Backend::Cpu, Backend::Gpu].map(|backend| drawn(Size::new(36, 64), backend));
        assert!(share_alike(cpu.pixels().iter().copied(), gpu.pixels().iter().copied()) > 0.9);
    }

    #[test]
    fn a_folder_gets_numbered_frames() {
        let (folder, result) = export("frames", &Progress::default());
        result.unwrap();
        assert_eq!(folder.path().join("frames").read_dir().unwrap().count(), 30);
        assert!(folder.path().join("frames/frame-000029.png").exists());
    }

    #[test]
    fn a_cancelled_or_refused_export_leaves_nothing() {
        let cancelled = Progress::default();
        cancelled.cancel();
        for name in ["a.gif", "a.mp4", "frames", "a.avi"] {
            let (folder, result) = export(name, &cancelled);
            assert!(result.is_err());
            assert_eq!(folder.path().read_dir().unwrap().count(), 0, "{name}");
        }
    }
}
