use super::recipe::difference;
use super::*;
use crate::fractal::Size;
use crate::music::PitchClass;
use crate::render::Image;

/// About the least difference in Oklab that can be seen side by side.
const JUST_NOTICEABLE: f32 = 0.02;

fn colours_of(scheme: &ColourScheme, root: PitchClass) -> Vec<[u8; 3]> {
    scheme.palettes.gradient(root).unwrap().stops().iter().map(|stop| stop.rgb).collect()
}

fn least_difference(scheme: &ColourScheme) -> f32 {
    let all: Vec<_> = PitchClass::all().map(|root| colours_of(scheme, root)).collect();
    let pairs = (0..all.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    pairs.map(|(one, other)| difference(&all[one], &all[other])).fold(f32::INFINITY, f32::min)
}

fn of_bytes(bytes: &[u8]) -> anyhow::Result<ColourScheme> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    crate::editor::read_theme(file.path())
}

fn png(image: &Image) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cover.png");
    image.save(&path).unwrap();
    std::fs::read(path).unwrap()
}

/// A red square on a larger field.
fn cover(field: [u8; 3]) -> Image {
    let mut image = Image::filled(Size::new(60, 60), field);
    image.paste(&Image::filled(Size::new(20, 20), [230, 30, 30]), 20, 20);
    image
}

#[test]
fn any_two_chords_can_be_told_apart_in_any_theme() {
    let mut random = fastrand::Rng::with_seed(1);
    let colours = (0..20).map(|_| [(); 3].map(|()| random.u8(..))).chain([[0; 3], [255; 3], [255, 255, 0]]);
    let shipped = ColourScheme::shipped().iter().filter(|scheme| scheme.name() != "Classic").cloned();
    for scheme in shipped.chain(colours.map(ColourScheme::of_colour)) {
        let least = least_difference(&scheme);
        assert!(least > JUST_NOTICEABLE, "{}: {least}", scheme.name());
    }
}

#[test]
fn a_picture_gives_its_accent_to_the_tonic_and_its_field_to_the_ground() {
    let scheme = of_bytes(&png(&cover([10, 30, 110]))).unwrap();
    let [red, green, blue] = colours_of(&scheme, PitchClass::new(0))[3];
    assert!(red > 180 && green < 80 && blue < 80, "{red} {green} {blue}");
    let ground = scheme.theme.unwrap().ground;
    let [red, _, blue] = ground.stops()[4].rgb;
    assert!(blue > red + 60 && !ground.starts_light());
    assert!(of_bytes(&png(&cover([250; 3]))).unwrap().theme.unwrap().ground.starts_light());
}

#[test]
fn a_palette_and_a_songs_cover_art_give_themes_too() {
    let of_palette = of_bytes(b"#001020 #00a040 #e0ffe0").unwrap();
    let [red, green, _] = colours_of(&of_palette, PitchClass::new(0))[3];
    assert!(green > red + 60);

    let picture = png(&cover([10, 30, 110]));
    let sized = |bytes: &[u8]| [&(bytes.len() as u32).to_be_bytes(), bytes].concat();
    let front_cover =
        [&[0, 0, 0, 3][..], &sized(b"image/png"), &sized(b""), &[0; 16], &sized(&picture)].concat();
    // The stream's description: blocks of 4096 samples, at 44.1 kHz in 16-bit stereo.
    let stream_info = [&[0x10, 0, 0x10, 0, 0, 0, 0, 0, 0, 0, 0x0a, 0xc4, 0x42, 0xf0][..], &[0; 20]].concat();
    let block = |kind: u8, body: &[u8]| [&[kind], &sized(body)[1..]].concat();
    // One frame of silence.
    let frame = [0xff, 0xf8, 0xc9, 0x18, 0x00, 0xc2, 0, 0, 0, 0, 0, 0, 0xb8, 0xee];
    let song = [&b"fLaC"[..], &block(0, &stream_info), &block(0x86, &front_cover), &frame].concat();
    assert_eq!(of_bytes(&song).unwrap().palettes, of_bytes(&picture).unwrap().palettes);
}

#[test]
fn a_file_that_gives_no_theme_is_explained() {
    let picture = png(&cover([0; 3]));
    for (bytes, words) in [
        (&picture[..picture.len() / 2], "save it again"),
        (b"RIFF\xff\0\0\0WEBPVP8 ", "is a WEBP"),
        (b"ID3\x04\0\0\0\0\0\0", "no cover art"),
        (b"", "as a palette"),
        (b"Dear diary", "not a colour"),
    ] {
        let message = format!("{:#}", of_bytes(bytes).unwrap_err());
        assert!(message.contains(words), "{message}");
    }
}
