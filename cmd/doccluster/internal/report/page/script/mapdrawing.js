// Paints the map: a disc for each topic, and a dot for each document. A canvas can take a hundred thousand.

import {data, documents} from "./data.js";
import {clamp, clipped, highest, isolated} from "./format.js";

// In radii of a disc. The rim clears the outermost dots, and the margin clears the rim.
export const RIM = 1.07;
const MARGIN = 1.12;
// Dots cover about a third of a disc, but stay visible and never look like discs. These are pixels.
const DOT_SCALE = 0.55;
const SMALLEST_DOT = 0.7;
const LARGEST_DOT = 5;
// A few dots that are lit must stand out. Many are quicker to paint as squares.
const FEW_DOTS = 2000;
const LIT_DOT = 2.4;
const ROUND_DOT = 1.5;
// How strongly each thing is painted.
const OPACITY = {disc: 0.07, rim: 0.4, unlit: 0.13};
const CAPTION = {font: "700 13px system-ui, sans-serif", letters: 22, halo: 4};

const extent = (() => {
  const most = reach => highest(data.topics.map(disc => reach(disc) + MARGIN * disc.r));
  const [left, right, top, bottom] = [-most(d => -d.x), most(d => d.x), -most(d => -d.y), most(d => d.y)];
  return {x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top};
})();

// A camera has the point of the map that is in the middle, and a magnification.
export function wholeMap() {
  return {x: extent.x, y: extent.y, zoom: 1};
}

// Returns how a camera's view lies in a picture of some size, in pixels.
export function frameOf(camera, width, height) {
  const scale = camera.zoom * Math.min(width / extent.width, height / extent.height);
  return {
    width,
    height,
    scale,
    across: x => width / 2 + (x - camera.x) * scale,
    down: y => height / 2 + (y - camera.y) * scale,
    pointAt: (x, y) => ({x: camera.x + (x - width / 2) / scale, y: camera.y + (y - height / 2) / scale}),
  };
}

export function keepInSight(camera) {
  const slack = 1 - 1 / camera.zoom;
  camera.x = clamp(camera.x, extent.x - slack * extent.width / 2, extent.x + slack * extent.width / 2);
  camera.y = clamp(camera.y, extent.y - slack * extent.height / 2, extent.y + slack * extent.height / 2);
}

// Paints the map in the colours of the canvas's own style. The lit documents stand out from the rest.
export function paintMap(canvas, frame, view, lit, density = devicePixelRatio) {
  canvas.width = frame.width * density;
  canvas.height = frame.height * density;
  const style = getComputedStyle(canvas);
  const pen = canvas.getContext("2d");
  const painting = {pen, frame, view, color: name => style.getPropertyValue(`--${name}`)};
  pen.scale(density, density);
  pen.fillStyle = painting.color("card");
  pen.fillRect(0, 0, frame.width, frame.height);

  const radius = clamp(DOT_SCALE * frame.scale / Math.sqrt(documents.length), SMALLEST_DOT, LARGEST_DOT);
  const isAll = lit.length === documents.length;
  paintDiscs(painting);
  if (!isAll) paintDots(painting, documents, radius, OPACITY.unlit);
  paintDots(painting, lit, !isAll && lit.length < FEW_DOTS ? Math.max(radius, LIT_DOT) : radius, 1);
  paintCaptions(painting);
}

// Calls paint with each disc that has not been set aside, and its topic.
function eachDisc(view, paint) {
  data.topics.forEach((disc, part) => view.ofPart[part] && paint(disc, view.ofPart[part]));
}

function traceCircle(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

function paintDiscs({pen, frame, view, color}) {
  eachDisc(view, (disc, topic) => {
    const isChosen = topic === view.topic;
    pen.fillStyle = pen.strokeStyle = color(`c${topic.color}`);
    traceCircle(pen, frame.across(disc.x), frame.down(disc.y), RIM * disc.r * frame.scale);
    pen.globalAlpha = OPACITY.disc;
    pen.fill();
    pen.globalAlpha = isChosen ? 1 : OPACITY.rim;
    pen.lineWidth = isChosen ? 2 : 1;
    pen.stroke();
  });
}

function paintDots({pen, frame, view, color}, docs, radius, opacity) {
  const byPart = data.topics.map(() => []);
  for (const doc of docs) byPart[doc.part]?.push(doc);
  pen.globalAlpha = opacity;
  // In a large corpus most dots fall on a pixel that has one already.
  const hasDot = new Uint8Array(frame.width * frame.height);
  byPart.forEach((members, part) => {
    if (!view.ofPart[part]) return;
    pen.fillStyle = color(`c${view.ofPart[part].color}`);
    for (const doc of members) {
      const [x, y] = [frame.across(doc.x), frame.down(doc.y)];
      const pixel = Math.floor(y) * frame.width + Math.floor(x);
      if (x < 0 || y < 0 || x >= frame.width || y >= frame.height || hasDot[pixel]) continue;
      hasDot[pixel] = 1;
      if (radius < ROUND_DOT) {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      } else {
        traceCircle(pen, x, y, radius);
        pen.fill();
      }
    }
  });
}

// A caption is the topic's number, and the first of its name if there is room.
function paintCaptions({pen, frame, view, color}) {
  Object.assign(pen, {globalAlpha: 1, font: CAPTION.font, textAlign: "center", textBaseline: "middle"});
  Object.assign(pen, {fillStyle: color("ink"), strokeStyle: color("card"), lineWidth: CAPTION.halo, lineJoin: "round"});
  eachDisc(view, (disc, topic) => {
    const named = `${topic.id} ${isolated(clipped(topic.name.split(",")[0], CAPTION.letters))}`;
    const text = pen.measureText(named).width < 2 * disc.r * frame.scale ? named : String(topic.id);
    pen.strokeText(text, frame.across(disc.x), frame.down(disc.y));
    pen.fillText(text, frame.across(disc.x), frame.down(disc.y));
  });
}
