//! WAV files with known contents. The benchmark includes this file too.

/// The bytes of a PCM WAV file. The samples are interleaved, and run from −1 to 1.
pub fn wav(rate: u32, channels: u16, bits: u16, samples: impl IntoIterator<Item = f32>) -> Vec<u8> {
    let mut data = Vec::new();
    let width = bits / 8;
    for sample in samples {
        let steps = (f64::from(sample) * f64::from(bits - 1).exp2()).round() as i32;
        // Only 8-bit samples are unsigned.
        data.extend(&(steps + if bits == 8 { 128 } else { 0 }).to_le_bytes()[..width.into()]);
    }
    let length = data.len() as u32;
    let stride = channels * width;
    let parts: [&[u8]; 11] = [
        b"RIFF",
        &(36 + length).to_le_bytes(),
        b"WAVEfmt \x10\0\0\0\x01\0",
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(stride)).to_le_bytes(),
        &stride.to_le_bytes(),
        &bits.to_le_bytes(),
        b"data",
        &length.to_le_bytes(),
        &data,
    ];
    parts.concat()
}
