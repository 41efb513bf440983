//! The usual sizes of a video, by name.

use crate::fractal::Size;

/// The sizes that the export dialog offers and that the command line knows by name.
pub const VIDEO_SIZES: [(&str, Size); 5] = [
    ("720p", Size::new(1280, 720)),
    ("1080p", Size::new(1920, 1080)),
    ("4K", Size::new(3840, 2160)),
    ("square", Size::new(1080, 1080)),
    ("upright", Size::new(1080, 1920)),
];

/// Text that is neither the name of a video size nor a width and height.
#[derive(Debug, thiserror::Error)]
#[error("{parse_error}, or as one of {}", VIDEO_SIZES.map(|(name, _)| name).join(", "))]
pub struct UnknownVideoSize {
    /// Why the text is no [`Size`].
    parse_error: <Size as std::str::FromStr>::Err,
}

/// Reads the name of one of [`VIDEO_SIZES`], or any width and height.
pub fn video_size(text: &str) -> Result<Size, UnknownVideoSize> {
    match VIDEO_SIZES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
        Some((_, size)) => Ok(size),
        None => text.parse().map_err(|parse_error| UnknownVideoSize { parse_error }),
    }
}
