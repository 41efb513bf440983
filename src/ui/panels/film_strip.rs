//! An anchor's measured frames as a film strip, over a plot of their darkness and detail.

use egui::{Align2, Color32, Rect, Sense, Stroke, StrokeKind, Ui, vec2};
use egui_plot::{HLine, Line, LineStyle, PlotBounds, VLine};

use crate::check::MeasuredFrame;
use crate::preset::Anchor;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::widgets::{self, theme};

/// Shows an anchor's frames. A click on one pauses the preview there.
pub fn show(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor, measured_frames: &[MeasuredFrame]) {
    let whole = ui.max_rect();
    let tokens = theme::tokens(ui);
    if whole.width() < 64.0 {
        return;
    }
    let (strip, chart) = whole.split_top_bottom_at_y(whole.top() + (0.54 * whole.height()).round());
    let count = if whole.width() > 20.0 * strip.height() { 16 } else { 8 };
    let stride = measured_frames.len() / count;
    let pitch = whole.width() / count as f32;
    let mut chosen = None;
    for (at, part) in measured_frames.chunks(stride).enumerate() {
        // A frame that goes wrong stands for its part of the strip.
        let within = part.iter().position(|measured| measured.flaw.is_some()).unwrap_or(0);
        let measured = part[within];
        let number = at * stride + within;
        let rect = Rect::from_min_size(
            strip.min + vec2((at as f32 * pitch).round(), 0.0),
            vec2((pitch - 2.0).floor(), strip.height() - 3.0),
        );
        let response = widgets::region(ui, rect, ("frame", at), || format!("Frame {}", at + 1));
        let scene = cx.still(cx.editor.selected, &Anchor { c: measured.c, ..anchor.clone() }, rect.size());
        if let Some(picture) = cx.thumbnail(("frame", at), scene, Urgency::Panel) {
            picture.paint(ui.painter(), rect, 2.0, Color32::WHITE);
        }
        if let Some(colour) = (response.hovered() || response.has_focus())
            .then_some(tokens.accent)
            .or(measured.flaw.map(|_| tokens.fault))
        {
            ui.painter().rect_stroke(rect, 2.0, Stroke::new(1.5, colour), StrokeKind::Inside);
        }
        let fault = widgets::sentence(measured.flaw.map_or("good", |flaw| flaw.words()));
        if response.on_hover_text(format!("{fault}. Click to pause here.")).clicked() {
            chosen = Some(number);
        }
    }
    let pointed = ui
        .scope_builder(egui::UiBuilder::new().max_rect(chart), |ui| plot(cx, ui, anchor, measured_frames))
        .inner;
    if let Some(measured) = chosen.or(pointed).and_then(|number| measured_frames.get(number)) {
        cx.send(Message::Pin(measured.c - anchor.c));
    }
}

/// Plots each figure, scaled so that its limit lies on the dashed line. Returns the index of the frame that
/// is pressed.
fn plot(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor, measured_frames: &[MeasuredFrame]) -> Option<usize> {
    let tokens = theme::tokens(ui);
    let limits = cx.checks().frame_limits(anchor.family);
    let rect = ui.max_rect();
    let curve = |name: &str, colour: Color32, limit: f64, figure: fn(&MeasuredFrame) -> f64| {
        let height = |measured| 2.0 * figure(measured) / (figure(measured) + limit).max(1e-9);
        let points =
            measured_frames.iter().enumerate().map(|(at, measured)| [at as f64 + 0.5, height(measured)]);
        Line::new(name, points.collect::<Vec<[f64; 2]>>()).color(colour).width(1.3)
    };
    let playing =
        cx.shown.map(|frames| &frames.main).filter(|frame| frame.cell == cx.editor.selected).and_then(
            |frame| {
                let distance = |at: &usize| (measured_frames[*at].c - frame.c).norm();
                (0..measured_frames.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
            },
        );
    ui.painter().rect_filled(rect, 2.0, tokens.well);
    let shown = widgets::bare_plot("film", rect).sense(Sense::CLICK | Sense::DRAG).show(ui, |plot| {
        plot.set_plot_bounds(PlotBounds::from_min_max([0.0, -0.1], [measured_frames.len() as f64, 2.1]));
        plot.hline(HLine::new("limit", 1.0).color(tokens.hovered).style(LineStyle::dashed_dense()));
        plot.line(curve("black", tokens.doubt, limits.black, |measured| measured.stats.black));
        plot.line(curve("detail", tokens.accent, limits.faint, |measured| measured.stats.detail));
        if let Some(at) = playing {
            plot.vline(VLine::new("now", at as f64).color(tokens.weak));
        }
    });
    for (corner, align, name, colour) in [
        (rect.right_top(), Align2::RIGHT_TOP, "detail", tokens.accent),
        (rect.right_bottom(), Align2::RIGHT_BOTTOM, "black", tokens.doubt),
    ] {
        let text = ui.painter().layout_no_wrap(name.into(), theme::text(9.5), colour);
        let plate = align.anchor_size(corner, text.size() + vec2(6.0, 0.0));
        ui.painter().rect_filled(plate, 2.0, tokens.well);
        ui.painter().galley(plate.min + vec2(3.0, 0.0), text, colour);
    }
    let response = shown
        .response
        .accessible_name("Darkness and detail")
        .on_hover_text("Detail should stay above the dashed line and black below it");
    let pointer = response.interact_pointer_pos()?;
    Some(
        (((pointer.x - rect.left()) / rect.width() * measured_frames.len() as f32) as usize)
            .min(measured_frames.len() - 1),
    )
}
