// The controls of an exported page.

import { AnchorPlayer } from "../anchor-player.js";

/** @import { Preset, Step } from "../types.js" */
/** @typedef {{ preset: Preset, keys: string[], key: string, bpm: number, beatsPerBar: number, steps: Step[] }} Show */

const IDLE_MILLISECONDS = 3000;

const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const field = (/** @type {string} */ selector) => /** @type {HTMLInputElement} */ (element(selector));

/** @type {Show} */
const show = JSON.parse(element("#show").textContent ?? "");
const player = new AnchorPlayer(/** @type {HTMLCanvasElement} */ (element("canvas")), show.preset);
const [chords, key, tempo] = ["#chords", "#key", "#tempo"].map(field);
const page = document.body.classList;

/** Shows the reason if it fails. @param {() => unknown} action */
async function attempt(action) {
  try {
    await action();
    element("#message").textContent = "";
  } catch (error) {
    element("#message").textContent = `${error instanceof Error ? error.message : error}.`;
    page.remove("still", "idle");
  }
}

/** The exported steps keep their own lengths until their text is changed. */
function loopChords() {
  player.loop(chords.value === chords.defaultValue ? show.steps : chords.value);
  element("#midi").ariaPressed = "false";
}

/** @param {boolean} isPaused */
function setPaused(isPaused) {
  if (isPaused) player.pause();
  else player.resume();
  element("#pause").ariaLabel = isPaused ? "Play" : "Pause";
}

function followAddress() {
  const asked = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  const [cell, seconds] = [asked.get("cell"), asked.get("t")];
  const isStill = cell !== null || seconds !== null;
  page.toggle("still", isStill);
  player.setKey(cell === null ? key.value : "C");
  if (cell === null) player.setTempo(tempo.valueAsNumber, show.beatsPerBar);
  else player.setTempo(120, 4);
  loopChords();
  setPaused(isStill);
  if (isStill) player.still(Number(seconds), cell ?? undefined);
}

async function listenToKeyboards() {
  const access = await navigator.requestMIDIAccess().catch(() => {
    throw new Error("The browser did not allow MIDI; allow it in this page's settings");
  });
  /** @type {Set<number>} */
  const held = new Set();
  let settling = 0;
  const hear = (/** @type {MIDIMessageEvent} */ { data }) => {
    const [status, note, velocity] = data ?? [];
    const isDown = status >> 4 === 9 && velocity > 0;
    if (status === 0x99) {
      if (isDown && note >= 35 && note <= 40) player.strike(note <= 36 ? "kick" : "snare");
    } else if (isDown) {
      held.add(note);
      // A hand's notes come a little apart, and only the whole chord should show.
      const notes = [...held];
      clearTimeout(settling);
      settling = setTimeout(() => {
        player.playNotes(notes);
        element("#midi").ariaPressed = "true";
      }, 30);
    } else if (status >> 4 === 8 || status >> 4 === 9) held.delete(note);
  };
  const connect = () => {
    for (const input of access.inputs.values()) input.onmidimessage = hear;
  };
  access.onstatechange = connect;
  connect();
  if (!access.inputs.size) throw new Error("No MIDI keyboard was found; plug one in and play");
  player.play(player.chord);
  element("#midi").ariaPressed = "true";
}

let resting = 0;
function wake() {
  page.remove("idle");
  clearTimeout(resting);
  resting = setTimeout(() => {
    const isInUse = document.querySelector("input:focus, select:focus-visible, #message:not(:empty)");
    if (isInUse) wake();
    else page.add("idle");
  }, IDLE_MILLISECONDS);
}

key.append(...show.keys.map((name) => new Option(name)));
key.value = show.key;
tempo.value = String(show.bpm);
chords.defaultValue = show.steps.map(([chord]) => chord).join(" ");
element("#midi").hidden = !navigator.requestMIDIAccess;
element("#full").hidden = !document.fullscreenEnabled;

chords.onchange = () => attempt(loopChords);
key.onchange = () => attempt(() => player.setKey(key.value));
tempo.onchange = () => attempt(() => player.setTempo(Number(tempo.value)));
element("form").onkeydown = (event) => {
  if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.target.blur();
};
element("#pause").onclick = () => setPaused(element("#pause").ariaLabel === "Pause");
element("#midi").onclick = () => attempt(element("#midi").ariaPressed === "true" ? loopChords : listenToKeyboards);
element("#full").onclick = () =>
  attempt(() =>
    document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  );
for (const event of ["pointermove", "pointerdown", "keydown", "focusin"]) addEventListener(event, wake);
addEventListener("hashchange", () => attempt(followAddress));
setInterval(() => {
  element("#chord").textContent = player.chord;
}, 50);

attempt(followAddress);
wake();
