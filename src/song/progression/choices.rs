//! Which key, tempo and metre a sheet is played in: the user's, else the sheet's own, else the usual ones.

use super::arrangement::Arrangement;
use super::error::SheetError;
use super::sheet::{parse, read};
use crate::music::{Chord, Key, Mode, Quality};
use crate::song::Song;

/// What the user has chosen, in place of what a sheet states.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    /// It holds all through the song.
    pub key: Option<Key>,
    pub bpm: Option<f64>,
    pub bars: Option<u32>,
}

impl Choices {
    /// Plays a sheet. `usual_key` is for one that states none.
    pub fn arrange(self, text: &str, usual_key: Key) -> Result<Song, SheetError> {
        let usual = Arrangement::default();
        let stated = read(text, usual_key).stated;
        let beats_per_bar = stated.beats_per_bar.unwrap_or(usual.beats_per_bar);
        let arrangement = Arrangement {
            key: self.key.or(stated.key).unwrap_or(usual_key),
            bpm: self.bpm.or(stated.bpm).unwrap_or(usual.bpm),
            beats_per_bar,
            beats_per_chord: beats_per_bar,
        };
        Ok(arrangement.song(&parse(text, arrangement.key)?, self.bars).in_key(self.key))
    }
}

/// The key that a sheet states, or else the one that its chords fit best. It is `None` for a sheet of numerals, which
/// fit any key.
pub fn likely_key(text: &str) -> Option<Key> {
    let home = Key::default();
    let sheet = read(text, home);
    let is_in_names = sheet.words == read(text, Key { tonic: home.tonic.up(1), ..home }).words;
    let chords: Vec<Chord> = sheet.words.iter().map(|&(_, chord)| chord).collect();
    // Of equal keys the first is taken, so that a major key comes before its relative minor.
    let best = || Key::all().min_by_key(|&key| std::cmp::Reverse(fit(key, &chords)));
    sheet.stated.key.or_else(|| best().filter(|_| is_in_names && !chords.is_empty()))
}

/// How well some chords fit a key. Each of its own triads counts, and so does the tonic at either end.
fn fit(key: Key, chords: &[Chord]) -> usize {
    const OWN_TRIAD: usize = 4;
    const TONIC: usize = 1;
    const FIRST_IS_TONIC: usize = 3;
    const LAST_IS_TONIC: usize = 2;
    let is_own = |chord: &&Chord| {
        let cell = key.cell(**chord);
        let triad = chord.quality.nearest_triad();
        let is_dominant = key.mode == Mode::Minor && cell.row.degree() == 5 && triad == Quality::Major;
        cell.row.chromatic().is_none()
            && (key.mode.natural_cell(cell.row).quality.nearest_triad() == triad || is_dominant)
    };
    let is_tonic = |chord: &&Chord| chord.root == key.tonic && is_own(chord);
    OWN_TRIAD * chords.iter().filter(is_own).count()
        + TONIC * chords.iter().filter(is_tonic).count()
        + FIRST_IS_TONIC * chords.first().filter(is_tonic).iter().count()
        + LAST_IS_TONIC * chords.last().filter(is_tonic).iter().count()
}
