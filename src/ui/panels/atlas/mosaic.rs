//! Small pictures all over the plane, each of the c at its centre.

use egui::{Color32, Painter, Pos2, Rect, Vec2};

use crate::fractal::Family;
use crate::motion::Frame;
use crate::preset::Anchor;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::pictures::DrawMosaicSquare;
use crate::ui::services::hashable::ByBits;
use crate::ui::state::camera::Lens;
use crate::ui::state::layers::{Coverage, Shapes};
use crate::ui::widgets::theme;

/// Each picture fills this share of the side of its square.
const SHARE_OVER_A_LOCUS: f64 = 0.8;
const SHARE_AS_THE_MAP: f64 = 0.96;

/// Paints the mosaic, if the shapes are set to show everywhere. A raymarched family has no locus, so there the
/// mosaic is the whole map.
pub fn paint(cx: &Context<'_>, painter: &Painter, lens: &Lens, pointer: Option<Pos2>) {
    let Shapes { coverage, density } = cx.preferences.shapes;
    let family = cx.atlas.family;
    let is_the_map = family.is_raymarched();
    if coverage != Coverage::Everywhere && !is_the_map {
        return;
    }
    let share = if is_the_map { SHARE_AS_THE_MAP } else { SHARE_OVER_A_LOCUS };
    let spacing = spacing(lens, family, density);
    // The squares change size in steps, so that a small zoom keeps its pictures.
    let side = (((spacing * lens.scale()).log2() * 4.0).round() / 4.0).exp2();
    let width = (share * side / lens.scale()) as f32;

    let settings = cx.search_settings();
    let template = Anchor { exposure: None, view_zoom: 1.0, ..cx.placed_at(0.0.into()).without_path() };
    // A look's ground would hide the shapes at this size.
    let flat = Frame { look: None, ..cx.frame(cx.editor.selected, &template) };
    let scene = cx.scene(&flat, cx.pixels(Vec2::splat((share * spacing) as f32)));
    let selected = cx.editor.anchor().filter(|anchor| anchor.family == family);
    let clearings = if is_the_map {
        [None; 2]
    } else {
        [pointer, selected.map(|anchor| lens.screen_from_plane(anchor.c))]
    };
    for c in lens.squares(side) {
        let at = lens.screen_from_plane(c);
        let urgency = Urgency::Thumbnail(at.distance(pointer.unwrap_or(lens.rect.center())) as u32);
        let square = DrawMosaicSquare {
            anchor: Anchor { c, ..template.clone() },
            template: scene.clone(),
            settings: settings.clone(),
        };
        let picture = cx.cache.newest((family, ByBits(c)), square, urgency);
        // They give way near the pointer and the selected anchor, where the edge has to be seen.
        let nearest =
            clearings.iter().flatten().map(|clearing| at.distance(*clearing)).fold(f32::MAX, f32::min);
        if let Some(picture) = picture {
            let tint = Color32::WHITE.gamma_multiply((2.5 * (nearest / width - 0.75)).clamp(0.0, 1.0));
            picture.paint(painter, Rect::from_center_size(at, Vec2::splat(width)), theme::ROUNDING, tint);
        }
    }
}

/// The points of the screen from one square to the next, for a density from 0 to 1.
fn spacing(lens: &Lens, family: Family, density: f64) -> f64 {
    const SPARSEST: f64 = 110.0;
    /// The spacing at full density, as a share of the sparsest.
    const DENSEST_SHARE: f64 = 0.36;
    /// An atlas taller than this many points has both more squares and larger ones.
    const USUAL_HEIGHT: f32 = 500.0;
    let for_height = f64::from(lens.rect.height() / USUAL_HEIGHT).max(1.0).sqrt();
    // A raymarched picture is slow to draw, so there are fewer of them.
    let for_family = if family.is_raymarched() { 1.5 } else { 1.0 };
    SPARSEST * DENSEST_SHARE.powf(density.clamp(0.0, 1.0)) * (for_height * for_family)
}
