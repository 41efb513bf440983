// Generated from shaders/ and the Rust tables by src/render/web_source.rs. Do not edit.

/** The numbers that shape the motion, each of which src/motion/tuning.rs explains. */
export const TUNING = {
  TICKS_PER_SECOND: 60.0,
  TICK_TOLERANCE: 1e-7,
  EVENT_TOLERANCE: 1e-9,
  SLOWEST_BPM: 20.0,
  FASTEST_BPM: 400.0,
  BEAT_DECAY_RATE: 6.0,
  CIRCLE_SURGE: 0.4,
  BEAT_IMPULSE: 0.15,
  UNSTRESSED_SHARE: 0.7,
  BAR_IMPULSE: 0.25,
  ANTICIPATION_IMPULSE: 0.08,
  SHORTEST_TRIP_SECONDS: 1.45,
  LEVEL_ATTACK_RATE: 10.0,
  LEVEL_RELEASE_RATE: 1.5,
  SILENT_BRIGHTNESS: 0.35,
  SILENT_GROUND: 0.4,
  FASTEST_SPIN: 0.4,
  RESTING_PATH_SURGE: 0.3,
  GLIDE_RATE: 8.0,
  DISSOLVE_SECONDS: 0.25,
  BEAT_SPIN: 0.15,
  KICK_SPIN: -0.25,
  SNARE_SPIN: 0.3,
  SPIN_DECAY_RATE: 1.2,
  ZOOM_PULSE_HEIGHT: 0.1,
  ZOOM_ATTACK_SECONDS: 0.1,
  ZOOM_ATTACK_RATE: 8.0,
  ZOOM_DECAY_RATE: 1.5,
  LARGEST_SWAY: 0.2,
  FRAME_MARGIN: 1.1,
};

/** The `FeelTuning` of the default feel. */
export const FEEL_TUNING = {"stiffness":8.0,"damping":2.5,"radiusScale":1.0,"pathSurge":1.4};

/** What holds until a preset or a caller says otherwise. */
export const DEFAULTS = {"bpm":120.0,"beatsPerBar":4,"budget":200,"phoenix":-0.5,"orbit":{"radius":0.12,"skew":1.0,"rotation":0.0,"spread":1.5707963267948966}};

/** The semitones from the tonic to each row's root. */
export const ROW_SEMITONES = {"major":[0,2,4,5,7,9,11,1,3,6,8,10],"minor":[0,2,3,5,7,8,10,1,4,6,9,11]};

/** Each cell's tension, by row and quality. */
export const TENSIONS = [
  {"major":0.0,"minor":0.05,"dom7":0.2,"min7":0.1,"dim":0.3,"aug":0.3},
  {"major":0.2,"minor":0.25,"dom7":0.4,"min7":0.30000000000000004,"dim":0.5,"aug":0.5},
  {"major":0.15,"minor":0.2,"dom7":0.35,"min7":0.25,"dim":0.44999999999999996,"aug":0.44999999999999996},
  {"major":0.2,"minor":0.25,"dom7":0.4,"min7":0.30000000000000004,"dim":0.5,"aug":0.5},
  {"major":0.35,"minor":0.39999999999999997,"dom7":0.55,"min7":0.44999999999999996,"dim":0.6499999999999999,"aug":0.6499999999999999},
  {"major":0.1,"minor":0.15000000000000002,"dom7":0.30000000000000004,"min7":0.2,"dim":0.4,"aug":0.4},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
  {"major":0.45,"minor":0.5,"dom7":0.65,"min7":0.55,"dim":0.75,"aug":0.75},
];

/** By type number: the GLSL that goes before the plane shader, the view's width at a zoom of 1, which ramps
 * the points land on, whether its sets are bounded, and the count that lies halfway along an attractor's ramp.
 * @type {Record<number, { constants: string, width: number, colouring: number, hasOutline: boolean, middling: number }>} */
export const FAMILIES = {
  0: {"constants":"const int FAMILY = 0;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  1: {"constants":"const int FAMILY = 1;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  2: {"constants":"const int FAMILY = 2;\nconst float DEGREE = 4.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  3: {"constants":"const int FAMILY = 3;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  4: {"constants":"const int FAMILY = 4;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  5: {"constants":"const int FAMILY = 5;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  6: {"constants":"const int FAMILY = 6;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  7: {"constants":"const int FAMILY = 7;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 100.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  8: {"constants":"const int FAMILY = 8;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  9: {"constants":"const int FAMILY = 9;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  10: {"constants":"const int FAMILY = 10;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 0.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 1e-6;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":1,"hasOutline":false,"middling":14.0},
  11: {"constants":"const int FAMILY = 11;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 100.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 1e-6;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":2,"hasOutline":false,"middling":50.0},
  12: {"constants":"const int FAMILY = 12;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 0.0;\nconst float ESCAPE_HEIGHT = 50.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":6.283185307179586,"colouring":0,"hasOutline":false,"middling":14.0},
  13: {"constants":"const int FAMILY = 13;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 1000.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0001;\nconst bool CONVERGES_TO_ONE = true;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":2,"hasOutline":true,"middling":14.0},
  14: {"constants":"const int FAMILY = 14;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  15: {"constants":"const int FAMILY = 15;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  16: {"constants":"const int FAMILY = 16;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  17: {"constants":"const int FAMILY = 17;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
  100: {"constants":"const int FAMILY = 100;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = true;\n","width":3.6,"colouring":0,"hasOutline":true,"middling":14.0},
};

/** The number of colours in a ramp. */
export const RAMP_LENGTH = 2048;

/** The share of a ramp that a gradient covers. */
export const GRADIENT_SHARE = 0.8;

/** Each root's luminous gradient. */
export const LUMINOUS = [
  [{"at":0.0,"rgb":"#030510"},{"at":0.1667,"rgb":"#202041"},{"at":0.3333,"rgb":"#6d353d"},{"at":0.5,"rgb":"#a45b1c"},{"at":0.6667,"rgb":"#cd8b17"},{"at":0.8333,"rgb":"#e9c25f"},{"at":1.0,"rgb":"#fdf6d4"}],
  [{"at":0.0,"rgb":"#060314"},{"at":0.1667,"rgb":"#2c1151"},{"at":0.3333,"rgb":"#661a8e"},{"at":0.5,"rgb":"#a932b1"},{"at":0.6667,"rgb":"#ea60af"},{"at":0.8333,"rgb":"#feb0a3"},{"at":1.0,"rgb":"#fff3e4"}],
  [{"at":0.0,"rgb":"#040317"},{"at":0.1667,"rgb":"#20145b"},{"at":0.3333,"rgb":"#4b22a9"},{"at":0.5,"rgb":"#8140e3"},{"at":0.6667,"rgb":"#c16df8"},{"at":0.8333,"rgb":"#fea3eb"},{"at":1.0,"rgb":"#fff1f4"}],
  [{"at":0.0,"rgb":"#050413"},{"at":0.1667,"rgb":"#1e1a52"},{"at":0.3333,"rgb":"#34379d"},{"at":0.5,"rgb":"#4861dd"},{"at":0.6667,"rgb":"#5599fe"},{"at":0.8333,"rgb":"#6bd6fe"},{"at":1.0,"rgb":"#d6fffe"}],
  [{"at":0.0,"rgb":"#020512"},{"at":0.1667,"rgb":"#10204f"},{"at":0.3333,"rgb":"#104395"},{"at":0.5,"rgb":"#0475bb"},{"at":0.6667,"rgb":"#08aad7"},{"at":0.8333,"rgb":"#67dce2"},{"at":1.0,"rgb":"#dcfef4"}],
  [{"at":0.0,"rgb":"#020610"},{"at":0.1667,"rgb":"#022545"},{"at":0.3333,"rgb":"#024f6d"},{"at":0.5,"rgb":"#067e90"},{"at":0.6667,"rgb":"#03b0b2"},{"at":0.8333,"rgb":"#89d9c7"},{"at":1.0,"rgb":"#ebfae8"}],
  [{"at":0.0,"rgb":"#01060d"},{"at":0.1667,"rgb":"#012936"},{"at":0.3333,"rgb":"#035357"},{"at":0.5,"rgb":"#028274"},{"at":0.6667,"rgb":"#35b388"},{"at":0.8333,"rgb":"#bdd091"},{"at":1.0,"rgb":"#faf6df"}],
  [{"at":0.0,"rgb":"#010709"},{"at":0.1667,"rgb":"#022b29"},{"at":0.3333,"rgb":"#02563d"},{"at":0.5,"rgb":"#048744"},{"at":0.6667,"rgb":"#5cb248"},{"at":0.8333,"rgb":"#bad37d"},{"at":1.0,"rgb":"#f7f8d9"}],
  [{"at":0.0,"rgb":"#0d020c"},{"at":0.1667,"rgb":"#460621"},{"at":0.3333,"rgb":"#8a0c0c"},{"at":0.5,"rgb":"#b74903"},{"at":0.6667,"rgb":"#e57a07"},{"at":0.8333,"rgb":"#f8b872"},{"at":1.0,"rgb":"#fff4de"}],
  [{"at":0.0,"rgb":"#0e010d"},{"at":0.1667,"rgb":"#470127"},{"at":0.3333,"rgb":"#8a032b"},{"at":0.5,"rgb":"#d20811"},{"at":0.6667,"rgb":"#f76808"},{"at":0.8333,"rgb":"#f8ba55"},{"at":1.0,"rgb":"#fdf6d1"}],
  [{"at":0.0,"rgb":"#06040f"},{"at":0.1667,"rgb":"#2e193e"},{"at":0.3333,"rgb":"#692d65"},{"at":0.5,"rgb":"#ac4970"},{"at":0.6667,"rgb":"#db7b74"},{"at":0.8333,"rgb":"#f1ba91"},{"at":1.0,"rgb":"#fef4df"}],
  [{"at":0.0,"rgb":"#080215"},{"at":0.1667,"rgb":"#3c014a"},{"at":0.3333,"rgb":"#7d0468"},{"at":0.5,"rgb":"#c70879"},{"at":0.6667,"rgb":"#ff4e8b"},{"at":0.8333,"rgb":"#ffaeaf"},{"at":1.0,"rgb":"#fff3e9"}],
];

/** The classic colours: stops of place, lightness and share of chroma, and hues by root, colouring and ramp. */
export const CLASSIC = { stops: [[0.0, 0.13, 0.12], [0.1, 0.19, 0.27], [0.2, 0.33, 0.56], [0.33, 0.54, 0.92], [0.48, 0.72, 0.92], [0.7, 0.88, 0.52], [1.0, 0.985, 0.07]], hues: [
  [[[275.0, 258.0, 230.0, 0.028], [305.0, 345.0, 400.0, 0.08], [305.0, 345.0, 400.0, 0.09], [305.0, 345.0, 400.0, 0.09]], [[275.0, 258.0, 230.0, 0.028], [275.0, 258.0, 230.0, 0.028], [350.0, 333.0, 305.0, 0.09], [200.0, 183.0, 155.0, 0.09]], [[10.0, 54.0, 92.0, 0.08], [275.0, 258.0, 230.0, 0.028], [310.0, 293.0, 265.0, 0.09], [240.0, 223.0, 195.0, 0.09]]],
  [[[295.0, 322.0, 385.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17]], [[295.0, 322.0, 385.0, 0.17], [295.0, 322.0, 385.0, 0.17], [370.0, 397.0, 460.0, 0.17], [220.0, 247.0, 310.0, 0.17]], [[295.0, 322.0, 385.0, 0.17], [268.0, 246.0, 200.0, 0.17], [303.0, 281.0, 235.0, 0.17], [233.0, 211.0, 165.0, 0.17]]],
  [[[278.0, 298.0, 335.0, 0.21], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17]], [[278.0, 298.0, 335.0, 0.21], [278.0, 298.0, 335.0, 0.21], [353.0, 373.0, 410.0, 0.21], [203.0, 223.0, 260.0, 0.21]], [[10.0, 54.0, 92.0, 0.17], [278.0, 298.0, 305.0, 0.21], [313.0, 333.0, 340.0, 0.21], [243.0, 263.0, 270.0, 0.21]]],
  [[[285.0, 272.0, 240.0, 0.11], [305.0, 345.0, 400.0, 0.11], [305.0, 345.0, 400.0, 0.11], [305.0, 345.0, 400.0, 0.11]], [[285.0, 272.0, 240.0, 0.11], [285.0, 272.0, 240.0, 0.11], [360.0, 347.0, 315.0, 0.11], [210.0, 197.0, 165.0, 0.11]], [[10.0, 54.0, 92.0, 0.11], [285.0, 272.0, 240.0, 0.11], [320.0, 307.0, 275.0, 0.11], [250.0, 237.0, 205.0, 0.11]]],
  [[[268.0, 246.0, 200.0, 0.16], [305.0, 345.0, 400.0, 0.16], [305.0, 345.0, 400.0, 0.16], [305.0, 345.0, 400.0, 0.16]], [[268.0, 246.0, 200.0, 0.16], [268.0, 246.0, 200.0, 0.16], [343.0, 321.0, 275.0, 0.16], [193.0, 171.0, 125.0, 0.16]], [[10.0, 54.0, 92.0, 0.16], [268.0, 246.0, 200.0, 0.16], [303.0, 281.0, 235.0, 0.16], [233.0, 211.0, 165.0, 0.16]]],
  [[[250.0, 205.0, 180.0, 0.135], [305.0, 345.0, 400.0, 0.135], [305.0, 345.0, 400.0, 0.135], [305.0, 345.0, 400.0, 0.135]], [[250.0, 205.0, 180.0, 0.135], [250.0, 205.0, 180.0, 0.135], [325.0, 280.0, 255.0, 0.135], [175.0, 130.0, 105.0, 0.135]], [[10.0, 54.0, 92.0, 0.135], [250.0, 205.0, 185.0, 0.135], [285.0, 240.0, 220.0, 0.135], [215.0, 170.0, 150.0, 0.135]]],
  [[[225.0, 178.0, 105.0, 0.115], [305.0, 345.0, 400.0, 0.115], [305.0, 345.0, 400.0, 0.115], [305.0, 345.0, 400.0, 0.115]], [[225.0, 178.0, 105.0, 0.115], [225.0, 178.0, 105.0, 0.115], [300.0, 253.0, 180.0, 0.115], [150.0, 103.0, 30.0, 0.115]], [[10.0, 54.0, 92.0, 0.115], [225.0, 185.0, 185.0, 0.115], [260.0, 220.0, 220.0, 0.115], [190.0, 150.0, 150.0, 0.115]]],
  [[[195.0, 156.0, 125.0, 0.165], [305.0, 345.0, 400.0, 0.165], [305.0, 345.0, 400.0, 0.165], [305.0, 345.0, 400.0, 0.165]], [[195.0, 156.0, 125.0, 0.165], [195.0, 156.0, 125.0, 0.165], [270.0, 231.0, 200.0, 0.165], [120.0, 81.0, 50.0, 0.165]], [[10.0, 54.0, 92.0, 0.165], [195.0, 185.0, 185.0, 0.165], [230.0, 220.0, 220.0, 0.165], [160.0, 150.0, 150.0, 0.165]]],
  [[[10.0, 54.0, 92.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17]], [[10.0, 54.0, 92.0, 0.17], [10.0, 54.0, 92.0, 0.17], [85.0, 129.0, 167.0, 0.17], [-65.0, -21.0, 17.0, 0.17]], [[10.0, 54.0, 92.0, 0.17], [268.0, 246.0, 200.0, 0.17], [303.0, 281.0, 235.0, 0.17], [233.0, 211.0, 165.0, 0.17]]],
  [[[-5.0, 31.0, 98.0, 0.22], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17]], [[-5.0, 31.0, 98.0, 0.22], [-5.0, 31.0, 98.0, 0.22], [70.0, 106.0, 173.0, 0.22], [-80.0, -44.0, 23.0, 0.22]], [[-5.0, 31.0, 98.0, 0.22], [268.0, 246.0, 200.0, 0.17], [303.0, 281.0, 235.0, 0.17], [233.0, 211.0, 165.0, 0.17]]],
  [[[305.0, 345.0, 400.0, 0.085], [305.0, 345.0, 400.0, 0.085], [305.0, 345.0, 400.0, 0.09], [305.0, 345.0, 400.0, 0.09]], [[305.0, 345.0, 400.0, 0.085], [305.0, 345.0, 400.0, 0.085], [380.0, 420.0, 475.0, 0.09], [230.0, 270.0, 325.0, 0.09]], [[305.0, 345.0, 400.0, 0.085], [268.0, 246.0, 200.0, 0.085], [303.0, 281.0, 235.0, 0.09], [233.0, 211.0, 165.0, 0.09]]],
  [[[305.0, 350.0, 385.0, 0.24], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17], [305.0, 345.0, 400.0, 0.17]], [[305.0, 350.0, 385.0, 0.24], [305.0, 350.0, 385.0, 0.24], [380.0, 425.0, 460.0, 0.24], [230.0, 275.0, 310.0, 0.24]], [[305.0, 350.0, 385.0, 0.24], [268.0, 246.0, 200.0, 0.17], [303.0, 281.0, 235.0, 0.17], [233.0, 211.0, 165.0, 0.17]]],
] };

/** The GLSL that chooses each look, and the defaults and limits of looks and shots. */
export const LOOKS = {"constants":{"rays":"const int LOOK = 1;\n","filaments":"const int LOOK = 2;\n","pearls":"const int LOOK = 3;\n","flat":"const int LOOK = 0;\n"},"usualSetting":0.5,"usualExposure":{"low":7.0,"high":100.0},"usualGround":[{"at":0.0,"rgb":"#02020a"},{"at":0.1667,"rgb":"#070a24"},{"at":0.3333,"rgb":"#101a4c"},{"at":0.5,"rgb":"#1a2f7a"},{"at":0.6667,"rgb":"#2a4ea6"},{"at":0.8333,"rgb":"#4a7ccb"},{"at":1.0,"rgb":"#8ab4ea"}],"light":[-0.6,-0.8],"leastOctaves":0.001,"assumedBounds":{"centre":[0.0,0.0],"width":0.95,"height":0.62,"angle":0.0},"boundsSides":[0.001,1000.0],"closeUpZooms":[1.0,64.0]};

/** The length of each shader's uniform block, and where each member starts, both counted in floats. */
export const UNIFORM_BLOCKS = {
  plane: {"length":112,"offsets":{"centre_and_c":0,"steps":4,"middle_and_light":8,"orbit":12,"look":16,"exposure_and_light":20,"eye":24,"forward":28,"right":32,"up":36,"sun":40,"fold":44,"limits":48,"space":52}},
  present: {"length":8,"offsets":{"drawn":0,"fading":4}},
};

/** The vertex shader `cover`, the two fragment shaders, and in `layers` the names of the textures that
 * `present` mixes. */
export const SHADERS = {
layers: ["_group_0_binding_1_fs","_group_0_binding_2_fs"],
cover: `precision highp float;
precision highp int;
struct Layout {
    vec4 drawn;
    vec4 fading;
};
struct Corner {
    vec4 position;
    vec2 place;
};
const bool TARGET_IS_SRGB = false;
smooth out vec2 _vs2fs_location0;
vec3 decoded(vec3 colour_1) {
    return mix(pow(((colour_1 + vec3(0.055)) / vec3(1.055)), vec3(2.4)), (colour_1 / vec3(12.92)), lessThan(colour_1, vec3(0.04045)));
}
vec3 encoded(vec3 light) {
    return mix(((1.055 * pow(max(light, vec3(1e-6)), vec3(0.41666666))) - vec3(0.055)), (light * 12.92), lessThan(light, vec3(0.0031308)));
}
void main() {
    uint corner = uint(gl_VertexID);
    vec2 place = (vec2(float((corner & 1u)), float((corner >> 1u))) * 2.0);
    Corner _tmp_return = Corner(vec4(((place.x * 2.0) - 1.0), (1.0 - (place.y * 2.0)), 0.0, 1.0), place);
    gl_Position = _tmp_return.position;
    _vs2fs_location0 = _tmp_return.place;
    return;
}
`,
present: `precision highp float;
precision highp int;
struct Layout {
    vec4 drawn;
    vec4 fading;
};
struct Corner {
    vec4 position;
    vec2 place;
};
const bool TARGET_IS_SRGB = false;
layout(std140) uniform Layout_block_0Fragment { Layout _group_0_binding_0_fs; };
uniform highp sampler2D _group_0_binding_1_fs;
uniform highp sampler2D _group_0_binding_2_fs;
smooth in vec2 _vs2fs_location0;
layout(location = 0) out vec4 _fs2p_location0;
vec3 decoded(vec3 colour_1) {
    return mix(pow(((colour_1 + vec3(0.055)) / vec3(1.055)), vec3(2.4)), (colour_1 / vec3(12.92)), lessThan(colour_1, vec3(0.04045)));
}
vec3 encoded(vec3 light) {
    return mix(((1.055 * pow(max(light, vec3(1e-6)), vec3(0.41666666))) - vec3(0.055)), (light * 12.92), lessThan(light, vec3(0.0031308)));
}
void main() {
    Corner corner_1 = Corner(gl_FragCoord, _vs2fs_location0);
    vec3 colour = vec3(0.0);
    vec4 _e4 = _group_0_binding_0_fs.drawn;
    vec4 _e9 = _group_0_binding_0_fs.drawn;
    vec2 place = min((corner_1.place * _e4.xy), _e9.zw);
    vec4 _e15 = textureLod(_group_0_binding_1_fs, vec2(place), 0.0);
    colour = _e15.xyz;
    float _e21 = _group_0_binding_0_fs.fading.x;
    if ((_e21 > 0.0)) {
        vec4 _e27 = textureLod(_group_0_binding_2_fs, vec2(place), 0.0);
        vec3 fading = _e27.xyz;
        vec3 _e29 = colour;
        vec3 _e30 = decoded(_e29);
        vec3 _e31 = decoded(fading);
        float _e35 = _group_0_binding_0_fs.fading.x;
        vec3 _e37 = encoded(mix(_e30, _e31, _e35));
        colour = _e37;
    }
    if (TARGET_IS_SRGB) {
        vec3 _e39 = colour;
        vec3 _e40 = decoded(_e39);
        colour = _e40;
    }
    vec3 _e41 = colour;
    _fs2p_location0 = vec4(_e41, 1.0);
    return;
}
`,
plane: `precision highp float;
precision highp int;
struct Uniforms {
    vec4 centre_and_c;
    vec4 steps;
    vec4 middle_and_light;
    vec4 orbit;
    vec4 look;
    vec4 exposure_and_light;
    vec4 eye;
    vec4 forward;
    vec4 right;
    vec4 up;
    vec4 sun;
    vec4 fold;
    vec4 limits;
    vec4 space[15];
};
struct Layers {
    float figure;
    float ground;
    float opacity;
};
struct Tone {
    int ramp;
    float place;
};
struct Tangent {
    vec2 z;
    vec2 previous;
    vec2 dz;
    vec2 dprevious;
    float dropped_octaves;
    bool is_near;
};
struct Domes {
    float peak_speed_squared;
    float slope;
    float height;
    float weight;
};
struct Pattern {
    float peak_rate_squared;
    float sum;
    float squared_weights;
};
struct Position {
    float norm;
    float speed_squared;
    float towards_light;
};
struct Heading {
    vec2 value;
    float norm;
    float inverse_norm;
    float rate_squared;
    float octave;
};
const int ESCAPE_RAMP = 1;
const int ATTRACTOR_RAMP = 2;
const bool IS_SMOOTH = true;
const int NOVA = 11;
const int NEWTON = 10;
const int MAGNET = 13;
const int LAMBDA = 7;
const int RAYS = 1;
const int SINE = 12;
const int PHOENIX = 5;
const int FILAMENTS = 2;
const int GROUND_RAMP = 0;
const int FIGURE_RAMP = 1;
const float START_AT = 1.0;
const float START_PAIR = 2.0;
const float START_AT_C = 3.0;
layout(std140) uniform Uniforms_block_0Fragment { Uniforms _group_0_binding_0_fs; };
uniform highp sampler2D _group_0_binding_1_fs;
layout(location = 0) out vec4 _fs2p_location0;
vec3 decoded(vec3 colour) {
    return mix(pow(((colour + vec3(0.055)) / vec3(1.055)), vec3(2.4)), (colour / vec3(12.92)), lessThan(colour, vec3(0.04045)));
}
vec3 encoded(vec3 light_1) {
    return mix(((1.055 * pow(max(light_1, vec3(1e-6)), vec3(0.41666666))) - vec3(0.055)), (light_1 * 12.92), lessThan(light_1, vec3(0.0031308)));
}
vec2 plane_from_pixel(vec2 pixel_1) {
    vec4 _e3 = _group_0_binding_0_fs.middle_and_light;
    vec2 offset = (pixel_1 - _e3.xy);
    vec4 _e8 = _group_0_binding_0_fs.centre_and_c;
    vec4 _e12 = _group_0_binding_0_fs.steps;
    vec4 _e19 = _group_0_binding_0_fs.steps;
    return ((_e8.xy + (_e12.xy * offset.x)) + (_e19.zw * offset.y));
}
vec4 ramp_texel(int ramp, float place) {
    vec4 _e11 = texelFetch(_group_0_binding_1_fs, ivec2(int(((clamp(place, 0.0, 1.0) * 2047.0) + 0.5)), ramp), 0);
    return _e11;
}
vec3 ramp_colour(int ramp_1, float place_1) {
    vec4 _e2 = ramp_texel(ramp_1, place_1);
    return _e2.xyz;
}
uvec3 quarters_of(vec4 texel) {
    return ((uvec3(uint(((texel.w * 255.0) + 0.5))) >> uvec3(0u, 2u, 4u)) & uvec3(3u));
}
uint dither_threshold(vec2 pixel_2) {
    uvec2 odd = (uvec2(pixel_2) & uvec2(1u));
    return ((2u * odd.x) ^ (3u * odd.y));
}
vec3 dithered(vec4 texel_1, vec2 pixel_3) {
    uvec3 _e3 = quarters_of(texel_1);
    uint _e4 = dither_threshold(pixel_3);
    return (texel_1.xyz + (vec3(greaterThan(_e3, uvec3(_e4))) / vec3(255.0)));
}
vec3 undithered(vec4 texel_2) {
    uvec3 _e2 = quarters_of(texel_2);
    return (texel_2.xyz + (vec3(_e2) / vec3(1020.0)));
}
vec3 lit(vec3 colour_1) {
    vec3 grey = vec3((((colour_1.x + colour_1.y) + colour_1.z) / 3.0));
    float _e12 = _group_0_binding_0_fs.middle_and_light.w;
    float _e17 = _group_0_binding_0_fs.middle_and_light.z;
    return clamp((mix(grey, colour_1, _e12) * _e17), vec3(0.0), vec3(1.0));
}
vec2 square(vec2 z) {
    return vec2(((z.x * z.x) - (z.y * z.y)), ((2.0 * z.x) * z.y));
}
vec2 times(vec2 a, vec2 b) {
    return vec2(((a.x * b.x) - (a.y * b.y)), ((a.x * b.y) + (a.y * b.x)));
}
vec2 conj(vec2 z_1) {
    return vec2(z_1.x, -(z_1.y));
}
vec2 over(vec2 a_1, vec2 b_1) {
    float norm_1 = dot(b_1, b_1);
    vec2 _e3 = conj(b_1);
    vec2 _e4 = times(a_1, _e3);
    return ((norm_1 < 1e-16) ? vec2(1000000000.0, 0.0) : (_e4 / vec2(max(norm_1, 1e-16))));
}
vec2 next(vec2 z_2, vec2 previous, vec2 c) {
    vec2 one = vec2(1.0, 0.0);
    int _e7 = FAMILY;
    switch(_e7) {
        case 0: {
            vec2 _e8 = square(z_2);
            return (_e8 + c);
        }
        case 1: {
            vec2 _e10 = square(z_2);
            vec2 _e11 = times(_e10, z_2);
            return (_e11 + c);
        }
        case 2: {
            vec2 _e13 = square(z_2);
            vec2 _e14 = square(_e13);
            return (_e14 + c);
        }
        case 3: {
            vec2 _e17 = square(abs(z_2));
            return (_e17 + c);
        }
        case 4: {
            vec2 _e19 = conj(z_2);
            vec2 _e20 = square(_e19);
            return (_e20 + c);
        }
        case 5: {
            vec2 _e22 = square(z_2);
            float _e27 = _group_0_binding_0_fs.orbit.y;
            return ((_e22 + c) + (_e27 * previous));
        }
        case 6: {
            vec2 _e30 = square(z_2);
            vec2 _e33 = square(z_2);
            return (vec2(abs(_e30.x), _e33.y) + c);
        }
        case 7: {
            vec2 _e37 = square(z_2);
            vec2 _e39 = times(c, (z_2 - _e37));
            return _e39;
        }
        case 8: {
            vec2 _e44 = square(vec2(z_2.x, abs(z_2.y)));
            return (_e44 + c);
        }
        case 9: {
            vec2 _e47 = square(abs(z_2));
            return ((_e47 - abs(z_2)) + c);
        }
        case 10: {
            vec2 _e53 = square(z_2);
            vec2 _e54 = over(c, _e53);
            return (((2.0 * z_2) + _e54) / vec2(3.0));
        }
        case 11: {
            vec2 _e61 = square(z_2);
            vec2 _e62 = over(one, _e61);
            return ((((2.0 * z_2) + _e62) / vec2(3.0)) + c);
        }
        case 12: {
            float y = clamp(z_2.y, -60.0, 60.0);
            float x_3 = (z_2.x - (6.2831855 * roundEven((z_2.x / 6.2831855))));
            vec2 _e87 = times(c, vec2((sin(x_3) * cosh(y)), (cos(x_3) * sinh(y))));
            return _e87;
        }
        case 13: {
            vec2 _e88 = square(z_2);
            vec2 _e97 = over(((_e88 + c) - one), (((2.0 * z_2) + c) - (2.0 * one)));
            vec2 _e98 = square(_e97);
            return _e98;
        }
        case 14: {
            vec2 _e105 = times((z_2 + ((z_2.x >= 0.0) ? -(one) : one)), c);
            return _e105;
        }
        case 15: {
            vec2 _e107 = times(z_2, c);
            vec2 _e113 = times((z_2 + ((_e107.y >= 0.0) ? -(one) : one)), c);
            return _e113;
        }
        case 16: {
            vec2 _e114 = square(z_2);
            return (((_e114 - one) + c) + (c * min(z_2.x, 0.0)));
        }
        case 17: {
            vec2 _e122 = conj(z_2);
            vec2 _e123 = square(_e122);
            vec2 _e124 = conj(z_2);
            vec2 _e125 = times(_e123, _e124);
            return (_e125 + c);
        }
        case 100: {
            vec2 _e127 = square(z_2);
            vec2 _e129 = times((_e127 - one), z_2);
            return (_e129 + c);
        }
        default: {
            return z_2;
        }
    }
}
float norm_sqr(vec2 z_3) {
    vec2 held = min(abs(z_3), vec2(1000000000000000.0));
    return dot(held, held);
}
bool has_escaped(vec2 z_4) {
    bool local = false;
    float _e2 = ESCAPE_NORM;
    if ((_e2 > 0.0)) {
        float _e5 = norm_sqr(z_4);
        float _e7 = ESCAPE_NORM;
        return (_e5 > _e7);
    }
    float _e10 = ESCAPE_HEIGHT;
    if ((_e10 > 0.0)) {
        float _e18 = ESCAPE_HEIGHT;
        local = (abs(z_4.y) > _e18);
    } else {
        local = false;
    }
    bool _e21 = local;
    return _e21;
}
float distance_left(vec2 z_5, vec2 previous_1) {
    bool _e3 = CONVERGES_TO_ONE;
    float _e9 = norm_sqr((z_5 - (_e3 ? vec2(1.0, 0.0) : previous_1)));
    return _e9;
}
float mid_ramp_count() {
    int _e1 = FAMILY;
    return ((_e1 == NOVA) ? 50.0 : 14.0);
}
Tone converged(vec2 z_6, vec2 previous_2, vec2 c_1, float steps) {
    float early = 0.0;
    vec2 root = vec2(0.0);
    bool local_1 = false;
    float _e5 = CONVERGENCE;
    float limit = log2(max(_e5, 1e-30));
    float _e9 = distance_left(z_6, previous_2);
    float digits = min(log2(max(_e9, 1e-30)), limit);
    early = log2((digits / limit));
    int _e18 = FAMILY;
    if ((_e18 == NOVA)) {
        vec2 _e21 = next(z_6, previous_2, c_1);
        float _e23 = norm_sqr((_e21 - z_6));
        float rate = (log2(clamp(_e23, 1e-30, 1.0)) - digits);
        early = ((digits - limit) / min(rate, -0.001));
    }
    float _e35 = early;
    float count_1 = ((steps + 1.0) - clamp(_e35, 0.0, 1.0));
    root = z_6;
    int _e40 = FAMILY;
    if ((_e40 == NEWTON)) {
        vec2 halved = vec2((c_1.x + length(c_1)), (c_1.y + 1e-12));
        vec2 _e56 = times(z_6, vec2((halved.x + length(halved)), -(halved.y)));
        root = _e56;
    }
    bool _e58 = CONVERGES_TO_ONE;
    if (!(_e58)) {
        float _e63 = root.y;
        float _e66 = root.x;
        local_1 = (abs(_e63) <= (_e66 * 1.7320508));
    } else {
        local_1 = true;
    }
    bool is_first = local_1;
    float _e74 = root.y;
    float _e83 = mid_ramp_count();
    return Tone((ATTRACTOR_RAMP + (is_first ? 0 : ((_e74 < 0.0) ? 2 : 1))), (count_1 / (count_1 + _e83)));
}
float escape_count(vec2 last, vec2 before, vec2 c_2, float steps_1) {
    vec2 z_7 = vec2(0.0);
    vec2 previous_3 = vec2(0.0);
    float count = 0.0;
    int extra = 0;
    bool local_2 = false;
    float _e5 = ESCAPE_HEIGHT;
    if ((_e5 > 0.0)) {
        float _e13 = ESCAPE_HEIGHT;
        return ((steps_1 + 1.0) - min(log(max((abs(last.y) / max(_e13, 1.0)), 1.0)), 1.0));
    }
    float _e24 = DEGREE;
    if ((_e24 < 2.0)) {
        float _e27 = norm_sqr(last);
        float _e29 = ESCAPE_NORM;
        float overshoot = log2(max((_e27 / max(_e29, 1.0)), 1.0));
        float _e38 = norm_sqr(c_2);
        return ((steps_1 + 1.0) - min((overshoot / log2(max(_e38, 1.1))), 1.0));
    }
    z_7 = last;
    previous_3 = before;
    count = (steps_1 + 1.0);
    bool loop_init = true;
    while(true) {
        if (!loop_init) {
            int _e72 = extra;
            extra = (_e72 + 1);
        }
        loop_init = false;
        int _e53 = extra;
        if ((_e53 < 4)) {
            vec2 _e58 = z_7;
            float _e59 = norm_sqr(_e58);
            local_2 = (_e59 < 10000.0);
        } else {
            local_2 = false;
        }
        bool _e63 = local_2;
        if (_e63) {
        } else {
            break;
        }
        {
            vec2 _e64 = z_7;
            vec2 _e65 = previous_3;
            vec2 _e66 = next(_e64, _e65, c_2);
            vec2 _e67 = z_7;
            previous_3 = _e67;
            z_7 = _e66;
            float _e68 = count;
            count = (_e68 + 1.0);
        }
    }
    int _e75 = FAMILY;
    float _e81 = norm_sqr(c_2);
    int _e85 = FAMILY;
    float factor = ((_e85 == LAMBDA) ? min(_e81, 1000000.0) : ((_e75 == MAGNET) ? 0.0625 : 1.0));
    float _e89 = count;
    vec2 _e90 = z_7;
    float _e91 = norm_sqr(_e90);
    float _e101 = DEGREE;
    return (_e89 - (log2((0.5 * log2(clamp((_e91 * factor), 4.0, 1e30)))) / log2(max(_e101, 2.0))));
}
Tone follow(vec2 start, vec2 c_3) {
    vec2 z_8 = vec2(0.0);
    vec2 previous_4 = vec2(0.0);
    float steps_2 = 0.0;
    bool is_running = true;
    bool local_3 = false;
    bool local_4 = false;
    bool local_5 = false;
    bool local_6 = false;
    float budget = _group_0_binding_0_fs.orbit.x;
    z_8 = start;
    while(true) {
        bool _e14 = is_running;
        if (_e14) {
            float _e17 = steps_2;
            local_3 = (_e17 < budget);
        } else {
            local_3 = false;
        }
        bool _e20 = local_3;
        if (_e20) {
        } else {
            break;
        }
        {
            vec2 _e21 = z_8;
            vec2 _e22 = previous_4;
            vec2 _e23 = next(_e21, _e22, c_3);
            vec2 _e24 = z_8;
            previous_4 = _e24;
            z_8 = _e23;
            float _e25 = steps_2;
            steps_2 = (_e25 + 1.0);
            vec2 _e28 = z_8;
            bool _e29 = has_escaped(_e28);
            if (!(_e29)) {
                float _e34 = CONVERGENCE;
                if ((_e34 > 0.0)) {
                    vec2 _e39 = z_8;
                    vec2 _e40 = previous_4;
                    float _e41 = distance_left(_e39, _e40);
                    float _e43 = CONVERGENCE;
                    local_5 = (_e41 < _e43);
                } else {
                    local_5 = false;
                }
                bool _e46 = local_5;
                local_4 = !(_e46);
            } else {
                local_4 = false;
            }
            bool _e49 = local_4;
            is_running = _e49;
        }
    }
    bool _e50 = is_running;
    if (_e50) {
        return Tone(0, 0.0);
    }
    float _e55 = CONVERGENCE;
    if ((_e55 > 0.0)) {
        vec2 _e60 = z_8;
        bool _e61 = has_escaped(_e60);
        local_6 = !(_e61);
    } else {
        local_6 = false;
    }
    bool _e64 = local_6;
    if (_e64) {
        vec2 _e65 = z_8;
        vec2 _e66 = previous_4;
        float _e67 = steps_2;
        Tone _e68 = converged(_e65, _e66, c_3, _e67);
        return _e68;
    }
    vec2 _e70 = z_8;
    vec2 _e71 = previous_4;
    float _e72 = steps_2;
    float _e73 = escape_count(_e70, _e71, c_3, _e72);
    return Tone(ESCAPE_RAMP, sqrt((max(_e73, 0.0) / budget)));
}
Tangent new_tangent(vec2 z_9) {
    float _e4 = _group_0_binding_0_fs.exposure_and_light.z;
    float _e8 = _group_0_binding_0_fs.exposure_and_light.w;
    return Tangent(z_9, vec2(0.0), vec2(_e4, _e8), vec2(0.0), 0.0, true);
}
Position position_of(Tangent tangent, vec2 c_4) {
    bool local_7 = false;
    vec2 z_10 = vec2(0.0);
    vec2 dz = vec2(0.0);
    int _e3 = FAMILY;
    if (!((_e3 == MAGNET))) {
        int _e10 = FAMILY;
        local_7 = (_e10 == SINE);
    } else {
        local_7 = true;
    }
    bool _e14 = local_7;
    float scale = (_e14 ? 0.5 : 1.0);
    z_10 = (scale * tangent.z);
    dz = (scale * tangent.dz);
    int _e25 = FAMILY;
    if ((_e25 == LAMBDA)) {
        vec2 _e28 = z_10;
        vec2 _e33 = times((_e28 - vec2(0.5, 0.0)), c_4);
        z_10 = _e33;
        vec2 _e34 = dz;
        vec2 _e35 = times(_e34, c_4);
        dz = _e35;
    }
    vec2 _e36 = z_10;
    vec2 _e37 = z_10;
    vec2 _e39 = dz;
    float _e40 = norm_sqr(_e39);
    vec2 _e41 = z_10;
    vec2 _e42 = dz;
    return Position(dot(_e36, _e37), _e40, dot(_e41, _e42));
}
float squared(float x) {
    return (x * x);
}
float falloff(float x_1, float end) {
    float _e7 = squared(max((1.0 - (x_1 / end)), 0.0));
    return _e7;
}
float saturating(float x_2, float halfway) {
    return (x_2 / (x_2 + halfway));
}
float step_norm(Tangent tangent_1) {
    float _e4 = norm_sqr((tangent_1.z - tangent_1.previous));
    return _e4;
}
Domes add_dome(Domes domes, Tangent tangent_2, Position position) {
    float weight = 0.0;
    float _e5 = falloff(position.norm, 7.0);
    float peak = max(domes.peak_speed_squared, position.speed_squared);
    float _e10 = falloff(peak, 2025.0);
    weight = (_e5 * _e10);
    float _e14 = CONVERGENCE;
    if ((_e14 > 0.0)) {
        float _e17 = weight;
        float _e18 = step_norm(tangent_2);
        float _e20 = saturating(_e18, 0.001);
        weight = (_e17 * _e20);
    }
    float slope_1 = (position.towards_light / sqrt((position.speed_squared + 4.0)));
    float height = ((_e5 * _e5) * _e5);
    float _e31 = weight;
    float _e36 = weight;
    float _e40 = weight;
    return Domes(peak, (domes.slope + ((_e31 * _e5) * slope_1)), (domes.height + (_e36 * height)), (domes.weight + _e40));
}
Pattern add_wave(Pattern pattern, Heading heading, float wave, float share, float broadest, float finest) {
    float peak_1 = max(pattern.peak_rate_squared, heading.rate_squared);
    float rise = min((heading.rate_squared / (broadest * broadest)), 1.0);
    float _e16 = falloff(peak_1, (finest * finest));
    float _e17 = squared(_e16);
    float weight_1 = ((((share * rise) * _e17) * heading.norm) * heading.inverse_norm);
    return Pattern(peak_1, (pattern.sum + (weight_1 * wave)), (pattern.squared_weights + (weight_1 * weight_1)));
}
Pattern add_rays(Pattern pattern_1, Heading heading_1) {
    vec2 turns = vec2(0.0);
    vec2 _e3 = square(heading_1.value);
    vec2 _e6 = square((_e3 * heading_1.inverse_norm));
    turns = _e6;
    float _e9 = CONVERGENCE;
    if ((_e9 > 0.0)) {
        vec2 _e12 = turns;
        vec2 _e13 = square(_e12);
        turns = _e13;
    }
    float _e15 = turns.y;
    Pattern _e19 = add_wave(pattern_1, heading_1, _e15, 1.0, 7.75, 520.0);
    return _e19;
}
Heading heading_of(Tangent tangent_3, vec2 c_5) {
    vec2 value = vec2(0.0);
    vec2 derivative = vec2(0.0);
    value = tangent_3.z;
    derivative = tangent_3.dz;
    float _e7 = CONVERGENCE;
    if ((_e7 > 0.0)) {
        vec2 _e10 = value;
        value = (_e10 - tangent_3.previous);
        vec2 _e13 = derivative;
        derivative = (_e13 - tangent_3.dprevious);
    }
    int _e17 = FAMILY;
    if ((_e17 == LAMBDA)) {
        vec2 _e20 = value;
        vec2 _e25 = times((_e20 - vec2(0.5, 0.0)), c_5);
        value = _e25;
        vec2 _e26 = derivative;
        vec2 _e27 = times(_e26, c_5);
        derivative = _e27;
    }
    vec2 _e28 = value;
    vec2 _e29 = value;
    float norm_2 = dot(_e28, _e29);
    float _e32 = CONVERGENCE;
    float inverse_norm = (1.0 / (norm_2 + ((_e32 > 0.0) ? 1e-8 : 0.15)));
    vec2 _e41 = derivative;
    float _e42 = norm_sqr(_e41);
    float rate_squared = (min(_e42, 1e28) * inverse_norm);
    vec2 _e46 = value;
    return Heading(_e46, norm_2, inverse_norm, rate_squared, ((0.5 * log2((norm_2 + 1e-20))) + tangent_3.dropped_octaves));
}
bool is_moving(Tangent tangent_4) {
    float _e2 = CONVERGENCE;
    if ((_e2 > 0.0)) {
        float _e5 = step_norm(tangent_4);
        return (_e5 > 1e-9);
    }
    float _e11 = ESCAPE_HEIGHT;
    return ((_e11 > 0.0) ? tangent_4.is_near : true);
}
float l1_norm(vec2 z_11) {
    return (abs(z_11.x) + abs(z_11.y));
}
Tangent step_tangent(Tangent tangent_5, vec2 c_6) {
    bool local_8 = false;
    int _e4 = FAMILY;
    vec2 memory = ((_e4 == PHOENIX) ? tangent_5.dprevious : vec2(0.0));
    float _e11 = l1_norm(tangent_5.z);
    float _e17 = l1_norm(tangent_5.dz);
    float _e18 = l1_norm(memory);
    float nudge = ((0.001 * (_e11 + 1.0)) / ((_e17 + _e18) + 1e-12));
    vec2 _e30 = next((tangent_5.z + (nudge * tangent_5.dz)), (tangent_5.previous + (nudge * memory)), c_6);
    vec2 _e33 = next(tangent_5.z, tangent_5.previous, c_6);
    float _e34 = l1_norm(_e33);
    float shrink = min((1000.0 / (_e34 + 1.0)), 1.0);
    vec2 z_12 = (shrink * _e33);
    bool _e42 = has_escaped(z_12);
    float _e48 = DEGREE;
    bool is_near = ((_e48 < 2.0) ? !(_e42) : (dot(z_12, z_12) < 10000.0));
    float _e61 = DEGREE;
    if (tangent_5.is_near) {
        local_8 = is_near;
    } else {
        local_8 = false;
    }
    bool _e70 = local_8;
    return Tangent(z_12, (shrink * tangent_5.z), (((_e30 - _e33) * shrink) / vec2(nudge)), (shrink * tangent_5.dz), ((_e61 * tangent_5.dropped_octaves) - log2(shrink)), _e70);
}
float wave_of(Pattern pattern_2) {
    return (0.5 + ((0.5 * pattern_2.sum) / sqrt(((((0.5 * pattern_2.sum) * pattern_2.sum) + pattern_2.squared_weights) + 0.3))));
}
float exposed_place(Tone tone) {
    float place_3 = clamp(tone.place, 0.0, 1.0);
    float _e3 = mid_ramp_count();
    float converged_count = ((_e3 * place_3) / max((1.0 - place_3), 1e-6));
    float _e14 = _group_0_binding_0_fs.orbit.x;
    float count_2 = ((tone.ramp == ESCAPE_RAMP) ? ((place_3 * place_3) * _e14) : converged_count);
    float _e26 = _group_0_binding_0_fs.exposure_and_light.x;
    float _e31 = _group_0_binding_0_fs.exposure_and_light.y;
    float share_of_range = ((log2(max(count_2, 0.01)) - _e26) * _e31);
    return ((tone.ramp == 0) ? 1.0 : (1.0 / (1.0 + pow(9.0, clamp((1.0 - (2.0 * share_of_range)), -20.0, 20.0)))));
}
float relief_light(Domes domes_1) {
    float steep = (5.4 * domes_1.slope);
    float slope_2 = (steep / sqrt((((steep * steep) + domes_1.weight) + 1.5)));
    float height_1 = (domes_1.height / (domes_1.weight + 0.2));
    float _e19 = _group_0_binding_0_fs.look.z;
    float polarity = (1.0 - (2.0 * _e19));
    return (((polarity * 0.42) * slope_2) + (0.8 * (height_1 - 0.45)));
}
float soft_highlight(float place_2) {
    float excess = max((place_2 - 0.85), 0.0);
    float _e7 = saturating(excess, 0.15);
    return ((place_2 - excess) + (0.15 * _e7));
}
Layers rays(vec2 start_1, vec2 c_7, Tone tone_1) {
    Tangent tangent_6 = Tangent(vec2(0.0), vec2(0.0), vec2(0.0), vec2(0.0), 0.0, false);
    Domes domes_2 = Domes(0.0, 0.0, 0.0, 0.0);
    Pattern pattern_3 = Pattern(0.0, 0.0, 0.0);
    float squared_speeds = 0.0;
    float last_speed_squared = 0.0;
    float steps_3 = 1.0;
    bool local_9 = false;
    Tangent _e3 = new_tangent(start_1);
    tangent_6 = _e3;
    bool loop_init_1 = true;
    while(true) {
        if (!loop_init_1) {
            float _e57 = steps_3;
            steps_3 = (_e57 + 1.0);
        }
        loop_init_1 = false;
        float _e22 = steps_3;
        if ((_e22 <= 28.0)) {
        } else {
            break;
        }
        {
            Tangent _e25 = tangent_6;
            Position _e26 = position_of(_e25, c_7);
            float _e27 = squared_speeds;
            float _e31 = falloff(_e26.norm, 7.0);
            float _e32 = squared(_e31);
            squared_speeds = (_e27 + (_e26.speed_squared * _e32));
            last_speed_squared = _e26.speed_squared;
            Domes _e36 = domes_2;
            Tangent _e37 = tangent_6;
            Domes _e38 = add_dome(_e36, _e37, _e26);
            domes_2 = _e38;
            Pattern _e39 = pattern_3;
            Tangent _e40 = tangent_6;
            Heading _e41 = heading_of(_e40, c_7);
            Pattern _e42 = add_rays(_e39, _e41);
            pattern_3 = _e42;
            float _e44 = pattern_3.peak_rate_squared;
            if (!((_e44 >= 270400.0))) {
                Tangent _e50 = tangent_6;
                bool _e51 = is_moving(_e50);
                local_9 = !(_e51);
            } else {
                local_9 = true;
            }
            bool _e54 = local_9;
            if (_e54) {
                break;
            }
            Tangent _e55 = tangent_6;
            Tangent _e56 = step_tangent(_e55, c_7);
            tangent_6 = _e56;
        }
    }
    Pattern _e60 = pattern_3;
    float _e61 = wave_of(_e60);
    float _e62 = last_speed_squared;
    float _e64 = saturating(_e62, 0.09);
    float _e65 = exposed_place(tone_1);
    float place_4 = ((tone_1.ramp == 0) ? _e64 : _e65);
    float _e73 = _group_0_binding_0_fs.look.y;
    Domes _e76 = domes_2;
    float _e77 = relief_light(_e76);
    float light_4 = (1.0 + ((2.0 * _e73) * _e77));
    float _e81 = squared_speeds;
    float _e83 = falloff(_e81, 40000.0);
    float gap_shade = (((0.85 * _e83) * (1.0 - (place_4 * place_4))) * (1.0 - _e61));
    float shaded = max(((place_4 * light_4) * (1.0 - gap_shade)), 0.0);
    float _e104 = falloff(max((place_4 - 0.0125), 0.0), 0.31);
    float faded_in = (1.0 - _e104);
    float _e110 = soft_highlight(mix(0.12, 1.0, shaded));
    float _e114 = _group_0_binding_0_fs.look.x;
    return Layers(_e110, (0.08 + ((((2.0 * _e114) * _e61) * _e61) * (0.45 + (0.9 * sqrt(place_4))))), ((tone_1.ramp == 0) ? 1.0 : faded_in));
}
float ring_weight(Heading heading_2) {
    float _e3 = CONVERGENCE;
    float _e9 = saturating(heading_2.norm, ((_e3 > 0.0) ? 1e-8 : 3.0));
    return _e9;
}
Pattern add_contours(Pattern pattern_4, Heading heading_3) {
    float peak_2 = max(pattern_4.peak_rate_squared, heading_3.rate_squared);
    float novelty = min((1.5 - ((1.5 * pattern_4.peak_rate_squared) / (peak_2 + 1e-9))), 1.0);
    float _e21 = squared((0.6931472 * (heading_3.octave - roundEven(heading_3.octave))));
    float distance_squared = (_e21 / (heading_3.rate_squared + 1e-9));
    float _e27 = falloff(peak_2, 12100.0);
    float _e29 = ring_weight(heading_3);
    float weight_2 = ((_e27 * novelty) * _e29);
    float _e33 = falloff(distance_squared, 1.21e-6);
    return Pattern(peak_2, max(pattern_4.sum, (weight_2 * _e33)), 0.0);
}
Layers filaments(vec2 start_2, vec2 c_8, Tone tone_2) {
    Tangent tangent_7 = Tangent(vec2(0.0), vec2(0.0), vec2(0.0), vec2(0.0), 0.0, false);
    Domes domes_3 = Domes(0.0, 0.0, 0.0, 0.0);
    Pattern pattern_5 = Pattern(0.0, 0.0, 0.0);
    float nearness_squared = 0.0;
    float steps_4 = 1.0;
    bool has_more = false;
    bool local_10 = false;
    bool local_11 = false;
    bool local_12 = false;
    Tangent _e3 = new_tangent(start_2);
    tangent_7 = _e3;
    bool loop_init_2 = true;
    while(true) {
        if (!loop_init_2) {
            float _e80 = steps_4;
            steps_4 = (_e80 + 1.0);
        }
        loop_init_2 = false;
        float _e20 = steps_4;
        if ((_e20 <= 200.0)) {
        } else {
            break;
        }
        {
            Tangent _e23 = tangent_7;
            Position _e24 = position_of(_e23, c_8);
            float _e25 = nearness_squared;
            float _e30 = squared((_e24.norm + 1.0));
            bool _e33 = tangent_7.is_near;
            nearness_squared = (_e25 + (_e33 ? (_e24.speed_squared / _e30) : 0.0));
            bool _e38 = tangent_7.is_near;
            has_more = _e38;
            float _e40 = steps_4;
            if ((_e40 <= 28.0)) {
                Domes _e43 = domes_3;
                Tangent _e44 = tangent_7;
                Domes _e45 = add_dome(_e43, _e44, _e24);
                domes_3 = _e45;
                Pattern _e46 = pattern_5;
                Tangent _e47 = tangent_7;
                Heading _e48 = heading_of(_e47, c_8);
                Pattern _e49 = add_contours(_e46, _e48);
                pattern_5 = _e49;
                bool _e50 = has_more;
                if (!(_e50)) {
                    float _e55 = pattern_5.peak_rate_squared;
                    local_10 = (_e55 < 12100.0);
                } else {
                    local_10 = true;
                }
                bool _e59 = local_10;
                has_more = _e59;
            }
            bool _e60 = has_more;
            if (!(!(_e60))) {
                float _e65 = nearness_squared;
                local_11 = (_e65 >= 1000000000000.0);
            } else {
                local_11 = true;
            }
            bool _e69 = local_11;
            if (!(_e69)) {
                Tangent _e73 = tangent_7;
                bool _e74 = is_moving(_e73);
                local_12 = !(_e74);
            } else {
                local_12 = true;
            }
            bool _e77 = local_12;
            if (_e77) {
                break;
            }
            Tangent _e78 = tangent_7;
            Tangent _e79 = step_tangent(_e78, c_8);
            tangent_7 = _e79;
        }
    }
    float _e83 = nearness_squared;
    float _e90 = _group_0_binding_0_fs.look.y;
    float nearness = (min(sqrt(_e83), 1000000.0) * pow(16.0, (_e90 - 0.5)));
    float _e96 = exposed_place(tone_2);
    float _e104 = saturating((nearness / (1.0 + ((16.0 * _e96) * _e96))), 650.0);
    float _e106 = saturating(nearness, 150.0);
    float unlit = ((_e104 * (0.4 + (0.22 * _e96))) + (0.3 * _e106));
    float _e118 = _group_0_binding_0_fs.look.x;
    float _e124 = pattern_5.sum;
    float contour = ((((2.0 * _e118) * 0.6) * _e124) * (1.0 + _e106));
    Domes _e129 = domes_3;
    float _e130 = relief_light(_e129);
    float _e134 = soft_highlight((unlit * (1.0 + _e130)));
    return Layers(_e134, ((0.1 + (0.25 * sqrt(_e106))) + contour), smoothstep(0.0, 0.8, _e106));
}
Layers on_pearl(float norm, float slope, float light_2) {
    float height_2 = sqrt(max((1.0 - norm), 0.0));
    float diffuse = clamp(((slope * sin(0.70758444)) + (height_2 * cos(0.70758444))), 0.0, 1.0);
    float highlight = pow(clamp(((slope * sin((0.5 * 0.70758444))) + (height_2 * cos((0.5 * 0.70758444)))), 0.001, 1.0), 32.0);
    float unshadowed = (0.18 + ((0.66 * diffuse) * diffuse));
    float shaded_1 = ((unshadowed * mix(0.6, 1.0, light_2)) + (0.3 * highlight));
    float _e46 = _group_0_binding_0_fs.look.z;
    return Layers(mix(shaded_1, (1.0 - shaded_1), _e46), 0.9, (1.0 - (((0.7 * norm) * norm) * clamp(-(slope), 0.0, 1.0))));
}
Pattern add_ripples(Pattern pattern_6, Heading heading_4) {
    float wave_1 = cos((6.2831855 * (heading_4.octave - roundEven(heading_4.octave))));
    float _e9 = ring_weight(heading_4);
    Pattern _e12 = add_wave(pattern_6, heading_4, wave_1, _e9, 30.0, 110.0);
    return _e12;
}
Layers pearls(vec2 start_3, vec2 c_9, Tone tone_3) {
    Tangent tangent_8 = Tangent(vec2(0.0), vec2(0.0), vec2(0.0), vec2(0.0), 0.0, false);
    Pattern pattern_7 = Pattern(0.0, 0.0, 0.0);
    float light_3 = 1.0;
    float steps_5 = 1.0;
    bool has_more_1 = false;
    bool local_13 = false;
    bool local_14 = false;
    bool local_15 = false;
    bool local_16 = false;
    Tangent _e3 = new_tangent(start_3);
    tangent_8 = _e3;
    bool loop_init_3 = true;
    while(true) {
        if (!loop_init_3) {
            float _e105 = steps_5;
            steps_5 = (_e105 + 1.0);
        }
        loop_init_3 = false;
        float _e14 = steps_5;
        if ((_e14 <= 60.0)) {
        } else {
            break;
        }
        {
            Tangent _e17 = tangent_8;
            Position _e18 = position_of(_e17, c_9);
            bool _e20 = tangent_8.is_near;
            if (_e20) {
                float _e25 = squared(5.0);
                float _e26 = saturating((_e18.speed_squared + 1e-9), _e25);
                float _e30 = _group_0_binding_0_fs.look.y;
                float _e35 = squared(((0.5 + _e30) * 0.3));
                float radius_squared = (_e26 * _e35);
                float norm_3 = min((_e18.norm / radius_squared), 1000000000.0);
                if ((norm_3 < 1.0)) {
                    float _e50 = light_3;
                    Layers _e51 = on_pearl(norm_3, (_e18.towards_light / sqrt(((_e18.speed_squared * radius_squared) + 1e-18))), _e50);
                    return _e51;
                }
                float _e52 = light_3;
                light_3 = (_e52 * (1.0 - (0.7 / (norm_3 * norm_3))));
            }
            bool _e60 = tangent_8.is_near;
            has_more_1 = _e60;
            float _e62 = steps_5;
            if ((_e62 <= 28.0)) {
                Pattern _e65 = pattern_7;
                Tangent _e66 = tangent_8;
                Heading _e67 = heading_of(_e66, c_9);
                Pattern _e68 = add_ripples(_e65, _e67);
                pattern_7 = _e68;
                bool _e69 = has_more_1;
                if (!(_e69)) {
                    float _e74 = pattern_7.peak_rate_squared;
                    local_13 = (_e74 < 12100.0);
                } else {
                    local_13 = true;
                }
                bool _e78 = local_13;
                has_more_1 = _e78;
            }
            bool _e80 = tangent_8.is_near;
            if (_e80) {
                local_14 = (_e18.speed_squared >= 1000000000000.0);
            } else {
                local_14 = false;
            }
            bool is_too_fine = local_14;
            bool _e88 = has_more_1;
            if (!(!(_e88))) {
                local_15 = is_too_fine;
            } else {
                local_15 = true;
            }
            bool _e94 = local_15;
            if (!(_e94)) {
                Tangent _e98 = tangent_8;
                bool _e99 = is_moving(_e98);
                local_16 = !(_e99);
            } else {
                local_16 = true;
            }
            bool _e102 = local_16;
            if (_e102) {
                break;
            }
            Tangent _e103 = tangent_8;
            Tangent _e104 = step_tangent(_e103, c_9);
            tangent_8 = _e104;
        }
    }
    float _e108 = exposed_place(tone_3);
    float _e112 = _group_0_binding_0_fs.look.x;
    Pattern _e115 = pattern_7;
    float _e116 = wave_of(_e115);
    float _e117 = squared(_e116);
    float ripple = (((2.0 * _e112) * _e117) * (0.24 + (0.5 * sqrt(_e108))));
    float darkest = _group_0_binding_0_fs.look.z;
    float _e131 = light_3;
    float _e139 = light_3;
    return Layers(mix(darkest, (0.7 * _e108), (0.5 + (0.5 * _e131))), mix(darkest, (0.12 + ripple), _e139), smoothstep(0.1, 0.5, _e108));
}
Layers layers_at(vec2 start_4, vec2 c_10) {
    Tone _e2 = follow(start_4, c_10);
    int _e4 = LOOK;
    if ((_e4 == RAYS)) {
        Layers _e7 = rays(start_4, c_10, _e2);
        return _e7;
    }
    int _e9 = LOOK;
    if ((_e9 == FILAMENTS)) {
        Layers _e12 = filaments(start_4, c_10, _e2);
        return _e12;
    }
    Layers _e13 = pearls(start_4, c_10, _e2);
    return _e13;
}
vec3 look_colour(vec2 pixel_4) {
    vec2 _e1 = plane_from_pixel(pixel_4);
    vec4 _e4 = _group_0_binding_0_fs.centre_and_c;
    Layers _e6 = layers_at(_e1, _e4.zw);
    vec4 _e12 = ramp_texel(GROUND_RAMP, (0.8 * clamp(_e6.ground, 0.0, 1.0)));
    vec3 _e13 = undithered(_e12);
    vec4 _e19 = ramp_texel(FIGURE_RAMP, (0.8 * clamp(_e6.figure, 0.0, 1.0)));
    vec3 _e20 = undithered(_e19);
    uint _e21 = dither_threshold(pixel_4);
    float dither = ((7.0 - (2.0 * float(_e21))) / 8.0);
    vec3 _e32 = lit(mix(_e13, _e20, clamp(_e6.opacity, 0.0, 1.0)));
    return (floor(((255.0 * _e32) + vec3(dither))) / vec3(255.0));
}
vec3 colour_at(vec2 pixel_5) {
    bool local_17 = false;
    bool local_18 = false;
    Tone tone_4 = Tone(0, 0.0);
    bool local_19 = false;
    bool local_20 = false;
    int _e2 = LOOK;
    if ((_e2 > 0)) {
        vec3 _e5 = look_colour(pixel_5);
        return _e5;
    }
    vec2 _e6 = plane_from_pixel(pixel_5);
    float start_5 = _group_0_binding_0_fs.orbit.z;
    float _e14 = _group_0_binding_0_fs.orbit.w;
    vec2 critical = vec2(_e14, 0.0);
    if (!((start_5 == START_AT))) {
        local_17 = (start_5 == START_PAIR);
    } else {
        local_17 = true;
    }
    bool is_critical = local_17;
    vec4 _e28 = _group_0_binding_0_fs.centre_and_c;
    if (!(is_critical)) {
        local_18 = (start_5 == START_AT_C);
    } else {
        local_18 = true;
    }
    bool _e36 = local_18;
    vec2 c_11 = (_e36 ? _e6 : _e28.zw);
    Tone _e39 = follow((is_critical ? critical : _e6), c_11);
    tone_4 = _e39;
    bool _e42 = HAS_PAIR;
    if (_e42) {
        local_19 = (start_5 == START_PAIR);
    } else {
        local_19 = false;
    }
    bool _e48 = local_19;
    if (_e48) {
        Tone _e50 = follow(-(critical), c_11);
        int _e53 = tone_4.ramp;
        int _e55 = tone_4.ramp;
        int ramp_2 = ((_e55 == _e50.ramp) ? _e53 : ATTRACTOR_RAMP);
        float _e60 = tone_4.place;
        tone_4 = Tone(ramp_2, max(_e60, _e50.place));
    }
    float crop_radius = _group_0_binding_0_fs.limits.z;
    if ((crop_radius > 0.0)) {
        local_20 = (length(_e6) > crop_radius);
    } else {
        local_20 = false;
    }
    bool _e75 = local_20;
    if (_e75) {
        float _e87 = _group_0_binding_0_fs.orbit.x;
        tone_4 = Tone(ESCAPE_RAMP, sqrt((max((1.0 - log2(log2(length(_e6)))), 0.0) / _e87)));
    }
    int _e92 = tone_4.ramp;
    float _e94 = tone_4.place;
    vec4 _e95 = ramp_texel(_e92, _e94);
    vec3 _e96 = dithered(_e95, pixel_5);
    vec3 _e97 = lit(_e96);
    return _e97;
}
void main() {
    vec4 pixel = gl_FragCoord;
    vec3 light = vec3(0.0);
    int at = 0;
    if (false) {
        vec3 _e3 = colour_at(pixel.xy);
        _fs2p_location0 = vec4(_e3, 1.0);
        return;
    }
    float _e9 = _group_0_binding_0_fs.limits.y;
    int side = int(_e9);
    int count_3 = (side * side);
    bool loop_init_4 = true;
    while(true) {
        if (!loop_init_4) {
            int _e48 = at;
            at = (_e48 + 1);
        }
        loop_init_4 = false;
        int _e17 = at;
        if ((_e17 < count_3)) {
        } else {
            break;
        }
        {
            int _e19 = at;
            int _e21 = at;
            int _e27 = at;
            vec2 place_5 = vec2(float(_e19), float((((((_e21 % side) * side) + side) - 1) - (_e27 / side))));
            vec3 _e32 = light;
            vec3 _e44 = colour_at(((pixel.xy + ((place_5 + vec2(0.5)) / vec2(float(count_3)))) - vec2(0.5)));
            vec3 _e45 = decoded(_e44);
            light = (_e32 + _e45);
        }
    }
    vec3 _e50 = light;
    vec3 _e54 = encoded((_e50 / vec3(float(count_3))));
    _fs2p_location0 = vec4(_e54, 1.0);
    return;
}`,
};
