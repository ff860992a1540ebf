// The map's controls: it zooms, and leads to documents and topics.

import {data, documents, isSample, rowNoun, topicNoun} from "./data.js";
import {download} from "./downloads.js";
import {button, byId, fill, html, note, row} from "./elements.js";
import {clamp} from "./format.js";
import {frameOf, keepInSight, paintMap, RIM, wholeMap} from "./mapdrawing.js";
import {go, topicPlace} from "./place.js";
import {openingOf} from "./snippets.js";

const MOST_ZOOM = 64;
const ZOOM_STEP = 1.6;
// So much scrolling doubles the zoom.
const WHEEL_PER_DOUBLING = 250;
// In pixels: how near a dot the pointer must be, how far it moves before that is a drag, and a key's step.
const REACH = 7;
const LEAST_DRAG = 4;
const KEY_STEP = 40;
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};

export const MAP_LABEL = `Map of the ${rowNoun}s by ${topicNoun}`;
const MAP_KEYS = "Plus and minus zoom, and arrows move.";

const mapCanvas = html("canvas", {tabindex: 0, role: "img", "aria-label": `${MAP_LABEL}. ${MAP_KEYS}`});
const mapTip = html("div", {id: "tip", dir: "auto", hidden: true});
let camera = wholeMap();
let mapView;
let pressed = null;

export function mapNote() {
  return note(`A dot is a ${rowNoun}${isSample ? " of the sample" : ""}. Like ${topicNoun}s lie close. ` +
    `Clear-cut ${rowNoun}s are in the middle of theirs, and borderline ones face their second choice.`);
}

export function startMap() {
  fill(byId("map"),
    html("div", {class: "row ends"}, html("h2", {}, "Map"), row(
      button("+", () => zoomBy(ZOOM_STEP), {"aria-label": "Zoom in"}),
      button("−", () => zoomBy(1 / ZOOM_STEP), {"aria-label": "Zoom out"}),
      button("Whole map", () => zoomBy(1 / MOST_ZOOM)),
      button("Save image", () => mapCanvas.toBlob(image => download(image, "map.png"))),
    )),
    html("div", {class: "canvas"}, mapCanvas, mapTip),
    mapNote(),
  );
  mapCanvas.addEventListener("wheel", onWheel, {passive: false});
  mapCanvas.addEventListener("keydown", onKey);
  mapCanvas.addEventListener("pointerdown", onPress);
  mapCanvas.addEventListener("pointermove", onMove);
  mapCanvas.addEventListener("pointerup", onRelease);
  mapCanvas.addEventListener("pointercancel", () => pressed = null);
  mapCanvas.addEventListener("pointerleave", () => mapTip.hidden = true);
  new ResizeObserver(repaint).observe(mapCanvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);
}

export function drawMap(view) {
  mapView = view;
  repaint();
}

function currentFrame() {
  return frameOf(camera, mapCanvas.clientWidth, mapCanvas.clientHeight);
}

function repaint() {
  keepInSight(camera);
  mapCanvas.classList.toggle("zoomed", camera.zoom > 1);
  if (mapView && mapCanvas.clientWidth > 0) paintMap(mapCanvas, currentFrame(), mapView, mapView.listed);
}

// The fixed point stays where it is on the screen.
function zoomBy(factor, fixed = camera) {
  const zoom = clamp(camera.zoom * factor, 1, MOST_ZOOM);
  const shrink = camera.zoom / zoom;
  camera = {zoom, x: fixed.x + (camera.x - fixed.x) * shrink, y: fixed.y + (camera.y - fixed.y) * shrink};
  repaint();
}

function panBy(across, down) {
  const {scale} = currentFrame();
  camera.x += across / scale;
  camera.y += down / scale;
  repaint();
}

function onWheel(event) {
  const scrollsThePage = camera.zoom === 1 && event.deltaY > 0;
  if (scrollsThePage) return;
  event.preventDefault();
  zoomBy(2 ** (-event.deltaY / WHEEL_PER_DOUBLING), currentFrame().pointAt(event.offsetX, event.offsetY));
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "+" || event.key === "=") zoomBy(ZOOM_STEP);
  if (event.key === "-") zoomBy(1 / ZOOM_STEP);
  if (Object.hasOwn(ARROWS, event.key) && camera.zoom > 1) {
    event.preventDefault();
    panBy(...ARROWS[event.key].map(sign => sign * KEY_STEP));
  }
}

function onPress(event) {
  pressed = {x: event.offsetX, y: event.offsetY, isDrag: false};
  mapCanvas.setPointerCapture(event.pointerId);
}

function onMove({offsetX: x, offsetY: y}) {
  const doc = pressed ? null : documentAt(x, y);
  mapTip.hidden = !doc;
  mapTip.textContent = doc ? openingOf(doc) : "";
  mapCanvas.style.cursor = doc ? "pointer" : "";
  if (pressed && (pressed.isDrag || Math.hypot(x - pressed.x, y - pressed.y) > LEAST_DRAG)) {
    panBy(pressed.x - x, pressed.y - y);
    pressed = {x, y, isDrag: true};
  }
}

function onRelease({offsetX: x, offsetY: y, button}) {
  const isClick = pressed && !pressed.isDrag && button === 0;
  pressed = null;
  if (!isClick) return;
  const doc = documentAt(x, y);
  const topic = topicAt(x, y);
  // Later, or the click that follows a touch would land on what has just opened.
  if (doc) setTimeout(() => go({doc: doc.index}));
  else if (topic) go(topicPlace(topic.id));
}

// Returns the nearest within reach, and of those a lit one if there is any.
function documentAt(x, y) {
  const frame = currentFrame();
  const point = frame.pointAt(x, y);
  function nearestOf(docs) {
    let nearest = null;
    let least = (REACH / frame.scale) ** 2;
    for (const doc of docs) {
      const distance = (doc.x - point.x) ** 2 + (doc.y - point.y) ** 2;
      if (distance < least && mapView.ofPart[doc.part]) [nearest, least] = [doc, distance];
    }
    return nearest;
  }
  return nearestOf(mapView.listed) ?? nearestOf(documents);
}

function topicAt(x, y) {
  const point = currentFrame().pointAt(x, y);
  return mapView.ofPart[data.topics.findIndex(disc => Math.hypot(disc.x - point.x, disc.y - point.y) < RIM * disc.r)];
}
