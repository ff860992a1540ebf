// The topics as the reader's edits leave them. An edit is ["rename", id, name], ["merge", id, id] or ["drop", id].

import {data, NONE} from "./data.js";
import {html, words} from "./elements.js";
import {sum} from "./format.js";
import {link, topicPlace} from "./place.js";

// Anyone can write an address, so what is not a list of edits counts as none.
export function parseEdits(text) {
  try {
    return JSON.parse(text).filter(Array.isArray);
  } catch {
    return [];
  }
}

// Returns why a topic cannot have a name, or "".
export function faultOfName(name, topic, topics) {
  if (name === "") return "A name cannot be empty.";
  const other = topics.find(other => other !== topic && other.name === name);
  return other ? `Number ${other.id} has that name. You could merge the two.` : "";
}

// Returns the topics that an edit leaves. One that cannot be made changes nothing.
function afterEdit(topics, [kind, id, argument]) {
  const topic = topics.find(t => t.id === id);
  const rest = topics.filter(t => t !== topic);
  const other = rest.find(t => t.id === argument);
  if (!topic) return topics;
  if (kind === "rename" && typeof argument === "string" && !faultOfName(argument.trim(), topic, topics)) {
    return [...rest, {...topic, name: argument.trim()}];
  }
  if (kind === "merge" && other) return [...rest.filter(t => t !== other), mergedTopic(topic, other)];
  if (kind === "drop" && rest.length > 0) return rest;
  return topics;
}

// As in the edit command, it has the lower number.
function mergedTopic(...both) {
  const [first, second] = both.sort((a, b) => a.id - b.id);
  return {id: first.id, name: `${first.name} + ${second.name}`, parts: [...first.parts, ...second.parts]};
}

export function largestFirst(items) {
  return [...items].sort((a, b) => b.size - a.size || a.id - b.id);
}

// Gives a topic what its parts have together.
function summedUp(topic) {
  const parts = topic.parts.map(part => data.topics[part]);
  return {
    ...topic,
    color: parts[0].color,
    size: sum(parts.map(part => part.size)),
    clear: data.hasClear ? sum(parts.map(part => part.clear)) : null,
    remarks: parts.length === 1 ? parts[0].remarks : "",
    terms: parts.flatMap(part => part.terms).sort((a, b) => b.score - a.score),
    typical: parts.flatMap(part => part.typical.slice(0, parts.length === 1 ? Infinity : 1)),
    subtopics: largestFirst(parts.flatMap(part => part.subtopics)),
  };
}

// Returns the topics, largest first. ofPart has the topic of each part, unless that has been set aside.
export function catalogAfter(edits) {
  const unedited = data.topics.map(({id, name}, part) => ({id, name, parts: [part]}));
  const topics = largestFirst(edits.reduce(afterEdit, unedited).map(summedUp));
  const ofPart = [];
  for (const topic of topics) {
    for (const part of topic.parts) ofPart[part] = topic;
  }
  const setAside = data.topics.filter((_, part) => !ofPart[part]);
  const placed = sum(topics.map(topic => topic.size));
  const leftOut = {id: NONE, name: "Left out", size: data.documents - placed, clear: null};
  return {edits, topics, ofPart, setAside, leftOut};
}

// Adds up the rows of a table that has one for each part.
export function countsOf(topic, table) {
  return table[0].map((_, column) => sum(topic.parts.map(part => table[part][column])));
}

// Returns the topics that some parts are now in, but for one.
export function otherTopics(parts, {ofPart}, own) {
  return [...new Set(parts.map(part => ofPart[part]))].filter(other => other && other !== own);
}

export function subtopicOf(doc, topic) {
  return topic?.subtopics.length > 1 ? topic.subtopics.find(subtopic => subtopic.id === doc.subtopic) : undefined;
}

// The style that gives an element a topic's colour.
export function tint(topic) {
  return topic.id === NONE ? undefined : `--color: var(--c${topic.color})`;
}

export function topicTitle(topic) {
  return html("span", {style: tint(topic)}, html("span", {class: "badge"}, String(topic.id)), words(topic.name));
}

export function topicLink(topic) {
  return link(topicPlace(topic.id), {class: "plain"}, topicTitle(topic));
}
