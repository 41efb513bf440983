//! Everything that a preset is exported as: its data, or a file that plays it.

mod isf;
mod page;
mod sheet;
mod target;
mod template;
pub mod video;

pub use sheet::sheet;
pub use target::Target;
