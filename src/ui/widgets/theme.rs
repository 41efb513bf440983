//! Colours, sizes and fonts, each named once.

use egui::{Color32, CornerRadius, FontData, FontFamily, FontId, Margin, Stroke, TextStyle, Theme, vec2};

use crate::check::Grade;
use crate::fractal::{Complex, Family, Size, View};
use crate::music::PitchClass;
use crate::render::{Palette, PaletteStyle, Sampling, Scene, cpu, lettering};

pub const GAP: f32 = 8.0;
pub const ROUNDING: u8 = 4;
pub const CONTROL_HEIGHT: f32 = 22.0;
pub const DRAWER_WIDTH: f32 = 284.0;

/// The ground behind pictures. They are dark in both themes, so what lies over them has one set of colours.
pub const CANVAS: Color32 = Color32::from_rgb(9, 11, 16);
/// The plate that keeps text legible over a picture.
pub const SCRIM: Color32 = Color32::from_rgba_premultiplied(10, 12, 17, 215);
/// The colour of landmarks and curves.
pub const LANDMARK: Color32 = Color32::from_rgb(255, 214, 140);
/// The tint of the band on the atlas.
pub const BAND: Color32 = Color32::from_rgba_premultiplied(32, 126, 84, 145);

/// The colours of one theme, named by their uses.
pub struct Tokens {
    pub panel: Color32,
    /// The fill of a control at rest.
    pub raised: Color32,
    pub hovered: Color32,
    /// The fill of a text field, a chart or an empty slot.
    pub well: Color32,
    pub line: Color32,
    pub text: Color32,
    /// Text of less importance.
    pub weak: Color32,
    pub accent: Color32,
    /// The fill of a selected control.
    pub chosen: Color32,
    pub pass: Color32,
    pub doubt: Color32,
    pub fault: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

pub const DARK: Tokens = Tokens {
    panel: hex(0x16181d),
    raised: hex(0x252932),
    hovered: hex(0x323743),
    well: hex(0x0e1014),
    line: hex(0x2a2e38),
    text: hex(0xe4e6ec),
    weak: hex(0x949bab),
    accent: hex(0x7cb7ff),
    chosen: hex(0x24405f),
    pass: hex(0x68d391),
    doubt: hex(0xf0be5a),
    fault: hex(0xfa7878),
};

const LIGHT: Tokens = Tokens {
    panel: hex(0xf5f6f8),
    raised: hex(0xe4e7ec),
    hovered: hex(0xd5d9e1),
    well: hex(0xffffff),
    line: hex(0xd3d7df),
    text: hex(0x1b1e25),
    weak: hex(0x5d6473),
    accent: hex(0x1565cf),
    chosen: hex(0xcfe2fc),
    pass: hex(0x18804a),
    doubt: hex(0x9a6400),
    fault: hex(0xc62f2f),
};

/// The colours of the theme that is in use.
pub fn tokens(ui: &egui::Ui) -> &'static Tokens {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

impl Tokens {
    pub fn of_grade(&self, grade: Grade) -> Color32 {
        match grade {
            Grade::Pass => self.pass,
            Grade::Doubt => self.doubt,
            Grade::Fault => self.fault,
        }
    }
}

/// The regular font at a size in points.
pub fn text(size: f32) -> FontId {
    FontId::proportional(size)
}

/// The heavier font at a size in points.
pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

/// The frame of a panel, with its margins. It has no fill: the window is cleared to the panels' colour, which
/// spares a software adapter half of its work.
pub fn panel(across: i8, down: i8) -> egui::Frame {
    egui::Frame::new().inner_margin(Margin::symmetric(across, down))
}

/// The frame of something that floats over the atlas.
pub fn floating(ui: &egui::Ui, margin: i8) -> egui::Frame {
    panel(margin, margin).fill(tokens(ui).panel).corner_radius(7).stroke(Stroke::new(1.0, tokens(ui).line))
}

/// Sets the fonts and both themes' styles.
pub fn install(context: &egui::Context) {
    let mut fonts = egui::FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    // Accidentals are drawn for a stave: small, and below the line.
    let raised = egui::FontTweak { scale: 1.35, y_offset_factor: -0.38, ..Default::default() };
    for (name, font) in [
        ("regular", FontData::from_static(lettering::REGULAR)),
        ("strong", FontData::from_static(lettering::STRONG)),
        ("accidentals", FontData::from_static(lettering::ACCIDENTALS).tweak(raised)),
    ] {
        fonts.font_data.insert(name.into(), font.into());
    }
    for (family, first) in [(FontFamily::Proportional, "regular"), (strong(1.0).family, "strong")] {
        fonts.families.insert(family, [vec![first.into(), "accidentals".into()], fallbacks.clone()].concat());
    }
    context.set_fonts(fonts);
    context.style_mut_of(Theme::Dark, |style| apply_tokens(style, &DARK));
    context.style_mut_of(Theme::Light, |style| apply_tokens(style, &LIGHT));
}

/// Lets the system's fonts draw the scripts that the bundled ones lack, such as Chinese, Japanese and Korean.
pub fn fall_back_on_system_fonts(context: &egui::Context) {
    context.add_font_provider(std::sync::Arc::new(egui_system_font_provider::SystemFontProvider::new()));
}

fn apply_tokens(style: &mut egui::Style, tokens: &Tokens) {
    style.text_styles.extend([
        (TextStyle::Small, text(11.0)),
        (TextStyle::Body, text(12.5)),
        (TextStyle::Button, text(12.5)),
        (TextStyle::Heading, strong(15.0)),
    ]);
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(6.0, 6.0);
    spacing.button_padding = vec2(8.0, 3.0);
    spacing.interact_size = vec2(36.0, CONTROL_HEIGHT);
    spacing.tooltip_width = 320.0;
    spacing.slider_rail_height = 4.0;
    spacing.combo_height = 420.0;

    let visuals = &mut style.visuals;
    visuals.panel_fill = tokens.panel;
    visuals.window_fill = tokens.panel;
    visuals.extreme_bg_color = tokens.well;
    visuals.weak_text_color = Some(tokens.weak);
    visuals.error_fg_color = tokens.fault;
    visuals.warn_fg_color = tokens.doubt;
    visuals.selection.bg_fill = tokens.chosen;
    visuals.selection.stroke = Stroke::new(1.0, tokens.accent);
    visuals.window_stroke = Stroke::new(1.0, tokens.hovered);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    let widgets = &mut visuals.widgets;
    for (widget, fill, edge) in [
        (&mut widgets.noninteractive, tokens.panel, Stroke::new(1.0, tokens.line)),
        (&mut widgets.inactive, tokens.raised, Stroke::NONE),
        (&mut widgets.hovered, tokens.hovered, Stroke::NONE),
        (&mut widgets.open, tokens.hovered, Stroke::NONE),
        (&mut widgets.active, tokens.hovered, Stroke::new(1.0, tokens.accent)),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = edge;
        widget.expansion = 0.0;
        widget.fg_stroke = Stroke::new(1.2, tokens.text);
        widget.corner_radius = CornerRadius::same(ROUNDING);
    }
}

/// The window's icon: a Julia set on a rounded square.
pub fn icon() -> egui::IconData {
    const SIDE: usize = 128;
    const MIDDLE: f32 = (SIDE - 1) as f32 / 2.0;
    /// Half the length of the straight part of each edge.
    const STRAIGHT: f32 = 38.0;
    const CORNER_RADIUS: f32 = 26.0;
    let palette = Palette::Root(PitchClass::new(4), PaletteStyle::Gradient);
    let picture = Scene::picture(
        Family::Standard.into(),
        Complex::new(-0.4, 0.62),
        1.2,
        Size::new(SIDE, SIDE),
        palette,
    );
    let image = cpu::draw(
        &Scene { view: View { rotation: -1.3, ..picture.view }, budget: 90, ..picture }
            .sampled(Sampling::Smooth),
    );
    let rgba = image.pixels().iter().enumerate().flat_map(|(at, &[red, green, blue])| {
        let past_straight = |along: usize| ((along as f32 - MIDDLE).abs() - STRAIGHT).max(0.0);
        let alpha = CORNER_RADIUS - past_straight(at % SIDE).hypot(past_straight(at / SIDE));
        [red, green, blue, (255.0 * alpha) as u8]
    });
    egui::IconData { rgba: rgba.collect(), width: SIDE as u32, height: SIDE as u32 }
}
