//! A song's title and its artist, set over the opening of a video.

use crate::audio::decode::Credits;
use crate::fractal::Size;
use crate::render::Image;
use crate::render::lettering::Pen;

/// The title shows in full for this many seconds from the first frame, which most sites take for the thumbnail.
const HELD_SECONDS: f64 = 4.5;
const FADING_SECONDS: f64 = 1.5;

// These sizes are shares of the frame's shorter side.
const TITLE_SIZE: f32 = 0.09;
const ARTIST_SIZE: f32 = 0.052;
const MARGIN: f32 = 0.08;
/// How far the shade behind the text spreads.
const SHADE_RADIUS: f32 = 0.035;

/// In an upright frame, the share of the height that an app's own controls may cover at the top.
const UPRIGHT_TOP: f32 = 0.15;
/// And the share of the width at the right.
const UPRIGHT_RIGHT: f32 = 0.14;

/// The text's coverage and its shade for each pixel of a frame, from 0 to 255.
pub struct Title {
    ink: Vec<u8>,
    shade: Vec<u8>,
}

impl Title {
    /// Sets the credits at the foot of a frame, or at the head of an upright one. It is `None` if they are empty.
    pub fn new(credits: &Credits, size: Size) -> Option<Self> {
        let Credits { title, artist } = credits.tidied();
        let [width, height] = [size.width as f32, size.height as f32];
        let unit = width.min(height);
        let is_upright = height > width;
        let right = if is_upright { width * (1.0 - UPRIGHT_RIGHT) } else { width - MARGIN * unit };
        let columns = (MARGIN * unit) as usize..right as usize;
        let mut lines =
            fitted(&title, Pen { size: TITLE_SIZE * unit, colour: [255; 3], is_strong: true }, columns.len());
        lines.extend(fitted(
            &artist,
            Pen { size: ARTIST_SIZE * unit, colour: [235; 3], is_strong: false },
            columns.len(),
        ));
        if lines.is_empty() {
            return None;
        }
        let block_height: f32 = lines.iter().map(|(pen, _)| pen.size).sum();
        let mut top = if is_upright { UPRIGHT_TOP * height } else { height - MARGIN * unit - block_height };
        let mut letters = Image::black(size);
        for (pen, line) in lines {
            /// The share of a line's height that lies above its baseline.
            const ASCENT: f32 = 0.8;
            pen.write(&mut letters, &line, columns.clone(), (top + ASCENT * pen.size) as usize);
            top += pen.size;
        }
        let ink: Vec<u8> = letters.pixels().iter().map(|&[coverage, ..]| coverage).collect();
        Some(Self { shade: shade_of(&ink, size, (SHADE_RADIUS * unit) as usize), ink })
    }

    /// Draws the title as it is this many seconds into the video: in white, or on paper in black.
    pub fn draw(&self, image: &mut Image, seconds: f64, is_on_paper: bool) {
        let opacity = ((HELD_SECONDS + FADING_SECONDS - seconds) / FADING_SECONDS).min(1.0) as f32;
        if opacity <= 0.0 {
            return;
        }
        let [shade_level, ink_level] = if is_on_paper { [250.0, 20.0] } else { [0.0, 255.0] };
        let towards = |from: f32, to: f32, cover: u8| from + (to - from) * opacity * f32::from(cover) / 255.0;
        for ((pixel, &shade), &ink) in image.pixels_mut().iter_mut().zip(&self.shade).zip(&self.ink) {
            if shade > 0 || ink > 0 {
                *pixel = pixel.map(|channel| {
                    towards(towards(channel.into(), shade_level, shade), ink_level, ink).round() as u8
                });
            }
        }
    }
}

/// A text in at most two lines of a width, each with its pen. The pen is made smaller until the text fits.
fn fitted(text: &str, mut pen: Pen, width: usize) -> Vec<(Pen, String)> {
    const SHRINKING: f32 = 0.93;
    if text.is_empty() {
        return Vec::new();
    }
    let widest = |pen: Pen, lines: &[&str]| lines.iter().map(|line| pen.width(line)).max().unwrap_or(0);
    let mut lines = vec![text];
    if pen.width(text) > width {
        // A script that has no spaces may break between any two letters.
        let breaks = text
            .char_indices()
            .filter(|&(_, letter)| letter == ' ' || !(text.contains(' ') || letter.is_ascii()));
        let pairs = breaks.map(|(at, _)| vec![&text[..at], text[at..].trim_start()]);
        lines = pairs.min_by_key(|pair| widest(pen, pair)).unwrap_or(lines);
    }
    while widest(pen, &lines) > width && pen.size > 1.0 {
        pen.size *= SHRINKING;
    }
    lines.into_iter().map(|line| (pen, line.into())).collect()
}

/// A soft shade round some letters, which keeps them legible over any picture.
fn shade_of(ink: &[u8], size: Size, radius: usize) -> Vec<u8> {
    /// Three box blurs are close to a Gaussian one.
    const BLURS: usize = 3;
    const DEEPEST: f32 = 0.72;
    /// The blurred coverage at which the shade has about two thirds of its depth.
    const TYPICAL_COVERAGE: f32 = 0.05;
    let mut field: Vec<f32> = ink.iter().map(|&coverage| f32::from(coverage) / 255.0).collect();
    for _ in 0..BLURS {
        field =
            blurred_and_transposed(&blurred_and_transposed(&field, size.width, radius), size.height, radius);
    }
    field
        .iter()
        .map(|coverage| (255.0 * DEEPEST * (1.0 - (-coverage / TYPICAL_COVERAGE).exp())) as u8)
        .collect()
}

/// Blurs each row with a box, and writes it as a column. Twice gives a blur both ways.
fn blurred_and_transposed(field: &[f32], width: usize, radius: usize) -> Vec<f32> {
    let height = field.len() / width;
    let mut result = vec![0.0; field.len()];
    for (y, row) in field.chunks(width).enumerate() {
        let mut sum: f32 = row.iter().take(radius).sum();
        for x in 0..width {
            sum += row.get(x + radius).unwrap_or(&0.0);
            result[x * height + y] = sum / (2 * radius + 1) as f32;
            sum -= x.checked_sub(radius).map_or(0.0, |left| row[left]);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    fn credits(title: &str) -> Credits {
        Credits { title: title.into(), artist: "Ünïcode: 100% \"quoted\"".into() }
    }

    #[test]
    fn any_title_stays_within_the_safe_area_of_an_upright_frame() {
        let size = Size::new(270, 480);
        for title in ["Hi", "A much longer title,\nwhich has to be broken in two", &"W".repeat(500)] {
            let ink = Title::new(&credits(title), size).unwrap().ink;
            let inked: Vec<usize> = (0..ink.len()).filter(|&at| ink[at] > 0).collect();
            let is_safe = |at: &usize| (20..235).contains(&(at % 270)) && (70..312).contains(&(at / 270));
            assert!(inked.len() > 300 && inked.iter().all(is_safe), "{title}");
        }
        assert!(Title::new(&Credits { title: " \n".into(), artist: String::new() }, size).is_none());
        assert!(Title::new(&credits("Hi"), Size::new(1, 1)).is_some());
    }

    #[test]
    fn a_title_fades_after_the_opening() {
        let size = Size::new(320, 180);
        let title = Title::new(&credits("Hi"), size).unwrap();
        let brightest = [0.0, 4.0, 5.25, 6.0].map(|seconds| {
            let mut image = Image::black(size);
            title.draw(&mut image, seconds, false);
            image.rgb.into_iter().max().unwrap() / 32
        });
        assert!(matches!(brightest, [7, 7, 3 | 4, 0]), "{brightest:?}");
    }
}
