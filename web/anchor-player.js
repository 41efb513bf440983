// Plays an Anchor Atlas preset on a canvas. types.d.ts describes what is public.
//
// An exported page joins this module and those it imports into one script (src/export/page.rs), so no two of them may
// declare the same name, and no import may rename anything.

import { DEFAULTS, ROW_SEMITONES, TENSIONS, TUNING } from "./generated.js";
import { chordName, chordOfNotes, keyOf, readChord, readKey, rowOf } from "./player/chords.js";
import { max, min, round, wrap } from "./player/maths.js";
import { Animator, BeatClock } from "./player/motion.js";
import { Painter } from "./player/painter.js";
import { readPreset, readStyle } from "./player/preset.js";
import { readProgression } from "./player/progression.js";
import { AdaptiveResolution } from "./player/resolution.js";

/** @import { Picture, TickInput } from "./player/motion.js" */
/** @import { AnchorPlayer as Player, Preset, Shot, Step } from "./types.js" */

/** The most time that one frame lets pass, so that a tab which was hidden goes on from where it was. */
const LONGEST_FRAME_SECONDS = 0.25;
/** The latest time of a still, which bounds the ticks that have to be run to reach it. */
const LATEST_STILL_SECONDS = 7200;
/** A paused player runs on by this much to show a change, which is long enough for a dissolve or a glide. */
const SETTLING_SECONDS = 0.4;
/** The most pixels that are drawn along the side of a CSS pixel. */
const HIGHEST_PIXEL_RATIO = 2;

/** A picture with its anchor at rest, for a viewer who asks for less motion.
 * @type {(picture: Picture) => Picture} */
const atRest = (picture) => ({ ...picture, c: picture.cell.c, zoom: picture.cell.zoom, rotation: 0 });

/** A text that changes whenever a picture does.
 * @type {(picture: Picture) => string} */
const pictureKey = ({ cell, paletteRoot, closeness, level, c, zoom, rotation, share }) =>
  [cell.type, paletteRoot, closeness, level, c, zoom, rotation, share].join();

/** @implements {Player} */
export class AnchorPlayer {
  #key = { tonic: 0, isMinor: false };
  #clock = new BeatClock(DEFAULTS.bpm, DEFAULTS.beatsPerBar);
  /** The chords that are played round and round. While there are none, the tonic is played.
   * @type {readonly Step[]} */
  #steps = [];
  /** A looped progression brings its own drums. A solo has no tension, and its view is held still.
   * @type {"held" | "looped" | "solo"} */
  #mode = "held";
  /** The clock's count of beats at which the steps began. */
  #firstBeat = 0;
  /** The drums that have been struck since the last tick.
   * @type {Set<"kick" | "snare">} */
  #struck = new Set();
  /** The time that has been played. */
  #seconds = 0;
  #isPaused = false;
  /** Whether `still` chose the time. Its picture is drawn as the program would export it. */
  #isStill = false;
  #frameRequest = 0;
  /** Stands for what is on the canvas, so that the same frame is not drawn twice. */
  #drawnKey = "";
  #resolution = new AdaptiveResolution();
  /** Is aborted by `destroy`, which removes the listeners. */
  #lifetime = new AbortController();
  #reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  /** There is none without WebGL 2, or while the context is lost.
   * @type {Painter | undefined} */
  #painter;
  #animator;
  #style;
  /** @type {Shot} */
  #shot = "wide";
  #level = 1;

  /** @param {HTMLCanvasElement} canvas @param {Preset} preset */
  constructor(canvas, preset) {
    const { cells, isPulse, losses } = readPreset(preset);
    this.losses = losses;
    this.hasCloseUps = cells.some((cell) => cell.closeUp);
    this.#style = readStyle(preset);
    this.#animator = new Animator(cells, isPulse);
    const gl = canvas.getContext("webgl2", {
      alpha: false,
      antialias: false,
      depth: false,
      preserveDrawingBuffer: true,
    });
    if (gl) {
      this.#attach(canvas, gl);
      this.resume();
    } else {
      this.#explainMissingWebGl(canvas);
    }
  }

  get chord() {
    return chordName(this.#harmonyAt(this.#seconds * TUNING.TICKS_PER_SECOND).chord);
  }

  /** @param {string} key */
  setKey(key) {
    this.#key = readKey(key);
    this.#showIfPaused();
  }

  /** @param {number} bpm */
  setTempo(bpm, beatsPerBar = this.#clock.perBar) {
    const { SLOWEST_BPM, FASTEST_BPM } = TUNING;
    if (!(bpm >= SLOWEST_BPM && bpm <= FASTEST_BPM && Number.isInteger(beatsPerBar) && beatsPerBar > 0)) {
      const advice = `use ${SLOWEST_BPM} to ${FASTEST_BPM}, and whole beats`;
      throw new Error(`${bpm} with ${beatsPerBar} beats in a bar is no tempo; ${advice}`);
    }
    this.#clock.moveTo(this.#animator.nextTick);
    this.#clock.bpm = bpm;
    this.#clock.perBar = beatsPerBar;
  }

  /** @param {Shot} shot */
  setShot(shot) {
    if (shot !== "wide" && shot !== "close") throw new Error(`"${shot}" is no shot; use "wide" or "close"`);
    this.#shot = shot;
    this.#showIfPaused();
  }

  /** @param {number} level */
  setLevel(level) {
    if (typeof level !== "number" || Number.isNaN(level)) throw new Error(`${level} is no level; use 0 to 1`);
    this.#level = min(max(level, 0), 1);
  }

  /** @param {string} chord */
  play(chord) {
    // The text is kept, so that a numeral follows a change of key. It is read here only to throw on a mistake.
    readChord(chord, this.#key);
    this.#steps = [[chord, 1]];
    this.#mode = "held";
    this.#showIfPaused();
  }

  /** @param {Iterable<number>} notes */
  playNotes(notes) {
    const chord = chordOfNotes([...notes]);
    if (chord) this.play(chordName(chord));
  }

  /** @param {string | readonly Step[]} progression */
  loop(progression) {
    const steps = typeof progression === "string" ? readProgression(progression, this.#clock.perBar) : progression;
    if (!steps.length || !steps.every(([, beats]) => beats > 0)) {
      throw new Error("the progression needs chords that last; try I V vi IV");
    }
    for (const step of steps) this.#harmonyOf(step);
    this.beat(0);
    this.#steps = steps;
    this.#mode = "looped";
    this.#firstBeat = this.#clock.beats;
    this.#showIfPaused();
  }

  /** @param {number} [inBar] */
  beat(inBar) {
    this.#clock.moveTo(this.#animator.nextTick);
    this.#clock.moveToBeat(inBar);
  }

  /** @param {"kick" | "snare"} drum */
  strike(drum) {
    this.#struck.add(drum);
  }

  pause() {
    if (this.#isPaused) return;
    cancelAnimationFrame(this.#frameRequest);
    this.#isPaused = true;
    this.#draw();
  }

  resume() {
    cancelAnimationFrame(this.#frameRequest);
    this.#isPaused = false;
    this.#isStill = false;
    this.#resolution.restart();
    /** @type {number | undefined} */
    let lastMilliseconds;
    const frame = (/** @type {number} */ milliseconds) => {
      const interval = min((milliseconds - (lastMilliseconds ?? milliseconds)) / 1000, LONGEST_FRAME_SECONDS);
      lastMilliseconds = milliseconds;
      this.#seconds += interval;
      // Firefox goes on giving a hidden tab a frame each second.
      if (globalThis.document?.hidden) this.#resolution.restart();
      else this.#resolution.observe(interval);
      this.#draw();
      this.#frameRequest = requestAnimationFrame(frame);
    };
    if (!this.#lifetime.signal.aborted) this.#frameRequest = requestAnimationFrame(frame);
  }

  /** @param {number} seconds @param {string} [chord] */
  still(seconds, chord) {
    if (!(seconds >= 0 && seconds <= LATEST_STILL_SECONDS)) {
      throw new Error(`${seconds} is no time; use 0 to ${LATEST_STILL_SECONDS} seconds`);
    }
    if (chord !== undefined) {
      this.play(chord);
      this.#mode = "solo";
    }
    cancelAnimationFrame(this.#frameRequest);
    this.#isPaused = true;
    // The motion is replayed from the start, so that a still is the same however it was reached.
    this.#animator = new Animator(this.#animator.cells, this.#animator.isPulse);
    this.#clock = new BeatClock(this.#clock.bpm, this.#clock.perBar);
    this.#firstBeat = 0;
    this.#seconds = seconds;
    this.#isStill = true;
    this.#draw();
  }

  destroy() {
    cancelAnimationFrame(this.#frameRequest);
    this.#lifetime.abort();
    this.#painter?.destroy();
    this.#painter = undefined;
  }

  /** Shows a change that was made while paused. Those that are made together are drawn once. */
  #showIfPaused() {
    if (!this.#isPaused) return;
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = requestAnimationFrame(() => {
      this.#seconds += SETTLING_SECONDS;
      this.#draw();
    });
  }

  /** Puts a message beside the canvas until the player is destroyed.
   * @param {HTMLCanvasElement} canvas */
  #explainMissingWebGl(canvas) {
    const message = document.createElement("p");
    message.role = "alert";
    message.textContent = "This picture needs WebGL 2. Turn on hardware acceleration, or try another browser.";
    canvas.after(message);
    this.#lifetime.signal.onabort = () => message.remove();
  }

  /** Makes the painter, and follows the canvas's size and the loss and return of its context.
   * @param {HTMLCanvasElement} canvas @param {WebGL2RenderingContext} gl */
  #attach(canvas, gl) {
    const { signal } = this.#lifetime;
    const makePainter = () => {
      this.#painter = new Painter(gl, this.#animator.cells, this.#style);
      this.#drawnKey = "";
    };
    const onLost = (/** @type {Event} */ event) => {
      // Without this, the browser never restores the context.
      event.preventDefault();
      this.#painter = undefined;
    };
    const onRestored = () => {
      makePainter();
      this.#resize(canvas);
    };
    const sizes = new ResizeObserver(() => this.#resize(canvas));
    canvas.addEventListener("webglcontextlost", onLost, { signal });
    canvas.addEventListener("webglcontextrestored", onRestored, { signal });
    signal.onabort = () => sizes.disconnect();
    if (!gl.isContextLost()) makePainter();
    sizes.observe(canvas);
  }

  /** Gives the canvas as many pixels as it is shown with, and draws it again.
   * @param {HTMLCanvasElement} canvas */
  #resize(canvas) {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;
    const ratio = min(devicePixelRatio, HIGHEST_PIXEL_RATIO);
    canvas.width = round(width * ratio);
    canvas.height = round(height * ratio);
    // A canvas that no CSS sizes would grow with its pixels, without end.
    if (ratio !== 1 && canvas.clientWidth !== width) canvas.style.width = `${width}px`;
    this.#resolution = new AdaptiveResolution();
    this.#drawnKey = "";
    this.#draw();
  }

  /** A step's chord, and the key that is in force during it.
   * @param {Step} step */
  #harmonyOf([chord, , tonicChord]) {
    const key = tonicChord ? keyOf(readChord(tonicChord, this.#key)) : this.#key;
    return { chord: readChord(chord, this.#key), key };
  }

  /** The chord and the key at a tick, which need not be whole.
   * @param {number} tick */
  #harmonyAt(tick) {
    const loopBeats = this.#steps.reduce((sum, [, beats]) => sum + beats, 0);
    const beatsPlayed = max(this.#clock.beatsAt(tick) - this.#firstBeat, 0);
    let left = wrap(beatsPlayed + TUNING.EVENT_TOLERANCE, loopBeats);
    for (const step of this.#steps) {
      const [, beats] = step;
      if (left < beats) return this.#harmonyOf(step);
      left -= beats;
    }
    return this.#harmonyOf([this.#key.isMinor ? "i" : "I", 1]);
  }

  /** What the music does during a tick. This uses up the drums that have been struck.
   * @param {number} tick @returns {TickInput} */
  #inputAt(tick) {
    const beat = this.#clock.beatAt(tick);
    if (this.#mode === "looped" && beat.count !== this.#animator.view.lastBeat) {
      const isStrongBeat = beat.inBar === 0 || (beat.perBar % 2 === 0 && beat.inBar % 2 === 0);
      this.strike(isStrongBeat ? "kick" : "snare");
    }
    const drums = { kick: this.#struck.has("kick"), snare: this.#struck.has("snare") };
    this.#struck.clear();

    const { chord, key } = this.#harmonyAt(tick);
    const row = rowOf(chord, key);
    const isSolo = this.#mode === "solo";
    const tension = isSolo ? 0 : TENSIONS[row][chord.quality];
    const { root, quality } = chord;
    const paletteRoot = this.#style.coloursFollowDegree ? ROW_SEMITONES.major[row] : root;
    const closeness = Number(this.#shot === "close");
    const { followsSong } = this.#style;
    const level = followsSong ? this.#level : 1;
    const movesView = !isSolo;
    return { beat, row, quality, root, paletteRoot, closeness, level, followsSong, tension, movesView, drums };
  }

  /** Runs the motion up to the present time, and draws it unless the canvas already shows it. */
  #draw() {
    const moving = this.#animator.picturesAt(this.#seconds, (tick) => this.#inputAt(tick));
    const pictures = this.#reducedMotion.matches && !this.#isStill ? moving.map(atRest) : moving;
    const adapted = this.#resolution.density;
    // A paused picture has all the time that it needs.
    const density = this.#isStill ? 1 : max(adapted, Number(this.#isPaused));
    const key = `${pictures.map(pictureKey)} ${density} ${this.#isStill}`;
    if (key !== this.#drawnKey) this.#painter?.draw(pictures, density, !this.#isStill);
    this.#drawnKey = key;
  }
}
