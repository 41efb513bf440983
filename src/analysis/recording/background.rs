//! Estimates the sustained background of each note with a running percentile.
//!
//! A drone, a held pedal or a hall's reverberation keeps a note sounding through several chords, and says
//! nothing about any of them. The background is the level that a note stays above for most of the seconds
//! around a frame.

use std::collections::VecDeque;

use super::nnls::Activations;

/// The frames are averaged in blocks of this many, which make half a second, so that there is less to rank.
const BLOCK_FRAMES: usize = 8;
/// The percentile is taken over this many blocks on each side, which make three seconds.
const RADIUS_BLOCKS: usize = 6;
/// This percentile is low enough that a note of one ordinary chord has no background.
const PERCENTILE: usize = 30;

/// A streaming filter that holds each frame back until the frames after it are known.
///
/// Its methods call `on_frame` for each frame that is ready, in order, with the frame's activations and then
/// their background.
#[derive(Default)]
pub struct BackgroundFilter {
    /// The frames that have not been passed on.
    pending: VecDeque<Activations>,
    /// The means of the latest blocks that have been passed on, the oldest first.
    past_blocks: VecDeque<Activations>,
}

impl BackgroundFilter {
    /// Takes the next frame.
    pub fn push(&mut self, frame: Activations, on_frame: impl FnMut(&Activations, &Activations)) {
        self.pending.push_back(frame);
        if self.pending.len() == BLOCK_FRAMES * (RADIUS_BLOCKS + 1) {
            self.release_block(on_frame);
        }
    }

    /// Ends the stream, and passes on all the frames that were held back.
    pub fn finish(mut self, mut on_frame: impl FnMut(&Activations, &Activations)) {
        while !self.pending.is_empty() {
            self.release_block(&mut on_frame);
        }
    }

    /// Passes on the oldest block of pending frames.
    fn release_block(&mut self, mut on_frame: impl FnMut(&Activations, &Activations)) {
        let pending_blocks = self.pending.make_contiguous().chunks(BLOCK_FRAMES).map(mean_of_frames);
        let blocks: Vec<Activations> = self.past_blocks.iter().copied().chain(pending_blocks).collect();
        let background = percentile_of_blocks(&blocks);

        let released_block = blocks[self.past_blocks.len()];
        self.past_blocks.push_back(released_block);
        if self.past_blocks.len() > RADIUS_BLOCKS {
            self.past_blocks.pop_front();
        }
        for frame in self.pending.drain(..BLOCK_FRAMES.min(self.pending.len())) {
            on_frame(&frame, &background);
        }
    }
}

/// Each note's mean over some frames.
fn mean_of_frames(frames: &[Activations]) -> Activations {
    std::array::from_fn(|note| frames.iter().map(|frame| frame[note]).sum::<f32>() / frames.len() as f32)
}

/// Each note's [`PERCENTILE`] over some blocks.
fn percentile_of_blocks(blocks: &[Activations]) -> Activations {
    let rank = blocks.len() * PERCENTILE / 100;
    let mut levels = Vec::with_capacity(blocks.len());
    std::array::from_fn(|note| {
        levels.clear();
        levels.extend(blocks.iter().map(|block| block[note]));
        let (_, level, _) = levels.select_nth_unstable_by(rank, f32::total_cmp);
        *level
    })
}
