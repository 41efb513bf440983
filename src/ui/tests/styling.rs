//! The style drawer, and the preview's shots.

use super::*;
use crate::motion::Shot;
use crate::preset::LookKind;

#[test]
fn a_look_and_a_theme_take_one_click_each_and_undo_separately() {
    let mut curator = Curator::new();
    let starter = curator.preset();
    curator.click("Style");
    curator.click("Pearls look");
    curator.click("Ice theme");
    let style = curator.preset().style;
    assert_eq!((style.look.unwrap().kind, style.theme.unwrap().name.as_str()), (LookKind::Pearls, "Ice"));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.preset().style, starter.style.in_look(Some(LookKind::Pearls)));
    curator.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(curator.preset(), starter);
}

#[test]
fn a_dropped_picture_gives_a_theme_and_a_broken_one_changes_nothing() {
    let mut curator = Curator::new();
    image::RgbImage::from_pixel(8, 8, image::Rgb([20, 90, 220])).save(curator.path("sea.png")).unwrap();
    curator.drop_file(curator.path("sea.png"));
    let themed = curator.preset();
    assert_eq!(themed.style.theme.as_ref().unwrap().name, "sea");

    let whole = std::fs::read(curator.path("sea.png")).unwrap();
    std::fs::write(curator.path("cut.png"), &whole[..40]).unwrap();
    curator.drop_file(curator.path("cut.png"));
    assert!(curator.sees("cut.png") && curator.preset() == themed);
}

#[test]
fn a_click_on_the_preview_chooses_a_focus_and_shows_it() {
    let mut curator = Curator::new();
    let shot = |curator: &Curator| curator.app().playback.setup().still_shot();
    curator.click("Close shot");
    assert_eq!(shot(&curator), Shot::Close);
    curator.click("Wide shot");
    let before = curator.anchor().close_up;
    let preview = curator.window.get_by_label("Preview").rect();
    let point = preview.center() + preview.size() * egui::vec2(0.12, 0.05);
    curator.button(point, true, Modifiers::NONE);
    curator.button(point, false, Modifiers::NONE);
    curator.wait_until(|curator| shot(curator) == Shot::Close);
    assert!(curator.anchor().close_up.is_some() && curator.anchor().close_up != before);
}
