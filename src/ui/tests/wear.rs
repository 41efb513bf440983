//! Rough use: nothing may panic, hang or be lost.

use super::*;
use crate::fractal::Family;
use crate::preset::shipped::Shipped;
use crate::ui::command::Command;
use crate::ui::panels::dialog::Dialog;

fn wheel(delta: f32) -> Event {
    Event::Zoom((delta * 0.01).exp())
}

#[test]
fn random_clicks_drags_and_keys_can_all_be_undone() {
    let mut curator = Curator::new();
    let mut random = fastrand::Rng::with_seed(11);
    let shortcuts: Vec<_> = Command::all().filter_map(|command| command.describe().shortcut).collect();
    let mut at = Pos2::ZERO;
    let mut is_down = false;
    let mut most_edited = 0;
    let starter = curator.preset();
    for _ in 0..2500 {
        let modifiers = if random.u8(..8) == 0 { Modifiers::SHIFT } else { Modifiers::NONE };
        match random.u8(..12) {
            0..4 => {
                // Below the menus, whose File commands would replace the preset.
                at = Pos2::new(random.f32() * 1280.0, 34.0 + random.f32() * 686.0);
                curator.window.hover_at(at);
            }
            4..6 => {
                is_down = !is_down;
                curator.button(at, is_down, modifiers);
            }
            6 | 7 => [true, false].into_iter().for_each(|pressed| curator.button(at, pressed, modifiers)),
            8 => curator.window.event(wheel(random.f32() * 400.0 - 200.0)),
            9 => curator
                .window
                .event(Event::Text(random.choice(["1e308", "-", "0", "x", "7"]).unwrap().into())),
            10 => curator.window.key_press(random.choice([Key::Escape, Key::Enter, Key::Tab]).unwrap()),
            _ => {
                let shortcut = random.choice(&shortcuts).unwrap();
                if ![Key::N, Key::Q, Key::K].contains(&shortcut.logical_key) || !shortcut.modifiers.command {
                    curator.window.key_press_modifiers(shortcut.modifiers, shortcut.logical_key);
                }
            }
        }
        curator.window.step();
        // A path would be taken, and a file written outside the test's folder.
        curator.window.state_mut().panels.dialog.take_if(|dialog| matches!(dialog, Dialog::Path(_)));
        let preset = curator.preset();
        most_edited =
            most_edited.max(starter.anchors().filter(|&(cell, old)| preset.get(cell) != Some(old)).count());
    }
    let App { editor, playback, .. } = curator.window.state_mut();
    while editor.undo(playback).is_some() {}
    assert!(most_edited > 5 && *editor.preset() == Shipped::STARTER.preset());
}

#[test]
fn zoom_stops_at_both_limits_with_every_layer_on() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(Complex::new(-0.8, 0.19), Modifiers::NONE);
    curator.click("Layers");
    let landmarks = [
        "Bulb roots",
        "Centres",
        "Misiurewicz points",
        "Named values",
        "Component outlines",
        "External rays",
    ];
    for layer in ["Critical orbit", "Julia outline", "Bifurcation diagram", "Period", "Wave function"]
        .into_iter()
        .chain(landmarks)
    {
        curator.click(layer);
    }
    curator.tap(Key::Escape);
    curator.send(Event::PointerMoved(curator.on_atlas(Complex::new(-2.0, 0.5))));
    for turn in [300.0, -300.0] {
        (0..15).for_each(|_| curator.send(wheel(turn)));
        curator.wait_until(|curator| !curator.app().cache.has_pending(Urgency::Search));
        assert_eq!(curator.sees("as deep as"), turn > 0.0);
    }
    assert_eq!(curator.app().panels.atlas.camera().height, 40.0);
}

#[test]
fn the_window_shrinks_to_nothing_and_comes_back() {
    let mut curator = Curator::new();
    curator.tap(Key::A);
    for key in [Key::V, Key::R, Key::F, Key::F, Key::F1] {
        curator.tap(key);
        for size in [
            [720.0, 480.0],
            [300.0, 200.0],
            [40.0, 30.0],
            [1.0, 1.0],
            [0.0, 0.0],
            [3840.0, 2160.0],
            [1280.0, 720.0],
        ] {
            curator.window.set_size(size.into()).run_steps(2);
        }
    }
    curator.tap(Key::Escape);
    curator.click("Close the drawer");
    assert!(
        curator.window.get_by_label("Atlas").rect().width() > 500.0
            && curator.preset() == Shipped::STARTER.preset()
    );
}

#[test]
fn changing_family_ends_a_drag_where_it_is() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(Complex::new(-0.8, 0.19), Modifiers::NONE);
    let end = curator.drag_atlas(curator.anchor().c, Complex::new(-0.1, 0.1));
    curator.tap(Key::PageDown);
    curator.send(Event::PointerMoved(end + egui::vec2(80.0, 80.0)));
    curator.release(end + egui::vec2(80.0, 80.0));
    assert_eq!(
        (curator.anchor().family, curator.app().panels.atlas.family),
        (Family::Standard, Family::Cubic)
    );
    assert_near(curator.anchor().c, Complex::new(-0.1, 0.1));
}

#[test]
fn no_control_is_clipped_or_covered_in_the_smallest_window() {
    use egui::accesskit::Role;
    use egui_kittest::kittest::NodeT;
    let mut curator = Curator::new();
    curator.window.set_size(egui::vec2(720.0, 480.0));
    for key in [Key::Space, Key::A, Key::A, Key::F1] {
        curator.tap(key);
        curator.wait_until(Curator::is_at_rest);
        curator.window.run_steps(3);
        let is_control = |role| {
            matches!(role, Role::Button | Role::SpinButton | Role::TextInput | Role::Slider | Role::ComboBox)
        };
        let controls = curator.window.query_all_by(|node| is_control(node.role()));
        let named = controls.map(|node| (node.accesskit_node().label().unwrap_or_default(), node.rect()));
        // The grid scrolls.
        let controls: Vec<(String, Rect)> = named.filter(|(name, _)| !name.starts_with("Cell ")).collect();
        for (at, (name, rect)) in controls.iter().enumerate() {
            assert!(curator.window.ctx.content_rect().contains_rect(*rect), "{name} is outside");
            for (other, other_rect) in controls[..at].iter().filter(|_| !curator.has_a_dialog()) {
                assert!(!rect.shrink(1.0).intersects(*other_rect), "{name} overlaps {other}");
            }
        }
    }
}

fn primary_button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE }
}

#[test]
fn a_drag_ends_where_it_is_released_though_the_pointer_moves_on_in_that_frame() {
    let mut curator = Curator::with_empty_preset();
    curator.click_atlas(Complex::new(-0.8, 0.19), Modifiers::NONE);
    let target = Complex::new(-0.1, 0.1);
    let end = curator.drag_atlas(curator.anchor().c, target);
    let elsewhere = Event::PointerMoved(end + egui::vec2(90.0, 60.0));
    curator.window.input_mut().events.extend([primary_button(end, false), elsewhere]);
    curator.window.run_steps(4);
    assert_near(curator.anchor().c, target);
}

#[test]
fn a_whole_drag_within_one_frame_is_still_a_drag() {
    let mut curator = Curator::with_empty_preset();
    let before = curator.app().panels.atlas.camera().centre;
    let [from, to] = [0.0, 0.5].map(|re| curator.on_atlas(Complex::new(re, 0.0)));
    let events = [
        Event::PointerMoved(from),
        primary_button(from, true),
        Event::PointerMoved(to),
        primary_button(to, false),
    ];
    curator.window.input_mut().events.extend(events);
    curator.window.run_steps(6);
    assert_near(curator.app().panels.atlas.camera().centre, before - 0.5);
}

#[test]
fn a_menu_in_a_dialog_opens_in_front_of_it_however_short_the_click() {
    let mut curator = Curator::new();
    curator.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
    let at = curator.window.get_by_role_and_label(egui::Role::ComboBox, "Format").rect().center();
    for _ in 0..2 {
        curator.send(Event::PointerMoved(at));
        curator.window.input_mut().events.extend([primary_button(at, true), primary_button(at, false)]);
        curator.window.run_steps(14);
        let entry = curator.window.get_by_label("A folder of PNGs").rect().center();
        assert_ne!(curator.window.ctx.layer_id_at(entry), curator.window.ctx.layer_id_at(at));
        curator.click("A folder of PNGs");
    }
}

#[test]
fn the_locus_gets_the_room_first() {
    let mut curator = Curator::new();
    [Key::A, Key::P].into_iter().for_each(|key| curator.tap(key));
    let atlas = curator.window.get_by_label("Atlas").rect();
    assert!(atlas.width() > 580.0 && atlas.height() > 430.0, "{atlas:?}");
}
