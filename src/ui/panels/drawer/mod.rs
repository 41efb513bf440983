//! One tool at a time, beside the atlas. None of them is modal.

mod checks;
mod fill;
mod gallery;
mod go_to;
mod gradients;
mod report;
mod shape;
mod style;
mod variations;

use egui::{Align, Layout, Panel, Ui};
pub use gallery::GalleryKey;

use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::{self, Icon, theme};

/// What has been set in the drawers.
#[derive(Default)]
pub struct Drawers {
    variations: variations::Variations,
    pub gallery: gallery::Gallery,
    style: style::Styling,
    fill: fill::Choices,
    go_to: go_to::Query,
}

impl Drawers {
    /// Notes which drawer has just been opened, so that its field can take the focus.
    pub fn open(&mut self, drawer: Option<Drawer>) {
        self.go_to.wants_focus = drawer == Some(Drawer::GoTo);
        self.gallery.reset();
    }

    /// Shows the editor of single gradients in the style drawer.
    pub fn edit_gradient(&mut self) {
        self.style.edits_gradient = true;
    }
}

pub fn show(cx: &Context<'_>, drawers: &mut Drawers, ui: &mut Ui) {
    let Some(drawer) = cx.workspace.drawer else { return };
    let share = if drawer == Drawer::Gallery { 0.64 } else { 0.26 };
    let width = theme::DRAWER_WIDTH.max(share * ui.available_width()).min(0.7 * ui.available_width()).round();
    Panel::right("drawer").resizable(false).exact_size(width).frame(theme::panel(10, 8)).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.heading(Command::Show(drawer).describe().label);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon_button(ui, Icon::Close, "Close the drawer", "Close  (Escape)") {
                    cx.run(Command::Show(drawer));
                }
            });
        });
        if drawer == Drawer::Gallery {
            gallery::controls(cx, &mut drawers.gallery, ui);
        }
        ui.spacing_mut().scroll.floating_allocated_width = theme::GAP;
        egui::ScrollArea::vertical().id_salt(drawer).auto_shrink(false).min_scrolled_height(1.0).show(
            ui,
            |ui| match drawer {
                Drawer::Variations => variations::show(cx, &mut drawers.variations, ui),
                Drawer::Gallery => gallery::show(cx, &mut drawers.gallery, ui),
                Drawer::Style => style::show(cx, &mut drawers.style, ui),
                Drawer::Fill => fill::show(cx, &mut drawers.fill, ui),
                Drawer::Report => report::show(cx, ui),
                Drawer::GoTo => go_to::show(cx, &mut drawers.go_to, ui),
                Drawer::Shape => shape::show(cx, ui),
                Drawer::Checks => checks::show(cx, ui),
            },
        );
    });
}
