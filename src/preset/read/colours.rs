//! Reading other programs' palettes: GIMP's gradients and palettes, Fractint's maps, Ultra Fractal's gradients, and
//! lists of hex colours.

use colorgrad::{Color, GimpGradient, Gradient as _};

use crate::preset::Gradient;
use crate::preset::gradient::{Stop, parse_hex};
use crate::text::{encoding, excerpt};

/// The endings of the names of palette files.
pub const EXTENSIONS: [&str; 6] = ["map", "ggr", "gpl", "ugr", "pal", "hex"];
/// The most bytes that a palette file may have.
pub const LARGEST_FILE: usize = 1 << 20;
const ADVICE: &str = "give a GIMP .ggr or .gpl, a Fractint .map, an Ultra Fractal .ugr, or hex colours such as #051030 #ffd080";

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
    #[error("the Ultra Fractal gradient has fewer than two colours that can be read; save it again")]
    DamagedUltraFractalGradient,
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

/// Reads a palette in any of its forms, which are told apart by their content.
pub fn read(bytes: &[u8]) -> Result<Gradient, PaletteError> {
    const DOS_END_OF_FILE: char = '\u{1a}';
    let decoded = encoding::decode(bytes);
    let text = decoded.split(DOS_END_OF_FILE).next().unwrap_or_default();
    let mut lines: Vec<NumberedLine<'_>> = (1..)
        .zip(text.lines().flat_map(|line| line.split('\r')))
        .map(|(number, line)| NumberedLine { number, text: line.trim() })
        .filter(|line| !line.text.is_empty())
        .collect();
    let first_line = lines.first().map_or(String::new(), |line| line.text.to_lowercase());
    let colours = if first_line == "gimp gradient" {
        read_gimp_gradient(&lines[1..])?
    } else if first_line == "gimp palette" {
        let is_field =
            |line: &str| ["Name:", "Columns:", "Channels:", "#"].iter().any(|name| line.starts_with(name));
        lines.retain(|line| !is_field(line.text));
        read_rows(&lines[1..])?
    } else if first_line == "jasc-pal" {
        // The lines after the first give the format's version and the number of colours.
        read_rows(lines.get(3..).unwrap_or_default())?
    } else if let Some((_, stops)) = text.split_once("gradient:") {
        return read_ultra_fractal_gradient(stops);
    } else {
        lines.retain(|line| !is_comment(line.text));
        // Three numbers of three digits are also three short hex colours, which nobody writes without a #.
        if lines.first().is_some_and(|line| leading_numbers(line.text).is_some()) {
            read_fractint_map(&lines)?
        } else {
            read_hex_list(&lines, first_line.contains("paint.net"))?
        }
    };
    let gradient =
        Gradient::even(&thinned(&colours)).ok_or(PaletteError::ColourCount { count: colours.len() })?;
    Ok(Gradient::new(simplified(gradient.stops())).unwrap_or(gradient))
}

/// Evenly chosen colours, if there are more than a gradient may have.
fn thinned(colours: &[[u8; 3]]) -> Vec<[u8; 3]> {
    let kept = colours.len().min(*Gradient::STOPS.end());
    (0..kept).map(|index| colours[index * (colours.len() - 1) / (kept - 1).max(1)]).collect()
}

fn is_comment(line: &str) -> bool {
    line.starts_with(';') || line.starts_with("//") || line.starts_with("# ") || line == "#"
}

/// Reads the first gradient of a `.ugr` file, from the text after its `gradient:`. Its stops lie on a ring.
fn read_ultra_fractal_gradient(text: &str) -> Result<Gradient, PaletteError> {
    const PLACES_ON_THE_RING: i32 = 400;
    let end = ["opacity:", "}"].iter().filter_map(|end| text.find(end)).min().unwrap_or(text.len());
    let words: Vec<&str> = text[..end].split_whitespace().collect();
    let stop = |pair: &[&str]| {
        let index: i32 = pair[0].strip_prefix("index=")?.parse().ok()?;
        let [red, green, blue, _] =
            (pair[1].strip_prefix("color=")?.parse::<i64>().ok()? as u32).to_le_bytes();
        let at = f64::from(index.rem_euclid(PLACES_ON_THE_RING)) / f64::from(PLACES_ON_THE_RING - 1);
        Some(Stop { at: (1e4 * at).round() / 1e4, rgb: [red, green, blue] })
    };
    let mut stops: Vec<Stop> = words.windows(2).filter_map(stop).collect();
    stops.sort_by(|a, b| a.at.total_cmp(&b.at));
    stops.dedup_by_key(|stop| stop.at);
    let stride = stops.len().div_ceil(*Gradient::STOPS.end()).max(1);
    let stops: Vec<Stop> = stops.into_iter().step_by(stride).collect();
    Gradient::new(simplified(&stops)).ok_or(PaletteError::DamagedUltraFractalGradient)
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
    let mut colours = read_rows(&lines[..lines.len().min(WHOLE_MAP)])?;
    // The first colour of a whole map is Fractint's colour for the interior.
    if colours.len() == WHOLE_MAP {
        colours.remove(0);
    }
    Ok(colours)
}

/// Reads lines that each open with a red, a green and a blue.
fn read_rows(lines: &[NumberedLine<'_>]) -> Result<Vec<[u8; 3]>, PaletteError> {
    /// Programs that scale a channel by 256 write this for the brightest.
    const LARGEST_CHANNEL: u16 = 256;
    let colour = |line: &NumberedLine<'_>| {
        let numbers = leading_numbers(line.text)
            .filter(|numbers| numbers.iter().all(|&number| number <= LARGEST_CHANNEL));
        let numbers = numbers
            .ok_or_else(|| PaletteError::NotAMapLine { line: line.number, text: excerpt(line.text) })?;
        Ok(numbers.map(|number| u8::try_from(number).unwrap_or(u8::MAX)))
    };
    lines.iter().map(colour).collect()
}

/// Reads a list of hex colours. Of eight digits, CSS takes the last two for the opacity, and Paint.NET and Android
/// the first two. The opacity is at the end where most colours have `ff`.
fn read_hex_list(lines: &[NumberedLine<'_>], is_from_paint_net: bool) -> Result<Vec<[u8; 3]>, PaletteError> {
    const DIGITS_WITH_OPACITY: usize = 8;
    let is_separator = |letter: char| letter.is_whitespace() || ",;-#[]\"'“”‘’".contains(letter);
    let words = lines.iter().flat_map(|line| {
        line.text.split(is_separator).filter(|word| !word.is_empty()).map(|word| (line.number, word))
    });
    let digits_of = |word: &str| word.strip_prefix("0x").unwrap_or(word).to_lowercase();
    let long =
        words.clone().map(|(_, word)| digits_of(word)).filter(|digits| digits.len() == DIGITS_WITH_OPACITY);
    let [opaque_if_first, opaque_if_last] = [0..2, 6..8]
        .map(|place| long.clone().filter(|digits| digits.get(place.clone()) == Some("ff")).count());
    let is_opacity_first = is_from_paint_net || opaque_if_first > opaque_if_last;
    let colour = |(line, word): (usize, &str)| {
        let digits = digits_of(word);
        let opaque = digits
            .get(if is_opacity_first { 2..8 } else { 0..6 })
            .filter(|_| digits.len() == DIGITS_WITH_OPACITY);
        parse_hex(opaque.unwrap_or(&digits))
            .ok_or_else(|| PaletteError::NotAColour { line, word: excerpt(word) })
    };
    words.map(colour).collect()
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
            "#FF000010 0xFFFF8800",
            "#000010ff #ff8800ff",
            "JASC-PAL\n0100\n2\n0 0 16\n255 136 0",
            "GIMP Palette\n#Palette Name: Two\n0\t0\t16\t000010\n256\t136\t0\tff8800",
            "A {\ngradient:\nindex=-1 color=35071\nindex=0\ncolor=1048576\nopacity:\nindex=9 opacity=1\n}\nB {\ngradient:\nindex=5 color=0}",
        ] {
            assert_eq!(colours(text), ["#000010", "#ff8800"], "{text}");
        }
    }

    #[test]
    fn the_palettes_that_people_bring_are_read() {
        let colours_of = |name: &str| colours(&String::from_utf8(crate::testing::file_case(name)).unwrap());
        for (name, expected) in [
            ("palette-alpha-first.txt", "#051030 #30a070 #f0e0a0"),
            ("palette.gpl", "#051030 #c03070 #ffe0a0"),
            ("palette-dos-end.map", "#000028 #803c5a #ffffff"),
            ("palette.ugr", "#051030 #c03070 #ffe0a0"),
        ] {
            assert_eq!(colours_of(name).join(" "), expected, "{name}");
        }
        assert_eq!(colours_of("palette-256.map").last().unwrap(), "#ff7fff");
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
