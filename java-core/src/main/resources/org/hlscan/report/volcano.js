// The volcano plot: every feature of a comparison, faded if the filters leave it out.

const NAMES_EACH_WAY = 5;
const TRIANGLES = { up: "m0-4.5l4 7.5h-8z", 1: "m4.5 0l-7.5 4v-8z", "-1": "m-4.5 0l7.5 4v-8z" };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Points to name: the first few that a filter finds, or the strongest findings each way. */
function pointsToName({ results, found, rows }, shown) {
  if (found || shown.length <= 2 * NAMES_EACH_WAY) {
    const byRow = new Map(shown.map((point) => [point.row, point]));
    return rows.flatMap((row) => byRow.get(row) ?? []).slice(0, 4 * NAMES_EACH_WAY);
  }
  return ["higher", "lower"].flatMap((kind) =>
    shown.filter(({ row }) => results.kind(row) === kind).slice(0, NAMES_EACH_WAY),
  );
}

/** Draws points, the first on top, and returns those drawn: a dense cloud repeats the same spot. */
function drawPoints(axes, points, radius, colourOf) {
  const cell = points.length > 2000 ? radius : 0.5;
  const spots = new Map();
  for (const point of points) {
    const spot = Math.round(point.x / cell) * 1e4 + Math.round(point.y / cell);
    if (!spots.has(spot)) spots.set(spot, point);
  }
  const drawn = [...spots.values()].reverse();
  const group = axes.add("g", { "fill-opacity": 0.75 });
  for (const { x, y, row, beyond } of drawn) {
    const [cx, cy, fill] = [x.toFixed(1), y.toFixed(1), colourOf(row)];
    if (beyond) svgElement(group, "path", { d: `M${cx} ${cy}${TRIANGLES[beyond]}`, fill });
    else svgElement(group, "circle", { cx, cy, r: radius, fill });
  }
  return drawn;
}

/** Draws the line of no difference and those of `min_shift`, and returns their boxes. */
function drawCentre(axes, { centre, margin }) {
  const [min, max] = axes.xRange;
  const values = margin ? [centre - margin, centre, centre + margin] : [centre];
  return values.filter((x) => min <= x && x <= max).map((x) => axes.guideAtX(x));
}

function drawNames(view, axes, named, dots, guides) {
  const byHeight = [...named].sort((a, b) => a.y - b.y);
  const texts = byHeight.map(({ row }) => fitText(view.name(row), 0.35 * axes.width));
  const flipped = ([left, top, right, bottom]) => [left, -bottom, right, -top];
  const places = placeLabels({
    frame: flipped([axes.left, axes.top - 6, axes.width, axes.bottom]),
    dots: [...dots, ...named].map(({ x, y }) => [x, -y]),
    guides: guides.map(flipped),
    names: byHeight.map(({ x, y }, i) => [x, -y, textWidth(texts[i]) + 4, 15]),
  });
  places.forEach((place, i) => {
    if (!place) return;
    const { box, leader } = place;
    axes.line(leader[0], -leader[1], leader[2], -leader[3], "leader");
    // A name may lie across a guide, which should not show through.
    const [width, height] = [box[2] - box[0], box[3] - box[1]];
    axes.add("rect", { x: box[0], y: -box[3], width, height, fill: "#fff", "fill-opacity": 0.8 });
    axes.text(box[0] + 2, -(box[1] + box[3]) / 2, texts[i], "start", "name");
  });
  byHeight.forEach(({ x, y, row, beyond }, i) => {
    if (!places[i] || beyond) return;
    const fill = view.results.colour(row);
    axes.add("circle", { class: "named", cx: x, cy: y, r: 3.2, fill, ...LINES.leader });
  });
}

function nearestPoint(points, distanceTo, limit) {
  let [nearest, least] = [null, limit];
  for (const point of points) {
    const distance = distanceTo(point);
    if (distance < least) [nearest, least] = [point, distance];
  }
  return nearest;
}

/** The next point in the direction of an arrow key, far enough on for the step to be seen. */
function pointTowards(points, from, [across, down]) {
  const distanceTo = ({ x, y }) => {
    const along = (x - from.x) * across + (y - from.y) * down;
    const aside = Math.abs((x - from.x) * down + (y - from.y) * across);
    return along >= 5 ? along + 2 * aside : Infinity;
  };
  return nearestPoint(points, distanceTo, Infinity) ?? from;
}

/** The box between two corners, in values. At an edge it takes in what lies beyond the scale. */
function boxBetween(axes, a, b) {
  const [left, right] = [Math.min(a.x, b.x) - 1, Math.max(a.x, b.x) + 1];
  const [top, bottom] = [Math.min(a.y, b.y) - 1, Math.max(a.y, b.y) + 1];
  const [low, high] = [axes.valuesAt({ x: left, y: bottom }), axes.valuesAt({ x: right, y: top })];
  return {
    x: [left < axes.left ? -Infinity : low.x, right > axes.right ? Infinity : high.x],
    y: [low.y, top < axes.y(axes.ceiling) ? Infinity : high.y],
  };
}

function outlineBox(axes, outline, box) {
  const [left, right] = box.x.map((value) => axes.x(value));
  const [bottom, top] = box.y.map((value) => axes.y(value));
  outline.setAttribute("d", `M${left} ${top}H${right}V${bottom}H${left}Z`);
}

function drawVolcano(view, frame) {
  const { results, comparison, measure } = view;
  const { numbers, centre } = measure;
  const rows = comparison.tested.filter((row) => !Number.isNaN(numbers[row]));
  const evidence = rows.map((row) => results.evidence(row));
  const highest = evidence.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 1);
  // The paper's method gives p = 0 when no draw reaches the estimate. That goes above the rest.
  const ceiling = evidence.includes(Infinity) ? 1.15 * highest : highest;
  const legend = legendOf(
    view,
    view.rows.filter((row) => !Number.isNaN(results.p[row])),
  );
  const axes = new Axes(frame, {
    height: frame.width > 400 ? 400 : 290,
    left: 46,
    xRange: rangeAround(
      centre,
      rows.map((row) => numbers[row]),
    ),
    yRange: [0, 1.15 * ceiling],
    xTitle: measure.title,
    legend: view.isFiltered ? [...legend, ["Filtered out", FADED]] : legend,
  });
  axes.ceiling = ceiling;
  axes.addVerticalAxis("−log10 p-value");

  // A triangle points to where the true value may lie.
  const beyond = (row) =>
    Math.abs(numbers[row]) > 1e300
      ? Math.sign(numbers[row])
      : measure.key === "estimate" && results.beyond[row];
  const points = rows.map((row, i) => ({
    row,
    x: axes.x(numbers[row]),
    y: axes.y(Math.min(evidence[i], ceiling)),
    beyond: evidence[i] > ceiling ? "up" : beyond(row),
  }));
  const chosen = new Uint8Array(results.p.length);
  for (const row of view.rows) chosen[row] = 1;
  const shown = points.filter(({ row }) => chosen[row]);
  const faded = points.filter(({ row }) => !chosen[row]);
  const radius = ({ length }) => (length > 10000 ? 1.7 : length > 500 ? 2.2 : 3.2);
  drawPoints(axes, faded, radius(points), () => FADED);
  const dots = drawPoints(axes, shown, radius(shown), (row) => results.colour(row));

  const guides = drawCentre(axes, measure);
  const threshold = evidence
    .filter((_, i) => results.significant[rows[i]])
    .reduce((a, b) => Math.min(a, b), Infinity);
  const caption = [`Each point is a feature, in colour if significant ${results.criterion}.`];
  if (measure.margin)
    caption.push(`The test is for a shift more than ${measure.margin} from ${centre}.`);
  if (comparison.whole && threshold <= highest) {
    guides.push(axes.guideAtY(threshold));
    caption.push("The horizontal line is the largest significant p-value.");
  }
  if (points.some((point) => point.beyond)) {
    caption.push("A triangle marks a value that may lie further out than it is drawn.");
  }
  const absent = comparison.tested.length - rows.length;
  if (absent > 0) caption.push(`Not shown: ${count(absent, "feature")} with no such size.`);
  drawNames(view, axes, pointsToName(view, shown), dots, guides);

  const outline = axes.add("path", { fill: "none", stroke: INK });
  if (view.state.box) outlineBox(axes, outline, view.state.box);
  const pointOf = (row) => points.find((point) => point.row === row);
  return {
    axes,
    caption,
    placeOf: pointOf,
    rowAt: (at) => nearestPoint(shown, ({ x, y }) => Math.hypot(x - at.x, y - at.y), 16)?.row,
    drag: (from, to) => outlineBox(axes, outline, boxBetween(axes, from, to)),
    drop: (from, to) => view.set({ box: boxBetween(axes, from, to) }),
    press: ({ key, shiftKey }, memory) => {
      const from = pointOf(view.picked);
      if (shiftKey && from) {
        // Shift stretches a box from the point at which it was first held.
        const to = pointTowards(points, memory.corner ?? from, ARROWS[key]);
        memory.corner = to;
        view.set({ box: boxBetween(axes, from, to) });
        view.pick(from.row);
      } else {
        memory.corner = null;
        view.pick((from ? pointTowards(shown, from, ARROWS[key]) : shown[0])?.row);
      }
    },
  };
}
