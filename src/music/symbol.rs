//! What follows the root in a chord symbol, folded into one of the six qualities.

use super::Quality;

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Minor,
    /// Makes a seventh major; by itself it names the triad.
    Major,
    /// A major seventh, with or without its number.
    Triangle,
    Diminished,
    Augmented,
    Dominant,
    Suspended,
    /// Its number adds or leaves out one note, and implies no seventh.
    Added,
    Flat,
    Sharp,
    Open,
    Close,
}

/// Longer spellings come before those that they start with. Those in small letters match in any case.
#[rustfmt::skip]
const SIGNS: &[(&str, Sign)] = {
    use Sign::*;
    &[
        ("major", Major), ("minor", Minor), ("hdim", Diminished), ("omit", Added), ("maj", Major), ("min", Minor),
        ("dim", Diminished), ("aug", Augmented), ("dom", Dominant), ("alt", Dominant), ("sus", Suspended),
        ("add", Added), ("madd", Minor), ("ma", Major), ("mi", Minor), ("no", Added), ("j", Triangle),
        ("h", Diminished), ("o", Diminished), ("b", Flat), ("♭", Flat), ("#", Sharp), ("♯", Sharp),
        ("Δ", Triangle), ("∆", Triangle), ("△", Triangle), ("▵", Triangle), ("▲", Triangle), ("^", Triangle),
        ("°", Diminished), ("º", Diminished), ("˚", Diminished), ("ᵒ", Diminished), ("○", Diminished),
        ("ø", Diminished), ("Ø", Diminished), ("∅", Diminished), ("⌀", Diminished), ("𝆩", Diminished),
        ("(", Open), (")", Close),
    ]
};

#[derive(Default)]
struct Tones {
    minor: bool,
    major: bool,
    suspended: bool,
    dominant: bool,
    diminished: bool,
    flat_fifth: bool,
    sharp_fifth: bool,
    has_seventh: bool,
    has_sixth: bool,
    /// The seventh, if there is one, is major.
    triangle: bool,
}

/// Takes a sign off the front. A minus or a plus after a number alters the next one.
fn sign(text: &str, follows_a_number: bool) -> Option<(Sign, &str)> {
    let starts =
        |spelling: &str| text.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling));
    let alters = |rest: &str| follows_a_number && rest.starts_with(|letter: char| letter.is_ascii_digit());
    if let Some(rest) = text.strip_prefix(['-', '−']) {
        return Some((if alters(rest) { Sign::Flat } else { Sign::Minor }, rest))
            .filter(|_| alters(rest) || !follows_a_number);
    }
    if let Some(rest) = text.strip_prefix('+') {
        return Some((if alters(rest) { Sign::Sharp } else { Sign::Augmented }, rest));
    }
    let known = SIGNS.iter().find(|(spelling, _)| starts(spelling) && !(starts("maug") || starts("malt")));
    match known {
        Some(&(spelling, sign)) if spelling != "madd" => Some((sign, &text[spelling.len()..])),
        _ => {
            let minor = text.strip_prefix('m').map(|rest| (Sign::Minor, rest));
            minor.or_else(|| text.strip_prefix('M').map(|rest| (Sign::Major, rest)))
        }
    }
}

fn number(text: &str) -> Option<(u8, &str)> {
    let known =
        [("11", 11), ("13", 13), ("2", 2), ("3", 3), ("4", 4), ("5", 5), ("6", 6), ("7", 7), ("9", 9)];
    known.into_iter().find_map(|(digits, number)| Some((number, text.strip_prefix(digits)?)))
}

impl Tones {
    fn read(mut text: &str) -> Option<Self> {
        let (mut tones, mut last, mut depth, mut has_number) = (Self::default(), None, 0_u8, false);
        while !text.is_empty() {
            if let Some((number, rest)) = number(text) {
                match (last.take(), number) {
                    (Some(Sign::Added | Sign::Suspended), 2 | 4) | (Some(Sign::Added), _) => {}
                    (Some(Sign::Flat), 5) => tones.flat_fifth = true,
                    (Some(Sign::Sharp), 5) => tones.sharp_fifth = true,
                    (Some(Sign::Flat | Sign::Sharp), _) => {}
                    (_, 3) => return None,
                    (_, 6) => tones.has_sixth = true,
                    (_, 7) if tones.has_seventh => return None,
                    (_, 7) => tones.has_seventh = true,
                    // In brackets, or after a sixth, a ninth is only added.
                    (_, 9 | 11 | 13) => tones.has_seventh |= depth == 0 && !tones.has_sixth,
                    _ => {}
                }
                (text, has_number) = (rest, true);
            } else if let Some(rest) =
                text.strip_prefix(['.', ' ']).or(text.strip_prefix([',', '/']).filter(|_| has_number))
            {
                text = rest;
            } else {
                let (sign, rest) = sign(text, has_number)?;
                match sign {
                    Sign::Minor if tones.minor || tones.major => return None,
                    Sign::Minor => tones.minor = true,
                    Sign::Major => tones.major = true,
                    Sign::Triangle => tones.triangle = true,
                    Sign::Diminished if has_number && depth == 0 && !tones.has_seventh => return None,
                    Sign::Diminished => tones.diminished = true,
                    Sign::Augmented => tones.sharp_fifth = true,
                    Sign::Dominant => tones.dominant = true,
                    Sign::Suspended => tones.suspended = true,
                    Sign::Open => depth = depth.checked_add(1)?,
                    Sign::Close => depth = depth.checked_sub(1)?,
                    Sign::Added | Sign::Flat | Sign::Sharp => {}
                }
                // In add#11 the sharp belongs to the added note.
                (text, last) = (rest, last.filter(|&last| last == Sign::Added).or(Some(sign)));
            }
        }
        (depth == 0 && !matches!(last, Some(Sign::Added | Sign::Flat | Sign::Sharp))).then_some(tones)
    }
}

/// How the root was written, which says what no sign of a third means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Capital,
    /// Minor, unless "maj" says otherwise: cmaj7 is only lazy.
    SmallLetter,
    /// Minor, and "maj" speaks of the seventh.
    SmallNumeral,
}

pub fn quality(ending: &str, case: Case) -> Option<Quality> {
    let tones = Tones::read(ending)?;
    let is_minor_by_case = match case {
        Case::Capital => false,
        Case::SmallLetter => !tones.major && !tones.triangle,
        Case::SmallNumeral => !tones.major || tones.has_seventh,
    };
    let is_minor =
        tones.minor || (is_minor_by_case && !(tones.suspended || tones.dominant || tones.sharp_fifth));
    let has_minor_seventh = tones.dominant || (tones.has_seventh && !tones.major && !tones.triangle);
    Some(match (is_minor, has_minor_seventh) {
        _ if tones.diminished || (is_minor && tones.flat_fifth) => Quality::Dim,
        (false, _) if tones.sharp_fifth => Quality::Aug,
        (false, false) => Quality::Major,
        (false, true) => Quality::Dom7,
        (true, false) => Quality::Minor,
        (true, true) => Quality::Min7,
    })
}
