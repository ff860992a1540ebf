// The histogram of R², and the evidence for each k.

import {faintLabel, figure, label, picture, tooltip} from "./charts.js";
import {data, termNoun} from "./data.js";
import {folded, html, note, svg, table} from "./elements.js";
import {clamp, count, highest} from "./format.js";

const CHART = {width: 480, height: 210, headingY: 13, axisY: 203};
// The part of a chart that holds its columns. The labels lie around it.
const PLOT = {left: 20, width: 440, bottom: 185, height: 145};
// The line at the cut overshoots the plot, and its label stays inside the chart.
const CUT = {top: 36, bottom: 188, labelY: 31, leftmostLabel: 40, rightmostLabel: 440};
// With more decimal places, or more labels of k, than these, labels would run into each other.
const MOST_PLACES = 4;
const MOST_K_LABELS = 20;
// The rest of each k's width is the gap between columns.
const K_COLUMN_SHARE = 0.85;

function chart(heading, ...children) {
  const drawn = picture({...CHART, label: heading}, label(0, CHART.headingY, heading, {class: "heading"}), children);
  return figure(drawn, heading);
}

function plotY(share) {
  return PLOT.bottom - PLOT.height * share;
}

// A column reaches from one share of the plot's height to another.
function plotColumn({x, width, from, to, color, tip}) {
  return svg("rect", {x, width, y: plotY(to), height: PLOT.height * (to - from), fill: `var(${color})`}, tooltip(tip));
}

function axisLabel(x, text) {
  return faintLabel(x, CHART.axisY, text, "middle");
}

export function histogramSection() {
  const {dropped, selected, low} = data.histogram;
  const startOf = bin => (10 ** (low * (1 - bin / dropped.length))).toPrecision(2);
  const rows = dropped.map((n, bin) => [startOf(bin), count(n), count(selected[bin])]);
  return html("section", {id: "histogram"},
    html("h2", {}, `Selecting ${termNoun}s`),
    chart(`R² of all ${termNoun}s`, histogramColumns(), powerLabels(), cutMarker()),
    note(`The ${count(data.selected)} ${termNoun}s to the right of the cut were selected. ` +
      "The cut is a screen, and not a test of significance."),
    folded("The numbers", () => table("The histogram's counts", ["R² from", "Dropped", "Selected"], rows)),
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
  const tallest = highest(totals);
  const pitch = PLOT.width / totals.length;
  return totals.map((total, bin) => {
    const across = {x: PLOT.left + bin * pitch, width: pitch - 1};
    const joint = dropped[bin] / tallest;
    const top = total / tallest;
    return [
      plotColumn({...across, from: 0, to: joint, color: "--line", tip: `${count(dropped[bin])} dropped`}),
      plotColumn({...across, from: joint, to: top, color: "--link", tip: `${count(selected[bin])} selected`}),
    ];
  });
}

function powerLabels() {
  const labels = [];
  for (let places = 0; places <= -data.histogram.low; places++) {
    const r2 = 10 ** -places;
    labels.push(axisLabel(histogramX(r2), places > MOST_PLACES ? `1e-${places}` : r2.toFixed(places)));
  }
  return labels;
}

function cutMarker() {
  const x = histogramX(data.histogram.cut);
  const line = {x1: x, x2: x, y1: CUT.top, y2: CUT.bottom, stroke: "var(--ink)", "stroke-dasharray": "4 3"};
  const text = `cut ${data.histogram.cut.toPrecision(2)}`;
  return [svg("line", line), faintLabel(clamp(x, CUT.leftmostLabel, CUT.rightmostLabel), CUT.labelY, text, "middle")];
}

export function choiceSection() {
  const {k, candidates, method} = data.choice;
  const headings = ["k", ...Object.keys(candidateFigures(candidates[0]))];
  const rows = candidates.map(c => [String(c.k), ...Object.values(candidateFigures(c)).map(x => x.toFixed(2))]);
  return html("section", {id: "choice"},
    html("h2", {}, "Choosing k"),
    chart(`The score of each k, and why ${k} was chosen`, candidates.map(candidateColumn), xiLine()),
    note("Bars are the score of each k that was weighed, relative to the best. ",
      method === "text" && "It is modularity × separation, with a little weight on stability. ",
      "The line is the paper's ξ(k), from 0 to 1."),
    folded("The numbers", () => table("The evidence for each k", headings, rows)),
  );
}

// The JSON leaves out a modularity or a stability of zero.
function candidateFigures({score, xi, separation, modularity = 0, stability = 0}) {
  return data.choice.method === "text" ? {score, modularity, separation, stability, ξ: xi} : {score, ξ: xi};
}

// The position is an index of a candidate, and its half is the middle.
function candidateX(position) {
  return PLOT.left + position * PLOT.width / data.choice.candidates.length;
}

function candidateColumn({k, score}, at) {
  const width = (candidateX(at + 1) - candidateX(at)) * K_COLUMN_SHARE;
  const color = k === data.choice.k ? "--link" : "--line";
  const shape = plotColumn({x: candidateX(at), width, from: 0, to: score, color, tip: `k = ${k}: ${score.toFixed(2)}`});
  return [shape, hasLabel(at) && axisLabel(candidateX(at + 0.5), String(k))];
}

// Labels are evenly spaced, and the chosen k always has one.
function hasLabel(at) {
  const {k, candidates} = data.choice;
  const chosenAt = candidates.findIndex(candidate => candidate.k === k);
  return (at - chosenAt) % Math.ceil(candidates.length / MOST_K_LABELS) === 0;
}

function xiLine() {
  const points = data.choice.candidates.map(({xi}, at) => `${candidateX(at + 0.5)},${plotY(xi)}`);
  return svg("polyline", {points: points.join(" "), fill: "none", stroke: "var(--ink)", "stroke-width": 2});
}
