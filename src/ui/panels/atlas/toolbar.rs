//! The quiet controls over the top of the atlas, and the first start's hint.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align2, Rect, Ui, vec2};

use super::kept_shapes::KeptShapes;
use super::layers;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::panels::{command_button, family_strip};
use crate::ui::state::layers::Coverage;
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::{self, Icon, theme};

pub fn show(cx: &Context<'_>, kept: &mut KeptShapes, ui: &mut Ui, atlas: Rect) {
    /// A drawer in the smallest window leaves no room for more than the title.
    const LEAST_WIDTH: f32 = 310.0;
    title(cx, ui, atlas);
    if atlas.width() < LEAST_WIDTH {
        return;
    }
    let preset = cx.editor.preset();
    let has_no_paths =
        preset.anchors().len() > 1 && preset.anchors().all(|(_, anchor)| anchor.path.is_none());
    if has_no_paths && cx.can(Command::TraceAll) && !cx.workspace.keeps_plain_orbits {
        offer_paths(cx, ui, atlas);
    } else if !cx.preferences.has_edited && !layers::has_legend(cx) {
        let hint = if atlas.width() < 540.0 {
            "Pick a chord, then click the green band."
        } else {
            "Pick a chord in the grid, then click a shape or the green band."
        };
        widgets::tag(
            &ui.painter_at(atlas),
            atlas.center_bottom() - vec2(0.0, 14.0),
            Align2::CENTER_BOTTOM,
            hint,
            theme::text(13.0),
            theme::DARK.text,
        );
    }
    let area = egui::Area::new(egui::Id::unique("atlas tools"))
        .pivot(Align2::RIGHT_TOP)
        .fixed_pos(atlas.right_top() + vec2(-8.0, 8.0));
    area.fade_in(false).show(ui.ctx(), |ui| {
        theme::floating(ui, 2).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                ui.visuals_mut().widgets.inactive.weak_bg_fill = egui::Color32::TRANSPARENT;
                let commands = [Command::Back, Command::Home, Command::Show(Drawer::GoTo)];
                for command in commands.into_iter().filter(|_| atlas.width() > 480.0) {
                    command_button::show(cx, ui, command);
                }
                command_button::show(cx, ui, Command::Snap);
                let menu = |title: &'static str| {
                    MenuButton::new(title).config(
                        MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside),
                    )
                };
                menu("Shapes")
                    .ui(ui, |ui| shapes(cx, kept, ui))
                    .0
                    .on_hover_text("Where the small pictures lie, and how many there are");
                menu("Layers")
                    .ui(ui, |ui| layers::menu(cx, ui))
                    .0
                    .on_hover_text("The band, shadings, landmarks and the critical orbit");
            });
        });
    });
}

/// Names the family, on a menu of all of them if the strip has no room.
fn title(cx: &Context<'_>, ui: &Ui, atlas: Rect) {
    if cx.workspace.has_family_strip {
        let corner = atlas.left_top() + vec2(8.0, 12.0);
        widgets::tag(
            ui.painter(),
            corner,
            Align2::LEFT_TOP,
            cx.atlas.family,
            theme::strong(14.0),
            theme::DARK.text,
        );
    } else {
        let area =
            egui::Area::new(egui::Id::unique("families")).fixed_pos(atlas.left_top() + vec2(8.0, 11.0));
        area.fade_in(false).show(ui.ctx(), |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            family_strip::menu(cx, ui);
        });
    }
}

/// Offers to trace paths for a preset that has none.
fn offer_paths(cx: &Context<'_>, ui: &Ui, atlas: Rect) {
    if cx.notice.is_some() || cx.jobs.running().next().is_some() {
        return;
    }
    let area = egui::Area::new(egui::Id::unique("offer of paths")).pivot(Align2::RIGHT_BOTTOM);
    area.fixed_pos(atlas.right_bottom() - vec2(8.0, 8.0)).fade_in(false).show(ui.ctx(), |ui| {
        theme::floating(ui, 4).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.add_space(4.0);
                if atlas.width() > 400.0 {
                    ui.weak("Paths keep these anchors on the band.");
                }
                command_button::show(cx, ui, Command::TraceAll);
                if widgets::icon_button(ui, Icon::Close, "Keep the plain orbits", "Keep the plain orbits") {
                    cx.send(Message::KeepPlainOrbits);
                }
            });
        });
    });
}

/// Shows the content of the Shapes menu.
fn shapes(cx: &Context<'_>, kept: &mut KeptShapes, ui: &mut Ui) {
    let mut shapes = cx.preferences.shapes;
    ui.spacing_mut().item_spacing.y = 2.0;
    for (coverage, label, tip) in [
        (Coverage::Off, "No shapes", "Leave all the room to the locus"),
        (Coverage::Boundary, "Beside the locus", "Good shapes from the part in view; a click takes one"),
        (Coverage::Everywhere, "Everywhere", "A map of the plane: each picture is of the c at its centre"),
    ] {
        ui.radio_value(&mut shapes.coverage, coverage, label).on_hover_text(tip);
    }
    ui.horizontal(|ui| {
        ui.weak("Density");
        widgets::slider(
            ui,
            &mut shapes.density,
            100.0,
            "Density",
            "More and smaller pictures, or fewer and larger",
        );
    });
    if shapes.coverage == Coverage::Boundary
        && widgets::button(ui, "Other shapes", "Replace all that are not pinned")
    {
        kept.draw_others();
    }
    if shapes != cx.preferences.shapes {
        cx.prefer(move |preferences| preferences.shapes = shapes);
    }
}
