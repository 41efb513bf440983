//! Synthesises known songs as sound files, and checks what the analysis finds in them.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{RecordingAnalysis, analyse};
use crate::audio::Drum;
use crate::audio::decode::{Decoder, SoundError};
use crate::progress::Progress;
use crate::song::Song;
use crate::testing::songs::{arranged, samples};
use crate::testing::wav::wav;

const CHORDS: &str = "I vi IV V7 I iii IV V7 vi ii V7 I";

fn analyse_bytes(bytes: &[u8]) -> Result<RecordingAnalysis, SoundError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    analyse(file.path(), &Progress::default())
}

/// Checks that `found` has the chords, keys, beats and bars of `played`, which was recorded `speed` times as
/// fast after `delay` seconds of silence.
#[track_caller]
fn assert_matches_played(found: &Song, played: &Song, delay: f64, speed: f64) {
    for span in &played.chords {
        let found_span = found.chord_at(delay + span.start.midpoint(span.end) / speed);
        assert_eq!((found_span.chord, found_span.key), (span.chord, span.key), "at {}", span.start);
    }
    for beat in &played.beats[1..] {
        let time = delay + beat.start / speed;
        let found_beat = found.beats[found.beat_index(time + 0.1)];
        assert!(
            (found_beat.start - time).abs() < 0.03 && found_beat.in_bar == beat.in_bar,
            "{found_beat:?} for {beat:?}"
        );
    }
}

#[test]
fn any_rate_depth_and_layout_gives_the_chords_beats_and_bars() {
    for (rate, bits, channel_gains, bpm) in [
        (8_000, 8, &[1.0][..], 120.0),
        (44_100, 16, &[1.0, 0.3], 96.0),
        (22_050, 24, &[0.01, -0.01], 132.0),
        (96_000, 32, &[0.0, 0.0, 1.0, 0.0, 0.0, 0.0], 110.0),
    ] {
        let played = arranged(CHORDS, bpm);
        let interleaved = samples(&played, rate)
            .into_iter()
            .flat_map(|sample| channel_gains.iter().map(move |gain| gain * sample));
        let analysis = analyse_bytes(&wav(rate, channel_gains.len() as u16, bits, interleaved)).unwrap();
        assert_eq!(analysis.warnings, [""; 0]);
        assert_matches_played(&analysis.features.song(), &played, 0.0, 1.0);
    }
}

#[test]
fn a_song_out_of_tune_after_a_long_silence_and_cut_off_is_ordinary() {
    let played = arranged(CHORDS, 120.0);
    // Sound that was made at 16 kHz is 40 cents flat at the first rate, and 40 cents sharp at the second.
    for rate in [15_635, 16_374] {
        let silence = vec![0.0; 20 * rate as usize];
        let sound = samples(&played, 16_000);
        let bytes = wav(rate, 1, 16, [&silence[..], &sound, &silence].concat());
        let found = analyse_bytes(&bytes[..bytes.len() - 600_001]).unwrap().features.song();
        assert_matches_played(&found, &played, 20.0, f64::from(rate) / 16e3);
        assert!(found.chords[0].start > 19.0);
    }
}

/// A song's sound at 16 kHz, with its drums as loud as a band's. The audition's own are far softer, above all the snare.
fn with_loud_drums(song: &Song) -> Vec<f32> {
    let hits =
        song.hits.iter().flat_map(|&hit| vec![hit; if hit.drum == Drum::Snare { 4 } else { 1 }]).collect();
    let drums = samples(&Song { notes: Vec::new(), hits, ..song.clone() }, 16_000);
    samples(song, 16_000).into_iter().zip(drums).map(|(all, drums)| 0.4 * (all + drums)).collect()
}

fn heard(sound: Vec<f32>) -> Song {
    analyse_bytes(&wav(16_000, 1, 16, sound)).unwrap().features.song()
}

#[test]
fn a_band_is_counted_by_its_backbeat_whether_slow_or_fast() {
    for bpm in [72.0, 80.0, 160.0, 175.0] {
        let played = arranged(CHORDS, bpm);
        assert_matches_played(&heard(with_loud_drums(&played)), &played, 0.0, 1.0);
    }
}

#[test]
fn the_last_chord_holds_through_a_drum_break() {
    let mut played = arranged("I vi IV V7 V7 V7 V7 I IV V7 I", 120.0);
    played.notes.retain(|note| !(7.9..13.9).contains(&note.start));
    let found = heard(with_loud_drums(&played));
    assert_matches_played(&found, &played, 0.0, 1.0);
    assert_eq!(found.chords.len(), 8, "{:?}", found.chords);
}

#[test]
fn a_song_a_quarter_tone_out_stays_on_one_side() {
    let played = arranged(&["I IV V I"; 10].join(" "), 120.0);
    // Sound that was made at 16 kHz is 50 cents sharp at this rate.
    let found = analyse_bytes(&wav(16_469, 1, 16, samples(&played, 16_000))).unwrap().features.song();
    let cells = |song: &Song| {
        song.chords.chunk_by(|a, b| a.chord == b.chord).map(|run| run[0].cell()).collect::<Vec<_>>()
    };
    assert_eq!(cells(&found), cells(&played));
    assert!(found.chords.iter().all(|span| span.key == found.key));
}

/// The share of one drum's hits in `song` that `other` also has, to within 30 ms.
fn share_of_hits_matched(drum: Drum, song: &Song, other: &Song) -> f64 {
    let times: Vec<f64> = song.hits.iter().filter(|hit| hit.drum == drum).map(|hit| hit.time).collect();
    let is_matched = |time: f64| other.hits_in(time - 0.03..time + 0.03).iter().any(|hit| hit.drum == drum);
    times.iter().filter(|&&time| is_matched(time)).count() as f64 / times.len() as f64
}

#[test]
fn kicks_and_snares_are_found_where_they_were_played() {
    let played = arranged(CHORDS, 104.0);
    let found = heard(with_loud_drums(&played));
    for drum in [Drum::Kick, Drum::Snare] {
        let recall = share_of_hits_matched(drum, &played, &found);
        let precision = share_of_hits_matched(drum, &found, &played);
        assert!(recall > 0.9 && precision > 0.9, "{drum:?}: recall {recall}, precision {precision}");
    }
}

#[test]
fn what_is_not_music_is_told_apart() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise = analyse_bytes(&wav(16_000, 1, 16, (0..320_000).map(|_| random.f32() - 0.5))).unwrap();
    assert!(noise.warnings[0].contains("no clear beat or chords"), "{:?}", noise.warnings);
    assert!(!noise.features.song().chords.is_empty());
    for (bytes, error) in [
        (wav(8_000, 1, 16, [0.0; 40_000]), SoundError::Silent),
        (wav(8_000, 1, 16, [0.5; 400]), SoundError::TooShort),
        (wav(1_000, 1, 8, vec![0.5; 7_210_000]), SoundError::TooLong),
        (b"{\"name\": \"a preset\"}".into(), SoundError::NotSound),
        (Vec::new(), SoundError::NotSound),
    ] {
        assert_eq!(analyse_bytes(&bytes).err(), Some(error));
    }
}

/// Has ffmpeg convert a WAV file to the format that `name` ends in, and returns the path of the result.
fn encoded(folder: &Path, sound: &[u8], name: &str) -> PathBuf {
    std::fs::write(folder.join("source.wav"), sound).unwrap();
    let arguments = ["-nostdin", "-y", "-v", "error", "-i", "source.wav", name];
    assert!(Command::new("ffmpeg").args(arguments).current_dir(folder).status().unwrap().success());
    // The format must be recognised from the content, so the file loses its extension.
    std::fs::rename(folder.join(name), folder.join("song")).unwrap();
    folder.join("song")
}

const ENCODED_NAMES: [&str; 5] = ["a.mp3", "a.flac", "a.ogg", "a.m4a", "a.opus"];

/// Decodes a file from `from` seconds on, and returns the time of its first loud sample.
fn time_of_click(path: &Path, from: f64) -> f64 {
    let mut decoder = Decoder::open(path, from).unwrap();
    let mut samples_passed = 0;
    loop {
        let block = decoder.read().unwrap();
        assert!(!block.is_empty(), "the file ended before the click");
        if let Some(index) = block.iter().position(|&[left, _]| left > 0.2) {
            return from + (samples_passed + index) as f64 / f64::from(decoder.rate());
        }
        samples_passed += block.len();
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn a_click_ten_minutes_in_keeps_its_time_in_every_format_and_after_a_seek() {
    const RATE: u32 = 16_000;
    let folder = tempfile::tempdir().unwrap();
    let click = 599 * RATE;
    let sound =
        wav(RATE, 1, 16, (0..600 * RATE).map(|at| if (click..click + 3).contains(&at) { 0.8 } else { 0.0 }));
    for name in ENCODED_NAMES {
        let path = encoded(folder.path(), &sound, name);
        for from in [0.0, 597.3] {
            let seconds = time_of_click(&path, from);
            assert!((seconds - 599.0).abs() < 0.002, "{name} from {from}: {seconds}");
        }
    }
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn every_format_is_heard_by_its_content_and_damage_never_panics() {
    let folder = tempfile::tempdir().unwrap();
    let played = arranged(CHORDS, 120.0);
    let mut random = fastrand::Rng::with_seed(2);
    let sound = wav(22_050, 1, 16, samples(&played, 22_050));
    for name in ENCODED_NAMES {
        let bytes = std::fs::read(encoded(folder.path(), &sound, name)).unwrap();
        assert_matches_played(&analyse_bytes(&bytes).unwrap().features.song(), &played, 0.0, 1.0);
        // The shorter reaches aim the damage at the headers.
        for reach in [60, 600, bytes.len()].repeat(3) {
            let mut damaged = bytes.clone();
            for _ in 0..8 {
                damaged[random.usize(..reach)] = random.u8(..);
            }
            match analyse_bytes(&damaged) {
                Ok(analysis) => assert!(analysis.features.song().duration() >= 1.0),
                Err(error) => assert!(error.to_string().contains("; "), "{error}"),
            }
        }
    }
}
