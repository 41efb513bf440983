//! The coordinates of the atlas's plots. They count in points of the screen with y turned over, because a
//! plot sizes its images in f32, which is too coarse for a deep view of the plane.

use egui::Rect;
use egui_plot::PlotBounds;

/// A position on screen in the coordinates of a plot.
pub fn plot_point(at: egui::Pos2) -> [f64; 2] {
    [at.x.into(), (-at.y).into()]
}

/// The bounds at which a plot in this rectangle counts in points of the screen.
pub fn plot_bounds(rect: Rect) -> PlotBounds {
    PlotBounds::from_min_max(plot_point(rect.left_bottom()), plot_point(rect.right_top()))
}
