// Reads keys, chords and progressions. tests/vectors/chords.tsv holds it to the program's reading.

import { ROW_SEMITONES } from "../generated.js";
import { min, wrap } from "./maths.js";

/** @import { Quality, Step } from "../types.js" */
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
/** Matches a chord's ending if it is made only of words and signs that chord symbols use. */
const CHORD_ENDING = /^(?:m(?:aj|a|in|i)?|M(?:aj)?|dim|aug|dom|alt|sus|add|1[13]|[-+°ºoøØhΔ∆△^#♯b♭(),./2-79])*$/;
/** What a root in the bass adds to a chord's fit. It is less than any note counts for, so it only breaks ties. */
const BASS_BONUS = 0.5;

/** The semitones from the tonic to each row's root: seven degrees, then five roots outside the scale.
 * @type {(isMinor: boolean) => number[]} */
const rowSemitones = (isMinor) => (isMinor ? ROW_SEMITONES.minor : ROW_SEMITONES.major);

/** The semitones by which an accidental raises a note.
 * @type {(accidental: string) => number} */
const accidentalShift = (accidental) => Number(/[#♯]/.test(accidental)) - Number(/[b♭]/.test(accidental));

/** @type {(letter: string, accidental: string) => number} */
const pitchClass = (letter, accidental) =>
  wrap(LETTERS.indexOf(letter.toUpperCase()) + accidentalShift(accidental), 12);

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

/** The quality nearest to a chord's ending, such as "m7b5". A root in lower case is minor unless the ending disagrees.
 * @type {(ending: string, isLowerCase: boolean) => Quality | undefined} */
function readQuality(ending, isLowerCase) {
  if (!CHORD_ENDING.test(ending)) return;
  // "madd9" is minor with an added ninth, although it starts like "ma7".
  const saysMajor = /[mM]aj|ma(?!dd)|[MΔ∆△^]/.test(ending);
  const saysMinor = /^(?:-|m(?!a(?!dd)))/.test(ending);
  const isMinor = saysMinor || (isLowerCase && !saysMajor && !/sus|dom|aug|\+/.test(ending));
  // Added, altered and bracketed notes imply no seventh, and neither does a 6/9.
  const extensions = ending.replace(/(?:add|[#♯b♭])+\d+|6\/?9|\((?:9|11|13)/g, "");
  const hasMinorSeventh = /dom|alt/.test(ending) || (/7|9|11|13/.test(extensions) && !saysMajor);
  const hasFlatFifth = /(?:[b♭]|\d-)5/.test(ending);
  if (/dim|^[°ºoøØh]/.test(ending) || (isMinor && hasFlatFifth)) return "dim";
  if (isMinor) return hasMinorSeventh ? "min7" : "minor";
  if (/aug|\+(?!9|11)|[#♯]5/.test(ending)) return "aug";
  return hasMinorSeventh ? "dom7" : "major";
}

/** The pitch class of a numeral's root. It is NaN if the numeral is above VII.
 * @type {(numeral: string, accidental: string, key: Key) => number} */
function numeralRoot(numeral, accidental, key) {
  const shift = accidentalShift(accidental);
  // Flats count from the major scale, so ♭VII is the same chord in both modes.
  const scale = rowSemitones(key.isMinor && shift >= 0);
  return wrap(key.tonic + scale[NUMERALS.indexOf(numeral.toUpperCase())] + shift, 12);
}

/** Reads a name such as "E7" or a numeral such as "V7", and throws if it is neither. A bass note is ignored.
 * @type {(text: string, key: Key) => Chord} */
export function readChord(text, key) {
  const symbol = text.trim().replace(/\/[A-G][#♯b♭]?$/, "");
  const [, numeralAccidental, numeral, afterNumeral] = /^([#♯b♭]?)([IV]+|[iv]+)(.*)$/.exec(symbol) ?? [];
  const [, letter, letterAccidental, afterLetter] = /^([A-Ga-g])([#♯b♭]?)(.*)$/.exec(symbol) ?? [];
  let root = Number.NaN;
  if (numeral) root = numeralRoot(numeral, numeralAccidental, key);
  else if (letter) root = pitchClass(letter, letterAccidental);
  const quality = root >= 0 && readQuality(numeral ? afterNumeral : afterLetter, /[a-z]/.test(numeral ?? letter));
  if (!quality) throw new Error(`"${text}" is not a chord; write names (Am F C G7) or numerals (I V vi IV)`);
  return { root, quality };
}

/** Splits a progression into steps. With bar lines, the chords of a bar share it. Without, each chord has a bar.
 * @type {(text: string, perBar: number) => Step[]} */
export function readProgression(text, perBar) {
  const hasBarLines = text.includes("|");
  return text.split("|").flatMap((bar) => {
    const chords = bar.split(/[\s,–—→]+/).filter((word) => word && word !== "-");
    const beats = hasBarLines ? perBar / chords.length : perBar;
    return chords.map((chord) => /** @type {Step} */ ([chord, beats]));
  });
}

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
