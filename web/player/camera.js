// Which part of the plane a picture shows. This is the counterpart of src/motion/camera.rs and framing.rs.

import { FAMILIES, LOOKS, TUNING } from "../generated.js";
import { addPoints, lerp, lerpPoint, max, min, PI, scalePoint, sin } from "./maths.js";

/** @import { Point } from "./maths.js" */
/** @import { Picture } from "./motion.js" */
/** @import { Cell, CloseUp } from "./preset.js" */

/** @typedef {{ width: number, height: number }} Size */
/** @typedef {{ centre: Point, pixel: number, rotation: number }} View `pixel` is a pixel's side in the plane. */

/** The width over the height of the frame for which anchors are zoomed. */
const WIDESCREEN = 16 / 9;

/** The width of a 16:9 image with as many pixels.
 * @type {(size: Size) => number} */
export const widescreenWidth = ({ width, height }) => Math.sqrt(width * height * WIDESCREEN);

/** A cell's close-up, unless the view is fully wide.
 * @type {(cell: Cell, closeness: number) => CloseUp | undefined} */
export const shownCloseUp = (cell, closeness) => (closeness > 0 ? cell.closeUp : undefined);

/** The share of its path or its orbit that c covers.
 * @type {(cell: Cell, closeness: number) => number} */
export const paceOf = (cell, closeness) => (cell.closeUp?.pace ?? 1) ** closeness;

/** The share of the spin and of the zoom pulse that is kept.
 * @type {(cell: Cell, closeness: number) => number} */
export const livelinessOf = ({ closeUp }, closeness) =>
  closeUp ? lerp(1, min(closeUp.pace * closeUp.zoom, 1), closeness) : 1;

/** The wide shot of a flat picture. To fit, it lies along the canvas's longer side, as large as can be shown whole.
 * @type {(framedWidth: number, rotation: number, size: Size, fitsShape: boolean) => View} */
function flatView(framedWidth, rotation, { width, height }, fitsShape) {
  const pixelsAcross = fitsShape ? min(max(width, height), min(width, height) * WIDESCREEN) : width;
  const turn = fitsShape && height > width ? PI / 2 : 0;
  return { centre: [0, 0], pixel: framedWidth / pixelsAcross, rotation: rotation + turn };
}

/** The wide shot in a look, which keeps the cell's bounds in the frame.
 * @type {(cell: Cell, framedWidth: number, sway: number, size: Size) => View} */
function wholeView(cell, framedWidth, sway, size) {
  const { width, height } = size;
  const rotation = sway + (height > width ? PI / 2 : 0);
  const bounds = cell.bounds ?? (FAMILIES[cell.type].hasOutline ? LOOKS.assumedBounds : undefined);
  if (!bounds) return { centre: [0, 0], pixel: framedWidth / widescreenWidth(size), rotation };
  const widthsPerPixel = max(bounds.width / max(width, height), bounds.height / min(width, height));
  const pixel = TUNING.FRAME_MARGIN * framedWidth * widthsPerPixel;
  return { centre: [bounds.centre[0], bounds.centre[1]], pixel, rotation: rotation + bounds.angle };
}

/** The view of a picture on a canvas.
 * @type {(picture: Picture, size: Size, hasLook: boolean, fitsShape: boolean) => View} */
export function viewOf({ cell, c, zoom, rotation, closeness }, size, hasLook, fitsShape) {
  const framedWidth = FAMILIES[cell.type].width / zoom;
  const fullSway = hasLook ? TUNING.LARGEST_SWAY * sin(rotation / TUNING.LARGEST_SWAY) : rotation;
  const sway = fullSway * livelinessOf(cell, closeness);
  const wide = hasLook ? wholeView(cell, framedWidth, sway, size) : flatView(framedWidth, sway, size, fitsShape);
  const closeUp = shownCloseUp(cell, closeness);
  if (!closeUp) return wide;
  const [byReal, byImaginary] = closeUp.drift;
  const drift = addPoints(scalePoint(byReal, c[0] - cell.c[0]), scalePoint(byImaginary, c[1] - cell.c[1]));
  const focus = addPoints(closeUp.focus, drift);
  const closePixel = framedWidth / (closeUp.zoom * widescreenWidth(size));
  const pixel = wide.pixel ** (1 - closeness) * closePixel ** closeness;
  const centre = lerpPoint(focus, wide.centre, ((1 - closeness) * pixel) / wide.pixel);
  return { centre, pixel, rotation: wide.rotation };
}
