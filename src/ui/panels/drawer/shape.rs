//! The parameters of a pseudo-Kleinian anchor.

use egui::Ui;

use crate::editor::Action;
use crate::fractal::kleinian::{self as limits, Kleinian, MorphMode};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Finish};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, Icon, Number};

fn axis_name(axis: usize) -> String {
    ["x", "y", "z"].get(axis).map_or_else(|| format!("w{}", axis - 2), |&name| name.into())
}

/// A range of whole numbers, as a [`Number`] takes it.
fn whole(range: std::ops::RangeInclusive<usize>) -> std::ops::RangeInclusive<f64> {
    *range.start() as f64..=*range.end() as f64
}

/// Lays out a grid of names and fields.
fn rows(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui)) {
    egui::Grid::new(id).min_col_width(100.0).spacing([6.0, 4.0]).show(ui, content);
}

/// Lays out a section that can be collapsed.
fn section(ui: &mut Ui, title: &str, tip: &str, content: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(title).show_unindented(ui, content).header_response.on_hover_text(tip);
}

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    static LOOKS: std::sync::LazyLock<crate::preset::Preset> =
        std::sync::LazyLock::new(|| Shipped::KLEINIAN.preset());
    let Some(anchor) = cx.editor.anchor().filter(|anchor| anchor.family.is_raymarched()).cloned() else {
        return widgets::note(ui, "Select a pseudo-Kleinian anchor to shape it.");
    };
    let cell = cx.editor.selected;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for (_, look) in LOOKS.anchors() {
            if widgets::button(ui, &look.note, "Take this shape, its finish, its c and its camera") {
                cx.apply(Action::Take(look.clone()));
                cx.select(cell);
            }
        }
    });
    rows(ui, "finish", |ui| {
        let named = Finish::ALL.map(|finish| (Some(finish), widgets::sentence(finish.name())));
        let finishes = [(None, "Plain".into())].into_iter().chain(named);
        let mut finish = anchor.finish;
        ui.weak("Finish");
        ui.add_enabled_ui(!anchor.has_user_field(Finish::KEY), |ui| {
            if widgets::choice(
                ui,
                &mut finish,
                finishes,
                "Finish",
                "What the folds are made of, and their light",
            ) {
                cx.apply(Action::Set(cell, Anchor { finish, ..anchor.clone() }));
            }
        });
    });
    let mut shape = anchor.shape();
    folds(ui, &mut shape);
    section(ui, "CSize and the slice", "The components after c, and the centre of the slice", |ui| {
        components(ui, &mut shape)
    });
    section(ui, "Rotations", "Turns of the slice in any plane", |ui| rotations(ui, &mut shape));
    section(ui, "Animation", "What moves with the beat", |ui| animation(ui, &mut shape));
    section(ui, "Camera", "Dragging the preview steers it too", |ui| {
        rows(ui, "camera", |ui| {
            Number::new("Yaw", "Round the vertical, in radians", limits::ANGLE, 2)
                .row(ui, &mut shape.camera.yaw);
            Number::new("Pitch", "Above the horizon, in radians", limits::PITCH, 2)
                .row(ui, &mut shape.camera.pitch);
            Number::new("Distance", "From the centre of the slice", limits::DISTANCE, 2)
                .row(ui, &mut shape.camera.distance);
        });
    });
    if widgets::button(ui, "Reset the camera", "Return to the view from above") {
        cx.apply(Action::Set(cell, Anchor { kleinian: Some(shape.with_default_camera().into()), ..anchor }));
    } else if shape != anchor.shape() {
        // Only a drag gathers its edits into one step.
        let edit = if ui.ctx().dragged_id().is_some() { Message::Adjust } else { Message::Apply };
        cx.send(edit(Action::Set(cell, Anchor { kleinian: Some(shape.into()), ..anchor })));
    }
}

fn folds(ui: &mut Ui, shape: &mut Kleinian) {
    rows(ui, "folds", |ui| {
        let mut dimension = shape.dimension;
        if Number::new("Dimension", "The space that the picture is a slice of", whole(limits::DIMENSIONS), 0)
            .row(ui, &mut dimension)
            && let Ok(changed) = shape.clone().in_dimension(dimension)
        {
            *shape = changed;
        }
        Number::new(
            "Folds",
            "Iterations. Three to five give surfaces, and more give dust.",
            whole(limits::ITERATIONS),
            0,
        )
        .row(ui, &mut shape.iterations);
        Number::new("Scale", "The stretch after each fold", limits::SCALE, 2).row(ui, &mut shape.scale);
        Number::new("Fold limit", "Half the side of the folding box", limits::FOLD_LIMIT, 2)
            .row(ui, &mut shape.fold_limit);
        Number::new("Inner radius", "Within it the inversion stops growing", limits::MIN_RADIUS, 2)
            .row(ui, &mut shape.min_radius);
        Number::new("Outer radius", "The sphere of inversion", limits::FIXED_RADIUS, 2)
            .row(ui, &mut shape.fixed_radius);
        Number::new("Escape radius", "A point beyond it is folded no more", limits::ESCAPE_RADIUS, 1)
            .row(ui, &mut shape.escape_radius);
    });
}

fn components(ui: &mut Ui, shape: &mut Kleinian) {
    egui::Grid::new("components").spacing([10.0, 4.0]).show(ui, |ui| {
        for heading in ["Axis", "CSize", "Origin"] {
            ui.weak(heading);
        }
        for axis in 0..shape.dimension {
            ui.end_row();
            ui.weak(axis_name(axis));
            match axis.checked_sub(2) {
                Some(at) => drop(
                    Number::new(
                        &format!("CSize {}", axis_name(axis)),
                        "Added after each fold",
                        limits::COMPONENT,
                        2,
                    )
                    .field(ui, &mut shape.csize[at]),
                ),
                None => drop(ui.weak("from c")),
            }
            Number::new(
                &format!("Origin {}", axis_name(axis)),
                "The centre of the slice",
                limits::COMPONENT,
                2,
            )
            .field(ui, &mut shape.origin[axis]);
        }
    });
}

fn rotations(ui: &mut Ui, shape: &mut Kleinian) {
    let name = |plane: [usize; 2]| plane.map(axis_name).join("–");
    egui::Grid::new("rotations").spacing([10.0, 4.0]).show(ui, |ui| {
        for heading in ["Plane", "Angle", "Speed"] {
            ui.weak(heading);
        }
        shape.rotations.retain_mut(|rotation| {
            ui.end_row();
            let plane = name(rotation.plane);
            ui.weak(&plane);
            Number::new(&format!("Angle {plane}"), "In radians", limits::ANGLE, 2)
                .field(ui, &mut rotation.angle);
            Number::new(
                &format!("Speed {plane}"),
                "Radians in a beat; the sign is the direction",
                limits::SPEED,
                3,
            )
            .field(ui, &mut rotation.speed);
            !widgets::icon_button(ui, Icon::Close, &format!("Remove {plane}"), "Remove this rotation")
        });
    });
    let planes = (0..shape.dimension)
        .flat_map(|first| (first + 1..shape.dimension).map(move |second| [first, second]));
    let free = planes.filter(|plane| shape.rotations.iter().all(|rotation| rotation.plane != *plane));
    let options =
        std::iter::once((None, "Add a plane".into())).chain(free.map(|plane| (Some(plane), name(plane))));
    let mut added = None;
    widgets::choice(ui, &mut added, options, "Add a plane", "Turn the slice in another plane");
    if let Some(plane) = added {
        shape.rotation_mut(plane).speed = 0.03;
    }
}

fn animation(ui: &mut Ui, shape: &mut Kleinian) {
    let Kleinian { morph, cycle, dimension, .. } = shape;
    rows(ui, "animation", |ui| {
        ui.weak("Morph CSize");
        let modes = [
            (MorphMode::Off, "Off"),
            (MorphMode::Oscillate, "Oscillate"),
            (MorphMode::Drift, "Drift"),
            (MorphMode::Orbit, "Orbit"),
        ];
        widgets::choice(ui, &mut morph.mode, modes, "Morph", "How the chosen components of CSize move");
        ui.end_row();
        Number::new("Amplitude", "How far they move", limits::SWING, 2).row(ui, &mut morph.amplitude);
        Number::new("Morph beats", "Beats in one swing", limits::BEATS, 0).row(ui, &mut morph.beats);
    });
    ui.horizontal_wrapped(|ui| {
        for axis in 0..*dimension {
            let is_chosen = morph.components.contains(&axis);
            if ui
                .add(egui::Button::new(axis_name(axis)).selected(is_chosen))
                .on_hover_text("Morph this component")
                .clicked()
            {
                morph.components.retain(|&other| other != axis);
                if !is_chosen {
                    morph.components.push(axis);
                }
            }
        }
    });
    rows(ui, "cycle", |ui| {
        Number::new("Scale swing", "How far the scale cycles either way", limits::SWING, 2)
            .row(ui, &mut cycle.scale);
        Number::new("Fold swing", "How far the fold limit cycles either way", limits::SWING, 2)
            .row(ui, &mut cycle.fold_limit);
        Number::new("Cycle beats", "Beats in one cycle", limits::BEATS, 0).row(ui, &mut cycle.beats);
    });
}
