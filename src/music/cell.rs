//! The grid of a preset: twelve rows by six qualities.

/// The kind of a chord, as far as a preset tells kinds apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Quality {
    /// A major triad; also stands for maj7, sus2 and sus4.
    Major,
    /// A minor triad.
    Minor,
    /// A dominant seventh.
    Dom7,
    /// A minor seventh.
    Min7,
    /// A diminished triad; also stands for half-diminished and dim7.
    Dim,
    /// An augmented triad.
    Aug,
}

impl Quality {
    /// The qualities in cell order.
    pub const ALL: [Self; 6] = [Self::Major, Self::Minor, Self::Dom7, Self::Min7, Self::Dim, Self::Aug];

    /// The name used in files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Major => "major",
            Self::Minor => "minor",
            Self::Dom7 => "dom7",
            Self::Min7 => "min7",
            Self::Dim => "dim",
            Self::Aug => "aug",
        }
    }

    /// The triad that stands in when this quality's cell is empty.
    pub(crate) const fn nearest_triad(self) -> Self {
        match self {
            Self::Major | Self::Dom7 | Self::Aug => Self::Major,
            Self::Minor | Self::Min7 | Self::Dim => Self::Minor,
        }
    }

    /// The chord's tones, in semitones above its root.
    pub(crate) const fn intervals(self) -> &'static [u8] {
        match self {
            Self::Major => &[0, 4, 7],
            Self::Minor => &[0, 3, 7],
            Self::Dom7 => &[0, 4, 7, 10],
            Self::Min7 => &[0, 3, 7, 10],
            Self::Dim => &[0, 3, 6],
            Self::Aug => &[0, 4, 8],
        }
    }
}

/// Where a chord's root lies in the key: one of seven degrees, or of five roots outside the scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Row(u8);

impl Row {
    /// The first degree.
    pub const TONIC: Self = Self(0);
    /// How many rows are degrees of the scale. They come first, and the chromatic rows follow.
    const DEGREES: u8 = 7;
    const COUNT: u8 = 12;

    /// Degrees 1 to 7, then chromatic rows 1 to 5.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..Self::COUNT).map(Self)
    }

    /// The row of a degree from 1 to 7.
    pub fn from_degree(degree: u8) -> Option<Self> {
        (1..=Self::DEGREES).contains(&degree).then(|| Self(degree - 1))
    }

    /// The row of a root outside the scale, from 1 to 5 counted up from the tonic.
    pub fn from_chromatic(number: u8) -> Option<Self> {
        (1..=Self::COUNT - Self::DEGREES).contains(&number).then(|| Self(Self::DEGREES + number - 1))
    }

    /// The degree from 1 to 7, or 0 for a chromatic row.
    pub fn degree(self) -> u8 {
        if self.0 < Self::DEGREES { self.0 + 1 } else { 0 }
    }

    /// The number of a chromatic row, from 1 to 5.
    pub fn chromatic(self) -> Option<u8> {
        self.0.checked_sub(Self::DEGREES).map(|above| above + 1)
    }

    /// The row's place in [`Self::all`], from 0 to 11.
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    /// The six cells of this row.
    pub fn cells(self) -> [Cell; 6] {
        Quality::ALL.map(|quality| Cell { row: self, quality })
    }
}

/// A row and a quality: the place of one anchor. Cells sort in the order that files use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    /// Where the root lies in the key.
    pub row: Row,
    /// The kind of chord.
    pub quality: Quality,
}

impl Cell {
    /// The major chord on the first degree.
    pub const FIRST: Self = Self { row: Row::TONIC, quality: Quality::Major };

    /// All 72 cells, in order.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Row::all().flat_map(Row::cells)
    }

    /// The 42 cells of the seven degrees, in order.
    pub fn diatonic() -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|cell| cell.row.chromatic().is_none())
    }

    /// How strongly the cell's chord wants to resolve, from 0 to 1. It is the sum of a part for its root and
    /// a part for its quality, and is 0 for the major chord on the tonic.
    pub(crate) fn tension(self) -> f64 {
        let by_root = match self.row.degree() {
            1 => 0.0,
            6 => 0.1,
            3 => 0.15,
            2 | 4 => 0.2,
            5 => 0.35,
            // These are the seventh degree and the roots outside the scale.
            _ => 0.45,
        };
        let by_quality = match self.quality {
            Quality::Major => 0.0,
            Quality::Minor => 0.05,
            Quality::Min7 => 0.1,
            Quality::Dom7 => 0.2,
            Quality::Dim | Quality::Aug => 0.3,
        };
        by_root + by_quality
    }
}
