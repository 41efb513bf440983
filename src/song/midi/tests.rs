use super::note_tracker::ENDLESS_NOTE;
use super::*;
use crate::analysis::midi::read;
use crate::music::Quality;
use crate::testing::midi_file::{MidiFile, QUARTER};

fn triad() -> MidiFile {
    let mut file = MidiFile::default();
    for pitch in [60, 64, 67] {
        file.note(0, 0, 4 * QUARTER, pitch);
    }
    file
}

#[test]
fn wrappers_formats_and_trailing_bytes_change_nothing() {
    let plain = triad().bytes();
    let song = read(&plain).unwrap();
    assert_eq!((song.duration(), song.chords[0].chord.to_string()), (2.0, "C".into()));
    let length = |extra: usize| ((plain.len() + extra) as u32).to_le_bytes();
    let wrapped = [&b"RIFF"[..], &length(12), b"RMIDdata", &length(0), &plain].concat();
    let trailing = [&plain[..], b"\0\0MTrk junk"].concat();
    for bytes in [wrapped, trailing, triad().bytes_in_two_tracks()] {
        assert_eq!(read(&bytes).unwrap(), song);
    }
}

#[test]
fn running_status_and_zero_velocity_end_a_note() {
    let file = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0b\0\x90\x3c\x40\x60\x3c\0\0\xff\x2f\0";
    let notes = read(file).unwrap().notes;
    assert_eq!((notes.len(), notes[0].end), (1, 0.5));
}

#[test]
fn running_status_outlives_a_marker_and_a_high_data_byte_is_clamped() {
    let file = |velocity: u8| {
        let head = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0f\0\x90\x3c\x40\0\xff\x06\0\x60\x40";
        [&head[..], &[velocity], b"\0\xff\x2f\0"].concat()
    };
    assert_eq!(read(&file(0x40)).unwrap().notes.len(), 2);
    assert_eq!(read(&file(0xc0)).unwrap().notes[1].velocity, 1.0);
    let no_status = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x03\0\x3c\x40";
    assert_eq!(read(no_status), Err(MidiError::Damaged("an event cannot be read")));
}

#[test]
fn the_pedal_holds_notes_and_endless_ones_end() {
    let mut file = MidiFile::default();
    file.pedal(0, true).note(0, 0, QUARTER, 60).pedal(3 * QUARTER, false).press(0, 4 * QUARTER, 62);
    let ends: Vec<f64> = read(&file.bytes()).unwrap().notes.iter().map(|note| note.end).collect();
    assert_eq!(ends, [1.5, 2.0 + ENDLESS_NOTE]);
}

#[test]
fn beats_follow_the_tempo_and_the_metre() {
    let mut file = MidiFile::default();
    file.metre(0, 3, 2).tempo(3 * QUARTER, 60).metre(3 * QUARTER, 6, 3).note(0, 0, 6 * QUARTER, 60);
    let beats = read(&file.bytes()).unwrap().beats;
    let found: Vec<_> =
        beats.iter().map(|beat| ((beat.start * 1e3).round(), beat.in_bar, beat.per_bar)).collect();
    assert_eq!(found, [(0.0, 0, 3), (500.0, 1, 3), (1000.0, 2, 3), (1500.0, 0, 2), (3000.0, 1, 2)]);
}

#[test]
fn each_kind_of_bad_file_has_its_own_message() {
    assert_eq!(read(b"{}"), Err(MidiError::NotMidi));
    let whole = triad().bytes();
    for length in 4..whole.len() {
        assert_eq!(read(&whole[..length]), Err(MidiError::CutShort), "{length}");
    }
    assert_eq!(read(&MidiFile::default().note(9, 0, QUARTER, 36).bytes()), Err(MidiError::NoNotes));
    assert_eq!(read(&MidiFile::default().note(0, 0, 20_000 * QUARTER, 60).bytes()), Err(MidiError::TooLong));
    assert_eq!(read(&vec![0; LARGEST_FILE + 1]), Err(MidiError::TooLarge));
}

#[test]
fn damaged_bytes_give_a_playable_song_or_an_error() {
    let mut random = fastrand::Rng::with_seed(6);
    let whole = triad().tempo(QUARTER, 90).metre(0, 6, 3).bytes();
    for _ in 0..3000 {
        let mut bytes = whole.clone();
        for _ in 0..random.usize(1..4) {
            bytes[random.usize(..whole.len())] = random.u8(..);
        }
        if let Ok(song) = read(&bytes) {
            assert!(song.duration() > 0.0 && !song.chords.is_empty());
        }
    }
}

#[test]
fn every_case_has_its_chords_and_keys() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/midi");
    let labels = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "lab");
    let mut count = 0;
    for path in labels {
        let song = read(&std::fs::read(path.with_extension("mid")).unwrap()).unwrap();
        for line in std::fs::read_to_string(&path).unwrap().lines().skip(1) {
            let [start, end, root, quality, tonic, mode] = line.split(' ').collect::<Vec<&str>>()[..] else {
                panic!("{line}")
            };
            let expected =
                format!("{root} {} {tonic} {mode}", quality.parse().unwrap_or(Quality::Major).name());
            for time in [start.parse::<f64>().unwrap() + 0.05, end.parse::<f64>().unwrap() - 0.05] {
                let crate::song::ChordSpan { chord, key, .. } = song.chord_at(time);
                let found = format!(
                    "{} {} {} {}",
                    chord.root.number(),
                    chord.quality.name(),
                    key.tonic.number(),
                    key.mode
                );
                assert_eq!(found, expected, "{} at {time}", path.display());
            }
        }
        count += 1;
    }
    assert_eq!(count, 25);
}

#[test]
fn a_pickup_moves_the_bar_line() {
    let song = read(include_bytes!("../../../tests/cases/midi/pickup.mid")).unwrap();
    assert!(song.chords.iter().skip(1).all(|span| song.beats[song.beat_index(span.start)].in_bar == 0));
}

#[test]
fn a_track_that_ends_properly_is_read_though_its_length_is_overstated() {
    use crate::testing::file_case;
    let whole = file_case("song.mid");
    let overstated = file_case("midi-length-overstated.mid");
    let notes = |bytes: &[u8]| read(bytes).map(|sequence| sequence.notes);
    assert_eq!(notes(&overstated), notes(&whole));
    assert_eq!(notes(&overstated[..overstated.len() - 4]), Err(MidiError::CutShort));

    let with_second_track = |first: &[u8]| {
        let mut bytes = [first, &whole[14..]].concat();
        bytes[9..12].copy_from_slice(&[1, 0, 2]);
        notes(&bytes).unwrap()
    };
    assert_eq!(with_second_track(&overstated), with_second_track(&whole));
}
