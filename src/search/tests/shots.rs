//! Wide shots and close-ups.

use super::*;
use crate::motion::Shot;
use crate::motion::tuning::LARGEST_SWAY;
use crate::search::framing::Outline;

#[test]
fn a_wide_shot_in_a_look_is_whole_and_large_in_a_frame_of_any_shape() {
    let preset = Shipped::STARTER.preset();
    let settings = SearchSettings::default();
    for (cell, anchor) in preset.anchors().filter(|(_, anchor)| anchor.family.has_outline()) {
        let still =
            Frame::still(cell, anchor, Key::default()).shown_by(Player::Atlas, &preset.style, Key::default());
        let outlines =
            points_along_motion(anchor, &settings).into_iter().filter_map(|c| Outline::of(anchor, c));
        let points: Vec<Complex> = outlines.flat_map(|outline| outline.points).collect();
        for size in [Size::new(1920, 1080), Size::new(1080, 1080), Size::new(1080, 1920)] {
            let mut farthest: f64 = 0.0;
            for step in -4..=4 {
                let view =
                    Frame { rotation: 0.4 * LARGEST_SWAY * f64::from(step), ..still.clone() }.view(size);
                for point in &points {
                    let seen = (point - view.centre) * Complex::cis(-view.rotation) / view.pixel;
                    let share = (seen.re.abs() / size.width as f64).max(seen.im.abs() / size.height as f64);
                    farthest = farthest.max(2.0 * share);
                }
            }
            assert!(
                (0.8..1.0).contains(&farthest),
                "{cell:?} reaches {farthest} of the way to the edge of {size:?}"
            );
        }
    }
}

#[test]
fn each_close_up_of_the_starter_earns_the_tick_and_is_centred_on_its_focus() {
    let preset = Shipped::STARTER.preset();
    for (cell, anchor) in preset.anchors().filter(|(_, anchor)| anchor.close_up.is_some()) {
        let checks = CheckSettings { style: preset.style.clone(), ..CheckSettings::default() }.in_cell(cell);
        let close = Goodness::of_close_up(anchor, &checks).unwrap();
        assert!(close.passes(), "{cell:?}: {}", close.summary());
        let frame = checks.frame(anchor).in_shot(Shot::Close);
        assert_eq!(
            frame.view(Size::new(64, 36)).centre,
            anchor.close_up.unwrap().focus.at(frame.c - anchor.c)
        );
    }
}

#[test]
fn the_starter_does_not_flash_in_the_key_that_makes_a_chord_red() {
    let preset = Shipped::STARTER.preset();
    for (cell, anchor) in preset.anchors() {
        let is_red = |key: &Key| key.chord(cell).root == "A".parse::<Key>().unwrap().tonic;
        let key = Key::all().find(is_red).unwrap();
        let checks =
            CheckSettings { style: preset.style.clone(), key, ..CheckSettings::default() }.in_cell(cell);
        let shots = [Some(Goodness::of(anchor, &checks)), Goodness::of_close_up(anchor, &checks)];
        assert!(!shots.iter().flatten().any(Goodness::flashes), "{cell:?} in {key}");
    }
}
