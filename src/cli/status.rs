//! How a subcommand ends.

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// The exit status is 0.
    Fine,
    /// The exit status is 1: an anchor failed a check, or a cell could not be filled, traced or improved.
    Faults,
}

/// The result of a command. An error is printed, and gives the exit status 2.
pub type Outcome = anyhow::Result<Status>;
