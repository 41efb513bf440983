//! Exposure, framing, and the gallery.

use super::*;
use crate::preset::Exposure;

#[test]
fn a_trace_fits_the_zoom_and_the_exposure_and_spares_the_curators_own_key() {
    let settings = SearchSettings::default();
    let mut tall = standard(0.4, 0.35, 0.1);
    let traced = trace(&tall, &settings).unwrap();
    assert!((0.7..0.9).contains(&traced.view_zoom) && traced.exposure.is_some(), "{traced:?}");
    assert_bright_and_whole(Cell::FIRST, &traced, &settings);
    tall.unknown.insert(Exposure::KEY.into(), 1.5.into());
    assert_eq!(trace(&tall, &settings).unwrap().exposure, None);
    let sine = Anchor { view_zoom: 1.3, ..anchor(Family::Sine, 1.0, 0.3, 0.1) };
    assert_eq!(framing::fit_zoom(sine, &settings).view_zoom, 1.3);
}

#[test]
fn the_gallerys_shapes_are_good_in_view_and_unlike() {
    let settings = SearchSettings::default();
    let view = View::new(Complex::new(-0.4, 0.6), 2.0, Size::new(64, 32));
    let area = SearchArea { template: standard(0.0, 0.0, 0.1), view, is_like_template: false };
    let shortlists = shortlists(&[area], 10, 0, &settings, &Progress::default());
    let shapes: Vec<Anchor> =
        shortlists.iter().filter_map(|shortlist| shortlist.first_good(&settings)).collect();
    assert_eq!(shapes.len(), 10);
    for (index, shape) in shapes.iter().enumerate() {
        assert!(
            earns_the_tick(shape, &settings) && (shape.c.im - 0.6).abs() <= 0.5 && shape.exposure.is_some()
        );
        assert!(shapes[..index].iter().all(|other| (other.c - shape.c).norm() > 0.02), "{shapes:?}");
    }
}

#[test]
fn only_a_close_view_of_a_locus_gets_an_exposure() {
    let fitted = |width: f64| {
        let view = View::new(Complex::new(-0.743_643_9, 0.131_825_9), width, Size::new(96, 64));
        locus_exposure(&Scene {
            budget: Scene::budget_for(width),
            ..Scene::locus(Family::Standard.into(), view)
        })
    };
    assert!(fitted(3.0).is_none() && fitted(1e-5).is_some_and(|exposure| exposure.low() > 100.0));
}
