// From the reader's place to the documents that it shows.

import {CLEAR_FIT, data, documents, hasText, NONE} from "./data.js";
import {place} from "./place.js";
import {fold, hasAll, parseQuery} from "./search.js";
import {catalogAfter, parseEdits} from "./topics.js";

// How well a document fits. A model that gives no confidences has scores.
export function fitOf(doc) {
  return data.hasConfidence ? doc.confidence : doc.score;
}

// Documents with no date come last either way.
const ORDERS = new Map([
  ["", (a, b) => fitOf(b) - fitOf(a)],
  ["weakest", (a, b) => fitOf(a) - fitOf(b)],
  ["newest", (a, b) => (a.time === null) - (b.time === null) || b.time - a.time],
  ["oldest", (a, b) => (a.time === null) - (b.time === null) || a.time - b.time],
  ["input", () => 0],
]);

const sortedDocuments = new Map();

function inOrder(name) {
  const known = ORDERS.has(name) ? name : "";
  if (!sortedDocuments.has(known)) sortedDocuments.set(known, [...documents].sort(ORDERS.get(known)));
  return sortedDocuments.get(known);
}

// A row of a matrix has only its id.
export function searchedText(doc) {
  doc.folded ??= fold(hasText ? doc.text : doc.id);
  return doc.folded;
}

// Returns a test for each filter that is set, but for the topic.
function filters(needles) {
  const period = data.trends?.periods.indexOf(place.period);
  return [
    place.period && (doc => doc.period === period && period !== NONE),
    place.group && (doc => doc.group === place.group),
    place.fit === "clear" && (doc => doc.confidence >= CLEAR_FIT),
    place.fit === "weak" && (doc => doc.confidence < CLEAR_FIT),
    needles.length > 0 && (doc => hasAll(needles, searchedText(doc))),
  ].filter(Boolean);
}

function tally(docs, keyOf) {
  const counts = new Map();
  for (const doc of docs) counts.set(keyOf(doc), (counts.get(keyOf(doc)) ?? 0) + 1);
  return counts;
}

// A link may name a topic that has since been merged into another.
function chosenTopic(catalog) {
  if (place.topic === String(NONE)) return catalog.leftOut;
  return catalog.ofPart[data.topics.findIndex(part => String(part.id) === place.topic)];
}

// Returns all that the page is drawn from. Its hits count the documents that pass the filters, by
// topic and by subtopic, and are null if there is no filter. Those that are listed are also of the
// chosen topic.
export function select() {
  const catalog = catalogAfter(parseEdits(place.edits));
  const topicOf = doc => catalog.ofPart[doc.part] ?? catalog.leftOut;
  const topic = chosenTopic(catalog);
  const subtopic = topic?.subtopics?.find(subtopic => String(subtopic.id) === place.subtopic);

  const needles = parseQuery(place.q);
  const tests = filters(needles);
  const passing = inOrder(place.sort).filter(doc => tests.every(test => test(doc)));
  const mentions = doc => place.fit === "further" && doc.also?.some(part => catalog.ofPart[part] === topic);
  const isInTopic = doc => !topic || topicOf(doc) === topic || mentions(doc);
  const isChosen = doc => isInTopic(doc) && (!subtopic || doc.subtopic === subtopic.id);
  const isFiltered = tests.length > 0;
  return {
    ...catalog,
    topicOf,
    topic,
    subtopic,
    needles,
    listed: passing.filter(isChosen),
    hits: isFiltered ? tally(passing, topicOf) : null,
    subtopicHits: isFiltered ? tally(passing, doc => doc.subtopic) : null,
  };
}
