//! Recognising a sound file by its first bytes.

/// The extensions of the files that are read, for a file dialog. A file's format is known by its content.
#[rustfmt::skip]
pub const EXTENSIONS: [&str; 20] = [
    "mp3", "wav", "flac", "ogg", "oga", "opus", "m4a", "mp4", "aac", "aif", "aiff",
    "webm", "mkv", "mka", "mov", "wma", "caf", "wv", "ape", "avi",
];

/// How many bytes at the start of a file hold every signature.
pub const SIGNATURE_BYTES: u64 = 12;

/// Whether `head`, the start of a file, has the signature of a format that can hold sound.
pub fn looks_like_sound(head: &[u8]) -> bool {
    // Bare MP3 and AAC begin with a frame's sync bits. 0xfe is left out, because UTF-16's byte-order mark
    // would pass for MPEG's Layer I.
    let is_mpeg_frame = matches!(head, [0xff, 0xe0..0xfe, ..]);
    is_mpeg_frame
        || is_wav(head)
        || has_any(head, 0, &[b"ID3", b"fLaC", b"OggS"])
        || has_any(head, 4, &[b"ftyp"])
        || has_any(head, 8, &[b"AIFF", b"AIFC"])
        || container_for_ffmpeg(head).is_some()
}

/// Names the container that `head` is the start of, if only ffmpeg reads it, in words that complete "its sound is".
pub fn container_for_ffmpeg(head: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(usize, &[u8], &str); 7] = [
        (0, b"\x1a\x45\xdf\xa3", "in WebM or Matroska"),
        (0, b"\x30\x26\xb2\x75", "in Windows Media"),
        (0, b"caff\0", "in a Core Audio file"),
        (0, b"wvpk", "in WavPack"),
        (0, b"MAC \x96", "in Monkey's Audio"),
        (0, b"FLV\x01", "in Flash Video"),
        (8, b"AVI ", "in an AVI file"),
    ];
    SIGNATURES
        .into_iter()
        .find_map(|(offset, signature, name)| has_any(head, offset, &[signature]).then_some(name))
}

/// Whether `head` is the start of a WAV file.
pub fn is_wav(head: &[u8]) -> bool {
    has_any(head, 8, &[b"WAVE"])
}

/// Whether one of the signatures stands at this offset.
fn has_any(head: &[u8], offset: usize, signatures: &[&[u8]]) -> bool {
    head.get(offset..).is_some_and(|rest| signatures.iter().any(|signature| rest.starts_with(signature)))
}
