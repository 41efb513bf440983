//! Julia sets from Fractint's `.par` files and XaoS's `.xpf` files, as anchors.

use super::{Form, ReadError, ReadOptions, Reading};
use crate::fractal::{Complex, Family};
use crate::music::Cell;
use crate::preset::{Anchor, Preset};
use crate::text::{excerpt, parse_real};

/// The height of a picture at a zoom of 1, as a share of its width.
const HEIGHT: f64 = 9.0 / 16.0;

/// A picture's name, and its anchor or why it has none.
type Entry = (String, Result<Anchor, String>);

/// `None` for text of any other form.
pub fn read(text: &str, options: &ReadOptions) -> Option<Result<Reading, ReadError>> {
    let lines = || {
        text.split(['\n', '\r'])
            .map(|line| line.split(';').next().unwrap_or_default().trim())
            .filter(|line| !line.is_empty())
    };
    let first = lines().next()?;
    let is_par = !first.starts_with(['{', '[', '/'])
        && !first.split('{').next()?.contains('=')
        && lines().take(2).any(|line| line.contains('{'));
    let (program, entries) = if first.starts_with('(') && lines().any(|line| line.contains("(formula ")) {
        ("XaoS", vec![(String::new(), xaos(&lines().collect::<Vec<&str>>().join(" ")))])
    } else if is_par
        && lines().flat_map(str::split_whitespace).any(|word| word.to_lowercase().starts_with("type="))
    {
        ("Fractint", fractint(lines()))
    } else {
        return None;
    };
    // The key's own triads are the chords that are played most.
    let mut cells: Vec<Cell> = Cell::all().collect();
    cells.sort_by_key(|&cell| {
        (cell.row.chromatic().is_some(), options.key.mode.natural_cell(cell.row) != cell)
    });
    let (mut cells, mut preset, mut warnings) = (cells.into_iter(), Preset::default(), Vec::new());
    for (name, anchor) in entries.into_iter().take(1000) {
        let placed = anchor
            .and_then(|anchor| anchor.validate().map(|()| anchor))
            .and_then(|anchor| Ok((cells.next().ok_or("no cell is left for it")?, anchor)));
        match placed {
            Ok((cell, anchor)) => preset.insert(cell, Anchor { note: name, ..anchor }),
            Err(why) if name.is_empty() => warnings.push(why),
            Err(why) => warnings.push(format!("\"{}\": {why}", excerpt(&name))),
        }
    }
    if preset.is_empty() {
        return Some(Err(ReadError::invalid(
            format!("the {program} file"),
            warnings.into_iter().next().unwrap_or("it holds no pictures".into()),
        )));
    }
    Some(Ok(Reading { preset, form: Form::Parameters, warnings }))
}

fn lacking(formula: &str) -> String {
    format!("the formula {} is not among the families; choose a picture of another", excerpt(formula))
}

/// Keeps a view's magnification if it looks at the origin, as an anchor does.
fn viewed(mut anchor: Anchor, view: Option<(Complex, f64)>) -> Anchor {
    if let Some((_, height)) = view.filter(|(centre, height)| *height > 0.0 && centre.norm() < 0.05 * height)
    {
        anchor.view_zoom =
            ((100.0 * anchor.family.picture_width() * HEIGHT / height).round() / 100.0).max(0.01);
    }
    anchor
}

fn fractint<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Entry> {
    let joined: String =
        lines.flat_map(|line| line.strip_suffix('\\').map_or([line, " "], |start| [start, ""])).collect();
    let entries = joined.split('}').filter_map(|entry| entry.split_once('{'));
    // Formulas of the file's own stand in the same kind of braces.
    let pictures =
        entries.filter(|(name, body)| !name.contains(':') && body.to_lowercase().contains("type="));
    pictures.map(|(name, body)| (name.trim().into(), fractint_picture(&body.to_lowercase()))).collect()
}

fn fractint_picture(body: &str) -> Result<Anchor, String> {
    let value =
        |key: &str| body.split_whitespace().find_map(|word| word.strip_prefix(key)?.strip_prefix('='));
    let numbers = |key: &str| -> Result<Vec<f64>, String> {
        let number = |word: &str| if word.is_empty() { Some(0.0) } else { parse_real(word) };
        let read = value(key).map_or(Some(Vec::new()), |list| list.split('/').map(number).collect());
        read.ok_or(format!("its {key} are not numbers; correct them"))
    };
    let (kind, parameters) = (value("type").unwrap_or_default(), numbers("params")?);
    let part = |at: usize| parameters.get(at).copied().unwrap_or(0.0);
    let (mut c, mut phoenix) = (Complex::new(part(0), part(1)), None);
    let family = match (kind, [part(2), part(3), part(4)]) {
        ("julia" | "juliafp", _) | ("julzpower", [2.0, 0.0, _]) => Family::Standard,
        ("julzpower", [3.0, 0.0, _]) => Family::Cubic,
        ("julia4", _) | ("julzpower", [4.0, 0.0, _]) => Family::Quartic,
        ("lambda", _) => Family::Lambda,
        ("lambdasine", _) => Family::Sine,
        ("lambdafn", _) if value("function").is_none_or(|function| function == "sin") => Family::Sine,
        ("barnsleyj1", _) => Family::Barnsley1,
        ("barnsleyj2", _) => Family::Barnsley2,
        ("magnet1j", _) => Family::Magnet,
        ("newton" | "newtbasin", _) if parameters.first().is_none_or(|&degree| degree == 3.0) => {
            c = Complex::ONE;
            Family::Newton
        }
        ("phoenix", [0.0, ..]) => {
            (c, phoenix) = (c.re.into(), Some(c.im));
            Family::Phoenix
        }
        ("phoenixcplx", [p, 0.0, 0.0]) => {
            phoenix = Some(p);
            Family::Phoenix
        }
        _ if kind.starts_with("man") || kind.starts_with("barnsleym") || kind == "magnet1m" => {
            return Err(format!(
                "type={} is a locus, not a Julia set; save one of its Julia sets",
                excerpt(kind)
            ));
        }
        _ => return Err(lacking(value("formulaname").unwrap_or(kind))),
    };
    if parameters.is_empty() && family != Family::Newton {
        return Err("it has no params, which give c; add them".into());
    }
    let view = match (&numbers("center-mag")?[..], &numbers("corners")?[..]) {
        (&[x, y, magnification, ..], _) => Some((Complex::new(x, y), 2.0 / magnification)),
        (_, &[left, right, bottom, top, ..]) => {
            Some((Complex::new(left + right, bottom + top) / 2.0, top - bottom))
        }
        _ => None,
    };
    Ok(viewed(Anchor { phoenix, ..Anchor::new(family, c) }, view))
}

fn xaos(text: &str) -> Result<Anchor, String> {
    let commands: Vec<Vec<&str>> =
        text.split(['(', ')']).map(|command| command.split_whitespace().collect()).collect();
    let last =
        |name: &str| commands.iter().rfind(|words| words.first() == Some(&name)).map(|words| &words[1..]);
    let numbers = |name: &str| last(name)?.iter().map(|word| parse_real(word)).collect::<Option<Vec<f64>>>();
    let formula = last("formula").and_then(<[&str]>::first).map_or("", |name| name.trim_start_matches('\''));
    let family = match formula {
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
        _ => return Err(lacking(formula)),
    };
    // XaoS opens these three on a Julia set.
    let is_usually_julia = matches!(family, Family::Barnsley1 | Family::Barnsley2 | Family::Phoenix);
    if !last("julia").map_or(is_usually_julia, |words| words == ["#t"]) {
        return Err("it shows a locus, not a Julia set; save one of its Julia sets".into());
    }
    let Some(&[re, im]) = numbers("juliaseed").as_deref() else {
        return Err("it has no juliaseed of two numbers, which gives c; add one".into());
    };
    let anchor = match family {
        Family::Phoenix => Anchor { phoenix: Some(im), ..Anchor::new(family, re.into()) },
        _ => Anchor::new(family, Complex::new(re, im)),
    };
    let view = if let Some(&[x, y, _, height]) = numbers("view").as_deref() {
        Some((Complex::new(x, y), height))
    } else {
        None
    };
    Ok(viewed(anchor, view))
}
