//! Runs the same work on one thread or on many.

use rayon::prelude::*;

/// Which threads draw an image.
#[derive(Clone, Copy)]
pub enum Threads {
    /// The calling thread.
    One,
    /// The current rayon pool.
    Pool,
}

impl Threads {
    /// Applies `work` to each task. The results come in any order.
    pub fn map<T: Send, R: Send>(
        self,
        tasks: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> R + Send + Sync,
    ) -> Vec<R> {
        match self {
            Self::One => tasks.map(work).collect(),
            // Bands differ widely in cost, so each thread takes the next one when it is free.
            Self::Pool => tasks.par_bridge().map(work).collect(),
        }
    }
}
