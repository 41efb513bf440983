//! The appearance of a whole preset.

use super::gradient::Gradient;
use super::look::{Look, LookKind};
use super::palettes::Palettes;
use super::theme::Theme;
use crate::music::{Key, Mode, PitchClass};

/// Everything about a preset that decides how all its anchors are drawn. The default is flat, in the classic colours.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    /// The colours of the figures, for each root.
    pub palettes: Palettes,
    /// With none, pictures are flat: the smooth count alone chooses each colour.
    pub look: Option<Look>,
    pub theme: Option<Theme>,
    /// Whether a chord's degree chooses its palette, so that the preset looks the same in every key.
    pub colours_follow_degree: bool,
    /// Whether the motion and the light follow a song's level, and the shots its sections.
    pub follows_song: bool,
}

impl Style {
    /// The key under which a preset says that its colours follow the degree.
    pub const PALETTE_BY_KEY: &str = "paletteBy";
    /// The one value of that key.
    pub const BY_DEGREE: &str = "degree";
    /// The key under which a preset says that it follows the song.
    pub const FOLLOW_KEY: &str = "follow";
    /// The one value of that key.
    pub const FOLLOW_SONG: &str = "song";
    /// All the keys of a preset that hold its style.
    pub const KEYS: [&str; 5] =
        [Palettes::KEY, Look::KEY, Theme::KEY, Self::PALETTE_BY_KEY, Self::FOLLOW_KEY];

    /// The style of a new preset.
    pub fn fresh() -> Self {
        Self {
            palettes: Palettes::luminous(),
            look: Some(Look::new(LookKind::Rays)),
            follows_song: true,
            ..Self::default()
        }
    }

    /// The keys that a file needs for this style.
    pub fn used_keys(&self) -> impl Iterator<Item = &'static str> {
        let Self { palettes, look, theme, colours_follow_degree, follows_song } = self;
        let keys = [
            (Palettes::KEY, *palettes != Palettes::default()),
            (Look::KEY, look.is_some()),
            (Theme::KEY, theme.is_some()),
            (Self::PALETTE_BY_KEY, *colours_follow_degree),
            (Self::FOLLOW_KEY, *follows_song),
        ];
        keys.into_iter().filter_map(|(key, is_used)| is_used.then_some(key))
    }

    /// This style in another kind of look, or flat. The sliders stay where they are only within one kind.
    pub fn in_look(&self, kind: Option<LookKind>) -> Self {
        let look = kind.map(|kind| self.look.filter(|look| look.kind == kind).unwrap_or(Look::new(kind)));
        Self { look, ..self.clone() }
    }

    /// This style with a root's own gradient set or, with `None`, removed.
    pub fn with_gradient(&self, root: PitchClass, gradient: Option<Gradient>) -> Self {
        Self { palettes: self.palettes.with(root, gradient), ..self.clone() }
    }

    /// The colours of a look's ground.
    pub fn ground(&self) -> Gradient {
        self.theme.as_ref().map_or_else(Gradient::usual_ground, |theme| theme.ground.clone())
    }

    /// The root whose palette colours a chord. By degree, it is the root that the chord's row has in C major.
    pub fn palette_root(&self, root: PitchClass, key: Key) -> PitchClass {
        if self.colours_follow_degree {
            PitchClass::new(Mode::Major.semitones(key.row(root)).into())
        } else {
            root
        }
    }
}
