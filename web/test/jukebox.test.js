import assert from "node:assert/strict";
import { test } from "node:test";
import { exported, openPage, shipped } from "./support.js";

// Stands in for the visualizer: its editor loads late, and only then do the layer's buttons list the presets.
const VISUALIZER = `<link rel="icon" href="data:,"><input type="radio" name="slot-foreground" value="fractal"><main></main><script>
  let list = [];
  const add = (className, textContent, onclick) =>
    document.querySelector("main").append(Object.assign(document.createElement("button"), { className, textContent, onclick }));
  const loadEditor = () => setTimeout(() => {
    list = JSON.parse(localStorage.getItem("fractal-user-presets"));
    add("fractal-config-overlay");
  }, 150);
  document.querySelector("input").onchange = () => {
    add("fractal-preset-default", "Default", loadEditor);
    for (const preset of list) add("fractal-preset-user", preset.name, () => { globalThis.chosen = preset; });
  };
</script>`;

test("the console script chooses its preset, and replaces only the entry of the same name", async (t) => {
  const page = await openPage(t);
  await page.route("http://localhost/", (route) => route.fulfill({ contentType: "text/html", body: VISUALIZER }));
  await page.goto("http://localhost/");
  const other = { id: "theirs", name: "Theirs", anchors: {}, more: 1 };
  await page.evaluate((entry) => localStorage.setItem("fractal-user-presets", JSON.stringify([entry])), other);

  for (const name of ["starter", "jukebox"]) {
    const preset = { ...shipped(name), name: "Mine" };
    await page.reload();
    await page.evaluate(exported(preset, "jukebox-console"));
    const chosen = await (await page.waitForFunction(() => globalThis.chosen)).jsonValue();
    assert.deepEqual(chosen.anchors, JSON.parse(exported(preset, "jukebox")));
    assert.deepEqual(JSON.parse(await page.evaluate(() => localStorage.getItem("fractal-user-presets"))), [
      other,
      chosen,
    ]);
  }
});
