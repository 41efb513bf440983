//! The colours that a preset names or carries, one gradient for each root.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::gradient::Gradient;
use crate::music::PitchClass;

/// A preset's choice of gradient for each chord root. The default is the classic colours for every root.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Palettes {
    /// Whether the roots that have no gradient of their own take one from the luminous set.
    pub is_luminous: bool,
    /// The gradients that the preset itself carries.
    pub own: BTreeMap<PitchClass, Gradient>,
}

impl Palettes {
    /// The key under which a preset stores its palettes.
    pub const KEY: &str = "palettes";
    /// The name of the luminous set in a file.
    pub const LUMINOUS: &str = "luminous";
    /// The roots' keys in a file, from C.
    pub const ROOTS: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

    /// The luminous set for every root.
    pub fn luminous() -> Self {
        Self { is_luminous: true, own: BTreeMap::new() }
    }

    /// The gradient for a root, or `None` where the root has its classic colours.
    pub fn gradient(&self, root: PitchClass) -> Option<Gradient> {
        self.own.get(&root).cloned().or_else(|| self.is_luminous.then(|| Gradient::luminous(root)))
    }

    /// A copy in which a root's own gradient is set or, with `None`, removed.
    pub fn with(&self, root: PitchClass, gradient: Option<Gradient>) -> Self {
        let mut palettes = self.clone();
        match gradient {
            Some(gradient) => palettes.own.insert(root, gradient),
            None => palettes.own.remove(&root),
        };
        palettes
    }
}

impl Gradient {
    /// A root's gradient in the luminous set. The stops are evenly spaced in Oklab's lightness, from 0.12
    /// to 0.97.
    pub fn luminous(root: PitchClass) -> Self {
        const BY_ROOT: [[u32; 7]; 12] = [
            [0x030510, 0x202041, 0x6d353d, 0xa45b1c, 0xcd8b17, 0xe9c25f, 0xfdf6d4], // C, gold
            [0x060314, 0x2c1151, 0x661a8e, 0xa932b1, 0xea60af, 0xfeb0a3, 0xfff3e4], // C#, orchid
            [0x040317, 0x20145b, 0x4b22a9, 0x8140e3, 0xc16df8, 0xfea3eb, 0xfff1f4], // D, amethyst
            [0x050413, 0x1e1a52, 0x34379d, 0x4861dd, 0x5599fe, 0x6bd6fe, 0xd6fffe], // D#, sapphire
            [0x020512, 0x10204f, 0x104395, 0x0475bb, 0x08aad7, 0x67dce2, 0xdcfef4], // E, ocean
            [0x020610, 0x022545, 0x024f6d, 0x067e90, 0x03b0b2, 0x89d9c7, 0xebfae8], // F, aqua
            [0x01060d, 0x012936, 0x035357, 0x028274, 0x35b388, 0xbdd091, 0xfaf6df], // F#, jade
            [0x010709, 0x022b29, 0x02563d, 0x048744, 0x5cb248, 0xbad37d, 0xf7f8d9], // G, emerald
            [0x0d020c, 0x460621, 0x8a0c0c, 0xb74903, 0xe57a07, 0xf8b872, 0xfff4de], // G#, copper
            [0x0e010d, 0x470127, 0x8a032b, 0xd20811, 0xf76808, 0xf8ba55, 0xfdf6d1], // A, fire
            [0x06040f, 0x2e193e, 0x692d65, 0xac4970, 0xdb7b74, 0xf1ba91, 0xfef4df], // A#, dusk
            [0x080215, 0x3c014a, 0x7d0468, 0xc70879, 0xff4e8b, 0xffaeaf, 0xfff3e9], // B, fuchsia
        ];
        static GRADIENTS: LazyLock<[Gradient; 12]> = LazyLock::new(|| BY_ROOT.map(Gradient::of_seven));
        GRADIENTS[usize::from(root.number())].clone()
    }
}
