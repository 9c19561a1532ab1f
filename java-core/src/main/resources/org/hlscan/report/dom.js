// Makes elements and measures text. Data reach the page only as text nodes, never as markup.

const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";

function byId(id) {
  return document.getElementById(id);
}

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
  if (text) node.textContent = text;
  return node;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${FONT}`;

function textWidth(text) {
  return ruler.measureText(text).width;
}

/** Replaces the characters that break a line, or that an SVG file may not hold. */
function oneLine(text) {
  return text.replace(/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, " ");
}

/** Shortens text to a width in pixels, from the middle: names often differ only at one end. */
function fitText(text, width) {
  let fitted = oneLine(text);
  const letters = [...fitted];
  for (let kept = Math.min(letters.length - 1, 200); kept > 1; kept--) {
    if (textWidth(fitted) <= width) break;
    const tail = kept >> 1;
    fitted = `${letters.slice(0, kept - tail).join("")}…${letters.slice(-tail).join("")}`;
  }
  return fitted;
}

/** Breaks text between words into lines of a width in pixels. */
function wrapText(text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    const fits = lines.length > 0 && textWidth(`${lines.at(-1)} ${word}`) <= width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines.map((line) => fitText(line, width));
}

function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "1,200", or with a noun "1,200 features". */
function count(number, noun = "") {
  const digits = String(number).replace(/\B(?=(\d{3})+$)/g, ",");
  return noun ? `${digits} ${noun}${number === 1 ? "" : "s"}` : digits;
}
