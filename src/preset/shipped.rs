//! The presets that are built into the program.

use super::{Preset, ReadOptions};

/// A preset that is built into the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shipped {
    pub title: &'static str,
    /// A one-line description for the window.
    pub about: &'static str,
    /// The preset's native JSON.
    pub text: &'static str,
}

impl Shipped {
    pub const STARTER: Self = Self {
        title: "Starter",
        about: "72 anchors, each with a path that is good in a song",
        text: include_str!("../../anchors/starter.json"),
    };
    pub const NEW_FAMILIES: Self = Self {
        title: "New families",
        about: "Newton, Nova, Sine, Magnet, the Barnsleys and Multicorn",
        text: include_str!("../../anchors/new-families.json"),
    };
    pub const JUKEBOX: Self = Self {
        title: "Jukebox",
        about: "Only the families and the motion that Fractured Jukebox plays",
        text: include_str!("../../anchors/jukebox.json"),
    };
    pub const SINE_GALLERY: Self = Self {
        title: "Sine gallery",
        about: "Twelve named values of c·sin z",
        text: include_str!("../../anchors/sine-gallery.json"),
    };
    pub const KLEINIAN: Self = Self {
        title: "Kleinian",
        about: "Four raymarched shapes",
        text: include_str!("../../anchors/kleinian.json"),
    };
    #[cfg(test)]
    pub const ALL: [Self; 5] =
        [Self::STARTER, Self::NEW_FAMILIES, Self::JUKEBOX, Self::SINE_GALLERY, Self::KLEINIAN];

    /// Reads the preset from its JSON.
    pub fn preset(&self) -> Preset {
        Preset::read(self.text.as_bytes(), &ReadOptions::default())
            .expect("a test opens every shipped preset")
            .preset
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shipped_preset_opens_and_saves_to_the_same_bytes() {
        for shipped in Shipped::ALL {
            assert_eq!(shipped.preset().to_json(), shipped.text);
            assert_eq!(shipped.preset().name, shipped.title);
        }
    }
}
