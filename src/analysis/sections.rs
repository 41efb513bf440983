//! Divides a song into sections at the bar lines where its loudness, texture or harmony changes.
//!
//! Each bar is a point in a space of those three. The novelty of a bar line is the squared distance between the mean
//! of the bars before it and the mean of those after. That equals Foote's checkerboard kernel on the matrix of
//! their dot products, and takes linear time.

use std::ops::Range;

use super::registers::{REGISTERS, RegisterPowers};
use crate::motion::Shot;
use crate::song::{Levels, Section, SectionName, Song};

/// The bars that are compared on each side of a bar line. Four hold a whole round of most chord sequences.
const KERNEL_BARS: usize = 4;
/// The weight of the change between the two bars that touch the line, which pins a boundary to the very bar.
const EDGE_WEIGHT: f32 = 0.3;
/// A bar line with less novelty starts no section. A change of 0.23 in the level gives about 1.
const LEAST_NOVELTY: f32 = 1.1;
/// A section lasts for at least [`KERNEL_BARS`] bars and this many seconds, so that the camera can get there.
const SHORTEST_SECONDS: f64 = 11.0;
/// A section of more bars is divided where it changes most, however little that is.
const MOST_BARS: usize = 32;
/// Sections whose means are within this squared distance share a name.
const SAME_NAME_DISTANCE: f32 = 1.5;
/// A section whose mean level is lower is wide, however the rest of the song is.
const LEAST_CLOSE_LEVEL: f64 = 0.35;

/// A bar's level, the shares of its registers and the shares of its pitch classes, each with its weight.
type Point = [f32; 1 + REGISTERS + 12];

/// The sections of a song whose bars, chords and levels are known.
pub fn find(song: &Song, powers: &[RegisterPowers]) -> Vec<Section> {
    // A pickup counts as a part of the first bar.
    let later_bars = song.beats.iter().filter(|beat| beat.in_bar == 0).skip(1).map(|beat| beat.start);
    let lines: Vec<f64> = [0.0].into_iter().chain(later_bars).chain([song.duration()]).collect();
    let points: Vec<Point> = lines.windows(2).map(|bar| point_of(song, powers, bar[0]..bar[1])).collect();
    let bounds = boundaries(&points, &lines);
    let names = names(bounds.windows(2).map(|bars| mean(&points[bars[0]..bars[1]])));

    let mut totals = vec![NameTotals::default(); names.len()];
    let mut sections = Vec::new();
    for (bars, &name) in bounds.windows(2).zip(&names) {
        let seconds = lines[bars[0]]..lines[bars[1]];
        let total = &mut totals[usize::from(name.0)];
        sections.push(Section { start: seconds.start, name, repeat: total.count, shot: Shot::Wide });
        total.count += 1;
        total.seconds += seconds.end - seconds.start;
        total.level_seconds += (seconds.end - seconds.start) * song.levels.mean(seconds);
    }
    // The margin keeps a song of one level wide, whichever way its mean is rounded.
    let least_close = LEAST_CLOSE_LEVEL.max(song.levels.mean(0.0..song.duration()) + 0.01);
    for section in &mut sections {
        let total = totals[usize::from(section.name.0)];
        if total.level_seconds > least_close * total.seconds {
            section.shot = Shot::Close;
        }
    }
    sections
}

/// Sums over the sections of one name, which all get the same shot.
#[derive(Clone, Copy, Default)]
struct NameTotals {
    count: u32,
    seconds: f64,
    /// The integral of the level over those seconds.
    level_seconds: f64,
}

fn point_of(song: &Song, powers: &[RegisterPowers], seconds: Range<f64>) -> Point {
    const LEVEL_WEIGHT: f32 = 4.0;
    /// The weight of a tenfold change in a register's share of the power.
    const TEXTURE_WEIGHT: f32 = 1.0;
    /// A register's share counts as at least this, since less is not heard beside the rest.
    const LEAST_SHARE: f32 = 0.003;
    const HARMONY_WEIGHT: f32 = 1.0;

    let [first, end] =
        [seconds.start, seconds.end].map(|time| ((time * Levels::RATE) as usize).min(powers.len()));
    let registers = mean(&powers[first..end]);
    let total = registers.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    let mut point = Point::default();
    let (level, rest) = point.split_at_mut(1);
    let (texture, harmony) = rest.split_at_mut(REGISTERS);
    level[0] = LEVEL_WEIGHT * song.levels.mean(seconds.clone()) as f32;
    texture.copy_from_slice(&registers.map(|power| TEXTURE_WEIGHT * (power / total + LEAST_SHARE).log10()));
    for span in &song.chords[song.chord_index(seconds.start)..=song.chord_index(seconds.end)] {
        let overlap = (span.end.min(seconds.end) - span.start.max(seconds.start)).max(0.0);
        let share = (overlap / (seconds.end - seconds.start).max(f64::EPSILON)) as f32;
        for interval in span.chord.quality.intervals() {
            harmony[usize::from(span.chord.root.number() + interval) % 12] += HARMONY_WEIGHT * share;
        }
    }
    point
}

/// The numbers of the bars that start sections, from 0, and then the number of bars.
fn boundaries(points: &[Point], lines: &[f64]) -> Vec<usize> {
    let novelty = |bar: usize| {
        let before = mean(&points[bar - KERNEL_BARS..bar]);
        let after = mean(&points[bar..bar + KERNEL_BARS]);
        // The chord changes at most bar lines, so the harmony has no part in the edge.
        let edge = squared_distance(&points[bar - 1][..=REGISTERS], &points[bar][..=REGISTERS]);
        squared_distance(&before, &after) + EDGE_WEIGHT * edge
    };
    let inner_bars = KERNEL_BARS..(points.len() + 1).saturating_sub(KERNEL_BARS);
    let mut candidates: Vec<(f32, usize)> = inner_bars.map(|bar| (novelty(bar), bar)).collect();
    candidates.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    let is_long_enough = |start: usize, end: usize| {
        end - start >= KERNEL_BARS && lines[end] - lines[start] >= SHORTEST_SECONDS
    };
    let mut bounds = vec![0, points.len()];
    for (novelty, bar) in candidates {
        let place = bounds.partition_point(|&bound| bound < bar);
        let [start, end] = [bounds[place - 1], bounds[place]];
        let is_wanted = novelty >= LEAST_NOVELTY || end - start > MOST_BARS;
        if is_wanted && is_long_enough(start, bar) && is_long_enough(bar, end) {
            bounds.insert(place, bar);
        }
    }
    bounds
}

/// A name for each section: that of the nearest earlier name if one is near enough, and otherwise a new one.
fn names(sections: impl Iterator<Item = Point>) -> Vec<SectionName> {
    let mut firsts: Vec<Point> = Vec::new();
    let name = |point: Point| {
        let distances = (0..).zip(&firsts).map(|(name, first)| (name, squared_distance(first, &point)));
        match distances.min_by(|(_, a), (_, b)| a.total_cmp(b)) {
            Some((name, distance)) if distance < SAME_NAME_DISTANCE => SectionName(name),
            _ => {
                firsts.push(point);
                SectionName(firsts.len() as u16 - 1)
            }
        }
    };
    sections.map(name).collect()
}

/// The mean of some points, or the origin if there are none.
fn mean<const N: usize>(points: &[[f32; N]]) -> [f32; N] {
    std::array::from_fn(|axis| {
        points.iter().map(|point| point[axis]).sum::<f32>() / points.len().max(1) as f32
    })
}

fn squared_distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::registers;
    use crate::testing::songs::arranged;

    /// The sections of a song of eight-bar parts, each given by its four chords and its power in each register.
    fn sections_of(parts: &[(&str, RegisterPowers)]) -> Vec<String> {
        let chords: String = parts.iter().map(|(chords, _)| format!("{chords} {chords} ")).collect();
        let powers: Vec<RegisterPowers> = parts.iter().flat_map(|&(_, powers)| [powers; 320]).collect();
        let song = Song { levels: registers::levels(&powers), ..arranged(&chords, 120.0) };
        let words = |Section { start, name, repeat, shot }| format!("{start} {name}{repeat} {shot:?}");
        find(&song, &powers).into_iter().map(words).collect()
    }

    #[test]
    fn verses_are_wide_and_choruses_close_and_each_kind_shares_a_name() {
        let verse = ("I V vi IV", [0.1; REGISTERS]);
        let chorus = ("I V vi IV", [1.0; REGISTERS]);
        let expected = ["0 A0 Wide", "32 B0 Close", "48 A1 Wide", "64 B1 Close"];
        assert_eq!(sections_of(&[verse, verse, chorus, verse, chorus]), expected);
    }

    #[test]
    fn texture_or_harmony_alone_starts_a_section() {
        let even = ("I V vi IV", [1.0; REGISTERS]);
        let bass = ("I V vi IV", [5.6, 0.1, 0.1, 0.1, 0.05, 0.05]);
        let distant = ("bVI bVII bIII bVI", [1.0; REGISTERS]);
        assert_eq!(
            sections_of(&[even, bass, even, distant]),
            ["0 A0 Wide", "16 B0 Wide", "32 A1 Wide", "48 C0 Wide"]
        );
    }

    #[test]
    fn one_bar_is_one_section() {
        assert_eq!(find(&arranged("I", 120.0), &[]).len(), 1);
    }
}
