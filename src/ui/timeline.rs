//! The chords in time: a ruler to scrub, chords to click, and a stretch to loop.

use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::{App, theme, widgets};
use crate::music::song::{ChordSpan, Song};
use crate::render::Palette;

const RULER: f32 = 12.0;
const CHORDS: f32 = 26.0;
/// Points for a beat at least, so that a long song scrolls by pages under its ruler.
const NARROWEST_BEAT: f64 = 11.0;

pub fn show(app: &mut App, ui: &mut Ui) {
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), RULER + CHORDS));
    let Some(song) = app.player.song().cloned().filter(|_| whole.width() > 1.0) else { return };
    let (ruler, lane) = whole.split_top_bottom_at_y(whole.top() + RULER);
    scrub(app, ui, ruler, &song);

    let page =
        song.duration() * (f64::from(lane.width()) / NARROWEST_BEAT / song.beats.len() as f64).min(1.0);
    let first = ((app.player.seconds() / page).floor() * page).min(song.duration() - page);
    let x_of = |time: f64| lane.left() + ((time - first) / page) as f32 * lane.width();
    let time_at = |x: f32| first + f64::from((x - lane.left()) / lane.width()).clamp(0.0, 1.0) * page;
    let (painter, tokens, span) = (ui.painter_at(lane), theme::tokens(ui), app.player.span());
    for (number, chord) in
        song.chords.iter().enumerate().filter(|(_, chord)| chord.end > first && chord.start < first + page)
    {
        let rect =
            Rect::from_x_y_ranges(x_of(chord.start)..=x_of(chord.end) - 1.5, lane.y_range()).intersect(lane);
        let cell = song.key.cell(chord.chord);
        let (numeral, is_empty) = (app.numeral(cell), app.editor.preset().get(cell).is_none());
        let [red, green, blue] = Palette::Root(chord.chord.root, app.preferences.palettes).swatch();
        let fill = if is_empty { tokens.raised } else { Color32::from_rgb(red, green, blue) };
        painter.rect_filled(
            rect,
            3.0,
            fill.gamma_multiply(if span.contains(&chord.start.midpoint(chord.end)) { 1.0 } else { 0.3 }),
        );
        if cell == app.editor.selected {
            painter.rect_stroke(rect, 3.0, Stroke::new(1.5, tokens.accent), StrokeKind::Inside);
        }
        let colour = if is_empty { tokens.doubt } else { Color32::WHITE };
        let labels = [format!("{numeral}  {}", chord.chord), numeral.clone()]
            .map(|text| painter.layout_no_wrap(text, theme::strong(11.0), colour));
        if let Some(label) = labels.into_iter().find(|label| label.size().x + 4.0 < rect.width()) {
            painter.galley(Align2::CENTER_CENTER.anchor_size(rect.center(), label.size()).min, label, colour);
        }
        let response =
            widgets::region(ui, rect, ("chord", number), || format!("Chord {}: {numeral}", number + 1))
                .interact(Sense::DRAG);
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            let other: &ChordSpan = song.chord_at(time_at(pointer.x));
            let looped = chord.start.min(other.start)..chord.end.max(other.end);
            if looped != span {
                app.player.set_loop(Some(looped));
            }
        }
        let remark = if is_empty { ", an empty cell" } else { "" };
        if response
            .on_hover_text(format!(
                "{} is {numeral}{remark}. Click to select it; drag across chords to loop them.",
                chord.chord
            ))
            .clicked()
        {
            app.select(cell);
            app.player.seek(chord.start);
        }
    }
    painter.vline(x_of(app.player.seconds()), lane.y_range(), Stroke::new(2.0, tokens.text));
}

/// The whole song, with the loop and the place in it.
fn scrub(app: &mut App, ui: &mut Ui, ruler: Rect, song: &Song) {
    let response = ui.interact(ruler, egui::Id::unique("ruler"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Position in the song"));
    if let Some(pointer) = response.interact_pointer_pos() {
        app.player.set_loop(None);
        app.player
            .seek(f64::from((pointer.x - ruler.left()) / ruler.width()).clamp(0.0, 0.9999) * song.duration());
    }
    let (tokens, span, y) = (theme::tokens(ui), app.player.span(), ruler.top() + 4.0);
    let x_of = |time: f64| ruler.left() + (time / song.duration()) as f32 * ruler.width();
    ui.painter().hline(ruler.x_range(), y, Stroke::new(3.0, tokens.hovered));
    if app.player.is_looped() {
        ui.painter().hline(x_of(span.start)..=x_of(span.end), y, Stroke::new(3.0, tokens.accent));
    }
    ui.painter().circle_filled(pos2(x_of(app.player.seconds()), y), 4.5, tokens.text);
    response.on_hover_text(format!(
        "{:.0} of {:.0} seconds. Drag to scrub; this also ends a loop.",
        app.player.seconds(),
        song.duration()
    ));
}
