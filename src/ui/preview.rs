//! The live preview, drawn by the GPU inside egui's own pass.

use eframe::egui_wgpu::{self, CallbackResources, CallbackTrait, RenderState, ScreenDescriptor};
use egui::{Align2, Color32, Painter, Rect, Response, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

use super::command::Command;
use super::pictures::Picture;
use super::workshop::Urgency;
use super::{App, theme, widgets};
use crate::editor::Action;
use crate::fractal::landmarks::Power;
use crate::fractal::{Size, inverse};
use crate::motion::Mix;
use crate::preset::Anchor;
use crate::render::gpu::{self, Fidelity, Presenter};
use crate::render::{Scene, Subject};

#[derive(Default)]
pub struct Preview {
    pub is_full: bool,
    /// `None` where the window has no adapter, and the CPU stands in.
    fidelity: Option<Fidelity>,
}

impl Preview {
    pub fn attach(&mut self, state: &RenderState) {
        state.renderer.write().callback_resources.insert(Presenter::new(
            &state.device,
            &state.queue,
            state.target_format,
        ));
        self.fidelity = Some(Fidelity::new(gpu::is_software(&state.adapter)));
    }

    pub fn observe(&mut self, seconds: f64) {
        self.fidelity.iter_mut().for_each(|fidelity| fidelity.observe(seconds as f32));
    }
}

struct Draw {
    scenes: Mix<Scene>,
    fidelity: f32,
}

impl CallbackTrait for Draw {
    fn prepare(
        &self,
        _: &wgpu::Device,
        _: &wgpu::Queue,
        _: &ScreenDescriptor,
        _: &mut wgpu::CommandEncoder,
        resources: &mut CallbackResources,
    ) -> Vec<wgpu::CommandBuffer> {
        if let Some(presenter) = resources.get_mut::<Presenter>() {
            presenter.prepare(&self.scenes, self.fidelity);
        }
        Vec::new()
    }

    fn paint(
        &self,
        _: egui::PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        resources: &CallbackResources,
    ) {
        if let Some(presenter) = resources.get::<Presenter>() {
            presenter.paint(pass);
        }
    }
}

pub fn show(app: &mut App, ui: &mut Ui, rect: Rect) {
    let (response, painter) =
        (ui.interact(rect, egui::Id::unique("preview"), Sense::CLICK | Sense::DRAG), ui.painter_at(rect));
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Preview"));
    if response.double_clicked() {
        app.run(Command::FullPreview);
    }
    let Some(frames) = app.frame.clone().filter(|_| rect.is_positive()) else {
        painter.rect_filled(rect, 0.0, theme::CANVAS);
        painter.text(
            rect.center(),
            Align2::CENTER_CENTER,
            "Click the atlas to place the first anchor",
            theme::text(12.5),
            theme::DARK.weak,
        );
        return;
    };
    let pixels = (rect.size() * ui.pixels_per_point()).round();
    let size = Size::new((pixels.x as usize).max(1), (pixels.y as usize).max(1));
    let scenes = frames.map(|frame| app.scene(frame, size));
    let (frame, scene) = (&frames.main, scenes.stronger().clone());
    match app.preview.fidelity {
        Some(fidelity) => {
            let is_moving = app.playback.is_playing || ui.ctx().dragged_id().is_some();
            // At rest a small preview is drawn twice as fine and averaged.
            let at_rest = if scene.view.size.pixels() < 1 << 20 && frame.fractal.family.abilities().orbits {
                2.0
            } else {
                1.0
            };
            let fidelity = if is_moving { fidelity.share() } else { at_rest };
            painter.add(egui_wgpu::Callback::new_paint_callback(rect, Draw { scenes, fidelity }));
        }
        None => {
            let picture =
                app.picture("preview", scene.resized(app.pixels(rect.size() / 4.0)), Urgency::Panel);
            picture.into_iter().for_each(|picture| picture.paint(&painter, rect, 0.0, Color32::WHITE));
        }
    }
    overlay(app, &painter, rect, &scene, "preview");

    let asked = app
        .playback
        .song()
        .map_or(app.editor.selected, |song| song.key.cell(song.chord_at(app.playback.seconds()).chord));
    let asked = if app.editor.preset().get(asked).is_some() { frame.cell } else { asked };
    let stand_in = if asked == frame.cell {
        String::new()
    } else {
        format!(" is empty: playing {}", app.numeral(frame.cell))
    };
    let way_out = if app.preview.is_full { "  ·  Escape returns" } else { "" };
    let label = format!("{}{stand_in}  ·  {}{way_out}", app.numeral(asked), frame.fractal.family);
    widgets::tag(
        &painter,
        rect.left_bottom() + vec2(6.0, -6.0),
        Align2::LEFT_BOTTOM,
        label,
        theme::text(11.0),
        theme::DARK.text,
    );

    match app
        .editor
        .anchor()
        .filter(|anchor| anchor.family.abilities().shape && frame.cell == app.editor.selected)
        .cloned()
    {
        Some(anchor) => steer(app, ui, response, anchor),
        None if !app.preview.is_full => {
            drop(response.on_hover_text("Double-click, or press F, to fill the window"))
        }
        None => {}
    }
}

fn steer(app: &mut App, ui: &Ui, response: Response, anchor: Anchor) {
    let (turn, wheel) = (
        response.drag_delta() * 0.008,
        if response.hovered() { ui.input(|input| input.smooth_scroll_delta.y) } else { 0.0 },
    );
    if turn != egui::Vec2::ZERO || wheel != 0.0 {
        let mut shape = anchor.shape();
        shape.camera.steer(-f64::from(turn.x), turn.y.into(), (-f64::from(wheel) * 0.002).exp());
        app.adjust(Action::Set(app.editor.selected, Anchor { kleinian: Some(shape.into()), ..anchor }));
    } else if app.active.is_none() && !response.hovered() {
        // The wheel has no release, so its step ends when the pointer leaves.
        app.editor.commit();
    }
    response.on_hover_text("Drag to orbit the camera, and turn the wheel to move in");
}

/// The layers that lie over a picture: the Julia set's outline and the critical orbit.
pub fn overlay(app: &App, painter: &Painter, rect: Rect, scene: &Scene, place: &'static str) {
    let (layers, family) = (&app.atlas.layers, scene.fractal.family);
    let Subject::Picture(c) = scene.subject else { return };
    if let Some(power) = Power::of(family).filter(|_| layers.julia_outline) {
        let (context, view) = (painter.ctx().clone(), scene.view.resized(app.pixels(rect.size())));
        let outline = app.workshop.newest(("outline", place), ("outline", scene), Urgency::Now, move |_| {
            let ink = |is_on: bool| if is_on { Color32::WHITE } else { Color32::TRANSPARENT };
            Picture::new(
                &context,
                view.size,
                inverse::outline(power, c, &view).into_iter().map(ink).collect(),
            )
        });
        outline.into_iter().for_each(|outline| outline.paint(painter, rect, 0.0, theme::LANDMARK));
    }
    if layers.critical_orbit && family.abilities().orbits {
        let scale = rect.width() / scene.view.size.width as f32;
        for orbit in scene.fractal.critical_orbits(c, 80) {
            let on_screen =
                |z| scene.view.pixel_from_plane(z).map(|part| part.clamp(-1e4, 1e4) as f32 * scale);
            let points: Vec<egui::Pos2> = orbit.into_iter().map(|z| rect.min + on_screen(z).into()).collect();
            for (step, pair) in points.windows(2).enumerate() {
                painter.line_segment(
                    [pair[0], pair[1]],
                    Stroke::new(1.0, Color32::WHITE.gamma_multiply(0.6 / (1.0 + 0.08 * step as f32))),
                );
                painter.circle_filled(pair[1], 1.8, theme::LANDMARK);
            }
            painter.circle(points[0], 3.0, theme::DARK.fault, Stroke::new(1.0, Color32::WHITE));
        }
    }
}
