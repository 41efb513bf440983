//! The export of an animation or, with a song from a file, a video.

use egui::{Color32, Rect, Ui, Vec2, vec2};

use super::answers::{self, Confirmation, Stay};
use crate::export::video::{Container, Estimate, FrameRate, Quality, VIDEO_SIZES};
use crate::fractal::Size;
use crate::text::{clock, excerpt};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::pictures::TryVideo;
use crate::ui::state::preferences::AnimationSettings;
use crate::ui::state::video::{VideoChoices, VideoPlan};
use crate::ui::widgets::{self, Number, theme};

pub const WIDTH: f32 = 660.0;
const SETTINGS_WIDTH: f32 = 351.0;
const FIELD_WIDTH: f32 = 190.0;
/// The most room that the frame takes.
const PICTURE_HEIGHT: f32 = 230.0;

/// Which part of the music is exported.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    Looped,
    FirstBars,
}

pub fn show(cx: &Context<'_>, ui: &mut Ui, choices: &mut VideoChoices) -> Stay {
    let track = cx.playback.track();
    let is_video = track.is_some();
    let plan = VideoPlan::new(cx.editor, cx.playback, cx.preferences, choices);
    let before = plan.settings;
    let mut settings = before;
    ui.heading(if is_video { "Export a video" } else { "Export an animation" });
    let subject = match (cx.playback.song(), track) {
        (_, Some(track)) => excerpt(&track.name),
        (Some(_), None) => excerpt(&cx.playback.setup().progression),
        (None, None) => format!("{} alone", cx.numeral(cx.editor.selected)),
    };
    let seconds = &plan.clip.seconds;
    let start = if seconds.start > 0.0 { clock::format(seconds.start) } else { "the start".into() };
    ui.weak(format!("{subject}, from {start}: {}.", widgets::duration(seconds.end - seconds.start)));
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(SETTINGS_WIDTH);
            egui::Grid::new("animation").min_col_width(106.0).show(ui, |ui| {
                part(cx, ui, &mut settings, choices);
                format(ui, &mut settings);
                if is_video {
                    credits(ui, choices);
                }
            });
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 14.0;
                widgets::check(
                    ui,
                    &mut settings.is_smooth,
                    "Smooth edges",
                    "Slower, but fine dust does not sparkle",
                );
                widgets::check(ui, &mut settings.fades, "Fade", "Fade the picture and the sound in and out");
                if is_video {
                    widgets::check(
                        ui,
                        &mut settings.shows_credits,
                        "Show the title",
                        "Set it over the opening",
                    );
                }
            });
        });
        ui.vertical(|ui| trial(cx, ui, plan));
    });
    if settings != before {
        cx.prefer(move |preferences| {
            *if is_video { &mut preferences.video } else { &mut preferences.animation } = settings
        });
    }
    match answers::confirm(ui, "Export…", "Choose where to write it") {
        None => return Stay::Open,
        Some(Confirmation::Proceed) => cx.send(Message::ExportAnimation(choices.clone())),
        Some(Confirmation::Cancel) => {}
    }
    Stay::Closed
}

fn part(cx: &Context<'_>, ui: &mut Ui, settings: &mut AnimationSettings, choices: &mut VideoChoices) {
    const TRIAL_BARS: u32 = 8;
    let is_video = cx.playback.track().is_some();
    let before = match settings.bars {
        _ if choices.is_clip => Part::Looped,
        AnimationSettings::MOST_BARS if is_video => Part::Whole,
        _ => Part::FirstBars,
    };
    let mut part = before;
    if is_video || cx.playback.is_looped() {
        let whole = is_video.then_some((Part::Whole, "The whole song"));
        let looped = cx.playback.is_looped().then_some((Part::Looped, "The looped part"));
        let parts = whole.into_iter().chain(looped).chain([(Part::FirstBars, "Its first bars")]);
        ui.weak("Part");
        widgets::choice(
            ui,
            &mut part,
            parts,
            "Part",
            "For a clip, first click a section on the timeline or drag there",
        );
        ui.end_row();
    }
    choices.is_clip = part == Part::Looped;
    match part {
        Part::Whole => settings.bars = AnimationSettings::MOST_BARS,
        Part::Looped => {}
        Part::FirstBars => {
            if part != before && settings.bars == AnimationSettings::MOST_BARS {
                settings.bars = TRIAL_BARS;
            }
            let counts = 1.0..=AnimationSettings::MOST_BARS.into();
            Number::new("Bars", "It ends sooner if the music does", counts, 0).row(ui, &mut settings.bars);
        }
    }
}

fn format(ui: &mut Ui, settings: &mut AnimationSettings) {
    ui.weak("Format");
    let formats = [
        (Container::Gif, "GIF"),
        (Container::Mp4, "MP4 with sound (needs ffmpeg)"),
        (Container::Frames, "A folder of PNGs"),
    ];
    widgets::choice(ui, &mut settings.container, formats, "Format", "What is written");
    ui.end_row();
    ui.weak("Size");
    let small = [("small", Size::new(480, 270)), ("360p", Size::new(640, 360))];
    let sizes = (small.into_iter().chain(VIDEO_SIZES))
        .map(|(name, size)| (size, format!("{}, {} × {}", widgets::sentence(name), size.width, size.height)));
    widgets::choice(ui, &mut settings.size, sizes, "Size", "In pixels");
    ui.end_row();
    ui.weak("Frames a second");
    let unusual = Some(settings.fps).filter(|rate| !FrameRate::USUAL.contains(rate));
    let rates = unusual.into_iter().chain(FrameRate::USUAL).map(|rate| (rate, rate));
    widgets::choice(ui, &mut settings.fps, rates, "Frames a second", "A GIF plays at most 50");
    ui.end_row();
    if settings.container == Container::Mp4 {
        ui.weak("Quality");
        let qualities = [
            (Quality::Compact, "Compact, for sending"),
            (Quality::Standard, "Standard, for posting"),
            (Quality::Master, "Master, for editing"),
        ];
        widgets::choice(ui, &mut settings.quality, qualities, "Quality", "The cap on the bit rate");
        ui.end_row();
    }
}

fn credits(ui: &mut Ui, choices: &mut VideoChoices) {
    for (text, name) in [(&mut choices.credits.title, "Title"), (&mut choices.credits.artist, "Artist")] {
        ui.weak(name);
        widgets::text_field(
            ui,
            text,
            FIELD_WIDTH,
            name,
            "It is set over the opening, and stored in an MP4's tags",
        );
        ui.end_row();
    }
}

/// Shows a frame as it will be, and the cost of the whole.
fn trial(cx: &Context<'_>, ui: &mut Ui, plan: VideoPlan) {
    let AnimationSettings { size, container, .. } = plan.settings;
    let trial = cx.cache.newest("video", TryVideo(plan), Urgency::Search);
    let trial = trial.as_deref().and_then(Option::as_ref);
    let shape = vec2(size.width as f32, size.height as f32);
    let width = ui.available_width().max(1.0);
    let fitted: Vec2 = shape * (width / shape.x).min(PICTURE_HEIGHT / shape.y);
    let (_, room) = ui.allocate_space(vec2(width, fitted.y));
    let rect = Rect::from_center_size(room.center(), fitted);
    ui.painter().rect_filled(rect, theme::ROUNDING, theme::CANVAS);
    if let Some(trial) = trial {
        trial.texture.paint(ui.painter(), rect, theme::ROUNDING, Color32::WHITE);
    }
    let words = trial.map_or("Drawing a frame…".into(), |trial| describe(trial.estimate, container));
    ui.vertical_centered(|ui| ui.weak(words));
}

fn describe(Estimate { bytes, seconds }: Estimate, container: Container) -> String {
    const LONGEST_IN_SECONDS: f64 = 90.0;
    let bound = if container == Container::Mp4 { "Up to" } else { "About" };
    let time = if seconds < LONGEST_IN_SECONDS {
        format!("{:.0} seconds", 5.0 * (seconds / 5.0).ceil())
    } else {
        format!("{:.0} minutes", seconds / 60.0)
    };
    format!("{bound} {:.0} MB, in about {time}", (bytes / 1e6).ceil())
}
