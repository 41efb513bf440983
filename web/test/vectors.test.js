// Holds the player to vectors that the Rust tests write, by what it hands to a stand-in for WebGL.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { AnchorPlayer } from "../anchor-player.js";
import { UNIFORM_BLOCKS } from "../generated.js";

const lines = (name) =>
  readFileSync(new URL(`../../tests/vectors/${name}`, import.meta.url), "utf8")
    .trim()
    .split("\n");
const ONE_ANCHOR = { anchors: [{ degree: 1, quality: "major", type: 0, cr: 0, ci: 0 }] };

/** Reads c, the view's centre, width and rotation, and the brightness back from the plane shader's uniforms. */
function viewIn(uniforms) {
  const { offsets } = UNIFORM_BLOCKS.plane;
  const [centreRe, centreIm, re, im] = uniforms.slice(offsets.centre_and_c);
  const [x, y] = uniforms.slice(offsets.steps);
  const [halfWidth, , brightness] = uniforms.slice(offsets.middle_and_light);
  return [re, im, centreRe, centreIm, 2 * halfWidth * Math.hypot(x, y), Math.atan2(y, x), brightness];
}

/** Starts a player in a stand-in for a browser. `advance` runs one frame, and gives its pictures as the vectors do. */
function started(preset) {
  const state = { now: 0, uniforms: [] };
  globalThis.matchMedia = () => ({ matches: false });
  globalThis.ResizeObserver = class {
    observe() {}
  };
  globalThis.cancelAnimationFrame = () => {};
  globalThis.requestAnimationFrame = (frame) => {
    state.frame = frame;
  };
  const known = {
    drawingBufferWidth: 1600,
    drawingBufferHeight: 900,
    TEXTURE0: 0,
    bufferData: (_, numbers) => state.uniforms.push(numbers),
  };
  const gl = new Proxy(known, { get: (own, name) => own[name] ?? (() => undefined) });
  const player = new AnchorPlayer({ getContext: () => gl, addEventListener() {} }, preset);
  const advance = (milliseconds) => {
    state.uniforms = [];
    state.now += milliseconds;
    state.frame(state.now);
    const fadingShare = state.uniforms.pop()[UNIFORM_BLOCKS.present.offsets.fading];
    const shares = [1 - fadingShare, fadingShare];
    return state.uniforms.map((uniforms, index) => [...viewIn(uniforms), shares[index]]);
  };
  return { player, advance };
}

test("it moves as the Rust player does", () => {
  let playing;
  for (const [number, line] of lines("live.jsonl").entries()) {
    const { preset, call, milliseconds, pictures } = JSON.parse(line);
    if (preset) {
      playing = started(preset);
      continue;
    }
    const [method, ...values] = call;
    playing.player[method](...values);
    const found = playing.advance(milliseconds).flat();
    const expected = pictures.flat();
    const isAlike =
      found.length === expected.length && found.every((value, at) => Math.abs(value - expected[at]) < 1e-5);
    assert.ok(isAlike, `line ${number + 1}: ${found} for ${expected}`);
  }
});

test("it reads chords as the program does", () => {
  const { player } = started(ONE_ANCHOR);
  const notes = "C C♯ D E♭ E F F♯ G A♭ A B♭ B".split(" ");
  const signs = { major: "", minor: "m", dom7: "7", min7: "m7", dim: "°", aug: "+" };
  for (const [key, text, root, quality] of lines("chords.tsv").map((line) => line.split("\t"))) {
    player.setKey(key);
    player.play(text);
    assert.equal(player.chord, notes[root] + signs[quality], `${text} in ${key}`);
  }
});

test("bad input is explained, and a solid is a loss", () => {
  const solid = { degree: 5, quality: "dom7", type: 101, cr: 0, ci: 0 };
  const { player } = started({ anchors: [...ONE_ANCHOR.anchors, solid] });
  assert.match(player.losses.join(), /^V dom7 .* plays another cell/);
  assert.throws(() => player.play("Hello"), /not a chord/);
  assert.throws(() => player.setKey("X"), /not a key/);
  assert.throws(() => player.setTempo(Number.NaN), /no tempo/);
  assert.throws(() => started({ anchors: [solid] }), /no anchor that can be drawn/);
  assert.throws(() => started({ ...ONE_ANCHOR, version: 2 }), /version 1/);
});
