// The subtopics of the chosen cluster. Each opens to its terms and documents.

function subtopicSection(cluster) {
  if (!cluster.subtopics) return null;
  const largest = Math.max(...cluster.subtopics.map(subtopic => subtopic.size));
  const entries = cluster.subtopics.map(subtopic => subtopicEntry(subtopic, cluster, largest));
  return [
    html("div", {id: "subtopics"}, html("h3", {}, counted(entries.length, "subtopic")), entries),
    html("h2", {class: "whole"}, `The whole ${clusterNoun}`),
  ];
}

function subtopicEntry(subtopic, cluster, largest) {
  const share = subtopic.size / Math.max(cluster.size, 1);
  const summary = html("summary", {},
    html("span", {class: "name", dir: "auto"}, subtopic.name),
    aside(`${count(subtopic.size)} · ${percent(share)}`),
    bar(subtopic.size / largest),
  );
  const left = html("div", {}, siblingTerms(subtopic), typicalSection(subtopic));
  const right = html("div", {}, documentSection(subtopic));
  return html("details", {id: subtopicId(subtopic)}, summary, html("div", {class: "pair"}, left, right));
}

function subtopicId(subtopic) {
  return `subtopic-${subtopic.id}`;
}

function siblingTerms(subtopic) {
  const terms = subtopic.terms ?? [];
  return [
    html("h3", {}, capital(termNoun) + "s"),
    html("p", {class: "terms", dir: "auto"}, terms.join(", ")),
    note(`They tell subtopic ${subtopic.id} from the others of this ${clusterNoun}.`),
  ];
}

// Its cluster must be the chosen one.
function revealSubtopic(subtopic) {
  const entry = byId(subtopicId(subtopic));
  entry.open = true;
  entry.querySelector("summary").focus({preventScroll: true});
  entry.scrollIntoView({block: "start"});
}
