//! The live preview: a scene drawn into a canvas at some fidelity, then stretched into another pass.

use std::time::Instant;

use super::{Fidelity, Painter, bind, buffer, linear_sampler, pipeline, poll, texture};
use crate::fractal::Size;
use crate::motion::Mix;
use crate::render::Scene;

struct Canvas {
    view: wgpu::TextureView,
    /// A frame that shows the same scene again costs only the stretch.
    holds: Option<(Scene, u8)>,
}

struct Canvases {
    size: Size,
    main: Canvas,
    fading: Canvas,
    bindings: wgpu::BindGroup,
}

/// `Layout` in `shaders/present.wgsl` is its counterpart.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Layout {
    drawn: [[f32; 2]; 2],
    fading: [f32; 4],
}

impl Canvas {
    fn new(device: &wgpu::Device, size: Size) -> Self {
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
        Self { view: texture(device, size, usage).create_view(&Default::default()), holds: None }
    }

    /// Says whether it had to draw.
    fn show(&mut self, painter: &mut Painter, scene: Scene, samples: u8) -> bool {
        let has_changed = self.holds.as_ref().is_none_or(|held| (&held.0, held.1) != (&scene, samples));
        if has_changed {
            // The window's own encoder is dropped when a frame is skipped, which would leave `holds` untrue.
            let mut encoder = painter.device.create_command_encoder(&Default::default());
            painter.draw(&mut encoder, &self.view, &scene, samples, 0..scene.view.size.height);
            painter.queue.submit([encoder.finish()]);
            self.holds = Some((scene, samples));
        }
        has_changed
    }
}

pub struct Presenter {
    painter: Painter,
    stretch: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    layout: wgpu::Buffer,
    canvases: Option<Canvases>,
    fidelity: Fidelity,
}

impl Presenter {
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        target: wgpu::TextureFormat,
        is_software: bool,
    ) -> Self {
        let is_srgb = f64::from(target.is_srgb());
        Self {
            painter: Painter::new(device, queue),
            stretch: pipeline(
                device,
                concat!(
                    include_str!("../../../shaders/light.wgsl"),
                    include_str!("../../../shaders/present.wgsl")
                ),
                target,
                &[("TARGET_IS_SRGB", is_srgb)],
            ),
            sampler: linear_sampler(device),
            layout: buffer(device, size_of::<Layout>(), wgpu::BufferUsages::UNIFORM),
            canvases: None,
            fidelity: Fidelity::new(is_software),
        }
    }

    /// Draws scenes that are moving, as finely as the GPU has time for.
    pub fn prepare_moving(&mut self, scenes: &Mix<Scene>) {
        // The wait for the display says nothing of the drawing, so that is timed by itself.
        let device = self.painter.device.clone();
        let finish = || poll(&device, wgpu::PollType::wait_indefinitely()).is_ok();
        let is_timed = scenes.fading.is_none() && self.fidelity.wants_timing() && finish();
        let start = Instant::now();
        let has_drawn = self.prepare(scenes, self.fidelity.share(), self.fidelity.samples());
        if is_timed && has_drawn && finish() {
            self.fidelity.observe(start.elapsed().as_secs_f32());
        }
    }

    /// Draws scenes that are at rest, as smoothly as one short wait allows.
    pub fn prepare_still(&mut self, scenes: &Mix<Scene>) {
        self.prepare(scenes, 1.0, self.fidelity.samples_at_rest(&scenes.main));
    }

    /// Draws the scenes with `fidelity` times as many pixels each way as their views have, and `samples`
    /// each way in those. Says whether the main one had changed.
    pub(super) fn prepare(&mut self, scenes: &Mix<Scene>, fidelity: f32, samples: u8) -> bool {
        let Size { width, height } = scenes.main.view.size;
        let longest = self.painter.device.limits().max_texture_dimension_2d as usize;
        let fidelity = fidelity.min(longest as f32 / width.max(height) as f32);
        let scaled = |side: usize| ((side as f32 * fidelity).round() as usize).clamp(1, longest);
        let size = Size::new(scaled(width), scaled(height));

        // The canvases outlive changes of fidelity, unless they have become far too large.
        let fits = |canvases: &Canvases| {
            canvases.size.width >= size.width
                && canvases.size.height >= size.height
                && canvases.size.pixels() <= 8 * width * height
        };
        let roomy = Size::new(size.width.max(width.min(longest)), size.height.max(height.min(longest)));
        let mut canvases = self.canvases.take().filter(fits).unwrap_or_else(|| self.new_canvases(roomy));
        let has_changed = canvases.main.show(&mut self.painter, scenes.main.resized(size), samples);
        if let Some(fading) = &scenes.fading {
            canvases.fading.show(&mut self.painter, fading.picture.resized(size), samples);
        }
        let drawn = [0.0, 0.5].map(|inset: f32| {
            [
                (size.width as f32 - inset) / canvases.size.width as f32,
                (size.height as f32 - inset) / canvases.size.height as f32,
            ]
        });
        let fading = [scenes.fading.as_ref().map_or(0.0, |fading| fading.share as f32); 4];
        self.painter.queue.write_buffer(&self.layout, 0, bytemuck::bytes_of(&Layout { drawn, fading }));
        self.canvases = Some(canvases);
        has_changed
    }

    fn new_canvases(&self, size: Size) -> Canvases {
        let device = &self.painter.device;
        let (main, fading) = (Canvas::new(device, size), Canvas::new(device, size));
        let resources = [
            self.layout.as_entire_binding(),
            wgpu::BindingResource::TextureView(&main.view),
            wgpu::BindingResource::TextureView(&fading.view),
            wgpu::BindingResource::Sampler(&self.sampler),
        ];
        Canvases { size, bindings: bind(device, &self.stretch, resources), main, fading }
    }

    pub fn paint(&self, pass: &mut wgpu::RenderPass<'_>) {
        if let Some(canvases) = &self.canvases {
            pass.set_pipeline(&self.stretch);
            pass.set_bind_group(0, &canvases.bindings, &[]);
            pass.draw(0..3, 0..1);
        }
    }
}
