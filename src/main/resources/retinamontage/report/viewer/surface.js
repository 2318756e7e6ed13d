import { range } from "./sphere.js";
import { STRETCH_GLSL } from "./view.js";

/**
 * @import { Picture, Raster } from "./scene.js"
 * @import { View } from "./view.js"
 *
 * @typedef {object} Coat
 * @property {Picture | Raster} source
 * @property {number} [opacity]
 * @property {boolean} [isGrey]
 * @property {number[]} [between] The left and the right edge, as shares of the stage's width.
 */

/** A sheet is drawn in this many squares each way for each of its cells. */
const SQUARES_PER_CELL = 2;

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 spot;
layout(location = 1) in vec2 corner;
uniform vec4 shape, turn;
uniform vec2 origin, zoom;
out vec2 place;
out float depth, across;
${STRETCH_GLSL}
void main() {
  float along = dot(spot.xy, turn.xy);
  float shift = along * (turn.z - 1.) - spot.z * turn.w;
  vec3 seen = vec3(spot.xy + shift * turn.xy, along * turn.w + spot.z * turn.z);
  vec2 onStage = origin + zoom * stretch(shape, seen) * seen.xy;
  place = corner;
  depth = seen.z;
  across = onStage.x;
  gl_Position = vec4(2. * onStage.x - 1., 1. - 2. * onStage.y, 0, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D picture;
uniform float horizon, opacity, grey;
uniform vec2 between;
in vec2 place;
in float depth, across;
out vec4 color;
void main() {
  bool isShown = depth > horizon && across >= between.x && across < between.y;
  // Halfway to the finer level, which keeps thin vessels sharp.
  color = texture(picture, place, -.5) * (isShown ? opacity : 0.);
  color.rgb = mix(color.rgb, vec3(dot(color.rgb, vec3(.3, .6, .1))), grey);
}`;

/** Paints pictures and rasters onto the retina with WebGL. They get no lighting of its own. */
export class Surface {
  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    /** @type {Map<Picture | Raster, () => void>} */
    this.painters = new Map();
    this.program = gl.createProgram();
    this.attach(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.attach(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(`The viewer's shaders failed: ${gl.getProgramInfoLog(this.program)}`);
    }
    gl.useProgram(this.program);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
  }

  /**
   * @param {GLenum} kind
   * @param {string} source
   */
  attach(kind, source) {
    const shader = /** @type {WebGLShader} */ (this.gl.createShader(kind));
    this.gl.shaderSource(shader, source);
    this.gl.compileShader(shader);
    this.gl.attachShader(this.program, shader);
  }

  /**
   * @param {View} view
   * @param {Coat[]} coats From the bottom up.
   */
  paint({ stage, pose, turn, origin, horizon }, coats) {
    const gl = this.gl;
    /** @param {string} name */
    const uniform = (name) => gl.getUniformLocation(this.program, name);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform4fv(uniform("shape"), pose.shape);
    gl.uniform4fv(uniform("turn"), turn);
    gl.uniform2f(uniform("origin"), origin[0] / stage.width, origin[1] / stage.height);
    gl.uniform2f(uniform("zoom"), pose.zoom / stage.width, pose.zoom / stage.height);
    gl.uniform1f(uniform("horizon"), Math.cos(horizon));
    for (const { source, opacity = 1, isGrey = false, between = [0, 1] } of coats) {
      gl.uniform1f(uniform("opacity"), opacity);
      gl.uniform1f(uniform("grey"), Number(isGrey));
      gl.uniform2fv(uniform("between"), between);
      const painter = this.painters.get(source) ?? this.upload(source);
      this.painters.set(source, painter);
      painter();
    }
  }

  /** @param {Picture | Raster} source */
  upload(source) {
    const gl = this.gl;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source.texture());
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);

    const squares = SQUARES_PER_CELL * source.sheet.cells;
    const side = squares + 1;
    const vertices = range(side * side).flatMap((i) => {
      const [u, v] = [(i % side) / squares, Math.floor(i / side) / squares];
      return [...source.sheet.spotAt([u, v]), u, v];
    });
    const triangles = range(squares * squares).flatMap((square) => {
      const i = square + Math.floor(square / squares);
      return [i, i + 1, i + side, i + 1, i + side + 1, i + side];
    });
    const mesh = gl.createVertexArray();
    gl.bindVertexArray(mesh);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(vertices), gl.STATIC_DRAW);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(triangles), gl.STATIC_DRAW);
    const float = Float32Array.BYTES_PER_ELEMENT;
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 5 * float, 0);
    gl.enableVertexAttribArray(1);
    gl.vertexAttribPointer(1, 2, gl.FLOAT, false, 5 * float, 3 * float);
    return () => {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.bindVertexArray(mesh);
      gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
    };
  }
}
