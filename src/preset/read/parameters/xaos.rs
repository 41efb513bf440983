//! XaoS's `.xpf` position files, which hold one image as commands such as `(formula 'mandel)`.

use super::saved_image::{Loss, SavedImage, SavedView, SkipReason};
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
    let commands = XpfCommands(commands);
    SavedImage { name: String::new(), anchor: commands.anchor(), losses: commands.losses() }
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

    /// Whether the picture is of z itself, and not of a function of it such as 1/z.
    fn is_in_plain_plane(&self) -> bool {
        self.arguments("plane").is_none_or(|words| words == ["0"] || words == ["'mu"])
    }

    fn losses(&self) -> Vec<Loss> {
        let has_newton_seed =
            matches!(self.family(), Ok(Family::Newton)) && self.arguments("julia") == Some(&["#t"]);
        let losses = [(Loss::Plane, !self.is_in_plain_plane()), (Loss::NewtonSeed, has_newton_seed)];
        losses.into_iter().filter_map(|(loss, is_lost)| is_lost.then_some(loss)).collect()
    }

    /// The anchor that shows this file's Julia set.
    fn anchor(&self) -> Result<Anchor, SkipReason> {
        let mut anchor = match self.family()? {
            Family::Newton => Anchor::new(Family::Newton, Complex::ONE),
            // XaoS's Phoenix has a real c, and the seed's second number is p.
            Family::Phoenix => {
                let seed = self.seed(Family::Phoenix)?;
                Anchor { phoenix: Some(seed.im), ..Anchor::new(Family::Phoenix, seed.re.into()) }
            }
            family => Anchor::new(family, self.seed(family)?),
        };
        if let Some(&[x, y, _width, height]) =
            self.numbers("view").as_deref().filter(|_| self.is_in_plain_plane())
        {
            SavedView { centre: Complex::new(x, y), height }.apply_zoom(&mut anchor);
        }
        Ok(anchor)
    }

    /// The seed of the Julia set. XaoS opens some families on one, and leaves their seed out until it is changed.
    fn seed(&self, family: Family) -> Result<Complex, SkipReason> {
        let default = match family {
            Family::Barnsley1 | Family::Barnsley2 => Some(Complex::new(-0.6, 1.1)),
            Family::Phoenix => Some(Complex::new(0.56667, -0.5)),
            _ => None,
        };
        if !self.arguments("julia").map_or(default.is_some(), |words| words == ["#t"]) {
            return Err(SkipReason::XaosLocus);
        }
        match self.numbers("juliaseed").as_deref() {
            Some(&[re, im]) => Ok(Complex::new(re, im)),
            _ => default.filter(|_| self.arguments("juliaseed").is_none()).ok_or(SkipReason::NoJuliaSeed),
        }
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
            "newton" => Family::Newton,
            other => return Err(SkipReason::UnknownFormula { formula: excerpt(other) }),
        })
    }
}
