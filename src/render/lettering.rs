//! The bundled fonts, and text written into an image.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{LazyLock, Mutex, PoisonError};

use ab_glyph::{Font, FontRef, Glyph, ScaleFont};

use super::Image;

pub const REGULAR: &[u8] = include_bytes!("../../assets/Inter-Regular.otf");
pub const STRONG: &[u8] = include_bytes!("../../assets/Inter-SemiBold.otf");
/// Sharp, flat and natural, which Inter lacks.
pub const ACCIDENTALS: &[u8] = include_bytes!("../../assets/NotoMusic-Accidentals.ttf");

static FONTS: LazyLock<[FontRef<'static>; 2]> = LazyLock::new(|| {
    [REGULAR, ACCIDENTALS].map(|bytes| FontRef::try_from_slice(bytes).expect("a bundled font"))
});

fn has(font: &FontRef<'_>, letter: char) -> bool {
    font.glyph_id(letter).0 != 0
}

/// A font of this system that can draw a letter which the bundled ones lack. Those found are kept for good.
fn system_font(letter: char) -> Option<&'static FontRef<'static>> {
    type Found = HashMap<char, Option<&'static FontRef<'static>>>;
    static FOUND: LazyLock<Mutex<Found>> = LazyLock::new(Mutex::default);
    let draws = |font: &FontRef<'_>| has(font, letter) && font.outline(font.glyph_id(letter)).is_some();
    let search = || {
        let mut fonts =
            fontique::Collection::new(fontique::CollectionOptions { shared: false, system_fonts: true });
        let mut names: Vec<String> = fonts.family_names().map(str::to_owned).collect();
        names.sort_by_key(|name| (!name.contains("Sans"), name.clone()));
        let (bytes, index) = names.iter().find_map(|name| {
            let family = fonts.family_by_name(name)?;
            let (bytes, index) = (family.default_font()?.load(None)?, family.default_font()?.index());
            let is_usable = draws(&FontRef::try_from_slice_and_index(bytes.data(), index).ok()?);
            is_usable.then_some((bytes, index))
        })?;
        let font = FontRef::try_from_slice_and_index(Box::leak(Box::new(bytes)).data(), index).ok()?;
        Some(&*Box::leak(Box::new(font)))
    };
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let known = found.values().flatten().copied().find(|font| draws(font));
    *found.entry(letter).or_insert_with(|| known.or_else(search))
}

#[derive(Clone, Copy)]
pub struct Pen {
    /// The height of a line, in pixels.
    pub size: f32,
    pub colour: [u8; 3],
}

impl Pen {
    /// Each letter's font and glyph on a line that starts at 0, and where the letter ends.
    fn set(self, text: &str) -> impl Iterator<Item = (&'static FontRef<'static>, Glyph, f32)> {
        let em = self.size / FONTS[0].height_unscaled() * FONTS[0].units_per_em().unwrap_or(1.0);
        text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).scan(
            0.0,
            move |x, letter| {
                let font = FONTS
                    .iter()
                    .find(|font| has(font, letter))
                    .or_else(|| system_font(letter))
                    .unwrap_or(&FONTS[0]);
                let scaled = font.as_scaled(em * font.height_unscaled() / font.units_per_em().unwrap_or(1.0));
                let glyph = Glyph { position: ab_glyph::point(*x, 0.0), ..scaled.scaled_glyph(letter) };
                *x += scaled.h_advance(glyph.id);
                Some((font, glyph, *x))
            },
        )
    }

    pub fn width(self, text: &str) -> usize {
        self.set(text).last().map_or(0, |(.., end)| end.ceil() as usize)
    }

    /// Writes as many letters as fit between the columns.
    pub fn write(self, image: &mut Image, text: &str, columns: Range<usize>, baseline: usize) {
        let size = image.size;
        let fitting = self.set(text).take_while(|&(.., end)| end <= columns.len() as f32);
        for outline in fitting.filter_map(|(font, glyph, _)| font.outline_glyph(glyph)) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, cover| {
                let x = (columns.start + x as usize).wrapping_add_signed(corner.x as isize);
                let y = (baseline + y as usize).wrapping_add_signed(corner.y as isize);
                if x < size.width && y < size.height {
                    for (part, ink) in image.pixels_mut()[y * size.width + x].iter_mut().zip(self.colour) {
                        *part =
                            (f32::from(*part) + (f32::from(ink) - f32::from(*part)) * cover.min(1.0)) as u8;
                    }
                }
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs a Chinese, Japanese and Korean font; scripts/test runs it"]
    fn letters_that_the_bundled_fonts_lack_come_from_the_system() {
        let pen = Pen { size: 20.0, colour: [255; 3] };
        assert!(pen.set("夜 よる 밤").all(|(_, glyph, _)| glyph.id.0 != 0));
    }
}
