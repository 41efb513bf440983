//! Plots count in points of the screen, with y turned over: their images are sized in f32, which units of
//! the plane would outrun.

use egui::Rect;
use egui_plot::PlotBounds;

pub fn plot_point(at: egui::Pos2) -> [f64; 2] {
    [at.x.into(), (-at.y).into()]
}

pub fn plot_bounds(rect: Rect) -> PlotBounds {
    PlotBounds::from_min_max(plot_point(rect.left_bottom()), plot_point(rect.right_top()))
}
