//! Images as textures, for the cache to hold.

use egui::epaint::RectShape;
use egui::{Color32, ColorImage, CornerRadius, Painter, Rect, TextureHandle, TextureOptions};

use super::cache::Product;
use crate::fractal::{Family, Size};
use crate::render::{Image, Sampling, Scene, cpu};

pub const WHOLE: Rect = Rect { min: egui::Pos2::ZERO, max: egui::pos2(1.0, 1.0) };

pub struct Picture(pub TextureHandle);

impl Product for Picture {
    fn bytes(&self) -> usize {
        /// What a driver spends on a texture of any size, roughly.
        const OVERHEAD: usize = 24 << 10;
        self.0.byte_size() + OVERHEAD
    }
}

impl Picture {
    pub fn new(context: &egui::Context, size: Size, pixels: Vec<Color32>) -> Self {
        Self(context.load_texture(
            "picture",
            ColorImage::new([size.width, size.height], pixels),
            TextureOptions::LINEAR,
        ))
    }

    pub fn of(context: &egui::Context, image: &Image) -> Self {
        Self::new(
            context,
            image.size,
            image.pixels().iter().map(|&[red, green, blue]| Color32::from_rgb(red, green, blue)).collect(),
        )
    }

    /// Smoothed, except where rays make that too dear.
    pub fn small(context: &egui::Context, scene: &Scene) -> Self {
        let is_dear = scene.fractal.family.is_raymarched() && scene.view.size.pixels() > 200 * 120;
        Self::of(
            context,
            &cpu::draw(&scene.clone().sampled(if is_dear { Sampling::Single } else { Sampling::Smooth })),
        )
    }

    pub fn paint(&self, painter: &Painter, rect: Rect, rounding: impl Into<CornerRadius>, tint: Color32) {
        painter.add(RectShape::filled(rect, rounding, tint).with_texture(self.0.id(), WHOLE));
    }
}

/// A name that fits under a thumbnail.
pub fn short_name(family: Family) -> &'static str {
    family.facts().title.trim_start_matches("Pseudo-")
}
