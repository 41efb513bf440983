//! Cuts a song into segments that each keep to one diatonic scale.
//!
//! A scale is named by its major tonic, so C stands for the notes of both C major and A minor. Each beat
//! scores each scale by the notes that are foreign to it, and the Viterbi algorithm picks the best sequence.

use std::ops::Range;

use super::chroma::{BeatChroma, Chroma, bin, relative_to};
use super::viterbi::{self, Step};
use crate::music::{Chord, PitchClass};
use crate::song::BeatSpan;

/// How much a note counts against a scale, by its semitones above the major tonic. The relative minor's
/// leading tone, at 8, is hardly foreign.
const FOREIGN_NOTE_COST: Chroma = [0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 0.85, 0.0, 0.45, 0.0, 0.85, 0.0];
/// The cost of a change of scale: about nine beats of one foreign chord tone. A borrowed chord or two cost
/// less than this.
const MODULATION_COST: f32 = 10.5;
/// A scale that lasts for fewer beats than this is only a visit, and joins the segment before it.
const MIN_SEGMENT_BEATS: usize = 32;
/// The last segment may be as short as this, since the song does not come back from it.
const MIN_LAST_SEGMENT_BEATS: usize = 12;

/// A run of beats that keeps to one scale.
pub struct ScaleSegment {
    /// The tonic of the major key that has this scale.
    pub major_tonic: PitchClass,
    /// The indices of the beats.
    pub beats: Range<usize>,
}

/// Segments that cover all the beats, in order. The three slices have an item for each beat.
pub fn segment(chroma: &[BeatChroma], chords: &[Chord], beats: &[BeatSpan]) -> Vec<ScaleSegment> {
    let steps = (0..chords.len()).map(|index| Step {
        scores: scale_scores(&chroma[index], chords[index]),
        switch_cost: modulation_cost(chords, beats, index),
    });
    let path = viterbi::best_path(steps);

    let mut segments: Vec<ScaleSegment> = Vec::new();
    let mut start = 0;
    for run in path.chunk_by(usize::eq) {
        let major_tonic = PitchClass::new(run[0] as i32);
        let end = start + run.len();
        let min_beats = if end < path.len() { MIN_SEGMENT_BEATS } else { MIN_LAST_SEGMENT_BEATS };
        match segments.last_mut() {
            Some(last) if last.major_tonic == major_tonic || run.len() < min_beats => last.beats.end = end,
            _ => segments.push(ScaleSegment { major_tonic, beats: start..end }),
        }
        start = end;
    }
    segments
}

/// How well one beat fits each of the twelve scales. A scale that has all of its notes scores 0, the most.
fn scale_scores(chroma: &BeatChroma, chord: Chord) -> [f32; 12] {
    /// Any note that sounds counts for up to about this much.
    const SOUNDING_WEIGHT: f32 = 0.4;
    /// The chord's own notes count for this much more, since none of them is a passing note.
    const CHORD_TONE_WEIGHT: f32 = 0.8;

    let mut notes: Chroma = std::array::from_fn(|bin| {
        SOUNDING_WEIGHT * chroma.accompaniment[bin].max(chroma.melody[bin]).powi(2)
    });
    for &interval in chord.quality.intervals() {
        notes[bin(chord.root.up(interval))] += CHORD_TONE_WEIGHT;
    }
    std::array::from_fn(|major_tonic| {
        let by_interval = relative_to(notes, major_tonic);
        -by_interval.iter().zip(FOREIGN_NOTE_COST).map(|(weight, cost)| weight * cost).sum::<f32>()
    })
}

/// The cost of changing scale on the beat at `index`.
fn modulation_cost(chords: &[Chord], beats: &[BeatSpan], index: usize) -> f32 {
    /// A later change is very slightly cheaper, so that chords which fit both scales stay in the old one.
    const LATENESS_DISCOUNT: f32 = 1e-3;
    /// A change costs this many times as much unless it comes with a new chord or a new bar.
    const MID_CHORD_FACTOR: f32 = 2.0;

    let starts_chord_or_bar = index > 0 && (chords[index - 1] != chords[index] || beats[index].in_bar == 0);
    if starts_chord_or_bar {
        MODULATION_COST - LATENESS_DISCOUNT * index as f32 / chords.len() as f32
    } else {
        MID_CHORD_FACTOR * MODULATION_COST
    }
}
