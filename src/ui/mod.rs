//! The window. A panel reads a [`context::Context`] and sends [`message::Message`]s, and `app` applies them.
//! The rules live in the modules that `app` calls.

mod app;
mod command;
mod context;
#[cfg(feature = "internals")]
mod headless;
mod launch;
mod message;
mod panels;
mod services;
mod state;
#[cfg(test)]
mod tests;
mod widgets;

#[cfg(feature = "internals")]
pub use headless::Headless;
pub use launch::run;
