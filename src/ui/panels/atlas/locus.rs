//! The locus in tiles, with whatever older or coarser image can stand in until they are ready.

use std::sync::Arc;

use egui::{Color32, Pos2, Rect};
use egui_plot::PlotImage;

use super::plot::plot_point;
use super::state::{Atlas, Tile};
use crate::fractal::{Complex, View};
use crate::preset::Exposure;
use crate::render::{Scene, Subject, cpu};
use crate::search::{self, Outlook, locus_exposure};
use crate::ui::context::Context;
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::services::pictures::{Picture, WHOLE};
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme;

/// Seconds in which one exposure gives way to the next.
const FADE: f64 = 0.3;
/// Physical pixels.
const TILE: usize = 192;

fn image(picture: &Picture, view: &View, lens: &Lens) -> PlotImage {
    let rect = lens.rect_of(view);
    let turned_over = Rect { min: WHOLE.left_bottom(), max: WHOLE.right_top() };
    PlotImage::new("", picture.0.id(), plot_point(rect.center()).into(), rect.size()).uv(if lens.flipped {
        turned_over
    } else {
        WHOLE
    })
}

fn distance(lens: &Lens, view: &View, focus: Pos2) -> u32 {
    lens.screen_from_plane(view.centre).distance(focus) as u32
}

struct Fitted(Option<Exposure>);

impl Product for Fitted {}

/// Whether a view would look much the same in both, so that a small pan leaves the light alone.
fn are_alike(shown: Option<Exposure>, fitted: Option<Exposure>) -> bool {
    shown.zip(fitted).map_or(shown == fitted, |(shown, fitted)| {
        [fitted.low(), fitted.high()]
            .iter()
            .all(|&count| (shown.place(count) - fitted.place(count)).abs() < 0.06)
    })
}

pub fn images(
    cx: &Context<'_>,
    atlas: &mut Atlas,
    ui: &egui::Ui,
    lens: &Lens,
    focus: Pos2,
) -> Vec<PlotImage> {
    let (family, mut fractal) = (cx.atlas.family, cx.shown_fractal());
    // The camera has no part in a raymarched family's map, so steering it redraws nothing here.
    fractal.kleinian = fractal.kleinian.map(|shape| Arc::new(shape.unsteered()));
    let shading = cx.preferences.layers.shading.for_family(family);
    let scene = |view: View, exposure: Option<Exposure>| Scene {
        exposure,
        subject: Subject::Locus(shading),
        budget: Scene::budget_for(lens.pixel * lens.rows()),
        ..Scene::locus(fractal.clone(), view)
    };
    let job = |scene: Scene| {
        let context = cx.egui().clone();
        move |_: &_| Tile { family, view: scene.view, picture: Picture::of(&context, &cpu::draw(&scene)) }
    };
    let ask = |exposure: Option<Exposure>| -> Vec<Option<Arc<Tile>>> {
        let tile = |view: View| {
            cx.cache.get(
                scene(view, exposure),
                Urgency::Tile(distance(lens, &view, focus)),
                job(scene(view, exposure)),
            )
        };
        lens.tiles(TILE, TILE).map(tile).collect()
    };
    // The exterior shadings have tones of their own.
    let takes_exposure = shading.exterior.is_none() && !family.is_raymarched();
    let shown = atlas.lighting.shown.filter(|&(owner, _)| takes_exposure && owner == family);
    let (mut exposure, now) = (shown.map(|(_, exposure)| exposure), ui.input(|input| input.time));
    let mut asked = ask(exposure);
    let fitted =
        atlas.settled.filter(|&(owner, _)| takes_exposure && owner == family).and_then(|(_, view)| {
            let whole = Scene { subject: Subject::Locus(Default::default()), ..scene(view, None) };
            cx.cache.get(whole.clone(), Urgency::Now, move |_| Fitted(locus_exposure(&whole)))
        });
    if let Some(&Fitted(fitted)) = fitted.as_deref().filter(|fitted| !are_alike(exposure, fitted.0)) {
        // A whole picture gives way only to a whole one.
        let (relit, is_whole) =
            (ask(fitted), |tiles: &[Option<Arc<Tile>>]| tiles.iter().all(Option::is_some));
        if is_whole(&relit) || !is_whole(&asked) {
            atlas.lighting.fading = Some((asked.into_iter().flatten().collect(), now));
            (exposure, asked) = (fitted, relit);
        }
    }
    atlas.lighting.shown = exposure.map(|exposure| (family, exposure));
    let tiles: Option<Vec<Arc<Tile>>> = asked.iter().cloned().collect();
    let shown: Vec<Arc<Tile>> = match tiles {
        Some(tiles) => {
            atlas.backdrop.clone_from(&tiles);
            tiles
        }
        None => {
            ui.painter().rect_filled(lens.rect, 0.0, theme::CANVAS);
            let coarse = scene(lens.overview(160), exposure);
            let coarse = cx.cache.newest("coarse", coarse.clone(), Urgency::Now, job(coarse));
            let is_sharper =
                |tile: &&Arc<Tile>| coarse.as_ref().is_none_or(|coarse| tile.view.pixel < coarse.view.pixel);
            let old: Vec<Arc<Tile>> = atlas.backdrop.iter().filter(is_sharper).cloned().collect();
            coarse.into_iter().chain(old).chain(asked.into_iter().flatten()).collect()
        }
    };
    let is_usable = |tile: &&Arc<Tile>| {
        tile.family == family
            && tile.view.pixel < 200.0 * lens.pixel
            && lens.rect.intersects(lens.rect_of(&tile.view))
    };
    let mut images: Vec<PlotImage> =
        shown.iter().filter(is_usable).map(|tile| image(&tile.picture, &tile.view, lens)).collect();
    atlas.lighting.fading.take_if(|(_, since)| now - *since >= FADE);
    if let Some((tiles, since)) = &atlas.lighting.fading {
        let tint = Color32::WHITE.gamma_multiply((1.0 - (now - since) / FADE) as f32);
        images.extend(
            tiles.iter().filter(is_usable).map(|tile| image(&tile.picture, &tile.view, lens).tint(tint)),
        );
        ui.ctx().request_repaint();
    }
    images
}

pub const PROBE_COLOUR: Color32 = Color32::from_rgba_premultiplied(14, 52, 60, 90);
pub const GOOD_COLOUR: Color32 = theme::DARK.pass;

/// Where to click. The probe's band comes first, and the good places fill in after it.
pub fn guide(cx: &Context<'_>, lens: &Lens, focus: Pos2) -> Vec<PlotImage> {
    const SAMPLES: usize = 64;
    if !cx.preferences.layers.guide {
        return Vec::new();
    }
    let (settings, anchor) =
        (cx.search_settings().in_cell(cx.editor.selected), cx.placed_at(Complex::ZERO).without_path());
    let layer = |view: View| {
        let spec = |audits: bool, urgency: Urgency| {
            let (context, owned) = (cx.egui().clone(), anchor.clone());
            cx.cache.get(("guide", audits, settings, &anchor, view), urgency, move |progress| {
                let map = if audits {
                    search::outlook_map(&owned, &view, &settings, progress)
                } else {
                    search::probe_map(&owned.fractal(), &view, &settings.checks.limits.probe)
                };
                let colour = |promise: Outlook| match promise {
                    Outlook::Poor => Color32::TRANSPARENT,
                    Outlook::ProbePasses => PROBE_COLOUR,
                    Outlook::Good => GOOD_COLOUR.gamma_multiply(0.5),
                };
                Picture::new(&context, view.size, map.into_iter().map(colour).collect())
            })
        };
        let distance = distance(lens, &view, focus);
        let picture = spec(true, Urgency::Background(100_000 + distance))
            .or_else(|| spec(false, Urgency::Background(distance)))?;
        Some(image(&picture, &view, lens))
    };
    lens.tiles((TILE as f64 * lens.pixels_per_point) as usize, SAMPLES).filter_map(layer).collect()
}
