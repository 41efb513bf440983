//! What is on show at one tick, and the interpolation between two ticks.

use super::frame::Frame;
use super::mix::Mix;
use super::path_phase::PathPhase;
use super::tick::lerp;
use crate::preset::Path;

/// One layer's picture at one tick.
#[derive(Clone)]
pub struct LayerFrame {
    /// The `id` of the layer.
    pub layer_id: u64,
    /// With a path, the frame's c is the anchor's own, and the offset is added on interpolating.
    pub frame: Frame,
    /// The path that c follows, or `None` on a plain orbit.
    pub path: Option<Path>,
    /// The share of the path that c covers.
    pub travel: f64,
}

/// Everything that is on show at one tick.
#[derive(Clone)]
pub struct TickOutput {
    pub layers: Mix<LayerFrame>,
    /// The phase that all the layers' paths share.
    pub path_phase: PathPhase,
}

impl TickOutput {
    /// What to draw at a fraction of the way from this tick to the next.
    pub fn interpolate(&self, next: &Self, fraction: f64) -> Mix<Frame> {
        let place = self.path_phase.interpolate(next.path_phase, fraction).place();
        let mut frames = self.layers.map(|layer| {
            // A layer that is gone by the next tick holds still.
            let later = next.layer(layer.layer_id).unwrap_or(layer);
            layer.interpolate(later, fraction, place)
        });
        if let Some(fading) = &mut frames.fading {
            let is_same_dissolve = next.layers.main.layer_id == self.layers.main.layer_id;
            let later_share = if is_same_dissolve { next.layers.fading_share() } else { 0.0 };
            fading.share = lerp(fading.share, later_share, fraction);
        }
        frames
    }

    /// Finds a layer by its `id`.
    fn layer(&self, id: u64) -> Option<&LayerFrame> {
        let fading = self.layers.fading.as_ref().map(|fading| &fading.picture);
        std::iter::once(&self.layers.main).chain(fading).find(|layer| layer.layer_id == id)
    }
}

impl LayerFrame {
    /// The frame at a fraction of the way to `next`. If there is a path, c is at `place` along it.
    fn interpolate(&self, next: &Self, fraction: f64, place: f64) -> Frame {
        let travel = lerp(self.travel, next.travel, fraction);
        let now = &self.frame;
        let next = &next.frame;
        let c = match &self.path {
            Some(path) => now.c + path.at_pace(place, travel),
            None => now.c + (next.c - now.c) * fraction,
        };
        Frame {
            c,
            // A new anchor's zoom comes at once, with its family.
            zoom: if now.cell == next.cell { lerp(now.zoom, next.zoom, fraction) } else { now.zoom },
            rotation: lerp(now.rotation, next.rotation, fraction),
            camera: now.camera.towards(&next.camera, fraction),
            brightness: lerp(now.brightness, next.brightness, fraction),
            beats: lerp(now.beats, next.beats, fraction),
            ..now.clone()
        }
    }
}
