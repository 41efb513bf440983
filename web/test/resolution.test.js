import assert from "node:assert/strict";
import { test } from "node:test";
import { AdaptiveResolution } from "../player/resolution.js";

/** Plays for some seconds on a machine whose frame rate is `rateAt(density)`, and gives each frame's density. */
function play(resolution, seconds, rateAt) {
  const densities = [];
  for (let played = 0; played < seconds; ) {
    const interval = 1 / rateAt(resolution.density);
    resolution.observe(interval);
    played += interval;
    densities.push(resolution.density);
  }
  return densities;
}

test("a slow first second costs nothing", () => {
  const resolution = new AdaptiveResolution();
  const densities = [...play(resolution, 1, () => 4), ...play(resolution, 3, () => 40)];
  assert.deepEqual(new Set(densities), new Set([1]));
});

test("it climbs back after every slow spell, even on a display of 30 Hz", () => {
  const resolution = new AdaptiveResolution();
  for (let spell = 0; spell < 8; spell++) {
    play(resolution, 3, () => 4);
    assert.ok(resolution.density < 1);
    assert.equal(play(resolution, 15, () => 30).at(-1), 1);
  }
});

test("a density that is always too slow is tried ever more seldom", () => {
  const densities = play(new AdaptiveResolution(), 600, (density) => (density >= 1 ? 15 : 60));
  const trials = densities.filter((density, at) => density === 1 && densities[at - 1] < 1).length;
  assert.ok(trials >= 3 && trials <= 8, `${trials}`);
});
