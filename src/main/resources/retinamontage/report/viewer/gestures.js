import { minus } from "./sphere.js";

/**
 * @import { Camera } from "./camera.js"
 * @import { Layers } from "./layers.js"
 * @import { Point } from "./sphere.js"
 *
 * @typedef {object} Pointing
 * @property {(point?: Point) => void} hover
 * @property {(point?: Point) => void} mark Without a point, clears the marks.
 */

/** A press that strays no further is a click. Fingers stray more. */
const CLICK_PX = { touch: 10, other: 4 };

/** A flick glides on for as far as it went in this time. */
const GLIDE_MS = 110;

/** A wheel that has scrolled the page as lately as this goes on scrolling it. */
const SCROLL_MS = 400;

const KEY_STEP_PX = 60;
export const ZOOM_STEP = 1.6;

/** @type {(stage: HTMLElement, event: MouseEvent) => Point} */
const pointIn = (stage, event) => {
  const { left, top } = stage.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
};

/** @type {(pressed: Map<number, Point>) => {middle: Point, spread: number}} */
const gripOf = (pressed) => {
  const [a, b = a] = pressed.values();
  return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.hypot(...minus(a, b)) };
};

/**
 * Dragging, pinching and clicking, by mouse, pen or fingers.
 *
 * @param {HTMLElement} stage
 * @param {Camera} camera
 * @param {Layers} layers
 * @param {Pointing} pointing
 */
export function followPointers(stage, camera, layers, pointing) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  /** @type {Point | undefined} Where the press began, while it may still be a click. */
  let click;
  /** @type {{shift: Point, atMs: number, tookMs: number}} */
  let last = { shift: [0, 0], atMs: 0, tookMs: 1 };
  let holdsDivider = false;
  /** @param {Point} point */
  const isOnDivider = ([x]) =>
    layers.mode === "swipe" && Math.abs(x - layers.share * stage.clientWidth) < 16;

  stage.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      const point = pointIn(stage, event);
      stage.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, point);
      click = pressed.size === 1 ? point : undefined;
      holdsDivider = pressed.size === 1 && isOnDivider(point);
      camera.momentum = undefined;
    }
  });
  stage.addEventListener("pointermove", (event) => {
    const point = pointIn(stage, event);
    const slackPx = event.pointerType === "touch" ? CLICK_PX.touch : CLICK_PX.other;
    if (!pressed.has(event.pointerId)) {
      stage.style.cursor = isOnDivider(point) ? "ew-resize" : "";
    } else if (holdsDivider) {
      click = undefined;
      layers.slide(point[0] / stage.clientWidth);
    } else if (!click || Math.hypot(...minus(point, click)) > slackPx) {
      click = undefined;
      const before = gripOf(pressed);
      const after = gripOf(pressed.set(event.pointerId, point));
      const shift = minus(after.middle, before.middle);
      camera.move(shift, after.spread / before.spread || 1, after.middle);
      last = { shift, atMs: event.timeStamp, tookMs: Math.max(8, event.timeStamp - last.atMs) };
      stage.style.cursor = "grabbing";
    }
    pointing.hover(point);
  });
  stage.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && click) {
      pointing.mark(click);
    } else if (!pressed.size && event.timeStamp - last.atMs < GLIDE_MS / 2 && !camera.isCalm) {
      const factor = GLIDE_MS / last.tookMs;
      camera.push([factor * last.shift[0], factor * last.shift[1]], 1);
    }
    stage.style.cursor = "";
  });
  stage.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  stage.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") {
      pointing.hover();
    }
  });
}

/**
 * The wheel zooms, and scrolls the page once the whole eye is in view.
 *
 * @param {HTMLElement} stage
 * @param {Camera} camera
 */
export function followWheel(stage, camera) {
  let scrolledMs = -Infinity;
  addEventListener("scroll", (event) => {
    scrolledMs = event.timeStamp;
  });
  /** @param {WheelEvent} event */
  const zoom = (event) => {
    // A pinch on a touchpad comes as small steps with the control key.
    const factor = Math.exp(
      -event.deltaY * (event.deltaMode ? 0.08 : event.ctrlKey ? 0.01 : 0.003),
    );
    if (event.ctrlKey || (camera.canZoom(factor) && event.timeStamp - scrolledMs > SCROLL_MS)) {
      event.preventDefault();
      camera.push([0, 0], factor, pointIn(stage, event));
    }
  };
  stage.addEventListener("wheel", zoom, { passive: false });
}

/**
 * For the keyboard, the pointer is the middle of the stage.
 *
 * @param {HTMLElement} stage
 * @param {Camera} camera
 * @param {Layers} layers
 * @param {Pointing} pointing
 */
export function followKeys(stage, camera, layers, pointing) {
  stage.addEventListener("keydown", (event) => {
    const stepPx = event.shiftKey ? 2 : KEY_STEP_PX;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => camera.push([stepPx, 0], 1),
      ArrowRight: () => camera.push([-stepPx, 0], 1),
      ArrowUp: () => camera.push([0, stepPx], 1),
      ArrowDown: () => camera.push([0, -stepPx], 1),
      "+": () => camera.push([0, 0], ZOOM_STEP),
      "=": () => camera.push([0, 0], ZOOM_STEP),
      "-": () => camera.push([0, 0], 1 / ZOOM_STEP),
      0: () => camera.goHome(),
      ",": () => layers.step(-1),
      ".": () => layers.step(1),
      Enter: () => pointing.mark(camera.view.middle),
      Escape: () => pointing.mark(),
    };
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
      if (event.key.startsWith("Arrow")) {
        pointing.hover(camera.view.middle);
      }
    }
  });
}
