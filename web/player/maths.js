// Small arithmetic that the player's modules share.

/** @typedef {[x: number, y: number]} Point A point of the plane, or a complex number. */

export const { abs, cos, exp, floor, hypot, max, min, PI, round, sin } = Math;
export const TAU = 2 * PI;

/** Holds a value between two limits.
 * @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => min(max(value, low), high);

/** The remainder of a division, which unlike `%` is never negative.
 * @type {(value: number, period: number) => number} */
export const wrap = (value, period) => value - period * floor(value / period);

/** Linear interpolation, which gives `from` at a fraction of 0 and `to` at 1.
 * @type {(from: number, to: number, fraction: number) => number} */
export const lerp = (from, to, fraction) => from + (to - from) * fraction;

/** Linear interpolation between two points.
 * @type {(from: Point, to: Point, fraction: number) => Point} */
export const lerpPoint = (from, to, fraction) => [lerp(from[0], to[0], fraction), lerp(from[1], to[1], fraction)];

/** @type {(one: Point, other: Point) => Point} */
export const addPoints = (one, other) => [one[0] + other[0], one[1] + other[1]];

/** @type {(length: number, angle: number) => Point} */
export const fromPolar = (length, angle) => [length * cos(angle), length * sin(angle)];

/** @type {(point: Point, factor: number) => Point} */
export const scalePoint = ([x, y], factor) => [x * factor, y * factor];
