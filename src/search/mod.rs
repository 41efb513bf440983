//! Choosing anchors that pass the checks. Every search is a function of its input and [`SearchSettings`],
//! and gives the same result on any number of threads.
//!
//! A place in the plane becomes an anchor in four steps:
//!
//! 1. `acceptance` rejects hopeless places cheaply.
//! 2. `framing` fits the zoom.
//! 3. `fit` gives it a motion, by `trace` or `pulse`, and then `exposure` fits its colours.
//! 4. `acceptance` asks that it pass the checks with a margin. An anchor that is played as a circle is excused
//!    the tick. One with a path is excused the audit, except in Fill, and `circle` fits its plain orbit.
//!
//! `close_up` then finds a close-up for the anchor that is kept.
//!
//! The searches differ in which places they try: `place` and `improve` the nearest first, `variations` at random nearby,
//! and `fill` and `gallery` at random over a whole view. `band` shows the outcome of step 1 as a map.

mod acceptance;
mod band;
mod bounds;
mod candidate;
mod character;
mod circle;
mod close_up;
mod effort;
mod exposure;
mod fill;
mod fit;
mod framing;
mod gallery;
mod improve;
mod movement;
mod nearby;
mod neighbourhood;
mod place;
mod proposals;
mod pulse;
mod random;
mod refit;
mod restyle;
mod rounding;
mod settings;
mod suits;
#[cfg(test)]
mod tests;
mod texture;
mod trace;
mod variations;

pub use band::band_map;
pub use close_up::{close_up_near, propose_close_up, with_close_up};
pub use exposure::{fit_zoom_and_exposure, fit_zoom_and_exposure_at_c, locus_exposure};
pub use fill::{Fill, FillError, parse_families};
pub use framing::Extent;
pub use gallery::{SearchArea, Shortlist, shortlists};
pub use improve::{describe_improvement, improve, improve_all, just_outside};
pub use movement::Movement;
pub use place::{place_exactly, snap};
pub use proposals::Proposals;
pub use refit::refit_after_edit;
pub use restyle::{add_missing_bounds, mend_close_ups, refit_all_bounds};
pub use settings::{DEFAULT_REACH, NoPath, REACHES, SearchSettings};
pub use suits::suits;
#[cfg(feature = "internals")]
pub use trace::trace;
pub use trace::{
    End, could_have_path, explain_missing_paths, shorten_if_flashing, trace_all, trace_path_only,
    trace_towards,
};
pub use variations::variations;
