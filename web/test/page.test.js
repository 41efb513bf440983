import assert from "node:assert/strict";
import { test } from "node:test";
import * as support from "./support.js";

const { assertAlike, difference, openPage, ourFrame, pageAddress, screenshot, shipped } = support;
const [, small] = support.familyPresets().find(([type]) => type === 8);

/** Waits until the page has had this many animation frames, however slow the machine is. */
function waitForFrames(page, count) {
  return page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Opens an address, and gives a screenshot once the player has drawn. */
async function visit(page, address) {
  await page.goto(address);
  await waitForFrames(page, 2);
  return screenshot(page);
}

test("every family looks as it does in the program, at rest and in mid-dissolve", async (t) => {
  const page = await openPage(t);
  for (const [what, preset] of [...support.familyPresets(), ...support.variants()]) {
    const address = pageAddress(preset, "--progression", "I V7");
    assertAlike(t, await visit(page, `${address}#cell=V7&t=0`), ourFrame(preset, 0, "--cell", "V7"), `${what} at rest`);
    const dissolving = ourFrame(preset, 17, "--progression", "I V7");
    assertAlike(t, await visit(page, `${address}#t=2.125`), dissolving, `${what} changing`);
  }
});

test("a close-up looks as it does in the program, and a button switches to it", async (t) => {
  const page = await openPage(t);
  for (const preset of support.closeUpPresets()) {
    const music = ["--progression", "V7", "--key", "Eb"];
    const found = await visit(page, `${pageAddress(preset, ...music)}#t=0.625&shot=close`);
    assertAlike(t, found, ourFrame(preset, 5, ...music, "--shot", "close"), "the close-up");
    assert.ok(difference(found, ourFrame(preset, 5, ...music)) > 4);
  }
  await page.goto(pageAddress(support.closeUpPresets()[0]));
  await page.getByRole("button", { name: "Close-up" }).click();
  await page.getByRole("button", { name: "Close-up", pressed: true }).waitFor();
});

test("the comparison tells one moment from another", () => {
  assert.ok(difference(ourFrame(small, 0, "--cell", "V7"), ourFrame(small, 3, "--cell", "V7")) > 4);
});

test("a solid's cell falls back on another", async (t) => {
  const preset = { ...small, anchors: [small.anchors[0], { ...small.anchors[1], type: 101 }] };
  const found = await visit(await openPage(t), `${pageAddress(preset)}#cell=V7&t=0.5`);
  assertAlike(t, found, ourFrame({ ...small, anchors: [small.anchors[0]] }, 4, "--cell", "V7"), "the stand-in");
});

test("a name stays text", async (t) => {
  const name = "</script></title><img src=x onerror=alert(1)> &amp; {{show}}";
  const page = await openPage(t);
  await page.goto(pageAddress({ ...small, name, anchors: [{ ...small.anchors[0], note: `${name}<!--<script>` }] }));
  assert.deepEqual([await page.title(), await page.textContent("h1")], [name, name]);
  assert.equal(await page.locator("img").count(), 0);
});

test("on a phone the controls fit, choose the music, explain a mistake and hide", async (t) => {
  const viewport = { width: 360, height: 640 };
  const page = await openPage(t, { viewport, reducedMotion: "reduce" });
  await page.goto(pageAddress(small));
  for (const control of await page.locator("form :is(button, input, select):visible").all()) {
    const { x, y, width, height } = await control.boundingBox();
    assert.ok(x >= 0 && x + width <= viewport.width && y + height <= viewport.height);
  }
  await page.fill("#chords", "V7 X");
  await page.press("#chords", "Enter");
  await page.fill("#tempo", "90");
  await page.press("#tempo", "Enter");
  assert.match(await page.textContent("#message"), /"X" is not a chord/);
  await page.fill("#chords", "V7");
  await page.press("#chords", "Enter");
  await page.selectOption("#key", "A minor");
  await page.locator("#chord", { hasText: "E7" }).waitFor();
  await page.evaluate(() => document.activeElement.blur());
  await page.waitForFunction(() => getComputedStyle(document.querySelector("form")).opacity === "0");
});

test("a MIDI keyboard plays it", async (t) => {
  const page = await openPage(t, { reducedMotion: "reduce" });
  await page.addInitScript(() => {
    globalThis.keyboard = {};
    navigator.requestMIDIAccess = async () => ({ inputs: new Map([["one", globalThis.keyboard]]) });
  });
  await page.goto(pageAddress(small));
  await page.click("#midi");
  await page.evaluate(() => {
    for (const note of [53, 57, 60, 62]) globalThis.keyboard.onmidimessage({ data: [0x90, note, 80] });
  });
  await page.locator("#chord", { hasText: "Dm7" }).waitFor();
});

test("it follows the window's size, and survives a lost context", async (t) => {
  const page = await openPage(t);
  const before = await visit(page, `${pageAddress(small)}#cell=V7&t=0`);
  await page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const losing = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    canvas.addEventListener("webglcontextlost", () => setTimeout(() => losing.restoreContext(), 50));
    losing.loseContext();
    await new Promise((done) => canvas.addEventListener("webglcontextrestored", done));
  });
  assert.equal(difference(await screenshot(page), before), 0);
  await page.setViewportSize({ width: 200, height: 300 });
  await page.waitForFunction(() => document.querySelector("canvas").height === 300);
});

test("it moves, unless the viewer asks for less motion", async (t) => {
  for (const reducedMotion of ["no-preference", "reduce"]) {
    const page = await openPage(t, { reducedMotion });
    await visit(page, pageAddress(small, "--progression", "I"));
    const pixels = () => page.evaluate(() => document.querySelector("canvas").toDataURL());
    const first = await pixels();
    await waitForFrames(page, 20);
    assert.equal((await pixels()) === first, reducedMotion === "reduce");
    await page.close();
  }
});

test("without WebGL 2 it says so", async (t) => {
  const page = await openPage(t);
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await page.goto(pageAddress(shipped("starter")));
  await page.getByText("needs WebGL 2").waitFor();
});

test("the package's example plays", async (t) => {
  const page = await openPage(t, { reducedMotion: "reduce" });
  await page.route("http://localhost/**", (route) =>
    route.fulfill({ path: support.inRepository(`web${new URL(route.request().url()).pathname}`) }),
  );
  await page.goto("http://localhost/example.html");
  // The example fetches its preset after the page has loaded, and connects the buttons last.
  await page.waitForFunction(() => document.querySelector("button").onclick !== null);
  await waitForFrames(page, 2);
  const before = await screenshot(page);
  await page.getByText("E7").click();
  // A dissolve lasts a quarter of a second, which is 15 frames at the fastest that the browser draws.
  await waitForFrames(page, 30);
  await page.evaluate(() => scrollTo(0, 0));
  assert.ok(difference(await screenshot(page), before) > 4);
});

test("a chord that is typed while paused shows", async (t) => {
  const page = await openPage(t, { viewport: { width: 568, height: 320 }, reducedMotion: "reduce" });
  const pixels = () => page.evaluate(() => document.querySelector("canvas").toDataURL());
  await visit(page, pageAddress(small, "--progression", "I"));
  await page.click("#pause");
  const before = await pixels();
  await page.fill("#chords", "V7");
  await page.press("#chords", "Enter");
  await waitForFrames(page, 2);
  assert.notEqual(await pixels(), before);
});

test("on a phone on its side, the controls leave most of the picture", async (t) => {
  const page = await openPage(t, { viewport: { width: 568, height: 320 }, reducedMotion: "reduce" });
  await page.goto(pageAddress(support.closeUpPresets()[0]));
  assert.ok((await page.locator("form").boundingBox()).height <= 320 / 4);
  assert.ok((await page.locator("#chords").boundingBox()).width >= 140);
});

test("it keeps the display awake while it plays", async (t) => {
  const page = await openPage(t, { reducedMotion: "reduce" });
  await page.addInitScript(() => {
    globalThis.locks = 0;
    navigator.wakeLock.request = async () => {
      globalThis.locks++;
      return { release: () => globalThis.locks-- };
    };
  });
  await page.goto(pageAddress(small));
  await page.waitForFunction(() => globalThis.locks === 1);
  await page.click("#pause");
  await page.waitForFunction(() => globalThis.locks === 0);
});

test("after a change of key, a chord plays its cell in the new key", async (t) => {
  const music = ["--progression", "C\n{key: D}\nA7\n{key: C}\nC"];
  const found = await visit(await openPage(t), `${pageAddress(small, ...music)}#t=3`);
  assertAlike(t, found, ourFrame(small, 24, ...music), "A7 in D");
});

test("the stock progression follows the mode", async (t) => {
  const page = await openPage(t, { reducedMotion: "reduce" });
  await page.goto(pageAddress(small));
  await page.selectOption("#key", "A minor");
  assert.equal(await page.inputValue("#chords"), "i VI III VII");
  await page.locator("#chord", { hasText: "Am" }).waitFor();
});
