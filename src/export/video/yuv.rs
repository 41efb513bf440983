//! Converting a frame to the planes that an H.264 encoder takes. It is several times as fast as ffmpeg's accurate
//! scaler, and halves what goes through the pipe.

use fearless_simd::{Level, dispatch};

use crate::render::Image;

/// The weights are fixed-point numbers with this many bits of fraction.
const FRACTION_BITS: u32 = 16;
/// BT.709's weights of red, green and blue, scaled to the limited range: 219 levels of luma, and 224 of chroma.
const LUMA: [i32; 3] = [11_966, 40_254, 4_064];
const BLUE_DIFFERENCE: [i32; 3] = [-6_596, -22_188, 28_784];
const RED_DIFFERENCE: [i32; 3] = [28_784, -26_145, -2_639];
const BLACK_LUMA: i32 = 16;
const GREY_CHROMA: i32 = 128;

/// The planes of `yuv420p`, one after another. The image's sides must be even. Each chroma sample is the mean of
/// four pixels, so it lies at their centre.
pub fn planes(image: &Image) -> Vec<u8> {
    let width = image.size.width;
    let pixels = image.size.pixels();
    let mut planes = vec![0; pixels + pixels / 2];
    let (luma, chroma) = planes.split_at_mut(pixels);
    let (blue, red) = chroma.split_at_mut(pixels / 4);
    let mut sums = vec![0; 3 * width];
    let chroma_rows = blue.chunks_mut(width / 2).zip(red.chunks_mut(width / 2));
    for ((rows, luma), (blue, red)) in
        image.rgb.chunks(6 * width).zip(luma.chunks_mut(2 * width)).zip(chroma_rows)
    {
        dispatch!(Level::new(), _simd => convert_two_rows(rows, &mut sums, luma, blue, red));
    }
    planes
}

/// These plain loops are inlined into a function for each vector level, where the compiler vectorises them.
#[inline(always)]
fn convert_two_rows(rows: &[u8], sums: &mut [u16], luma: &mut [u8], blue: &mut [u8], red: &mut [u8]) {
    for (luma, pixel) in luma.iter_mut().zip(rows.as_chunks::<3>().0) {
        *luma = weighed([pixel[0].into(), pixel[1].into(), pixel[2].into()], LUMA, BLACK_LUMA, FRACTION_BITS);
    }
    let (upper, lower) = rows.split_at(rows.len() / 2);
    for ((sum, &upper), &lower) in sums.iter_mut().zip(upper).zip(lower) {
        *sum = u16::from(upper) + u16::from(lower);
    }
    for ((blue, red), pair) in blue.iter_mut().zip(red).zip(sums.as_chunks::<6>().0) {
        let block = [(pair[0] + pair[3]).into(), (pair[1] + pair[4]).into(), (pair[2] + pair[5]).into()];
        // Two more bits divide the sum of four pixels by four.
        *blue = weighed(block, BLUE_DIFFERENCE, GREY_CHROMA, FRACTION_BITS + 2);
        *red = weighed(block, RED_DIFFERENCE, GREY_CHROMA, FRACTION_BITS + 2);
    }
}

/// The weighted sum of three channels plus an offset, rounded to a whole level.
#[inline(always)]
fn weighed(channels: [i32; 3], weights: [i32; 3], offset: i32, fraction_bits: u32) -> u8 {
    let sum = channels[0] * weights[0] + channels[1] * weights[1] + channels[2] * weights[2];
    ((sum + (offset << fraction_bits) + (1 << (fraction_bits - 1))) >> fraction_bits) as u8
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Size;

    #[test]
    fn the_colour_bars_have_bt_709s_values() {
        for (rgb, [y, u, v]) in [
            ([0, 0, 0], [16, 128, 128]),
            ([255, 255, 255], [235, 128, 128]),
            ([255, 0, 0], [63, 102, 240]),
            ([0, 255, 0], [173, 42, 26]),
            ([0, 0, 255], [32, 240, 118]),
        ] {
            assert_eq!(planes(&Image::filled(Size::new(2, 2), rgb)), [y, y, y, y, u, v]);
        }
    }

    #[test]
    fn chroma_is_the_mean_of_its_own_four_pixels() {
        let mut image = Image::black(Size::new(4, 2));
        image.pixels_mut()[7] = [0, 0, 255];
        assert_eq!(planes(&image)[6..], [16, 32, 128, 156, 128, 125]);
    }
}
