//! What this package's benchmark and fuzz targets need of its private modules. It is no part of the API,
//! and any release may change it.

#[cfg(feature = "app")]
pub use crate::export::video::{Animation, Clip, FrameRate};
pub use crate::preset::shipped::Shipped;
pub use crate::progress::Progress;
#[cfg(feature = "app")]
pub use crate::ui::Headless;

pub mod readers {
    pub use crate::analysis::midi::read as analyse_midi;
    pub use crate::fractal::spelling::parse_complex;
    pub use crate::song::labels::read as read_labels;
    pub use crate::song::progression::parse as parse_progression;
}

pub mod song {
    pub use crate::audio::{Audible, Sound};
    pub use crate::song::Song;
    pub use crate::song::performance::{PerformanceSpec, Programme};
    pub use crate::song::progression::Arrangement;
}

#[cfg(feature = "app")]
pub mod check {
    pub use crate::check::flashing::FlashMeter;
    pub use crate::check::{Audit, Goodness};
}

#[cfg(feature = "app")]
pub mod search {
    pub use crate::search::{SearchSettings, improve, trace};
}

#[cfg(feature = "app")]
pub mod render {
    pub use crate::fractal::kleinian::DIMENSIONS as KLEINIAN_DIMENSIONS;
    pub use crate::fractal::view::{Size, View};
    use crate::fractal::{Family, Fractal, Kleinian};
    use crate::motion::Frame;
    use crate::music::{Cell, Key};
    use crate::preset::{Anchor, LookKind, Player, Preset};
    pub use crate::render::cpu::{draw, draw_in_parallel};
    pub use crate::render::gpu::Offscreen;
    pub use crate::render::reference::draw as draw_reference;
    pub use crate::render::{
        Backend, Exterior, Image, Interior, Palette, PaletteStyle, Sampling, Scene, Shading, Subject,
        VectorLevel,
    };

    /// The default pseudo-Kleinian shape in one of [`KLEINIAN_DIMENSIONS`].
    pub fn kleinian_in_dimension(dimension: usize) -> Fractal {
        let shape = Kleinian::default().in_dimension(dimension).expect("the dimension is in range");
        Fractal { kleinian: Some(shape.into()), ..Family::PseudoKleinian.into() }
    }

    /// The preset in each look and then flat, with the look's name.
    pub fn in_every_look(preset: &Preset) -> Vec<(&'static str, Preset)> {
        let in_look = |kind: Option<LookKind>| {
            let mut restyled = preset.clone();
            restyled.style = preset.style.in_look(kind);
            (kind.map_or("flat", LookKind::name), restyled)
        };
        LookKind::ALL.map(Some).into_iter().chain([None]).map(in_look).collect()
    }

    /// An anchor at rest, in the colours that the preset gives its cell in C major.
    pub fn resting_frame(preset: &Preset, cell: Cell, anchor: &Anchor) -> Frame {
        Frame::still(cell, anchor, Key::default()).shown_by(Player::Atlas, &preset.style, Key::default())
    }
}
