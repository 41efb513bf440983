//! XaoS's `.xpf` position files, which hold one image as commands such as `(formula 'mandel)`.

use super::saved_image::{SavedImage, SavedView, SkipReason};
use crate::fractal::{Complex, Family};
use crate::preset::Anchor;
use crate::text::{excerpt, parse_real};

/// Whether the lines open with a command, and choose a formula somewhere.
pub fn is_position_file<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    lines.clone().next().is_some_and(|first| first.starts_with('('))
        && lines.any(|line| line.contains("(formula "))
}

/// Reads the image of a file, from its lines without their comments.
pub fn read<'a>(lines: impl Iterator<Item = &'a str>) -> SavedImage {
    let text = lines.collect::<Vec<&str>>().join(" ");
    let commands = text.split(['(', ')']).map(|command| command.split_whitespace().collect()).collect();
    SavedImage { name: String::new(), anchor: XpfCommands(commands).anchor() }
}

/// The commands of a file, each as its name followed by its arguments.
struct XpfCommands<'a>(Vec<Vec<&'a str>>);

impl XpfCommands<'_> {
    /// The arguments of the last command with this name, which overrides any before it.
    fn arguments(&self, name: &str) -> Option<&[&str]> {
        self.0.iter().rfind(|words| words.first() == Some(&name)).map(|words| &words[1..])
    }

    /// A command's arguments, if they are all numbers.
    fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        self.arguments(name)?.iter().map(|word| parse_real(word)).collect()
    }

    /// The anchor that shows this file's Julia set.
    fn anchor(&self) -> Result<Anchor, SkipReason> {
        let family = self.family()?;
        // XaoS opens these three on a Julia set.
        let is_julia_by_default = matches!(family, Family::Barnsley1 | Family::Barnsley2 | Family::Phoenix);
        let is_julia = self.arguments("julia").map_or(is_julia_by_default, |words| words == ["#t"]);
        if !is_julia {
            return Err(SkipReason::XaosLocus);
        }
        let Some(&[re, im]) = self.numbers("juliaseed").as_deref() else {
            return Err(SkipReason::NoJuliaSeed);
        };
        let mut anchor = match family {
            // XaoS's Phoenix has a real c, and the seed's second number is p.
            Family::Phoenix => Anchor { phoenix: Some(im), ..Anchor::new(family, re.into()) },
            _ => Anchor::new(family, Complex::new(re, im)),
        };
        if let Some(&[x, y, _width, height]) = self.numbers("view").as_deref() {
            SavedView { centre: Complex::new(x, y), height }.apply_zoom(&mut anchor);
        }
        Ok(anchor)
    }

    fn family(&self) -> Result<Family, SkipReason> {
        let quoted = self.arguments("formula").and_then(<[&str]>::first);
        Ok(match quoted.map_or("", |name| name.trim_start_matches('\'')) {
            "mandel" => Family::Standard,
            "mandel3" => Family::Cubic,
            "mandel4" => Family::Quartic,
            "mbar" | "mandelbar" => Family::Tricorn,
            "mlambda" | "lambda" => Family::Lambda,
            "bship" => Family::BurningShip,
            "barnsley" => Family::Barnsley1,
            "barnsley2" => Family::Barnsley2,
            "magnet" => Family::Magnet,
            "phoenix" => Family::Phoenix,
            other => return Err(SkipReason::UnknownFormula { formula: excerpt(other) }),
        })
    }
}
