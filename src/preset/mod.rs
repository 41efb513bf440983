//! Presets: an anchor for each cell, the lookup of a chord, and the files that carry them.

mod anchor;
mod bounds;
mod close_up;
mod collection;
mod csv_guard;
mod exposure;
mod file_format;
mod finish;
pub(crate) mod gradient;
mod jukebox;
mod look;
mod motion;
mod palettes;
pub(crate) mod path;
mod player;
mod read;
pub(crate) mod schema;
pub(crate) mod shipped;
mod style;
mod theme;
mod write;

pub(crate) use anchor::AnchorError;
pub use anchor::{Anchor, Orbit};
pub(crate) use bounds::Bounds;
pub(crate) use close_up::{CloseUp, Focus};
pub use collection::Preset;
pub(crate) use exposure::Exposure;
pub(crate) use file_format::LARGEST_FILE;
pub(crate) use finish::Finish;
pub(crate) use gradient::Gradient;
pub(crate) use jukebox::JUKEBOX_FAMILIES;
pub(crate) use jukebox::JUKEBOX_QUERY;
pub(crate) use look::{Look, LookKind};
pub use motion::Motion;
pub(crate) use palettes::Palettes;
pub(crate) use path::Path;
pub(crate) use player::Player;
#[cfg(feature = "app")]
pub(crate) use read::colours;
pub(crate) use read::parse_one_anchor;
pub use read::{Form, MapKeys, ReadError, ReadOptions, Reading};
pub(crate) use style::Style;
pub(crate) use theme::Theme;
pub use write::{Export, ExportError, Format};
pub(crate) use write::{anchor_json, cell_fields};
