// Draws pictures with WebGL 2: each into a texture of its own, and then both mixed onto the canvas.

import { DEFAULTS, FAMILIES, LOOKS, RAMP_LENGTH, SHADERS, TUNING, UNIFORM_BLOCKS } from "../generated.js";
import { shownCloseUp, viewOf, widescreenWidth } from "./camera.js";
import { flatTable, lookTable, startsLight, TABLE_ROWS } from "./colours.js";
import { fromPolar, lerp, max, min, round } from "./maths.js";

/** @import { Size } from "./camera.js" */
/** @import { Picture } from "./motion.js" */
/** @import { Cell, Exposure, Style } from "./preset.js" */

/** The exposure of a picture's shot.
 * @type {(picture: Picture) => Exposure | undefined} */
const shownExposure = ({ cell, closeness }) => (shownCloseUp(cell, closeness) ?? cell).exposure;

/** Lays out the numbers of a uniform block by the names of its members. The members that are left out are zero.
 * @template {string} Member
 * @param {{ length: number, offsets: Record<Member, number> }} block
 * @param {Partial<Record<NoInfer<Member>, number[]>>} members */
function packUniforms({ length, offsets }, members) {
  const numbers = new Float32Array(length);
  for (const name in members)
    numbers.set(members[/** @type {Member} */ (name)] ?? [], offsets[/** @type {Member} */ (name)]);
  return numbers;
}

/** The plane shader's numbers for a picture. `Uniforms` in shaders/common.wgsl describes the members.
 * @type {(picture: Picture, style: Style, size: Size, density: number, fitsShape: boolean) => Float32Array} */
function planeUniforms(picture, { look, ground }, size, density, fitsShape) {
  const { width, height } = size;
  const view = viewOf(picture, size, look !== undefined, fitsShape);
  const [x, y] = fromPolar(view.pixel, view.rotation);
  const pixelRight = [x, y];
  const pixelDown = [y, -x];
  const isOnPaper = startsLight(ground ?? LOOKS.usualGround);
  const brightness = isOnPaper ? 1 : lerp(TUNING.SILENT_BRIGHTNESS, 1, Math.sqrt(picture.level));
  const groundShare = lerp(TUNING.SILENT_GROUND, 1, picture.level);
  const saturation = 1;
  // Only the raymarcher reads this.
  const escapeNorm = 0;
  const samplesPerSide = max(density, 1);
  const { low, high } = shownExposure(picture) ?? LOOKS.usualExposure;
  const octaves = max(Math.log2(high / low), LOOKS.leastOctaves);
  const [right, down] = LOOKS.light.map((part) => part * widescreenWidth(size));
  const towardsLight = [0, 1].map((axis) => right * pixelRight[axis] + down * pixelDown[axis]);
  return packUniforms(UNIFORM_BLOCKS.plane, {
    centre_and_c: [...view.centre, ...picture.c],
    steps: [...pixelRight, ...pixelDown],
    middle_and_light: [width / 2, height / 2, brightness, saturation],
    orbit: [DEFAULTS.budget, picture.cell.phoenix],
    look: look && [look.ground * groundShare, look.figure, Number(isOnPaper)],
    exposure_and_light: [Math.log2(low), 1 / octaves, ...towardsLight],
    limits: [escapeNorm, samplesPerSide],
  });
}

/** Draws pictures, and owns every WebGL object, so that after a lost context a new painter is all that is needed. */
export class Painter {
  /** The colour tables made so far, by all that decides one.
   * @type {Map<string, WebGLTexture>} */
  tables = new Map();
  /** The size of the layers' textures. */
  layerSize = { width: 0, height: 0 };

  /** @param {WebGL2RenderingContext} gl @param {Cell[]} cells @param {Style} style */
  constructor(gl, cells, style) {
    this.gl = gl;
    this.style = style;
    // Every family's program is linked here, so that no chord waits for its shader.
    const types = [...new Set(cells.map(({ type }) => type))];
    const look = LOOKS.constants[style.look?.name ?? "flat"];
    this.planePrograms = new Map(
      types.map((type) => [type, this.link(FAMILIES[type].constants + look + SHADERS.plane)]),
    );
    this.presentProgram = this.link(SHADERS.present);
    /** Where the main picture and the fading one are drawn. */
    this.layers = SHADERS.layers.map(() => ({ texture: this.createTexture(), framebuffer: gl.createFramebuffer() }));
    this.uniformBuffer = gl.createBuffer();
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, this.uniformBuffer);
  }

  /** Makes a program that runs a fragment shader over the whole viewport.
   * @param {string} fragmentSource */
  link(fragmentSource) {
    const { gl } = this;
    const program = gl.createProgram();
    const stages = [
      { kind: gl.VERTEX_SHADER, source: SHADERS.cover },
      { kind: gl.FRAGMENT_SHADER, source: fragmentSource },
    ];
    for (const { kind, source } of stages) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      gl.deleteShader(shader);
    }
    gl.linkProgram(program);
    return program;
  }

  /** Makes an empty texture, and leaves it bound. */
  createTexture() {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
    return texture;
  }

  /** Gives the bound texture a size, and its texels if there are any.
   * @param {Size} size @param {Uint8Array | null} bytes */
  fillTexture({ width, height }, bytes) {
    const { gl } = this;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** Binds a picture's colour table, which is made when it is first needed.
   * @param {Picture} picture */
  bindTable(picture) {
    const { style } = this;
    const { cell, paletteRoot } = picture;
    const exposure = shownExposure(picture);
    const name = style.look ? `${paletteRoot}` : JSON.stringify([paletteRoot, cell.type, exposure]);
    const known = this.tables.get(name);
    if (known) return this.gl.bindTexture(this.gl.TEXTURE_2D, known);
    this.tables.set(name, this.createTexture());
    const table = style.look ? lookTable(style, paletteRoot) : flatTable(style, paletteRoot, cell.type, exposure);
    this.fillTexture({ width: RAMP_LENGTH, height: TABLE_ROWS }, table);
  }

  /** Runs the program in use, on one triangle that covers the viewport.
   * @param {Float32Array} uniforms */
  run(uniforms) {
    const { gl } = this;
    gl.bufferData(gl.UNIFORM_BUFFER, uniforms, gl.STREAM_DRAW);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** Gives the layers' textures a size, unless they have it already.
   * @param {Size} size */
  resizeLayers(size) {
    const { gl } = this;
    if (size.width === this.layerSize.width && size.height === this.layerSize.height) return;
    this.layerSize = size;
    for (const { texture, framebuffer } of this.layers) {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      this.fillTexture(size, null);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    }
  }

  /** Draws one frame.
   * @param {Picture[]} pictures The main picture, and then any that is fading.
   * @param {number} density The samples along the side of a pixel. Below 1, a smaller picture is stretched.
   * @param {boolean} fitsShape Whether to turn and scale a flat picture to suit the canvas's shape. */
  draw(pictures, density, fitsShape) {
    const { gl } = this;
    const scaled = (/** @type {number} */ side) => max(round(side * min(density, 1)), 1);
    const size = { width: scaled(gl.drawingBufferWidth), height: scaled(gl.drawingBufferHeight) };
    this.resizeLayers(size);
    gl.viewport(0, 0, size.width, size.height);
    for (const [index, picture] of pictures.entries()) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.layers[index].framebuffer);
      gl.useProgram(this.planePrograms.get(picture.cell.type) ?? null);
      this.bindTable(picture);
      this.run(planeUniforms(picture, this.style, size, density, fitsShape));
    }
    this.present(pictures[1]?.share ?? 0);
  }

  /** Mixes the layers onto the canvas.
   * @param {number} fadingShare */
  present(fadingShare) {
    const { gl, layers, presentProgram } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.useProgram(presentProgram);
    // Unit 0 comes last, so that it is still active when the next frame binds a colour table.
    for (const unit of [1, 0]) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, layers[unit].texture);
      gl.uniform1i(gl.getUniformLocation(presentProgram, SHADERS.layers[unit]), unit);
    }
    // `Layout` in shaders/present.wgsl describes the members. Here the whole of each layer is drawn.
    this.run(packUniforms(UNIFORM_BLOCKS.present, { drawn: [1, 1, 1, 1], fading: [fadingShare] }));
  }

  /** Deletes every WebGL object. */
  destroy() {
    const { gl, layers } = this;
    for (const program of [this.presentProgram, ...this.planePrograms.values()]) gl.deleteProgram(program);
    for (const texture of [...layers.map((layer) => layer.texture), ...this.tables.values()]) gl.deleteTexture(texture);
    for (const { framebuffer } of layers) gl.deleteFramebuffer(framebuffer);
    gl.deleteBuffer(this.uniformBuffer);
  }
}
