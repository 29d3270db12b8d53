// Draws every chart, and draws the per-area ones again when the picker changes.
// `data-state` on the body is "ready" once nothing is left to draw.
const { config, areas, charts } = JSON.parse(document.getElementById("payload").textContent);
const picker = document.getElementById("area");
const embedded = new Map();

function amount(value, format) {
  if (value == null) return "not known";
  const digits = Number(format.match(/\d+/)[0]);
  return value.toLocaleString("en-US", { maximumFractionDigits: digits });
}

const options = { renderer: "svg", actions: false, expressionFunctions: { amount } };

async function draw(id, baa) {
  const { spec, columns, rows, perArea } = charts[id];
  const figure = document.getElementById(id);
  const [holder, absent] = [figure.querySelector(".chart"), figure.querySelector(".absent")];
  const own = rows[perArea ? baa : ""];
  embedded.get(id)?.finalize();
  embedded.delete(id);
  if (perArea) figure.querySelector(".picked").textContent = areas[baa];
  figure.querySelector(".legend").hidden = holder.hidden = !own;
  absent.hidden = Boolean(own);
  if (!own) {
    const others = Object.keys(rows).map((code) => areas[code]);
    const where = others.length > 4 ? `${others.length} other areas` : others.join(", ");
    absent.textContent = `No data for ${areas[baa]}. This chart has data for ${where}.`;
    holder.replaceChildren();
    return;
  }
  const values = own.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));
  const whole = { ...spec, config, datasets: { ...spec.datasets, rows: values } };
  // An area with no solar, say, has no solar panel.
  if (perArea) whole.concat = spec.concat.filter((_, i) => values.some((row) => row.panel === i));
  embedded.set(id, await vegaEmbed(holder, whole, options));
}

// A timer would do, but browsers slow timers to one a second in a background tab.
const breathe = () =>
  new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

const waiting = new Set();
let isDrawing = false;

// The chart nearest to the screen goes first.
async function request(ids) {
  ids.forEach((id) => waiting.add(id));
  if (isDrawing) return;
  isDrawing = true;
  document.body.dataset.state = "drawing";
  const distance = (id) => Math.abs(document.getElementById(id).getBoundingClientRect().top);
  while (waiting.size) {
    const id = [...waiting].reduce((a, b) => (distance(b) < distance(a) ? b : a));
    waiting.delete(id);
    await draw(id, picker.value).catch((error) => {
      console.error(id, error);
      const absent = document.querySelector(`#${id} .absent`);
      Object.assign(absent, { hidden: false, textContent: "This chart could not be drawn." });
    });
    await breathe();
  }
  isDrawing = false;
  document.body.dataset.state = "ready";
}

picker.addEventListener("change", () =>
  request(Object.keys(charts).filter((id) => charts[id].perArea)),
);
request(Object.keys(charts));
