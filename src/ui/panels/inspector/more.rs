//! The inspector's More menu: the numbers that few curators need.

use egui::{Ui, vec2};

use crate::editor::Action;
use crate::fractal::{DEFAULT_PHOENIX, Family};
use crate::preset::{Anchor, CloseUp, Exposure, Orbit};
use crate::search::REACHES;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::panels::{command_button, film_strip};
use crate::ui::widgets::{self, Number};

const FILM_STRIP_SIZE: egui::Vec2 = vec2(300.0, 64.0);
const NOTE_WIDTH: f32 = 280.0;

/// The menu's own state.
#[derive(Default)]
pub struct More {
    /// A path can fall short of the reach that was asked for, which must not pull a drag of that field back.
    is_setting_reach: bool,
}

/// Shows the menu's content. It holds the film strip too where the inspector has no room for that.
pub fn show(cx: &Context<'_>, more: &mut More, ui: &mut Ui, anchor: &Anchor, has_film_strip: bool) {
    let assessment = cx.assessment(cx.editor.selected);
    if let Some(assessment) = assessment.as_ref().filter(|_| has_film_strip) {
        let (_, rect) = ui.allocate_space(FILM_STRIP_SIZE);
        let strip_ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
        film_strip::show(cx, strip_ui, anchor, &assessment.goodness.series.frames);
    }
    let mut edited = anchor.clone();
    picture(cx, ui, &mut edited);

    close_up(cx, ui, anchor);
    let path = cx.checks().played_path(anchor);
    if let Some(path) = path {
        widgets::subheading(ui, "The path");
        ui.horizontal(|ui| {
            reach(cx, more, ui, path.reach());
            command_button::show(cx, ui, Command::PlainOrbit);
        });
    }
    let whose = if path.is_some() { "The plain orbit, for other players" } else { "The plain orbit" };
    let audit =
        assessment.map_or(String::new(), |assessment| format!(" (audit: {})", assessment.audit.summary()));
    widgets::subheading(ui, &format!("{whose}{audit}"));
    orbit(ui, &mut edited.orbit);

    widgets::text_field(ui, &mut edited.note, NOTE_WIDTH, "Note", "A remark that is saved with the anchor");
    if edited != *anchor {
        cx.adjust(Action::Set(cx.editor.selected, edited));
    }
}

/// Shows the zoom, the exposure and any parameter of the family.
fn picture(cx: &Context<'_>, ui: &mut Ui, anchor: &mut Anchor) {
    /// The least distance between the two ends of an exposure.
    const LEAST_RANGE: f64 = 0.1;
    widgets::subheading(ui, "The picture");
    ui.horizontal(|ui| {
        Number::new("Zoom", "How far the picture is magnified", 0.05..=1000.0, 2)
            .labelled(ui, &mut anchor.view_zoom);
        if let Some(exposure) = anchor.exposure {
            let (least, most) = Exposure::COUNTS.into_inner();
            let mut low = exposure.low();
            let mut high = exposure.high();
            let dark =
                Number::new("Dark", "The steps at which the glow begins", least..=high - LEAST_RANGE, 1);
            let bright =
                Number::new("Bright", "The steps at which the highlights do", low + LEAST_RANGE..=most, 1);
            if dark.labelled(ui, &mut low) | bright.labelled(ui, &mut high) {
                anchor.exposure = Exposure::new(low, high).or(anchor.exposure);
            }
        }
        let mut p = anchor.phoenix.unwrap_or(DEFAULT_PHOENIX);
        if anchor.family == Family::Phoenix
            && Number::new("p", "The weight of the previous z", -2.0..=2.0, 3).labelled(ui, &mut p)
        {
            anchor.phoenix = Some(p);
        }
    });
    if anchor.family.is_raymarched() {
        return;
    }
    ui.horizontal(|ui| {
        command_button::show(cx, ui, Command::FitZoomAndExposure);
        if anchor.exposure.is_some()
            && widgets::button(ui, "No exposure", "Spread the palette over the whole budget")
        {
            cx.apply(Action::Set(cx.editor.selected, Anchor { exposure: None, ..anchor.clone() }));
        }
    });
}

/// Shows the magnification of the close-up, if there is one.
fn close_up(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor) {
    let Some(mut close_up) = cx.frame(cx.editor.selected, anchor).camera.close_up else { return };
    widgets::subheading(ui, "The close-up");
    ui.horizontal(|ui| {
        let tip = "How many times the close-up magnifies the picture";
        if Number::new("Magnification", tip, CloseUp::ZOOMS, 1).labelled(ui, &mut close_up.zoom) {
            cx.adjust(Action::SetCloseUp(Some(close_up)));
        }
        if widgets::button(ui, "No close-up", "Always show this anchor whole") {
            cx.apply(Action::SetCloseUp(None));
        }
    });
}

/// Shows the field for the reach of a path, which is at present `traced`.
fn reach(cx: &Context<'_>, more: &mut More, ui: &mut Ui, traced: f64) {
    more.is_setting_reach &= ui.ctx().dragged_id().is_some();
    let mut reach = if more.is_setting_reach { cx.preferences.reach } else { traced };
    let tip = "The reach: how far from c this path may go, and those that are traced after it";
    if Number::new("Goes as far as", tip, REACHES, 3).labelled(ui, &mut reach) {
        more.is_setting_reach = true;
        cx.prefer(move |preferences| preferences.reach = reach.clamp(*REACHES.start(), *REACHES.end()));
        cx.adjust(Action::Reach);
    }
}

fn orbit(ui: &mut Ui, orbit: &mut Orbit) {
    const ANGLES: std::ops::RangeInclusive<f64> = -100.0..=100.0;
    let skew = "The skew: how many times farther from c the second and fourth beats go than the others";
    let spread =
        "The spread: how far round c each beat lies from the last, in radians. A quarter turn is 1.57.";
    egui::Grid::new("orbit").show(ui, |ui| {
        Number::new("Radius", "How far from c the first beat goes", 0.0..=10.0, 3)
            .labelled(ui, &mut orbit.radius);
        Number::new("Beats 2 and 4", skew, -10.0..=10.0, 2).row(ui, &mut orbit.skew);
        Number::new("Direction", "The rotation: which way the first beat goes, in radians", ANGLES, 2)
            .labelled(ui, &mut orbit.rotation);
        Number::new("Turn per beat", spread, ANGLES, 2).row(ui, &mut orbit.spread);
    });
}
