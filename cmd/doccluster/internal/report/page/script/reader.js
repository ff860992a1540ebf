// One document, opened over the page.

import {CLEAR_FIT, data, documents, hasText, topicNoun} from "./data.js";
import {FIT_NOUN, reasonOf} from "./documents.js";
import {button, byId, fill, html, joined, note, row, words} from "./elements.js";
import {capital, hundredths} from "./format.js";
import {go, link, place, topicPlace} from "./place.js";
import {fitOf} from "./selection.js";
import {markedText} from "./snippets.js";
import {otherTopics, subtopicOf, topicLink} from "./topics.js";

function closeReader() {
  go({doc: ""});
}

export function startReader() {
  const reader = byId("reader");
  reader.addEventListener("close", () => openDocument() && !reader.open && closeReader());
  reader.addEventListener("click", ({target, clientX: x, clientY: y}) => {
    const {left, right, top, bottom} = reader.getBoundingClientRect();
    if (target === reader && (x < left || x > right || y < top || y > bottom)) closeReader();
  });
}

function openDocument() {
  return /^\d+$/.test(place.doc) ? documents[place.doc] : undefined;
}

export function drawReader(view) {
  const reader = byId("reader");
  const doc = openDocument();
  if (!doc) {
    reader.close();
    return;
  }
  fill(reader,
    html("div", {class: "row ends"},
      html("h2", {id: "reader-title", tabindex: -1, autofocus: true}, words(doc.id)),
      row(stepButton("Previous", view, doc, -1), stepButton("Next", view, doc, +1), button("Close", closeReader)),
    ),
    html("dl", {}, factsOf(view, doc).map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
    doc.isCut && note("The page holds only the opening of this document."),
    hasText && html("div", {class: "text", dir: "auto", tabindex: 0}, markedText(doc, view.needles)),
  );
  if (!reader.open) reader.showModal();
  reader.scrollTop = 0;
}

function stepButton(label, view, doc, step) {
  const at = view.listed.indexOf(doc);
  const other = at >= 0 && view.listed[at + step];
  return button(label, () => go({doc: other.index}, {replaces: true}), {disabled: !other});
}

// Returns pairs of a name and a value.
function factsOf(view, doc) {
  const topic = view.topicOf(doc);
  const isPlaced = topic !== view.leftOut;
  const subtopic = isPlaced && subtopicOf(doc, topic);
  const linksTo = parts => otherTopics(parts, view, topic).map(topicLink);
  const [rival] = linksTo([doc.rival]);
  const further = doc.also && linksTo(doc.also);
  const verdict = doc.confidence >= CLEAR_FIT ? ", a clear fit" : ", a weak fit";
  return [
    [capital(topicNoun), isPlaced ? topicLink(topic) : `None. ${reasonOf(doc)}.`],
    ["Subtopic", subtopic && link(topicPlace(topic.id, subtopic.id), {}, words(subtopic.name))],
    [capital(FIT_NOUN), (isPlaced || doc.score > 0) && hundredths(fitOf(doc)) + (data.hasConfidence ? verdict : "")],
    [`Further ${topicNoun}s`, further && (further.length > 0 ? joined(further, "; ") : "None")],
    ["Next nearest", isPlaced && rival],
    ["Date", doc.date && words(doc.date)],
    [words(data.groups?.column || "Group"), data.groups && words(doc.group)],
  ].filter(([, value]) => value);
}
