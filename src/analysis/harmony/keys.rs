//! The key in force. A song is first cut where its scale changes, which notes show plainly; a key and its
//! relative share a scale, so only a whole stretch can say which it is in.

use std::ops::Range;

use super::chords::best_run;
use super::network::from_root;
use super::table::Table;
use super::{Classes, Evidence, Source};
use crate::analysis::rhythm::dot;
use crate::music::{Chord, Key, Mode, PitchClass, Quality};
use crate::song::BeatSpan;

/// How much a note counts against a major scale and its relative minor, by its semitones above the major's
/// tonic. The minor's leading tone is hardly foreign.
const FOREIGN: [f32; 12] = [0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.85, 0.0, 0.45, 0.0, 0.85, 0.0];
/// What a change of scale costs, in beats of one foreign note.
const MODULATION: f32 = 10.5;
/// Beats. A shorter stretch is only a visit, in the middle of a song and at its end.
const SHORTEST_STAY: usize = 32;
const SHORTEST_CLOSE: usize = 12;

/// A key for each beat.
pub fn decode(source: Source, evidence: &[Evidence], chords: &[Chord], beats: &[BeatSpan]) -> Vec<Key> {
    let stretches = stretches(evidence, chords, beats);
    let odds: Vec<[[f32; 2]; 3]> = stretches
        .iter()
        .map(|(scale, beats)| odds(source, &evidence[beats.clone()], &chords[beats.clone()], *scale))
        .collect();
    let leaning = |odds: &[[f32; 2]; 3]| odds[0][0] - odds[0][1];
    // Most songs that change key keep their mode.
    let overall: f32 =
        odds.iter().zip(&stretches).map(|(odds, (_, beats))| leaning(odds) * beats.len() as f32).sum::<f32>()
            / chords.len() as f32;
    let mut keys = Vec::with_capacity(chords.len());
    for ((scale, beats), odds) in stretches.iter().zip(&odds) {
        let lean = if stretches.len() > 1 { 0.5 * overall.clamp(-3.0, 3.0) } else { 0.0 };
        let candidates = neighbours(*scale).into_iter().zip(odds).flat_map(|(scale, &[major, minor])| {
            [
                (major + lean, Key { tonic: scale, mode: Mode::Major }),
                (minor - lean, Key { tonic: scale.up(9), mode: Mode::Minor }),
            ]
        });
        let best = candidates.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, key)| key);
        keys.resize(beats.end, best.unwrap_or_default());
    }
    keys
}

/// A scale, by its major tonic, and the two that differ from it by one note.
fn neighbours(scale: PitchClass) -> [PitchClass; 3] {
    [0, 5, 7].map(|step| scale.up(step))
}

/// The scales in turn, with their beats.
fn stretches(evidence: &[Evidence], chords: &[Chord], beats: &[BeatSpan]) -> Vec<(PitchClass, Range<usize>)> {
    let step = |at: usize| {
        let (heard, chord) = (&evidence[at], chords[at]);
        let mut notes: [f32; 12] =
            std::array::from_fn(|class| 0.4 * heard.body[class].max(heard.tune[class]).powi(2));
        for &interval in chord.quality.intervals() {
            notes[usize::from(chord.root.up(interval).number())] += 0.8;
        }
        let against = |scale: usize| {
            -from_root(notes, scale)
                .iter()
                .zip(FOREIGN)
                .map(|(weight, foreign)| weight * foreign)
                .sum::<f32>()
        };
        // Chords that fit both scales stay in the old one, and a change waits for a new chord or bar.
        let is_a_start = at > 0 && (chords[at - 1] != chord || beats[at].in_bar == 0);
        let lateness = 1e-3 * at as f32 / chords.len() as f32;
        (
            std::array::from_fn::<f32, 12, _>(against),
            if is_a_start { MODULATION - lateness } else { 2.0 * MODULATION },
        )
    };
    let mut stretches: Vec<(PitchClass, Range<usize>)> = Vec::new();
    let (run, mut start) = (best_run((0..chords.len()).map(step)), 0);
    for same in run.chunk_by(usize::eq) {
        let (scale, end) = (PitchClass::new(same[0] as i32), start + same.len());
        match stretches.last_mut() {
            Some((last, beats))
                if *last == scale
                    || same.len() < if end < run.len() { SHORTEST_STAY } else { SHORTEST_CLOSE } =>
            {
                beats.end = end
            }
            _ => stretches.push((scale, start..end)),
        }
        start = end;
    }
    stretches
}

/// For each of a scale's neighbours, the odds of its major key and of its minor.
fn odds(source: Source, evidence: &[Evidence], chords: &[Chord], scale: PitchClass) -> [[f32; 2]; 3] {
    let of_key = |tonic: PitchClass, mode: Mode| {
        let (seen, key) = (portrait(evidence, chords, tonic), Key { tonic, mode });
        let fitted =
            Table::of(source).keys.apply(&seen).nth(usize::from(mode == Mode::Minor)).unwrap_or_default();
        match source {
            Source::Notes => fitted,
            Source::Sound => fitted + plain_odds(evidence, chords, key),
        }
    };
    neighbours(scale).map(|scale| [of_key(scale, Mode::Major), of_key(scale.up(9), Mode::Minor)])
}

/// The weights know only pop songs, and hear a modal tune or a riff in the major key of its scale. So a
/// key also gains by the time on its own triad, and by the fit of the notes to what listeners expect of it
/// (Krumhansl and Kessler, 1982).
fn plain_odds(evidence: &[Evidence], chords: &[Chord], key: Key) -> f32 {
    let (expected, triad) = match key.mode {
        Mode::Major => {
            ([6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88], Quality::Major)
        }
        Mode::Minor => {
            ([6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17], Quality::Minor)
        }
    };
    let notes: Classes = std::array::from_fn(|class| {
        evidence.iter().map(|heard| heard.body[class] + heard.tune[class] + heard.bass[class]).sum()
    });
    let [notes, expected] =
        [from_root(notes, key.tonic.number().into()), expected].map(|classes: Classes| {
            let mean = classes.iter().sum::<f32>() / 12.0;
            let centred = classes.map(|weight| weight - mean);
            centred.map(|weight| weight / (dot(&centred, &centred).sqrt() + 1e-6))
        });
    let at_home = chords.iter().filter(|chord| (chord.root, chord.quality.nearest()) == (key.tonic, triad));
    6.0 * dot(&notes, &expected) + 4.0 * at_home.count() as f32 / chords.len() as f32
}

/// A stretch as it is heard from a tonic: its notes, its triads, the roots that it reaches from a fifth above
/// or a tone below, its first and last triads, and the notes that its tune holds. `portrait` in the fitting
/// script is its twin.
fn portrait(evidence: &[Evidence], chords: &[Chord], tonic: PitchClass) -> Vec<f32> {
    /// Beats over which the opening and the close are heard.
    const ENDS: f32 = 4.0;
    let (mut rows, count) = ([[0.0; 12]; 12], chords.len() as f32);
    let changes = chords.windows(2).filter(|pair| pair[0].root != pair[1].root).count().max(1) as f32;
    for (at, (heard, chord)) in evidence.iter().zip(chords).enumerate() {
        let before = at.saturating_sub(1);
        for (class, &tune) in heard.tune.iter().enumerate() {
            rows[0][class] += 2.0 * heard.body[class] / count;
            rows[1][class] += tune.powi(2);
            rows[2][class] += 2.0 * heard.bass[class] / count;
            rows[11][class] += tune.min(evidence[before].tune[class]).powi(2);
        }
        let (triad, root) =
            (usize::from(chord.quality.nearest() == Quality::Minor), usize::from(chord.root.number()));
        rows[3 + triad][root] += 3.0 / count;
        match chords[before].root.above(chord.root) {
            7 => rows[5][root] += 3.0 / changes,
            10 => rows[6][root] += 3.0 / changes,
            _ => {}
        }
        rows[7 + triad][root] += (-(at as f32) / ENDS).exp() / ENDS;
        rows[9 + triad][root] += ((at as f32 + 1.0 - count) / ENDS).exp() / ENDS;
    }
    for row in [1, 11] {
        // A few notes are no tune.
        let total = rows[row].iter().sum::<f32>() + 12.0;
        rows[row] = rows[row].map(|weight| 8.0 * weight / total);
    }
    rows.into_iter().flat_map(|row| from_root(row, tonic.number().into())).collect()
}
