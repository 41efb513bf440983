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
    assert!(Key::all().all(|key| STOCK.iter().all(|stock| parse(stock.in_mode(key.mode), key).is_ok())));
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
    let pieces = "C b H m 7 5 1. - – / ( ) | : % x2 [ ] V ii Δ é sus N.C. Verse \n , \r\n { } Chorus {soc} {chorus} {transpose:5} Key: Sol 3/4 [ch] * # times \u{feff} row"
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
    assert!((song.shares_by(|span| span.cell())[&Cell::FIRST] - 2.0 / 3.0).abs() < 1e-12);
}

fn chords_of(text: &str) -> String {
    let song = Choices::default().arrange(text, Key::default()).unwrap_or_else(|why| panic!("{text}: {why}"));
    let names: Vec<String> = song.chords.iter().map(|span| span.chord.to_string()).collect();
    names.join(" ").replace('♯', "#").replace('♭', "b")
}

fn case(name: &str) -> String {
    String::from_utf8(crate::testing::file_case(name)).unwrap()
}

#[test]
fn the_sheets_that_people_bring_are_read() {
    for (name, expected) in [
        ("sheet-header-fields.txt", "G D Em C"),
        ("sheet-time-signature.txt", "C G Am F"),
        ("sheet-tablature.cho", "C G"),
        ("sheet-ch-tags.txt", "Am F G"),
        ("sheet-directives.cho", "G D Em C"),
        ("sheet-chorus.cho", "F G Am F G"),
        ("sheet-transpose.cho", "D A"),
        ("sheet-label-repeat.txt", "C G F Am F Am"),
        ("sheet-bracket-repeat.cho", "C G C G Am"),
        ("sheet-lyric-line.cho", "C G Am F"),
        ("sheet-over-lyrics.txt", "C G Am F"),
        ("sheet-solfege.txt", "C G Am F"),
    ] {
        assert_eq!(chords_of(&case(name)), expected, "{name}");
        assert_eq!(chords_of(&case(name).replace('\n', "\r\n")), expected, "{name}");
    }
}

#[test]
fn other_spellings_of_those_sheets_are_read() {
    for (text, expected) in [
        (
            "Paper Boats\nThe Rowers\nKey: [G]\nFlow: V1 C\n\nVerse 1:\n[G]Paper [D/F#]boats\n\nChorus:\n.C  G\nRow",
            "G D C G",
        ),
        ("Standard tuning (E A D G B E)\nCapo 2\nCapo: 3rd fret\nChords used: C G\n\nEm D", "Em D"),
        ("Vitamin C\nG x32010\nD: x-x-0-2-3-2\ne|-0-3-|\nB ---1---\nG----------\n|--5h7--| x2\nC", "C"),
        ("C\nI am\nG\nA long way\nAm\nGo go go\nF\nAm I blue\nE\nla la la\nAh\n...\n1.", "C G Am F E"),
        ("[tab][ch]Am[/ch]   [ch]C/G[/ch]\nDown the river[/tab]", "Am C"),
        ("C* G (let ring) D(hold) riff\nwords and more words\n*****\nAm F 2 times", "C G D Am F Am F"),
        ("C G\nrow your boat (x2)\n[F]row [Am]on (2x)", "C G C G F Am F Am"),
        ("[Guitar Solo]\nC\n[Part two] x2\nG\n#a comment in C\n[Em]on [*softly]and [Riff]on", "C G Em G Em"),
        ("Chorus (x2)\nF G\n\nAm\n\nRepeat chorus", "F G F G Am F G"),
        ("[Chorus]\nF G\n[Verse 2]\nAm\n[Chorus]\nonly the words\n[Outro]\nC", "F G Am F G C"),
        ("{c: Chorus}\n{soc}\n[F]Row\n\n[G]row\n{eoc}\n[C]On\n{c: Chorus}\n{chorus}", "F G C F G"),
        ("{soc}[C]Row{eoc}\n{transpose: +2}\n{chorus}\n{transpose: -1}\n[C]\n{transpose}\n[C]", "C D C# D"),
        ("{sot}\nE A D\n{eot}\n{define: G base-fret 1 frets 3 2 0 0 0 3}\n[G]Pa|per | boats", "G"),
        ("DO  SOL7/SI  LA-7  FA#m\nLa notte che mi fa\nSib Ré\nla la la", "C G7 Am7 F#m Bb D"),
        ("do sol lam fa", "C G Am F"),
        ("Do7 G", "D° G"),
        ("Key: D\nI V\nI row my boat\nvi IV", "D A Bm G"),
        ("1 5/4 | 6m", "C G Am"),
        ("Last time: C G\nOne more time: [F]hey", "C G F"),
    ] {
        assert_eq!(chords_of(text), expected, "{text}");
    }
}

#[test]
fn a_line_of_chords_with_one_typo_is_an_error() {
    for typo in [
        "C G Xm F",
        "Am Fx",
        "C hello",
        "A E hello",
        "Gsuss",
        "Q",
        "G/X",
        "C G La F",
        "[C]row [Gfoo]on",
        "xx C G",
    ] {
        let text = format!("C G\nPaper boats on the water\n{typo}\nA long way from home");
        let why = parse(&text, Key::default()).expect_err(typo).to_string();
        assert!(why.starts_with("line 3: chord") && why.contains("is unknown"), "{typo}: {why}");
    }
}

#[test]
fn a_sheet_gives_its_key_tempo_and_metre_unless_the_user_does() {
    let settings = |text: &str, choices: Choices| {
        let song = choices.arrange(text, Key::default()).unwrap();
        format!("{} {:.0} {} {}", song.key, song.bpm(), song.beats[0].per_bar, song.beats.len())
    };
    let chosen = Choices { key: "D".parse().ok(), bpm: Some(90.0), bars: None };
    assert_eq!(settings(&case("sheet-directives.cho"), chosen), "D major 90 3 12");
    for (text, expected) in [
        (case("sheet-directives.cho").as_str(), "G major 72 3 12"),
        (case("sheet-header-fields.txt").as_str(), "G major 120 4 16"),
        ("Key of A minor\n96 BPM\n6/8 Am G", "A minor 96 2 4"),
        ("Original key: F\nKey: Em | Tempo: 80 | Time signature: 5/4\nEm", "E minor 80 5 5"),
        ("{meta: key G}{transpose: 2}\n3/4 | I |", "A major 120 3 3"),
    ] {
        assert_eq!(settings(text, Choices::default()), expected, "{text}");
    }
    let song =
        Choices::default().arrange("{key: G}\nG\n{transpose: 1}\nG\n{key: D}\nI", Key::default()).unwrap();
    assert!(song.chords.iter().all(|span| span.cell() == Cell::FIRST));
}

#[test]
fn lines_that_are_passed_over_are_listed() {
    let text = "{title: Boats}\nKey: G\nCapo: 2\n[Verse]\nG\nPaper boats\ne|--3--|\n";
    let lines: Vec<&str> =
        read(text, Key::default()).passed_over.into_iter().map(|span| &text[span]).collect();
    assert_eq!(lines, ["{title: Boats}", "Capo: 2", "Paper boats", "e|--3--|"]);
}

#[test]
fn the_key_of_names_is_guessed_and_that_of_numerals_is_not() {
    for (text, key) in
        [("G D Em C", Some("G")), ("Am Dm E7 Am", Some("Am")), ("Key: F\nC G", Some("F")), ("I V", None)]
    {
        assert_eq!(likely_key(text), key.map(|key| key.parse().unwrap()), "{text}");
    }
}
