// How c and the view move with the beat. This is the counterpart of src/motion/, with the same names, for the default
// feel and without the tension response. src/motion/tuning.rs explains each number of TUNING, and
// tests/vectors/live.jsonl holds the two players together.

import { FEEL_TUNING, TUNING } from "../generated.js";
import { livelinessOf, paceOf, shownCloseUp } from "./camera.js";
import {
  abs,
  addPoints,
  cos,
  exp,
  floor,
  fromPolar,
  hypot,
  lerp,
  lerpPoint,
  max,
  min,
  PI,
  sin,
  TAU,
  wrap,
} from "./maths.js";
import { lookUp } from "./preset.js";

/** @import { Quality } from "../types.js" */
/** @import { Point } from "./maths.js" */
/** @import { Cell, Orbit } from "./preset.js" */
/**
 * @typedef {object} Beat Where the music is at one instant.
 * @property {number} count Whole beats since the start.
 * @property {number} phase How much of this beat has passed, from 0 to 1.
 * @property {number} inBar This beat's place in its bar, counted from 0.
 * @property {number} perBar The number of beats in the bar.
 * @property {number} seconds The length of this beat.
 */
/** @typedef {{ kick: boolean, snare: boolean }} DrumHits The drums that are struck during one tick. */
/**
 * @typedef {object} TickInput What the music does during one tick.
 * @property {Beat} beat
 * @property {number} row The row of the cell to play.
 * @property {Quality} quality The quality of the cell to play.
 * @property {number} root The chord's root.
 * @property {number} paletteRoot The root whose palette colours the chord.
 * @property {number} closeness From 0 for the wide shot to 1 for the close-up.
 * @property {number} tension The tension to glide towards.
 * @property {number} level How loud the music is, from 0 to 1.
 * @property {boolean} followsSong
 * @property {boolean} movesView Whether beats and drums spin and zoom the view.
 * @property {DrumHits} drums
 */
/**
 * @typedef {object} Layer One picture that is on show. There are two layers during a dissolve, and otherwise one.
 * @property {number} id Goes up with each dissolve, so that a layer can be recognised from one tick to the next.
 * @property {Cell} cell
 * @property {number} root
 * @property {number} paletteRoot
 * @property {Point} centre The centre of the plain orbit, which glides towards the cell's.
 * @property {Orbit} orbit The shape of the plain orbit, which glides towards the cell's.
 */
/**
 * @typedef {object} Picture What to draw for one layer.
 * @property {number} layerId
 * @property {Cell} cell
 * @property {number} paletteRoot
 * @property {number} closeness
 * @property {number} level
 * @property {Point} c
 * @property {number} zoom
 * @property {number} rotation
 * @property {number} share Its share of the light. The shares add up to 1.
 */
/** @typedef {{ main: Picture, fading: Picture | undefined, pathPhase: number }} TickOutput What is on show at a tick. */

/** The length of a tick in seconds. */
const DT = 1 / TUNING.TICKS_PER_SECOND;

/** The share of a value that is left after one tick of exponential decay.
 * @type {(rate: number) => number} */
const decayPerTick = (rate) => exp(-rate * DT);

/** The share of the way to its target that a gliding value goes in one tick. */
const GLIDE_SHARE = 1 - decayPerTick(TUNING.GLIDE_RATE);

/** @type {(beat: Beat) => number} */
const barSeconds = (beat) => beat.perBar * beat.seconds;

/** A wave that is 1 on each beat and −1 halfway between beats.
 * @type {(beat: Beat) => number} */
const beatCosine = (beat) => cos(TAU * beat.phase);

/** An envelope that starts at 1, this many beats after its start.
 * @type {(beats: number, beat: Beat) => number} */
const envelopeAfter = (beats, beat) => exp(-TUNING.BEAT_DECAY_RATE * beats * beat.seconds);

/** The beats that had passed at one tick, and the tempo and metre at which they go on from there. */
export class BeatClock {
  tick = 0;
  beats = 0;

  /** @param {number} bpm @param {number} perBar */
  constructor(bpm, perBar) {
    this.bpm = bpm;
    this.perBar = perBar;
  }

  /** The beats that have passed at a tick, which need not be whole.
   * @param {number} tick */
  beatsAt(tick) {
    return this.beats + ((tick - this.tick) * this.bpm) / (60 * TUNING.TICKS_PER_SECOND);
  }

  /** Where the music is at a tick.
   * @param {number} tick @returns {Beat} */
  beatAt(tick) {
    const { bpm, perBar } = this;
    const beats = this.beatsAt(tick);
    const count = floor(beats + TUNING.EVENT_TOLERANCE);
    return { count, phase: max(beats - count, 0), inBar: count % perBar, perBar, seconds: 60 / bpm };
  }

  /** Counts from this tick on, so that a new tempo makes no jump.
   * @param {number} tick */
  moveTo(tick) {
    this.beats = this.beatsAt(tick);
    this.tick = tick;
  }

  /** Moves to the nearest beat or, given a place in the bar, from there on to the beat at that place.
   * @param {number} [inBar] */
  moveToBeat(inBar) {
    const nearest = Math.round(this.beats);
    this.beats = nearest + wrap((inBar ?? nearest) - nearest, this.perBar);
  }
}

/** The outward impulse that the beat gives the spring in one tick, at full tension.
 * @type {(beat: Beat) => number} */
function radialImpulse(beat) {
  const stress = beat.inBar % 2 ? TUNING.UNSTRESSED_SHARE : 1;
  const fromBeat = TUNING.BEAT_IMPULSE * envelopeAfter(beat.phase, beat) * stress;
  const fromBar = TUNING.BAR_IMPULSE * envelopeAfter(beat.inBar + beat.phase, beat);
  const beforeNextBeat = TUNING.ANTICIPATION_IMPULSE * beat.phase ** 2;
  return fromBeat + fromBar - beforeNextBeat;
}

/** How far round its circle c is, and the damped spring on the circle's radius that the beat drives. */
class OrbitState {
  /** The angle travelled, on top of the orbit's rotation. */
  angle = 0;
  /** What the spring adds to the radius. */
  stretch = 0;
  /** How fast the stretch grows. */
  speed = 0;

  /** @param {Beat} beat @param {number} tension */
  tick(beat, tension) {
    const pace = 1 + (TUNING.CIRCLE_SURGE / 2) * tension * beatCosine(beat);
    this.angle += (TAU / barSeconds(beat)) * pace * DT;
    this.speed += tension * radialImpulse(beat);
    const acceleration = -FEEL_TUNING.stiffness * this.stretch - FEEL_TUNING.damping * this.speed;
    this.speed += acceleration * DT;
    this.stretch += this.speed * DT;
  }

  /** The offset of c from the orbit's centre in the circle motion.
   * @param {Orbit} orbit */
  offset({ radius, skew, rotation }) {
    const baseRadius = (radius * (1 + abs(skew))) / 2;
    return fromPolar(max(FEEL_TUNING.radiusScale * baseRadius + this.stretch, 0), rotation + this.angle);
  }
}

/** The offset of c in the pulse motion, which goes out to one of four beat points and back during each beat.
 * @type {(orbit: Orbit, beat: Beat) => Point} */
function pulseOffset({ radius, skew, rotation, spread }, { inBar, phase }) {
  const reach = radius * (inBar % 2 ? skew : 1);
  return fromPolar(reach * sin(PI * phase), rotation + (inBar % 4) * spread);
}

/** What one tick adds to the phase of the oscillation that carries c along a path.
 * @type {(beat: Beat, tension: number) => number} */
function pathPhaseStep(beat, tension) {
  const doublings = max(Math.ceil(Math.log2(TUNING.SHORTEST_TRIP_SECONDS / barSeconds(beat))), 0);
  const tripSeconds = barSeconds(beat) * 2 ** doublings;
  const surge = TUNING.RESTING_PATH_SURGE + FEEL_TUNING.pathSurge * tension;
  return (TAU / tripSeconds) * (1 + surge * beatCosine(beat)) * DT;
}

/** The point at a share of a path's length.
 * @type {(points: Point[], place: number) => Point} */
function pointOnPath(points, place) {
  const lengths = points.slice(1).map(([x, y], index) => hypot(x - points[index][0], y - points[index][1]));
  let left = place * lengths.reduce((sum, length) => sum + length);
  for (const [index, length] of lengths.entries()) {
    if (left < length) return lerpPoint(points[index], points[index + 1], left / length);
    left -= length;
  }
  return points[points.length - 1];
}

/** The view's rotation and zoom pulse, and what keeps them moving. */
class ViewMotion {
  /** The view's turn, in radians. */
  rotation = 0;
  /** The extra magnification, as a share of the anchor's own. */
  zoomPulse = 0;
  /** The speed of the rotation, in radians a second. */
  spin = 0;
  /** The seconds for which the zoom pulse goes on rising. */
  attackLeft = 0;
  /** The count of the beat in which the last tick fell. */
  lastBeat = -1;

  /** @param {Beat} beat @param {DrumHits} drums @param {number} level @param {boolean} followsSong */
  tick(beat, { kick, snare }, level, followsSong) {
    const isNewBeat = this.lastBeat !== beat.count;
    this.lastBeat = beat.count;
    const beatSpin = beat.count % 2 ? -TUNING.BEAT_SPIN : TUNING.BEAT_SPIN;
    const drumSpin = TUNING.KICK_SPIN * Number(kick) + TUNING.SNARE_SPIN * Number(snare);
    this.spin += level * (beatSpin * Number(isNewBeat) + drumSpin);
    this.spin *= decayPerTick(TUNING.SPIN_DECAY_RATE);
    if (followsSong) this.spin = min(max(this.spin, -level * TUNING.FASTEST_SPIN), level * TUNING.FASTEST_SPIN);
    this.rotation += this.spin * DT;

    const startsPulse = kick || (isNewBeat && beat.inBar === 0);
    this.attackLeft = startsPulse ? TUNING.ZOOM_ATTACK_SECONDS : this.attackLeft - DT;
    if (this.attackLeft > 0) {
      this.zoomPulse = lerp(this.zoomPulse, level * TUNING.ZOOM_PULSE_HEIGHT, TUNING.ZOOM_ATTACK_RATE * DT);
    } else {
      this.zoomPulse *= decayPerTick(TUNING.ZOOM_DECAY_RATE);
    }
  }
}

/** A layer that is already at its cell's anchor.
 * @type {(id: number, cell: Cell, input: TickInput) => Layer} */
const newLayer = (id, cell, { root, paletteRoot }) => ({
  id,
  cell,
  root,
  paletteRoot,
  centre: cell.c,
  orbit: cell.orbit,
});

/** The turn from one angle to another by the shorter way, from −π to π.
 * @type {(from: number, to: number) => number} */
const shorterTurn = (from, to) => wrap(to - from + PI, TAU) - PI;

/** An orbit that has gone one tick's way towards another.
 * @type {(from: Orbit, to: Orbit) => Orbit} */
const glideOrbit = (from, to) => ({
  radius: lerp(from.radius, to.radius, GLIDE_SHARE),
  skew: lerp(from.skew, to.skew, GLIDE_SHARE),
  rotation: from.rotation + shorterTurn(from.rotation, to.rotation) * GLIDE_SHARE,
  spread: from.spread + shorterTurn(from.spread, to.spread) * GLIDE_SHARE,
});

/** Eases a value from 0 to 1 so that it starts and ends gently.
 * @type {(x: number) => number} */
const smoothstep = (x) => x * x * (3 - 2 * x);

/** The layers that are on show, as they follow the chords. */
class Transition {
  /** The current chord's layer, of which there is none before the first tick.
   * @type {Layer | undefined} */
  current;
  /** The previous chord's layer, and the share of its dissolve's time that is left.
   * @type {{ layer: Layer, left: number } | undefined} */
  dissolve;

  /** Advances by one tick, and gives the current layer. Between two plain orbits the layer glides. With a path or
   * a close-up on either side it dissolves into a new one.
   * @param {Cell} cell @param {TickInput} input @returns {Layer} */
  tick(cell, input) {
    const { root, paletteRoot, beat, closeness } = input;
    const dissolves = (/** @type {Cell} */ either) => either.path || shownCloseUp(either, closeness);
    if (this.dissolve) {
      this.dissolve.left -= DT / min(TUNING.DISSOLVE_SECONDS, beat.seconds);
      if (this.dissolve.left <= TUNING.EVENT_TOLERANCE) this.dissolve = undefined;
    }
    let layer = this.current ?? newLayer(0, cell, input);
    const isChange = cell !== layer.cell || root !== layer.root;
    if (isChange && (dissolves(cell) || dissolves(layer.cell))) {
      // A change in mid-dissolve fades out whichever of the two pictures shows more.
      if (!this.dissolve || this.dissolve.left < 0.5) this.dissolve = { layer, left: 1 };
      layer = newLayer(layer.id + 1, cell, input);
    }
    const centre = lerpPoint(layer.centre, cell.c, GLIDE_SHARE);
    this.current = { id: layer.id, cell, root, paletteRoot, centre, orbit: glideOrbit(layer.orbit, cell.orbit) };
    return this.current;
  }
}

/** The share of its path or its orbit that c covers.
 * @type {(picture: Pick<Picture, "cell" | "closeness" | "level">) => number} */
const travelOf = ({ cell, closeness, level }) => level * paceOf(cell, closeness);

/** A level after one more tick of following the music's, with a quick attack and a slow release.
 * @type {(level: number, target: number) => number} */
const followLevel = (level, target) =>
  lerp(target, level, decayPerTick(target > level ? TUNING.LEVEL_ATTACK_RATE : TUNING.LEVEL_RELEASE_RATE));

/** The pictures at a fraction of the way from one tick to the next: the main one, and then any that is fading.
 * @type {(now: TickOutput, next: TickOutput, fraction: number) => Picture[]} */
function interpolateTicks(now, next, fraction) {
  const place = 0.5 + 0.5 * sin(lerp(now.pathPhase, next.pathPhase, fraction));
  /** @type {(picture: Picture, share: number) => Picture} */
  const interpolated = (picture, share) => {
    const { cell } = picture;
    // A layer that is gone by the next tick holds still.
    const later = [next.main, next.fading].find((other) => other?.layerId === picture.layerId) ?? picture;
    const level = lerp(picture.level, later.level, fraction);
    const travel = lerp(travelOf(picture), travelOf(later), fraction);
    const pacedPlace = lerp(0.5, place, travel);
    return {
      ...picture,
      level,
      c: cell.path ? addPoints(cell.c, pointOnPath(cell.path, pacedPlace)) : lerpPoint(picture.c, later.c, fraction),
      zoom: later.cell === cell ? lerp(picture.zoom, later.zoom, fraction) : picture.zoom,
      rotation: lerp(picture.rotation, later.rotation, fraction),
      share,
    };
  };
  if (!now.fading) return [interpolated(now.main, 1)];
  const isSameDissolve = next.main.layerId === now.main.layerId;
  const laterShare = isSameDissolve && next.fading ? next.fading.share : 0;
  const fadingShare = lerp(now.fading.share, laterShare, fraction);
  return [interpolated(now.main, 1 - fadingShare), interpolated(now.fading, fadingShare)];
}

/** Runs the motion of a whole preset, and gives the pictures to draw as time goes forward. */
export class Animator {
  /** The number of the next tick that will be run. */
  nextTick = 0;
  /** The outputs of the last two ticks.
   * @type {TickOutput[]} */
  recent = [];
  transition = new Transition();
  /** The tension as it glides towards the current chord's.
   * @type {number | undefined} */
  tension;
  /** The level as it follows the music's.
   * @type {number | undefined} */
  level;
  orbit = new OrbitState();
  pathPhase = 0;
  view = new ViewMotion();

  /** @param {Cell[]} cells @param {boolean} isPulse */
  constructor(cells, isPulse) {
    this.cells = cells;
    this.isPulse = isPulse;
  }

  /** What is on show at a time. `inputAt` is asked for each tick that has to be run, in order.
   * @param {number} seconds @param {(tick: number) => TickInput} inputAt */
  picturesAt(seconds, inputAt) {
    const ticks = seconds * TUNING.TICKS_PER_SECOND;
    const tick = floor(ticks + TUNING.TICK_TOLERANCE);
    // The time lies between this tick and the next, so both must have run.
    while (this.nextTick < tick + 2) this.recent = [this.recent[1], this.tick(inputAt(this.nextTick++))];
    const [earlier, later] = this.recent;
    return interpolateTicks(earlier, later, max(ticks - tick, 0));
  }

  /** Advances by one tick, and gives what is on show at it.
   * @param {TickInput} input @returns {TickOutput} */
  tick(input) {
    const { beat, row, quality, tension, movesView, drums } = input;
    const current = this.transition.tick(lookUp(this.cells, row, quality), input);
    this.tension = lerp(this.tension ?? tension, tension, GLIDE_SHARE);
    this.orbit.tick(beat, this.tension);
    const level = followLevel(this.level ?? input.level, input.level);
    this.level = level;
    if (movesView) this.view.tick(beat, drums, level, input.followsSong);

    const { dissolve } = this.transition;
    const fading = dissolve && this.layerPicture(dissolve.layer, { ...input, level }, smoothstep(dissolve.left));
    const main = this.layerPicture(current, { ...input, level }, 1 - (fading?.share ?? 0));
    const output = { main, fading, pathPhase: this.pathPhase };
    // The phase advances last, so that the first tick shows it at 0.
    this.pathPhase += pathPhaseStep(beat, this.tension);
    return output;
  }

  /** A layer's picture at this tick. Its c is on the plain orbit, and a path replaces that on interpolating.
   * @param {Layer} layer @param {TickInput} input @param {number} share @returns {Picture} */
  layerPicture({ id, cell, paletteRoot, centre, orbit }, { beat, closeness, level }, share) {
    const offset = this.isPulse ? pulseOffset(orbit, beat) : this.orbit.offset(orbit);
    const zoom = cell.zoom * (1 + this.view.zoomPulse * livelinessOf(cell, closeness));
    const c = lerpPoint(centre, addPoints(centre, offset), travelOf({ cell, closeness, level }));
    return { layerId: id, cell, paletteRoot, closeness, level, c, zoom, rotation: this.view.rotation, share };
  }
}
