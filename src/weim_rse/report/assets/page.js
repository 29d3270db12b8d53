// Draws the charts that are on or near the screen, and all of them before printing.
// `data-state` on the body is "ready" once none of those is left to draw.
const main = document.querySelector("main");
const picker = document.getElementById("area");
const EVERY_AREA = "*";
const charts = { ...figures.charts };
const sheets = { ...figures.sheets };

function amount(value, format) {
  if (value == null) return "not known";
  const digits = Number(format.match(/\d+/)[0]);
  return value.toLocaleString("en-US", { maximumFractionDigits: digits });
}

// A tooltip would lie under the finger, or off the screen.
const tooltip = matchMedia("(hover: hover)").matches || !navigator.maxTouchPoints;
const options = { renderer: "svg", actions: false, tooltip, expressionFunctions: { amount } };

async function unsqueezed(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// Holders that wait to be drawn, each with its specification, and the views of those that were.
const waiting = new Map();
const views = new Map();

async function draw(holder) {
  const spec = waiting.get(holder);
  waiting.delete(holder);
  try {
    const view = await vegaEmbed(holder, spec, options);
    view.view.addEventListener("click", (event, item) => {
      if (item?.tooltip && (!tooltip || event.pointerType !== "mouse")) tellValues(item.tooltip);
    });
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
// Until an area is picked, no row is marked and the per-area charts show the first area.
const shownArea = () => picker.value || firstArea;

function holderOf(chart, baa) {
  const values = chart.rows[baa].map((row) =>
    Object.fromEntries(chart.columns.map((name, i) => [name, row[i]])),
  );
  const spec = laidOut(chart, values, pageWidth, areas[picker.value]);
  const holder = element("div", "chart");
  // About its final height, so that the page does not jump.
  const lines = spec.concat ? Math.ceil(spec.concat.length / spec.columns) : 1;
  holder.style.minHeight = `${lines * ((chart.spec.height ?? 200) + 52)}px`;
  waiting.set(holder, spec);
  return holder;
}

function forget(root) {
  for (const holder of root.querySelectorAll(".chart")) {
    waiting.delete(holder);
    views.get(holder)?.finalize();
    views.delete(holder);
  }
}

function areasOf(figure) {
  const isEvery = picker.value === EVERY_AREA || figure.querySelector(".every").ariaPressed === "true";
  const codes = isEvery ? Object.keys(areas) : [shownArea()];
  return { isEvery, codes: codes.filter((baa) => baa in charts[figure.id].rows) };
}

function arrange(figure) {
  const chart = charts[figure.id];
  forget(figure);
  const place = figure.querySelector(".charts");
  if (!chart.perArea) return place.replaceChildren(holderOf(chart, ""));
  const { isEvery, codes } = areasOf(figure);
  figure.querySelector(".every").hidden = picker.value === EVERY_AREA || Object.keys(chart.rows).length < 2;
  figure.hidden = !codes.length;
  figure.classList.toggle("long", codes.length > 1);
  figure.querySelector(".picked").textContent = isEvery ? "Each area" : areas[shownArea()];
  place.replaceChildren(
    ...codes.map((baa) => {
      const block = element("div", "one");
      if (isEvery) block.append(element("h4", "", areas[baa]));
      block.append(holderOf(chart, baa), element("p", "caveat", chart.caveats[baa]));
      return block;
    }),
  );
  linkTerms(place);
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
      `No data for ${areas[shownArea()]} in Figure${hidden.length > 1 ? "s" : ""} ` +
      `${numbers.join(", ")}. There is for ${where}.`;
  }
}

function show(isWanted) {
  const all = [...main.querySelectorAll("figure:has(.charts)")];
  all.filter((figure) => isWanted(charts[figure.id], figure)).forEach(arrange);
  listHidden();
  drawNear();
}

function fit(width) {
  if (width === pageWidth) return;
  pageWidth = width;
  show(() => true);
}

function fitScreen() {
  fitTables(main);
  fit(main.clientWidth < NARROW ? main.clientWidth : sizes.page);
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
// How many areas are being fetched from the payload.
let picking = 0;
// While charts above it change their height, this is held where it is on the screen.
let held;

function hold(target, top = target?.getBoundingClientRect().top) {
  held = target && { id: target.id, section: target.closest("section")?.id, top };
}

function keepPlace() {
  if (!held) return;
  const target = document.getElementById(held.id);
  if (target?.matches("figure, section") && target.checkVisibility()) {
    scrollBy(0, target.getBoundingClientRect().top - held.top);
  } else (document.getElementById(held.section) ?? target)?.scrollIntoView();
}

async function drawNear() {
  if (isDrawing) return;
  isDrawing = true;
  document.body.dataset.state = "drawing";
  for (;;) {
    await breathe();
    keepPlace();
    const near = [...waiting.keys()].map((holder) => [distance(holder), holder]);
    const [gap, holder] = near.reduce((a, b) => (b[0] < a[0] ? b : a), [Infinity]);
    if (gap > innerHeight / 3) break;
    await draw(holder);
  }
  isDrawing = false;
  if (picking) return;
  held = null;
  document.body.dataset.state = "ready";
}

// The print button draws first, and shows how far it is.
async function drawAndPrint(button) {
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

// ---- The picked area, and the address that records it

const bar = document.querySelector(".bar");

// The figure at the top of the screen, or else the section.
function atTop() {
  const line = bar.offsetHeight + 40;
  const spans = (one) => one.getBoundingClientRect().top <= line && one.getBoundingClientRect().bottom > line;
  return [...main.querySelectorAll("section, figure")].findLast(spans);
}

function address(id) {
  const url = new URL(location);
  if (picker.value) url.searchParams.set("area", picker.value);
  else url.searchParams.delete("area");
  return Object.assign(url, { hash: id ?? "" });
}

function record(id) {
  try {
    history.replaceState(null, "", address(id));
  } catch {
    // Some mail viewers show the page at an address that cannot change.
  }
}

const day = document.querySelector("section#event");
const firstDay = day && { html: day.innerHTML, ...figures };
let dayShown = firstDay;
const days = {};

async function showDay(baa) {
  const wanted = baa in events ? (days[baa] ??= await unsqueezed(events[baa])) : firstDay;
  if (wanted === dayShown || baa !== picker.value) return;
  dayShown = wanted;
  forget(day);
  day.innerHTML = wanted.html;
  for (const { id } of day.querySelectorAll("figure")) {
    charts[id] = wanted.charts[id];
    sheets[id] = wanted.sheets[id];
  }
  linkTerms(day);
  fitTables(day);
}

async function pick() {
  picking += 1;
  document.body.dataset.state = "drawing";
  const before = dayShown;
  await showDay(picker.value);
  picking -= 1;
  for (const row of main.querySelectorAll("tr[data-area]")) {
    row.classList.toggle("marked", row.dataset.area === areas[picker.value]);
  }
  const isNew = (figure) => dayShown !== before && day.contains(figure);
  show((chart, figure) => chart.perArea || chart.columns.includes("area") || isNew(figure));
  keepPlace();
}

// The bar does not call the monitor's real figures synthetic.
function flagSection() {
  const line = (bar.offsetHeight + innerHeight) / 2;
  const { top, bottom } = document.querySelector("section#monitor")?.getBoundingClientRect() ?? {};
  bar.classList.toggle("over-real", top <= line && bottom > bar.offsetHeight + 40);
}

// ---- Buttons

async function saveSheet(button) {
  const figure = button.closest("figure");
  const parts = await unsqueezed(sheets[figure.id]);
  const codes = charts[figure.id]?.perArea ? areasOf(figure).codes : [];
  // The mark at the start tells Excel that it is UTF-8.
  const file = new Blob(["\ufeff", ...["", ...codes].map((baa) => parts[baa])], { type: "text/csv" });
  const download = `${[figure.id, ...(codes.length === 1 ? codes : [])].join("-")}.csv`;
  Object.assign(element("a", ""), { href: URL.createObjectURL(file), download }).click();
}

function toggleEvery(button) {
  button.ariaPressed = String(button.ariaPressed !== "true");
  show((_, figure) => figure.contains(button));
}

async function copyLink(link) {
  const { href } = address(link.closest("figure").id);
  const isCopied = await navigator.clipboard?.writeText(href).then(() => true, () => false);
  tell(element("p", "", isCopied ? "The link is copied:" : "The link to this figure:"), element("p", "", href));
}

// The figure whose button led to the picker. Leaving the picker by keyboard goes back there.
let cameFrom;

function goToPicker(button) {
  cameFrom = { id: button.closest("figure").id, section: button.closest("section") };
  picker.focus({ preventScroll: true });
}

picker.addEventListener("keydown", (event) => {
  if (!cameFrom || !["Tab", "Escape"].includes(event.key)) return;
  event.preventDefault();
  const { id, section } = cameFrom;
  const button = section.querySelector(`#${id}:not([hidden]) .pick`);
  (button ?? section.querySelector("figure:not([hidden]) .pick"))?.focus({ preventScroll: true });
});
picker.addEventListener("blur", () => (cameFrom = null));
picker.addEventListener("change", () => {
  const top = scrollY ? atTop() : null;
  hold(top);
  record(top?.id);
  pick();
});

const ACTIONS = { "#print": drawAndPrint, ".csv": saveSheet, ".every": toggleEvery, ".link": copyLink, ".pick": goToPicker };
addEventListener("click", ({ target }) => {
  for (const [selector, act] of Object.entries(ACTIONS)) if (target.matches(selector)) act(target);
});

// The reader's own scrolling lets go of a held figure.
for (const type of ["wheel", "touchmove", "hashchange"]) {
  addEventListener(type, () => (held = null), { passive: true });
}
let resting;
addEventListener("scroll", () => {
  flagSection();
  drawNear();
  clearTimeout(resting);
  resting = setTimeout(() => record(scrollY ? atTop()?.id : null), 150);
}, { passive: true });
addEventListener("afterprint", fitScreen);
addEventListener("resize", () => {
  if (!matchMedia("print").matches) fitScreen();
  drawNear();
});

// The address says where the reader was. The browser's own record is of a page not yet drawn.
history.scrollRestoration = "manual";
const asked = new URLSearchParams(location.search).get("area");
if ([...picker.options].some(({ value }) => value === asked)) picker.value = asked;
document.body.classList.toggle("has-picker", picker.checkVisibility());
linkTerms(main);
const target = document.getElementById(location.hash.slice(1));
if (target) hold(target, parseFloat(getComputedStyle(target).scrollMarginTop));
fitScreen();
pick();
