//! The family strip: each family's name, with its locus where there is room.

use egui::{Align2, Color32, Rect, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::fractal::{Family, View};
use crate::preset::JUKEBOX_FAMILIES;
use crate::render::Scene;
use crate::search::suits;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::widgets::{self, short_name, theme};

const GAP: f32 = 3.0;
const PADDING: f32 = 4.0;

/// The dimensions of a family's button, in points.
#[derive(Clone, Copy)]
pub struct Style {
    height: f32,
    /// The size of the font.
    text: f32,
    has_icon: bool,
}

const USUAL: Style = Style { height: 26.0, text: 11.0, has_icon: true };
/// The styles from the largest down. The first in which the families fit in two rows is used.
const STYLES: [Style; 3] = [
    Style { height: 36.0, text: 13.0, has_icon: true },
    USUAL,
    Style { height: 22.0, text: 11.0, has_icon: false },
];

impl Style {
    /// What is left of a width once a row's buttons are in it.
    fn spare_width(self, ui: &Ui, row: &[Family], width: f32) -> f32 {
        width + GAP - row.iter().map(|&family| self.width(ui, family) + GAP).sum::<f32>()
    }

    fn width(self, ui: &Ui, family: Family) -> f32 {
        let name =
            ui.painter().layout_no_wrap(short_name(family).into(), theme::text(self.text), Color32::WHITE);
        name.size().x + 2.0 * PADDING + if self.has_icon { self.height - 2.0 } else { 0.0 }
    }
}

/// The strip's two rows.
fn rows() -> impl Iterator<Item = &'static [Family]> + Clone {
    Family::ALL.chunks(Family::ALL.len().div_ceil(2))
}

/// The largest style in which the families fit this width, if any does.
pub fn style_for(ui: &Ui, width: f32) -> Option<Style> {
    STYLES.into_iter().find(|style| rows().all(|row| style.spare_width(ui, row, width) >= 0.0))
}

pub fn show(cx: &Context<'_>, ui: &mut Ui, style: Style) {
    ui.spacing_mut().item_spacing.y = GAP;
    for row in rows() {
        let (_, line) = ui.allocate_space(vec2(ui.available_width(), style.height));
        let extra = style.spare_width(ui, row, line.width()) / row.len() as f32;
        let mut left = line.left();
        for &family in row {
            let right = left + style.width(ui, family) + extra;
            chip(cx, ui, Rect::from_x_y_ranges(left.round()..=right.round(), line.y_range()), family, style);
            left = right + GAP;
        }
    }
}

/// Shows the families in a menu, for a window that has no room for the strip.
pub fn menu(cx: &Context<'_>, ui: &mut Ui) {
    let button = ui.menu_button(
        egui::RichText::new(format!("{} ▼", cx.atlas.family)).font(theme::strong(13.0)),
        |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(GAP);
            for pair in Family::ALL.chunks(2) {
                ui.horizontal(|ui| {
                    for &family in pair {
                        let (_, rect) = ui.allocate_space(vec2(120.0, USUAL.height));
                        chip(cx, ui, rect, family, USUAL);
                    }
                });
            }
        },
    );
    button.response.accessible_name("Choose a family").on_hover_text("Choose the family on the atlas");
}

/// The scene of a family's icon: its locus, or for a raymarched family one of its shapes.
fn icon(cx: &Context<'_>, family: Family, size: Vec2) -> Scene {
    if family.is_raymarched() {
        return cx.still(
            crate::music::Cell::FIRST,
            &crate::preset::Anchor::new(family, crate::fractal::Complex::new(0.5, 0.5)),
            size,
        );
    }
    let home = View::home(family, cx.pixels(size));
    // Few steps make the edge glow, which is all that shows at this size.
    Scene { budget: 22, ..Scene::locus(family.into(), View { pixel: home.pixel * 0.8, ..home }) }
        .flipped(cx.preferences.flipped)
}

/// Shows one family's button, underlined if the family suits the selected cell.
fn chip(cx: &Context<'_>, ui: &mut Ui, rect: Rect, family: Family, style: Style) {
    let response = widgets::region(ui, rect, ("family", family), || format!("{family} family"));
    let tokens = theme::tokens(ui);
    let painter = ui.painter();
    let is_shown = family == cx.atlas.family;
    let is_suited = suits(family, cx.editor.selected);
    let is_pointed = response.hovered() || response.has_focus();
    let fill = if is_shown {
        tokens.chosen
    } else if is_pointed {
        tokens.hovered
    } else {
        tokens.raised
    };
    painter.rect_filled(rect, theme::ROUNDING, fill);
    let mut name = rect;
    if style.has_icon {
        let square = Rect::from_min_size(rect.min, Vec2::splat(style.height)).shrink(2.0);
        if let Some(picture) =
            cx.thumbnail(("family", family), icon(cx, family, square.size()), Urgency::Panel)
        {
            picture.paint(painter, square, 3.0, Color32::WHITE);
        }
        name.min.x = square.right();
    }
    let written = painter.text(
        name.left_center() + vec2(PADDING, -1.0),
        Align2::LEFT_CENTER,
        short_name(family),
        theme::text(style.text),
        tokens.text,
    );
    if is_suited {
        painter.hline(written.x_range(), written.bottom() + 1.5, Stroke::new(1.5, tokens.pass));
    }
    if is_shown {
        painter.rect_stroke(rect, theme::ROUNDING, Stroke::new(1.0, tokens.accent), StrokeKind::Inside);
    }
    let response = response.on_hover_ui(|ui| {
        let count = cx.editor.preset().anchors().filter(|(_, anchor)| anchor.family == family).count();
        ui.label(format!("{family}:  {}", family.facts().formula));
        let remarks = [
            is_suited.then(|| format!("Suits {}.", cx.numeral(cx.editor.selected))),
            Some(format!("{count} in this preset.")),
            (!JUKEBOX_FAMILIES.contains(&family)).then(|| "Fractured Jukebox does not play it.".into()),
        ];
        widgets::note(ui, remarks.into_iter().flatten().collect::<Vec<String>>().join(" "));
    });
    if response.clicked() {
        cx.run(Command::ShowFamily(family));
    }
}
