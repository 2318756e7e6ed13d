import { bearingOf, clamp, minus, mix, polar, radiansFromPole } from "./sphere.js";

/**
 * @import { Point, Spot } from "./sphere.js"
 *
 * @typedef {object} Pose
 * @property {number[]} shape How much of each of the PROJECTIONS there is; they add up to 1.
 * @property {Spot} look The spot in the middle of the stage.
 * @property {number} zoom Pixels of the stage for a radian at the projection's centre.
 *
 * @typedef {object} Stage
 * @property {number} width
 * @property {number} height
 * @property {number} reach How far from the pole the flat maps go, in radians.
 */

export const PROJECTIONS = ["globe", "stereographic", "equal-area", "chart"];

/** The globe is seen from this many radii before its centre, and its near side is left away. */
const EYE_DISTANCE = 4;
const GLOBE_HORIZON = Math.acos(-1 / EYE_DISTANCE);
const GLOBE_RIM = Math.sqrt((EYE_DISTANCE + 1) / (EYE_DISTANCE - 1));

/**
 * All four views are azimuthal, so each only stretches a spot's x and y, and a blend of the
 * stretches unrolls one into another.
 *
 * @type {(shape: number[], spot: Spot) => number}
 */
const stretch = (shape, [x, y, z]) => {
  const sine = Math.sqrt(x * x + y * y);
  const globe = z < -1 / EYE_DISTANCE ? GLOBE_RIM / sine : (EYE_DISTANCE + 1) / (EYE_DISTANCE + z);
  const conformal = 2 / Math.max(1 + z, 1e-4);
  const chart = z > 0.999 ? (4 - z) / 3 : Math.atan2(sine, z) / sine;
  return (
    shape[0] * globe + shape[1] * conformal + shape[2] * Math.sqrt(conformal) + shape[3] * chart
  );
};

/** The same for the graphics card, whose arc tangent is too coarse near the pole. */
export const STRETCH_GLSL = `
float stretch(vec4 shape, vec3 spot) {
  float sine = max(length(spot.xy), 1e-6), z = spot.z, eye = float(${EYE_DISTANCE});
  float globe = z < -1. / eye ? ${GLOBE_RIM} / sine : (eye + 1.) / (eye + z);
  float conformal = 2. / max(1. + z, 1e-4);
  float chart = z > .999 ? (4. - z) / 3. : atan(sine, z) / sine;
  return dot(shape, vec4(globe, conformal, sqrt(conformal), chart));
}`;

/**
 * @param {Spot} spot
 * @param {number[]} turn The direction along x and y, and the angle's cosine and sine.
 * @returns {Spot}
 */
function turned([x, y, z], [right, down, cosine, sine]) {
  const along = x * right + y * down;
  const shift = along * (cosine - 1) - z * sine;
  return [x + shift * right, y + shift * down, along * sine + z * cosine];
}

/** Where the stage shows each spot. The globe turns to the spot in the middle, and a map slides. */
export class View {
  /**
   * @param {Stage} stage
   * @param {Pose} pose
   */
  constructor(stage, pose) {
    this.stage = stage;
    this.pose = pose;
    /** @type {Point} */
    this.middle = [stage.width / 2, stage.height / 2];
    const bearing = bearingOf(pose.look);
    const radians = pose.shape[0] * radiansFromPole(pose.look);
    this.turn = [Math.sin(bearing), -Math.cos(bearing), Math.cos(radians), Math.sin(radians)];
    this.horizon = mix(stage.reach, GLOBE_HORIZON, pose.shape[0]);
    const look = turned(pose.look, this.turn);
    const scale = pose.zoom * stretch(pose.shape, look);
    /** The centre of the globe or the map. */
    this.origin = minus(this.middle, [scale * look[0], scale * look[1]]);
  }

  /** @param {number} radians From the projection's centre. */
  radiusPx(radians) {
    return this.pose.zoom * Math.sin(radians) * stretch(this.pose.shape, polar(radians, 0));
  }

  /**
   * @param {Spot} spot
   * @returns {Point | undefined} Nothing beyond the horizon.
   */
  pointOf(spot) {
    const seen = turned(spot, this.turn);
    const scale = this.pose.zoom * stretch(this.pose.shape, seen);
    return seen[2] < Math.cos(this.horizon) - 1e-9
      ? undefined
      : [this.origin[0] + scale * seen[0], this.origin[1] + scale * seen[1]];
  }

  /** @param {Point} point */
  shows(point) {
    return Math.hypot(...minus(point, this.origin)) <= this.radiusPx(this.horizon);
  }

  /**
   * The spot at a point, or the nearest on the horizon.
   *
   * @param {Point} point
   */
  spotAt(point) {
    const [x, y] = minus(point, this.origin);
    let radians = this.horizon / 2;
    for (let change = radians / 2; change > 1e-10; change /= 2) {
      radians += this.radiusPx(radians) < Math.hypot(x, y) ? change : -change;
    }
    const [right, down, cosine, sine] = this.turn;
    return turned(polar(radians, Math.atan2(x, -y)), [right, down, cosine, -sine]);
  }

  /** @param {Partial<Pose>} change */
  with(change) {
    return new View(this.stage, { ...this.pose, ...change });
  }

  /** @param {Point} shift In pixels of the stage. */
  dragged(shift) {
    const look = this.spotAt(minus(this.middle, shift));
    const radians = clamp(radiansFromPole(look), 0, this.stage.reach);
    return this.with({ look: polar(radians, bearingOf(look)) });
  }

  /**
   * @param {number} zoom
   * @param {Point} anchor Its spot stays in place.
   */
  zoomed(zoom, anchor) {
    const view = this.with({ zoom });
    const moved = this.shows(anchor) ? view.pointOf(this.spotAt(anchor)) : undefined;
    return moved ? view.dragged(minus(anchor, moved)) : view;
  }
}
