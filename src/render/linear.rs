//! Converts between the sRGB bytes of an image and linear light, in which pictures are mixed and averaged.

use std::sync::LazyLock;

use color::{ColorSpace, Srgb};

/// Look-up tables between sRGB bytes and linear light, which runs from 0 to `u16::MAX`.
pub struct Linear {
    light: [u16; 256],
    bytes: Box<[u8; 1 << 16]>,
}

impl Linear {
    /// The tables, which are built on first use.
    pub fn get() -> &'static Self {
        static TABLES: LazyLock<Linear> = LazyLock::new(Linear::new);
        &TABLES
    }

    fn new() -> Self {
        let light_of = |byte: f32| Srgb::to_linear_srgb([byte / 255.0; 3])[0] * f32::from(u16::MAX);
        let mut bytes = Box::new([u8::MAX; 1 << 16]);
        let mut first = 0;
        for byte in 0..u8::MAX {
            let end = light_of(f32::from(byte) + 0.5).ceil() as usize;
            bytes[first..end].fill(byte);
            first = end;
        }
        Self { light: std::array::from_fn(|byte| light_of(byte as f32).round() as u16), bytes }
    }

    /// The linear light of an sRGB byte. It is widened so that amounts can be summed.
    #[inline(always)]
    pub fn light(&self, byte: u8) -> u32 {
        self.light[usize::from(byte)].into()
    }

    /// The sRGB byte nearest to an amount of light, which must fit a `u16`.
    #[inline(always)]
    pub fn byte(&self, light: u32) -> u8 {
        self.bytes[usize::from(light as u16)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_comes_back_and_half_the_light_is_188() {
        let linear = Linear::get();
        assert!((0..=255).all(|byte| linear.byte(linear.light(byte)) == byte));
        assert_eq!(linear.byte(linear.light(255) / 2), 188);
    }
}
