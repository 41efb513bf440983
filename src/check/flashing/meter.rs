//! Counting the flashes of each patch over the last second, by WCAG's two tests: general flashes and red ones.

use crate::render::Linear;
use std::collections::VecDeque;

use super::Patches;
use super::patches::Light;

/// The guidance allows three flashes in a second. Two opposite transitions make one.
const MOST_TRANSITIONS: u8 = 6;

/// A quantity whose swings are counted.
#[derive(Clone, Copy)]
enum Test {
    /// Relative luminance.
    General,
    /// The excess of red over green and blue, as in the working definition of WCAG 2.0. Unlike the later one, which
    /// compares chromaticities, it is defined for a flash between red and black.
    Red,
}

/// One patch in one frame, as a test sees it.
#[derive(Clone, Copy)]
struct State {
    /// A rise or a fall of 1 is a transition.
    level: f32,
    /// A transition counts only if this is set at one end or both.
    is_relevant: bool,
}

impl Test {
    fn state(self, [red, green, blue]: Light) -> State {
        /// The shares of red, green and blue in luminance (ITU-R BT.709).
        const WEIGHTS: [f32; 3] = [0.2126, 0.7152, 0.0722];
        const LUMINANCE_TRANSITION: f32 = 0.1;
        const RED_TRANSITION: f32 = 20.0 / 320.0;
        /// A colour is a saturated red if red has this share of its light.
        const SATURATED: f32 = 0.8;
        match self {
            Self::General => {
                let luminance = WEIGHTS[0] * red + WEIGHTS[1] * green + WEIGHTS[2] * blue;
                State { level: luminance / LUMINANCE_TRANSITION, is_relevant: true }
            }
            Self::Red => State {
                level: (red - green - blue).max(0.0) / RED_TRANSITION,
                is_relevant: red > 0.0 && red >= SATURATED * (red + green + blue),
            },
        }
    }
}

/// What one test remembers of one patch.
#[derive(Clone, Copy)]
struct History {
    /// The highest state of the present rise, or the lowest of the present fall.
    extreme: State,
    /// 1 while it rises, −1 while it falls, and 0 before its first transition.
    direction: f32,
    /// Its transitions within the last second.
    transitions: u8,
}

impl History {
    /// Takes the next state, and says whether it makes a transition.
    fn follow(&mut self, state: State) -> bool {
        let change = state.level - self.extreme.level;
        let keeps_its_direction = change * self.direction > 0.0;
        let is_transition =
            !keeps_its_direction && change.abs() >= 1.0 && (state.is_relevant || self.extreme.is_relevant);
        if keeps_its_direction || is_transition {
            self.extreme = state;
        }
        if is_transition {
            self.direction = change.signum();
            self.transitions += 1;
        }
        is_transition
    }
}

const TESTS: [Test; 2] = [Test::General, Test::Red];

/// How far a colour is from black by the red test, where 1 is enough for a flash. It is 0 unless it is a saturated red.
pub fn redness(rgb: [u8; 3]) -> f32 {
    let linear = Linear::get();
    let state = Test::Red.state(rgb.map(|byte| linear.light(byte) as f32 / linear.light(u8::MAX) as f32));
    if state.is_relevant { state.level } else { 0.0 }
}

/// Follows an animation frame by frame, and reports the share of the screen that flashes too often.
pub struct FlashMeter {
    frames_in_a_second: usize,
    /// For each patch, its history in each of the [`TESTS`].
    histories: Vec<[History; TESTS.len()]>,
    /// For each frame of the last second, the index of the patch and of the test of each transition in it.
    recent_transitions: VecDeque<Vec<(usize, usize)>>,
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
            let start = |&light: &Light| {
                TESTS.map(|test| History { extreme: test.state(light), direction: 0.0, transitions: 0 })
            };
            self.histories = patches.lights.iter().map(start).collect();
        }
        if self.recent_transitions.len() == self.frames_in_a_second {
            for (patch, test) in self.recent_transitions.pop_front().unwrap_or_default() {
                self.histories[patch][test].transitions -= 1;
            }
        }
        let mut transitions = Vec::new();
        let mut flashing_patches = 0;
        for (patch, (histories, &light)) in self.histories.iter_mut().zip(&patches.lights).enumerate() {
            for (index, (history, test)) in histories.iter_mut().zip(TESTS).enumerate() {
                if history.follow(test.state(light)) {
                    transitions.push((patch, index));
                }
            }
            flashing_patches +=
                usize::from(histories.iter().any(|history| history.transitions > MOST_TRANSITIONS));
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
