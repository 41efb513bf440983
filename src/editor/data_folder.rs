//! The folder in which the program keeps things for its user.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::files::{self, FileError};

/// The folder of the preferences, the recovery files and the corrections to songs.
#[derive(Clone)]
pub struct DataFolder(pub PathBuf);

impl DataFolder {
    /// The folder that `ANCHOR_ATLAS_HOME` names, or else the system's usual place for a program's data.
    pub fn of_user() -> Self {
        let chosen =
            std::env::var_os("ANCHOR_ATLAS_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let usual = || {
            directories::ProjectDirs::from("", "", "anchor-atlas")
                .map(|folders| folders.data_local_dir().to_owned())
        };
        Self(chosen.or_else(usual).unwrap_or_else(|| ".anchor-atlas".into()))
    }

    pub fn recovery(&self) -> PathBuf {
        self.0.join("recovery")
    }

    pub fn preferences(&self) -> PathBuf {
        self.0.join("preferences.json")
    }

    pub(super) fn corrections(&self, fingerprint: &str) -> PathBuf {
        self.0.join("songs").join(format!("{fingerprint}.json"))
    }

    /// Writes a file, and makes its folder first if need be.
    pub fn write(path: &Path, text: &str) -> Result<()> {
        let folder = files::folder_of(path);
        std::fs::create_dir_all(folder).map_err(|error| FileError::writing(folder, &error))?;
        Ok(files::write(path, text)?)
    }
}
