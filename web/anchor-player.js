// Plays an Anchor Atlas preset on a canvas. types.d.ts describes what is public.

import { CLASSIC, FAMILIES, LUMINOUS, SHADERS } from "./generated.js";

/** @import { Anchor, AnchorPlayer as Player, Preset, Quality, Step } from "./types.js" */
/** @typedef {[number, number]} Point */
/** @typedef {{ tonic: number, isMinor: boolean }} Key */
/** @typedef {{ root: number, quality: Quality }} Chord */

const { abs, cos, exp, floor, hypot, max, min, PI, round, sin } = Math;
const TAU = 2 * PI;
/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => min(max(value, low), high);
/** @type {(value: number, period: number) => number} */
const wrap = (value, period) => value - period * floor(value / period);
/** @type {(from: number, to: number, share: number) => number} */
const mix = (from, to, share) => from + (to - from) * share;

// Chords and keys

/** @type {Record<Quality, { notes: number[], sign: string, triad: Quality, tension: number }>} */
const QUALITIES = {
  major: { notes: [0, 4, 7], sign: "", triad: "major", tension: 0 },
  minor: { notes: [0, 3, 7], sign: "m", triad: "minor", tension: 0.05 },
  dom7: { notes: [0, 4, 7, 10], sign: "7", triad: "major", tension: 0.2 },
  min7: { notes: [0, 3, 7, 10], sign: "m7", triad: "minor", tension: 0.1 },
  dim: { notes: [0, 3, 6], sign: "°", triad: "minor", tension: 0.3 },
  aug: { notes: [0, 4, 8], sign: "+", triad: "major", tension: 0.3 },
};
const QUALITY_NAMES = /** @type {Quality[]} */ (Object.keys(QUALITIES));
const NOTES = "C C♯ D E♭ E F F♯ G A♭ A B♭ B".split(" ");
const NUMERALS = "I II III IV V VI VII".split(" ");
const DEGREE_TENSIONS = [0, 0.2, 0.15, 0.2, 0.35, 0.1, 0.45];
/** Semitones from the tonic to each row: seven degrees, then five roots outside the scale. */
const rowsOf = (/** @type {boolean} */ isMinor) =>
  isMinor ? [0, 2, 3, 5, 7, 8, 10, 1, 4, 6, 9, 11] : [0, 2, 4, 5, 7, 9, 11, 1, 3, 6, 8, 10];
const shiftOf = (/** @type {string} */ sign) => Number(/[#♯]/.test(sign)) - Number(/[b♭]/.test(sign));
/** @type {(letter: string, sign: string) => number} */
const noteOf = (letter, sign) => wrap("C D EF G A B".indexOf(letter.toUpperCase()) + shiftOf(sign), 12);

/** @type {(text: string) => Key} */
function readKey(text) {
  const [, letter, sign, mode] = /^([a-g])([#♯b♭]?)\s*(m|maj|major|min|minor)?$/i.exec(text.trim()) ?? [];
  if (!letter) throw new Error(`"${text}" is not a key; write it like C, F#, Bb, Am or A minor`);
  return { tonic: noteOf(letter, sign), isMinor: mode === "m" || /^min/i.test(mode ?? "") };
}

/** @type {(ending: string, isSmall: boolean) => Quality | undefined} */
function readQuality(ending, isSmall) {
  if (!/^(?:m(?:aj|a|in|i)?|M(?:aj)?|dim|aug|dom|alt|sus|add|1[13]|[-+°ºoøØhΔ∆△^#♯b♭(),./2-79])*$/.test(ending)) return;
  const isMajor = /[mM]aj|ma(?!dd)|[MΔ∆△^]/.test(ending);
  const isMinor = /^(?:-|m(?!a(?!dd)))/.test(ending) || (isSmall && !isMajor && !/sus|dom|aug|\+/.test(ending));
  const extensions = ending.replace(/(?:add|[#♯b♭])+\d+|6\/?9|\((?:9|11|13)/g, "");
  const hasSeventh = /dom|alt/.test(ending) || (/7|9|11|13/.test(extensions) && !isMajor);
  if (/dim|^[°ºoøØh]/.test(ending) || (isMinor && /(?:[b♭]|\d-)5/.test(ending))) return "dim";
  if (isMinor) return hasSeventh ? "min7" : "minor";
  if (/aug|\+(?!9|11)|[#♯]5/.test(ending)) return "aug";
  return hasSeventh ? "dom7" : "major";
}

/** @type {(text: string, key: Key) => Chord} */
function readChord(text, key) {
  const symbol = text.trim().replace(/\/[A-G][#♯b♭]?$/, "");
  const [, sign, numeral, afterNumeral] = /^([#♯b♭]?)([IV]+|[iv]+)(.*)$/.exec(symbol) ?? [];
  const [, letter, accidental, afterLetter] = /^([A-Ga-g])([#♯b♭]?)(.*)$/.exec(symbol) ?? [];
  let root = letter ? noteOf(letter, accidental) : Number.NaN;
  // Flats count from the major scale, so ♭VII is the same chord in both modes.
  if (numeral) {
    const row = NUMERALS.indexOf(numeral.toUpperCase());
    root = wrap(key.tonic + rowsOf(key.isMinor && shiftOf(sign) >= 0)[row] + shiftOf(sign), 12);
  }
  const quality = root >= 0 && readQuality(numeral ? afterNumeral : afterLetter, /[a-z]/.test(numeral ?? letter));
  if (!quality) throw new Error(`"${text}" is not a chord; write names (Am F C G7) or numerals (I V vi IV)`);
  return { root, quality };
}

/** Chords between two bar lines share the bar, and any other has one. @type {(text: string, perBar: number) => Step[]} */
function readSheet(text, perBar) {
  return text.split("|").flatMap((bar) => {
    const words = bar.split(/[\s,–—→]+/).filter((word) => word && word !== "-");
    return words.map((word) => /** @type {Step} */ ([word, text.includes("|") ? perBar / words.length : perBar]));
  });
}

/** The chord that leaves out and adds the fewest notes. @type {(notes: number[]) => Chord | undefined} */
function chordOfNotes(notes) {
  const held = new Set(notes.map((note) => wrap(note, 12)));
  const bass = wrap(min(...notes), 12);
  const fits = [...held].flatMap((root) =>
    QUALITY_NAMES.map((quality) => {
      const own = QUALITIES[quality].notes;
      const shared = own.filter((step) => held.has((root + step) % 12)).length;
      return { root, quality, fit: 2 * shared - own.length + (root === bass ? 0.5 : 0) };
    }),
  );
  return held.size < 2 ? undefined : fits.reduce((best, next) => (next.fit > best.fit ? next : best));
}

// The preset

/** @typedef {{ at: number, rgb: string }[]} Gradient */
/** @typedef {ReturnType<typeof prepared>} Cell */

/** @type {(list: any, isValid: (item: any, at: number) => boolean) => boolean} */
const isListOf = (list, isValid) =>
  Array.isArray(list) && list.length >= 2 && list.length <= 256 && list.every(isValid);
/** @type {(item: any, ...keys: string[]) => boolean} */
const hasOnly = (item, ...keys) =>
  Object.keys(item ?? {}).length === keys.length && keys.every((key) => item[key] != null);

/** @param {Anchor} anchor */
function prepared(anchor) {
  const { orbitRadius = 0.12, orbitSkew = 1, orbitRotation = 0, beatSpread = PI / 2 } = anchor;
  const { path, exposure } = /** @type {any} */ (anchor);
  const hasPath = isListOf(path, (point) => hasOnly(point, "dr", "di") && Number.isFinite(point.dr + point.di));
  const { low, high } = hasOnly(exposure, "low", "high") ? exposure : {};
  return {
    row: anchor.degree ? anchor.degree - 1 : 6 + (anchor.chromatic ?? 1),
    quality: anchor.quality,
    type: anchor.type,
    // The numbers that glide; the last two are angles.
    orbit: [anchor.cr, anchor.ci, orbitRadius, orbitSkew, orbitRotation, beatSpread],
    zoom: anchor.viewZoom ?? 1,
    phoenix: anchor.phoenix ?? -0.5,
    /** @type {Point[] | undefined} */
    path: hasPath ? path.map((/** @type {any} */ point) => [point.dr, point.di]) : undefined,
    /** @type {Point | undefined} */
    exposure: 0.1 <= low && low < high && high <= 1e6 ? [low, high] : undefined,
  };
}

/** Each root's gradient; none where it has the classic colours. @type {(palettes: any) => (Gradient | undefined)[]} */
function gradientsOf(palettes) {
  const roots = "C C# D D# E F F# G G# A A# B".split(" ");
  const isGradient = (/** @type {any} */ stops) =>
    isListOf(
      stops,
      (stop, at) => /^#[\da-f]{6}$/i.test(stop?.rgb) && stop.at >= (stops[at - 1]?.at ?? 0) && stop.at <= 1,
    );
  const isOurs = Object.entries(palettes ?? {}).every(([key, value]) =>
    key === "set" ? value === "luminous" : roots.includes(key) && isGradient(value),
  );
  return roots.map((root, at) => (isOurs ? (palettes?.[root] ?? (palettes?.set && LUMINOUS[at])) : undefined));
}

/** @type {(cells: Cell[], row: number, quality: Quality) => Cell} */
function lookUp(cells, row, quality) {
  const filled = cells.map((cell) => cell.row);
  const answering = filled.includes(row) ? row : (filled.find((other) => row >= 7 && other >= 7) ?? filled[0]);
  const inRow = cells.filter((cell) => cell.row === answering);
  const of = (/** @type {Quality} */ wanted) => inRow.find((cell) => cell.quality === wanted);
  return of(quality) ?? of(QUALITIES[quality].triad) ?? inRow[0];
}

// Motion: the twin of the Rust's, which test vectors hold it to

const DT = 1 / 60;
const GLIDE = 1 - exp(-8 * DT);

/** @typedef {{ count: number, phase: number, inBar: number, perBar: number, seconds: number }} Beat */
/** @typedef {{ beat: Beat, chord: Chord, key: Key, drums: string[], isSolo: boolean }} Moment */
/** @typedef {{ number: number, cell: Cell, root: number, orbit: number[] }} Voice */
/** @typedef {Voice & { c: Point, zoom: number, rotation: number, share: number }} Picture */

/** @type {(points: Point[], share: number) => Point} */
function along(points, share) {
  const lengths = points.slice(1).map(([x, y], at) => hypot(x - points[at][0], y - points[at][1]));
  let left = share * lengths.reduce((sum, length) => sum + length);
  for (const [at, length] of lengths.entries()) {
    if (left < length) return between(points[at], points[at + 1], left / length);
    left -= length;
  }
  return points[lengths.length];
}

/** @type {(from: Point, to: Point, share: number) => Point} */
const between = (from, to, share) => [mix(from[0], to[0], share), mix(from[1], to[1], share)];

class Performer {
  ticks = 0;
  /** @type {{ pictures: Picture[], swing: number }[]} The last two ticks. */
  recent = [];
  /** @type {Voice[]} The current chord's, then the one that is fading. */
  voices = [];
  dissolveLeft = 0;
  /** @type {number | undefined} */
  tension;
  lastBeat = -1;
  spring = { angle: 0, offset: 0, speed: 0 };
  swing = 0;
  view = { rotation: 0, spin: 0, impact: 0, pulse: 0 };

  /** @param {Cell[]} cells @param {boolean} isPulse */
  constructor(cells, isPulse) {
    this.cells = cells;
    this.isPulse = isPulse;
  }

  /** @param {number} seconds @param {(tick: number) => Moment} momentAt @returns {Picture[]} */
  picturesAt(seconds, momentAt) {
    const tick = floor(seconds * 60 + 1e-7);
    while (this.ticks < tick + 2) this.recent = [this.recent[1], this.tick(momentAt(this.ticks++))];
    const [now, next] = this.recent;
    const share = max(seconds * 60 - tick, 0);
    const place = 0.5 + 0.5 * sin(mix(now.swing, next.swing, share));
    const goesOn = next.pictures[0].number === now.pictures[0].number;
    const fading = now.pictures[1] ? mix(now.pictures[1].share, (goesOn && next.pictures[1]?.share) || 0, share) : 0;
    return now.pictures.map((picture, at) => {
      const later = next.pictures.find(({ number }) => number === picture.number) ?? picture;
      const { path, orbit } = picture.cell;
      const offset = path && along(path, place);
      return {
        ...picture,
        c: offset ? [orbit[0] + offset[0], orbit[1] + offset[1]] : between(picture.c, later.c, share),
        zoom: later.cell === picture.cell ? mix(picture.zoom, later.zoom, share) : picture.zoom,
        rotation: mix(picture.rotation, later.rotation, share),
        share: at ? fading : 1 - fading,
      };
    });
  }

  /** @param {Moment} moment */
  tick({ beat, chord, key, drums, isSolo }) {
    const row = rowsOf(key.isMinor).indexOf(wrap(chord.root - key.tonic, 12));
    this.follow(lookUp(this.cells, row, chord.quality), chord.root, beat);
    const wanted = isSolo ? 0 : (DEGREE_TENSIONS[row] ?? 0.45) + QUALITIES[chord.quality].tension;
    this.tension = mix(this.tension ?? wanted, wanted, GLIDE);
    const { tension, spring, view, swing, dissolveLeft: left } = this;
    const bar = beat.perBar * beat.seconds;
    const surge = cos(TAU * beat.phase);
    const arrival = (/** @type {number} */ beats) => exp(-6 * beats * beat.seconds);
    const push = 0.15 * arrival(beat.phase) * (beat.inBar % 2 ? 0.7 : 1) + 0.25 * arrival(beat.inBar + beat.phase);
    spring.angle += (TAU / bar) * (1 + 0.2 * tension * surge) * DT;
    spring.speed += tension * (push - 0.08 * beat.phase ** 2);
    spring.speed += (-8 * spring.offset - 2.5 * spring.speed) * DT;
    spring.offset += spring.speed * DT;
    if (!isSolo) this.answer(beat, drums);
    const trip = bar * 2 ** max(Math.ceil(Math.log2(1.45 / bar)), 0);
    this.swing += (TAU / trip) * (1 + (0.3 + 1.4 * tension) * surge) * DT;

    const pictures = this.voices.map((voice) => ({
      ...voice,
      c: this.onOrbit(voice.orbit, beat),
      zoom: voice.cell.zoom * (1 + view.pulse),
      rotation: view.rotation,
      share: left * left * (3 - 2 * left),
    }));
    return { pictures, swing };
  }

  /** Between plain orbits the voice glides on. With a path on either side, a new one takes over.
   * @param {Cell} cell @param {number} root @param {Beat} beat */
  follow(cell, root, beat) {
    let [voice = { number: 0, cell, root, orbit: cell.orbit }, ...fading] = this.voices;
    this.dissolveLeft -= DT / min(0.25, beat.seconds);
    if (this.dissolveLeft <= 1e-9) fading = [];
    if ((cell.path || voice.cell.path) && (cell !== voice.cell || root !== voice.root)) {
      // A change in mid-dissolve keeps whichever picture shows more.
      if (this.dissolveLeft < 0.5) [fading, this.dissolveLeft] = [[voice], 1];
      voice = { number: voice.number + 1, cell, root, orbit: cell.orbit };
    }
    const orbit = voice.orbit.map((value, at) => {
      const gap = cell.orbit[at] - value;
      return value + (at < 4 ? gap : wrap(gap + PI, TAU) - PI) * GLIDE;
    });
    this.voices = [{ number: voice.number, cell, root, orbit }, ...fading];
  }

  /** @param {Beat} beat @param {string[]} drums */
  answer(beat, drums) {
    const { view } = this;
    const [isNew, kick, snare] = [this.lastBeat !== beat.count, drums.includes("kick"), drums.includes("snare")];
    this.lastBeat = beat.count;
    const impulse = (beat.count % 2 ? -0.15 : 0.15) * Number(isNew) - 0.25 * Number(kick) + 0.3 * Number(snare);
    view.spin = (view.spin + impulse) * exp(-1.2 * DT);
    view.rotation += view.spin * DT;
    view.impact = kick || (isNew && beat.inBar === 0) ? 0.1 : view.impact - DT;
    view.pulse = view.impact > 0 ? mix(view.pulse, 0.1, 8 * DT) : view.pulse * exp(-1.5 * DT);
  }

  /** @param {number[]} orbit @param {Beat} beat @returns {Point} */
  onOrbit([re, im, radius, skew, rotation, spread], { inBar, phase }) {
    const [length, angle] = this.isPulse
      ? [radius * (inBar % 2 ? skew : 1) * sin(PI * phase), rotation + (inBar % 4) * spread]
      : [max((radius * (1 + abs(skew))) / 2 + this.spring.offset, 0), rotation + this.spring.angle];
    return [re + length * cos(angle), im + length * sin(angle)];
  }
}

// Colours

const BUDGET = 200;
const RAMP = 2048;
/** The share of a ramp that a gradient covers. */
const GRADIENT_SHARE = 0.8;

/** @typedef {(place: number) => number[]} Blend Gives a colour in Oklab. */

/** @type {(rows: number[][], vector: number[]) => number[]} */
const times = (rows, [x, y, z]) => rows.map(([a, b, c]) => a * x + b * y + c * z);

/** @type {(hex: string) => number[]} */
function toOklab(hex) {
  const parts = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255);
  const light = parts.map((part) => (part < 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  // biome-ignore format: a matrix
  const cones = times([[0.4122215, 0.5363325, 0.051446], [0.2119035, 0.6806995, 0.107397], [0.0883025, 0.2817188, 0.6299787]], light);
  // biome-ignore format: a matrix
  return times([[0.2104543, 0.7936178, -0.004072], [1.9779985, -2.4285922, 0.4505937], [0.025904, 0.7827718, -0.8086758]], cones.map(Math.cbrt));
}

/** @type {(oklab: number[]) => number[]} */
function toSrgb(oklab) {
  // biome-ignore format: a matrix
  const roots = times([[1, 0.3963378, 0.2158038], [1, -0.1055613, -0.0638542], [1, -0.0894842, -1.2914855]], oklab);
  // biome-ignore format: a matrix
  const light = times([[4.0767417, -3.3077116, 0.2309699], [-1.268438, 2.6097574, -0.3413194], [-0.0041961, -0.7034186, 1.7076147]], roots.map((root) => root ** 3));
  return light.map((part) => clamp(part < 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055, 0, 1));
}

/** Blends rows that each start with their place. @type {(stops: number[][], place: number) => number[]} */
function blended(stops, place) {
  const next = clamp(stops.findLastIndex(([at]) => at <= place) + 1, 1, stops.length - 1);
  const [[start, ...from], [end, ...to]] = [stops[next - 1], stops[next]];
  return from.map((part, at) => mix(part, to[at], clamp((place - start) / max(end - start, 1e-6), 0, 1)));
}

/** @type {(gradient: Gradient) => Blend} */
function blendOf(gradient) {
  const stops = gradient.map(({ at, rgb }) => [at * GRADIENT_SHARE, ...toOklab(rgb)]);
  return (place) => blended(stops, place);
}

/** The escape ramp and the three attractors', which are the luminous ones of neighbouring hues.
 * @type {(gradient: Gradient, colouring: number) => Blend[]} */
function namedRamps(gradient, colouring) {
  const hueOf = (/** @type {Gradient} */ stops) => {
    const [, a, b] = blendOf(stops)(0.55 * GRADIENT_SHARE);
    return wrap((Math.atan2(b, a) * 180) / PI, 360);
  };
  const hue = hueOf(gradient);
  const others = LUMINOUS.filter((other) => JSON.stringify(other) !== JSON.stringify(gradient));
  const towardsBlue = hue >= 100 && hue < 230 ? 55 : -50;
  const turns = [[0], [0, 0, 65, -65], [towardsBlue, 0, 0, 0]][colouring];
  return turns.map((turn) => {
    const miss = (/** @type {Gradient} */ other) => abs(wrap(hueOf(other) - hue - turn + 180, 360) - 180);
    return blendOf(turn ? others.reduce((best, other) => (miss(other) < miss(best) ? other : best)) : gradient);
  });
}

/** @type {(hues: number[]) => Blend} */
function classicRamp([dark, middle, bright, chroma]) {
  return (place) => {
    const [lightness, share] = blended(CLASSIC.stops, place);
    const degrees = place < 0.33 ? mix(dark, middle, place / 0.33) : mix(middle, bright, min((place - 0.33) / 0.45, 1));
    return [lightness, chroma * share * cos((degrees * PI) / 180), chroma * share * sin((degrees * PI) / 180)];
  };
}

/** The shader's table: the interior's row, then the ramps, with two more bits of each part in the alpha.
 * @type {(cell: Cell, root: number, gradient: Gradient | undefined) => Uint8Array} */
function colourTable({ type, exposure }, root, gradient) {
  const { colouring, middling } = FAMILIES[type];
  const ramps = gradient ? namedRamps(gradient, colouring) : CLASSIC.hues[root][colouring].map(classicRamp);
  const table = new Uint8Array(5 * RAMP * 4);
  for (const [row, ramp] of ramps.entries()) {
    for (let at = 0; at < RAMP; at++) {
      let place = at / (RAMP - 1);
      if (exposure) {
        const [low, high] = exposure;
        const count = row ? (middling * place) / (1 - place) : place * place * BUDGET;
        place = GRADIENT_SHARE / (1 + 9 ** (1 - (2 * Math.log(count / low)) / Math.log(high / low)));
      }
      const [red, green, anyBlue] = toSrgb(ramp(place)).map((part) => round(part * 1020));
      // Only the interior is black.
      const blue = max(anyBlue, 8);
      const quarters = (red & 3) | ((green & 3) << 2) | ((blue & 3) << 4);
      table.set([red >> 2, green >> 2, blue >> 2, quarters], 4 * ((row + 1) * RAMP + at));
    }
  }
  return table;
}

// Drawing

/** Holds all that a lost context takes with it. */
class Painter {
  /** @type {Map<string, WebGLTexture>} */
  tables = new Map();
  size = "";

  /** @param {WebGL2RenderingContext} gl @param {Cell[]} cells @param {(Gradient | undefined)[]} gradients */
  constructor(gl, cells, gradients) {
    this.gl = gl;
    this.gradients = gradients;
    // All are linked now, so that no chord waits for its shader.
    const types = [...new Set(cells.map(({ type }) => type))];
    this.programs = new Map(types.map((type) => [type, this.link(FAMILIES[type].constants + SHADERS.plane)]));
    this.present = this.link(SHADERS.present);
    this.layers = [0, 1].map(() => ({ texture: this.texture(), frame: gl.createFramebuffer() }));
    this.numbers = gl.createBuffer();
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, this.numbers);
  }

  /** @param {string} fragment */
  link(fragment) {
    const { gl } = this;
    const program = gl.createProgram();
    for (const [at, source] of [SHADERS.cover, fragment].entries()) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(at ? gl.FRAGMENT_SHADER : gl.VERTEX_SHADER));
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    gl.linkProgram(program);
    return program;
  }

  texture() {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
    return texture;
  }

  /** @param {number} width @param {number} height @param {Uint8Array | null} bytes */
  fill(width, height, bytes) {
    const { gl } = this;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** @param {Picture} picture */
  bindTable({ cell, root }) {
    const name = `${cell.row} ${cell.quality} ${root}`;
    const known = this.tables.get(name);
    if (known) return this.gl.bindTexture(this.gl.TEXTURE_2D, known);
    this.tables.set(name, this.texture());
    this.fill(RAMP, 5, colourTable(cell, root, this.gradients[root]));
  }

  /** Runs the program in use, with the first numbers of its uniforms. @param {number[]} numbers */
  run(numbers) {
    const { gl } = this;
    const block = new Float32Array(128);
    block.set(numbers);
    gl.bufferData(gl.UNIFORM_BUFFER, block, gl.STREAM_DRAW);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** @param {Picture[]} pictures
   * @param {number} density Samples along the side of a pixel; below 1, the picture is stretched.
   * @param {boolean} fitsShape Turn and scale a picture, which is framed for 16:9, to suit the canvas. */
  draw(pictures, density, fitsShape) {
    const { gl, layers, present } = this;
    const full = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    const [width, height] = full.map((side) => max(round(side * min(density, 1)), 1));
    const span = fitsShape ? min(max(width, height), (min(width, height) * 16) / 9) : width;
    const turn = fitsShape && height > width ? PI / 2 : 0;
    if (this.size !== `${width} ${height}`) {
      this.size = `${width} ${height}`;
      for (const { texture, frame } of layers) {
        gl.bindTexture(gl.TEXTURE_2D, texture);
        this.fill(width, height, null);
        gl.bindFramebuffer(gl.FRAMEBUFFER, frame);
        gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      }
    }
    gl.viewport(0, 0, width, height);
    for (const [at, picture] of pictures.entries()) {
      const { cell, c, zoom, rotation } = picture;
      const pixel = FAMILIES[cell.type].width / zoom / span;
      const [x, y] = [pixel * cos(rotation + turn), pixel * sin(rotation + turn)];
      gl.bindFramebuffer(gl.FRAMEBUFFER, layers[at].frame);
      gl.useProgram(this.programs.get(cell.type) ?? null);
      this.bindTable(picture);
      // `Uniforms` in shaders/common.wgsl, up to its count of samples.
      const plane = [0, 0, ...c, x, y, y, -x, width / 2, height / 2, 1, 1, BUDGET, cell.phoenix];
      this.run([...plane, ...Array(27).fill(0), max(density, 1)]);
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, full[0], full[1]);
    gl.useProgram(present);
    for (const unit of [1, 0]) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, layers[unit].texture);
      gl.uniform1i(gl.getUniformLocation(present, SHADERS.layers[unit]), unit);
    }
    this.run([1, 1, 1, 1, pictures[1]?.share ?? 0]);
  }

  destroy() {
    const { gl, layers } = this;
    for (const program of [this.present, ...this.programs.values()]) gl.deleteProgram(program);
    for (const texture of [...layers.map((layer) => layer.texture), ...this.tables.values()]) gl.deleteTexture(texture);
    for (const { frame } of layers) gl.deleteFramebuffer(frame);
    gl.deleteBuffer(this.numbers);
  }
}

/** Spends spare time on smooth edges, and gives up sharpness before the pace. */
class Pacer {
  densities = [0.3, 0.5, 0.7, 1, 2];
  level = 3;
  frames = 0;
  seconds = 0;

  /** @param {number} interval Seconds since the last frame. */
  observe(interval) {
    this.frames++;
    this.seconds += interval;
    if (this.seconds < 1) return;
    const rate = this.frames / this.seconds;
    // A display of 30 Hz is not slow. A level that was is not tried again at this size.
    if (rate < (this.density > 1 ? 50 : 24) && this.level > 0) this.densities.length = this.level--;
    else if (rate > 55 && this.level + 1 < this.densities.length) this.level++;
    this.frames = this.seconds = 0;
  }

  get density() {
    return this.densities[this.level];
  }
}

// The player

/** @implements {Player} */
export class AnchorPlayer {
  #key = { tonic: 0, isMinor: false };
  /** The beats that had passed at a tick, and how they go on from there. */
  #clock = { tick: 0, beats: 0, bpm: 120, perBar: 4 };
  /** @type {readonly Step[]} None plays the tonic. */
  #steps = [];
  /** @type {"held" | "looped" | "solo"} */
  #mode = "held";
  #firstBeat = 0;
  /** @type {string[]} */
  #drums = [];
  #seconds = 0;
  #isStill = false;
  #request = 0;
  #drawn = "";
  #pacer = new Pacer();
  #ended = new AbortController();
  #calm = matchMedia("(prefers-reduced-motion: reduce)");
  /** @type {Painter | undefined} */
  #painter;
  #performer;

  /** @param {HTMLCanvasElement} canvas @param {Preset} preset */
  constructor(canvas, preset) {
    if (!Array.isArray(preset?.anchors) || (preset.version ?? 1) > 1) {
      throw new Error("this is not a preset of version 1; give the parsed JSON that Anchor Atlas saves");
    }
    const isPulse = preset.motion === "pulse";
    const rank = (/** @type {Cell} */ cell) => 6 * cell.row + Object.keys(QUALITIES).indexOf(cell.quality);
    const all = preset.anchors.map((anchor) => prepared(isPulse ? { ...anchor, path: undefined } : anchor));
    const canDraw = (/** @type {Cell} */ cell) =>
      Object.hasOwn(FAMILIES, cell.type) && cell.orbit.every(Number.isFinite);
    const cells = all.filter(canDraw).sort((a, b) => rank(a) - rank(b));
    if (!cells.length) throw new Error("the preset has no anchor that can be drawn here; add one of a plane family");
    this.losses = all
      .filter((cell) => !canDraw(cell))
      .map(({ row, quality, type }) => `${NUMERALS[row] ?? "Chromatic"} ${quality} (type ${type}) plays another cell.`);
    this.#performer = new Performer(cells, isPulse);

    const { signal } = this.#ended;
    const gl = canvas.getContext("webgl2", {
      alpha: false,
      antialias: false,
      depth: false,
      preserveDrawingBuffer: true,
    });
    if (!gl) {
      const message = document.createElement("p");
      message.role = "alert";
      message.textContent = "This picture needs WebGL 2. Turn on hardware acceleration, or try another browser.";
      canvas.after(message);
      signal.onabort = () => message.remove();
      return;
    }
    const start = () => {
      this.#painter = new Painter(gl, cells, gradientsOf(preset.palettes));
      this.#drawn = "";
    };
    const lose = (/** @type {Event} */ event) => {
      // Without this, the browser never restores it.
      event.preventDefault();
      this.#painter = undefined;
    };
    const fit = () => {
      const shown = () => [canvas.clientWidth, canvas.clientHeight];
      const [width, height] = shown();
      if (!width || !height) return;
      const ratio = min(devicePixelRatio, 2);
      [canvas.width, canvas.height] = [round(width * ratio), round(height * ratio)];
      // A canvas that no CSS sizes would grow with its pixels, without end.
      if (ratio !== 1 && shown()[0] !== width) canvas.style.width = `${width}px`;
      [this.#pacer, this.#drawn] = [new Pacer(), ""];
      this.#draw();
    };
    const sizes = new ResizeObserver(fit);
    canvas.addEventListener("webglcontextlost", lose, { signal });
    canvas.addEventListener("webglcontextrestored", () => [start(), fit()], { signal });
    signal.onabort = () => sizes.disconnect();
    if (!gl.isContextLost()) start();
    sizes.observe(canvas);
    this.resume();
  }

  get chord() {
    const { root, quality } = this.#chordAt(this.#beatsAt(this.#seconds * 60));
    return NOTES[root] + QUALITIES[quality].sign;
  }

  /** @param {string} key */
  setKey(key) {
    this.#key = readKey(key);
  }

  /** @param {number} bpm */
  setTempo(bpm, beatsPerBar = this.#clock.perBar) {
    if (!(bpm >= 20 && bpm <= 400 && Number.isInteger(beatsPerBar) && beatsPerBar > 0)) {
      throw new Error(`${bpm} with ${beatsPerBar} beats in a bar is no tempo; use 20 to 400, and whole beats`);
    }
    const tick = this.#performer.ticks;
    this.#clock = { tick, beats: this.#beatsAt(tick), bpm, perBar: beatsPerBar };
  }

  /** @param {string} chord */
  play(chord) {
    readChord(chord, this.#key);
    [this.#steps, this.#mode] = [[[chord, 1]], "held"];
  }

  /** @param {Iterable<number>} notes */
  playNotes(notes) {
    const chord = chordOfNotes([...notes]);
    if (chord) this.play(NOTES[chord.root] + QUALITIES[chord.quality].sign);
  }

  /** @param {string | readonly Step[]} progression */
  loop(progression) {
    const steps = typeof progression === "string" ? readSheet(progression, this.#clock.perBar) : progression;
    if (!steps.length || !steps.every(([, beats]) => beats > 0)) {
      throw new Error("the progression needs chords that last; try I V vi IV");
    }
    for (const [chord] of steps) readChord(chord, this.#key);
    this.beat(0);
    [this.#steps, this.#mode, this.#firstBeat] = [steps, "looped", this.#clock.beats];
  }

  /** @param {number} [inBar] */
  beat(inBar) {
    const tick = this.#performer.ticks;
    const nearest = round(this.#beatsAt(tick));
    const beats = nearest + wrap((inBar ?? nearest) - nearest, this.#clock.perBar);
    this.#clock = { ...this.#clock, tick, beats };
  }

  /** @param {"kick" | "snare"} drum */
  strike(drum) {
    if (!this.#drums.includes(drum)) this.#drums.push(drum);
  }

  pause() {
    cancelAnimationFrame(this.#request);
  }

  resume() {
    this.pause();
    this.#isStill = false;
    /** @type {number | undefined} */
    let last;
    const frame = (/** @type {number} */ now) => {
      // A tab that was hidden goes on from where it was.
      const interval = min((now - (last ?? now)) / 1000, 0.25);
      last = now;
      this.#seconds += interval;
      this.#pacer.observe(interval);
      this.#draw();
      this.#request = requestAnimationFrame(frame);
    };
    if (!this.#ended.signal.aborted) this.#request = requestAnimationFrame(frame);
  }

  /** @param {number} seconds @param {string} [chord] */
  still(seconds, chord) {
    if (!(seconds >= 0 && seconds <= 7200)) throw new Error(`${seconds} is no time; use 0 to 7200 seconds`);
    if (chord !== undefined) {
      this.play(chord);
      this.#mode = "solo";
    }
    this.pause();
    this.#performer = new Performer(this.#performer.cells, this.#performer.isPulse);
    this.#clock = { ...this.#clock, tick: 0, beats: 0 };
    [this.#seconds, this.#firstBeat, this.#isStill] = [seconds, 0, true];
    this.#draw();
  }

  destroy() {
    this.pause();
    this.#ended.abort();
    this.#painter?.destroy();
    this.#painter = undefined;
  }

  /** @param {number} tick */
  #beatsAt(tick) {
    return this.#clock.beats + ((tick - this.#clock.tick) * this.#clock.bpm) / 3600;
  }

  /** @param {number} beats */
  #chordAt(beats) {
    const length = this.#steps.reduce((sum, step) => sum + step[1], 0);
    let left = wrap(max(beats - this.#firstBeat, 0) + 1e-9, length);
    for (const [chord, own] of this.#steps) {
      if (left < own) return readChord(chord, this.#key);
      left -= own;
    }
    return readChord(this.#key.isMinor ? "i" : "I", this.#key);
  }

  /** @param {number} tick @returns {Moment} */
  #moment(tick) {
    const { bpm, perBar } = this.#clock;
    const beats = this.#beatsAt(tick);
    const count = floor(beats + 1e-9);
    const beat = { count, phase: max(beats - count, 0), inBar: count % perBar, perBar, seconds: 60 / bpm };
    const drums = this.#drums.splice(0);
    if (this.#mode === "looped" && count !== this.#performer.lastBeat) {
      drums.push(beat.inBar === 0 || (perBar % 2 === 0 && beat.inBar % 2 === 0) ? "kick" : "snare");
    }
    return { beat, chord: this.#chordAt(beats), key: this.#key, drums, isSolo: this.#mode === "solo" };
  }

  #draw() {
    let pictures = this.#performer.picturesAt(this.#seconds, (tick) => this.#moment(tick));
    if (this.#calm.matches && !this.#isStill) {
      pictures = pictures.map((picture) => {
        const { orbit, zoom } = picture.cell;
        return { ...picture, c: [orbit[0], orbit[1]], zoom, rotation: 0 };
      });
    }
    const density = this.#isStill ? 1 : this.#pacer.density;
    const parts = pictures.map(({ cell, root, c, zoom, rotation, share }) => [
      cell.type,
      root,
      c,
      zoom,
      rotation,
      share,
    ]);
    const drawn = `${parts} ${density} ${this.#isStill}`;
    if (drawn !== this.#drawn) this.#painter?.draw(pictures, density, !this.#isStill);
    this.#drawn = drawn;
  }
}
