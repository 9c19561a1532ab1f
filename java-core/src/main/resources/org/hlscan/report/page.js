// Unpacks the data that the core embedded, and brings the page to life.

/** The data are JSON, gzipped so that a large report stays small enough to send by mail. */
async function embeddedData() {
  const binary = atob(document.getElementById("data").textContent);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const json = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(json).json();
}

/** Turns a panel's columns, with positions in whole steps of a grid, into one object a mark. */
function unpackMarks(columns, palette, steps) {
  return columns.x.map((x, i) => ({
    row: columns.row[i],
    label: columns.label[i],
    colour: palette[columns.category[i]].colour,
    x: x / steps,
    y: columns.y[i] / steps,
    low: (columns.low?.[i] ?? x) / steps,
    high: (columns.high?.[i] ?? x) / steps,
    lowOpen: columns.lowOpen[i],
    highOpen: columns.highOpen[i],
  }));
}

embeddedData().then((data) => {
  document.body.classList.add("live");
  document
    .getElementById("plots")
    .classList.toggle("single", data.figures.volcano.panels.length < 2);
  const table = new FeatureTable(data.columns, data.pageSize);
  for (const [kind, figure] of Object.entries(data.figures)) {
    for (const panel of figure.panels) {
      panel.marks = unpackMarks(panel.marks, figure.palette, data.steps);
    }
    drawFigure(kind, figure, (row) => table.describe(row));
  }
  window.addEventListener("scroll", () => {
    document.getElementById("tip").hidden = true;
  });
});
