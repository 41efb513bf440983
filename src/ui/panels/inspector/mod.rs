//! The selected anchor: its numbers, its verdict, and what to do next.

mod more;
mod verdict;

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Layout, RichText, Ui, vec2};

use super::film_strip;
use crate::fractal::{Family, complex_in_full, complex_rounded, parse_complex};
use crate::music::Cell;
use crate::preset::Anchor;
use crate::search::{Movement, suits};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, Icon, theme};

const VERDICTS_HEIGHT: f32 = 72.0;
/// The verdict and the film strip take this share of the window's height, up to a limit.
const SHARE_OF_WINDOW: f32 = 0.095;
const MOST_HEIGHT: f32 = 130.0;
/// The verdict takes this share of the width, up to a limit, and the film strip the rest.
const VERDICT_SHARE: f32 = 0.5;
const MOST_VERDICT_WIDTH: f32 = 500.0;
/// In less room than this, the film strip goes under More.
const NARROW: f32 = 560.0;

/// The inspector's own state.
#[derive(Default)]
pub struct Inspector {
    /// What is being typed for c, and for which cell.
    typed: Option<(Cell, String)>,
    more: more::More,
}

pub fn show(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui) {
    // The same height for an empty cell, so that the atlas stays still from cell to cell.
    let film_height =
        (ui.ctx().content_rect().height() * SHARE_OF_WINDOW).clamp(VERDICTS_HEIGHT, MOST_HEIGHT).round();
    let (_, whole) =
        ui.allocate_space(vec2(ui.available_width(), theme::CONTROL_HEIGHT + theme::GAP + film_height));
    let top = whole.with_max_y(whole.top() + theme::CONTROL_HEIGHT);
    let body = whole.with_min_y(whole.bottom() - film_height);
    let is_narrow = body.width() < NARROW;
    let verdicts_width = if is_narrow {
        body.width() + theme::GAP
    } else {
        (VERDICT_SHARE * body.width()).min(MOST_VERDICT_WIDTH)
    };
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
    numbers(cx, inspector, numbers_ui, &anchor, is_narrow);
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

/// Shows the anchor's family, its c and its movement, and the menu of everything else.
fn numbers(cx: &Context<'_>, inspector: &mut Inspector, ui: &mut Ui, anchor: &Anchor, is_narrow: bool) {
    if !is_narrow {
        ui.label(RichText::new(anchor.family.to_string()).font(theme::strong(12.5)));
        ui.add_space(4.0);
    }
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.spacing_mut().button_padding.x = 5.0;
    c_field(cx, inspector, ui, anchor);
    if !is_narrow {
        if widgets::icon_button(ui, Icon::Copy, "Copy c in full", &Command::CopyC.hint(ui.ctx())) {
            cx.run(Command::CopyC);
        }
        ui.weak("Moves");
    }
    let mut movement = Movement::of(anchor, &cx.checks());
    let movements = Movement::ALL.map(|movement| (movement, movement.name()));
    if widgets::choice(ui, &mut movement, movements, "Movement", "How far c travels in each bar") {
        cx.send(Message::SetMovement(movement));
    }
    let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let (button, _) = MenuButton::new("More")
        .config(stays_open)
        .ui(ui, |ui| more::show(cx, &mut inspector.more, ui, anchor, is_narrow));
    button.on_hover_text("The zoom, the exposure, the numbers of the movement, and the note");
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
