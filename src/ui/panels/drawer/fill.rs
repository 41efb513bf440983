//! The drawer that fills the preset automatically.

use egui::Ui;

use crate::fractal::Family;
use crate::music::Cell;
use crate::preset::JUKEBOX_FAMILIES;
use crate::search::Fill;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::jobs::JobKind;
use crate::ui::widgets::{self, Number};

/// Which families a fill may use.
#[derive(Clone, Copy, Default, PartialEq)]
enum Families {
    #[default]
    Suited,
    Jukebox,
    Chosen,
}

/// The settings for the next fill.
#[derive(Default)]
pub struct Choices {
    families: Families,
    /// The families that are ticked for [`Families::Chosen`].
    chosen: Vec<Family>,
    seed: u32,
    chromatic: bool,
}

pub fn show(cx: &Context<'_>, choices: &mut Choices, ui: &mut Ui) {
    widgets::note(ui, "Each anchor is chosen for its frames in a song, and passes the probe.");
    let preset = cx.editor.preset();
    let chromatic = choices.chromatic;
    let is_wanted = |cell: &Cell| chromatic || cell.row.chromatic().is_none();
    let empty = Cell::all().filter(is_wanted).filter(|&cell| preset.get(cell).is_none()).count();
    let unlocked = preset.anchors().filter(|(_, anchor)| !anchor.locked).count();
    let mut replace = None;
    ui.horizontal(|ui| match cx.jobs.of_kind(JobKind::Fill) {
        Some(job) => {
            widgets::progress_bar(ui, &job.progress, ui.available_width() - 90.0, "Progress of the fill");
            if widgets::button(ui, "Cancel fill", "Stop, and change nothing") {
                cx.send(Message::Cancel(JobKind::Fill));
            }
        }
        None if choices.families == Families::Chosen && choices.chosen.is_empty() => {
            ui.weak("Tick at least one family below.");
        }
        None => {
            if empty > 0
                && widgets::main_button(
                    ui,
                    &format!("Fill {empty} empty"),
                    "Leave every anchor that is there",
                )
            {
                replace = Some(false);
            }
            let button = if empty > 0 { widgets::button } else { widgets::main_button };
            if unlocked > 0
                && button(
                    ui,
                    "Redo all unlocked",
                    "Replace every anchor that is not locked, and fill the empty cells",
                )
            {
                replace = Some(true);
            }
        }
    });
    let mut like = None;
    if cx.editor.anchor().is_some() && cx.jobs.of_kind(JobKind::Fill).is_none() {
        let name = cx.cell_name(cx.editor.selected);
        let (label, tip) = if empty > 0 {
            (format!("Fill with shapes like {name}"), "Give the empty cells shapes of the same kind")
        } else {
            (
                format!("Redo with shapes like {name}"),
                "Give every other unlocked cell a shape of the same kind",
            )
        };
        if widgets::button(ui, &label, tip) {
            replace = Some(empty == 0);
            like = Some(cx.editor.selected);
        }
    }
    options(ui, choices);
    if let Some(replace) = replace {
        let families = match choices.families {
            Families::Suited => None,
            Families::Jukebox => Some(JUKEBOX_FAMILIES.to_vec()),
            Families::Chosen => {
                Some(Family::ALL.iter().copied().filter(|family| choices.chosen.contains(family)).collect())
            }
        };
        let fill = Fill { seed: choices.seed.into(), families, replace, chromatic, like };
        choices.seed = choices.seed.wrapping_add(1);
        cx.send(Message::Fill(fill));
    }
}

fn options(ui: &mut Ui, choices: &mut Choices) {
    widgets::check(
        ui,
        &mut choices.chromatic,
        "Chromatic rows too",
        "Real songs visit roots outside the scale",
    );
    ui.horizontal(|ui| {
        Number::new(
            "Seed",
            "The same seed gives the same preset. It goes up after each fill.",
            0.0..=u32::MAX.into(),
            0,
        )
        .labelled(ui, &mut choices.seed)
    });
    ui.spacing_mut().item_spacing.y = 0.0;
    widgets::subheading(ui, "Families");
    for (families, label, tip) in [
        (Families::Suited, "Those that suit each cell", "By its degree and its quality"),
        (Families::Jukebox, "Those that Fractured Jukebox plays", "It draws any other as Standard"),
        (Families::Chosen, "Only these", "Choose from all twenty"),
    ] {
        ui.radio_value(&mut choices.families, families, label).on_hover_text(tip);
    }
    if choices.families == Families::Chosen {
        ui.add_space(4.0);
        ui.columns(2, |columns| {
            for (at, &family) in Family::ALL.iter().enumerate() {
                let mut is_chosen = choices.chosen.contains(&family);
                if widgets::check(
                    &mut columns[2 * at / Family::ALL.len()],
                    &mut is_chosen,
                    &family.to_string(),
                    family.facts().formula,
                ) {
                    choices.chosen.retain(|&other| other != family);
                    if is_chosen {
                        choices.chosen.push(family);
                    }
                }
            }
        });
    }
}
