export type Quality = "major" | "minor" | "dom7" | "min7" | "dim" | "aug";

/** An anchor as Anchor Atlas saves it. */
export interface Anchor {
  degree: number;
  chromatic?: number;
  quality: string;
  type: number;
  cr: number;
  ci: number;
  orbitRadius?: number;
  orbitSkew?: number;
  orbitRotation?: number;
  beatSpread?: number;
  viewZoom?: number;
  phoenix?: number;
  /** These are used where they have the format's shape, and are otherwise the curator's own data. */
  path?: unknown;
  exposure?: unknown;
}

/** A preset file, parsed. */
export interface Preset {
  version?: number;
  name?: string;
  motion?: string;
  palettes?: unknown;
  anchors: readonly Anchor[];
}

/** A chord's name or numeral, and its length in beats. */
export type Step = readonly [chord: string, beats: number];

/** Plays a preset on a canvas, which CSS should size. A method throws on text that it cannot read. */
export class AnchorPlayer {
  /** Starts on the tonic of C major, at 120 beats a minute. Without WebGL 2 it says so beside the canvas. */
  constructor(canvas: HTMLCanvasElement, preset: Preset);
  /** What this player cannot show of the preset, a sentence each. */
  readonly losses: readonly string[];
  /** The name of the chord that is playing. */
  readonly chord: string;
  /** Such as "C", "F#", "Am" or "Bb minor". */
  setKey(key: string): void;
  /** From 20 to 400 beats a minute. */
  setTempo(bpm: number, beatsPerBar?: number): void;
  /** Holds a chord: a name such as "E7", or a numeral such as "V7". */
  play(chord: string): void;
  /** Holds the chord that these MIDI notes make, if they make one. */
  playNotes(notes: Iterable<number>): void;
  /** Plays chords round and round from the first, as text ("I V | vi IV") or as steps. */
  loop(progression: string | readonly Step[]): void;
  /** A beat falls now: the nearest one, or the one at this place in the bar, counted from 0. */
  beat(inBar?: number): void;
  /** A drum is struck, which spins the view. */
  strike(drum: "kick" | "snare"): void;
  pause(): void;
  resume(): void;
  /** Pauses at a time in the progression or, given a chord, in that chord alone with the view held still. */
  still(seconds: number, chord?: string): void;
  /** Stops, and gives back what it holds. */
  destroy(): void;
}
