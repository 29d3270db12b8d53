// Lays one chart out for the screen's width. The page's three scripts are joined as one module.
const { config, sizes, areas, firstArea, events, ...figures } = JSON.parse(
  document.getElementById("payload").textContent,
);
// Under this width the panels of a chart go one under another, and names are cut short.
const NARROW = 640;
const NARROW_NAMES = 108;
const GAP = 14;

function element(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

// A copy with room for the areas' names, and for slots `from` to `to` if it shows only those.
function adjusted(panel, { names, isNarrow, from, to, marked }) {
  const axis = names && {
    title: null,
    labelColor: config.text.color,
    labelLimit: names - 6,
    minExtent: names,
    maxExtent: names,
    labelFontWeight: { expr: `datum.value === ${JSON.stringify(marked ?? "")} ? "bold" : "normal"` },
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

// With a frame around the picked area's row.
function withMark(panel, rows, marked, place) {
  if (!rows.some((row) => row.area === marked)) return panel;
  const frame = {
    name: `marked_${place}`,
    data: { values: [{ area: marked }] },
    mark: { type: "rect", filled: false, stroke: config.text.color, strokeWidth: 1.5, opacity: 1 },
    encoding: { y: panel.layer[0].encoding.y },
  };
  return { ...panel, layer: [...panel.layer, frame] };
}

// A heat table's slots in equal runs that fit, without the runs that are all grey.
function stretches(values, slots, most) {
  const count = Math.ceil(slots / Math.max(most, 1));
  const length = Math.ceil(slots / count);
  return Array.from({ length: count }, (_, n) => ({ index: 0, from: n * length, to: (n + 1) * length }))
    .filter(({ from, to }) => values.some((row) => !row.is_absent && row.x > from && row.x < to));
}

// A chart comes as one panel. It is repeated for each panel that has rows, to fill the width.
function laidOut({ spec, panels }, values, pageWidth, marked) {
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
    const own = withValues(panel, rows);
    const room = { names: place % columns ? 0 : names, isNarrow, from, to, marked };
    return {
      ...adjusted(marked ? withMark(own, rows, marked, place) : own, room),
      title: panels.titles[index],
      width,
      transform: [{ filter }, ...(panel.transform ?? [])],
    };
  });
  const scale = { x: "independent", y: "independent" };
  if (panels.shared) scale[panels.shared] = "shared";
  return { ...whole, concat, columns, resolve: { scale } };
}
