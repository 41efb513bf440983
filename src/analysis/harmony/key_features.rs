//! The summary of a segment that the key classifier reads.
//!
//! `key_features` in `scripts/key_classifier.py` makes the same summary, and the two must change together.

use super::chroma::{BeatChroma, Chroma, bin, relative_to};
use crate::music::{Chord, PitchClass, Quality};

// The classifier is fitted with one penalty on the size of all its weights, so each kind of feature has a
// gain that brings it to about the size of the others.
const CHROMA_GAIN: f32 = 2.0;
const CHORD_GAIN: f32 = 3.0;
const CADENCE_GAIN: f32 = 6.0;
const MELODY_GAIN: f32 = 8.0;
const MELODY_ON_ROOT_GAIN: f32 = 4.0;
/// This is added to a melody's total before dividing by it, so that a few notes do not count as a melody.
const MELODY_TOTAL_FLOOR: f32 = 12.0;
/// A chord's share in the opening or the close falls to 1/e over this many beats from that end.
const END_DECAY_BEATS: f32 = 4.0;

/// The signs of a key in a run of beats. Each is a histogram over the twelve pitch classes.
#[derive(Default)]
pub struct KeyFeatures {
    /// The mean chroma of the accompaniment.
    accompaniment: Chroma,
    /// Each note's share of the melody.
    melody: Chroma,
    /// The mean chroma of the bass.
    bass: Chroma,
    /// The share of the time that is spent on each triad.
    triads: TriadHistogram,
    /// The share of the changes of root that reach each root from a fifth above, as V–I does.
    reached_from_fifth_above: Chroma,
    /// The share of the changes of root that reach each root from a tone below, as ♭VII–i does.
    reached_from_tone_below: Chroma,
    /// The triads of the first few beats.
    opening: TriadHistogram,
    /// The triads of the last few beats.
    close: TriadHistogram,
    /// Each note's share of what the melody holds from one beat into the next.
    held_melody: Chroma,
    /// The share of the changes of root that reach each triad from the major triad a fifth above it.
    after_major_dominant: TriadHistogram,
    /// The same from the minor triad, which is v–i in a minor key but iii–vi in its relative major.
    after_minor_dominant: TriadHistogram,
    /// The share of the melody in which each note is the root of its beat's chord.
    melody_on_root: Chroma,
}

/// A weight for the major triad and for the minor triad on each root.
#[derive(Default)]
struct TriadHistogram {
    major: Chroma,
    minor: Chroma,
}

impl TriadHistogram {
    /// Adds to the triad that is nearest to a chord.
    fn add(&mut self, chord: Chord, weight: f32) {
        let roots = if is_minor(chord) { &mut self.minor } else { &mut self.major };
        roots[bin(chord.root)] += weight;
    }
}

fn is_minor(chord: Chord) -> bool {
    chord.quality.nearest_triad() == Quality::Minor
}

impl KeyFeatures {
    /// Summarises a run of beats, given the chroma and the chord of each.
    pub fn measure(chroma: &[BeatChroma], chords: &[Chord]) -> Self {
        let mut features = Self::default();
        features.measure_notes(chroma, chords);
        features.measure_triads(chords);
        features.measure_root_motion(chords);
        features
    }

    /// The classifier's inputs for the keys on one tonic, in the order that its weights expect.
    pub fn relative_to(&self, tonic: PitchClass) -> Vec<f32> {
        let histograms = [
            self.accompaniment,
            self.melody,
            self.bass,
            self.triads.major,
            self.triads.minor,
            self.reached_from_fifth_above,
            self.reached_from_tone_below,
            self.opening.major,
            self.opening.minor,
            self.close.major,
            self.close.minor,
            self.held_melody,
            self.after_major_dominant.major,
            self.after_major_dominant.minor,
            self.after_minor_dominant.major,
            self.after_minor_dominant.minor,
            // Square roots let a chord count for being used at all, however seldom.
            self.triads.major.map(f32::sqrt),
            self.triads.minor.map(f32::sqrt),
            self.melody_on_root,
        ];
        histograms.into_iter().flat_map(|histogram| relative_to(histogram, bin(tonic))).collect()
    }

    fn measure_notes(&mut self, chroma: &[BeatChroma], chords: &[Chord]) {
        let beat_count = chroma.len() as f32;
        for (index, (beat, chord)) in chroma.iter().zip(chords).enumerate() {
            let previous = &chroma[index.saturating_sub(1)];
            self.melody_on_root[bin(chord.root)] += beat.melody[bin(chord.root)].powi(2);
            for bin in 0..12 {
                self.accompaniment[bin] += CHROMA_GAIN * beat.accompaniment[bin] / beat_count;
                self.bass[bin] += CHROMA_GAIN * beat.bass[bin] / beat_count;
                self.melody[bin] += beat.melody[bin].powi(2);
                self.held_melody[bin] += beat.melody[bin].min(previous.melody[bin]).powi(2);
            }
        }
        let total = |melody: Chroma| melody.iter().sum::<f32>() + MELODY_TOTAL_FLOOR;
        self.melody_on_root =
            self.melody_on_root.map(|weight| MELODY_ON_ROOT_GAIN * weight / total(self.melody));
        for melody in [&mut self.melody, &mut self.held_melody] {
            *melody = melody.map(|weight| MELODY_GAIN * weight / total(*melody));
        }
    }

    fn measure_triads(&mut self, chords: &[Chord]) {
        let beat_count = chords.len() as f32;
        let nearness = |beats_away: f32| (-beats_away / END_DECAY_BEATS).exp() / END_DECAY_BEATS;
        for (index, &chord) in chords.iter().enumerate() {
            self.triads.add(chord, CHORD_GAIN / beat_count);
            self.opening.add(chord, nearness(index as f32));
            self.close.add(chord, nearness((chords.len() - 1 - index) as f32));
        }
    }

    fn measure_root_motion(&mut self, chords: &[Chord]) {
        const FIFTH: u8 = 7;
        /// A tone below is the same pitch class as a minor seventh above.
        const MINOR_SEVENTH: u8 = 10;

        let root_changes = chords.windows(2).filter(|pair| pair[0].root != pair[1].root).count();
        let share = 1.0 / root_changes.max(1) as f32;
        for (&previous, &chord) in chords.iter().zip(chords.iter().skip(1)) {
            match previous.root.above(chord.root) {
                FIFTH => {
                    self.reached_from_fifth_above[bin(chord.root)] += CHORD_GAIN * share;
                    let cadences = if is_minor(previous) {
                        &mut self.after_minor_dominant
                    } else {
                        &mut self.after_major_dominant
                    };
                    cadences.add(chord, CADENCE_GAIN * share);
                }
                MINOR_SEVENTH => self.reached_from_tone_below[bin(chord.root)] += CHORD_GAIN * share,
                _ => {}
            }
        }
    }
}
