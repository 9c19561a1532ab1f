// The frame that the plots share. Styles are attributes, so that a saved drawing keeps them.

const INK = "#1b2430";
const SOFT = "#586374";
const FADED = "#dce1e8";
const LINE_HEIGHT = 16;
const LINES = {
  grid: { stroke: "#eef0f3" },
  axis: { stroke: "#aab3c0" },
  guide: { stroke: SOFT, "stroke-dasharray": "4 4" },
  leader: { stroke: INK, "stroke-width": 0.7 },
};

/** Limits with a margin around an anchor and those values that can be drawn. */
function rangeAround(anchor, values) {
  const largest = 1e300;
  let min = Math.max(-largest, Math.min(largest, anchor));
  let max = min;
  for (const value of values) {
    if (value < min && value >= -largest) min = value;
    if (value > max && value <= largest) max = value;
  }
  const margin = Math.max(max - min > 1 / largest ? 0.06 * (max - min) : 1, 1e-12 * Math.abs(max));
  return [min - margin, max + margin];
}

function shareOf(range, value) {
  return Math.max(0, Math.min(1, (value - range[0]) / (range[1] - range[0])));
}

/** About `number` round values between two limits, each with its label. */
function roundTicks([min, max], number, smallestStep = 0) {
  const rough = Math.max(max / number - min / number, smallestStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= 0.75 * rough);
  const first = Math.ceil(min / step);
  const ticks = [];
  for (let i = 0; i <= 2 * number && (first + i) * step <= max; i++) {
    const value = Number(((first + i) * step).toPrecision(14));
    const plain = value === 0 || (step >= 1e-4 && step < 1e6);
    const text = plain ? String(value) : value.toExponential();
    ticks.push({ value, label: text.replace("-", "−").replace("+", "") });
  }
  return ticks;
}

/** The [name, colour] of each kind of mark among these rows. */
function legendOf({ results, comparison }, rows) {
  const names = { ...comparison, found: "significant", neither: "not significant" };
  return ["higher", "lower", "found", "neither"].flatMap((kind) => {
    const row = rows.find((each) => results.kind(each) === kind);
    return row === undefined ? [] : [[capital(names[kind]), results.colour(row)]];
  });
}

/** An SVG drawing: a title if it is to be saved, a legend, and a plotting area with its axes. */
class Axes {
  /** `frame` has the drawing's `width` and `title`, and `height` is that of the plotting area. */
  constructor({ width, title }, { height, left, xRange, yRange, xTitle, legend }) {
    Object.assign(this, { width, left, xRange, yRange, right: width - 10, top: 4 });
    this.svg = svgElement(document.createDocumentFragment(), "svg", {
      "font-family": FONT,
      "font-size": 12,
    });
    svgElement(this.svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
    if (title) this.addTitle(title);
    this.addLegend(legend);
    this.bottom = this.top + height;
    this.height = this.addHorizontalAxis(xTitle);
    this.svg.setAttribute("width", width);
    this.svg.setAttribute("height", this.height);
    this.svg.setAttribute("viewBox", `0 0 ${width} ${this.height}`);
  }

  /** Where a value is drawn. One beyond the scale goes on its edge. */
  x(value) {
    return this.left + shareOf(this.xRange, value) * (this.right - this.left);
  }

  y(value) {
    return this.bottom - shareOf(this.yRange, value) * (this.bottom - this.top);
  }

  /** The values at a position. */
  valuesAt({ x, y }) {
    const along = ([min, max], share) => min + share * (max - min);
    return {
      x: along(this.xRange, (x - this.left) / (this.right - this.left)),
      y: along(this.yRange, (this.bottom - y) / (this.bottom - this.top)),
    };
  }

  add(tag, attributes, text) {
    return svgElement(this.svg, tag, attributes, text);
  }

  line(x1, y1, x2, y2, kind) {
    return this.add("line", { x1, y1, x2, y2, class: kind, ...LINES[kind] });
  }

  /** Writes text with its middle at height y. */
  text(x, y, text, anchor, kind) {
    const fill = kind.endsWith("tick") ? SOFT : INK;
    return this.add("text", { x, y: y + 4, "text-anchor": anchor, class: kind, fill }, text);
  }

  addTitle(title) {
    for (const line of wrapText(title, 0.7 * this.width)) {
      const attributes = { x: 6, y: this.top + 17, fill: INK, "font-size": 15 };
      this.add("text", { ...attributes, "font-weight": "bold" }, line);
      this.top += 22;
    }
  }

  addLegend(legend) {
    let x = 6;
    for (const [name, fill] of legend) {
      const text = fitText(name, this.width - 22);
      if (x > 6 && x + 14 + textWidth(text) > this.width) [x, this.top] = [6, this.top + 18];
      this.add("rect", { x, y: this.top + 4, width: 9, height: 9, rx: 4.5, fill });
      this.text(x + 14, this.top + 8, text, "start", "legend");
      x += 30 + textWidth(text);
    }
    this.top += 26;
  }

  /** Returns the height at which its title ends. */
  addHorizontalAxis(title) {
    const centred = (x, text) => {
      const half = textWidth(text) / 2;
      return Math.max(half, Math.min(x, this.width - half));
    };
    const widest = Math.max(...roundTicks(this.xRange, 5).map(({ label }) => textWidth(label)));
    const number = Math.max(2, Math.min(7, Math.floor((this.right - this.left) / (widest + 40))));
    for (const { value, label } of roundTicks(this.xRange, number)) {
      const x = this.x(value);
      this.line(x, this.top, x, this.bottom, "grid");
      this.text(centred(x, label), this.bottom + 13, label, "middle", "x tick");
    }
    this.line(this.left, this.bottom, this.right, this.bottom, "axis");
    let y = this.bottom + 33;
    for (const line of wrapText(title, this.width - 8)) {
      this.text(centred((this.left + this.right) / 2, line), y, line, "middle", "title");
      y += LINE_HEIGHT;
    }
    return y - 4;
  }

  addVerticalAxis(title, smallestStep = 0) {
    const number = Math.max(3, Math.floor((this.bottom - this.top) / 60));
    for (const { value, label } of roundTicks(this.yRange, number, smallestStep)) {
      const y = this.y(value);
      this.line(this.left, y, this.right, y, "grid");
      this.text(this.left - 7, y, label, "end", "y tick");
    }
    const turned = `translate(9 ${(this.top + this.bottom) / 2}) rotate(-90)`;
    this.text(0, 0, title, "middle", "title").setAttribute("transform", turned);
  }

  /** Draws a dashed line at this x, and returns its box. */
  guideAtX(value) {
    const x = this.x(value);
    this.line(x, this.top, x, this.bottom, "guide");
    return [x, this.top, x, this.bottom];
  }

  guideAtY(value) {
    const y = this.y(value);
    this.line(this.left, y, this.right, y, "guide");
    return [this.left, y, this.right, y];
  }
}
