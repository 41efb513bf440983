//! The one place that decides what a file is. The content decides, and the name only where the content is in doubt.

use std::path::Path;

use crate::audio::decode;
use crate::music::Key;
use crate::preset::{Preset, ReadError, ReadOptions, colours};
use crate::render::theme::PICTURE_EXTENSIONS;
use crate::song::{labels, midi, progression};
use crate::text::encoding;

/// How many bytes at the start of a file show whether it is text, and which markup it is in.
const SNIFFED_BYTES: usize = 4096;

/// What some bytes hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FileKind {
    /// Anchors in any form, though perhaps with a fault.
    Preset,
    Midi,
    Recording,
    Sheet,
    Labels,
    Palette,
    Picture,
    WebPage,
    Shader,
    /// A PDF, or a word processor's file.
    Document,
    Archive,
    OtherText,
    OtherBinary,
}

/// A file is not of the kind that was asked for.
#[derive(Debug, thiserror::Error)]
#[error("it is {}, not {wanted}; {}", found.name(), found.advice())]
pub struct WrongKind {
    pub found: FileKind,
    /// With its article, such as "a preset".
    pub wanted: &'static str,
}

impl FileKind {
    /// The kind of a file that holds or starts with these bytes.
    pub fn of(bytes: &[u8], path: Option<&Path>) -> Self {
        let named = path.and_then(Self::of_name);
        Self::of_signature(bytes).or_else(|| Self::of_text(bytes, named)).unwrap_or(match named {
            // A file that fits no kind is left to its name's reader, which can say what is wrong with it.
            Some(named) if !is_binary(bytes) => named,
            _ if is_binary(bytes) => Self::OtherBinary,
            _ if looks_like_data(&encoding::decode(bytes)) => Self::Preset,
            _ => Self::OtherText,
        })
    }

    /// The kind that the first few bytes show, if they do.
    pub fn of_signature(head: &[u8]) -> Option<Self> {
        let is_heif = head
            .get(4..)
            .is_some_and(|rest| [b"ftypheic", b"ftypmif1"].iter().any(|brand| rest.starts_with(*brand)));
        // Some pictures' signatures are plain letters, with which a text could start too.
        if is_heif || (image::guess_format(head).is_ok() && is_binary(head)) {
            Some(Self::Picture)
        } else if midi::looks_like_midi(head) {
            Some(Self::Midi)
        } else if decode::looks_like_sound(head) {
            Some(Self::Recording)
        } else if [&b"%PDF"[..], b"{\\rtf", b"\xd0\xcf\x11\xe0"].iter().any(|start| head.starts_with(start)) {
            Some(Self::Document)
        } else {
            [&b"PK\x03\x04"[..], b"\x1f\x8b"]
                .iter()
                .any(|start| head.starts_with(start))
                .then_some(Self::Archive)
        }
    }

    /// The first kind of text that the bytes can be read as, trying the one of the file's name first.
    fn of_text(bytes: &[u8], named: Option<Self>) -> Option<Self> {
        let text = encoding::decode(bytes);
        let opening = text.trim_start().chars().take(SNIFFED_BYTES).collect::<String>().to_lowercase();
        let is_read_as = |kind: &Self| match kind {
            Self::WebPage => opening.starts_with("<!doctype html") || opening.starts_with("<html"),
            Self::Shader => opening.starts_with("/*") && opening.contains("\"isfvsn\""),
            Self::Preset => matches!(
                Preset::read(bytes, &ReadOptions::default()),
                Ok(_) | Err(ReadError::SeveralPresets(_) | ReadError::NewerVersion(_))
            ),
            Self::Labels => bytes.len() <= labels::LARGEST_FILE && labels::read(&text).is_ok(),
            Self::Palette => {
                bytes.len() <= colours::LARGEST_FILE && colours::read(bytes).is_ok() && !is_nashville(&text)
            }
            Self::Sheet => !is_binary(bytes) && !has_code(&text) && has_chords(&text),
            _ => false,
        };
        let in_order = [Self::Preset, Self::Labels, Self::Palette, Self::Sheet];
        // A file that is named as labels or a palette and has a fault in it may pass for a sheet of numbers.
        let may_be =
            |kind: &Self| *kind != Self::Sheet || !matches!(named, Some(Self::Labels | Self::Palette));
        [Self::WebPage, Self::Shader].into_iter().chain(named).chain(in_order).filter(may_be).find(is_read_as)
    }

    fn of_name(path: &Path) -> Option<Self> {
        let ending = path.extension()?.to_str()?.to_lowercase();
        let kinds: [(Self, &[&str]); 7] = [
            (Self::Preset, &["json", "json5", "ts", "js", "par", "xpf"]),
            (Self::Labels, &["lab"]),
            (Self::Palette, &colours::EXTENSIONS),
            (Self::Picture, &PICTURE_EXTENSIONS),
            (Self::Sheet, &progression::EXTENSIONS),
            (Self::Midi, &midi::EXTENSIONS),
            (Self::Recording, &decode::EXTENSIONS),
        ];
        kinds.into_iter().find_map(|(kind, endings)| endings.contains(&ending.as_str()).then_some(kind))
    }

    /// A reader's result, with its error replaced by one that names the kind of the file if that is plainly another.
    pub fn explain<T>(self, result: Result<T, impl Into<anyhow::Error>>, bytes: &[u8]) -> anyhow::Result<T> {
        result.map_err(|error| {
            let found = Self::of_signature(bytes).or_else(|| Self::of_text(bytes, Some(self)));
            let is_faulty_list = matches!(self, Self::Labels | Self::Palette) && found == Some(Self::Sheet);
            match found.or(is_binary(bytes).then_some(Self::OtherBinary)) {
                Some(found) if found != self && !is_faulty_list => {
                    WrongKind { found, wanted: self.name() }.into()
                }
                _ => error.into(),
            }
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Preset => "a preset",
            Self::Midi => "a MIDI song",
            Self::Recording => "a recording",
            Self::Sheet => "a lead sheet",
            Self::Labels => "a list of chord labels",
            Self::Palette => "a palette",
            Self::Picture => "a picture",
            Self::WebPage => "a web page",
            Self::Shader => "an ISF shader",
            Self::Document => "a PDF or a word processor's document",
            Self::Archive => "a compressed file",
            Self::OtherText => "text with no anchors or chords",
            Self::OtherBinary => "a binary file of an unknown kind",
        }
    }

    /// What to do with such a file instead.
    fn advice(self) -> &'static str {
        match self {
            Self::Preset => "open it in the window, or give it as the first file on the command line",
            Self::Midi | Self::Recording | Self::Sheet => "open it in the window, or give it as --song",
            Self::Labels => "open it in the window after its song, or give it as --labels",
            Self::Palette => "open it in the window, or give it to `style` as --palette or --theme",
            Self::Picture => "open it in the window, or give it to `style` as --theme, to take its colours",
            Self::WebPage => "open it in a browser, and here the preset or the chords that it shows",
            Self::Shader => "open it in VJ software, and here the preset that it was exported from",
            Self::Document => "copy any chords out of it, and paste them or save them as plain text",
            Self::Archive => "unpack it, or save it as plain text",
            Self::OtherText | Self::OtherBinary => "check that it is the right file",
        }
    }
}

/// Whether the bytes have control codes that no text has. UTF-16 is judged by its characters.
fn is_binary(bytes: &[u8]) -> bool {
    /// Text may have a stray control code in this many characters.
    const CHARACTERS_PER_STRAY_CODE: usize = 50;
    let text = encoding::decode(&bytes[..bytes.len().min(SNIFFED_BYTES)]);
    let is_code = |letter: &char| {
        (letter.is_control() && !letter.is_whitespace() && *letter != '\u{1a}') || *letter == '\u{fffd}'
    };
    let has_no_spaces_or_digits =
        !text.is_empty() && !text.contains(|letter: char| letter.is_ascii_graphic());
    text.chars().filter(is_code).count() * CHARACTERS_PER_STRAY_CODE > text.chars().count()
        || (bytes.contains(&0) && (has_no_spaces_or_digits || !has_utf_16_rhythm(bytes)))
}

/// Whether most of the zeros lie on one side of their pairs of bytes.
fn has_utf_16_rhythm(bytes: &[u8]) -> bool {
    /// The zeros on the other side are fewer by at least this factor.
    const LEAST_RATIO: usize = 8;
    let zeros = |first: usize| {
        bytes.iter().take(SNIFFED_BYTES).skip(first).step_by(2).filter(|&&byte| byte == 0).count()
    };
    zeros(0).max(zeros(1)) >= LEAST_RATIO * zeros(0).min(zeros(1))
}

/// Whether a text has the punctuation of JSON or of code, which no lead sheet has.
fn has_code(text: &str) -> bool {
    let is_unclosed = |line: &str| line.trim_end().ends_with('{');
    text.contains("\":")
        || text.contains("= {")
        || text.contains("= [")
        || text.contains("[{")
        || text.lines().any(is_unclosed)
}

/// Whether a text is meant as code or as a table, so that the preset's reader can say what is wrong with it.
fn looks_like_data(text: &str) -> bool {
    let is_row = |line: &str| line.matches([',', ';', '\t']).count() >= 2 && !line.contains(", ");
    text.contains(['{', '[', '(']) || text.lines().any(is_row)
}

/// Whether a text has at least two chords. Bare numbers count only if nothing else stands among them.
fn has_chords(text: &str) -> bool {
    let sheet = progression::read(text, Key::default());
    let is_named =
        |(span, _): &&(std::ops::Range<usize>, _)| text[span.clone()].starts_with(char::is_alphabetic);
    let named = sheet.words.iter().filter(is_named).count();
    let is_several_lines = text.trim().contains(['\n', '\r']);
    // One line is read as chords whatever it says, so it must have no fault or be mostly chords.
    let is_mostly_chords = 2 * sheet.words.len() > text.split_whitespace().count();
    is_nashville(text) || (named >= 2 && (is_several_lines || sheet.measures.is_ok() || is_mostly_chords))
}

/// Whether a text is nothing but chords, as "1 4 5" is, though it could be the colours of a map too.
fn is_nashville(text: &str) -> bool {
    let sheet = progression::read(text, Key::default());
    sheet.measures.is_ok() && sheet.passed_over.is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::Target;
    use crate::preset::shipped::Shipped;
    use crate::testing::file_case;

    #[test]
    fn every_file_that_people_bring_is_known_without_its_name() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/files");
        for entry in folder.read_dir().unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            let expected = match name.split(['-', '.']).next().unwrap() {
                "sheet" => FileKind::Sheet,
                "labels" => FileKind::Labels,
                "palette" => FileKind::Palette,
                "fractint" | "xaos" => FileKind::Preset,
                _ => FileKind::Midi,
            };
            assert_eq!(FileKind::of(&file_case(&name), None), expected, "{name}");
        }
    }

    #[test]
    fn a_faulty_file_keeps_its_kind() {
        for (text, name, kind) in [
            ("{\"anchors\": [{\"degree\": 1, \"notes\": [\"C\", \"G\"]", "a", FileKind::Preset),
            ("degree,quality,type,cr,ci\n1,major,0,x,0\n5,major,0,1,0", "a.csv", FileKind::Preset),
            ("C G Xm F", "a", FileKind::Sheet),
            ("1 4 5\n4 5 1", "a", FileKind::Sheet),
            ("0 1 C\n1 x G\n2 3 F", "a.lab", FileKind::Labels),
            ("Dear diary, I am a bit tired.", "a.txt", FileKind::OtherText),
            ("\0\u{1}\u{2}\0\u{3}", "a.json", FileKind::OtherBinary),
        ] {
            assert_eq!(FileKind::of(text.as_bytes(), Some(name.as_ref())), kind, "{text}");
        }
    }

    #[test]
    fn a_wrong_kind_is_named() {
        let exported =
            |target: Target| target.write(&Shipped::STARTER.preset(), Key::default(), None).unwrap().text;
        let as_preset = |bytes: &[u8]| {
            FileKind::Preset
                .explain(Preset::read(bytes, &ReadOptions::default()), bytes)
                .unwrap_err()
                .to_string()
        };
        assert!(as_preset(exported(Target::Page).as_bytes()).starts_with("it is a web page, not a preset; "));
        assert!(as_preset(exported(Target::Isf).as_bytes()).starts_with("it is an ISF shader"));
        assert!(as_preset(b"C G Am F").starts_with("it is a lead sheet"));
        let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01";
        let as_palette = FileKind::Palette.explain(colours::read(png), png).unwrap_err().to_string();
        assert!(as_palette.starts_with("it is a picture, not a palette; "), "{as_palette}");
    }
}
