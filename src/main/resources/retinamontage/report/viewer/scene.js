import { bytesOf, Sheet, spotsOf } from "./sheet.js";
import { DEGREE, meridian, parallel, polar, range } from "./sphere.js";

/**
 * What `Viewer.java` writes. Anything with a `picture` shows only with the picture of that name.
 *
 * @import { SheetData } from "./sheet.js"
 * @import { Point, Spot } from "./sphere.js"
 *
 * @typedef {object} Anatomy
 * @property {number} [radiusMm] Absent where nothing gives a scale.
 * @property {boolean} isScaleStated
 * @property {boolean} hasFovea
 * @property {number} nasalSign The sign of x on the nasal side; 0 if the side is unknown.
 * @property {boolean} isTopKnown
 *
 * @typedef {{label: string, color: string}} Shade
 * @typedef {{name: string, sheet: number, jpeg?: number, outlines: Point[][]}} PictureData
 * @typedef {{name: string, picture?: string, sheet: number, columns: number, cells: string,
 *   shades: Shade[], namesFields: boolean}} RasterData
 * @typedef {{name: string, picture?: string, color: string, isDots: boolean, widthPx: number,
 *   isOn?: boolean, paths: {spots: string, label: string}[]}} LinesData
 * @typedef {{anatomy: Anatomy, sheets: SheetData[], pictures: PictureData[], rasters: RasterData[],
 *   lines: LinesData[], isPair: boolean}} SceneData
 *
 * @typedef {{spots: Spot[], label: string}} Path
 * @typedef {Omit<LinesData, "paths"> & {paths: Path[]}} Lines
 */

/** @type {(width: number, height: number) => CanvasRenderingContext2D} */
export const blankCanvas = (width, height) => {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
};

/** The sum of the three colours that a JPEG may give to black beside an edge. */
const BLACK = 30;

/** A picture, of which only what lies within its fields' outlines is shown. */
export class Picture {
  /**
   * @param {PictureData} data
   * @param {Sheet} sheet
   * @param {HTMLImageElement} image
   * @param {Raster} [sources] Which field a montage shows where.
   */
  constructor({ name, outlines }, sheet, image, sources) {
    this.sources = sources;
    this.name = name;
    this.sheet = sheet;
    this.image = image;
    this.rim = outlines.flat().map((place) => sheet.spotAt(place));
    this.outlines = outlines.map((places) => new Path2D(`M${places.join("L")}Z`));
    this.probe = blankCanvas(1, 1);
  }

  /**
   * The name of the field that is shown at a spot, if any.
   *
   * @param {Spot} spot
   */
  fieldAt(spot) {
    const place = this.sheet.placeOf(spot);
    if (!place || !this.outlines.some((outline) => this.probe.isPointInPath(outline, ...place))) {
      return undefined;
    }
    return this.sources ? this.sources.labelAt(spot) : this.name;
  }

  texture() {
    const pen = blankCanvas(this.image.naturalWidth, this.image.naturalHeight);
    pen.scale(pen.canvas.width, pen.canvas.height);
    for (const outline of this.outlines) {
      pen.fill(outline);
    }
    pen.globalCompositeOperation = "source-in";
    pen.drawImage(this.image, 0, 0, 1, 1);
    const image = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
    if (this.sources) {
      clearBlanks(image, this.sources);
    }
    return image;
  }
}

/**
 * Clears the black that a montage has where its fields are masked. The sources are too coarse for
 * an edge, and darkness alone would clear a haemorrhage, so it takes both.
 *
 * @param {ImageData} image
 * @param {Raster} sources
 */
function clearBlanks({ data, width, height }, { cells, columns, rows }) {
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * rows) / height) * columns;
    for (let x = 0, i = 4 * y * width; x < width; x++, i += 4) {
      if (!cells[row + Math.floor((x * columns) / width)]) {
        data[i + 3] *= Math.min(1, Math.max(0, (data[i] + data[i + 1] + data[i + 2]) / BLACK - 1));
      }
    }
  }
}

/** An overlay of cells, each of which has a shade's number from 1, or 0 for none. */
export class Raster {
  /**
   * @param {RasterData} data
   * @param {Sheet} sheet
   * @param {Uint16Array} cells
   */
  constructor({ name, picture, columns, shades, namesFields }, sheet, cells) {
    this.name = name;
    this.picture = picture;
    this.shades = shades;
    this.namesFields = namesFields;
    this.sheet = sheet;
    this.cells = cells;
    this.columns = columns;
    this.rows = cells.length / columns;
  }

  /**
   * @param {Spot} spot
   * @returns {string | undefined}
   */
  labelAt(spot) {
    const place = this.sheet.placeOf(spot);
    const cell =
      place &&
      Math.floor(place[1] * this.rows) * this.columns + Math.floor(place[0] * this.columns);
    return cell === undefined ? undefined : this.shades[this.cells[cell] - 1]?.label;
  }

  texture() {
    const colors = ["#00000000", ...this.shades.map((shade) => shade.color)].map((color) =>
      range(4).map((i) => Number.parseInt(color.slice(1 + 2 * i, 3 + 2 * i), 16)),
    );
    const image = new ImageData(this.columns, this.rows);
    for (const [cell, shade] of this.cells.entries()) {
      image.data.set(colors[shade], 4 * cell);
    }
    return image;
  }
}

/** @type {(base64: string) => Promise<Uint16Array>} */
const inflated = async (base64) => {
  const bytes = new Blob([bytesOf(base64)]).stream();
  const plain = new Response(bytes.pipeThrough(new DecompressionStream("deflate")));
  return new Uint16Array(await plain.arrayBuffer());
};

/**
 * The circles of 1, 3 and 6 mm, and the diagonals, as `EtdrsGrid.java` has them.
 *
 * @param {Anatomy} anatomy
 * @returns {Lines[]}
 */
function etdrsGrid({ radiusMm, hasFovea, nasalSign, isTopKnown }) {
  if (!radiusMm || !hasFovea) {
    return [];
  }
  const radii = [0.5, 1.5, 3].map((mm) => mm / radiusMm);
  const diagonals = range(4).map((i) => meridian((45 + 90 * i) * DEGREE, radii[0], radii[2]));
  const paths = [...radii.map(parallel), ...diagonals].map((spots) => ({ spots, label: "" }));
  for (const [i, label] of [..."SNIT"].entries()) {
    if (nasalSign && (isTopKnown || i % 2)) {
      paths.push({ spots: [polar(2.25 / radiusMm, 90 * i * nasalSign * DEGREE)], label });
    }
  }
  return [{ name: "ETDRS grid", color: "#ffffff", isDots: false, widthPx: 1.25, paths }];
}

/**
 * @param {SceneData} data
 * @param {HTMLImageElement} main The page's own picture, which stands for one without a `jpeg`.
 * @param {string[]} jpegs The URLs that `jpeg` counts.
 */
export async function loadScene(data, main, jpegs) {
  const sheets = data.sheets.map((sheet) => new Sheet(sheet));
  const rasters = await Promise.all(
    data.rasters.map(
      async (raster) => new Raster(raster, sheets[raster.sheet], await inflated(raster.cells)),
    ),
  );
  const pictures = data.pictures.map(async (picture) => {
    const src = picture.jpeg === undefined ? main.src : jpegs[picture.jpeg];
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const sources = rasters.find((raster) => raster.namesFields && raster.picture === picture.name);
    return new Picture(picture, sheets[picture.sheet], image, sources);
  });
  /** @type {Lines[]} */
  const lines = data.lines.map((group) => ({
    ...group,
    paths: group.paths.map(({ spots, label }) => ({ spots: spotsOf(spots), label })),
  }));
  return {
    anatomy: data.anatomy,
    isPair: data.isPair,
    /** The index of the picture that is shown first. */
    start: data.isPair ? 0 : data.pictures.findIndex(({ jpeg }) => jpeg === undefined),
    main: sheets[0],
    pictures: await Promise.all(pictures),
    rasters,
    lines: [...lines, ...etdrsGrid(data.anatomy)],
  };
}

/** @typedef {Awaited<ReturnType<typeof loadScene>>} Scene */
