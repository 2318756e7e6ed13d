import { bearingOf, DEGREE, radiansBetween, radiansFromPole } from "./sphere.js";

/**
 * @import { Anatomy, Picture, Raster, Scene } from "./scene.js"
 * @import { Spot } from "./sphere.js"
 */

/** Clockwise from the top, in a right eye. */
const COMPASS = [
  "superior",
  "superonasal",
  "nasal",
  "inferonasal",
  "inferior",
  "inferotemporal",
  "temporal",
  "superotemporal",
];

/**
 * Three digits at least, so that rounding stays under half a percent.
 *
 * @type {(anatomy: Anatomy, mm: number) => string}
 */
const lengthText = ({ isScaleStated }, mm) =>
  (isScaleStated ? "" : "≈ ") +
  (mm < 0.9995 ? `${(1000 * mm).toFixed(mm < 0.1 ? 1 : 0)} µm` : `${mm.toFixed(2)} mm`);

/**
 * The way along the retina, or without a scale that across the main picture.
 *
 * @param {Scene} scene
 * @param {Spot} from
 * @param {Spot} to
 */
export function distanceText({ anatomy, main, pictures }, from, to) {
  if (anatomy.radiusMm) {
    return lengthText(anatomy, anatomy.radiusMm * radiansBetween(from, to));
  }
  const [a, b] = [main.placeOf(from), main.placeOf(to)];
  const px = a && b && Math.hypot((a[0] - b[0]) * main.width, (a[1] - b[1]) * main.height);
  const image = pictures.length > 1 ? ` of ${main.name}` : "";
  return px === undefined ? "no scale" : `${px.toFixed(px < 100 ? 1 : 0)} px${image} (no scale)`;
}

/**
 * As much of a direction from the fovea as is known. The degrees are those of `measure`.
 *
 * @param {Anatomy} anatomy
 * @param {Spot} spot
 */
function directionText({ nasalSign, isTopKnown }, spot) {
  if (!isTopKnown) {
    return nasalSign ? `on the ${spot[0] * nasalSign > 0 ? "nasal" : "temporal"} side` : "";
  }
  const degrees = bearingOf(spot) / DEGREE;
  const clock = `${(Math.round(degrees / 30) + 12) % 12 || 12} o’clock`;
  const name = COMPASS[(Math.round((degrees * nasalSign) / 45) + 8) % 8];
  return nasalSign ? `${name} (${Math.round(450 - degrees * nasalSign) % 360}°), ${clock}` : clock;
}

/**
 * @param {Anatomy} anatomy
 * @param {Spot} spot
 */
export function positionText(anatomy, spot) {
  if (!anatomy.hasFovea) {
    return anatomy.radiusMm ? "Fovea not found" : "No scale, and fovea not found";
  }
  // A thousandth of a radian is a few cones, and gives no direction worth a name.
  if (radiansFromPole(spot) < 1e-3) {
    return "At the fovea";
  }
  const distance = anatomy.radiusMm
    ? `${lengthText(anatomy, anatomy.radiusMm * radiansFromPole(spot))} from the fovea`
    : "No scale for the distance from the fovea";
  return [distance, directionText(anatomy, spot)].filter(Boolean).join(", ");
}

/**
 * The fields that are shown at a spot, and what the overlays say there.
 *
 * @param {Picture[]} pictures
 * @param {Raster[]} overlays
 * @param {Spot} spot
 */
export function contentText(pictures, overlays, spot) {
  const fields = pictures.map((picture) => picture.fieldAt(spot)).filter(Boolean);
  const values = overlays.flatMap((raster) => {
    const label = raster.labelAt(spot);
    return label && !raster.namesFields ? [`${raster.name}: ${label}`] : [];
  });
  return [fields.join(" and ") || "Not imaged", ...values].join(" · ");
}
