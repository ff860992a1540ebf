"use strict";
// The data is a pageData of pagedata.go, in which an empty list may be null.
const data = JSON.parse(document.getElementById("data").textContent);
const [rowNoun, termNoun, clusterNoun] = data.nouns;

function termOf([term, cluster, r2, score, inside, outside]) {
  return {term, cluster, r2, score, inside, outside};
}

function termsOf(cluster) {
  return (cluster.terms ?? []).map(termOf);
}

function subtopicsOf(cluster) {
  return cluster.subtopics ?? [];
}

// A group is a subtopic, or a cluster that has none.
function documentsOf(group) {
  return (group.documents ?? []).map(([id, text]) => ({id, text}));
}

function counted(n, noun) {
  return `${count(n)} ${noun}${n === 1 ? "" : "s"}`;
}

function count(n) {
  return n.toLocaleString("en");
}

// It never calls something 0% that is there.
function percent(share) {
  const rounded = Math.round(100 * share);
  if (share > 0 && rounded === 0) return "<1%";
  return `${rounded}%`;
}

function capital(word) {
  return word[0].toUpperCase() + word.slice(1);
}

function clamp(x, low, high) {
  return Math.max(low, Math.min(x, high));
}
