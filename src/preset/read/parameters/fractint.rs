//! Fractint's `.par` files, which hold entries such as `Name { type=julia params=-0.8/0.156 }`.

use super::saved_image::{Loss, SavedImage, SavedView, SkipReason};
use crate::fractal::{Complex, Family};
use crate::preset::Anchor;
use crate::text::{excerpt, parse_real, starts_with_ignoring_case};

/// The height of Fractint's view at a magnification of 1.
const UNMAGNIFIED_HEIGHT: f64 = 2.0;

/// Whether the lines open with a name and a brace, as code does not, and give a `type=` somewhere. After any other
/// opening, such as prose, some entry must be nothing but `key=value` words.
pub fn is_parameter_file<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> bool {
    let opens_with_a_name = lines.clone().next().is_some_and(|first| {
        let before_brace = first.split('{').next().unwrap_or_default();
        !first.starts_with(['{', '[', '/', '<']) && !before_brace.contains('=')
    });
    let opens_with_an_entry = opens_with_a_name && lines.clone().take(2).any(|line| line.contains('{'));
    let text = joined(lines);
    let is_field =
        |word: &str| word.split_once('=').is_some_and(|(key, _)| !key.is_empty() && !key.contains('"'));
    let is_entry = |body: &str| has_type(body) && body.split_whitespace().all(is_field);
    (opens_with_an_entry && has_type(&text)) || entries(&text).any(|(_, body)| is_entry(body))
}

fn has_type(text: &str) -> bool {
    text.split(|letter: char| letter.is_whitespace() || letter == '{')
        .any(|word| starts_with_ignoring_case(word, "type="))
}

/// The lines as one text. A backslash at the end of a line continues it with no space.
fn joined<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.flat_map(|line| line.strip_suffix('\\').map_or([line, "\n"], |start| [start, ""])).collect()
}

/// The name and the body of each pair of braces. The name is the last line before them.
fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let parts = text.split('}').filter_map(|entry| entry.rsplit_once('{'));
    parts.map(|(before, body)| (before.trim_end().lines().last().unwrap_or_default().trim(), body))
}

/// Reads every image of a file, from its lines without their comments.
pub fn read<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<SavedImage> {
    let text = joined(lines);
    // The file's own formulas stand in the same kind of braces, under names such as `frm:Name`.
    let images = entries(&text).filter(|(name, body)| !name.contains(':') && has_type(body));
    images.map(|(name, body)| ParEntry(&body.to_lowercase()).image(name)).collect()
}

/// The `key=value` words of one entry, in lower case.
struct ParEntry<'a>(&'a str);

impl ParEntry<'_> {
    fn value(&self, key: &str) -> Option<&str> {
        self.0.split_whitespace().find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }

    /// A key's numbers, which slashes separate. An empty one is 0, and an absent key has none.
    fn numbers(&self, key: &'static str) -> Result<Vec<f64>, SkipReason> {
        let Some(list) = self.value(key) else { return Ok(Vec::new()) };
        let number = |word: &str| if word.is_empty() { Some(0.0) } else { parse_real(word) };
        list.split('/').map(number).collect::<Option<_>>().ok_or(SkipReason::NotNumbers { key })
    }

    fn image(&self, name: &str) -> SavedImage {
        let losses = [(Loss::View, self.view().is_err()), (Loss::Colours, self.value("colors").is_some())];
        let losses = losses.into_iter().filter_map(|(loss, is_lost)| is_lost.then_some(loss)).collect();
        SavedImage { name: name.into(), anchor: self.anchor(), losses }
    }

    /// The anchor that shows this entry's Julia set.
    fn anchor(&self) -> Result<Anchor, SkipReason> {
        let params = self.numbers("params")?;
        let mut anchor = self.anchor_from_type(&params)?;
        if params.is_empty() && anchor.family != Family::Newton {
            return Err(SkipReason::NoParams);
        }
        if let Ok(Some(view)) = self.view() {
            view.apply_zoom(&mut anchor);
        }
        Ok(anchor)
    }

    /// The family and c that `type` and `params` give.
    ///
    /// For most types the first two parameters are c. Any others belong to the type, such as the complex
    /// exponent of `julzpower`.
    fn anchor_from_type(&self, params: &[f64]) -> Result<Anchor, SkipReason> {
        let fractal_type = self.value("type").unwrap_or_default();
        let [re, im, others @ ..]: [f64; 5] =
            std::array::from_fn(|index| params.get(index).copied().unwrap_or(0.0));
        let c = Complex::new(re, im);
        let phoenix = |c: Complex, p: f64| Anchor { phoenix: Some(p), ..Anchor::new(Family::Phoenix, c) };
        let family = match (fractal_type, others) {
            ("julia" | "juliafp", _) | ("julzpower", [2.0, 0.0, _]) => Family::Standard,
            ("julzpower", [3.0, 0.0, _]) => Family::Cubic,
            ("julia4", _) | ("julzpower", [4.0, 0.0, _]) => Family::Quartic,
            ("lambda", _) => Family::Lambda,
            ("lambdasine", _) => Family::Sine,
            ("lambdafn", _) if self.value("function").is_none_or(|function| function == "sin") => {
                Family::Sine
            }
            ("barnsleyj1", _) => Family::Barnsley1,
            ("barnsleyj2", _) => Family::Barnsley2,
            ("magnet1j", _) => Family::Magnet,
            ("newton" | "newtbasin", _) if params.first().is_none_or(|&degree| degree == 3.0) => {
                return Ok(Anchor::new(Family::Newton, Complex::ONE));
            }
            // This type has a real c, and its second parameter is p.
            ("phoenix", [0.0, ..]) => return Ok(phoenix(re.into(), im)),
            ("phoenixcplx", [p, 0.0, 0.0]) => return Ok(phoenix(c, p)),
            _ if is_locus(fractal_type) => {
                return Err(SkipReason::FractintLocus { fractal_type: excerpt(fractal_type) });
            }
            _ => {
                let formula = self.value("formulaname").unwrap_or(fractal_type);
                return Err(SkipReason::UnknownFormula { formula: excerpt(formula) });
            }
        };
        Ok(Anchor::new(family, c))
    }

    /// The view that `center-mag` or else `corners` gives.
    fn view(&self) -> Result<Option<SavedView>, SkipReason> {
        let centre_and_magnification = self.numbers("center-mag")?;
        let corners = self.numbers("corners")?;
        Ok(if let [x, y, magnification, ..] = centre_and_magnification[..] {
            Some(SavedView { centre: Complex::new(x, y), height: UNMAGNIFIED_HEIGHT / magnification })
        } else if let [left, right, bottom, top, ..] = corners[..] {
            Some(SavedView { centre: Complex::new(left + right, bottom + top) / 2.0, height: top - bottom })
        } else {
            None
        })
    }
}

/// Whether a Fractint type draws the plane of c.
fn is_locus(fractal_type: &str) -> bool {
    fractal_type.starts_with("man") || fractal_type.starts_with("barnsleym") || fractal_type == "magnet1m"
}
