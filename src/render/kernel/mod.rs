//! The SIMD kernels that iterate many points of the plane at once.
//!
//! A kernel is written once, over [`Lanes`], and compiled for each [`VectorLevel`] and [`Precision`]. Code
//! gets a level's instructions only when it is inlined into `Real::enabled`, which is why so much here is
//! `#[inline(always)]`.

mod advance;
mod closed_form;
mod coarse_rays;
mod columns;
mod escape_time;
mod lanes;
mod level;
mod look_colours;
mod look_pass;
mod packer;
mod schedule;
mod seeds;
mod shading_pass;

pub use coarse_rays::CoarseRays;
pub use escape_time::{Batch, BatchOutput};
pub use lanes::{Element, Lanes, MAX_LANES};
pub use level::{Precision, VectorLevel, VectorTask};
pub use look_colours::{Samples, Target};
pub use look_pass::{LookPass, Points};
pub use seeds::{Line, Seeds, Sequence};
pub use shading_pass::ShadingPass;
