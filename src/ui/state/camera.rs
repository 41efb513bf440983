//! Which part of the plane the atlas shows, in f64, and how that lies on the screen.

use egui::{Pos2, Rect, Vec2};
use serde::{Deserialize, Serialize};

use crate::fractal::{Complex, Size, View};

/// No view goes farther out, or farther from the origin.
const WIDEST: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    pub centre: Complex,
    /// In units of the plane.
    pub height: f64,
}

/// A camera on a rectangle of the screen, with the plane's pixel grid on the screen's.
#[derive(Clone, Copy)]
pub struct Lens {
    pub rect: Rect,
    pub centre: Complex,
    /// The side of a physical pixel, in units of the plane.
    pub pixel: f64,
    pub pixels_per_point: f64,
    pub flipped: bool,
    /// It is the magnified view of the selected anchor, which does not pan or zoom.
    pub is_inset: bool,
}

impl Camera {
    fn least_height(&self, rows: f64) -> f64 {
        View::SMALLEST_PIXEL * (self.centre.norm() / 4.0).max(1.0) * rows
    }

    pub fn clamped(self, rows: f64) -> Self {
        let centre =
            Complex::new(self.centre.re.clamp(-WIDEST, WIDEST), self.centre.im.clamp(-WIDEST, WIDEST));
        Self { centre, height: self.height.max(Self { centre, ..self }.least_height(rows)).min(WIDEST) }
    }

    pub fn is_deepest(&self, rows: f64) -> bool {
        self.height <= self.least_height(rows) * 1.001
    }

    /// Magnified about a point, which stays where it is on the screen.
    pub fn zoomed(self, factor: f64, about: Complex, rows: f64) -> Self {
        let height = Self { height: self.height / factor, ..self }.clamped(rows).height;
        Self { centre: about + (self.centre - about) * (height / self.height), height }.clamped(rows)
    }
}

impl Lens {
    pub fn new(camera: Camera, rect: Rect, pixels_per_point: f32, flipped: bool) -> Self {
        let pixels_per_point = f64::from(pixels_per_point);
        let pixel = camera.height / (f64::from(rect.height()) * pixels_per_point).max(1.0);
        let centre =
            Complex::new((camera.centre.re / pixel).round(), (camera.centre.im / pixel).round()) * pixel;
        Self { rect, centre, pixel, pixels_per_point, flipped, is_inset: false }
    }

    /// Units of the plane in one point.
    pub fn scale(&self) -> f64 {
        self.pixel * self.pixels_per_point
    }

    pub fn rows(&self) -> f64 {
        f64::from(self.rect.height()) * self.pixels_per_point
    }

    fn middle(&self) -> Pos2 {
        egui::emath::GuiRounding::round_to_pixels(self.rect.center(), self.pixels_per_point as f32)
    }

    fn down(&self) -> f64 {
        if self.flipped { 1.0 } else { -1.0 }
    }

    /// Far points are drawn in along their direction, to where f32 and the tessellator can cope.
    pub fn screen_from_plane(&self, c: Complex) -> Pos2 {
        let offset = (c - self.centre) / self.scale();
        let offset = offset * (1e6 / offset.l1_norm()).min(1.0);
        self.middle() + Vec2::new(offset.re as f32, (offset.im * self.down()) as f32)
    }

    pub fn plane_from_screen(&self, at: Pos2) -> Complex {
        self.centre + self.plane_from_drag(at - self.middle())
    }

    pub fn plane_from_drag(&self, drag: Vec2) -> Complex {
        Complex::new(drag.x.into(), f64::from(drag.y) * self.down()) * self.scale()
    }

    pub fn rect_of(&self, view: &View) -> Rect {
        let half = Complex::new(view.size.width as f64, view.size.height as f64) * (view.pixel / 2.0);
        Rect::from_two_pos(
            self.screen_from_plane(view.centre - half),
            self.screen_from_plane(view.centre + half),
        )
    }

    /// The centres of the squares of a grid fixed to the plane that show, so that panning reuses them.
    pub fn squares(&self, side: f64) -> impl Iterator<Item = Complex> + use<> {
        let half = self.plane_from_drag(self.rect.size() / 2.0 + Vec2::splat(1.0));
        let range = move |middle: f64, half: f64| {
            ((middle - half.abs()) / side).floor() as i64..=((middle + half.abs()) / side).floor() as i64
        };
        let columns = range(self.centre.re, half.re);
        let rows = range(self.centre.im, half.im);
        rows.flat_map(move |row| {
            columns.clone().map(move |column| Complex::new(column as f64 + 0.5, row as f64 + 0.5) * side)
        })
    }

    /// Square views that cover the screen, each `side` physical pixels wide and sampled `samples` times.
    pub fn tiles(&self, side: usize, samples: usize) -> impl Iterator<Item = View> + use<> {
        let width = side as f64 * self.pixel;
        self.squares(width).map(move |centre| View::new(centre, width, Size::new(samples, samples)))
    }

    /// The whole of what it shows, on about this many pixels across.
    pub fn overview(&self, columns: usize) -> View {
        let rows = (columns as f32 / self.rect.aspect_ratio()).ceil().clamp(1.0, 1024.0) as usize;
        View::new(self.centre, f64::from(self.rect.width()) * self.scale(), Size::new(columns, rows))
    }

    /// Enough decimals to tell neighbouring points apart.
    pub fn decimals(&self) -> usize {
        (1.0 - self.scale().log10()).clamp(4.0, 16.0) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zoom_keeps_its_point_still_and_stops_at_both_limits() {
        let rect = Rect::from_min_size(Pos2::new(3.0, 80.0), Vec2::new(801.0, 500.0));
        let at = Pos2::new(200.0, 150.0);
        let lens = |camera| Lens::new(camera, rect, 2.0, false);
        let mut camera = Camera { centre: Complex::new(-0.5, 0.0), height: 3.0 };
        let about = lens(camera).plane_from_screen(at);
        assert!(about.im > 0.0);
        for _ in 0..200 {
            camera = camera.zoomed(1.5, about, 1000.0);
            assert!(lens(camera).screen_from_plane(about).distance(at) < 1.0);
        }
        assert!(camera.is_deepest(1000.0) && lens(camera).tiles(256, 256).count() <= 40);
        assert_eq!(camera.zoomed(1e-30, about, 1000.0).height, WIDEST);
    }
}
