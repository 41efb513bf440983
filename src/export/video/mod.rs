//! Animations as GIFs, MP4s or folders of PNGs.
//!
//! An [`Animation`] draws the frames of a performance, and `writer` puts them into a [`Container`].

mod animation;
mod clip;
mod container;
mod error;
mod estimate;
mod ffmpeg;
mod frame_rate;
mod quality;
mod size;
mod title;
mod writer;
mod yuv;

pub use animation::Animation;
pub use clip::Clip;
pub use container::Container;
pub use estimate::Estimate;
pub use frame_rate::FrameRate;
pub use quality::Quality;
pub use size::{VIDEO_SIZES, video_size};
