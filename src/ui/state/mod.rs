//! Plain data that more than one part of the window reads.

pub mod camera;
pub mod intent;
pub mod landing;
pub mod layers;
pub mod notice;
pub mod preferences;
pub mod video;
pub mod workspace;
