//! What symphonia does not tell of an MP4 file: its default sound track, that track's delay and byte order, and
//! whether the file is whole.
//!
//! An MP4 is a tree of *boxes* (ISO/IEC 14496-12). Each has a length, a four-letter name and its contents.
//! The `moov` box is the file's index, and holds a `trak` box for each track.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

/// The most bytes of an index that are read. The index of two hours of sound and picture is smaller.
const LARGEST_INDEX: u64 = 32 << 20;
/// The most top-level boxes that are looked at. A fragmented file has some for every fragment.
const MOST_TOP_LEVEL_BOXES: usize = 64;

/// What an MP4's index says of the sound track that players choose.
#[derive(Clone, Copy, Default)]
pub struct SoundTrack {
    pub id: Option<u32>,
    /// The seconds of priming that the encoder put before the sound.
    pub encoder_delay: f64,
    /// Whether it holds uncompressed samples of more than 16 bits with the high byte first.
    pub is_big_endian: bool,
}

impl SoundTrack {
    /// The first sound track that is enabled, or else the first. It is `None` for a file that is no MP4 with sound.
    pub fn of(file: &mut File) -> Option<Self> {
        let index = read_index(file)?;
        let tracks = || boxes_named(&index, "trak").filter(|track| is_sound_track(track));
        let track = tracks().find(|track| is_enabled(track)).or_else(|| tracks().next())?;
        Some(Self {
            id: find_box(track, &["tkhd"]).and_then(field_after_times).map(|id| id as u32),
            encoder_delay: encoder_delay(&index, track).unwrap_or(0.0),
            is_big_endian: is_big_endian(track),
        })
    }
}

fn is_enabled(track: &[u8]) -> bool {
    /// The last of the flags, which follow the header's version.
    const ENABLED: u8 = 1;
    find_box(track, &["tkhd"]).and_then(|header| header.get(3)).is_some_and(|flags| flags & ENABLED != 0)
}

/// QuickTime's wide samples are big-endian unless an `enda` box says otherwise, but symphonia takes them all for
/// little-endian.
fn is_big_endian(track: &[u8]) -> bool {
    const FORMAT: Range<usize> = 12..16;
    let Some(description) = find_box(track, &["mdia", "minf", "stbl", "stsd"]) else { return false };
    let is_wide = matches!(description.get(FORMAT), Some(b"in24" | b"in32" | b"fl32" | b"fl64"));
    is_wide && !description.windows(6).any(|bytes| bytes == b"enda\0\x01")
}

fn encoder_delay(index: &[u8], track: &[u8]) -> Option<f64> {
    let ticks_per_second = field_after_times(find_box(track, &["mdia", "mdhd"])?)?;
    let by_edit_list =
        find_box(track, &["edts", "elst"]).and_then(first_edit_start).filter(|&ticks| ticks > 0);
    let ticks = by_edit_list.or_else(|| itunes_delay(find_box(index, &["udta"])?))?;
    Some(ticks as f64 / ticks_per_second.max(1) as f64)
}

/// Whether the file is an MP4 whose last box runs past the end of the file.
pub fn is_cut_short(file: &mut File) -> bool {
    let boxes = top_level_boxes(file);
    boxes.last().is_some_and(|last| file.metadata().is_ok_and(|metadata| metadata.len() < last.contents.end))
}

/// The start of a box.
struct BoxHeader {
    name: [u8; 4],
    header_length: u64,
    contents_length: u64,
}

impl BoxHeader {
    /// The length of a header that has a 32-bit length and the name.
    const SHORT: u64 = 8;
    /// The length of a header in which a 64-bit length follows the name. Its 32-bit length is then 1.
    const LONG: u64 = 16;

    /// Reads the header that `bytes` start with.
    fn read(bytes: &[u8]) -> Option<Self> {
        let (header_length, box_length) = match big_endian(bytes, 0..4)? {
            1 => (Self::LONG, big_endian(bytes, 8..16)?),
            box_length => (Self::SHORT, box_length),
        };
        let name = *bytes[4..].first_chunk()?;
        Some(Self { name, header_length, contents_length: box_length.checked_sub(header_length)? })
    }
}

/// A box that no other box holds.
struct TopLevelBox {
    name: [u8; 4],
    /// Where its contents lie in the file.
    contents: Range<u64>,
}

/// Lists the top-level boxes. A file that does not start with `ftyp` is no MP4, and has none.
fn top_level_boxes(file: &mut File) -> Vec<TopLevelBox> {
    let first = top_level_box_at(file, 0).filter(|first| &first.name == b"ftyp");
    std::iter::successors(first, |previous| top_level_box_at(file, previous.contents.end))
        .take(MOST_TOP_LEVEL_BOXES)
        .collect()
}

/// Reads the header of the box that starts at this offset in the file.
fn top_level_box_at(file: &mut File, offset: u64) -> Option<TopLevelBox> {
    let mut bytes = [0; BoxHeader::LONG as usize];
    file.seek(SeekFrom::Start(offset)).ok()?;
    file.read_exact(&mut bytes).ok()?;
    let header = BoxHeader::read(&bytes)?;
    let start = offset + header.header_length;
    Some(TopLevelBox { name: header.name, contents: start..start.checked_add(header.contents_length)? })
}

/// Reads the contents of the `moov` box.
fn read_index(file: &mut File) -> Option<Vec<u8>> {
    let place = top_level_boxes(file).into_iter().find(|found| &found.name == b"moov")?.contents;
    let mut index = Vec::new();
    file.seek(SeekFrom::Start(place.start)).ok()?;
    file.take((place.end - place.start).min(LARGEST_INDEX)).read_to_end(&mut index).ok()?;
    Some(index)
}

/// The contents of each box of this name, among the boxes that fill `bytes`.
fn boxes_named<'a>(mut bytes: &'a [u8], name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let next_box = move || {
        let header = BoxHeader::read(bytes)?;
        bytes.split_off(..header.header_length as usize)?;
        let contents = bytes.split_off(..header.contents_length as usize)?;
        Some((header.name == name.as_bytes()).then_some(contents))
    };
    std::iter::from_fn(next_box).flatten()
}

/// The contents of a nested box, found by taking the first box of each name in `path`.
fn find_box<'a>(bytes: &'a [u8], path: &[&'a str]) -> Option<&'a [u8]> {
    path.iter().try_fold(bytes, |bytes, name| boxes_named(bytes, name).next())
}

/// Whether the handler box of a track says that it holds sound.
fn is_sound_track(track: &[u8]) -> bool {
    const HANDLER_TYPE: Range<usize> = 8..12;
    find_box(track, &["mdia", "hdlr"]).and_then(|handler| handler.get(HANDLER_TYPE)) == Some(b"soun")
}

/// How many bytes a time takes in a box, by the version in its first byte.
fn time_width(contents: &[u8]) -> Option<usize> {
    Some(if *contents.first()? == 1 { 8 } else { 4 })
}

/// The number that follows a header's version and flags, and its times of creation and modification. A track's header
/// has its id there, and a media header its ticks in a second.
fn field_after_times(header: &[u8]) -> Option<u64> {
    let start = 4 + 2 * time_width(header)?;
    big_endian(header, start..start + 4)
}

/// Where the first edit that plays anything starts, in the track's ticks.
fn first_edit_start(edit_list: &[u8]) -> Option<u64> {
    let width = time_width(edit_list)?;
    // The edits follow the version and flags, and their count. Each has a length, a start and a 32-bit rate.
    let edits = edit_list.get(8..)?.chunks_exact(2 * width + 4);
    let starts = edits.map(|edit| &edit[width..2 * width]);
    // An empty edit has a negative start.
    starts.filter(|start| start[0].cast_signed() >= 0).find_map(|start| big_endian(start, 0..width))
}

/// The delay in ticks that iTunes writes in its `iTunSMPB` tag, as the second of some hexadecimal numbers.
fn itunes_delay(tags: &[u8]) -> Option<u64> {
    const TAG: &[u8] = b"iTunSMPB";
    let after_tag = &tags[tags.windows(TAG.len()).position(|name| name == TAG)? + TAG.len()..];
    // The text follows the type and the locale of the data.
    let text = String::from_utf8_lossy(find_box(after_tag, &["data"])?.get(8..)?);
    u64::from_str_radix(text.split_whitespace().nth(1)?, 16).ok()
}

/// Reads the unsigned big-endian number at this place in `bytes`.
fn big_endian(bytes: &[u8], place: Range<usize>) -> Option<u64> {
    Some(bytes.get(place)?.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delay_is_read_from_an_edit_list_or_from_itunes() {
        let words = |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
        assert_eq!(first_edit_start(&words(&[0, 2, 50, u32::MAX, 1 << 16, 900, 1024, 1 << 16])), Some(1024));
        let text = b" 00000000 00000840 000001CA 00000000003F31F6";
        let tag = [b"nameiTunSMPB", &words(&[16 + text.len() as u32])[..], b"data", &[0; 8], text].concat();
        assert_eq!((itunes_delay(&tag), itunes_delay(&tag[..30])), (Some(2112), None));
    }
}
