// Reads a progression into steps. It knows a part of what src/song/progression does, and refuses the rest.

import { readName } from "./chords.js";

/** @import { Step } from "../types.js" */
/** A chord, and the slashes after it, each of which holds it for one more beat.
 * @typedef {{ chord: string, slashes: number }} HeldChord */

const SECTION_LABEL = /\b(?:intro|verse|(?:pre-?)?chorus|refrain|bridge|interlude|solo|outro)\s*\d*:/gi;
/** An en dash before a digit may be the minus of D–7, so it is not among these. */
const SEPARATORS = /-*>|–(?!\d)|[—→⇒[\];]/g;
/** A bar line with any repeat signs, the end of a line, or a word with all that is in its parentheses. */
const TOKEN = /:?\|+:?|\n|(?:\([^()|\n]*\)|:(?!\|)|[^\s,|:])+/g;
/** A count such as "x2", which says how often a line is played in all. */
const REPEAT_COUNT = /^\(?[x×]([1-9]\d?)\)?$/i;
const NO_CHORD = /^N\.?C\.?$/i;

/** Splits a word at the dashes that separate chords, as in "C-G-Am", and not at those of "D-7" and "G7-9".
 * @type {(word: string) => string[]} */
function splitAtDashes(word) {
  const isNumber = /^-*[#♯♭]?\d/.test(word);
  const isMinorNumber = /^[#♯♭]?\d-7?$/.test(word);
  const parts = word.split(isNumber && !isMinorNumber ? "-" : /^-+|-+(?!add)(?=[A-IVa-iv#♯♭])/);
  // A dash at the end of a chain only separates too.
  return parts.map((part) => (parts.length > 1 ? part.replace(/-$/, "") : part)).filter(Boolean);
}

/** Respells the words that mean something else in their company than alone.
 * @type {(words: string[]) => string[]} */
function followConventions(words) {
  const names = words.filter(readName);
  const hasNumbers = words.some((word) => /^\d/.test(word));
  const isGerman = names.some((name) => /^h/i.test(name));
  // Someone who writes "c g am f" does not mean minor by a small letter.
  const ignoresCase = names.every((name) => /^[a-h]/.test(name)) && names.some((name) => /^.[#♯b♭]?m(?!aj)/.test(name));
  return words.map((word) => {
    if (hasNumbers && /^b[1-7]/.test(word)) return `♭${word.slice(1)}`;
    if (!readName(word)) return word;
    const cased = ignoresCase ? word[0].toUpperCase() + word.slice(1) : word;
    return isGerman ? cased.replace(/^(b)(?![#♯b♭])/i, "$1♭") : cased;
  });
}

/** @type {(text: string) => string[]} */
function tokensOf(text) {
  const plain = text.normalize("NFKC").replace(SECTION_LABEL, "\n").replace(SEPARATORS, " ").replace(/[–−]/g, "-");
  return followConventions((plain.match(TOKEN) ?? []).flatMap(splitAtDashes));
}

/** Lays chords out in the order of playing. */
class StepLayout {
  /** @type {Step[]} */
  steps = [];
  /** The chords since the last bar line.
   * @type {HeldChord[]} */
  open = [];
  /** @type {HeldChord[]} */
  lastBar = [];
  /** The step to which a closing repeat sign goes back. */
  repeatStart = 0;
  /** The step to which a count goes back. */
  lineStart = 0;

  /** @param {boolean} hasBarLines @param {number} perBar */
  constructor(hasBarLines, perBar) {
    this.hasBarLines = hasBarLines;
    this.perBar = perBar;
  }

  /** Follows one token, and throws on a mark that it cannot follow.
   * @param {string} token */
  take(token) {
    const last = this.open.at(-1);
    const lastChord = last?.chord ?? this.steps.at(-1)?.[0];
    const [, count] = REPEAT_COUNT.exec(token) ?? [];
    if (token.includes("|")) {
      this.closeBar();
      if (token.startsWith(":")) this.playAgain(this.repeatStart, 1);
      if (token.includes(":")) this.repeatStart = this.lineStart = this.steps.length;
    } else if (token === "\n") {
      this.closeBar();
      this.lineStart = this.steps.length;
    } else if (count && (last || this.lineStart < this.steps.length)) {
      this.closeBar();
      this.playAgain(this.lineStart, Number(count) - 1);
      this.lineStart = this.steps.length;
    } else if (/^[/.]$/.test(token) && last) {
      last.slashes++;
    } else if (token === "%" && !last && lastChord) {
      this.open = structuredClone(this.lastBar);
    } else if ((/^[%/.]$/.test(token) || NO_CHORD.test(token)) && lastChord) {
      this.open.push({ chord: lastChord, slashes: 0 });
    } else if (count || /^\d\./.test(token)) {
      throw new Error(`"${token}" cannot be followed here; write the bars out`);
    } else {
      this.open.push({ chord: token, slashes: 0 });
    }
  }

  /** With bar lines, the chords of a bar share it. Without, a chord has a bar unless slashes count its beats. */
  closeBar() {
    const shares = this.open.reduce((sum, { slashes }) => sum + 1 + slashes, 0);
    for (const { chord, slashes } of this.open) {
      const alone = slashes ? 1 + slashes : this.perBar;
      this.steps.push([chord, this.hasBarLines ? (this.perBar * (1 + slashes)) / shares : alone]);
    }
    if (this.open.length) this.lastBar = this.hasBarLines ? this.open : this.open.slice(-1);
    this.open = [];
  }

  /** @param {number} start @param {number} times */
  playAgain(start, times) {
    const passage = this.steps.slice(start);
    for (let time = 0; time < times; time++) this.steps = this.steps.concat(passage);
  }
}

/** Splits a progression into steps, whose chords have yet to be read.
 * @type {(text: string, perBar: number) => Step[]} */
export function readProgression(text, perBar) {
  const layout = new StepLayout(text.includes("|"), perBar);
  for (const token of tokensOf(text)) layout.take(token);
  layout.closeBar();
  return layout.steps;
}
