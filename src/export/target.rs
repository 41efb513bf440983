//! The text files that a preset can be exported as.

use std::str::FromStr;

use super::{isf, page};
use crate::music::Key;
use crate::preset::{Export, ExportError, Format, Preset};
use crate::song::Song;
use crate::text::{excerpt, normalise_name};

/// A kind of text file that a preset can be exported as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// The preset's data, for another program to read.
    Data(Format),
    /// One HTML file that plays the preset.
    Page,
    /// A shader in the Interactive Shader Format.
    Isf,
}

/// Why a preset could not be written for a [`Target`].
#[derive(Debug, thiserror::Error)]
pub enum TargetError {
    /// The preset is empty, or holds a number that no file may hold.
    #[error(transparent)]
    Preset(#[from] ExportError),
    /// The target draws only plane families, and the preset has none.
    #[error(
        "every anchor is pseudo-Kleinian, which this export cannot draw; add one of another family, \
         or export an animation"
    )]
    OnlyRaymarched,
    /// The preset's JSON could not be read back, to be put into a page.
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    /// The shaders could not be translated for ISF.
    #[error(transparent)]
    Shader(#[from] isf::TranslateError),
}

/// The error for a name that no [`Target`] has.
#[derive(Debug, thiserror::Error)]
#[error("\"{}\" is not a format; use one of {}", excerpt(.name), target_names())]
pub struct UnknownTarget {
    name: String,
}

/// Every target's name, separated by commas.
fn target_names() -> String {
    Target::all().map(Target::name).collect::<Vec<_>>().join(", ")
}

impl Target {
    /// Every target, with the data formats first.
    pub fn all() -> impl Iterator<Item = Self> {
        Format::ALL.iter().copied().map(Self::Data).chain([Self::Page, Self::Isf])
    }

    /// The target's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Data(format) => format.name(),
            Self::Page => "html",
            Self::Isf => "isf",
        }
    }

    /// The ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Data(format) => format.extension(),
            Self::Page => "html",
            Self::Isf => "fs",
        }
    }

    /// Gives the file's text, and a list of what it cannot carry. Only a page uses `song`: it plays the song's
    /// chords, or without one a stock progression.
    pub fn write(self, preset: &Preset, key: Key, song: Option<&Song>) -> Result<Export, TargetError> {
        match self {
            Self::Data(format) => Ok(preset.export(format, key)?),
            Self::Page => write_page(preset, key, song),
            Self::Isf => write_isf(preset, key),
        }
    }
}

impl FromStr for Target {
    type Err = UnknownTarget;

    fn from_str(text: &str) -> Result<Self, UnknownTarget> {
        Self::all()
            .find(|target| normalise_name(target.name()) == normalise_name(text))
            .ok_or_else(|| UnknownTarget { name: text.into() })
    }
}

fn write_page(preset: &Preset, key: Key, song: Option<&Song>) -> Result<Export, TargetError> {
    let PlanePreset { preset, mut losses } = PlanePreset::of(preset, key)?;
    if song.is_some_and(|song| song.recording.is_some()) {
        losses.push("the page plays the recording's chords without its sound; a video has both".into());
    }
    let json = serde_json::from_str(&preset.export(Format::Native, key)?.text)?;
    Ok(Export { text: page::write(&preset.name, &json, key, song), losses })
}

fn write_isf(preset: &Preset, key: Key) -> Result<Export, TargetError> {
    // This export is made only to refuse any number that no file may hold.
    preset.export(Format::Native, key)?;
    let PlanePreset { preset, mut losses } = PlanePreset::of(preset, key)?;
    losses.push("a shader has no memory, so chords change at once and the view does not spin".into());
    Ok(Export { text: isf::write(&preset, key)?, losses })
}

/// A preset without its raymarched anchors, which only this program can draw.
struct PlanePreset {
    preset: Preset,
    /// A sentence for each anchor that was left out, which says what plays in its place.
    losses: Vec<String>,
}

impl PlanePreset {
    /// Leaves out the raymarched anchors, and fails unless some other is left. `key` spells the cells.
    fn of(whole: &Preset, key: Key) -> Result<Self, TargetError> {
        if whole.is_empty() {
            return Err(ExportError::Empty.into());
        }
        let raymarched = || whole.anchors().filter(|(_, anchor)| anchor.family.is_raymarched());
        let mut preset = whole.clone();
        for (cell, _) in raymarched() {
            preset.remove(cell);
        }
        let mut losses = Vec::new();
        for (cell, anchor) in raymarched() {
            let (fallback, _) = preset.lookup(cell).ok_or(TargetError::OnlyRaymarched)?;
            let [cell, fallback] = [cell, fallback].map(|cell| key.mode.numeral(cell));
            losses.push(format!("{cell} ({}) cannot be drawn there, so it plays {fallback}", anchor.family));
        }
        Ok(Self { preset, losses })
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
    fn a_raymarched_anchor_gives_way_to_another_cell_and_is_named() {
        let mut preset = Shipped::KLEINIAN.preset();
        for target in [Target::Page, Target::Isf] {
            assert!(
                target
                    .write(&preset, Key::default(), None)
                    .unwrap_err()
                    .to_string()
                    .contains("another family")
            );
            assert!(
                target
                    .write(&Preset::default(), Key::default(), None)
                    .unwrap_err()
                    .to_string()
                    .contains("no anchors")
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
            assert_eq!(page.matches("</script").count(), 2);
            assert_eq!(page.matches("class AnchorPlayer").count(), 1);
            let data = page.split_once("id=\"show\">").unwrap().1.split_once('<').unwrap().0;
            let carried = &serde_json::from_str::<Value>(data).unwrap()["preset"];
            assert_eq!(carried, &serde_json::from_str::<Value>(&preset.to_json()).unwrap());

            let shader = write(Target::Isf);
            let header: Value = serde_json::from_str(&shader.split_once("*/").unwrap().0[2..]).unwrap();
            assert!(header["DESCRIPTION"].as_str().unwrap().starts_with(text), "{text}");
            assert!(shader.is_ascii() && !shader.contains(['$']) && !shader.contains("IMG_"), "{text}");
        }
    }
}
