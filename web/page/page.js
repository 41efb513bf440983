// The controls of an exported page.

import { AnchorPlayer } from "../anchor-player.js";
import { DEFAULTS } from "../generated.js";

/** @import { Preset, Step } from "../types.js" */
/** What src/export/page.rs puts into the page.
 * @typedef {object} PageData
 * @property {Preset} preset
 * @property {string[]} keys
 * @property {string} key
 * @property {number} bpm
 * @property {number} beatsPerBar
 * @property {Step[]} steps
 * @property {{ major: string, minor: string }[]} stock The stock progressions, as they are written in each mode. */

/** The controls hide after this long without use. */
const IDLE_MILLISECONDS = 3000;
/** How often the chord's name is brought up to date. */
const CHORD_LABEL_MILLISECONDS = 50;
/** A hand's notes come a little apart, and only the whole chord should show, so it waits this long for the last. */
const CHORD_SETTLING_MILLISECONDS = 30;

// A MIDI status byte holds the kind of message in its high four bits, and the channel in its low four.
const NOTE_OFF = 0x80;
const NOTE_ON = 0x90;
const DRUM_CHANNEL = 9;
/** The General MIDI notes of the bass drums. */
const KICK_NOTES = [35, 36];
/** The General MIDI notes of the side stick, the snares and the hand clap. */
const SNARE_NOTES = [37, 38, 39, 40];

const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const field = (/** @type {string} */ selector) => /** @type {HTMLInputElement} */ (element(selector));

/** @type {PageData} */
const data = JSON.parse(element("#show").textContent ?? "");
const player = new AnchorPlayer(/** @type {HTMLCanvasElement} */ (element("canvas")), data.preset);
const [chords, key, tempo] = ["#chords", "#key", "#tempo"].map(field);
const bodyClasses = document.body.classList;

/** The reason why each field's text was refused. That of the last button is under `undefined`.
 * @type {Map<HTMLInputElement | undefined, string>} */
const complaints = new Map();

/** Runs an action, and shows the reason if it fails. The reason for a field stays until that field is put right.
 * @param {() => unknown} action @param {HTMLInputElement} [source] */
async function attempt(action, source) {
  complaints.delete(undefined);
  complaints.delete(source);
  try {
    await action();
  } catch (error) {
    complaints.set(source, `${error instanceof Error ? error.message : error}.`);
    bodyClasses.remove("still", "idle");
  }
  element("#message").textContent = [...new Set(complaints.values())].join(" ");
}

/** Loops the chords in the text field. The exported steps keep their own lengths until their text is changed. */
function loopChords() {
  player.loop(chords.value === chords.defaultValue ? data.steps : chords.value);
  element("#midi").ariaPressed = "false";
}

/** Plays in the chosen key. A stock progression becomes the one for that key's mode. */
function changeKey() {
  player.setKey(key.value);
  const [mode, otherMode] = /** @type {("major" | "minor")[]} */ (
    key.value.endsWith("minor") ? ["minor", "major"] : ["major", "minor"]
  );
  const stock = data.stock.find((texts) => texts[otherMode] === chords.value);
  if (!stock) return;
  chords.value = stock[mode];
  if (element("#midi").ariaPressed === "false") loopChords();
}

/** The latest request to keep the display awake. It comes to nothing where the browser refuses.
 * @type {Promise<WakeLockSentinel | undefined> | undefined} */
let wakeLock;

/** Keeps the display awake while the page plays and is seen. The browser drops the lock of a hidden page. */
function updateWakeLock() {
  wakeLock?.then((lock) => lock?.release());
  const isShow = element("#pause").ariaLabel === "Pause" && !document.hidden;
  wakeLock = isShow ? navigator.wakeLock?.request("screen").catch(() => undefined) : undefined;
}

/** @param {boolean} isPaused */
function setPaused(isPaused) {
  if (isPaused) player.pause();
  else player.resume();
  element("#pause").ariaLabel = isPaused ? "Play" : "Pause";
  updateWakeLock();
}

/** @param {boolean} isClose */
function setClose(isClose) {
  player.setShot(isClose ? "close" : "wide");
  element("#close").ariaPressed = String(isClose);
}

/** Shows the still that the end of the address asks for, such as `#cell=V7&t=0&shot=close`, or else plays. */
function followAddress() {
  // A plus sign marks an augmented chord here, and not a space.
  const asked = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B"));
  const cell = asked.get("cell");
  const seconds = asked.get("t");
  const isStill = cell !== null || seconds !== null;
  bodyClasses.toggle("still", isStill);
  player.setKey(cell === null ? key.value : "C");
  if (cell === null) player.setTempo(tempo.valueAsNumber, data.beatsPerBar);
  else player.setTempo(DEFAULTS.bpm, DEFAULTS.beatsPerBar);
  setClose(asked.get("shot") === "close");
  loopChords();
  setPaused(isStill);
  if (isStill) player.still(Number(seconds), cell ?? undefined);
}

/** The MIDI notes that are down.
 * @type {Set<number>} */
const heldNotes = new Set();
let chordTimer = 0;

/** Plays the chord of the notes that are down, unless another note follows at once. */
function playHeldNotes() {
  const notes = [...heldNotes];
  clearTimeout(chordTimer);
  chordTimer = setTimeout(() => {
    player.playNotes(notes);
    element("#midi").ariaPressed = "true";
  }, CHORD_SETTLING_MILLISECONDS);
}

/** @param {MIDIMessageEvent} message */
function onMidiMessage(message) {
  const [status, note, velocity] = message.data ?? [];
  const kind = status & 0xf0;
  // A note-on with no velocity is a note-off.
  const isDown = kind === NOTE_ON && velocity > 0;
  if (status === NOTE_ON + DRUM_CHANNEL) {
    if (isDown && KICK_NOTES.includes(note)) player.strike("kick");
    if (isDown && SNARE_NOTES.includes(note)) player.strike("snare");
  } else if (isDown) {
    heldNotes.add(note);
    playHeldNotes();
  } else if (kind === NOTE_OFF || kind === NOTE_ON) {
    heldNotes.delete(note);
  }
}

/** Hands the chords to every MIDI input, including those that are plugged in later. */
async function listenToKeyboards() {
  const access = await navigator.requestMIDIAccess().catch(() => {
    throw new Error("The browser did not allow MIDI; allow it in this page's settings");
  });
  heldNotes.clear();
  const connect = () => {
    for (const input of access.inputs.values()) input.onmidimessage = onMidiMessage;
  };
  access.onstatechange = connect;
  connect();
  if (!access.inputs.size) throw new Error("No MIDI keyboard was found; plug one in and play");
  player.play(player.chord);
  element("#midi").ariaPressed = "true";
}

let idleTimer = 0;

/** Shows the controls, and hides them again when they have not been used for a while. */
function showControls() {
  bodyClasses.remove("idle");
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => {
    const isInUse = document.querySelector("input:focus, select:focus-visible, #message:not(:empty)");
    if (isInUse) showControls();
    else bodyClasses.add("idle");
  }, IDLE_MILLISECONDS);
}

key.append(...data.keys.map((name) => new Option(name)));
key.value = data.key;
tempo.value = String(data.bpm);
chords.defaultValue = data.steps.map(([chord]) => chord).join(" ");
element("#midi").hidden = !navigator.requestMIDIAccess;
element("#close").hidden = !player.hasCloseUps;
element("#full").hidden = !document.fullscreenEnabled;

chords.onchange = () => attempt(loopChords, chords);
key.onchange = () => attempt(changeKey);
tempo.onchange = () => attempt(() => player.setTempo(Number(tempo.value)), tempo);
element("form").onkeydown = (event) => {
  if (event.key === "Enter" && event.target instanceof HTMLInputElement) event.target.blur();
};
element("#pause").onclick = () => setPaused(element("#pause").ariaLabel === "Pause");
element("#close").onclick = () => setClose(element("#close").ariaPressed === "false");
element("#midi").onclick = () => attempt(element("#midi").ariaPressed === "true" ? loopChords : listenToKeyboards);
element("#full").onclick = () =>
  attempt(() =>
    document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  );
for (const event of ["pointermove", "pointerdown", "keydown", "focusin"]) addEventListener(event, showControls);
document.addEventListener("visibilitychange", updateWakeLock);
addEventListener("hashchange", () => attempt(followAddress));
setInterval(() => {
  element("#chord").textContent = player.chord;
}, CHORD_LABEL_MILLISECONDS);

attempt(followAddress);
showControls();
