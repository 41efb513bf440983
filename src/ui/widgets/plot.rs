//! A plot to draw in.

use egui::{Rect, Vec2};

/// A plot with no axes and no gestures of its own, whose bounds the caller sets.
pub fn bare_plot(id: &str, rect: Rect) -> egui_plot::Plot<'static> {
    egui_plot::Plot::new(id)
        .width(rect.width())
        .height(rect.height())
        .min_size(Vec2::splat(1.0))
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_double_click_reset(false)
}
