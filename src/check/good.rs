//! What a good frame is, and how many of an anchor's frames are good in a song.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::still::{Figures, Still, mean_difference};
use super::{Grade, Judge, flashing};
use crate::fractal::{Complex, Family};
use crate::motion::{BAR_FRAMES, Groove, settled_offsets};
use crate::preset::Anchor;

/// The frames by which an anchor is judged.
pub const FRAMES: usize = 2 * BAR_FRAMES;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GoodFrame {
    /// The largest share of interior pixels.
    pub black: f64,
    /// The least and the most detail.
    pub faint: f64,
    pub grainy: f64,
}

impl Default for GoodFrame {
    fn default() -> Self {
        Self { black: 0.05, faint: 0.022, grainy: 0.15 }
    }
}

/// Why a frame is not good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Flaw {
    Black,
    Faint,
    Grainy,
}

impl Flaw {
    pub const ALL: [Self; 3] = [Self::Black, Self::Faint, Self::Grainy];

    pub fn words(self) -> &'static str {
        match self {
            Self::Black => "partly black",
            Self::Faint => "faint",
            Self::Grainy => "grainy",
        }
    }

    /// The one that occurs most often.
    pub fn commonest(flaws: impl Iterator<Item = Option<Self>> + Clone) -> Option<Self> {
        let count = |flaw: &Self| flaws.clone().filter(|found| *found == Some(*flaw)).count();
        Self::ALL.into_iter().filter(|flaw| count(flaw) > 0).max_by_key(count)
    }
}

impl GoodFrame {
    pub fn validate(&self) -> Result<(), String> {
        let Self { black, faint, grainy } = *self;
        if !(0.0..=1.0).contains(&black) {
            Err(format!("the limit for a black frame is {black}; it must be from 0 to 1"))
        } else if !(0.0 <= faint && faint < grainy && grainy <= 1.0) {
            Err(format!("a good frame's detail is from {faint} to {grainy}; these must rise, from 0 to 1"))
        } else {
            Ok(())
        }
    }

    pub fn for_family(self, family: Family) -> Self {
        let Self { black, faint, grainy } = self;
        match family {
            // Its basins differ in hue, which the values do not show.
            Family::Newton => Self { faint: faint * 0.5, ..self },
            // Sky is not a hole in the picture, and a lit surface has more contrast than steps have.
            _ if family.is_raymarched() => Self { black: black * 6.0, faint, grainy: grainy * 4.0 / 3.0 },
            _ => self,
        }
    }

    pub fn flaw(&self, figures: Figures) -> Option<Flaw> {
        if figures.dark > self.black {
            Some(Flaw::Black)
        } else if figures.detail < self.faint {
            Some(Flaw::Faint)
        } else if figures.detail > self.grainy {
            Some(Flaw::Grainy)
        } else {
            None
        }
    }

    /// From 0 for a bad frame to 1 for one that is full of filaments, with no black and no grain.
    pub fn worth(&self, figures: Figures) -> f64 {
        if self.flaw(figures).is_some() {
            return 0.0;
        }
        let place = (figures.detail - self.faint) / (self.grainy - self.faint);
        let by_detail = (place / 0.25).min((1.0 - place) / 0.55).min(1.0);
        let by_black = 1.0 - (figures.dark / self.black.max(1e-9)).sqrt();
        0.05 + 0.95 * by_detail.sqrt() * by_black
    }
}

/// One of the frames that were judged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub c: Complex,
    pub figures: Figures,
    pub flaw: Option<Flaw>,
}

pub struct Bar {
    pub moments: Vec<Moment>,
    /// As the audit measures it: the mean change of a pixel in a 32nd of the bar.
    pub movement: f64,
}

impl Bar {
    pub fn share(&self) -> f64 {
        good_share(&self.moments)
    }
}

/// How an anchor fares in a song.
#[derive(Clone, Debug, PartialEq)]
pub struct Goodness {
    /// At even times, along a path from end to end or else through a bar.
    pub moments: Vec<Moment>,
    pub is_frozen: bool,
    /// The share of the screen that flashes too often.
    pub flashing: f64,
}

impl Goodness {
    /// The share that earns a tick, and the share below which a viewer cannot miss the bad frames.
    pub const ENOUGH: f64 = 0.95;
    pub const POOR: f64 = 0.8;

    pub fn share(&self) -> f64 {
        good_share(&self.moments)
    }

    pub fn flashes(&self) -> bool {
        self.flashing > flashing::ALLOWED
    }

    pub fn passes(&self) -> bool {
        Grade::of(self) == Grade::Pass
    }

    pub fn commonest_flaw(&self) -> Option<Flaw> {
        Flaw::commonest(self.moments.iter().map(|moment| moment.flaw))
    }

    /// In a few words, such as "81% good".
    pub fn summary(&self) -> String {
        let share = format!("{} good", percent(self.share()));
        match (self.flashes(), self.is_frozen) {
            (true, _) => share + ", flashes",
            (false, true) => share + ", frozen",
            (false, false) => share,
        }
    }

    /// In a sentence.
    pub fn verdict(&self) -> String {
        match self.commonest_flaw() {
            None => "Every frame is good".into(),
            Some(_) if self.share() == 0.0 => "No frame is good".into(),
            Some(_) => format!("{} of frames are good", percent(self.share())),
        }
    }

    /// What is wrong, if anything.
    pub fn complaint(&self) -> Option<String> {
        if self.flashes() {
            Some(format!("{} of the screen flashes.", percent(self.flashing)))
        } else if let Some(flaw) = self.commonest_flaw() {
            let is_only = self.moments.iter().all(|moment| moment.flaw.is_none_or(|other| other == flaw));
            let (which, how_many) =
                (if self.share() == 0.0 { "They" } else { "The rest" }, if is_only { "" } else { "mostly " });
            Some(format!("{which} are {how_many}{}.", flaw.words()))
        } else {
            self.is_frozen.then(|| "It barely moves.".into())
        }
    }
}

/// Rounded down, so that 100% means all.
pub fn percent(share: f64) -> String {
    format!("{:.0}%", (100.0 * share + 1e-9).floor())
}

fn good_share(moments: &[Moment]) -> f64 {
    moments.iter().filter(|moment| moment.flaw.is_none()).count() as f64 / moments.len() as f64
}

impl Judge {
    pub fn good_frame(&self, family: Family) -> GoodFrame {
        self.standards.good.for_family(family)
    }

    pub fn goodness(&self, anchor: &Anchor) -> Goodness {
        let bar = self.played(anchor);
        Goodness {
            is_frozen: self.is_frozen(anchor, &bar),
            moments: bar.moments,
            flashing: self.flashing(anchor),
        }
    }

    fn is_frozen(&self, anchor: &Anchor, bar: &Bar) -> bool {
        bar.movement < self.standards.audit.for_family(anchor.family).frozen
    }

    pub fn played(&self, anchor: &Anchor) -> Bar {
        let offsets = match self.path(anchor) {
            Some(path) => {
                let place = |frame: usize| 0.5 - 0.5 * (PI * (frame as f64 + 0.5) / FRAMES as f64).cos();
                (0..FRAMES).map(|frame| path.at(place(frame))).collect()
            }
            None => {
                let groove = Groove { tension: self.song_tension(), ..Groove::default() };
                settled_offsets(anchor.orbit, self.played_motion(), groove, FRAMES)
            }
        };
        let limits = self.good_frame(anchor.family);
        let judged = |offset: Complex| {
            let (c, still) = (anchor.c + offset, self.still(anchor, anchor.c + offset));
            (Moment { c, figures: still.figures, flaw: limits.flaw(still.figures) }, still)
        };
        let (moments, stills): (Vec<Moment>, Vec<Still>) = offsets.into_iter().map(judged).unzip();
        let changes = stills.windows(3).map(|near| mean_difference(&near[0].values, &near[2].values));
        Bar { moments, movement: changes.sum::<f64>() / (FRAMES - 2) as f64 }
    }

    /// Whether it moves, and enough frames are good for a tick with some to spare, however the view spins.
    pub fn is_mostly_good(&self, anchor: &Anchor) -> bool {
        let bar = self.played(anchor);
        let turned = bar.moments.iter().step_by(2).enumerate().filter(|&(at, moment)| {
            let still = self.turned_still(anchor, moment.c, [0.5, 0.25, 0.5, 0.75][at % 4] * PI);
            self.good_frame(anchor.family).flaw(still.figures).is_some()
        });
        bar.share() >= Goodness::ENOUGH.midpoint(1.0) && !self.is_frozen(anchor, &bar) && turned.count() <= 1
    }

    pub fn is_good_at(&self, anchor: &Anchor, c: Complex) -> bool {
        self.good_frame(anchor.family).flaw(self.still(anchor, c).figures).is_none()
    }
}
