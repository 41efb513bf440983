//! The live preview. A scene is drawn into a canvas at whatever resolution there is time for, and the canvas is
//! then stretched over its place in the window.

use std::time::Instant;

use super::device::{bind, buffer, linear_sampler, pipeline, poll, texture};
use super::quality::AdaptiveQuality;
use super::renderer::SceneRenderer;
use crate::fractal::Size;
use crate::motion::Mix;
use crate::render::scene::Scene;

/// Canvases are replaced once they have more than this many times the pixels of the preview.
const MAX_CANVAS_EXCESS: usize = 8;

/// What was drawn into a canvas.
#[derive(PartialEq)]
struct CanvasContents {
    scene: Scene,
    samples: u8,
}

/// A texture that remembers what it holds, so that showing the same scene again costs only the stretch.
struct Canvas {
    view: wgpu::TextureView,
    contents: Option<CanvasContents>,
}

impl Canvas {
    fn new(device: &wgpu::Device, size: Size) -> Self {
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
        Self { view: texture(device, size, usage).create_view(&Default::default()), contents: None }
    }

    /// Makes the canvas hold a scene, and says whether that needed any drawing.
    fn show(&mut self, renderer: &mut SceneRenderer, scene: Scene, samples: u8) -> bool {
        let wanted = CanvasContents { scene, samples };
        if self.contents.as_ref() == Some(&wanted) {
            return false;
        }
        // The window's own encoder is dropped when a frame is skipped, which would leave `contents` untrue.
        let mut encoder = renderer.device.create_command_encoder(&Default::default());
        renderer.draw(&mut encoder, &self.view, &wanted.scene, samples, 0..wanted.scene.view.size.height);
        renderer.queue.submit([encoder.finish()]);
        self.contents = Some(wanted);
        true
    }
}

/// A canvas for each picture of a dissolve.
struct Canvases {
    size: Size,
    main: Canvas,
    fading: Canvas,
    /// Both canvases, bound for the pipeline that stretches them.
    bindings: wgpu::BindGroup,
}

/// The counterpart of `Layout` in `shaders/present.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Layout {
    /// The share of a canvas's width and height that is drawn.
    drawn: [f32; 2],
    /// The centre of the last drawn texel. Sampling stops there, or it would blend in stale texels.
    last_texel: [f32; 2],
    /// The fading picture's share of the light.
    fading: f32,
    padding: [f32; 3],
}

impl Layout {
    fn new(drawn: Size, canvas: Size, fading: f32) -> Self {
        let far_corner = |inset: f32| {
            [
                (drawn.width as f32 - inset) / canvas.width as f32,
                (drawn.height as f32 - inset) / canvas.height as f32,
            ]
        };
        Self { drawn: far_corner(0.0), last_texel: far_corner(0.5), fading, padding: [0.0; 3] }
    }
}

/// Draws one preview in the window. Each frame is first prepared, and then painted.
pub struct Presenter {
    renderer: SceneRenderer,
    /// The pipeline that stretches and mixes the canvases.
    stretch: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    layout: wgpu::Buffer,
    canvases: Option<Canvases>,
    quality: AdaptiveQuality,
}

impl Presenter {
    /// A presenter for render passes whose target has the format `target`.
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        target: wgpu::TextureFormat,
        is_software: bool,
    ) -> Self {
        const SOURCE: &str = concat!(
            include_str!("../../../shaders/light.wgsl"),
            include_str!("../../../shaders/present.wgsl")
        );
        Self {
            renderer: SceneRenderer::new(device, queue),
            stretch: pipeline(device, SOURCE, target, &[("TARGET_IS_SRGB", f64::from(target.is_srgb()))]),
            sampler: linear_sampler(device),
            layout: buffer(device, size_of::<Layout>(), wgpu::BufferUsages::UNIFORM),
            canvases: None,
            quality: AdaptiveQuality::new(is_software),
        }
    }

    /// Draws scenes that are moving, as finely as the GPU has time for.
    pub fn prepare_moving(&mut self, scenes: &Mix<Scene>) {
        // The wait for the display says nothing of the drawing, so that is timed by itself.
        let is_timed = scenes.fading.is_none() && self.quality.wants_timing() && self.wait_for_gpu();
        let start = Instant::now();
        let has_drawn = self.prepare(scenes, self.quality.resolution(), self.quality.samples());
        if is_timed && has_drawn && self.wait_for_gpu() {
            self.quality.observe(start.elapsed().as_secs_f32());
        }
    }

    /// Draws scenes that are at rest, as smoothly as one short wait allows.
    pub fn prepare_still(&mut self, scenes: &Mix<Scene>) {
        self.prepare(scenes, 1.0, self.quality.samples_at_rest(&scenes.main));
    }

    /// Waits until the GPU has done all its work. It gives `false` if the device has failed.
    fn wait_for_gpu(&self) -> bool {
        poll(&self.renderer.device, wgpu::PollType::wait_indefinitely()).is_ok()
    }

    /// Draws the scenes at `resolution` times their width and height, with `samples` along each side of a pixel.
    /// It says whether the main scene had to be drawn again.
    pub(super) fn prepare(&mut self, scenes: &Mix<Scene>, resolution: f32, samples: u8) -> bool {
        let Size { width, height } = scenes.main.view.size;
        let longest = self.renderer.device.limits().max_texture_dimension_2d as usize;
        let resolution = resolution.min(longest as f32 / width.max(height) as f32);
        let scaled = |side: usize| ((side as f32 * resolution).round() as usize).clamp(1, longest);
        let size = Size::new(scaled(width), scaled(height));

        // Canvases are made for the full resolution, so that they outlive changes of it.
        let full_size = Size::new(size.width.max(width.min(longest)), size.height.max(height.min(longest)));
        let is_reusable = |canvases: &Canvases| {
            canvases.size.width >= size.width
                && canvases.size.height >= size.height
                && canvases.size.pixels() <= MAX_CANVAS_EXCESS * width * height
        };
        let mut canvases =
            self.canvases.take().filter(is_reusable).unwrap_or_else(|| self.new_canvases(full_size));

        let has_drawn = canvases.main.show(&mut self.renderer, scenes.main.resized(size), samples);
        if let Some(fading) = &scenes.fading {
            canvases.fading.show(&mut self.renderer, fading.picture.resized(size), samples);
        }
        let fading_share = scenes.fading.as_ref().map_or(0.0, |fading| fading.share as f32);
        let layout = Layout::new(size, canvases.size, fading_share);
        self.renderer.queue.write_buffer(&self.layout, 0, bytemuck::bytes_of(&layout));
        self.canvases = Some(canvases);
        has_drawn
    }

    fn new_canvases(&self, size: Size) -> Canvases {
        let device = &self.renderer.device;
        let main = Canvas::new(device, size);
        let fading = Canvas::new(device, size);
        let resources = [
            self.layout.as_entire_binding(),
            wgpu::BindingResource::TextureView(&main.view),
            wgpu::BindingResource::TextureView(&fading.view),
            wgpu::BindingResource::Sampler(&self.sampler),
        ];
        Canvases { size, bindings: bind(device, &self.stretch, resources), main, fading }
    }

    /// Stretches what was last prepared over the pass's viewport.
    pub fn paint(&self, pass: &mut wgpu::RenderPass<'_>) {
        if let Some(canvases) = &self.canvases {
            pass.set_pipeline(&self.stretch);
            pass.set_bind_group(0, &canvases.bindings, &[]);
            pass.draw(0..3, 0..1);
        }
    }
}
