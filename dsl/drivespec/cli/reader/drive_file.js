// Writes `reading` blocks, and reads them back. Whatever else a loaded file holds is kept word for word.
"use strict";

const HEADING = "# Read off diagrams with `drivec read`, and rounded to the safe side.";
const TEXT = String.raw`"(?:[^"\\\n]|\\.)*"`;
const BLOCK = new RegExp(String.raw`^reading +\S+ *: *([\w.]+)\.(\w+) *\{((?:${TEXT}|[^"{}#])*)\}[ \t]*$`, "gm");
const FIELD = new RegExp(String.raw`(\w+) *= *(${TEXT}|\[[^\]]*\]|[^,\n]+)`, "g");

const quoted = (text) => `"${text.replace(/[\\"“”]/g, "\\$&").replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, " ")}"`;
const unquoted = (text) => text.replace(/^"|"$/g, "").replace(/\\(["“”\\n])/g, (_, sign) => (sign === "n" ? " " : sign));

/** `1.234` would be queried as a number with a sign for thousands, so it gets a further 0. */
const written = (value, unit) => `${String(value).replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0")} ${unit}`.trim();

function driveFile(evaluations, otherText) {
  const names = new Set(otherText.match(/\w+/g)), blocks = [];
  for (const { diagram, readings } of evaluations) {
    for (const reading of readings.filter(({ points }) => points.length)) {
      for (const family of reading.families) {
        const stem = [family, diagram.curve, reading.size ?? Object.values(reading.reach)].flat().join("_").replace(/\W/g, "_");
        let name = stem;
        for (let count = 2; names.has(name); count++) name = `${stem}_${count}`;
        names.add(name);
        blocks.push(block(name, family, diagram, reading));
      }
    }
  }
  return `${[HEADING, otherText, ...blocks].filter(Boolean).join("\n\n")}\n`;
}

function block(name, family, diagram, { size, source, reach, points }) {
  return [
    `reading ${name}: ${family}.${diagram.curve} {`,
    ...(size === null ? [] : [`  size = ${/^[\d.]+$/.test(size) ? size : quoted(size)}`]),
    `  source = ${quoted(source)}`,
    ...diagram.reaches.map(({ name, unit }) => `  ${name} = ${written(reach[name] || "?", unit)}`),
    "  points = [",
    ...points.map(({ x, y }) => `    (${written(x, diagram.x.unit)}, ${written(y, diagram.y.unit)}),`),
    "  ]",
    "}",
  ].join("\n");
}

/** The curves of a file, each with the index of its diagram, and the rest of its text. */
function parseDriveFile(text, diagrams) {
  const curves = new Map();
  const rest = text.replace(/\r\n?/g, "\n").replace(HEADING, "").replace(BLOCK, (whole, family, name, body) => {
    const index = diagrams.findIndex((each) => each.curve === name && each.families.some((f) => f.name === family));
    const curve = index < 0 ? null : parseCurve(body, diagrams[index]);
    if (!curve) return whole;
    const key = JSON.stringify([index, curve]);
    if (!curves.has(key)) curves.set(key, { index, curve: { ...curve, families: [] } });
    curves.get(key).curve.families.push(family);
    return "";
  });
  return { curves: [...curves.values()], rest: rest.replace(/\n{3,}/g, "\n\n").trim() };
}

/** Null unless every word is understood, so that saving again cannot change what a block says. */
function parseCurve(body, diagram) {
  const matches = [...body.matchAll(FIELD)];
  const fields = Object.fromEntries(matches.map(([, name, value]) => [name, value.trim()]));
  const expected = ["source", "points", ...diagram.reaches.map(({ name }) => name), ...(diagram.sizes.length ? ["size"] : [])];
  if (/[^\s,]/.test(body.replace(FIELD, "")) || matches.length !== expected.length) return null;
  if (!expected.every((name) => name in fields) || !fields.source.startsWith('"')) return null;
  const figure = (text, units) => {
    const [, number, unit] = text.trim().match(/^([\d.]+(?:e[-+]?\d+)?) *(.*)$/) ?? [];
    return Number((Number(number) * units[unit]).toPrecision(12));
  };
  const pair = /\(([^(),]*),([^(),]*)\)/g;
  const points = [...fields.points.matchAll(pair)].map(([, x, y]) => ({
    x: figure(x, diagram.x.units),
    y: figure(y, diagram.y.units),
  }));
  const reaches = diagram.reaches.map(({ name, unit }) => [name, figure(fields[name], { [unit]: 1 })]);
  const size = "size" in fields ? unquoted(fields.size) : null;
  const figures = [...points.flatMap(({ x, y }) => [x, y]), ...reaches.map(([, value]) => value)];
  if (!points.length || /[^\s,[\]]/.test(fields.points.replace(pair, "")) || !figures.every((value) => value > 0)) return null;
  if (size !== null && !diagram.sizes.includes(size)) return null;
  const reach = Object.fromEntries(reaches.map(([name, value]) => [name, written(value, "")]));
  return { size, source: unquoted(fields.source), reach, points, kept: true };
}
