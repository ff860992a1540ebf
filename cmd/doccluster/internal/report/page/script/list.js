// The list of clusters.

// With more clusters than this, the list has no room for their terms.
const MOST_CLUSTERS_WITH_TERMS = 8;
// A cluster's name is its first terms, which need no repeating. A group's is its label.
const FIRST_LISTED_TERM = clusterNoun === "group" ? 0 : 3;
// This many fill about a line.
const LAST_LISTED_TERM = 10;

function drawList() {
  byId("list-title").textContent = capital(clusterNoun) + "s";
  fill(byId("list"), {onkeydown: moveInList}, data.clusters.map(listEntry));
}

function listEntry(cluster, c) {
  const largest = data.clusters[0];
  const entry = html("button", {style: tint(c), onclick: () => goTo(c)},
    clusterTitle(c),
    aside(`${count(cluster.size)} · ${percent(cluster.size / data.documents)}`),
    bar(cluster.size / largest.size),
  );
  if (data.clusters.length <= MOST_CLUSTERS_WITH_TERMS) {
    const terms = termsOf(cluster).slice(FIRST_LISTED_TERM, LAST_LISTED_TERM);
    const text = terms.map(t => t.term).join(", ");
    entry.append(html("span", {class: "note terms"}, text));
  }
  return entry;
}

function listButtons() {
  return [...byId("list").children];
}

// The list is one tab stop, and the arrow keys move within it.
function markInList(chosen) {
  listButtons().forEach((button, c) => {
    setAttributes(button, {"aria-pressed": c === chosen, tabindex: c === chosen ? 0 : -1});
  });
}

function moveInList(event) {
  const buttons = listButtons();
  const at = buttons.indexOf(document.activeElement);
  const targets = {ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1};
  const to = targets[event.key];
  if (!buttons[to]) return;

  event.preventDefault();
  choose(to);
  buttons[to].focus();
}
