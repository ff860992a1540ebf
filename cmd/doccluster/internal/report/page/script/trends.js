// Each topic over time, as counts and as shares.

import {faintLabel, figure, label, picture, tooltip} from "./charts.js";
import {data, rowNoun, topicNoun} from "./data.js";
import {folded, html, note, svg, table} from "./elements.js";
import {capital, clipped, count, counted, highest, isolated, percent, sum} from "./format.js";
import {go, link, place, topicPlace, UNFILTERED} from "./place.js";
import {countsOf, tint} from "./topics.js";

// A card has its heading, a line on what it shows, its columns, and then the first and the last period.
const CARD = {width: 320, height: 116, headingY: 13, captionY: 30, top: 38, bottom: 100, periodsY: 113, letters: 42};
// The rest of each period's width is the gap between columns.
const PERIOD_SHARE = 0.85;
// One document in two would otherwise be every chart's peak.
const FEWEST_FOR_SHARE = 30;
const THIN_OPACITY = 0.3;
const DIRECTION_MARKS = {rising: "▲", falling: "▼"};

export function trendsSection(view) {
  const {unit, periods, unfinished} = data.trends;
  const series = view.topics.map(topic => ({topic, counts: countsOf(topic, data.trends.counts)}));
  const totals = periods.map((_, at) => sum(series.map(({counts}) => counts[at])));
  const showsShares = place.measure !== "counts";
  const choice = (value, text) =>
    link({measure: value}, {class: "plain", "data-key": text, "aria-current": showsShares === !value}, text);
  return html("section", {id: "trends"},
    html("h2", {}, `${showsShares ? "Shares" : "Counts"} by ${unit}`),
    html("div", {class: "tabs"}, choice("", "Shares"), choice("counts", "Counts")),
    note(`A share is of the ${unit}'s ${rowNoun}s that have a ${topicNoun}. Each chart has its own scale, and no ` +
      `filter changes it. A ${topicNoun} is rising or falling if both its count and its share clearly differ ` +
      "between the two halves of the span, or between the latest dates and the rest."),
    showsShares && totals.some(total => total > 0 && isThin(total, totals)) &&
      note(`A share of fewer than ${FEWEST_FOR_SHARE} ${rowNoun}s is pale, and may be cut off at the top.`),
    unfinished && note(`The dates cover only part of ${unfinished.join(" and ")}, which is drawn in outline.`),
    html("div", {class: "multiples"},
      trendCard({counts: totals}, null),
      series.map(one => trendCard(one, showsShares ? totals : null)),
    ),
    folded("The numbers", () => trendTable(series, totals)),
  );
}

function isUnfinished(period) {
  return data.trends.unfinished?.includes(period);
}

// Where every period has few documents, none stands out as thin.
function isThin(total, totals) {
  return total < FEWEST_FOR_SHARE && totals.some(other => other >= FEWEST_FOR_SHARE);
}

// A merged topic has none, since the evidence is not on the page.
function directionOf(topic) {
  if (topic?.parts.length !== 1) return "";
  const direction = data.trends.directions[topic.parts[0]];
  const since = data.trends.since[topic.parts[0]];
  return direction && `${DIRECTION_MARKS[direction]} ${direction}${since && ` since ${since}`}`;
}

// With totals it shows shares of those. With no topic it is of them all.
function trendCard({topic, counts}, totals) {
  const {periods, unit} = data.trends;
  const values = totals ? counts.map((n, at) => n / (totals[at] || 1)) : counts;
  const areThin = periods.map((_, at) => totals !== null && isThin(totals[at], totals));
  const top = highest(values.filter((_, at) => !areThin[at])) || highest(values);
  const name = topic ? `${topic.id} ${isolated(clipped(topic.name, CARD.letters))}` : `All ${topicNoun}s`;
  const caption = totals ? `Share by ${unit}, 0 to ${percent(top)}` : `Count by ${unit}, 0 to ${count(top)}`;
  const columns = periods.map((period, at) => {
    const share = totals ? ` (${percent(values[at])})` : "";
    const height = Math.min(values[at] / (top || 1), 1);
    return periodColumn(topic, at, height, areThin[at], `${period}: ${counted(counts[at], rowNoun)}${share}`);
  });
  const drawn = picture({...CARD, label: `${name}. ${caption}. ${directionOf(topic)}`},
    label(0, CARD.headingY, name, {class: "heading"}),
    faintLabel(0, CARD.captionY, caption),
    label(CARD.width, CARD.captionY, directionOf(topic), {"text-anchor": "end"}),
    svg("g", {style: topic ? tint(topic) : "--color: var(--faint)"}, columns),
    svg("line", {x2: CARD.width, y1: CARD.bottom, y2: CARD.bottom, stroke: "var(--line)"}),
    faintLabel(0, CARD.periodsY, periods[0]),
    faintLabel(CARD.width, CARD.periodsY, periods.at(-1), "end"),
  );
  return figure(drawn, `${topic ? `${topicNoun} ${topic.id}` : `all ${topicNoun}s`} by ${unit}`);
}

// The whole height of a period answers to the pointer, however low its column, and leads to a topic's documents.
function periodColumn(topic, at, share, isPale, tip) {
  const period = data.trends.periods[at];
  const pitch = CARD.width / data.trends.periods.length;
  const full = CARD.bottom - CARD.top;
  const height = share * full;
  const across = {x: at * pitch, width: pitch * PERIOD_SHARE};
  const paint = isUnfinished(period) ? {class: "unfinished"} : {fill: "var(--color)"};
  const onclick = () => go({...topicPlace(topic.id), ...UNFILTERED, period});
  return svg("g", topic ? {class: "leads", onclick} : {},
    tooltip(isUnfinished(period) ? `${tip}, unfinished` : tip),
    svg("rect", {...across, y: CARD.top, height: full, fill: "transparent"}),
    svg("rect", {...across, y: CARD.bottom - height, height, opacity: isPale && THIN_OPACITY, ...paint}),
  );
}

function trendTable(series, totals) {
  const {periods, unit} = data.trends;
  const headings = [capital(unit), "All", ...series.map(({topic}) => `${topic.id} ${topic.name}`)];
  return table(`Counts and shares by ${unit}`, headings, periods.map((period, at) => [
    isUnfinished(period) ? `${period} (unfinished)` : period,
    count(totals[at]),
    ...series.map(({counts}) => `${count(counts[at])} (${percent(counts[at], totals[at])})`),
  ]));
}
