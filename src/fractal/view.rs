//! Which part of the plane an image shows.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::{Complex, Family};
use crate::text::excerpt;

/// The size of an image in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

impl Size {
    /// The most pixels that a side may have.
    pub const LONGEST_SIDE: usize = 16_384;

    pub const fn new(width: usize, height: usize) -> Self {
        Self { width, height }
    }

    /// The number of pixels in the image.
    pub const fn pixels(self) -> usize {
        self.width * self.height
    }

    /// The width of a 16:9 image with as many pixels. It measures a frame of any shape.
    pub fn widescreen_width(self) -> f64 {
        (self.pixels() as f64 * 16.0 / 9.0).sqrt()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// Text that is not a size within the limits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "\"{text}\" is not a usable size; write it like 1280x720, each side from 1 to {}",
    Size::LONGEST_SIDE
)]
pub struct UnusableSize {
    text: String,
}

impl FromStr for Size {
    type Err = UnusableSize;

    fn from_str(text: &str) -> Result<Self, UnusableSize> {
        let side =
            |side: &str| side.trim().parse().ok().filter(|side| (1..=Self::LONGEST_SIDE).contains(side));
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| Some(Self::new(side(width)?, side(height)?)))
            .ok_or_else(|| UnusableSize { text: excerpt(text) })
    }
}

/// A grid of square pixels on the plane, sampled at their centres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub centre: Complex,
    /// The side of a pixel, in units of the plane.
    pub pixel: f64,
    pub size: Size,
    /// Radians by which the grid is turned about its centre.
    pub rotation: f64,
    /// Whether the imaginary axis points down.
    pub flipped: bool,
}

impl View {
    /// The smallest usable pixel. Neighbouring pixels stay a few f64 steps apart for any point within 4 of
    /// the origin.
    pub const SMALLEST_PIXEL: f64 = 4e-15;

    /// An upright view that is `width` units of the plane across.
    pub fn new(centre: Complex, width: f64, size: Size) -> Self {
        Self { centre, pixel: width / size.width as f64, size, rotation: 0.0, flipped: false }
    }

    /// The whole home view of a family's locus.
    pub fn home(family: Family, size: Size) -> Self {
        let [left, right, bottom, top] = family.facts().home;
        let aspect = size.width as f64 / size.height as f64;
        Self::new(family.home_centre(), (right - left).max((top - bottom) * aspect), size)
    }

    /// The view of an anchor's picture.
    pub fn picture(family: Family, zoom: f64, size: Size) -> Self {
        Self::new(Complex::ZERO, family.picture_width() / zoom, size)
    }

    /// The width of the view, in units of the plane.
    pub fn width(&self) -> f64 {
        self.pixel * self.size.width as f64
    }

    /// The same part of the plane on another number of pixels.
    pub fn resized(self, size: Size) -> Self {
        Self { pixel: self.width() / size.width as f64, size, ..self }
    }

    /// The offsets in the plane of one pixel to the right, and of one pixel down.
    pub fn steps(&self) -> (Complex, Complex) {
        let right = Complex::from_polar(self.pixel, self.rotation);
        let down = right * if self.flipped { Complex::I } else { -Complex::I };
        (right, down)
    }

    /// The point of the plane at a pixel's centre.
    pub fn plane_from_pixel(&self, column: usize, row: usize) -> Complex {
        let (right, down) = self.steps();
        let from_middle = |index: usize, count: usize| index as f64 + 0.5 - count as f64 / 2.0;
        self.centre + down * from_middle(row, self.size.height) + right * from_middle(column, self.size.width)
    }

    /// Where a point falls, in pixels from the top left corner.
    pub fn pixel_from_plane(&self, z: Complex) -> [f64; 2] {
        let (right, _) = self.steps();
        let offset = (z - self.centre) / right;
        let down = if self.flipped { offset.im } else { -offset.im };
        [offset.re + self.size.width as f64 / 2.0, down + self.size.height as f64 / 2.0]
    }

    /// Whether f32 places each pixel to within a fiftieth of its side or so.
    pub fn suits_f32(&self) -> bool {
        /// The smallest pixel as a share of the coordinates' size: about forty times f32's epsilon.
        const LEAST_RELATIVE_PIXEL: f64 = 5e-6;
        /// Orbits reach about this size even when the view lies near the origin.
        const ORBIT_SIZE: f64 = 2.0;
        /// A view that reaches farther from the origin than this is always drawn in f64.
        const LARGEST_COORDINATE: f64 = 1e6;
        let reach = self.centre.l1_norm() + self.width();
        self.pixel >= LEAST_RELATIVE_PIXEL * reach.max(ORBIT_SIZE) && reach < LARGEST_COORDINATE
    }
}

impl Hash for View {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { centre, pixel, size, rotation, flipped } = *self;
        [centre.re, centre.im, pixel, rotation].map(f64::to_bits).hash(state);
        (size, flipped).hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pixels_are_sampled_at_their_centres_with_the_imaginary_axis_up() {
        let view = View::new(Complex::ZERO, 4.0, Size::new(4, 2));
        assert_eq!(view.plane_from_pixel(0, 0), Complex::new(-1.5, 0.5));
        assert_eq!(View { flipped: true, ..view }.plane_from_pixel(0, 0), Complex::new(-1.5, -0.5));
        let turned = View { rotation: 0.7, ..view };
        let [column, row] = turned.pixel_from_plane(turned.plane_from_pixel(3, 1));
        assert!((column - 3.5).abs() < 1e-12 && (row - 1.5).abs() < 1e-12);
    }

    #[test]
    fn unusable_sizes_are_refused() {
        assert_eq!("640 × 360".parse(), Ok(Size::new(640, 360)));
        for text in ["0x0", "100000x100000", "640", "-1x5", "axb"] {
            assert!(text.parse::<Size>().is_err(), "{text}");
        }
    }
}
