import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as support from "./support.js";

const { assertAlike, exported, ourFrame, SIZE } = support;
const V7 = { degree: 5, quality: 2, key: 0, barPhase: 0, tension: 0, tempo: 0 };

/** The package's own bundle names nothing for a page, so its CommonJS modules are joined here. */
function bundled() {
  const modules = ["lib", "vendor"].flatMap((part) => {
    const folder = support.inRepository(`web/node_modules/interactive-shader-format/${part}`);
    const wrapped = (name) => `"${name}": (module, exports) => {${readFileSync(join(folder, name), "utf8")}\n}`;
    return readdirSync(folder).map(wrapped);
  });
  return `const modules = {${modules}};
    function require(path) {
      const module = { exports: {} };
      modules[path.split("/").pop().replace(/(\\.js)?$/, ".js")]?.(module, module.exports);
      return module.exports;
    }
    globalThis.Renderer = require("main").Renderer;`;
}

/** Opens an ISF host, and gives a function that draws a shader with some inputs and takes a screenshot. */
async function host(t) {
  const page = await support.openPage(t);
  await page.setContent(`<body style="margin: 0"><canvas width="${SIZE.width}" height="${SIZE.height}"></canvas>`);
  await page.addScriptTag({ content: bundled() });
  return async (source, inputs, seconds = 0) => {
    await page.evaluate(
      ([source, inputs, seconds]) => {
        const canvas = document.querySelector("canvas");
        const renderer = new globalThis.Renderer(canvas.getContext("webgl", { preserveDrawingBuffer: true }));
        renderer.loadSource(source);
        if (!renderer.valid) throw new Error(JSON.stringify(renderer.error));
        for (const [name, value] of Object.entries(inputs)) renderer.setValue(name, value);
        // The host reads the time from the clock as it draws.
        const now = Date.now;
        Date.now = () => renderer.startTime + 1000 * seconds;
        renderer.draw(canvas);
        Date.now = now;
      },
      [source, inputs, seconds],
    );
    return support.screenshot(page);
  };
}

test("every family looks as it does in the program", async (t) => {
  const draw = await host(t);
  for (const [what, preset] of [...support.familyPresets(), ...support.variants()]) {
    assertAlike(t, await draw(exported(preset, "isf"), V7), ourFrame(preset, 0, "--cell", "V7"), `${what} at rest`);
  }
});

test("the place in the bar moves each kind of anchor", async (t) => {
  const draw = await host(t);
  for (const [what, preset] of support.variants().slice(0, 3)) {
    const expected = ourFrame(preset, 6, "--cell", "V7");
    assertAlike(t, await draw(exported(preset, "isf"), { ...V7, barPhase: 6 / 16 }), expected, what);
  }
});

test("it moves by itself at its tempo, unless the host drives the place in the bar", async (t) => {
  const draw = await host(t);
  const [[, preset]] = support.variants();
  const shader = exported(preset, "isf");
  const expected = ourFrame(preset, 6, "--cell", "V7");
  const { tempo: _, ...loaded } = V7;
  assertAlike(t, await draw(shader, loaded, 0.75), expected, "as it is loaded");
  assertAlike(t, await draw(shader, { ...V7, tempo: 60 }, 1.5), expected, "at half the tempo");
  assertAlike(t, await draw(shader, { ...loaded, barPhase: 6 / 16 }, 0.3), expected, "driven");
  assert.ok(support.difference(await draw(shader, loaded, 0), expected) > 4);
});

test("its shot input chooses the close-up", async (t) => {
  const draw = await host(t);
  for (const preset of support.closeUpPresets()) {
    const expected = ourFrame(preset, 6, "--cell", "V7", "--key", "D", "--shot", "close");
    const found = await draw(exported(preset, "isf"), { ...V7, key: 2, barPhase: 6 / 16, shot: 1 });
    assertAlike(t, found, expected, "the close-up");
  }
});

test("at a level of 0 the picture rests", async (t) => {
  const draw = await host(t);
  const shader = exported(support.shipped("starter"), "isf");
  const silent = await draw(shader, { ...V7, level: 0 });
  assertAlike(t, await draw(shader, { ...V7, level: 0, barPhase: 0.25 }), silent, "a beat later");
  assert.ok(support.difference(await draw(shader, V7), silent) > 4, "it is no dimmer than at a level of 1");
});

test("a whole preset plays in any key", async (t) => {
  const draw = await host(t);
  const preset = { ...support.shipped("starter"), name: "*/ IMG_PIXEL(a, b) $&" };
  const found = await draw(exported(preset, "isf"), { ...V7, degree: 6, quality: 3, key: 12 + 9 });
  assertAlike(t, found, ourFrame(preset, 0, "--cell", "vi7", "--key", "Am"), "Fm7 in A minor");
});
