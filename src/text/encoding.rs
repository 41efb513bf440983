//! Guessing the character encoding of a text file, and decoding it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of a text are searched for the zeros of UTF-16.
const SNIFFED_BYTES: usize = 4096;
/// Western European text seldom has this many accented letters in a row, while other scripts do.
const DOUBTFUL_RUN: usize = 3;

/// Decodes UTF-8, UTF-16 of either order or Windows-1252, with or without a byte-order mark.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
        return encoding.decode_without_bom_handling(&bytes[mark_length..]).0;
    }
    if let Some(encoding) = unmarked_utf_16(bytes) {
        return encoding.decode_without_bom_handling(bytes).0;
    }
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        // This is UTF-8 that stops in the middle of its last character.
        Err(error) if error.error_len().is_none() && !bytes[..error.valid_up_to()].is_ascii() => {
            String::from_utf8_lossy(bytes)
        }
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Recognises UTF-16 that has no byte-order mark. Every format that is read is mostly ASCII, which UTF-16
/// pads with a zero byte, and the side that the zeros are on gives the order.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |first: usize| {
        bytes.iter().take(SNIFFED_BYTES).skip(first).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);
    if even_zeros > odd_zeros && even_zeros > 1 {
        Some(UTF_16BE)
    } else if odd_zeros > 1 {
        Some(UTF_16LE)
    } else {
        None
    }
}

/// Whether bytes that [`decode`] takes for Windows-1252 look more like another code page, or a mixture.
pub fn is_doubtful(bytes: &[u8]) -> bool {
    let is_unicode =
        Encoding::for_bom(bytes).is_some() || bytes.contains(&0) || std::str::from_utf8(bytes).is_ok();
    if is_unicode {
        return false;
    }
    let has_long_run = bytes.windows(DOUBTFUL_RUN).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let has_some_utf_8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    has_long_run || has_some_utf_8
}
