import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { chordName, readChord, readKey } from "../player/chords.js";
import { readProgression } from "../player/progression.js";

const names = (text, key = "C") =>
  readProgression(text, 4)
    .map(([chord]) => chordName(readChord(chord, readKey(key))))
    .join(" ");

test("every case of the program's is read as it is there", () => {
  const table = readFileSync(new URL("../../tests/cases/chords.tsv", import.meta.url), "utf8");
  const [, ...cases] = table.trim().split("\n");
  for (const [key, typed, answer] of cases.map((line) => line.split("\t"))) {
    const spelt = answer.replaceAll("#", "♯").replaceAll("b", "♭").replaceAll("dim", "°").replaceAll("aug", "+");
    assert.equal(names(typed, key), spelt, typed);
  }
});

test("a word is read in the manner of those round it", () => {
  for (const [typed, answer] of [
    ["c g am f", "C G Am F"],
    ["H7 B", "B7 B♭"],
    ["1 b7 4", "C B♭ F"],
    ["e b7", "Em Bm7"],
    ["2-5-1", "D G C"],
    ["2-7 5", "Dm7 G"],
    ["D–7 G7(b9, #11)", "Dm7 G7"],
  ]) {
    assert.equal(names(typed), answer, typed);
  }
});

test("bar lines and slashes give the chords their beats", () => {
  const beats = (text) => readProgression(text, 4).map(([, beats]) => beats);
  assert.deepEqual(beats("I V | vi / / IV | % |"), [2, 2, 3, 1, 3, 1]);
  assert.deepEqual(beats("C / G"), [2, 4]);
});

test("what it cannot read is refused", () => {
  for (const typed of ["IV/V", "1564", "C3", "C(", "Am- F", "Key: G", "(C G) x2", "|: C |1. G :|", "|: C :| x3", "%"]) {
    assert.throws(() => names(typed), /not a chord|cannot be followed/, typed);
  }
});
