//! Reading the Julia sets in Fractint's `.par` files and XaoS's `.xpf` files as anchors.

mod fractint;
mod saved_image;
mod xaos;

use saved_image::{Loss, SavedImage, SkipReason};

use super::{Form, ReadError, ReadOptions, Reading};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Preset};
use crate::text::excerpt;

/// Images past this many are ignored, which bounds the number of warnings.
const MOST_IMAGES: usize = 1000;

/// Reads a Fractint or XaoS file; `None` for text of any other form.
pub fn read(text: &str, options: &ReadOptions) -> Option<Result<Reading, ReadError>> {
    let mode = options.key.mode;
    // Both programs start a comment with a semicolon.
    let lines = text
        .split(['\n', '\r'])
        .map(|line| line.split(';').next().unwrap_or_default().trim())
        .filter(|line| !line.is_empty());
    if xaos::is_position_file(lines.clone()) {
        Some(place_in_cells("XaoS", vec![xaos::read(lines)], mode))
    } else if fractint::is_parameter_file(lines.clone()) {
        Some(place_in_cells("Fractint", fractint::read(lines), mode))
    } else {
        None
    }
}

/// Gives each usable image the next free cell, and warns of the rest. It is an error if none is usable.
fn place_in_cells(program: &str, images: Vec<SavedImage>, mode: Mode) -> Result<Reading, ReadError> {
    // The key's own triads come first, because they are the chords that are played most.
    let mut cells: Vec<Cell> = Cell::all().collect();
    cells.sort_by_key(|&cell| (cell.row.chromatic().is_some(), mode.natural_cell(cell.row) != cell));
    let mut free_cells = cells.into_iter();

    let mut preset = Preset::default();
    let mut warnings = Vec::new();
    let mut placed_images: Vec<(String, Vec<Loss>)> = Vec::new();
    let mut magnified = Vec::new();
    for SavedImage { name, anchor, losses } in images.into_iter().take(MOST_IMAGES) {
        let placed = anchor.and_then(|anchor| {
            anchor.check_numbers()?;
            Ok((free_cells.next().ok_or(SkipReason::NoCellLeft)?, anchor))
        });
        match placed {
            Ok((cell, anchor)) => {
                magnified.extend(anchor.is_too_magnified().then(|| name.clone()));
                placed_images.push((name.clone(), losses));
                preset.insert(cell, Anchor { note: name, ..anchor });
            }
            Err(reason) if name.is_empty() => warnings.push(reason.to_string()),
            Err(reason) => warnings.push(format!("\"{}\": {reason}", excerpt(&name))),
        }
    }
    if preset.is_empty() {
        let problem = warnings.first().map_or("it holds no pictures", String::as_str);
        return Err(ReadError::invalid(format!("the {program} file"), problem));
    }
    // These come first, since they are few and are about what did open.
    let about_loss = |loss: Loss| {
        let names = placed_images.iter().filter(|(_, losses)| losses.contains(&loss)).map(|(name, _)| name);
        warning_about(&names.cloned().collect::<Vec<String>>(), &loss.to_string())
    };
    let too_near = "the magnification suits a still, but no frame will be good once c moves; \
        Improve fits it";
    let about_placed =
        warning_about(&magnified, too_near).into_iter().chain(Loss::ALL.into_iter().filter_map(about_loss));
    Ok(Reading { preset, form: Form::Parameters, warnings: about_placed.chain(warnings).collect() })
}

/// One warning about all the images of these names, if there are any.
fn warning_about(names: &[String], warning: &str) -> Option<String> {
    Some(match names {
        [] => return None,
        [only] if only.is_empty() => warning.into(),
        [only] => format!("\"{}\": {warning}", excerpt(only)),
        [first, others @ ..] => format!("\"{}\" and {} more: {warning}", excerpt(first), others.len()),
    })
}
