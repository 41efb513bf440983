//! ChordPro's directives, such as `{key: G}` and `{start_of_chorus}`.

use super::heading::{self, Heading};
use super::setting::Setting;

/// The environments that hold something other than chords and lyrics.
const NOTATIONS: [&str; 5] = ["tab", "abc", "ly", "svg", "textblock"];

/// What a directive asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Directive {
    Set(Setting),
    /// The start of a section's environment, or a comment that names a section.
    Start(Heading),
    /// The start of tablature or another notation.
    StartNotation,
    /// The end of an environment.
    End,
    /// Plays the chorus again, this many times.
    Chorus(u64),
}

impl Directive {
    /// Reads what stands between a directive's braces. It is `None` for one that does not bear on the chords.
    pub fn read(text: &str) -> Option<Self> {
        let (name, value) = split_name(text);
        let name = name.to_lowercase();
        let environment =
            |is_chorus| Self::Start(Heading { is_chorus, is_environment: true, ..Heading::of(value) });
        match name.as_str() {
            "soc" | "start_of_chorus" => Some(environment(true)),
            "sov" | "sob" | "sog" => Some(environment(false)),
            "sot" => Some(Self::StartNotation),
            "eoc" | "eov" | "eob" | "eog" | "eot" => Some(Self::End),
            "chorus" => Some(Self::Chorus(Heading::of(value).times)),
            "c" | "ci" | "cb" | "comment" | "comment_italic" | "comment_box" | "highlight" => {
                Self::of_comment(value)
            }
            "transpose" if value.is_empty() => Some(Self::Set(Setting::Transpose(None))),
            // A closing s or f asks for the result to be spelt with sharps or flats.
            "transpose" => {
                Some(Self::Set(Setting::Transpose(Some(value.trim_end_matches(['s', 'f']).parse().ok()?))))
            }
            "meta" => {
                let (name, value) = split_name(value);
                Setting::of_field(&name.to_lowercase(), value).map(Self::Set)
            }
            _ if name.starts_with("end_of_") => Some(Self::End),
            _ => match name.strip_prefix("start_of_") {
                Some(kind) if NOTATIONS.contains(&kind) => Some(Self::StartNotation),
                Some(_) => Some(environment(false)),
                None => Setting::of_field(&name, value).map(Self::Set),
            },
        }
    }

    fn of_comment(text: &str) -> Option<Self> {
        let heading = heading::is_only_a_heading(text).then(|| Heading::of(text))?;
        let is_recall = heading.is_chorus && heading::asks_for_repeat(text);
        Some(if is_recall { Self::Chorus(heading.times) } else { Self::Start(heading) })
    }
}

/// Splits at the first colon or space, and trims both parts.
fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim();
    let (name, value) =
        text.split_once(|letter: char| letter == ':' || letter.is_whitespace()).unwrap_or((text, ""));
    (name, value.trim().trim_start_matches(':').trim())
}
