// What the reader takes away: rows as CSV, names, and plots as SVG or PNG.

/** A name such as -1.5, a chemical shift, is no formula and stays as it is. */
function isFormula(text) {
  const signedNumber = /^\s*[+-](\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
  return /^[\s"]*[=+\-@]/.test(text) && !signedNumber.test(text);
}

/** Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does. */
function inertText(text) {
  return isFormula(text) ? `'${text}` : text;
}

/** Quotes every usual separator, as the command line does: a spreadsheet may split on any. */
function csvText(text) {
  const safe = inertText(text);
  return /[\p{Cc}",;'#]|^ | $|^NA$/u.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvNumber(value) {
  return Number.isNaN(value) ? "NA" : String(value).replace("Infinity", "Inf");
}

function saveFile(title, extension, blob) {
  const link = document.createElement("a");
  const stem = title.replace(/[^\p{L}\p{N}+]+/gu, "-").replace(/^[-+]+|-$/g, "");
  link.download = `${[...stem].slice(0, 60).join("") || "features"}.${extension}`;
  link.href = URL.createObjectURL(blob);
  link.click();
  // The browser reads the file after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function saveRows(title, columns, rows) {
  const line = (row) =>
    columns.map(({ cell, numbers }) => (numbers ? csvNumber(numbers[row]) : csvText(cell(row))));
  const lines = [columns.map(({ key }) => csvText(key)), ...rows.map(line)];
  // Without the mark at the start, Excel does not read the file as UTF-8.
  saveFile(title, "csv", new Blob([`\ufeff${lines.join("\n")}\n`], { type: "text/csv" }));
}

async function copyNames(names) {
  await navigator.clipboard.writeText(names.map((name) => inertText(oneLine(name))).join("\n"));
}

async function savePicture(title, format, svg) {
  const source = new XMLSerializer().serializeToString(svg);
  if (format === "svg") {
    saveFile(title, format, new Blob([source], { type: "image/svg+xml" }));
    return;
  }
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  // Enough to fill a slide, or a journal's page at 300 dots an inch.
  canvas.width = 3 * image.width;
  canvas.height = 3 * image.height;
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => saveFile(title, format, blob));
}
