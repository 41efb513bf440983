//! The live preview, with its captions.

use eframe::egui_wgpu::RenderState;
use egui::{Align2, Color32, Painter, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::{overlay, shot};
use crate::editor::Action;
use crate::motion::Frame;
use crate::preset::Anchor;
use crate::search;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::screens::{self, Draw, Screen};
use crate::ui::state::landing::Landing;
use crate::ui::widgets::{self, theme};

/// Seconds after which a hovered picture is worth refining.
const POINTER_RESTS: f32 = 0.15;

/// The preview's own state.
#[derive(Default)]
pub struct Preview {
    /// The GPU draws the picture. Otherwise the CPU draws a coarse one.
    has_adapter: bool,
}

impl Preview {
    /// Lets the GPU draw the picture.
    pub fn attach(&mut self, state: &RenderState) {
        screens::attach(state);
        self.has_adapter = true;
    }
}

/// Shows the picture of the point that is hovered on the atlas, or else what is playing.
pub fn show(cx: &Context<'_>, preview: &Preview, ui: &mut Ui, rect: Rect) {
    let response = ui.interact(rect, egui::Id::unique("preview"), Sense::CLICK | Sense::DRAG);
    let painter = ui.painter_at(rect);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "Preview"));
    if response.double_clicked() {
        cx.run(Command::FullPreview);
    }
    let pointed = cx.atlas.hovered.as_ref().filter(|_| !cx.workspace.is_preview_full);
    let landing = pointed.and_then(|pointed| pointed.landing.as_deref());
    // A landing is among what plays. Until there is one, a still picture follows the pointer.
    let hovered = pointed
        .filter(|_| landing.is_none())
        .map(|pointed| search::fit_zoom_and_exposure_at_c(&cx.placed_at(pointed.c), &cx.search_settings()));
    let hovered_frames = hovered.as_ref().map(|anchor| cx.frame(cx.editor.selected, anchor).into());
    let Some(frames) = hovered_frames.or_else(|| cx.shown.cloned()).filter(|_| rect.is_positive()) else {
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
    let size = screens::pixels(ui, rect);
    let scenes = frames.map(|frame| cx.scene(frame, size));
    let frame = &frames.main;
    let scene = scenes.stronger().clone();
    if preview.has_adapter {
        let is_pointer_moving = ui.input(|input| input.pointer.time_since_last_movement() < POINTER_RESTS);
        if hovered.is_some() && is_pointer_moving {
            ui.ctx().request_repaint_after_secs(POINTER_RESTS);
        }
        let is_moving = if hovered.is_some() {
            is_pointer_moving
        } else {
            cx.playback.is_playing || ui.ctx().dragged_id().is_some()
        };
        painter.add(Draw { screen: Screen::Preview, scenes, is_moving }.at(rect));
    } else if let Some(picture) =
        cx.thumbnail("preview", scene.resized(cx.pixels(rect.size() / 4.0)), Urgency::Panel)
    {
        picture.paint(&painter, rect, 0.0, Color32::WHITE);
    }
    overlay::paint(cx, &painter, rect, &scene);
    if pointed.is_some() {
        return caption_hover(
            &painter,
            rect,
            landing.filter(|_| pointed.is_some_and(|pointed| pointed.is_settled)),
        );
    }

    caption_playing(cx, &painter, rect, frame);
    let has_close_ups = frame.player.abilities().looks && !frame.fractal.family.is_raymarched();
    if has_close_ups {
        shot::switch(cx, ui, &painter, rect, frame);
        shot::take_click(cx, ui, &response, frames.stronger(), &scene.view);
    }

    match cx
        .editor
        .anchor()
        .filter(|anchor| anchor.family.is_raymarched() && frame.cell == cx.editor.selected)
        .cloned()
    {
        Some(anchor) => steer(cx, ui, response, anchor),
        None if !cx.workspace.is_preview_full => {
            let focus = if has_close_ups { "Click a detail to close in on it. " } else { "" };
            response.on_hover_text(format!("{focus}Double-click, or press F, to fill the window."));
        }
        None => {}
    }
}

/// Names the cell that the music asks for, and the one that plays in its place if it is empty.
fn caption_playing(cx: &Context<'_>, painter: &Painter, rect: Rect, frame: &Frame) {
    let asked =
        cx.playback.song().map_or(cx.editor.selected, |song| song.chord_at(cx.playback.seconds()).cell());
    let by_note = cx.playback.song().filter(|_| frame.player.abilities().one_anchor_per_note);
    let cells = if let Some(song) = by_note {
        format!("{} plays {}", song.chord_at(cx.playback.seconds()).chord, cx.numeral(frame.cell))
    } else if asked == frame.cell || cx.editor.preset().get(asked).is_some() {
        cx.cell_name(frame.cell)
    } else {
        format!("{} is empty: playing {}", cx.cell_name(asked), cx.cell_name(frame.cell))
    };
    let way_out = if cx.workspace.is_preview_full { "  ·  Escape returns" } else { "" };
    let label = format!("{cells}  ·  {}{way_out}", frame.fractal.family);
    let corner = rect.left_bottom() + vec2(6.0, -6.0);
    widgets::tag(painter, corner, Align2::LEFT_BOTTOM, label, theme::text(11.0), theme::DARK.text);
}

/// Says that the picture is what a click would give, with the headline that the inspector would then show.
fn caption_hover(painter: &Painter, rect: Rect, landing: Option<&Landing>) {
    let foot = rect.shrink(6.0);
    let font = theme::text(11.0);
    widgets::tag(
        painter,
        foot.left_bottom(),
        Align2::LEFT_BOTTOM,
        if landing.is_some() { "If you click" } else { "Near the pointer" },
        font.clone(),
        theme::DARK.accent,
    );
    if let Some(Landing { assessment, .. }) = landing {
        let grade = assessment.grade();
        let colour = theme::DARK.of_grade(grade);
        let words = format!("     {}", assessment.headline());
        let plate = widgets::tag(painter, foot.right_bottom(), Align2::RIGHT_BOTTOM, words, font, colour);
        widgets::sign(painter, plate.left_center() + vec2(9.0, 0.0), grade, colour);
    }
}

/// Moves a raymarched anchor's camera by a drag or the wheel.
fn steer(cx: &Context<'_>, ui: &Ui, response: Response, anchor: Anchor) {
    const RADIANS_PER_POINT: f32 = 0.008;
    /// The natural logarithm of the change of distance for each point that is scrolled.
    const APPROACH_PER_POINT: f64 = 0.002;
    let turn = response.drag_delta() * RADIANS_PER_POINT;
    let wheel = if response.hovered() { ui.input(|input| input.smooth_scroll_delta.y) } else { 0.0 };
    if turn != egui::Vec2::ZERO || wheel != 0.0 {
        let mut shape = anchor.shape();
        shape.camera.steer(-f64::from(turn.x), turn.y.into(), (-f64::from(wheel) * APPROACH_PER_POINT).exp());
        cx.adjust(Action::Set(cx.editor.selected, Anchor { kleinian: Some(shape.into()), ..anchor }));
        ui.data_mut(|data| data.insert_temp(response.id, true));
    } else if !response.hovered() && ui.data_mut(|data| data.remove_temp::<bool>(response.id)).is_some() {
        // The wheel has no release, so its step ends when the pointer leaves.
        cx.send(Message::Commit);
    }
    // A full preview leaves a tooltip no place but on the picture.
    if !cx.workspace.is_preview_full {
        response.on_hover_text("Drag to orbit the camera, and turn the wheel to move in");
    }
}
