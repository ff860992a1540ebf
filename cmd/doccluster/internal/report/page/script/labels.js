// The table of clusters against labels.

// With more labels than this, their headings stand upright to save width.
const MOST_FLAT_LABELS = 8;
// The percentage of colour in a cell that holds its whole cluster. More would hide the count.
const DEEPEST_SHADE = 45;

function drawLabels() {
  const {ari, nmi, accuracy} = data.evaluation;
  const scores = `ARI ${ari.toFixed(3)}, NMI ${nmi.toFixed(3)}, accuracy ${accuracy.toFixed(3)}.`;
  const section = byId("labels");
  section.hidden = false;
  section.append(
    html("h2", {}, "Clusters against labels"),
    html("p", {}, `${scores} The labels played no part in the clustering.`),
    labelTable(),
  );
}

function labelTable() {
  const {labels, counts} = data.evaluation;
  if (!labels) return note("There are too many labels to draw.");
  const layout = labels.length > MOST_FLAT_LABELS ? "tall" : "";
  return table(["Cluster", ...labels], counts.map(labelRow), {class: layout});
}

// A row after the last cluster's counts the documents that were left out.
function labelRow(counts, c) {
  const title = c < data.clusters.length ? clusterTitle(c) : "-1";
  const total = counts.reduce((sum, n) => sum + n, 0);
  return html("tr", {}, cell(title), counts.map(n => shadedCell(n, total)));
}

function shadedCell(n, total) {
  const shade = DEEPEST_SHADE * n / Math.max(total, 1);
  const style = `background: color-mix(in srgb, var(--c0) ${shade}%, transparent)`;
  return html("td", {style}, n > 0 ? count(n) : "");
}
