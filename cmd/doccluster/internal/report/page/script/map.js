// The map: a disc for each cluster, and a dot for each document.

// The most room that the map takes, at which its text has its natural size.
const MAP_WIDTH = 540;
const MAP_HEIGHT = 430;
// In radii of a disc. The rim clears the outermost dots, and the margin clears the rim.
const RIM = 1.07;
const MARGIN = 1.1;
// Dots cover about a third of a disc, but stay visible and never look like discs.
const DOT_SCALE = 0.55;
const SMALLEST_DOT = 1.3;
const LARGEST_DOT = 4;
// The radius that a caption needs for each letter of its word, and for its number.
const ROOM_PER_LETTER = 4;
const ROOM_FOR_NUMBER = 14;

function drawMap() {
  const frame = mapFrame();
  const points = data.points ?? [];
  const dotRadius = clamp(DOT_SCALE * frame.scale / Math.sqrt(points.length), SMALLEST_DOT, LARGEST_DOT);

  // What comes later is drawn on top.
  const groups = data.clusters.map((_, c) => discGroup(c, frame));
  for (const point of points) {
    const dot = svg("circle", {...frame.place(point), r: dotRadius}, tooltip(point.t));
    groups[point.c].append(dot);
  }
  groups.forEach((group, c) => group.append(caption(c, frame)));

  byId("map").append(
    picture(frame.width, frame.height, `Map of the ${rowNoun}s by ${clusterNoun}`, groups),
    mapNote(points.length),
  );
}

// Returns the size of the picture, and how the data's coordinates fit into it.
function mapFrame() {
  const left = Math.min(...data.clusters.map(disc => disc.x - MARGIN * disc.r));
  const right = Math.max(...data.clusters.map(disc => disc.x + MARGIN * disc.r));
  const top = Math.min(...data.clusters.map(disc => disc.y - MARGIN * disc.r));
  const bottom = Math.max(...data.clusters.map(disc => disc.y + MARGIN * disc.r));
  const scale = Math.min(MAP_WIDTH / (right - left), MAP_HEIGHT / (bottom - top));
  return {
    scale,
    width: (right - left) * scale,
    height: (bottom - top) * scale,
    place: ({x, y}) => ({cx: (x - left) * scale, cy: (y - top) * scale}),
  };
}

function discGroup(c, frame) {
  const cluster = data.clusters[c];
  const shape = {class: "disc", ...frame.place(cluster), r: RIM * cluster.r * frame.scale};
  const disc = svg("circle", shape, tooltip(`${data.numbers[c]}: ${cluster.name}`));
  return svg("g", {style: tint(c), onclick: () => goTo(c)}, disc);
}

// A caption is the cluster's number, and its first term if there is room.
function caption(c, frame) {
  const cluster = data.clusters[c];
  const {cx: x, cy: y} = frame.place(cluster);
  const [word] = cluster.name.split(",");
  const roomy = cluster.r * frame.scale > ROOM_PER_LETTER * word.length + ROOM_FOR_NUMBER;
  if (roomy) {
    return svg("text", {x, y, style: "font-size: 14px"}, `${data.numbers[c]} ${word}`);
  }
  return svg("text", {x, y, style: "font-size: 12px"}, String(data.numbers[c]));
}

function mapNote(dots) {
  const sentences = [`A dot is a ${rowNoun}.`];
  if (dots < data.placed) {
    sentences.push(`It shows a sample of ${count(dots)} of the ${count(data.documents)}.`);
  }
  sentences.push(
    `Like ${clusterNoun}s lie close.`,
    `Clear-cut ${rowNoun}s are in the middle of theirs, and borderline ones face their second choice.`,
  );
  return note(sentences.join(" "));
}

function markOnMap(chosen) {
  const groups = document.querySelectorAll("#map g");
  groups.forEach((group, c) => group.classList.toggle("chosen", c === chosen));
}
