// With several comparisons: chooses one from the overview, and shows there what each one matches.

const NAMES_IN_OVERVIEW = 5;

function startOverview(view) {
  const { results } = view;
  const table = byId("overview");
  if (!table) return;
  const heading = element(table.tHead.rows[0], "th", "text");
  const lines = [];
  for (const line of table.tBodies[0].rows) {
    const name = line.cells[0].textContent;
    const index = results.comparisons.findIndex((comparison) => comparison.name === name);
    const strongest = element(line, "td", "text strongest");
    // A filtered result may have no rows left of a comparison.
    if (index < 0) continue;
    line.cells[0].replaceChildren();
    const button = element(line.cells[0], "button", "link", name);
    button.addEventListener("click", () => {
      view.set({ comparison: index });
      byId("section").focus({ preventScroll: true });
      byId("features").scrollIntoView();
    });
    lines.push({ line, index, strongest });
  }

  view.watch((changed) => {
    if (!changed) return;
    byId("section").textContent = view.comparison.name;
    byId("sentence").textContent = view.comparison.sentence;
    const unfiltered = results.markersFirst ? "Strongest markers" : "Strongest findings";
    heading.textContent = view.isFiltered ? "Matching the filters" : unfiltered;
    for (const { line, index, strongest } of lines) {
      line.setAttribute("aria-current", index === view.state.comparison);
      const rows = view.matching(results.comparisons[index]);
      const isFinding = (row) =>
        results.markersFirst ? results.kind(row) === "higher" : results.significant[row];
      strongest.replaceChildren(view.isFiltered ? `${count(rows.length)} ` : "");
      for (const row of rows.slice(0, NAMES_IN_OVERVIEW)) {
        if (!view.isFiltered && !isFinding(row)) break;
        element(strongest, "span", results.kind(row), fitText(view.name(row), 110));
      }
    }
  });
}
