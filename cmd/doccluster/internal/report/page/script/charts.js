// The histogram of R², and the evidence for each k.

const CHART = {width: 480, height: 190};
// The part of a chart that holds its columns. The labels lie around it.
const PLOT = {left: 20, width: 440, bottom: 165, height: 145};
const AXIS_LABEL_Y = 183;

// The line at the cut overshoots the plot, and its label stays inside the chart.
const CUT = {top: 16, bottom: 168, labelY: 11, leftmostLabel: 40, rightmostLabel: 440};
// With more decimal places than this, labels would run into each other.
const MOST_PLACES = 4;

// More labels of k than this would run into each other.
const MOST_K_LABELS = 20;
// The rest of each k's width is the gap between columns.
const K_COLUMN_SHARE = 0.85;

function chart(label, ...children) {
  return picture(CHART.width, CHART.height, label, children);
}

function plotY(share) {
  return PLOT.bottom - PLOT.height * share;
}

// A column reaches from one share of the plot's height to another.
function column({x, width, from, to, color, tip}) {
  const shape = {x, width, y: plotY(to), height: PLOT.height * (to - from), fill: `var(${color})`};
  return svg("rect", shape, tooltip(tip));
}

function axisLabel(x, text) {
  return svg("text", {x, y: AXIS_LABEL_Y}, text);
}

function drawHistogram() {
  const cut = data.histogram.cut.toPrecision(2);
  const explanation =
    `The ${count(data.selected)} ${termNoun}s to the right of the cut were selected. ` +
    "The cut is a screen, and not a test of significance.";
  const section = byId("histogram");
  section.hidden = false;
  section.append(
    html("h2", {}, `R² of all ${termNoun}s`),
    chart(`Histogram of R², with the cut at ${cut}`, histogramColumns(), powerLabels(), cutMarker(`cut ${cut}`)),
    note(explanation),
  );
}

function histogramX(r2) {
  const along = 1 - Math.log10(r2) / data.histogram.low;
  return PLOT.left + PLOT.width * Math.max(0, along);
}

// In each bin, the selected terms stand on the dropped ones.
function histogramColumns() {
  const {dropped, selected} = data.histogram;
  const totals = dropped.map((n, bin) => n + selected[bin]);
  const tallest = Math.max(...totals);
  const pitch = PLOT.width / totals.length;
  return totals.map((total, bin) => {
    const place = {x: PLOT.left + bin * pitch, width: pitch - 1};
    const joint = dropped[bin] / tallest;
    return [
      column({...place, from: 0, to: joint, color: "--line", tip: `${count(dropped[bin])} dropped`}),
      column({...place, from: joint, to: total / tallest, color: "--c0", tip: `${count(selected[bin])} selected`}),
    ];
  });
}

function powerLabels() {
  const labels = [];
  for (let places = 0; places <= -data.histogram.low; places++) {
    const r2 = 10 ** -places;
    const text = places > MOST_PLACES ? `1e-${places}` : r2.toFixed(places);
    labels.push(axisLabel(histogramX(r2), text));
  }
  return labels;
}

function cutMarker(label) {
  const x = histogramX(data.histogram.cut);
  const line = {x1: x, x2: x, y1: CUT.top, y2: CUT.bottom, stroke: "var(--ink)", "stroke-dasharray": "4 3"};
  const labelX = clamp(x, CUT.leftmostLabel, CUT.rightmostLabel);
  return [svg("line", line), svg("text", {x: labelX, y: CUT.labelY}, label)];
}

function drawChoice() {
  const {k, candidates} = data.choice;
  const section = byId("choice");
  section.hidden = false;
  section.append(
    html("h2", {}, "Choosing k"),
    chart(`Score and ξ for each k; the best is ${k}`, candidates.map(candidateColumn), xiLine()),
    note(choiceNote()),
  );
}

function choiceNote() {
  const sentences = ["Bars are the score of each k that was weighed, relative to the best."];
  if (data.choice.method === "text") {
    sentences.push("It is modularity × separation, with a little weight on stability.");
  }
  sentences.push("The line is the paper's ξ(k), from 0 to 1.");
  return sentences.join(" ");
}

// The JSON leaves out a modularity or a stability of zero.
function candidateTip({k, score, xi, separation, modularity = 0, stability = 0}) {
  const figures = data.choice.method === "text" ? {score, modularity, separation, stability, ξ: xi} : {score, ξ: xi};
  const parts = Object.entries(figures).map(([name, value]) => `${name} ${value.toFixed(2)}`);
  return `k = ${k}: ${parts.join(", ")}`;
}

function candidatePitch() {
  return PLOT.width / data.choice.candidates.length;
}

// The position is an index of a candidate, and its half is the middle.
function candidateX(position) {
  return PLOT.left + position * candidatePitch();
}

function candidateColumn(candidate, at) {
  const {k, score} = candidate;
  const shape = column({
    x: candidateX(at),
    width: candidatePitch() * K_COLUMN_SHARE,
    from: 0,
    to: score,
    color: k === data.choice.k ? "--c0" : "--line",
    tip: candidateTip(candidate),
  });
  if (!hasLabel(at)) return shape;
  return [shape, axisLabel(candidateX(at + 0.5), String(k))];
}

// Labels are evenly spaced, and the chosen k always has one.
function hasLabel(at) {
  const {k, candidates} = data.choice;
  const chosenAt = candidates.findIndex(candidate => candidate.k === k);
  const spacing = Math.ceil(candidates.length / MOST_K_LABELS);
  return (at - chosenAt) % spacing === 0;
}

function xiLine() {
  const points = data.choice.candidates.map(({xi}, at) => `${candidateX(at + 0.5)},${plotY(xi)}`);
  return svg("polyline", {points: points.join(" "), fill: "none", stroke: "var(--c1)", "stroke-width": 2});
}
