// The forest plot: the rows of the table's page, with their intervals.

function drawForest(view, frame) {
  const { results } = view;
  const onPage = view.pageRows;
  // A term of several columns has no size, so its evidence is shown.
  const { key, title, centre } = view.measure ?? { title: "−log10 p-value", centre: 0 };
  const value = (row) => (key ? view.measure.numbers[row] : results.evidence(row));
  const rows = onPage.filter((row) => !Number.isNaN(value(row)));
  if (rows.length === 0) return "No row of the table has a value to show.";
  const end = (name, row) => {
    const number = key === "estimate" ? results.numbers(name)[row] : Number.NaN;
    return Number.isNaN(number) ? value(row) : number;
  };
  const ends = (row) => [end("conf_low", row), end("conf_high", row)];
  const names = rows.map((row) => fitText(view.name(row), 0.38 * frame.width));
  const room = Math.max(...names.map(textWidth)) + 4;
  const pitch = rows.length > 14 ? 20 : 28;
  const axes = new Axes(frame, {
    height: pitch * rows.length,
    left: room + 10,
    xRange: rangeAround(
      centre,
      rows.flatMap((row) => [value(row), ...ends(row)]),
    ),
    yRange: [rows.length - 0.5, -0.5],
    xTitle: title,
    legend: legendOf(view, rows),
  });
  drawCentre(axes, view.measure ?? { centre });
  const places = rows.map((row, i) => ({ row, x: axes.x(value(row)), y: axes.y(i) }));
  let anyOpen = false;
  places.forEach(({ row, x, y }, i) => {
    const [low, high] = ends(row);
    const [from, to, colour] = [axes.x(low), axes.x(high), results.colour(row)];
    const arrows = [
      low < axes.xRange[0] ? `M${from + 5} ${y - 4}l-5 4l5 4` : "",
      high > axes.xRange[1] ? `M${to - 5} ${y - 4}l5 4l-5 4` : "",
    ].join("");
    anyOpen ||= arrows !== "";
    const d = `M${from} ${y}H${to}${arrows}`;
    axes.add("path", { d, fill: "none", stroke: colour, "stroke-width": 2 });
    axes.add("circle", { class: "named", cx: x, cy: y, r: 4, fill: colour });
    axes.text(room, y, names[i], "end", "name");
  });

  const intervals = `, with ${results.level} confidence intervals that are not adjusted for this selection`;
  const caption = [`The rows on this page of the table${key === "estimate" ? intervals : ""}.`];
  if (anyOpen) caption.push("An arrow marks an infinite end.");
  return {
    axes,
    caption,
    placeOf: (row) => places.find((place) => place.row === row),
    rowAt: ({ y }) => places.find((place) => Math.abs(place.y - y) <= pitch / 2)?.row,
    press: (event) => {
      const [across, down] = ARROWS[event.key];
      const next = view.rows[view.rows.indexOf(view.picked) + across + down];
      view.pick(onPage.includes(view.picked) ? (next ?? view.picked) : onPage[0]);
    },
  };
}
