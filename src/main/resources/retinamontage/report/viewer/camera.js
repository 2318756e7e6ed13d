import { bearingOf, clamp, DEGREE, mix, polar, radiansFromPole, unit } from "./sphere.js";
import { PROJECTIONS, View } from "./view.js";

/**
 * @import { Scene } from "./scene.js"
 * @import { Point, Spot } from "./sphere.js"
 * @import { Pose } from "./view.js"
 */

/** A map goes at least to about the ora serrata, and never as far as the opposite pole. */
const MIN_REACH = 120 * DEGREE;
const MAX_REACH = 170 * DEGREE;

/** Room around the whole eye, for the chart's clock hours. */
const BORDER_PX = 26;

/** The globe and the chart start whole if the pictures are at least this share as large. */
const WHOLE_FROM_SHARE = [0.6, Infinity, Infinity, 0.25];

/** Closer than this many pixels for one of the main picture's, there is only blur to see. */
const MAX_MAGNIFICATION = 8;

const FLIGHT_MS = 800;

/** A push of the wheel, a key or a flick dies away in this time. */
const EASE_MS = 110;

/** Moves the view, at once or over time. */
export class Camera {
  /**
   * @param {Scene} scene
   * @param {() => void} redraw Asks for a frame, which calls `advance`.
   */
  constructor(scene, redraw) {
    this.redraw = redraw;
    this.rim = scene.pictures.flatMap((picture) => picture.rim);
    const farthest = this.rim.reduce((most, spot) => Math.max(most, radiansFromPole(spot)), 0);
    const stage = { width: 1, height: 1, reach: clamp(farthest, MIN_REACH, MAX_REACH) };
    this.view = new View(stage, { shape: [1, 0, 0, 0], look: [0, 0, 1], zoom: 1 });
    const [a, b] = [scene.main.spotAt([0.5, 0.5]), scene.main.spotAt([0.501, 0.5])];
    const radiansAcross = 1000 * Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    this.maxZoom = (MAX_MAGNIFICATION * scene.pictures[0].image.naturalWidth) / radiansAcross;
    this.projection = 0;
    this.isHome = true;
    this.isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    /** @type {{from: Pose, to: Pose, startMs: number, durationMs: number} | undefined} */
    this.flight = undefined;
    /** @type {{shift: Point, logZoom: number, anchor: Point, sinceMs: number} | undefined} */
    this.momentum = undefined;
  }

  get shape() {
    return PROJECTIONS.map((_, i) => (i === this.projection ? 1 : 0));
  }

  /** The zoom at which the whole globe or map fits. */
  wholeZoom() {
    const view = this.view.with({ shape: this.shape, zoom: 1 });
    return Math.max(1, Math.min(...view.middle) - BORDER_PX) / view.radiusPx(view.horizon);
  }

  /** @returns {Pose} */
  homePose() {
    const whole = this.view.with({ shape: this.shape, look: [0, 0, 1], zoom: this.wholeZoom() });
    const look = whole.spotAt(boxOf(whole, this.rim).middle);
    const { middle, size } = boxOf(whole.with({ look }), this.rim);
    const shares = whole.middle.map(
      (half, i) => (size[i] / 2 + Math.abs(middle[i] - half)) / Math.max(1, half - BORDER_PX),
    );
    return Math.max(...shares) >= WHOLE_FROM_SHARE[this.projection]
      ? whole.pose
      : {
          ...whole.pose,
          look,
          zoom: Math.min(this.maxZoom, whole.pose.zoom / Math.max(...shares)),
        };
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.view = new View({ ...this.view.stage, width, height }, this.view.pose);
    if (this.isHome && this.flight) {
      this.flight.to = this.homePose();
    } else if (this.isHome) {
      this.view = this.view.with(this.homePose());
    }
  }

  /** Comes in from the side of the whole globe, which shows that it is one. */
  enter() {
    this.view = this.view.with({ look: polar(55 * DEGREE, 65 * DEGREE), zoom: this.wholeZoom() });
    this.fly(this.homePose(), 2 * FLIGHT_MS);
  }

  goHome() {
    this.isHome = true;
    this.fly(this.homePose());
  }

  /** @param {number} projection An index into the PROJECTIONS. */
  unroll(projection) {
    this.projection = projection;
    this.fly(this.isHome ? this.homePose() : { ...this.view.pose, shape: this.shape });
  }

  /** @param {Spot} look */
  visit(look) {
    this.isHome = false;
    const zoom = Math.max(this.homePose().zoom, this.maxZoom / MAX_MAGNIFICATION);
    this.fly({ shape: this.shape, look, zoom });
  }

  /** @param {Pose} to */
  fly(to, durationMs = FLIGHT_MS) {
    this.momentum = undefined;
    this.flight = { from: this.view.pose, to, startMs: performance.now(), durationMs };
    this.redraw();
  }

  /** @param {number} factor */
  canZoom(factor) {
    return factor > 1 || this.view.pose.zoom > 1.001 * this.wholeZoom();
  }

  /**
   * @param {Point} shift
   * @param {number} factor
   * @param {Point} anchor
   */
  move(shift, factor, anchor) {
    const { zoom } = this.view.pose;
    const bounded = clamp(zoom * factor, Math.min(zoom, this.wholeZoom()), this.maxZoom);
    this.view = this.view.with({ shape: this.shape }).dragged(shift).zoomed(bounded, anchor);
    this.isHome = false;
    this.flight = undefined;
    this.redraw();
  }

  /**
   * The same, spread over the next frames.
   *
   * @param {Point} shift
   * @param {number} factor
   */
  push([x, y], factor, anchor = this.view.middle) {
    const left = this.momentum ?? { shift: [0, 0], logZoom: 0, sinceMs: performance.now() };
    this.momentum = {
      shift: [left.shift[0] + x, left.shift[1] + y],
      logZoom: left.logZoom + Math.log(factor),
      sinceMs: left.sinceMs,
      anchor,
    };
    this.redraw();
  }

  /** Brings the view up to now, and tells whether it still moves. */
  advance() {
    const nowMs = performance.now();
    if (this.momentum) {
      const { shift, logZoom, anchor, sinceMs } = this.momentum;
      const ends = this.isCalm || (Math.hypot(...shift) < 0.5 && Math.abs(logZoom) < 0.002);
      const kept = ends ? 0 : Math.exp((sinceMs - nowMs) / EASE_MS);
      const used = 1 - kept;
      this.move([used * shift[0], used * shift[1]], Math.exp(used * logZoom), anchor);
      /** @type {Point} */
      const rest = [kept * shift[0], kept * shift[1]];
      this.momentum = ends
        ? undefined
        : { shift: rest, logZoom: kept * logZoom, anchor, sinceMs: nowMs };
    } else if (this.flight) {
      const { from, to, startMs, durationMs } = this.flight;
      const time = this.isCalm ? 1 : Math.min(1, (nowMs - startMs) / durationMs);
      this.view = this.view.with(poseBetween(from, to, time * time * (3 - 2 * time)));
      this.flight = time < 1 ? this.flight : undefined;
    }
    return !!(this.momentum ?? this.flight);
  }
}

/**
 * The spot moves in step with the width that the stage shows, so that a deep zoom keeps its goal
 * in sight.
 *
 * @type {(from: Pose, to: Pose, share: number) => Pose}
 */
const poseBetween = (from, to, share) => {
  const zoom = from.zoom * (to.zoom / from.zoom) ** share;
  const isLevel = Math.abs(Math.log(to.zoom / from.zoom)) < 0.01;
  const way = isLevel ? share : (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom);
  const [x, y, z] = from.look.map((start, i) => mix(start, to.look[i], way));
  const shape = from.shape.map((start, i) => mix(start, to.shape[i], share));
  return { shape, look: unit([x, y, z]), zoom };
};

/** @type {(view: View, spots: Spot[]) => {middle: Point, size: Point}} */
const boxOf = (view, spots) => {
  // What lies behind the globe counts as on its rim.
  const points = spots.map(
    (spot) =>
      view.pointOf(spot) ?? view.pointOf(polar(view.horizon, bearingOf(spot))) ?? view.middle,
  );
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) => points.map((at) => at[axis]).reduce((a, b) => pick(a, b))),
  );
  return { middle: [(left + right) / 2, (top + bottom) / 2], size: [right - left, bottom - top] };
};
