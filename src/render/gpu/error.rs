//! The ways in which drawing on the GPU can fail.

use std::error::Error;

/// Why the GPU did not draw a scene.
#[derive(Debug, thiserror::Error)]
pub enum GpuError {
    #[error(
        "no graphics adapter was found; install a Vulkan driver (Mesa has a software one), or use --backend cpu"
    )]
    NoAdapter,
    #[error("this adapter draws at most {longest_side} pixels a side; use --backend cpu")]
    TooLarge { longest_side: usize },
    #[error("the GPU takes at most {max_budget} iterations; use --backend cpu")]
    BudgetTooHigh { max_budget: u32 },
    #[error("the GPU works in f32, which cannot tell these pixels apart; use --backend cpu")]
    ZoomTooDeep,
    /// The scene is the map that stands in for a raymarched family's locus.
    #[error("the GPU does not draw this family's map; use --backend cpu")]
    NoShader,
    /// wgpu or the driver reported an error.
    #[error("the graphics adapter failed ({cause}); use --backend cpu")]
    AdapterFailed { cause: Box<dyn Error + Send + Sync> },
}

impl GpuError {
    /// Wraps one of wgpu's errors.
    pub(super) fn adapter_failed(cause: impl Error + Send + Sync + 'static) -> Self {
        Self::AdapterFailed { cause: Box::new(cause) }
    }
}

/// Why polling a device failed.
#[derive(Debug, thiserror::Error)]
pub enum PollError {
    #[error("the device was lost")]
    DeviceLost,
    #[error(transparent)]
    Wgpu(#[from] wgpu::PollError),
}
