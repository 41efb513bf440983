//! Other programs' palettes: GIMP gradients, Fractint maps and lists of hex colours.

use colorgrad::{Color, GimpGradient, Gradient as _};

use crate::preset::Gradient;
use crate::preset::gradient::{Stop, parse_hex};
use crate::text::{encoding, excerpt};

pub const ENDINGS: [&str; 3] = ["map", "ggr", "hex"];
pub const LARGEST_FILE: usize = 1 << 20;
const FORMS: &str = "give a GIMP .ggr, a Fractint .map, or hex colours such as #051030 #ffd080";

pub fn read(bytes: &[u8]) -> Result<Gradient, String> {
    let text = encoding::decode(bytes);
    let lines: Vec<(usize, &str)> =
        (1..).zip(text.lines().flat_map(|line| line.split('\r')).map(str::trim)).collect();
    let lines: Vec<(usize, &str)> = lines.into_iter().filter(|(_, line)| !line.is_empty()).collect();
    let colours = if lines.first().is_some_and(|(_, line)| line.eq_ignore_ascii_case("GIMP Gradient")) {
        gimp(&lines)?
    } else {
        let lines: Vec<(usize, &str)> = lines.into_iter().filter(|(_, line)| !is_remark(line)).collect();
        // Three numbers of three digits are also three short hex colours, which nobody writes without a #.
        if lines.first().is_some_and(|(_, line)| triple(line).is_some()) {
            fractint(&lines)?
        } else {
            hex(&lines)?
        }
    };
    let gradient = Gradient::even(&colours).ok_or_else(|| {
        let (least, most) = Gradient::STOPS.into_inner();
        format!("a palette has {least} to {most} colours, and this has {}; {FORMS}", colours.len())
    })?;
    Ok(Gradient::new(simplified(gradient.stops())).unwrap_or(gradient))
}

fn is_remark(line: &str) -> bool {
    line.starts_with([';', '\u{1a}']) || line.starts_with("//") || line.starts_with("# ") || line == "#"
}

fn gimp(lines: &[(usize, &str)]) -> Result<Vec<[u8; 3]>, String> {
    const SAMPLES: u16 = 256;
    // The oldest files have no name, which colorgrad insists on; and it would overflow on a huge count.
    let body: Vec<&str> =
        lines[1..].iter().map(|&(_, line)| line).filter(|line| !line.starts_with("Name:")).collect();
    if body.first().is_none_or(|count| count.parse::<u16>().is_err()) {
        return Err("the GIMP gradient has no count of its segments; save it from GIMP again".into());
    }
    let text = format!("GIMP Gradient\nName:\n{}", body.join("\n"));
    let [black, white] = [0.0, 1.0].map(|grey| Color::new(grey, grey, grey, 1.0));
    let gradient = GimpGradient::new(text.as_bytes(), &black, &white)
        .map_err(|why| format!("the GIMP gradient is damaged: {why}; save it from GIMP again"))?;
    let colour = |sample: u16| {
        // What shows through is the picture's black.
        let [red, green, blue, alpha] = gradient.at(f32::from(sample) / f32::from(SAMPLES - 1)).to_array();
        [red, green, blue].map(|part| (255.0 * part * alpha).round() as u8)
    };
    Ok((0..SAMPLES).map(colour).collect())
}

/// The three numbers that open a line of a map. Whatever follows them is a remark.
fn triple(line: &str) -> Option<[u16; 3]> {
    let mut words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    let mut number = || words.next().filter(|word| word.len() <= 3)?.parse().ok();
    Some([number()?, number()?, number()?])
}

fn fractint(lines: &[(usize, &str)]) -> Result<Vec<[u8; 3]>, String> {
    let colour = |&(number, line): &(usize, &str)| match triple(line).map(|parts| parts.map(u8::try_from)) {
        Some([Ok(red), Ok(green), Ok(blue)]) => Ok([red, green, blue]),
        _ => Err(format!(
            "line {number} is \"{}\"; a map's lines open with three numbers from 0 to 255",
            excerpt(line)
        )),
    };
    let mut colours: Vec<[u8; 3]> =
        lines.iter().take(*Gradient::STOPS.end()).map(colour).collect::<Result<_, _>>()?;
    // The first of a whole map is Fractint's colour for the interior.
    if colours.len() == *Gradient::STOPS.end() {
        colours.remove(0);
    }
    Ok(colours)
}

fn hex(lines: &[(usize, &str)]) -> Result<Vec<[u8; 3]>, String> {
    let mut colours = Vec::new();
    for &(number, line) in lines {
        let parts = |letter: char| letter.is_whitespace() || ",;-#[]\"'“”‘’".contains(letter);
        for word in line.split(parts).filter(|word| !word.is_empty()) {
            let digits = word.strip_prefix("0x").unwrap_or(word);
            // CSS puts an opacity last.
            let opaque = digits.get(..6).filter(|_| digits.len() == 8).unwrap_or(digits);
            colours.push(
                parse_hex(opaque).ok_or_else(|| {
                    format!("line {number}: \"{}\" is not a colour; {FORMS}", excerpt(word))
                })?,
            );
        }
    }
    Ok(colours)
}

/// Drops the stops of a long list that lie on the way between their neighbours, so that it can be edited.
fn simplified(stops: &[Stop]) -> Vec<Stop> {
    const FEW: usize = 16;
    /// Levels of 255.
    const TOLERANCE: f64 = 4.0;
    if stops.len() <= FEW {
        return stops.to_vec();
    }
    let is_straight = |run: &[Stop]| {
        let (first, last) = (run[0], run[run.len() - 1]);
        run.iter().all(|stop| {
            let share = (stop.at - first.at) / (last.at - first.at);
            (0..3).all(|part| {
                let [from, to, own] = [first, last, *stop].map(|stop| f64::from(stop.rgb[part]));
                (from + (to - from) * share - own).abs() <= TOLERANCE
            })
        })
    };
    // Oklab blends by another way than these numbers do, so no run may be long.
    let longest = stops.len().div_ceil(8);
    let (mut kept, mut from) = (vec![stops[0]], 0);
    while from + 1 < stops.len() {
        let ends = from + 1..stops.len().min(from + longest + 1);
        from = ends.take_while(|&end| is_straight(&stops[from..=end])).last().unwrap_or(from + 1);
        kept.push(stops[from]);
    }
    kept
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
            let message = read(text.as_bytes()).unwrap_err();
            assert!(message.contains(expected), "{message}");
        }
    }
}
