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

/** Above this frame rate, a picture that has given up sharpness tries to win it back. A display of 30 Hz reaches it. */
const RATE_TO_RECOVER = 28;
/** A density that was too slow is tried again after this long. Each trial that fails doubles the wait. */
const RETRY_SECONDS = 3;
/** A density that has kept up for this long has passed its trial. */
const TRIAL_SECONDS = 5;

/** Spends spare time on smooth edges, and gives up sharpness to keep the frame rate. */
export class AdaptiveResolution {
  /** The index of the density in use. */
  level = DENSITIES.indexOf(1);
  frames = 0;
  seconds = 0;
  /** The first measurement is dropped, since it holds the compiling of shaders and the loading of the page. */
  isWarm = false;
  /** The time since the density last changed. */
  secondsAtLevel = 0;
  /** Whether the last change was a rise. */
  hasRisen = false;
  /** How long the density must stay as it is before it may rise. */
  waitSeconds = 0;
  /** How many rises in a row have had to be taken back. */
  failedTrials = 0;

  /** Forgets the frames so far and the next second's, which say nothing of the machine's speed. */
  restart() {
    this.frames = 0;
    this.seconds = 0;
    this.isWarm = false;
  }

  /** Counts a frame, and changes the density when a measurement calls for it.
   * @param {number} interval The seconds since the last frame. */
  observe(interval) {
    this.frames++;
    this.seconds += interval;
    if (this.seconds < MEASURING_SECONDS) return;
    if (this.isWarm) {
      this.secondsAtLevel += this.seconds;
      this.adapt(this.frames / this.seconds);
    }
    this.restart();
    this.isWarm = true;
  }

  /** @param {number} rate Frames in a second. */
  adapt(rate) {
    const leastRate = this.density > 1 ? LEAST_RATE_WITH_SMOOTHING : LEAST_RATE;
    const ampleRate = this.density < 1 ? RATE_TO_RECOVER : RATE_TO_RAISE;
    if (rate < leastRate && this.level > 0) {
      const failsTrial = this.hasRisen && this.secondsAtLevel < TRIAL_SECONDS;
      this.failedTrials = failsTrial ? this.failedTrials + 1 : 0;
      this.step(-1, RETRY_SECONDS * 2 ** this.failedTrials);
    } else if (rate > ampleRate && this.level < DENSITIES.length - 1 && this.secondsAtLevel >= this.waitSeconds) {
      this.step(1, 0);
    }
  }

  /** @param {1 | -1} levels @param {number} waitSeconds */
  step(levels, waitSeconds) {
    this.level += levels;
    this.hasRisen = levels > 0;
    this.secondsAtLevel = 0;
    this.waitSeconds = waitSeconds;
  }

  get density() {
    return DENSITIES[this.level];
  }
}
