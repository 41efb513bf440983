//! Where each panel goes.

use egui::{CentralPanel, Panel, Ui};

use super::App;
use crate::ui::panels::{
    atlas, audition, dialog, drawer, family_strip, full_screen, grid, inspector, menus, notice, preview,
    status, transport,
};
use crate::ui::widgets::theme;

/// The family strip shows only where it and the atlas have this many points of height between them.
const LEAST_HEIGHT_WITH_STRIP: f32 = 480.0;
const STRIP_MARGIN: i8 = 8;

impl App {
    pub(super) fn lay_out(&mut self, ui: &mut Ui) {
        if self.workspace.is_full_screen {
            self.panel(|cx, panels| full_screen::full_screen(cx, ui, panels.dialog.is_some()));
        } else if self.workspace.is_preview_full {
            let whole = ui.max_rect();
            CentralPanel::no_frame()
                .show(ui, |ui| self.panel(|cx, panels| preview::show(cx, &panels.preview, ui, whole)));
            self.panel(|cx, _| notice::show(cx, ui, whole));
        } else {
            self.lay_out_panels(ui);
        }
        self.panel(|cx, panels| dialog::show(cx, &mut panels.dialog));
    }

    fn lay_out_panels(&mut self, ui: &mut Ui) {
        let window = ui.max_rect().size();
        let side = side_panel_width(window);
        Panel::top("menus").frame(theme::panel(8, 4)).show(ui, |ui| self.panel(|cx, _| menus::show(cx, ui)));
        Panel::bottom("status").frame(theme::panel(10, 1)).show(ui, |ui| {
            self.panel(|cx, panels| status::show(cx, ui, &panels.atlas.readout, &panels.atlas.hint))
        });
        Panel::right("side").resizable(false).exact_size(side).frame(theme::panel(8, 8)).show(ui, |ui| {
            let width = ui.available_width().max(1.0);
            let (_, rect) = ui.allocate_space(egui::vec2(width, (width * 9.0 / 16.0).round()));
            self.panel(|cx, panels| preview::show(cx, &panels.preview, ui, rect));
            self.panel(|cx, _| transport::show(cx, ui));
            self.panel(|cx, _| grid::show(cx, ui));
        });
        if self.playback.setup().auditions {
            Panel::bottom("audition")
                .frame(theme::panel(10, 8))
                .show(ui, |ui| self.panel(|cx, _| audition::show(cx, ui)));
        }
        Panel::bottom("inspector")
            .frame(theme::panel(10, 8))
            .show(ui, |ui| self.panel(|cx, panels| inspector::show(cx, &mut panels.inspector, ui)));
        // The locus gets the room first. Without the strip, the atlas's title is a menu of the families.
        let strip = family_strip::style_for(ui, ui.available_width() - 2.0 * f32::from(STRIP_MARGIN))
            .filter(|_| ui.available_height() >= LEAST_HEIGHT_WITH_STRIP);
        self.workspace.has_family_strip = strip.is_some();
        if let Some(style) = strip {
            Panel::top("strip")
                .frame(theme::panel(STRIP_MARGIN, 6))
                .show(ui, |ui| self.panel(|cx, _| family_strip::show(cx, ui, style)));
        }
        self.panel(|cx, panels| drawer::show(cx, &mut panels.drawers, ui));
        CentralPanel::no_frame().show(ui, |ui| {
            let rect = ui.max_rect();
            // Input comes first, so that a drag never lags a frame.
            let pointed = self.panel(|cx, panels| atlas::take_input(cx, &mut panels.atlas, ui));
            self.panel(|cx, panels| atlas::show(cx, &mut panels.atlas, ui, pointed));
            self.panel(|cx, _| notice::show(cx, ui, rect));
        });
    }
}

/// The width of the panel that holds the preview and the grid, in a window of this size.
fn side_panel_width(window: egui::Vec2) -> f32 {
    const SHARE_OF_WIDTH: f32 = 0.315;
    /// The preview grows taller as it widens, and must leave room for the grid below it.
    const MOST_SHARE_OF_HEIGHT: f32 = 0.66;
    /// The panel is this wide at least, unless that would be more than half of the window.
    const LEAST_WIDTH: f32 = 372.0;
    let preferred = (SHARE_OF_WIDTH * window.x).min(MOST_SHARE_OF_HEIGHT * window.y);
    preferred.max(LEAST_WIDTH).min(window.x / 2.0).round()
}
