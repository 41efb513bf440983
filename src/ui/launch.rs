//! Opening the native window.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use anyhow::{Result, anyhow, bail};
use eframe::egui_wgpu::{WgpuSetup, WgpuSetupCreateNew};

use super::app::App;
use super::services::software::PlainMeshes;
use super::state::preferences::Preferences;
use super::widgets::theme;
use crate::editor::{DataFolder, Input};
use crate::music::Key;
use crate::render::gpu;

const WITHOUT_A_WINDOW: &str = "the subcommands, such as check, fill and render, need no window; see --help";

/// Runs until the window closes. `on_open` is given a way to close it from another thread, which leaves
/// unsaved work in its recovery file.
pub fn run(
    input: Option<Input>,
    key: Option<Key>,
    on_open: impl FnOnce(Box<dyn FnOnce() + Send>),
) -> Result<()> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos")))
        && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
    {
        bail!("there is no display to open the window on; {WITHOUT_A_WINDOW}");
    }
    let data_folder = DataFolder::of_user();
    let mut preferences = Preferences::load(&data_folder);
    preferences.key = key.map_or(preferences.key, |key| key.to_string());
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("anchor-atlas")
        .with_icon(theme::icon())
        .with_min_inner_size([720.0, 480.0]);
    let mut options = eframe::NativeOptions {
        viewport: preferences.window.applied_to(viewport),
        dithering: false,
        ..Default::default()
    };
    options.wgpu_options.wgpu_setup = WgpuSetup::CreateNew(WgpuSetupCreateNew {
        // The default limits stop at 8192 pixels, which a window across several screens can pass.
        device_descriptor: Arc::new(|adapter| wgpu::DeviceDescriptor {
            required_limits: adapter.limits(),
            ..Default::default()
        }),
        ..WgpuSetupCreateNew::without_display_handle()
    });

    let failure = Arc::new(OnceLock::new());
    let create = |creation: &eframe::CreationContext<'_>| {
        let mut app = App::new(&creation.egui_ctx, data_folder, preferences, input);
        theme::fall_back_on_system_fonts(&creation.egui_ctx);
        app.file_dialogs.set_parent(creation);
        let must_close = Arc::new(AtomicBool::new(false));
        let flag = must_close.clone();
        let context = creation.egui_ctx.clone();
        on_open(Box::new(move || {
            flag.store(true, Ordering::Relaxed);
            context.request_repaint();
        }));
        if let Some(state) = &creation.wgpu_render_state {
            app.attach(state);
            watch_for_failures(&state.device, &creation.egui_ctx, &failure);
            if let Some(meshes) = PlainMeshes::where_faster(state) {
                creation.egui_ctx.add_plugin(meshes);
            }
        }
        Ok(Box::new(ClosingOnFailure { app, failure: failure.clone(), must_close }) as Box<dyn eframe::App>)
    };
    eframe::run_native("Anchor Atlas", options, Box::new(create)).map_err(|error| match error {
        eframe::Error::Wgpu(_) => anyhow!("no graphics adapter can draw the window; install a Vulkan driver (Mesa has a software one); {WITHOUT_A_WINDOW}"),
        other => anyhow!("cannot open the window ({other}); check the display; {WITHOUT_A_WINDOW}"),
    })?;
    failure.get().map_or(Ok(()), |cause| {
        Err(anyhow!(
            "the graphics adapter failed ({cause}); start again, and any unsaved work will be offered back"
        ))
    })
}

/// wgpu panics on an error that nobody handles, and eframe cannot replace a lost device.
fn watch_for_failures(device: &wgpu::Device, context: &egui::Context, failure: &Arc<OnceLock<String>>) {
    let context = context.clone();
    let failure = failure.clone();
    let fail = move |cause: String| {
        failure.get_or_init(|| cause);
        context.request_repaint();
    };
    let on_error = fail.clone();
    device.on_uncaptured_error(Arc::new(move |error: wgpu::Error| on_error(error.to_string())));
    device.set_device_lost_callback(move |reason, message| {
        if reason != wgpu::DeviceLostReason::Destroyed {
            fail(message);
        }
    });
}

/// Closes the window, leaving unsaved work in its recovery file, once nothing can be drawn or the process
/// is told to end.
struct ClosingOnFailure {
    app: App,
    failure: Arc<OnceLock<String>>,
    must_close: Arc<AtomicBool>,
}

impl eframe::App for ClosingOnFailure {
    fn logic(&mut self, context: &egui::Context, frame: &mut eframe::Frame) {
        // wgpu keeps a record of every destroyed texture until it is polled, and eframe never polls.
        if let Some(state) = frame.wgpu_render_state()
            && let Err(cause) = gpu::poll(&state.device, wgpu::PollType::Poll)
        {
            self.failure.get_or_init(|| cause.to_string());
        }
        if self.failure.get().is_some() || self.must_close.load(Ordering::Relaxed) {
            self.app.is_quitting = true;
            context.send_viewport_cmd(egui::ViewportCommand::Close);
        }
        self.app.logic(context, frame);
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        // egui's renderer panics if it has anything to upload to a lost device.
        if self.failure.get().is_none() {
            self.app.ui(ui, frame);
        }
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn on_exit(&mut self) {
        self.app.on_exit();
    }
}
