//! What symphonia does not tell of an MP4: its encoder's delay, and whether it is whole.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

/// The index of two hours of sound and picture is smaller than this.
const LARGEST_INDEX: u64 = 32 << 20;

fn number(bytes: &[u8], at: usize, length: usize) -> Option<u64> {
    Some(bytes.get(at..at + length)?.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

/// The lengths of a box's header and of its contents.
fn lengths(header: &[u8]) -> Option<(u64, u64)> {
    let (own, whole) = match number(header, 0, 4)? {
        1 => (16, number(header, 8, 8)?),
        whole => (8, whole),
    };
    Some((own, whole.checked_sub(own)?))
}

/// The contents of each box of this name among those that fill `bytes`.
fn boxes<'a>(mut bytes: &'a [u8], name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let next = move || {
        let (header, contents) = lengths(bytes)?;
        let (header, contents) = (bytes.split_off(..header as usize)?, bytes.split_off(..contents as usize)?);
        Some((&header[4..8] == name.as_bytes()).then_some(contents))
    };
    std::iter::from_fn(next).flatten()
}

fn find<'a>(bytes: &'a [u8], path: &[&'a str]) -> Option<&'a [u8]> {
    path.iter().try_fold(bytes, |bytes, name| boxes(bytes, name).next())
}

/// The name of each outermost box, and where its contents lie. Any other kind of file has none.
fn outline(file: &mut File) -> Vec<([u8; 4], Range<u64>)> {
    const MOST_BOXES: usize = 64;
    let (mut at, mut header) = (0_u64, [0; 16]);
    let next = || {
        file.seek(SeekFrom::Start(at)).and_then(|_| file.read_exact(&mut header)).ok()?;
        let name = *header[4..].first_chunk().filter(|&name| at > 0 || name == b"ftyp")?;
        let (own, contents) = lengths(&header)?;
        let start = at + own;
        at = start.checked_add(contents)?;
        Some((name, start..at))
    };
    std::iter::from_fn(next).take(MOST_BOXES).collect()
}

pub fn is_cut_short(file: &mut File) -> bool {
    outline(file).last().is_some_and(|(_, last)| file.metadata().is_ok_and(|file| file.len() < last.end))
}

fn index(file: &mut File) -> Option<Vec<u8>> {
    let ((_, place), mut index) = (outline(file).into_iter().find(|(name, _)| name == b"moov")?, Vec::new());
    file.seek(SeekFrom::Start(place.start)).ok()?;
    file.take((place.end - place.start).min(LARGEST_INDEX)).read_to_end(&mut index).ok()?;
    Some(index)
}

/// Where the first edit that shows anything starts, in the track's ticks.
fn first_edit(list: &[u8]) -> Option<u64> {
    let width = if *list.first()? == 1 { 8 } else { 4 };
    let starts = list.get(8..)?.chunks_exact(2 * width + 4).map(|edit| &edit[width..2 * width]);
    starts.filter(|start| start[0] < 0x80).find_map(|start| number(start, 0, width))
}

/// iTunes writes the delay in a tag, as the second of some hexadecimal numbers.
fn itunes_delay(tags: &[u8]) -> Option<u64> {
    let after = &tags[tags.windows(8).position(|name| name == b"iTunSMPB")? + 8..];
    let text = String::from_utf8_lossy(find(after, &["data"])?.get(8..)?);
    u64::from_str_radix(text.split_whitespace().nth(1)?, 16).ok()
}

/// The seconds that the encoder put before the sound.
pub fn priming(file: &mut File) -> Option<f64> {
    let index = index(file)?;
    let is_sound =
        |track: &&[u8]| find(track, &["mdia", "hdlr"]).and_then(|kind| kind.get(8..12)) == Some(b"soun");
    let track = boxes(&index, "trak").find(is_sound)?;
    let header = find(track, &["mdia", "mdhd"])?;
    let ticks_in_a_second = number(header, if *header.first()? == 1 { 20 } else { 12 }, 4)?;
    let edit = find(track, &["edts", "elst"]).and_then(first_edit).filter(|&ticks| ticks > 0);
    Some(edit.or_else(|| itunes_delay(find(&index, &["udta"])?))? as f64 / ticks_in_a_second.max(1) as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delay_is_read_from_an_edit_list_or_from_itunes() {
        let words = |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
        assert_eq!(first_edit(&words(&[0, 2, 50, u32::MAX, 1 << 16, 900, 1024, 1 << 16])), Some(1024));
        let text = b" 00000000 00000840 000001CA 00000000003F31F6";
        let tag = [b"nameiTunSMPB", &words(&[16 + text.len() as u32])[..], b"data", &[0; 8], text].concat();
        assert_eq!((itunes_delay(&tag), itunes_delay(&tag[..30])), (Some(2112), None));
    }
}
