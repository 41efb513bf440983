//! The locus in tiles, with whatever older or coarser image can stand in until they are ready.

use std::sync::Arc;

use egui::{Color32, Pos2};
use egui_plot::PlotImage;

use super::plot::plot_point;
use super::state::{Atlas, FadingTiles};
use crate::fractal::{Family, View};
use crate::preset::Exposure;
use crate::render::{Scene, Shading, Subject};
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::pictures::{DrawTile, FitLocusExposure, Tile};
use crate::ui::services::texture::Texture;
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme;

/// The seconds in which one exposure gives way to the next.
const FADE_SECONDS: f64 = 0.3;
/// The side of a tile, in physical pixels.
const TILE_SIDE: usize = 192;
/// The resolution of the one coarse image that is shown while tiles are missing.
const COARSE_PIXELS: usize = 160;
/// An old tile is not shown once each of its pixels would be this many times as wide as the screen's.
const MOST_MAGNIFICATION: f64 = 200.0;

/// The tiles that cover the atlas, with `None` for each that is not ready.
type Tiling = Vec<Option<Arc<Tile>>>;

/// The images of the locus, in the order of painting. The tiles nearest to `focus` are drawn first.
pub fn images(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &egui::Ui,
    lens: &Lens,
    focus: Pos2,
) -> Vec<PlotImage> {
    if cx.atlas.family.is_raymarched() {
        ui.painter().rect_filled(lens.rect, 0.0, theme::CANVAS);
        return Vec::new();
    }
    let now = ui.input(|input| input.time);
    let (exposure, tiling) = follow_exposure(cx, atlas, lens, focus, now);
    let is_whole = is_whole(&tiling);
    let mut tiles: Vec<Arc<Tile>> = tiling.into_iter().flatten().collect();
    if is_whole {
        atlas.backdrop.clone_from(&tiles);
    } else {
        ui.painter().rect_filled(lens.rect, 0.0, theme::CANVAS);
        tiles = [placeholders(cx, atlas, lens, exposure), tiles].concat();
    }

    let is_usable = |tile: &&Arc<Tile>| {
        tile.family == cx.atlas.family
            && tile.view.pixel < MOST_MAGNIFICATION * lens.pixel
            && lens.rect.intersects(lens.rect_of(&tile.view))
    };
    let image = |tile: &Arc<Tile>| plot_image(&tile.texture, &tile.view, lens);
    let mut images: Vec<PlotImage> = tiles.iter().filter(is_usable).map(image).collect();
    atlas.exposure.fading.take_if(|fading| now - fading.since >= FADE_SECONDS);
    if let Some(fading) = &atlas.exposure.fading {
        let tint = Color32::WHITE.gamma_multiply((1.0 - (now - fading.since) / FADE_SECONDS) as f32);
        images.extend(fading.tiles.iter().filter(is_usable).map(|tile| image(tile).tint(tint)));
        ui.ctx().request_repaint();
    }
    images
}

/// The exposure to show and the tiles in it. It changes to the settled view's own once that is ready.
fn follow_exposure(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    lens: &Lens,
    focus: Pos2,
    now: f64,
) -> (Option<Exposure>, Tiling) {
    let family = cx.atlas.family;
    let template = locus_scene(cx, lens);
    let tiling_in = |exposure: Option<Exposure>| -> Tiling {
        let tile = |view: View| {
            let scene = Scene { view, exposure, ..template.clone() };
            cx.cache.get(DrawTile(scene), Urgency::Tile(distance(lens, &view, focus)))
        };
        lens.tiles(TILE_SIDE, TILE_SIDE).map(tile).collect()
    };
    let fit = |view: View| {
        let unshaded = Scene { view, subject: Subject::Locus(Shading::default()), ..template.clone() };
        cx.cache.get(FitLocusExposure(unshaded), Urgency::Now)
    };
    // The exterior shadings have tones of their own.
    let takes_exposure = cx.preferences.layers.shading.for_family(family).exterior.is_none();
    let applies = |owner: Family| takes_exposure && owner == family;

    let mut exposure = atlas.exposure.shown.filter(|&(owner, _)| applies(owner)).map(|(_, shown)| shown);
    let mut tiling = tiling_in(exposure);
    if let Some((_, view)) = atlas.settled.filter(|&(owner, _)| applies(owner))
        && let Some(&fitted) = fit(view).as_deref()
        && !are_alike(exposure, fitted)
    {
        let refitted = tiling_in(fitted);
        // A whole picture gives way only to a whole one.
        if is_whole(&refitted) || !is_whole(&tiling) {
            let tiles = tiling.into_iter().flatten().collect();
            atlas.exposure.fading = Some(FadingTiles { tiles, since: now });
            exposure = fitted;
            tiling = refitted;
        }
    }
    atlas.exposure.shown = exposure.map(|exposure| (family, exposure));
    (exposure, tiling)
}

/// What lies under the missing tiles: a coarse image of the whole view, and any old tiles that are sharper.
fn placeholders(cx: &Context<'_>, atlas: &Atlas, lens: &Lens, exposure: Option<Exposure>) -> Vec<Arc<Tile>> {
    let scene = Scene { exposure, ..locus_scene(cx, lens) };
    let coarse = cx.cache.newest("coarse", DrawTile(scene), Urgency::Now);
    let is_sharper =
        |tile: &&Arc<Tile>| coarse.as_ref().is_none_or(|coarse| tile.view.pixel < coarse.view.pixel);
    coarse.iter().chain(atlas.backdrop.iter().filter(is_sharper)).cloned().collect()
}

/// The whole view at a coarse resolution, with no exposure.
fn locus_scene(cx: &Context<'_>, lens: &Lens) -> Scene {
    Scene {
        subject: Subject::Locus(cx.preferences.layers.shading.for_family(cx.atlas.family)),
        budget: Scene::budget_for(lens.pixel * lens.rows()),
        ..Scene::locus(cx.shown_fractal(), lens.overview(COARSE_PIXELS))
    }
}

fn is_whole(tiling: &Tiling) -> bool {
    tiling.iter().all(Option::is_some)
}

/// Whether a view would look much the same in both exposures, so that a small pan changes nothing.
fn are_alike(shown: Option<Exposure>, fitted: Option<Exposure>) -> bool {
    /// How far a count may move along the palette, as a share of its length.
    const TOLERANCE: f64 = 0.06;
    let (Some(shown), Some(fitted)) = (shown, fitted) else { return shown == fitted };
    [fitted.low(), fitted.high()]
        .iter()
        .all(|&count| (shown.place(count) - fitted.place(count)).abs() < TOLERANCE)
}

/// Places the texture of a view where that view lies on the atlas.
fn plot_image(texture: &Texture, view: &View, lens: &Lens) -> PlotImage {
    let rect = lens.rect_of(view);
    PlotImage::new("", texture.id(), plot_point(rect.center()).into(), rect.size())
        .uv(Texture::coordinates(lens.flipped))
}

/// The points of the screen between the middle of a view and `focus`.
fn distance(lens: &Lens, view: &View, focus: Pos2) -> u32 {
    lens.screen_from_plane(view.centre).distance(focus) as u32
}
