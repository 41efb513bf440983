//! One tool at a time, beside the atlas. None of them is modal.

mod checks;
mod fill;
mod go_to;
mod report;
mod shape;
mod variations;

use egui::{Align, Layout, Panel, Ui};

use super::command::Command;
use super::widgets::{self, Icon};
use super::{App, theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawer {
    Variations,
    Fill,
    Report,
    GoTo,
    Shape,
    Checks,
}

/// What has been set in the drawers.
#[derive(Default)]
pub struct Drawers {
    variations: variations::Variations,
    fill: fill::Choices,
    go_to: go_to::Query,
}

impl App {
    pub(super) fn open_drawer(&mut self, drawer: Option<Drawer>) {
        self.drawer = drawer;
        self.preview.is_full &= drawer.is_none();
        self.drawers.go_to.wants_focus = drawer == Some(Drawer::GoTo);
    }
}

pub fn show(app: &mut App, ui: &mut Ui) {
    let Some(drawer) = app.drawer else { return };
    let width = theme::DRAWER_WIDTH.max(0.26 * ui.available_width()).min(0.7 * ui.available_width()).round();
    Panel::right("drawer").resizable(false).exact_size(width).frame(theme::panel(10, 8)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.heading(Command::Show(drawer).describe().label);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon_button(ui, Icon::Close, "Close the drawer", "Close  (Escape)") {
                    app.open_drawer(None);
                }
            });
        });
        ui.spacing_mut().scroll.floating_allocated_width = theme::GAP;
        egui::ScrollArea::vertical().id_salt(drawer as u8).auto_shrink(false).min_scrolled_height(1.0).show(
            ui,
            |ui| match drawer {
                Drawer::Variations => variations::show(app, ui),
                Drawer::Fill => fill::show(app, ui),
                Drawer::Report => report::show(app, ui),
                Drawer::GoTo => go_to::show(app, ui),
                Drawer::Shape => shape::show(app, ui),
                Drawer::Checks => checks::show(app, ui),
            },
        );
    });
}
