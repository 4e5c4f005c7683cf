// From marks on the picture to figures that lie on the safe side.
//
// A mark has `px` and `py` in the picture's pixels. A point that was loaded, or read off an earlier picture, has the
// figures `x` and `y` instead. Figures are in the library's units, whatever the picture prints.
"use strict";

const JITTER = 3; // pixels by which a hand misses a line
const FOLLOWED = 0.997; // how closely the saved line follows one that is straight on a linear axis

/** NaN for what is no number, and for `1.500`, which is two different numbers in English and in German. */
function parseNumber(typed) {
  const text = typed.replace(/\s/g, "");
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return NaN;
  const plain = text.replace(",", ".").replace(/^10\^/, "1e");
  return /^(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain) ? Number(plain) : NaN;
}

function roundedDown(value, digits) {
  const step = 10 ** (Math.floor(Math.log10(value) + 1e-12) - digits + 1);
  return Number((Math.floor(value / step + 1e-9) * step).toPrecision(digits));
}

const shown = (value, unit) => `${Number(value.toPrecision(4))} ${unit}`.trim();

/** The axis `name` as `figure` and `pixel`, which undo each other. Or else what it `lacks`, or its `fault`. */
function scaleOf(name, axis, units) {
  const title = name === "x" ? "horizontal axis" : "vertical axis";
  if (axis.ticks.some((tick) => !tick.mark || !tick.text.trim())) {
    return { lacks: `Mark two ticks on the ${title}, and type their values.` };
  }
  const values = axis.ticks.map((tick) => parseNumber(tick.text) * units[axis.unit]);
  const [from, to] = axis.ticks.map((tick) => tick.mark[`p${name}`]);
  if (values.some(Number.isNaN)) {
    return { fault: `A tick of the ${title} is no clear number. Write 1500, 1.5 or 10^4, with no sign for thousands.` };
  }
  if (axis.log && values.includes(0)) return { fault: `The ${title} has a tick at 0, so it is not logarithmic.` };
  if (Math.abs(to - from) < 40) return { fault: `The ticks of the ${title} are too close. Take two that are far apart.` };
  if ((values[1] - values[0]) * (to - from) * (name === "x" ? 1 : -1) <= 0) {
    return { fault: `The values of the ${title} must grow ${name === "x" ? "to the right" : "upwards"}.` };
  }
  const [flat, unflat] = axis.log ? [Math.log, Math.exp] : [Number, Number];
  const start = flat(values[0]), slope = (flat(values[1]) - start) / (to - from);
  return {
    log: axis.log,
    factor: units[axis.unit],
    figure: (pixel) => unflat(start + slope * (pixel - from)),
    pixel: (figure) => from + (flat(figure) - start) / slope,
  };
}

const isMark = (point) => "px" in point;
const figuresOf = (point, scales) =>
  isMark(point) ? { x: scales.x.figure(point.px), y: scales.y.figure(point.py) } : point;
const pixelsOf = (point, scales) =>
  isMark(point) ? point : { px: scales.x.pixel(point.x), py: scales.y.pixel(point.y) };

/** As the compiler takes a reading: straight on log-log paper, level before the first point, nothing after the last. */
function valueAt(points, x) {
  const next = points.findIndex((point) => x <= point.x);
  if (next <= 0) return next === 0 ? points[0].y : null;
  const a = points[next - 1], b = points[next];
  return a.y * (b.y / a.y) ** (Math.log(x / a.x) / Math.log(b.x / a.x));
}

/**
 * How far below the middle of a stretch its two tangents meet, in pixels.
 * A curve that flattens sags below the straight line between two of its points, but never below its tangents.
 */
function sagAfter(places, index) {
  const bend = (at) => {
    const [a, b, c] = [places[at - 1], places[at], places[at + 1]];
    if (!a || !c || a.px === b.px || b.px === c.px) return 0;
    return (2 * ((b.py - a.py) / (b.px - a.px) - (c.py - b.py) / (c.px - b.px))) / (c.px - a.px);
  };
  const [a, b] = places.slice(index, index + 2);
  // The first stretch has no point before it to show its bend, which is mostly the sharpest.
  const sharpest = Math.max(0, bend(index), bend(index + 1)) * (index ? 1 : 2);
  const depth = (sharpest * (b.px - a.px) ** 2) / 4;
  return Math.min(depth, Math.max(0, b.py - a.py) / 2);
}

/** The points after `a` up to `b`. On a linear axis the compiler's line hangs below the picture's, and needs more. */
function following(a, b, scales, splits = 6) {
  const [from, to] = [figuresOf(a, scales), figuresOf(b, scales)];
  if (!splits || !(to.x > from.x && to.y > 0)) return [to];
  const px = scales.x.pixel(Math.sqrt(from.x * to.x));
  const middle = { px, py: a.py + ((b.py - a.py) * (px - a.px)) / (b.px - a.px) };
  if (Math.sqrt(from.y * to.y) >= FOLLOWED * scales.y.figure(middle.py)) return [to];
  return [...following(a, middle, scales, splits - 1), ...following(middle, b, scales, splits - 1)];
}

/** A linear axis may begin at 0, where a reading has no point. The line then begins a little later. */
function startingAboveZero(places, scales) {
  const px = scales.x.pixel(0) + 2, first = places.findIndex((place) => place.px > px);
  if (scales.x.log || first === 0) return places;
  if (first < 0) return [];
  const a = places[first - 1], b = places[first];
  return [{ px, py: a.py + ((b.py - a.py) * (px - a.px)) / (b.px - a.px) }, ...places.slice(first)];
}

/** The points as they are saved: rounded down and to the left, never rising, and below the curve between the marks. */
function safePoints(points, scales) {
  if (!points.some(isMark)) return [...points].sort((a, b) => a.x - b.x);
  if (!scales) return [];
  const sorted = points.map((point) => ({ ...pixelsOf(point, scales), fresh: isMark(point) })).sort((a, b) => a.px - b.px);
  const corners = sorted.flatMap((a, index) => {
    const b = sorted[index + 1], sag = b && (a.fresh || b.fresh) ? sagAfter(sorted, index) : 0;
    const middle = b && { px: (a.px + b.px) / 2, py: (a.py + b.py) / 2 + sag };
    return sag > 0.2 ? [a, middle] : [a];
  });
  const places = startingAboveZero(corners, scales), saved = [];
  const line = places.flatMap((b, index) => (index ? following(places[index - 1], b, scales) : [figuresOf(b, scales)]));
  for (const point of line.filter(({ y }) => y > 0)) {
    const x = roundedDown(point.x, 4), y = Math.min(roundedDown(point.y, 3), saved.at(-1)?.y ?? Infinity);
    if (saved.at(-1)?.x === x) saved.pop();
    saved.push({ x, y });
  }
  return saved;
}

/** All that follows from what the engineer entered for one diagram. */
function evaluate(diagram, sheet) {
  const axes = { x: scaleOf("x", sheet.x, diagram.x.units), y: scaleOf("y", sheet.y, diagram.y.units) };
  const scales = axes.x.figure && axes.y.figure ? axes : null;
  const readings = sheet.curves.filter((curve) => curve.points.length).map((curve) => ({
    curve,
    size: curve.size,
    source: (curve.source ?? sheet.source).trim(),
    reach: Object.fromEntries(
      diagram.reaches.map(({ name }) => [name, parseNumber(curve.reach[name] || (curve.kept ? "" : sheet.reach[name] ?? ""))]),
    ),
    families: curve.families ?? diagram.families
      .filter((family) => curve.size === null || family.sizes.includes(curve.size))
      .map((family) => family.name),
    points: safePoints(curve.points, scales),
  }));
  return { diagram, axes, scales, readings };
}
