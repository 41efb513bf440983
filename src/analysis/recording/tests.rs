use std::path::Path;
use std::process::Command;

use super::*;
use crate::audio::Drum;
use crate::audio::decode::Stereo;
use crate::song::Song;
use crate::testing::songs::{arranged, samples};
use crate::testing::wav::wav;

const CHORDS: &str = "I vi IV V7 I iii IV V7 vi ii V7 I";

fn hear(bytes: &[u8]) -> Result<RecordingAnalysis, SoundError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    analyse(file.path(), &Progress::default())
}

/// `found` was played `speed` times as fast as `played`, after `delay` seconds.
#[track_caller]
fn assert_heard(found: &Song, played: &Song, delay: f64, speed: f64) {
    for span in &played.chords {
        let own = found.chord_at(delay + span.start.midpoint(span.end) / speed);
        assert_eq!((own.chord, own.key), (span.chord, span.key), "at {}", span.start);
    }
    for beat in &played.beats[1..] {
        let time = delay + beat.start / speed;
        let own = found.beats[found.beat_index(time + 0.1)];
        assert!((own.start - time).abs() < 0.03 && own.in_bar == beat.in_bar, "{own:?} for {beat:?}");
    }
}

#[test]
fn any_rate_depth_and_layout_gives_the_chords_beats_and_bars() {
    for (rate, bits, gains, bpm) in [
        (8_000, 8, &[1.0][..], 120.0),
        (44_100, 16, &[1.0, 0.3], 96.0),
        (22_050, 24, &[0.01, -0.01], 132.0),
        (96_000, 32, &[0.0, 0.0, 1.0, 0.0, 0.0, 0.0], 110.0),
    ] {
        let played = arranged(CHORDS, bpm);
        let spread =
            samples(&played, rate).into_iter().flat_map(|sample| gains.iter().map(move |gain| gain * sample));
        let listened = hear(&wav(rate, gains.len() as u16, bits, spread)).unwrap();
        assert_eq!(listened.warnings, [""; 0]);
        assert_heard(&listened.features.song(), &played, 0.0, 1.0);
    }
}

#[test]
fn a_song_out_of_tune_after_a_long_silence_and_cut_off_is_ordinary() {
    let played = arranged(CHORDS, 120.0);
    // 40 cents flat and 40 sharp.
    for rate in [15_635, 16_374] {
        let (silence, sound) = (vec![0.0; 20 * rate as usize], samples(&played, 16_000));
        let bytes = wav(rate, 1, 16, [&silence[..], &sound, &silence].concat());
        let found = hear(&bytes[..bytes.len() - 600_001]).unwrap().features.song();
        assert_heard(&found, &played, 20.0, f64::from(rate) / 16e3);
        assert!(found.chords[0].start > 19.0);
    }
}

#[test]
fn kicks_and_snares_are_found_where_they_were_played() {
    let played = arranged(CHORDS, 104.0);
    // The audition's own drummer is far softer than a band's, above all on the snare.
    let hits =
        played.hits.iter().flat_map(|&hit| vec![hit; if hit.drum == Drum::Snare { 4 } else { 1 }]).collect();
    let drums = samples(&Song { notes: Vec::new(), hits, ..played.clone() }, 22_050);
    let band = samples(&played, 22_050).into_iter().zip(drums).map(|(all, drums)| 0.4 * (all + drums));
    let found = hear(&wav(22_050, 1, 16, band)).unwrap().features.song();
    for drum in [Drum::Kick, Drum::Snare] {
        let share = |of: &Song, within: &Song| {
            let hits: Vec<_> = of.hits.iter().filter(|hit| hit.drum == drum).collect();
            let is_there =
                |time: f64| within.hits_in(time - 0.03..time + 0.03).iter().any(|hit| hit.drum == drum);
            hits.iter().filter(|hit| is_there(hit.time)).count() as f64 / hits.len() as f64
        };
        let shares = [share(&played, &found), share(&found, &played)];
        assert!(shares.iter().all(|&share| share > 0.9), "{drum:?} {shares:?}");
    }
}

#[test]
fn what_is_not_music_is_told_apart() {
    let mut chance = fastrand::Rng::with_seed(1);
    let noise = hear(&wav(16_000, 1, 16, (0..320_000).map(|_| chance.f32() - 0.5))).unwrap();
    assert!(noise.warnings[0].contains("no clear beat or chords"), "{:?}", noise.warnings);
    assert!(!noise.features.song().chords.is_empty());
    for (bytes, error) in [
        (wav(8_000, 1, 16, [0.0; 40_000]), SoundError::Silent),
        (wav(8_000, 1, 16, [0.5; 400]), SoundError::TooShort),
        (wav(1_000, 1, 8, vec![0.5; 7_210_000]), SoundError::TooLong),
        (b"{\"name\": \"a preset\"}".into(), SoundError::NotSound),
        (Vec::new(), SoundError::NotSound),
    ] {
        assert_eq!(hear(&bytes).err(), Some(error));
    }
}

fn encoded(folder: &Path, sound: &[u8], name: &str) -> std::path::PathBuf {
    std::fs::write(folder.join("source.wav"), sound).unwrap();
    let arguments = ["-nostdin", "-y", "-v", "error", "-i", "source.wav", name];
    assert!(Command::new("ffmpeg").args(arguments).current_dir(folder).status().unwrap().success());
    // The name must not matter.
    std::fs::rename(folder.join(name), folder.join("song")).unwrap();
    folder.join("song")
}

const NAMES: [&str; 5] = ["a.mp3", "a.flac", "a.ogg", "a.m4a", "a.opus"];

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_click_ten_minutes_in_keeps_its_time_in_every_format_and_after_a_seek() {
    const RATE: u32 = 16_000;
    let (folder, click) = (tempfile::tempdir().unwrap(), 599 * RATE);
    let sound =
        wav(RATE, 1, 16, (0..600 * RATE).map(|at| if (click..click + 3).contains(&at) { 0.8 } else { 0.0 }));
    for name in NAMES {
        let path = encoded(folder.path(), &sound, name);
        for from in [0.0, 597.3] {
            let (mut decoder, mut frames) = (Decoder::open(&path, from).unwrap(), 0);
            let is_loud = |frame: &Stereo| frame[0] > 0.2;
            let at = loop {
                let block = decoder.read().unwrap();
                match block.iter().position(is_loud) {
                    Some(at) => break frames + at,
                    None => {
                        frames += Some(block.len()).filter(|&count| count > 0).expect("the click is there")
                    }
                }
            };
            let seconds = from + at as f64 / f64::from(decoder.rate());
            assert!((seconds - 599.0).abs() < 0.002, "{name} from {from}: {seconds}");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn every_format_is_heard_by_its_content_and_damage_never_panics() {
    let (folder, played, mut chance) =
        (tempfile::tempdir().unwrap(), arranged(CHORDS, 120.0), fastrand::Rng::with_seed(2));
    let sound = wav(22_050, 1, 16, samples(&played, 22_050));
    for name in NAMES {
        let bytes = std::fs::read(encoded(folder.path(), &sound, name)).unwrap();
        assert_heard(&hear(&bytes).unwrap().features.song(), &played, 0.0, 1.0);
        for reach in [60, 600, bytes.len()].repeat(3) {
            let mut damaged = bytes.clone();
            (0..8).for_each(|_| damaged[chance.usize(..reach)] = chance.u8(..));
            match hear(&damaged) {
                Ok(listened) => assert!(listened.features.song().duration() >= 1.0),
                Err(error) => assert!(error.to_string().contains("; "), "{error}"),
            }
        }
    }
}
