//! Finds the key in force at each beat.
//!
//! The notes show plainly where the scale changes, so the song is first cut there. A major key and its
//! relative minor share a scale, and only a whole segment can show which of them it is in. So a linear
//! classifier then scores the candidate keys of each segment.

use super::chroma::{BeatChroma, InputKind};
use super::key_features::KeyFeatures;
use super::key_profiles;
use super::scales::{self, ScaleSegment};
use super::weights::Weights;
use crate::music::{Chord, Key, Mode, PitchClass};
use crate::song::BeatSpan;

/// The key of each beat. The three slices have an item for each beat.
pub fn decode(input: InputKind, chroma: &[BeatChroma], chords: &[Chord], beats: &[BeatSpan]) -> Vec<Key> {
    let segments = scales::segment(chroma, chords, beats);
    let candidates: Vec<Candidates> =
        segments.iter().map(|segment| Candidates::score(input, chroma, chords, segment)).collect();
    let major_bias = major_bias(&segments, &candidates, chords.len());

    let mut keys = Vec::with_capacity(chords.len());
    for (segment, candidates) in segments.iter().zip(&candidates) {
        keys.resize(segment.beats.end, candidates.best(major_bias));
    }
    keys
}

/// How far the whole song leans to major, or to minor if negative. Each segment is nudged that way, since
/// most songs that change key keep their mode.
fn major_bias(segments: &[ScaleSegment], candidates: &[Candidates], beat_count: usize) -> f32 {
    /// The song's lead is capped at this many logits, so that a segment can still be in the other mode.
    const MAX_LEAD: f32 = 3.0;
    /// Half of the lead is added to the major keys, and half is taken from the minor keys.
    const SHARE_FOR_EACH_MODE: f32 = 0.5;

    if segments.len() <= 1 {
        return 0.0;
    }
    let lead_of_major = |(segment, candidates): (&ScaleSegment, &Candidates)| {
        (candidates.own_scale.major.score - candidates.own_scale.minor.score) * segment.beats.len() as f32
    };
    let mean_lead = segments.iter().zip(candidates).map(lead_of_major).sum::<f32>() / beat_count as f32;
    SHARE_FOR_EACH_MODE * mean_lead.clamp(-MAX_LEAD, MAX_LEAD)
}

/// A key, and how well a segment fits it in logits.
#[derive(Clone, Copy)]
struct ScoredKey {
    key: Key,
    score: f32,
}

/// A major key and its relative minor, which share a scale.
struct RelativeKeys {
    major: ScoredKey,
    minor: ScoredKey,
}

/// The keys that a segment may be in.
struct Candidates {
    own_scale: RelativeKeys,
    other_scales: Vec<RelativeKeys>,
}

impl Candidates {
    /// Scores the candidates of one segment, given the chroma and the chords of the whole song.
    fn score(input: InputKind, chroma: &[BeatChroma], chords: &[Chord], segment: &ScaleSegment) -> Self {
        const FOURTH: u8 = 5;
        const FIFTH: u8 = 7;
        const MAJOR_SIXTH: u8 = 9;

        let chroma = &chroma[segment.beats.clone()];
        let chords = &chords[segment.beats.clone()];
        let features = KeyFeatures::measure(chroma, chords);
        let scored = |key: Key| {
            let fitted = classifier_score(Weights::of(input), &features, key);
            let score = match input {
                InputKind::Midi => fitted,
                // The weights know only synthesised songs, and hear a real riff or drone in a major key. A score
                // that was not fitted offsets that.
                InputKind::Recording => fitted + key_profiles::score(chroma, chords, key),
            };
            ScoredKey { key, score }
        };
        let relative_keys = |major_tonic: PitchClass| RelativeKeys {
            major: scored(Key { tonic: major_tonic, mode: Mode::Major }),
            minor: scored(Key { tonic: major_tonic.up(MAJOR_SIXTH), mode: Mode::Minor }),
        };
        let other_scales = match input {
            // These two differ from its own by one note, which the segment may seldom or never play.
            InputKind::Midi => vec![FOURTH, FIFTH],
            // Power chords and blue notes can hide a recording's scale altogether.
            InputKind::Recording => (1..12).collect(),
        };
        Self {
            own_scale: relative_keys(segment.major_tonic),
            other_scales: other_scales
                .into_iter()
                .map(|up| relative_keys(segment.major_tonic.up(up)))
                .collect(),
        }
    }

    /// The key with the best score, once the major keys have gained `major_bias` and the minor keys lost it.
    fn best(&self, major_bias: f32) -> Key {
        std::iter::once(&self.own_scale)
            .chain(&self.other_scales)
            .flat_map(|&RelativeKeys { major, minor }| {
                [
                    ScoredKey { score: major.score + major_bias, ..major },
                    ScoredKey { score: minor.score - major_bias, ..minor },
                ]
            })
            .max_by(|a, b| a.score.total_cmp(&b.score))
            .map(|best| best.key)
            .unwrap_or_default()
    }
}

/// The fitted classifier's logit for a key.
fn classifier_score(weights: &Weights, features: &KeyFeatures, key: Key) -> f32 {
    let output = match key.mode {
        Mode::Major => 0,
        Mode::Minor => 1,
    };
    weights.key.sums(&features.relative_to(key.tonic)).nth(output).unwrap_or_default()
}
