//! The GPU's renderer. It uses only fragment shaders and uniforms, which every backend has.

mod fidelity;
mod offscreen;
mod present;
mod uniforms;

use std::collections::HashMap;
use std::sync::Arc;

use fidelity::Fidelity;
pub use offscreen::Offscreen;
pub use present::Presenter;
pub use uniforms::Shader;
use uniforms::Uniforms;
#[cfg(test)]
pub use uniforms::family_constants;

use super::Scene;
use super::palette::Colours;
use super::tone::{RAMP_LENGTH, Ramp};
use crate::fractal::Size;

/// Not an sRGB format, so the palette's encoded colours pass through unchanged.
const CANVAS_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

/// `Device::poll`, which would report a lost device by panicking.
pub fn poll(device: &wgpu::Device, until: wgpu::PollType) -> Result<(), String> {
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| device.poll(until))) {
        Ok(status) => status.map(drop).map_err(|error| error.to_string()),
        Err(_) => Err("the device was lost".into()),
    }
}

pub fn texture(device: &wgpu::Device, size: Size, usage: wgpu::TextureUsages) -> wgpu::Texture {
    device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d {
            width: size.width as u32,
            height: size.height as u32,
            depth_or_array_layers: 1,
        },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: CANVAS_FORMAT,
        usage,
        view_formats: &[],
    })
}

pub fn is_software(adapter: &wgpu::Adapter) -> bool {
    adapter.get_info().device_type == wgpu::DeviceType::Cpu
}

/// A buffer that is filled by copying into it.
pub fn buffer(device: &wgpu::Device, size: usize, usage: wgpu::BufferUsages) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: size as u64,
        usage: usage | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    })
}

pub fn linear_sampler(device: &wgpu::Device) -> wgpu::Sampler {
    device.create_sampler(&wgpu::SamplerDescriptor {
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        ..Default::default()
    })
}

/// A pipeline that covers its target with one triangle.
fn pipeline(
    device: &wgpu::Device,
    source: &str,
    format: wgpu::TextureFormat,
    constants: &[(&str, f64)],
) -> wgpu::RenderPipeline {
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: None,
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    let compilation_options = wgpu::PipelineCompilationOptions { constants, ..Default::default() };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some("anchor atlas"),
        layout: None,
        vertex: wgpu::VertexState {
            module: &module,
            entry_point: Some("cover"),
            compilation_options: compilation_options.clone(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module: &module,
            entry_point: Some("paint"),
            compilation_options,
            targets: &[Some(format.into())],
        }),
        primitive: wgpu::PrimitiveState::default(),
        depth_stencil: None,
        multisample: wgpu::MultisampleState::default(),
        multiview_mask: None,
        cache: None,
    })
}

pub fn bind<const N: usize>(
    device: &wgpu::Device,
    pipeline: &wgpu::RenderPipeline,
    resources: [wgpu::BindingResource<'_>; N],
) -> wgpu::BindGroup {
    let entries: Vec<_> =
        (0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &entries,
    })
}

fn pass_into<'a>(encoder: &'a mut wgpu::CommandEncoder, canvas: &wgpu::TextureView) -> wgpu::RenderPass<'a> {
    let ops = wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store };
    let target =
        wgpu::RenderPassColorAttachment { view: canvas, depth_slice: None, resolve_target: None, ops };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(target)],
        ..Default::default()
    })
}

/// Draws scenes into a canvas. Pipelines are built once; a frame carries only its uniforms.
struct Painter {
    device: wgpu::Device,
    queue: wgpu::Queue,
    uniforms: wgpu::Buffer,
    palette: wgpu::Texture,
    uploaded: Option<Arc<Colours>>,
    pipelines: HashMap<(Shader, bool), (wgpu::RenderPipeline, wgpu::BindGroup)>,
}

impl Painter {
    fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        let usage = wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST;
        Self {
            device: device.clone(),
            queue: queue.clone(),
            uniforms: buffer(device, size_of::<Uniforms>(), wgpu::BufferUsages::UNIFORM),
            palette: texture(device, Size::new(RAMP_LENGTH, Ramp::COUNT), usage),
            uploaded: None,
            pipelines: HashMap::new(),
        }
    }

    /// Records the drawing of some rows of the scene into the canvas's top left corner, with `samples`
    /// each way in a pixel. The commands must be submitted before another scene is drawn.
    fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        canvas: &wgpu::TextureView,
        scene: &Scene,
        samples: u8,
        rows: std::ops::Range<usize>,
    ) {
        let colours = scene.colours();
        if !self.uploaded.as_ref().is_some_and(|uploaded| Arc::ptr_eq(uploaded, &colours)) {
            let layout = wgpu::TexelCopyBufferLayout {
                bytes_per_row: Some(4 * RAMP_LENGTH as u32),
                ..Default::default()
            };
            self.queue.write_texture(
                self.palette.as_image_copy(),
                colours.as_bytes(),
                layout,
                self.palette.size(),
            );
            self.uploaded = Some(colours);
        }
        self.queue.write_buffer(&self.uniforms, 0, bytemuck::bytes_of(&Uniforms::of(scene, samples)));
        let (pipeline, bindings) = self.pipelines.entry((Shader::of(scene), samples > 1)).or_insert_with_key(
            |&(shader, is_smooth)| {
                let pipeline = pipeline(&self.device, &shader.source(is_smooth), CANVAS_FORMAT, &[]);
                let palette = self.palette.create_view(&Default::default());
                let bindings = bind(
                    &self.device,
                    &pipeline,
                    [self.uniforms.as_entire_binding(), wgpu::BindingResource::TextureView(&palette)],
                );
                (pipeline, bindings)
            },
        );

        let mut pass = pass_into(encoder, canvas);
        pass.set_scissor_rect(0, rows.start as u32, scene.view.size.width as u32, rows.len() as u32);
        pass.set_pipeline(pipeline);
        pass.set_bind_group(0, &*bindings, &[]);
        pass.draw(0..3, 0..1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Family;

    #[test]
    fn every_shader_is_valid_and_every_family_has_a_case() {
        use wgpu::naga::{front, valid};
        let raymarchers = (3..=11).map(|dimension| Shader::Kleinian {
            dimension,
            folds: 4,
            finish: crate::preset::Finish::ALL.get(dimension % 5).copied(),
        });
        for shader in Family::planar().map(Shader::Plane).chain(raymarchers) {
            let source = shader.source(true);
            let module = front::wgsl::parse_str(&source)
                .unwrap_or_else(|error| panic!("{shader:?}: {}", error.emit_to_string(&source)));
            valid::Validator::new(valid::ValidationFlags::all(), valid::Capabilities::empty())
                .validate(&module)
                .unwrap();
        }
        assert!(Family::planar().all(|family| {
            Shader::Plane(family).source(false).contains(&format!("case {}:", family.type_number()))
        }));
    }
}
