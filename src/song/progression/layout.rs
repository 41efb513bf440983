//! Following a lead sheet's bar lines and repeats, to lay its chords out in the order of playing.

use std::ops::Range;

use super::error::{MOST_CHORDS, MarkError, TooManyChords};
use super::heading::Heading;
use super::measure::{HeldChord, Measure};
use super::tokens::Mark;
use crate::music::{Chord, Key};

/// A run of measures that a count such as "x2" would repeat.
struct Passage {
    measures: Range<usize>,
    /// How often it has been played already, which counts towards the number that is asked for.
    times_played: u64,
}

impl Passage {
    /// A run that has been played once, as it is written.
    fn written(measures: Range<usize>) -> Self {
        Self { measures, times_played: 1 }
    }
}

/// The measures of the chorus, and the semitones by which they were transposed.
#[derive(Clone)]
struct Chorus {
    measures: Range<usize>,
    transposition: u8,
}

/// Builds the measures of a lead sheet from its chords and marks, given in order. Every position in it is
/// an index into `measures`.
#[derive(Default)]
pub struct Layout {
    measures: Vec<Measure>,
    /// The chords since the last bar line or the start of the line.
    open: Measure,
    /// How many chords there are so far, repeats included.
    chord_count: usize,
    /// Where the present line starts. A count repeats the line if there is no `last_passage`.
    line_start: usize,
    /// Where the next closing repeat sign goes back to.
    repeat_start: usize,
    /// Where each parenthesis that is still open starts.
    group_starts: Vec<usize>,
    /// Where the first ending starts. It is left out of the repeat.
    first_ending: Option<usize>,
    /// The line, group or repeat that has just ended.
    last_passage: Option<Passage>,
    /// How many "N.C." marks came before the first chord. That chord is played in their place.
    leading_silences: usize,
    /// The heading of the section that is open, and where that starts.
    section: Option<(Heading, usize)>,
    chorus: Option<Chorus>,
    /// The semitones by which the chords that now come have been raised. A chorus that is recalled follows it.
    pub transposition: u8,
    /// The key that the sheet has changed to, if it has.
    pub modulation: Option<Key>,
}

impl Layout {
    /// The measures so far. The end of a line closes its last measure.
    pub fn into_measures(self) -> Vec<Measure> {
        self.measures
    }

    /// Adds a chord to the open measure.
    pub fn push(&mut self, chord: Chord) -> Result<(), TooManyChords> {
        self.count_chords(1)?;
        let held = HeldChord { chord, slashes: 0, modulation: self.modulation };
        for _ in 0..std::mem::take(&mut self.leading_silences) {
            self.measures.push(Measure { chords: vec![held], is_bar: self.open.is_bar });
        }
        self.open.chords.push(held);
        self.last_passage = None;
        Ok(())
    }

    /// Does what a mark says.
    pub fn follow(&mut self, mark: Mark) -> Result<(), MarkError> {
        match mark {
            Mark::BarLine => self.close_measure(true),
            Mark::LineEnd => self.end_line(),
            Mark::RepeatStart => {
                self.close_measure(true);
                self.repeat_start = self.measures.len();
            }
            Mark::RepeatEnd => self.end_repeat()?,
            Mark::FirstEnding => self.first_ending = Some(self.measures.len()),
            Mark::LaterEnding => {}
            // Parentheses within a bar hold a passing chord, and change no timing.
            Mark::GroupStart | Mark::GroupEnd if self.open.is_bar && !self.open.chords.is_empty() => {}
            Mark::GroupStart => {
                self.close_measure(self.open.is_bar);
                self.group_starts.push(self.measures.len());
            }
            Mark::GroupEnd => self.end_group(),
            Mark::Times(times) => self.play_in_all(times)?,
            Mark::Simile { bars } if self.open.chords.is_empty() => {
                self.play_again(self.measures.len().saturating_sub(bars)..self.measures.len(), 1)?;
                self.last_passage = None;
            }
            Mark::NoChord | Mark::Simile { .. } => self.repeat_last_chord()?,
            Mark::Slash => self.hold_last_chord()?,
            Mark::SectionStart(heading) => {
                self.end_section(heading.is_chorus && heading.is_environment)?;
                self.section = Some((heading, self.measures.len()));
            }
            Mark::ParagraphEnd => {
                if self
                    .section
                    .is_some_and(|(heading, start)| !heading.is_environment && start < self.measures.len())
                {
                    self.end_section(false)?;
                }
            }
            Mark::SectionEnd => self.end_section(false)?,
            Mark::Chorus(times) => {
                self.end_section(true)?;
                self.recall_chorus(times)?;
            }
        }
        Ok(())
    }

    /// Ends the open measure. Its chords share a bar only if there is a bar line on both sides of them.
    fn close_measure(&mut self, at_bar_line: bool) {
        let closed = std::mem::replace(&mut self.open, Measure { chords: Vec::new(), is_bar: at_bar_line });
        if closed.is_bar && at_bar_line && !closed.chords.is_empty() {
            self.measures.push(closed);
        } else {
            self.measures
                .extend(closed.chords.into_iter().map(|held| Measure { chords: vec![held], is_bar: false }));
        }
    }

    /// Ends a line, and remembers it, because its count may stand on the next line.
    fn end_line(&mut self) {
        self.close_measure(false);
        let line = self.line_start..self.measures.len();
        self.line_start = line.end;
        if self.last_passage.is_none() && !line.is_empty() {
            self.last_passage = Some(Passage::written(line));
        }
    }

    /// Ends any section that is open, and plays it as often as its heading says. The heading of a chorus that has no
    /// chords recalls the last chorus, unless it only announces a directive that does.
    fn end_section(&mut self, precedes_chorus: bool) -> Result<(), MarkError> {
        self.end_line();
        let Some((heading, start)) = self.section.take() else { return Ok(()) };
        let measures = start..self.measures.len();
        if measures.is_empty() {
            return if heading.is_chorus && !precedes_chorus {
                self.recall_chorus(heading.times)
            } else {
                Ok(())
            };
        }
        // A later heading may be a recall with an unmarked verse under it, so it does not replace the chorus.
        if heading.is_chorus && (heading.is_environment || self.chorus.is_none()) {
            self.chorus = Some(Chorus { measures: measures.clone(), transposition: self.transposition });
        }
        self.play_again(measures, heading.times - 1)?;
        self.line_start = self.measures.len();
        Ok(())
    }

    /// Plays the chorus this many times, in the present transposition. Before the first chorus it does nothing.
    fn recall_chorus(&mut self, times: u64) -> Result<(), MarkError> {
        let Some(Chorus { measures, transposition }) = self.chorus.clone() else { return Ok(()) };
        let start = self.measures.len();
        self.play_again(measures, times)?;
        for held in self.measures[start..].iter_mut().flat_map(|measure| &mut measure.chords) {
            held.chord.root = held.chord.root.up(12 + self.transposition - transposition);
            held.modulation = self.modulation;
        }
        self.line_start = self.measures.len();
        self.last_passage = Some(Passage::written(start..self.measures.len()));
        Ok(())
    }

    /// Follows a closing repeat sign: plays the passage a second time, up to any first ending.
    fn end_repeat(&mut self) -> Result<(), MarkError> {
        self.close_measure(true);
        let first_ending = self.first_ending.take().filter(|&ending| ending > self.repeat_start);
        let measures = self.repeat_start..first_ending.unwrap_or(self.measures.len());
        self.play_again(measures.clone(), 1)?;
        self.last_passage = Some(Passage { measures, times_played: 2 });
        self.repeat_start = self.measures.len();
        Ok(())
    }

    /// Follows a closing parenthesis: remembers the group, in case a count follows.
    fn end_group(&mut self) {
        self.close_measure(self.open.is_bar);
        if let Some(start) = self.group_starts.pop().filter(|&start| start < self.measures.len()) {
            self.last_passage = Some(Passage::written(start..self.measures.len()));
        }
    }

    /// Follows a count: repeats the last passage, or else the line so far, until it has been played `times`.
    fn play_in_all(&mut self, times: u64) -> Result<(), MarkError> {
        self.close_measure(self.open.is_bar);
        let passage =
            self.last_passage.take().unwrap_or(Passage::written(self.line_start..self.measures.len()));
        let times_left = times.checked_sub(passage.times_played).ok_or(MarkError::TooFewTimes)?;
        self.play_again(passage.measures, times_left)?;
        self.line_start = self.measures.len();
        Ok(())
    }

    /// Appends this many copies of some measures.
    fn play_again(&mut self, measures: Range<usize>, times: u64) -> Result<(), MarkError> {
        let chords: usize = self.measures[measures.clone()].iter().map(|measure| measure.chords.len()).sum();
        if chords == 0 {
            return Err(MarkError::NothingToRepeat);
        }
        self.count_chords(times.saturating_mul(chords as u64)).or(Err(MarkError::AddsTooManyChords))?;
        for _ in 0..times {
            self.measures.extend_from_within(measures.clone());
        }
        Ok(())
    }

    /// Plays the last chord once more. Before the first chord, it keeps a place for that one.
    fn repeat_last_chord(&mut self) -> Result<(), MarkError> {
        match self.last_chord_mut() {
            Some(&mut HeldChord { chord, .. }) => self.push(chord)?,
            None => {
                self.count_chords(1).or(Err(MarkError::AddsTooManyChords))?;
                self.leading_silences += 1;
            }
        }
        Ok(())
    }

    /// Follows a slash: holds the last chord for one more beat, which at the start of a bar plays it anew.
    fn hold_last_chord(&mut self) -> Result<(), MarkError> {
        let starts_a_bar = self.open.is_bar && self.open.chords.is_empty();
        let follows_silence = self.leading_silences > 0;
        match self.last_chord_mut() {
            Some(&mut HeldChord { chord, .. }) if starts_a_bar => self.push(chord)?,
            Some(held) => held.slashes += 1,
            None if follows_silence => {}
            None => return Err(MarkError::NothingToHold),
        }
        Ok(())
    }

    /// The latest chord, whether it is in the open measure or in the one before.
    fn last_chord_mut(&mut self) -> Option<&mut HeldChord> {
        self.open.chords.last_mut().or_else(|| self.measures.last_mut()?.chords.last_mut())
    }

    /// Counts chords that are about to be added, and fails if they pass the limit.
    fn count_chords(&mut self, chords: u64) -> Result<(), TooManyChords> {
        self.chord_count = self.chord_count.saturating_add(usize::try_from(chords).unwrap_or(usize::MAX));
        if self.chord_count > MOST_CHORDS { Err(TooManyChords) } else { Ok(()) }
    }
}
