//! What the sound says of the beat, and of each beat's harmony.

use super::notes::{MOMENTS, Moment};
use super::onsets::Onset;
use crate::analysis::harmony::{Classes, Evidence};
use crate::analysis::rhythm;
use crate::analysis::rhythm::Accents;
use crate::song::BeatSpan;

fn add(sum: &mut Classes, classes: &Classes, weight: f32) {
    sum.iter_mut().zip(classes).for_each(|(sum, own)| *sum += weight * own);
}

fn most(classes: &Classes) -> f32 {
    classes.iter().copied().fold(0.0, f32::max)
}

/// At each moment, the share of the next `side` moments' notes that the last `side` lacked.
fn freshness(moments: &[Moment], side: usize, row: fn(&Moment) -> Classes) -> Vec<f32> {
    let sum = |moments: &[Moment]| {
        let mut sum = [0.0; 12];
        moments.iter().for_each(|moment| add(&mut sum, &row(moment), 1.0));
        sum
    };
    let at = |at: usize| {
        let before = sum(&moments[at.saturating_sub(side)..at]);
        let after = sum(&moments[at + 1..moments.len().min(at + 1 + side)]);
        let fresh: f32 = after.iter().zip(before).map(|(after, before)| (after - before).max(0.0)).sum();
        fresh / (after.iter().chain(&before).sum::<f32>() + 1e-6)
    };
    (0..moments.len()).map(at).collect()
}

/// How far a value stands out from those round it.
fn prominence(values: &[f32], at: usize, side: usize) -> f32 {
    let near = &values[at.saturating_sub(side)..values.len().min(at + side + 1)];
    (values[at] - near.iter().sum::<f32>() / near.len() as f32).max(0.0)
}

/// A stroke marks the beat most where it brings a new bass. Bowed and sung notes have no stroke, and show
/// only as new pitches.
pub fn accents(onsets: &[Onset], moments: &[Moment]) -> Accents {
    let all: fn(&Moment) -> Classes =
        |moment| std::array::from_fn(|class| moment.body[class] + moment.tune[class] + moment.bass[class]);
    let low: fn(&Moment) -> Classes =
        |moment| std::array::from_fn(|class| moment.bass[class] + 0.3 * moment.body[class]);
    let [pitches, basses] = [(all, 1, 3), (low, 6, 8)].map(|(row, side, around)| {
        let fresh = freshness(moments, side, row);
        (0..moments.len()).map(|at| prominence(&fresh, at, around)).collect::<Vec<f32>>()
    });
    // A rise is measured over two frames, and belongs to the one between.
    let rises: Vec<f32> = onsets.iter().skip(1).map(|onset| onset.rise).chain([0.0]).collect();
    let strength = |frame: usize| {
        let place = frame as f64 / rhythm::RATE * MOMENTS;
        let here = |values: &[f32]| {
            let [early, late] = [0, 1].map(|step| values.get(place as usize + step).copied().unwrap_or(0.0));
            early + (late - early) * place.fract() as f32
        };
        prominence(&rises, frame, 10).powf(0.7) * (1.0 + 8.0 * here(&basses)) + 20.0 * here(&pitches)
    };
    Accents::new(&(0..onsets.len()).map(strength).collect::<Vec<_>>())
}

pub fn of_beats(moments: &[Moment], beats: &[BeatSpan]) -> Vec<Evidence> {
    /// Seconds by which a stroke is still growing after its start, since the window is long.
    const GROWING: f64 = 0.06;
    let mean = |row: fn(&Moment) -> &Classes, from: f64, to: f64| {
        let (from, to, mut sum) = (from * MOMENTS + 0.5, to * MOMENTS + 0.5, [0.0; 12]);
        for (at, moment) in moments.iter().enumerate().take(to as usize + 1).skip(from as usize) {
            let share = (to.min(at as f64 + 1.0) - from.max(at as f64)) / (to - from).max(1e-3);
            add(&mut sum, row(moment), share.max(0.0) as f32);
        }
        sum
    };
    let heard = |&BeatSpan { start, end, .. }: &BeatSpan| Evidence {
        body: mean(|moment| &moment.body, start + GROWING, end),
        tune: mean(|moment| &moment.tune, start + GROWING, end),
        bass: mean(|moment| &moment.bass, start + GROWING, end),
        fresh: [
            mean(|moment| &moment.fresh[0], start + GROWING, end),
            mean(|moment| &moment.fresh[1], start + GROWING, end),
        ],
    };
    let mut evidence: Vec<Evidence> = beats.iter().map(heard).collect();
    let level =
        |heard: &Evidence| most(&heard.body).max(0.6 * most(&heard.tune)).max(0.5 * most(&heard.bass));
    let mut levels: Vec<f32> = evidence.iter().map(level).collect();
    levels.sort_by(f32::total_cmp);
    // A beat far softer than its song fades to nothing, and is not made as loud as the rest.
    let floor = 0.05 * levels[levels.len() * 19 / 20] + 1e-6;
    for heard in &mut evidence {
        let scale = level(heard) + floor;
        let Evidence { body, tune, bass, fresh: [middle, low] } = heard;
        // What is fresh counts however much lingers.
        let lift = scale / (most(middle) + 0.15 * scale);
        for (classes, weight) in [(body, 1.0), (tune, 0.6), (bass, 0.5), (middle, lift), (low, lift)] {
            *classes = classes.map(|strength| (weight * strength / scale).powf(0.7).min(1.5));
        }
    }
    evidence
}
