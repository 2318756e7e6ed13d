import { DEGREE, meridian, parallel, polar, radiansBetween, range } from "./sphere.js";

/**
 * @import { Anatomy, Lines, Shade } from "./scene.js"
 * @import { Point, Spot } from "./sphere.js"
 * @import { View } from "./view.js"
 */

export const MARK_COLOR = "#7fe7ff";
const HALO_COLOR = "#05070bb0";
const MARGIN_PX = 16;
const LINE_PX = 15;

/** The meridians are the clock hours. */
const GRATICULE = [
  ...range(11).map((i) => parallel(15 * (i + 1) * DEGREE)),
  ...range(12).map((hour) => meridian(30 * hour * DEGREE, 15 * DEGREE, 165 * DEGREE)),
];
const EQUATOR = parallel(90 * DEGREE);

/** Draws lines and words on the retina, in pixels of the stage. */
export class Drawing {
  /**
   * Starts on a cleared canvas.
   *
   * @param {HTMLCanvasElement} canvas
   * @param {View} view
   */
  constructor(canvas, view) {
    this.view = view;
    /** @type {{point: Point, width: number}[]} */
    this.labels = [];
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.reset();
    this.pen.scale(canvas.width / view.stage.width, canvas.height / view.stage.height);
    this.pen.lineJoin = "round";
    this.pen.textBaseline = "middle";
    this.pen.font = "600 13px system-ui, sans-serif";
  }

  /** The empty eye. As a globe it is a bowl, lit from the upper left. */
  ground() {
    const { pen, view } = this;
    const [x, y] = view.origin;
    const radius = view.radiusPx(view.horizon);
    const depth = view.pose.shape[0];
    const glow = pen.createRadialGradient(x, y, radius, x, y, 1.3 * radius);
    glow.addColorStop(0, `rgb(96 140 210 / ${0.16 * depth})`);
    glow.addColorStop(0.4, `rgb(96 140 210 / ${0.04 * depth})`);
    glow.addColorStop(1, "rgb(96 140 210 / 0)");
    for (const style of ["#090c12", glow]) {
      pen.fillStyle = style;
      pen.fillRect(0, 0, view.stage.width, view.stage.height);
    }
    const lit = 0.3 * radius;
    const bowl = pen.createRadialGradient(x + lit, y + lit, 0, x + lit / 2, y + lit / 2, 4 * lit);
    bowl.addColorStop(0, `rgb(52 66 92 / ${depth})`);
    bowl.addColorStop(0.6, `rgb(28 36 53 / ${depth})`);
    bowl.addColorStop(1, `rgb(7 9 14 / ${depth})`);
    const disc = new Path2D();
    disc.arc(x, y, radius, 0, 2 * Math.PI);
    for (const style of ["#171d29", bowl]) {
      pen.fillStyle = style;
      pen.fill(disc);
    }
    this.stroke(this.trace(GRATICULE), "#a9c1ea26", 1);
    this.stroke(disc, "#a9c1ea70", 1.5);
  }

  /**
   * The chart's clock hours and equator, as far as the anatomy is known.
   *
   * @param {Anatomy} anatomy
   */
  chart({ radiusMm, isTopKnown, nasalSign }) {
    const { pen, view } = this;
    pen.globalAlpha = view.pose.shape[3] ** 4;
    const rim = view.radiusPx(view.horizon) + 12;
    const [x, y] = view.origin;
    const [left, top] = view.middle.map((half, axis) => view.origin[axis] - half);
    for (const hour of range(isTopKnown ? 12 : 0)) {
      const [right, down] = polar(90 * DEGREE, 30 * hour * DEGREE);
      // An hour whose place on the rim is off the stage stands where its meridian leaves.
      const far = Math.min(
        rim,
        (view.middle[0] - 12 - Math.sign(right) * left) / Math.abs(right),
        (view.middle[1] - 12 - Math.sign(down) * top) / Math.abs(down),
      );
      if (far > LINE_PX) {
        this.text(`${hour || 12}`, [x + far * right, y + far * down]);
      }
    }
    const hours = range(12).map((hour) => meridian(30 * hour * DEGREE, 15 * DEGREE, view.horizon));
    this.stroke(this.trace(hours), "#ffffff30", 1);
    if (radiusMm) {
      pen.setLineDash([6, 5]);
      this.stroke(this.trace([EQUATOR]), "#dbe6fac0", 1.25);
      pen.setLineDash([]);
      this.label("equator", polar(90 * DEGREE, 15 * DEGREE));
    }
    if (nasalSign) {
      this.label("nasal", polar(view.horizon - 20 * DEGREE, 102 * nasalSign * DEGREE));
      this.label("temporal", polar(view.horizon - 20 * DEGREE, -102 * nasalSign * DEGREE));
    }
    pen.globalAlpha = 1;
  }

  /** @param {Lines[]} overlays */
  lines(overlays) {
    for (const { paths, color, isDots, widthPx } of overlays) {
      const all = paths.map((path) => path.spots);
      if (isDots) {
        this.dots(all.flat(), color, widthPx / 2);
      } else {
        this.edged(this.trace(all), color, widthPx);
      }
    }
    for (const { paths, color } of overlays) {
      for (const { spots, label } of paths.filter((path) => path.label)) {
        this.label(label, spots[0], color);
      }
    }
  }

  /**
   * @param {Spot[]} spots
   * @param {string} color
   * @param {number} radiusPx
   */
  dots(spots, color, radiusPx) {
    const path = this.circles(spots, radiusPx);
    this.stroke(path, HALO_COLOR, 2);
    this.pen.fillStyle = color;
    this.pen.fill(path);
  }

  /**
   * @param {Spot[]} spots
   * @param {number} radiusPx
   */
  circles(spots, radiusPx) {
    const path = new Path2D();
    for (const [x, y] of spots.map((spot) => this.view.pointOf(spot)).filter((at) => !!at)) {
      path.moveTo(x + radiusPx, y);
      path.arc(x, y, radiusPx, 0, 2 * Math.PI);
    }
    return path;
  }

  /**
   * A measured way, with its length beside its middle.
   *
   * @param {Spot[]} way
   * @param {string} length
   */
  distance(way, length) {
    this.edged(this.trace([way]), MARK_COLOR, 2);
    const [a, b] = [0, 1].map((next) => this.view.pointOf(way[(way.length >> 1) + next]));
    if (a && b) {
      const rises = (b[0] - a[0]) * (b[1] - a[1]) < 0;
      this.text(length, [a[0] + (rises ? -6 : 6), a[1] - 12], rises ? "right" : "left", MARK_COLOR);
    }
  }

  /**
   * The swipe's edge.
   *
   * @param {number} share Of the stage's width.
   */
  divider(share) {
    const [x, y] = [share * this.view.stage.width, this.view.middle[1]];
    const arrows = `M${x - 7} ${y - 7}l-7 7l7 7M${x + 7} ${y - 7}l7 7l-7 7`;
    this.edged(new Path2D(`M${x} 0V${2 * y}${arrows}`), "#ffffff", 1.5);
  }

  /**
   * A round length, as it appears in the middle of the stage.
   *
   * @param {Anatomy} anatomy
   */
  scaleBar({ radiusMm, isScaleStated }) {
    const { middle, stage } = this.view;
    const [right, y] = [stage.width - MARGIN_PX, stage.height - MARGIN_PX];
    if (!radiusMm) {
      this.text("No scale: the curvature is assumed", [right, y], "right");
      return;
    }
    const pixelMm =
      radiusMm *
      radiansBetween(this.view.spotAt(middle), this.view.spotAt([middle[0] + 1, middle[1]]));
    const mostMm = 110 * pixelMm;
    const decade = 10 ** Math.floor(Math.log10(mostMm));
    const mm = decade * ([5, 2].find((factor) => factor * decade <= mostMm) ?? 1);
    const length = mm < 1 ? `${+(1000 * mm).toPrecision(1)} µm` : `${mm} mm`;
    this.edged(new Path2D(`M${right} ${y - 4}v4h${-mm / pixelMm}v-4`), "#dbe6fa", 1.5);
    this.text(`${isScaleStated ? "" : "≈ "}${length} at centre`, [right, y - 16], "right");
  }

  /**
   * The shades of the overlays, down the left side as far as they fit.
   *
   * @param {{name: string, shades: Shade[]}[]} rasters
   */
  key(rasters) {
    const rows = rasters.flatMap(({ name, shades }) => [{ label: name, color: "" }, ...shades]);
    const [top, rowPx] = [72, 19];
    const room = Math.floor((this.view.stage.height - 2 * top) / rowPx);
    for (const [row, { label, color }] of rows.slice(0, room).entries()) {
      const y = top + row * rowPx;
      // As it looks on the grey retina.
      for (const style of color ? ["#808080", color] : []) {
        this.pen.fillStyle = style;
        this.pen.fillRect(MARGIN_PX, y - 6, 12, 12);
      }
      this.text(label, [MARGIN_PX + (color ? 18 : 0), y], "left");
    }
  }

  /** @param {Spot[][]} paths */
  trace(paths) {
    const traced = new Path2D();
    for (const spots of paths) {
      let isDown = false;
      for (const spot of spots) {
        const point = this.view.pointOf(spot);
        if (point) {
          traced[isDown ? "lineTo" : "moveTo"](...point);
        }
        isDown = !!point;
      }
    }
    return traced;
  }

  /**
   * A line with a dark edge, which shows on any retina.
   *
   * @param {Path2D} path
   * @param {string} color
   * @param {number} widthPx
   */
  edged(path, color, widthPx) {
    this.stroke(path, "#05070b50", widthPx + 1.5);
    this.stroke(path, color, widthPx);
  }

  /**
   * @param {Path2D} path
   * @param {string} color
   * @param {number} widthPx
   */
  stroke(path, color, widthPx) {
    this.pen.strokeStyle = color;
    this.pen.lineWidth = widthPx;
    this.pen.stroke(path);
  }

  /**
   * Writes at a spot, or so far beside it, unless an earlier label is in the way.
   *
   * @param {string} words
   * @param {Spot} spot
   * @param {string} [color]
   */
  label(words, spot, color, [right, down] = [0, 0]) {
    const point = this.view.pointOf(spot);
    const width = this.pen.measureText(words).width;
    /** @param {{point: Point, width: number}} other */
    const covers = (other) =>
      point &&
      Math.abs(other.point[0] - point[0]) < (other.width + width) / 2 &&
      Math.abs(other.point[1] - point[1]) < LINE_PX;
    if (point && !this.labels.some(covers)) {
      this.labels.push({ point, width });
      this.text(words, [point[0] + right, point[1] + down], "center", color);
    }
  }

  /**
   * @param {string} words
   * @param {Point} point
   * @param {CanvasTextAlign} align
   */
  text(words, point, align = "center", color = "#dbe6fa") {
    Object.assign(this.pen, { textAlign: align, strokeStyle: HALO_COLOR, fillStyle: color });
    this.pen.lineWidth = 3.5;
    this.pen.strokeText(words, ...point);
    this.pen.fillText(words, ...point);
  }
}
