//! Everything that a preset is exported as: its data, or a file that plays it.

mod isf;
mod page;
mod sheet;
pub mod video;

use std::str::FromStr;

pub use sheet::sheet;

use crate::music::Key;
use crate::preset::{Export, Format, Preset};
use crate::song::Song;
use crate::text::{excerpt, normalise_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Data(Format),
    /// One HTML file.
    Page,
    /// A shader in the Interactive Shader Format.
    Isf,
}

impl Target {
    pub fn all() -> impl Iterator<Item = Self> {
        Format::ALL.iter().copied().map(Self::Data).chain([Self::Page, Self::Isf])
    }

    /// On the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Data(format) => format.name(),
            Self::Page => "html",
            Self::Isf => "isf",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Data(format) => format.extension(),
            Self::Page => "html",
            Self::Isf => "fs",
        }
    }

    /// A page plays the song's chords, or without one a stock progression.
    pub fn write(self, preset: &Preset, key: Key, song: Option<&Song>) -> Result<Export, String> {
        let data = |format: Format| preset.export(format, key).map_err(|error| error.to_string());
        match self {
            Self::Data(format) => data(format),
            Self::Page => {
                let (flat, mut losses) = flattened(preset, key)?;
                if song.is_some_and(|song| song.recording.is_some()) {
                    losses.push(
                        "the page plays the recording's chords without its sound; a video has both".into(),
                    );
                }
                let json = flat.export(Format::Native, key).map_err(|error| error.to_string())?.text;
                Ok(Export { text: page::write(&flat.name, &json, key, song)?, losses })
            }
            Self::Isf => {
                // This finds any number that no file may hold.
                data(Format::Native)?;
                let (flat, mut losses) = flattened(preset, key)?;
                losses.push(
                    "a shader has no memory, so chords change at once and the view does not spin".into(),
                );
                Ok(Export { text: isf::write(&flat, key)?, losses })
            }
        }
    }
}

/// The preset without its solids, which only this program draws, and what plays in their place.
fn flattened(preset: &Preset, key: Key) -> Result<(Preset, Vec<String>), String> {
    if preset.is_empty() {
        return Err(crate::preset::ExportError::Empty.to_string());
    }
    let solids = || preset.anchors().filter(|(_, anchor)| anchor.family.is_raymarched());
    let mut flat = preset.clone();
    for (cell, _) in solids() {
        flat.remove(cell);
    }
    let mut losses = Vec::new();
    for (cell, anchor) in solids() {
        let (stand_in, _) = flat.lookup(cell).ok_or(
            "every anchor is pseudo-Kleinian, which this export cannot draw; add one of another family, \
             or export an animation",
        )?;
        let [cell, stand_in] = [cell, stand_in].map(|cell| key.mode.numeral(cell));
        losses.push(format!("{cell} ({}) cannot be drawn there, so it plays {stand_in}", anchor.family));
    }
    Ok((flat, losses))
}

/// Fills each `{{slot}}` in one pass, so that a user's text which looks like a slot stays as it is.
fn filled_in(template: &str, slots: &[(&str, String)]) -> String {
    let mut pieces = template.split("{{");
    let mut text = String::from(pieces.next().unwrap_or_default());
    for (slot, rest) in pieces.filter_map(|piece| piece.split_once("}}")) {
        text.extend(slots.iter().filter(|(name, _)| *name == slot).map(|(_, content)| content.as_str()));
        text += rest;
    }
    text
}

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::all().find(|target| normalise_name(target.name()) == normalise_name(text)).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::name).collect();
            format!("\"{}\" is not a format; use one of {}", excerpt(text), names.join(", "))
        })
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;
    use crate::fractal::{Complex, Family};
    use crate::preset::Anchor;
    use crate::preset::shipped::Shipped;
    use crate::testing::cell;
    use crate::testing::presets::AWKWARD_TEXTS;

    #[test]
    fn a_solid_gives_way_to_another_cell_and_is_named() {
        let mut preset = Shipped::KLEINIAN.preset();
        for target in [Target::Page, Target::Isf] {
            assert!(target.write(&preset, Key::default(), None).unwrap_err().contains("another family"));
            assert!(
                target.write(&Preset::default(), Key::default(), None).unwrap_err().contains("no anchors")
            );
        }
        preset.insert(cell("vii+"), Anchor::new(Family::Celtic, Complex::ONE));
        for target in [Target::Page, Target::Isf] {
            let losses = target.write(&preset, Key::default(), None).unwrap().losses;
            assert_eq!(losses[0], "ii (Pseudo-Kleinian) cannot be drawn there, so it plays VII+");
        }
    }

    #[test]
    fn names_and_notes_stay_text() {
        let hostile = ["</script><!--", "*/ #error", "{{script}}", "$& IMG_PIXEL(a, b)\nuniform"];
        for text in AWKWARD_TEXTS.into_iter().chain(hostile) {
            let mut preset = Preset::new(text);
            preset.insert(
                cell("I"),
                Anchor { note: text.into(), ..Anchor::new(Family::Standard, Complex::ONE) },
            );
            let write = |target: Target| target.write(&preset, Key::default(), None).unwrap().text;

            let page = write(Target::Page);
            assert_eq!(
                (page.matches("</script").count(), page.matches("class AnchorPlayer").count()),
                (2, 1)
            );
            let show = page.split_once("id=\"show\">").unwrap().1.split_once('<').unwrap().0;
            let carried = &serde_json::from_str::<Value>(show).unwrap()["preset"];
            assert_eq!(carried, &serde_json::from_str::<Value>(&preset.to_json()).unwrap());

            let shader = write(Target::Isf);
            let header: Value = serde_json::from_str(&shader.split_once("*/").unwrap().0[2..]).unwrap();
            assert!(header["DESCRIPTION"].as_str().unwrap().starts_with(text), "{text}");
            assert!(shader.is_ascii() && !shader.contains(['$']) && !shader.contains("IMG_"), "{text}");
        }
    }
}
