use super::arrangement::TimedChord;
use super::error::SheetError;
use super::*;
use crate::music::{Cell, Chord, Key};

/// The chords of a lead sheet in the order of playing, with their lengths in the default arrangement.
fn played(text: &str, key: Key) -> Result<Vec<TimedChord>, SheetError> {
    Ok(parse(text, key)?.iter().flat_map(|measure| Arrangement::default().time_chords(measure)).collect())
}

fn assert_reads(key: &str, typed: &str, expected: &str) {
    let found = played(typed, key.parse().unwrap())
        .map(|chords| chords.iter().map(|timed| timed.chord).collect::<Vec<Chord>>());
    assert_eq!(found, Ok(expected.split(' ').map(|name| name.parse().unwrap()).collect()), "{typed}");
}

#[test]
fn every_case_is_read() {
    let cases = include_str!("../../../tests/cases/chords.tsv").lines().skip(1);
    for case in cases.map(|line| line.split('\t').collect::<Vec<&str>>()) {
        assert_reads(case[0], case[1], case[2]);
    }
}

#[test]
fn other_spellings_of_those_kinds_are_read() {
    for (typed, expected) in [
        ("vi-IV | I, V7", "Am F C G7"),
        ("D-7-G7-C-", "Dm7 G7 C"),
        ("F#-7 Bb- C-Δ7 A-/G D–7 E−", "F#m7 Bbm Cm Am Dm7 Em"),
        ("C--G => Am ⇒ F", "C G Am F"),
        ("c g am f", "C G Am F"),
        ("e bb b7 cmaj7 esus4", "Em Bbm Bm7 C E"),
        (
            "G7(b9, #11) G7+5 G7+9 G7-9 G13sus4(b9) Gm7#5 C(9) Cm6/9 C7M Cmadd9 Cadd#11",
            "G7 Gaug G7 G7 G7 Gm7 C Cm C Cm C",
        ),
        ("Bm7♭5 Bo7 B∅ Bmi7(b5) Cmaj7#5 C7no3 CMIN7", "Bdim Bdim Bdim Bdim Caug C7 Cm7"),
        ("A minor G sus4 A:min7 C:maj/3", "Am G Am7 C"),
        ("h Fis B Es Asus2", "Bm F# Bb Eb A"),
        ("viio7/V V65/ii ii7/V V/V/V subV7/V IV/IV N6", "F#dim A7 Am7 A Ab7 Bb Db"),
        ("ii65 V⁴₂ I6/4 viiø43 I/3 imaj7 II-7 bVIIΔ", "Dm7 G7 C Bdim C Cm Dm7 Bb"),
        ("2-5-1", "D G C"),
        ("1/3 2-7 57 6- b7 #4dim 5:dom7", "C Dm7 G7 Am Bb F#dim G7"),
        ("||: C |1. G :|2. F ||", "C G C F"),
        ("|: C | G :| x3 F", "C G C G C G F"),
        ("F (C G) 2x Am\nDm (x2)", "F C G C G Am Dm Dm"),
        ("| C G | % | F | Am | %% |", "C G C G F Am F Am"),
        ("|: C :|: G :|", "C C G G"),
        ("N.C. G", "G G"),
        (
            "{title: A}\r\n[Verse 1]\r\nA[C]mazing [F/C]grace, how\r\nChorus 2: G Pre-Chorus: Am\nB: Dm",
            "C F G Am Dm",
        ),
        ("Ｃ Ｇｍ ⅵ", "C Gm Am"),
    ] {
        assert_reads("C", typed, expected);
    }
    assert!(STOCK.iter().all(|(_, text)| parse(text, Key::default()).is_ok()));
}

#[test]
fn bars_are_shared_and_a_slash_is_a_beat() {
    for (typed, beats) in [
        ("C | G Am | F G", &[4.0, 2.0, 2.0, 4.0, 4.0][..]),
        ("C / G / / Am F///", &[2.0, 3.0, 4.0, 4.0]),
        ("| C / / G | / / F / |", &[3.0, 1.0, 2.0, 2.0]),
        ("| C (D) E F | G\nAm |", &[1.0, 1.0, 1.0, 1.0, 4.0, 4.0]),
    ] {
        let found: Vec<f64> =
            played(typed, Key::default()).unwrap().iter().map(|timed| timed.beats).collect();
        assert_eq!(found, beats, "{typed}");
    }
    let thirds = Arrangement::default().song(&parse("| C G F | C G F |", Key::default()).unwrap(), None);
    assert_eq!((thirds.duration(), thirds.chords.len()), (4.0, 6));
}

#[test]
fn what_cannot_be_read_is_named_and_found() {
    for (typed, blamed, message) in [
        ("I V Xm IV", "Xm", "chord 3, \"Xm\", is unknown"),
        ("C- G- Am- F", "C-", "could be Cm or C"),
        ("I IV/V", "IV/V", "could be F/G or C"),
        ("1564", "1564", "is unknown"),
        ("C G x999999999999999999999", "x999999999999999999999", "more than 1000 chords"),
        ("((((C) x9) x9) x99) x9", "x99", "more than 1000 chords"),
        ("% C", "%", "nothing before it"),
        (" | ", "", "no chords"),
    ] {
        let why = read(typed, Key::default()).measures.unwrap_err();
        assert!(why.to_string().contains(message) && &typed[why.span.clone()] == blamed, "{typed}: {why:?}");
    }
}

#[test]
fn what_is_printed_reads_back() {
    for key in Key::all() {
        let chords: Vec<Chord> = Cell::all().map(|cell| key.chord(cell)).collect();
        let names: Vec<String> = chords.iter().map(Chord::to_string).collect();
        for text in [tour(Cell::all(), key), names.join(" "), names.join("-"), names.join(" | ")] {
            assert!(played(&text, key).unwrap().iter().map(|timed| &timed.chord).eq(&chords), "{text}");
        }
    }
}

#[test]
fn any_text_gives_a_song_or_a_fault_within_it() {
    let mut random = fastrand::Rng::with_seed(15);
    let pieces = "C b H m 7 5 1. - – / ( ) | : % x2 [ ] V ii Δ é sus N.C. Verse \n ,"
        .split(' ')
        .chain([" "; 6])
        .collect::<Vec<&str>>();
    for _ in 0..20_000 {
        let text: String = (0..random.usize(..12)).map(|_| *random.choice(&pieces).unwrap()).collect();
        match read(&text, Key::default()).measures {
            Ok(measures) => {
                assert!(!Arrangement::default().song(&measures, None).chords.is_empty(), "{text}")
            }
            Err(why) => assert!(text.get(why.span).is_some(), "{text}"),
        }
    }
}

#[test]
fn a_song_fills_whole_bars() {
    let arrangement =
        Arrangement { bpm: 60.0, beats_per_bar: 3, beats_per_chord: 2, ..Arrangement::default() };
    let song = arrangement.song(&parse("C G", Key::default()).unwrap(), None);
    assert_eq!(song.duration(), 6.0);
    assert_eq!([0.0, 2.0, 5.9].map(|time| song.chord_at(time).chord.to_string()), ["C", "G", "C"]);
    assert!((song.cell_shares()[&Cell::FIRST] - 2.0 / 3.0).abs() < 1e-12);
}
