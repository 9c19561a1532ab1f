// The frame that the three plots share. Data reach the page only as text nodes, never as markup.

/** Adds an HTML element to `parent`. */
function element(parent, tag, className = "", text = "") {
  const node = parent.appendChild(document.createElement(tag));
  if (className) node.className = className;
  node.textContent = text;
  return node;
}

/** Adds an SVG element to `parent`. */
function svgElement(parent, tag, attributes, text = "") {
  const node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

function textWidth(text) {
  return ruler.measureText(text).width;
}

/** Shortens text to a width in pixels, from the middle: names often differ only at one end. */
function fitText(text, width) {
  const letters = [...text];
  let fitted = text;
  for (let kept = letters.length - 1; kept > 1 && textWidth(fitted) > width; kept--) {
    const tail = kept >> 1;
    fitted = `${letters.slice(0, kept - tail).join("")}…${letters.slice(-tail).join("")}`;
  }
  return fitted;
}

/** About `count` round values between two limits, each with its label and its share of the way. */
function roundTicks([min, max], count, smallestStep = 0) {
  const rough = Math.max(max / count - min / count, smallestStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= 0.75 * rough);
  const first = Math.ceil(min / step);
  const ticks = [];
  for (let i = 0; i <= 2 * count && (first + i) * step <= max; i++) {
    const value = Number(((first + i) * step).toPrecision(14));
    const plain = value === 0 || (step >= 1e-4 && step < 1e6);
    ticks.push({
      label: (plain ? String(value) : value.toExponential()).replace("-", "−").replace("+", ""),
      share: (value - min) / (max - min),
    });
  }
  return ticks;
}

/** An SVG drawing with a plotting area, in which positions are shares of the axes' ranges. */
class Axes {
  constructor(holder, panel, height, left) {
    this.holder = holder;
    this.panel = panel;
    this.width = holder.clientWidth;
    this.height = height;
    this.left = left;
    this.right = this.width - 10;
    this.top = 8;
    this.bottom = height - 44;
    this.svg = svgElement(holder, "svg", { viewBox: `0 0 ${this.width} ${height}`, role: "img" });
  }

  x(share) {
    return this.left + share * (this.right - this.left);
  }

  y(share) {
    return this.bottom - share * (this.bottom - this.top);
  }

  line(x1, y1, x2, y2, className) {
    return svgElement(this.svg, "line", { x1, y1, x2, y2, class: className });
  }

  text(x, y, text, anchor, className = "") {
    const attributes = { x, y, dy: "0.35em", "text-anchor": anchor, class: className };
    return svgElement(this.svg, "text", attributes, text);
  }

  horizontalAxis(title) {
    const span = this.right - this.left;
    const widest = Math.max(...roundTicks(this.panel.xRange, 5).map((t) => textWidth(t.label)));
    const count = Math.max(2, Math.min(7, Math.floor(span / (widest + 40))));
    for (const tick of roundTicks(this.panel.xRange, count)) {
      const x = this.x(tick.share);
      const inside = Math.min(x, this.width - textWidth(tick.label) / 2);
      this.line(x, this.top, x, this.bottom, "grid");
      this.text(inside, this.bottom + 13, tick.label, "middle");
    }
    this.line(this.left, this.bottom, this.right, this.bottom, "axis");
    const fitted = fitText(title, this.width);
    const middle = Math.min(this.x(0.5), this.width - textWidth(fitted) / 2);
    this.text(middle, this.bottom + 34, fitted, "middle", "title");
  }

  verticalAxis(title, smallestStep) {
    const count = Math.max(3, Math.floor((this.bottom - this.top) / 60));
    for (const tick of roundTicks(this.panel.yRange, count, smallestStep)) {
      const y = this.y(tick.share);
      this.line(this.left, y, this.right, y, "grid");
      this.text(this.left - 7, y, tick.label, "end");
    }
    const label = this.text(0, 0, title, "middle", "title");
    label.setAttribute("transform", `translate(7 ${this.y(0.5)}) rotate(-90)`);
  }

  guides() {
    const { xLine, yLine } = this.panel;
    if (xLine !== null) this.line(this.x(xLine), this.top, this.x(xLine), this.bottom, "guide");
    if (yLine !== null) this.line(this.left, this.y(yLine), this.right, this.y(yLine), "guide");
  }

  /** Gives `describe` the pointer's position, and shows the heading and text that it returns. */
  onHover(describe) {
    const tip = document.getElementById("tip");
    const show = (event) => {
      const box = this.svg.getBoundingClientRect();
      const scale = this.width / box.width;
      const found = describe({
        x: (event.clientX - box.left) * scale,
        y: (event.clientY - box.top) * scale,
      });
      tip.hidden = !found;
      if (!found) return;
      tip.replaceChildren();
      element(tip, "b", "", found.heading);
      tip.append(found.text);
      // Measured at the origin, where the window's edge does not squeeze it.
      tip.style.left = "0";
      const room = document.documentElement.clientWidth - tip.offsetWidth - 6;
      const above = event.clientY - tip.offsetHeight - 12;
      tip.style.left = `${Math.max(6, Math.min(event.clientX + 12, room))}px`;
      tip.style.top = `${above < 0 ? event.clientY + 18 : above}px`;
    };
    this.svg.addEventListener("pointermove", show);
    this.svg.addEventListener("pointerdown", show);
    this.svg.addEventListener("pointerleave", (event) => {
      // A finger leaves as soon as it lifts, before the tip can be read.
      if (event.pointerType === "touch") return;
      describe({ x: -Infinity, y: -Infinity });
      tip.hidden = true;
    });
  }
}
