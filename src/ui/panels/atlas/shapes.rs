//! Small Julia pictures over the locus, each at its own c.

use egui::{Color32, Painter, Pos2, Rect, Stroke, Vec2};

use crate::fractal::{Complex, Kind};
use crate::render::{Palette, Scene, Subject, sites};
use crate::ui::context::Context;
use crate::ui::services::cache::{Product, Urgency, key_of};
use crate::ui::services::pictures::Picture;
use crate::ui::state::camera::Lens;
use crate::ui::state::layers::{Coverage, Shapes};

/// A square's picture and its c, if it has one.
struct Thumbnail(Option<(Complex, Picture)>);

impl Product for Thumbnail {
    fn bytes(&self) -> usize {
        self.0.as_ref().map_or(1 << 10, |(_, picture)| picture.bytes())
    }
}

struct Style {
    is_everywhere: bool,
    /// How much farther apart than usual the pictures lie, and the share of that which each fills.
    room: f64,
    share: f64,
    zoom: f64,
    light: u8,
}

impl Style {
    fn of(kind: Kind, coverage: Coverage) -> Self {
        let along_the_edge = Self { is_everywhere: false, room: 1.0, share: 0.66, zoom: 1.08, light: 255 };
        match (kind, coverage) {
            (Kind::Solid, _) => {
                Self { is_everywhere: true, room: 1.5, zoom: 1.5, light: 200, ..along_the_edge }
            }
            (Kind::Plane, Coverage::Everywhere) => Self { is_everywhere: true, share: 0.8, ..along_the_edge },
            (Kind::Plane, _) => along_the_edge,
        }
    }
}

pub fn paint(cx: &Context<'_>, painter: &Painter, lens: &Lens, pointer: Option<Pos2>) {
    let (Shapes { coverage, density }, mut fractal) = (cx.preferences.shapes, cx.shown_fractal());
    if coverage == Coverage::Off {
        return;
    }
    fractal.kleinian = fractal.kleinian.map(|shape| shape.unsteered().into());
    let style = Style::of(fractal.family.kind(), coverage);
    let is_everywhere = style.is_everywhere;
    let roomier = f64::from(lens.rect.height() / 500.0).max(1.0).sqrt() * style.room;
    let spacing = 110.0 * 0.36_f64.powf(density.clamp(0.0, 1.0)) * roomier;
    // The squares change size in steps, so that a small zoom keeps its pictures.
    let side = (((spacing * lens.scale()).log2() * 4.0).round() / 4.0).exp2();
    let share = style.share;
    let diameter = (share * side / lens.scale()) as f32;

    let palette = Palette::Root(cx.key().chord(cx.editor.selected).root, cx.preferences.palettes);
    let size = cx.pixels(Vec2::splat((share * spacing) as f32));
    let picture = Scene::picture(fractal, Complex::ZERO, style.zoom, size, palette);
    // Few steps brighten the filaments, which are finer than these pixels.
    let scene = Scene { budget: sites::budget_for(8.0 * side) / 3, ..picture }.flipped(lens.flipped);
    let series = key_of::<Thumbnail>((&scene, is_everywhere, side.to_bits()));
    let selected = cx.editor.anchor().filter(|anchor| anchor.family == cx.atlas.family);
    let clearings = [pointer, selected.map(|anchor| lens.screen_from_plane(anchor.c))];
    for centre in lens.squares(side) {
        let distance = lens.screen_from_plane(centre).distance(pointer.unwrap_or(lens.rect.center()));
        let (context, scene) = (painter.ctx().clone(), scene.clone());
        let thumbnail =
            cx.cache.get(
                (series, centre.re.to_bits(), centre.im.to_bits()),
                Urgency::Thumbnail(distance as u32),
                move |_| {
                    let site = if is_everywhere {
                        Some(centre)
                    } else {
                        sites::boundary_site(&scene.fractal, centre, side, 2 * scene.budget)
                    };
                    Thumbnail(site.map(|c| {
                        (c, Picture::small(&context, &Scene { subject: Subject::Picture(c), ..scene }))
                    }))
                },
            );
        if let Some((c, picture)) = thumbnail.as_ref().and_then(|thumbnail| thumbnail.0.as_ref()) {
            let at = lens.screen_from_plane(*c);
            // They give way near the pointer and the selected anchor, where the edge has to be seen.
            let nearest =
                clearings.iter().flatten().map(|clearing| at.distance(*clearing)).fold(f32::MAX, f32::min);
            let opacity = (2.5 * (nearest / diameter - 0.75)).clamp(0.0, 1.0);
            picture.paint(
                painter,
                Rect::from_center_size(at, Vec2::splat(diameter)),
                diameter / 2.0,
                Color32::from_gray(style.light).gamma_multiply(opacity),
            );
            painter.circle_stroke(
                at,
                diameter / 2.0 - 0.5,
                Stroke::new(1.0, Color32::WHITE.gamma_multiply(0.1 * opacity)),
            );
        }
    }
}
