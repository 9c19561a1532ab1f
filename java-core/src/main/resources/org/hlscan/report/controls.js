// The search box, the filters and the buttons that take rows away.

const FIELDS = ["query", "direction", "significance", "size", "measure", "label", "comparison"];

/** Gives a menu its [value, text] choices. It is hidden, with its label, if there is no choice. */
function offer(id, choices) {
  const menu = byId(id);
  const offered = [...menu.options].map(({ value, textContent }) => [value, textContent]);
  // Replacing the options under an open menu would close it.
  if (JSON.stringify(offered) !== JSON.stringify(choices)) {
    menu.replaceChildren(...choices.map(([value, text]) => new Option(text, value)));
  }
  menu.closest("label").hidden = choices.length < 2;
}

function offerChoices({ results, comparison, measure }) {
  const { comparisons, names, alpha } = results;
  const stricter = [0.01, 0.001].filter((level) => level < alpha);
  offer(
    "comparison",
    comparisons.map(({ name }, i) => [String(i), name]),
  );
  offer("significance", [
    ["", "Any"],
    ["yes", "Significant"],
    ...stricter.map((level) => [String(level), `Adjusted p ≤ ${level}`]),
    ["no", "Not significant"],
    ["untested", "Not tested"],
  ]);
  const directions = [
    ["", "Either"],
    ["1", capital(comparison.higher)],
    ["-1", capital(comparison.lower)],
  ];
  offer("direction", measure ? directions : []);
  offer(
    "measure",
    comparison.measures.map(({ key, name }) => [key, name]),
  );
  offer(
    "label",
    names.map((key) => [key, key]),
  );
  byId("size").closest("label").hidden = !measure;
  byId("size-name").textContent = measure ? `Away from ${measure.centre} by` : "";
}

/** Says how many rows are shown, and what became of the names that were searched for. */
function tellMatches({ results, comparison, rows, found, state, isFiltered }) {
  const significant = count(rows.filter((row) => results.significant[row]).length);
  const all = count(comparison.rows.length, "feature");
  const parts = [
    `${isFiltered ? `${count(rows.length)} of ` : ""}${all}, ${significant} significant.`,
  ];
  if (found) {
    const hidden = comparison.rows.filter((row) => found.ranks.has(row)).length - rows.length;
    if (hidden > 0) parts.push(`The filters hide ${count(hidden)} that the search found.`);
  }
  if (state.box) parts.push("Only those in the plot's box are shown.");
  if (state.bin !== null) parts.push(`Only ${binName(state.bin)} are shown.`);
  byId("matches").textContent = parts.join(" ");

  const { missing = [], names = [] } = found ?? {};
  const share = names.length > 1 ? ` (${count(missing.length)} of ${count(names.length)})` : "";
  byId("missing").textContent = missing.length ? `Not found${share}: ${missing.join(", ")}` : "";
}

function startControls(view) {
  const { results } = view;
  const family = results.byKey.has("term") ? "term" : "comparison";
  byId("family").textContent = capital(family);
  byId("download-all").textContent = `CSV of all ${family}s`;
  for (const name of FIELDS) {
    const field = byId(name);
    field.addEventListener(field.options ? "change" : "input", () => {
      // A size means something else on another measure.
      const reset = name === "measure" && { size: "" };
      view.set({ ...reset, [name]: name === "comparison" ? Number(field.value) : field.value });
    });
  }
  byId("clear").addEventListener("click", () => {
    view.set(NO_FILTERS);
    byId("query").focus();
  });
  byId("download").addEventListener("click", () => {
    saveRows(view.comparison.title, results.columns, view.rows);
  });
  byId("download-all").hidden = results.comparisons.length < 2;
  byId("download-all").addEventListener("click", () => {
    const rows = results.comparisons.flatMap((each) => view.ordered(view.matching(each)));
    saveRows(`all ${family}s`, results.columns, rows);
  });
  byId("copy").addEventListener("click", async () => {
    const names = view.rows.map((row) => view.name(row));
    byId("copied").textContent = await copyNames(names).then(
      () => `Copied ${count(names.length, "name")}.`,
      () => "This browser does not let the page copy. Download the CSV instead.",
    );
  });

  view.watch((changed) => {
    if (!changed) return;
    offerChoices(view);
    const values = { ...view.state, measure: view.measure?.key ?? "" };
    for (const name of FIELDS) {
      // Writing to a field moves its caret, and would erase a number that is half typed.
      if (byId(name).value !== String(values[name])) byId(name).value = values[name];
    }
    byId("query").rows = Math.min(3, view.state.query.split("\n").length);
    byId("clear").hidden = !view.isFiltered;
    byId("copied").textContent = "";
    for (const id of ["download", "copy"]) byId(id).disabled = view.rows.length === 0;
    tellMatches(view);
  });
}
