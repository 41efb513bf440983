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
  /** A path, if it has the format's shape. Any other value is the curator's own data, and is ignored. */
  path?: unknown;
  /** An exposure, if it has the format's shape. Any other value is ignored. */
  exposure?: unknown;
  /** The box that a look keeps in the frame, if it has the format's shape. */
  bounds?: unknown;
  /** A close-up, if it has the format's shape. */
  closeUp?: unknown;
}

/** A preset file, parsed. */
export interface Preset {
  version?: number;
  name?: string;
  motion?: string;
  palettes?: unknown;
  look?: unknown;
  theme?: unknown;
  paletteBy?: unknown;
  follow?: unknown;
  anchors: readonly Anchor[];
}

/** How near the view is: the whole figure, or the close-up of each anchor that has one. */
export type Shot = "wide" | "close";

/** A chord's name or numeral, and its length in beats. Where the music has changed key, the third part is the new
 * key's tonic chord, such as "Em" or "iii". Numerals are always taken in the player's own key. */
export type Step = readonly [chord: string, beats: number, tonicChord?: string];

/** Plays a preset on a canvas, which CSS should size. A method throws on text that it cannot read. */
export class AnchorPlayer {
  /** Starts on the tonic of C major, at 120 beats a minute. Without WebGL 2 it says so beside the canvas. */
  constructor(canvas: HTMLCanvasElement, preset: Preset);
  /** What this player cannot show of the preset, a sentence each. */
  readonly losses: readonly string[];
  /** Whether any anchor has a close-up. */
  readonly hasCloseUps: boolean;
  /** The name of the chord that is playing. */
  readonly chord: string;
  /** Sets the key, such as "C", "F#", "Am" or "Bb minor". */
  setKey(key: string): void;
  /** Sets the tempo, from 20 to 400 beats a minute. */
  setTempo(bpm: number, beatsPerBar?: number): void;
  /** Chooses the shot. It starts wide. */
  setShot(shot: Shot): void;
  /** Says how loud the music is, from 0 for silence to 1 for its loudest, which is where it starts. If the preset
   * follows the song, this drives the motion and the light. */
  setLevel(level: number): void;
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
  /** Holds the picture until `resume`. A new chord, key or shot still shows. */
  pause(): void;
  /** Plays on after `pause` or `still`. */
  resume(): void;
  /** Pauses at a time in the progression or, given a chord, in that chord alone with the view held still. */
  still(seconds: number, chord?: string): void;
  /** Stops for good, and frees its WebGL objects and listeners. */
  destroy(): void;
}
