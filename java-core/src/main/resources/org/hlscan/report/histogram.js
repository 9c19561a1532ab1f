// The histogram of a comparison's p-values, in which those of the rows shown stand out.

function binName(bin) {
  return `p-values from ${bin / BINS} to ${(bin + 1) / BINS}`;
}

function drawHistogram(view, frame) {
  const { results, comparison } = view;
  const tally = (rows) => {
    const counts = new Array(BINS).fill(0);
    for (const row of rows) if (!Number.isNaN(results.p[row])) counts[results.bin(row)]++;
    return counts;
  };
  const [all, shown] = [tally(comparison.tested), tally(view.rows)];
  const tallest = Math.max(...all);
  const legend = [
    ["Shown", results.colours.bar],
    ["Filtered out", FADED],
  ];
  const axes = new Axes(frame, {
    height: frame.title ? 320 : 190,
    left: Math.max(46, 32 + textWidth(String(tallest))),
    xRange: [0, 1],
    yRange: [0, 1.05 * tallest],
    xTitle: "p-value",
    legend: view.isFiltered ? legend : [],
  });
  axes.addVerticalAxis("Features", 1);
  const drawBars = (counts, fill, kind) => {
    counts.forEach((number, bin) => {
      const [x, y] = [axes.x(bin / BINS) + 0.5, axes.y(number)];
      const width = axes.x((bin + 1) / BINS) - x - 0.5;
      axes.add("rect", { class: kind, x, y, width, height: axes.bottom - y, fill });
    });
  };
  drawBars(all, FADED, "all");
  drawBars(shown, results.colours.bar, "shown");
  if (comparison.whole) axes.guideAtY(comparison.tested.length / BINS);

  const binAt = (at) => {
    const bin = Math.floor(axes.valuesAt(at).x * BINS);
    return bin >= 0 && bin < BINS ? bin : null;
  };
  const whole = [
    "If no feature had shifted, the bars would stay near the dashed line.",
    "A peak at the left is evidence of shifts. Small groups and ties make the bars uneven.",
  ];
  return {
    axes,
    caption: comparison.whole ? whole : ["The p-values of the rows that remain."],
    describe: (at) => {
      const bin = binAt(at);
      if (bin === null) return null;
      const part = shown[bin] < all[bin] ? `${count(shown[bin])} of ` : "";
      return { heading: part + count(all[bin], "feature"), text: binName(bin) };
    },
    click: (at) => view.set({ bin: binAt(at) === view.state.bin ? null : binAt(at) }),
    press: ({ key }) => {
      const [across, down] = ARROWS[key];
      const { bin } = view.state;
      view.set({ bin: bin === null ? 0 : Math.max(0, Math.min(BINS - 1, bin + across + down)) });
    },
  };
}
