//! The parts of the window. Each has a `show` that takes the context and its own state, if it has any.

pub mod atlas;
pub mod audition;
mod command_button;
mod correction;
pub mod dialog;
pub mod drawer;
pub mod family_strip;
mod film_strip;
pub mod full_screen;
pub mod grid;
pub mod inspector;
mod lead_sheet;
pub mod menus;
pub mod notice;
mod overlay;
pub mod preview;
pub mod projector;
mod sections;
mod shape_tile;
mod shot;
pub mod status;
mod tempo;
mod timeline;
pub mod transport;
mod waveform;
