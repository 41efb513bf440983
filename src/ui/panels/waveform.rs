//! The timeline's lane over the chords: a song's beats and bar lines, and a recording's loudness.

use std::ops::Range;

use egui::{Mesh, Rect, Stroke, Ui};

use crate::song::Song;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, theme};

/// The height of the row of beat ticks at the foot of the lane.
const TICKS: f32 = 6.0;

/// The height of the lane, which is taller for a recording.
pub fn height(ui: &Ui, song: &Song) -> f32 {
    let is_low = ui.ctx().content_rect().height() < 600.0;
    TICKS + song.recording.as_ref().map_or(0.0, |_| if is_low { 14.0 } else { 28.0 })
}

/// Shows the seconds of `page` across the lane.
pub fn show(cx: &Context<'_>, ui: &mut Ui, lane: Rect, song: &Song, page: Range<f64>) {
    let painter = ui.painter_at(lane);
    let tokens = theme::tokens(ui);
    let per_point = (page.end - page.start) / f64::from(lane.width());
    let time_at = |x: f32| page.start + f64::from(x - lane.left()) * per_point;
    let foot = lane.bottom() - 1.0;
    if let Some(recording) = &song.recording {
        let wave = lane.with_max_y(lane.bottom() - TICKS);
        let step = 1.0 / ui.pixels_per_point();
        let mut mesh = Mesh::default();
        for x in (0..(lane.width() / step) as u32).map(|column| lane.left() + column as f32 * step) {
            let reach =
                (recording.waveform.peak(time_at(x)..time_at(x + step)) * wave.height() / 2.0).max(0.5);
            let colour = if time_at(x) < cx.playback.seconds() { tokens.accent } else { tokens.weak };
            let column =
                Rect::from_x_y_ranges(x..=x + step, wave.center().y - reach..=wave.center().y + reach);
            mesh.add_colored_rect(column, colour.gamma_multiply(0.6));
        }
        painter.add(mesh);
    }
    for beat in &song.beats[song.beat_index(page.start)..=song.beat_index(page.end)] {
        let x = lane.left() + ((beat.start - page.start) / per_point) as f32;
        let (top, colour) =
            if beat.in_bar == 0 { (lane.top(), tokens.text) } else { (foot - 2.5, tokens.weak) };
        painter.vline(x, top..=foot, Stroke::new(1.0, colour.gamma_multiply(0.7)));
    }
    let response = widgets::region(ui, lane, "waveform", || "Beats and bar lines".into());
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
        cx.send(Message::Seek(time_at(pointer.x)));
    }
    response.on_hover_text("The tall lines start the bars. Click to play from here.");
}
