//! The one verdict on an anchor, the probe's gauge, and what to do next.

use egui::{Rect, RichText, Sense, Ui, vec2};

use crate::check::{Assessment, Grade, Probe, Verdict};
use crate::preset::{Anchor, Motion};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::panels::command_button;
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::{self, theme};

const LINE_HEIGHT: f32 = 18.0;

pub fn show(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor, assessment: &Assessment) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = LINE_HEIGHT;
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.horizontal(|ui| headline(cx, ui, anchor, assessment));
        ui.horizontal(|ui| probe(cx, ui, &assessment.probe));
    });
    ui.horizontal(|ui| next_steps(cx, ui, anchor, assessment.grade()));
}

fn headline(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor, assessment: &Assessment) {
    let checks = cx.checks().in_cell(cx.editor.selected);
    let how = match (checks.played_path(anchor), checks.played_motion()) {
        (Some(_), _) => "Judged from end to end of the path".into(),
        (None, Motion::Pulse) => "Judged through a bar".into(),
        (None, _) => {
            format!("Judged through a bar at this chord's tension in a song, {:.2}", checks.song_tension())
        }
    };
    let words = RichText::new(assessment.headline()).font(theme::strong(13.5));
    widgets::sign_label(ui, assessment.grade(), words).on_hover_text(how);
    ui.add(egui::Label::new(RichText::new(assessment.evidence()).weak()).truncate());
}

/// Shows the probe as a measurement. It gives no advice, which could only go against the headline.
fn probe(cx: &Context<'_>, ui: &mut Ui, probe: &Probe) {
    const TIP: &str = "The exterior-ratio probe: how many of nine points at and round c lie outside the locus. \
        It passes in the green zone, where c is just outside the edge.";
    ui.weak("Probe").on_hover_text(TIP);
    let place = match probe.verdict {
        Verdict::Pass => "on the edge",
        Verdict::TooInterior => "inside the edge",
        Verdict::TooExterior => "clear of the edge",
        Verdict::NotApplicable => {
            ui.add(
                egui::Label::new(RichText::new("does not apply: this family has no interior.").weak())
                    .truncate(),
            );
            return;
        }
    };
    gauge(ui, &Probe::pass_zone(&cx.preferences.standards.probe), probe.exterior()).on_hover_text(TIP);
    ui.label(format!("{} of {} outside", probe.exterior(), probe.points.len())).on_hover_text(TIP);
    ui.add(egui::Label::new(RichText::new(place).weak()).truncate());
}

/// Paints a step for each possible count, green where it passes, with a needle at the present one.
fn gauge(ui: &mut Ui, pass_zone: &[bool], count: usize) -> egui::Response {
    const STEP: f32 = 10.0;
    const TRACK_HEIGHT: f32 = 6.0;
    const NEEDLE: egui::Vec2 = vec2(3.0, 14.0);
    let tokens = theme::tokens(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(STEP * pass_zone.len() as f32, LINE_HEIGHT), Sense::hover());
    let centre_of = |step: usize| rect.left_center() + vec2(STEP * (step as f32 + 0.5), 0.0);
    for (step, &passes) in pass_zone.iter().enumerate() {
        let colour = if passes { tokens.pass.gamma_multiply(0.7) } else { tokens.hovered };
        ui.painter().rect_filled(
            Rect::from_center_size(centre_of(step), vec2(STEP - 2.0, TRACK_HEIGHT)),
            1.0,
            colour,
        );
    }
    let needle = Rect::from_center_size(centre_of(count), NEEDLE);
    ui.painter().rect_filled(needle.expand(1.0), 2.0, tokens.panel);
    ui.painter().rect_filled(needle, 1.5, tokens.text);
    response
}

fn next_steps(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor, grade: Grade) {
    if grade == Grade::Pass {
        command_button::show(cx, ui, Command::Improve);
    } else if widgets::main_button(ui, Command::Improve.describe().label, &Command::Improve.hint(ui.ctx())) {
        cx.run(Command::Improve);
    }
    let shape = anchor.family.is_raymarched().then_some(Command::Show(Drawer::Shape));
    let next = cx.can(Command::NextEmpty).then_some(Command::NextEmpty);
    for command in
        [Some(Command::Show(Drawer::Variations)), shape, Some(Command::Lock), next].into_iter().flatten()
    {
        // Those that do not fit are in the menus.
        if command_button::fits(ui, command) {
            command_button::show(cx, ui, command);
        }
    }
}
