// What speaks against saving. A `step` is still to be done, a `fault` must be mended, and a `doubt` may be confirmed.
"use strict";

const TOUCHING = 1.03; // curves may meet, within the accuracy of reading
const FAR_ABOVE_ESTIMATE = 30; // more than the estimate errs, and less than a wrong unit does
const CHECK_AXES = "Check the size, the ticks, the units and the scales.";

function curveName(diagram, { size, reach }) {
  if (size !== null) return `size ${size}`;
  const known = diagram.reaches.filter(({ name }) => reach[name] > 0);
  return known.map(({ name, unit }) => `the curve for ${shown(reach[name], unit)}`)[0] ?? "the curve";
}

function objectionsTo({ diagram, axes, scales, readings }) {
  const found = [];
  const object = (kind, text) => {
    const sentence = text[0].toUpperCase() + text.slice(1);
    if (!found.some((other) => other.text === sentence)) found.push({ kind, text: sentence });
  };
  for (const axis of Object.values(axes)) {
    if (axis.fault) object("fault", axis.fault);
    if (axis.lacks && readings.some(({ curve }) => curve.points.some(isMark))) object("step", axis.lacks);
  }
  for (const [index, reading] of readings.entries()) {
    for (const { name, unit } of diagram.reaches) {
      if (!(reading.reach[name] > 0)) object("step", `Give the ${name} up to which the diagram holds, in ${unit}, such as 1500.`);
    }
    if (!reading.source) object("step", "Give the source.");
    if (scales && reading.curve.points.some(isMark)) checkShape(diagram, reading, scales, object);
    if (!reading.points.length) continue;
    checkLandmarks(diagram, reading, object);
    for (const other of readings.slice(0, index)) checkPair(diagram, other, reading, object);
  }
  return found;
}

function checkShape(diagram, reading, scales, object) {
  const name = curveName(diagram, reading);
  const places = reading.curve.points.map((point) => pixelsOf(point, scales)).sort((a, b) => a.px - b.px);
  const at = (place) => shown(scales.x.figure(place.px), diagram.x.unit);
  const risen = places.find((place, index) => places.slice(0, index).some((before) => before.py - place.py > JITTER));
  if (risen) object("fault", `${name} rises at ${at(risen)}. A curve may only fall, so move or remove that point.`);
  if (!reading.points.length || places.some((place) => scales.y.figure(place.py) <= 0)) {
    object("fault", `${name} has a point at or below 0. Move or remove it.`);
  } else if (places.length === 2 && places[1].py - places[0].py > JITTER) {
    object("step", `${name} needs a third point between its two, to show how it bends.`);
  }
}

function checkLandmarks(diagram, reading, object) {
  const name = curveName(diagram, reading), figure = (value) => shown(value, diagram.y.unit);
  for (const mark of diagram.landmarks.filter(({ size }) => size === reading.size)) {
    // The last point of a curve that ends at a printed point may lie just short of it.
    const read = valueAt(reading.points, mark.x ?? 0) ?? valueAt(reading.points, mark.x / TOUCHING);
    if (read === null) continue;
    const reaches = Object.entries(mark.reach);
    const asFar = reaches.every(([key, value]) => !(reading.reach[key] < value));
    const noFurther = reaches.every(([key, value]) => !(reading.reach[key] > value * LIBRARY.tolerated));
    const gives = `${name} gives ${figure(read)}${mark.x ? ` at ${shown(mark.x, diagram.x.unit)}` : ""}`;
    if (mark.kind === "estimate") {
      if (read > FAR_ABOVE_ESTIMATE * mark.y) {
        object("doubt", `${name} lies more than ${FAR_ABOVE_ESTIMATE} times above drivespec's own estimate. ${CHECK_AXES}`);
      }
    } else if (mark.kind !== "bound" && read > LIBRARY.tolerated * mark.y) {
      object(asFar ? "fault" : "doubt", `${gives}, but the catalogue prints at most ${figure(mark.y)}. ${CHECK_AXES}`);
    } else if (mark.kind !== "ceiling" && noFurther && read * LIBRARY.tolerated < mark.y) {
      object("doubt", `${gives}, but the catalogue permits ${figure(mark.y)} there. ${CHECK_AXES}`);
    }
  }
}

function checkPair(diagram, a, b, object) {
  if (!a.points.length) return;
  const start = Math.max(a.points[0].x, b.points[0].x), end = Math.min(a.points.at(-1).x, b.points.at(-1).x);
  const shared = [...a.points, ...b.points].map(({ x }) => x).filter((x) => x >= start && x <= end).sort((p, q) => p - q);
  const above = (one, other) => shared.find((x) => valueAt(one.points, x) > TOUCHING * valueAt(other.points, x));
  const [aAbove, bAbove] = [above(a, b), above(b, a)];
  const [first, second] = [curveName(diagram, a), curveName(diagram, b)];
  const further = (one, other) => diagram.reaches.some(({ name }) => one.reach[name] > other.reach[name]);
  if (a.size !== b.size && (further(a, b) || further(b, a))) return;
  if (aAbove && bAbove) {
    const place = shown(Math.max(aAbove, bAbove), diagram.x.unit);
    object("doubt", `${first} and ${second} cross before ${place}. Check that each point is on its own curve.`);
  } else if ((aAbove && Number(a.size) < Number(b.size)) || (bAbove && Number(b.size) < Number(a.size))) {
    object("doubt", `Of ${first} and ${second}, the smaller lies higher. Check that they are not swapped.`);
  } else if (a.size === b.size && ((aAbove && further(a, b)) || (bAbove && further(b, a)))) {
    const reach = diagram.reaches[0].name;
    object("doubt", `${first} lies higher at the greater ${reach}. Check that the curves are not swapped.`);
  }
}
