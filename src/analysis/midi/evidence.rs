//! What the notes say of the beat, and of each beat's harmony.

use crate::analysis::harmony::Evidence;
use crate::analysis::rhythm;
use crate::analysis::rhythm::Accents;
use crate::audio::{Drum, Hit, Note};
use crate::song::BeatSpan;

/// Seconds in which a note that only the pedal holds loses most of its weight.
const FADING: f64 = 1.0;
/// A note counts for no more beats than this.
const LONGEST_NOTE: usize = 64;
/// Notes that start this near each other are struck together.
const TOGETHER: f64 = 0.04;

/// Long notes and low ones mark the beat most.
pub fn accents(notes: &[Note], hits: &[Hit], seconds: f64) -> Accents {
    let mut accents = vec![0.0; rhythm::frame(seconds) + 2];
    for note in notes {
        let depth = ((62.0 - f32::from(note.pitch)) / 10.0).clamp(0.0, 2.0);
        accents[rhythm::frame(note.start)] +=
            (0.2 + (note.end - note.start).min(1.5) as f32) * (1.0 + depth) * (0.3 + note.velocity);
    }
    for hit in hits {
        accents[rhythm::frame(hit.time)] += if hit.drum == Drum::Cymbal { 0.2 } else { 1.5 };
    }
    Accents::new(&accents)
}

/// Whether a note is the top voice over others, and no part of a struck chord.
fn is_tune(notes: &[Note], at: usize) -> bool {
    const NEIGHBOURS: usize = 24;
    let note = &notes[at];
    let near = &notes[at.saturating_sub(NEIGHBOURS)..notes.len().min(at + NEIGHBOURS)];
    let beside = || {
        near.iter()
            .filter(|other| other.start < note.start + TOGETHER && other.released > note.start + TOGETHER)
    };
    let is_its_chord = |other: &&Note| {
        (other.start - note.start).abs() < TOGETHER
            && (other.released - note.released).abs() < 2.0 * TOGETHER
            && note.pitch.abs_diff(other.pitch) < 12
    };
    note.pitch >= 57
        && beside().all(|other| other.pitch <= note.pitch || other.pitch == note.pitch + 12)
        && beside().filter(is_its_chord).count() < 3
}

pub fn of_beats(notes: &[Note], beats: &[BeatSpan]) -> Vec<Evidence> {
    /// The parts of a beat, in each of which the bass is the lowest note.
    const PARTS: usize = 4;
    let mut evidence = vec![Evidence::default(); beats.len()];
    let mut lowest = vec![[(f32::MAX, 0, 0.0); PARTS]; beats.len()];
    for (at, note) in notes.iter().enumerate() {
        // Players strike a little early.
        let (start, class, is_tune) =
            (note.start + TOGETHER, usize::from(note.pitch % 12), is_tune(notes, at));
        let first = beats.partition_point(|beat| beat.end <= start);
        let loudness = |time: f64| (-(time - note.released).max(0.0) / FADING).exp() as f32;
        let spanned =
            beats[first..].iter().take(LONGEST_NOTE).take_while(|beat| beat.start < note.end.max(start));
        for ((beat, heard), lowest) in spanned.zip(&mut evidence[first..]).zip(&mut lowest[first..]) {
            let (length, from, to) =
                (beat.end - beat.start, start.max(beat.start), note.end.max(start + TOGETHER).min(beat.end));
            let weight = ((to - from).max(0.0) / length) as f32 * loudness(from.midpoint(to));
            (if is_tune { &mut heard.tune } else { &mut heard.body })[class] += weight;
            if start >= beat.start {
                let is_on_the_beat = start - beat.start < TOGETHER + 0.15 * length;
                heard.fresh[usize::from(!is_on_the_beat)][class] += if is_tune { 0.4 } else { 1.0 };
            }
            for (part, lowest) in lowest.iter_mut().enumerate() {
                let time = beat.start + length * (part as f64 + 0.5) / PARTS as f64;
                // A bass that has died away gives way to a fresh one above it.
                let height = f32::from(note.pitch) + 14.0 * (1.0 - loudness(time));
                if (note.start..note.end).contains(&time) && height < lowest.0 {
                    *lowest = (height, class, ((76.0 - f32::from(note.pitch)) / 32.0).clamp(0.1, 1.2));
                }
            }
        }
    }
    for (heard, lowest) in evidence.iter_mut().zip(lowest) {
        for (_, class, depth) in lowest {
            heard.bass[class] += depth / PARTS as f32;
        }
        for classes in [&mut heard.body, &mut heard.tune].into_iter().chain(&mut heard.fresh) {
            // Doubling a note says little more, and a thick texture no more than a thin one.
            let most = classes.iter().copied().fold(1.0, f32::max);
            *classes = classes.map(|weight| (weight / most).sqrt());
        }
    }
    evidence
}
