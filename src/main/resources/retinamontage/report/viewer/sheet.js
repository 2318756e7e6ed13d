import { clamp, cross, dot, range, step, unit } from "./sphere.js";

/**
 * @import { Point, Spot } from "./sphere.js"
 * @typedef {{name: string, width: number, height: number, cells: number, spots: string}} SheetData
 */

/** @type {(base64: string) => Uint8Array<ArrayBuffer>} */
export const bytesOf = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** @type {(base64: string) => Spot[]} */
export const spotsOf = (base64) => {
  const floats = new Float32Array(bytesOf(base64).buffer);
  return range(floats.length / 3).map((i) => [floats[3 * i], floats[3 * i + 1], floats[3 * i + 2]]);
};

/**
 * Catmull and Rom's weights of four nodes, at a share of the way between the middle two.
 *
 * @type {(t: number) => number[]}
 */
const cubicWeights = (t) => [
  (t * (t * (2 - t) - 1)) / 2,
  (t * t * (3 * t - 5) + 2) / 2,
  (t * (t * (4 - 3 * t) + 1)) / 2,
  (t * t * (t - 1)) / 2,
];

/**
 * An image's place on the retina, from a grid of its spots that has one further node on each side.
 * Places on the image are shares of its width and height.
 */
export class Sheet {
  /** @param {SheetData} data */
  constructor({ name, width, height, cells, spots }) {
    this.name = name;
    this.width = width;
    this.height = height;
    this.cells = cells;
    this.nodes = spotsOf(spots);
  }

  /** @param {Point} place */
  spotAt(place) {
    const [column, row] = place.map((at) => clamp(Math.floor(at * this.cells), 0, this.cells - 1));
    const across = cubicWeights(place[0] * this.cells - column);
    const down = cubicWeights(place[1] * this.cells - row);
    /** @type {Spot} */
    const sum = [0, 0, 0];
    for (let i = 0; i < 16; i++) {
      const node = this.nodes[(row + (i >> 2)) * (this.cells + 3) + column + (i & 3)];
      const weight = down[i >> 2] * across[i & 3];
      sum[0] += weight * node[0];
      sum[1] += weight * node[1];
      sum[2] += weight * node[2];
    }
    return unit(sum);
  }

  /** @param {Point} pixel Whole numbers are pixel centres. */
  spotOfPixel([x, y]) {
    return this.spotAt([(x + 0.5) / this.width, (y + 0.5) / this.height]);
  }

  /**
   * By Newton's method from the nearest node.
   *
   * @param {Spot} spot
   * @returns {Point | undefined} Nothing off the image.
   */
  placeOf(spot) {
    const nearest = this.nodes.reduce((a, b) =>
      squaredChord(b, spot) < squaredChord(a, spot) ? b : a,
    );
    const index = this.nodes.indexOf(nearest);
    let u = ((index % (this.cells + 3)) - 1) / this.cells;
    let v = (Math.floor(index / (this.cells + 3)) - 1) / this.cells;
    const nudge = 1e-4;
    for (let round = 0; round < 4; round++) {
      const here = this.spotAt([u, v]);
      const right = step(here, this.spotAt([u + nudge, v]));
      const down = step(here, this.spotAt([u, v + nudge]));
      const area = dot(cross(right, down), here) / nudge;
      u += dot(cross(spot, down), here) / area;
      v += dot(cross(right, spot), here) / area;
    }
    const isOn = u >= 0 && u < 1 && v >= 0 && v < 1;
    return isOn && squaredChord(this.spotAt([u, v]), spot) < 1e-8 ? [u, v] : undefined;
  }
}

/** @type {(a: Spot, b: Spot) => number} */
const squaredChord = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
