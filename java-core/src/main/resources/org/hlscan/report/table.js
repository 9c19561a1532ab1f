// The table: search, sort and pages. Only the rows of one page are ever in the document.

const collator = new Intl.Collator("en", { numeric: true });

/** Row numbers in the order of a column. Missing numbers go last; ties stay strongest first. */
function sortedRows(column, descending) {
  const rows = [...column.cells.keys()];
  const sign = descending ? -1 : 1;
  if (!column.numeric) {
    return rows.sort((a, b) => sign * collator.compare(column.cells[a], column.cells[b]));
  }
  const keys = column.cells.map((cell) => Number(cell.replace("Inf", "Infinity")));
  const missing = rows.filter((row) => Number.isNaN(keys[row]));
  return rows
    .filter((row) => !Number.isNaN(keys[row]))
    .sort((a, b) => (keys[a] === keys[b] ? 0 : sign * (keys[a] - keys[b])))
    .concat(missing);
}

class FeatureTable {
  /** `columns` hold the text of their cells, with the strongest feature first. */
  constructor(columns, pageSize) {
    this.columns = columns;
    this.pageSize = pageSize;
    this.cells = Object.fromEntries(columns.map((column) => [column.name, column.cells]));
    this.order = [...this.cells.feature.keys()];
    this.search = document.getElementById("search");
    this.comparison = document.getElementById("comparison");
    this.onlySignificant = document.getElementById("only-significant");
    this.previous = document.getElementById("previous");
    this.next = document.getElementById("next");

    const comparisons = [...new Set(this.cells.comparison)].sort(collator.compare);
    for (const name of comparisons) this.comparison.add(new Option(name, name));
    this.comparison.hidden = comparisons.length < 2;
    this.search.addEventListener("input", () => this.filter());
    this.comparison.addEventListener("change", () => this.filter());
    this.onlySignificant.addEventListener("change", () => this.filter());
    this.previous.addEventListener("click", () => this.show(this.first - pageSize));
    this.next.addEventListener("click", () => this.show(this.first + pageSize));
    document.querySelectorAll("#table th").forEach((heading, index) => {
      heading.addEventListener("click", () => this.sort(heading, columns[index]));
    });
    this.filter();
  }

  sort(heading, column) {
    const descending = heading.getAttribute("aria-sort") === "ascending";
    for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
    this.order = sortedRows(column, descending);
    this.filter();
  }

  filter() {
    const wanted = this.search.value.trim().toLowerCase();
    const comparison = this.comparison.value;
    const onlySignificant = this.onlySignificant.checked;
    this.rows = this.order.filter(
      (row) =>
        (!wanted || this.cells.feature[row].toLowerCase().includes(wanted)) &&
        (!comparison || this.cells.comparison[row] === comparison) &&
        (!onlySignificant || this.cells.significant[row] === "yes"),
    );
    this.show(0);
  }

  show(first) {
    this.first = first;
    const page = this.rows.slice(first, first + this.pageSize);
    const body = document.querySelector("#table tbody");
    body.replaceChildren();
    for (const row of page) {
      const line = element(body, "tr");
      for (const { numeric, cells } of this.columns) {
        element(line, "td", numeric ? "" : "text", cells[row]);
      }
    }
    const count = (number) => number.toLocaleString("en");
    const last = first + page.length;
    const matching = this.rows.length < this.order.length ? " that match" : "";
    document.getElementById("shown").textContent = page.length
      ? `Rows ${count(first + 1)}–${count(last)} of ${count(this.rows.length)}${matching}`
      : "No row matches";
    this.previous.disabled = first === 0;
    this.next.disabled = last === this.rows.length;
  }

  /** What to say when the pointer is on this row's mark. */
  describe(row) {
    const cell = (name) => this.cells[name][row];
    return {
      heading: cell("feature"),
      text:
        `estimate ${cell("estimate")} [${cell("conf_low")}, ${cell("conf_high")}]\n` +
        `p = ${cell("p_value")}, adjusted ${cell("p_adjusted")}`,
    };
  }
}
