//! Images and verdicts that several panels ask the workshop for.

use std::sync::Arc;

use egui::epaint::RectShape;
use egui::{Color32, ColorImage, CornerRadius, Painter, Rect, TextureHandle, TextureOptions, Vec2};

use super::App;
use super::workshop::{Product, Urgency};
use crate::fractal::{Family, Kind, Size};
use crate::judge::{Assessment, Judge, USUAL_REACH};
use crate::motion::performance::Frame;
use crate::music::Cell;
use crate::preset::Anchor;
use crate::render::{Image, Scene, cpu};

pub const WHOLE: Rect = Rect { min: egui::Pos2::ZERO, max: egui::pos2(1.0, 1.0) };

pub struct Picture(pub TextureHandle);

impl Product for Picture {
    fn bytes(&self) -> usize {
        /// What a driver spends on a texture of any size, roughly.
        const OVERHEAD: usize = 24 << 10;
        self.0.byte_size() + OVERHEAD
    }
}

impl Product for Assessment {}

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
        let draw = if scene.fractal.family.kind() == Kind::Solid && scene.view.size.pixels() > 64 * 48 {
            cpu::draw
        } else {
            cpu::draw_smooth
        };
        Self::of(context, &draw(scene))
    }

    pub fn paint(&self, painter: &Painter, rect: Rect, rounding: impl Into<CornerRadius>, tint: Color32) {
        painter.add(RectShape::filled(rect, rounding, tint).with_texture(self.0.id(), WHOLE));
    }
}

impl App {
    /// The pixels that cover this many points, within what any adapter takes.
    pub(super) fn pixels(&self, points: Vec2) -> Size {
        let pixels = (points * self.workshop.context().pixels_per_point()).round();
        let pixels = pixels * (2048.0 / pixels.max_elem()).min(1.0);
        Size::new((pixels.x as usize).max(1), (pixels.y as usize).max(1))
    }

    pub(super) fn scene(&self, frame: &Frame, size: Size) -> Scene {
        Scene::of_frame(frame, size, self.preferences.palettes).flipped(self.preferences.flipped)
    }

    /// An anchor at rest, in the colours of a cell.
    pub(super) fn still(&self, cell: Cell, anchor: &Anchor, points: Vec2) -> Scene {
        self.scene(&Frame::still(cell, anchor, self.key()), self.pixels(points))
    }

    /// The scene's picture, or until it is ready the last one that was shown in this place.
    pub(super) fn picture(
        &self,
        place: impl std::hash::Hash,
        scene: Scene,
        urgency: Urgency,
    ) -> Option<Arc<Picture>> {
        let (context, what) = (self.workshop.context().clone(), ("small", scene.clone()));
        self.workshop.newest(place, what, urgency, move |_| Picture::small(&context, &scene))
    }

    pub(super) fn judge(&self) -> Judge {
        Judge {
            standards: self.preferences.standards,
            motion: self.editor.preset().motion,
            player: self.playback.setup().player,
            tension: self.playback.setup().groove.tension,
            cell: None,
            reach: self.preferences.reach,
        }
    }

    pub(super) fn assessment(&self, cell: Cell) -> Option<Arc<Assessment>> {
        let (judge, anchor) =
            (Judge { reach: USUAL_REACH, ..self.judge().in_cell(cell) }, self.editor.preset().get(cell)?);
        let (urgency, owned) =
            (if cell == self.editor.selected { Urgency::Panel } else { Urgency::Verdict }, anchor.clone());
        self.workshop.newest(cell, (judge, anchor), urgency, move |_| judge.assess(&owned))
    }
}

/// A name that fits under a thumbnail.
pub fn short_name(family: Family) -> &'static str {
    family.facts().title.trim_start_matches("Pseudo-")
}
