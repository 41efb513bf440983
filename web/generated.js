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
 * the points land on, and the count that lies halfway along an attractor's ramp.
 * @type {Record<number, { constants: string, width: number, colouring: number, middling: number }>} */
export const FAMILIES = {
  0: {"constants":"const int FAMILY = 0;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  1: {"constants":"const int FAMILY = 1;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  2: {"constants":"const int FAMILY = 2;\nconst float DEGREE = 4.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  3: {"constants":"const int FAMILY = 3;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  4: {"constants":"const int FAMILY = 4;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  5: {"constants":"const int FAMILY = 5;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  6: {"constants":"const int FAMILY = 6;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  7: {"constants":"const int FAMILY = 7;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 100.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  8: {"constants":"const int FAMILY = 8;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  9: {"constants":"const int FAMILY = 9;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  10: {"constants":"const int FAMILY = 10;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 0.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 1e-6;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":1,"middling":14.0},
  11: {"constants":"const int FAMILY = 11;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 100.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 1e-6;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":2,"middling":50.0},
  12: {"constants":"const int FAMILY = 12;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 0.0;\nconst float ESCAPE_HEIGHT = 50.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":6.283185307179586,"colouring":0,"middling":14.0},
  13: {"constants":"const int FAMILY = 13;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 1000.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0001;\nconst bool CONVERGES_TO_ONE = true;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":2,"middling":14.0},
  14: {"constants":"const int FAMILY = 14;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  15: {"constants":"const int FAMILY = 15;\nconst float DEGREE = 1.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  16: {"constants":"const int FAMILY = 16;\nconst float DEGREE = 2.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  17: {"constants":"const int FAMILY = 17;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = false;\n","width":3.6,"colouring":0,"middling":14.0},
  100: {"constants":"const int FAMILY = 100;\nconst float DEGREE = 3.0;\nconst float ESCAPE_NORM = 4.0;\nconst float ESCAPE_HEIGHT = 0.0;\nconst float CONVERGENCE = 0.0;\nconst bool CONVERGES_TO_ONE = false;\nconst bool HAS_PAIR = true;\n","width":3.6,"colouring":0,"middling":14.0},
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

/** The length of each shader's uniform block, and where each member starts, both counted in floats. */
export const UNIFORM_BLOCKS = {
  plane: {"length":104,"offsets":{"centre_and_c":0,"steps":4,"middle_and_light":8,"orbit":12,"eye":16,"forward":20,"right":24,"up":28,"sun":32,"fold":36,"limits":40,"space":44}},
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
    vec4 eye;
    vec4 forward;
    vec4 right;
    vec4 up;
    vec4 sun;
    vec4 fold;
    vec4 limits;
    vec4 space[15];
};
struct Tone {
    int ramp;
    float place;
};
const int ESCAPE_RAMP = 1;
const int ATTRACTOR_RAMP = 2;
const bool IS_SMOOTH = true;
const float START_AT = 1.0;
const float START_PAIR = 2.0;
const float START_AT_C = 3.0;
const int NOVA = 11;
const int NEWTON = 10;
const int MAGNET = 13;
const int LAMBDA = 7;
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
vec3 dithered(vec4 texel, vec2 pixel_2) {
    uvec3 quarters = ((uvec3(uint(((texel.w * 255.0) + 0.5))) >> uvec3(0u, 2u, 4u)) & uvec3(3u));
    uvec2 odd = (uvec2(pixel_2) & uvec2(1u));
    uint threshold = ((2u * odd.x) ^ (3u * odd.y));
    return (texel.xyz + (vec3(greaterThan(quarters, uvec3(threshold))) / vec3(255.0)));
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
    float norm = dot(b_1, b_1);
    vec2 _e3 = conj(b_1);
    vec2 _e4 = times(a_1, _e3);
    return ((norm < 1e-16) ? vec2(1000000000.0, 0.0) : (_e4 / vec2(max(norm, 1e-16))));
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
            float x = (z_2.x - (6.2831855 * roundEven((z_2.x / 6.2831855))));
            vec2 _e87 = times(c, vec2((sin(x) * cosh(y)), (cos(x) * sinh(y))));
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
    int _e73 = FAMILY;
    float middling = ((_e73 == NOVA) ? 50.0 : 14.0);
    float _e81 = root.y;
    return Tone((ATTRACTOR_RAMP + (is_first ? 0 : ((_e81 < 0.0) ? 2 : 1))), (count_1 / (count_1 + middling)));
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
vec3 colour_at(vec2 pixel_3) {
    bool local_7 = false;
    bool local_8 = false;
    Tone tone = Tone(0, 0.0);
    bool local_9 = false;
    vec2 _e1 = plane_from_pixel(pixel_3);
    float start_1 = _group_0_binding_0_fs.orbit.z;
    float _e9 = _group_0_binding_0_fs.orbit.w;
    vec2 critical = vec2(_e9, 0.0);
    if (!((start_1 == START_AT))) {
        local_7 = (start_1 == START_PAIR);
    } else {
        local_7 = true;
    }
    bool is_critical = local_7;
    vec4 _e23 = _group_0_binding_0_fs.centre_and_c;
    if (!(is_critical)) {
        local_8 = (start_1 == START_AT_C);
    } else {
        local_8 = true;
    }
    bool _e31 = local_8;
    vec2 c_4 = (_e31 ? _e1 : _e23.zw);
    Tone _e34 = follow((is_critical ? critical : _e1), c_4);
    tone = _e34;
    bool _e37 = HAS_PAIR;
    if (_e37) {
        local_9 = (start_1 == START_PAIR);
    } else {
        local_9 = false;
    }
    bool _e43 = local_9;
    if (_e43) {
        Tone _e45 = follow(-(critical), c_4);
        int _e48 = tone.ramp;
        int _e50 = tone.ramp;
        int ramp_2 = ((_e50 == _e45.ramp) ? _e48 : ATTRACTOR_RAMP);
        float _e55 = tone.place;
        tone = Tone(ramp_2, max(_e55, _e45.place));
    }
    int _e60 = tone.ramp;
    float _e62 = tone.place;
    vec4 _e63 = ramp_texel(_e60, _e62);
    vec3 _e64 = dithered(_e63, pixel_3);
    vec3 _e65 = lit(_e64);
    return _e65;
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
    int count_2 = (side * side);
    bool loop_init_1 = true;
    while(true) {
        if (!loop_init_1) {
            int _e48 = at;
            at = (_e48 + 1);
        }
        loop_init_1 = false;
        int _e17 = at;
        if ((_e17 < count_2)) {
        } else {
            break;
        }
        {
            int _e19 = at;
            int _e21 = at;
            int _e27 = at;
            vec2 place_2 = vec2(float(_e19), float((((((_e21 % side) * side) + side) - 1) - (_e27 / side))));
            vec3 _e32 = light;
            vec3 _e44 = colour_at(((pixel.xy + ((place_2 + vec2(0.5)) / vec2(float(count_2)))) - vec2(0.5)));
            vec3 _e45 = decoded(_e44);
            light = (_e32 + _e45);
        }
    }
    vec3 _e50 = light;
    vec3 _e54 = encoded((_e50 / vec3(float(count_2))));
    _fs2p_location0 = vec4(_e54, 1.0);
    return;
}`,
};
