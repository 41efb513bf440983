//! Bar lines, which lie where the chords change.

use super::BeatSpan;

/// What a change of chord at this place in a bar says for it.
fn weight(in_bar: u32, per_bar: u32) -> f32 {
    match in_bar {
        0 => 1.0,
        _ if 2 * in_bar == per_bar => 0.2,
        _ => -0.4,
    }
}

/// 1 for each beat that is the nearest to the start of a chord.
pub fn changes(beats: &[BeatSpan], starts: impl Iterator<Item = f64>) -> Vec<f32> {
    let mut changes = vec![0.0; beats.len()];
    for start in starts {
        if let Some(change) =
            changes.get_mut(beats.partition_point(|beat| beat.start.midpoint(beat.end) <= start))
        {
            *change = 1.0;
        }
    }
    changes
}

/// Moves a file's own bar lines where the music plainly has them elsewhere, as after a pickup. `changes`
/// has the chance of a new chord at each beat.
pub fn shift_bars(beats: &mut [BeatSpan], mut changes: &[f32]) {
    for section in beats.chunk_by_mut(|a, b| (a.in_bar + 1) % a.per_bar == b.in_bar && a.per_bar == b.per_bar)
    {
        let (own, per_bar) = (changes.split_off(..section.len()).unwrap_or_default(), section[0].per_bar);
        let score = |shift: u32| {
            section
                .iter()
                .zip(own)
                .map(|(beat, change)| change * weight((beat.in_bar + shift) % per_bar, per_bar))
                .sum::<f32>()
        };
        let best = (0..per_bar)
            .max_by(|&a, &b| score(a).total_cmp(&score(b)))
            .filter(|&shift| score(shift) > 1.5 * score(0).max(0.0) + 2.0);
        for beat in section {
            beat.in_bar = (beat.in_bar + best.unwrap_or(0)) % per_bar;
        }
    }
}

/// Lays bars of four or of three over beats that have none, with a short or a long bar where one is needed.
pub fn find_bars(beats: &mut [BeatSpan], changes: &[f32]) {
    const ODD_BAR: f32 = 2.5;
    /// Four is far commoner.
    const FOR_THREE: f32 = 0.85;
    let counted = |per_bar: u32| {
        let (mut scores, mut origins) = (vec![0.0_f32; per_bar as usize], Vec::with_capacity(changes.len()));
        let leader = |scores: &[f32]| {
            (0..per_bar).rev().max_by(|&a, &b| scores[a as usize].total_cmp(&scores[b as usize])).unwrap_or(0)
        };
        for change in changes {
            let ahead = leader(&scores);
            let way_to = |place: u32| {
                let before = (place + per_bar - 1) % per_bar;
                let (usual, odd) = (scores[before as usize], scores[ahead as usize] - ODD_BAR);
                let (score, from) = if place == 0 && odd > usual { (odd, ahead) } else { (usual, before) };
                (score + change * weight(place, per_bar), from)
            };
            let from: Vec<u32>;
            (scores, from) = (0..per_bar).map(way_to).unzip();
            origins.push(from);
        }
        let (mut place, mut places) = (leader(&scores), vec![0; changes.len()]);
        let score = scores[place as usize];
        for (own, from) in places.iter_mut().zip(&origins).rev() {
            (*own, place) = (place, from[place as usize]);
        }
        (score, places)
    };
    let ((by_four, fours), (by_three, threes)) = (counted(4), counted(3));
    let (per_bar, places) = if FOR_THREE * by_three > by_four.max(0.0) { (3, threes) } else { (4, fours) };
    for (beat, in_bar) in beats.iter_mut().zip(places) {
        (beat.in_bar, beat.per_bar) = (in_bar, per_bar);
    }
}
