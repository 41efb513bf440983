//! The audit: does the picture stay good through a whole bar?

use std::cmp::Reverse;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Judge;
use super::likeness::Look;
use crate::fractal::{Complex, Family, Size};
use crate::motion::{BAR_FRAMES, bar_offsets};
use crate::preset::{Anchor, Motion};
use crate::render::{self, Palette, Scene, cpu};

pub(super) const FRAME: Size = Size::new(64, 36);
const BUDGET: u32 = 150;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    pub dark: f64,
    pub dull: f64,
    pub noisy: f64,
    pub flashing: f64,
    pub frozen: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { dark: 0.30, dull: 0.015, noisy: 0.20, flashing: 0.12, frozen: 0.01 }
    }
}

impl Limits {
    pub(super) fn validate(&self) -> Result<(), String> {
        let Self { dark, dull, noisy, flashing, frozen } = *self;
        let named =
            [("dark", dark), ("dull", dull), ("noisy", noisy), ("flashing", flashing), ("frozen", frozen)];
        match named.into_iter().find(|(_, limit)| !(0.0..=1.0).contains(limit)) {
            Some((name, limit)) => Err(format!("the {name} limit is {limit}; it must be from 0 to 1")),
            None if dull >= noisy => {
                Err(format!("the dull limit, {dull}, must be below the noisy one, {noisy}"))
            }
            None => Ok(()),
        }
    }

    fn tightened(self) -> Self {
        let Self { dark, dull, noisy, flashing, frozen } = self;
        Self {
            dark: dark * 0.9,
            dull: dull * 1.1,
            noisy: noisy * 0.9,
            flashing: flashing * 0.9,
            frozen: frozen * 1.1,
        }
    }

    /// Newton's colour comes from the root, which the figures do not see.
    fn for_family(self, family: Family) -> Self {
        if family == Family::Newton { Self { dull: 0.0, frozen: 0.0, ..self } } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Finding {
    Dark,
    Dull,
    Noisy,
    Flashing,
    Frozen,
}

impl Finding {
    pub fn word(self) -> &'static str {
        ["dark", "dull", "noisy", "flashing", "frozen"][self as usize]
    }

    pub fn advice(self, family: Family) -> &'static str {
        match (self, family.is_raymarched()) {
            (Self::Dark, false) => "It dips into the locus: shrink the orbit.",
            (Self::Dark, true) => "Nothing is in view: reset the camera.",
            (Self::Dull, false) => "Too little structure: move nearer the locus.",
            (Self::Dull, true) => "Too little structure: add a fold.",
            (Self::Noisy, false) => "The picture is static: move away from the locus.",
            (Self::Noisy, true) => "The surface is dust: take away a fold.",
            (Self::Flashing, _) => "The brightness jumps: shrink the orbit.",
            (Self::Frozen, _) => "It barely moves: widen the orbit.",
        }
    }
}

/// The figures of one frame of the bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub c: Complex,
    pub dark: f64,
    pub detail: f64,
    /// The finding that this frame has a part in.
    pub fault: Option<Finding>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Audit {
    pub dark: f64,
    pub detail: f64,
    pub flash: f64,
    pub movement: f64,
    pub findings: Vec<Finding>,
    #[serde(skip)]
    pub moments: Vec<Moment>,
    #[serde(skip)]
    pub(super) look: Look,
}

/// One small picture, as values from 0 to 1.
pub(super) struct Still {
    pub values: Vec<f32>,
    pub dark: f64,
    pub detail: f64,
    mean: f64,
}

/// The mean of |a − b|. Eight running sums let the compiler use vectors.
pub(super) fn mean_difference(a: &[f32], b: &[f32]) -> f64 {
    let ((a_eights, a_rest), (b_eights, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_eights.iter().zip(b_eights) {
        for lane in 0..8 {
            sums[lane] += (a[lane] - b[lane]).abs();
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b).abs());
    f64::from(rest.chain(sums).sum::<f32>()) / a.len() as f64
}

impl Still {
    pub fn of(anchor: &Anchor, c: Complex) -> Self {
        static VALUES: LazyLock<[f32; 256]> =
            LazyLock::new(|| std::array::from_fn(|steps| (steps as f32 / BUDGET as f32).sqrt()));
        let picture = Scene::picture(anchor.fractal(), c, anchor.view_zoom, FRAME, Palette::Atlas);
        let scene = Scene { budget: BUDGET, ..picture };
        let (values, dark): (Vec<f32>, f64) = if anchor.family.is_raymarched() {
            let survey = render::survey(&scene, c);
            (survey.values, survey.empty)
        } else {
            let (steps, table) = (cpu::steps(&scene), &*VALUES);
            let interior = steps.iter().filter(|&&steps| steps == 0).count();
            (
                steps.iter().map(|&steps| table[usize::from(steps as u8)]).collect(),
                interior as f64 / steps.len() as f64,
            )
        };
        let across: f64 =
            values.chunks(FRAME.width).map(|row| mean_difference(&row[1..], &row[..FRAME.width - 1])).sum();
        let down = mean_difference(&values[FRAME.width..], &values[..values.len() - FRAME.width]);
        let mean = mean_difference(&values, &[0.0; FRAME.pixels()]);
        Self { values, dark, detail: down.midpoint(across / FRAME.height as f64), mean }
    }
}

impl Judge {
    pub fn audit(&self, anchor: &Anchor) -> Audit {
        let path = self.path(anchor);
        let stills: Vec<Still> = path.iter().map(|&c| Still::of(anchor, c)).collect();
        Audit::of(&path, &stills, self.standards.audit.for_family(anchor.family))
    }

    /// The highest tension, in tenths, up to which the audit passes; `None` if it fails at rest.
    pub fn highest_tension(&self, anchor: &Anchor) -> Option<f64> {
        let passes = |&tension: &f64| Self { tension, ..*self }.passes_audit(anchor);
        if self.motion == Motion::Pulse {
            // A pulse does not answer to tension.
            return Some(1.0).filter(passes);
        }
        (0..=10).map(|tenths| f64::from(tenths) / 10.0).take_while(passes).last()
    }

    pub(super) fn passes_audit(&self, anchor: &Anchor) -> bool {
        self.audit_within(anchor, self.standards.audit).is_some()
    }

    /// The audit of an anchor that clears each limit by a tenth.
    pub(super) fn screen(&self, anchor: &Anchor) -> Option<Audit> {
        self.audit_within(anchor, self.standards.audit.tightened())
    }

    fn path(&self, anchor: &Anchor) -> Vec<Complex> {
        bar_offsets(anchor.orbit, self.motion, self.tension)
            .into_iter()
            .map(|offset| anchor.c + offset)
            .collect()
    }

    /// The audit if it has no finding. Most anchors fail, so the frames likeliest to show that come first.
    fn audit_within(&self, anchor: &Anchor, limits: Limits) -> Option<Audit> {
        let (path, fractal, limits) = (self.path(anchor), anchor.fractal(), limits.for_family(anchor.family));
        let mut order: Vec<usize> = (0..BAR_FRAMES).collect();
        order.sort_by_cached_key(|&frame| Reverse(fractal.locus_point(path[frame], BUDGET / 3).steps));
        let mut stills: Vec<Option<Still>> = (0..BAR_FRAMES).map(|_| None).collect();
        let (mut dull, mut noisy) = (0, 0);
        for frame in order {
            let still = Still::of(anchor, path[frame]);
            dull += usize::from(still.detail < limits.dull);
            noisy += usize::from(still.detail > limits.noisy);
            let mut neighbours = [1, BAR_FRAMES - 1]
                .into_iter()
                .filter_map(|step| stills[(frame + step) % BAR_FRAMES].as_ref());
            let flashes = neighbours.any(|other| (other.mean - still.mean).abs() > limits.flashing);
            if flashes || still.dark > limits.dark || dull.max(noisy) > BAR_FRAMES / 2 {
                return None;
            }
            stills[frame] = Some(still);
        }
        let stills: Vec<Still> = stills.into_iter().flatten().collect();
        Some(Audit::of(&path, &stills, limits)).filter(|audit| audit.findings.is_empty())
    }
}

impl Audit {
    fn of(path: &[Complex], stills: &[Still], limits: Limits) -> Self {
        let pairs = || stills.iter().zip(stills.iter().cycle().skip(1));
        let jump = |(still, next): (&Still, &Still)| (still.mean - next.mean).abs();
        let mut details: Vec<f64> = stills.iter().map(|still| still.detail).collect();
        details.sort_by(f64::total_cmp);

        let dark = stills.iter().map(|still| still.dark).fold(0.0, f64::max);
        let detail = details[BAR_FRAMES / 2 - 1].midpoint(details[BAR_FRAMES / 2]);
        let flash = pairs().map(jump).fold(0.0, f64::max);
        let movement = pairs().map(|(still, next)| mean_difference(&still.values, &next.values)).sum::<f64>()
            / BAR_FRAMES as f64;

        let faults = |dark: f64, detail: f64, flash: f64| {
            let tests = [
                (Finding::Dark, dark > limits.dark),
                (Finding::Dull, detail < limits.dull),
                (Finding::Noisy, detail > limits.noisy),
                (Finding::Flashing, flash > limits.flashing),
                (Finding::Frozen, movement < limits.frozen),
            ];
            tests.into_iter().filter_map(|(finding, is_found)| is_found.then_some(finding))
        };
        let findings: Vec<Finding> = faults(dark, detail, flash).collect();
        let moment = |(pair @ (still, _), &c): ((&Still, &Still), &Complex)| Moment {
            c,
            dark: still.dark,
            detail: still.detail,
            fault: faults(still.dark, still.detail, jump(pair)).find(|fault| findings.contains(fault)),
        };
        let moments = pairs().zip(path).map(moment).collect();
        Self { dark, detail, flash, movement, findings, moments, look: Look::of(stills) }
    }

    /// "pass", or the findings.
    pub fn summary(&self) -> String {
        let words: Vec<&str> = self.findings.iter().map(|finding| finding.word()).collect();
        if words.is_empty() { "pass".into() } else { words.join(", ") }
    }
}
