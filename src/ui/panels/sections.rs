//! The timeline's lane of sections, on the scale of the whole song, and its clock.

use std::ops::Range;

use egui::{Align2, CursorIcon, Rect, Sense, Stroke, StrokeKind, Ui, vec2};

use crate::editor::Action;
use crate::motion::Shot;
use crate::preset::Style;
use crate::song::Song;
use crate::song::correction::Correction;
use crate::text::clock;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, theme};

pub const HEIGHT: f32 = 20.0;
/// The space between two sections.
const GAP: f32 = 2.0;
/// How far to each side of a boundary it can be grasped.
const GRIP: f32 = 4.0;

/// The lane, and the song whose whole length it spans.
struct Lane<'a> {
    rect: Rect,
    song: &'a Song,
}

impl Lane<'_> {
    fn x_of(&self, time: f64) -> f32 {
        self.rect.left() + (time / self.song.duration()) as f32 * self.rect.width()
    }

    fn time_at(&self, x: f32) -> f64 {
        f64::from((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0) * self.song.duration()
    }

    /// The whole bars between two places in the lane.
    fn bars_between(&self, xs: [f32; 2]) -> Range<f64> {
        let end = self.song.duration();
        let [first, second] = xs.map(|x| match self.time_at(x) {
            time if time <= 0.0 || time >= end => time,
            time => self.song.nearest_bar_line(time, 0.0..end).unwrap_or(time),
        });
        first.min(second)..first.max(second)
    }
}

pub fn show(cx: &Context<'_>, ui: &mut Ui, rect: Rect, song: &Song) {
    let lane = Lane { rect: rect.with_max_y(rect.bottom() - GAP), song };
    for index in 0..song.sections.len() {
        section(cx, ui, &lane, index);
    }
    for index in 1..song.sections.len() {
        boundary(cx, ui, &lane, index);
    }
}

/// Shows the place in the song, and offers to make the preset follow it if it does not.
pub fn clock_and_offer(cx: &Context<'_>, ui: &mut Ui, song: &Song) {
    const OFFER_WIDTH: f32 = 330.0;
    ui.weak(format!("{} / {}", clock::format(cx.playback.seconds()), clock::format(song.duration())));
    let style = &cx.editor.preset().style;
    let tip = "Make this preset's motion and light follow the loudness, and its shots the sections";
    if !style.follows_song
        && ui.available_width() > OFFER_WIDTH
        && widgets::button(ui, "Follow the song", tip)
    {
        cx.apply(Action::SetStyle(Style { follows_song: true, ..style.clone() }));
    }
}

/// Shows one section. A click loops it, a drag loops some bars, and a right-click chooses its shot.
fn section(cx: &Context<'_>, ui: &mut Ui, lane: &Lane<'_>, index: usize) {
    let tokens = theme::tokens(ui);
    let section = lane.song.sections[index];
    let seconds = lane.song.section_span(index);
    let across = lane.x_of(seconds.start)..=(lane.x_of(seconds.end) - GAP).max(lane.x_of(seconds.start));
    let rect = Rect::from_x_y_ranges(across, lane.rect.y_range());
    let name = || format!("Section {}: {}, {}", index + 1, section.name, section.shot.name());
    let response = widgets::region(ui, rect, ("section", index), name).interact(Sense::DRAG);
    let is_looped = cx.playback.is_looped() && cx.playback.span() == seconds;

    let fill = if section.shot == Shot::Close { tokens.accent.gamma_multiply(0.35) } else { tokens.raised };
    ui.painter().rect_filled(rect, 3.0, fill);
    if is_looped || response.hovered() {
        let colour = if is_looped { tokens.accent } else { tokens.weak };
        ui.painter().rect_stroke(rect, 3.0, Stroke::new(1.5, colour), StrokeKind::Inside);
    }
    let labels = [format!("{}  {}", section.name, section.shot.name()), section.name.to_string()]
        .map(|text| ui.painter().layout_no_wrap(text, theme::text(11.0), tokens.text));
    if let Some(label) = labels.into_iter().find(|label| label.size().x + 6.0 < rect.width()) {
        ui.painter().galley(
            Align2::CENTER_CENTER.anchor_size(rect.center(), label.size()).min,
            label,
            tokens.text,
        );
    }

    egui::Popup::context_menu(&response).show(|ui| {
        for (shot, label) in [(Shot::Wide, "Wide"), (Shot::Close, "Close-up")] {
            if ui.radio(section.shot == shot, label).clicked() {
                cx.send(Message::Correct(Correction::SectionShot(index, shot)));
            }
        }
    });
    let origin = ui.input(|input| input.pointer.press_origin());
    if let Some((origin, pointer)) =
        origin.zip(response.interact_pointer_pos()).filter(|_| response.dragged())
    {
        let bars = lane.bars_between([origin.x, pointer.x]);
        if !bars.is_empty() && bars != cx.playback.span() {
            cx.send(Message::Loop(Some(bars)));
        }
    }
    let [start, end] = [seconds.start, seconds.end].map(clock::format);
    let tip =
        format!("{start} to {end}. Click or drag to loop a part for a clip. Right-click to choose its shot.");
    if response.on_hover_text(tip).clicked() {
        cx.send(Message::Loop((!is_looped).then_some(seconds)));
    }
}

/// Lets the start of a section be dragged to another bar line.
fn boundary(cx: &Context<'_>, ui: &mut Ui, lane: &Lane<'_>, index: usize) {
    let middle = egui::pos2(lane.x_of(lane.song.sections[index].start) - GAP / 2.0, lane.rect.center().y);
    let grip = Rect::from_center_size(middle, vec2(2.0 * GRIP, lane.rect.height()));
    let response =
        widgets::region(ui, grip, ("boundary", index), || format!("Start of section {}", index + 1))
            .interact(Sense::DRAG)
            .on_hover_cursor(CursorIcon::ResizeHorizontal)
            .on_hover_text("Drag to move the boundary");
    let pointer = response.interact_pointer_pos();
    let Some(start) =
        pointer.and_then(|pointer| lane.song.moved_section_start(index, lane.time_at(pointer.x)))
    else {
        return;
    };
    if response.drag_stopped() {
        cx.send(Message::Correct(Correction::SectionStart(index, start)));
    } else if response.dragged() {
        ui.painter().vline(lane.x_of(start), lane.rect.y_range(), Stroke::new(2.0, theme::tokens(ui).text));
    }
}
