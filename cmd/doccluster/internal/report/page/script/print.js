// Paper gets a whole report, with the reader's edits, wherever on the page they are.

import {data, documents, rowNoun, topicNoun} from "./data.js";
import {typicalDocuments} from "./detail.js";
import {describeEdit} from "./editing.js";
import {byId, fill, html, joined, note, table, words} from "./elements.js";
import {capital, count, percent} from "./format.js";
import {groupsSection} from "./groups.js";
import {MAP_LABEL, mapNote} from "./map.js";
import {frameOf, paintMap, wholeMap} from "./mapdrawing.js";
import {newsSection} from "./news.js";
import {figuresOf} from "./topiclist.js";
import {topicTitle} from "./topics.js";
import {trendsSection} from "./trends.js";

const PRINTED_MAP = {width: 700, height: 500, density: 2};

// Shows all the documents, whatever the reader has filtered.
export function drawReport(view, headline) {
  const canvas = html("canvas", {role: "img", "aria-label": MAP_LABEL});
  fill(byId("report"),
    html("h1", {dir: "auto"}, data.title),
    html("p", {}, headline),
    data.unplaced && html("p", {}, "Left out: ", data.unplaced),
    data.warnings.map(warning => html("p", {class: "warning"}, "Warning: ", warning)),
    view.edits.length > 0 && note("Edited: ", view.edits.map(describeEdit).join(" ")),
    html("section", {}, html("h2", {}, capital(topicNoun) + "s"), topicTable(view)),
    data.news && newsSection(),
    html("section", {}, html("h2", {}, "Map"), canvas, mapNote()),
    data.trends && trendsSection(view),
    data.groups && groupsSection(view),
    view.topics.map(printedTopic),
  );
  const frame = frameOf(wholeMap(), PRINTED_MAP.width, PRINTED_MAP.height);
  paintMap(canvas, frame, {...view, topic: undefined}, documents, PRINTED_MAP.density);
}

function topicTable({topics}) {
  const headings = [capital(topicNoun), capital(rowNoun) + "s", "Share", ...(data.hasClear ? ["Clear"] : [])];
  return table(`The ${topicNoun}s`, headings, topics.map(topic => [
    topicTitle(topic),
    count(topic.size),
    percent(topic.size, data.withText),
    ...(data.hasClear ? [count(topic.clear)] : []),
  ]));
}

function printedTopic(topic) {
  const subtopics = topic.subtopics.map(subtopic => [words(subtopic.name), ` (${count(subtopic.size)})`]);
  return html("section", {},
    html("h2", {}, topicTitle(topic)),
    note(figuresOf(topic)),
    html("p", {}, joined(topic.terms.map(t => words(t.term)), ", ")),
    subtopics.length > 1 && html("p", {}, html("strong", {}, "Subtopics: "), joined(subtopics, "; ")),
    typicalDocuments(topic.typical),
  );
}
