// Keeps a plot in step with the view, and hands it the pointer and the keys.
//
// A `draw(view, frame)` returns the reason why there is nothing to draw, or else a drawing: its
// `axes`, its `caption` and `press(event, memory)` for an arrow key. One that shows rows has
// `rowAt(position)` and `placeOf(row)`; another has `describe` and `click`. It may `drag` and `drop`.

const SAVED_WIDTH = 720;

/** Shows a heading and text beside a position in the window, or hides them. */
function showTip(found, { x, y } = {}) {
  const tip = byId("tip");
  tip.hidden = !found;
  if (!found) return;
  tip.replaceChildren();
  element(tip, "b", "", found.heading);
  tip.append(found.text);
  // Measured at the origin, where the window's edge does not squeeze it.
  tip.style.left = "0";
  const room = document.documentElement.clientWidth - tip.offsetWidth - 6;
  const above = y - tip.offsetHeight - 12;
  tip.style.left = `${scrollX + Math.max(6, Math.min(x + 12, room))}px`;
  tip.style.top = `${scrollY + (above < 0 ? y + 18 : above)}px`;
}

class Plot {
  /** `filter` is the part of the state that this plot sets, as it is when cleared. */
  constructor(view, id, draw, { filter = {}, followsPage = false, needsSize = false }) {
    Object.assign(this, { view, id, draw, filter, needsSize, memory: {} });
    this.figure = byId(id);
    this.holder = this.figure.querySelector(".plot");
    for (const button of this.figure.querySelectorAll("button")) {
      button.addEventListener("click", () => this.save(button.value));
    }
    this.listenToPointer();
    this.holder.addEventListener("keydown", (event) => this.press(event));
    this.holder.addEventListener("blur", () => showTip(null));
    view.watch((changed) => {
      if (changed || (followsPage && this.page !== view.state.page)) this.redraw();
      this.ring(view.picked);
    });
    window.addEventListener("resize", () => {
      if (this.holder.clientWidth !== this.width) this.redraw();
      this.ring(view.picked);
    });
  }

  redraw() {
    const { view, holder, figure } = this;
    const isEmpty = view.comparison.tested.length === 0;
    figure.hidden = this.needsSize && !isEmpty && !view.measure;
    this.page = view.state.page;
    this.width = holder.clientWidth;
    this.drawing = null;
    if (this.width === 0) return;
    const drawn = isEmpty ? "No feature has a p-value." : this.draw(view, { width: this.width });
    if (drawn.axes) {
      this.drawing = drawn;
      this.marker = drawn.axes.add("circle", { class: "ring" });
    }
    holder.replaceChildren(drawn.axes?.svg ?? drawn);
    const caption = [...(drawn.caption ?? []), view.results.notice];
    figure.querySelector(".caption").textContent = caption.join(" ").trim();
    for (const button of figure.querySelectorAll("button")) button.disabled = !drawn.axes;
  }

  /** Draws a ring round a row's mark, if the plot has one, and returns its place. */
  ring(row) {
    const place = this.drawing?.placeOf?.(row);
    const attributes = { cx: place?.x ?? 0, cy: place?.y ?? 0, r: place ? 6.5 : 0 };
    for (const [name, value] of Object.entries(attributes)) this.marker?.setAttribute(name, value);
    return place;
  }

  save(format) {
    const { title } = this.view.comparison;
    const { axes } = this.draw(this.view, { width: SAVED_WIDTH, title });
    savePicture(`${this.id} ${title}`, format, axes.svg);
  }

  position({ clientX, clientY }) {
    const { left, top } = this.holder.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  hover(event) {
    const at = this.position(event);
    const row = this.drawing.rowAt?.(at);
    this.ring(row ?? this.view.picked);
    const found = row === undefined ? this.drawing.describe?.(at) : this.view.describe(row);
    showTip(found, { x: event.clientX, y: event.clientY });
  }

  listenToPointer() {
    const { holder, view } = this;
    let start = null;
    const on = (type, listener) => {
      holder.addEventListener(
        type,
        (event) => this.drawing && listener(event, this.position(event)),
      );
    };
    const isDrag = (at) =>
      start && this.drawing.drag && Math.hypot(at.x - start.x, at.y - start.y) > 6;
    on("pointerdown", (event, at) => {
      if (event.button !== 0) return;
      start = at;
      holder.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event, at) => {
      if (!isDrag(at)) return this.hover(event);
      showTip(null);
      this.drawing.drag(start, at);
    });
    on("pointerup", (event, at) => {
      if (!start) return;
      if (isDrag(at)) this.drawing.drop(start, at);
      else if (this.drawing.click) this.drawing.click(at);
      else view.pick(this.drawing.rowAt(at));
      start = null;
      if (this.drawing) this.hover(event);
    });
    // A finger that moves scrolls the page.
    on("pointercancel", () => {
      start = null;
      showTip(null);
      this.redraw();
    });
    on("pointerleave", (event) => {
      // A finger leaves as soon as it lifts, before the tip can be read.
      if (event.pointerType === "touch") return;
      this.ring(view.picked);
      showTip(null);
    });
  }

  press(event) {
    if (event.key === "Escape") {
      this.memory = {};
      this.view.set(this.filter);
    } else if (this.drawing && ARROWS[event.key] && !event.altKey && !event.metaKey) {
      event.preventDefault();
      this.drawing.press(event, this.memory);
    } else {
      return;
    }
    const place = this.ring(this.view.picked);
    const { left, top } = this.holder.getBoundingClientRect();
    const found = place && this.view.describe(this.view.picked);
    showTip(found, place && { x: left + place.x, y: top + place.y });
    byId("spoken").textContent = found ? `${found.heading}. ${found.text}` : "";
  }
}
