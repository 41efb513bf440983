//! A moving picture drawn by the GPU inside egui's own pass.

use std::collections::HashMap;

use eframe::egui_wgpu::{self, CallbackResources, CallbackTrait, RenderState, ScreenDescriptor};
use egui::{Rect, Ui};

use crate::fractal::Size;
use crate::motion::Mix;
use crate::render::Scene;
use crate::render::gpu::{self, Presenter};

/// A place where the moving picture is shown. Each has its own canvases and pace.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Screen {
    Preview,
    Projector,
}

/// The presenter of each screen, made when it is first drawn. egui's renderer holds this.
struct Presenters {
    format: wgpu::TextureFormat,
    is_software: bool,
    made: HashMap<Screen, Presenter>,
}

/// Readies egui's renderer for [`Draw`], which paints nothing without it.
pub fn attach(state: &RenderState) {
    let format = state.target_format;
    let is_software = gpu::is_software(&state.adapter);
    state.renderer.write().callback_resources.insert(Presenters {
        format,
        is_software,
        made: HashMap::new(),
    });
}

/// The physical pixels that a rectangle covers.
pub fn pixels(ui: &Ui, rect: Rect) -> Size {
    let pixels = (rect.size() * ui.pixels_per_point()).round();
    Size::new((pixels.x as usize).max(1), (pixels.y as usize).max(1))
}

/// One frame for the GPU to draw on a screen.
pub struct Draw {
    pub screen: Screen,
    pub scenes: Mix<Scene>,
    /// Another frame will soon follow, so this one is not worth refining.
    pub is_moving: bool,
}

impl Draw {
    /// The callback that paints it in a rectangle.
    pub fn at(self, rect: Rect) -> egui::PaintCallback {
        egui_wgpu::Callback::new_paint_callback(rect, self)
    }
}

impl CallbackTrait for Draw {
    fn prepare(
        &self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        _: &ScreenDescriptor,
        _: &mut wgpu::CommandEncoder,
        resources: &mut CallbackResources,
    ) -> Vec<wgpu::CommandBuffer> {
        let Some(Presenters { format, is_software, made }) = resources.get_mut() else { return Vec::new() };
        let presenter =
            made.entry(self.screen).or_insert_with(|| Presenter::new(device, queue, *format, *is_software));
        if self.is_moving {
            presenter.prepare_moving(&self.scenes);
        } else {
            presenter.prepare_still(&self.scenes);
        }
        Vec::new()
    }

    fn paint(
        &self,
        _: egui::PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        resources: &CallbackResources,
    ) {
        if let Some(presenter) = resources.get::<Presenters>().and_then(|all| all.made.get(&self.screen)) {
            presenter.paint(pass);
        }
    }
}
