//! The family strip: a small locus for each, with its count of anchors.

use egui::{Align2, Color32, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::fractal::{Complex, Family, View};
use crate::judge::suits;
use crate::preset::JUKEBOX_FAMILIES;
use crate::render::Scene;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::pictures::short_name;
use crate::ui::widgets::{self, theme};

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    const GAP: f32 = 3.0;
    let (tokens, pitch) = (theme::tokens(ui), (ui.available_width() + GAP) / Family::ALL.len() as f32);
    let has_names = pitch >= 60.0;
    let size = vec2((pitch - GAP).floor().max(1.0), (0.7 * pitch).clamp(20.0, 56.0).round());
    let (_, strip) =
        ui.allocate_space(vec2(ui.available_width(), size.y + if has_names { 18.0 } else { 4.0 }));
    for (at, &family) in Family::ALL.iter().enumerate() {
        let rect = Rect::from_min_size(strip.min + vec2((at as f32 * pitch).round(), 0.0), size);
        let response = widgets::region(ui, rect.with_max_y(strip.bottom()), ("family", family), || {
            format!("{family} family")
        });
        let (is_shown, is_suited, painter) =
            (family == cx.atlas.family, suits(family, cx.editor.selected), ui.painter());
        let scene = if !family.abilities().orbits {
            cx.still(
                crate::music::Cell::FIRST,
                &crate::preset::Anchor::new(family, Complex::new(0.5, 0.5)),
                size,
            )
        } else {
            let home = View::home(family, cx.pixels(size));
            // Few steps make the edge glow, which is all that shows at this size.
            Scene { budget: 22, ..Scene::locus(family.into(), View { pixel: home.pixel * 0.85, ..home }) }
                .flipped(cx.preferences.flipped)
        };
        painter.rect_filled(rect, theme::ROUNDING, theme::CANVAS);
        if let Some(picture) = cx.picture(("family", family), scene, Urgency::Panel) {
            let light = if is_shown || response.hovered() { 255 } else { 190 };
            picture.paint(painter, rect, theme::ROUNDING, Color32::from_gray(light));
        }
        if is_shown || response.hovered() || response.has_focus() {
            painter.rect_stroke(
                rect,
                theme::ROUNDING,
                Stroke::new(2.0, if is_shown { tokens.accent } else { tokens.weak }),
                StrokeKind::Inside,
            );
        }
        let count = cx.editor.preset().anchors().filter(|(_, anchor)| anchor.family == family).count();
        if count > 0 {
            widgets::tag(
                painter,
                rect.right_top() + vec2(-1.0, 1.0),
                Align2::RIGHT_TOP,
                count,
                theme::strong(9.0),
                theme::DARK.text,
            );
        }
        if is_suited {
            painter.rect_filled(
                Rect::from_center_size(rect.center_bottom() + vec2(0.0, 3.0), vec2(16.0, 2.0)),
                1.0,
                tokens.pass,
            );
        }
        if has_names {
            let colour = if is_shown { tokens.text } else { tokens.weak };
            painter.text(
                rect.center_bottom() + vec2(0.0, 6.0),
                Align2::CENTER_TOP,
                short_name(family),
                theme::text((pitch / 6.6).min(11.0)),
                colour,
            );
        }
        let response = response.on_hover_ui(|ui| {
            ui.label(format!("{family}:  {}", family.facts().formula));
            let remarks = [
                is_suited.then(|| format!("Suits {}.", cx.numeral(cx.editor.selected))),
                Some(format!("{count} in this preset.")),
                (!JUKEBOX_FAMILIES.contains(&family)).then(|| "Fractured Jukebox does not play it.".into()),
            ];
            widgets::note(ui, remarks.into_iter().flatten().collect::<Vec<String>>().join(" "));
        });
        if response.clicked() {
            cx.send(Message::ShowFamily(family));
        }
    }
}
