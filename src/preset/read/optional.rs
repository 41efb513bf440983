//! The optional keys of an anchor, such as `path`, and those of a preset's style, such as `palettes`.
//!
//! Older presets were free to use these keys for the curator's own data. So each is read only if its value
//! has exactly the shape that the format gives it. Any other value is kept as it is, with a warning.

use super::code;
use super::fields::{Fields, OptionalField, same_name};
use super::node::Node;
use crate::fractal::Complex;
use crate::music::PitchClass;
use crate::preset::gradient::{Stop, parse_hex};
use crate::preset::{
    Anchor, Bounds, CloseUp, Exposure, Finish, Focus, Gradient, Look, LookKind, Palettes, Path, Style, Theme,
};

/// One optional key, with the words of the warning for a value of another shape.
struct OptionalKey<'a, T> {
    key: &'static str,
    /// Reads the value, or gives `None` if it has another shape.
    read: fn(&Node) -> Option<T>,
    expected_shape: &'a str,
    /// What happens when the value is not used.
    consequence: &'static str,
}

impl<T> OptionalKey<'_, T> {
    /// Takes the key if its value has the expected shape, and warns if it has another.
    fn take(self, fields: &mut Fields<'_>, warnings: &mut Vec<String>) -> Option<T> {
        let Self { key, read, expected_shape, consequence } = self;
        match fields.take_if_recognised(key, read) {
            OptionalField::Absent => None,
            OptionalField::Recognised(value) => Some(value),
            OptionalField::UserData => {
                warnings.push(format!(
                    "\"{key}\" is not {expected_shape}, so it is kept as your own data and {consequence}"
                ));
                None
            }
        }
    }
}

/// Sets an anchor's optional fields, and returns a warning for each that has another shape.
pub fn take_anchor_fields(fields: &mut Fields<'_>, anchor: &mut Anchor) -> Vec<String> {
    let (fewest, most) = Path::POINTS.into_inner();
    let path = OptionalKey {
        key: Path::KEY,
        read: read_path,
        expected_shape: &format!("a list of {fewest} to {most} {{dr, di}} offsets"),
        consequence: "the plain orbit plays",
    };
    let exposure = OptionalKey {
        key: Exposure::KEY,
        read: read_exposure,
        expected_shape: "{low, high} with two rising counts",
        consequence: "the palette is spread over the whole budget",
    };
    let finish = OptionalKey {
        key: Finish::KEY,
        read: read_finish,
        expected_shape: &format!("one of {}", Finish::ALL.map(Finish::name).join(", ")),
        consequence: "changes nothing",
    };
    let bounds = OptionalKey {
        key: Bounds::KEY,
        read: read_bounds,
        expected_shape: "{re, im, width, height, angle}",
        consequence: "viewZoom alone frames the picture",
    };
    let close_up = OptionalKey {
        key: CloseUp::KEY,
        read: read_close_up,
        expected_shape: "{re, im, drift, zoom, pace, exposure}",
        consequence: "the anchor has no close-up",
    };
    let mut warnings = Vec::new();
    anchor.bounds = bounds.take(fields, &mut warnings);
    anchor.close_up = close_up.take(fields, &mut warnings);
    anchor.path = path.take(fields, &mut warnings);
    anchor.exposure = exposure.take(fields, &mut warnings);
    anchor.finish = finish.take(fields, &mut warnings);
    warnings
}

/// Takes a preset's style. A part that is absent or has another shape is left at its default.
pub fn take_style(fields: &mut Fields<'_>, warnings: &mut Vec<String>) -> Style {
    let palettes = OptionalKey {
        key: Palettes::KEY,
        read: read_palettes,
        expected_shape: "an object of \"set\" and roots with lists of {at, rgb}",
        consequence: "the classic colours show",
    };
    let look = OptionalKey {
        key: Look::KEY,
        read: read_look,
        expected_shape: &format!(
            "{{name, ground, figure}} with a name among {} and numbers from 0 to 1",
            LookKind::ALL.map(LookKind::name).join(", ")
        ),
        consequence: "the pictures are flat",
    };
    let theme = OptionalKey {
        key: Theme::KEY,
        read: read_theme,
        expected_shape: "{name, ground} with a list of {at, rgb}",
        consequence: "changes nothing",
    };
    let palette_by = OptionalKey {
        key: Style::PALETTE_BY_KEY,
        read: |node| matches!(node, Node::Text(text) if text == Style::BY_DEGREE).then_some(()),
        expected_shape: "\"degree\"",
        consequence: "the colours follow the root",
    };
    let follow = OptionalKey {
        key: Style::FOLLOW_KEY,
        read: |node| matches!(node, Node::Text(text) if text == Style::FOLLOW_SONG).then_some(()),
        expected_shape: "\"song\"",
        consequence: "the pictures do not follow the song",
    };
    Style {
        palettes: palettes.take(fields, warnings).unwrap_or_default(),
        look: look.take(fields, warnings),
        theme: theme.take(fields, warnings),
        colours_follow_degree: palette_by.take(fields, warnings).is_some(),
        follows_song: follow.take(fields, warnings).is_some(),
    }
}

/// The style that some fields give. Those that have another shape are passed over.
pub fn style_of(fields: Vec<(String, Node)>) -> Style {
    let object = Node::Object(fields);
    Fields::of(&object).map(|mut fields| take_style(&mut fields, &mut Vec::new())).unwrap_or_default()
}

/// The tree of an anchor's optional field that a CSV value holds as JSON; `None` for any other column or value.
pub fn tree_from_column(column: &str, text: &str) -> Option<Node> {
    let key = Anchor::OPTIONAL_KEYS.into_iter().find(|key| same_name(column, key))?;
    code::last_value(text).filter(|node| match key {
        Path::KEY => read_path(node).is_some(),
        Exposure::KEY => read_exposure(node).is_some(),
        Bounds::KEY => read_bounds(node).is_some(),
        CloseUp::KEY => read_close_up(node).is_some(),
        _ => false,
    })
}

/// The field of a style that a CSV value holds; `None` for any other column or value.
pub fn style_field_from_column(column: &str, text: &str) -> Option<(String, Node)> {
    let key = Style::KEYS.into_iter().find(|key| same_name(column, key))?;
    let is_word = [Style::PALETTE_BY_KEY, Style::FOLLOW_KEY].contains(&key);
    let node = if is_word { Node::Text(text.into()) } else { code::last_value(text)? };
    let field = (key.to_owned(), node);
    (style_of(vec![field.clone()]) != Style::default()).then_some(field)
}

fn read_path(node: &Node) -> Option<Path> {
    let Node::List(points) = node else { return None };

    Path::new(points.iter().map(read_offset).collect::<Option<_>>()?)
}

fn read_exposure(node: &Node) -> Option<Exposure> {
    let [low, high] = read_numbers(node, ["low", "high"])?;
    Exposure::new(low, high)
}

fn read_bounds(node: &Node) -> Option<Bounds> {
    let [re, im, width, height, angle] = read_numbers(node, ["re", "im", "width", "height", "angle"])?;
    Bounds { centre: Complex::new(re, im), width, height, angle }.checked()
}

fn read_close_up(node: &Node) -> Option<CloseUp> {
    let mut fields = Fields::of(node).ok()?;
    let [re, im, zoom, pace] = take_numbers(&mut fields, ["re", "im", "zoom", "pace"])?;
    let exposure = read_exposure(fields.take(&["exposure"]).ok()??)?;
    let Node::List(drift) = fields.take(&["drift"]).ok()?? else { return None };
    let [by_real, by_imaginary] = &drift[..] else { return None };
    let focus =
        Focus { point: Complex::new(re, im), drift: [read_offset(by_real)?, read_offset(by_imaginary)?] };
    CloseUp { focus, zoom, pace, exposure }.checked().filter(|_| fields.is_empty())
}

fn read_offset(node: &Node) -> Option<Complex> {
    read_numbers(node, ["dr", "di"]).map(|[re, im]| Complex::new(re, im))
}

/// The numbers of an object that has these fields and no other.
fn read_numbers<const N: usize>(node: &Node, names: [&'static str; N]) -> Option<[f64; N]> {
    let mut fields = Fields::of(node).ok()?;
    take_numbers(&mut fields, names).filter(|_| fields.is_empty())
}

fn take_numbers<const N: usize>(fields: &mut Fields<'_>, names: [&'static str; N]) -> Option<[f64; N]> {
    let mut numbers = [0.0; N];
    for (number, name) in numbers.iter_mut().zip(names) {
        *number = fields.number(&[name]).ok()??;
    }
    Some(numbers)
}

fn read_finish(node: &Node) -> Option<Finish> {
    let Node::Text(name) = node else { return None };
    Finish::ALL.into_iter().find(|finish| same_name(name, finish.name()))
}

fn read_palettes(node: &Node) -> Option<Palettes> {
    let mut fields = Fields::of(node).ok()?;
    let mut palettes = match fields.text("set").ok()? {
        None => Palettes::default(),
        Some(set) if same_name(&set, Palettes::LUMINOUS) => Palettes::luminous(),
        Some(_) => return None,
    };
    for (root, name) in PitchClass::all().zip(Palettes::ROOTS) {
        if let Some(stops) = fields.take(&[name]).ok()? {
            palettes.own.insert(root, read_gradient(stops)?);
        }
    }
    // The classic colours are written with no key at all, so an empty object would be lost on saving.
    (fields.is_empty() && palettes != Palettes::default()).then_some(palettes)
}

fn read_look(node: &Node) -> Option<Look> {
    let mut fields = Fields::of(node).ok()?;
    let name = fields.text("name").ok()??;
    let kind = LookKind::ALL.into_iter().find(|kind| name == kind.name())?;
    let mut slider = |key: &'static str| {
        let setting = fields.number(&[key]).ok()?.unwrap_or(Look::USUAL_SETTING);
        (0.0..=1.0).contains(&setting).then_some(setting)
    };
    let look = Look { kind, ground: slider("ground")?, figure: slider("figure")? };
    fields.is_empty().then_some(look)
}

fn read_theme(node: &Node) -> Option<Theme> {
    let mut fields = Fields::of(node).ok()?;
    let name = fields.text("name").ok()??;
    let ground = read_gradient(fields.take(&["ground"]).ok()??)?;
    fields.is_empty().then_some(Theme { name, ground })
}

fn read_gradient(node: &Node) -> Option<Gradient> {
    let Node::List(stops) = node else { return None };
    Gradient::new(stops.iter().map(read_stop).collect::<Option<_>>()?)
}

fn read_stop(node: &Node) -> Option<Stop> {
    let mut fields = Fields::of(node).ok()?;
    let at = fields.number(&["at"]).ok()??;
    let colour = fields.text("rgb").ok()??;
    let rgb = parse_hex(colour.trim().strip_prefix('#')?)?;
    fields.is_empty().then_some(Stop { at, rgb })
}
