//! The notes that sound at each moment. As in Mauch and Dixon, "Approximate Note Transcription for the
//! Improved Identification of Difficult Chords" (2010), a levelled spectrum is explained as a sum of notes
//! with their overtones, none of them negative.

use std::sync::LazyLock;

use super::lingering::Lingering;
use super::partials::{self, LOWEST, PITCHES, Partial, Tuning};
use super::spectra::{RATE, Spectra};
use crate::analysis::harmony::Classes;
use crate::analysis::rhythm::dot;

/// Moments in a second.
pub const MOMENTS: f64 = 16.0;
const WINDOW: usize = 4800;
/// The moments that wait for their tuning to be known.
const STRETCH: usize = 400;
/// Up to C♯7. Anything higher is an overtone.
const NOTES: usize = 72;

type Strengths = [f32; NOTES];

#[derive(Clone, Copy, Default)]
pub struct Moment {
    pub body: Classes,
    /// The strongest high note.
    pub tune: Classes,
    pub bass: Classes,
    /// What stands above the sound that lingers, in the middle register and in the bass.
    pub fresh: [Classes; 2],
}

pub struct Transcription {
    pub moments: Vec<Moment>,
    /// How well the partials keep to semitones, from 0 to 1.
    pub tonality: f32,
}

struct Overtones {
    /// The spectrum of each note, with a length of 1.
    spectra: Vec<[f32; PITCHES]>,
    /// What each has in common with each other.
    overlaps: Vec<Strengths>,
}

static OVERTONES: LazyLock<Overtones> = LazyLock::new(|| {
    /// Each overtone's strength over the one below.
    const FADING: f32 = 0.6;
    let spectrum = |note: usize| {
        let mut spectrum = [0.0; PITCHES];
        for multiple in 1..=10_u8 {
            let pitch = note + (12.0 * f32::from(multiple).log2()).round() as usize;
            if let Some(strength) = spectrum.get_mut(pitch) {
                *strength = FADING.powi(i32::from(multiple) - 1);
            }
        }
        let length = dot(&spectrum, &spectrum).sqrt();
        spectrum.map(|strength| strength / length)
    };
    let spectra: Vec<_> = (0..NOTES).map(spectrum).collect();
    let overlaps = spectra.iter().map(|own| std::array::from_fn(|other| dot(own, &spectra[other]))).collect();
    Overtones { spectra, overlaps }
});

/// The partials by semitone, with loud and soft registers brought nearer each other.
fn levelled(partials: &[Partial], tuning: f32) -> [f32; PITCHES] {
    /// The semitones on each side that set the level.
    const AROUND: usize = 9;
    let mut spectrum = [0.0; PITCHES];
    for partial in partials {
        let pitch = partial.pitch - tuning - LOWEST as f32;
        if let Some(strength) = spectrum.get_mut(pitch.round() as usize) {
            *strength += partial.strength * (1.0 - 3.0 * (pitch - pitch.round()).powi(2));
        }
    }
    let level = |part: &[f32]| dot(part, part) / part.len() as f32;
    let whole = level(&spectrum) + f32::MIN_POSITIVE;
    std::array::from_fn(|pitch| {
        let near = level(&spectrum[pitch.saturating_sub(AROUND)..PITCHES.min(pitch + AROUND + 1)]);
        spectrum[pitch] * (near / whole + 0.03).powf(-0.3)
    })
}

/// Non-negative least squares, one note at a time.
fn explain(spectrum: &[f32; PITCHES]) -> Strengths {
    const ROUNDS: usize = 8;
    let Overtones { spectra, overlaps } = &*OVERTONES;
    let mut unexplained: Strengths = std::array::from_fn(|note| dot(&spectra[note], spectrum));
    let mut notes = [0.0; NOTES];
    for note in (0..ROUNDS).flat_map(|_| 0..NOTES) {
        let change = unexplained[note].max(-notes[note]);
        if change != 0.0 {
            notes[note] += change;
            for (left, overlap) in unexplained.iter_mut().zip(&overlaps[note]) {
                *left -= change * overlap;
            }
        }
    }
    notes
}

/// From 0 at one pitch to 1 at another.
fn ramp(note: usize, from: f32, to: f32) -> f32 {
    (((LOWEST + note) as f32 - from) / (to - from)).clamp(0.0, 1.0)
}

fn moment(notes: &Strengths, lingering: &Strengths) -> Moment {
    let height = |note: usize| notes[note] * ramp(note, 54.0, 66.0) * ramp(note, 100.0, 84.0);
    let tune = (0..NOTES).max_by(|&a, &b| height(a).total_cmp(&height(b)));
    let strongest = notes.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
    // What lies under a note hides it from the bass.
    let (mut moment, mut bare) = (Moment::default(), 1.0);
    for (note, &strength) in notes.iter().enumerate() {
        let (class, middle) = ((LOWEST + note) % 12, ramp(note, 30.0, 48.0) * ramp(note, 104.0, 76.0));
        if Some(note) == tune {
            moment.tune[class] = height(note);
        } else {
            moment.body[class] += middle * strength;
        }
        moment.bass[class] += strength * bare * ramp(note, 68.0, 48.0);
        bare *= 1.0 - 0.9 * (2.0 * strength / strongest).min(1.0).powi(2);
        let fresh = (strength - lingering[note]).max(0.0);
        moment.fresh[0][class] += middle * fresh;
        moment.fresh[1][class] += ramp(note, 64.0, 46.0) * fresh;
    }
    moment
}

pub struct Notes {
    spectra: Spectra,
    waiting: Vec<Vec<Partial>>,
    tuning: Tuning,
    lingering: Lingering<NOTES>,
    moments: Vec<Moment>,
}

impl Default for Notes {
    fn default() -> Self {
        Self {
            spectra: Spectra::new(WINDOW, RATE as usize / MOMENTS as usize),
            waiting: Vec::new(),
            tuning: Tuning::default(),
            lingering: Lingering::default(),
            moments: Vec::new(),
        }
    }
}

impl Notes {
    pub fn push(&mut self, samples: &[f32]) {
        let hertz_per_bin = RATE as f32 / WINDOW as f32;
        self.spectra.push(samples, |spectrum| self.waiting.push(partials::find(spectrum, hertz_per_bin)));
        if self.waiting.len() >= STRETCH {
            self.transcribe();
        }
    }

    fn transcribe(&mut self) {
        self.tuning.follow(self.waiting.iter().flatten());
        for partials in self.waiting.drain(..) {
            let notes = explain(&levelled(&partials, self.tuning.offset));
            self.lingering.push(notes, |notes, lingering| self.moments.push(moment(notes, lingering)));
        }
    }

    pub fn finish(mut self) -> Transcription {
        self.push(&self.spectra.tail());
        self.transcribe();
        self.lingering.finish(|notes, lingering| self.moments.push(moment(notes, lingering)));
        Transcription { moments: self.moments, tonality: self.tuning.tonality() }
    }
}
