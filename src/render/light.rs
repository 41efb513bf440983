//! The brightness and saturation with which a picture is shown.

/// Factors on the palette's colours. Black stays black.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub brightness: f32,
    pub saturation: f32,
}

impl Light {
    /// The light that leaves colours as they are.
    pub const PLAIN: Self = Self { brightness: 1.0, saturation: 1.0 };

    /// Applies the factors to a gamma-encoded colour. `lit` in `shaders/common.wgsl` does the same on the GPU.
    pub(super) fn apply(self, colour: [f32; 3]) -> [f32; 3] {
        let grey = colour.iter().sum::<f32>() / 3.0;
        colour.map(|channel| (grey + (channel - grey) * self.saturation) * self.brightness)
    }
}
