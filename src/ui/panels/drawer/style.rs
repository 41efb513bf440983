//! The drawer that sets the appearance of the whole preset: its look and its theme.

use std::sync::LazyLock;

use egui::{Align, Align2, Color32, Layout, Rect, Stroke, StrokeKind, Ui, vec2};

use super::gradients;
use crate::editor::Action;
use crate::motion::Frame;
use crate::music::{Cell, Row};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Look, LookKind, Player, Preset, Style};
use crate::render::theme::ColourScheme;
use crate::render::{Blend, PaletteStyle};
use crate::text::excerpt;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::panels::command_button;
use crate::ui::services::cache::Urgency;
use crate::ui::state::intent::Purpose;
use crate::ui::widgets::{self, theme};

/// The space between two tiles.
const TILE_GAP: f32 = 4.0;
/// The height of the line under a tile that holds its name.
const CAPTION_HEIGHT: f32 = 18.0;

/// The drawer's own state.
pub struct Styling {
    /// The colour from which a theme was last made.
    colour: [u8; 3],
    /// Whether the editor of single gradients shows, in place of the looks and the themes.
    pub edits_gradient: bool,
    gradients: gradients::Editing,
}

impl Default for Styling {
    fn default() -> Self {
        Self { colour: [0x30, 0x80, 0xff], edits_gradient: false, gradients: gradients::Editing::default() }
    }
}

pub fn show(cx: &Context<'_>, styling: &mut Styling, ui: &mut Ui) {
    if !cx.playback.setup().player.abilities().looks {
        widgets::note(ui, "The chosen player draws in its own way, so the preview does not show these.");
    } else if cx.preferences.palettes == PaletteStyle::Cosine {
        widgets::note(ui, "View → Cosine palettes is on, so these colours do not show.");
    }
    if styling.edits_gradient {
        styling.edits_gradient =
            !widgets::button(ui, "Back to looks and themes", "Leave this gradient as it is");
        return gradients::show(cx, &mut styling.gradients, ui);
    }
    let style = &cx.editor.preset().style;
    looks(cx, ui, style);
    themes(cx, styling, ui, style);
    new_theme(cx, styling, ui, style);
    close_ups(cx, ui);
    let mut colours_follow_degree = style.colours_follow_degree;
    let tip = "The tonic always has the same colours, and so on, so the preset looks the same in every key";
    if widgets::check(ui, &mut colours_follow_degree, "Colours follow the degree", tip) {
        cx.apply(Action::SetStyle(Style { colours_follow_degree, ..style.clone() }));
    }
    let mut follows_song = style.follows_song;
    let tip = "The motion and the light follow a song's loudness, and the shots its sections";
    if widgets::check(ui, &mut follows_song, "Pictures follow the song", tip) {
        cx.apply(Action::SetStyle(Style { follows_song, ..style.clone() }));
    }
}

/// Offers to find close-ups if there are none, or if this style has cost some their tick.
fn close_ups(cx: &Context<'_>, ui: &mut Ui) {
    let preset = cx.editor.preset();
    let fails = |cell: Cell| {
        cx.assessment(cell).is_some_and(|found| found.close_up.as_ref().is_some_and(|close| !close.passes()))
    };
    let failing = preset.anchors().filter(|&(cell, anchor)| !anchor.locked && fails(cell)).count();
    if cx.can(Command::FindCloseUps) && (failing > 0 || !preset.has_close_ups()) {
        ui.horizontal(|ui| {
            command_button::show(cx, ui, Command::FindCloseUps);
            if failing > 0 {
                ui.weak(format!("{failing} without a tick"));
            }
        });
    }
}

/// A look's name, what it shows, and the name of its second slider.
fn describe(kind: Option<LookKind>) -> [&'static str; 3] {
    match kind {
        Some(LookKind::Rays) => ["Rays", "A glowing figure in relief, over streaming rays", "Relief"],
        Some(LookKind::Filaments) => ["Filaments", "The set in fine bright lines, over contours", "Weight"],
        Some(LookKind::Pearls) => ["Pearls", "Strings of lit spheres, over ripples", "Size"],
        None => ["Flat", "The figure alone, on a plain ground", ""],
    }
}

fn looks(cx: &Context<'_>, ui: &mut Ui, style: &Style) {
    const LABEL_WIDTH: f32 = 48.0;
    let kinds: Vec<Option<LookKind>> = LookKind::ALL.map(Some).into_iter().chain([None]).collect();
    for (&kind, rect) in kinds.iter().zip(grid(ui, kinds.len(), kinds.len(), 0.8)) {
        let [name, tip, _] = describe(kind);
        let is_chosen = style.look.map(|look| look.kind) == kind;
        tile(
            cx,
            ui,
            rect,
            Tile { name, kind: "look", tip: Some(tip), is_chosen, style: style.in_look(kind) },
        );
    }
    let Some(look) = style.look else { return };
    let Look { mut ground, mut figure, .. } = look;
    let [_, _, figure_name] = describe(Some(look.kind));
    for (setting, name, tip) in [
        (&mut ground, "Ground", "The strength of the pattern behind the figure"),
        (&mut figure, figure_name, "How strongly the look shapes the figure"),
    ] {
        ui.horizontal(|ui| {
            let label = ui.weak(name).rect;
            ui.add_space((LABEL_WIDTH - label.width()).max(0.0));
            if widgets::slider(ui, setting, ui.available_width(), name, tip).changed() {
                *setting = (100.0 * *setting).round() / 100.0;
            }
        });
    }
    let edited = Look { ground, figure, ..look };
    if edited != look {
        cx.adjust(Action::SetStyle(Style { look: Some(edited), ..style.clone() }));
    }
}

fn themes(cx: &Context<'_>, styling: &mut Styling, ui: &mut Ui, style: &Style) {
    let schemes = ColourScheme::shipped();
    let own = style.theme.as_ref().filter(|_| !schemes.iter().any(|scheme| scheme.is_basis_of(style)));
    let heading = own.map_or("Theme".into(), |own| format!("Theme: {}", excerpt(&own.name)));
    let size = vec2(ui.available_width(), theme::CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        let tip = "Change the colours of the selected chord's root";
        styling.edits_gradient = widgets::button(ui, "Edit one gradient", tip);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(
                egui::Label::new(egui::RichText::new(heading).font(theme::strong(11.5)).weak()).truncate(),
            );
        });
    });
    for (scheme, rect) in schemes.iter().zip(grid(ui, schemes.len(), 3, 0.56)) {
        let is_chosen = scheme.is_basis_of(style);
        let themed = scheme.applied_to(style);
        degree_colours(cx, ui, rect, &themed);
        tile(cx, ui, rect, Tile { name: scheme.name(), kind: "theme", tip: None, is_chosen, style: themed });
    }
}

/// Shows the ways of making a theme.
fn new_theme(cx: &Context<'_>, styling: &mut Styling, ui: &mut Ui, style: &Style) {
    ui.horizontal(|ui| {
        ui.weak("From");
        ui.spacing_mut().interact_size.x = 28.0;
        let colour = ui.color_edit_button_srgb(&mut styling.colour).accessible_name("Theme from a colour");
        if colour.on_hover_text("Make a theme from one colour").changed() {
            cx.adjust(Action::SetStyle(ColourScheme::of_colour(styling.colour).applied_to(style)));
        }
        if widgets::button(
            ui,
            "A picture…",
            "Make a theme from a PNG, a JPEG or a palette. A picture can be dropped on the window too.",
        ) {
            cx.send(Message::ChoosePath(Purpose::Theme));
        }
        if let Some(recording) = cx.playback.track().and_then(|track| track.song.recording.as_ref())
            && widgets::button(ui, "Cover art", "Make a theme from the picture that is stored in the song")
        {
            cx.send(Message::UsePath(Purpose::Theme, recording.file.path().into()));
        }
    });
}

/// Makes room for a grid of tiles with captions, and gives the rectangle of each one's picture. `aspect` is a
/// picture's height over its width.
fn grid(ui: &mut Ui, count: usize, columns: usize, aspect: f32) -> Vec<Rect> {
    let width = ((ui.available_width() + TILE_GAP) / columns as f32 - TILE_GAP).floor().max(1.0);
    let size = vec2(width, (aspect * width).round());
    let pitch = size + vec2(TILE_GAP, CAPTION_HEIGHT + TILE_GAP);
    let (_, whole) =
        ui.allocate_space(vec2(ui.available_width(), count.div_ceil(columns) as f32 * pitch.y - TILE_GAP));
    let corner = |index: usize| whole.min + pitch * vec2((index % columns) as f32, (index / columns) as f32);
    (0..count).map(|index| Rect::from_min_size(corner(index), size)).collect()
}

/// A style that is on offer.
struct Tile<'a> {
    name: &'a str,
    /// The word that follows the name for a screen reader.
    kind: &'a str,
    tip: Option<&'a str>,
    is_chosen: bool,
    style: Style,
}

/// Shows the selected cell in a style, as a button that gives the preset that style.
fn tile(cx: &Context<'_>, ui: &mut Ui, rect: Rect, tile: Tile<'_>) {
    let Tile { name, kind, tip, is_chosen, style } = tile;
    let tokens = theme::tokens(ui);
    let whole = rect.with_max_y(rect.bottom() + CAPTION_HEIGHT);
    let response = widgets::region(ui, whole, (kind, name), || format!("{name} {kind}"));
    let still =
        Frame::still(cx.editor.selected, &example(cx), cx.key()).in_shot(cx.playback.setup().still_shot());
    let scene = cx.scene(&still.shown_by(Player::Atlas, &style, cx.key()), cx.pixels(rect.size()));
    ui.painter().rect_filled(rect, theme::ROUNDING, theme::CANVAS);
    if let Some(picture) = cx.thumbnail((kind, name), scene, Urgency::Panel) {
        picture.paint(ui.painter(), rect, theme::ROUNDING, Color32::WHITE);
    }
    if is_chosen || response.hovered() || response.has_focus() {
        let colour = if is_chosen { tokens.accent } else { tokens.weak };
        ui.painter().rect_stroke(rect, theme::ROUNDING, Stroke::new(2.0, colour), StrokeKind::Inside);
    }
    let colour = if is_chosen { tokens.accent } else { tokens.text };
    ui.painter().text(whole.center_bottom(), Align2::CENTER_BOTTOM, name, theme::text(11.0), colour);
    if response.clicked() {
        cx.apply(Action::SetStyle(style));
    }
    if let Some(tip) = tip {
        response.on_hover_text(tip);
    }
}

/// The anchor that the tiles show: the one that the selected cell plays, unless that has no looks.
fn example(cx: &Context<'_>) -> Anchor {
    static STARTER: LazyLock<Preset> = LazyLock::new(|| Shipped::STARTER.preset());
    let own =
        cx.editor.preset().lookup(cx.editor.selected).filter(|(_, anchor)| !anchor.family.is_raymarched());
    let (_, anchor) = own.or(STARTER.lookup(Cell::FIRST)).expect("the starter has anchors");
    anchor.clone()
}

/// Paints the colours of the key's seven degrees in a line between a tile and its name.
fn degree_colours(cx: &Context<'_>, ui: &Ui, rect: Rect, style: &Style) {
    const DEGREES: f32 = 7.0;
    const THICKNESS: f32 = 3.0;
    /// The place along a gradient that is most like a figure as a whole.
    const TYPICAL_PLACE: f32 = 0.62;
    let key = cx.key();
    let rows = Row::all().filter(|row| row.chromatic().is_none());
    let size = vec2(rect.width() / DEGREES, THICKNESS);
    for (index, row) in (0_u8..).zip(rows) {
        let root = style.palette_root(key.chord(key.mode.natural_cell(row)).root, key);
        let Some(gradient) = gradients::gradient_of(&style.palettes, root) else { continue };
        let [red, green, blue] = Blend::of(&gradient).bytes(TYPICAL_PLACE);
        let corner = rect.left_bottom() + vec2(size.x * f32::from(index), 1.0);
        ui.painter().rect_filled(Rect::from_min_size(corner, size), 0.0, Color32::from_rgb(red, green, blue));
    }
}
