//! A typed path, for where no file dialog can open.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::answers::{self, Confirmation};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::intent::Purpose;
use crate::ui::widgets::{self, theme};

/// The dialog that asks for a path.
pub struct TypedPath {
    purpose: Purpose,
    text: String,
    /// The field has yet to take the focus.
    is_new: bool,
    /// The existing file that the curator has been warned of.
    warned: Option<PathBuf>,
}

impl TypedPath {
    pub fn new(purpose: Purpose, suggestion: &Path) -> Self {
        Self { purpose, text: suggestion.display().to_string(), is_new: true, warned: None }
    }

    /// The typed path without its quotes, with `~/` expanded and completed for its purpose.
    fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches(['"', '\'']);
        let in_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
        self.purpose.completed(in_home.unwrap_or_else(|| text.into()))
    }

    /// Shows the dialog, and gives it back while there is no answer.
    pub(super) fn show(mut self, cx: &Context<'_>, ui: &mut Ui) -> Option<Self> {
        ui.heading(format!("{}: type the path", self.purpose.title()));
        let field = widgets::text_field(
            ui,
            &mut self.text,
            ui.available_width(),
            "Path",
            "The file's whole path, or one from the current folder",
        );
        if self.is_new {
            widgets::focus_and_select(&field, &self.text);
            self.is_new = !field.has_focus() || ui.is_sizing_pass();
        }
        let path = self.path();
        let is_warned = self.warned.as_ref() == Some(&path);
        if is_warned {
            ui.colored_label(theme::tokens(ui).doubt, "That file exists. Replace it?");
        }
        let label =
            if is_warned { "Replace it".into() } else { format!("{} this path", self.purpose.title()) };
        match answers::confirm(ui, &label, "Use this path  (Enter)") {
            Some(Confirmation::Proceed) if !is_warned && self.purpose.writes() && path.is_file() => {
                self.warned = Some(path)
            }
            Some(Confirmation::Proceed) => {
                cx.send(Message::UsePath(self.purpose, path));
                return None;
            }
            Some(Confirmation::Cancel) => return None,
            None => {}
        }
        Some(self)
    }
}
