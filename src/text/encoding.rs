//! From bytes to the text that they hold.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16 of either order or Windows-1252, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return encoding.decode_without_bom_handling(&bytes[mark..]).0;
    }
    // Every form is mostly ASCII, which UTF-16 pads with a zero byte.
    let zeros =
        |first: usize| bytes.iter().take(4096).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let encoding = match (zeros(0), zeros(1)) {
        (even, odd) if even > odd && even > 1 => UTF_16BE,
        (_, odd) if odd > 1 => UTF_16LE,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => return text.into(),
            // UTF-8 that stops in the middle of its last letter.
            Err(error) if error.error_len().is_none() && !bytes[..error.valid_up_to()].is_ascii() => {
                return String::from_utf8_lossy(bytes);
            }
            Err(_) => WINDOWS_1252,
        },
    };
    encoding.decode_without_bom_handling(bytes).0
}

/// Whether bytes that [`decode`] takes for Windows-1252 look more like another code page, or a mixture.
pub fn is_doubtful(bytes: &[u8]) -> bool {
    let is_legacy =
        Encoding::for_bom(bytes).is_none() && !bytes.contains(&0) && std::str::from_utf8(bytes).is_err();
    is_legacy
        && (bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()))
            || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()))
}
