//! The band, tinted over the locus.

use egui::{Color32, Painter, Pos2};

use crate::check::{CheckSettings, Probe};
use crate::preset::Anchor;
use crate::search::SearchSettings;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::searches::DrawBand;
use crate::ui::services::texture::Texture;
use crate::ui::state::camera::Lens;

/// The side of one of its tiles, in points of the screen.
const TILE_SIDE: f64 = 128.0;
/// The places that are tried along each side of a tile.
const SAMPLES: usize = 64;

/// Paints as much of the band as is ready. The tiles nearest to `focus` are worked out first.
pub fn paint(cx: &Context<'_>, painter: &Painter, lens: &Lens, focus: Pos2) {
    let family = cx.atlas.family;
    if !cx.preferences.layers.band || !Probe::applies_to(family) {
        return;
    }
    // The map must not be made again after every click, so it takes only what could change it.
    let played = cx.search_settings();
    let CheckSettings { limits, motion, player, tension, .. } = played.checks;
    let mut checks = CheckSettings { limits, motion, player, ..CheckSettings::default() };
    let mut template = cx.search_template(family);
    if played.plays_circle(&template) {
        template = Anchor { orbit: cx.placed_at(template.c).orbit, ..template };
        checks.tension = tension;
    }
    let settings = SearchSettings { reach: played.reach, ..checks.into() };

    for view in lens.tiles((TILE_SIDE * lens.pixels_per_point) as usize, SAMPLES) {
        let rect = lens.rect_of(&view);
        let tile = DrawBand { template: template.clone(), view, settings: settings.clone() };
        if let Some(texture) = cx.cache.get(tile, Urgency::Background(rect.center().distance(focus) as u32)) {
            painter.image(texture.id(), rect, Texture::coordinates(lens.flipped), Color32::WHITE);
        }
    }
}
