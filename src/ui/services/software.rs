//! Draws the window's meshes with a shorter shader than egui's, for a software adapter.
//!
//! egui's shader has branches for filtering and dithering that the window never takes. Mesa's
//! software driver runs them for every pixel all the same, and they are most of a frame's cost.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

use eframe::egui_wgpu::{Callback, CallbackResources, CallbackTrait, RenderState};
use egui::epaint::{ClippedPrimitive, ClippedShape, Primitive, Vertex};
use egui::{Context, FullOutput, PaintCallbackInfo, Rect, Shape, TextureId, pos2};

use crate::render::gpu;

const CLIP_SPACE: Rect = Rect { min: pos2(-1.0, 1.0), max: pos2(1.0, -1.0) };

/// An egui plugin that replaces each frame's meshes with callbacks that draw them by the shorter shader.
pub struct PlainMeshes {
    state: RenderState,
    pipeline: wgpu::RenderPipeline,
    sampler: wgpu::Sampler,
    /// The bind groups of the textures that the last frame showed.
    bindings: HashMap<wgpu::Texture, wgpu::BindGroup>,
}

impl PlainMeshes {
    /// The plugin, or `None` for a real GPU, which skips the branches, and for a target that needs linear
    /// colours.
    pub fn where_faster(state: &RenderState) -> Option<Self> {
        (gpu::is_software(&state.adapter) && !state.target_format.is_srgb()).then(|| Self::new(state))
    }

    fn new(state: &RenderState) -> Self {
        let module = state.device.create_shader_module(wgpu::include_wgsl!("../../../shaders/mesh.wgsl"));
        let pipeline = state.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("plain meshes"),
            layout: None,
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[Some(wgpu::VertexBufferLayout {
                    array_stride: size_of::<Vertex>() as u64,
                    step_mode: wgpu::VertexStepMode::Vertex,
                    attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
                })],
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(wgpu::ColorTargetState {
                    blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
                    ..state.target_format.into()
                })],
            }),
            primitive: wgpu::PrimitiveState::default(),
            depth_stencil: None,
            multisample: wgpu::MultisampleState::default(),
            multiview_mask: None,
            cache: None,
        });
        let sampler = gpu::linear_sampler(&state.device);
        Self { state: state.clone(), pipeline, sampler, bindings: HashMap::new() }
    }

    /// The texture that egui's renderer holds, or `None` if it does not exist yet or is about to be replaced.
    fn texture(&self, id: TextureId, output: &FullOutput) -> Option<wgpu::Texture> {
        let mut changes = output.textures_delta.set.get(&id).into_iter().flatten();
        if changes.any(|change| change.is_whole()) {
            return None;
        }
        self.state.renderer.read().texture(&id)?.texture.clone()
    }

    fn bind(&self, texture: &wgpu::Texture) -> wgpu::BindGroup {
        let view = texture.create_view(&Default::default());
        let resources =
            [wgpu::BindingResource::TextureView(&view), wgpu::BindingResource::Sampler(&self.sampler)];
        gpu::bind(&self.state.device, &self.pipeline, resources)
    }

    /// Puts every mesh in one pair of buffers, in order.
    fn upload(&self, primitives: &[ClippedPrimitive], screen: Rect) -> Geometry {
        let to_clip_space = egui::emath::RectTransform::from_to(screen, CLIP_SPACE);
        let mut vertices = Vec::new();
        let mut indices = Vec::new();
        for clipped in primitives {
            if let Primitive::Mesh(mesh) = &clipped.primitive {
                indices.extend(mesh.indices.iter().map(|index| index + vertices.len() as u32));
                vertices.extend(
                    mesh.vertices.iter().map(|&vertex| Vertex { pos: to_clip_space * vertex.pos, ..vertex }),
                );
            }
        }
        let buffer = |bytes: &[u8], usage: wgpu::BufferUsages| {
            let buffer = gpu::buffer(&self.state.device, bytes.len(), usage);
            self.state.queue.write_buffer(&buffer, 0, bytes);
            buffer
        };
        Geometry {
            pipeline: self.pipeline.clone(),
            vertices: buffer(bytemuck::cast_slice(&vertices), wgpu::BufferUsages::VERTEX),
            indices: buffer(bytemuck::cast_slice(&indices), wgpu::BufferUsages::INDEX),
        }
    }
}

impl egui::Plugin for PlainMeshes {
    fn debug_name(&self) -> &'static str {
        "plain meshes"
    }

    fn output_hook(&mut self, context: &Context, output: &mut FullOutput) {
        // The projector has no meshes, and the context now speaks of the main window.
        if output.shapes.iter().all(|clipped| matches!(clipped.shape, Shape::Callback(_))) {
            return;
        }
        let primitives = context.tessellate(take(&mut output.shapes), output.pixels_per_point);
        if primitives.is_empty() {
            return;
        }
        let screen = context.viewport_rect();
        let geometry = Arc::new(self.upload(&primitives, screen));
        #[expect(clippy::mutable_key_type, reason = "a texture is hashed by its identity")]
        let mut earlier = take(&mut self.bindings);
        let mut first = 0;
        for ClippedPrimitive { clip_rect, primitive } in primitives {
            let shape = match primitive {
                Primitive::Callback(callback) => Shape::Callback(callback),
                Primitive::Mesh(mesh) => {
                    let indices = first..first + mesh.indices.len() as u32;
                    first = indices.end;
                    match self.texture(mesh.texture_id, output) {
                        Some(texture) => {
                            let known = self.bindings.remove(&texture).or_else(|| earlier.remove(&texture));
                            let bindings = known.unwrap_or_else(|| self.bind(&texture));
                            self.bindings.insert(texture, bindings.clone());
                            let draw = DrawMesh { geometry: geometry.clone(), bindings, indices };
                            Callback::new_paint_callback(screen, draw).into()
                        }
                        None => Shape::mesh(mesh),
                    }
                }
            };
            output.shapes.push(ClippedShape::new(clip_rect, shape));
        }
    }
}

/// All the meshes of one frame.
struct Geometry {
    pipeline: wgpu::RenderPipeline,
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
}

/// One mesh, as a range of the frame's indices.
struct DrawMesh {
    geometry: Arc<Geometry>,
    bindings: wgpu::BindGroup,
    indices: Range<u32>,
}

impl CallbackTrait for DrawMesh {
    fn paint(&self, _: PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, _: &CallbackResources) {
        pass.set_pipeline(&self.geometry.pipeline);
        pass.set_bind_group(0, &self.bindings, &[]);
        pass.set_vertex_buffer(0, self.geometry.vertices.slice(..));
        pass.set_index_buffer(self.geometry.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(self.indices.clone(), 0, 0..1);
    }
}

#[cfg(test)]
mod tests {
    use eframe::egui_wgpu::{RendererOptions, ScreenDescriptor};
    use egui::{Color32, RawInput, vec2};

    use super::*;
    use crate::fractal::Size;
    use crate::ui::services::texture::Texture;

    const SIDE: u32 = 256;

    fn paint(state: &RenderState, context: &Context, mut output: FullOutput) -> Vec<u8> {
        let device = &state.device;
        let queue = &state.queue;
        let mut renderer = state.renderer.write();
        for (id, changes) in take(&mut output.textures_delta.set) {
            changes.iter().for_each(|change| renderer.update_texture(device, queue, id, change));
        }
        let primitives = context.tessellate(output.shapes, output.pixels_per_point);
        let screen =
            ScreenDescriptor { size_in_pixels: [SIDE; 2], pixels_per_point: output.pixels_per_point };
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        let target = gpu::texture(device, Size::new(SIDE as usize, SIDE as usize), usage);
        let mut encoder = device.create_command_encoder(&Default::default());
        renderer.update_buffers(device, queue, &mut encoder, &primitives, &screen);
        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &target.create_view(&Default::default()),
                depth_slice: None,
                resolve_target: None,
                ops: Default::default(),
            })],
            ..Default::default()
        });
        renderer.render(&mut pass.forget_lifetime(), &primitives, &screen);
        let buffer = gpu::buffer(device, (4 * SIDE * SIDE) as usize, wgpu::BufferUsages::MAP_READ);
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * SIDE), ..Default::default() };
        let copy = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(target.as_image_copy(), copy, target.size());
        queue.submit([encoder.finish()]);
        buffer.map_async(wgpu::MapMode::Read, .., Result::unwrap);
        gpu::poll(device, wgpu::PollType::wait_indefinitely()).unwrap();
        buffer.get_mapped_range(..).unwrap().to_vec()
    }

    /// Each frame's pixels, and whether egui's own shader drew any of them.
    fn frames(is_plain: bool) -> Vec<(Vec<u8>, bool)> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let options = RendererOptions { dithering: false, ..Default::default() };
        let state = pollster::block_on(RenderState::create(&Default::default(), &instance, None, options));
        let state = state.unwrap();
        let context = Context::default();
        if is_plain {
            context.add_plugin(PlainMeshes::new(&state));
        }
        let colours = vec![Color32::RED, Color32::GREEN, Color32::BLUE, Color32::TRANSPARENT];
        let picture = Texture::new(&context, Size::new(2, 2), colours);
        let screen = Rect::from_min_size(pos2(0.0, 0.0), vec2(128.0, 128.0));
        let frame = |text_size: f32| {
            let mut input = RawInput { screen_rect: Some(screen), ..Default::default() };
            input.viewports.values_mut().for_each(|viewport| viewport.native_pixels_per_point = Some(2.0));
            let output = context.run_ui(input, |ui| {
                ui.painter().rect_filled(screen, 0.0, Color32::DARK_GRAY);
                let clipped = ui.painter_at(screen.with_max_y(90.0));
                picture.paint(
                    &clipped,
                    screen.translate(vec2(-20.0, 9.0)),
                    12.0,
                    Color32::from_white_alpha(200),
                );
                ui.label(egui::RichText::new("Anchor Atlas, WQ").size(text_size));
            });
            let needs_egui = output.shapes.iter().any(|clipped| !matches!(clipped.shape, Shape::Callback(_)));
            (paint(&state, &context, output), needs_egui)
        };
        // New glyphs first change part of the font's texture, and then outgrow it.
        [12.0, 12.0, 9.0, 150.0, 150.0].map(frame).into()
    }

    #[test]
    #[ignore = "needs a graphics adapter; scripts/test runs it"]
    fn plain_meshes_look_like_eguis_own() {
        let plain = frames(true);
        let usual = frames(false);
        for ((plain, _), (usual, _)) in plain.iter().zip(&usual) {
            assert!(plain.iter().zip(usual).all(|(plain, usual)| plain.abs_diff(*usual) <= 2));
        }
        assert_ne!(usual[1].0, usual[2].0);
        let needs_egui: Vec<bool> = plain.iter().map(|frame| frame.1).collect();
        assert_eq!(needs_egui, [true, false, false, true, false]);
    }
}
