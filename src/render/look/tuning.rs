//! The numbers that shape the looks. The shader gets them under the same names.
//!
//! The *speed* of a step is how far its z moves while the starting point crosses the frame, so its features are
//! about 1 / speed of the frame wide. Its *rate* is the same for log z, and so for the angle of z. A *place* is
//! from 0 to 1 along a gradient.

macro_rules! tuning {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: f64 = $value;)*
        /// Every number with its name.
        pub const ALL: &[(&str, f64)] = &[$((stringify!($name), $name)),*];
    };
}

tuning! {
    // The orbit and its derivative

    /// The step of the finite difference, as a share of z's size. In `f32` a smaller one is mostly rounding.
    NUDGE = 1e-3;
    /// An escaping z is scaled back to this size. That keeps its angle, and keeps it from overflowing.
    LARGEST_Z = 1e3;
    /// Past this |z|², an orbit adds nothing more to a figure.
    FIGURE_NORM = 1e4;
    /// An orbit has come to rest once the square of its step is below this.
    RESTING_STEP = 1e-9;
    /// Magnet's and Sine's sets are large, so their z is scaled by this to suit the other numbers here.
    LARGE_SET_SCALE = 0.5;
    /// Added to |z|² before dividing by it, so that patterns fade out at 0 and do not pinch.
    ESCAPE_SOFTENING = 0.15;
    /// The same for the step of an orbit that converges.
    CONVERGENCE_SOFTENING = 1e-8;

    // The relief

    /// Each step raises a dome that ends at this |z|².
    DOME_NORM = 7.0;
    /// Domes fade out towards this speed, which leaves only light and shade at a large scale.
    DOME_SPEED = 45.0;
    /// A dome whose speed is below this is too broad to have a full slope.
    FULL_SLOPE_SPEED = 2.0;
    /// A converging orbit's domes count half when the square of its step has fallen to this.
    SETTLING_STEP = 1e-3;
    /// The factor on the summed slopes, before they are limited to between −1 and 1.
    STEEPNESS = 5.4;
    /// How much lighter the steepest slope towards the light is.
    SLOPE_LIGHT = 0.42;
    /// How much lighter the top of the domes is than their foot.
    HEIGHT_LIGHT = 0.8;
    /// The height that is neither lightened nor darkened.
    NEUTRAL_HEIGHT = 0.45;

    // The patterns in the ground

    /// The most steps that add to a pattern or to the relief of the rays.
    PATTERN_STEPS = 28.0;
    /// The rate below which a step's rays are too broad to count in full.
    BROADEST_RAY_RATE = 7.75;
    /// The rate towards which rays fade out, as too fine.
    FINEST_RAY_RATE = 520.0;
    /// The rate below which a step's ripples are too broad to count in full.
    BROADEST_RIPPLE_RATE = 30.0;
    /// The rate towards which ripples and contours fade out.
    FINEST_RING_RATE = 110.0;
    /// Rings count half at this |z|². Nearer to 0, those of different steps would cross.
    RING_NORM = 3.0;
    /// Half the width of a contour, as a share of the frame's.
    CONTOUR_WIDTH = 0.0011;

    // Rays

    /// The ground's place between the rays.
    RAY_GROUND = 0.08;
    /// What a ray adds to that, far from the figure.
    RAY_STRENGTH = 0.45;
    /// What it adds besides, as it nears the figure.
    RAY_GLOW = 0.9;
    /// A point is in a gap of the figure if its speeds stay below about this. Rays show in the gaps too.
    GAP_SPEED = 200.0;
    /// The share of its place that a gap loses between two rays.
    GAP_SHADE = 0.85;
    /// The figure begins to show at this exposed place.
    FIGURE_START = 0.0125;
    /// It hides the ground from this much further on.
    FIGURE_FADE = 0.31;
    /// The figure's darkest place, which gives its edge a coloured glow.
    FIGURE_FLOOR = 0.12;
    /// Places above this are compressed, so that highlights keep their detail.
    HIGHLIGHT_KNEE = 0.85;
    /// An interior point is drawn dark if its last speed is below about this, since a cycle then attracts it.
    ATTRACTED_SPEED = 0.3;

    // Filaments

    /// The most steps that are taken to estimate a distance.
    FILAMENT_STEPS = 200.0;
    /// A point that is nearer to the set than one part in this many of the frame is on it.
    GREATEST_NEARNESS = 1e6;
    /// A filament is half bright at one part in this many of the frame from the set.
    FILAMENT_NEARNESS = 650.0;
    /// Filaments are this many times thinner at the palette's end, or a dense set would be all white.
    DENSE_THINNING = 16.0;
    /// The halo is half bright at one part in this many of the frame from the set.
    HALO_NEARNESS = 150.0;
    /// The figure's place that a filament gives at the palette's start.
    FILAMENT_SHARE = 0.4;
    /// What it gives besides at the palette's end, which shows the structure within a dense set.
    DEEP_FILAMENT_SHARE = 0.22;
    /// The place that the halo gives.
    HALO_SHARE = 0.3;
    /// The halo at which the figure hides the ground.
    OPAQUE_HALO = 0.8;
    /// The ground's place between the contours.
    CONTOUR_GROUND = 0.1;
    /// What the halo adds to that.
    CONTOUR_GLOW = 0.25;
    /// What a contour adds.
    CONTOUR_STRENGTH = 0.6;

    // Pearls

    /// The most steps that are taken in search of a pearl.
    PEARL_STEPS = 60.0;
    /// The radius of the orbit trap.
    PEARL_RADIUS = 0.3;
    /// No pearl's radius passes this share of the frame's width, so that a close-up shows strings of them.
    LARGEST_PEARL = 0.06;
    /// The share of the light that a pearl takes from what lies just beside it.
    PEARL_SHADOW = 0.7;
    /// The share of a pearl's own light that such shadows can take.
    SHADOW_ON_PEARLS = 0.4;
    /// The sine of the angle between the light and the line of sight.
    LIGHT_SLANT = 0.65;
    /// A pearl's place where no light falls.
    PEARL_AMBIENT = 0.18;
    /// What diffuse light adds to that.
    PEARL_DIFFUSE = 0.66;
    /// What the highlight adds.
    PEARL_HIGHLIGHT = 0.3;
    /// The share of the ground's colour in the rim that faces away from the light.
    PEARL_RIM = 0.7;
    /// The place along the ground's gradient of that colour.
    RIM_PLACE = 0.9;
    /// Between the pearls, the figure has this share of its exposed place.
    STRING_SHARE = 0.7;
    /// It shows there from this exposed place, and hides the ground from the next.
    STRING_START = 0.1;
    STRING_OPAQUE = 0.5;
    /// The ground's place between the ripples.
    RIPPLE_GROUND = 0.12;
    /// What a ripple adds to that, far from the figure.
    RIPPLE_STRENGTH = 0.24;
    /// What it adds besides, as it nears the figure.
    RIPPLE_GLOW = 0.5;
}
