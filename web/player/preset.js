// Reads a preset's anchors and its style. docs/format.md describes the file.

import { DEFAULTS, FAMILIES, LOOKS, LUMINOUS } from "../generated.js";
import { NUMERALS, QUALITIES, QUALITY_NAMES } from "./chords.js";

/** @import { Anchor, Preset, Quality } from "../types.js" */
/** @import { Point } from "./maths.js" */
/** @typedef {{ at: number, rgb: string }[]} Gradient Colours in hex, at rising places from 0 to 1. */
/** @typedef {{ radius: number, skew: number, rotation: number, spread: number }} Orbit The shape of a plain orbit. */
/** @typedef {{ low: number, high: number }} Exposure The counts at a tenth and at nine tenths of the palette. */
/**
 * @typedef {object} Cell An anchor with its defaults filled in, and its place in the preset.
 * @property {number} row Counted from 0: the seven degrees, then the five chromatic rows.
 * @property {string} quality
 * @property {number} type The family's number.
 * @property {Point} c
 * @property {Orbit} orbit
 * @property {number} zoom
 * @property {number} phoenix The Phoenix family's p.
 * @property {Point[] | undefined} path Offsets from c.
 * @property {Exposure | undefined} exposure
 * @property {Bounds | undefined} bounds
 * @property {CloseUp | undefined} closeUp
 */
/** @typedef {{ centre: Point, width: number, height: number, angle: number }} Bounds What a look keeps in the frame. */
/** @typedef {{ focus: Point, drift: Point[], zoom: number, pace: number, exposure: Exposure }} CloseUp */
/** @typedef {{ name: keyof typeof LOOKS.constants, ground: number, figure: number }} Look */
/**
 * @typedef {object} Style The appearance of a whole preset.
 * @property {(Gradient | undefined)[]} gradients Each root's gradient, or none where it has the classic colours.
 * @property {Look | undefined} look
 * @property {Gradient | undefined} ground The theme's ground, if there is a theme.
 * @property {boolean} coloursFollowDegree
 * @property {boolean} followsSong
 */

const FIRST_CHROMATIC_ROW = 7;
/** The format's limit on a path's points and on a gradient's stops. */
const LONGEST_LIST = 256;
/** The format's limits on an exposure's counts. */
const EXPOSURE_LIMITS = { least: 0.1, most: 1e6 };
/** The keys of `palettes` that name a root. */
const PALETTE_ROOTS = "C C# D D# E F F# G G# A A# B".split(" ");

/** Whether a value is a list of a length that the format allows, all of whose items are valid.
 * @type {(list: any, isValid: (item: any, index: number) => boolean) => boolean} */
const isListOf = (list, isValid) =>
  Array.isArray(list) && list.length >= 2 && list.length <= LONGEST_LIST && list.every(isValid);

/** Whether an object has these keys and no others.
 * @type {(item: any, ...keys: string[]) => boolean} */
const hasOnly = (item, ...keys) =>
  Object.keys(item ?? {}).length === keys.length && keys.every((key) => item[key] != null);

/** Whether a value is a number between two limits.
 * @type {(value: any, limits: number[]) => boolean} */
const isWithin = (value, [least, most]) => Number.isFinite(value) && least <= value && value <= most;

/** Reads an anchor's `path`. A value of another shape is the curator's own data, and gives none.
 * @type {(path: any) => Point[] | undefined} */
function readPath(path) {
  if (!isListOf(path, (point) => hasOnly(point, "dr", "di") && Number.isFinite(point.dr + point.di))) return;
  return path.map((/** @type {any} */ point) => [point.dr, point.di]);
}

/** Reads an anchor's `exposure`. A value of another shape is the curator's own data, and gives none.
 * @type {(exposure: any) => Exposure | undefined} */
function readExposure(exposure) {
  if (!hasOnly(exposure, "low", "high")) return;
  const { low, high } = exposure;
  return EXPOSURE_LIMITS.least <= low && low < high && high <= EXPOSURE_LIMITS.most ? { low, high } : undefined;
}

/** Reads an anchor's `bounds`. A value of another shape is the curator's own data, and gives none.
 * @type {(bounds: any) => Bounds | undefined} */
function readBounds(bounds) {
  if (!hasOnly(bounds, "re", "im", "width", "height", "angle")) return;
  const { re, im, width, height, angle } = bounds;
  const isUsable =
    [re, im, angle].every(Number.isFinite) && [width, height].every((side) => isWithin(side, LOOKS.boundsSides));
  return isUsable ? { centre: [re, im], width, height, angle } : undefined;
}

/** Reads an anchor's `closeUp`. A value of another shape is the curator's own data, and gives none.
 * @type {(closeUp: any) => CloseUp | undefined} */
function readCloseUp(closeUp) {
  if (!hasOnly(closeUp, "re", "im", "drift", "zoom", "pace", "exposure")) return;
  const { re, im, zoom, pace } = closeUp;
  const drift = readPath(closeUp.drift);
  const exposure = readExposure(closeUp.exposure);
  const isUsable = [re, im].every(Number.isFinite) && isWithin(zoom, LOOKS.closeUpZooms) && isWithin(pace, [0, 1]);
  return isUsable && exposure && drift?.length === 2 ? { focus: [re, im], drift, zoom, pace, exposure } : undefined;
}

/** @type {(anchor: Anchor, followsPaths: boolean) => Cell} */
function readAnchor(anchor, followsPaths) {
  const {
    orbitRadius: radius = DEFAULTS.orbit.radius,
    orbitSkew: skew = DEFAULTS.orbit.skew,
    orbitRotation: rotation = DEFAULTS.orbit.rotation,
    beatSpread: spread = DEFAULTS.orbit.spread,
  } = anchor;
  return {
    row: anchor.degree ? anchor.degree - 1 : FIRST_CHROMATIC_ROW - 1 + (anchor.chromatic ?? 1),
    quality: anchor.quality,
    type: anchor.type,
    c: [anchor.cr, anchor.ci],
    orbit: { radius, skew, rotation, spread },
    zoom: anchor.viewZoom ?? 1,
    phoenix: anchor.phoenix ?? DEFAULTS.phoenix,
    path: followsPaths ? readPath(anchor.path) : undefined,
    exposure: readExposure(anchor.exposure),
    bounds: readBounds(anchor.bounds),
    closeUp: readCloseUp(anchor.closeUp),
  };
}

/** Whether a cell is of a plane family and has finite numbers.
 * @type {(cell: Cell) => boolean} */
const canDraw = ({ type, c, orbit }) =>
  Object.hasOwn(FAMILIES, type) && [...c, ...Object.values(orbit)].every(Number.isFinite);

/** A cell's place in the order of rows and then of qualities.
 * @type {(cell: Cell) => number} */
const cellRank = ({ row, quality }) =>
  QUALITY_NAMES.length * row + QUALITY_NAMES.indexOf(/** @type {Quality} */ (quality));

/** Gives the cells that can be drawn, in order, and a sentence for each that cannot. It throws if none can.
 * @type {(preset: Preset) => { cells: Cell[], isPulse: boolean, losses: string[] }} */
export function readPreset(preset) {
  if (!Array.isArray(preset?.anchors) || (preset.version ?? 1) > 1) {
    throw new Error("this is not a preset of version 1; give the parsed JSON that Anchor Atlas saves");
  }
  const isPulse = preset.motion === "pulse";
  const all = preset.anchors.map((anchor) => readAnchor(anchor, !isPulse));
  const cells = all.filter(canDraw).sort((one, other) => cellRank(one) - cellRank(other));
  if (!cells.length) throw new Error("the preset has no anchor that can be drawn here; add one of a plane family");
  const losses = all
    .filter((cell) => !canDraw(cell))
    .map(({ row, quality, type }) => `${NUMERALS[row] ?? "Chromatic"} ${quality} (type ${type}) plays another cell.`);
  return { cells, isPulse, losses };
}

/** @type {(stops: any) => boolean} */
function isGradient(stops) {
  return isListOf(stops, (stop, index) => {
    const previousPlace = stops[index - 1]?.at ?? 0;
    return /^#[\da-f]{6}$/i.test(stop?.rgb) && stop.at >= previousPlace && stop.at <= 1;
  });
}

/** Each root's gradient, or none where it has the classic colours. A value of another shape than the format's is the
 * curator's own data, and gives none at all.
 * @type {(palettes: any) => (Gradient | undefined)[]} */
function readPalettes(palettes) {
  const hasFormatsShape = Object.entries(palettes ?? {}).every(([key, value]) =>
    key === "set" ? value === "luminous" : PALETTE_ROOTS.includes(key) && isGradient(value),
  );
  if (!hasFormatsShape) return [];
  return PALETTE_ROOTS.map((name, root) => palettes?.[name] ?? (palettes?.set && LUMINOUS[root]));
}

/** Reads a preset's `look`. A value of another shape is the curator's own data, and gives none.
 * @type {(look: any) => Look | undefined} */
function readLook(look) {
  const { name, ground = LOOKS.usualSetting, figure = LOOKS.usualSetting, ...others } = look ?? {};
  const isKnown = name !== "flat" && Object.hasOwn(LOOKS.constants, name) && hasOnly(others);
  return isKnown && isWithin(ground, [0, 1]) && isWithin(figure, [0, 1]) ? { name, ground, figure } : undefined;
}

/** @type {(preset: Preset) => Style} */
export function readStyle({ palettes, look, theme, paletteBy, follow }) {
  const { ground } = /** @type {any} */ (theme) ?? {};
  return {
    gradients: readPalettes(palettes),
    look: readLook(look),
    ground: hasOnly(theme, "name", "ground") && isGradient(ground) ? ground : undefined,
    coloursFollowDegree: paletteBy === "degree",
    followsSong: follow === "song",
  };
}

/** The cell that plays for a row and a quality, as `Preset::lookup` chooses it. An empty chromatic row falls back on
 * the first chromatic row that is filled, and failing that any empty row on the first of all. Within the row, the
 * quality falls back on its triad, and then on the first.
 * @type {(cells: Cell[], row: number, quality: Quality) => Cell} */
export function lookUp(cells, row, quality) {
  const filledRows = cells.map((cell) => cell.row);
  const chromaticFallback =
    row >= FIRST_CHROMATIC_ROW ? filledRows.find((other) => other >= FIRST_CHROMATIC_ROW) : undefined;
  const playedRow = filledRows.includes(row) ? row : (chromaticFallback ?? filledRows[0]);
  const inRow = cells.filter((cell) => cell.row === playedRow);
  const withQuality = (/** @type {Quality} */ wanted) => inRow.find((cell) => cell.quality === wanted);
  return withQuality(quality) ?? withQuality(QUALITIES[quality].triad) ?? inRow[0];
}
