//! A performance drawn frame by frame. Frames are timed by their number, never by the clock.

use std::collections::VecDeque;
use std::path::Path;

use rayon::prelude::*;

use super::clip::Clip;
use super::container::Container;
use super::error::VideoError;
use super::frame_rate::FrameRate;
use super::quality::Quality;
use super::title::Title;
use super::writer::VideoWriter;
use crate::audio::decode::Credits;
use crate::check::flashing;
use crate::check::flashing::{FlashMeter, Patches};
use crate::fractal::Size;
use crate::motion::{Frame, Mix};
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
    pub clip: Clip,
    /// An MP4 carries them as tags.
    pub credits: Credits,
    /// Whether they are drawn over the opening too.
    pub shows_credits: bool,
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
            clip: self.clip.on_frames(self.fps),
            credits: &self.credits,
            song,
            progress,
        };
        let animation = self.tuned_for(Container::of(path).unwrap_or(Container::Frames));
        writer.write(path, &mut animation.frames(&mut meter, progress))?;
        Ok(VideoReport { flash_warning: flashing::warning(meter.worst()) })
    }

    /// The same animation, without any smoothing that this container's encoder would throw away.
    pub(super) fn tuned_for(&self, container: Container) -> Self {
        /// A smaller frame gets so many bits for each pixel that its faint detail is kept.
        const LEAST_PIXELS: usize = Size::new(1280, 720).pixels();
        let loses_faint_detail = container == Container::Mp4
            && self.quality != Quality::Master
            && self.size.pixels() >= LEAST_PIXELS;
        let sampling = match self.sampling {
            Sampling::Smooth if loses_faint_detail => Sampling::SmoothForEncoding,
            other => other,
        };
        Self { sampling, clip: self.clip.clone(), credits: self.credits.clone(), ..*self }
    }

    /// Draws the frames a few at a time as they are asked for, and shows each to the flash meter.
    pub fn frames(
        &self,
        meter: &mut FlashMeter,
        progress: &Progress,
    ) -> impl Iterator<Item = Result<Image, VideoError>> {
        let numbers = self.clip.frames(self.fps);
        let mut performance = Performance::default();
        let mut gpu = None;
        let title = self.title();
        let mut drawn = VecDeque::new();
        numbers.clone().map(move |number| {
            // Nothing starts before the first frame, so an export that is refused does not wait for a GPU.
            if number == numbers.start {
                gpu = self.start_gpu(numbers.len())?;
                progress.begin(numbers.len());
            }
            if progress.is_cancelled() {
                return Err(VideoError::Cancelled);
            }
            if drawn.is_empty() {
                let times =
                    (number..numbers.end).take(self.batch_size()).map(|number| self.fps.time_of(number));
                let batch = times.map(|time| Some((time, performance.frame_at(&self.spec, time)?)));
                drawn = self.draw_batch(
                    gpu.as_mut(),
                    title.as_ref(),
                    &batch.collect::<Option<Vec<_>>>().ok_or(VideoError::NoAnchors)?,
                )?;
            }
            let (image, patches) = drawn.pop_front().expect("a batch has at least this frame");
            meter.observe(&patches);
            progress.advance();
            Ok(image)
        })
    }

    pub(super) fn title(&self) -> Option<Title> {
        self.shows_credits.then(|| Title::new(&self.credits, self.size)).flatten()
    }

    /// How many frames are drawn together: one for each thread, unless they would take too much memory.
    fn batch_size(&self) -> usize {
        const MOST_PIXELS: usize = 40_000_000;
        rayon::current_num_threads().min(MOST_PIXELS / self.size.pixels()).max(1)
    }

    /// Draws some frames, each with its time. On the CPU they are drawn side by side, which keeps every core busy
    /// through the steps of a frame that are not parallel.
    fn draw_batch(
        &self,
        gpu: Option<&mut Offscreen>,
        title: Option<&Title>,
        batch: &[(f64, Mix<Frame>)],
    ) -> Result<VecDeque<(Image, Patches)>, VideoError> {
        let measured = |gpu: Option<&mut Offscreen>, (time, frames): &(f64, Mix<Frame>)| {
            let image = self.draw_frame(gpu, title, *time, frames)?;
            let patches = Patches::of(&image);
            Ok((image, patches))
        };
        match gpu {
            Some(gpu) => batch.iter().map(|frame| measured(Some(gpu), frame)).collect(),
            None => batch.par_iter().map(|frame| measured(None, frame)).collect(),
        }
    }

    /// Draws the frame at a time, with its title and its fade.
    pub(super) fn draw_frame(
        &self,
        mut gpu: Option<&mut Offscreen>,
        title: Option<&Title>,
        time: f64,
        frames: &Mix<Frame>,
    ) -> Result<Image, VideoError> {
        let scenes = frames.map(|frame| {
            Scene::of_frame(frame, self.size, self.style).flipped(self.flipped).sampled(self.sampling)
        });
        let mut image = cpu::draw_mix(&scenes, |scene| self.draw(gpu.as_deref_mut(), scene))?;
        if let Some(title) = title {
            title.draw(&mut image, time - self.clip.seconds.start, frames.main.is_on_paper());
        }
        let gain = self.clip.on_frames(self.fps).gain_at(time) as f32;
        if gain < 1.0 {
            image.rgb.iter_mut().for_each(|channel| *channel = (gain * f32::from(*channel) + 0.5) as u8);
        }
        Ok(image)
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
            clip: Clip::opening(1.0),
            size: Size::new(32, 18),
            fps: FrameRate::whole(30),
            quality: Default::default(),
            credits: Default::default(),
            shows_credits: false,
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
        let mut preset = Shipped::STARTER.preset();
        preset.style.look = None;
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
    fn a_flat_upright_frame_holds_the_whole_of_the_wide_one() {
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
    fn a_clip_has_the_frames_of_the_whole_video() {
        let preset = Shipped::STARTER.preset();
        let song = crate::testing::songs::arranged("I V", 120.0);
        let frames = |seconds: std::ops::Range<f64>| {
            let spec = PerformanceSpec::new(&preset, Programme::Song(&song));
            let animation = Animation { spec, clip: Clip { seconds, fade: 0.0 }, ..animation(&preset) };
            let (mut meter, progress) = (FlashMeter::new(30), Progress::default());
            animation.frames(&mut meter, &progress).map(Result::unwrap).collect::<Vec<Image>>()
        };
        assert!(frames(1.91..2.5) == frames(0.0..4.0)[57..75]);
    }

    #[test]
    fn only_a_large_mp4_that_is_no_master_is_smoothed_less() {
        let preset = Shipped::STARTER.preset();
        let sampling = |container, height: usize, quality| {
            let size = Size::new(height * 16 / 9, height);
            Animation { size, quality, ..animation(&preset) }.tuned_for(container).sampling
        };
        assert_eq!(sampling(Container::Mp4, 720, Quality::Standard), Sampling::SmoothForEncoding);
        assert_eq!(sampling(Container::Mp4, 360, Quality::Standard), Sampling::Smooth);
        assert_eq!(sampling(Container::Mp4, 1080, Quality::Master), Sampling::Smooth);
        assert_eq!(sampling(Container::Frames, 1080, Quality::Standard), Sampling::Smooth);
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
