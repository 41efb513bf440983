//! What a curator can put right in a song's analysis.

use super::song::{Song, main_key};
use super::{Chord, Key};

/// Times are in seconds, and name the chord that sounds then.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Correction {
    Chord(f64, Chord),
    /// From that chord until the key next changes.
    Key(f64, Key),
}

impl Song {
    pub fn correct(&mut self, correction: Correction) {
        match correction {
            Correction::Chord(time, chord) => {
                let at = self.chord_index(time);
                self.chords[at].chord = chord;
            }
            Correction::Key(time, key) => {
                let at = self.chord_index(time);
                let old = self.chords[at].key;
                for span in self.chords[at..].iter_mut().take_while(|span| span.key == old) {
                    span.key = key;
                }
                self.key = main_key(&self.chords);
            }
        }
    }
}
