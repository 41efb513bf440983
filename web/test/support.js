// What the browser tests share: the built program, Chromium, and the comparison of pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const SIZE = { width: 320, height: 176 };
export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const shipped = (name) => JSON.parse(readFileSync(inRepository(`anchors/${name}.json`), "utf8"));

const scratch = mkdtempSync(join(tmpdir(), "anchor-player-"));
let files = 0;
const freshPath = (ending) => join(scratch, `${files++}${ending}`);

assert.ok(process.env.ANCHOR_ATLAS, "ANCHOR_ATLAS must name the built program; scripts/test-web sets it");
function run(command, preset, ...flags) {
  const file = freshPath(".json");
  writeFileSync(file, JSON.stringify(preset));
  return execFileSync(process.env.ANCHOR_ATLAS, [command, file, ...flags], { stdio: "pipe", maxBuffer: 1e8 });
}

export const exported = (preset, target, ...flags) => run("export", preset, "--to", target, ...flags).toString();

export function pageAddress(preset, ...flags) {
  const file = freshPath(".html");
  writeFileSync(file, exported(preset, "html", ...flags));
  return pathToFileURL(file).href;
}

/** The frame with this number that the program itself draws, at eight frames a second. */
export function ourFrame(preset, number, ...flags) {
  const folder = freshPath("");
  run("animate", preset, ...flags, "--fps", "8", "--size", `${SIZE.width}x${SIZE.height}`, "-o", folder);
  return PNG.sync.read(readFileSync(join(folder, `frame-${String(number).padStart(6, "0")}.png`)));
}

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
});
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** A page that has no network, and fails its test if anything is wrong in its console. */
export async function openPage(test, options = {}) {
  const page = await browser.newPage({ viewport: SIZE, offline: true, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" || /INVALID_/.test(message.text())) errors.push(message.text());
  });
  test.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  return page;
}

export const screenshot = async (page) => PNG.sync.read(await page.screenshot());

/** How far two pictures are apart: the mean difference between the means of their 8 × 8 blocks, out of 255. */
export function difference(one, other) {
  assert.deepEqual([one.width, one.height], [other.width, other.height]);
  const sums = new Map();
  for (let at = 0; at < one.data.length; at++) {
    const pixel = Math.floor(at / 4);
    const part = at % 4;
    const blockRow = Math.floor(pixel / one.width / 8);
    const blockColumn = Math.floor((pixel % one.width) / 8);
    const block = (blockRow * one.width + blockColumn) * 4 + part;
    const isAlpha = part === 3;
    if (!isAlpha) sums.set(block, (sums.get(block) ?? 0) + one.data[at] - other.data[at]);
  }
  return [...sums.values()].reduce((total, sum) => total + Math.abs(sum) / 64, 0) / sums.size;
}

export function assertAlike(test, found, expected, what) {
  const apart = difference(found, expected);
  test.diagnostic(`${what}: ${apart.toFixed(2)}`);
  assert.ok(apart <= 4, `${what} differs by ${apart}`);
}

/** For each plane family, a preset with it on V7 and another family on I. */
export function familyPresets() {
  const starter = shipped("starter");
  const twoCritical = { type: 100, cr: 0.3, ci: 0.45, path: [-0.05, 0.05].map((dr) => ({ dr, di: 0 })) };
  const lambda = { ...twoCritical, type: 7, cr: 2.9, ci: 0.55 };
  const anchors = [twoCritical, lambda, ...starter.anchors, ...shipped("new-families").anchors];
  const byType = new Map(anchors.map((anchor) => [anchor.type, anchor]));
  assert.equal(byType.size, 19);
  return [...byType].map(([type, anchor]) => {
    const { chromatic: _, ...placed } = { ...anchor, degree: 5, quality: "dom7" };
    return [type, { ...starter, anchors: [starter.anchors[0], placed] }];
  });
}

/** Presets that use what the shipped ones do not. */
export function variants() {
  const [, preset] = familyPresets().find(([type]) => type === 5);
  const changed = (change) => ({ ...preset, anchors: preset.anchors.map((anchor) => ({ ...anchor, ...change })) });
  const plain = { ...changed({ path: undefined, exposure: undefined }), palettes: undefined, look: undefined };
  const own = ["#000020", "#d03060", "#fff0c0"].map((rgb, at) => ({ at: at / 2, rgb }));
  const classic = familyPresets()
    .filter(([type]) => [10, 11, 13].includes(type))
    .map(([type, others]) => [`classic type ${type}`, { ...others, palettes: undefined, look: undefined }]);
  return [
    ["a plain circle", plain],
    ["a pulse", { ...preset, motion: "pulse" }],
    ["its own palette and p", { ...changed({ phoenix: -0.4 }), palettes: { G: own } }],
    ["the curator's own data", { ...changed({ path: "art.png", exposure: 2 }), palettes: ["warm"] }],
    ...classic,
    [
      "a look with no exposure, bounds or palettes",
      { ...changed({ exposure: undefined, bounds: undefined }), palettes: undefined },
    ],
    ["a look that is the curator's own data", { ...preset, look: { name: "rays", by: "me" }, theme: "ice" }],
    ...styled(),
  ];
}

/** Presets in the other looks and in themes, for a family whose orbits escape and one whose orbits converge. */
function styled() {
  const styles = [
    ["--look", "filaments", "--theme", "ember", "--figure", "0.7"],
    ["--look", "pearls", "--theme", "paper", "--ground", "0.9"],
    ["--look", "flat", "--theme", "ice", "--colours", "degree"],
  ];
  return familyPresets()
    .filter(([type]) => [0, 10].includes(type))
    .flatMap(([type, preset]) =>
      styles.map((flags) => [`type ${type} ${flags}`, JSON.parse(run("style", preset, ...flags))]),
    );
}

/** Presets whose V7 has a close-up: in a look, flat, and on a plain orbit with its colours by degree. */
export function closeUpPresets() {
  const starter = shipped("starter");
  const { chromatic: _, ...anchor } = starter.anchors.find(({ type, closeUp }) => type === 5 && closeUp);
  const preset = { ...starter, anchors: [{ ...anchor, degree: 5, quality: "dom7" }] };
  return [preset, { ...preset, look: undefined }, { ...preset, motion: "pulse", paletteBy: "degree" }];
}
