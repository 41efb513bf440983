//! What hangs on in the sound, as a drone, a held pedal or a hall does, and says nothing of the chord.

use std::collections::VecDeque;

/// Moments in a block, which is half a second.
const BLOCK: usize = 8;
/// The blocks on each side that are looked at.
const AROUND: usize = 6;

/// Holds moments back until those after them are known.
#[derive(Default)]
pub struct Lingering<const NOTES: usize> {
    waiting: VecDeque<[f32; NOTES]>,
    /// The mean of each of the last blocks that were let through.
    past: VecDeque<[f32; NOTES]>,
}

fn mean<const NOTES: usize>(block: &[[f32; NOTES]]) -> [f32; NOTES] {
    std::array::from_fn(|note| block.iter().map(|notes| notes[note]).sum::<f32>() / block.len() as f32)
}

impl<const NOTES: usize> Lingering<NOTES> {
    /// `take` is given each moment's notes, and the level at which each note lingers then.
    pub fn push(&mut self, notes: [f32; NOTES], take: impl FnMut(&[f32; NOTES], &[f32; NOTES])) {
        self.waiting.push_back(notes);
        if self.waiting.len() == BLOCK * (AROUND + 1) {
            self.release(take);
        }
    }

    pub fn finish(mut self, mut take: impl FnMut(&[f32; NOTES], &[f32; NOTES])) {
        while !self.waiting.is_empty() {
            self.release(&mut take);
        }
    }

    fn release(&mut self, mut take: impl FnMut(&[f32; NOTES], &[f32; NOTES])) {
        let ahead = self.waiting.make_contiguous().chunks(BLOCK).map(mean);
        let blocks: Vec<[f32; NOTES]> = self.past.iter().copied().chain(ahead).collect();
        let mut levels = Vec::with_capacity(blocks.len());
        let lingering = std::array::from_fn(|note| {
            levels.clear();
            levels.extend(blocks.iter().map(|block| block[note]));
            *levels.select_nth_unstable_by(blocks.len() * 3 / 10, f32::total_cmp).1
        });
        self.past.push_back(blocks[self.past.len()]);
        if self.past.len() > AROUND {
            self.past.pop_front();
        }
        for notes in self.waiting.drain(..BLOCK.min(self.waiting.len())) {
            take(&notes, &lingering);
        }
    }
}
