//! Which shapes stand beside the locus. Each keeps its slot for as long as it is in view, or is pinned.

use crate::fractal::Complex;
use crate::ui::services::computations::searches::Suggestion;
use crate::ui::state::camera::Camera;

/// The shape in one slot.
pub struct KeptShape {
    pub suggestion: Suggestion,
    pub is_pinned: bool,
    /// It stays only until another is found for its slot. A very close view may hold nothing good, and an old
    /// shape is more use than none.
    is_outdated: bool,
}

#[derive(Default)]
pub struct KeptShapes {
    /// It may be longer than the row of slots on show, so that a panel hides shapes and does not lose them.
    slots: Vec<Option<KeptShape>>,
    /// A hash of the family and the settings for which the shapes are good.
    conditions: u64,
    /// The view for which they were last sorted into kept and outdated.
    camera: Option<Camera>,
    /// A hash of the last search whose results were taken.
    pub last_search: u64,
    pub seed: u64,
}

impl KeptShapes {
    pub fn get_mut(&mut self, slot: usize) -> Option<&mut KeptShape> {
        self.slots.get_mut(slot)?.as_mut()
    }

    /// Drops all but the pinned shapes, if the family or the settings have changed.
    pub fn follow_conditions(&mut self, conditions: u64) {
        if std::mem::replace(&mut self.conditions, conditions) != conditions {
            self.last_search = 0;
            for slot in &mut self.slots {
                slot.take_if(|shape| !shape.is_pinned);
            }
        }
    }

    /// Marks the shapes that have left the view, if the camera has moved. A change of size alone marks none.
    pub fn follow_camera(&mut self, camera: Camera, is_in_view: impl Fn(Complex) -> bool) {
        if self.camera.replace(camera) != Some(camera) {
            for shape in self.slots.iter_mut().flatten() {
                shape.is_outdated = !is_in_view(shape.suggestion.anchor.c);
            }
        }
    }

    /// Asks for other shapes in place of all that are not pinned.
    pub fn draw_others(&mut self) {
        self.seed += 1;
        for shape in self.slots.iter_mut().flatten() {
            shape.is_outdated = true;
        }
    }

    /// Makes sure of `count` slots, and brings any pinned shapes from beyond them into them.
    pub fn show_slots(&mut self, count: usize) {
        if self.slots.len() < count {
            self.slots.resize_with(count, || None);
        }
        for hidden in count..self.slots.len() {
            if is_pinned(&self.slots[hidden])
                && let Some(shown) = self.slots[..count].iter().rposition(|slot| !is_pinned(slot))
            {
                self.slots.swap(shown, hidden);
            }
        }
    }

    pub fn has_vacancy(&self, count: usize) -> bool {
        self.slots.iter().take(count).any(is_vacant)
    }

    /// Gives the vacant ones among the first `count` slots to new shapes, passing over any that lies within
    /// `least_distance` of a shape that stays.
    pub fn fill(&mut self, count: usize, found: &[Suggestion], least_distance: f64) {
        let staying = self.slots.iter().filter(|slot| !is_vacant(slot)).flatten();
        let taken: Vec<Complex> = staying.map(|shape| shape.suggestion.anchor.c).collect();
        let is_new =
            |found: &&Suggestion| taken.iter().all(|c| (c - found.anchor.c).norm() >= least_distance);
        let vacancies = self.slots.iter_mut().take(count).filter(|slot| is_vacant(slot));
        for (slot, suggestion) in vacancies.zip(found.iter().filter(is_new)) {
            *slot = Some(KeptShape { suggestion: suggestion.clone(), is_pinned: false, is_outdated: false });
        }
    }
}

fn is_pinned(slot: &Option<KeptShape>) -> bool {
    slot.as_ref().is_some_and(|shape| shape.is_pinned)
}

fn is_vacant(slot: &Option<KeptShape>) -> bool {
    slot.as_ref().is_none_or(|shape| shape.is_outdated && !shape.is_pinned)
}
