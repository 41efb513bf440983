// Chooses how finely to draw from the frame rate.

/** The choices of samples along the side of a pixel. Below 1, a smaller picture is stretched over the canvas. */
const DENSITIES = [0.3, 0.5, 0.7, 1, 2];
/** The time over which a frame rate is measured. */
const MEASURING_SECONDS = 1;
/** Above this frame rate there is time to spare for a higher density. */
const RATE_TO_RAISE = 55;
/** Below this frame rate, smooth edges are not worth their cost. */
const LEAST_RATE_WITH_SMOOTHING = 50;
/** Below this frame rate sharpness is given up. It is under 30, because a display of 30 Hz is not slow. */
const LEAST_RATE = 24;

/** Spends spare time on smooth edges, and gives up sharpness to keep the frame rate. */
export class AdaptiveResolution {
  /** The index of the density in use. */
  level = DENSITIES.indexOf(1);
  /** A level that was too slow is not tried again, and nor are those above it. */
  highestLevel = DENSITIES.length - 1;
  frames = 0;
  seconds = 0;

  /** Counts a frame, and changes the density when a measurement calls for it.
   * @param {number} interval The seconds since the last frame. */
  observe(interval) {
    this.frames++;
    this.seconds += interval;
    if (this.seconds < MEASURING_SECONDS) return;
    const rate = this.frames / this.seconds;
    const leastRate = this.density > 1 ? LEAST_RATE_WITH_SMOOTHING : LEAST_RATE;
    if (rate < leastRate && this.level > 0) {
      this.level--;
      this.highestLevel = this.level;
    } else if (rate > RATE_TO_RAISE && this.level < this.highestLevel) {
      this.level++;
    }
    this.frames = 0;
    this.seconds = 0;
  }

  get density() {
    return DENSITIES[this.level];
  }
}
