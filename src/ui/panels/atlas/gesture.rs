//! What the pointer does on the atlas. A drag is one step to undo, and Escape aborts it.

use egui::{CursorIcon, PointerButton, Pos2, Response, Ui};

use super::state::{Atlas, Drag};
use super::{landmarks, marks};
use crate::editor::{Action, Handle};
use crate::fractal::Complex;
use crate::fractal::landmarks::Landmark;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::SnapAnchor;
use crate::ui::state::camera::Lens;

/// Answers the pointer. Returns the point that a click would take, if the pointer or the crosshair is free
/// over the atlas.
pub fn handle(
    cx: &Context<'_>,
    atlas: &mut Atlas,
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
        start_drag(cx, atlas, lens, origin, response.dragged_by(PointerButton::Primary));
        if matches!(atlas.drag, Some(Drag::Pan)) {
            // The pointer has already come this far to be taken for a drag.
            let so_far = response.interact_pointer_pos().unwrap_or(origin) - origin - response.drag_delta();
            atlas.camera.centre -= lens.plane_from_drag(so_far);
        }
    }
    if let Some(drag) = atlas.drag {
        continue_drag(cx, atlas, ui, response, lens, drag, snaps);
        return None;
    }
    let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
        atlas.hint = "Drag to pan  ·  Wheel to zoom  ·  F1 lists the keys".into();
        return atlas.crosshair;
    };
    zoom(atlas, ui, lens.plane_from_screen(pointer));
    atlas.crosshair = atlas.crosshair.filter(|_| !has_moved);
    // The second click of a double-click would place again, or on another spot.
    let is_clicked = response.clicked() && !response.double_clicked() && !response.triple_clicked();
    if let Some((cell, handle)) = marks::under(cx, lens, pointer) {
        ui.set_cursor_icon(CursorIcon::Grab);
        atlas.hint = hint(handle).into();
        if is_clicked {
            cx.send(Message::SelectInPlace(cell));
        }
        return atlas.crosshair;
    }
    let landmark = landmarks::under(landmarks, lens, pointer);
    let c = landmark.map_or(lens.plane_from_screen(pointer), |landmark| landmark.c);
    let numeral = cx.numeral(cx.editor.selected);
    ui.set_cursor_icon(CursorIcon::Crosshair);
    atlas.hint = match landmark {
        Some(landmark) => {
            format!("Click to place {numeral} on {}, then O to step just outside it", landmark.label)
        }
        None => format!("Click to place {numeral}  ·  Shift+click snaps to a good place  ·  Drag to pan"),
    };
    if is_clicked {
        atlas.landmark = landmark.cloned().or(atlas.landmark.take());
        if snaps { cx.send(Message::Improve(cx.placed_at(c))) } else { cx.place(cx.atlas.family, c) }
    }
    atlas.crosshair.or(Some(c))
}

fn hint(handle: Handle) -> &'static str {
    match handle {
        Handle::Centre => "Drag to move  ·  Shift snaps to a good place  ·  Escape cancels",
        Handle::FirstBeat => "Drag to set the radius and the rotation  ·  Escape cancels",
        Handle::SecondBeat => "Drag to set the skew and the spread  ·  Escape cancels",
        Handle::PathEnd(_) => "Drag to lead the path there  ·  Escape cancels",
    }
}

/// Grasps the marker or handle at which the button went down, or else starts a pan.
fn start_drag(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, origin: Pos2, is_primary: bool) {
    cx.send(Message::Commit);
    let grasped = marks::under(cx, lens, origin).filter(|_| is_primary).and_then(|(cell, handle)| {
        cx.send(Message::SelectInPlace(cell));
        Some(Drag::Handle(
            handle,
            handle.place(cx.editor.preset().get(cell)?) - lens.plane_from_screen(origin),
        ))
    });
    if grasped.is_none() {
        atlas.remember_view();
    }
    atlas.drag = grasped.or(Some(Drag::Pan));
}

/// Moves what is being dragged, and ends the drag once the button is up.
fn continue_drag(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &Ui,
    response: &Response,
    lens: &Lens,
    drag: Drag,
    snaps: bool,
) {
    ui.set_cursor_icon(CursorIcon::Grabbing);
    let is_over = !response.dragged();
    match (drag, response.interact_pointer_pos()) {
        (Drag::Pan, _) => {
            atlas.camera.centre -= lens.plane_from_drag(ui.input(|input| input.pointer.delta()))
        }
        (Drag::Handle(handle, offset), Some(pointer)) => {
            atlas.hint = hint(handle).into();
            let to = lens.plane_from_screen(pointer) + offset;
            match handle {
                Handle::Centre if snaps && is_over => {
                    cx.send(Message::Abort);
                    cx.send(Message::Improve(cx.placed_at(to)));
                }
                // The cell that was grasped is not selected until the next frame.
                Handle::Centre if snaps && response.drag_started() => {}
                Handle::Centre if snaps => follow_snap(cx, atlas, to, offset.re.to_bits()),
                // A trace is too dear to repeat while the pointer rests.
                _ if atlas.dragged_to.replace(to) == Some(to) => {}
                _ => cx.adjust(Action::Drag(handle, to)),
            }
        }
        (Drag::Handle(..), None) => {}
    }
    if is_over {
        cx.send(Message::Commit);
        atlas.release();
    }
}

/// Moves the anchor to the last good place found on the way.
fn follow_snap(cx: &Context<'_>, atlas: &mut Atlas, to: Complex, drag: u64) {
    let settings = cx.search_settings().in_cell(cx.editor.selected);
    let search = SnapAnchor { anchor: cx.placed_at(to), settings, drag };
    if let Some(snap) = cx.cache.newest("drag", search, Urgency::Search)
        && let Some(found) = &snap.improvement
        && snap.drag == drag
    {
        atlas.dragged_to = None;
        cx.adjust(Action::Set(cx.editor.selected, found.clone()));
    }
}

/// Zooms by the wheel or a pinch, keeping `about` in its place on screen.
pub fn zoom(atlas: &mut Atlas, ui: &Ui, about: Complex) {
    /// The natural logarithm of the magnification for each point that is scrolled.
    const ZOOM_PER_POINT: f32 = 0.005;
    /// A pause of this many seconds starts a new step for Back.
    const PAUSE: f64 = 0.7;
    let (factor, now) = ui.input(|input| {
        (f64::from(input.zoom_delta() * (input.smooth_scroll_delta.y * ZOOM_PER_POINT).exp()), input.time)
    });
    if factor != 1.0 && factor.is_normal() {
        if now - std::mem::replace(&mut atlas.last_zoomed, now) > PAUSE {
            atlas.remember_view();
        }
        atlas.camera = atlas.camera.zoomed(factor, about, atlas.lens.rows());
    }
}
