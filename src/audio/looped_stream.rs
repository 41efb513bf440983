//! A span of a song, played in a loop for a sound device. A thread decodes a little ahead, because the
//! device's callback cannot wait for a file.

use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;

use super::decode::{SoundError, Stereo};
use super::sound::{Audible, Sound, Soundtrack};

/// The seconds over which each pass fades in and out, so that neither a seek nor the loop point clicks.
const FADE_SECONDS: f64 = 0.004;
/// How many blocks the thread works ahead. They last a second or more, which covers the seek at the loop
/// point.
const BLOCKS_AHEAD: usize = 64;
/// How long the thread waits before it opens a recording. Scrubbing replaces the stream each time that the
/// window is drawn, and a stream that is dropped within this time never opens the file.
const OPEN_DELAY: Duration = Duration::from_millis(25);

/// What the thread sends: some frames, or the error that ended it.
type Block = Result<Vec<Stereo>, SoundError>;

/// An endless stream of frames that can be read without blocking. Its thread ends when it is dropped.
pub struct LoopedStream {
    blocks: Receiver<Block>,
    /// What is left of the block that is being played.
    current: std::vec::IntoIter<Stereo>,
}

impl LoopedStream {
    /// Plays `song` from `start` to the end of `span`, and then the whole of `span` again and again. Times
    /// are in seconds, and `rate` is the device's sample rate.
    pub fn new(
        song: Arc<impl Audible + Send + Sync + 'static>,
        span: Range<f64>,
        start: f64,
        rate: u32,
    ) -> Self {
        let (sender, blocks) = mpsc::sync_channel(BLOCKS_AHEAD);
        std::thread::spawn(move || {
            if matches!(song.soundtrack(), Soundtrack::Recorded(_)) {
                std::thread::sleep(OPEN_DELAY);
            }
            let mut from = start;
            while send_one_pass(song.soundtrack(), from..span.end, rate, &sender).is_some() {
                from = span.start;
            }
        });
        Self { blocks, current: Vec::new().into_iter() }
    }

    /// The next frame, or `None` if the thread has not decoded it yet.
    pub fn frame(&mut self) -> Result<Option<Stereo>, SoundError> {
        loop {
            if let Some(frame) = self.current.next() {
                return Ok(Some(frame));
            }
            let Ok(block) = self.blocks.try_recv() else { return Ok(None) };
            self.current = block?.into_iter();
        }
    }
}

/// Sends the sound of `seconds` once, faded at both ends. Returns `None` if the stream has been dropped or
/// the sound has failed.
fn send_one_pass(
    soundtrack: Soundtrack<'_>,
    seconds: Range<f64>,
    rate: u32,
    sender: &SyncSender<Block>,
) -> Option<()> {
    // An empty block finds out whether the stream is still there, before any file is opened.
    sender.send(Ok(Vec::new())).ok()?;
    let report = |error: SoundError| drop(sender.send(Err(error)));
    let length = seconds.end - seconds.start;
    let mut elapsed = 0.0;
    for block in Sound::new(soundtrack, rate, seconds).map_err(report).ok()? {
        let mut block = block.map_err(report).ok()?;
        for frame in &mut block {
            let to_nearer_end = f64::min(elapsed, length - elapsed);
            let gain = (to_nearer_end / FADE_SECONDS).clamp(0.0, 1.0) as f32;
            *frame = frame.map(|sample| gain * sample);
            elapsed += 1.0 / f64::from(rate);
        }
        sender.send(Ok(block)).ok()?;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audio::{Recording, SoundFile, Waveform};
    use crate::song::Song;
    use crate::testing::songs::arranged;
    use crate::testing::wav::wav;

    const RATE: u32 = 8192;

    /// Plays a loop of half a second, starting from its middle.
    fn first_second(song: Song) -> Result<Vec<Stereo>, SoundError> {
        let mut stream = LoopedStream::new(Arc::new(song), 2.0..2.5, 2.25, RATE);
        std::iter::repeat_with(|| stream.frame().transpose()).flatten().take(RATE as usize).collect()
    }

    #[test]
    fn the_second_time_round_sounds_like_the_first() {
        let frames = first_second(arranged("I V", 120.0)).unwrap();
        assert!(frames[64..4096] == frames[4096 + 64..] && frames.iter().any(|frame| frame[0].abs() > 0.1));
        assert_eq!(frames[2048], [0.0; 2]);
    }

    #[test]
    fn a_recording_plays_in_stereo_from_the_right_place_until_its_file_is_gone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("ramp.wav");
        let ramp = (0..4 * RATE).map(|frame| frame as f32 / RATE as f32 / 4.0);
        std::fs::write(&path, wav(RATE, 2, 16, ramp.flat_map(|level| [level, -level]))).unwrap();
        let waveform = Waveform::new([].into_iter(), 1.0);
        let recording = Some(Arc::new(Recording { file: SoundFile::Original(path.clone()), waveform }));
        let song = Song { recording, ..arranged("I V", 120.0) };
        let frames = first_second(song.clone()).unwrap();
        for (at, seconds) in [(1024, 2.375), (3072, 2.125), (5120, 2.375)] {
            let [left, right] = frames[at];
            assert!((4.0 * left - seconds).abs() < 1e-3 && right == -left, "{at}: {left} {right}");
        }
        std::fs::remove_file(path).unwrap();
        assert!(matches!(first_second(song), Err(SoundError::Unreadable(_))));
    }
}
