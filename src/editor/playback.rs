//! What the preview plays, and its clock.

use std::ops::Range;
use std::sync::Arc;

use super::{MusicSettings, Track};
use crate::fractal::Complex;
use crate::motion::{Frame, Mix};
use crate::music::Cell;
use crate::preset::Preset;
use crate::song::performance::Performance;
use crate::song::progression::{Sheet, Stated, Stock};
use crate::song::{Song, progression, wrap_into_loop};

/// A solo starts again after this many bars, which bounds the replay after an edit.
const SOLO_BARS: f64 = 64.0;

/// The music that the preview plays, the place in it, and the motion that has built up so far.
#[derive(Default)]
pub struct Playback {
    setup: MusicSettings,
    pub is_playing: bool,
    /// The place in the music.
    seconds: f64,
    /// Counts the jumps of the clock, so that the sound can follow them.
    seeks: u64,
    /// The arranged progression or the track, while auditioning.
    song: Option<Arc<Song>>,
    /// Counts the changes of `song`, so that what is worked out from it can be cached.
    song_revision: u64,
    /// The song that was opened from a file. It takes the place of the typed progression.
    track: Option<Track>,
    /// How the typed progression was read.
    sheet: Option<Sheet>,
    /// The stretch of the song, in seconds, that the curator has chosen to repeat.
    looped: Option<Range<f64>>,
    /// An offset from the selected anchor's centre at which the preview is held.
    pinned: Option<Complex>,
    performance: Performance,
    /// The input that `performance` was last given, so that an edit is noticed.
    played_from: Option<Arc<PerformanceInput>>,
}

/// The parts of the editor's state that a performance is played from.
struct PerformanceInput {
    preset: Preset,
    selected: Cell,
    settings: MusicSettings,
}

impl Playback {
    pub fn setup(&self) -> &MusicSettings {
        &self.setup
    }

    /// Changes the music, keeping the place in it.
    pub fn change(&mut self, change: impl FnOnce(&mut MusicSettings)) {
        let old = self.setup.clone();
        change(&mut self.setup);
        if self.setup.progression != old.progression {
            let stated = |text: &str| progression::read(text, old.key).stated;
            let newly_stated = stated(&self.setup.progression).changed_from(stated(&old.progression));
            self.setup.take(newly_stated);
        }
        if self.track().is_none() && self.setup.key != old.key {
            self.setup.chosen_key = self.setup.key;
        }
        if let Some(stock) = Stock::find(&self.setup.progression, old.chosen_key.mode) {
            self.setup.progression = stock.in_mode(self.setup.chosen_key.mode).into();
        }
        if self.setup.auditions != old.auditions || self.track().is_none() {
            self.take_key_of_music();
        }
        let new = &self.setup;
        if (new.arrangement(), &new.progression, new.auditions)
            == (old.arrangement(), &old.progression, old.auditions)
        {
            return;
        }
        let keeps_its_time = new.auditions && self.track.is_some();
        let stretch = if keeps_its_time { 1.0 } else { old.groove.bpm / new.groove.bpm };
        let seconds = if new.auditions == old.auditions { self.seconds * stretch } else { 0.0 };
        self.looped = self.looped.take().filter(|_| keeps_its_time);
        self.arrange();
        self.seek(seconds);
    }

    fn take_key_of_music(&mut self) {
        self.setup.key = self.track().map_or(self.setup.chosen_key, |track| track.song.key);
    }

    /// Makes the song again from the track or the typed progression.
    fn arrange(&mut self) {
        let MusicSettings { key, auditions, .. } = self.setup;
        self.sheet = self.track.is_none().then(|| progression::read(&self.setup.progression, key));
        let song = match (&self.track, self.sheet.as_ref().map(|sheet| &sheet.measures)) {
            // A key other than the song's own holds all through it.
            (Some(Track { song, .. }), _) => Some(song.clone().in_key((key != song.key).then_some(key))),
            (None, Some(Ok(measures))) => Some(self.setup.arrangement().song(measures, None)),
            (None, _) => None,
        };
        self.song_revision += 1;
        // While a progression is half typed, the last good one plays on.
        self.song = song.map(Arc::new).or(self.song.take()).filter(|_| auditions);
    }

    /// Changes the track as it now plays, in the key that is set. A typed progression is corrected in its text.
    pub fn amend<T>(&mut self, change: impl FnOnce(&mut Track) -> T) -> Option<T> {
        let (track, playing) = self.track.as_mut().zip(self.song.as_deref())?;
        track.song.clone_from(playing);
        let result = change(track);
        self.setup.key = track.song.key;
        self.arrange();
        self.seek(self.seconds);
        Some(result)
    }

    /// Auditions a track in its own key, or with `None` the progression again.
    pub fn load(&mut self, track: Option<Track>) {
        self.track = track;
        self.looped = None;
        self.song = None;
        self.setup.auditions = true;
        self.setup.shot = self.setup.shot.filter(|_| self.track.is_none());
        self.take_key_of_music();
        self.is_playing = true;
        self.arrange();
        self.seek(0.0);
    }

    /// Auditions a lead sheet in place of any track, in its own key or else the likeliest.
    pub fn load_sheet(&mut self, text: String) {
        self.load(None);
        let stated =
            Stated { key: progression::likely_key(&text), ..progression::read(&text, self.setup.key).stated };
        self.change(|setup| {
            setup.progression = text;
            setup.take(stated);
        });
        self.seek(0.0);
    }

    /// The song that is being auditioned, or `None` while the selected cell plays alone.
    pub fn song(&self) -> Option<&Arc<Song>> {
        self.song.as_ref()
    }

    /// What is being auditioned, or else the typed progression if it can be read.
    pub fn music(&self) -> Option<Song> {
        let typed = || progression::parse(&self.setup.progression, self.setup.key).ok();
        self.song.as_deref().cloned().or_else(|| Some(self.setup.arrangement().song(&typed()?, None)))
    }

    /// A number that changes whenever [`Self::song`] does, and never comes back.
    pub fn song_revision(&self) -> u64 {
        self.song_revision
    }

    /// The song from a file, while it is auditioned.
    pub fn track(&self) -> Option<&Track> {
        self.track.as_ref().filter(|_| self.setup.auditions)
    }

    /// How the typed progression was read. It is `None` while there is a track.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.sheet.as_ref()
    }

    /// The place in the music.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The number of times that the clock has jumped.
    #[cfg(feature = "audio")]
    pub fn seeks(&self) -> u64 {
        self.seeks
    }

    /// The stretch of time that plays round and round.
    pub fn span(&self) -> Range<f64> {
        let end =
            self.song.as_ref().map_or(SOLO_BARS * self.setup.groove.bar_seconds(), |song| song.duration());
        self.looped.clone().unwrap_or(0.0..end)
    }

    /// When this many bars are over, or the music is.
    pub fn end_of_bars(&self, bars: u32) -> f64 {
        let solo = f64::from(bars) * self.setup.groove.bar_seconds();
        self.song.as_ref().map_or(solo, |song| song.end_of_bars(bars as usize))
    }

    pub fn is_looped(&self) -> bool {
        self.looped.is_some()
    }

    /// Repeats a stretch of the song, or with `None` the whole of it.
    pub fn set_loop(&mut self, span: Option<Range<f64>>) {
        self.looped = span.filter(|span| !span.is_empty());
        let span = self.span();
        self.seek(if span.contains(&self.seconds) { self.seconds } else { span.start });
    }

    /// Jumps to a time and starts the motion afresh. Going outside a loop ends the loop.
    pub fn seek(&mut self, seconds: f64) {
        self.looped = self.looped.take().filter(|span| span.contains(&seconds));
        self.seconds = wrap_into_loop(seconds.max(0.0), &self.span());
        self.seeks += 1;
        self.performance = Performance::default();
        self.pinned = None;
    }

    /// While a song is paused, goes to the middle of the cell's next chord, so that the cell shows.
    pub fn cue(&mut self, cell: Cell) {
        let Some(song) = self.song.clone().filter(|_| !self.is_playing) else { return };
        let chords = || song.chords.iter().filter(|span| span.cell() == cell);
        let next = chords().find(|span| span.end > self.seconds).or(chords().next());
        if let Some(span) = next.filter(|span| !(span.start..span.end).contains(&self.seconds)) {
            self.seek(span.start.midpoint(span.end));
        }
    }

    /// The frame of a cell played alone at this place in the bar, whatever the song is playing.
    pub fn aside(&self, preset: &Preset, cell: Cell) -> Option<Mix<Frame>> {
        Performance::default()
            .frame_at(&self.setup.spec(preset, cell, None), self.seconds % self.setup.groove.bar_seconds())
    }

    /// Pauses, and holds the preview at this offset from the selected anchor's c.
    pub fn pin(&mut self, offset: Complex) {
        self.is_playing = false;
        self.pinned = Some(offset);
    }

    /// Moves the clock on by this many seconds, unless it is paused.
    pub fn advance(&mut self, seconds: f64) {
        if self.is_playing {
            let later = self.seconds + seconds;
            self.seconds = wrap_into_loop(later, &self.span());
            self.pinned = None;
            if self.seconds < later {
                self.performance.set_clock(self.seconds);
            }
        }
    }

    /// A copy that plays on by itself from here, with what was last drawn.
    pub fn fork(&self) -> Self {
        Self {
            setup: self.setup.clone(),
            is_playing: self.is_playing,
            seconds: self.seconds,
            song: self.song.clone(),
            looped: self.looped.clone(),
            pinned: self.pinned,
            performance: self.performance.clone(),
            played_from: self.played_from.clone(),
            ..Self::default()
        }
    }

    /// Moves the clock on, and gives the frame of the preset and the cell that were last drawn.
    pub fn frame_after(&mut self, seconds: f64) -> Option<Mix<Frame>> {
        self.advance(seconds);
        let input = self.played_from.clone()?;
        self.frame(&input.preset, input.selected)
    }

    /// What to draw now; `None` for an empty preset.
    pub fn frame(&mut self, preset: &Preset, selected: Cell) -> Option<Mix<Frame>> {
        let last = self.played_from.as_ref();
        let is_same_cell = last.is_some_and(|last| last.selected == selected);
        let is_unchanged =
            is_same_cell && last.is_some_and(|last| last.preset == *preset && last.settings == self.setup);
        if !is_unchanged {
            self.pinned = self.pinned.filter(|_| is_same_cell);
            self.played_from = Some(Arc::new(PerformanceInput {
                preset: preset.clone(),
                selected,
                settings: self.setup.clone(),
            }));
            // A song glides into an edit as it would into a chord. Elsewhere the edit shows at once.
            if self.song.is_none() || !self.is_playing {
                self.performance = Performance::default();
            }
        }
        if let Some((offset, anchor)) = self.pinned.zip(preset.get(selected)) {
            let still = Frame::still(selected, anchor, self.setup.key).shown_by(
                self.setup.player,
                &preset.style,
                self.setup.key,
            );
            return Some(Frame { c: anchor.c + offset, ..still }.into());
        }
        self.performance.frame_at(&self.setup.spec(preset, selected, self.song.as_deref()), self.seconds)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::Key;
    use crate::preset::shipped::Shipped;
    use crate::testing::cell;

    fn auditioning() -> (Playback, Preset) {
        let mut playback = Playback::default();
        playback.load(None);
        (playback, Shipped::STARTER.preset())
    }

    #[test]
    fn seeking_shows_the_frame_that_playing_reaches() {
        let (mut playback, preset) = auditioning();
        let mut played = None;
        for _ in 0..5 * 64 {
            playback.advance(1.0 / 64.0);
            played = playback.frame(&preset, Cell::FIRST);
        }
        assert_eq!(played.as_ref().unwrap().main.cell, cell("vi"));
        playback.advance(4.0);
        playback.frame(&preset, Cell::FIRST);
        playback.seek(5.0);
        assert_eq!(playback.frame(&preset, Cell::FIRST), played);
    }

    #[test]
    fn a_paused_song_is_cued_to_a_cell_and_any_cell_can_be_shown_aside() {
        let (mut playback, preset) = auditioning();
        playback.cue(cell("vi"));
        assert_eq!(playback.seconds(), 0.0);
        playback.is_playing = false;
        for (numeral, seconds) in [("vi", 5.0), ("ii", 5.0), ("V", 3.0)] {
            playback.cue(cell(numeral));
            assert_eq!(playback.seconds(), seconds);
        }
        assert_eq!(playback.aside(&preset, cell("ii")).unwrap().main.cell, cell("ii"));
    }

    #[test]
    fn a_loop_holds_and_a_new_tempo_keeps_the_place() {
        let (mut playback, _) = auditioning();
        playback.set_loop(Some(2.0..4.0));
        playback.advance(2.5);
        assert_eq!(playback.seconds(), 2.5);
        playback.change(|setup| setup.groove.bpm = 60.0);
        assert_eq!((playback.seconds(), playback.span()), (5.0, 0.0..16.0));
    }

    #[test]
    fn what_a_sheet_states_is_taken_once_and_can_then_be_changed() {
        let (mut playback, _) = auditioning();
        playback.load_sheet("{tempo: 72}\n{time: 3/4}\nG D Em G".into());
        let summary = |playback: &Playback| {
            let song = playback.song().unwrap();
            format!("{} {:.0} {}", song.key, song.bpm(), song.beats.len())
        };
        assert_eq!(summary(&playback), "G major 72 12");
        playback.change(|setup| setup.groove.bpm = 90.0);
        playback.change(|setup| setup.progression.insert_str(0, "Key: D\n"));
        assert_eq!(summary(&playback), "D major 90 12");
    }

    #[test]
    fn a_stock_progression_follows_the_mode_and_a_typed_one_is_left_alone() {
        let (mut playback, _) = auditioning();
        playback.change(|setup| setup.key = "Am".parse().unwrap());
        let chords: Vec<String> =
            playback.song().unwrap().chords.iter().map(|span| span.chord.to_string()).collect();
        assert_eq!(chords, ["Am", "F", "C", "G"]);
        playback.change(|setup| setup.progression = "i iv".into());
        playback.change(|setup| setup.chosen_key = Key::default());
        assert_eq!((playback.setup().progression.as_str(), playback.setup().key), ("i iv", Key::default()));
    }

    #[test]
    fn a_fork_plays_on_as_its_source_does() {
        let (mut playback, preset) = auditioning();
        playback.advance(1.0);
        playback.frame(&preset, Cell::FIRST);
        let mut fork = playback.fork();
        for _ in 0..20 {
            playback.advance(0.5);
            assert_eq!(fork.frame_after(0.5).unwrap(), playback.frame(&preset, Cell::FIRST).unwrap());
        }
    }

    #[test]
    fn a_mistyped_progression_leaves_the_last_one_playing() {
        let (mut playback, _) = auditioning();
        playback.change(|setup| setup.progression = "I X".into());
        assert!(
            playback.sheet().unwrap().measures.as_ref().unwrap_err().to_string().contains("chord 2")
                && playback.song().unwrap().chords.len() == 4
        );
    }
}
