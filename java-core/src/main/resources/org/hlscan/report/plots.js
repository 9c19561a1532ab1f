// Draws the figures that the core laid out. A mark's position is a share of its panel.

const LABEL_HEIGHT = 14;
// A place costs its distance from the point, and more for each dot that the name would hide.
const WORST_COST = 110;

function overlaps(a, b) {
  return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

/** Places for a label of this width around a point, nearest first. */
function* placesAround(point, width) {
  for (const distance of [6, 14, 26, 42, 62]) {
    for (const eighth of [0, 4, 1, 3, 2, 7, 5, 6]) {
      const across = Math.round(Math.cos((eighth * Math.PI) / 4));
      const down = -Math.round(Math.sin((eighth * Math.PI) / 4));
      const reach = across && down ? 0.7 * distance : distance;
      const anchor = { x: point.x + across * reach, y: point.y + down * reach };
      const x0 = anchor.x + ((across - 1) * width) / 2;
      const y0 = anchor.y + ((down - 1) * LABEL_HEIGHT) / 2;
      yield { x0, y0, x1: x0 + width, y1: y0 + LABEL_HEIGHT, anchor, distance };
    }
  }
}

/** Whether the line from a point to its label's place passes through a box. */
function leaderCrosses({ point, anchor, distance }, box) {
  for (let step = 0; step <= distance; step += 2) {
    const x = point.x + ((anchor.x - point.x) * step) / distance;
    const y = point.y + ((anchor.y - point.y) * step) / distance;
    if (overlaps({ x0: x, x1: x, y0: y, y1: y }, box)) return true;
  }
  return false;
}

/** Names points where the name hides the fewest others. One with no good place is left out. */
function drawLabels(axes, points) {
  const placed = [];
  const middle = axes.x(axes.panel.xLine);
  // The strongest points are drawn last, and choose first.
  for (const point of points.filter((p) => p.label).reverse()) {
    const label = fitText(point.label, 0.4 * axes.width);
    const width = textWidth(label) + 4;
    const near = points.filter(
      (p) => Math.abs(p.x - point.x) < width + 70 && Math.abs(p.y - point.y) < 90,
    );
    let best = null;
    for (const place of placesAround(point, width)) {
      place.point = point;
      const outside =
        place.x0 < axes.left || place.x1 > axes.width || place.y0 < 0 || place.y1 > axes.bottom;
      const clashes = (other) =>
        overlaps(place, other) || leaderCrosses(place, other) || leaderCrosses(other, place);
      if (outside || placed.some(clashes)) continue;
      // Names go outwards by choice, where a volcano has room.
      const inwards = (place.anchor.x - point.x) * (point.x - middle) < 0;
      place.cost = place.distance + (inwards ? 10 : 0);
      if (place.distance > 6 && place.anchor.y === point.y) place.cost += 20;
      if (place.x0 < middle && middle < place.x1) place.cost += 30;
      for (const p of near) {
        const dot = { x0: p.x - 3, x1: p.x + 3, y0: p.y - 2, y1: p.y + 2 };
        if (overlaps(place, dot)) place.cost += p.label ? 200 : 25;
      }
      if (!best || place.cost < best.cost) best = place;
    }
    if (!best || best.cost > WORST_COST || placed.length >= axes.width / 50) continue;
    placed.push(best);
    if (best.distance > 6) axes.line(point.x, point.y, best.anchor.x, best.anchor.y, "leader");
    axes.text(best.x0 + 2, best.y0 + LABEL_HEIGHT / 2, label, "start", "name halo");
  }
}

/** Paints on a canvas: tens of thousands of SVG circles would take seconds. */
function paintPoints(axes, points) {
  const canvas = document.createElement("canvas");
  const density = Math.max(2, window.devicePixelRatio);
  canvas.width = axes.width * density;
  canvas.height = axes.height * density;
  axes.holder.prepend(canvas);
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  const radius = points.length > 10000 ? 1.5 : points.length > 500 ? 2.2 : 3.2;
  const painted = new Set();
  for (const { x, y, colour, label, lowOpen, highOpen } of points) {
    // A dense cloud repeats the same pixel many times over.
    const pixel = `${Math.round(x)} ${Math.round(y)} ${colour}`;
    if (painted.has(pixel) && !label) continue;
    painted.add(pixel);
    pen.fillStyle = colour;
    pen.globalAlpha = label ? 1 : 0.65;
    pen.beginPath();
    if (lowOpen || highOpen) {
      pen.moveTo(x, y - 4.5);
      pen.lineTo(x + 4, y + 3);
      pen.lineTo(x - 4, y + 3);
    } else {
      pen.arc(x, y, label ? 3.2 : radius, 0, 2 * Math.PI);
    }
    pen.fill();
  }
}

function drawVolcano(holder, figure, panel, describeRow) {
  const height = figure.panels.length > 1 ? 310 : holder.clientWidth > 400 ? 442 : 360;
  const axes = new Axes(holder, panel, height, 46);
  axes.horizontalAxis(figure.xTitle);
  axes.verticalAxis(figure.yTitle, 0);
  axes.guides();
  const points = panel.marks.map((mark) => ({ ...mark, x: axes.x(mark.x), y: axes.y(mark.y) }));
  paintPoints(axes, points);
  drawLabels(axes, points);
  const ring = svgElement(axes.svg, "circle", { class: "ring", r: 0 });
  axes.onHover(({ x, y }) => {
    let nearest = null;
    let least = 16;
    for (const point of points) {
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance <= least) [nearest, least] = [point, distance];
    }
    ring.setAttribute("r", nearest ? 5.5 : 0);
    if (!nearest) return null;
    ring.setAttribute("cx", nearest.x);
    ring.setAttribute("cy", nearest.y);
    return describeRow(nearest.row);
  });
  return axes;
}

function drawForest(holder, figure, panel, describeRow) {
  const widest = Math.max(...panel.marks.map((mark) => textWidth(mark.label)));
  const room = Math.min(widest, 0.42 * holder.clientWidth);
  const pitch = figure.panels.length > 1 ? 20 : 26;
  const axes = new Axes(holder, panel, 52 + pitch * panel.marks.length, room + 12);
  axes.horizontalAxis(figure.xTitle);
  axes.guides();
  for (const mark of panel.marks) {
    const [low, high, y] = [axes.x(mark.low), axes.x(mark.high), axes.y(mark.y)];
    let d = `M${low} ${y}H${high}`;
    if (mark.lowOpen) d += `M${low + 5} ${y - 4}l-5 4l5 4`;
    if (mark.highOpen) d += `M${high - 5} ${y - 4}l5 4l-5 4`;
    svgElement(axes.svg, "path", { d, fill: "none", stroke: mark.colour, "stroke-width": 2 });
    svgElement(axes.svg, "circle", { cx: axes.x(mark.x), cy: y, r: 4, fill: mark.colour });
    axes.text(room + 1, y, fitText(mark.label, room), "end", "name");
  }
  axes.onHover(({ y }) => {
    const mark = panel.marks.find((m) => Math.abs(axes.y(m.y) - y) <= pitch / 2);
    return mark && describeRow(mark.row);
  });
  return axes;
}

function drawHistogram(holder, figure, panel) {
  const left = 30 + textWidth(String(Math.round(panel.yRange[1])));
  const axes = new Axes(holder, panel, 220, Math.max(46, left));
  axes.horizontalAxis(figure.xTitle);
  axes.verticalAxis(figure.yTitle, 1);
  for (const mark of panel.marks) {
    const [x, y] = [axes.x(mark.low) + 0.5, axes.y(mark.y)];
    const width = axes.x(mark.high) - x - 0.5;
    svgElement(axes.svg, "rect", { x, y, width, height: axes.bottom - y, fill: mark.colour });
  }
  axes.guides();
  axes.onHover(({ x }) => {
    const mark = panel.marks.find((m) => axes.x(m.low) <= x && x <= axes.x(m.high));
    return mark && { heading: mark.label, text: `p-value from ${mark.low} to ${mark.high}` };
  });
  return axes;
}

/** Fills the page's figure of this kind, and draws a panel again whenever its width changes. */
function drawFigure(kind, figure, describeRow) {
  const draw = { volcano: drawVolcano, forest: drawForest, pvalues: drawHistogram }[kind];
  const frame = document.getElementById(kind);
  if (figure.palette.length > 1) {
    const legend = element(frame, "div", "legend");
    for (const { name, colour } of figure.palette) {
      const entry = element(legend, "span");
      element(entry, "i").style.background = colour;
      entry.append(name);
    }
  }
  const grid = element(frame, "div", "panels");
  element(frame, "figcaption", "", figure.caption);
  const heading = frame.querySelector("h2").textContent;
  for (const panel of figure.panels) {
    const cell = element(grid, "div", "panel");
    if (figure.panels.length > 1) element(cell, "h3", "", panel.title);
    if (panel.marks.length === 0) {
      element(cell, "p", "", "No feature has a p-value.");
      continue;
    }
    const holder = element(cell, "div", "plot");
    let drawnWidth = 0;
    const redraw = () => {
      if (holder.clientWidth === drawnWidth || holder.clientWidth === 0) return;
      drawnWidth = holder.clientWidth;
      holder.replaceChildren();
      const { svg } = draw(holder, figure, panel, describeRow);
      svg.setAttribute("aria-label", `${heading}: ${panel.title}`);
    };
    redraw();
    window.addEventListener("resize", redraw);
  }
}
