//! The fitted weights, as text: matrices parted by blank lines, with a row for each output.

use std::sync::LazyLock;

use super::Source;
use crate::analysis::rhythm::dot;

/// The last number of each row is its bias.
pub struct Matrix(Vec<Vec<f32>>);

impl Matrix {
    pub fn apply(&self, input: &[f32]) -> impl Iterator<Item = f32> {
        self.0.iter().map(move |row| {
            debug_assert_eq!(row.len(), input.len() + 1);
            dot(row, input) + row[input.len()]
        })
    }

    pub fn outputs(&self) -> usize {
        self.0.len()
    }
}

pub struct Table {
    /// From one beat, from several in a row, and to the chords.
    pub layers: [Matrix; 3],
    /// To a major and a minor key.
    pub keys: Matrix,
}

impl Table {
    pub fn of(source: Source) -> &'static Self {
        static NOTES: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("notes.weights")));
        static SOUND: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("sound.weights")));
        match source {
            Source::Notes => &NOTES,
            Source::Sound => &SOUND,
        }
    }

    fn read(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with('#')).collect();
        let row = |line: &&str| line.split(' ').filter_map(|number| number.parse().ok()).collect();
        let mut matrices =
            lines.split(|line| line.is_empty()).map(|lines| Matrix(lines.iter().map(row).collect()));
        let mut next = || matrices.next().expect("the table has four matrices");
        Self { layers: [next(), next(), next()], keys: next() }
    }
}
