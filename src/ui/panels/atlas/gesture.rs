//! What the pointer does on the atlas and in its inset. A drag is one step to undo, and Escape aborts it.

use egui::{CursorIcon, PointerButton, Pos2, Response, Ui};

use super::aim::Aim;
use super::state::{Atlas, Drag, Grasp};
use super::{landmarks, marks};
use crate::editor::{Action, Handle};
use crate::fractal::Complex;
use crate::fractal::landmarks::Landmark;
use crate::search::Movement;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::camera::Lens;

/// Answers the pointer. Returns what a click would aim at, if the pointer or the crosshair is free over the atlas.
pub fn handle(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &Ui,
    response: &Response,
    lens: &Lens,
    landmarks: &[Landmark],
) -> Option<Aim> {
    let snaps = cx.preferences.snaps && !ui.input(|input| input.modifiers.shift);
    atlas.pointed_marker = None;
    if response.drag_started()
        && let Some(origin) = ui.input(|input| input.pointer.press_origin())
    {
        start_drag(cx, atlas, response, lens, origin);
    }
    if let Some(drag) = atlas.drag.clone() {
        continue_drag(cx, atlas, ui, response, lens, &drag, snaps);
        return None;
    }
    let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
        atlas.hint = "Drag to pan  ·  Wheel to zoom  ·  F1 lists the keys".into();
        return crosshair_aim(cx, atlas);
    };
    zoom(atlas, ui, lens.plane_from_screen(pointer));
    if ui.input(|input| input.pointer.delta() != egui::Vec2::ZERO) {
        atlas.crosshair = None;
    }
    // The second click of a double-click would place again, or on another spot.
    let is_clicked = response.clicked() && !response.double_clicked() && !response.triple_clicked();
    if let Some((cell, handle)) = marks::under(cx, lens, pointer) {
        ui.set_cursor_icon(CursorIcon::Grab);
        atlas.pointed_marker = Some(cell);
        atlas.hint = format!("{}:  {}", cx.cell_name(cell), hint(handle));
        if is_clicked {
            cx.send(Message::SelectInPlace(cell));
        }
        return crosshair_aim(cx, atlas);
    }

    ui.set_cursor_icon(CursorIcon::Crosshair);
    let name = cx.cell_name(cx.editor.selected);
    let landmark = landmarks::under(landmarks, lens, pointer);
    let aim = match landmark {
        Some(landmark) => Aim::new(landmark.c, lens, false),
        None => Aim::new(lens.plane_from_screen(pointer), lens, snaps),
    };
    atlas.hint = match landmark {
        Some(landmark) => {
            format!("Click to place {name} on {}, then O to step just outside it", landmark.label)
        }
        None if snaps => format!("Click to place {name}  ·  Shift+click places it exactly  ·  Drag to pan"),
        None => format!("Click to place {name} exactly here  ·  Drag to pan"),
    };
    if is_clicked {
        atlas.landmark = landmark.cloned().or(atlas.landmark.take());
        place(cx, atlas, aim);
    }
    crosshair_aim(cx, atlas).or(Some(aim))
}

/// What Enter would aim at. Shift moves the crosshair, so only the switch decides whether it snaps.
pub fn crosshair_aim(cx: &Context<'_>, atlas: &Atlas) -> Option<Aim> {
    atlas.crosshair.map(|c| Aim::new(c, &atlas.lens, cx.preferences.snaps))
}

pub fn place(cx: &Context<'_>, atlas: &Atlas, aim: Aim) {
    let shown = atlas.hovered.as_ref().and_then(|hovered| hovered.landing.as_deref());
    cx.send(Message::Place(aim.action(cx, cx.editor.anchor(), shown)));
}

fn hint(handle: Handle) -> &'static str {
    match handle {
        Handle::Centre => "Drag along the band  ·  Shift moves it freely  ·  Escape cancels",
        Handle::FirstBeat => "Drag to set the orbit's radius and direction  ·  Escape cancels",
        Handle::SecondBeat => "Drag to set where the second beat falls  ·  Escape cancels",
        Handle::PathEnd(_) => "Drag to lead the path there  ·  Escape cancels",
    }
}

/// Grasps the marker or handle at which the button went down, or else starts a pan.
fn start_drag(cx: &Context<'_>, atlas: &mut Atlas, response: &Response, lens: &Lens, origin: Pos2) {
    cx.send(Message::Commit);
    let under = marks::under(cx, lens, origin).filter(|_| response.dragged_by(PointerButton::Primary));
    if let Some((cell, handle)) = under
        && let Some(anchor) = cx.editor.preset().get(cell)
    {
        cx.send(Message::SelectInPlace(cell));
        let offset = handle.place(anchor) - lens.plane_from_screen(origin);
        atlas.drag = Some(Drag::Handle(
            Grasp { handle, offset, anchor: anchor.clone(), is_in_inset: lens.is_inset }.into(),
        ));
    } else if !lens.is_inset {
        atlas.remember_view();
        atlas.drag = Some(Drag::Pan);
        // The pointer has already come this far to be taken for a drag.
        let so_far = response.interact_pointer_pos().unwrap_or(origin) - origin - response.drag_delta();
        atlas.camera.centre -= lens.plane_from_drag(so_far);
    }
}

/// Moves what is being dragged, and ends the drag once the button is up.
fn continue_drag(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &Ui,
    response: &Response,
    lens: &Lens,
    drag: &Drag,
    snaps: bool,
) {
    ui.set_cursor_icon(CursorIcon::Grabbing);
    let is_over = !response.dragged();
    match (drag, response.interact_pointer_pos()) {
        (Drag::Pan, _) => {
            atlas.camera.centre -= lens.plane_from_drag(ui.input(|input| input.pointer.delta()))
        }
        // The cell that was grasped is not selected until the next frame.
        (Drag::Handle(_), _) if response.drag_started() => ui.ctx().request_repaint(),
        (Drag::Handle(grasp), Some(pointer)) => {
            atlas.hint = hint(grasp.handle).into();
            let to = lens.plane_from_screen(pointer) + grasp.offset;
            if grasp.handle == Handle::Centre && snaps {
                let mut aim = Aim::new(to, lens, true);
                aim.reach = Movement::kept_reach(&grasp.anchor, &cx.checks());
                slide(cx, atlas, aim, grasp, is_over);
            } else if atlas.dragged_to.replace(to) != Some(to) {
                // A trace is too dear to repeat while the pointer rests.
                cx.adjust(Action::Drag(grasp.handle, to));
            }
        }
        (Drag::Handle(_), None) => {}
    }
    if is_over {
        cx.send(Message::Commit);
        atlas.release();
    }
}

/// Keeps a dragged anchor at the good place nearest to the pointer.
fn slide(cx: &Context<'_>, atlas: &mut Atlas, aim: Aim, grasp: &Grasp, is_released: bool) {
    atlas.dragged_to = None;
    let landing = aim.landing(cx, Some(&grasp.anchor));
    if is_released {
        cx.adjust(aim.action(cx, Some(&grasp.anchor), landing.as_deref()));
    } else if let Some(landing) = landing.filter(|landing| Some(&landing.anchor) != cx.editor.anchor()) {
        cx.adjust(Action::Land(landing.anchor.clone()));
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
