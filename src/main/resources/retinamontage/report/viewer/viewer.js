import { Camera } from "./camera.js";
import { Drawing, MARK_COLOR } from "./drawing.js";
import { followKeys, followPointers, followWheel, ZOOM_STEP } from "./gestures.js";
import { find, Layers } from "./layers.js";
import { contentText, distanceText, positionText } from "./readout.js";
import { blankCanvas, loadScene } from "./scene.js";
import { geodesic } from "./sphere.js";
import { Surface } from "./surface.js";
import { PROJECTIONS } from "./view.js";

/**
 * @import { Picture, Raster, Scene } from "./scene.js"
 * @import { Point, Spot } from "./sphere.js"
 * @import { Coat } from "./surface.js"
 * @import { View } from "./view.js"
 */

/** Finer screens would cost speed, and show no more. */
const MAX_PIXEL_RATIO = 2;

const PLACES = "Places to check";

/** @type {(rasters: Raster[]) => Raster[]} */
const oneOfEachName = (rasters) => [...new Map(rasters.map((it) => [it.name, it])).values()];

/** The stage with its controls. It draws only when something has changed. */
class Viewer {
  /**
   * @param {HTMLElement} root
   * @param {Scene} scene
   * @param {Surface} surface
   */
  constructor(root, scene, surface) {
    this.root = root;
    this.scene = scene;
    this.surface = surface;
    this.stage = find(root, ".retina", HTMLElement);
    /** The ground, the pictures, and the marks on them. */
    this.canvases = [...this.stage.querySelectorAll("canvas")];
    this.frame = 0;
    this.pixelRatio = 0;
    /** @type {Spot | undefined} The place whose link was followed, until the next click. */
    this.visited = undefined;
    /** @type {{view: View, key: string} | undefined} */
    this.painted = undefined;
    /** @type {Point | undefined} */
    this.pointer = undefined;
    /** @type {Spot[]} The ends of the measurement. */
    this.ends = [];
    this.places = [...document.querySelectorAll("a.place")].map((link) => {
      const [x, y] = ["data-x", "data-y"].map((name) => Number(link.getAttribute(name)));
      const isDoubt = !!link.closest(".warning");
      const number = isDoubt ? link.textContent.replace(/\D/g, "") : "";
      return { link, number, isDoubt, spot: scene.main.spotOfPixel([x, y]) };
    });
    this.switchedOn = new Set([
      ...(this.places.some((place) => place.isDoubt) ? [PLACES] : []),
      ...scene.lines.filter((lines) => lines.isOn).map((lines) => lines.name),
    ]);
    this.camera = new Camera(scene, () => this.redraw());
    this.layers = new Layers(find(root, ".layers", HTMLFormElement), scene, () => this.redraw());
  }

  start() {
    followPointers(this.stage, this.camera, this.layers, this);
    followWheel(this.stage, this.camera);
    followKeys(this.stage, this.camera, this.layers, this);
    this.offerProjections();
    this.offerOverlays();
    this.offerButtons();
    for (const { link, spot } of this.places) {
      link.addEventListener("click", () => {
        this.visited = spot;
        this.camera.visit(spot);
      });
    }
    this.resize();
    this.camera.enter();
    new ResizeObserver(() => this.resize()).observe(this.stage);
  }

  offerProjections() {
    const form = find(this.root, ".projections", HTMLFormElement);
    if (!this.scene.anatomy.hasFovea) {
      find(form, "[value=chart]", HTMLInputElement).disabled = true;
      find(form, "label:has(:disabled)", HTMLElement).title = "The fovea was not found.";
    }
    form.addEventListener("input", () =>
      this.camera.unroll(PROJECTIONS.indexOf(find(form, ":checked", HTMLInputElement).value)),
    );
  }

  offerOverlays() {
    const menu = find(this.root, ".overlays", HTMLDetailsElement);
    const names = [...this.scene.lines, ...this.scene.rasters].map((it) => it.name);
    for (const name of new Set([...this.switchedOn, ...names])) {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", value: name });
      box.checked = this.switchedOn.has(name);
      box.addEventListener("input", () => {
        this.switchedOn[box.checked ? "add" : "delete"](name);
        this.showPictureWith(name);
        this.redraw();
      });
      const label = document.createElement("label");
      label.append(box, name);
      find(menu, "div", HTMLElement).append(label);
    }
    this.stage.addEventListener("pointerdown", () => menu.removeAttribute("open"));
  }

  /**
   * An overlay that the picture on the stage lacks, as the first visit lacks a change, brings up
   * the last picture that has it.
   *
   * @param {string} name
   */
  showPictureWith(name) {
    const all = [...this.scene.lines, ...this.scene.rasters].filter((it) => it.name === name);
    if (this.switchedOn.has(name) && all.length && !this.overlays(all).length) {
      this.layers.first.selectedIndex = this.scene.pictures.findLastIndex((picture) =>
        all.some((overlay) => overlay.picture === picture.name),
      );
      this.layers.update();
    }
  }

  offerButtons() {
    const actions = {
      in: () => this.camera.push([0, 0], ZOOM_STEP),
      out: () => this.camera.push([0, 0], 1 / ZOOM_STEP),
      home: () => this.camera.goHome(),
      full: () =>
        document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen(),
      save: () => this.save(),
    };
    for (const [name, action] of Object.entries(actions)) {
      find(this.root, `button[name=${name}]`, HTMLButtonElement).addEventListener("click", action);
    }
    find(this.root, "[name=full]", HTMLElement).hidden = !document.fullscreenEnabled;
  }

  resize() {
    const { clientWidth, clientHeight } = this.stage;
    // In print the stage has no size.
    if (clientWidth && clientHeight) {
      this.pixelRatio = devicePixelRatio;
      const ratio = Math.min(MAX_PIXEL_RATIO, devicePixelRatio);
      for (const canvas of this.canvases) {
        canvas.width = Math.round(ratio * clientWidth);
        canvas.height = Math.round(ratio * clientHeight);
      }
      this.camera.resize(clientWidth, clientHeight);
      this.draw();
    }
  }

  /** @param {Point} [point] */
  hover(point) {
    this.pointer = point;
    this.redraw();
  }

  /** @param {Point} [point] */
  mark(point) {
    const { view } = this.camera;
    const kept = this.ends.length === 1 ? this.ends : [];
    this.ends = point && view.shows(point) ? [...kept, view.spotAt(point)] : [];
    this.visited = undefined;
    this.hover(point);
  }

  redraw() {
    this.root.ariaBusy = "true";
    this.frame ||= requestAnimationFrame(() => {
      const moves = this.camera.advance();
      this.frame = 0;
      // On another screen the stage has other pixels, though the same size.
      if (this.pixelRatio !== devicePixelRatio) {
        this.resize();
      }
      this.draw();
      this.root.ariaBusy = `${moves}`;
      if (moves) {
        this.redraw();
      }
    });
  }

  /**
   * Those that are switched on, and belong to all pictures or to one on the stage.
   *
   * @template {{name: string, picture?: string}} T
   * @param {T[]} all
   */
  overlays(all, shown = this.layers.shown()) {
    return all.filter(
      ({ name, picture }) =>
        this.switchedOn.has(name) && (!picture || shown.some((it) => it.name === picture)),
    );
  }

  /**
   * Where two pictures are faded, only the second's raster of each name: two would muddle each other.
   *
   * @param {Picture[]} pictures
   */
  rastersOn(pictures) {
    const all = this.overlays(this.scene.rasters, pictures);
    return this.layers.mode === "fade" ? oneOfEachName(all) : all;
  }

  /**
   * Paints the ground and the pictures, unless they are as before, as while the pointer moves.
   *
   * @param {Coat[]} coats
   */
  paint(coats) {
    const { view } = this.camera;
    const key = JSON.stringify(coats, (name, it) =>
      name === "source" ? [it.name, it.picture] : it,
    );
    if (view !== this.painted?.view) {
      new Drawing(this.canvases[0], view).ground();
    }
    if (view !== this.painted?.view || key !== this.painted.key) {
      this.surface.paint(view, coats);
    }
    this.painted = { view, key };
  }

  /** A doubt's place is ringed from the start, and any other once its link is followed. */
  ringedPlaces() {
    return this.places.filter(
      ({ isDoubt, spot }) => spot === this.visited || (isDoubt && this.switchedOn.has(PLACES)),
    );
  }

  draw() {
    const { view } = this.camera;
    const { anatomy, lines, pictures } = this.scene;
    const rasters = this.rastersOn(this.layers.shown());
    this.paint(this.layers.coats(rasters));
    const drawing = new Drawing(this.canvases[2], view);
    drawing.chart(anatomy);
    drawing.lines(this.overlays(lines));
    for (const { spot, number } of this.ringedPlaces()) {
      drawing.edged(drawing.circles([spot], 22), "#ffffff", 1.5);
      drawing.label(number, spot, "#ffffff", [22, -22]);
    }
    if (this.layers.mode === "swipe") {
      drawing.divider(this.layers.share);
    }
    if (pictures.length > 1) {
      const names = this.layers.shown().map(({ name }) => name);
      const joint = this.layers.mode === "swipe" ? " | " : " + ";
      drawing.text(names.join(joint), [view.stage.width - 16, view.stage.height - 56], "right");
    }
    drawing.key(oneOfEachName(rasters));
    drawing.scaleBar(anatomy);
    const spot = this.pointer && view.shows(this.pointer) ? view.spotAt(this.pointer) : undefined;
    this.readOut(spot, this.measure(drawing, spot));
  }

  /**
   * Draws the measurement, which ends at the pointer until the second click, and gives its text.
   *
   * @param {Drawing} drawing
   * @param {Spot} [pointed]
   */
  measure(drawing, pointed) {
    const [from, to = pointed] = this.ends;
    const text = from && to && `${from}` !== `${to}` ? distanceText(this.scene, from, to) : "";
    if (to && text) {
      drawing.distance(geodesic(from, to), text);
    }
    drawing.dots(this.ends, MARK_COLOR, 4);
    if (`${this.pointer}` === `${drawing.view.middle}`) {
      drawing.edged(drawing.circles(pointed ? [pointed] : [], 7), "#ffffff", 1.5);
    }
    return this.ends.length === 2 ? text : "";
  }

  /**
   * @param {Spot | undefined} spot
   * @param {string} measured
   */
  readOut(spot, measured) {
    const shown = this.layers.seenAt((this.pointer?.[0] ?? 0) / this.camera.view.stage.width);
    const texts = {
      position: spot ? positionText(this.scene.anatomy, spot) : "",
      content: spot ? contentText(shown, this.rastersOn(shown), spot) : "",
      measured,
    };
    for (const [name, text] of Object.entries(texts)) {
      const element = find(this.root, `.${name}`, HTMLElement);
      // A screen reader would repeat even the same text.
      if (element.textContent !== text) {
        element.textContent = text;
      }
    }
  }

  save() {
    // WebGL keeps its picture only until the frame ends.
    this.painted = undefined;
    this.draw();
    const pen = blankCanvas(this.canvases[0].width, this.canvases[0].height);
    for (const canvas of this.canvases) {
      pen.drawImage(canvas, 0, 0);
    }
    const download = `retina-${PROJECTIONS[this.camera.projection]}.png`;
    Object.assign(document.createElement("a"), { href: pen.canvas.toDataURL(), download }).click();
  }
}

/** Takes the place of the page's main picture, which stays if anything fails. */
async function takeOver() {
  const figure = find(document, "#eye", HTMLElement);
  const root = find(document, ".viewer", HTMLElement);
  const canvas = find(root, "canvas:nth-child(2)", HTMLCanvasElement);
  const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
  if (gl) {
    const data = JSON.parse(root.dataset.scene ?? "");
    const jpegs = Array.from(root.querySelectorAll("data"), (picture) => picture.value);
    const scene = await loadScene(data, find(figure, "img", HTMLImageElement), jpegs);
    const viewer = new Viewer(root, scene, new Surface(gl));
    const giveBack = () => figure.classList.remove("live");
    canvas.addEventListener("webglcontextlost", giveBack);
    figure.append(root);
    figure.classList.add("live");
    try {
      viewer.start();
    } catch (error) {
      giveBack();
      throw error;
    }
  }
}

takeOver();
