//! The locus in tiles, with whatever older or coarser image can stand in until they are ready.

use std::sync::Arc;

use egui::{Color32, Pos2, Rect};
use egui_plot::PlotImage;

use super::{Lens, overview, plot_point};
use crate::fractal::{Complex, Family, View};
use crate::judge::Promise;
use crate::render::{Scene, Subject, cpu, sites};
use crate::ui::pictures::{Picture, WHOLE};
use crate::ui::workshop::{Product, Urgency};
use crate::ui::{App, theme};

/// Physical pixels.
const TILE: usize = 192;

struct Tile {
    family: Family,
    view: View,
    picture: Picture,
}

impl Product for Tile {
    fn bytes(&self) -> usize {
        self.picture.bytes()
    }
}

/// The last view that was sharp all over.
#[derive(Default)]
pub struct Backdrop(Vec<Arc<Tile>>);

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

pub fn images(app: &mut App, ui: &egui::Ui, lens: &Lens, focus: Pos2) -> Vec<PlotImage> {
    let (family, mut fractal) = (app.atlas.family, app.shown_fractal());
    // The camera has no part in a raymarched family's map, so steering it redraws nothing here.
    fractal.kleinian = fractal.kleinian.map(|shape| Arc::new(shape.unsteered()));
    let scene = |view: View| Scene {
        subject: Subject::Locus(app.atlas.layers.shading.for_family(family)),
        budget: sites::budget_for(lens.pixel * lens.rows()),
        ..Scene::locus(fractal.clone(), view)
    };
    let job = |scene: Scene| {
        let context = app.workshop.context().clone();
        move |_: &_| Tile { family, view: scene.view, picture: Picture::of(&context, &cpu::draw(&scene)) }
    };
    let tile = |view: View| {
        app.workshop.get(scene(view), Urgency::Tile(distance(lens, &view, focus)), job(scene(view)))
    };
    let asked: Vec<Option<Arc<Tile>>> = lens.tiles(TILE, TILE).map(tile).collect();
    let tiles: Option<Vec<Arc<Tile>>> = asked.iter().cloned().collect();
    let shown: Vec<Arc<Tile>> = match tiles {
        Some(tiles) => {
            app.atlas.backdrop.0.clone_from(&tiles);
            tiles
        }
        None => {
            ui.painter().rect_filled(lens.rect, 0.0, theme::CANVAS);
            let coarse = scene(overview(lens, 160));
            let coarse = app.workshop.newest("coarse", coarse.clone(), Urgency::Now, job(coarse));
            let is_sharper =
                |tile: &&Arc<Tile>| coarse.as_ref().is_none_or(|coarse| tile.view.pixel < coarse.view.pixel);
            let old: Vec<Arc<Tile>> = app.atlas.backdrop.0.iter().filter(is_sharper).cloned().collect();
            coarse.into_iter().chain(old).chain(asked.into_iter().flatten()).collect()
        }
    };
    let is_usable = |tile: &&Arc<Tile>| {
        tile.family == family
            && tile.view.pixel < 200.0 * lens.pixel
            && lens.rect.intersects(lens.rect_of(&tile.view))
    };
    shown.iter().filter(is_usable).map(|tile| image(&tile.picture, &tile.view, lens)).collect()
}

/// The colours of the places that pass the probe, and of those that are good in a song.
pub const PROMISES: [Color32; 2] = [Color32::from_rgba_premultiplied(14, 52, 60, 90), theme::DARK.pass];

/// Where to click. The probe's band comes first, and the good places fill in after it.
pub fn guide(app: &App, lens: &Lens, focus: Pos2) -> Vec<PlotImage> {
    const SAMPLES: usize = 64;
    if !app.atlas.layers.guide {
        return Vec::new();
    }
    let (judge, anchor) =
        (app.judge().in_cell(app.editor.selected), app.placed_at(Complex::ZERO).without_path());
    let layer = |view: View| {
        let stage = |audits: bool, urgency: Urgency| {
            let (context, owned) = (app.workshop.context().clone(), anchor.clone());
            app.workshop.get(("guide", audits, judge, &anchor, view), urgency, move |progress| {
                let map = if audits {
                    judge.promise_map(&owned, &view, progress)
                } else {
                    judge.probe_map(&owned, &view)
                };
                let colour = |promise: Promise| {
                    [Color32::TRANSPARENT, PROMISES[0], PROMISES[1].gamma_multiply(0.5)][promise as usize]
                };
                Picture::new(&context, view.size, map.into_iter().map(colour).collect())
            })
        };
        let distance = distance(lens, &view, focus);
        let picture = stage(true, Urgency::Background(100_000 + distance))
            .or_else(|| stage(false, Urgency::Background(distance)))?;
        Some(image(&picture, &view, lens))
    };
    lens.tiles((TILE as f64 * lens.pixels_per_point) as usize, SAMPLES).filter_map(layer).collect()
}
