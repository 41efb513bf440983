//! The settings of the checks.

use egui::Ui;

use crate::check::{CheckLimits, ProbeSettings};
use crate::ui::context::Context;
use crate::ui::widgets::{self, Number};

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let mut standards = cx.preferences.standards;
    let CheckLimits { probe, audit, frame } = &mut standards;
    let share = |name: &'static str, tip: &'static str| Number::new(name, tip, 0.0..=1.0, 3);
    widgets::subheading(ui, "A good frame");
    egui::Grid::new("good").min_col_width(110.0).show(ui, |ui| {
        share("Black above", "The largest share of interior pixels").row(ui, &mut frame.black);
        share("Faint below", "The least detail").row(ui, &mut frame.faint);
        share("Grainy above", "The most detail").row(ui, &mut frame.grainy);
    });
    widgets::subheading(ui, "Probe");
    egui::Grid::new("probe").min_col_width(110.0).show(ui, |ui| {
        Number::new("Probe radius", "How far from c the eight outer points lie", 0.001..=1.0, 3)
            .row(ui, &mut probe.radius);
        Number::new(
            "Budget",
            "Steps after which a point counts as interior",
            1.0..=ProbeSettings::LARGEST_BUDGET.into(),
            0,
        )
        .row(ui, &mut probe.budget);
        share("Ratio above", "A pass has more than this share of its points outside")
            .row(ui, &mut probe.lower);
        share("Ratio below", "A pass has less than this share of its points outside")
            .row(ui, &mut probe.upper);
    });
    widgets::subheading(ui, "Audit of the plain orbit");
    egui::Grid::new("audit").min_col_width(110.0).show(ui, |ui| {
        share("Dark above", "The largest share of interior pixels in a frame").row(ui, &mut audit.black);
        share("Dull below", "The least detail in the median frame").row(ui, &mut audit.faint);
        share("Noisy above", "The most detail in the median frame").row(ui, &mut audit.grainy);
        share("Flashing above", "The largest jump in brightness from frame to frame")
            .row(ui, &mut audit.flashing);
        share("Frozen below", "The least change of a pixel from frame to frame").row(ui, &mut audit.frozen);
    });
    ui.add_space(4.0);
    if widgets::button(ui, "Restore the defaults", "The settings that the command line uses") {
        standards = CheckLimits::default();
    }
    match standards.validate() {
        Ok(()) if standards == cx.preferences.standards => {}
        Ok(()) => cx.prefer(move |preferences| preferences.standards = standards),
        Err(why) => cx.fail(why),
    }
}
