//! Text, signs and progress bars.

use egui::{Color32, FontId, Painter, Pos2, Rect, Response, RichText, Shape, Stroke, Ui, Vec2, vec2};

use super::theme::{self, tokens};
use crate::check::Grade;
use crate::fractal::Family;

/// Shows small, dim text that wraps.
pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text).size(11.5).weak()).wrap());
}

pub fn subheading(ui: &mut Ui, text: &str) {
    ui.add_space(4.0);
    ui.label(RichText::new(text).font(theme::strong(11.5)).weak());
}

/// A tick, a triangle or a cross, so that a verdict never rests on colour alone.
pub fn sign(painter: &Painter, centre: Pos2, grade: Grade, colour: Color32) {
    let at = |x: f32, y: f32| centre + vec2(x, y);
    let stroke = Stroke::new(1.6, colour);
    painter.extend(match grade {
        Grade::Pass => vec![Shape::line(vec![at(-3.4, 0.2), at(-1.0, 2.6), at(3.4, -2.6)], stroke)],
        Grade::Doubt => vec![Shape::convex_polygon(
            vec![at(0.0, -3.8), at(3.8, 2.8), at(-3.8, 2.8)],
            colour,
            Stroke::NONE,
        )],
        Grade::Fault => [-2.8, 2.8].map(|x| Shape::line_segment([at(x, -2.8), at(-x, 2.8)], stroke)).into(),
    });
}

/// Shows a grade's sign and then text in the grade's colour.
pub fn sign_label(ui: &mut Ui, grade: Grade, text: impl Into<RichText>) -> Response {
    let colour = tokens(ui).of_grade(grade);
    let (_, rect) = ui.allocate_space(Vec2::splat(10.0));
    sign(ui.painter(), rect.center(), grade, colour);
    ui.label(text.into().color(colour))
}

/// How much larger the plate of a [`tag`] is than its text.
pub const TAG_PADDING: egui::Vec2 = vec2(8.0, 2.0);

/// Text on a dark plate, legible over any picture. Returns the plate.
pub fn tag(
    painter: &Painter,
    at: Pos2,
    align: egui::Align2,
    text: impl ToString,
    font: FontId,
    colour: Color32,
) -> Rect {
    let galley = painter.layout_no_wrap(text.to_string(), font, colour);
    let plate = align.anchor_size(at, galley.size() + TAG_PADDING);
    painter.rect_filled(plate, theme::ROUNDING, theme::SCRIM);
    painter.galley(plate.min + TAG_PADDING / 2.0, galley, colour);
    plate
}

/// Text that starts with a capital, as a sentence in the window does.
pub fn sentence(text: &str) -> String {
    // A file's name and a minor chord's numeral keep their case.
    let is_numeral = |word: &str| word.chars().all(|letter| "iv7°+:,".contains(letter));
    let is_name = text
        .split_whitespace()
        .next()
        .is_some_and(|word| word.contains('.') || word.len() == 1 || is_numeral(word));
    let mut letters = text.chars();
    letters
        .next()
        .filter(|_| !is_name)
        .map_or_else(|| text.into(), |first| first.to_uppercase().chain(letters).collect())
}

/// A length of time in words, such as "7.5 seconds" or "3 min 20 s".
pub fn duration(seconds: f64) -> String {
    let whole = seconds.round() as u32;
    if whole < 60 { format!("{seconds:.1} seconds") } else { format!("{} min {} s", whole / 60, whole % 60) }
}

/// Shows a bar, and asks for the frames that keep it moving.
pub fn progress_bar(ui: &mut Ui, progress: &crate::progress::Progress, width: f32, name: &str) {
    let bar = egui::ProgressBar::new(progress.share())
        .desired_width(width)
        .desired_height(6.0)
        .fill(tokens(ui).accent);
    ui.add(bar).accessible_name(name);
    ui.ctx().request_repaint_after(std::time::Duration::from_millis(100));
}

/// A family's name, short enough to fit under a thumbnail.
pub fn short_name(family: Family) -> &'static str {
    family.facts().title.trim_start_matches("Pseudo-")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sentence_keeps_the_case_of_names() {
        for kept in ["ii7 (Sine): lost", "vii°: lost", "cut.json: line 3", "c is not finite"] {
            assert_eq!(super::sentence(kept), kept);
        }
        assert_eq!(super::sentence("it is empty"), "It is empty");
    }
}
