//! The part of a performance that a video shows, and its fades.

use std::ops::Range;

use super::frame_rate::FrameRate;
use crate::text::clock;

/// A stretch of a performance.
#[derive(Clone, Debug, PartialEq)]
pub struct Clip {
    /// Its times, from the start of the music.
    pub seconds: Range<f64>,
    /// The seconds over which picture and sound fade in, and again out.
    pub fade: f64,
}

/// A start that is not before the end.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the clip would start at {} and end at {}; start it before the end", clock::format(*.start), clock::format(*.end))]
pub struct EmptyClip {
    start: f64,
    end: f64,
}

impl Clip {
    /// The first seconds of a performance, with no fade.
    pub fn opening(seconds: f64) -> Self {
        Self { seconds: 0.0..seconds, fade: 0.0 }
    }

    /// The part of this clip between two times. One that is not given, or lies outside it, stays as it is.
    pub fn trimmed(self, start: Option<f64>, end: Option<f64>) -> Result<Self, EmptyClip> {
        let start = start.unwrap_or(self.seconds.start).max(self.seconds.start);
        let end = end.unwrap_or(self.seconds.end).min(self.seconds.end);
        if start < end { Ok(Self { seconds: start..end, ..self }) } else { Err(EmptyClip { start, end }) }
    }

    /// The numbers that its frames have in a video of the whole performance. There is at least one.
    pub fn frames(&self, fps: FrameRate) -> Range<usize> {
        let [first, end] =
            [self.seconds.start, self.seconds.end].map(|time| (time * fps.per_second()).round() as usize);
        first..end.max(first + 1)
    }

    /// This clip, starting exactly on its first frame so that its sound is in step.
    pub fn on_frames(&self, fps: FrameRate) -> Self {
        Self { seconds: fps.time_of(self.frames(fps).start)..self.seconds.end, ..*self }
    }

    /// How much of the picture and the sound is left at a time, from 0 to 1. In a short clip the fades meet.
    pub fn gain_at(&self, time: f64) -> f64 {
        let fade = self.fade.min((self.seconds.end - self.seconds.start) / 2.0);
        if fade <= 0.0 {
            return 1.0;
        }
        ((time - self.seconds.start).min(self.seconds.end - time) / fade).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clip_stays_within_its_music_and_fades_at_both_ends() {
        let whole = Clip { fade: 2.0, ..Clip::opening(60.0) };
        let clip = whole.clone().trimmed(Some(50.0), Some(90.0)).unwrap();
        assert_eq!(clip.frames(FrameRate::whole(30)), 1500..1800);
        assert_eq!([50.0, 51.0, 55.0, 59.5, 60.0].map(|time| clip.gain_at(time)), [0.0, 0.5, 1.0, 0.25, 0.0]);
        let refusal = whole.trimmed(Some(65.0), None).unwrap_err().to_string();
        assert!(refusal.contains("start at 1:05 and end at 1:00"), "{refusal}");
    }
}
