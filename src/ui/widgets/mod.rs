//! Small controls that know nothing of the window's state. Each takes a name and a tooltip, so none can
//! lack them.

mod buttons;
mod fields;
mod gradient;
mod labels;
mod plot;
pub mod theme;

pub use buttons::{Icon, button, icon_button, main_button, region};
pub use fields::{
    Number, check, choice, focus_and_select, key_choice, slider, take_complaint, text_field, was_entered,
};
pub use gradient::{gradient_bar, gradient_editor};
pub use labels::{
    TAG_PADDING, duration, note, progress_bar, sentence, short_name, sign, sign_label, subheading, tag,
};
pub use plot::bare_plot;
