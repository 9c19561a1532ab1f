// The table and its glossary. Only the rows of one page are ever in the document.

/** The columns to show: those that hold nothing in this comparison are left out. */
function shownColumns({ results, comparison }) {
  const isEmpty = ({ numbers }) =>
    numbers &&
    comparison.tested.length > 0 &&
    comparison.rows.every((r) => Number.isNaN(numbers[r]));
  return results.shown.map((key) => results.byKey.get(key)).filter((column) => !isEmpty(column));
}

function fillHeadings(view, columns) {
  const line = byId("table").tHead.rows[0];
  const glossary = byId("glossary");
  line.replaceChildren();
  glossary.replaceChildren();
  for (const { key, numbers } of columns) {
    const { heading, group, meaning } = view.comparison.words[key];
    const cell = element(line, "th", numbers ? "" : "text");
    cell.dataset.key = key;
    const button = element(cell, "button", "", heading);
    button.title = `${view.heading(key)}: ${meaning}`;
    if (group) element(button, "small", "", group);
    button.addEventListener("click", () => {
      // A third click returns to the first order.
      const { sort, descending } = view.state;
      const again = sort === key;
      view.set({ sort: again && descending ? "" : key, descending: again && !descending });
    });
    const term = element(glossary, "dt", "", view.heading(key));
    if (key.toLowerCase() !== heading.toLowerCase()) element(term, "code", "", key);
    element(glossary, "dd", "", meaning);
  }
}

/** Lists all of a row beneath it, since a narrow window has room for only a few columns. */
function addDetails(view, body, columns, row) {
  const holder = element(element(body, "tr", "details"), "td", "text");
  holder.colSpan = columns.length;
  const list = element(holder, "dl");
  for (const { key, cell } of columns.slice(2).filter(({ cell }) => cell(row))) {
    const entry = element(list, "div");
    element(entry, "dt", "", view.heading(key));
    element(entry, "dd", "", cell(row));
  }
}

function fillRows(view, columns) {
  const body = byId("table").tBodies[0];
  const focused = body.contains(document.activeElement) && document.activeElement.dataset.row;
  body.replaceChildren();
  for (const row of view.pageRows) {
    const picked = row === view.picked;
    const line = element(body, "tr", picked ? "picked" : "");
    const feature = columns[0].cell(row);
    const button = element(element(line, "td", "text"), "button", "", view.name(row));
    if (view.name(row) !== feature) element(button, "small", "", feature);
    button.dataset.row = row;
    button.setAttribute("aria-expanded", picked);
    button.addEventListener("click", () => view.pick(picked ? null : row));
    if (focused === String(row)) button.focus();
    for (const { key, cell, numbers } of columns.slice(1)) {
      const kind = key === "finding" ? `finding ${view.results.kind(row)}` : "";
      element(element(line, "td", numbers ? "" : "text"), "span", kind, cell(row));
    }
    if (picked) addDetails(view, body, columns, row);
  }
}

function tellPage({ results, state, rows, pageRows, found }) {
  const first = state.page * results.pageSize;
  const last = first + pageRows.length;
  const order = results.markersFirst ? ", markers first" : ", strongest first";
  byId("shown").textContent = rows.length
    ? `Rows ${count(first + 1)}–${count(last)} of ${count(rows.length)}${state.sort || found ? "" : order}`
    : "No row matches";
  // A button that was really disabled would drop the keyboard's place.
  byId("previous").setAttribute("aria-disabled", first === 0);
  byId("next").setAttribute("aria-disabled", last === rows.length);
}

function startTable(view) {
  for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
    byId(id).addEventListener("click", () => {
      if (byId(id).getAttribute("aria-disabled") === "false") view.turnTo(view.state.page + step);
    });
  }
  let headed;
  let columns;
  view.watch(() => {
    if (headed !== view.comparison) {
      headed = view.comparison;
      columns = shownColumns(view);
      fillHeadings(view, columns);
    }
    const { sort, descending } = view.state;
    for (const cell of byId("table").tHead.rows[0].cells) {
      if (cell.dataset.key !== sort) cell.removeAttribute("aria-sort");
      else cell.setAttribute("aria-sort", descending ? "descending" : "ascending");
    }
    fillRows(view, columns);
    tellPage(view);
  });
}
