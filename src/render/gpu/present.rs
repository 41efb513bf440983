//! The live preview: a scene drawn into a canvas at some fidelity, then stretched into another pass.

use super::{Painter, bind, buffer, linear_sampler, pipeline, texture};
use crate::fractal::Size;
use crate::render::Scene;

struct Canvas {
    size: Size,
    view: wgpu::TextureView,
    bindings: wgpu::BindGroup,
    /// A frame that shows the same scene again costs only the stretch.
    holds: Option<Scene>,
}

pub struct Presenter {
    painter: Painter,
    stretch: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    drawn: wgpu::Buffer,
    canvas: Option<Canvas>,
}

impl Presenter {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, target: wgpu::TextureFormat) -> Self {
        let is_srgb = f64::from(target.is_srgb());
        Self {
            painter: Painter::new(device, queue),
            stretch: pipeline(
                device,
                include_str!("../../../shaders/present.wgsl"),
                target,
                &[("TARGET_IS_SRGB", is_srgb)],
            ),
            sampler: linear_sampler(device),
            drawn: buffer(device, size_of::<[f32; 4]>(), wgpu::BufferUsages::UNIFORM),
            canvas: None,
        }
    }

    /// Draws the scene with `fidelity` times as many pixels each way as its view has.
    pub fn prepare(&mut self, scene: &Scene, fidelity: f32) {
        let device = self.painter.device.clone();
        let Size { width, height } = scene.view.size;
        let longest = device.limits().max_texture_dimension_2d as f32;
        let fidelity = fidelity.min(longest / width.max(height) as f32);
        let scaled = |side: usize| (side as f32 * fidelity).round().clamp(1.0, longest) as usize;
        let size = Size::new(scaled(width), scaled(height));
        let scene = scene.resized(size);

        // The canvas outlives changes of fidelity, unless it has become far too large.
        let fits = |canvas: &Canvas| {
            canvas.size.width >= size.width
                && canvas.size.height >= size.height
                && canvas.size.pixels() <= 8 * width * height
        };
        let mut canvas = self.canvas.take().filter(fits).unwrap_or_else(|| {
            let size = Size::new(
                size.width.max(width.min(longest as usize)),
                size.height.max(height.min(longest as usize)),
            );
            let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
            let view = texture(&device, size, usage).create_view(&Default::default());
            let resources = [
                self.drawn.as_entire_binding(),
                wgpu::BindingResource::TextureView(&view),
                wgpu::BindingResource::Sampler(&self.sampler),
            ];
            Canvas { size, bindings: bind(&device, &self.stretch, resources), view, holds: None }
        });
        if canvas.holds.as_ref() != Some(&scene) {
            // The window's own encoder is dropped when a frame is skipped, which would leave `holds` untrue.
            let mut encoder = device.create_command_encoder(&Default::default());
            self.painter.draw(&mut encoder, &canvas.view, &scene, 0..size.height);
            self.painter.queue.submit([encoder.finish()]);
            let share = |inset: f32| {
                [
                    (size.width as f32 - inset) / canvas.size.width as f32,
                    (size.height as f32 - inset) / canvas.size.height as f32,
                ]
            };
            self.painter.queue.write_buffer(&self.drawn, 0, bytemuck::bytes_of(&[share(0.0), share(0.5)]));
            canvas.holds = Some(scene);
        }
        self.canvas = Some(canvas);
    }

    pub fn paint(&self, pass: &mut wgpu::RenderPass<'_>) {
        if let Some(canvas) = &self.canvas {
            pass.set_pipeline(&self.stretch);
            pass.set_bind_group(0, &canvas.bindings, &[]);
            pass.draw(0..3, 0..1);
        }
    }
}
