//! The grid of cells: a degree in each row, a quality in each column.

use std::collections::BTreeMap;

use egui::{Align2, Color32, Rect, Stroke, StrokeKind, Ui, vec2};

use super::command_button;
use crate::editor::MusicSettings;
use crate::music::{Cell, PitchClass, Quality, Row};
use crate::song::{ChordSpan, Song};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::widgets::{self, short_name, theme};

/// The width of the column of the rows' numerals.
const GUTTER: f32 = 28.0;
const GAP: f32 = 4.0;
/// The height that a cell may add for its family's name.
const CAPTION: f32 = 13.0;

fn heading(quality: Quality) -> &'static str {
    match quality {
        Quality::Dom7 => "dom 7",
        Quality::Min7 => "min 7",
        other => other.name(),
    }
}

/// What the music being auditioned asks of the grid.
struct Demand {
    /// The cell of the chord that is sounding.
    playing: Cell,
    /// The share of the song that each cell is asked for.
    shares: BTreeMap<Cell, f64>,
}

impl Demand {
    /// `by_note` is given for a player that has one anchor for each note.
    fn of(song: &Song, seconds: f64, by_note: Option<[Cell; 12]>) -> Self {
        let cell_of = |span: &ChordSpan| {
            by_note.map_or(span.cell(), |cells| cells[usize::from(span.chord.root.number())])
        };
        Self { playing: cell_of(song.chord_at(seconds)), shares: song.shares_by(cell_of) }
    }
}

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let setup = cx.playback.setup();
    let plays_by_note = setup.player.abilities().one_anchor_per_note;
    let by_note = cx.editor.preset().jukebox_cells(setup.chosen_key).filter(|_| plays_by_note);
    let demand = cx.playback.song().map(|song| Demand::of(song, cx.playback.seconds(), by_note));
    let notes_of = |cell: Cell| -> Vec<PitchClass> {
        let notes = PitchClass::all().zip(by_note.into_iter().flatten());
        notes.filter(|&(_, given)| given == cell).map(|(note, _)| note).collect()
    };
    let tokens = theme::tokens(ui);
    let pitch = ((ui.available_width() - GUTTER + GAP) / 6.0).max(GAP + 1.0);
    ui.spacing_mut().item_spacing.y = 0.0;
    key_row(cx, ui, demand.as_ref());
    if plays_by_note {
        export_key_row(cx, ui);
    }
    let (_, headings) = ui.allocate_space(vec2(ui.available_width(), 18.0));
    for (column, quality) in (0_u8..).zip(Quality::ALL) {
        let centre =
            headings.left_center() + vec2(GUTTER + (f32::from(column) + 0.5) * pitch - GAP / 2.0, -1.0);
        let colour = if quality == cx.editor.selected.quality { tokens.text } else { tokens.weak };
        ui.painter().text(centre, Align2::CENTER_CENTER, heading(quality), theme::text(11.0), colour);
    }
    let rows: Vec<Row> =
        Row::all().filter(|row| row.chromatic().is_none() || cx.preferences.shows_chromatic).collect();
    let room = ui.available_height() + GAP;
    let height = (room / rows.len() as f32).clamp(30.0, pitch.max(30.0) + CAPTION).floor();
    egui::ScrollArea::vertical().max_height(room.max(1.0)).min_scrolled_height(1.0).show(ui, |ui| {
        for row in rows {
            let (_, line) = ui.allocate_space(vec2(ui.available_width(), height));
            let colour = if row == cx.editor.selected.row { tokens.text } else { tokens.weak };
            let numeral = cx.key().mode.row_numeral(row);
            ui.painter().text(
                line.left_center() + vec2(GUTTER / 2.0 - 2.0, -2.0),
                Align2::CENTER_CENTER,
                numeral,
                theme::strong(11.0),
                colour,
            );
            for (column, cell) in (0..).map(|column: u8| f32::from(column)).zip(row.cells()) {
                let corner = line.min + vec2((GUTTER + column * pitch).round(), 0.0);
                show_cell(
                    cx,
                    ui,
                    cell,
                    Rect::from_min_size(corner, vec2((pitch - GAP).floor(), height - GAP)),
                    demand.as_ref(),
                    &notes_of(cell),
                );
            }
        }
    });
}

/// Shows the key, and the button that shows or hides the chromatic rows.
fn key_row(cx: &Context<'_>, ui: &mut Ui, demand: Option<&Demand>) {
    ui.horizontal(|ui| {
        ui.weak("Chords in");
        let mut key = cx.key();
        let tip = "The key names the chords and chooses their colours. A preset plays in any key.";
        if widgets::key_choice(ui, &mut key, tip) {
            cx.set_key(key);
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let text = egui::RichText::new(chromatic_label(cx, demand)).size(11.0).weak();
            let button = ui.add(egui::Button::new(text).frame(false).truncate());
            if button.on_hover_text(Command::Chromatic.describe().tip).clicked() {
                cx.run(Command::Chromatic);
            }
        });
    });
}

/// Shows the key for which a player of notes gets its twelve anchors.
fn export_key_row(cx: &Context<'_>, ui: &mut Ui) {
    ui.add_space(GAP);
    ui.horizontal(|ui| {
        let setup = cx.playback.setup();
        ui.weak(format!("{} plays the export for", setup.player.abilities().title));
        let mut chosen_key = setup.chosen_key;
        let tip = "Each note keeps the anchor of its own triad in this key, whatever key a song is in";
        if ui.push_id("export", |ui| widgets::key_choice(ui, &mut chosen_key, tip)).inner {
            cx.send(Message::SetUp(MusicSettings { chosen_key, ..setup.clone() }));
        }
    });
}

/// Says what the hidden chromatic rows hold, and how much of the song falls on them.
fn chromatic_label(cx: &Context<'_>, demand: Option<&Demand>) -> String {
    if cx.preferences.shows_chromatic {
        return "Hide chromatic rows".into();
    }
    let is_chromatic = |cell: &Cell| cell.row.chromatic().is_some();
    let anchors = match cx.editor.preset().anchors().filter(|(cell, _)| is_chromatic(cell)).count() {
        0 => "empty".into(),
        1 => "1 anchor".into(),
        count => format!("{count} anchors"),
    };
    let shares = demand.iter().flat_map(|demand| &demand.shares);
    let share: f64 = shares.filter(|(cell, _)| is_chromatic(cell)).map(|(_, share)| share).sum();
    if share > 0.0 {
        format!("Chromatic: {anchors}, {:.0}% of song", (100.0 * share).max(1.0))
    } else {
        format!("Show chromatic rows ({anchors})")
    }
}

/// Shows one cell. `notes` are those for which Fractured Jukebox gets this cell, while it is the player.
fn show_cell(
    cx: &Context<'_>,
    ui: &mut Ui,
    cell: Cell,
    rect: Rect,
    demand: Option<&Demand>,
    notes: &[PitchClass],
) {
    let tokens = theme::tokens(ui);
    let dark = &theme::DARK;
    let numeral = cx.numeral(cell);
    let response = widgets::region(ui, rect, ("cell", cell), || format!("Cell {numeral}"));
    let own = cx.editor.preset().get(cell);
    let assessment = cx.assessment(cell);
    let painter = ui.painter_at(rect.expand(2.0));
    let played = cx.editor.preset().lookup(cell);
    let picture = played.and_then(|(holder, anchor)| {
        cx.thumbnail(("cell", cell), cx.still(holder, anchor, rect.size()), Urgency::Panel)
    });
    if picture.is_none() {
        painter.rect_filled(rect, theme::ROUNDING, tokens.raised.gamma_multiply(0.55));
    }
    let is_played =
        own.is_some() && (!cx.playback.setup().player.abilities().one_anchor_per_note || !notes.is_empty());
    if let Some(picture) = picture {
        picture.paint(
            &painter,
            rect,
            theme::ROUNDING,
            Color32::WHITE.gamma_multiply(if is_played { 1.0 } else { 0.22 }),
        );
    }
    paint_caption(cx, &painter, tokens, cell, rect);
    if let Some(grade) = assessment.as_ref().map(|assessment| assessment.grade()) {
        let centre = rect.right_top() + vec2(-8.0, 8.0);
        painter.circle_filled(centre, 6.5, theme::SCRIM);
        widgets::sign(&painter, centre, grade, dark.of_grade(grade));
    }
    if own.is_some_and(|anchor| anchor.locked) {
        padlock(&painter, rect.right_top() + vec2(-22.0, 8.0));
    }
    if let Some(share) = demand.and_then(|demand| demand.shares.get(&cell)) {
        let colour = if own.is_some() { dark.text } else { dark.doubt };
        widgets::tag(
            &painter,
            rect.left_top() + vec2(1.0, 1.0),
            Align2::LEFT_TOP,
            format!("{:.0}%", (100.0 * share).max(1.0)),
            theme::strong(9.0),
            colour,
        );
    } else if let [note, more @ ..] = notes {
        let text = if more.is_empty() { note.to_string() } else { format!("{note} +{}", more.len()) };
        let corner = rect.left_top() + vec2(1.0, 1.0);
        widgets::tag(&painter, corner, Align2::LEFT_TOP, text, theme::strong(10.0), dark.text);
    }
    let is_selected = cell == cx.editor.selected;
    let outline = |colour: Color32, inset: f32| {
        painter.rect_stroke(
            rect.expand(1.0 - inset),
            theme::ROUNDING + 1,
            Stroke::new(2.0, colour),
            StrokeKind::Inside,
        );
    };
    if response.hovered() || response.has_focus() {
        outline(tokens.weak, 0.0);
    }
    if is_selected {
        outline(tokens.accent, 0.0);
    }
    if demand.is_some_and(|demand| demand.playing == cell) {
        outline(tokens.doubt, if is_selected { 2.0 } else { 0.0 });
    }
    let response = response.on_hover_ui(|ui| {
        ui.label(cx.cell_name(cell));
        widgets::note(
            ui,
            match (played, &assessment) {
                (Some((_, anchor)), Some(assessment)) => {
                    format!("{}: {}. {}", anchor.family, assessment.summary(), anchor.note)
                }
                (Some((holder, _)), None) => format!("Empty, so it plays {}.", cx.cell_name(holder)),
                (None, _) => "Empty.".into(),
            },
        );
        if !notes.is_empty() {
            let names: Vec<String> = notes.iter().map(PitchClass::to_string).collect();
            widgets::note(ui, format!("Fractured Jukebox plays it for {}.", names.join(", ")));
        }
    });
    if is_selected && is_newly_selected(ui, cell) {
        response.scroll_to_me(None);
    }
    if response.clicked() || response.secondary_clicked() {
        cx.select(cell);
    }
    response.context_menu(|ui| {
        for command in [
            Command::Improve,
            Command::Copy,
            Command::Paste,
            Command::CopyAlongRow,
            Command::Lock,
            Command::Clear,
        ] {
            command_button::show(cx, ui, command);
        }
    });
}

/// Names a cell's chord, and its anchor's family too where the cells are wide enough for any family's name.
fn paint_caption(cx: &Context<'_>, painter: &egui::Painter, tokens: &theme::Tokens, cell: Cell, rect: Rect) {
    const WIDTH_FOR_A_FAMILY: f32 = 86.0;
    const PLATE_HEIGHT: f32 = 14.0;
    const MARGIN: f32 = 4.0;
    let chord = cx.key().chord(cell);
    let Some(anchor) = cx.editor.preset().get(cell) else {
        let (font, colour) = if cx.key().mode.natural_cell(cell.row) == cell {
            (theme::strong(12.0), tokens.text)
        } else {
            (theme::text(11.0), tokens.weak)
        };
        painter.text(rect.center(), Align2::CENTER_CENTER, chord, font, colour);
        return;
    };
    let plate = rect.with_min_y(rect.bottom() - PLATE_HEIGHT);
    painter.rect_filled(plate, egui::CornerRadius { nw: 0, ne: 0, ..theme::ROUNDING.into() }, theme::SCRIM);
    let line = plate.shrink2(vec2(MARGIN, 0.0));
    if rect.width() < WIDTH_FOR_A_FAMILY {
        painter.text(line.center(), Align2::CENTER_CENTER, chord, theme::strong(10.5), theme::DARK.text);
    } else {
        let family = short_name(anchor.family);
        painter.text(line.left_center(), Align2::LEFT_CENTER, chord, theme::strong(10.5), theme::DARK.text);
        painter.text(line.right_center(), Align2::RIGHT_CENTER, family, theme::text(8.5), theme::DARK.weak);
    }
}

/// Notes the selected cell, and returns whether another was selected in the last frame.
fn is_newly_selected(ui: &Ui, selected: Cell) -> bool {
    let id = egui::Id::unique("shown cell");
    ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, selected), selected)) != selected
}

fn padlock(painter: &egui::Painter, centre: egui::Pos2) {
    painter.circle_filled(centre, 6.5, theme::SCRIM);
    painter.circle_stroke(centre - vec2(0.0, 1.4), 1.5, Stroke::new(1.0, theme::DARK.text));
    painter.rect_filled(
        Rect::from_center_size(centre + vec2(0.0, 1.4), vec2(6.4, 4.6)),
        1.0,
        theme::DARK.text,
    );
}
