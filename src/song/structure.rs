//! Looking up a song's sections, and keeping them on its bar lines.

use std::ops::Range;

use super::model::Song;
use super::section::Section;
use crate::motion::Take;

impl Song {
    /// The index of the section that a time falls in, or `None` if the song has no sections.
    pub fn section_index(&self, time: f64) -> Option<usize> {
        self.sections.partition_point(|section| section.start <= time).checked_sub(1)
    }

    /// When the section at this index starts and ends.
    pub fn section_span(&self, index: usize) -> Range<f64> {
        self.sections[index].start..self.sections.get(index + 1).map_or(self.duration(), |next| next.start)
    }

    /// The section at this index as the camera needs it, if there is one.
    pub(super) fn take(&self, index: usize) -> Option<Take> {
        let Section { shot, repeat, .. } = *self.sections.get(index)?;
        let seconds = self.section_span(index);
        let [first, last] = [seconds.start, seconds.end].map(|time| self.beat_index(time));
        Some(Take {
            bars: (last - first) as f64 / f64::from(self.beats[first].per_bar),
            seconds,
            shot,
            repeat,
        })
    }

    /// The bar line that is nearest to a time, among those that lie strictly within `limits`.
    pub fn nearest_bar_line(&self, time: f64, limits: Range<f64>) -> Option<f64> {
        let beats = &self.beats[self.beat_index(limits.start)..=self.beat_index(limits.end)];
        let lines = beats.iter().filter(|beat| beat.in_bar == 0).map(|beat| beat.start);
        let within = lines.filter(|&line| limits.start < line && line < limits.end);
        within.min_by(|a, b| (a - time).abs().total_cmp(&(b - time).abs()))
    }

    /// Where the section at this index would start if that were moved towards a time: on a bar line between its
    /// neighbours' starts. It is `None` for the first section.
    pub fn moved_section_start(&self, index: usize, time: f64) -> Option<f64> {
        let before = self.sections.get(index.checked_sub(1)?).filter(|_| index < self.sections.len())?;
        self.nearest_bar_line(time, before.start..self.section_span(index).end)
    }

    /// Moves each section's start to the nearest bar line, once the bar lines have changed.
    pub fn align_sections(&mut self) {
        for index in 1..self.sections.len() {
            let start = self.sections[index].start;
            self.sections[index].start = self.moved_section_start(index, start).unwrap_or(start);
        }
    }
}
