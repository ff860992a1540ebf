// The list of clusters.

// With more clusters than this, the list has no room for their terms.
const MOST_CLUSTERS_WITH_TERMS = 8;
// This many fill about a line.
const LISTED_TERMS = 7;

function drawList() {
  byId("list-title").textContent = capital(clusterNoun) + "s";
  fill(byId("list"), {onkeydown: moveInList}, data.clusters.map(listEntry));
}

function listEntry(cluster, c) {
  const largest = Math.max(...data.clusters.map(other => other.size), 1);
  const entry = html("button", {style: tint(c), onclick: () => goTo(c)},
    clusterTitle(c),
    aside(listFigures(cluster)),
    bar(cluster.size / largest),
  );
  if (data.clusters.length <= MOST_CLUSTERS_WITH_TERMS) {
    const terms = cluster.moreTerms ?? [];
    const text = terms.slice(0, LISTED_TERMS).join(", ");
    entry.append(html("span", {class: "note terms"}, text));
  }
  return entry;
}

function listFigures(cluster) {
  const figures = [count(cluster.size), percent(cluster.size / data.withText)];
  if (cluster.subtopics) figures.unshift(counted(cluster.subtopics.length, "subtopic"));
  return figures.join(" · ") + cluster.counts;
}

function listButtons() {
  return [...byId("list").children];
}

// The list is one tab stop, and the arrow keys move within it.
function markInList(chosen) {
  listButtons().forEach((button, c) => {
    setAttributes(button, {"aria-pressed": c === chosen, tabindex: c === chosen ? 0 : -1});
  });
  scrollListTo(listButtons()[chosen]);
}

// It moves only the list, where scrollIntoView would move the page too.
function scrollListTo(button) {
  const list = byId("list");
  const view = list.getBoundingClientRect();
  const entry = button.getBoundingClientRect();
  if (entry.top < view.top) list.scrollTop -= view.top - entry.top;
  if (entry.bottom > view.bottom) list.scrollTop += entry.bottom - view.bottom;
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
