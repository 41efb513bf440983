//! Reading one entry of a list, a map or a table as an anchor.

use std::sync::Arc;

use super::fields::{FieldError, Fields, exact_u8};
use super::node::{Node, NotFinite};
use super::{kleinian, optional};
use crate::fractal::kleinian::KleinianJsonError;
use crate::fractal::{Complex, Family, Kleinian, UnknownFamily};
use crate::music::{NotationError, Quality, Row};
use crate::preset::{Anchor, AnchorError, Orbit};

/// Offsets this near to an orbit's beat points count as those points, since files round them.
const OFFSET_TOLERANCE: f64 = 1e-4;

/// An anchor, with as much of its cell as the entry itself names.
pub struct Entry {
    pub anchor: Anchor,
    pub row: Option<Row>,
    pub quality: Option<Quality>,
    /// Whether the entry's offsets were uneven, so that the orbit only approximates them.
    pub was_evened_out: bool,
    /// One warning for each optional key that holds the curator's own data.
    pub warnings: Vec<String>,
}

/// Why an entry is not a usable anchor.
#[derive(Debug, thiserror::Error)]
pub enum EntryError {
    #[error(transparent)]
    Field(#[from] FieldError),
    #[error(transparent)]
    Quality(#[from] NotationError),
    #[error(transparent)]
    Family(#[from] UnknownFamily),
    #[error(transparent)]
    Number(#[from] AnchorError),
    #[error("{name} (or {alias}) is missing; every anchor needs it")]
    MissingPartOfC { name: &'static str, alias: &'static str },
    #[error("type is missing; give the family's number or name")]
    MissingFamily,
    #[error("degree 0 needs \"chromatic\", from 1 to 5")]
    MissingChromatic,
    #[error("chromatic is {0}; it must be from 1 to 5")]
    ChromaticOutOfRange(f64),
    #[error("degree is {0}; it must be from 0 to 7")]
    DegreeOutOfRange(f64),
    #[error("degree {degree} and \"chromatic\" name two rows; a chromatic row has degree 0")]
    TwoRows { degree: f64 },
    #[error("orbits must be a list of {{dr, di}}")]
    OffsetsNotAList,
    #[error("each of the orbits needs dr and di")]
    IncompleteOffset,
    #[error("kleinian: {0}")]
    KleinianNotFinite(NotFinite),
    #[error("kleinian: {0}")]
    Kleinian(KleinianJsonError),
}

/// Reads an object as an anchor. Fields that this format does not know are kept in the anchor.
pub fn read(node: &Node) -> Result<Entry, EntryError> {
    let mut fields = Fields::of(node)?;
    let row = take_row(&mut fields)?;
    let quality = fields.text("quality")?.map(|text| text.parse::<Quality>()).transpose()?;
    let re = take_part_of_c(&mut fields, "cr", "real")?;
    let im = take_part_of_c(&mut fields, "ci", "imag")?;
    let family: Family = fields.text("type")?.ok_or(EntryError::MissingFamily)?.parse()?;

    let mut anchor = Anchor::new(family, Complex::new(re, im));
    let was_evened_out = take_radius(&mut fields, &mut anchor.orbit)?;
    anchor.orbit.skew = fields.number(&["orbitSkew"])?.unwrap_or(anchor.orbit.skew);
    anchor.orbit.rotation = fields.number(&["orbitRotation"])?.unwrap_or(anchor.orbit.rotation);
    anchor.orbit.spread = fields.number(&["beatSpread"])?.unwrap_or(anchor.orbit.spread);
    anchor.view_zoom = fields.number(&["viewZoom"])?.unwrap_or(anchor.view_zoom);
    anchor.phoenix = fields.number(&["phoenix"])?;
    anchor.locked = fields.flag("locked")?;
    anchor.note = fields.text("note")?.unwrap_or_default();
    anchor.kleinian = fields.take(&["kleinian"])?.map(read_kleinian).transpose()?.map(Arc::new);
    let warnings = optional::take_anchor_fields(&mut fields, &mut anchor);
    anchor.unknown = fields.into_unknown()?;
    anchor.check_numbers()?;
    Ok(Entry { anchor, row, quality, was_evened_out, warnings })
}

/// Takes `degree` and `chromatic`, and gives the row that they name, if either is there.
fn take_row(fields: &mut Fields<'_>) -> Result<Option<Row>, EntryError> {
    let degree = fields.number(&["degree"])?;
    let chromatic = fields.number(&["chromatic"])?;
    let row = match (degree, chromatic) {
        (None, None) => return Ok(None),
        (Some(0.0), None) => return Err(EntryError::MissingChromatic),
        (Some(0.0) | None, Some(number)) => {
            exact_u8(number).and_then(Row::from_chromatic).ok_or(EntryError::ChromaticOutOfRange(number))?
        }
        (Some(degree), None | Some(0.0)) => {
            exact_u8(degree).and_then(Row::from_degree).ok_or(EntryError::DegreeOutOfRange(degree))?
        }
        (Some(degree), Some(_)) => return Err(EntryError::TwoRows { degree }),
    };
    Ok(Some(row))
}

/// Takes the real or the imaginary part of c, which presets call `name` and maps call `alias`.
fn take_part_of_c(
    fields: &mut Fields<'_>,
    name: &'static str,
    alias: &'static str,
) -> Result<f64, EntryError> {
    fields.number(&[name, alias])?.ok_or(EntryError::MissingPartOfC { name, alias })
}

/// Sets the radius of a default orbit from `orbitRadius`, or else from the mean length of the offsets in
/// `orbits`. Returns whether that evened the offsets out.
fn take_radius(fields: &mut Fields<'_>, orbit: &mut Orbit) -> Result<bool, EntryError> {
    let offsets = fields.take(&["orbits"])?;
    if let Some(radius) = fields.number(&["orbitRadius"])? {
        orbit.radius = radius;
        return Ok(false);
    }
    let offsets = offsets.map(read_offsets).transpose()?.unwrap_or_default();
    if offsets.is_empty() {
        return Ok(false);
    }
    orbit.radius = offsets.iter().map(|offset| offset.norm()).sum::<f64>() / offsets.len() as f64;
    let beat_points = orbit.beat_points();
    let is_even = offsets.len() == beat_points.len()
        && offsets.iter().zip(beat_points).all(|(offset, point)| (offset - point).norm() < OFFSET_TOLERANCE);
    Ok(!is_even)
}

/// Reads the list of `{dr, di}` in `orbits`.
fn read_offsets(list: &Node) -> Result<Vec<Complex>, EntryError> {
    let Node::List(offsets) = list else { return Err(EntryError::OffsetsNotAList) };
    let read_offset = |node: &Node| {
        let mut fields = Fields::of(node)?;
        match (fields.number(&["dr"])?, fields.number(&["di"])?) {
            (Some(re), Some(im)) => Ok(Complex::new(re, im)),
            _ => Err(EntryError::IncompleteOffset),
        }
    };
    offsets.iter().map(read_offset).collect()
}

fn read_kleinian(object: &Node) -> Result<Kleinian, EntryError> {
    let json = object.to_json().map_err(EntryError::KleinianNotFinite)?;
    Kleinian::from_json(kleinian::normalise(json)).map_err(EntryError::Kleinian)
}
