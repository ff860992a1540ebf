// Each cluster over time, and by the values of a column.

const STRIP = {width: 300, height: 48};
// The rest of each period's width is the gap between columns.
const PERIOD_SHARE = 0.85;
// Values beyond this many share one grey.
const GROUP_COLORS = 6;
const DIRECTION_MARKS = {rising: "▲", falling: "▼"};

function drawTrends() {
  const {unit, counts, unfinished} = data.trends;
  const section = byId("trends");
  section.hidden = false;
  fill(section, {}, [
    html("h2", {}, `By ${unit}`),
    note(`Each chart has its own scale. A ${clusterNoun} is rising or falling if both its count and its share ` +
      "clearly differ between the two halves of the span, or between the latest dates and the rest."),
    unfinished && note(`The dates cover only part of ${unfinished.join(" and ")}. ` +
      `Such an unfinished ${unit} is drawn in outline.`),
    html("div", {class: "multiples"}, counts.map(trendCard)),
  ]);
}

function trendCard(counts, c) {
  const {periods, directions, since} = data.trends;
  const highest = Math.max(...counts);
  const direction = directions[c];
  const words = since[c] ? `${direction} since ${since[c]}` : direction;
  const mark = direction && html("strong", {class: "direction"}, `${DIRECTION_MARKS[direction]} ${words}`);
  const label = `${data.clusters[c].name}: at most ${count(highest)} in a ${data.trends.unit}`;
  const columns = counts.map((n, at) => periodColumn(n, at, highest));
  const strip = picture(STRIP.width, STRIP.height, label, columns);
  strip.setAttribute("preserveAspectRatio", "none");
  return html("div", {style: tint(c)},
    html("div", {class: "ends"}, clusterLink(c), mark),
    strip,
    html("div", {class: "ends"}, aside(periods[0]), aside(`highest ${count(highest)}`), aside(periods.at(-1))),
  );
}

// The whole height of a period answers to the pointer, however low its column.
function periodColumn(n, at, highest) {
  const {periods, unfinished = []} = data.trends;
  const isUnfinished = unfinished.includes(periods[at]);
  const pitch = STRIP.width / periods.length;
  const height = STRIP.height * n / Math.max(highest, 1);
  const place = {x: at * pitch, width: pitch * PERIOD_SHARE};
  return svg("g", {},
    tooltip(`${periods[at]}: ${counted(n, rowNoun)}${isUnfinished ? ", unfinished" : ""}`),
    svg("rect", {...place, height: STRIP.height, fill: "transparent"}),
    svg("rect", {...place, y: STRIP.height - height, height, class: isUnfinished ? "unfinished" : "period"}),
  );
}

function drawGroups() {
  const {column, values, counts, others} = data.groups;
  const section = byId("groups");
  section.hidden = false;
  const names = others > 0 ? [...values, counted(others, "other")] : values;
  const coloured = names.slice(0, GROUP_COLORS);
  if (names.length > GROUP_COLORS) coloured.push("all others");
  const rows = counts.map((row, c) => labelRow(row.slice(0, names.length), c));
  fill(section, {}, [
    html("h2", {dir: "auto"}, `By ${column}`),
    html("p", {}, coloured.map(legendEntry)),
    counts.map((row, c) => html("div", {class: "shares"}, clusterLink(c), stackedBar(row, coloured))),
    html("details", {}, html("summary", {}, "The counts"), table([capital(clusterNoun), ...names], rows)),
  ]);
}

function groupTint(at) {
  return at < GROUP_COLORS ? `--color: var(--c${at})` : "--color: var(--line)";
}

function legendEntry(name, at) {
  return html("span", {class: "badge legend", style: groupTint(at), dir: "auto"}, name);
}

function stackedBar(counts, names) {
  const sum = part => part.reduce((total, n) => total + n, 0);
  const parts = names.map((name, at) => {
    const n = at < GROUP_COLORS ? counts[at] : sum(counts.slice(at));
    if (n === 0) return null;
    const title = `${name}: ${count(n)} (${percent(n / sum(counts))})`;
    return html("span", {style: `${groupTint(at)}; flex-grow: ${n}`, title});
  });
  return html("div", {class: "stack"}, parts);
}
