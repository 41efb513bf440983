//! Images that have been handed to egui for painting.

use egui::epaint::RectShape;
use egui::{Color32, ColorImage, CornerRadius, Painter, Rect, TextureHandle, TextureId, TextureOptions};

use crate::fractal::Size;
use crate::render::Image;

/// An image on the graphics adapter. Dropping it frees that memory.
pub struct Texture(TextureHandle);

impl Texture {
    /// The texture coordinates of a whole image.
    pub const WHOLE: Rect = Rect { min: egui::Pos2::ZERO, max: egui::pos2(1.0, 1.0) };

    /// The texture coordinates of a whole image, upside down if it is `flipped`.
    pub fn coordinates(flipped: bool) -> Rect {
        if flipped {
            Rect { min: Self::WHOLE.left_bottom(), max: Self::WHOLE.right_top() }
        } else {
            Self::WHOLE
        }
    }

    /// Uploads pixels that run in rows from the top left.
    pub fn new(context: &egui::Context, size: Size, pixels: Vec<Color32>) -> Self {
        let image = ColorImage::new([size.width, size.height], pixels);
        Self(context.load_texture("picture", image, TextureOptions::LINEAR))
    }

    pub fn of_image(context: &egui::Context, image: &Image) -> Self {
        let pixels = image.pixels().iter().map(|&[red, green, blue]| Color32::from_rgb(red, green, blue));
        Self::new(context, image.size, pixels.collect())
    }

    pub fn id(&self) -> TextureId {
        self.0.id()
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        /// Roughly what a driver spends on a texture of any size.
        const OVERHEAD: usize = 24 << 10;
        self.0.byte_size() + OVERHEAD
    }

    /// Stretches it over `rect`, with its colours multiplied by `tint`.
    pub fn paint(&self, painter: &Painter, rect: Rect, rounding: impl Into<CornerRadius>, tint: Color32) {
        painter.add(RectShape::filled(rect, rounding, tint).with_texture(self.id(), Self::WHOLE));
    }
}
