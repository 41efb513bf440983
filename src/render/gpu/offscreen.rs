//! Draws images on the GPU without a window.

use std::ops::Range;
use std::path::Path;

use super::device::{buffer, is_software, poll, texture};
use super::error::GpuError;
use super::renderer::SceneRenderer;
use crate::fractal::Size;
use crate::render::image::Image;
use crate::render::scene::{Sampling, Scene, Subject};

/// The most steps that one pixel may take, over all its samples. Drivers end a shader that loops for too long,
/// and some do not say so.
const MAX_STEPS_PER_PIXEL: u32 = 20_000;
/// The most steps in one submission, over all its pixels. It keeps each far below a driver's time limit.
const MAX_STEPS_PER_STRIP: usize = 1 << 27;
/// A sample is reckoned to cost at least this many steps, whatever its budget.
const MIN_STEPS_PER_SAMPLE: u32 = 100;
/// The smallest pixel that `f32` can place, as a share of its distance from the origin. It is about two units in
/// the last place.
const SMALLEST_RELATIVE_PIXEL: f64 = 2.5e-7;

/// A graphics device that draws scenes into memory.
pub struct Offscreen {
    renderer: SceneRenderer,
}

impl Offscreen {
    /// Opens the best adapter, which may be a software one.
    pub fn new() -> Result<Self, GpuError> {
        Self::on(&best_adapter().ok_or(GpuError::NoAdapter)?)
    }

    /// Opens the best adapter if it is a real GPU. A software one is slower than the CPU's own kernels.
    pub fn in_hardware() -> Option<Self> {
        // On a server with no graphics device, Mesa complains on standard error when it is asked for one.
        let has_device =
            ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"].iter().any(|path| Path::new(path).exists());
        if cfg!(target_os = "linux") && !has_device {
            return None;
        }
        Self::on(&best_adapter().filter(|adapter| !is_software(adapter))?).ok()
    }

    fn on(adapter: &wgpu::Adapter) -> Result<Self, GpuError> {
        let descriptor = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) =
            pollster::block_on(adapter.request_device(&descriptor)).map_err(GpuError::adapter_failed)?;
        Ok(Self { renderer: SceneRenderer::new(&device, &queue) })
    }

    /// Draws a scene, and waits for its image.
    pub fn draw(&mut self, scene: &Scene) -> Result<Image, GpuError> {
        self.check_limits(scene)?;
        // wgpu panics at an error that no scope catches.
        let filters =
            [wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Internal, wgpu::ErrorFilter::Validation];
        let scopes = filters.map(|filter| self.renderer.device.push_error_scope(filter));
        let image = self.read_in_strips(scene, |renderer, encoder, canvas, rows| {
            renderer.draw(encoder, canvas, scene, samples(scene), rows);
        });
        let mut errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        match errors.pop() {
            Some(error) => Err(GpuError::adapter_failed(error)),
            None => image,
        }
    }

    /// Draws a dissolve as the window's preview would.
    #[cfg(test)]
    pub fn present(&mut self, scenes: &crate::motion::Mix<Scene>) -> Result<Image, GpuError> {
        use super::device::{CANVAS_FORMAT, pass_into};
        use super::present::Presenter;
        let mut presenter = Presenter::new(&self.renderer.device, &self.renderer.queue, CANVAS_FORMAT, true);
        presenter.prepare(scenes, 1.0, samples(&scenes.main));
        self.read_in_strips(&scenes.main, |_, encoder, canvas, _| {
            presenter.paint(&mut pass_into(encoder, canvas))
        })
    }

    /// Refuses a scene that this device cannot draw correctly.
    fn check_limits(&self, scene: &Scene) -> Result<(), GpuError> {
        let view = &scene.view;
        let longest_side = self.renderer.device.limits().max_texture_dimension_2d as usize;
        let max_budget = MAX_STEPS_PER_PIXEL / u32::from(samples(scene)).pow(2);
        if view.size.width.max(view.size.height) > longest_side {
            Err(GpuError::TooLarge { longest_side })
        } else if scene.budget > max_budget {
            Err(GpuError::BudgetTooHigh { max_budget })
        } else if view.pixel < SMALLEST_RELATIVE_PIXEL * view.centre.l1_norm().max(0.5) {
            Err(GpuError::ZoomTooDeep)
        } else if scene.fractal.family.is_raymarched() && matches!(scene.subject, Subject::Locus(_)) {
            Err(GpuError::NoShader)
        } else {
            Ok(())
        }
    }

    /// Draws an image one strip of rows at a time, and reads each back. `record` adds the commands that draw
    /// the given rows into the canvas.
    fn read_in_strips(
        &mut self,
        scene: &Scene,
        record: impl Fn(&mut SceneRenderer, &mut wgpu::CommandEncoder, &wgpu::TextureView, Range<usize>),
    ) -> Result<Image, GpuError> {
        let device = self.renderer.device.clone();
        let size = scene.view.size;
        let canvas =
            texture(&device, size, wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC);
        let view = canvas.create_view(&Default::default());
        let strip_rows = strip_rows(scene);
        let readback = Readback::new(&device, Size { height: strip_rows, ..size });

        let mut image = Image::black(size);
        let strips = image.pixels_mut().chunks_mut(strip_rows * size.width);
        for (first_row, strip) in (0..).step_by(strip_rows).zip(strips) {
            let rows = first_row..first_row + strip.len() / size.width;
            let mut encoder = device.create_command_encoder(&Default::default());
            record(&mut self.renderer, &mut encoder, &view, rows.clone());
            readback.record_copy(&mut encoder, &canvas, rows);
            self.renderer.queue.submit([encoder.finish()]);
            readback.read(&device, strip)?;
        }
        Ok(image)
    }
}

/// The adapter that wgpu's environment variables ask for, or else the fastest.
fn best_adapter() -> Option<wgpu::Adapter> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let power_preference =
        wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance);
    let options = wgpu::RequestAdapterOptions { power_preference, ..Default::default() };
    pollster::block_on(instance.request_adapter(&options)).ok()
}

/// The number of samples along each side of a pixel. A shader cannot afford to choose where they are needed.
fn samples(scene: &Scene) -> u8 {
    match scene.sampling {
        Sampling::Single => 1,
        Sampling::Smooth | Sampling::SmoothForEncoding => 3,
    }
}

/// The number of rows that are drawn in one submission.
fn strip_rows(scene: &Scene) -> usize {
    let Size { width, height } = scene.view.size;
    let steps_per_sample = scene.budget.max(MIN_STEPS_PER_SAMPLE) as usize;
    let steps_per_row = width * steps_per_sample * usize::from(samples(scene)).pow(2);
    (MAX_STEPS_PER_STRIP / steps_per_row).clamp(1, height)
}

/// A buffer through which rows of a canvas are copied to the CPU.
struct Readback {
    buffer: wgpu::Buffer,
    width: usize,
    /// The length of a row in the buffer, with the padding that wgpu requires.
    row_bytes: usize,
}

impl Readback {
    fn new(device: &wgpu::Device, Size { width, height }: Size) -> Self {
        let row_bytes = (4 * width).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT as usize);
        Self { buffer: buffer(device, row_bytes * height, wgpu::BufferUsages::MAP_READ), width, row_bytes }
    }

    /// Records the copying of some rows of a canvas into the buffer.
    fn record_copy(&self, encoder: &mut wgpu::CommandEncoder, canvas: &wgpu::Texture, rows: Range<usize>) {
        let origin = wgpu::Origin3d { x: 0, y: rows.start as u32, z: 0 };
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(self.row_bytes as u32), ..Default::default() };
        encoder.copy_texture_to_buffer(
            wgpu::TexelCopyTextureInfo { origin, ..canvas.as_image_copy() },
            wgpu::TexelCopyBufferInfo { buffer: &self.buffer, layout },
            wgpu::Extent3d { height: rows.len() as u32, ..canvas.size() },
        );
    }

    /// Waits for the submitted copy, and writes out its pixels without their alpha.
    fn read(&self, device: &wgpu::Device, pixels: &mut [[u8; 3]]) -> Result<(), GpuError> {
        let (sender, mapped) = std::sync::mpsc::channel();
        self.buffer.map_async(wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
        poll(device, wgpu::PollType::wait_indefinitely()).map_err(GpuError::adapter_failed)?;
        mapped.recv().map_err(GpuError::adapter_failed)?.map_err(GpuError::adapter_failed)?;

        let bytes = self.buffer.get_mapped_range(..).map_err(GpuError::adapter_failed)?;
        for (row, row_bytes) in pixels.chunks_mut(self.width).zip(bytes.chunks(self.row_bytes)) {
            for (pixel, &[red, green, blue, _]) in row.iter_mut().zip(row_bytes.as_chunks::<4>().0) {
                *pixel = [red, green, blue];
            }
        }
        drop(bytes);
        self.buffer.unmap();
        Ok(())
    }
}
