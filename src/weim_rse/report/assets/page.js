// Draws the charts that are on or near the screen, and all of them before printing.
// `data-state` on the body is "ready" once none of those is left to draw.
const { config, sizes, areas, charts, sheets } = JSON.parse(
  document.getElementById("payload").textContent,
);
const picker = document.getElementById("area");
const EVERY_AREA = "*";
// Under this width the panels of a chart go one under another, and names are cut short.
const NARROW = 640;
const NARROW_NAMES = 108;
const GAP = 14;

function amount(value, format) {
  if (value == null) return "not known";
  const digits = Number(format.match(/\d+/)[0]);
  return value.toLocaleString("en-US", { maximumFractionDigits: digits });
}

const options = { renderer: "svg", actions: false, expressionFunctions: { amount } };

function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

// ---- One chart

// A copy with room for the areas' names, and for slots `from` to `to` if it shows only those.
function adjusted(panel, { names, isNarrow, from, to }) {
  const axis = names && {
    title: null,
    labelColor: config.text.color,
    labelLimit: names - 6,
    minExtent: names,
    maxExtent: names,
  };
  return JSON.parse(JSON.stringify(panel), (key, value) => {
    if (key === "y" && value?.field === "area") return { ...value, axis: axis || null };
    if (key === "x" && to) return { ...value, scale: { ...value.scale, domain: [from, to] } };
    if (key === "axis" && isNarrow && value?.labelOverlap === false) {
      return { ...value, labelAngle: -90, labelFontSize: 10, labelLineHeight: 11 };
    }
    return value;
  });
}

// Without the layers that have no value in these rows.
function withValues(panel, rows) {
  const has = (field) => !(field in rows[0]) || rows.some((row) => row[field] != null);
  const fields = ({ transform = [], encoding }) =>
    transform[0]?.fold ?? [transform[0]?.filter?.match(/^isValid\(datum\.(\w+)/)?.[1] ?? encoding?.y?.field];
  return { ...panel, layer: panel.layer.filter((layer) => fields(layer).some(has)) };
}

// A heat table's slots in equal runs that fit, without the runs that are all grey.
function stretches(values, slots, most) {
  const count = Math.ceil(slots / Math.max(most, 1));
  const length = Math.ceil(slots / count);
  return Array.from({ length: count }, (_, n) => ({ index: 0, from: n * length, to: (n + 1) * length }))
    .filter(({ from, to }) => values.some((row) => !row.is_absent && row.x > from && row.x < to));
}

// A chart comes as one panel. It is repeated for each panel that has rows, to fill the width.
function laidOut({ spec, panels }, values, pageWidth) {
  const { $schema, data, datasets, ...panel } = spec;
  const whole = { $schema, config, data, datasets: { ...datasets, rows: values } };
  if (!panels) return { ...whole, ...panel };
  const present = [...new Set(values.map((row) => row.panel))].sort((a, b) => a - b);
  const isNarrow = pageWidth < NARROW;
  const most = present.length === 4 ? Math.min(2, panels.columns) : panels.columns;
  const columns = isNarrow ? 1 : Math.min(most, present.length);
  const names = "area" in values[0] ? (isNarrow ? NARROW_NAMES : sizes.names) : 0;
  const margin = panels.margin + (isNarrow ? GAP : 0);
  const width = Math.floor((pageWidth - names + GAP) / columns) - GAP - margin;
  const parts =
    isNarrow && panels.slots
      ? stretches(values, panels.slots, Math.floor(width / panels.slot_width))
      : present.map((index) => ({ index }));
  const concat = parts.map(({ index, from, to }, place) => {
    const rows = values.filter((row) => row.panel === index);
    const filter = `datum.panel == ${index}` + (to ? ` && inrange(datum.x, [${from}, ${to}])` : "");
    return {
      ...adjusted(withValues(panel, rows), { names: place % columns ? 0 : names, isNarrow, from, to }),
      title: panels.titles[index],
      width,
      transform: [{ filter }, ...(panel.transform ?? [])],
    };
  });
  const scale = { x: "independent", y: "independent" };
  if (panels.shared) scale[panels.shared] = "shared";
  return { ...whole, concat, columns, resolve: { scale } };
}

// Holders that wait to be drawn, each with its specification, and the views of those that were.
const waiting = new Map();
const views = new Map();

async function draw(holder) {
  const spec = waiting.get(holder);
  waiting.delete(holder);
  try {
    const view = await vegaEmbed(holder, spec, options);
    if (holder.isConnected) views.set(holder, view);
    else view.finalize();
  } catch (error) {
    console.error(holder.closest("figure")?.id, error);
    holder.textContent = "This chart could not be drawn.";
  }
  holder.style.minHeight = "";
}

// ---- The charts of a figure: one, or one for each area

let pageWidth;

function holderOf(chart, baa) {
  const values = chart.rows[baa].map((row) =>
    Object.fromEntries(chart.columns.map((name, i) => [name, row[i]])),
  );
  const spec = laidOut(chart, values, pageWidth);
  const holder = element("div", "chart");
  // About its final height, so that the page does not jump.
  const lines = spec.concat ? Math.ceil(spec.concat.length / spec.columns) : 1;
  holder.style.minHeight = `${lines * ((chart.spec.height ?? 200) + 52)}px`;
  waiting.set(holder, spec);
  return holder;
}

function arrange(id) {
  const chart = charts[id];
  const figure = document.getElementById(id);
  for (const holder of figure.querySelectorAll(".chart")) {
    waiting.delete(holder);
    views.get(holder)?.finalize();
    views.delete(holder);
  }
  const place = figure.querySelector(".charts");
  if (!chart.perArea) return place.replaceChildren(holderOf(chart, ""));
  const toggle = figure.querySelector(".every");
  const isEvery = picker.value === EVERY_AREA || toggle.ariaPressed === "true";
  const codes = (isEvery ? Object.keys(areas) : [picker.value]).filter((baa) => baa in chart.rows);
  toggle.hidden = picker.value === EVERY_AREA || Object.keys(chart.rows).length < 2;
  figure.hidden = !codes.length;
  figure.classList.toggle("long", codes.length > 1);
  figure.querySelector(".picked").textContent = isEvery ? "Each area" : areas[picker.value];
  place.replaceChildren(
    ...codes.map((baa) => {
      const block = element("div", "one");
      if (isEvery) block.append(element("h4", "", areas[baa]));
      block.append(holderOf(chart, baa), element("p", "caveat", chart.caveats[baa]));
      return block;
    }),
  );
}

// A chart that the chosen area lacks is hidden, and its section has one line for all such.
function listHidden() {
  for (const line of document.querySelectorAll(".elsewhere")) {
    const hidden = [...line.closest("section").querySelectorAll("figure[hidden]")];
    const numbers = hidden.map((figure) => figure.querySelector(".number").textContent.split(" ")[1]);
    const codes = new Set(hidden.flatMap((figure) => Object.keys(charts[figure.id].rows)));
    const where = codes.size > 3 ? `${codes.size} other areas` : [...codes].map((baa) => areas[baa]).join(", ");
    line.hidden = !hidden.length;
    line.textContent =
      `No data for ${areas[picker.value]} in Figure${hidden.length > 1 ? "s" : ""} ` +
      `${numbers.join(", ")}. There is for ${where}.`;
  }
}

function show(ids) {
  ids.forEach(arrange);
  listHidden();
  drawNear();
}

function fit(width) {
  if (width === pageWidth) return;
  pageWidth = width;
  show(Object.keys(charts));
}

function fitScreen() {
  const width = document.querySelector("main").clientWidth;
  fit(width < NARROW ? width : sizes.page);
}

// ---- When to draw

// A timer would do, but browsers slow timers to one a second in a background tab.
const breathe = () =>
  new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

function distance(holder) {
  const { top, bottom } = holder.getBoundingClientRect();
  return Math.max(top - innerHeight, -bottom, 0);
}

let isDrawing = false;

async function drawNear() {
  if (isDrawing) return;
  isDrawing = true;
  document.body.dataset.state = "drawing";
  for (;;) {
    await breathe();
    const near = [...waiting.keys()].map((holder) => [distance(holder), holder]);
    const [gap, holder] = near.reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity]);
    if (gap > innerHeight / 3) break;
    await draw(holder);
  }
  isDrawing = false;
  document.body.dataset.state = "ready";
}

// The print button draws first, and shows how far it is.
async function drawAndPrint({ currentTarget: button }) {
  const label = button.textContent;
  button.disabled = true;
  fit(sizes.page);
  while (waiting.size) {
    button.textContent = `${waiting.size} charts to go`;
    await draw(waiting.keys().next().value);
    await breathe();
  }
  Object.assign(button, { textContent: label, disabled: false });
  print();
}

// Drawing waits on promises alone, so it ends before the browser lays out the paper.
addEventListener("beforeprint", () => {
  fit(sizes.page);
  [...waiting.keys()].forEach(draw);
});

async function saveSheet({ currentTarget: button }) {
  const { id } = button.closest("figure");
  const bytes = Uint8Array.from(atob(sheets[id]), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  // The mark at the start tells Excel that it is UTF-8.
  const file = new Blob(["\ufeff", await new Response(stream).blob()], { type: "text/csv" });
  const href = URL.createObjectURL(file);
  Object.assign(element("a", ""), { href, download: `${id}.csv` }).click();
}

function toggleEvery({ currentTarget: button }) {
  button.ariaPressed = String(button.ariaPressed !== "true");
  show([button.closest("figure").id]);
}

for (const [selector, act] of [["#print", drawAndPrint], [".csv", saveSheet], [".every", toggleEvery]]) {
  document.querySelectorAll(selector).forEach((button) => button.addEventListener("click", act));
}
picker.addEventListener("change", () => show(Object.keys(charts).filter((id) => charts[id].perArea)));
addEventListener("scroll", drawNear, { passive: true });
addEventListener("afterprint", fitScreen);
addEventListener("resize", () => {
  if (!matchMedia("print").matches) fitScreen();
  drawNear();
});
fitScreen();
