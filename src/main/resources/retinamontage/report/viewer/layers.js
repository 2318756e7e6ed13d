import { clamp } from "./sphere.js";

/**
 * @import { Raster, Scene } from "./scene.js"
 * @import { Coat } from "./surface.js"
 */

/** Two changes a second show motion well, and stay under the three that may cause a seizure. */
const BEAT_MS = 500;

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (element instanceof type) {
    return element;
  }
  throw new Error(`The page lacks ${selector}.`);
}

/** Which pictures are shown, and how two are compared. The form's controls hold that state. */
export class Layers {
  /**
   * @param {HTMLFormElement} form
   * @param {Scene} scene
   * @param {() => void} redraw
   */
  constructor(form, { pictures, isPair, start }, redraw) {
    this.pictures = pictures;
    this.redraw = redraw;
    this.first = find(form, "[name=first]", HTMLSelectElement);
    this.second = find(form, "[name=second]", HTMLSelectElement);
    this.slider = find(form, "[name=share]", HTMLInputElement);
    this.modes = /** @type {RadioNodeList} */ (form.elements.namedItem("mode"));
    this.showsSecond = false;
    this.timer = 0;
    for (const select of [this.first, this.second]) {
      select.append(...pictures.map(({ name }) => new Option(name)));
    }
    this.first.selectedIndex = start;
    this.second.selectedIndex = isPair ? 1 : pictures.length - 1;
    this.modes.value = isPair ? "fade" : "one";
    form.hidden = pictures.length < 2;
    find(form, "label:has([value=play])", HTMLElement).hidden = isPair || pictures.length < 3;
    form.addEventListener("input", () => this.update());
    this.update();
  }

  get mode() {
    return this.modes.value;
  }

  get share() {
    return this.slider.valueAsNumber;
  }

  update() {
    clearInterval(this.timer);
    this.showsSecond = false;
    this.second.hidden = this.mode === "one" || this.mode === "play";
    this.slider.hidden = this.mode !== "swipe" && this.mode !== "fade";
    if (!this.second.hidden && this.second.selectedIndex === this.first.selectedIndex) {
      this.second.selectedIndex = this.first.selectedIndex ? 0 : this.pictures.length - 1;
    }
    if (this.mode === "play") {
      this.timer = setInterval(() => this.step(1), BEAT_MS);
    } else if (this.mode === "flicker") {
      this.timer = setInterval(() => {
        this.showsSecond = !this.showsSecond;
        this.redraw();
      }, BEAT_MS);
    }
    this.redraw();
  }

  /** @param {number} change */
  step(change) {
    const count = this.pictures.length;
    this.first.selectedIndex = (this.first.selectedIndex + change + count) % count;
    this.redraw();
  }

  /** @param {number} share */
  slide(share) {
    this.slider.valueAsNumber = clamp(share, 0, 1);
    this.redraw();
  }

  /**
   * The pictures and the rasters on them. Under a raster, a picture loses its own colours.
   *
   * @param {Raster[]} rasters
   * @returns {Coat[]}
   */
  coats(rasters) {
    const [first, second] = this.shown();
    /** @param {string} [name] */
    const sideOf = (name) =>
      this.mode !== "swipe" || !name
        ? [0, 1]
        : name === first.name
          ? [0, this.share]
          : [this.share, 1];
    // Halfway through a fade, each is whole where the other does not reach. At an end, one is alone.
    const pictures =
      this.mode === "fade"
        ? [
            { source: second, opacity: Math.min(1, 2 * this.share) },
            { source: first, opacity: Math.min(1, 2 - 2 * this.share) },
            { source: second, opacity: this.share },
          ]
        : this.shown().map((source) => ({ source }));
    const isGrey = rasters.length > 0;
    return [
      ...pictures.map((coat) => ({ ...coat, isGrey, between: sideOf(coat.source.name) })),
      ...rasters.map((source) => ({ source, between: sideOf(source.picture) })),
    ];
  }

  /**
   * The pictures that can be seen at a share of the stage's width.
   *
   * @param {number} across
   */
  seenAt(across) {
    const shown = this.shown();
    if (this.mode === "swipe") {
      return [shown[across < this.share ? 0 : 1]];
    }
    return this.mode === "fade" ? shown.filter((_, i) => this.share !== 1 - i) : shown;
  }

  /** The picture on the stage, or the two. */
  shown() {
    const both = [this.first, this.second].map((select) => this.pictures[select.selectedIndex]);
    return this.slider.hidden ? [both[this.showsSecond ? 1 : 0]] : both;
  }
}
