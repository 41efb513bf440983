//! Finding the chords and the key of a set of notes.
//!
//! The beats are cut into stretches so that the stretches' best-fitting chords score highest
//! overall. Scoring a whole stretch lets an arpeggio add up to its chord, and a passing note costs
//! only its own length.

use super::song::{BeatSpan, ChordSpan, Note};
use super::{Chord, Key, Mode, PitchClass, Quality};

/// Chord shapes, the quality that each folds into, and a handicap that favours the plainer ones.
const SHAPES: [(&[u8], Quality, f32); 10] = [
    (&[0, 4, 7], Quality::Major, 0.0),
    (&[0, 3, 7], Quality::Minor, 0.0),
    (&[0, 4, 7, 10], Quality::Dom7, 0.15),
    (&[0, 3, 7, 10], Quality::Min7, 0.16),
    (&[0, 4, 7, 11], Quality::Major, 0.17),
    (&[0, 3, 6], Quality::Dim, 0.12),
    (&[0, 3, 6, 10], Quality::Dim, 0.2),
    (&[0, 3, 6, 9], Quality::Dim, 0.19),
    (&[0, 4, 8], Quality::Aug, 0.12),
    (&[0, 5, 7], Quality::Major, 0.2),
];
const LONGEST_STRETCH: usize = 8;
/// Scores are per beat, from −1 to 1; these are in the same units.
const MISSING_TONE: f32 = 0.22;
const ROOT_IN_BASS: f32 = 0.08;
const IN_KEY: f32 = 0.03;
const CHANGE_ON_THE_BAR: f32 = 0.05;
const CHANGE_MID_BAR: f32 = 0.45;
const CHANGE_OFF_THE_ACCENT: f32 = 0.65;
const CROSSING_A_BAR: f32 = 0.3;
/// The weight of a short note that is reached and left by step.
const PASSING_NOTE: f32 = 0.35;

/// How much of each pitch class sounds in a beat, and the lowest note.
#[derive(Clone, Copy)]
struct Sound {
    weights: [f32; 12],
    bass: u8,
    /// Notes that start with the beat.
    struck: u32,
}

const SILENCE: Sound = Sound { weights: [0.0; 12], bass: u8::MAX, struck: 0 };

pub fn analyse(notes: &[Note], beats: &[BeatSpan]) -> (Key, Vec<ChordSpan>) {
    let sounds = sounds(notes, beats);
    let fits = profile_fits(&sounds);
    let chords = chords(&sounds, beats, best_key(|at, _| fits[at]));
    (best_key(|at, key| fits[at] + harmonic_evidence(key, &chords)), chords)
}

fn sounds(notes: &[Note], beats: &[BeatSpan]) -> Vec<Sound> {
    const LONGEST_NOTE: usize = 32;
    let mut sounds = vec![SILENCE; beats.len()];
    for (at, note) in notes.iter().enumerate() {
        let first = beats.partition_point(|beat| beat.end <= note.start);
        let is_passing = is_between_steps(notes, at);
        let spanned = beats[first..].iter().take(LONGEST_NOTE).take_while(|beat| beat.start < note.end);
        for (beat, sound) in spanned.zip(&mut sounds[first..]) {
            let length = beat.end - beat.start;
            let share = (note.end.min(beat.end) - note.start.max(beat.start)) / length;
            let weight = if is_passing && note.end - note.start < 0.75 * length { PASSING_NOTE } else { 1.0 };
            sound.weights[usize::from(note.pitch % 12)] += weight * share as f32;
            sound.struck += u32::from((note.start - beat.start).abs() < 0.1 * length);
            if share > 0.1 {
                sound.bass = sound.bass.min(note.pitch);
            }
        }
    }
    for sound in &mut sounds {
        // The tail of a note that runs over must not count as a full beat.
        let total = sound.weights.iter().sum::<f32>().max(0.5);
        sound.weights = sound.weights.map(|weight| weight / total);
    }
    sounds
}

fn is_between_steps(notes: &[Note], at: usize) -> bool {
    const NEIGHBOURS: usize = 12;
    let note = &notes[at];
    let slack = (note.end - note.start) / 2.0;
    let is_step = |from: &Note, to: &Note| {
        (1..=2).contains(&from.pitch.abs_diff(to.pitch)) && (to.start - from.end).abs() < slack
    };
    notes[..at].iter().rev().take(NEIGHBOURS).any(|before| is_step(before, note))
        && notes[at + 1..].iter().take(NEIGHBOURS).any(|after| is_step(note, after))
}

/// The best chord for a stretch, and its score. Silence has no chord.
fn fit(sound: &Sound, key: Key) -> (f32, Option<Chord>) {
    let total: f32 = sound.weights.iter().sum();
    let mut best = (f32::MIN, None);
    if total < 0.05 {
        return (0.0, None);
    }
    for root in PitchClass::all().filter(|root| sound.weights[usize::from(root.number())] > 0.0) {
        let in_bass = if sound.bass % 12 == root.number() { ROOT_IN_BASS } else { 0.0 };
        let natural = key.mode.natural_cell(key.row(root));
        for (intervals, quality, handicap) in SHAPES {
            let in_key = natural.row.chromatic().is_none() && natural.quality.nearest() == quality.nearest();
            let mut score = total * (in_bass - handicap - 1.0 + if in_key { IN_KEY } else { 0.0 });
            for &interval in intervals {
                let weight = sound.weights[usize::from(root.up(interval).number())];
                score += 2.0 * weight - if weight < 0.03 * total { MISSING_TONE * total } else { 0.0 };
            }
            if score > best.0 {
                best = (score, Some(Chord { root, quality }));
            }
        }
    }
    best
}

fn chords(sounds: &[Sound], beats: &[BeatSpan], key: Key) -> Vec<ChordSpan> {
    // For each count of beats: the best score, and the start and chord of its last stretch.
    let mut best: Vec<(f32, usize, Option<Chord>)> = vec![(0.0, 0, None)];
    for end in 1..=beats.len() {
        let (mut stretch, mut crossings) = (SILENCE, 0.0);
        let mut winner = (f32::MIN, 0, None);
        for start in (end.saturating_sub(LONGEST_STRETCH)..end).rev() {
            stretch.bass = stretch.bass.min(sounds[start].bass);
            stretch.weights =
                std::array::from_fn(|class| stretch.weights[class] + sounds[start].weights[class]);
            let BeatSpan { in_bar, per_bar, .. } = beats[start];
            let change = match in_bar {
                0 => CHANGE_ON_THE_BAR,
                // A chord struck over a new bass is as plain a change as a bar line.
                _ if sounds[start].struck >= 3 && sounds[start].bass != sounds[start - 1].bass => {
                    CHANGE_ON_THE_BAR
                }
                _ if 2 * in_bar == per_bar => CHANGE_MID_BAR,
                _ => CHANGE_OFF_THE_ACCENT,
            };
            let (score, chord) = fit(&stretch, key);
            let score = best[start].0 + score - change - crossings;
            if score > winner.0 {
                winner = (score, start, chord);
            }
            crossings += if in_bar == 0 { CROSSING_A_BAR } else { 0.0 };
        }
        best.push(winner);
    }

    let mut changes: Vec<(f64, Chord)> = Vec::new();
    let mut end = beats.len();
    while end > 0 {
        let (_, start, chord) = best[end];
        changes.extend(chord.map(|chord| (beats[start].start, chord)));
        end = start;
    }
    changes.reverse();
    changes.dedup_by_key(|(_, chord)| *chord);
    if changes.is_empty() {
        changes.push((0.0, key.chord(key.mode.natural_cell(super::Row::TONIC))));
    }
    let ends = changes.iter().skip(1).map(|&(start, _)| start).chain(beats.last().map(|beat| beat.end));
    changes.iter().zip(ends).map(|(&(start, chord), end)| ChordSpan { start, end, chord }).collect()
}

fn best_key(score: impl Fn(usize, Key) -> f32) -> Key {
    let scored = Key::all().enumerate().map(|(at, key)| (score(at, key), key));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or_else(Key::default, |(_, key)| key)
}

/// For each key, the correlation of the song's pitch classes with Krumhansl and Kessler's profile.
fn profile_fits(sounds: &[Sound]) -> Vec<f32> {
    const MAJOR: [f32; 12] = [6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88];
    const MINOR: [f32; 12] = [6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17];
    let standardised = |values: [f32; 12]| {
        let mean = values.iter().sum::<f32>() / 12.0;
        let spread = values.iter().map(|value| (value - mean).powi(2)).sum::<f32>().sqrt().max(1e-9);
        values.map(|value| (value - mean) / spread)
    };
    let heard =
        standardised(std::array::from_fn(|class| sounds.iter().map(|sound| sound.weights[class]).sum()));
    let fit = |key: Key| {
        let profile = standardised(if key.mode == Mode::Major { MAJOR } else { MINOR });
        (0..12).map(|step| profile[usize::from(step)] * heard[usize::from(key.tonic.up(step).number())]).sum()
    };
    Key::all().map(fit).collect()
}

/// Profiles confuse a key with its relative and its dominant. The chords settle it: music keeps to
/// its key's triads, and tends to open and close on the tonic.
fn harmonic_evidence(key: Key, chords: &[ChordSpan]) -> f32 {
    let belongs = |span: &&ChordSpan| {
        let cell = key.cell(span.chord);
        let natural = key.mode.natural_cell(cell.row).quality;
        match (cell.row.degree(), cell.quality) {
            (0, quality) => quality == Quality::Dim && key.mode.semitones(cell.row) == 11,
            (5, Quality::Major | Quality::Dom7) => true,
            (_, Quality::Min7) => natural == Quality::Minor,
            (_, quality) => quality == natural,
        }
    };
    let length = |span: &ChordSpan| (span.end - span.start) as f32;
    let share =
        chords.iter().filter(belongs).map(length).sum::<f32>() / chords.iter().map(length).sum::<f32>();
    let tonic = key.mode.natural_cell(super::Row::TONIC).quality;
    let is_home = |span: Option<&ChordSpan>| {
        f32::from(
            span.is_some_and(|span| span.chord.root == key.tonic && span.chord.quality.nearest() == tonic),
        )
    };
    0.8 * share + 0.17 * is_home(chords.first()) + 0.2 * is_home(chords.last())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::test_songs::{QUARTER, Score};
    use crate::music::{midi, progression};

    #[derive(Clone, Copy, Debug)]
    enum Texture {
        Blocks,
        Inversions,
        Arpeggios,
        SlowArpeggios,
        PassingNotes,
    }

    fn score(key: Key, chords: &[Chord], texture: Texture, drums: bool) -> Score {
        let mut score = Score::default();
        for (bar, chord) in (0..).zip(chords) {
            let start = bar * 4 * QUARTER;
            let tones: Vec<u8> = chord
                .quality
                .intervals()
                .iter()
                .map(|interval| 48 + chord.root.number() + interval)
                .collect();
            let broken = |score: &mut Score, length: u32| {
                for (step, &pitch) in (0..4 * QUARTER / length).zip(tones.iter().cycle()) {
                    score.note(0, start + step * length, length, pitch);
                }
            };
            match texture {
                Texture::Arpeggios => broken(&mut score, QUARTER / 2),
                Texture::SlowArpeggios => broken(&mut score, QUARTER),
                _ => {
                    for (at, &pitch) in (0..).zip(&tones) {
                        let raised = matches!(texture, Texture::Inversions) && at < bar % 3;
                        score.note(0, start, 4 * QUARTER, pitch + 12 * u8::from(raised));
                    }
                }
            }
            if matches!(texture, Texture::PassingNotes) {
                for (step, row) in (0..8).zip(crate::music::Row::all().take(7).cycle().skip(bar as usize)) {
                    score.note(
                        1,
                        start + step * QUARTER / 2,
                        QUARTER / 2,
                        72 + key.tonic.up(key.mode.semitones(row)).number(),
                    );
                }
            }
            for beat in 0..4 * u32::from(drums) {
                score.note(9, start + beat * QUARTER, QUARTER, [36, 38][beat as usize % 2]).note(
                    9,
                    start + beat * QUARTER,
                    QUARTER,
                    42,
                );
            }
        }
        score
    }

    #[test]
    fn keys_and_chords_are_found_in_all_24_keys() {
        for key in Key::all() {
            let texts = match key.mode {
                Mode::Major => ["I V vi IV I iii ii7 V7 I IV viidim I", "I vi IV V", "ii7 V7 I I"],
                Mode::Minor => ["i iv V7 i VI III iidim V i iv7 V7 i", "i VI III VII i", "i iv v i"],
            };
            for chords in texts.map(|text| progression::parse(text, key).unwrap()) {
                for texture in [
                    Texture::Blocks,
                    Texture::Inversions,
                    Texture::Arpeggios,
                    Texture::SlowArpeggios,
                    Texture::PassingNotes,
                ] {
                    for drums in [false, true] {
                        let song = midi::read(&score(key, &chords, texture, drums).bytes()).unwrap();
                        let heard: Vec<Chord> =
                            song.beats.iter().map(|beat| song.chord_at(beat.start + 0.01).chord).collect();
                        let right = heard
                            .iter()
                            .enumerate()
                            .filter(|&(beat, &chord)| chord == chords[beat / 4])
                            .count();
                        let names: Vec<String> =
                            song.chords.iter().map(|span| span.chord.to_string()).collect();
                        assert_eq!(song.key, key, "{texture:?} {names:?}");
                        assert!(right * 10 >= heard.len() * 9, "{key} {texture:?} {names:?}");
                        assert_eq!(song.hits.is_empty(), !drums);
                    }
                }
            }
        }
    }

    #[test]
    fn a_chord_on_every_beat_is_followed() {
        let chords = progression::parse("C Am F G Em Am Dm G7", Key::default()).unwrap();
        let song = progression::Arrangement { beats_per_chord: 1, ..Default::default() }.song(&chords, None);
        assert_eq!(analyse(&song.notes, &song.beats).1, song.chords);
    }
}
