// The result that the core embedded. A row is a position in its columns.

const BINS = 20;
const KINDS = ["lower", "found", "higher"];

function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** The lines of JSON that PageData.java writes, gzipped so that a large report can go by mail. */
async function embeddedLines() {
  const packed = new Response(fromBase64(byId("data").textContent));
  const text = await new Response(packed.body.pipeThrough(new DecompressionStream("gzip"))).text();
  return text.split("\n");
}

/** Gives a column its `cell(row)`, which parses a block of cells when it is first read. */
function withCells({ key, numbers }, lines, blockRows) {
  const blocks = [];
  const cell = (row) => {
    const block = Math.floor(row / blockRows);
    blocks[block] ??= JSON.parse(lines[block]);
    return blocks[block][row % blockRows];
  };
  // This reads "NaN" and "Infinity" too, which JSON has only as text.
  return { key, cell, numbers: numbers && new Float64Array(numbers) };
}

class Results {
  constructor([first, ...lines]) {
    Object.assign(this, JSON.parse(first));
    const each = lines.length / this.columns.length;
    this.columns = this.columns.map((column, i) =>
      withCells(column, lines.slice(i * each, (i + 1) * each), this.blockRows),
    );
    this.byKey = new Map(this.columns.map((column) => [column.key, column]));
    this.p = this.numbers("p_value");
    for (const comparison of this.comparisons) {
      const { start, end } = comparison;
      comparison.rows = Array.from({ length: end - start }, (_, i) => start + i);
      comparison.tested = comparison.rows.filter((row) => !Number.isNaN(this.p[row]));
      comparison.measures = this.measures(comparison);
    }
  }

  cell(key, row) {
    return this.byKey.get(key)?.cell(row);
  }

  numbers(key) {
    return this.byKey.get(key)?.numbers;
  }

  /** The columns that can give a feature's size, the default first. A term may have none. */
  measures(comparison) {
    const centres = { estimate: this.nullValue, auc: 0.5, log2_fold: 0 };
    const keys = this.oftenTied ? ["auc", "estimate"] : ["estimate", "auc"];
    return [...keys, "log2_fold"]
      .map((key) => ({
        key,
        name: comparison.words[key]?.heading,
        title: comparison.axes[key],
        centre: centres[key],
        margin: key === "estimate" ? this.minShift : 0,
        numbers: this.numbers(key),
      }))
      .filter(
        ({ name, numbers }) => name && comparison.tested.some((r) => !Number.isNaN(numbers[r])),
      );
  }

  /** "higher" or "lower" for a finding, "found" for one with no direction, or else "neither". */
  kind(row) {
    return this.significant[row] ? KINDS[this.leaning[row] + 1] : "neither";
  }

  colour(row) {
    return this.colours[this.kind(row)] ?? this.colours.higher;
  }

  evidence(row) {
    return Math.abs(Math.log10(this.p[row]));
  }

  /** Bins are closed on the right, so that the first holds every p-value up to 0.05. */
  bin(row) {
    return Math.max(0, Math.ceil(this.p[row] * BINS) - 1);
  }
}
