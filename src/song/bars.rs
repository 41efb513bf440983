//! Finds the downbeats and the metre from where the chords change, which is mostly at the start of a bar.
//!
//! Throughout, `changes` holds the probability that a new chord starts on each beat, and a beat's *position*
//! is its place in the bar, counted from 0.

use super::model::BeatSpan;

/// The numbers of beats in a bar that [`find_bars`] chooses between.
pub const FOUND_METRES: [u32; 2] = [3, 4];

/// How much a change of chord on a beat supports the beat's having this position.
fn position_score(position: u32, per_bar: u32) -> f32 {
    const ON_DOWNBEAT: f32 = 1.0;
    const AT_HALF_BAR: f32 = 0.2;
    const ON_WEAK_BEAT: f32 = -0.4;
    match position {
        0 => ON_DOWNBEAT,
        _ if 2 * position == per_bar => AT_HALF_BAR,
        _ => ON_WEAK_BEAT,
    }
}

/// The `changes` of chords whose starts are known: 1 for the beat that is nearest to each, and otherwise 0.
pub fn changes(beats: &[BeatSpan], chord_starts: impl Iterator<Item = f64>) -> Vec<f32> {
    let mut changes = vec![0.0; beats.len()];
    for start in chord_starts {
        let nearest = beats.partition_point(|beat| beat.start.midpoint(beat.end) <= start);
        if let Some(change) = changes.get_mut(nearest) {
            *change = 1.0;
        }
    }
    changes
}

/// Moves a file's written bar lines where the chords plainly put them elsewhere, as after a pickup. Each run
/// of regular bars in one metre moves as a whole.
pub fn shift_bars(beats: &mut [BeatSpan], mut changes: &[f32]) {
    let is_regular = |beat: &BeatSpan, next: &BeatSpan| {
        (beat.in_bar + 1) % beat.per_bar == next.in_bar && beat.per_bar == next.per_bar
    };
    for section in beats.chunk_by_mut(is_regular) {
        let section_changes = changes.split_off(..section.len()).unwrap_or_default();
        let shift = best_shift(section, section_changes);
        for beat in section {
            beat.in_bar = (beat.in_bar + shift) % beat.per_bar;
        }
    }
}

/// What to add to each position in a run of regular bars. It is 0 unless another shift is clearly better.
fn best_shift(section: &[BeatSpan], changes: &[f32]) -> u32 {
    /// Written bar lines are usually right, so a shift must score this many times as much as they do.
    const REQUIRED_RATIO: f32 = 1.5;
    /// A shift must also score this much more, so that a chord or two cannot move a short section.
    const REQUIRED_MARGIN: f32 = 2.0;

    let per_bar = section[0].per_bar;
    let score = |shift: u32| -> f32 {
        (section.iter().zip(changes))
            .map(|(beat, change)| change * position_score((beat.in_bar + shift) % per_bar, per_bar))
            .sum()
    };
    let required = REQUIRED_RATIO * score(0).max(0.0) + REQUIRED_MARGIN;
    let best = (0..per_bar).max_by(|&a, &b| score(a).total_cmp(&score(b)));
    best.filter(|&shift| score(shift) > required).unwrap_or(0)
}

/// Lays bars of four or of three over beats that have none, with an irregular bar where one is needed.
pub fn find_bars(beats: &mut [BeatSpan], changes: &[f32]) {
    /// Bars of four are far commoner, so the score of bars of three is multiplied by this.
    const TRIPLE_METRE_HANDICAP: f32 = 0.85;
    /// Cutting a bar short costs this much, so it takes several changes on the new downbeats to pay for it.
    const IRREGULAR_BAR_COST: f32 = 2.5;

    let [in_three, in_four] = FOUND_METRES.map(|per_bar| fit_metre(changes, per_bar, IRREGULAR_BAR_COST));
    let best =
        if TRIPLE_METRE_HANDICAP * in_three.score > in_four.score.max(0.0) { in_three } else { in_four };
    best.apply(beats);
}

/// Lays bars of a chosen length over beats.
pub fn lay_bars(beats: &mut [BeatSpan], changes: &[f32], per_bar: u32) {
    /// The choice overrules the chords, so only a long passage of them can pay for a bar that is cut short.
    const IRREGULAR_BAR_COST: f32 = 8.0;
    fit_metre(changes, per_bar, IRREGULAR_BAR_COST).apply(beats);
}

/// The best way to count a song in one metre.
struct MetreFit {
    per_bar: u32,
    /// The position of each beat.
    positions: Vec<u32>,
    /// How well the changes of chord support those positions.
    score: f32,
}

impl MetreFit {
    fn apply(self, beats: &mut [BeatSpan]) {
        for (beat, position) in beats.iter_mut().zip(self.positions) {
            beat.in_bar = position;
            beat.per_bar = self.per_bar;
        }
    }
}

/// Gives each beat a position by the Viterbi algorithm, whose states are the positions. Each position follows
/// the one before it, but at a cost a downbeat may follow any.
fn fit_metre(changes: &[f32], per_bar: u32, irregular_bar_cost: f32) -> MetreFit {
    let position_before = |position: u32| (position + per_bar - 1) % per_bar;
    let mut scores = vec![0.0; per_bar as usize];
    // For each beat, the position that comes before it if it is a downbeat.
    let mut before_downbeat = Vec::with_capacity(changes.len());
    for change in changes {
        let leader = best_position(&scores);
        let after_irregular_bar = scores[leader as usize] - irregular_bar_cost;
        // Each position takes over the score of the one before it.
        scores.rotate_right(1);
        if after_irregular_bar > scores[0] {
            scores[0] = after_irregular_bar;
            before_downbeat.push(leader);
        } else {
            before_downbeat.push(position_before(0));
        }
        for (position, score) in (0..).zip(&mut scores) {
            *score += change * position_score(position, per_bar);
        }
    }

    let mut position = best_position(&scores);
    let score = scores[position as usize];
    let mut positions = vec![0; changes.len()];
    for (chosen, &before_downbeat) in positions.iter_mut().zip(&before_downbeat).rev() {
        *chosen = position;
        position = if position == 0 { before_downbeat } else { position_before(position) };
    }
    MetreFit { per_bar, positions, score }
}

/// The position with the greatest score. A tie goes to the earliest.
fn best_position(scores: &[f32]) -> u32 {
    (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0) as u32
}
