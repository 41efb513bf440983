//! GPU images without a window.

use std::path::Path;

use super::{Painter, buffer, is_software, poll, texture};
use crate::fractal::Size;
use crate::render::{Image, Sampling, Scene, Subject};

/// Drivers end a shader that loops for too long, some without saying so.
const MOST_ITERATIONS: u32 = 20_000;
/// Pixels times budget in one submission, which keeps each far below a driver's time limit.
const WORK_AT_ONCE: usize = 1 << 27;

/// Along each side of a pixel. A shader cannot afford to choose where they are needed.
fn samples(scene: &Scene) -> u8 {
    match scene.sampling {
        Sampling::Single => 1,
        Sampling::Smooth => 3,
    }
}

fn adapter() -> Option<wgpu::Adapter> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let power_preference =
        wgpu::PowerPreference::from_env().unwrap_or(wgpu::PowerPreference::HighPerformance);
    let options = wgpu::RequestAdapterOptions { power_preference, ..Default::default() };
    pollster::block_on(instance.request_adapter(&options)).ok()
}

pub struct Offscreen(Painter);

impl Offscreen {
    pub fn new() -> Result<Self, String> {
        Self::on(&adapter().ok_or("no graphics adapter was found; install a Vulkan driver (Mesa has a software one), or use --backend cpu")?)
    }

    /// `None` where the adapter is software, which is slower than the CPU's own kernels.
    pub fn in_hardware() -> Option<Self> {
        // On a server with no graphics device, Mesa complains on standard error when it is asked for one.
        let has_device =
            ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"].iter().any(|path| Path::new(path).exists());
        if cfg!(target_os = "linux") && !has_device {
            return None;
        }
        Self::on(&adapter().filter(|adapter| !is_software(adapter))?).ok()
    }

    fn on(adapter: &wgpu::Adapter) -> Result<Self, String> {
        let descriptor = wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).map_err(failure)?;
        Ok(Self(Painter::new(&device, &queue)))
    }

    pub fn draw(&mut self, scene: &Scene) -> Result<Image, String> {
        let device = self.0.device.clone();
        let (size, longest) = (scene.view.size, device.limits().max_texture_dimension_2d as usize);
        let most_iterations = MOST_ITERATIONS / u32::from(samples(scene)).pow(2);
        let obstacle = if size.width.max(size.height) > longest {
            Some(format!("this adapter draws at most {longest} pixels a side"))
        } else if scene.budget > most_iterations {
            Some(format!("the GPU takes at most {most_iterations} iterations"))
        } else if scene.view.pixel < 2.5e-7 * scene.view.centre.l1_norm().max(0.5) {
            Some("the GPU works in f32, which cannot tell these pixels apart".into())
        } else if scene.fractal.family.is_raymarched() && matches!(scene.subject, Subject::Locus(_)) {
            Some("the GPU does not draw this family's map".into())
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            return Err(format!("{obstacle}; use --backend cpu"));
        }

        let filters =
            [wgpu::ErrorFilter::OutOfMemory, wgpu::ErrorFilter::Internal, wgpu::ErrorFilter::Validation];
        let scopes = filters.map(|filter| device.push_error_scope(filter));
        let image = self.read_in_strips(scene, |painter, encoder, canvas, rows| {
            painter.draw(encoder, canvas, scene, samples(scene), rows)
        });
        let errors: Vec<wgpu::Error> =
            scopes.into_iter().rev().filter_map(|scope| pollster::block_on(scope.pop())).collect();
        errors.last().map_or(image, |error| Err(failure(error)))
    }

    /// What the preview would show.
    #[cfg(test)]
    pub fn present(&mut self, scenes: &crate::motion::Mix<Scene>) -> Result<Image, String> {
        let mut presenter = super::Presenter::new(&self.0.device, &self.0.queue, super::CANVAS_FORMAT, true);
        presenter.prepare(scenes, 1.0, samples(&scenes.main));
        self.read_in_strips(&scenes.main, |_, encoder, canvas, _| {
            presenter.paint(&mut super::pass_into(encoder, canvas))
        })
    }

    fn read_in_strips(
        &mut self,
        scene: &Scene,
        draw: impl Fn(&mut Painter, &mut wgpu::CommandEncoder, &wgpu::TextureView, std::ops::Range<usize>),
    ) -> Result<Image, String> {
        let (device, queue) = (self.0.device.clone(), self.0.queue.clone());
        let Size { width, height } = scene.view.size;
        let canvas = texture(
            &device,
            scene.view.size,
            wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
        );
        let view = canvas.create_view(&Default::default());
        let rows = (WORK_AT_ONCE
            / (width * scene.budget.max(100) as usize * usize::from(samples(scene)).pow(2)))
        .clamp(1, height);
        let stride = (4 * width).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT as usize);
        let buffer = buffer(&device, stride * rows, wgpu::BufferUsages::MAP_READ);

        let mut image = Image::black(scene.view.size);
        for (first, strip) in (0..).step_by(rows).zip(image.pixels_mut().chunks_mut(rows * width)) {
            let count = strip.len() / width;
            let mut encoder = device.create_command_encoder(&Default::default());
            draw(&mut self.0, &mut encoder, &view, first..first + count);
            let layout =
                wgpu::TexelCopyBufferLayout { bytes_per_row: Some(stride as u32), ..Default::default() };
            encoder.copy_texture_to_buffer(
                wgpu::TexelCopyTextureInfo {
                    origin: wgpu::Origin3d { x: 0, y: first as u32, z: 0 },
                    ..canvas.as_image_copy()
                },
                wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
                wgpu::Extent3d { height: count as u32, ..canvas.size() },
            );
            queue.submit([encoder.finish()]);

            let (sender, mapped) = std::sync::mpsc::channel();
            buffer.map_async(wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
            poll(&device, wgpu::PollType::wait_indefinitely()).map_err(failure)?;
            mapped.recv().map_err(failure)?.map_err(failure)?;
            for (row, bytes) in
                strip.chunks_mut(width).zip(buffer.get_mapped_range(..).map_err(failure)?.chunks(stride))
            {
                for (pixel, &[red, green, blue, _]) in row.iter_mut().zip(bytes.as_chunks::<4>().0) {
                    *pixel = [red, green, blue];
                }
            }
            buffer.unmap();
        }
        Ok(image)
    }
}

fn failure(error: impl std::fmt::Display) -> String {
    format!("the graphics adapter failed ({error}); use --backend cpu")
}
