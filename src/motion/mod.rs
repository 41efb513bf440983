//! How c moves with the beat.
//!
//! [`Orbiter`] follows one anchor to a steady beat. [`LivePlayer`] plays a whole preset to chords and beats as
//! they come.
//!
//! The state advances in fixed ticks and drawing interpolates between them, so every display and
//! every export shows the same path.

pub(crate) mod animator;
mod beat;
mod camera;
mod camera_moves;
mod clock;
mod frame;
mod framing;
mod groove;
mod level;
mod live;
mod mix;
mod offsets;
mod orbit_state;
mod orbiter;
mod path_phase;
mod response;
mod tick;
mod tick_output;
mod transition;
pub(crate) mod tuning;
mod view_motion;

pub(crate) use beat::Beat;
pub use camera::Shot;
pub(crate) use camera_moves::{Cue, Take};
pub(crate) use frame::Frame;
pub use groove::{Feel, Groove};
pub use live::{LivePlayer, Picture};
#[cfg(test)]
pub(crate) use mix::Fading;
pub(crate) use mix::Mix;
pub(crate) use offsets::{BAR_FRAMES, bar_offsets, settled_offsets};
pub use orbiter::Orbiter;
pub(crate) use response::response_widening;
pub(crate) use tick::{DT, tick_at};
