// Helps the reader: a term's meaning, a tapped mark's values, and tables that fit a phone.
const aside = document.getElementById("aside");

function tell(...parts) {
  aside.querySelector("div").replaceChildren(...parts);
  aside.hidden = false;
}

// A finger cannot hover, so a tap shows what the tooltip would.
function tellValues(values) {
  const list = element("dl", "");
  for (const [name, value] of Object.entries(values)) {
    list.append(element("dt", "", name), element("dd", "", value));
  }
  tell(list);
}

// The glossary's entries, the longest pattern first so that a caveat wins over a word in it.
const entries = [...document.querySelectorAll("#glossary [data-pattern]")].sort(
  (a, b) => b.dataset.pattern.length - a.dataset.pattern.length,
);
const anyTerm = new RegExp(
  entries.map(({ dataset }) => `\\b(${dataset.pattern}\\w*)`).join("|") || "$^",
  "gi",
);
const PROSE = "p, li, th";
const NOT_PROSE = "a, button, .source, .authors, .warning, #glossary, #aside, .subject";
const BLOCK = "figure, dd, .opening, #verdict, #about, .tiles > p, p";

// Links each term to its meaning, the first time that a figure or a paragraph uses it.
function linkTerms(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts) {
    const parent = text.parentElement;
    if (!parent.closest(PROSE) || parent.closest(NOT_PROSE)) continue;
    const block = parent.closest(".one") ?? parent.closest("figure") ?? parent.closest(BLOCK);
    const parts = [];
    let done = 0;
    // Without its soft hyphens, in place, so that a narrow column's heading matches too.
    const plain = text.data.replace(/(\w+)\u00ad(\w+)/g, "$1$2_");
    for (const match of plain.matchAll(anyTerm)) {
      const entry = entries[match.findIndex((group, n) => n && group) - 1];
      const href = `#${entry.id}`;
      const isLinked = (link) => link.hash === href;
      if (parts.some(isLinked) || [...(block?.querySelectorAll(".term") ?? [])].some(isLinked)) continue;
      const end = match.index + match[0].length;
      const link = element("a", "term", text.data.slice(match.index, end));
      parts.push(text.data.slice(done, match.index), Object.assign(link, { href, title: entry.textContent }));
      done = end;
    }
    if (parts.length) text.replaceWith(...parts, text.data.slice(done));
  }
}

// A table that is too wide becomes a card for each row, so that no column is cut off.
function fitTables(root) {
  const tables = [...root.querySelectorAll("figure .scroll")];
  tables.forEach((table) => table.classList.remove("cards"));
  for (const table of tables.filter((one) => one.scrollWidth > one.clientWidth)) {
    const labels = [...table.querySelectorAll("th[scope=col]")].map((th) => th.dataset.label);
    for (const cell of table.querySelectorAll("td")) cell.dataset.label = labels[cell.cellIndex];
    table.classList.add("cards");
  }
}

// Before the click reaches a chart, which may open it again.
addEventListener("click", ({ target }) => (aside.hidden ||= !target.closest("#aside > div")), true);
addEventListener("keydown", ({ key }) => (aside.hidden ||= key === "Escape"));
addEventListener("click", (event) => {
  const link = event.target.closest("a.term");
  if (!link) return;
  event.preventDefault();
  const meaning = element("p", "");
  meaning.append(...document.querySelector(link.hash).cloneNode(true).childNodes);
  tell(meaning);
});
