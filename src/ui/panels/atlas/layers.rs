//! The Layers menu, and the legend of whatever it has turned on.

use egui::{Align2, Color32, Painter, Rect, Ui, Vec2, vec2};

use crate::check::Probe;
use crate::fractal::Family;
use crate::fractal::bifurcation::RealMap;
use crate::fractal::landmarks::{self, Fraction, Power};
use crate::render::{Exterior, Interior, Palette, Shading, period_colour};
use crate::ui::context::Context;
use crate::ui::state::layers::Layers;
use crate::ui::widgets::theme::DARK;
use crate::ui::widgets::{self, Number, theme};

/// One line of the legend.
struct LegendEntry {
    name: &'static str,
    meaning: &'static str,
    /// What each of the layer's colours stands for.
    colours: Vec<(String, Color32)>,
}

/// A layer that a checkbox turns on and off.
struct Switch {
    label: &'static str,
    meaning: &'static str,
    /// Finds its flag among the layers.
    state: fn(&mut Layers) -> &mut bool,
    /// Whether a family has this layer.
    applies: fn(Family) -> bool,
    /// Why it is greyed out elsewhere.
    scope: &'static str,
}

const POWERS: &str = "Only Standard, Cubic and Quartic have these.";
const WITH_LAMBDA: &str = "Only Standard, Cubic, Quartic and Lambda have these.";

fn is_power(family: Family) -> bool {
    Power::of(family).is_some()
}

fn has_bulbs(family: Family) -> bool {
    landmarks::bulbs(family, Fraction::HALF).next().is_some()
}

/// It is on from the start, and so has no line in the legend.
const BAND: Switch = Switch {
    label: "The band",
    meaning: "The places that are good in a song and pass the probe.",
    state: |layers| &mut layers.band,
    applies: Probe::applies_to,
    scope: "This family has no interior, and so no edge for a band to follow.",
};

const AIDS: [Switch; 3] = [
    Switch {
        label: "Critical orbit",
        meaning: "Over the pictures: the path of the critical point, from the red dot.",
        state: |layers| &mut layers.critical_orbit,
        applies: |family| !family.is_raymarched(),
        scope: "A shape in space has no critical point.",
    },
    Switch {
        label: "Julia outline",
        meaning: "Over the pictures: the Julia set itself, by inverse iteration.",
        state: |layers| &mut layers.julia_outline,
        applies: is_power,
        scope: POWERS,
    },
    Switch {
        label: "Bifurcation diagram",
        meaning: "Below: the attractor for each real c, and its Lyapunov exponent.",
        state: |layers| &mut layers.bifurcation,
        applies: |family| RealMap::of(family).is_some(),
        scope: "Only Standard and Lambda map an interval to itself.",
    },
];

const LANDMARKS: [Switch; 6] = [
    Switch {
        label: "Bulb roots",
        meaning: "Near the p/q bulb, spirals have q arms.",
        state: |layers| &mut layers.bulbs,
        applies: has_bulbs,
        scope: WITH_LAMBDA,
    },
    Switch {
        label: "Centres",
        meaning: "The middle of each component, with its period.",
        state: |layers| &mut layers.centres,
        applies: is_power,
        scope: POWERS,
    },
    Switch {
        label: "Misiurewicz points",
        meaning: "Tips and forks, whose pictures are dendrites: M preperiod, period.",
        state: |layers| &mut layers.misiurewicz,
        applies: is_power,
        scope: POWERS,
    },
    Switch {
        label: "Named values",
        meaning: "Well-known values of c.",
        state: |layers| &mut layers.names,
        applies: |family| landmarks::named().any(|named| named.family == family),
        scope: "Only Standard and Sine have these.",
    },
    Switch {
        label: "Component outlines",
        meaning: "Inside these curves the cycle has period 1 or 2.",
        state: |layers| &mut layers.outlines,
        applies: has_bulbs,
        scope: WITH_LAMBDA,
    },
    Switch {
        label: "External rays",
        meaning: "Each runs in from infinity at its angle, and lands on the edge.",
        state: |layers| &mut layers.rays,
        applies: |family| family == Family::Standard,
        scope: "Only Standard has these.",
    },
];

/// An entry of the legend for each layer that is on and that the family has.
fn entries(layers: &Layers, family: Family) -> Vec<LegendEntry> {
    let rgb = |[red, green, blue]: [u8; 3]| Color32::from_rgb(red, green, blue);
    let ends = |colours: [[u8; 3]; 2], names: [&str; 2]| {
        names.into_iter().map(String::from).zip(colours.map(rgb)).collect()
    };
    let Shading { interior, exterior } = layers.shading.for_family(family);
    let [inside, outside] = Palette::Atlas.legend(family);
    let interior = interior.map(|shading| {
        let colours = match shading {
            Interior::Period | Interior::AtomDomains => {
                (1..=8).map(|period| (period.to_string(), rgb(period_colour(period)))).collect()
            }
            Interior::ClosestApproach => ends(inside, ["far", "near"]),
            Interior::LevelSets => ends(inside, ["slow", "quick"]),
        };
        let (name, meaning) = shading.describe();
        LegendEntry { name, meaning, colours }
    });
    let exterior = exterior.map(|shading| {
        let colours = match shading {
            Exterior::Wave(_) => ends(inside, ["far", "near"]),
            Exterior::BinaryDecomposition => ends(outside, ["below", "above"]),
            Exterior::LevelSets | Exterior::Potential => ends(outside, ["quick", "slow"]),
        };
        let (name, meaning) = shading.describe();
        LegendEntry { name, meaning, colours }
    });
    let mut copy = layers.clone();
    let on =
        AIDS.iter().chain(&LANDMARKS).filter(|switch| *(switch.state)(&mut copy) && (switch.applies)(family));
    let switches =
        on.map(|switch| LegendEntry { name: switch.label, meaning: switch.meaning, colours: Vec::new() });
    let mosaic = family.is_raymarched().then(|| LegendEntry {
        name: "No locus",
        meaning: "Each picture is the shape that the c at its middle gives.",
        colours: Vec::new(),
    });
    mosaic.into_iter().chain(interior).chain(exterior).chain(switches).collect()
}

pub fn has_legend(cx: &Context<'_>) -> bool {
    !entries(&cx.preferences.layers, cx.atlas.family).is_empty()
}

/// Shows the content of the Layers menu.
pub fn menu(cx: &Context<'_>, ui: &mut Ui) {
    let family = cx.atlas.family;
    let layers = &mut cx.preferences.layers.clone();
    ui.spacing_mut().item_spacing.y = 0.0;
    let switches = |ui: &mut Ui, layers: &mut Layers, switches: &[Switch]| {
        for switch in switches {
            let checkbox = egui::Checkbox::new((switch.state)(layers), switch.label);
            ui.add_enabled((switch.applies)(family), checkbox)
                .on_hover_text(switch.meaning)
                .on_disabled_hover_text(switch.scope);
        }
    };
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            widgets::subheading(ui, "Aids");
            switches(ui, layers, &[BAND]);
            switches(ui, layers, &AIDS);
            widgets::subheading(ui, "Landmarks");
            switches(ui, layers, &LANDMARKS);
            if layers.rays && family == Family::Standard {
                let angles = layers.angles.get_or_insert_with(|| Layers::FIRST_ANGLES.into());
                widgets::text_field(ui, angles, 140.0, "Angles", "Fractions of a turn, such as 1/3 2/3");
                if let Err(why) = layers.angles() {
                    ui.set_max_width(170.0);
                    ui.add(
                        egui::Label::new(
                            egui::RichText::new(widgets::sentence(&why.to_string()))
                                .color(theme::tokens(ui).fault),
                        )
                        .wrap(),
                    );
                }
            }
        });
        ui.add_space(theme::GAP);
        ui.vertical(|ui| {
            let Shading { interior, exterior } = &mut layers.shading;
            widgets::subheading(ui, "Interior");
            shadings(
                ui,
                interior,
                "Black",
                Interior::ALL.map(|shading| (shading, shading.describe(), shading.why_unavailable(family))),
            );
            widgets::subheading(ui, "Exterior");
            let wave =
                exterior.filter(|shading| matches!(shading, Exterior::Wave(_))).unwrap_or(Exterior::Wave(3));
            let options = [Exterior::LevelSets, Exterior::Potential, Exterior::BinaryDecomposition, wave];
            shadings(
                ui,
                exterior,
                "Smooth",
                options.map(|shading| (shading, shading.describe(), shading.why_unavailable(family))),
            );
            if let Some(Exterior::Wave(period)) = exterior {
                ui.horizontal(|ui| {
                    Number::new(
                        "Wave period",
                        "The period whose centres glow",
                        1.0..=Exterior::LONGEST_WAVE.into(),
                        0,
                    )
                    .labelled(ui, period)
                });
            }
        });
    });
    if *layers != cx.preferences.layers {
        let layers = layers.clone();
        cx.prefer(move |preferences| preferences.layers = layers);
    }
}

/// A shading, its name and meaning, and the reason why this family cannot have it, if there is one.
type ShadingOption<T> = (T, (&'static str, &'static str), Option<&'static str>);

/// Shows a radio button for no shading, labelled `plain`, and one for each option.
fn shadings<T: PartialEq + Copy>(
    ui: &mut Ui,
    chosen: &mut Option<T>,
    plain: &str,
    options: [ShadingOption<T>; 4],
) {
    ui.radio_value(chosen, None, plain).on_hover_text("No shading");
    for (shading, (name, meaning), why_unavailable) in options {
        let button =
            ui.add_enabled(why_unavailable.is_none(), egui::RadioButton::new(*chosen == Some(shading), name));
        if button.on_hover_text(meaning).on_disabled_hover_text(why_unavailable.unwrap_or_default()).clicked()
        {
            *chosen = Some(shading);
        }
    }
}

/// Paints the legend upwards from the atlas's lower left corner.
pub fn legend(cx: &Context<'_>, painter: &Painter, atlas: Rect) {
    let mut corner = atlas.left_bottom() + vec2(8.0, -8.0);
    for LegendEntry { name, meaning, colours } in
        entries(&cx.preferences.layers, cx.atlas.family).into_iter().rev()
    {
        let mut plate = widgets::tag(
            painter,
            corner,
            Align2::LEFT_BOTTOM,
            format!("{name}.  {meaning}"),
            theme::text(11.5),
            DARK.text,
        );
        for (label, colour) in colours {
            plate = widgets::tag(
                painter,
                plate.right_bottom() + vec2(2.0, 0.0),
                Align2::LEFT_BOTTOM,
                format!("    {label}"),
                theme::text(11.5),
                DARK.text,
            );
            painter.rect_filled(
                Rect::from_center_size(plate.left_center() + vec2(8.0, 0.0), Vec2::splat(9.0)),
                2.0,
                colour,
            );
        }
        corner.y -= plate.height() + 2.0;
    }
}
