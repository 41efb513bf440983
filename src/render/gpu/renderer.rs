//! Records the commands that draw one scene into a texture.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::device::{CANVAS_FORMAT, bind, buffer, pass_into, pipeline, texture};
use super::shader::Shader;
use super::uniforms::Uniforms;
use crate::fractal::Size;
use crate::render::palette::ColourTable;
use crate::render::scene::Scene;
use crate::render::tone::{ColourRamp, RAMP_LENGTH};

/// Everything that is compiled into a pipeline.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PipelineKey {
    shader: Shader,
    is_smooth: bool,
}

/// A pipeline, with the renderer's uniforms and palette bound to it.
struct BoundPipeline {
    pipeline: wgpu::RenderPipeline,
    bindings: wgpu::BindGroup,
}

/// Draws scenes into a canvas. Each pipeline is built once, so a frame needs only new uniforms.
pub struct SceneRenderer {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    uniforms: wgpu::Buffer,
    palette: wgpu::Texture,
    /// The colour table that `palette` holds.
    uploaded: Option<Arc<ColourTable>>,
    pipelines: HashMap<PipelineKey, BoundPipeline>,
}

impl SceneRenderer {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST;
        Self {
            device: device.clone(),
            queue: queue.clone(),
            uniforms: buffer(device, size_of::<Uniforms>(), wgpu::BufferUsages::UNIFORM),
            palette: texture(device, Size::new(RAMP_LENGTH, ColourRamp::COUNT), usage),
            uploaded: None,
            pipelines: HashMap::new(),
        }
    }

    /// Records the drawing of some rows of a scene, which lies in the canvas's top left corner. `samples` is the
    /// number along each side of a pixel. The commands must be submitted before another scene is drawn.
    pub fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        canvas: &wgpu::TextureView,
        scene: &Scene,
        samples: u8,
        rows: Range<usize>,
    ) {
        self.upload_palette(scene.colours());
        self.queue.write_buffer(&self.uniforms, 0, bytemuck::bytes_of(&Uniforms::of(scene, samples)));
        let bound = self.pipeline_for(PipelineKey { shader: Shader::of(scene), is_smooth: samples > 1 });

        let mut pass = pass_into(encoder, canvas);
        pass.set_scissor_rect(0, rows.start as u32, scene.view.size.width as u32, rows.len() as u32);
        pass.set_pipeline(&bound.pipeline);
        pass.set_bind_group(0, &bound.bindings, &[]);
        pass.draw(0..3, 0..1);
    }

    /// Copies a colour table to the palette texture, unless it is already there.
    fn upload_palette(&mut self, colours: Arc<ColourTable>) {
        if self.uploaded.as_ref().is_some_and(|uploaded| Arc::ptr_eq(uploaded, &colours)) {
            return;
        }
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * RAMP_LENGTH as u32), ..Default::default() };
        self.queue.write_texture(
            self.palette.as_image_copy(),
            colours.as_bytes(),
            layout,
            wgpu::Extent3d { height: colours.ramp_count() as u32, ..self.palette.size() },
        );
        self.uploaded = Some(colours);
    }

    /// The pipeline for a key, which is built on first use.
    fn pipeline_for(&mut self, key: PipelineKey) -> &BoundPipeline {
        self.pipelines.entry(key).or_insert_with(|| {
            let pipeline = pipeline(&self.device, &key.shader.source(key.is_smooth), CANVAS_FORMAT, &[]);
            let palette = self.palette.create_view(&Default::default());
            let resources = [self.uniforms.as_entire_binding(), wgpu::BindingResource::TextureView(&palette)];
            BoundPipeline { bindings: bind(&self.device, &pipeline, resources), pipeline }
        })
    }
}
