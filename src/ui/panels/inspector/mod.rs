//! The selected anchor: its numbers, its verdicts, and what to do next.

mod verdict;

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Layout, RichText, Ui, vec2};

use super::{command_button, film_strip};
use crate::editor::Action;
use crate::fractal::{DEFAULT_PHOENIX, Family, complex_in_full, complex_rounded, parse_complex};
use crate::music::Cell;
use crate::preset::{Anchor, Exposure};
use crate::search::{REACHES, suits};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, Icon, Number, theme};

const VERDICTS_HEIGHT: f32 = 72.0;
/// In less room than this, the film strip goes under More.
const NARROW: f32 = 560.0;

/// The inspector's own state.
#[derive(Default)]
pub struct Inspector {
    /// What is being typed for c, and for which cell.
    typed: Option<(Cell, String)>,
    /// A path can fall short of the reach that was asked for, which must not pull a drag of that field back.
    is_setting_reach: bool,
}

pub fn show(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui) {
    // The same height for an empty cell, so that the atlas stays still from cell to cell.
    let film_height = (ui.ctx().content_rect().height() * 0.095).clamp(VERDICTS_HEIGHT, 130.0).round();
    let (_, whole) =
        ui.allocate_space(vec2(ui.available_width(), theme::CONTROL_HEIGHT + theme::GAP + film_height));
    let top = whole.with_max_y(whole.top() + theme::CONTROL_HEIGHT);
    let body = whole.with_min_y(whole.bottom() - film_height);
    let is_narrow = body.width() < NARROW;
    let verdicts_width = if is_narrow { body.width() + theme::GAP } else { (0.54 * body.width()).min(540.0) };
    let (left, right) = body.split_left_right_at_x(body.left() + verdicts_width);
    let part = |ui: &mut Ui, rect: egui::Rect, layout: Layout| {
        let mut part = ui.new_child(egui::UiBuilder::new().max_rect(rect).layout(layout));
        part.shrink_clip_rect(rect.expand(2.0));
        part
    };
    let row = Layout::left_to_right(Align::Center);
    let column = Layout::top_down(Align::Min);
    let cell = cx.editor.selected;
    let numbers_ui = &mut part(ui, top, row);
    chord_chip(cx, numbers_ui);
    let Some(anchor) = cx.editor.anchor().cloned() else {
        numbers_ui.label(format!("in {}", cx.key()));
        return empty(cx, &mut part(ui, body, column));
    };
    numbers(cx, inspector, numbers_ui, anchor.clone(), is_narrow);
    if let Some(assessment) = cx.assessment(cell) {
        verdict::show(
            cx,
            &mut part(ui, left.with_max_x(left.right() - theme::GAP), column),
            &anchor,
            &assessment,
        );
        if !is_narrow {
            film_strip::show(cx, &mut part(ui, right, column), &anchor, &assessment.goodness.series.frames);
        }
    }
}

/// Names the selected chord on a plate.
fn chord_chip(cx: &Context<'_>, ui: &mut Ui) {
    let tokens = theme::tokens(ui);
    let name = RichText::new(cx.cell_name(cx.editor.selected)).font(theme::strong(13.5)).color(tokens.accent);
    theme::panel(7, 0).fill(tokens.chosen).corner_radius(theme::ROUNDING).show(ui, |ui| ui.label(name));
}

/// Says what an empty cell plays, and which families suit it.
fn empty(cx: &Context<'_>, ui: &mut Ui) {
    let cell = cx.editor.selected;
    let stand_in = cx
        .editor
        .preset()
        .lookup(cell)
        .map(|(holder, _)| format!(" Until then it plays {}.", cx.cell_name(holder)));
    let how = if ui.available_width() < NARROW {
        ""
    } else {
        " Click near the edge of the locus, or click a shape beside it."
    };
    ui.add(
        egui::Label::new(
            RichText::new(format!("This cell is empty.{how}{}", stand_in.unwrap_or_default())).weak(),
        )
        .truncate(),
    );
    ui.horizontal_wrapped(|ui| {
        ui.weak("Families that suit it:");
        for &family in Family::ALL.iter().filter(|&&family| suits(family, cell)) {
            if ui
                .add(egui::Button::new(family.to_string()).selected(family == cx.atlas.family))
                .on_hover_text("Show this family's locus")
                .clicked()
            {
                cx.run(Command::ShowFamily(family));
            }
        }
    });
}

/// Shows the row of the anchor's numbers, with those that do not fit under More.
fn numbers(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui, mut anchor: Anchor, is_narrow: bool) {
    if !is_narrow {
        ui.label(RichText::new(anchor.family.to_string()).font(theme::strong(12.5)));
    }
    ui.add_space(4.0);
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.spacing_mut().button_padding.x = 5.0;
    c_field(cx, inspector, ui, &anchor);
    if widgets::icon_button(ui, Icon::Copy, "Copy c in full", &Command::CopyC.hint(ui.ctx())) {
        cx.run(Command::CopyC);
    }
    let path = cx.checks().played_path(&anchor).cloned();
    if let Some(path) = path.as_ref().filter(|_| !is_narrow) {
        reach(cx, inspector, ui, path.reach());
    }
    let unedited = anchor.clone();
    let orbit = &mut anchor.orbit;
    let mut fields = [
        (Number::new("Radius", "How far the orbit goes from c", 0.0..=10.0, 3), &mut orbit.radius),
        (
            Number::new("Rotation", "The direction of the first beat, in radians", -100.0..=100.0, 2),
            &mut orbit.rotation,
        ),
        (
            Number::new("Skew", "How many times farther the second and fourth beats go", -10.0..=10.0, 2),
            &mut orbit.skew,
        ),
        (
            Number::new("Spread", "The angle from beat to beat, in radians", -100.0..=100.0, 2),
            &mut orbit.spread,
        ),
        (Number::new("Zoom", "How far the picture is magnified", 0.05..=1000.0, 2), &mut anchor.view_zoom),
    ];
    // What does not fit goes under More.
    let room = ((ui.available_width() - 52.0) / 96.0) as usize;
    // Behind a path the plain orbit is for other players, and stays out of the way.
    let fitting = room.min(if path.is_some() { 1 } else { fields.len() });
    if path.is_some() {
        fields.rotate_right(1);
    }
    let (shown, folded) = fields.split_at_mut(fitting);
    let mut changed = false;
    for (number, value) in shown {
        changed |= number.labelled(ui, *value);
        ui.add_space(4.0);
    }
    let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let (more, _) = MenuButton::new("More").config(stays_open).ui(ui, |ui| {
        if let Some(path) = path.as_ref().filter(|_| is_narrow) {
            ui.horizontal(|ui| reach(cx, inspector, ui, path.reach()));
        }
        exposure(cx, ui, &unedited);
        if let Some(assessment) = cx.assessment(cx.editor.selected) {
            if is_narrow {
                let (_, rect) = ui.allocate_space(vec2(300.0, 64.0));
                film_strip::show(
                    cx,
                    &mut ui.new_child(egui::UiBuilder::new().max_rect(rect)),
                    &unedited,
                    &assessment.goodness.series.frames,
                );
            }
            let whose = if path.is_some() { "The plain orbit, for other players" } else { "The plain orbit" };
            widgets::subheading(ui, &format!("{whose}: audit {}", assessment.audit.summary()));
        }
        egui::Grid::new("more").show(ui, |ui| {
            for (number, value) in folded {
                changed |= number.row(ui, *value);
            }
            let mut p = anchor.phoenix.unwrap_or(DEFAULT_PHOENIX);
            if anchor.family == Family::Phoenix
                && Number::new("p", "The weight of the previous z", -2.0..=2.0, 3).row(ui, &mut p)
            {
                anchor.phoenix = Some(p);
                changed = true;
            }
        });
        changed |= widgets::text_field(
            ui,
            &mut anchor.note,
            220.0,
            "Note",
            "A remark that is saved with the anchor",
        )
        .changed();
    });
    more.on_hover_text("The exposure, the note, and the other numbers");
    if changed {
        cx.adjust(Action::Set(cx.editor.selected, anchor));
    }
}

/// Shows the exposure's fields and buttons.
fn exposure(cx: &Context<'_>, ui: &mut Ui, anchor: &Anchor) {
    if anchor.family.is_raymarched() {
        return;
    }
    let set =
        |exposure: Option<Exposure>| Action::Set(cx.editor.selected, Anchor { exposure, ..anchor.clone() });
    widgets::subheading(ui, "Exposure");
    if let Some(exposure) = anchor.exposure {
        ui.horizontal(|ui| {
            let (least, most) = Exposure::COUNTS.into_inner();
            let (mut low, mut high) = (exposure.low(), exposure.high());
            let changed = Number::new("Dark", "The steps at which the glow begins", least..=high - 0.1, 1)
                .labelled(ui, &mut low)
                | Number::new("Bright", "The steps at which the highlights do", low + 0.1..=most, 1)
                    .labelled(ui, &mut high);
            if let Some(edited) = Exposure::new(low, high).filter(|_| changed) {
                cx.adjust(set(Some(edited)));
            }
        });
    }
    ui.horizontal(|ui| {
        command_button::show(cx, ui, Command::FitZoomAndExposure);
        if anchor.exposure.is_some()
            && widgets::button(ui, "No exposure", "Spread the palette over the whole budget")
        {
            cx.apply(set(None));
        }
    });
}

/// Shows the field for the reach of a path, which is at present `traced`.
fn reach(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui, traced: f64) {
    inspector.is_setting_reach &= ui.ctx().dragged_id().is_some();
    let mut reach = if inspector.is_setting_reach { cx.preferences.reach } else { traced };
    if Number::new("Reach", "How far from c this path goes, and those traced after it", REACHES, 3)
        .labelled(ui, &mut reach)
    {
        inspector.is_setting_reach = true;
        cx.prefer(move |preferences| preferences.reach = reach.clamp(*REACHES.start(), *REACHES.end()));
        cx.adjust(Action::Reach);
    }
    ui.add_space(4.0);
}

/// Shows c rounded, and every digit while it is being edited.
fn c_field(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui, anchor: &Anchor) {
    let cell = cx.editor.selected;
    let was_typing = inspector.typed.is_some();
    let (typed_for, mut text) =
        inspector.typed.take().unwrap_or_else(|| (cell, complex_rounded(anchor.c, 4)));
    ui.weak("c");
    let response = widgets::text_field(
        ui,
        &mut text,
        128.0,
        "c",
        "The middle of the path or the orbit, such as -0.8+0.156i",
    );
    if response.has_focus() {
        if !was_typing {
            text = complex_in_full(anchor.c);
            widgets::focus_and_select(&response, &text);
        }
        inspector.typed = Some((typed_for, text));
        return;
    }
    let is_finished = was_typing && !ui.input(|input| input.key_pressed(egui::Key::Escape));
    let Some(owner) = cx.editor.preset().get(typed_for).filter(|_| is_finished) else { return };
    match parse_complex(&text) {
        Ok(c) if c == owner.c => {}
        Ok(c) => {
            // A click on another cell is one way to leave the field.
            cx.send(Message::SelectInPlace(typed_for));
            cx.place(owner.family, c);
            cx.select(cell);
        }
        Err(why) => cx.fail(why),
    }
}
