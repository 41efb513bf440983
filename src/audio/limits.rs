//! How long a song may be. What the analysis keeps of a song grows with its length.

/// The length of the longest song that is opened, in hours.
pub const LONGEST_HOURS: f64 = 2.0;
/// The length of the longest song that is opened, in seconds.
pub const LONGEST_SECONDS: f64 = 3600.0 * LONGEST_HOURS;
