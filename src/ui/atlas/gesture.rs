//! What the pointer does on the atlas. A drag is one step to undo, and Escape aborts it.

use egui::{CursorIcon, PointerButton, Pos2, Response, Ui};

use super::{Lens, landmarks, marks};
use crate::editor::{Action, Handle};
use crate::fractal::Complex;
use crate::fractal::landmarks::Landmark;
use crate::judge::Snap;
use crate::ui::App;
use crate::ui::workshop::{Product, Urgency};

#[derive(Clone, Copy)]
pub enum Drag {
    Pan,
    /// A part of the selected anchor, and how far from the pointer it was when grasped.
    Handle(Handle, Complex),
}

/// A search's result, and the drag that asked for it.
struct Snapped(Snap, u64);

impl Product for Snapped {}

/// Returns the point that a click would take, if the pointer or the crosshair is free over the atlas.
pub fn handle(
    app: &mut App,
    ui: &Ui,
    response: &Response,
    lens: &Lens,
    landmarks: &[Landmark],
) -> Option<Complex> {
    let (snaps, pressed_at, has_moved) = ui.input(|input| {
        (input.modifiers.shift, input.pointer.press_origin(), input.pointer.delta() != egui::Vec2::ZERO)
    });
    if response.drag_started()
        && let Some(origin) = pressed_at
    {
        grasp(app, lens, origin, response.dragged_by(PointerButton::Primary));
        if matches!(app.atlas.drag, Some(Drag::Pan)) {
            // The pointer has already come this far to be taken for a drag.
            let so_far = response.interact_pointer_pos().unwrap_or(origin) - origin - response.drag_delta();
            app.atlas.camera.centre -= lens.plane_from_drag(so_far);
        }
    }
    if let Some(drag) = app.atlas.drag {
        carry(app, ui, response, lens, drag, snaps);
        return None;
    }
    let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
        app.atlas.hint = "Drag to pan  ·  Wheel to zoom  ·  F1 lists the keys".into();
        return app.atlas.crosshair;
    };
    zoom(app, ui, lens.plane_from_screen(pointer));
    app.atlas.crosshair = app.atlas.crosshair.filter(|_| !has_moved);
    // The second click of a double-click would place again, or on another spot.
    let is_clicked = response.clicked() && !response.double_clicked() && !response.triple_clicked();
    if let Some((cell, handle)) = marks::under(app, lens, pointer) {
        ui.set_cursor_icon(CursorIcon::Grab);
        app.atlas.hint = hint(handle).into();
        if is_clicked {
            app.editor.commit();
            app.editor.selected = cell;
        }
        return app.atlas.crosshair;
    }
    let landmark = landmarks::under(landmarks, lens, pointer);
    let (c, numeral) = (
        landmark.map_or(lens.plane_from_screen(pointer), |landmark| landmark.c),
        app.numeral(app.editor.selected),
    );
    ui.set_cursor_icon(CursorIcon::Crosshair);
    app.atlas.hint = match landmark {
        Some(landmark) => {
            format!("Click to place {numeral} on {}, then O to step just outside it", landmark.label)
        }
        None => format!("Click to place {numeral}  ·  Shift+click snaps to a good place  ·  Drag to pan"),
    };
    if is_clicked {
        app.atlas.landmark = landmark.cloned().or(app.atlas.landmark.take());
        if snaps { app.start_snap(app.placed_at(c)) } else { app.place(app.atlas.family, c) }
    }
    app.atlas.crosshair.or(Some(c))
}

fn hint(handle: Handle) -> &'static str {
    match handle {
        Handle::Centre => "Drag to move  ·  Shift snaps to a good place  ·  Escape cancels",
        Handle::FirstBeat => "Drag to set the radius and the rotation  ·  Escape cancels",
        Handle::SecondBeat => "Drag to set the skew and the spread  ·  Escape cancels",
        Handle::PathEnd(_) => "Drag to lead the path there  ·  Escape cancels",
    }
}

fn grasp(app: &mut App, lens: &Lens, origin: Pos2, is_primary: bool) {
    app.editor.commit();
    let grasped = marks::under(app, lens, origin).filter(|_| is_primary).and_then(|(cell, handle)| {
        app.editor.selected = cell;
        Some(Drag::Handle(handle, handle.place(app.editor.anchor()?) - lens.plane_from_screen(origin)))
    });
    if grasped.is_none() {
        app.atlas.note_place();
    }
    app.atlas.drag = grasped.or(Some(Drag::Pan));
}

fn carry(app: &mut App, ui: &Ui, response: &Response, lens: &Lens, drag: Drag, snaps: bool) {
    ui.set_cursor_icon(CursorIcon::Grabbing);
    let is_over = !response.dragged();
    match (drag, response.interact_pointer_pos()) {
        (Drag::Pan, _) => {
            app.atlas.camera.centre -= lens.plane_from_drag(ui.input(|input| input.pointer.delta()))
        }
        (Drag::Handle(handle, offset), Some(pointer)) => {
            app.atlas.hint = hint(handle).into();
            let to = lens.plane_from_screen(pointer) + offset;
            match handle {
                Handle::Centre if snaps && is_over => {
                    app.editor.abort();
                    app.start_snap(app.placed_at(to));
                }
                Handle::Centre if snaps => follow_snap(app, to, offset.re.to_bits()),
                // A trace is too dear to repeat while the pointer rests.
                _ if app.atlas.dragged_to.replace(to) == Some(to) => {}
                _ => app.adjust(Action::Drag(handle, to)),
            }
        }
        (Drag::Handle(..), None) => {}
    }
    if is_over {
        app.editor.commit();
        app.atlas.release();
        if matches!(drag, Drag::Handle(Handle::Centre, _)) && !snaps {
            app.explain_missing_path();
        }
    }
}

/// Moves the anchor to the last good place found on the way.
fn follow_snap(app: &mut App, to: Complex, drag: u64) {
    let (judge, anchor) = (app.judge().in_cell(app.editor.selected), app.placed_at(to));
    let snapped =
        app.workshop.newest("snap", (judge, anchor.clone(), drag), Urgency::Search, move |progress| {
            Snapped(judge.snap(&anchor, progress), drag)
        });
    if let Some(Snapped(Snap::Found(found), asker)) = snapped.as_deref()
        && *asker == drag
    {
        app.atlas.dragged_to = None;
        app.adjust(Action::Set(app.editor.selected, found.clone()));
    }
}

pub fn zoom(app: &mut App, ui: &Ui, about: Complex) {
    let (factor, now) = ui.input(|input| {
        (f64::from(input.zoom_delta() * (input.smooth_scroll_delta.y * 0.005).exp()), input.time)
    });
    if factor != 1.0 && factor.is_normal() {
        if now - std::mem::replace(&mut app.atlas.last_zoomed, now) > 0.7 {
            app.atlas.note_place();
        }
        app.atlas.camera = app.atlas.camera.zoomed(factor, about, app.atlas.lens.rows());
    }
}
