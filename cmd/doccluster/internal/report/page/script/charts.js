// What all charts share. Each is a picture with its own heading, so that it makes sense once it is saved.

import {download} from "./downloads.js";
import {button, html, scrolling, svg} from "./elements.js";

const IMAGE_DENSITY = 3;
const IMAGE_MARGIN = 12;
// A picture outside the page has no style sheet, so these are written into it.
const PAINT_PROPERTIES = [
  "fill", "stroke", "stroke-width", "stroke-dasharray", "font-family", "font-size", "font-weight", "opacity",
];

export function picture({width, height, label, isWide}, ...children) {
  const viewBox = `0 0 ${width} ${height}`;
  return svg("svg", {viewBox, role: "img", "aria-label": label, class: isWide && "wide"}, children);
}

export function label(x, y, text, attributes = {}) {
  return svg("text", {x, y, ...attributes}, text);
}

export function faintLabel(x, y, text, anchor = "start") {
  return label(x, y, text, {class: "faint", "text-anchor": anchor});
}

export function tooltip(text) {
  return svg("title", {}, text);
}

// Returns a picture with a button that saves it.
export function figure(drawn, name) {
  const attributes = {"aria-label": `Save image: ${name}`, "data-key": false};
  const save = button("Save image", () => saveImage(drawn, name), attributes);
  const shown = drawn.classList.contains("wide") ? scrolling(name, drawn) : drawn;
  return html("figure", {}, shown, html("div", {class: "row"}, save));
}

function standingAlone(drawn) {
  const copy = drawn.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  drawn.querySelectorAll("*").forEach((original, at) => {
    const style = getComputedStyle(original);
    for (const name of PAINT_PROPERTIES) copies[at].style.setProperty(name, style.getPropertyValue(name));
  });
  copy.setAttribute("width", drawn.viewBox.baseVal.width);
  copy.setAttribute("height", drawn.viewBox.baseVal.height);
  // XML has no way to write a control character.
  return new XMLSerializer().serializeToString(copy).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

async function saveImage(drawn, name) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(standingAlone(drawn));
  await image.decode();

  const {width, height} = drawn.viewBox.baseVal;
  const inPixels = length => IMAGE_DENSITY * (length + 2 * IMAGE_MARGIN);
  const canvas = html("canvas", {width: inPixels(width), height: inPixels(height)});
  const pen = canvas.getContext("2d");
  pen.fillStyle = getComputedStyle(drawn).getPropertyValue("--card");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(IMAGE_DENSITY, IMAGE_DENSITY);
  pen.drawImage(image, IMAGE_MARGIN, IMAGE_MARGIN, width, height);
  canvas.toBlob(png => download(png, `${name}.png`));
}
