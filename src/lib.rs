//! Presets of Julia-set anchors for music visualizers: read one, look up a chord, follow its orbit.
//!
//! With `default-features = false` this is all that is built. The default `app` feature adds the
//! `anchor-atlas` program: its window, its command line, the renderers and the checks.
//!
//! ```
//! use anchor_atlas::motion::{Groove, Orbiter};
//! use anchor_atlas::music::Key;
//! use anchor_atlas::preset::{Preset, ReadOptions};
//!
//! let file = br#"[{"degree": 5, "quality": "major", "type": 0, "cr": -0.8, "ci": 0.156}]"#;
//! let preset = Preset::read(file, &ReadOptions::default())?.preset;
//!
//! let key: Key = "C major".parse()?;
//! let (_, anchor) = preset.lookup(key.cell("G7".parse()?)).ok_or("the preset is empty")?;
//! let c = Orbiter::new(anchor, preset.motion, Groove::default()).c_at(1.5);
//! assert!(((c - anchor.c).norm() - anchor.orbit.radius).abs() < 1e-9);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]
// The items that `internals` exposes are private in every other build, so they need no API documentation.
#![cfg_attr(not(feature = "internals"), warn(missing_docs))]
// The public modules hold private helpers for the program. The build with `app` still finds dead code.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

pub mod fractal;
pub mod motion;
pub mod music;
pub mod preset;

mod progress;
mod text;

#[cfg(any(feature = "app", feature = "internals"))]
mod analysis;
#[cfg(any(feature = "app", feature = "internals"))]
mod audio;
#[cfg(any(feature = "app", feature = "internals"))]
mod song;

#[cfg(feature = "app")]
mod check;
#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod editor;
#[cfg(feature = "app")]
mod export;
#[cfg(feature = "app")]
mod files;
#[cfg(feature = "app")]
mod render;
#[cfg(feature = "app")]
mod search;
#[cfg(feature = "app")]
mod ui;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(test)]
mod testing;

// The entry point of this package's own binary, and no part of the library's API.
#[cfg(feature = "app")]
#[doc(hidden)]
pub use cli::run;
