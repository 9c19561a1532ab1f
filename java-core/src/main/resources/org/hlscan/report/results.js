// The result that the core embedded. A row is a position in its columns.

const BINS = 20;

/** The data are JSON, gzipped so that a large report stays small enough to send by mail. */
async function embeddedData() {
  const binary = atob(byId("data").textContent);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const json = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(json).json();
}

class Results {
  /** Takes the fields that PageData.java writes. */
  constructor(data) {
    Object.assign(this, data);
    this.byKey = new Map(this.columns.map((column) => [column.key, column]));
    // This reads "NaN" and "Infinity" too, which JSON has only as text.
    for (const column of this.columns) column.numbers &&= new Float64Array(column.numbers);
    this.p = this.numbers("p_value");
    this.significant = this.cells("significant").map((cell) => cell === "TRUE");
    for (const comparison of this.comparisons) {
      const { start, end } = comparison;
      comparison.rows = Array.from({ length: end - start }, (_, i) => start + i);
      comparison.tested = comparison.rows.filter((row) => !Number.isNaN(this.p[row]));
      comparison.measures = this.measures(comparison);
    }
  }

  cells(key) {
    return this.byKey.get(key)?.cells;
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
    return this.significant[row] ? ["lower", "found", "higher"][this.leaning[row] + 1] : "neither";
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
