// Folds the ending of a chord symbol, such as "m7(b5)", into one of the six qualities.
// Its counterpart is src/music/symbol.rs, which explains the signs.

/** @import { Quality } from "../types.js" */
/** How a root was written, which decides its third when the ending gives none.
 * @typedef {"capital" | "smallLetter" | "smallNumeral"} RootCase */

/** The parts of an ending, in the order in which they are tried. Only in a lone "m" or "M" does letter case matter. */
const ENDING_PARTS = Object.entries({
  number: /^(?:1[13]|[2-79])/,
  space: /^[. ]/,
  comma: /^[,/]/,
  minus: /^[-−]/,
  plus: /^\+/,
  major: /^(?!madd|maug|malt)(?:major|maj|ma)/i,
  minor: /^(?:minor|min|mi)/i,
  addOrOmit: /^(?:add|omit|no)/i,
  diminished: /^(?:dim|hdim|[oh°º˚ø∅])/i,
  augmented: /^aug/i,
  dominant: /^(?:dom|alt)/i,
  suspended: /^sus/i,
  triangle: /^[jΔ∆△^]/i,
  flat: /^[b♭]/i,
  sharp: /^[#♯]/,
  open: /^\(/,
  close: /^\)/,
  smallM: /^m/,
  capitalM: /^M/,
});

/** The sign that a part stands for. Between two numbers, as in 7-9 and 7+5, a minus or a plus is an accidental.
 * @type {(part: string, followsNumber: boolean, rest: string) => string | undefined} */
function signOf(part, followsNumber, rest) {
  const isAccidental = followsNumber && /^\d/.test(rest);
  if (part === "minus" && isAccidental) return "flat";
  if (part === "minus") return followsNumber ? undefined : "minor";
  if (part === "plus") return isAccidental ? "sharp" : "augmented";
  if (part === "comma") return followsNumber ? "space" : undefined;
  if (part === "smallM") return "minor";
  return part === "capitalM" ? "major" : part;
}

/** The state of reading an ending from left to right. */
class EndingReader {
  /** The signs that the ending has, and the notes that it implies.
   * @type {Set<string>} */
  found = new Set();
  /** The sign that applies to the next number. */
  pendingSign = "";
  openParentheses = 0;
  hasSeenNumber = false;

  /** Reads the whole of an ending, and says whether it makes sense.
   * @param {string} ending */
  read(ending) {
    let rest = ending;
    while (rest) {
      const [part, pattern] = ENDING_PARTS.find(([, pattern]) => pattern.test(rest)) ?? [];
      if (!part || !pattern) return false;
      const [spelling] = pattern.exec(rest) ?? [""];
      rest = rest.slice(spelling.length);
      const sign = signOf(part, this.hasSeenNumber, rest);
      if (!sign || !(sign === "number" ? this.acceptNumber(Number(spelling)) : this.acceptSign(sign))) return false;
    }
    return this.openParentheses === 0 && !["addOrOmit", "flat", "sharp"].includes(this.pendingSign);
  }

  /** Records a number, and says whether it can stand here.
   * @param {number} number */
  acceptNumber(number) {
    const { found, pendingSign } = this;
    this.pendingSign = "";
    this.hasSeenNumber = true;
    if (pendingSign === "addOrOmit") return true;
    if (pendingSign === "flat" || pendingSign === "sharp") {
      if (number === 5) found.add(pendingSign === "flat" ? "flatFifth" : "augmented");
      return true;
    }
    if (number === 3 || (number === 7 && found.has("seventh"))) return false;
    if (number === 6) found.add("sixth");
    // An extension implies the seventh, but in parentheses or after a sixth it is only added.
    const impliesSeventh = number >= 9 && this.openParentheses === 0 && !found.has("sixth");
    if (number === 7 || impliesSeventh) found.add("seventh");
    return true;
  }

  /** Records a sign, and says whether it can stand here.
   * @param {string} sign */
  acceptSign(sign) {
    const { found } = this;
    if (sign === "space") return true;
    if (sign === "minor" && (found.has("minor") || found.has("major"))) return false;
    if (sign === "diminished" && this.hasSeenNumber && this.openParentheses === 0 && !found.has("seventh"))
      return false;
    found.add(sign);
    this.openParentheses += Number(sign === "open") - Number(sign === "close");
    // In add#11 the sharp belongs to the added note, so "add" stays in force.
    if (this.pendingSign !== "addOrOmit") this.pendingSign = sign;
    return this.openParentheses >= 0;
  }
}

/** The quality that is nearest to the chord with this ending, if the ending can be read.
 * @type {(ending: string, rootCase: RootCase) => Quality | undefined} */
export function readQuality(ending, rootCase) {
  const reader = new EndingReader();
  if (!reader.read(ending)) return;
  const has = (/** @type {string[]} */ ...any) => any.some((name) => reader.found.has(name));
  const caseMeansMinor = {
    capital: false,
    smallLetter: !has("major", "triangle"),
    smallNumeral: !has("major") || has("seventh"),
  }[rootCase];
  const isMinor = has("minor") || (caseMeansMinor && !has("suspended", "dominant", "augmented"));
  const hasMinorSeventh = has("dominant") || (has("seventh") && !has("major", "triangle"));
  if (has("diminished") || (isMinor && has("flatFifth"))) return "dim";
  if (isMinor) return hasMinorSeventh ? "min7" : "minor";
  if (has("augmented")) return "aug";
  return hasMinorSeventh ? "dom7" : "major";
}
