// Reads keys and chords. tests/vectors/chords.tsv holds it to the program's reading.

import { ROW_SEMITONES } from "../generated.js";
import { min, wrap } from "./maths.js";
import { readQuality } from "./symbol.js";

/** @import { Quality } from "../types.js" */
/** @typedef {{ tonic: number, isMinor: boolean }} Key The tonic is a pitch class, with C as 0. */
/** @typedef {{ root: number, quality: Quality }} Chord The root is a pitch class, with C as 0. */

/** For each quality: its notes as semitones above the root, the ending of its name, and the triad that it falls back on.
 * @type {Record<Quality, { notes: number[], ending: string, triad: Quality }>} */
export const QUALITIES = {
  major: { notes: [0, 4, 7], ending: "", triad: "major" },
  minor: { notes: [0, 3, 7], ending: "m", triad: "minor" },
  dom7: { notes: [0, 4, 7, 10], ending: "7", triad: "major" },
  min7: { notes: [0, 3, 7, 10], ending: "m7", triad: "minor" },
  dim: { notes: [0, 3, 6], ending: "°", triad: "minor" },
  aug: { notes: [0, 4, 8], ending: "+", triad: "major" },
};
export const QUALITY_NAMES = /** @type {Quality[]} */ (Object.keys(QUALITIES));
export const NUMERALS = "I II III IV V VI VII".split(" ");
const NOTE_NAMES = "C C♯ D E♭ E F F♯ G A♭ A B♭ B".split(" ");
/** Each letter stands at the index of its pitch class. */
const LETTERS = "C D EF G A B";
/** A name's letter, its accidental and its ending. In Bbb5 the second flat belongs to the fifth. */
const NAME_PARTS = /^([A-Ha-h])([#♯]{2}(?![59])|[b♭]{2}(?![59])|[#♯b♭]?)(.*)$/;
/** A Roman numeral's accidental, its letters and its ending. */
const NUMERAL_PARTS = /^([#♯b♭]?)([IViv]+)(.*)$/;
/** A Nashville number's accidental, its digit and its ending. 57 is a chord, but 1564 is four with no spaces. */
const NUMBER_PARTS = /^([#♯b♭]?)([1-7])((?:11|13|69|\d)?(?:\D.*)?)$/;
const BASS_NOTE = /\/[A-Ha-h][#♯b♭]?$/;
const BASS_DEGREE = /\/[#♯b♭]?[1-7]$/;
/** The numerals that lead to another chord, so that a slash after one plainly makes a secondary chord. */
const SECONDARY_NUMERALS = ["II", "V", "VII"];
/** What a root in the bass adds to a chord's fit. It is less than any note counts for, so it only breaks ties. */
const BASS_BONUS = 0.5;

/** The semitones from the tonic to each row's root: seven degrees, then five roots outside the scale.
 * @type {(isMinor: boolean) => number[]} */
const rowSemitones = (isMinor) => (isMinor ? ROW_SEMITONES.minor : ROW_SEMITONES.major);

/** The semitones by which an accidental raises a note.
 * @type {(accidental: string) => number} */
const accidentalShift = (accidental) => accidental.length * (/[#♯]/.test(accidental) ? 1 : -1);

/** H is German for B.
 * @type {(letter: string, accidental: string) => number} */
const pitchClass = (letter, accidental) =>
  wrap(LETTERS.indexOf(letter.toUpperCase().replace("H", "B")) + accidentalShift(accidental), 12);

/** The row of a preset in which a chord lies, counted from 0.
 * @type {(chord: Chord, key: Key) => number} */
export const rowOf = (chord, key) => rowSemitones(key.isMinor).indexOf(wrap(chord.root - key.tonic, 12));

/** A chord's name, such as "E7".
 * @type {(chord: Chord) => string} */
export const chordName = ({ root, quality }) => NOTE_NAMES[root] + QUALITIES[quality].ending;

/** Reads a key such as "F#" or "A minor", and throws if it is none.
 * @type {(text: string) => Key} */
export function readKey(text) {
  const [, letter, accidental, mode] = /^([a-g])([#♯b♭]?)\s*(m|maj|major|min|minor)?$/i.exec(text.trim()) ?? [];
  if (!letter) throw new Error(`"${text}" is not a key; write it like C, F#, Bb, Am or A minor`);
  return { tonic: pitchClass(letter, accidental), isMinor: mode === "m" || /^min/i.test(mode ?? "") };
}

/** The pitch class of a degree's root, where the tonic's index is 0.
 * @type {(index: number, accidental: string, key: Key) => number} */
function degreeRoot(index, accidental, key) {
  const shift = accidentalShift(accidental);
  // Flats count from the major scale, so ♭VII is the same chord in both modes.
  const scale = rowSemitones(key.isMinor && shift >= 0);
  return wrap(key.tonic + scale[index] + shift, 12);
}

/** Rewrites a numeral's figured bass, which stands only for a triad or a seventh chord, as a symbol's ending.
 * @type {(ending: string) => string} */
const inRootPosition = (ending) => ending.replace(/(?:6\/?4|63|53)$/, "").replace(/(?:6\/?5|4\/?[32]|^2)$/, "7");

/** Reads a Roman numeral such as "ii65".
 * @type {(symbol: string, key: Key) => Chord | undefined} */
function readPlainNumeral(symbol, key) {
  const [, accidental, numeral = "", ending] = NUMERAL_PARTS.exec(symbol) ?? [];
  const index = NUMERALS.indexOf(numeral.toUpperCase());
  if (index < 0) return;
  const quality = readQuality(inRootPosition(ending), /^[iv]/.test(numeral) ? "smallNumeral" : "capital");
  return quality && { root: degreeRoot(index, accidental, key), quality };
}

/** Reads a Roman numeral, which may be taken in the key of another, as in "V7/vi".
 * @type {(symbol: string, key: Key) => Chord | undefined} */
function readNumeral(symbol, key) {
  const [, own, targetSymbol] = /^(.+?)\/([#♯b♭]?[IViv].*)$/.exec(symbol) ?? [];
  if (!own) return readPlainNumeral(symbol, key) ?? readPlainNumeral(symbol.replace(BASS_DEGREE, ""), key);
  const target = readNumeral(targetSymbol, key);
  const numeral = NUMERAL_PARTS.exec(own)?.[2].toUpperCase() ?? "";
  if (!target || !SECONDARY_NUMERALS.includes(numeral)) return;
  // The leading tone is a semitone below its target in either mode.
  const isMinor = QUALITIES[target.quality].triad === "minor" && numeral !== "VII";
  return readPlainNumeral(own, { tonic: target.root, isMinor });
}

/** Reads a name such as "Am7".
 * @type {(symbol: string) => Chord | undefined} */
export function readName(symbol) {
  const [, letter, accidental, ending] = NAME_PARTS.exec(symbol.replace(BASS_NOTE, "").replace(BASS_DEGREE, "")) ?? [];
  if (!letter) return;
  const quality = readQuality(ending, /[a-h]/.test(letter) ? "smallLetter" : "capital");
  return quality && { root: pitchClass(letter, accidental), quality };
}

/** Reads a Nashville number such as "6m".
 * @type {(symbol: string, key: Key) => Chord | undefined} */
function readNumber(symbol, key) {
  const [, accidental, digit, ending] = NUMBER_PARTS.exec(symbol.replace(BASS_DEGREE, "")) ?? [];
  if (!digit) return;
  const quality = readQuality(ending, "capital");
  return quality && { root: degreeRoot(Number(digit) - 1, accidental, key), quality };
}

/** Reads a name, a Roman numeral or a Nashville number, and throws if it is none. A bass note is ignored.
 * @type {(text: string, key: Key) => Chord} */
export function readChord(text, key) {
  const symbol = text.trim().normalize("NFKC");
  const chord = readNumeral(symbol.replace(BASS_NOTE, ""), key) ?? readName(symbol) ?? readNumber(symbol, key);
  if (!chord) throw new Error(`"${text}" is not a chord; write names (Am F C G7) or numerals (I V vi IV)`);
  return chord;
}

/** The key whose tonic chord this is.
 * @type {(chord: Chord) => Key} */
export const keyOf = ({ root, quality }) => ({ tonic: root, isMinor: QUALITIES[quality].triad === "minor" });

/** The chord that leaves out and adds the fewest of these MIDI notes. It takes two pitch classes to make one.
 * @type {(notes: number[]) => Chord | undefined} */
export function chordOfNotes(notes) {
  const held = new Set(notes.map((note) => wrap(note, 12)));
  if (held.size < 2) return;
  const bass = wrap(min(...notes), 12);
  const candidates = [...held].flatMap((root) =>
    QUALITY_NAMES.map((quality) => {
      const intervals = QUALITIES[quality].notes;
      const sounding = intervals.filter((interval) => held.has((root + interval) % 12)).length;
      const missing = intervals.length - sounding;
      return { root, quality, fit: sounding - missing + (root === bass ? BASS_BONUS : 0) };
    }),
  );
  return candidates.reduce((best, next) => (next.fit > best.fit ? next : best));
}
