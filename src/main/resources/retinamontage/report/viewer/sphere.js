/**
 * A spot is a unit vector from the eye's centre. The fovea, or without one the middle of the main
 * picture, is the pole at +z, and y runs down as in an image.
 *
 * @typedef {[number, number, number]} Spot
 * @typedef {[number, number]} Point
 */

export const DEGREE = Math.PI / 180;

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** @type {(from: number, to: number, share: number) => number} */
export const mix = (from, to, share) => from + (to - from) * share;

/** @type {(count: number) => number[]} */
export const range = (count) => [...Array(count).keys()];

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @type {(a: Spot, b: Spot) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Spot, b: Spot) => Spot} */
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** @type {(from: Spot, to: Spot) => Spot} */
export const step = (from, to) => [to[0] - from[0], to[1] - from[1], to[2] - from[2]];

/** @type {(vector: Spot) => Spot} */
export const unit = ([x, y, z]) => {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
};

/** @type {(a: Spot, b: Spot) => number} */
export const radiansBetween = (a, b) => Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));

/** @type {(spot: Spot) => number} */
export const radiansFromPole = ([x, y, z]) => Math.atan2(Math.hypot(x, y), z);

/**
 * The spot at an angle from the pole, on a bearing that runs clockwise from the top.
 *
 * @type {(radians: number, bearing: number) => Spot}
 */
export const polar = (radians, bearing) => [
  Math.sin(radians) * Math.sin(bearing),
  -Math.sin(radians) * Math.cos(bearing),
  Math.cos(radians),
];

/** @type {(spot: Spot) => number} */
export const bearingOf = ([x, y]) => Math.atan2(x, -y);

/** @type {(radians: number) => Spot[]} */
export const parallel = (radians) => range(181).map((i) => polar(radians, 2 * i * DEGREE));

/** @type {(bearing: number, from: number, to: number) => Spot[]} */
export const meridian = (bearing, from, to) =>
  range(91).map((i) => polar(mix(from, to, i / 90), bearing));

/**
 * The shortest way along the retina.
 *
 * @type {(from: Spot, to: Spot) => Spot[]}
 */
export const geodesic = (from, to) =>
  range(65).map((i) =>
    unit([mix(from[0], to[0], i / 64), mix(from[1], to[1], i / 64), mix(from[2], to[2], i / 64)]),
  );
