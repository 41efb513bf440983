//! The onset strength envelope, and measures of how well a list of beats fits it.

use crate::song::BeatSpan;

/// The envelope's frames in a second.
pub const FRAME_RATE: f64 = 100.0;

/// The frame of the envelope that is nearest to a time.
pub fn frame_at(seconds: f64) -> usize {
    (seconds * FRAME_RATE).round() as usize
}

/// How strongly a note or a drum hit begins in each frame, on one scale through soft and loud passages.
pub struct OnsetEnvelope(Vec<f32>);

impl OnsetEnvelope {
    /// Smooths and normalises the raw onset strength of each frame, which may be in any unit.
    pub fn new(raw_strengths: &[f32]) -> Self {
        Self(divide_by_local_rms(&smooth(raw_strengths)))
    }

    /// The strength of each frame.
    pub fn strengths(&self) -> &[f32] {
        &self.0
    }

    /// Whether the playing keeps to a MIDI file's written beats. It does if they land on nearly as much onset
    /// strength as the tracked beats do, in nearly every passage.
    pub fn confirms_written_beats(&self, written: &[BeatSpan], tracked: &[BeatSpan]) -> bool {
        /// A passage is off the written beats if they get less than this share of what the tracked ones get.
        const MIN_SHARE_OF_TRACKED: f32 = 0.55;
        /// Such passages may hold this share of the song's strength, which allows for a free opening or close.
        const MAX_SHARE_OFF_THE_BEATS: f32 = 0.12;
        let on_written = self.strength_by_passage(written);
        let on_tracked = self.strength_by_passage(tracked);
        let off_the_beats: f32 = on_written
            .iter()
            .zip(&on_tracked)
            .filter(|&(written, tracked)| *written < MIN_SHARE_OF_TRACKED * tracked)
            .map(|(_, tracked)| tracked)
            .sum();
        off_the_beats <= MAX_SHARE_OFF_THE_BEATS * on_tracked.iter().sum::<f32>()
    }

    /// Cuts the song into passages of a few bars, and totals the onset strength on the beats of each.
    fn strength_by_passage(&self, beats: &[BeatSpan]) -> Vec<f32> {
        const PASSAGE_SECONDS: f64 = 8.0;
        let duration = self.0.len() as f64 / FRAME_RATE;
        let mut totals = vec![0.0; (duration / PASSAGE_SECONDS) as usize + 1];
        for beat in beats {
            totals[(beat.start / PASSAGE_SECONDS) as usize] += self.peak_near(beat.start);
        }
        totals
    }

    /// The greatest strength within 30 ms of a time, since nobody plays exactly on the beat.
    fn peak_near(&self, seconds: f64) -> f32 {
        const RADIUS_FRAMES: usize = 3;
        let first = frame_at(seconds).saturating_sub(RADIUS_FRAMES);
        self.0.iter().skip(first).take(2 * RADIUS_FRAMES + 1).copied().fold(0.0, f32::max)
    }
}

/// Spreads each onset over 30 ms on each side, so that onsets which are slightly out of time still line up.
fn smooth(strengths: &[f32]) -> Vec<f32> {
    const KERNEL: [f32; 7] = [0.1, 0.4, 0.8, 1.0, 0.8, 0.4, 0.1];
    let tap = |frame: usize, offset: usize| {
        let source = (frame + offset).checked_sub(KERNEL.len() / 2);
        source.and_then(|source| strengths.get(source)).copied().unwrap_or(0.0)
    };
    (0..strengths.len())
        .map(|frame| KERNEL.iter().enumerate().map(|(offset, weight)| weight * tap(frame, offset)).sum())
        .collect()
}

/// Divides each strength by the root mean square of those around it.
fn divide_by_local_rms(strengths: &[f32]) -> Vec<f32> {
    /// Three seconds on each side span several beats at any tempo.
    const RADIUS_FRAMES: usize = 300;
    /// This share of the whole song's mean square is added to the local one, so that a pause stays quiet.
    const FLOOR_SHARE: f64 = 0.05;

    let mut prefix_sums = vec![0.0];
    let mut total = 0.0;
    for &strength in strengths {
        total += f64::from(strength).powi(2);
        prefix_sums.push(total);
    }
    let mean_square =
        |from: usize, to: usize| (prefix_sums[to] - prefix_sums[from]) / (to - from).max(1) as f64;
    let floor = FLOOR_SHARE * mean_square(0, strengths.len()) + 1e-12;
    let local_rms = |frame: usize| {
        let from = frame.saturating_sub(RADIUS_FRAMES);
        let to = strengths.len().min(frame + RADIUS_FRAMES);
        (mean_square(from, to) + floor).sqrt() as f32
    };
    strengths.iter().enumerate().map(|(frame, strength)| strength / local_rms(frame)).collect()
}
