//! Reading other programs' palettes: GIMP gradients, Fractint maps and lists of hex colours.

use colorgrad::{Color, GimpGradient, Gradient as _};

use crate::preset::Gradient;
use crate::preset::gradient::{Stop, parse_hex};
use crate::text::{encoding, excerpt};

/// The endings of the names of palette files.
pub const EXTENSIONS: [&str; 3] = ["map", "ggr", "hex"];
/// The most bytes that a palette file may have.
pub const LARGEST_FILE: usize = 1 << 20;
const ADVICE: &str = "give a GIMP .ggr, a Fractint .map, or hex colours such as #051030 #ffd080";

/// Why a text is not a usable palette.
#[derive(Debug, thiserror::Error)]
pub enum PaletteError {
    #[error(
        "a palette has {} to {} colours, and this has {count}; {ADVICE}",
        Gradient::STOPS.start(),
        Gradient::STOPS.end()
    )]
    ColourCount { count: usize },
    #[error("the GIMP gradient has no count of its segments; save it from GIMP again")]
    NoSegmentCount,
    #[error("the GIMP gradient is damaged: {0}; save it from GIMP again")]
    DamagedGimpGradient(colorgrad::ParseGgrError),
    #[error("line {line} is \"{text}\"; a map's lines open with three numbers from 0 to 255")]
    NotAMapLine { line: usize, text: String },
    #[error("line {line}: \"{word}\" is not a colour; {ADVICE}")]
    NotAColour { line: usize, word: String },
}

/// A trimmed line of a file, with its number from 1.
struct NumberedLine<'a> {
    number: usize,
    text: &'a str,
}

/// Reads a palette in any of the three forms, which are told apart by their content.
pub fn read(bytes: &[u8]) -> Result<Gradient, PaletteError> {
    let text = encoding::decode(bytes);
    let mut lines: Vec<NumberedLine<'_>> = (1..)
        .zip(text.lines().flat_map(|line| line.split('\r')))
        .map(|(number, line)| NumberedLine { number, text: line.trim() })
        .filter(|line| !line.text.is_empty())
        .collect();
    let colours = if lines.first().is_some_and(|line| line.text.eq_ignore_ascii_case("GIMP Gradient")) {
        read_gimp_gradient(&lines[1..])?
    } else {
        lines.retain(|line| !is_comment(line.text));
        // Three numbers of three digits are also three short hex colours, which nobody writes without a #.
        if lines.first().is_some_and(|line| leading_numbers(line.text).is_some()) {
            read_fractint_map(&lines)?
        } else {
            read_hex_list(&lines)?
        }
    };
    let gradient = Gradient::even(&colours).ok_or(PaletteError::ColourCount { count: colours.len() })?;
    Ok(Gradient::new(simplified(gradient.stops())).unwrap_or(gradient))
}

fn is_comment(line: &str) -> bool {
    const DOS_END_OF_FILE: char = '\u{1a}';
    line.starts_with([';', DOS_END_OF_FILE])
        || line.starts_with("//")
        || line.starts_with("# ")
        || line == "#"
}

/// Samples a GIMP gradient evenly. `lines` are those after the file's first.
fn read_gimp_gradient(lines: &[NumberedLine<'_>]) -> Result<Vec<[u8; 3]>, PaletteError> {
    /// As many as a gradient may have stops.
    const SAMPLES: u16 = 256;
    // The oldest files have no name, which colorgrad insists on, so every file gets an empty one.
    let body: Vec<&str> =
        lines.iter().map(|line| line.text).filter(|line| !line.starts_with("Name:")).collect();
    // A huge count of segments would overflow in colorgrad.
    if body.first().is_none_or(|count| count.parse::<u16>().is_err()) {
        return Err(PaletteError::NoSegmentCount);
    }
    let text = format!("GIMP Gradient\nName:\n{}", body.join("\n"));
    let [black, white] = [0.0, 1.0].map(|grey| Color::new(grey, grey, grey, 1.0));
    let gradient =
        GimpGradient::new(text.as_bytes(), &black, &white).map_err(PaletteError::DamagedGimpGradient)?;
    let colour = |sample: u16| {
        let [red, green, blue, alpha] = gradient.at(f32::from(sample) / f32::from(SAMPLES - 1)).to_array();
        // A transparent colour is laid over black.
        [red, green, blue].map(|channel| (255.0 * channel * alpha).round() as u8)
    };
    Ok((0..SAMPLES).map(colour).collect())
}

/// The three numbers that open a line of a Fractint map. Whatever follows them is a comment.
fn leading_numbers(line: &str) -> Option<[u16; 3]> {
    let mut words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let mut number = || words.next().filter(|word| word.len() <= 3)?.parse().ok();
    Some([number()?, number()?, number()?])
}

fn read_fractint_map(lines: &[NumberedLine<'_>]) -> Result<Vec<[u8; 3]>, PaletteError> {
    const WHOLE_MAP: usize = 256;
    let mut colours = Vec::new();
    for line in lines.iter().take(WHOLE_MAP) {
        let channels = leading_numbers(line.text).map(|numbers| numbers.map(u8::try_from));
        let Some([Ok(red), Ok(green), Ok(blue)]) = channels else {
            return Err(PaletteError::NotAMapLine { line: line.number, text: excerpt(line.text) });
        };
        colours.push([red, green, blue]);
    }
    // The first colour of a whole map is Fractint's colour for the interior.
    if colours.len() == WHOLE_MAP {
        colours.remove(0);
    }
    Ok(colours)
}

fn read_hex_list(lines: &[NumberedLine<'_>]) -> Result<Vec<[u8; 3]>, PaletteError> {
    let is_separator = |letter: char| letter.is_whitespace() || ",;-#[]\"'“”‘’".contains(letter);
    let mut colours = Vec::new();
    for line in lines {
        for word in line.text.split(is_separator).filter(|word| !word.is_empty()) {
            let digits = word.strip_prefix("0x").unwrap_or(word);
            // In CSS, the last two of eight digits are an opacity.
            let opaque = digits.get(..6).filter(|_| digits.len() == 8).unwrap_or(digits);
            let not_a_colour = || PaletteError::NotAColour { line: line.number, word: excerpt(word) };
            colours.push(parse_hex(opaque).ok_or_else(not_a_colour)?);
        }
    }
    Ok(colours)
}

/// Drops the stops of a long list that lie on the way between their neighbours, so that it can be edited.
fn simplified(stops: &[Stop]) -> Vec<Stop> {
    /// A list of this many stops or fewer is kept whole.
    const FEW_ENOUGH_TO_EDIT: usize = 16;
    /// Straightness is tested in sRGB but stops are blended in Oklab, so no run may span more than about
    /// one part in this many of the list.
    const FEWEST_RUNS: usize = 8;
    if stops.len() <= FEW_ENOUGH_TO_EDIT {
        return stops.to_vec();
    }
    let longest_run = stops.len().div_ceil(FEWEST_RUNS);
    let mut kept = vec![stops[0]];
    let mut start = 0;
    while start + 1 < stops.len() {
        let possible_ends = start + 1..stops.len().min(start + longest_run + 1);
        let end =
            possible_ends.take_while(|&end| is_straight(&stops[start..=end])).last().unwrap_or(start + 1);
        kept.push(stops[end]);
        start = end;
    }
    kept
}

/// Whether every stop of a run lies near the straight line in sRGB from its first stop to its last.
fn is_straight(run: &[Stop]) -> bool {
    /// How far a channel may stray from the line, in levels out of 255.
    const TOLERANCE: f64 = 4.0;
    let first = run[0];
    let last = run[run.len() - 1];
    run.iter().all(|stop| {
        let share = (stop.at - first.at) / (last.at - first.at);
        (0..3).all(|channel| {
            let [from, to, actual] = [first, last, *stop].map(|stop| f64::from(stop.rgb[channel]));
            let on_line = from + (to - from) * share;
            (on_line - actual).abs() <= TOLERANCE
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn colours(text: &str) -> Vec<String> {
        read(text.as_bytes()).unwrap().stops().iter().map(Stop::hex).collect()
    }

    #[test]
    fn hex_colours_are_read_as_people_paste_them() {
        for text in [
            "#000010 #f80",
            "\u{feff}000010\r\nFF8800\r\n",
            "[\"#000010\", \"#ff8800ff\"]",
            "; mine\n0x000010-0xff8800",
        ] {
            assert_eq!(colours(text), ["#000010", "#ff8800"], "{text}");
        }
    }

    #[test]
    fn a_whole_map_loses_its_interior_colour_and_keeps_its_corners() {
        let line = |at: i32| format!("{:3} {at:3}   0  a remark\r\n", 255 - 2 * (at - 128).abs());
        let read =
            colours(&std::iter::once("9 9 99\r\n".into()).chain((1..256).map(line)).collect::<String>());
        assert_eq!([&read[0], &read[read.len() - 1]], ["#010100", "#01ff00"]);
        assert!(read.len() < 12 && read.iter().any(|colour| colour.as_str() >= "#f8"), "{read:?}");
    }

    #[test]
    fn a_gimp_gradient_is_followed_through_its_segments() {
        let segments = "2\n0 0.25 0.5 0 0 0 1 1 0 0 1 0 0\n0.5 0.75 1 0 0 1 1 1 1 1 1 0 0\n";
        for name in ["Name: Two\n", ""] {
            let read = colours(&format!("GIMP Gradient\n{name}{segments}"));
            assert!(read[0] == "#000000" && read[read.len() - 1] == "#ffffff");
            assert!(read.windows(2).any(|pair| pair == ["#fe0000", "#0101ff"]), "{read:?}");
        }
    }

    #[test]
    fn what_is_wrong_is_named() {
        for (text, expected) in [
            ("", "this has 0"),
            ("#123456", "this has 1"),
            ("#123456\nmauve", "line 2: \"mauve\""),
            ("0 0 0\n1 2 300", "line 2 is \"1 2 300\""),
            ("GIMP Gradient\n18446744073709551615\n0", "no count"),
            ("GIMP Gradient\nName: x\n2\n0 0.5 1 0 0 0 1 1 1 1 1 0 0", "damaged"),
        ] {
            let message = read(text.as_bytes()).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}
