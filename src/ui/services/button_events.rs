//! Gives each press and release of a pointer's button a frame to itself.
//!
//! egui answers a frame's events by the state that the last of them leaves. So when a frame is slow, a drag ends
//! where the pointer went after the release, and a click that is over within the frame raises a dialog above the
//! menu that it opens. Setting a button's event apart from all others prevents both, for every control.

use egui::{Context, Event, RawInput, ViewportId};

/// The plugin that does it.
#[derive(Default)]
pub struct OneButtonEventPerFrame {
    held_back: Vec<Event>,
}

impl egui::Plugin for OneButtonEventPerFrame {
    fn debug_name(&self) -> &'static str {
        "one button event per frame"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        // The projector's window has no controls.
        if input.viewport_id != ViewportId::ROOT {
            return;
        }
        self.held_back.append(&mut input.events);
        let button = self.held_back.iter().position(|event| matches!(event, Event::PointerButton { .. }));
        let count = match button {
            Some(0) => 1,
            // The moves before a release must come in a frame of their own, or egui would see no drag.
            Some(index) => index,
            None => self.held_back.len(),
        };
        input.events = self.held_back.drain(..count).collect();
    }

    fn on_end_pass(&mut self, ui: &mut egui::Ui) {
        if !self.held_back.is_empty() {
            ui.ctx().request_repaint_of(ViewportId::ROOT);
        }
    }
}
