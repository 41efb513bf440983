//! How the iteration budget is divided into rounds, and which tests each round makes.

/// The number of steps after which the first checkpoint is saved, and cycle checks can begin.
const FIRST_CHECKPOINT: u32 = 12;
/// A round of fewer steps than this makes no cycle check.
const SHORTEST_CYCLE_CHECKED_ROUND: u32 = 6;

/// Some steps that all the running orbits of a batch take together.
#[derive(Clone, Copy)]
pub struct Round {
    /// The number of steps taken before this round.
    pub steps_done: u32,
    /// The number of steps in this round.
    pub length: u32,
    /// An orbit that ends the round this near to its checkpoint is on a cycle, and so is interior. It is
    /// `None` in a round that makes no cycle check.
    pub cycle_tolerance: Option<f64>,
    /// Whether each orbit's z at the end of the round becomes its checkpoint.
    pub saves_checkpoint: bool,
    /// Whether escape is tested only after the last step. The orbits that turn out to have escaped are then
    /// handed on as they were before the round.
    pub is_unchecked: bool,
}

impl Round {
    /// The same steps with escape tested after each, for the orbits that ended in an unchecked round.
    pub fn repeated(self) -> Self {
        Self { cycle_tolerance: None, saves_checkpoint: false, is_unchecked: false, ..self }
    }
}

/// Plans the rounds of one batch. As in Brent's cycle detection, the gap between checkpoints keeps doubling.
pub struct Schedule {
    budget: u32,
    cycle_tolerance: f64,
    steps_done: u32,
    /// A checkpoint is saved by the first round that reaches this number of steps.
    next_checkpoint: u32,
}

impl Schedule {
    /// The schedule for points that lie `spacing` apart and may take `budget` steps.
    pub fn new(budget: u32, spacing: f64) -> Self {
        const TOLERANCE_IN_PIXELS: f64 = 1e-2;
        const MAX_TOLERANCE: f64 = 1e-5;
        // An orbit that crawls through a gap within the budget still moves about this far in a step, and must
        // not be mistaken for a cycle.
        let slowest_step = 4.0 / f64::from(budget).powi(2);
        let cycle_tolerance = (spacing * TOLERANCE_IN_PIXELS).min(slowest_step).min(MAX_TOLERANCE);
        Self { budget, cycle_tolerance, steps_done: 0, next_checkpoint: FIRST_CHECKPOINT }
    }

    /// The next round, or `None` once the budget is spent.
    pub fn next_round(&mut self, is_unchecked: bool) -> Option<Round> {
        let steps_done = self.steps_done;
        if steps_done >= self.budget {
            return None;
        }
        let length = round_length(steps_done, is_unchecked).min(self.budget - steps_done);
        let checks_cycles = steps_done >= FIRST_CHECKPOINT && length >= SHORTEST_CYCLE_CHECKED_ROUND;
        self.steps_done += length;
        let saves_checkpoint = self.steps_done >= self.next_checkpoint;
        if saves_checkpoint {
            self.next_checkpoint = checkpoint_after(self.steps_done);
        }
        let cycle_tolerance = checks_cycles.then_some(self.cycle_tolerance);
        Some(Round { steps_done, length, cycle_tolerance, saves_checkpoint, is_unchecked })
    }
}

/// The number of steps in the round that follows `steps_done`. A cycle is found when its period divides the
/// steps since the checkpoint, so each length has many divisors. Unchecked rounds are longer, since their
/// steps cost little beside the packing that follows a round.
fn round_length(steps_done: u32, is_unchecked: bool) -> u32 {
    match steps_done {
        0..12 => 4,
        12..60 if is_unchecked => 12,
        60.. if is_unchecked => 60,
        12..24 => 6,
        24..168 => 12,
        168..1008 => 24,
        _ => 60,
    }
}

/// The step of the checkpoint after the one at `steps`. With checked rounds they fall at 12, 24, 48, 108, …
fn checkpoint_after(steps: u32) -> u32 {
    if steps >= 48 { 2 * steps + 12 } else { 2 * steps }
}
