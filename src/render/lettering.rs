//! The bundled fonts, and text written into an image.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{LazyLock, Mutex, PoisonError};

use ab_glyph::{Font, FontRef, Glyph, ScaleFont};

use super::image::Image;

/// The font for ordinary text.
pub const REGULAR: &[u8] = include_bytes!("../../assets/Inter-Regular.otf");
/// The font for headings and emphasis.
pub const STRONG: &[u8] = include_bytes!("../../assets/Inter-SemiBold.otf");
/// A font with the sharp, flat and natural signs, which Inter lacks.
pub const ACCIDENTALS: &[u8] = include_bytes!("../../assets/NotoMusic-Accidentals.ttf");

/// The bundled fonts that text in images is set in, in order of preference.
static FONTS: LazyLock<[FontRef<'static>; 2]> = LazyLock::new(|| {
    [REGULAR, ACCIDENTALS].map(|bytes| FontRef::try_from_slice(bytes).expect("a bundled font"))
});

static STRONG_FONT: LazyLock<FontRef<'static>> =
    LazyLock::new(|| FontRef::try_from_slice(STRONG).expect("a bundled font"));

/// Whether a font maps a letter to something other than its "missing" glyph.
fn has_glyph(font: &FontRef<'_>, letter: char) -> bool {
    font.glyph_id(letter).0 != 0
}

/// Whether a font has an outline for a letter. One made of bitmaps has none.
fn can_draw(font: &FontRef<'_>, letter: char) -> bool {
    has_glyph(font, letter) && font.outline(font.glyph_id(letter)).is_some()
}

/// The font in which a letter is set: a bundled one if possible, and otherwise one of the system's.
fn font_for(letter: char) -> &'static FontRef<'static> {
    let bundled = FONTS.iter().find(|font| has_glyph(font, letter));
    bundled.or_else(|| system_font(letter)).unwrap_or(&FONTS[0])
}

/// A system font that can draw a letter. Answers are cached, and fonts already loaded are tried first.
fn system_font(letter: char) -> Option<&'static FontRef<'static>> {
    type FontByLetter = HashMap<char, Option<&'static FontRef<'static>>>;
    static CACHE: LazyLock<Mutex<FontByLetter>> = LazyLock::new(Mutex::default);
    let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let loaded = cache.values().flatten().copied().find(|font| can_draw(font, letter));
    *cache.entry(letter).or_insert_with(|| loaded.or_else(|| load_system_font(letter)))
}

/// Searches the system for a font that can draw a letter, sans-serif ones first. The font is never freed.
fn load_system_font(letter: char) -> Option<&'static FontRef<'static>> {
    let mut fonts =
        fontique::Collection::new(fontique::CollectionOptions { shared: false, system_fonts: true });
    let mut names: Vec<String> = fonts.family_names().map(str::to_owned).collect();
    names.sort_by_key(|name| (!name.contains("Sans"), name.clone()));
    let (bytes, index) = names.iter().find_map(|name| {
        let family = fonts.family_by_name(name)?;
        let face = family.default_font()?;
        let bytes = face.load(None)?;
        let is_usable =
            can_draw(&FontRef::try_from_slice_and_index(bytes.data(), face.index()).ok()?, letter);
        is_usable.then_some((bytes, face.index()))
    })?;
    let font = FontRef::try_from_slice_and_index(Box::leak(Box::new(bytes)).data(), index).ok()?;
    Some(Box::leak(Box::new(font)))
}

/// A letter at its place on a line that starts at x = 0.
struct PlacedLetter {
    font: &'static FontRef<'static>,
    glyph: Glyph,
    /// The x at which the next letter starts.
    end: f32,
}

/// The size and colour in which text is written.
#[derive(Clone, Copy)]
pub struct Pen {
    /// The height of a line, in pixels.
    pub size: f32,
    pub colour: [u8; 3],
    /// Whether the letters that the font for headings has are set in it.
    pub is_strong: bool,
}

impl Pen {
    /// Places the letters of a text on one line. Control characters become spaces.
    fn lay_out(self, text: &str) -> impl Iterator<Item = PlacedLetter> {
        // Every font is scaled to the em of the first, so that their letters match in size.
        let em = self.size / FONTS[0].height_unscaled() * FONTS[0].units_per_em().unwrap_or(1.0);
        let mut x = 0.0;
        text.chars().map(move |letter| {
            let letter = if letter.is_control() { ' ' } else { letter };
            let font = if self.is_strong && has_glyph(&STRONG_FONT, letter) {
                &*STRONG_FONT
            } else {
                font_for(letter)
            };
            let scaled = font.as_scaled(em * font.height_unscaled() / font.units_per_em().unwrap_or(1.0));
            let glyph = Glyph { position: ab_glyph::point(x, 0.0), ..scaled.scaled_glyph(letter) };
            x += scaled.h_advance(glyph.id);
            PlacedLetter { font, glyph, end: x }
        })
    }

    /// The width of a text, in pixels.
    pub fn width(self, text: &str) -> usize {
        self.lay_out(text).last().map_or(0, |letter| letter.end.ceil() as usize)
    }

    /// Writes as many letters as fit between the columns.
    pub fn write(self, image: &mut Image, text: &str, columns: Range<usize>, baseline: usize) {
        let size = image.size;
        let fitting = self.lay_out(text).take_while(|letter| letter.end <= columns.len() as f32);
        for outline in fitting.filter_map(|letter| letter.font.outline_glyph(letter.glyph)) {
            let corner = outline.px_bounds().min;
            outline.draw(|x, y, coverage| {
                let x = (columns.start + x as usize).wrapping_add_signed(corner.x as isize);
                let y = (baseline + y as usize).wrapping_add_signed(corner.y as isize);
                if x < size.width && y < size.height {
                    self.ink(&mut image.pixels_mut()[y * size.width + x], coverage.min(1.0));
                }
            });
        }
    }

    /// Blends the pen's colour into a pixel, of which a letter covers the given share.
    fn ink(self, pixel: &mut [u8; 3], coverage: f32) {
        for (channel, ink) in pixel.iter_mut().zip(self.colour) {
            let ground = f32::from(*channel);
            *channel = (ground + (f32::from(ink) - ground) * coverage) as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs a Chinese, Japanese and Korean font; scripts/test runs it"]
    fn letters_that_the_bundled_fonts_lack_come_from_the_system() {
        let pen = Pen { size: 20.0, colour: [255; 3], is_strong: false };
        assert!(pen.lay_out("夜 よる 밤").all(|letter| letter.glyph.id.0 != 0));
    }
}
