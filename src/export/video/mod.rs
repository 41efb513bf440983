//! Animations as GIFs, MP4s or folders of PNGs.

mod animation;
mod error;
mod ffmpeg;
mod frame_rate;
mod movie;

pub use animation::Animation;
pub use frame_rate::FrameRate;
pub use movie::{Container, VIDEO_SIZES, video_size};
