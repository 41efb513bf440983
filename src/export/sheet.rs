//! The contact sheet: every anchor's picture with its name and verdict.

use rayon::prelude::*;

use crate::check::{Assessment, CheckSettings, Grade};
use crate::fractal::{Size, complex_rounded};
use crate::motion::Shot;
use crate::music::{Cell, Row};
use crate::preset::Preset;
use crate::render::lettering::Pen;
use crate::render::{Image, PaletteStyle, Sampling, Scene, cpu};

const PICTURE: Size = Size::new(320, 180);
const GAP: usize = 14;
const CAPTION: usize = 46;
const HEADING: usize = 60;
const PAPER: [u8; 3] = [22, 24, 29];
const INK: [u8; 3] = [232, 234, 240];
const FAINT_INK: [u8; 3] = [146, 152, 166];

/// Rows without an anchor are left out.
pub fn sheet(preset: &Preset, checks: &CheckSettings, shot: Shot) -> Image {
    let rows: Vec<Row> =
        Row::all().filter(|row| row.cells().iter().any(|&cell| preset.get(cell).is_some())).collect();
    let pitch = Size::new(PICTURE.width + GAP, PICTURE.height + CAPTION + GAP);
    let mut sheet =
        Image::filled(Size::new(GAP + 6 * pitch.width, HEADING + rows.len() * pitch.height), PAPER);
    let name = preset.shown_name();
    let heading = format!("{name}  ·  {} anchors  ·  {}", preset.anchors().len(), preset.motion.name());
    Pen { size: 26.0, colour: INK, is_strong: false }.write(&mut sheet, &heading, GAP..6 * pitch.width, 39);

    let cells: Vec<Cell> = rows.iter().flat_map(|row| row.cells()).collect();
    let cards: Vec<Image> = cells.par_iter().map(|&cell| card(preset, cell, checks, shot)).collect();
    for (at, card) in cards.iter().enumerate() {
        sheet.paste(card, GAP + at % 6 * pitch.width, HEADING + at / 6 * pitch.height);
    }
    sheet
}

fn card(preset: &Preset, cell: Cell, checks: &CheckSettings, shot: Shot) -> Image {
    let mut card = Image::filled(Size::new(PICTURE.width, PICTURE.height + CAPTION), PAPER);
    let title = Pen { size: 18.0, colour: INK, is_strong: false };
    let small = Pen { size: 15.0, colour: FAINT_INK, is_strong: false };
    let numeral = checks.key.mode.numeral(cell);
    let first_line = PICTURE.height + 21;
    let second_line = PICTURE.height + 40;
    let Some(anchor) = preset.get(cell) else {
        card.paste(&Image::filled(PICTURE, PAPER.map(|part| part + 6)), 0, 0);
        small.write(&mut card, &format!("{numeral}  empty"), 0..PICTURE.width, first_line);
        return card;
    };
    let frame = checks.in_cell(cell).frame(anchor).in_shot(shot);
    card.paste(
        &cpu::draw(&Scene::of_frame(&frame, PICTURE, PaletteStyle::Gradient).sampled(Sampling::Smooth)),
        0,
        0,
    );

    let assessment = Assessment::of(anchor, &checks.in_cell(cell));
    let (sign, colour) = match assessment.grade() {
        Grade::Pass => ("✓", [104, 211, 145]),
        Grade::Doubt => ("▲", [240, 190, 90]),
        Grade::Fault => ("✗", [250, 120, 120]),
    };
    let verdict = format!("{sign} {}", assessment.summary());
    let pen = Pen { colour, ..small };
    let left = PICTURE.width.saturating_sub(pen.width(&verdict));
    pen.write(&mut card, &verdict, left..PICTURE.width, first_line);
    title.write(&mut card, &format!("{numeral}  {}", anchor.family), 0..left, first_line);
    let remark = if anchor.note.is_empty() {
        format!("probe {}", assessment.probe.summary())
    } else {
        anchor.note.clone()
    };
    small.write(
        &mut card,
        &format!("{}  ·  {remark}", complex_rounded(anchor.c, 3)),
        0..PICTURE.width,
        second_line,
    );
    card
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::tests::standard;
    use crate::testing::cell;

    #[test]
    fn the_sheet_has_only_the_rows_that_hold_an_anchor() {
        let mut preset = Preset::default();
        for numeral in ["I", "ii", "V", "vi"] {
            preset.insert(cell(numeral), standard(-0.8, 0.2, 0.06));
        }
        let sheet = sheet(&preset, &CheckSettings::default(), Shot::Wide);
        assert_eq!(sheet.size, Size::new(2018, 60 + 4 * 240));
    }
}
