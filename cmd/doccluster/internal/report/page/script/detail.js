// What is said of the chosen topic, above its documents.

import {data, documents, hasText, rowNoun, termNoun, topicNoun, vocabulary} from "./data.js";
import {editControls} from "./editing.js";
import {aside, byId, fill, folded, html, joined, note, table, words} from "./elements.js";
import {capital, count, counted, percent} from "./format.js";
import {link, place, topicPlace} from "./place.js";
import {fold, hasAll} from "./search.js";
import {openingOf} from "./snippets.js";
import {figuresOf, subtopicEntries} from "./topiclist.js";
import {otherTopics, topicLink, topicTitle} from "./topics.js";

const MOST_TERMS_SHOWN = 20;
const MOST_TERMS_FOUND = 5;

export function drawDetail(view) {
  let content = overview(view);
  if (view.subtopic) content = subtopicDetail(view);
  else if (view.topic === view.leftOut) content = leftOutDetail(view);
  else if (view.topic) content = topicDetail(view);
  fill(byId("detail"), content, termsFound(view));
}

function detailHeading(...children) {
  return html("h2", {id: "detail-title", tabindex: -1}, children);
}

function overview(view) {
  return [
    detailHeading(`All ${topicNoun}s`),
    html("p", {}, `Choose a ${topicNoun} to read its ${rowNoun}s, or to rename, merge or set it aside.`),
    data.hasConfidence && html("p", {},
      `A ${rowNoun} is a clear fit if its confidence is a half or more. To check a ${topicNoun}, `,
      link({sort: "weakest"}, {}, "read its weakest first"), "."),
    view.leftOut.size > 0 && html("p", {}, link(topicPlace(view.leftOut.id), {}, counted(view.leftOut.size, rowNoun)),
      ` ${view.leftOut.size === 1 ? "is" : "are"} in no ${topicNoun}.`),
  ];
}

function leftOutDetail(view) {
  const setAside = view.setAside.map(part => [words(part.name), ` (${count(part.size)})`]);
  return [
    detailHeading(topicTitle(view.leftOut)),
    data.unplaced && html("p", {}, data.unplaced),
    setAside.length > 0 && html("p", {}, "Set aside on this page: ", joined(setAside, "; "), "."),
  ];
}

function topicDetail(view) {
  const {topic} = view;
  const terms = topic.terms.slice(0, MOST_TERMS_SHOWN);
  return [
    detailHeading(topicTitle(topic)),
    note(figuresOf(topic)),
    editControls(view),
    termLinks(terms.map(t => t.term)),
    typicalDocuments(topic.typical),
    topic.subtopics.length > 1 &&
      folded(counted(topic.subtopics.length, "subtopic"), () => html("ul", {}, subtopicEntries(view, topic))),
    folded(`Figures for its ${termNoun}s, and the nearest ${topicNoun}s`, () => [termTable(topic), nearest(view)]),
  ];
}

function subtopicDetail({topic, subtopic}) {
  const clear = subtopic.clear === null ? "" : ` · ${count(subtopic.clear)} clear`;
  return [
    html("p", {}, topicLink(topic), aside(" ›")),
    detailHeading(words(subtopic.name)),
    note(`${count(subtopic.size)} · ${percent(subtopic.size, topic.size)} of the ${topicNoun}${clear}`),
    termLinks(subtopic.terms),
    typicalDocuments(subtopic.typical),
  ];
}

// Each term leads to the documents that have it in that form.
function termLinks(terms) {
  const searchFor = term => link({q: term.includes(" ") ? `"${term}"` : term}, {}, words(term));
  return html("p", {class: "terms"}, hasText ? terms.map(searchFor) : joined(terms.map(term => words(term)), ", "));
}

export function typicalDocuments(indices) {
  const quote = doc => html("blockquote", {dir: "auto"}, link({doc: doc.index}, {class: "plain"}, openingOf(doc)));
  return indices.length > 0 && [html("h3", {}, `Typical ${rowNoun}s`), indices.map(index => quote(documents[index]))];
}

function termTable(topic) {
  const headings = [capital(termNoun), "R² here", "R² all", "Inside", "Outside"];
  const cells = t => [words(t.term), t.score.toFixed(3), t.r2.toFixed(3), percent(t.inside), percent(t.outside)];
  return [
    table(`The ${termNoun}s' figures`, headings, topic.terms.map(cells)),
    note(`R² is the share of a ${termNoun}'s variation explained by this ${topicNoun} against the rest, ` +
      `or by all ${topicNoun}s. Inside and outside are the shares of ${rowNoun}s that have it.`),
    hasText && note("They count all the forms of a word. A search finds only the form that you give it."),
    topic.parts.length > 1 && note("They are those of the parts before the merge."),
  ];
}

function nearest(view) {
  const parts = view.topic.parts.flatMap(part => data.topics[part].nearest);
  return otherTopics(parts, view, view.topic).map(other => html("p", {}, topicLink(other)));
}

// Says which topics the words of a search are terms of.
function termsFound({needles, ofPart}) {
  if (needles.length === 0) return null;
  const found = vocabulary.filter(([term, part]) => ofPart[part] && hasAll(needles, fold(term)));
  const line = ([term, part, r2]) => html("p", {}, words(term), aside(` (R² ${r2}) marks `), topicLink(ofPart[part]));
  return found.length > 0 && [
    html("h3", {}, capital(termNoun), "s that match ", words(place.q)),
    found.slice(0, MOST_TERMS_FOUND).map(line),
  ];
}
