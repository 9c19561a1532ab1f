// What the reader has chosen, and the rows that follow from it. Every part of the page draws this.

const NO_FILTERS = { query: "", direction: "", significance: "", size: "", box: null, bin: null };

/** Compares rows by a column. Missing values go last, and ties keep their order. */
function rowOrder({ cell, numbers }, descending) {
  const collator = new Intl.Collator("en", { numeric: true });
  const sign = descending ? -1 : 1;
  const missing = numbers ? (row) => Number.isNaN(numbers[row]) : (row) => cell(row) === "";
  const compare = numbers
    ? (a, b) => (numbers[a] > numbers[b]) - (numbers[a] < numbers[b])
    : (a, b) => collator.compare(cell(a), cell(b));
  return (a, b) => missing(a) - missing(b) || sign * compare(a, b);
}

class View {
  constructor(results) {
    this.results = results;
    this.search = new Search(results);
    this.listeners = [];
    this.picked = null;
    this.state = {
      ...NO_FILTERS,
      comparison: 0,
      measure: "",
      label: results.names[0],
      sort: "",
      descending: false,
      page: 0,
    };
    // The history keeps the state, so that Back returns to it. The file may have been made anew.
    this.stamp = byId("data").textContent.slice(-24);
    if (history.state?.stamp === this.stamp) Object.assign(this.state, history.state.state);
    window.addEventListener("hashchange", () => this.remember());
    this.choose();
  }

  /** Calls `listener` now and after every change. It is told whether the rows have changed. */
  watch(listener) {
    this.listeners.push(listener);
    listener(true);
  }

  /** Changes the filters, the order or the comparison, and returns to the first page. */
  set(changes) {
    // A box belongs to the axes on which it was drawn.
    const newAxes = "comparison" in changes || "measure" in changes;
    Object.assign(this.state, { page: 0 }, newAxes && { box: null }, changes);
    this.picked = null;
    this.choose();
    this.remember();
    for (const listener of this.listeners) listener(true);
  }

  turnTo(page) {
    if (page !== this.state.page) {
      this.state.page = page;
      this.remember();
    }
    for (const listener of this.listeners) listener(false);
  }

  /** Singles out one of the rows, or none, and turns to its page. */
  pick(row) {
    const position = this.rows.indexOf(row);
    this.picked = position < 0 ? null : row;
    this.turnTo(position < 0 ? this.state.page : Math.floor(position / this.results.pageSize));
  }

  remember() {
    history.replaceState({ stamp: this.stamp, state: this.state }, "");
  }

  choose() {
    const { query, comparison } = this.state;
    if (query !== this.searched) this.found = this.search.find(query);
    this.searched = query;
    this.comparison = this.results.comparisons[comparison];
    this.measure = this.measureIn(this.comparison);
    this.rows = this.ordered(this.matching(this.comparison));
  }

  measureIn({ measures }) {
    return measures.find(({ key }) => key === this.state.measure) ?? measures[0];
  }

  /** The rows of a comparison that pass every filter. */
  matching(comparison) {
    const { results, found } = this;
    const { direction, significance, size, box, bin } = this.state;
    const measure = this.measureIn(comparison);
    const within = (value, [low, high]) => low <= value && value <= high;
    const tests = [
      found && ((row) => found.ranks.has(row)),
      significance && this.significanceTest(significance),
      bin !== null && ((row) => results.bin(row) === bin),
    ];
    if (measure) {
      const { numbers, centre } = measure;
      // An auc of 0.6 is 0.1 from 0.5, though the subtraction gives a little less.
      const least = Number(size) * (1 - 1e-12);
      tests.push(
        direction && ((row) => results.leaning[row] === Number(direction)),
        least > 0 && ((row) => Math.abs(numbers[row] - centre) >= least),
        box && ((row) => within(numbers[row], box.x) && within(results.evidence(row), box.y)),
      );
    }
    return tests.filter(Boolean).reduce((rows, test) => rows.filter(test), comparison.rows);
  }

  significanceTest(choice) {
    const { significant, p } = this.results;
    const adjusted = this.results.numbers("p_adjusted");
    const named = {
      yes: (row) => significant[row],
      no: (row) => !significant[row] && !Number.isNaN(p[row]),
      untested: (row) => Number.isNaN(p[row]),
    };
    return named[choice] ?? ((row) => adjusted[row] <= Number(choice));
  }

  ordered(rows) {
    const { sort, descending, label } = this.state;
    const sorted = [...rows];
    // The first column shows whichever names were chosen.
    const column = this.results.byKey.get(sort === "feature" ? label : sort);
    if (sort) sorted.sort(rowOrder(column, descending));
    if (this.found) sorted.sort((a, b) => this.found.ranks.get(a) - this.found.ranks.get(b));
    return sorted;
  }

  get isFiltered() {
    return Object.entries(NO_FILTERS).some(([name, none]) => this.state[name] !== none);
  }

  get pageRows() {
    const { pageSize } = this.results;
    return this.rows.slice(this.state.page * pageSize, (this.state.page + 1) * pageSize);
  }

  /** A row's name in the plots. */
  name(row) {
    return this.results.cell(this.state.label, row).trim() || this.results.cell("feature", row);
  }

  /** A column's heading with its group, as in "median in AML". */
  heading(key) {
    const { heading, group } = this.comparison.words[key];
    return group ? `${heading} in ${group}` : heading;
  }

  /** What to say of a row's mark in a plot. */
  describe(row) {
    const cell = (key) => this.results.cell(key, row);
    const has = (key) => this.results.shown.includes(key) && !["", "NA"].includes(cell(key));
    const pairs = (...keys) => keys.filter(has).map((key) => `${this.heading(key)} ${cell(key)}`);
    const interval = has("conf_low") ? ` [${cell("conf_low")}, ${cell("conf_high")}]` : "";
    const lines = [
      this.name(row) === cell("feature") ? "" : cell("feature"),
      capital(cell("finding")),
      [...pairs("estimate").map((text) => text + interval), ...pairs("auc", "log2_fold")].join(
        ", ",
      ),
      ...pairs("nonzero_x", "nonzero_y"),
      `p ${cell("p_value")}, adjusted ${cell("p_adjusted")}`,
    ];
    return { heading: this.name(row), text: lines.filter(Boolean).join("\n") };
  }
}
