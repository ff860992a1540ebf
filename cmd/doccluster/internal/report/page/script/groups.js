// The topics within each group, and the groups within each topic.

import {faintLabel, figure, label, picture, tooltip} from "./charts.js";
import {data, rowNoun, topicNoun} from "./data.js";
import {folded, html, note, svg, table, words} from "./elements.js";
import {capital, clipped, count, counted, highest, isolated, percent, sum} from "./format.js";
import {go, topicPlace, UNFILTERED} from "./place.js";
import {countsOf, topicTitle} from "./topics.js";

// The groups beyond this many share one more colour, and one column.
const GROUP_COLORS = 6;
// A chart has its heading, the groups' names, and a line for each topic. The topics' names come first.
const GRID = {width: 840, headingY: 14, namesY: 38, top: 48, pitch: 22, barHeight: 13, left: 250, nameLetters: 36};
const SWATCH = 10;
const LETTER_WIDTH = 7;
// The room after a bar for its figure.
const FIGURE_WIDTH = 38;

export function groupsSection(view) {
  const {column, values, others} = data.groups;
  const series = view.topics.map(topic => ({topic, counts: countsOf(topic, data.groups.counts)}));
  const listed = values.map((name, at) => ({name, value: name, of: counts => counts[at]}));
  if (others > 0) listed.push({name: counted(others, "other"), of: counts => counts.at(-1)});
  const charted = listed.slice(0, GROUP_COLORS);
  if (listed.length > GROUP_COLORS) charted.push({name: "all others", of: counts => sum(counts.slice(GROUP_COLORS))});
  const totalOf = group => sum(series.map(({counts}) => group.of(counts)));
  const heading = isolated(column || "group");
  const withinGroups = (group, counts) => group.of(counts) / (totalOf(group) || 1);
  const withinTopics = (group, counts) => group.of(counts) / (sum(counts) || 1);
  const chart = (title, shareOf, layout) => groupChart(title, series, charted, shareOf, layout);
  return html("section", {id: "groups"},
    html("h2", {}, "By ", words(column || "group")),
    note(`Shares are of the ${rowNoun}s that have a ${topicNoun}, and no filter changes them.`),
    chart(`The ${topicNoun}s within each ${heading}: each column makes 100%`, withinGroups, sideBySide),
    folded("The numbers, with shares of each column", () => groupTable(series, listed, withinGroups)),
    chart(`Each ${heading} within the ${topicNoun}s: each row makes 100%`, withinTopics, stacked),
    folded("The numbers, with shares of each row", () => groupTable(series, listed, withinTopics)),
  );
}

function groupPitch(groups) {
  return (GRID.width - GRID.left) / groups.length;
}

// A layout takes a topic's shares and the highest in the chart. It returns where each bar lies.
function sideBySide(shares, top) {
  const pitch = groupPitch(shares);
  const scale = (pitch - FIGURE_WIDTH) / (top || 1);
  return shares.map((share, at) => ({x: at * pitch, width: scale * share, hasFigure: true}));
}

function stacked(shares) {
  const width = GRID.width - GRID.left;
  return shares.map((share, at) => ({x: width * sum(shares.slice(0, at)), width: Math.max(width * share - 1, 0)}));
}

function groupChart(heading, series, groups, shareOf, layout) {
  const shares = series.map(({counts}) => groups.map(group => shareOf(group, counts)));
  const top = highest(shares.flat());
  const lines = series.map(({topic, counts}, line) => {
    const own = shares[line];
    const bars = layout(own, top).map((bar, at) => groupBar(topic, groups[at], at, bar, counts, own[at]));
    return svg("g", {transform: `translate(0 ${GRID.top + line * GRID.pitch})`},
      label(0, GRID.barHeight - 2, `${topic.id} ${isolated(clipped(topic.name, GRID.nameLetters))}`), bars);
  });
  const size = {width: GRID.width, height: GRID.top + series.length * GRID.pitch, label: heading, isWide: true};
  const drawn = picture(size, label(0, GRID.headingY, heading, {class: "heading"}), legend(groups), lines);
  return figure(drawn, heading.slice(0, heading.lastIndexOf(":")));
}

function legend(groups) {
  const pitch = groupPitch(groups);
  return groups.map(({name}, at) => svg("g", {transform: `translate(${GRID.left + at * pitch} ${GRID.namesY})`},
    tooltip(name),
    svg("rect", {y: -SWATCH, width: SWATCH, height: SWATCH, fill: `var(--g${at})`}),
    label(SWATCH + 3, 0, isolated(clipped(name, Math.floor((pitch - SWATCH) / LETTER_WIDTH)))),
  ));
}

// A bar leads to its documents, unless it is for several groups.
function groupBar(topic, group, at, {x, width, hasFigure}, counts, share) {
  const onclick = () => go({...topicPlace(topic.id), ...UNFILTERED, group: group.value});
  return svg("g", group.value ? {class: "leads", onclick} : {},
    tooltip(`${isolated(group.name)}: ${count(group.of(counts))} (${percent(share)})`),
    svg("rect", {x: GRID.left + x, width, height: GRID.barHeight, fill: `var(--g${at})`}),
    hasFigure && faintLabel(GRID.left + x + width + 3, GRID.barHeight - 2, percent(share)),
  );
}

function groupTable(series, groups, shareOf) {
  const cellsOf = counts => groups.map(group => `${count(group.of(counts))} (${percent(shareOf(group, counts))})`);
  const rows = series.map(({topic, counts}) => [topicTitle(topic), ...cellsOf(counts)]);
  return table("Counts and shares by group", [capital(topicNoun), ...groups.map(group => group.name)], rows);
}
