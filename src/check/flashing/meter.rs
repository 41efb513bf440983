//! Counting the flashes of each patch over the last second.

use std::collections::VecDeque;

use super::Patches;

/// A rise or a fall of this much relative luminance is a transition. Two opposite ones make a flash.
const TRANSITION: f32 = 0.1;
/// The guidance allows three flashes in a second, which is this many transitions.
const MOST_TRANSITIONS: u8 = 6;

/// What is remembered of one patch.
#[derive(Clone, Copy)]
struct PatchHistory {
    /// The highest luminance of the present rise, or the lowest of the present fall.
    extreme: f32,
    /// 1 while it rises, −1 while it falls, and 0 before its first transition.
    direction: f32,
    /// Its transitions within the last second.
    transitions: u8,
}

/// Follows an animation frame by frame, and reports the share of the screen that flashes too often.
pub struct FlashMeter {
    frames_in_a_second: usize,
    histories: Vec<PatchHistory>,
    /// For each frame of the last second, the indices of the patches that made a transition in it.
    recent_transitions: VecDeque<Vec<usize>>,
    worst: f64,
}

impl FlashMeter {
    pub fn new(frames_in_a_second: u32) -> Self {
        Self {
            frames_in_a_second: frames_in_a_second as usize,
            histories: Vec::new(),
            recent_transitions: VecDeque::new(),
            worst: 0.0,
        }
    }

    /// Takes the next frame, and returns the share of the screen that flashes too often in the second that
    /// ends with it. Every frame must have the same number of patches.
    pub fn observe(&mut self, patches: &Patches) -> f64 {
        if self.histories.is_empty() {
            let start = |&extreme: &f32| PatchHistory { extreme, direction: 0.0, transitions: 0 };
            self.histories = patches.luminances.iter().map(start).collect();
        }
        if self.recent_transitions.len() == self.frames_in_a_second {
            for index in self.recent_transitions.pop_front().unwrap_or_default() {
                self.histories[index].transitions -= 1;
            }
        }
        let mut transitions = Vec::new();
        let mut flashing_patches = 0;
        for (index, (history, &luminance)) in self.histories.iter_mut().zip(&patches.luminances).enumerate() {
            let change = luminance - history.extreme;
            let keeps_its_direction = change * history.direction > 0.0;
            if keeps_its_direction {
                history.extreme = luminance;
            } else if change.abs() >= TRANSITION {
                history.extreme = luminance;
                history.direction = change.signum();
                history.transitions += 1;
                transitions.push(index);
            }
            flashing_patches += usize::from(history.transitions > MOST_TRANSITIONS);
        }
        self.recent_transitions.push_back(transitions);
        let share = flashing_patches as f64 / self.histories.len() as f64;
        self.worst = self.worst.max(share);
        share
    }

    /// The largest share that [`Self::observe`] has returned.
    pub fn worst(&self) -> f64 {
        self.worst
    }
}
