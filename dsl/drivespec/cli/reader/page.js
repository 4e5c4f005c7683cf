// The page's state, and what mouse, keyboard and files do to it. Every change ends in `refresh`.
"use strict";

const GRIP = 7; // screen pixels within which a click takes hold of a mark
const MAGNIFICATION = 4;
const TICKS = [["x", 0], ["x", 1], ["y", 0], ["y", 1]];

const byId = (id) => document.getElementById(id);
const canvas = byId("picture");
const pictures = [];

const newCurve = (size) => ({ size, reach: {}, points: [] });
const newAxis = (unit) => ({ log: true, unit, ticks: [{ mark: null, text: "" }, { mark: null, text: "" }] });

function newSheet(diagram) {
  const curves = (diagram.sizes.length ? diagram.sizes : [null]).map(newCurve);
  const curve = Math.max(0, diagram.sizes.indexOf(diagram.waiting[0]?.size));
  return { picture: null, x: newAxis(diagram.x.unit), y: newAxis(diagram.y.unit), source: "", reach: {}, curves, curve, tick: 0 };
}

// `state` is plain data, so that undoing is a matter of copies. A sheet's `tick` is the one to mark next, or null.
let state = { shown: 0, sheets: LIBRARY.diagrams.map(newSheet), otherText: "", confirmed: "" };
const undone = [], done = [];
let chosen = null, cursor = null, drag = null, zoom = 1, notice = "", savedText = null, fileName = "readings.drive";

const diagram = () => LIBRARY.diagrams[state.shown];
const sheet = () => state.sheets[state.shown];
const curve = () => sheet().curves[sheet().curve];
const picture = () => pictures[sheet().picture];
const tickAt = (index) => sheet()[TICKS[index][0]].ticks[TICKS[index][1]];
const evaluation = () => evaluate(diagram(), sheet());
const evaluations = () => LIBRARY.diagrams.map((each, index) => evaluate(each, state.sheets[index]));
const fileText = () => driveFile(evaluations(), state.otherText);
const diagramName = (each) => `${each.families[0].title}: ${each.curve.replaceAll("_", " ")}`;
const citation = (each) => [each.catalogue, each.place].filter(Boolean).join(", ");

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Changes

let lastGesture = null;

/** Changes with the same `gesture`, such as the letters of a word, are undone as one. */
function change(action, gesture = null) {
  if (gesture === null || gesture !== lastGesture) done.push(structuredClone(state));
  [lastGesture, undone.length, notice] = [gesture, 0, ""];
  action();
  refresh();
}

function travel(from, to) {
  if (!from.length) return;
  to.push(state);
  [state, chosen, lastGesture, notice] = [from.pop(), null, null, ""];
  buildForm();
  refresh();
}

/** What can be taken hold of: the ticks, and the points of the chosen curve from left to right. */
function handles() {
  const { scales } = evaluation();
  const ticks = TICKS.map((_, index) => tickAt(index).mark).filter(Boolean);
  const points = curve().points.filter((point) => scales || isMark(point));
  return [...ticks, ...points.sort((a, b) => pixelsOf(a, scales).px - pixelsOf(b, scales).px)];
}

const placeOf = (handle) => pixelsOf(handle, evaluation().scales);
const clamped = (value, most) => Math.min(Math.max(value, 0), most);
const inPicture = ({ px, py }) => ({ px: clamped(px, picture().width), py: clamped(py, picture().height) });

function move(handle, place, gesture) {
  change(() => {
    delete handle.x;
    delete handle.y;
    cursor = { ...Object.assign(handle, inPicture(place)) };
  }, gesture);
}

function setMark(place, gesture = null) {
  const index = sheet().tick;
  change(() => {
    chosen = { ...place };
    if (index === null) return curve().points.push(chosen);
    tickAt(index).mark = chosen;
    const next = TICKS.findIndex((_, other) => !tickAt(other).mark);
    sheet().tick = next < 0 ? null : next;
  }, gesture);
  if (index !== null) byId(`value-${index}`).select();
}

function removeChosen() {
  change(() => {
    curve().points = curve().points.filter((point) => point !== chosen);
    const index = TICKS.findIndex((_, other) => tickAt(other).mark === chosen);
    if (index >= 0) [tickAt(index).mark, sheet().tick] = [null, index];
    chosen = null;
  });
}

// Files

async function openPicture(file) {
  const { scales, readings } = evaluation();
  if (!scales && readings.some((reading) => reading.curve.points.some(isMark))) {
    return tell("Finish the axes or remove the points first. Otherwise the points of this picture would be lost.");
  }
  const hindrance = objectionsTo(evaluation()).find(({ kind }) => kind !== "doubt");
  if (readings.length && hindrance) return tell(`Finish this picture first. ${hindrance.text}`);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
  } catch {
    return tell(`${file.name} is no picture that the browser can show. Take a screenshot of the diagram, and paste it.`);
  }
  change(() => {
    // What was read off the last picture stays, with its source and reach. The new picture may have others.
    for (const { curve, points, source, reach } of readings) {
      const texts = Object.entries(reach).map(([name, value]) => [name, written(value, "")]);
      Object.assign(curve, { points, source, reach: Object.fromEntries(texts), kept: true });
    }
    if (picture() && readings.length) Object.assign(sheet(), { source: "", reach: {} });
    Object.assign(sheet(), { picture: pictures.push(image) - 1, x: newAxis(diagram().x.unit), y: newAxis(diagram().y.unit), tick: 0 });
    [chosen, cursor] = [null, null];
    buildForm();
  });
  canvas.focus();
}

async function openReadings(file) {
  const { curves, rest } = parseDriveFile(await file.text(), LIBRARY.diagrams);
  if (!curves.length && !/^reading /m.test(rest)) return tell(`${file.name} holds no readings.`);
  change(() => {
    for (const { index, curve: loaded } of curves) {
      const { readings } = evaluate(LIBRARY.diagrams[index], state.sheets[index]), own = state.sheets[index].curves;
      const says = ({ size, source, reach, families, points }) =>
        JSON.stringify([size, source, Object.values(reach).map(Number), families, points]);
      if (readings.some((reading) => says(reading) === says(loaded))) continue;
      const free = own.findIndex((other) => other.size === loaded.size && !other.points.length);
      own[free < 0 ? own.length : free] = loaded;
    }
    if (!state.otherText.includes(rest)) state.otherText = `${state.otherText}\n\n${rest}`.trim();
    fileName = file.name;
    buildForm();
  });
  const others = rest ? " The rest of the file is not shown here, and will be saved as it is." : "";
  tell(`Loaded ${curves.length} ${curves.length === 1 ? "curve" : "curves"} from ${file.name}.${others}`);
}

const openFile = (file) => file && (/\.drive$/i.test(file.name) ? openReadings(file) : openPicture(file));

function save() {
  savedText = fileText();
  element("a", { href: URL.createObjectURL(new Blob([savedText])), download: fileName }).click();
  tell(`Put ${fileName} beside your spec, and write into the spec: import "${fileName}"`);
}

function tell(text) {
  notice = text;
  refresh();
}

// The form

function textField(owner, key, properties) {
  const input = element("input", { value: owner[key] ?? "", inputMode: "decimal", autocomplete: "off", ...properties });
  input.oninput = () => change(() => (owner[key] = input.value), input);
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    chosen = null;
    canvas.focus();
    refresh();
  };
  return input;
}

function choice(id, ariaLabel, options, value, take) {
  const select = element("select", { id, ariaLabel }, ...options.map(([key, text]) => new Option(text, key)));
  return Object.assign(select, { value, onchange: () => change(() => take(select.value)) });
}

function aim(what) {
  Object.assign(sheet(), what);
  [chosen, notice] = [null, ""];
  refresh();
  canvas.focus();
}

function axisForm(name, direction) {
  const axis = sheet()[name], { title, units } = diagram()[name];
  const scales = [["log", "logarithmic"], ["linear", "linear"]];
  const unitNames = Object.keys(units).map((unit) => [unit, unit ? `in ${unit}` : "no unit"]);
  const ticks = TICKS.flatMap(([of, number], index) => of !== name ? [] : [
    element("button", { id: `tick-${index}`, onclick: () => aim({ tick: index }) }),
    textField(axis.ticks[number], "text", { id: `value-${index}`, placeholder: "value", ariaLabel: `${direction} tick ${number + 1}` }),
  ]);
  return element(
    "fieldset", {},
    element("legend", {}, `${direction}: ${title}`),
    choice(`scale-${name}`, `${direction} scale`, scales, axis.log ? "log" : "linear", (value) => (axis.log = value === "log")),
    choice(`unit-${name}`, `${direction} unit`, unitNames, axis.unit, (value) => (axis.unit = value)),
    ...ticks,
  );
}

function curveRow(each, index) {
  const name = each.size === null ? `Curve ${index + 1}` : `Size ${each.size}`;
  const button = element("button", { id: `curve-${index}`, onclick: () => aim({ curve: index, tick: null }) }, name);
  button.style.setProperty("--colour", colourOf(index));
  const reaches = diagram().reaches.map((reach) =>
    textField(each.reach, reach.name, { ariaLabel: `${name}: own ${reach.name}`, placeholder: each.kept ? "" : "as above" }));
  const count = element("span", { id: `count-${index}`, title: each.source ?? "" });
  return element("tr", {}, ...[button, ...reaches, count].map((cell) => element("td", {}, cell)));
}

function landmarkText({ kind, size, x, y, reach }) {
  const { reaches, x: across, y: up } = diagram();
  const conditions = [shown(x, across.unit), ...reaches.filter(({ name }) => reach[name]).map(({ name, unit }) => shown(reach[name], unit))];
  const curveOf = size === null ? "The curve" : `The curve of size ${size}`;
  return `◇ ${curveOf} must pass through${kind === "bound" ? " or above" : ""} ${shown(y, up.unit)} at ${conditions.join(" and ")}.`;
}

function buildForm() {
  const { place, families, titles, waiting, reaches, landmarks, sizes } = diagram();
  const where = place ? `${citation(diagram())}.` : "The catalogue has no such diagram. Ask the maker for one.";
  byId("diagram").value = state.shown;
  byId("where").textContent = where;
  byId("about").textContent = [
    where,
    `It is saved for: ${families.map(({ title }) => title).join("; ")}.`,
    titles.length > 1 && `One reading serves for: ${titles.join("; ")}. Where they differ, follow the lowest curve.`,
    ...waiting.map(({ device, size }) => `${device} waits for ${sizes.length ? `size ${size}` : "it"}.`),
  ].filter(Boolean).join("\n");
  byId("axes").replaceChildren(axisForm("x", "Horizontal"), axisForm("y", "Vertical"));
  byId("landmarks").textContent = [
    "The dotted grid must meet the picture's own.",
    ...landmarks.filter(isDrawn).map(landmarkText),
  ].join(" ");
  byId("reaches").replaceChildren(...reaches.map(({ name, unit, meaning }) =>
    element("label", { title: meaning }, `It holds up to a ${name} of `, textField(sheet().reach, name, { id: name }), ` ${unit}`)));
  byId("source").value = sheet().source;
  byId("cite").hidden = !place;
  const heads = ["", ...reaches.map(({ name, unit }) => `Own ${name} in ${unit}`), "Points"];
  byId("curves").replaceChildren(element("tr", {}, ...heads.map((head) => element("th", {}, head))), ...sheet().curves.map(curveRow));
  Object.assign(byId("another"), { hidden: !reaches.length, textContent: `Add a curve for another ${reaches[0]?.name}` });
}

function nextStep() {
  if (!picture()) return "Begin with a picture of the diagram.";
  const untyped = TICKS.findIndex((_, index) => tickAt(index).mark && !tickAt(index).text.trim());
  if (untyped >= 0) return "Type the value that the diagram prints at this tick. Choose the scale and the unit of its axis.";
  if (sheet().tick !== null) {
    const [name, number] = TICKS[sheet().tick];
    const ends = name === "x" ? ["horizontal axis, far left", "horizontal axis, far right"] : ["vertical axis, low down", "vertical axis, high up"];
    return `Click on a numbered tick of the ${ends[number]}.`;
  }
  const name = curve().size === null ? "the curve" : `the curve of size ${curve().size}`;
  return `Click along ${name}, from end to end and closely where it bends. The coloured line must not lie above it.`;
}

function refresh() {
  const all = evaluations(), worked = all.filter((each, index) => each.readings.length || index === state.shown);
  const objections = worked.flatMap((each) => objectionsTo(each).map(({ kind, text }) =>
    ({ kind, text: worked.length > 1 ? `${diagramName(each.diagram)}. ${text}` : text })));
  // A confirmation holds for the very file that was confirmed.
  const text = fileText(), confirmed = state.confirmed === text;
  byId("objections").replaceChildren(...objections.map(({ kind, text }) => element("li", { className: kind }, text)));
  byId("confirm-row").hidden = !objections.length || objections.some(({ kind }) => kind !== "doubt");
  byId("confirm").checked = confirmed;
  byId("save").disabled = !all.some(({ readings }) => readings.length) || objections.some(({ kind }) => kind !== "doubt" || !confirmed);
  byId("save").textContent = `Save ${fileName}`;
  byId("preview").textContent = text;
  byId("prompt").textContent = notice || nextStep();
  byId("undo").disabled = !done.length;
  byId("redo").disabled = !undone.length;
  TICKS.forEach(([, number], index) => Object.assign(byId(`tick-${index}`), {
    ariaPressed: String(sheet().tick === index),
    textContent: `Tick ${number + 1}${tickAt(index).mark ? " ✓" : ""}`,
  }));
  sheet().curves.forEach((each, index) => {
    byId(`curve-${index}`).ariaPressed = String(sheet().tick === null && sheet().curve === index);
    byId(`count-${index}`).textContent = each.points.length || "";
  });
  draw();
}

function draw() {
  const magnifier = byId("magnifier"), image = picture();
  [byId("empty").hidden, canvas.hidden, magnifier.hidden] = [Boolean(image), !image, !image || !cursor];
  if (!image) return;
  const { clientWidth, clientHeight } = byId("stage");
  zoom = Math.min(clientWidth / image.width, clientHeight / image.height);
  const [width, height] = [image.width * zoom, image.height * zoom];
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const scene = { picture: image, sheet: sheet(), evaluation: evaluation(), chosen: chosen && placeOf(chosen), cursor };
  const pen = canvas.getContext("2d");
  pen.scale(canvas.width / width, canvas.height / height);
  drawScene(pen, { px: 0, py: 0, zoom }, scene);
  if (!cursor) return;
  const lens = magnifier.firstElementChild, enlarged = Math.max(2, MAGNIFICATION * zoom), half = lens.width / 2 / enlarged;
  drawScene(lens.getContext("2d"), { px: cursor.px - half, py: cursor.py - half, zoom: enlarged, magnified: true }, scene);
  magnifier.classList.toggle("aside", cursor.px * zoom > clientWidth - 1.3 * lens.width && cursor.py * zoom < 1.4 * lens.height);
  const figures = scene.evaluation.scales && figuresOf(cursor, scene.evaluation.scales);
  magnifier.lastElementChild.textContent = figures ? `${shown(figures.x, diagram().x.unit)}, ${shown(figures.y, diagram().y.unit)}` : "";
}

// Mouse and keyboard

function pointedAt(event) {
  const box = canvas.getBoundingClientRect();
  return inPicture({ px: (event.clientX - box.left) / zoom, py: (event.clientY - box.top) / zoom });
}

const screenDistance = (a, b) => Math.hypot(a.px - b.px, a.py - b.py) * zoom;

canvas.onpointerdown = (event) => {
  if (event.button) return;
  canvas.focus();
  canvas.setPointerCapture(event.pointerId);
  cursor = pointedAt(event);
  drag = { from: cursor, begun: false };
  // The axes may share a tick's place, and a curve may begin on one. So only a point is taken by a mere click.
  const near = handles().findLast((handle) => screenDistance(placeOf(handle), cursor) <= GRIP);
  chosen = sheet().tick === null ? near : null;
  drag.onTick = Boolean(chosen) && !curve().points.includes(chosen);
  if (chosen) draw();
  else setMark(cursor, drag);
};
canvas.onmousedown = (event) => event.preventDefault(); // which would take the focus from a tick's value
canvas.onpointermove = (event) => {
  cursor = pointedAt(event);
  if (drag) drag.begun ||= screenDistance(drag.from, cursor) > 2;
  if (drag?.begun && chosen) move(chosen, cursor, drag);
  else draw();
};
canvas.onpointerup = canvas.onpointercancel = () => {
  if (drag?.onTick && !drag.begun) setMark(drag.from);
  drag = null;
};
canvas.onpointerleave = () => {
  cursor = null;
  draw();
};

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

canvas.onkeydown = (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  cursor = chosen ? { ...placeOf(chosen) } : cursor ?? { px: picture().width / 2, py: picture().height / 2 };
  if (key in ARROWS) {
    const step = event.shiftKey ? 10 : 0.5;
    cursor = inPicture({ px: cursor.px + ARROWS[key][0] * step, py: cursor.py + ARROWS[key][1] * step });
    if (chosen) move(chosen, cursor, chosen);
  } else if (key === "Enter" || key === " ") {
    if (!chosen) setMark(cursor);
    chosen = null;
  } else if (key === "n" || key === "p") {
    const all = handles(), at = all.indexOf(chosen);
    chosen = all.at(key === "n" ? (at + 1) % all.length : Math.max(at, 0) - 1) ?? null;
    if (chosen) cursor = { ...placeOf(chosen) };
  } else if (key === "Delete" || key === "Backspace") {
    if (chosen) removeChosen();
  } else if (key === "Escape") {
    chosen = null;
  } else {
    return;
  }
  event.preventDefault();
  draw();
};

document.onkeydown = (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
  event.preventDefault();
  if (key === "z" && !event.shiftKey) travel(done, undone);
  else travel(undone, done);
};
document.onpaste = (event) => openFile(event.clipboardData.files[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
};
window.onbeforeunload = (event) => {
  if (done.length && fileText() !== savedText) event.preventDefault();
};

byId("diagram").append(...LIBRARY.diagrams.map((each, index) => new Option(`${index + 1} of ${LIBRARY.diagrams.length}. ${diagramName(each)}`, index)));
byId("diagram").onchange = (event) => {
  [state.shown, chosen, cursor, notice] = [Number(event.target.value), null, null, ""];
  buildForm();
  refresh();
};
byId("undo").onclick = () => travel(done, undone);
byId("redo").onclick = () => travel(undone, done);
byId("choose-picture").onclick = () => Object.assign(byId("file"), { accept: "image/*" }).click();
byId("choose-readings").onclick = () => Object.assign(byId("file"), { accept: ".drive" }).click();
byId("file").onchange = async (event) => {
  await openFile(event.target.files[0]);
  event.target.value = "";
};
byId("source").oninput = (event) => change(() => (sheet().source = event.target.value), event.target);
byId("cite").onclick = () => change(() => (byId("source").value = sheet().source = citation(diagram())));
byId("another").onclick = () => change(() => {
  sheet().curves.splice(sheet().curve + 1, 0, newCurve(curve().size));
  [sheet().curve, chosen] = [sheet().curve + 1, null];
  buildForm();
});
byId("clear").onclick = () => change(() => {
  [sheet().curves[sheet().curve], chosen] = [newCurve(curve().size), null];
  buildForm();
});
byId("confirm").onchange = (event) => change(() => (state.confirmed = event.target.checked ? fileText() : ""));
byId("save").onclick = save;
new ResizeObserver(draw).observe(byId("stage"));
buildForm();
refresh();
