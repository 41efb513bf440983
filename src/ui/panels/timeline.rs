//! The chords in time: a ruler to scrub, marks where the picture is bad, chords to click, and a stretch to loop.

use std::sync::Arc;

use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::{correction, sections, waveform};
use crate::check::Blemish;
use crate::song::{ChordSpan, Song};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::checks::{ReviewAudition, ReviewSummary};
use crate::ui::services::hashable::{AuditionedSong, ByAppearance, ByBits};
use crate::ui::widgets::{self, theme};

/// The lane of keys shows only for a song that changes key.
const KEYS_HEIGHT: f32 = 15.0;
const RULER_HEIGHT: f32 = 12.0;
const MARKS_HEIGHT: f32 = 10.0;
const CHORDS_HEIGHT: f32 = 26.0;
/// A beat gets at least this many points, so a long song scrolls by pages under its ruler.
const NARROWEST_BEAT: f64 = 11.0;

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let changes_key =
        cx.playback.song().is_some_and(|song| song.chords.iter().any(|chord| chord.key != song.key));
    let keys_height = if changes_key { KEYS_HEIGHT } else { 0.0 };
    let has_sections = cx.playback.song().is_some_and(|song| !song.sections.is_empty());
    let sections_height = if has_sections { sections::HEIGHT } else { 0.0 };
    let wave_height = cx.playback.track().map_or(0.0, |track| waveform::height(ui, &track.song));
    let (_, whole) = ui.allocate_space(vec2(
        ui.available_width(),
        keys_height + sections_height + RULER_HEIGHT + MARKS_HEIGHT + wave_height + CHORDS_HEIGHT,
    ));
    let (keys_lane, whole) = whole.split_top_bottom_at_y(whole.top() + keys_height);
    let (sections_lane, whole) = whole.split_top_bottom_at_y(whole.top() + sections_height);
    let Some(song) = cx.playback.song().cloned().filter(|_| whole.width() > 1.0) else { return };
    let (ruler, rest) = whole.split_top_bottom_at_y(whole.top() + RULER_HEIGHT);
    let (marks, rest) = rest.split_top_bottom_at_y(rest.top() + MARKS_HEIGHT);
    let (wave, lane) = rest.split_top_bottom_at_y(rest.top() + wave_height);
    if changes_key {
        keys(ui, keys_lane, &song);
    }
    sections::show(cx, ui, sections_lane, &song);
    scrub(cx, ui, ruler, &song);
    if let Some(review) = review(cx) {
        blemishes(cx, ui, marks, &song, &review.blemishes);
    }

    let page = Page::showing(cx.playback.seconds(), &song, lane);
    if wave_height > 0.0 {
        waveform::show(cx, ui, wave, &song, page.start..page.end());
    }
    for (index, chord) in song.chords.iter().enumerate() {
        if chord.end > page.start && chord.start < page.end() {
            paint_chord(cx, ui, &page, chord);
            interact_with_chord(cx, ui, &page, &song, index);
        }
    }
    let playhead = Stroke::new(2.0, theme::tokens(ui).text);
    ui.painter_at(rest).vline(page.x_of(cx.playback.seconds()), rest.y_range(), playhead);
}

/// The stretch of the song that the lane of chords shows.
struct Page {
    lane: Rect,
    start: f64,
    seconds: f64,
}

impl Page {
    /// The page that holds this time. The last page ends with the song.
    fn showing(time: f64, song: &Song, lane: Rect) -> Self {
        let beats_that_fit = f64::from(lane.width()) / NARROWEST_BEAT;
        let seconds = song.duration() * (beats_that_fit / song.beats.len() as f64).min(1.0);
        let start = ((time / seconds).floor() * seconds).min(song.duration() - seconds);
        Self { lane, start, seconds }
    }

    fn end(&self) -> f64 {
        self.start + self.seconds
    }

    fn x_of(&self, time: f64) -> f32 {
        self.lane.left() + ((time - self.start) / self.seconds) as f32 * self.lane.width()
    }

    fn time_at(&self, x: f32) -> f64 {
        self.start + f64::from((x - self.lane.left()) / self.lane.width()).clamp(0.0, 1.0) * self.seconds
    }

    fn rect_of(&self, chord: &ChordSpan) -> Rect {
        const GAP: f32 = 1.5;
        let across = self.x_of(chord.start)..=self.x_of(chord.end) - GAP;
        Rect::from_x_y_ranges(across, self.lane.y_range()).intersect(self.lane)
    }
}

/// Paints a chord in the colour of its root, dimmed outside the loop, with the longest label that fits.
fn paint_chord(cx: &Context<'_>, ui: &Ui, page: &Page, chord: &ChordSpan) {
    let painter = ui.painter_at(page.lane);
    let tokens = theme::tokens(ui);
    let rect = page.rect_of(chord);
    let cell = chord.cell();
    let is_empty = cx.editor.preset().get(cell).is_none();
    let is_played = cx.playback.span().contains(&chord.start.midpoint(chord.end));

    let [red, green, blue] = cx.palette(chord.chord.root, chord.key).swatch();
    let fill = if is_empty { tokens.raised } else { Color32::from_rgb(red, green, blue) };
    painter.rect_filled(rect, 3.0, fill.gamma_multiply(if is_played { 1.0 } else { 0.3 }));
    if cell == cx.editor.selected {
        painter.rect_stroke(rect, 3.0, Stroke::new(1.5, tokens.accent), StrokeKind::Inside);
    }
    let colour = if is_empty { tokens.doubt } else { Color32::WHITE };
    let numeral = chord.key.mode.numeral(cell);
    let labels = [format!("{numeral}  {}", chord.chord), numeral]
        .map(|text| painter.layout_no_wrap(text, theme::strong(11.0), colour));
    if let Some(label) = labels.into_iter().find(|label| label.size().x + 4.0 < rect.width()) {
        painter.galley(Align2::CENTER_CENTER.anchor_size(rect.center(), label.size()).min, label, colour);
    }
}

/// Lets a click select a chord, a drag loop from it, and a right-click correct it.
fn interact_with_chord(cx: &Context<'_>, ui: &mut Ui, page: &Page, song: &Song, index: usize) {
    let chord = &song.chords[index];
    let cell = chord.cell();
    let numeral = chord.key.mode.numeral(cell);
    let name = || format!("Chord {}: {numeral}", index + 1);
    let response = widgets::region(ui, page.rect_of(chord), ("chord", index), name).interact(Sense::DRAG);
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
        let other = song.chord_at(page.time_at(pointer.x));
        let looped = chord.start.min(other.start)..chord.end.max(other.end);
        if looped != cx.playback.span() {
            cx.send(Message::Loop(Some(looped)));
        }
    }
    let is_correctable = cx.playback.track().is_some();
    if is_correctable {
        let menu = egui::Popup::context_menu(&response)
            .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        menu.show(|ui| correction::of_chord(cx, ui, chord));
    }
    let how = if is_correctable { " Right-click to correct it, or the key." } else { "" };
    let remark = if cx.editor.preset().get(cell).is_none() { ", an empty cell" } else { "" };
    let tip = format!(
        "{} is {numeral} in {}{remark}. Click to select it; drag across chords to loop them.{how}",
        chord.chord, chord.key
    );
    if response.on_hover_text(tip).clicked() {
        cx.select(cell);
        cx.send(Message::Seek(chord.start));
    }
}

/// Marks each key from where it begins, on the ruler's scale.
fn keys(ui: &mut Ui, lane: Rect, song: &Song) {
    let tokens = theme::tokens(ui);
    let x_of = |time: f64| lane.left() + (time / song.duration()) as f32 * lane.width();
    for (number, stretch) in song.chords.chunk_by(|a, b| a.key == b.key).enumerate() {
        let (first, last) = (stretch[0], stretch[stretch.len() - 1]);
        let rect = Rect::from_x_y_ranges(x_of(first.start)..=x_of(last.end), lane.y_range());
        let painter = ui.painter_at(rect);
        painter.vline(rect.left() + 1.0, rect.y_range(), Stroke::new(2.0, tokens.accent));
        painter.text(
            rect.left_center() + vec2(6.0, -1.0),
            Align2::LEFT_CENTER,
            first.key,
            theme::text(10.5),
            tokens.text,
        );
        let words = format!("{} from {:.0} seconds", first.key, first.start);
        let response = ui.interact(rect, egui::Id::unique(("key", number)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &words));
        response.on_hover_text(&words);
    }
}

/// The review of the whole audition, once it has been played through out of sight.
pub fn review(cx: &Context<'_>) -> Option<Arc<ReviewSummary>> {
    let settings = cx.playback.setup();
    let audition = ReviewAudition {
        song: AuditionedSong::of(cx.playback)?,
        preset: ByAppearance(cx.editor.preset().clone()),
        player: settings.player,
        export_key: settings.chosen_key,
        groove: ByBits(settings.groove),
        harmonic_tension: settings.harmonic_tension,
        response: settings.response,
        shot: settings.shot,
        limits: cx.preferences.standards.frame,
    };
    cx.cache.get(audition, Urgency::Background(0)).filter(|review| review.whole.frames > 0)
}

/// Marks bad frames in red and flashing in amber, on the ruler's scale.
fn blemishes(cx: &Context<'_>, ui: &mut Ui, lane: Rect, song: &Song, blemishes: &[Blemish]) {
    const NEAR: f32 = 6.0;
    let tokens = theme::tokens(ui);
    let x_of = |time: f64| lane.left() + (time / song.duration()) as f32 * lane.width();
    let rect_of = |blemish: &Blemish| {
        let left = x_of(blemish.seconds.start);
        let top = lane.top() + if blemish.flaw.is_some() { 0.0 } else { 4.0 };
        Rect::from_x_y_ranges(left..=x_of(blemish.seconds.end).max(left + 2.0), top..=top + 4.0)
    };
    for blemish in blemishes {
        ui.painter().rect_filled(
            rect_of(blemish),
            1.0,
            if blemish.flaw.is_some() { tokens.fault } else { tokens.doubt },
        );
    }
    let response = widgets::region(ui, lane, "blemishes", || "Bad frames and flashing".into());
    let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else { return };
    let distance = |blemish: &&Blemish| rect_of(blemish).distance_to_pos(pointer);
    let near = blemishes.iter().filter(|blemish| distance(blemish) <= NEAR);
    let Some(blemish) = near.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return };
    let fault = blemish.flaw.map_or("flashes".into(), |flaw| format!("is {}", flaw.words()));
    let tip = format!("{} {fault} here. Click to go to its anchor.", cx.numeral(blemish.cell));
    if response.on_hover_text(tip).clicked() {
        cx.select(blemish.cell);
        cx.send(Message::Seek(blemish.seconds.start));
    }
}

/// Shows the ruler: the whole song, with the loop and the place in it.
fn scrub(cx: &Context<'_>, ui: &mut Ui, ruler: Rect, song: &Song) {
    let response = ui.interact(ruler, egui::Id::unique("ruler"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Position in the song"));
    if let Some(pointer) = response.interact_pointer_pos() {
        cx.send(Message::Loop(None));
        cx.send(Message::Seek(
            f64::from((pointer.x - ruler.left()) / ruler.width()).clamp(0.0, 0.9999) * song.duration(),
        ));
    }
    let tokens = theme::tokens(ui);
    let span = cx.playback.span();
    let y = ruler.top() + 4.0;
    let x_of = |time: f64| ruler.left() + (time / song.duration()) as f32 * ruler.width();
    ui.painter().hline(ruler.x_range(), y, Stroke::new(3.0, tokens.hovered));
    if cx.playback.is_looped() {
        ui.painter().hline(x_of(span.start)..=x_of(span.end), y, Stroke::new(3.0, tokens.accent));
    }
    ui.painter().circle_filled(pos2(x_of(cx.playback.seconds()), y), 4.5, tokens.text);
    response.on_hover_text("Drag to scrub; this also ends a loop.");
}
