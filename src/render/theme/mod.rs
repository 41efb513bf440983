//! Themes: twelve gradients and a ground that belong together.
//!
//! `shipped` holds the built-in ones, `swatches` finds the main colours among many, `source` reads those from a
//! file, and `recipe` turns a few colours into gradients.

mod recipe;
mod scheme;
mod shipped;
mod source;
mod swatches;
#[cfg(test)]
mod tests;

pub use scheme::ColourScheme;
pub use source::PICTURE_EXTENSIONS;
