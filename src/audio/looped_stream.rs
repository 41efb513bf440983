//! A song on its way to a sound device, round and round a span. A thread works a little ahead, since a
//! device cannot wait for a file.

use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;

use super::decode::{SoundError, Stereo};
use super::{Audible, Sound, Soundtrack};

/// Seconds over which the sound fades in and out, so that neither a seek nor the seam clicks.
const SEAM: f64 = 0.004;
/// A second or more, which covers the seek at the seam.
const BLOCKS_AHEAD: usize = 64;
/// Scrubbing replaces a deck in every frame, and need not open the file each time.
const SETTLING: Duration = Duration::from_millis(25);

type Block = Result<Vec<Stereo>, SoundError>;

pub struct LoopedStream {
    blocks: Receiver<Block>,
    block: std::vec::IntoIter<Stereo>,
}

impl LoopedStream {
    pub fn new(
        song: Arc<impl Audible + Send + Sync + 'static>,
        span: Range<f64>,
        start: f64,
        rate: u32,
    ) -> Self {
        let (sender, blocks) = mpsc::sync_channel(BLOCKS_AHEAD);
        std::thread::spawn(move || {
            if matches!(song.soundtrack(), Soundtrack::Recorded(_)) {
                std::thread::sleep(SETTLING);
            }
            let mut from = start;
            while play(song.soundtrack(), from..span.end, rate, &sender).is_some() {
                from = span.start;
            }
        });
        Self { blocks, block: Vec::new().into_iter() }
    }

    /// The next frame, if it is ready.
    pub fn frame(&mut self) -> Result<Option<Stereo>, SoundError> {
        loop {
            if let Some(frame) = self.block.next() {
                return Ok(Some(frame));
            }
            let Ok(block) = self.blocks.try_recv() else { return Ok(None) };
            self.block = block?.into_iter();
        }
    }
}

/// `None` once the deck is gone or the sound has failed.
fn play(
    soundtrack: Soundtrack<'_>,
    seconds: Range<f64>,
    rate: u32,
    sender: &SyncSender<Block>,
) -> Option<()> {
    sender.send(Ok(Vec::new())).ok()?;
    let fail = |error: SoundError| drop(sender.send(Err(error)));
    let (mut time, length) = (0.0, seconds.end - seconds.start);
    for block in Sound::new(soundtrack, rate, seconds).map_err(fail).ok()? {
        let mut block = block.map_err(fail).ok()?;
        for frame in &mut block {
            let gain = (f64::min(time, length - time) / SEAM).clamp(0.0, 1.0) as f32;
            (*frame, time) = (frame.map(|sample| gain * sample), time + 1.0 / f64::from(rate));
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

    fn second(song: Song) -> Result<Vec<Stereo>, SoundError> {
        let mut deck = LoopedStream::new(Arc::new(song), 2.0..2.5, 2.25, RATE);
        std::iter::repeat_with(|| deck.frame().transpose()).flatten().take(RATE as usize).collect()
    }

    #[test]
    fn the_second_time_round_sounds_like_the_first() {
        let frames = second(arranged("I V", 120.0)).unwrap();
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
        let recording = Some(Arc::new(Recording { file: SoundFile::Own(path.clone()), waveform }));
        let song = Song { recording, ..arranged("I V", 120.0) };
        let frames = second(song.clone()).unwrap();
        for (at, seconds) in [(1024, 2.375), (3072, 2.125), (5120, 2.375)] {
            let [left, right] = frames[at];
            assert!((4.0 * left - seconds).abs() < 1e-3 && right == -left, "{at}: {left} {right}");
        }
        std::fs::remove_file(path).unwrap();
        assert!(matches!(second(song), Err(SoundError::Unreadable(_))));
    }
}
