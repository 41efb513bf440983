// Builds the table in which the shader looks up its colours. This is the counterpart of src/render/palette/.

import { CLASSIC, DEFAULTS, FAMILIES, GRADIENT_SHARE, LOOKS, LUMINOUS, RAMP_LENGTH } from "../generated.js";
import { abs, clamp, cos, lerp, max, min, PI, round, sin, wrap } from "./maths.js";

/** @import { Exposure, Gradient, Style } from "./preset.js" */
/** @typedef {(place: number) => number[]} Ramp Gives the Oklab colour at a place from 0 to 1. */

/** A table has a row for the interior, one for the escape ramp, and one for each of three attractors. */
export const TABLE_ROWS = 5;
/** A part of a colour is kept in quarters of a level, so that the shader can dither. */
const QUARTER_LEVELS = 4 * 255;
/** The least blue outside the interior, in quarters of a level, since only the interior may be black. */
const LEAST_BLUE = 8;
/** The place along a gradient whose hue stands for the whole. */
const HUE_PLACE = 0.55;
/** The degrees of hue from the first attractor's ramp to each of the other two. */
const ATTRACTOR_HUE_TURN = 65;
/** In a family whose points may escape or converge, the degrees of hue from the attractors' ramp to the escape ramp.
 * The turn is towards blue, and small because fine dust mixes its colours and near hues stay clean. */
const ESCAPE_HUE_TURN = { fromYellowToCyan: 55, fromOthers: -50 };
/** The places at which a classic ramp reaches its middle hue, and how much further on its bright one. */
const CLASSIC_HUE_PLACES = { middle: 0.33, thenToBright: 0.45 };

// Oklab is defined by way of the responses of the eye's three kinds of cone, which are called LMS.
const LMS_FROM_LINEAR_RGB = [
  [0.4122215, 0.5363325, 0.051446],
  [0.2119035, 0.6806995, 0.107397],
  [0.0883025, 0.2817188, 0.6299787],
];
const OKLAB_FROM_LMS_ROOTS = [
  [0.2104543, 0.7936178, -0.004072],
  [1.9779985, -2.4285922, 0.4505937],
  [0.025904, 0.7827718, -0.8086758],
];
const LMS_ROOTS_FROM_OKLAB = [
  [1, 0.3963378, 0.2158038],
  [1, -0.1055613, -0.0638542],
  [1, -0.0894842, -1.2914855],
];
const LINEAR_RGB_FROM_LMS = [
  [4.0767417, -3.3077116, 0.2309699],
  [-1.268438, 2.6097574, -0.3413194],
  [-0.0041961, -0.7034186, 1.7076147],
];

/** Multiplies a vector by a 3 × 3 matrix.
 * @type {(matrix: number[][], vector: number[]) => number[]} */
const transform = (matrix, [x, y, z]) => matrix.map(([a, b, c]) => a * x + b * y + c * z);

/** Undoes sRGB's transfer function.
 * @type {(part: number) => number} */
const linearFromSrgb = (part) => (part < 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);

/** Applies sRGB's transfer function.
 * @type {(part: number) => number} */
const srgbFromLinear = (part) => (part < 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055);

/** The parts, from 0 to 1, of a colour that is written as "#rrggbb".
 * @type {(hex: string) => number[]} */
const srgbFromHex = (hex) => [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16) / 255);

/** Converts a colour that is written as "#rrggbb".
 * @type {(hex: string) => number[]} */
function oklabFromHex(hex) {
  const lms = transform(LMS_FROM_LINEAR_RGB, srgbFromHex(hex).map(linearFromSrgb));
  return transform(OKLAB_FROM_LMS_ROOTS, lms.map(Math.cbrt));
}

/** Converts a colour, and clips each part to between 0 and 1.
 * @type {(oklab: number[]) => number[]} */
function srgbFromOklab(oklab) {
  const lms = transform(LMS_ROOTS_FROM_OKLAB, oklab).map((root) => root ** 3);
  return transform(LINEAR_RGB_FROM_LMS, lms).map((part) => clamp(srgbFromLinear(part), 0, 1));
}

/** Interpolates between stops, each of which is a place followed by its values.
 * @type {(stops: number[][], place: number) => number[]} */
function interpolateStops(stops, place) {
  const next = clamp(stops.findLastIndex(([at]) => at <= place) + 1, 1, stops.length - 1);
  const [start, ...from] = stops[next - 1];
  const [end, ...to] = stops[next];
  // Two stops may share a place.
  const fraction = clamp((place - start) / max(end - start, 1e-6), 0, 1);
  return from.map((value, index) => lerp(value, to[index], fraction));
}

/** The ramp that runs through a gradient over its first GRADIENT_SHARE, and then keeps the last colour.
 * @type {(gradient: Gradient) => Ramp} */
function gradientRamp(gradient) {
  const stops = gradient.map(({ at, rgb }) => [at * GRADIENT_SHARE, ...oklabFromHex(rgb)]);
  return (place) => interpolateStops(stops, place);
}

/** A gradient's hue in degrees.
 * @type {(gradient: Gradient) => number} */
function hueOf(gradient) {
  const [, a, b] = gradientRamp(gradient)(HUE_PLACE * GRADIENT_SHARE);
  return wrap((Math.atan2(b, a) * 180) / PI, 360);
}

/** The luminous gradient whose hue is nearest to this many degrees round from a gradient's, other than itself.
 * @type {(gradient: Gradient, turn: number) => Gradient} */
function neighbourInHue(gradient, turn) {
  const hue = hueOf(gradient);
  const miss = (/** @type {Gradient} */ other) => abs(wrap(hueOf(other) - hue - turn + 180, 360) - 180);
  const others = LUMINOUS.filter((other) => JSON.stringify(other) !== JSON.stringify(gradient));
  return others.reduce((best, other) => (miss(other) < miss(best) ? other : best));
}

/** The escape ramp and any attractors' ramps for a gradient. Those that must stand apart take a neighbouring hue.
 * @type {(gradient: Gradient, colouring: number) => Ramp[]} */
function gradientRamps(gradient, colouring) {
  const hue = hueOf(gradient);
  const isYellowToCyan = hue >= 100 && hue < 230;
  const escapeTurn = isYellowToCyan ? ESCAPE_HUE_TURN.fromYellowToCyan : ESCAPE_HUE_TURN.fromOthers;
  // These follow the Rust `Colouring`: a family's points only escape, only converge, or do either.
  const turnsByColouring = [[0], [0, 0, ATTRACTOR_HUE_TURN, -ATTRACTOR_HUE_TURN], [escapeTurn, 0, 0, 0]];
  return turnsByColouring[colouring].map((turn) => gradientRamp(turn ? neighbourInHue(gradient, turn) : gradient));
}

/** A ramp of the classic colours, from its three hues in degrees and its greatest chroma.
 * @type {(hues: number[]) => Ramp} */
function classicRamp([darkHue, middleHue, brightHue, fullChroma]) {
  const { middle, thenToBright } = CLASSIC_HUE_PLACES;
  return (place) => {
    const [lightness, chromaShare] = interpolateStops(CLASSIC.stops, place);
    const degrees =
      place < middle
        ? lerp(darkHue, middleHue, place / middle)
        : lerp(middleHue, brightHue, min((place - middle) / thenToBright, 1));
    const chroma = fullChroma * chromaShare;
    const angle = (degrees * PI) / 180;
    return [lightness, chroma * cos(angle), chroma * sin(angle)];
  };
}

/** Where an exposure puts a count along a ramp. The curve is logistic in the count's logarithm, with odds of 1 to 9 at
 * `low` and 9 to 1 at `high`.
 * @type {(exposure: Exposure, count: number) => number} */
function exposedPlace({ low, high }, count) {
  const fromLowToHigh = Math.log(count / low) / Math.log(high / low);
  return GRADIENT_SHARE / (1 + 9 ** (1 - 2 * fromLowToHigh));
}

/** A colour as four bytes. The alpha holds two more bits of each part.
 * @type {(oklab: number[]) => number[]} */
function texel(oklab) {
  const [red, green, anyBlue] = srgbFromOklab(oklab).map((part) => round(part * QUARTER_LEVELS));
  const blue = max(anyBlue, LEAST_BLUE);
  const quarters = (red & 3) | ((green & 3) << 2) | ((blue & 3) << 4);
  return [red >> 2, green >> 2, blue >> 2, quarters];
}

/** Whether a gradient starts lighter than it ends, as ink on paper does.
 * @type {(gradient: Gradient) => boolean} */
export function startsLight(gradient) {
  const brightness = (/** @type {number} */ index) =>
    srgbFromHex(gradient[index].rgb).reduce((sum, part) => sum + part);
  return brightness(0) > brightness(gradient.length - 1);
}

/** A root's escape ramp, and the ramps of any attractors. A theme's gradient serves for them all.
 * @type {(style: Style, root: number, colouring: number) => Ramp[]} */
function rampsOf({ gradients, ground }, root, colouring) {
  const gradient = gradients[root];
  if (!gradient) return CLASSIC.hues[root][colouring].map(classicRamp);
  const ramps = gradientRamps(gradient, colouring);
  return ground ? ramps.map(() => gradientRamp(gradient)) : ramps;
}

/** A table of TABLE_ROWS rows of RAMP_LENGTH texels, with these ramps from one row on. The others stay black.
 * @type {(ramps: Ramp[], firstRow: number) => Uint8Array} */
function tableOf(ramps, firstRow) {
  const table = new Uint8Array(TABLE_ROWS * RAMP_LENGTH * 4);
  for (const [index, ramp] of ramps.entries()) {
    for (let column = 0; column < RAMP_LENGTH; column++) {
      table.set(texel(ramp(column / (RAMP_LENGTH - 1))), 4 * ((firstRow + index) * RAMP_LENGTH + column));
    }
  }
  return table;
}

/** The shader's table for a look: the ground's ramp, and then the figure's.
 * @type {(style: Style, root: number) => Uint8Array} */
export function lookTable(style, root) {
  const [figure] = rampsOf(style, root, 0);
  return tableOf([gradientRamp(style.ground ?? LOOKS.usualGround), figure], 0);
}

/** The shader's table for a flat picture of a family, with its exposure applied. The first row is the interior's.
 * @type {(style: Style, root: number, type: number, exposure: Exposure | undefined) => Uint8Array} */
export function flatTable(style, root, type, exposure) {
  const { colouring, middling } = FAMILIES[type];
  /** @type {(ramp: Ramp, index: number) => Ramp} */
  const exposed = (ramp, index) => (place) => {
    // This is the count of steps for which the shader looks at this place.
    const count = index === 0 ? place * place * DEFAULTS.budget : (middling * place) / (1 - place);
    return ramp(exposure ? exposedPlace(exposure, count) : place);
  };
  return tableOf(rampsOf(style, root, colouring).map(exposed), 1);
}
